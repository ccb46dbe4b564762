package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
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

// relaxations adds the smallest repairs.
func (in *inquiry) relaxations(strategy *chart.Strategy, upshot string) {
	if in.g.Plain {
		return
	}
	// However often one LP rule is violated, that is one constraint.
	for _, id := range in.violated() {
		in.repair(in.parse(strategy, grammar.TolerantOfOrder(in.g.Constraint(id).Name)), upshot)
	}
	for budget := 1; budget <= mostViolations; budget++ {
		r := in.parse(strategy, grammar.Tolerant(budget))
		if r != nil && r.Summary().Stopped != "" {
			in.Remark = fmt.Sprintf("The search gave up among the ways to relax %s, after %d steps.", prose.Count(budget, "constraint"), r.Summary().Steps)
		}
		if in.repair(r, upshot) || r == nil || in.Remark != "" || in.hasLikelyAnswer() {
			return
		}
	}
	in.Remark = fmt.Sprintf("Relaxing up to %d constraints does not help.", mostViolations)
}

// violated lists the LP rules that the user's parse ran into.
func (in *inquiry) violated() (rules []trace.RuleID) {
	for n := 1; n <= in.given.Summary().Steps; n++ {
		if s := in.given.Chart().Step(n); s.Kind == trace.LP && s.Failed() && !slices.Contains(rules, in.given.Step(n).Rule) {
			rules = append(rules, in.given.Step(n).Rule)
		}
	}
	return rules
}

// A fault is one violation, put into words.
type fault struct {
	answer
	// site is the same for the faults that set one value against various others.
	site string
}

// repair adds the repairs of a tolerant parse, and reports whether it has any.
func (in *inquiry) repair(r *view.Recording, upshot string) bool {
	if r == nil {
		return false
	}
	found, faults, rivals := slices.DeleteFunc(repairs(r.Chart()), func(each repair) bool { return len(each) == 0 }), map[int]fault{}, map[string][]string{}
	for i, each := range found {
		found[i] = slices.CompactFunc(slices.Clone(each), func(a, b chart.Waiver) bool {
			return a.Step == b.Step || a.Name == b.Name && r.Step(a.Step).Kind == trace.LP
		})
		for _, w := range found[i] {
			if _, known := faults[w.Step]; !known {
				f := in.fault(r, w.Step)
				if faults[w.Step] = f; f.site != "" && !slices.Contains(rivals[f.site], f.Message) {
					rivals[f.site] = append(rivals[f.site], f.Message)
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b repair) int { return a[0].Step - b[0].Step })
	for _, each := range found {
		a := answer{parse: r}
		for i, w := range each {
			f := faults[w.Step]
			a.Kind, a.Step = cmp.Or(a.Kind, f.Kind), cmp.Or(a.Step, w.Step)
			a.Message, a.Sources = a.Message+f.Message+" ", append(a.Sources, f.Sources...)
			// One rule that is stretched twice is nearly one fault.
			if i > 0 && f.Kind == trace.ClashCause && f.Sources[0] == a.Sources[0] {
				f.doubt /= 4
			}
			// Where any of many values would do, none of them is likely to be meant.
			a.doubt += f.doubt + min(3, max(0, len(rivals[f.site])-1))*3/2
		}
		a.Message += fmt.Sprintf("With %s relaxed, %s.", map[bool]string{true: "that", false: "those"}[len(each) == 1], upshot)
		in.answers = append(in.answers, a)
	}
	return len(found) > 0
}

func (in *inquiry) fault(r *view.Recording, n int) (f fault) {
	step, d, event := r.Step(n), r.Describe(n), r.Chart().Event(r.Chart().Step(n))
	f.Kind, f.Message, f.Sources, f.doubt = trace.CheckCause, d.Text, []trace.Location{d.Source}, namedDoubt
	if doubter := grammar.Find[Doubter](in.g); doubter != nil {
		if doubt, ok := doubter.DoubtStep(step); ok {
			f.doubt = doubt
			return f
		}
	}
	switch clashes := r.Clashes(n); {
	case step.Kind == trace.LP:
		f.Kind = trace.LPCause
	case len(clashes) > 0:
		f.Kind, f.Message, f.doubt = trace.ClashCause, "", 0
		f.site = fmt.Sprint(step.Span, step.Rule, clashes[0].Path, clashes[0].WantedFrom)
		clashes = slices.CompactFunc(clashes, func(a, b trace.Move) bool { return a.Text == b.Text })
		for _, m := range clashes[:min(len(clashes), mostViolations)] {
			f.Message = strings.TrimSpace(f.Message + " " + in.tell(m, &f.Diagnosis))
			f.doubt += in.doubtOf(step, m, d.Source)
		}
	case step.Kind == trace.Unify || len(d.Notes) > 0 && step.Kind == trace.Check && event != nil:
		f.doubt = GoalDoubt
	case step.Kind == trace.Check && event == nil: // an item that may not move
		f.doubt = agreementDoubt
	}
	if event != nil {
		if noted, ok := event.Detail.(chart.Noted); ok {
			f.doubt += max(0, noted.Faults-1)
		}
	}
	return f
}

// doubtOf judges a clash in a rule.
func (in *inquiry) doubtOf(step trace.Step, m trace.Move, rule trace.Location) int {
	if doubter := grammar.Find[Doubter](in.g); doubter != nil {
		if doubt, ok := doubter.DoubtClash(step, m); ok {
			return doubt
		}
	}
	switch {
	case m.Category || m.Wanted == "" || m.Offered == "" || strings.ContainsAny(m.Wanted+m.Offered, "[<"):
		return shapeDoubt
	case m.WantedFrom.Line != rule.Line && m.WantedFrom.Line != 0:
		return agreementDoubt
	}
	return ClashDoubt
}

// tell puts a clash into words, and adds its lines to a diagnosis.
func (in *inquiry) tell(m trace.Move, d *trace.Diagnosis) string {
	d.Sources = append(d.Sources, m.WantedFrom, m.OfferedFrom)
	from := func(value string, at trace.Location) string {
		if at.Line == 0 {
			return cmp.Or(value, "none")
		}
		return value + " from " + in.given.Line(at)
	}
	path := strings.Join(m.Path, ".")
	if path != "" || m.Category {
		path = cmp.Or(path, "category") + ": "
	}
	return fmt.Sprintf("%s (%s%s, %s).", strings.TrimSuffix(m.Text, "."), path, from(m.Wanted, m.WantedFrom), from(m.Offered, m.OfferedFrom))
}
