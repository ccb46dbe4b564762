package chart

import (
	"cmp"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lfg"
	"edgewise/trace"
)

// A Root is an edge that was accepted as a reading at some step.
type Root struct {
	Edge trace.EdgeID
	Step int
	// Solution numbers the solutions of the edge's f-structure, if it has one.
	Solution int
	// Violations counts those of each of its readings.
	Violations int
	// Bindings are those of the solution.
	Bindings []trace.Binding
}

// A Finishing is a step in solving an f-structure.
type Finishing struct{ lfg.Step }

func (Finishing) detail() {}

func (p *Parser) newFinishing(s lfg.Step) grammar.ItemID {
	return p.newEvent(Event{s.Kind, s.Failed, s.Rule, Finishing{s}})
}

// startOf returns the first start category that an edge is of or, failing that,
// the first that it is most like.
func (p *Parser) startOf(m member) (start *grammar.Rule, ok bool) {
	g := p.Grammar
	for id := range g.Starts {
		rule := &g.Rules[id]
		if g.RuleOf(m.item).Mother != rule.Mother {
			continue
		}
		if p.advance(match{item: rule.First, right: m.term}, 0, m.end).ok {
			return rule, true
		}
		if start == nil && (g.CCG == nil || p.Category(m.edge) == p.signName(rule.Term)) {
			start = rule
		}
	}
	return cmp.Or(start, &g.Rules[g.Start]), false
}

// judge decides whether an edge over the whole sentence is a reading.
func (p *Parser) judge(m member) {
	start, ok := p.startOf(m)
	step := newStep(trace.Result, ByFundamentalRule, 0, Daughter(m.edge), start.First)
	accept := func(solution int, bindings []trace.Binding) {
		p.steps.add(step)
		p.Roots = append(p.Roots, Root{m.edge, p.Steps(), solution, int(m.cost) + len(p.waiving), bindings})
		p.handOverWaivers()
	}
	switch {
	case p.Options.Goal.Category != "":
		if p.Category(m.edge) == p.Options.Goal.Category {
			accept(0, nil)
		}
	case !ok:
		p.steps.add(step.as(trace.Result, false))
	case p.Grammar.LFG == nil:
		accept(0, nil)
	default:
		solver, steps := p.Finisher(m.edge), []Waiver{}
		solver.Record = func(s lfg.Step) {
			p.recordEvent(p.newFinishing(s), 0, Daughter(m.edge), 0)
			steps = append(steps, Waiver{p.Steps(), s.Constraint})
		}
		solver.Found = func(solution int, bindings []trace.Binding) {
			for _, i := range solver.Waived {
				p.waive(steps[i].Step, steps[i].Name)
			}
			accept(solution, bindings)
		}
		h := p.Workbench()
		root := p.LoadEdge(m.edge)
		h.Unify(root, h.Load(start.Term))
		solver.Solve(h, root)
		p.stopAtTermLimit(m.item)
	}
}

// Finisher returns a solver for the f-structure of an edge.
func (c *Chart) Finisher(id trace.EdgeID) *lfg.Solver {
	solver := &lfg.Solver{Grammar: c.Grammar.LFG, Sentence: &c.Input.Sentence, Tolerates: c.Options.Tolerance.Allows}
	if t := c.Options.Tolerance; t != nil {
		solver.Room = t.Budget - c.Edges[id].Violations()
	}
	return solver
}

// Finishes reports whether an edge would be a reading if it had the start category.
func (c *Chart) Finishes(id trace.EdgeID) (found bool) {
	if c.Grammar.LFG == nil {
		return true
	}
	solver, h := c.Finisher(id), c.Workbench()
	solver.Record, solver.Found = func(lfg.Step) {}, func(int, []trace.Binding) { found = true }
	solver.Solve(h, c.LoadEdge(id))
	return found
}
