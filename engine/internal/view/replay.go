package view

import (
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Replay builds derivations again, on a heap of its own.
type Replay struct {
	*Recording
	Heap *fs.Heap
	// uses are the rules on the heap, in the order of their places.
	uses   []use
	baseOf map[*forest.Tree]fs.Ref
	// solutions has the places of each solution of goals, and of the rule that had them.
	solutions []solved
	variables *fs.VariableNames
	// meanings, unless nil, gets that of each node before anything above adds to it.
	meanings map[*forest.Tree]string
	// fresh counts the @x variables, if they are numbered anew.
	fresh *int
}

type solved struct {
	use
	from, to fs.Ref
}

// A use is one rule on the heap.
type use struct {
	base fs.Ref
	rule trace.RuleID
	// edge is 0 for a rule that has found nothing yet.
	edge trace.EdgeID
	// ofType, unless nil, is on the heap in place of a rule.
	ofType *Type
}

func (r *Recording) newReplay() *Replay {
	h := fs.NewHeap(r.g.Symbols, r.chart.Options.Limits.TermSize)
	h.Trace()
	return &Replay{
		Recording: r,
		Heap:      h,
		baseOf:    map[*forest.Tree]fs.Ref{},
		variables: fs.NewVariableNames(),
	}
}

// LoadRule puts a rule on the heap as it is written, as that of an edge or of none.
func (p *Replay) LoadRule(rule trace.RuleID, edge trace.EdgeID) fs.Ref {
	base := p.Heap.LoadWritten(p.g.Rules[rule].Term, p.g.Rules[rule].Origins)
	p.uses = append(p.uses, use{base: base, rule: rule, edge: edge})
	return base
}

func (p *Replay) loadType(t *Type) fs.Ref {
	base := p.Heap.LoadWritten(t.Term, t.Origins)
	p.uses = append(p.uses, use{base: base, ofType: t})
	return base
}

func (p *Replay) loadEdge(id trace.EdgeID) fs.Ref {
	return p.loadTree(forest.TreeOf(p.chart, id, p.chart.FirstDerivation(id)))
}

func (p *Replay) loadSolution(t *forest.Tree, base fs.Ref) fs.Ref {
	term := p.chart.Term(t.Solution)
	solution := p.Heap.Load(term)
	p.solutions = append(p.solutions, solved{use{base, t.Rule, t.Daughter.Edge(), nil}, solution, solution + fs.Ref(len(term))})
	return solution
}

// loadTree returns the place of the tree's mother. Its daughters follow that.
func (p *Replay) loadTree(t *forest.Tree) fs.Ref {
	base := p.LoadRule(t.Rule, t.Daughter.Edge())
	p.baseOf[t] = base
	// What generation chose a rule for is known before its daughters are.
	if t.Solution != 0 && p.chart.CoversParts() && len(t.Children) < p.g.Rules[t.Rule].Length {
		p.Heap.Merge(base, p.loadSolution(t, base))
	}
	for i, child := range t.Children {
		if child.Rule != 0 {
			p.Heap.Merge(base+fs.Ref(i+1), p.loadTree(child))
		}
	}
	if rule := &p.g.Rules[t.Rule]; len(t.Children) == rule.Length {
		for i, r := range rule.Fresh {
			p.Heap.Merge(base+r, chart.NewFreshVariable(p.Heap, p.freshNumber(t, i)))
		}
		if rule.Word != fs.None {
			word := p.g.WordOf(rule, &p.summary.Sentence, p.chart.Span(t.Daughter))
			p.Heap.Merge(base+rule.Word, p.Heap.NewAtom(p.g.WordNumbers[word]))
		}
		if t.Solution != 0 {
			solution := p.loadSolution(t, base)
			for i, root := range rule.SolvedRoots(base) {
				p.Heap.Merge(root, solution+fs.Ref(i))
			}
		}
		if rule.IsFree() {
			side, moved := p.displacement(rule, base, t.Children[0].Daughter.Edge(), t.Children[1].Daughter.Edge())
			p.Heap.Merge(p.chart.Placement(p.Heap, rule, base, side, moved))
		}
	}
	if p.meanings != nil {
		p.meanings[t] = p.meaning(base, p.viewer())
	}
	return base
}

func (p *Replay) freshNumber(t *forest.Tree, i int) int {
	if p.fresh != nil {
		*p.fresh++
		return *p.fresh
	}
	e := &p.chart.Edges[t.Daughter.Edge()]
	return p.chart.FreshNumber(t.Rule, i, e.Start, e.End)
}

// newTreeReplay is newReplay for a tree that will be shown.
func (r *Recording) newTreeReplay() *Replay {
	p := r.newReplay()
	if grammar.Find[MeaningFinder](r.g) != nil {
		p.meanings = map[*forest.Tree]string{}
	}
	return p
}

// Base returns the place of a node's mother. Its daughters follow that.
func (p *Replay) Base(t *forest.Tree) fs.Ref { return p.baseOf[t] }

// MeaningOf returns a node's meaning before anything above added to it, if the grammar
// has a MeaningFinder.
func (p *Replay) MeaningOf(t *forest.Tree) string { return p.meanings[t] }

// Roots lists the mother, and the arguments of the goals, of each rule on the heap.
func (p *Replay) Roots() (roots []fs.Ref) {
	for _, u := range p.uses {
		roots = append(roots, p.g.Rules[u.rule].SolvedRoots(u.base)...)
	}
	return roots
}

// viewer returns a viewer of the heap as it is now.
func (p *Replay) viewer() *fs.Viewer { return fs.NewViewer(p.Heap, p, p.variables) }
