package diagnose_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

// An example is a grammar with a mistake, and what the first answer must say and do.
type example struct {
	name, grammar, sentence string
	// says is a part of the answer, and line one that it cites.
	says string
	line int
	// writes is a part of what its best mend writes.
	writes string
}

func (e example) check(t *testing.T, d trace.Diagnosis) {
	t.Helper()
	if !strings.Contains(d.Message, e.says) || e.line != 0 && !slices.ContainsFunc(d.Sources, func(at trace.Location) bool { return at.Line == e.line }) {
		t.Errorf("the answer is %q, at %v; want %q, at line %d", d.Message, d.Sources, e.says, e.line)
	}
	if len(d.Mends) == 0 || !slices.ContainsFunc(d.Mends[0].Edits, func(edit trace.Edit) bool { return strings.Contains(edit.New, e.writes) }) {
		t.Errorf("the mends are %+v; want one that writes %q", d.Mends, e.writes)
	}
}

const latin = `% start v[args=<>]
attach take: v[args=?rest] -> v[args=[?x, ...?rest]], ?x
v[args=[n[case=acc], n[case=nom]]] -> 'videt'
n[case=nom] -> 'puer'
n[case=acc] -> 'puellam'
`

const likes = `lfg S -> NP: (^ SUBJ)=!; VP
lfg VP -> V NP: (^ OBJ)=!
lfg V -> 'likes': (^ PRED)='like<SUBJ, OBJ>' (^ SUBJ NUM)=sg
lfg NP -> 'Kim': (^ PRED)='Kim' (^ NUM)=sg
lfg NP -> 'dogs': (^ PRED)='dog' (^ NUM)=pl
`

func meanings(whole, sleeper string) string {
	return "S[SEM=<" + whole + ">] -> N[SEM=?n] V[SEM=?v]\nN[SEM=<kim>] -> 'Kim'\nV[SEM=<\\x.sleep(" + sleeper + ")>] -> 'sleeps'\n% start S"
}

func TestTheFirstAnswerNamesTheMistakeAndMendsIt(t *testing.T) {
	for _, e := range []example{
		{
			"a missing rule, seen from the top",
			"S -> NP VP\nNP -> Det N | 'Kim'\nVP -> V | V NP | V CP\nCP -> C\nDet -> 'the'\nN -> 'dog'\nV -> 'says' | 'sleeps'\nC -> 'that'",
			"Kim says that the dog sleeps", "CP is wanted over 'that the dog sleeps'", 3, "CP -> C S",
		},
		{
			"one variable for two features", "S -> N[PLU=?a, COUNT=?a]\nN[-PLU, +COUNT] -> 'dog'",
			"dog", "'dog' has -PLU and +COUNT, but the rule on line 1 wants them equal (- from line 2, + from line 2). On line 1, ?a ties PLU to COUNT.", 1, "N[PLU=?p, COUNT=?a]",
		},
		{
			"a variable that carries a value to another feature", "S -> V[OBJ=?c] N[CASE=?c]\nV[OBJ=dat] -> 'hilf'\nN[CASE=acc] -> 'ihn'",
			"hilf ihn", "'hilf' has OBJ dat but 'ihn' has CASE acc", 1, "",
		},
		{"words without quotes", "S -> Det N\nDet -> the\nN -> dog | cat", "the dog", "On line 2, the stands without quotes", 2, "'the'"},
		{"letter case", "S -> DET N\nDet -> 'the'\nN -> 'dog'", "the dog", "DET is used, but no rule or entry makes it; did you mean Det?", 1, "S -> Det N"},
		{"a missing bar", "S -> Det N\nDet -> 'the'\nN -> 'dog' 'cat'", "the dog", "A | may be missing on line 3", 3, "'dog' | 'cat'"},
		{"no base case", "S -> NP 'ran'\nNP -> Det NP\nDet -> 'the'\nN -> 'dog'", "the dog ran", "NP can never finish", 2, "NP -> "},
		{
			"an unfilled variable", meanings("?v(?np)", "x"),
			"Kim sleeps", "unfilled variable ?np", 1, "?v(?n)",
		},
		{
			"a free variable", meanings("?v(?n)", "y"),
			"Kim sleeps", "free variable y", 3, "sleep(x)",
		},
		{
			"a term that cannot reduce", meanings("?n(?v)", "x"),
			"Kim sleeps", "cannot be reduced: kim is applied", 2, `\P.P(kim)`,
		},
		{"a start with the features of the first rule", strings.TrimSuffix(meanings("?v(?n)", "x"), "% start S"), "Kim sleeps", "taken from the first rule", 1, "% start S"},
		{"a scope that ends too soon", strings.Replace(meanings("?v(?n)", "x"), "sleep(x)", "sleep(x) & snore(x)", 1), "Kim sleeps", "free variable x", 3, "x.(sleep(x) & snore(x))"},
		{"a term for a list", "% start S\nS -> V[COMPS=[np]] | 'it' V[COMPS=<>]\nV[COMPS=<np>] -> 'sees'", "sees", "<np> is a logic term", 3, "COMPS=[np]"},
		{"an atom for a category", strings.ReplaceAll(latin, "[n[case=acc], n[case=nom]]", "[n, n]"), "puer videt puellam", "n here is an atom", 3, "[n[], n[]]"},
		{"a missing entry", "S -> N V\nN -> 'dogs' | 'cats'\nV -> 'bark'", "owls bark", "no word 'owls'", 0, "'cats' | 'owls'"},
		{"an entry that is like none", strings.Replace(owls, "\nV[NUM=pl] -> 'hoot'", "", 1), "owls hoot", "no word 'hoot'", 0, "V[NUM=pl] -> 'hoot'"},
		{"daughters swapped", "S -> NP 'ran'\nNP -> N Det\nDet -> 'the'\nN -> 'dog'", "the dog ran", "another order", 2, "NP -> Det N"},
		{"an LP rule, which cites the entry too", latin + "lp first {A, B, C}: case@B = nom -> start@A < start@B", "puer videt puellam", "The LP rule first", 4, "start@A > start@B"},
		{"an equation that fails", likes, "dogs likes Kim", "has NUM pl", 5, "(^ NUM)=sg"},
		{"a missing equation", strings.Replace(likes, ": (^ OBJ)=!", "", 1), "Kim likes dogs", "PRED", 2, "NP: (^ OBJ)=!"},
		{"a word without a PRED", strings.Replace(likes, "(^ PRED)='dog' ", "", 1), "Kim likes dogs", "has no PRED", 5, "(^ PRED)='dogs'"},
		{"a wrong frame", strings.Replace(likes, "SUBJ, OBJ", "SUBJ, OBJ, OBL", 1), "Kim likes dogs", "lacks its OBL", 3, "'like<SUBJ, OBJ>'"},
		{"a slash turned round", ":- S, NP\nKim => NP\nsleeps => S/NP", "Kim sleeps", "on its right", 3, `S\NP`},
		{
			"missing brackets", ":- S, NP\nKim => NP\nran => S\\NP\nfast => S\\NP\\S\\NP", "Kim ran fast", "it may lack brackets", 4, `(S\NP)\(S\NP)`,
		},
		{
			"a wrong supertype", "type thing\ntype beast, plant < thing\ntype dog < plant\nS -> N[IS=beast] 'ran'\nN[IS=dog] -> 'Rex'\nN[IS=plant] -> 'grass'",
			"Rex ran", "wants IS beast", 5, "",
		},
		{
			"a missing slot", "pattern S {(N, V, N?), (2, 0, 2), (subj, v, obj)}\nwords N: Anna, pane\nwords V: mangia, vede\n" +
				"meaning V mangia 1 [subj(role(agent))]\nmeaning V vede 1 [subj(role(agent)), obj(role(theme))]",
			"Anna mangia pane", "takes no obj", 4, "obj(role(theme))",
		},
	} {
		t.Run(e.name, func(t *testing.T) { e.check(t, whyNot(t, load(t, e.grammar), e.sentence, "").Diagnoses[0]) })
	}
}

func TestNoRuleIsSaidToBeMissingWhereOneMatchedAndFailed(t *testing.T) {
	for grammar, sentence := range map[string]string{
		owls:  "owls hoots",
		likes: "dogs likes Kim",
		"lfg S -> A B\nlfg A -> 'a': (^ PRED)='one'\nlfg B -> 'b': (^ PRED)='two'": "a b",
		"lfg S -> A B\nlfg A -> 'a': (^ PRED)='one'\nlfg B -> 'b': (^ PRED)='one'": "a b",
	} {
		for _, d := range whyNot(t, load(t, grammar), sentence, "").Diagnoses {
			if strings.Contains(strings.ToLower(d.Message), "no rule") {
				t.Errorf("%q: %s", grammar, d.Message)
			}
		}
	}
}

func TestAMissingRuleSaysWhatIsWanted(t *testing.T) {
	d := whyNot(t, load(t, "S -> NP 'ran'\nNP -> 'Kim'\nDet -> 'the'\nN -> 'dog'"), "the dog ran", "").Diagnoses[0]
	if d.Kind != trace.MissingRuleCause || d.Wanted == nil || *d.Wanted != (trace.Wanted{Category: "NP", First: 1, Last: 2}) {
		t.Errorf("got %+v", d)
	}
}

func TestTurkishCCGSpeaksOfPersonAndOfWordOrder(t *testing.T) {
	g := bundled(t, "turkish-ccg")
	if got := firstAnswers(t, g, "kedi uyudum").Diagnoses[0].Message; !strings.Contains(got, "PER 3") || !strings.Contains(got, "PER 1") || strings.Contains(got, "ARGUMENT") {
		t.Errorf("got %s", got)
	}
	if got := firstAnswers(t, g, "gören kitabı adam").Diagnoses[0]; got.Kind != trace.OrderCause {
		t.Errorf("got %+v", got)
	}
}

func suspects(tb testing.TB, g *engine.Grammar, suite string) []engine.Suspect {
	tb.Helper()
	return must(g.Suspects(tb.Context(), run(tb, g, must(engine.LoadSuite(inMemory(suite)))(tb)), patient))(tb)
}

func run(tb testing.TB, g *engine.Grammar, suite *engine.Suite) (outcomes []engine.Outcome) {
	tb.Helper()
	if err := g.Test(tb.Context(), suite, patient, 1, func(o engine.Outcome) { outcomes = append(outcomes, o) }); err != nil {
		tb.Fatal(err)
	}
	return outcomes
}

func TestTheFirstSuspectHasTheMend(t *testing.T) {
	const cases = "S -> NP[CASE=nom] 'schläft' | 'sieh' NP[CASE=acc]\nNP[CASE=?c] -> Det N[CASE=?c]\nDet[CASE=nom] -> 'der'\nDet[CASE=acc] -> 'den'\nN -> 'Hund'"
	for _, e := range []example{
		{"a variable left out", cases, "der Hund schläft\nsieh den Hund\n*den Hund schläft\n*sieh der Hund", "share CASE", 2, "Det[CASE=?c]"},
		{
			"a variable between two features", "S -> V[OBJCASE=?c] N\nV[OBJCASE=acc] -> 'sieh'\nV[OBJCASE=dat] -> 'hilf'\nN[CASE=acc] -> 'ihn'\nN[CASE=dat] -> 'ihm'",
			"sieh ihn\nhilf ihm\n*sieh ihm\n*hilf ihn", "the OBJCASE of V the CASE of N", 1, "N[CASE=?c]",
		},
		{"a value left out", strings.Replace(owls, "V[NUM=sg]", "V", 1) + "\nN[NUM=sg] -> 'Kim'", "owls hoot\nKim hoots\n*owls hoots", "give V NUM=sg", 3, "V[NUM=sg]"},
		{"a missing LP rule", latin, "puer puellam videt\npuellam puer videt\n*videt puer puellam\n*puer videt puellam", "add lp", 0, "start@B < start@A"},
		{"a missing equation", strings.Replace(likes, " (^ SUBJ NUM)=sg", "", 1), "Kim likes dogs\nKim likes Kim\n*dogs likes Kim", "the equation", 0, "NUM)=sg"},
		{"a missing flag", ":- S, NP\nKim => NP[sg]\nthey => NP[pl]\nruns => S\\NP\nrun => S\\NP[pl]", "Kim runs\nthey run\n*they runs", "change", 4, `S\NP[sg]`},
		{
			"a missing agreement", "pattern S {(N, V), (2, 0), (subj, v)}\nwords N[num=sg]: Anna\nwords V[num=sg]: ride\nwords V[num=pl]: ridono",
			"Anna ride\n*Anna ridono", "agr(num)", 1, "(agr(num), nil)",
		},
	} {
		t.Run(e.name, func(t *testing.T) {
			s := suspects(t, load(t, e.grammar), e.sentence)[0]
			e.check(t, trace.Diagnosis{Message: s.Message, Sources: []trace.Location{s.Source}, Mends: s.Mends()})
		})
	}
}

func TestAnEditIsBlamedInItsFewestParts(t *testing.T) {
	const before = "S -> NP VP\nNP -> 'Kim'\nVP -> V | V NP\nV -> 'sees'\n"
	for after, want := range map[string]string{
		"S -> NP VP # new\nNP -> 'Kim' | 'Lee'\nVP -> V | V PP\nV -> 'sees' | 'ran'\n": "on line 3, NP has become PP. The rest of the edit can stay.",
		"S -> NP VP\nNP -> 'Kim' | 'Lee'\nVP -> V | V NP\n":                            "V -> 'sees' is gone",
		"S -> NP XP\nNP -> 'Kim' | 'Lee'\nVP -> V | V NP\nW -> 'sees'\n":               "on line 1, VP has become XP; on line 4, V has become W.",
	} {
		e := must(load(t, after).WhyLost(t.Context(), load(t, before), engine.Inquiry{Sentence: "Kim sees Kim"}, patient))(t)
		if len(e.Diagnoses) != 1 || !strings.Contains(e.Diagnoses[0].Message, want) {
			t.Errorf("got %+v, want %s", e, want)
		}
	}
}

func TestOtherNotationsAreEditedRightlyOrLeftAlone(t *testing.T) {
	const dcg = "s --> n(N), v(N).\nn(pl) --> [owls].\nv(sg) --> [hoot].\n"
	if mends := whyNot(t, load(t, dcg), "owls hoot", "").Diagnoses[0].Mends; len(mends) == 0 || !strings.Contains(dcg, strings.NewReplacer("v(pl)", "v(sg)", "n(sg)", "n(pl)").Replace(mends[0].Edits[0].New)) {
		t.Errorf("got %+v", mends)
	}
	for _, d := range whyNot(t, load(t, dcg), "hoot owls owls", "").Diagnoses {
		for _, m := range d.Mends {
			if strings.Contains(strings.ReplaceAll(m.Edits[0].New, "-->", ""), "->") {
				t.Errorf("a DCG gets %+v", m)
			}
		}
	}
}
