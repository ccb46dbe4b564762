package diagnose_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/trace"
)

const owls = "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'owls'\nV[NUM=sg] -> 'hoots'\nV[NUM=pl] -> 'hoot'"

func TestAClashCitesItsThreeLines(t *testing.T) {
	g := load(t, owls)
	d := whyNot(t, g, "owls hoots", "").Diagnoses[0]
	var lines []int
	for _, at := range d.Sources {
		lines = append(lines, at.Line)
	}
	if step := parse(t, g, "owls hoots").Step(d.Step); !slices.Equal(lines, []int{1, 2, 3}) || step.Kind != trace.Unify || !step.Failed {
		t.Errorf("the answer is %+v, at %+v", d, step)
	}
}

func TestEachCauseHasItsAnswer(t *testing.T) {
	const plain = "S -> NP VP\nNP -> Det N\nVP -> V\nDet -> 'the'\nN -> 'dog'\nV -> 'ran'"
	for _, c := range []struct{ grammar, sentence, about, want string }{
		{owls, "owls hot", "", "unknown-word: The grammar has no word 'hot'; nearest: 'hoot'. With 'hoot', the sentence parses."},
		{plain, "the dog", "", "start: The sentence is one NP"},
		{"NP -> 'Kim'\nS -> NP 'ran'", "Kim ran", "", "start: The sentence is one S, but the start category, taken from the first rule, is NP."},
		{"% start S[+FIN]\nS[FIN=?f] -> V[FIN=?f]\nV[-FIN] -> 'go'", "go", "", "start: The S over 'go' covers the sentence, but is not the start category."},
		{plain, "the ran", "", "missing-rule: NP is wanted over 'the', for S → NP VP (line 1), but no rule makes one of Det 'the'."},
		{"% start v[args=<>]\nattach a: v[args=?r] -> v[args=[?x, ...?r]], ?x\nv[args=[n[c=acc], n[c=nom]]] -> 'videt'\nn[c=nom] -> 'puer'", "puer videt", "", "missing-rule: The parse ends with n 'puer' + v 'videt'. The nearest try to join two of them failed: 'videt' wants c acc"},
		{"metaphonemes V\nspell v: V -> v / a + _\nS -> 'tal' '-Val'", "talval", "", "check: 'talval' may be 'talVal' (tal-Val), but no spelling rule says what V is there."},
		{plain, "dog the ran", "e1 e2", "order: No rule has N before Det."},
		{plain, "the dog ran", "e1 e3", "position: e1 ends at 1 and e3 begins at 2"},
		{plain, "ran the dog", "NP the dog", "filter: The grammar allows NP over 'the dog'"},
		{owls, "owls hoots", "e1 e2", "clash: 'owls' has NUM pl"},
		{owls, "owls hoots owls", "S 0-2", "clash: 'owls' has NUM pl"},
	} {
		if e := whyNot(t, load(t, c.grammar), c.sentence, c.about); len(e.Diagnoses) == 0 || !strings.HasPrefix(string(e.Diagnoses[0].Kind)+": "+e.Diagnoses[0].Message, c.want) {
			t.Errorf("%q, %q: got %+v, want %s", c.sentence, c.about, e, c.want)
		}
	}
}

func TestEveryFormalismNamesItsConstraint(t *testing.T) {
	for name, cases := range map[string]map[string]string{
		"agreement":          {"me see her": "wants CASE nom", "this dogs bark": "'this' has NUM sg but 'dogs' has NUM pl"},
		"english-scrambling": {"He gave up it.": "LP rule right-shift", "He Diana kissed.": "LP rule left-shift", "Betty a is fool.": "has moved left"},
		"turkish-prodrop": {"Adam kitabı gördüm": "PER 3", "Adam kitap kadını verdi": "'ver' has CASE dat",
			"Besleyen kediyi adam uyudu": "FORM", "Kuş kanatını kırdı": "spelling rules"},
		"norwegian-reflexives": {"Jon liker": "completeness", "Jon ba Ola": "completeness: 'be<SUBJ,OBJ,XCOMP>' lacks its XCOMP.", "Jon snakker om ham selv": "must be at OBJECT",
			"Jon sover Ola": "coherence", "Jon forsøker å snakke om seg": "co-argument"},
		"turkish-ccg":     {"otobüs biletiler": "hypocategory n-comp", "kediyi kız gördü": "scrambling", "kitap ben okudum": "-SCRAMBLED"},
		"italian-valency": {"Paolo prende": "its obj is missing", "Paolo la chiede di prendere": "wants +modal", "Paolo mangiano le ciliegie": "num sg"},
		"english-valency": {"Paul eat a hamburger": "'Paul'"},
	} {
		g := bundled(t, name)
		for sentence, want := range cases {
			if d := firstAnswers(t, g, sentence).Diagnoses[0]; !strings.Contains(d.Message, want) || len(d.Sources) == 0 {
				t.Errorf("%q: got %+v, want %s", sentence, d, want)
			}
		}
	}
}

func TestFarFetchedAnswersGiveWayToALikelyOne(t *testing.T) {
	e := whyNot(t, bundled(t, "turkish-ccg"), "ben uyudu", "")
	if len(e.Diagnoses) != 1 || !strings.Contains(e.Diagnoses[0].Message, "'ben' has PER 1") {
		t.Errorf("got %+v", e)
	}
}

func TestWhyNotSpeaksOfWholeCategoriesInCCG(t *testing.T) {
	g := load(t, ":- S, NP, N\nthe => NP/N\ndog => N\nsleeps => S\\NP\nsees => (S\\NP)/NP")
	for sentence, want := range map[string]string{
		"dog sleeps":       `wants X\N, but 'sleeps' is S\NP`,
		"the dog sees dog": "wants NP, but 'dog' is N",
		"the dog sees":     `'sees' is (S\NP)/NP (line 5), so it wants NP, which the sentence does not give it.`,
	} {
		if got := whyNot(t, g, sentence, "").Diagnoses[0]; !strings.Contains(got.Message, want) {
			t.Errorf("%s: got %+v, want %q", sentence, got, want)
		}
	}
}

func TestAnotherStartIsOfferedOnlyIfItParses(t *testing.T) {
	for _, d := range firstAnswers(t, bundled(t, "norwegian-reflexives"), "Jon snakker om ham selv").Diagnoses {
		if d.Kind == trace.StartCause {
			t.Errorf("the anaphor is unbound in an S too, but the answer is %s", d.Message)
		}
	}
}

func TestWhyNotNamesTheLPRuleAndTheValuesThatDecided(t *testing.T) {
	g := bundled(t, "english-scrambling")
	for sentence, want := range map[string][2]string{
		"I know that who she loves":     {"that-compact", ": -wh@B is false."},
		"He gave up it":                 {"right-shift", ": -pro@D is false, when D is 'it'."},
		"I met in the park Arthur":      {"right-shift", ": weight@X <= weight@D is false (3 <= 1), when D is 'Arthur' and X is 'in the park'."},
		"Betty I believe loves Fred":    {"subject", ": -moved@A is false (moved@A is left), after@A = ',' is false (after@A is 'I') and +locative@C is false (locative@C is unset)."},
		"Peter wrote a program elegant": {"head-final", ": side@A = left is false (side@A is right)."},
	} {
		if got := firstAnswers(t, g, sentence).Diagnoses[0].Message; !strings.HasPrefix(got, "The LP rule "+want[0]+" ") || !strings.Contains(got, want[1]) {
			t.Errorf("%s: got %q, want %q", sentence, got, want)
		}
	}
}
