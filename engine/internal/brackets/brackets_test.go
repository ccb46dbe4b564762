package brackets_test

import (
	"fmt"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/readertest"
	"edgewise/trace"
)

const treebank = `*x* a notice *x*
( (S
    (NP-SBJ-1 (PRP$ My) (NN dog) )
    (VP (VBZ wants)
      (S (NP-SBJ (-NONE- *-1) )
        (VP (TO to) (VP (VB bark) ))))
    (. .) ))
( (S (NP-SBJ (NNP Zoë) ) (VP (VBZ barks) (PRN (-LRB- -LRB-) ('' '') (# #) (-RRB- -RRB-))) (. .) ))
(NP (PRP$ My) (NN dog) (POS 's))
`

func induce(t *testing.T, trees string, options engine.InduceOptions) string {
	t.Helper()
	text, err := engine.Induce([]engine.Source{readertest.Files{"t.mrg": trees}.Source("t.mrg")}, options)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// failures runs a file of trees as a suite, and returns the remarks on those that fail.
func failures(t *testing.T, g *engine.Grammar, name, trees string) (remarks []string) {
	t.Helper()
	suite, err := engine.LoadSuite(readertest.Files{name: trees}.Source(name))
	if err == nil {
		err = g.Test(t.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) {
			if !o.OK {
				remarks = append(remarks, fmt.Sprint(o.Source.Line, ": ", o.Stopped, strings.Join(o.Remarks, " ")))
			}
		})
	}
	if err != nil {
		t.Fatal(err)
	}
	return remarks
}

func TestInduceCountsTheRules(t *testing.T) {
	const want = `# The rules of 3 trees, with their relative frequencies.
% start S

S -> NP VP [1.0]

NP -> 'Kim' [0.5]
NP -> 'the' "dog's" [0.25]
NP -> [0.25]

VP -> 'sleeps' [0.666666666667]
VP -> 'sees' NP [0.333333333333]
`
	trees := "(S (NP the dog's) (VP sleeps))\n(S (NP Kim) (VP sees (NP)))\n(S (NP Kim) (VP sleeps)) (p=0.25)"
	for form, saved := range readertest.Saved(trees) {
		if got := induce(t, saved, engine.InduceOptions{}); got != want {
			t.Errorf("%s:\n%s", form, got)
		}
	}
}

func TestAnInducedGrammarBuildsItsTrees(t *testing.T) {
	for simplify, sentence := range map[bool]string{false: "My dog wants *-1 to bark .", true: "My dog wants to bark ."} {
		g := readertest.Load(t, induce(t, treebank, engine.InduceOptions{Simplify: simplify}))
		readertest.Counts{sentence: 1, "My dog 's": 1}.Check(t, g)
		for form, saved := range readertest.Saved(treebank) {
			if remarks := failures(t, g, "trees.txt", saved); remarks != nil {
				t.Errorf("simplified %v, %s: %q", simplify, form, remarks)
			}
		}
	}
}

const attachments = `S -> NP VP
VP -> V NP | VP PP
NP -> 'I' | Det N | NP PP | 'New York'
PP -> P NP
V -> 'saw'
Det -> 'a' | 'these'
N -> 'man' | 'men'
P -> 'in'
`

// withNumber is the same grammar with agreement, so that the chart decides.
var withNumber = strings.NewReplacer("Det N", "Det[N=?n] N[N=?n]", "Det -> 'a' |", "Det[N=sg] -> 'a'\nDet[N=pl] ->", "N -> 'man' |", "N[N=sg] -> 'man'\nN[N=pl] ->").Replace(attachments)

func TestTheFirstBracketThatIsNotBuiltIsNamed(t *testing.T) {
	const object, place = "(NP (Det a) (N man))", "(PP (P in) (NP New York))"
	for tree, want := range map[string]string{
		"(S (NP I) (VP (V saw) (NP " + object + place + ")))":                 "",
		"(ROOT (S (NP-SBJ I) (VP (VP (V saw) " + object + ")" + place + ")))": "",
		"(S (NP I) (VP (V saw) " + object + place + "))":                      "not built is (VP saw a man in New York). The grammar has no rule VP → V NP PP.",
		"(S (X (NP I) (V saw)) (NP (Det a) (V man)))":                         "not built is (X I saw). The grammar has no rule X → NP V, and no category X at all.",
		"(S (NP I) (VP (V saw) (NP (Det a) (N owl))))":                        "not built is (N owl). The grammar has no rule N → 'owl', and no word 'owl' at all.",
		"(S (VP (V saw) " + object + ") (NP I))":                              "not built is (S saw a man I).",
		object:                                                                "Each bracket is built, but the tree is",
	} {
		for _, text := range []string{attachments, withNumber} {
			g := readertest.Load(t, text)
			got := strings.Join(failures(t, g, "t.mrg", tree), "")
			if !strings.Contains(got, want) || (got == "") != (want == "") {
				t.Errorf("%s:\n got %s\nwant %s", tree, got, want)
			}
		}
	}
}

func TestWhyNotNamesTheClashInABracket(t *testing.T) {
	inquiry := engine.Inquiry{Tree: "(S (NP I) (VP (V saw) (NP (Det these) (N man))))"}
	e, err := readertest.Load(t, withNumber).Diagnose(t.Context(), inquiry, engine.Options{})
	if err != nil || len(e.Diagnoses) < 2 {
		t.Fatal(e, err)
	}
	d := e.Diagnoses[0]
	if d.Kind != trace.BracketCause || *d.Wanted != (trace.Wanted{Category: "NP", First: 3, Last: 4}) || d.Sources[0].Line != 3 ||
		!strings.Contains(d.Message, "is (NP these man).") || !strings.Contains(d.Message, "'these' has N pl but 'man' has N sg") {
		t.Errorf("got %+v", d)
	}
}

// Each bracket is in some reading, and yet no reading has them all.
func TestBracketsMustAgreeWithEachOther(t *testing.T) {
	g := readertest.Load(t, "S -> A[F=?f] B[F=?f]\nA[F=1] -> X\nA[F=2] -> Y\nB[F=1] -> X\nB[F=2] -> Y\nX -> 'a'\nY -> 'a'")
	remarks := failures(t, g, "t.mrg", "(S (A (X a)) (B (X a)))\n(S (A (X a)) (B (Y a)))")
	if len(remarks) != 1 || !strings.HasPrefix(remarks[0], "2: ") || !strings.Contains(remarks[0], "is (S a a)") {
		t.Errorf("got %q", remarks)
	}
}

func TestSentencesWithBracketsAreStillSentences(t *testing.T) {
	g := readertest.Load(t, "E -> '(' E E ')' | 'f' | 'x'")
	if remarks := failures(t, g, "g.suite", "(f (f x))\n(x x)"); remarks != nil {
		t.Errorf("got %q", remarks)
	}
	if sentence, isTree, err := g.SentenceOf("(f (f x)"); isTree || err != nil || sentence != "(f (f x)" {
		t.Errorf("got %q, %v, %v", sentence, isTree, err)
	}
}

func TestErrorsAreLocated(t *testing.T) {
	for trees, want := range map[string]string{
		"":                         "t.mrg:1:1: this file has no trees",
		"(S a)\n(S (A a)\n(S b)":   "t.mrg:2:1: this bracket is never closed",
		"( (S a)\n( (S b))":        "t.mrg:1:1: this bracket is not closed before the next tree",
		"(S a))":                   "t.mrg:1:6: this ')' closes no bracket",
		"(S ((A a)))":              "t.mrg:1:4: this bracket has no label",
		"[S [NP Kim]]":             "t.mrg:1:1: expected a tree",
		strings.Repeat("(S ", 600): "t.mrg:1:1501: this is nested more than 500 levels deep",
	} {
		source := readertest.Files{"t.mrg": trees}.Source("t.mrg")
		_, asSuite := engine.LoadSuite(source)
		_, asTreebank := engine.Induce([]engine.Source{source}, engine.InduceOptions{})
		if !strings.HasPrefix(fmt.Sprint(asSuite), want) || !strings.HasPrefix(fmt.Sprint(asTreebank), want) {
			t.Errorf("%.30q:\n got %v\n and %v\nwant %s", trees, asSuite, asTreebank, want)
		}
	}
}

// FuzzTrees wants a located error, or else a grammar that loads.
func FuzzTrees(f *testing.F) {
	f.Add(treebank)
	f.Add("(N' (`` \") (S|<A-,> 1\\/2) (NP[n=<f(a)>] '\") (% ?) (type ->) (S/NP))")
	f.Fuzz(func(t *testing.T, trees string) {
		source := readertest.Files{"t.mrg": trees}.Source("t.mrg")
		text, err := engine.Induce([]engine.Source{source}, engine.InduceOptions{})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.mrg:") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		g := readertest.Load(t, text)
		if len(trees) < 400 {
			if remarks := failures(t, g, "t.mrg", trees); remarks != nil {
				t.Errorf("%s\n%q", text, remarks)
			}
		}
	})
}
