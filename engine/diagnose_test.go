package engine_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/property"
	"edgewise/trace"
)

const owls = "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'owls'\nV[NUM=sg] -> 'hoots'\nV[NUM=pl] -> 'hoot'"

func sample(t *testing.T, g *engine.Grammar, which engine.SampleOptions, most int) (list []string) {
	t.Helper()
	if _, err := g.Sample(t.Context(), which, engine.Options{}, func(s string) bool {
		list = append(list, s)
		return len(list) < most
	}); err != nil {
		t.Fatal(err)
	}
	return list
}

// Narrowing the forest must agree with listing the readings and looking at each.
func TestDiscriminantsNarrowExactly(t *testing.T) {
	whole := parse(t, load(t, attachments), boxes(5), engine.Options{})
	property.Check(t, func(rt *rapid.T) {
		for r := whole; r.Summary().Count.String() != "1"; {
			comparer, _ := r.(trace.Comparer)
			d := rapid.SampledFrom(comparer.Discriminants()).Draw(rt, "discriminant")
			with, without := comparer.Narrow(d.Text, true), comparer.Narrow(d.Text, false)
			trees := func(r trace.Recording) (list []string) {
				for _, reading := range readings(r) {
					list = append(list, reading.Tree.String())
				}
				return slices.Sorted(slices.Values(list))
			}
			if got := slices.Sorted(slices.Values(append(trees(with), trees(without)...))); !slices.Equal(got, trees(r)) || strconv.Itoa(len(trees(with))) != d.Count.String() {
				rt.Fatalf("%s has the count %v, and splits %v readings into %d and %d", d.Text, d.Count, r.Summary().Count, len(trees(with)), len(trees(without)))
			}
			r = rapid.SampledFrom([]trace.Recording{with, without}).Draw(rt, "side")
		}
	})
}

func TestAMendIsTriedBeforeItIsOffered(t *testing.T) {
	g := load(t, "S -> NP 'ran'\nNP -> Det N[NUM=?n]\nDet[NUM=sg] -> 'a'\nDet[NUM=pl] -> 'two'\nN[NUM=sg] -> 'dog'\nN[NUM=pl] -> 'dogs' | 'cats'")
	suite, err := engine.LoadSuite(inMemory("a dog ran\ntwo dogs ran\n*a dogs ran\n*two dog ran"))
	if err != nil {
		t.Fatal(err)
	}
	var outcomes []engine.Outcome
	if err := g.Test(t.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) { outcomes = append(outcomes, o) }); err != nil {
		t.Fatal(err)
	}
	suspects, err := g.Suspects(t.Context(), outcomes, engine.Options{})
	if want := "On line 2, make Det and N share NUM. That fixes 'a dogs ran' and 1 more and breaks nothing."; err != nil || !strings.HasPrefix(suspects[0].Message, want) {
		t.Errorf("the suspects are %+v, %v", suspects, err)
	}
	if count, unused := g.Unused(outcomes, 5); count != 1 || unused[0].Text != "N → 'cats'" {
		t.Errorf("the unused rules are %+v", unused)
	}
}

func TestSamplesParseInEveryFormalism(t *testing.T) {
	for _, files := range grammars.All() {
		g, which := bundled(t, files.Name), engine.SampleOptions{Random: true, Seed: 5, Longest: 4}
		list := sample(t, g, which, 5)
		if len(list) != 5 || !slices.Equal(list, sample(t, g, which, 5)) {
			t.Errorf("%s gives %q, or not the same again", files.Name, list)
		}
		for _, sentence := range list {
			if parse(t, g, sentence, engine.Options{}).Summary().Count.Zero() {
				t.Errorf("%q has no reading", sentence)
			}
		}
	}
	if got := sample(t, load(t, owls), engine.SampleOptions{}, 10); !slices.Equal(got, []string{"owls hoot"}) {
		t.Errorf("the grammar generates %q", got)
	}
	g := load(t, "S -> 'a' | 'b' S | T\nrule rare: T -> 'c' 'c' 'c'")
	if got := sample(t, g, engine.SampleOptions{Through: "rare"}, 2); !slices.Equal(got, []string{"c c c", "b c c c"}) {
		t.Errorf("through rare: %q", got)
	}
}

func TestCheckFindsStudentsMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"S -> Noun Verb\nNuon -> 'a'\nVerb -> 'b'":                             "1:6: Noun is used, but no rule or entry makes it; did you mean Nuon?",
		"S -> N[NUM=sg]\nN[NUM=?sg] -> 'a'":                                    "2:7: nothing binds the variable ?sg, so it allows any value; did you mean sg?",
		"S[NUM=?n] -> N\nN -> 'a'":                                             "1:7: nothing on the right side binds the variable ?n",
		"S -> 'a'\nS -> 'a'":                                                   "2:1: this is a duplicate of the rule on line 1",
		"S -> N[NUM=sg]\nN[Num=sg] -> 'a'":                                     "2:7: the feature Num is another than NUM",
		"S -> N[T=past] N[T=past]\nN[T=psat] -> 'a'":                           "2:5: the value psat of T is another than past",
		"S -> N[T=pl] N[T=pl]\nN[T=plural] -> 'a'":                             "2:5: the value plural of T is another than pl",
		"lfg S -> N: (^ OJB)=!; N: (^ OBJ)=!\nlfg N -> 'a': (^ PRED)='a<OBJ>'": "1:16: the feature OJB is another than OBJ",
		"S -> 'a' | ''":                                                        "1:12: '' is a word that no sentence can have",
		"S -> 'a' [0.5] | 'b' [0.4]":                                           "1:1: the probabilities of S sum to 0.9",
		"S -> 'a' [0.5] | 'b'":                                                 "1:18: this rule has no probability",
		"S -> A | 'a'\nA -> S B\nB ->":                                         "1:1: there is a cycle through S → A (line 1) and A → S B (line 2)",
		"S -> A[F=1]\nA[F=?f] -> A[F=?f] | 'a'":                                "2:1: there is a cycle",
		"S -> A[BAR=1]\nA[BAR=1] -> A[BAR=0]\nA[BAR=0] -> 'a'":                 "",
	} {
		var got []string
		for _, p := range load(t, text).Check() {
			got = append(got, fmt.Sprintf("%d:%d: %s", p.Source.Line, p.Source.Column, p.Message))
		}
		if all := strings.Join(got, "\n"); !strings.HasPrefix(all, want) || want == "" && all != "" {
			t.Errorf("%q gives\n%s\nwant %s", text, all, want)
		}
	}
	for _, files := range grammars.All() {
		if problems := bundled(t, files.Name).Check(); len(problems) > 0 {
			t.Errorf("%s has %+v", files.Name, problems)
		}
	}
}
