package idlp

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/place"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// mostGrounds keeps the sentence about an LP step short. Its figure has them all.
const mostGrounds = 3

// TellStep describes an lp step.
func (g *Grammar) TellStep(r *view.Recording, n int, d *trace.Description) {
	c := r.Chart()
	s := c.Step(n)
	if s.Kind != trace.LP {
		return
	}
	if event := c.Event(s); event != nil {
		tellIDStep(r, s, event, d)
		return
	}
	step, check := r.Step(n), g.newChecker(c)
	check.Meet(c.JoiningAt(n))
	if p := g.checks[s.OrderCheck()].precedence; p != nil {
		o, earlier, later := check.amongSisters(p)
		tellSisters(r, p, o, extentOf(earlier), extentOf(later), d)
		return
	}
	rule, swapped := g.checks[s.OrderCheck()].rule, g.checks[s.OrderCheck()].swapped
	a, b := grammar.HeadAndItem(c.Grammar.RuleOf(s.Item), step.Left, step.Right)
	if swapped {
		a, b = b, a
	}
	check.Try(rule, swapped)
	var formula formulaWriter
	lead := ""
	if rule.condition != nil {
		formula.write(check.explain(rule.condition), "if", 0, false)
		lead = "then"
	}
	requirement := check.explain(rule.requirement)
	formula.write(requirement, lead, 0, true)

	verdict := "holds"
	if step.Failed {
		verdict = "is violated"
	}
	d.Brief = rule.Name
	d.Text = fmt.Sprintf("The LP rule %s %s where %s is %s and %s is %s: %s.", rule.Name, verdict, rule.Variables[0], r.Covered(a), rule.Variables[1], r.Covered(b), groundsText(requirement))
	d.Figures = []trace.Figure{
		&trace.MarkFigure{Marks: []trace.Mark{
			{Label: rule.Variables[0], Extent: c.Extent(chart.Daughter(a)), Tone: trace.ToneFirst},
			{Label: rule.Variables[1], Extent: c.Extent(chart.Daughter(b)), Tone: trace.ToneSecond},
		}},
		&trace.FormulaFigure{Title: fmt.Sprintf("%s, where %s is %s with %s", rule.Name, rule.Variables[2], rule.Variables[0], rule.Variables[1]), Clauses: formula.clauses},
	}
	if glosses := glossesOf(requirement); glosses != nil {
		d.Figures = append(d.Figures, &trace.TableFigure{Rows: glosses})
	}
	addReason(r, step.Rule, d)
	d.Notes = r.ExplainCores(a, b)
}

// glosses explain the attributes whose names do not.
var glosses = [][2]string{
	{"xstart", "where the whole phrase begins"}, {"xend", "where the whole phrase ends"},
	{"start", "where its core begins"}, {"end", "where its core ends"},
	{"weight", "how many words it has"}, {"compact", "whether it has no hole"}, {"dtrs", "what its head has taken"},
	{"before", "the word before its core"}, {"after", "the word after its core"}, {"phon", "its words"},
}

// glossesOf explains those on which a verdict turned.
func glossesOf(requirement *outcome) (rows [][]trace.Cell) {
	var names []string
	for _, ground := range requirement.grounds() {
		names = append(names, strings.FieldsFunc(ground.text, func(r rune) bool { return !unicode.IsLetter(r) })...)
	}
	for _, gloss := range glosses {
		if slices.Contains(names, gloss[0]) {
			rows = append(rows, []trace.Cell{{Text: gloss[0], Tone: trace.ToneFaint}, {Text: gloss[1]}})
		}
	}
	return rows
}

// addReason gives a rule's comment.
func addReason(r *view.Recording, rule trace.RuleID, d *trace.Description) {
	if comment := r.Comment(rule); comment != "" {
		reason := []trace.Cell{{Text: "reason", Tone: trace.ToneFaint}, {Text: comment}}
		d.Figures = append(d.Figures, &trace.TableFigure{Rows: [][]trace.Cell{reason}})
	}
}

func extentOf(p *place.Place) trace.Extent {
	return trace.Extent{Span: p.Extent().Span(), Core: p.Core.Span(), Holes: p.Holes()}
}

// tellIDStep describes the check on two daughters of an id rule.
func tellIDStep(r *view.Recording, s *chart.Step, event *chart.Event, d *trace.Description) {
	noted, _ := event.Detail.(chart.Noted)
	pair, isPair := noted.Picture.(pairOfSisters)
	if !isPair {
		return
	}
	c := r.Chart()
	var extents []trace.Extent
	for _, child := range forest.TreeOf(c, s.Left, c.FirstDerivation(s.Left)).Children {
		extents = append(extents, c.Extent(child.Daughter))
	}
	extents = append(extents, c.Extent(s.Right))
	tellSisters(r, pair.precedence, pair.ordering, extents[pair.first], extents[pair.second], d)
}

func tellSisters(r *view.Recording, p *precedence, o ordering, earlier, later trace.Extent, d *trace.Description) {
	name := func(written string, e trace.Extent) string {
		if words := view.Quote(r.Sentence().Covered(e.Span, e.Holes)); words != written {
			return "the " + written + " " + words
		}
		return written
	}
	clause := trace.Clause{Text: o.wanted(), Truth: trace.Holds, Values: o.earlier + " is first", Decides: true}
	if o.verdict == chart.Violated {
		clause.Truth = trace.Fails
	}
	d.Brief, d.Text = o.wanted(), o.sentence(p, name(o.earlier, earlier), name(o.later, later))
	d.Figures = []trace.Figure{
		&trace.MarkFigure{Marks: []trace.Mark{{Label: o.earlier, Extent: earlier, Tone: trace.ToneFirst}, {Label: o.later, Extent: later, Tone: trace.ToneSecond}}},
		&trace.FormulaFigure{Title: "among sisters, " + p.Written, Clauses: []trace.Clause{clause}},
	}
	addReason(r, p.id, d)
}

// groundsText says on what a verdict turned: "start@B < start@A is false (2 < 1)".
func groundsText(requirement *outcome) string {
	var texts []string
	for _, ground := range requirement.grounds() {
		text := ground.text + " is true"
		if ground.truth == trace.Fails {
			text = ground.text + " is false"
		}
		isTruthValue := strings.HasSuffix(ground.values, " is +") || strings.HasSuffix(ground.values, " is -")
		if ground.values != "" && !isTruthValue {
			text += " (" + ground.values + ")"
		}
		if !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	if len(texts) > mostGrounds {
		texts = append(texts[:mostGrounds-1], "more")
	}
	text := prose.List(texts, "and")
	if requirement.truth == trace.Holds && requirement.isVacuous() {
		text = "it asks nothing here, since " + text
	}
	if variables := requirement.variables(); variables != nil {
		text += ", when " + prose.List(variables, "and")
	}
	return text
}

// DecorateNode says how a head took its item.
func (g *Grammar) DecorateNode(p *view.Replay, t *forest.Tree, node *trace.Tree) {
	rule := &p.Chart().Grammar.Rules[t.Rule]
	if !rule.IsFree() || len(t.Children) < rule.Length {
		return
	}
	_, place := grammar.HeadAndItem(rule, 0, 1)
	cells, item := p.Heap.Cells(), p.Base(t)+fs.Ref(place+1)
	role := p.Chart().Grammar.Symbols.Text(cells.AtomAt(cells.Get(item, g.Role)))
	node.Children[place].Item = &trace.Item{Role: role, Moved: g.sideAt(cells, item, g.Moved).String()}
	node.Children[place].Upgrade()
}
