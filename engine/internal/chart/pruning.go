package chart

import (
	"context"
	"errors"

	"edgewise/engine/internal/beam"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A probabilistic grammar of treebank size has a chart that nobody could read, or wait
// for. So once its parse has taken crowdedSteps, that begins again, and makes only the
// edges of the most probable readings; see package beam.
const (
	crowdedSteps = 250_000
	// treebankRules is more than anyone writes by hand with probabilities.
	treebankRules = 500
	// beamEdges is enough for thousands of readings, and wideningFactor is how much
	// more is taken each time that those run out.
	beamEdges      = 2000
	wideningFactor = 4
)

// The beam's table is held to the limits on steps and edges, at these rates.
const sumsPerStep, numbersPerEdge = 200, 40

// A Pruning says how a chart was kept small.
type Pruning struct {
	// Beam is nil if the sentence has no reading. The chart is then left as far as it got.
	Beam *beam.Beam
	// Count is that of all the readings, in the chart or not.
	Count trace.Count
}

// mayPrune reports whether the readings depend on nothing but the rules' names and
// probabilities, and whether the user has left it to the parser how to find them.
func (p *Parser) mayPrune() bool {
	g := p.Grammar
	return g.Plain && g.Probabilistic && len(g.Rules) >= treebankRules && p.hooks == hooks{} && p.budget == 0 &&
		p.Options.Strategy == Strategies[0] && !p.Options.Exhaustive && p.Options.Goal.Category == ""
}

// isCrowded reports whether it is time to prune.
func (p *Parser) isCrowded() bool { return p.Steps() > p.crowdedAt }

// prune takes over a parse that is crowded.
func (p *Parser) prune(ctx context.Context, edges int) {
	limits := p.Options.Limits
	p.crowdedAt = never
	scores := beam.Score(p.Grammar, p.Input, func(sums, held int) bool {
		return ctx.Err() == nil && sums/sumsPerStep <= limits.Steps && held/numbersPerEdge <= max(limits.Edges, DefaultLimits.Edges)
	})
	switch {
	case scores == nil:
		p.run(ctx) // a sparse chart may still be within the limits
	case !scores.HasReading():
		p.Pruning = &Pruning{Count: trace.NoReadings()}
	default:
		b := scores.Beam(edges)
		count, counted := b.Count()
		p.fillWithin(ctx, &Pruning{b, count})
		if !counted && p.Stop == nil {
			p.Stop = &Stop{Limit: StepLimit, Cause: errors.New("the readings are too many to count")}
		}
	}
}

func (p *Parser) fillWithin(ctx context.Context, pruning *Pruning) {
	p.reset(p.Input)
	p.Pruning, p.beam = pruning, pruning.Beam
	p.fill(ctx)
}

// Widened returns a chart of the same sentence with more of its readings. It is nil if
// this one has them all, or if the limits allow no more.
func (c *Chart) Widened() *Chart {
	if c.beam == nil || c.beam.Whole || c.Stop != nil {
		return nil
	}
	p := NewParser(c.Grammar, c.Options)
	p.Input, p.Options.Progress = c.Input, nil
	p.fillWithin(context.Background(), &Pruning{c.beam.Beam(wideningFactor * c.beam.Size()), c.Pruning.Count})
	if p.Stop != nil {
		return nil
	}
	return &p.Chart
}

// HasAllUpTo reports whether the chart is sure to have each reading up to some cost.
func (c *Chart) HasAllUpTo(cost grammar.Cost) bool {
	return c.beam == nil || c.beam.Whole || cost <= c.beam.Best+c.beam.Margin
}

// Prunes reports whether the edge that reaches an item over a span is too improbable to be made.
func (c *Chart) Prunes(item grammar.ItemID, start, end uint16) bool {
	return c.beam != nil && !c.beam.Has(item, start, end)
}
