package engine

import (
	"cmp"
	"context"
	"errors"

	"edgewise/engine/internal/brackets"
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// InduceOptions say how to take the trees of a treebank.
type InduceOptions struct {
	// Simplify leaves out empty elements, function tags and indices.
	Simplify bool
}

// Induce counts the rules in some files of bracketed trees, and returns the text of a
// probabilistic grammar. Its errors are like those of Load.
func Induce(treebank []Source, options InduceOptions) (string, error) {
	if len(treebank) == 0 {
		return "", errors.New("there are no trees to count")
	}
	var tally brackets.Tally
	for _, from := range treebank {
		file, err := source.Read(from.opener(), from.Name, from.Encoding)
		if err != nil {
			return "", err
		}
		problems := &source.Problems{Set: &source.Set{}}
		problems.Set.Add(file)
		for _, tree := range brackets.Read(file, problems) {
			if options.Simplify {
				tree = tree.Simplified()
			}
			tally.Add(tree)
		}
		if err := problems.Err(); err != nil {
			return "", err
		}
	}
	return tally.Grammar(), nil
}

// SentenceOf returns the words of a tree in labelled brackets. It reports false for a text
// that is no tree but a sentence, and returns that as it is.
func (g *Grammar) SentenceOf(text string) (sentence string, isTree bool, err error) {
	tree, err := brackets.Given(g.compiled, text)
	if tree == nil {
		return text, false, err
	}
	return tree.For(g.compiled).Sentence(), true, nil
}

// whyNotTree names the first bracket that is not built, and goes on to ask why there is no such phrase.
func (g *Grammar) whyNotTree(ctx context.Context, inquiry Inquiry, options Options) (trace.Explanation, error) {
	tree, err := brackets.Given(g.compiled, inquiry.Tree)
	if tree == nil {
		return trace.Explanation{}, cmp.Or(err, errors.New("expected one tree, such as (S (NP Kim) (VP sleeps))"))
	}
	tree = tree.For(g.compiled)
	chartOptions, err := options.resolve()
	if err != nil {
		return trace.Explanation{}, err
	}
	r, err := pipeline.Parse(ctx, chart.NewParser(g.compiled, chartOptions), tree.Sentence())
	if err != nil {
		return trace.Explanation{}, err
	}
	if stopped := r.Summary().Stopped; stopped != "" {
		return trace.Explanation{Remark: stopped}, nil
	}
	miss, err := tree.Missing(ctx, r)
	if miss == nil {
		return trace.Explanation{Remark: "The tree is among the readings. The sentence has " + r.Summary().Count.Readings() + "."}, err
	}
	e := trace.Explanation{Diagnoses: []trace.Diagnosis{miss.Diagnosis}}
	if miss.Further == nil {
		return e, nil
	}
	further, err := g.Diagnose(ctx, Inquiry{Sentence: tree.Sentence(), Question: *miss.Further, Suite: inquiry.Suite}, options)
	e.Diagnoses = append(e.Diagnoses, further.Diagnoses...)
	return e, err
}
