package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine"
	"edgewise/internal/property"
	"edgewise/trace"
)

var onTheChart = engine.Options{Strategy: engine.GenerationStrategies()[0]}

func generation(tb testing.TB, g *engine.Grammar, goal string, options engine.Options) trace.Recording {
	tb.Helper()
	r, err := g.Generate(tb.Context(), goal, options)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func formsOf(r trace.Recording) (list []string) {
	for _, form := range r.(interface{ Forms() []*trace.Form }).Forms() {
		list = append(list, form.Join(""))
	}
	return list
}

// wantForms checks the forms of each goal, which are given in alphabetical order.
func wantForms(t *testing.T, g *engine.Grammar, cases map[string]string) {
	t.Helper()
	for goal, want := range cases {
		r := generation(t, g, goal, onTheChart)
		if got := strings.Join(slices.Sorted(slices.Values(formsOf(r))), ", "); got != want {
			t.Errorf("%s gives\n%s, want\n%s\n%q", goal, got, want, r.Summary().Remarks)
		}
		lookAtEverything(t, r)
	}
}

// wantRemarks checks what is said of each goal.
func wantRemarks(t *testing.T, g *engine.Grammar, cases map[string]string) {
	t.Helper()
	for goal, want := range cases {
		r := generation(t, g, goal, onTheChart)
		if got := strings.Join(r.Summary().Remarks, " "); !strings.Contains(got, want) {
			t.Errorf("of %s it says\n%s\nwant\n%s", goal, got, want)
		}
		lookAtEverything(t, r)
	}
}

func goalsOf(r trace.Recording) (goals []string) {
	for _, reading := range readings(r) {
		if !slices.Contains(goals, reading.Goal) {
			goals = append(goals, reading.Goal)
		}
	}
	return goals
}

// mostParsed bounds the forms of one meaning that are parsed. They are spread over the list.
const mostParsed = 24

// roundTrip says how a sentence fails to be among those that are generated from its meanings,
// or one of those fails to parse to that meaning. It returns "" if all is well.
func roundTrip(tb testing.TB, g *engine.Grammar, sentence string, same func(a, b string) bool) string {
	tb.Helper()
	for _, goal := range goalsOf(parse(tb, g, sentence, engine.Options{})) {
		r := generation(tb, g, goal, onTheChart)
		all := formsOf(r)
		if !slices.ContainsFunc(all, func(form string) bool { return sameLetters(form, sentence) }) {
			return fmt.Sprintf("%q is not among the %d forms of %s\n%q %s", sentence, len(all), goal, r.Summary().Remarks, r.Summary().Stopped)
		}
		for i := 0; i < len(all); i += 1 + len(all)/mostParsed {
			form := all[i]
			if !slices.ContainsFunc(goalsOf(parse(tb, g, form, engine.Options{})), func(other string) bool { return same(goal, other) }) {
				return fmt.Sprintf("%q does not parse to %s", form, goal)
			}
		}
	}
	return ""
}

// sameLetters passes over what a tokeniser does.
func sameLetters(a, b string) bool {
	bare := strings.NewReplacer(" ", "", ".", "", ",", "", "?", "", "!", "")
	return strings.EqualFold(bare.Replace(a), bare.Replace(b))
}

func equal(a, b string) bool { return a == b }

// checkRoundTrips draws some of the grammar's own sentences, of up to so many words.
func checkRoundTrips(t *testing.T, g *engine.Grammar, longest int, same func(a, b string) bool) {
	t.Helper()
	const wanted = 25
	var sentences []string
	if _, err := g.Sample(t.Context(), engine.SampleOptions{Random: true, Seed: 1, Longest: longest}, engine.Options{}, func(sentence string) bool {
		sentences = append(sentences, sentence)
		return len(sentences) < wanted
	}); err != nil || sentences == nil {
		t.Fatalf("%d sentences: %v", len(sentences), err)
	}
	faults := map[string]string{}
	property.Check(t, func(rt *rapid.T) {
		sentence := rapid.SampledFrom(sentences).Draw(rt, "sentence")
		if _, tried := faults[sentence]; !tried {
			faults[sentence] = roundTrip(t, g, sentence, same)
		}
		if faults[sentence] != "" {
			rt.Fatal(faults[sentence])
		}
	})
}

const montague = `% start S
S[SEM=<?s(?v)>] -> NP[NUM=?n, SEM=?s] VP[NUM=?n, SEM=?v]
NP[NUM=?n, SEM=<?d(?m)>] -> Det[NUM=?n, SEM=?d] N[NUM=?n, SEM=?m]
NP[NUM=pl, SEM=<\P.(?a(P) & ?b(P))>] -> Name[SEM=?a] 'and' Name[SEM=?b]
NP[NUM=sg, SEM=?a] -> Name[SEM=?a]
N[NUM=?n, SEM=<\x.(?a(x) & ?m(x))>] -> A[SEM=?a] N[NUM=?n, SEM=?m]
VP[NUM=?n, SEM=<?v(?o)>] -> TV[NUM=?n, SEM=?v] NP[SEM=?o]
VP[NUM=?n, SEM=<\x.-?v(x)>] -> Do[NUM=?n] 'not' VP[NUM=pl, -NEG, SEM=?v]
Do[NUM=sg] -> 'does'
Do[NUM=pl] -> 'do'
Det[NUM=sg, SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'every'
Det[NUM=pl, SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'all'
Det[NUM=sg, SEM=<\P Q.exists x.(P(x) & Q(x))>] -> 'a'
Name[SEM=<\P.P(kim)>] -> 'Kim'
Name[SEM=<\P.P(sue)>] -> 'Sue'
N[NUM=sg, SEM=<\x.dog(x)>] -> 'dog'
N[NUM=pl, SEM=<\x.dog(x)>] -> 'dogs'
N[NUM=pl, SEM=<\x.cattle(x)>] -> 'cattle'
A[SEM=<big>] -> 'big'
A[SEM=<old>] -> 'old'
VP[NUM=sg, SEM=<\x.bark(x)>] -> 'barks'
VP[NUM=pl, SEM=<\x.bark(x)>] -> 'bark'
TV[NUM=sg, SEM=<\X x.X(\y.see(x,y))>] -> 'sees'
TV[NUM=pl, SEM=<\X x.X(\y.see(x,y))>] -> 'see'
`

func TestALogicTermIsSaidInEveryWay(t *testing.T) {
	wantForms(t, load(t, montague), map[string]string{
		"bark(kim)":                   "Kim barks",
		"<all y.(dog(y) -> bark(y))>": "all dogs bark, every dog barks",
		"bark(kim) & bark(sue)":       "Kim and Sue bark",
		"-see(sue,kim)":               "Sue does not see Kim",
		"see(kim,kim)":                "Kim sees Kim",
		"exists x.(dog(x) & exists y.(dog(y) & see(x,y)))": "a dog sees a dog",
		"exists x.(old(x) & (big(x) & dog(x)) & bark(x))":  "a old big dog barks",
		`VP : \x.see(x,sue)`:                               "see Sue, sees Sue",
		`VP[NUM=pl]: \x.see(x,sue)`:                        "see Sue",
	})
}

func TestWhatNoEntryOrRuleCoversIsNamed(t *testing.T) {
	wantRemarks(t, load(t, montague), map[string]string{
		"brak(kim)":                      "No entry or rule covers brak; did you mean bark?",
		"see(kim)":                       `No entry or rule covers see as this meaning has it: the entry on line 23 means \X x.X(\y.see(x,y)).`,
		"bark(kim) | bark(sue)":          "No entry or rule covers |",
		"exists x.(cattle(x) & bark(x))": "'a' has NUM sg but 'cattle' has NUM pl",
		`\x.bark(x)`:                     "covers the whole meaning, but it is VP and the start category is S",
		"see(kim,sue) & bark(sue)":       "Each part of the meaning can be said, but no phrase has them all",
		"exists x.(bark(x) & dog(x))":    "These have its conjuncts or disjuncts in another order.",
		`VP[NUM=sg] : \x.cattle(x)`:      "it is not of the category that is asked for",
	})
}

func TestABadGoalIsALocatedError(t *testing.T) {
	g := load(t, montague)
	for goal, want := range map[string]string{
		"bark(kim":                             "meaning:1:9:",
		"VQ : bark(kim)":                       "meaning:1:1: there is no category VQ; did you mean VP?",
		"S[NUN=sg] : bark(kim)":                "there is no feature NUN; did you mean NUM?",
		"S[NUM=du] : bark(kim)":                "meaning:1:7: nothing in the grammar has the value du",
		`\x.x`:                                 "nothing in it for a word to say",
		"":                                     "meaning:1:1:",
		strings.Repeat("-", 300) + "bark(kim)": "the limit is",
	} {
		if _, err := g.Generate(t.Context(), goal, engine.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v; want %s", goal, err, want)
		}
	}
	if _, err := bundled(t, "first-steps").Generate(t.Context(), "bark(kim)", engine.Options{}); err == nil {
		t.Error("a grammar without meanings generates from one")
	}
}

func TestWordsWithoutMeaningAreNotRepeatedForEver(t *testing.T) {
	g := load(t, "S[SEM=?m] -> 'well' S[SEM=?m]\nS[SEM=<rain>] -> 'rain'")
	wantForms(t, g, map[string]string{"rain": "rain, well rain, well well rain"})
	wantRemarks(t, g, map[string]string{"rain": "can be repeated without end"})
}

func TestARuleMayIgnoreAMeaning(t *testing.T) {
	g := load(t, montague+"VP[NUM=sg, SEM=?m] -> 'is' Det[NUM=sg] N[NUM=sg, SEM=?m]")
	wantForms(t, g, map[string]string{
		"dog(kim)":                   "Kim is a dog, Kim is every dog",
		"exists x.(dog(x) & dog(x))": "a dog is a dog, a dog is every dog",
	})
}

func TestOtherValuesOfSEMAreMeaningsToo(t *testing.T) {
	wantForms(t, load(t, `% start S
S[SEM=(?v + 'WHERE' + ?n)] -> V[SEM=?v] N[SEM=?n]
V[SEM='SELECT *'] -> 'show' | 'list'
N[SEM='kind=1'] -> 'dogs'
N[SEM='kind=2'] -> 'cats'`), map[string]string{"SELECT * WHERE kind=2": "list cats, show cats"})
	wantForms(t, load(t, `
S[SEM=[REL=?r, AGENT=?a, THEME=?b]] -> N[SEM=?a] V[SEM=?r] N[SEM=?b]
V[SEM=see] -> 'sees'
N[SEM=kim] -> 'Kim'
N[SEM=sue] -> 'Sue'`), map[string]string{"[THEME=kim, REL=see, AGENT=sue]": "Sue sees Kim"})
}

func TestTheFormsDoNotDependOnTheAgendaOrder(t *testing.T) {
	g := load(t, montague)
	for _, order := range engine.Orders() {
		got := formsOf(generation(t, g, "all x.(big(x) & dog(x) -> -see(x,kim))", engine.Options{Order: order}))
		if slices.Sort(got); !slices.Equal(got, []string{"all big dogs do not see Kim", "every big dog does not see Kim"}) {
			t.Errorf("%s gives %q", order, got)
		}
	}
}

func TestTheChartGivesTheFormsThatAnchorsDo(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	for _, goal := range []string{
		"s-past : sleep~(PLU~(tired~cat))", "s-past-1-sg-dropsub-dropobj : forget~she~i", "n : very~big~(PLU~house)", "np-nom : also~book",
		"n : annual~(COMP~(COMP~rate~interest)~(COMP~card~credit))", "n : PLU~(COMP~(COMP~rate~interest)~card)", "s-fut : give~girl~cat~we", longestGoal,
	} {
		anchored := generation(t, g, goal, engine.Options{})
		if strategy := anchored.Summary().Strategy; strategy != "anchor-driven" {
			t.Errorf("%s is generated %s by default", goal, strategy)
		}
		want, got := slices.Sorted(slices.Values(formsOf(anchored))), slices.Sorted(slices.Values(formsOf(generation(t, g, goal, onTheChart))))
		if want == nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", goal, got, want)
		}
	}
}

func TestACategorialGoalMayBeAFunctor(t *testing.T) {
	wantForms(t, load(t, quantifiers), map[string]string{
		"all x.(dog(x) -> like(x,kim))": "every dog likes Kim",
		`S\NP : \y.like(y,kim)`:         "likes Kim",
		`S/NP : \y.like(kim,y)`:         "Kim likes",
		`N : \x.cat(x)`:                 "cat",
	})
	wantForms(t, bundled(t, "turkish-ccg"), map[string]string{
		"S[TENSE=past, AGR=[PER=1, NUM=sg]]{s-person}|NP : see~cat~?x": "gördüm kediyi, kediyi gördüm",
	})
}

func TestLogicTermsMakeTheRoundTrip(t *testing.T) {
	checkRoundTrips(t, load(t, montague), 9, equal)
	checkRoundTrips(t, load(t, quantifiers), 7, equal)
}

func TestPredicateArgumentStructuresMakeTheRoundTrip(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	for _, sentence := range []string{"kırmızı panjurlu ev", "unuttum", "mehmet evdeki kitabını okudu", "kedi de uyudu", "adam kıza kitabı verdi"} {
		if fault := roundTrip(t, g, sentence, equal); fault != "" {
			t.Error(fault)
		}
	}
}

func TestNLTKsSuitesMakeTheRoundTrip(t *testing.T) {
	folder := os.Getenv("EDGEWISE_CORPORA")
	if folder == "" {
		t.Skip("EDGEWISE_CORPORA does not name a folder of public grammars")
	}
	for _, name := range []string{
		"book_grammars/simple-sem", "book_grammars/discourse", "book_grammars/sql0", "book_grammars/sql1", "book_grammars/drt", "book_grammars/storage",
		"sample_grammars/sem0", "sample_grammars/sem1", "sample_grammars/sem2", "sample_grammars/event", "sample_grammars/hole", "sample_grammars/bindop",
	} {
		t.Run(name, func(t *testing.T) {
			g, err := engine.Load(engine.Source{Name: filepath.Join(folder, name+".fcfg")}, engine.LoadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			checkRoundTrips(t, g, 7, equal)
		})
	}
}
