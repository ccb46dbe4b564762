package view

import (
	"fmt"
	"math/big"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// count is that of all the readings, also those that a pruned chart leaves out.
func (r *Recording) count() trace.Count {
	if p := r.chart.Pruning; p != nil && r.chart.Stop == nil {
		return p.Count
	}
	return r.forest.Count()
}

// pruningRemarks say what a pruned chart leaves out.
func (r *Recording) pruningRemarks() []string {
	p := r.chart.Pruning
	switch {
	case p == nil:
		return nil
	case p.Beam == nil:
		return []string{"The rules cannot make this sentence, so the chart, which would be very large, was left unfinished."}
	case p.Beam.Whole:
		return []string{"The whole chart would be very large, so this one has only the edges of the readings."}
	}
	remarks := []string{fmt.Sprintf(
		"The whole chart would be very large, so this one has only the edges of readings that are at least 1/%s as probable as the best.",
		big.NewFloat(min(p.Beam.Margin.Factor(), 1e300)).Text('g', 4))}
	if r.forest.Cycle == nil && r.count().Infinite() {
		remarks = append(remarks, "The readings are infinitely many, because of a cycle of rules in less probable ones.")
	}
	return remarks
}

// isBeyondBeam reports whether a pruned chart may lack readings that come before one
// of its own, or before the end of them.
func (r *Recording) isBeyondBeam(t forest.Reading) bool {
	if r.chart.Pruning == nil || r.narrowed {
		return false
	}
	if t.Tree == nil {
		return !r.chart.HasAllUpTo(grammar.HighestCost)
	}
	return !r.chart.HasAllUpTo(t.Cost)
}

// readingBeyondBeam finds a reading in a wider chart. No step of this one completes it,
// and those of its phrases that this one lacks have no edge.
func (r *Recording) readingBeyondBeam(i int) (trace.Reading, bool) {
	if !r.widened {
		r.widened = true
		if c := r.chart.Widened(); c != nil {
			r.wider = New(c)
		}
	}
	if r.wider == nil {
		return trace.Reading{}, false
	}
	reading, ok := r.wider.Reading(i)
	if ok {
		reading.Step = r.summary.Steps
		r.renumber(reading.Tree)
	}
	return reading, ok
}

type namedSpan struct {
	category string
	span     trace.Span
}

// renumber gives the nodes of a tree from another chart the edges of this one.
func (r *Recording) renumber(t *trace.Tree) {
	if r.phrases == nil {
		r.phrases = map[namedSpan]trace.EdgeID{}
		for id := trace.EdgeID(1); int(id) < len(r.chart.Edges); id++ {
			if e := &r.chart.Edges[id]; e.Complete() {
				r.phrases[namedSpan{r.chart.Category(id), e.Span()}] = id
			}
		}
	}
	if t.Edge != 0 {
		t.Edge = r.phrases[namedSpan{t.Label, t.Span}]
	}
	for _, child := range t.Children {
		r.renumber(child)
	}
}

// A widening is what a pruned chart needs to go on listing readings.
type widening struct {
	// wider is nil until it is needed, and after that if there is none.
	wider   *Recording
	widened bool
	phrases map[namedSpan]trace.EdgeID
}
