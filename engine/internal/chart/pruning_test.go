package chart_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/view"
	"edgewise/internal/property"
	"edgewise/internal/treebank"
	"edgewise/trace"
)

func parserOf(t *testing.T, text string) *chart.Parser {
	t.Helper()
	g, err := grammar.Load(fstest.MapFS{"g": {Data: []byte(text)}}.Open, "g", grammar.Options{}, nil)
	if err != nil {
		t.Fatal(text, err)
	}
	return chart.NewParser(g, chart.Options{Strategy: chart.Strategies[0], Order: chart.Orders[0], Limits: chart.DefaultLimits, Exhaustive: true})
}

// results lists the count, and the first readings.
func results(r trace.Recording, most int) []string {
	list := []string{r.Summary().Count.String()}
	for i := range most {
		if reading, ok := r.Reading(i); ok {
			list = append(list, fmt.Sprint(reading.Tree, reading.Probability))
		}
	}
	return list
}

// comparePruned returns the readings' count, and how many edges the two charts have.
func comparePruned(t *testing.T, text, sentence string, beamEdges, readings int) (count trace.Count, whole, pruned int) {
	t.Helper()
	p := parserOf(t, text)
	r, err := pipeline.Parse(t.Context(), p, sentence)
	if err != nil {
		t.Fatal(err)
	}
	want, whole := results(r, readings), r.Summary().Edges
	r = view.New(p.ParsePruned(t.Context(), beamEdges))
	if got := results(r, readings); !slices.Equal(got, want) {
		t.Fatalf("%.2000s%q:\n got %s\nwant %s", text, sentence, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	return r.Summary().Count, whole, r.Summary().Edges
}

// The rules may be empty, cyclic, repeated or impossible, and may have words anywhere.
func TestPruningKeepsTheReadingsAndTheirCount(t *testing.T) {
	var finite, infinite int
	property.Check(t, func(rt *rapid.T) {
		text := "% start S\nS -> A B [0.3]\nA -> 'a' [0.2]\nB -> 'b' [0.7] | B A [0.1] | A B [0.1]\n"
		for range rapid.IntRange(2, 9).Draw(rt, "rules") {
			mother := rapid.SampledFrom([]string{"S", "A", "B", "C"}).Draw(rt, "mother")
			daughters := rapid.SliceOfN(rapid.SampledFrom([]string{"A", "'a'", "B", "S", "C", "'b'", "'a b'"}), 0, 4).Draw(rt, "daughters")
			probability := rapid.SampledFrom([]string{"0.1", "0.5", "0.01", "0.33", "0.0001", "0"}).Draw(rt, "probability")
			text += fmt.Sprintf("%s -> %s [%s]\n", mother, strings.Join(daughters, " "), probability)
		}
		words := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b"}), 0, 4).Draw(rt, "words")
		if rapid.Bool().Draw(rt, "fits") {
			words = append([]string{"a", "b"}, words...)
		}
		switch count, _, _ := comparePruned(t, text, strings.Join(words, " "), 1, 12); {
		case count.Infinite():
			infinite++
		case !count.Zero():
			finite++
		}
	})
	if min(finite, infinite) < 30 {
		t.Errorf("%d finite and %d infinite counts test too little", finite, infinite)
	}
}

func TestPruningATreebankGrammar(t *testing.T) {
	for _, acyclic := range []bool{false, true} {
		g := treebank.New(treebank.Shape{Seed: 2, Phrasal: 900, Lexical: 300, Acyclic: acyclic})
		count, whole, pruned := comparePruned(t, g.String(), g.Sentence(11), 100, 200)
		if count.Infinite() == acyclic || acyclic && count.N.IsUint64() || pruned*5 > whole {
			t.Errorf("%v readings; %d edges of %d are kept", count, pruned, whole)
		}
	}
}

func TestPruningCountsBeyondFloatingPoint(t *testing.T) {
	text := "S -> A0 S [0.5] | A0 [0.5]\nA60 -> 'a' [1]\n"
	for i := range 60 {
		text += fmt.Sprintf("A%d -> A%d [0.999] | B%[1]d [0.001]\nB%[1]d -> A%[2]d [1]\n", i, i+1)
	}
	if count, _, _ := comparePruned(t, text, strings.Repeat("a ", 18), 1, 0); count.N.BitLen() != 60*18+1 {
		t.Errorf("the count has %d bits", count.N.BitLen())
	}
}
