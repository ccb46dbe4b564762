package chart

import (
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
}

// A Finishing is a step in solving an f-structure.
type Finishing struct{ lfg.Step }

func (Finishing) detail() {}

func (p *Parser) newFinishing(s lfg.Step) grammar.ItemID {
	return p.newEvent(Event{s.Kind, s.Failed, s.Rule, Finishing{s}})
}

// judge decides whether an edge over the whole sentence is a reading.
func (p *Parser) judge(m member) {
	start := &p.Grammar.Rules[p.Grammar.Start]
	ok := p.Grammar.RuleOf(m.item).Mother == start.Mother &&
		p.advance(match{item: start.First, right: m.term}, 0, m.end).ok
	step := newStep(trace.Result, ByFundamentalRule, 0, Daughter(m.edge), start.First)
	accept := func(solution int, _ []trace.Binding) {
		p.steps.add(step)
		p.Roots = append(p.Roots, Root{m.edge, p.Steps(), solution})
	}
	switch {
	case !ok:
		p.steps.add(step.as(trace.Result, false))
	case p.Grammar.LFG == nil:
		accept(0, nil)
	default:
		solver := lfg.Solver{Grammar: p.Grammar.LFG, Sentence: &p.Input.Sentence, Found: accept, Record: func(s lfg.Step) {
			p.recordEvent(p.newFinishing(s), 0, Daughter(m.edge), 0)
		}}
		h := p.Workbench()
		root := p.LoadEdge(m.edge)
		h.Unify(root, h.Load(start.Term))
		solver.Solve(h, root)
		p.stopAtTermLimit(m.item)
	}
}
