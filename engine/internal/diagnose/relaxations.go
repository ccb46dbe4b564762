package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/trial"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// The bounds of the search. More than three violations explain nothing.
const (
	mostViolations = 3
	mostRepairs    = 400
)

// A repair is a set of violations with which the parse succeeds.
type repair []chart.Waiver

// repairs lists those of a tolerant parse, without listing its readings.
func repairs(c *chart.Chart) []repair {
	known := map[trace.EdgeID][]repair{}
	var of func(id trace.EdgeID) []repair
	combine := func(into []repair, step int, left, right trace.EdgeID) []repair {
		for _, l := range of(left) {
			for _, r := range of(right) {
				all := slices.Concat(l, r, c.Waivers(step))
				if len(into) < mostRepairs && !slices.ContainsFunc(into, func(old repair) bool { return slices.Equal(old, all) }) {
					into = append(into, all)
				}
			}
		}
		return into
	}
	of = func(id trace.EdgeID) []repair {
		if c.Edges[id].Violations() == 0 {
			return []repair{nil}
		}
		list, seen := known[id]
		if !seen {
			known[id] = nil // which ends a cycle
			for d := c.Edges[id].Newest; d != 0; d = c.Derivation(d).Earlier {
				list = combine(list, int(c.Derivation(d).Step), c.Derivation(d).Left, c.Derivation(d).Right.Edge())
			}
			known[id] = list
		}
		return list
	}
	var all []repair
	for _, root := range c.Roots {
		all = combine(all, root.Step, root.Edge, 0)
	}
	return all
}

// cheapParse is the work of a tolerant parse after which one with a further violation is
// no great cost.
const cheapParse = 30_000

// relaxations adds the smallest repairs. Two clashes in one bundle are nearly one fault, so
// it also looks a little beyond the smallest.
func (in *inquiry) relaxations(strategy *chart.Strategy, upshot string) {
	if in.g.Plain || in.relaxFeatureless(strategy, upshot) {
		return
	}
	// However often one LP rule is violated, that is one constraint.
	for _, id := range in.violated() {
		in.repair(in.parse(strategy, grammar.TolerantOfOrder(in.g.Constraint(id).Name)), upshot)
	}
	for budget := 1; budget <= mostViolations; budget++ {
		r := in.parse(strategy, grammar.Tolerant(budget))
		if (r == nil || r.Summary().Stopped != "") && !in.hasLikelyAnswer() {
			in.remark = fmt.Sprintf("The search gave up among the ways to relax %s.", prose.Count(budget, "constraint"))
		}
		found := in.repair(r, upshot)
		if r == nil || r.Summary().Stopped != "" {
			return
		}
		looksFurther := budget == 1 && trial.Work(r.Summary()) < cheapParse && !slices.ContainsFunc(in.answers, isPlainly)
		if (found || in.hasLikelyAnswer()) && !looksFurther {
			return
		}
	}
}

func isPlainly(a *answer) bool { return a.doubt <= agreementDoubt }

// violated lists the LP rules that the user's parse ran into.
func (in *inquiry) violated() (rules []trace.RuleID) {
	for n := 1; n <= in.given.Summary().Steps; n++ {
		if s := in.given.Chart().Step(n); s.Kind == trace.LP && s.Failed() && !slices.Contains(rules, in.given.Step(n).Rule) {
			rules = append(rules, in.given.Step(n).Rule)
		}
	}
	return rules
}

// repair adds the repairs of a tolerant parse, and reports whether it has any.
func (in *inquiry) repair(r *view.Recording, upshot string) bool {
	if r == nil {
		return false
	}
	found := slices.DeleteFunc(repairs(r.Chart()), func(each repair) bool { return len(each) == 0 })
	faults, rivals := map[int]*fault{}, map[string][]string{}
	for i, each := range found {
		found[i] = slices.CompactFunc(slices.Clone(each), func(a, b chart.Waiver) bool {
			return a.Step == b.Step || a.Name == b.Name && r.Step(a.Step).Kind == trace.LP
		})
	}
	slices.SortStableFunc(found, func(a, b repair) int { return cmp.Or(len(a)-len(b), a[0].Step-b[0].Step) })
	for i, each := range found {
		if i > 0 && in.ctx.Err() != nil {
			found = found[:i]
			break
		}
		for _, w := range each {
			if faults[w.Step] != nil {
				continue
			}
			f := in.fault(r, w.Step)
			faults[w.Step] = f
			if f.site != "" && !slices.Contains(rivals[f.site], f.Message) {
				rivals[f.site] = append(rivals[f.site], f.Message)
			}
		}
	}
	for _, each := range found {
		var own []*fault
		for _, w := range each {
			own = append(own, faults[w.Step])
		}
		in.addRepair(own, each[0].Step, rivals, upshot)
	}
	return len(found) > 0
}

func (in *inquiry) addRepair(faults []*fault, step int, rivals map[string][]string, upshot string) {
	a := &answer{Diagnosis: trace.Diagnosis{Kind: faults[0].Kind, Step: step}, parse: faults[0].Parse}
	for i, f := range faults {
		doubt := f.Doubt
		// One rule that is stretched twice is nearly one fault.
		if i > 0 && f.Kind == trace.ClashCause && f.Sources[0] == a.Sources[0] {
			doubt /= 4
		}
		// Where any of many values would do, none of them is likely to be meant.
		const mostRivals = 3
		a.doubt += doubt + min(mostRivals, max(0, len(rivals[f.site])-1))*3/2
		a.Message += f.Message + " "
		a.Sources = append(a.Sources, f.Sources...)
	}
	for _, f := range faults {
		own := *f.Fault
		own.Doubt = a.doubt
		a.faults = append(a.faults, &own)
	}
	which := "that"
	if len(faults) > 1 {
		which = "those"
	}
	a.Message += fmt.Sprintf("With %s relaxed, %s.", which, upshot)
	if !slices.ContainsFunc(in.answers, func(old *answer) bool { return old.Message == a.Message }) {
		in.answers = append(in.answers, a)
	}
}
