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
	return g.Diagnose(ctx, Inquiry{Sentence: sentence, Question: question}, options)
}

// An Inquiry is a question about a sentence, with what helps to answer it.
type Inquiry struct {
	Sentence string
	Question trace.Question
	// Tree, unless empty, is asked about in their place. It is in labelled brackets.
	Tree string
	// Suite, unless nil, has the sentences by which mends are judged.
	Suite *Suite
	// Progress, unless nil, is given the answers so far while the search goes on.
	Progress func(trace.Explanation)
}

func (q Inquiry) request(options Options) diagnose.Request {
	request := diagnose.Request{Sentence: q.Sentence, Question: q.Question, Patience: options.patience(), Progress: q.Progress}
	if q.Suite != nil {
		request.Suite = q.Suite.items
	}
	return request
}

// Diagnose is WhyNot with more to go by. If the context ends first, it returns the answers
// so far with the context's error.
func (g *Grammar) Diagnose(ctx context.Context, inquiry Inquiry, options Options) (trace.Explanation, error) {
	subject, err := g.subject(options)
	if err != nil {
		return trace.Explanation{}, err
	}
	if inquiry.Tree != "" {
		return g.whyNotTree(ctx, inquiry, options)
	}
	return diagnose.WhyNot(ctx, subject, inquiry.request(options))
}

// WhyLost names the parts of an edit that cost a sentence readings that it had in an older
// grammar. It gives no diagnosis if the sentence has lost none.
func (g *Grammar) WhyLost(ctx context.Context, old *Grammar, inquiry Inquiry, options Options) (trace.Explanation, error) {
	subject, err := g.subject(options)
	if err != nil {
		return trace.Explanation{}, err
	}
	return diagnose.WhyLost(ctx, subject, old.compiled, inquiry.request(options))
}

// A Problem is an error in a grammar, or a likely mistake.
type Problem struct {
	IsError bool
	Source  trace.Location
	Message string
	// Excerpt is the line, and under it a caret.
	Excerpt string
	// Mend is nil unless one change is far likelier than any other. It has not been tried.
	Mend *trace.Mend
}

func publicProblem(set *source.Set, p source.Problem, isError bool) Problem {
	_, excerpt, _ := strings.Cut(set.Show(p), "\n")
	return Problem{IsError: isError, Source: set.Location(p.Pos), Message: p.Message, Excerpt: excerpt}
}

// Problems lists those that an error of Load is made of. It is empty for any
// other error, such as a file that cannot be read.
func Problems(err error) (list []Problem) {
	if problems, ok := errors.AsType[*source.Problems](err); ok {
		for _, p := range problems.List {
			list = append(list, publicProblem(problems.Set, p, true))
		}
	}
	return list
}

// UnlistedProblems counts those of an error of Load that are too many for Problems to list.
func UnlistedProblems(err error) int {
	if problems, ok := errors.AsType[*source.Problems](err); ok {
		return problems.More()
	}
	return 0
}

// mostMendedProblems bounds the work of Check, as each mend takes a pass over its file.
const mostMendedProblems = 500

// Check lists the likely mistakes in the grammar.
func (g *Grammar) Check() []Problem {
	sources, problems := g.compiled.Sources, []Problem{}
	for i, finding := range lint.Check(g.compiled) {
		p := publicProblem(sources, finding.Problem, false)
		if finding.Change != nil && i < mostMendedProblems {
			p.Mend = new(finding.Change.Mend(sources))
		}
		problems = append(problems, p)
	}
	return problems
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
