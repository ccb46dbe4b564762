package engine_test

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

var small = engine.Options{Limits: engine.Limits{Edges: 300, Steps: 3000, TermSize: 500}}

// look asks a recording for all that the debugger could.
func look(r trace.Recording) {
	for n := 1; n <= r.Summary().Steps; n += 1 + n/50 {
		if r.Describe(n); r.Step(n).Kind == trace.Add {
			r.Tree(r.Step(n).Edge, 0)
		}
		r.Unification(n)
	}
	r.Reading(0)
	r.Reading(2)
	r.Switches()
	if c, ok := r.(trace.Comparer); ok {
		c.Discriminants()
	}
}

// FuzzGrammar wants a located error or a grammar that can be used.
func FuzzGrammar(f *testing.F) {
	for _, seed := range []string{
		owls, attachments, quantifiers,
		"S[SEM=<?f(@x)>, L=[a, ...?r], T={?a + b}] -> A/B[F=(1)[G->(1)]] 'a' [0.5]\nA/B ->",
		"type t [F]\ntype u < t [G=a|b]\ntemplate x(?a) = u[F=?a]\nrule r: @x(1) -> 'a'\ngroup g: r\nrelax p: F",
		"attach a: H[A=?r] -> H[A=[?x, ...?r]], ?x\nH[A=[N[side=left]]] -> 'a'\nN -> 'b'\nlp l {A, B, C}: A in N -> start@A < start@B",
		"schema s: S -> head A[L=?l] B[X=?x] where member(?x, ?l), r(?x)\nrelation r(a)\nA[L=[a]] -> 'a'\nB -> 'b'\nprinciple p: mother [F=?f], head [F=?f]",
		"metaphonemes A\nsounds v: a b\nspell h:\n  A -> b / v _\nS -> 'a' '-A'",
		"functions GF: SUBJ OBJ\nlfg S -> N: (^ SUBJ)=!; V (N: (^ GF* OBJ)=!)\nlfg N -> 'a': (^ PRED)='a' reflexive [out OBJ; in SUBJ; shares AGR]\nlfg V -> 'b': (^ PRED)='b<SUBJ>'",
		":- S, N\nhypocategories x < y\na => N{x}:a\nb => S:b~?x | N{≤y}:?x\ncombinator c (c): N:?m => S:?m",
		"trace T: gap\ntrace U: copy\npattern S {(N|T, V, N?), (2, 0, 2), (subj, v, obj), (agr(n), nil, n=a or n=b)}\npattern S {(S, N, U), (0, 3, 0), (h, subj, h), (nil, nil, bound(1))}\nparadigm p: N [n=a], [n=b]\nwords p: a c\nwords V: b\nmeaning V b 1 [subj(cat(N)), obj(opt(true))]\nnet a: is-a x\nweight b a: 2",
	} {
		f.Add(seed, "a b a", uint8(0))
	}
	for _, c := range slices.Concat(parseCases, notationCases, []parseCase{{grammar: verbFinal, sentence: "puer videt puellam"}, {grammar: finnish, sentence: "kukassa"}, {grammar: smallLFG, sentence: "kim saw self"}}) {
		f.Add(c.grammar, c.sentence, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text, sentence string, way uint8) {
		g, err := engine.Load(inMemory(text), engine.LoadOptions{})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "g:") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		g.Check()
		options := everyWay()[int(way)%len(everyWay())]
		options.Limits = engine.Limits{Edges: 100, Steps: 500, TermSize: 200}
		r, err := g.Parse(t.Context(), sentence, options)
		if err != nil {
			return
		}
		if _, ok := r.Reading(0); ok == r.Summary().Count.Zero() {
			t.Errorf("the count is %v, and there being a first reading is %v", r.Summary().Count, ok)
		}
		if look(r); r.Summary().Stopped == "" {
			lookAtEverything(t, r)
		}
		if _, err := g.WhyNot(t.Context(), sentence, trace.Question{}, options); err != nil {
			t.Fatal(err)
		}
	})
}

func FuzzSuite(f *testing.F) {
	for _, files := range grammars.All() {
		text, _ := fs.ReadFile(grammars.FS(), files.Suite)
		f.Add(string(text[:min(len(text), 700)]))
	}
	g := bundled(f, "english-valency")
	f.Fuzz(func(t *testing.T, text string) {
		suite, err := engine.LoadSuite(inMemory(text))
		if err == nil {
			err = g.Test(t.Context(), suite, small, 1, func(engine.Outcome) {})
		}
		if err != nil && !strings.HasPrefix(err.Error(), "g:") {
			t.Fatalf("the error has no place: %v", err)
		}
	})
}

func FuzzSentence(f *testing.F) {
	var all []*engine.Grammar
	for i, files := range grammars.All() {
		all = append(all, bundled(f, files.Name))
		suite, _ := engine.LoadSuite(engine.Source{Name: files.Suite, FS: grammars.FS()})
		for _, item := range suite.Items()[:4] {
			f.Add(uint8(i), item.Sentence)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, sentence string) {
		g := all[int(which)%len(all)]
		if r, err := g.Parse(t.Context(), sentence, small); err == nil {
			look(r)
			if e, _ := g.WhyNot(t.Context(), sentence, trace.Question{}, small); len(e.Diagnoses) == 0 && e.Remark == "" {
				t.Fatalf("%q gets no answer", sentence)
			}
		}
	})
}

func FuzzMeaning(f *testing.F) {
	f.Add(longestGoal)
	f.Add("np-acc-3 : PLU~(very~big~cat)")
	g := bundled(f, "turkish-ccg")
	f.Fuzz(func(t *testing.T, goal string) {
		if r, err := g.Generate(t.Context(), goal, small); err == nil {
			if look(r); r.Summary().Count.Zero() && r.Summary().Stopped == "" && len(r.Summary().Remarks) == 0 {
				t.Fatalf("%q has no form, and no reason", goal)
			}
		}
	})
}

func FuzzQuery(f *testing.F) {
	for _, term := range trace.QueryTerms() {
		f.Add(strings.ReplaceAll(term.Example, ",", " or"))
	}
	r := parse(f, bundled(f, "agreement"), "these dogs barks", engine.Options{})
	f.Fuzz(func(t *testing.T, text string) {
		q, err := trace.ParseQuery(text, r.Vocabulary())
		if bad, ok := errors.AsType[*trace.QueryError](err); ok && bad.Column > utf8.RuneCountInString(text)+1 {
			t.Fatalf("the error is outside the query: %v", err)
		} else if err == nil {
			trace.Seek(r, 0, trace.Forward, q.On(r).Step)
		}
		_, _ = trace.ParseQuestion(text, r.Summary().Sentence)
	})
}
