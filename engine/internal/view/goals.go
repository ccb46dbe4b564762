package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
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
	if places := r.argumentPlaces(u, step); places != nil {
		d.Figures = append(d.Figures, &trace.TableFigure{Rows: places})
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

// argumentPlaces says of each argument of a goal where in the rule's daughters it is.
func (r *Recording) argumentPlaces(u chart.Unsolved, step trace.Step) (rows [][]trace.Cell) {
	rule := &r.g.Rules[u.Rule]
	daughters := make([]trace.EdgeID, rule.Length+1)
	daughters[rule.Length] = step.Right
	if rule.IsFree() {
		daughters[1] = step.Left
	} else if step.Left != 0 {
		for i, child := range forest.TreeOf(r.chart, step.Left, r.chart.FirstDerivation(step.Left)).Children {
			daughters[i+1] = child.Daughter.Edge()
		}
	}
	h := r.chart.Workbench()
	base := h.Load(rule.Term)
	for i, argument := range u.Arguments {
		for root, edge := range daughters {
			path, found := pathTo(h, base+fs.Ref(root), base+argument)
			if !found || edge == 0 || i >= len(u.Texts) {
				continue
			}
			text := "is " + r.Covered(edge)
			if len(path) > 0 {
				text = fmt.Sprintf("is the %s of %s", strings.Join(r.g.Symbols.PathNames(path), "."), r.Covered(edge))
			}
			rows = append(rows, []trace.Cell{{Text: u.Texts[i], Tone: trace.ToneFaint}, {Text: text}})
			break
		}
	}
	return rows
}

// pathTo finds the shortest path of features from one value to another.
func pathTo(h *fs.Heap, from, to fs.Ref) ([]fs.Feature, bool) {
	paths := map[fs.Ref][]fs.Feature{h.Resolve(from): nil}
	for queue := []fs.Ref{h.Resolve(from)}; len(queue) > 0; queue = queue[1:] {
		for _, arc := range h.Arcs(queue[0]) {
			next := h.Resolve(arc.Value)
			if _, seen := paths[next]; !seen {
				paths[next] = append(slices.Clip(paths[queue[0]]), arc.Feature)
				queue = append(queue, next)
			}
		}
	}
	path, found := paths[h.Resolve(to)]
	return path, found
}
