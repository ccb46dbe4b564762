package engine_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/internal/treebank"
	"edgewise/trace"
)

// BenchmarkTreebank finds the best tree of 40 words.
func BenchmarkTreebank(b *testing.B) {
	acyclic := treebank.Large
	acyclic.Acyclic = true
	for name, shape := range map[string]treebank.Shape{"cyclic": treebank.Large, "acyclic": acyclic} {
		b.Run(name, func(b *testing.B) {
			made := treebank.New(shape)
			g, sentence := load(b, made.String()), made.Sentence(40)
			for b.Loop() {
				r := parse(b, g, sentence, engine.Options{})
				if _, ok := r.Reading(0); !ok || r.Summary().Stopped != "" {
					b.Fatal("no best tree:", r.Summary().Stopped)
				}
			}
		})
	}
}

func TestALargeTreebankParseIsPruned(t *testing.T) {
	made := treebank.New(treebank.Shape{Seed: 1, Phrasal: 3000, Lexical: 1000})
	g, sentence := load(t, made.String()), made.Sentence(25)
	r := parse(t, g, sentence, engine.Options{})
	s := r.Summary()
	matchFile(t, "treebank.txt", fmt.Sprintf("4000 rules, 25 words: %d edges, %d steps\n", s.Edges, s.Steps))
	if !s.Count.Infinite() || s.Stopped != "" || !strings.Contains(strings.Join(s.Remarks, " "), "as probable as the best") {
		t.Errorf("%v readings: %s %q", s.Count, s.Stopped, s.Remarks)
	}
	if list := readings(r); len(list) != 200 || list[199].Probability.Cmp(list[0].Probability) > 0 {
		t.Errorf("%d readings are listed", len(list))
	}
	if why, err := g.WhyNot(t.Context(), sentence, trace.Question{Category: "P9", Span: trace.Span{Start: 3, End: 20}}, engine.Options{}); !strings.Contains(why.Remark, "most probable") {
		t.Errorf("an improbable phrase is explained by %+v, %v", why, err)
	}
	if s := parse(t, g, sentence+" unheard", engine.Options{}).Summary(); !s.Count.Zero() || s.Stopped != "" {
		t.Errorf("with an unknown word there are %v readings: %s", s.Count, s.Stopped)
	}
}

func TestRandomSentencesFollowTheProbabilities(t *testing.T) {
	const seeds = 400
	for text, want := range map[string]map[string]float64{
		"S -> 'a' [0.7] | S 'b' [0.2] | 'c' [0.1] | 'd' [0]": {"a": 0.7, "c": 0.1, "a b": 0.14},
		// What the features rule out is drawn again.
		"S -> A[F=?x] A[F=?x] [1]\nA[F=p] -> 'a' [0.75]\nA[F=q] -> 'b' [0.25]": {"a a": 0.9, "b b": 0.1},
	} {
		g, got := load(t, text), map[string]float64{}
		for seed := range uint64(seeds) {
			_, err := g.Sample(t.Context(), engine.SampleOptions{Random: true, Seed: seed}, engine.Options{}, func(sentence string) bool {
				got[sentence] += 1.0 / seeds
				return false
			})
			if err != nil {
				t.Fatal(err)
			}
		}
		for sentence, share := range want {
			if math.Abs(got[sentence]-share) > 0.05 || got["d"] > 0 {
				t.Errorf("%s gives %v, want %v", text, got, want)
			}
		}
	}
}
