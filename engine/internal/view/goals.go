package view

import (
	"fmt"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// loadGoals replays a rule up to its goals.
func (r *Recording) loadGoals(u chart.Unsolved, step trace.Step) (p *Replay, base fs.Ref) {
	p = r.newReplay()
	switch {
	case r.g.Rules[u.Rule].IsFree():
		base = p.LoadRule(u.Rule, 0)
		p.Heap.Merge(base+1, p.loadEdge(step.Left))
	case step.Left != 0:
		base = p.loadEdge(step.Left)
	default:
		base = p.LoadRule(u.Rule, 0)
	}
	if step.Right != 0 {
		p.Heap.Merge(base+fs.Ref(r.g.Rules[u.Rule].Length), p.loadEdge(step.Right))
	}
	return p, base
}

// describeUnsolved says what was tried for a goal, and what stopped each try.
func (r *Recording) describeUnsolved(u chart.Unsolved, step trace.Step) trace.Description {
	if u.Forced != 0 {
		if clashes := r.forcedClashes(u, step); len(clashes) > 0 {
			return r.describeClashes(clashes)
		}
	}
	p, base := r.loadGoals(u, step)
	goals, failed := r.g.Rules[u.Rule].Goals, 0
	for &goals[failed] != u.Goal {
		failed++
	}
	solver := relation.Solver{Heap: p.Heap, Symbols: r.g.Symbols}
	misses := solver.Explain(goals, failed, base)

	text := fmt.Sprintf("%s needs %s, which has no solution here", r.TheRule(u.Rule), u.Written)
	if len(misses) == 1 && misses[0].Within == nil {
		text += fmt.Sprintf("; as for %s, %s", misses[0].Tried, misses[0].Why)
	}
	d := trace.Description{Brief: u.Written, Text: Sayf("%s", text)}
	tries := &trace.FormulaFigure{Title: u.Written, Clauses: missLines(misses, 0)}
	if len(misses) > 0 {
		d.Figures = append(d.Figures, tries)
	}
	w := p.viewer()
	for i, argument := range u.Arguments {
		if value := w.Value(base + argument); value.Kind != trace.Variable && i < len(u.Texts) {
			d.Figures = append(d.Figures, &trace.MatrixFigure{Title: u.Texts[i], Value: value})
		}
	}
	return d
}

func missLines(misses []relation.Miss, depth int) (lines []trace.Clause) {
	for _, miss := range misses {
		lines = append(lines, trace.Clause{Depth: depth, Lead: "try", Text: miss.Tried, Truth: trace.Fails, Values: miss.Why})
		lines = append(lines, missLines(miss.Within, depth+1)...)
	}
	return lines
}
