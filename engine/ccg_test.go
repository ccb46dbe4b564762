package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine"
	"edgewise/engine/internal/roundtrip"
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

// wantMeanings checks those of each sentence's readings, which are given in order.
func wantMeanings(t *testing.T, g *engine.Grammar, cases map[string]string) {
	t.Helper()
	for sentence, want := range cases {
		if got := strings.Join(slices.Sorted(slices.Values(meanings(parse(t, g, sentence, engine.Options{})))), "; "); got != want {
			t.Errorf("%q means\n%s, want\n%s", sentence, got, want)
		}
	}
}

func wantCounts(t *testing.T, g *engine.Grammar, cases map[string]int) {
	t.Helper()
	for sentence, want := range cases {
		if s := parse(t, g, sentence, engine.Options{}).Summary(); s.Count.String() != fmt.Sprint(want) || s.Stopped != "" {
			t.Errorf("%q has %s, want %d. %s", sentence, s.Count.Readings(), want, s.Stopped)
		}
	}
}

const giving = `:- S, NP, N, PP
% start S, N
John => NP {john}
Mary => NP {mary}
apples => NP {apples}
article => N {\x.article(x)}
that => (N\N)/(S/NP) {\p n x.(n(x) & p(x))}
to => PP/NP {\x.x}
sleeps => S\NP {\x.sleep(x)}
sent => ((S\NP)/PP)/NP {\y z x.send(x,y,z)}
offered => ((S\NP)/NP)/NP {\z y x.offer(x,y,z)}
give => ((S\NP)/NP)/NP {\z y x.give(x,y,z)}
might => (S\NP)/(S\NP) {\p x.might(p(x))}
today => (S\NP)\(S\NP) {\p x.today(p(x))}
and => var\.,var/.,var {\q p.(p & q)}
`

func TestCompositionIsGeneralised(t *testing.T) {
	inBothNotations(t, testGeneralisedComposition)
}

// inBothNotations runs a test with and without flags, which arguments are matched in another way for.
func inBothNotations(t *testing.T, test func(*testing.T, *engine.Grammar)) {
	t.Helper()
	test(t, load(t, giving))
	test(t, load(t, strings.ReplaceAll(giving, "John => NP", "John => NP[sg]")))
}

func testGeneralisedComposition(t *testing.T, g *engine.Grammar) {
	t.Helper()
	const sentence = "John offered and might give Mary apples"
	wantMeanings(t, g, map[string]string{
		sentence:                            "(offer(john,apples,mary) & might(give(john,apples,mary)))",
		"John might might give Mary apples": "might(might(give(john,apples,mary)))",
		"John offered and might might give Mary apples": "(offer(john,apples,mary) & might(might(give(john,apples,mary))))",
		"John offered today and might give Mary apples": "(today(offer(john,apples,mary)) & might(give(john,apples,mary)))",
	})
	for _, name := range []string{"generalised-composition", "forward-composition", "composition"} {
		wantCounts(t, switched(t, g, name), map[string]int{sentence: 0, "John might give Mary apples": 1})
	}
}

func TestDutchClausesCross(t *testing.T) {
	const dutch = `:- S, NP, VP
omdat => S/S[sub] {\p.p}
ik => NP {i}
Cecilia => NP {cecilia}
Henk => NP {henk}
Jan => NP {jan}
nijlpaarden => NP {hippos}
zag => ((S[sub]\NP)\NP)/VP {\p y x.see(x,p(y))}
helpen => (VP\NP)/VP {\p y x.help(x,p(y))}
laten => (VP\NP)/VP {\p y x.let(x,p(y))}
voeren => VP\NP {\y x.feed(x,y)}
`
	wantCounts(t, load(t, dutch), map[string]int{"omdat ik Cecilia nijlpaarden zag voeren": 0})
	wantMeanings(t, load(t, dutch+"on forward-crossed-composition"), map[string]string{
		"omdat ik Cecilia nijlpaarden zag voeren":                                 "see(i,feed(cecilia,hippos))",
		"omdat ik Cecilia Henk nijlpaarden zag helpen voeren":                     "see(i,help(cecilia,feed(henk,hippos)))",
		"omdat ik Cecilia Henk Jan nijlpaarden zag helpen laten voeren":           "see(i,help(cecilia,let(henk,feed(jan,hippos))))",
		"omdat ik Cecilia Henk Jan Jan nijlpaarden zag helpen laten laten voeren": "see(i,help(cecilia,let(henk,let(jan,feed(jan,hippos)))))",
		"omdat ik Cecilia nijlpaarden zag helpen voeren":                          "",
	})
}

func TestAnArgumentIsExtractedFromBeforeAnother(t *testing.T) { inBothNotations(t, testExtraction) }

func testExtraction(t *testing.T, g *engine.Grammar) {
	t.Helper()
	wantMeanings(t, g, map[string]string{
		"article that John sent to Mary":       `\x.(article(x) & send(john,x,mary))`,
		"article that John might sent to Mary": `\x.(article(x) & might(send(john,x,mary)))`,
		"article that John sent to Mary today": `\x.(article(x) & today(send(john,x,mary)))`,
		"article that John offered Mary":       `\x.(article(x) & offer(john,x,mary))`,
		"John sent apples to Mary":             "send(john,apples,mary)",
		"John sent to Mary apples":             "",
		"John sent to Mary today apples":       "",
	})
}

func TestAConjunctionIsWellTypedAtEveryCategory(t *testing.T) {
	for _, meaning := range []string{`\q p.(p & q)`, `\q p x.(p(x) & q(x))`, `\q p x y.(p(x,y) & q(x,y))`} {
		g := load(t, strings.Replace(quantifiers, `\q p x.(p(x) & q(x))`, meaning, 1)+`Sue => NP {sue}
runs => S\NP {run}
walks => S\NP {walk}
sees => (S\NP)/NP {\x y.see(y,x)}
doubts => (S\NP)/S {\p x.doubt(x,p)}
or => var\.,var/.,var {\q p.(p | q)}`)
		cases := map[string]string{
			"Kim sleeps and Sue runs":         "(sleep(kim) & run(sue))",
			"Kim sleeps and runs":             "(sleep(kim) & run(kim))",
			"Kim walks or runs":               "(walk(kim) | run(kim))",
			"Kim likes and sees Sue":          "(like(kim,sue) & see(kim,sue))",
			"Kim likes and Sue sees the dog":  `(like(kim,the(\x.dog(x))) & see(sue,the(\x.dog(x))))`,
			"Kim and Sue sleeps":              "(sleep(kim) & sleep(sue))",
			"Kim likes Kim or Sue":            "(like(kim,kim) | like(kim,sue))",
			"every dog and cat sleeps":        "all x.((dog(x) & cat(x)) -> sleep(x))",
			"every dog and every cat sleeps":  "(all x.(dog(x) -> sleep(x)) & all x.(cat(x) -> sleep(x)))",
			"Kim doubts Sue runs or Kim runs": "(doubt(kim,run(sue)) | run(kim)); doubt(kim,(run(sue) | run(kim)))",
		}
		wantMeanings(t, g, cases)
		if strings.Contains(meaning, "y") {
			for sentence := range cases {
				if fault := roundtrip.Fault(t, g, sentence, roundtrip.Equal); fault != "" {
					t.Error(fault)
				}
			}
		}
	}
}

func TestAVariableStandsForAllFeatures(t *testing.T) {
	wantCounts(t, load(t, `:- S, NP, N
% start S[dcl]
Adverb :: (S[?f]\NP[?n])/(S[?f]\NP[?n])
the => NP[?n]/N[?n]
dog => N[sg]
dogs => N[pl]
barks => S[dcl]\NP[sg]
bark => S[b]\NP
may => (S[dcl]\NP)/(S[b]\NP)
often => Adverb`), map[string]int{
		"the dog often barks": 1, "the dogs may often bark": 1, "the dogs barks": 0, "the dogs often barks": 0, "the dog often bark": 0, "the dog may often barks": 0,
	})
	wantCounts(t, load(t, `:- S, NP
% start S[TENSE=past]
Kim => NP
slept => S[TENSE=past]\NP
sleep => S[TENSE=none]\NP
well => S[?f]\S[?f]`), map[string]int{"Kim slept well": 1, "Kim sleep well": 0})
}

func TestScramblingLeavesPlainSlashesAlone(t *testing.T) {
	for _, extra := range []string{"", `runs => S|NP {\x.run(x)}`} {
		wantMeanings(t, load(t, giving+"on scrambling\n"+extra), map[string]string{
			"John offered Mary apples": "offer(john,apples,mary)", "John sent to Mary apples": "", "Mary John offered apples": "",
		})
	}
}

func TestAGrammarCanSwitchOn(t *testing.T) {
	isOn := func(statements, name string) bool {
		switches := parse(t, load(t, giving+"on => PP/NP\n"+statements), "on John", engine.Options{}).Switches()
		return switches[slices.IndexFunc(switches, func(s trace.Switch) bool { return s.Name == name })].On
	}
	for _, c := range []struct {
		statements, name string
		want             bool
	}{
		{"", "scrambling", false},
		{"on scrambling", "scrambling", true},
		{"on forward-composition\noff composition", "forward-composition", true},
		{"on forward-composition\noff composition", "backward-composition", false},
		{"off backward-crossed-composition\non crossed-composition", "backward-crossed-composition", false},
	} {
		if isOn(c.statements, c.name) != c.want {
			t.Errorf("after %q, %s should be on: %v", c.statements, c.name, c.want)
		}
	}
	wantCounts(t, load(t, "S -> V\n  on N\non -> 'on'\nV -> 'sit'\nN -> 'it'"), map[string]int{"sit on it": 1})
}

func TestARestrictionIsCitedWhereItsSlashIs(t *testing.T) {
	r := parse(t, load(t, giving), "John offered and might give Mary apples", engine.Options{})
	cited := 0
	for n := 1; n <= r.Summary().Steps; n++ {
		if r.Step(n).Kind != trace.Check || !strings.HasPrefix(r.Describe(n).Text, "The slash of") {
			continue
		}
		cited++
		if at := r.Describe(n).Source; at.Line != strings.Count(giving, "\n") {
			t.Fatalf("step %d cites %v", n, at)
		}
	}
	if cited == 0 {
		t.Error("no step is about a restriction")
	}
}

func TestAMeaningOfASuiteMayBeBracketedInAnyWay(t *testing.T) {
	suite, err := engine.LoadSuite(inMemory("big old dog\n  means: \\x.(big(x) & (old(x) & dog(x)))\nbig old dog\n  means: \\y.(big(y) & old(y) & dog(y))"))
	if err != nil {
		t.Fatal(err)
	}
	g := load(t, ":- N\nbig => N/N {\\n x.(big(x) & n(x))}\nold => N/N {\\n x.(old(x) & n(x))}\ndog => N {\\x.dog(x)}")
	if err := g.Test(t.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) {
		if !o.OK {
			t.Errorf("%+v", o)
		}
	}); err != nil {
		t.Fatal(err)
	}
}

const plurals = `:- NP[NUM], N
sounds sibilant: s x
spell epenthesis:
  0 -> e / sibilant + _ s
spell umlaut:
  a -> e / _ n + {front}
fox => N {fox}
cat => N {cat}
man => N {man}
-s => NP[NUM=pl]\N {\n.many(n)}
-{front} => NP[NUM=pl]\N {\n.several(n)}
-0 => NP[NUM=sg]\N {\n.one(n)}
`

func TestSpellingInsertsAndSuffixesMayBeZero(t *testing.T) {
	g := load(t, plurals)
	wantMeanings(t, g, map[string]string{"foxes": "many(fox)", "cats": "many(cat)", "foxs": "", "cates": "", "man": "one(man)", "men": "several(man)"})
	roundtrip.WantForms(t, g, map[string]string{"many(fox)": "foxes", "one(cat)": "cat", "several(man)": "men"})
	for sentence, want := range map[string]string{"foxs": "'foxes' (fox-es)", "cates": "'cats' (cat-s)"} {
		if remarks := parse(t, g, sentence, engine.Options{}).Summary().Remarks; len(remarks) == 0 || !strings.Contains(remarks[0], want) {
			t.Errorf("of %q it says %q, want %s", sentence, remarks, want)
		}
	}
	lookAtEverything(t, parse(t, g, "man", engine.Options{}))
	wantCounts(t, load(t, "W -> N Num\nN -> 'cat'\nNum -> '-0' | '-s'"), map[string]int{"cat": 1, "cats": 1})
	wantCounts(t, load(t, "sounds v: a\nW -> P N Num Case\nP -> '0-'\nN -> 'ev'\nNum -> '-0' | '-ler'\nCase -> '-∅' | '-de'"), map[string]int{"ev": 1, "evler": 1, "evde": 1, "evlerde": 1, "evdeler": 0})
}

func TestNoFormBeginsWithAClitic(t *testing.T) {
	g := load(t, "sounds v: a\n% start S\nS[SEM=?v] -> '=da' V[SEM=?v] | V[SEM=?v] '=da'\nV[SEM=<come>] -> 'gel'")
	roundtrip.WantForms(t, g, map[string]string{"come": "gel da"})
	for _, options := range []engine.Options{{}, roundtrip.OnTheChart} {
		if got := roundtrip.Forms(roundtrip.Generate(t, bundled(t, "turkish-ccg"), "s-past-1-sg-dropsub : come~(also~i)", options)); got != nil {
			t.Errorf("a dropped pronoun takes a clitic in %q", got)
		}
	}
}
