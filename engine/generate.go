package engine

import (
	"cmp"
	"context"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/formalism"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// GenerationStrategies lists the names of the strategies that generate from a meaning.
// The first is for any grammar. Each other is the default where it applies.
func GenerationStrategies() []string {
	return append([]string{chart.MeaningDriven}, formalism.Generators...)
}

// mostForms is more than the orders of seven modifiers.
const mostForms = 10_000

// Generate finds every way to say a meaning, and records every step. The goal is a
// meaning as a reading's Goal has it, with any category and a colon before it, as in
// "bark(cyril)" or "s-past : sleep~cat". Each reading of the recording has one of the
// forms. The strategy may be one of GenerationStrategies; one for parsing is passed over.
func (g *Grammar) Generate(ctx context.Context, goal string, options Options) (trace.Recording, error) {
	how := generate.Options{MostForms: cmp.Or(max(options.MostForms, 0), mostForms)}
	if slices.Contains(GenerationStrategies(), options.Strategy) {
		how.StrategyName, options.Strategy = options.Strategy, ""
	}
	var err error
	if how.Options, err = options.resolve(); err != nil {
		return nil, err
	}
	c, err := generate.Chart(ctx, g.compiled, goal, how)
	if err != nil {
		return nil, err
	}
	return view.New(c), nil
}
