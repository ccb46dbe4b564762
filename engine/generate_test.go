package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/roundtrip"
)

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
	roundtrip.WantForms(t, load(t, montague), map[string]string{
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
	roundtrip.WantRemarks(t, load(t, montague), map[string]string{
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
	roundtrip.WantForms(t, g, map[string]string{"rain": "rain, well rain"})
}

func TestARuleMayIgnoreAMeaning(t *testing.T) {
	g := load(t, montague+"VP[NUM=sg, SEM=?m] -> 'is' Det[NUM=sg] N[NUM=sg, SEM=?m]")
	roundtrip.WantForms(t, g, map[string]string{
		"dog(kim)":                   "Kim is a dog, Kim is every dog",
		"exists x.(dog(x) & dog(x))": "a dog is a dog, a dog is every dog",
	})
}

func TestOtherValuesOfSEMAreMeaningsToo(t *testing.T) {
	roundtrip.WantForms(t, load(t, `% start S
S[SEM=(?v + 'WHERE' + ?n)] -> V[SEM=?v] N[SEM=?n]
V[SEM='SELECT *'] -> 'show' | 'list'
N[SEM='kind=1'] -> 'dogs'
N[SEM='kind=2'] -> 'cats'`), map[string]string{"SELECT * WHERE kind=2": "list cats, show cats"})
	roundtrip.WantForms(t, load(t, `
S[SEM=[REL=?r, AGENT=?a, THEME=?b]] -> N[SEM=?a] V[SEM=?r] N[SEM=?b]
V[SEM=see] -> 'sees'
N[SEM=kim] -> 'Kim'
N[SEM=sue] -> 'Sue'`), map[string]string{"[THEME=kim, REL=see, AGENT=sue]": "Sue sees Kim"})
}

func TestTheFormsDoNotDependOnTheAgendaOrder(t *testing.T) {
	g := load(t, montague)
	for _, order := range engine.Orders() {
		got := roundtrip.Forms(roundtrip.Generate(t, g, "all x.(big(x) & dog(x) -> -see(x,kim))", engine.Options{Order: order}))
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
		anchored := roundtrip.Generate(t, g, goal, engine.Options{})
		if strategy := anchored.Summary().Strategy; strategy != "anchor-driven" {
			t.Errorf("%s is generated %s by default", goal, strategy)
		}
		want, got := slices.Sorted(slices.Values(roundtrip.Forms(anchored))), slices.Sorted(slices.Values(roundtrip.Forms(roundtrip.Generate(t, g, goal, roundtrip.OnTheChart))))
		if want == nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", goal, got, want)
		}
	}
}

func TestACategorialGoalMayBeAFunctor(t *testing.T) {
	roundtrip.WantForms(t, load(t, quantifiers), map[string]string{
		"all x.(dog(x) -> like(x,kim))": "every dog likes Kim",
		`S\NP : \y.like(y,kim)`:         "likes Kim",
		`S/NP : \y.like(kim,y)`:         "Kim likes",
		`N : \x.cat(x)`:                 "cat",
	})
	roundtrip.WantForms(t, bundled(t, "turkish-ccg"), map[string]string{
		"S[TENSE=past, AGR=[PER=1, NUM=sg]]{s-person}|NP : see~cat~?x": "gördüm kediyi, kediyi gördüm",
	})
}

func TestLogicTermsMakeTheRoundTrip(t *testing.T) {
	roundtrip.Check(t, load(t, montague), 9, roundtrip.Equal)
	roundtrip.Check(t, load(t, quantifiers), 7, roundtrip.Equal)
}

func TestPredicateArgumentStructuresMakeTheRoundTrip(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	for _, sentence := range []string{"kırmızı panjurlu ev", "unuttum", "mehmet evdeki kitabını okudu", "kedi de uyudu", "adam kıza kitabı verdi"} {
		if fault := roundtrip.Fault(t, g, sentence, roundtrip.Equal); fault != "" {
			t.Error(fault)
		}
	}
}

func TestNLTKsSuitesMakeTheRoundTrip(t *testing.T) {
	folder := os.Getenv("EDGEWISE_CORPORA")
	if folder == "" {
		t.Skip("EDGEWISE_CORPORA does not name a folder of public grammars")
	}
	// event.fcfg is not here: its "to who" means nothing, and so may be added without end.
	for _, name := range []string{
		"book_grammars/simple-sem", "book_grammars/discourse", "book_grammars/sql0", "book_grammars/sql1", "book_grammars/drt", "book_grammars/storage",
		"sample_grammars/sem0", "sample_grammars/sem1", "sample_grammars/sem2", "sample_grammars/hole", "sample_grammars/bindop",
	} {
		t.Run(name, func(t *testing.T) {
			g, err := engine.Load(engine.Source{Name: filepath.Join(folder, name+".fcfg")}, engine.LoadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			roundtrip.Check(t, g, 7, roundtrip.Equal)
		})
	}
}

// TestModifiersInAnyOrderArePacked wants an edge for each set of them, and not for each order.
// Nor may the sets of two phrases be multiplied.
func TestModifiersInAnyOrderArePacked(t *testing.T) {
	g := load(t, `
lfg S -> NP: (^ SUBJ)=!; V NP: (^ OBJ)=!
lfg NP -> 'the' N
lfg N -> A: ! $ (^ ADJ); N
lfg N -> 'dog': (^ PRED)='dog'
lfg N -> 'cat': (^ PRED)='cat'
lfg V -> 'sees': (^ PRED)='see<SUBJ, OBJ>'
`+lexicon("lfg A -> '%s': (^ PRED)='%[1]s'\n", "a b c d e f g h"))
	r := roundtrip.Generate(t, g, roundtrip.Goals(t, g, "the a b c d dog sees the e f g h cat")[0], engine.Options{})
	const orders, mostEdges = 24 * 24, 200
	if forms, edges := len(roundtrip.Forms(r)), r.Summary().Edges; forms != orders || edges > mostEdges {
		t.Errorf("%d forms from %d edges, want %d from at most %d", forms, edges, orders, mostEdges)
	}
}

func lexicon(format, words string) (text string) {
	for word := range strings.FieldsSeq(words) {
		text += fmt.Sprintf(format, word)
	}
	return text
}

func TestASentenceIsStarredInItsSuite(t *testing.T) {
	const item = "*a owl\n"
	for _, c := range []struct {
		before, after string
		switches      map[string]bool
	}{
		{"", item, nil},
		{"1: an owl", "1: an owl\n" + item, nil},
		{"an owl\r\n", "an owl\r\n*a owl\r\n", nil},
		{"\xff\xfex\x00\n\x00", "\xff\xfex\x00\n\x00*\x00a\x00 \x00o\x00w\x00l\x00\n\x00", nil},
		{"a owl\n", "a owl\n" + item + "  off: loose\n  on: vowels\n", map[string]bool{"vowels": true, "loose": false}},
	} {
		to := engine.Source{Name: filepath.Join(t.TempDir(), "birds.suite")}
		if c.before != "" {
			if err := os.WriteFile(to.Name, []byte(c.before), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if err := engine.StarInSuite(to, "a  owl", c.switches); err != nil {
			t.Fatal(err)
		}
		if err := engine.StarInSuite(to, "a owl", c.switches); err == nil || !strings.Contains(err.Error(), "already, and expects 0 readings") {
			t.Errorf("a second time: %v", err)
		}
		if got, _ := os.ReadFile(to.Name); string(got) != c.after {
			t.Errorf("%q became %q, want %q", c.before, got, c.after)
		}
	}
}

// BenchmarkGenerationOfTenWords is to stay within 50 ms.
func BenchmarkGenerationOfTenWords(b *testing.B) {
	for name, sentence := range map[string]string{
		"english-tdl":          "the happy old dog in the park chased a cat",
		"english-valency":      "John bought a dog for Bill to give to Mary",
		"norwegian-reflexives": "Jon håpet at Sylvi ville forsøke å snakke om Ola",
		"turkish-ccg":          "yorgun adam kıza mehmedin kırmızı panjurlu evdeki yeşil kitabını verdi",
	} {
		b.Run(name, func(b *testing.B) {
			g := bundled(b, name)
			goal := roundtrip.Goals(b, g, sentence)[0]
			for b.Loop() {
				if roundtrip.Forms(roundtrip.Generate(b, g, goal, roundtrip.OnTheChart)) == nil {
					b.Fatal("no form")
				}
			}
		})
	}
}
