package view

import (
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// Waivers lists what a reading has been let off, in the order of the steps.
func (r *Recording) Waivers(reading forest.Reading) []chart.Waiver {
	if r.chart.Options.Tolerance == nil {
		return nil
	}
	waivers := slices.Clone(r.chart.Waivers(reading.Accepted))
	reading.Walk(func(t *forest.Tree) {
		for _, step := range t.Steps {
			waivers = append(waivers, r.chart.Waivers(step)...)
		}
	})
	slices.SortStableFunc(waivers, func(a, b chart.Waiver) int { return a.Step - b.Step })
	return waivers
}

func (r *Recording) violations(reading forest.Reading) (list []trace.Violation) {
	for _, w := range slices.Compact(r.Waivers(reading)) {
		d := r.Describe(w.Step)
		list = append(list, trace.Violation{Name: w.Name, Text: d.Text, Step: w.Step, Source: d.Source})
	}
	return list
}

// A witness is a tolerance that keeps the clashes of the present solution.
type witness struct {
	chart.RuleTolerance
	solver *relation.Solver
	moves  []trace.Move
}

// Force implements relation.Tolerance.
func (w *witness) Force(owner trace.RuleID, a, b fs.Ref, room int) ([]string, bool) {
	w.moves = w.moves[:min(len(w.moves), len(w.solver.Waived))]
	return w.RuleTolerance.Force(owner, a, b, room)
}

// forcedClashes solves some goals again, to find the clashes that a solution got past.
func (r *Recording) forcedClashes(u chart.Unsolved, step trace.Step) (clashes []trace.Move) {
	p, base := r.loadGoals(u, step)
	rule := &r.g.Rules[u.Rule]
	teller := walk{Replay: p, wanted: input{rule: u.Rule}, offered: input{edge: step.Right}, wantedBase: base, offeredBase: base}
	w := &witness{solver: &relation.Solver{Heap: p.Heap, Symbols: r.g.Symbols, Room: len(r.chart.Waived(u.Forced))}}
	w.RuleTolerance = chart.RuleTolerance{Chart: r.chart, Heap: p.Heap, Rule: u.Rule, OnClash: func(e fs.Event) { w.moves = append(w.moves, teller.move(e)) }}
	w.solver.Tolerance = w
	w.solver.Solve(rule.Goals, base, func() {
		if clashes == nil || slices.Equal(p.Heap.Freeze(rule.SolvedRoots(base)...), r.chart.Term(u.Forced)) {
			clashes = append([]trace.Move(nil), w.moves[:min(len(w.moves), len(w.solver.Waived))]...)
		}
	})
	return clashes
}

// Clashes returns those of a step that failed, even if they were within a goal.
func (r *Recording) Clashes(n int) []trace.Move {
	if e := r.chart.Event(r.chart.Step(n)); e != nil {
		if u, ok := e.Detail.(chart.Unsolved); ok && u.Forced != 0 {
			return r.forcedClashes(u, r.Step(n))
		}
	} else if u := r.Unification(n); u != nil {
		return u.Clashes()
	}
	return nil
}
