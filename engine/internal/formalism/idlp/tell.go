package idlp

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// mostReasons keeps the sentence about an LP step short. Its notes have all the values.
const mostReasons = 5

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
	var condition, requirement, reasons []string
	for _, read := range check.Explain(rule, swapped) {
		text := readText(read)
		if !read.Required {
			condition = append(condition, text)
			continue
		}
		if requirement = append(requirement, text); !read.Incidental && !slices.Contains(reasons, text) {
			reasons = append(reasons, text)
		}
	}
	condition, requirement = slices.Compact(condition), slices.Compact(requirement)
	verdict := "holds"
	if step.Failed {
		verdict = "is violated"
	}
	text := fmt.Sprintf("The LP rule %s %s where %s is %s and %s is %s", rule.Name, verdict, rule.Variables[0], r.Covered(a), rule.Variables[1], r.Covered(b))
	if len(reasons) > 0 {
		text += ": " + prose.List(reasons[:min(len(reasons), mostReasons)], "and")
	}
	notes := []string{rule.Written, r.PlaceNote(rule.Variables[0], a), r.PlaceNote(rule.Variables[1], b)}
	if len(condition) > 0 {
		notes = append(notes, "The condition read: "+strings.Join(condition, "; ")+".")
	}
	if len(requirement) > 0 {
		notes = append(notes, "The requirement read: "+strings.Join(requirement, "; ")+".")
	}
	*d = trace.Description{Brief: rule.Name, Text: text + ".", Notes: notes}
}

func readText(read Read) string {
	switch left, right, isTest := strings.Cut(read.Term, " in "); {
	case isTest && read.Value == trace.False:
		return left + " not in " + right
	case isTest:
		return read.Term
	case read.Value == "":
		return "no " + read.Term
	case read.Value == trace.True || read.Value == trace.False:
		return read.Value + read.Term
	}
	return read.Term + " = " + read.Value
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
