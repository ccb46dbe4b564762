package chart

import "context"

// ParsePruned parses the last sentence again, with a beam of some size, however small the chart is.
func (p *Parser) ParsePruned(ctx context.Context, edges int) *Chart {
	p.reset(p.Input)
	p.prune(ctx, edges)
	return &p.Chart
}

// DiscardSteps makes the parser only count its steps.
func (p *Parser) DiscardSteps(discards bool) { p.steps.discards = discards }

// NewCells counts those of the terms that the last parse has added.
func (p *Parser) NewCells() int { return p.terms.Cells() - p.earlierCells }
