// Package generate is the way of a meaning through the engine: it has a formalism read
// the goal, and the chart find the forms; see chart.MeaningDriven.
//
// It knows one kind of meaning itself, which is the term that the core's own rules build
// under SEM. A formalism with meanings of another kind is a Reader.
package generate

import (
	"context"
	"errors"
	"fmt"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
)

// A Reader is a grammar.Part whose readings have meanings that can be generated from. It
// also gives each reading the Goal that asks for its meaning.
type Reader interface {
	// ReadGoal may report what is wrong to the request, in place of an error.
	ReadGoal(r *Request) (chart.Goal, error)
}

// A Director is a grammar.Part with a strategy of its own; see chart.Director. That is the
// default for each goal that it takes.
type Director interface {
	Strategy() string
	Takes(r *Request) bool
	Direct(ctx context.Context, p *chart.Parser, r *Request) (*chart.Chart, error)
}

// A Loosener is a chart.Meaning that can be taken less strictly, if nothing has just that.
type Loosener interface {
	// Loosen may return nil. The remark is a sentence about the forms of the looser meaning.
	Loosen() (looser chart.Meaning, remark string)
}

// Options say how to generate.
type Options struct {
	chart.Options
	// StrategyName may be empty.
	StrategyName string
	MostForms    int
}

var errFreeRules = errors.New("generating from a meaning needs rules whose daughters stand side by side, and this grammar has discontinuous phrases")

// Chart makes that of all the ways to say what a text asks for.
func Chart(ctx context.Context, g *grammar.Grammar, text string, options Options) (*chart.Chart, error) {
	request, err := newRequest(g, text)
	if err != nil {
		return nil, err
	}
	director, chosen := grammar.Find[Director](g), options.StrategyName
	if director != nil && (chosen == "" || chosen == director.Strategy()) && director.Takes(request) {
		return director.Direct(ctx, chart.NewParser(g, options.Options), request)
	}
	if chosen != "" && chosen != chart.MeaningDriven {
		return nil, fmt.Errorf("the strategy %s cannot generate from this goal with this grammar; choose %s", chosen, chart.MeaningDriven)
	}
	goal, err := readGoal(request)
	if err != nil {
		return nil, err
	}
	goal.MostForms = options.MostForms
	return generate(ctx, g, goal, options.Options)
}

func readGoal(r *Request) (goal chart.Goal, err error) {
	if reader := grammar.Find[Reader](r.Grammar); reader != nil {
		goal, err = reader.ReadGoal(r)
	} else {
		goal.Meaning, err = ReadTerm(r, TermGrammar{Find: r.Grammar.SEM})
		goal.Category = r.ReadCategory()
	}
	switch {
	case err != nil:
		return goal, err
	case len(r.Grammar.FreeRules) > 0:
		return goal, errFreeRules
	}
	return goal, r.Problems.Err()
}

// generate tries a looser meaning if that of the goal has no form. Where neither has, the
// looser one shows better what is in the way.
func generate(ctx context.Context, g *grammar.Grammar, goal chart.Goal, options chart.Options) (*chart.Chart, error) {
	strict, err := chart.NewParser(g, options).Generate(ctx, goal)
	loosener, canLoosen := goal.Meaning.(Loosener)
	if err != nil || len(strict.Roots) > 0 || strict.Stop != nil || !canLoosen {
		return strict, err
	}
	var remark string
	goal.Meaning, remark = loosener.Loosen()
	if goal.Meaning == nil {
		return strict, nil
	}
	loose, err := chart.NewParser(g, options).Generate(ctx, goal)
	if err == nil && len(loose.Roots) > 0 {
		loose.Generation.Remarks = append(loose.Generation.Remarks, remark)
	}
	return loose, err
}
