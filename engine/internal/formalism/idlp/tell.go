package idlp

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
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
	step, check := r.Step(n), g.newChecker(c)
	check.Meet(c.JoiningAt(s))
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
	if comment := r.Comment(step.Rule); comment != "" {
		reason := []trace.Cell{{Text: "reason", Tone: trace.ToneFaint}, {Text: comment}}
		d.Figures = slices.Insert(d.Figures, 1, trace.Figure(&trace.TableFigure{Rows: [][]trace.Cell{reason}}))
	}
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
	if variables := requirement.variables(); variables != nil {
		return prose.List(texts, "and") + ", when " + prose.List(variables, "and")
	}
	return prose.List(texts, "and")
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
