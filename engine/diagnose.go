package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/sample"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// WhyNot says why a parse of the sentence does not find something. The steps that
// it names are those of Parse with the same options.
func (g *Grammar) WhyNot(ctx context.Context, sentence string, question trace.Question, options Options) (trace.Explanation, error) {
	chartOptions, err := options.resolve()
	if err != nil {
		return trace.Explanation{}, err
	}
	return diagnose.WhyNot(ctx, g.compiled, chartOptions, sentence, question)
}

// A Problem is an error in a grammar, or a likely mistake.
type Problem struct {
	IsError bool
	Source  trace.Location
	Message string
	// Excerpt is the line, and under it a caret.
	Excerpt string
}

func publicProblems(set *source.Set, list []source.Problem, isError bool) []Problem {
	problems := make([]Problem, len(list))
	for i, p := range list {
		_, excerpt, _ := strings.Cut(set.Show(p), "\n")
		problems[i] = Problem{isError, set.Location(p.Pos), p.Message, excerpt}
	}
	return problems
}

// Problems lists those that an error of Load is made of. It is empty for any
// other error, such as a file that cannot be read.
func Problems(err error) []Problem {
	if problems, ok := errors.AsType[*source.Problems](err); ok {
		return publicProblems(problems.Set, problems.List, true)
	}
	return nil
}

// Check lists the likely mistakes in the grammar.
func (g *Grammar) Check() []Problem {
	return publicProblems(g.compiled.Sources, lint.Check(g.compiled), false)
}

// SampleOptions say which sentences of a grammar to list.
type SampleOptions struct {
	// Random picks them by the Seed. Otherwise the shortest come first.
	Random bool
	Seed   uint64
	// Through, unless empty, names a rule that they must use, as a switch would.
	Through string
	// Longest bounds their words, or morphemes. If it is 0, it is 10 at random and else 30.
	Longest int
}

// Sample calls yield with one sentence of the grammar after another, until that
// returns false. It reports whether the search may have passed some over.
func (g *Grammar) Sample(ctx context.Context, which SampleOptions, options Options, yield func(sentence string) bool) (partial bool, err error) {
	chartOptions, err := options.resolve()
	if err != nil {
		return false, err
	}
	if which.Longest < 0 || which.Longest > grammar.MaxWords {
		return false, fmt.Errorf("the longest sentence must have from 1 to %d words", grammar.MaxWords)
	}
	o := sample.Options{Longest: cmp.Or(which.Longest, 30)}
	if which.Random {
		o.Random, o.Longest = rand.New(rand.NewPCG(which.Seed, 0)), cmp.Or(which.Longest, 10)
	}
	if which.Through != "" {
		if o.Through, err = g.compiled.RulesNamed(which.Through); err != nil {
			return false, err
		}
	}
	s := sample.New(ctx, g.compiled, chartOptions, o)
	s.All(yield)
	return s.Partial, ctx.Err()
}
