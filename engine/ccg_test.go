package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine"
	"edgewise/internal/property"
	"edgewise/trace"
)

func forms(tb testing.TB, g *engine.Grammar, goal string) (list []string) {
	tb.Helper()
	r, err := g.Generate(tb.Context(), goal, engine.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	for _, reading := range readings(r) {
		list = append(list, reading.Form.Join(""))
	}
	return list
}

func meanings(r trace.Recording) (list []string) {
	for _, reading := range readings(r) {
		list = append(list, reading.Meaning)
	}
	return list
}

func switchedOn(tb testing.TB, g *engine.Grammar, name string) *engine.Grammar {
	tb.Helper()
	g, err := g.Switch(map[string]bool{name: true})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

const longestGoal = "s-past : see~(POSS~(COMP~ticket~car)~girl)~(REL~(look~(POSS~child~mehmet)~(ANA~woman))~woman)"

func TestGenerationGivesThePapersForms(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	orders := func(s, o, v string) string {
		return strings.NewReplacer("S", s, "O", o, "V", v).Replace("S O V, O V S, S V O, V O S")
	}
	for goal, want := range map[string]string{
		"s-past : sleep~(PLU~(tired~cat))":                               "yorgun kediler uyudu, uyudu yorgun kediler",
		"s-past-1-sg-dropsub-dropobj : forget~she~i":                     "unuttum",
		"s-past : read~(COMP~book~(REL~(at~PRO~house)~PRO))~mehmet":      orders("mehmet", "evdeki kitabını", "okudu"),
		"n : REL~(at~(ANA~ball)~house)~ball":                             "evdeki top",
		"n : POSS~(COMP~book~(REL~(at~PRO~table)~PRO))~mehmet":           "mehmedin masadaki kitabı",
		"n : REL~(see~(REL~(read~(ANA~book)~child)~book)~(ANA~man))~man": "çocuğun okuduğu kitabı gören adam",
		"n : green~(PLU~(COMP~ticket~bus))":                              "yeşil otobüs biletleri",
		"n : COMP~(COMP~rate~interest)~(COMP~card~(annual~credit))":      "yıllık kredi kartı faiz oranı",
		"n : annual~(COMP~(COMP~rate~interest)~(COMP~card~credit))":      "yıllık kredi kartı faiz oranı",
		longestGoal:                orders("mehmedin çocuğuna bakan kadın", "kızın araba biletini", "gördü"),
		"np-nom : also~book":       "kitap da",
		"n : very~big~(PLU~house)": "büyük büyük evler",
	} {
		if got := strings.Join(forms(t, g, goal), ", "); got != want {
			t.Errorf("%s gives\n%s, want\n%s", goal, got, want)
		}
		r, _ := g.Generate(t.Context(), goal, engine.Options{})
		lookAtEverything(t, r)
	}
}

func TestTheAccusativeHasEightForms(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	for meaning, want := range map[string]string{
		"girl": "kızı", "house": "evi", "ball": "topu", "eye": "gözü", "car": "arabayı", "cat": "kediyi", "box": "kutuyu", "iron": "ütüyü",
	} {
		if got := forms(t, g, "np-acc : "+meaning); !slices.Equal(got, []string{want}) {
			t.Errorf("%s gives %q, want %s", meaning, got, want)
		}
	}
}

func TestScramblingGivesEveryOrderOnce(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	scrambling := switchedOn(t, g, "scrambling")
	for meaning, want := range map[string][2]int{"sleep~i": {2, 2}, "see~cat~i": {4, 6}, "give~girl~cat~i": {8, 24}} {
		few, all := forms(t, g, "s-past : "+meaning), forms(t, scrambling, "s-past : "+meaning)
		if got := [2]int{len(few), len(all)}; got != want {
			t.Errorf("%s has %v orders, want %v", meaning, got, want)
		}
		for _, form := range all {
			if got := meanings(parse(t, scrambling, form, engine.Options{})); !slices.Equal(got, []string{meaning}) {
				t.Errorf("with scrambling, %q means %q", form, got)
			}
			if parses := !parse(t, g, form, engine.Options{}).Summary().Count.Zero(); parses != slices.Contains(few, form) {
				t.Errorf("parsing and generation disagree on %q", form)
			}
		}
	}
}

func randomNoun(t *rapid.T, depth int) string {
	pick := func(names string) string { return rapid.SampledFrom(strings.Fields(names)).Draw(t, "name") }
	noun := func() string {
		return pick("man car ticket child house eye woman cat book girl dog box table bus ball iron")
	}
	if depth == 0 {
		return noun()
	}
	switch head := noun(); pick("plain adjective plural compound possessive subject object place") {
	case "adjective":
		return "(" + pick("big red tired") + "~" + head + ")"
	case "plural":
		return "(PLU~(small~" + head + "))"
	case "compound":
		return "(COMP~" + head + "~" + noun() + ")"
	case "possessive":
		return "(POSS~" + head + "~" + randomNoun(t, depth-1) + ")"
	case "subject":
		return fmt.Sprintf("(REL~(%s~%s~(ANA~%s))~%[3]s)", pick("see look love"), randomNoun(t, depth-1), head)
	case "object":
		return fmt.Sprintf("(REL~(%s~(ANA~%s)~%s)~%[2]s)", pick("read forget"), head, randomNoun(t, depth-1))
	case "place":
		return fmt.Sprintf("(REL~(at~(ANA~%s)~%s)~%[1]s)", head, noun())
	default:
		return head
	}
}

func TestEveryGeneratedFormParsesBack(t *testing.T) {
	g := switched(t, bundled(t, "turkish-ccg"), "pro-drop")
	arity := map[string]int{"sleep": 1, "run": 1, "come": 1, "see": 2, "look": 2, "forget": 2, "read": 2, "give": 3, "show": 3}
	property.Check(t, func(rt *rapid.T) {
		meaning := rapid.SampledFrom(slices.Sorted(maps.Keys(arity))).Draw(rt, "verb")
		for range arity[meaning] {
			if rapid.IntRange(0, 3).Draw(rt, "pronoun") == 0 {
				meaning += "~" + rapid.SampledFrom([]string{"i", "you", "we", "they"}).Draw(rt, "person")
			} else {
				meaning += "~" + randomNoun(rt, rapid.IntRange(0, 2).Draw(rt, "depth"))
			}
		}
		all := forms(t, g, "s-"+rapid.SampledFrom([]string{"past", "pres", "fut"}).Draw(rt, "tense")+" : "+meaning)
		if len(all) == 0 {
			rt.Fatalf("%s has no form", meaning)
		}
		for _, form := range all {
			r, found := parse(t, g, form, engine.Options{}), false
			for i, more := 0, true; more && !found; i++ {
				var reading trace.Reading
				reading, more = r.Reading(i)
				found = reading.Meaning == meaning
			}
			if !found {
				rt.Fatalf("%q does not mean %s", form, meaning)
			}
		}
	})
}

func TestWhatCannotBeSaidIsNamed(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	for goal, want := range map[string]string{
		"s-past : see~cta~girl":          "No entry has the meaning cta; did you mean cat?",
		"s-past : see~cat":               "see~cat cannot be said",
		"s-past : sleep~(PLU~(PLU~cat))": "PLU~cat cannot be said here: its anchor is N",
		"s-past-1-sg : sleep~cat":        "cat cannot be said here: its anchor is N, but no way leads from that to the NP-nom",
	} {
		r, err := g.Generate(t.Context(), goal, engine.Options{})
		if err != nil || !r.Summary().Count.Zero() || !strings.HasPrefix(r.Summary().Remarks[0], want) {
			t.Errorf("%s: %v, %q; want %q", goal, err, r.Summary().Remarks, want)
		}
	}
}

const quantifiers = `:- S, NP, N
Det :: NP/N
every => (S/(S\NP))/N {\P Q.all x.(P(x) -> Q(x))}
a => ((S\NP)\((S\NP)/NP))/N {\P R y.exists x.(P(x) & R(x,y))}
the => Det {\P.the(P)}
dog => N {\x.dog(x)}
cat => N {\x.cat(x)}
Kim => NP {kim}
sleeps => S\NP {\x.sleep(x)}
likes => (S\NP)/NP {\x y.like(y,x)}
and => var\.,var/.,var {\q p x.(p(x) & q(x))}
`

func TestOneMeaningIsOneReading(t *testing.T) {
	g := load(t, quantifiers)
	spurious, plain := switched(t, g, "normal-form"), switched(t, g, "composition", "type-raising", "substitution")
	for sentence, want := range map[string]string{
		"Kim likes the dog":   "like(kim,the(\\x.dog(x)))",
		"every dog likes Kim": "all x.(dog(x) -> like(x,kim))",
		"Kim likes a cat":     "exists x.(cat(x) & like(kim,x))",
	} {
		// The second round would show a lexicon that the first had changed.
		for _, each := range []*engine.Grammar{g, plain, g} {
			if got := only(t, parse(t, each, sentence, engine.Options{})).Meaning; got != want {
				t.Errorf("%q means %s, want %s", sentence, got, want)
			}
		}
		r := parse(t, spurious, sentence, engine.Options{})
		if all := meanings(r); len(all) < 2 || !slices.Equal(slices.Compact(all), []string{want}) {
			t.Errorf("without the normal form, %q means %q", sentence, meanings(r))
		}
		lookAtEverything(t, parse(t, g, sentence, engine.Options{}))
	}
}

func TestCombinatorsCanBeSwitched(t *testing.T) {
	g := load(t, `:- S, NP, N, VP
I => NP
you => NP
book => N
the => NP/N
that => (N\N)/(S/NP)
will => (S\NP)/VP
sleep => VP
file => VP/NP
quickly => VP\VP
without => (VP\VP)/VP
reading => VP/NP
% start S, NP`)
	for sentence, rule := range map[string]string{
		"the book that I will file":                 "type-raising",
		"the book that you will file":               "forward-composition",
		"I will file quickly the book":              "backward-crossed-composition",
		"the book that I will file without reading": "substitution",
	} {
		if parse(t, g, sentence, engine.Options{}).Summary().Count.Zero() {
			t.Errorf("%q has no reading", sentence)
		}
		if count := parse(t, switched(t, g, rule), sentence, engine.Options{}).Summary().Count; !count.Zero() {
			t.Errorf("without %s, %q has %s", rule, sentence, count.Readings())
		}
	}
}

func TestRaisingAddsNoSentenceOfItsOwn(t *testing.T) {
	g := load(t, `:- S, NP, N, VP
I => NP
cake => NP
chef => N
the => NP/N
of => (NP\NP)/NP
sleep => S\NP
prefer => (S\NP)/NP
will => (S\NP)/VP
eat => VP/NP
give => (VP/NP)/NP
persuade => (VP/VP[to])/NP
to => VP[to]/VP
and => var\.,var/.,var`)
	for sentence, want := range map[string]string{
		"chef chef": "0", "I sleep of cake": "0", "I prefer cake of cake": "1", "I will give the chef cake and the chef cake": "1",
		"I will persuade the chef to eat cake": "1", "I prefer and the chef will eat cake": "1",
	} {
		if s := parse(t, g, sentence, engine.Options{}).Summary(); s.Count.String() != want || s.Stopped != "" {
			t.Errorf("%q has %s, want %s. %s", sentence, s.Count.Readings(), want, s.Stopped)
		}
	}
	// With every derivation allowed, a category still neither gains a flag nor swallows itself.
	free := switched(t, g, "normal-form", "licensed-raising")
	for _, sentence := range []string{"chef chef", "I will persuade cake eat cake"} {
		if s := parse(t, free, sentence, engine.Options{}).Summary(); !s.Count.Zero() || s.Stopped != "" {
			t.Errorf("%q has %s. %s", sentence, s.Count.Readings(), s.Stopped)
		}
	}
}

func BenchmarkGeneration(b *testing.B) {
	g := bundled(b, "turkish-ccg")
	for b.Loop() {
		forms(b, g, longestGoal)
	}
}
