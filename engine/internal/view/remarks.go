package view

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/chart"
)

// mostUnknown bounds the unknown words that are named, as each takes a search
// of the lexicon.
const mostUnknown = 10

func (r *Recording) remarks() []string {
	var remarks, unknown []string
	for _, token := range r.chart.Input.Tokens {
		if token.Symbol == 0 && len(unknown) < mostUnknown && !slices.Contains(unknown, token.Text) {
			unknown = append(unknown, token.Text)
			remarks = append(remarks, r.chart.Input.Unknown(r.g, token))
		}
	}
	if r.chart.Generation != nil {
		return r.generationRemarks()
	}
	if r.forest.Size() == 0 {
		remarks = append(remarks, r.lastObstacles()...)
		remarks = append(remarks, r.typedObstacles()...)
	}
	if cycle := r.forest.Cycle; cycle != nil {
		remarks = append(remarks, "The readings are infinitely many, because of a cycle through "+r.ruleList(cycle)+".")
	}
	return append(remarks, r.pruningRemarks()...)
}

// mostObstacles bounds the reasons that are given for there being no reading.
const mostObstacles = 4

// lastObstacles says why the checks with stages refused what they did. Those that
// came furthest say most.
func (r *Recording) lastObstacles() (reasons []string) {
	furthest := 1
	for n := range r.chart.Notes {
		if !n.Failed || n.Stage < furthest {
			continue
		}
		text := r.describeNote(n).Text
		if n.Stage > furthest {
			reasons, furthest = nil, n.Stage
		}
		if len(reasons) < mostObstacles && !slices.Contains(reasons, text) {
			reasons = append(reasons, text)
		}
	}
	return reasons
}

var limitFlags = map[chart.Limit]string{
	chart.EdgeLimit: "--max-edges", chart.StepLimit: "--max-steps", chart.TermLimit: "--max-term",
}

func (r *Recording) stopped() string {
	stop := r.chart.Stop
	if stop == nil {
		return ""
	}
	work := "parse"
	if r.chart.Generation != nil {
		work = "generation"
	}
	text := fmt.Sprintf("The %s stopped: %v (%s).", work, stop.Cause, limitFlags[stop.Limit])
	if stop.Limit == chart.Endless {
		return fmt.Sprintf("The parse stopped: %v. The loop goes through %s.", stop.Cause, r.ruleList(stop.Rules))
	}
	if len(stop.Rules) > 0 {
		text += " It was busy with " + r.ruleList(stop.Rules) + "."
	}
	return text
}
