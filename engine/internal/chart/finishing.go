package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A Finishing is the work of a Finisher on one edge that spans the sentence.
type Finishing struct {
	// Heap has the edge's category at Root.
	Heap     *fs.Heap
	Root     fs.Ref
	Sentence *trace.Sentence

	tolerance *grammar.Tolerance
	// room is how many violations a solution may have, and waivers has those of the
	// present one.
	room      int
	waivers   []Waiver
	solutions int
	record    func(relation.Note) (step int)
	accept    func(solution int, bindings []trace.Binding)
}

func (c *Chart) newFinishing(id trace.EdgeID, h *fs.Heap, root fs.Ref) *Finishing {
	f := &Finishing{Heap: h, Root: root, Sentence: &c.Input.Sentence, tolerance: c.Options.Tolerance}
	if f.tolerance != nil {
		f.room = f.tolerance.Budget - c.Edges[id].Violations()
	}
	return f
}

// Record takes a step, and reports whether the present solution goes on: it does
// unless the step failed and cannot be waived, or a limit has been reached.
func (f *Finishing) Record(n relation.Note) bool {
	if f.Heap.Err() != nil {
		return false
	}
	step := f.record(n)
	if n.Failed && f.MayWaive(n.Relaxes) {
		f.waivers = append(f.waivers, Waiver{step, n.Relaxes})
		return true
	}
	return !n.Failed
}

// MayWaive reports whether the present solution can be let off a constraint.
func (f *Finishing) MayWaive(constraint string) bool {
	return constraint != "" && len(f.waivers) < f.room && f.tolerance.Allows(constraint)
}

// Branch runs a function, and then takes back what it has waived.
func (f *Finishing) Branch(do func()) {
	before := len(f.waivers)
	do()
	f.waivers = f.waivers[:before]
}

// Accept makes a reading of what the heap holds.
func (f *Finishing) Accept(bindings []trace.Binding) {
	f.solutions++
	f.accept(f.solutions-1, bindings)
}

// EachSolution finishes an edge again, without steps. The edge's category is at root,
// and the heap holds each solution while found is called with its number.
func (c *Chart) EachSolution(id trace.EdgeID, h *fs.Heap, root fs.Ref, found func(solution int, bindings []trace.Binding)) {
	if c.finisher == nil {
		found(0, nil)
		return
	}
	f := c.newFinishing(id, h, root)
	f.record = func(relation.Note) int { return 0 }
	f.accept = found
	c.finisher.Finish(f)
}

// Finishes reports whether an edge would be a reading if it had the start category.
func (c *Chart) Finishes(id trace.EdgeID) (found bool) {
	h := c.Workbench()
	c.EachSolution(id, h, c.LoadEdge(id), func(int, []trace.Binding) { found = true })
	return found
}
