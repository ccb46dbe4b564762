package idlp

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var _ diagnose.Mender = (*Grammar)(nil)

// A formulaText is an LP rule or a named condition, as it is written.
type formulaText struct {
	*mend.Scene
	rule Condition
	in   mend.Involved
	// condition has the conjuncts before the arrow, and requirement those after it, or all.
	condition, requirement []edit.Run
}

func newFormulaText(s *mend.Scene, c Condition, in mend.Involved) (f formulaText, ok bool) {
	colon := in.All().First().Find(":")
	if !colon.Next().Valid() {
		return f, false
	}
	f = formulaText{Scene: s, rule: c, in: in}
	first, last := colon.Next(), in.All().Last()
	if arrow := first.Find("->", "→"); arrow.Next().Valid() {
		f.condition, first = first.Through(arrow.Previous()).Split("&", "∧"), arrow.Next()
	}
	f.requirement = first.Through(last).Split("&", "∧")
	return f, true
}

func (f formulaText) offer(doubt int, what string, splices ...edit.Splice) {
	f.Offer(f.in, doubt, f.Text.On(what, splices...))
}

// Loosen implements diagnose.Mender, for the LP rules that have been violated.
func (g *Grammar) Loosen(s *mend.Scene) {
	for _, fault := range s.Faults {
		if fault.Step.Kind != trace.LP {
			continue
		}
		for _, rule := range g.syntax.Rules {
			in, isInvolved := s.InvolvedAt(rule.Pos)
			if !isInvolved || rule.Text != fault.Constraint.Name {
				continue
			}
			in.Fault = fault
			if f, ok := newFormulaText(s, rule, in); ok {
				f.turn()
				f.exempt(fault)
				f.drop(f.requirement, mend.Possible+mend.Nudge)
				s.Add(mend.Proposal{Change: s.Text.On("take the rule out", in.Remove()), Doubt: mend.Unlikely, Fault: fault})
			}
		}
	}
	for _, named := range g.syntax.Conditions {
		if in, isInvolved := s.InvolvedAt(named.Pos); isInvolved && in.Fault != nil && in.Fault.Step.Kind == trace.LP {
			if f, ok := newFormulaText(s, named, in); ok {
				f.turn()
				f.drop(f.requirement, mend.Unlikely)
			}
		}
	}
}

// turned has what a mark may be a slip for, the likeliest first.
var turned = map[string][]string{
	"<": {">", "<="}, ">": {"<", ">="}, "<=": {">=", "<"}, ">=": {"<=", ">"}, "≤": {"≥", "<"}, "≥": {"≤", ">"},
	"=": {"!="}, "!=": {"="}, "≠": {"="}, "+": {"-"}, "-": {"+"},
	"left": {"right"}, "right": {"left"}, "start": {"end", "xstart"}, "end": {"start", "xend"}, "xstart": {"start"}, "xend": {"end"},
	"head": {"item"}, "item": {"head"},
}

// turn proposes the opposite of each comparison, sign and side, and the other phrase for each.
func (f formulaText) turn() {
	for _, conjunct := range slices.Concat(f.requirement, f.condition) {
		for c := range conjunct.Cursors {
			doubt, others := mend.Likely, turned[c.Text()]
			switch {
			case len(f.rule.Variables) > 1 && c.Is(f.rule.Variables[0].Text):
				doubt, others = mend.Possible, []string{f.rule.Variables[1].Text}
			case len(f.rule.Variables) > 1 && c.Is(f.rule.Variables[1].Text):
				doubt, others = mend.Possible, []string{f.rule.Variables[0].Text}
			case c.Is("=") || c.Token().Kind == edit.Name && !c.Is("left", "right"):
				doubt = mend.Possible
			}
			for i, other := range others {
				splice := c.Alone().Replace(other)
				f.offer(doubt+mend.Nudge*i, fmt.Sprintf("change %s to %s", edit.Brief(conjunct.Text()), edit.Brief(conjunct.With(splice))), splice)
			}
		}
	}
}

// drop takes out each of several conjuncts.
func (f formulaText) drop(conjuncts []edit.Run, doubt int) {
	for _, conjunct := range conjuncts {
		if len(conjuncts) > 1 {
			f.offer(doubt, "take out "+edit.Brief(conjunct.Text()), conjunct.Remove("&", "∧"))
		}
	}
}

// exempt narrows the rule's condition: to one way round, or so that it spares the two phrases at hand.
func (f formulaText) exempt(fault *mend.Fault) {
	if len(f.rule.Variables) < 3 {
		return
	}
	narrow := func(doubt int, conjunct string) {
		splice := f.requirement[0].Prepend(conjunct + " -> ")
		if len(f.condition) > 0 {
			splice = f.condition[len(f.condition)-1].Append(" & " + conjunct)
		}
		f.offer(doubt, "add "+conjunct+" to the condition", splice)
	}
	mother := f.rule.Variables[2].Text
	for _, variable := range f.rule.Variables[:2] {
		narrow(mend.Likely+mend.Nudge, variable.Text+" = head@"+mother)
		for _, id := range []trace.EdgeID{fault.Step.Left, fault.Step.Right} {
			if id != 0 {
				narrow(mend.Possible+1, fmt.Sprintf("not %s in %s", variable.Text, fault.Parse.Edge(id).Category))
			}
		}
	}
	for _, conjunct := range f.borrowed() {
		narrow(mend.Possible+mend.Nudge, conjunct)
	}
}

// mostBorrowed bounds the conjuncts that one rule is offered from others.
const mostBorrowed = 10

// borrowed lists the conjuncts of other rules' conditions, first of those with this one's name.
func (f formulaText) borrowed() (conjuncts []string) {
	rules := slices.Clone(grammar.Find[*Grammar](f.Grammar).syntax.Rules)
	slices.SortStableFunc(rules, func(a, b Condition) int {
		return prose.Distance(a.Text, f.rule.Text) - prose.Distance(b.Text, f.rule.Text)
	})
	for _, rule := range rules {
		at := f.Text.At(rule.Pos)
		if !at.Valid() || rule.Pos == f.rule.Pos {
			continue
		}
		other, _ := newFormulaText(f.Scene, rule, mend.Involved{Statement: at.Statement})
		for _, conjunct := range other.condition {
			conjuncts = append(conjuncts, edit.Brief(conjunct.Text()))
		}
	}
	conjuncts = mend.Distinct(conjuncts)
	return conjuncts[:min(len(conjuncts), mostBorrowed)]
}

// Tighten implements diagnose.Mender: with a stricter form of each LP rule, or with a new one.
func (g *Grammar) Tighten(s *mend.Scene) {
	for _, rule := range slices.Concat(g.syntax.Rules, g.syntax.Conditions) {
		at := s.Text.At(rule.Pos)
		if !at.Valid() {
			continue
		}
		if f, ok := newFormulaText(s, rule, mend.Involved{Statement: at.Statement, Doubt: mend.Nudge}); ok {
			f.turn()
			f.drop(f.condition, mend.Possible+mend.Nudge)
		}
	}
	g.newRules(s)
}
