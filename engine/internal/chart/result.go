package chart

import (
	"cmp"
	"math"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A Root is an edge that was accepted as a reading at some step.
type Root struct {
	Edge trace.EdgeID
	Step int
	// Solution numbers the solutions that a Finisher found for the edge.
	Solution int
	// Violations counts those of each of its readings.
	Violations int
	// Bindings are those of the solution.
	Bindings []trace.Binding
}

// startOf returns the first start category that an edge is of or, failing that,
// the first that it is most like.
func (p *Parser) startOf(m member) (start *grammar.Rule, ok bool) {
	g := p.Grammar
	if p.sketcher != nil {
		return p.typedStartOf(m)
	}
	for id := range g.Starts {
		rule := &g.Rules[id]
		if g.RuleOf(m.item).Mother != rule.Mother {
			continue
		}
		if p.advance(match{item: rule.First, right: m.term}, 0, m.end).ok {
			return rule, true
		}
		if start == nil && (g.Namer == nil || p.MayBe(m.edge, id)) {
			start = rule
		}
	}
	return cmp.Or(start, &g.Rules[g.Start]), false
}

// typedStartOf is startOf where the likeness is in how few clashes there are. Counting
// them also shows when there is no need to unify.
func (p *Parser) typedStartOf(m member) (nearest *grammar.Rule, ok bool) {
	fewest := math.MaxInt
	for id := range p.Grammar.Starts {
		rule, clashes := &p.Grammar.Rules[id], p.startClashes(id, m, fewest)
		if clashes == 0 && p.advance(match{item: rule.First, right: m.term}, 0, m.end).ok {
			return rule, true
		}
		if clashes < fewest {
			nearest, fewest = rule, max(clashes, 1)
		}
	}
	return nearest, false
}

// startClashes counts those of an edge with a start category, up to some number.
func (p *Parser) startClashes(start trace.RuleID, m member, most int) (clashes int) {
	h := p.Workbench()
	h.Force(h.Load(p.Grammar.Rules[start].Term), h.Load(p.terms.Term(m.term)), func(fs.Event) bool {
		clashes++
		return clashes < most
	})
	return clashes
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
	case p.finisher == nil:
		accept(0, nil)
	default:
		h := p.Workbench()
		root := p.LoadEdge(m.edge)
		h.Unify(root, h.Load(start.Term))
		f := p.newFinishing(m.edge, h, root)
		f.record = func(n relation.Note) int {
			p.recordEvent(p.newNote(n), 0, Daughter(m.edge), 0)
			return p.Steps()
		}
		f.accept = func(solution int, bindings []trace.Binding) {
			for _, w := range f.waivers {
				p.waive(w.Step, w.Name)
			}
			accept(solution, bindings)
		}
		p.finisher.Finish(f)
		p.stopAtTermLimit(m.item)
	}
}
