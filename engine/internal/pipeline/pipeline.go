// Package pipeline is the way of a sentence through the engine.
package pipeline

import (
	"context"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/view"
)

// Parse splits a sentence into tokens, parses those, and returns a view of the chart.
// That is valid until the parser is used again.
func Parse(ctx context.Context, parser *chart.Parser, sentence string) (*view.Recording, error) {
	tokens, err := lattice.Build(parser.Grammar, sentence, parser.Options.Tolerance)
	if err != nil {
		return nil, err
	}
	c, err := parser.Parse(ctx, tokens)
	if err != nil {
		return nil, err
	}
	return view.New(c), nil
}
