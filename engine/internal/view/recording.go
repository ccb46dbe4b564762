// Package view shows a chart as a trace.Recording. The chart holds only
// numbers; words, structures and the inside of a unification are worked out
// here, when someone looks.
//
// To show a structure, the view replays its derivation: it puts each rule on a
// heap and unifies each daughter again. That resolves every node of the tree,
// and leaves each value at the place of the rule that wrote it.
package view

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Recording implements trace.Recording.
type Recording struct {
	chart   *chart.Chart
	g       *grammar.Grammar
	forest  *forest.Forest
	summary trace.Summary
	// switches and categories are made when first needed.
	switches   []trace.Switch
	categories []string
	clashPaths map[meeting][]string
	claimed    map[forest.Mark][]Claim
	// labels has those that have been asked for, and byStart the edges at each position.
	labels  map[trace.EdgeID]string
	byStart [][]trace.EdgeID
	// listed has the definitions, once someone has searched them.
	listed []listing
	// sketches has what the first readings would print.
	sketches []sketch
	remarked [mostCompared]*remarks
	// lines has those of each file, and commentsName is nil until namesInComments has looked.
	lines        map[string][]string
	commentsName *bool
	// wholeClaims is made when first needed.
	wholeClaims []wholeClaim
	// narrowed is true if discriminants have taken readings out of the forest.
	narrowed bool
	// outlines is true if trees are to have no real values.
	outlines bool
	stock    *wordStock
	widening
	// opened caches the last answer of Unification, which Describe needs too.
	opened struct {
		step        int
		unification *trace.Unification
		notes       []string
	}
	// counted caches the last answer of CountAt.
	counted struct {
		step  int
		count trace.Count
	}
}

// New returns the recording of a chart, which must not change afterwards.
func New(c *chart.Chart) *Recording {
	r := &Recording{chart: c, g: c.Grammar, forest: forest.Build(c, c.Steps()), clashPaths: map[meeting][]string{}, claimed: map[forest.Mark][]Claim{}}
	r.labels, r.stock = map[trace.EdgeID]string{}, &wordStock{}
	for part := range grammar.Each[Concluder](r.g) {
		part.Conclude(r)
	}
	r.summary = trace.Summary{
		Grammar:   r.g.Name,
		Sentence:  c.Input.Sentence,
		Strategy:  c.Options.Strategy.Name,
		Order:     c.Options.Order.Name,
		Steps:     c.Steps(),
		Edges:     len(c.Edges) - 1,
		Count:     r.count(),
		Remarks:   r.remarks(),
		Stopped:   r.stopped(),
		Generated: c.Generation != nil,
		Encoded:   r.g.Encoded,
	}
	for _, f := range r.g.Sources.Files {
		file := trace.File{Name: f.Name, Text: f.Text}
		if highlighter := grammar.Find[Highlighter](r.g); highlighter != nil && !f.BuiltIn {
			file.Highlighting = highlighter.Highlighting()
		}
		r.summary.Files = append(r.summary.Files, file)
	}
	return r
}

// Chart returns the chart that is shown.
func (r *Recording) Chart() *chart.Chart { return r.chart }

// Sentence returns the input.
func (r *Recording) Sentence() *trace.Sentence { return &r.chart.Input.Sentence }

// Forest returns that of the readings.
func (r *Recording) Forest() *forest.Forest { return r.forest }

// Summary implements trace.Recording.
func (r *Recording) Summary() *trace.Summary { return &r.summary }

// Step implements trace.Recording.
func (r *Recording) Step(n int) trace.Step {
	c := r.chart
	s := c.Step(n)
	step, event := trace.Step{Kind: s.Kind, Failed: s.Failed()}, c.Event(s)
	if event == nil {
		step.Rule = r.g.Items[s.Item].Rule
	} else if spelled, ok := event.Detail.(chart.Spelled); ok {
		step.Span = r.summary.Sentence.Parts[spelled.Word].Span
		return step
	} else {
		step.Rule = event.Rule
	}
	switch s.Kind {
	case trace.Pop:
		step.Edge, step.Rule = s.Left, r.g.Items[c.Edges[s.Left].Item].Rule
	case trace.Add, trace.Pack:
		d := c.Derivation(s.Derivation())
		step.Edge, step.Left, step.Right = s.Left, d.Left, d.Right.Edge()
	case trace.Result:
		step.Edge, step.Rule = s.Right.Edge(), 0
	default:
		step.Left, step.Right = s.Left, s.Right.Edge()
		step.Span = trace.Span{Start: int(s.Position), End: int(s.Position)}
		if s.Right != 0 {
			step.Span = c.Span(s.Right)
		}
		if s.Left != 0 && s.Inference() != chart.ByTopDownPrediction {
			left := c.Edges[s.Left].Span()
			step.Span = trace.Span{Start: min(left.Start, step.Span.Start), End: max(left.End, step.Span.End)}
		}
		if s.Kind == trace.LP {
			step.Rule = c.OrderConstraint(s)
		}
		return step
	}
	step.Span = c.Edges[step.Edge].Span()
	return step
}

// Edge implements trace.Recording.
func (r *Recording) Edge(id trace.EdgeID) trace.Edge {
	e := &r.chart.Edges[id]
	return trace.Edge{
		Extent: r.chart.Extent(chart.Daughter(id)), Category: r.chart.Category(id), Rule: r.g.Items[e.Item].Rule,
		Complete: e.Complete(), Added: int(e.Added), Popped: int(e.Popped),
	}
}

// Derivations implements trace.Recording.
func (r *Recording) Derivations(id trace.EdgeID) []trace.Derivation {
	var list []trace.Derivation
	for _, d := range r.derivations(id) {
		list = append(list, trace.Derivation{Step: int(d.Step), Rule: r.g.Items[d.Item].Rule, Left: d.Left, Right: d.Right.Edge()})
	}
	return list
}

func (r *Recording) derivations(edge trace.EdgeID) []*chart.Derivation {
	var list []*chart.Derivation
	for id := r.chart.Edges[edge].Newest; id != 0; id = r.chart.Derivation(id).Earlier {
		list = append(list, r.chart.Derivation(id))
	}
	slices.Reverse(list)
	return list
}

// Rule implements trace.Recording.
func (r *Recording) Rule(id trace.RuleID) trace.Rule { return r.stock.rules.of(id, r.newRule) }

func (r *Recording) newRule(id trace.RuleID) trace.Rule {
	if id == 0 {
		return trace.Rule{}
	}
	if c := r.g.Constraint(id); c != nil {
		return trace.Rule{Name: c.Name, Text: cmp.Or(c.Text, c.Name), Source: r.location(c.Pos)}
	}
	rule := &r.g.Rules[id]
	names := r.RuleNames(rule)
	made := trace.Rule{Name: r.nameOf(id), Category: names[0], Source: r.g.Sources.Location(rule.Pos)}
	if rule.IsFree() {
		names = freeRuleNames(rule, names)
	}
	made.Text = dotted(names, noDot)
	return made
}

// Vocabulary implements trace.Recording.
func (r *Recording) Vocabulary() trace.Vocabulary {
	v := trace.Vocabulary{Categories: r.g.Categories(), Features: r.g.Symbols.FeatureNames()}
	if r.g.Namer != nil {
		v.Categories = r.categoriesInChart()
	}
	for _, s := range r.g.Switches {
		v.Rules = append(v.Rules, s.Name)
	}
	for _, part := range r.summary.Sentence.Parts {
		v.Words = append(v.Words, r.summary.Sentence.Words(part.Span))
	}
	v.Words = slices.Compact(slices.Sorted(slices.Values(v.Words)))
	return v
}

// categoriesInChart lists a Namer's basic categories, and those of the complete edges.
func (r *Recording) categoriesInChart() []string {
	if r.categories == nil {
		r.categories = slices.Clone(r.g.Categories())
		for id := trace.EdgeID(1); int(id) < len(r.chart.Edges); id++ {
			if r.chart.Edges[id].Complete() {
				r.categories = append(r.categories, r.chart.Category(id))
			}
		}
		r.categories = slices.Compact(slices.Sorted(slices.Values(r.categories)))
	}
	return r.categories
}

// Has implements trace.Recording. For an incomplete edge it looks at the
// mother and at the daughter that is wanted next.
func (r *Recording) Has(id trace.EdgeID, path []string, atom string) bool {
	if r.g.Plain {
		return false
	}
	h, e := r.chart.Workbench(), &r.chart.Edges[id]
	mother := r.chart.LoadEdge(id)
	matches := func(at []fs.Feature, a fs.Atom, _ fs.Ref) bool {
		return r.g.Symbols.Text(a) == atom && r.endsIn(at, path)
	}
	return h.Atoms(mother, matches) || !e.Complete() && h.Atoms(mother+r.g.Items[e.Item].Wanted(), matches)
}

func (r *Recording) endsIn(path []fs.Feature, suffix []string) bool {
	if atCategory(path) {
		path = path[:len(path)-1]
	}
	return len(path) >= len(suffix) && slices.EqualFunc(path[len(path)-len(suffix):], suffix, func(f fs.Feature, name string) bool {
		return r.g.Symbols.FeatureName(f) == name
	})
}

// maxRecount is the largest forest that is counted again at each step. It
// takes a few milliseconds.
const maxRecount = 20_000

// CountAt implements trace.Recording.
func (r *Recording) CountAt(n int) (trace.Count, bool) {
	switch {
	case n == r.summary.Steps || r.narrowed:
		return r.summary.Count, true
	case r.forest.Size() > maxRecount && n >= r.chart.Roots[0].Step:
		return trace.Count{}, false
	case r.counted.step != n+1:
		r.counted.step, r.counted.count = n+1, forest.Build(r.chart, n).Count()
	}
	return r.counted.count, true
}

// RulesUsed lists the rules of the readings, each once.
func (r *Recording) RulesUsed() (rules []trace.RuleID) {
	seen := make([]bool, r.g.Start)
	r.forest.Marks(func(mark forest.Mark) {
		if id := r.g.Items[r.chart.Step(int(mark)).Item].Rule; id < r.g.Start && !seen[id] {
			seen[id], rules = true, append(rules, id)
		}
	})
	return rules
}

// NewWithoutParse returns a recording that is good only for naming a grammar's rules.
func NewWithoutParse(g *grammar.Grammar) *Recording {
	return &Recording{chart: chart.Empty(g), g: g, stock: &wordStock{}}
}
