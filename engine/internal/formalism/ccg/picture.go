package ccg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// TellStep shows each step as a line of a derivation, and speaks of a try as the use of
// a combinator.
func (g *Grammar) TellStep(r *view.Recording, n int, d *trace.Description) {
	step := r.Step(n)
	switch {
	case step.Kind == trace.Anchor && !r.Chart().CoversParts():
		g.tellAnchor(r, step, d)
	case step.Kind == trace.Anchor:
	case step.Edge != 0:
		derivation := slices.IndexFunc(r.Derivations(step.Edge), func(way trace.Derivation) bool { return way.Step == n })
		d.Figures = []trace.Figure{&trace.TreeFigure{Root: lastLine(r.Tree(step.Edge, max(0, derivation)))}}
	case step.Right != 0 && step.Kind != trace.Spell:
		if t, ok := newTry(r, n); ok {
			t.tell(d)
			if step.Rule == g.Restrictions {
				d.Source = t.restrictingSlash()
			}
		}
	}
}

// lastLine keeps the root of a derivation and its daughters, over their words.
func lastLine(t *trace.Tree) *trace.Tree {
	line := sign(t)
	if !slices.ContainsFunc(t.Children, func(c *trace.Tree) bool { return c.Value != nil }) {
		return line
	}
	line.Inference.Rule, line.Children = t.Inference.Rule, nil
	for _, child := range t.Children {
		line.Children = append(line.Children, sign(child))
	}
	return line
}

// longestWords keeps two phrases side by side on a small screen.
const longestWords = 24

// sign draws a category with its meaning under its words, without how it came about.
func sign(t *trace.Tree) *trace.Tree {
	node := newLine(t.Label, t.Extent)
	if t.Inference != nil {
		node.Inference.Meaning = t.Inference.Meaning
	}
	words := prose.Shorten(strings.ReplaceAll(wordsOf(t), " -", "-"), longestWords)
	if t.Wanted {
		node.Wanted, words = true, "…"
	}
	node.Children = []*trace.Tree{{Label: words, Extent: t.Extent}}
	return node
}

func newLine(category string, extent trace.Extent) *trace.Tree {
	return &trace.Tree{Label: category, Value: &trace.Value{Kind: trace.Matrix, Text: category}, Extent: extent, Inference: &trace.Inference{}}
}

func wordsOf(t *trace.Tree) string {
	if t.Value == nil {
		return t.Label
	}
	var words []string
	for _, child := range t.Children {
		words = append(words, wordsOf(child))
	}
	return strings.Join(words, " ")
}

// A try is a combinator with the signs that a step has given it.
type try struct {
	*view.Recording
	n      int
	step   trace.Step
	id     trace.RuleID
	rule   *grammar.Rule
	edges  []trace.EdgeID
	signs  []*trace.Tree
	spoken []string
}

func newTry(r *view.Recording, n int) (t try, ok bool) {
	c := r.Chart()
	t = try{Recording: r, n: n, step: r.Step(n)}
	// A check is about the combinator that the unification before it was about.
	for n > 1 && c.Event(c.Step(n)) != nil {
		n--
	}
	t.id = c.Grammar.Items[c.Step(n).Item].Rule
	t.rule = &c.Grammar.Rules[t.id]
	edges := []trace.EdgeID{t.step.Right}
	if t.step.Left != 0 {
		edges = []trace.EdgeID{c.FirstDerivation(t.step.Left).Right.Edge(), t.step.Right}
	}
	for _, id := range edges {
		if id != 0 && c.Edges[id].Complete() { // a predicted edge has found nothing
			s := sign(r.Tree(id, 0))
			t.edges, t.signs = append(t.edges, id), append(t.signs, s)
			t.spoken = append(t.spoken, fmt.Sprintf("the %s %s", s.Label, view.Quote(s.Children[0].Label)))
		}
	}
	return t, t.rule.Label != "" && len(t.signs) > 0 && r.Step(n).Right == t.step.Right
}

// outcome returns the step that adds or packs what the try made, or 0.
func (t try) outcome() int {
	for n := t.n + 1; n <= t.Summary().Steps; n++ {
		switch t.Step(n).Kind {
		case trace.Add, trace.Pack:
			return n
		case trace.Check:
		default:
			return 0
		}
	}
	return 0
}

func (t try) tell(d *trace.Description) {
	names := t.RuleNames(t.rule)
	line := newLine("?", trace.Extent{Span: t.step.Span, Core: t.step.Span})
	line.Inference.Rule, line.Inference.Failed, line.Children = t.rule.Label, t.step.Failed, t.signs
	isWhole := len(t.signs) == t.rule.Length
	categories := t.signs[0].Label
	if !isWhole {
		wanted := &trace.Tree{Label: names[len(names)-1], Value: line.Value, Wanted: true, Extent: t.signs[0].Extent}
		line.Children, categories = append(line.Children, sign(wanted)), categories+" + …"
	} else if t.rule.Length > 1 {
		categories += " + " + t.signs[1].Label
	}
	given, name := prose.List(t.spoken, "and"), t.TheRule(t.id)
	switch {
	case t.step.Kind == trace.Propose && !t.step.Failed:
		d.Brief, d.Text = t.lead()+categories, view.Sayf("%s is tried on %s", name, given)
		if !isWhole {
			d.Text = view.Sayf("%s is tried with %s as its %s", name, given, names[1])
		}
	case t.step.Kind == trace.Unify && t.step.Failed:
		d.Brief = t.lead() + t.clashBrief()
	case t.step.Kind == trace.Unify:
		d.Brief, d.Text = t.lead()+categories, view.Sayf("%s fits %s; its conditions are checked next", name, given)
		if n := t.outcome(); n != 0 {
			line = t.tellOutcome(t.Step(n).Edge, n, d)
		}
	}
	if t.step.Failed { // the line itself has the cross
		line.Label, line.Value.Text = "", ""
	}
	rows := [][]trace.Cell{{{Text: t.rule.Name, Tone: trace.ToneFaint}, {Text: strings.Join(names[1:], "  ") + "  ⇒  " + names[0]}}}
	d.Figures = []trace.Figure{&trace.TreeFigure{Root: line}, &trace.TableFigure{Rows: rows}}
}

// restrictingSlash returns where the slash was written whose restrictions forbid the try.
func (t try) restrictingSlash() trace.Location {
	k, edges := kindOf(t.rule.Label), slices.Clone(t.edges)
	if k.backward {
		slices.Reverse(edges)
	}
	for i, id := range edges {
		category := t.Tree(id, 0).Value.Get(catName)
		for range k.slashesUsed(i) {
			if category == nil {
				break
			}
			if mode := category.Get(modeName); mode != nil && k.forbiddenBy(mode.Text) != "" {
				return mode.Origin
			}
			category = category.Get(resultName)
		}
	}
	return t.Tree(edges[0], 0).Value.Get(catName).Origin
}

// tellOutcome says what a combinator has made, and returns the line of that.
func (t try) tellOutcome(edge trace.EdgeID, n int, d *trace.Description) *trace.Tree {
	derivation := slices.IndexFunc(t.Derivations(edge), func(way trace.Derivation) bool { return way.Step == n })
	line := lastLine(t.Tree(edge, derivation))
	given, name := prose.List(t.spoken, "and"), t.TheRule(t.id)
	if t.Edge(edge).Complete {
		d.Brief += " ⇒ " + line.Label
		d.Text = view.Sayf("%s makes %s of %s", name, line.Label, given)
	} else {
		d.Text = view.Sayf("%s can begin with %s, and now wants %s on its right", name, given, t.WantedBy(edge))
	}
	return line
}

func (t try) clashBrief() string {
	clashes := t.Clashes(t.n)
	if len(clashes) == 0 || clashes[0].Category {
		wanted := t.RuleNames(t.rule)[1]
		if t.step.Left != 0 {
			wanted = t.WantedBy(t.step.Left)
		}
		return t.signs[len(t.signs)-1].Label + " is no " + wanted
	}
	return fmt.Sprintf("%s %s ≠ %s", clashName(clashes[0].Path), clashes[0].Wanted, clashes[0].Offered)
}

// lead begins a brief with the combinator's label. One that is a word needs a colon.
func (t try) lead() string {
	if IsBuiltIn(t.rule.Label) {
		return t.rule.Label + " "
	}
	return t.rule.Label + ": "
}
