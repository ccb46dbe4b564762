package engine_test

import (
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

const classical = `id S -> NP, VP
id VP -> V, NP, PP | V, 'not', NP
# A head comes first.
lp V < NP, PP
lp np-pp: NP < PP
lp NP < VP
lp negation: 'not' < V
lp light: NP[+PRO] < NP
id VP -> V2, NP[CASE=dat], NP[CASE=acc]
lp V2 < NP
NP[-PRO] -> 'Kim'
NP[+PRO, CASE=acc] -> 'it'
NP[-PRO, CASE=dat] -> 'Lee'
PP -> 'there'
V -> 'put'
V2 -> 'gave'`

func TestLPRulesOrderTheDaughtersOfIDRules(t *testing.T) {
	g := expectCounts(t, classical, map[string]int{
		"Kim put it there": 1, "Kim put there it": 0, "Kim it put there": 0, "put it there Kim": 0,
		"Kim not put it": 1, "Kim put not it": 0,
		"Kim gave it Lee": 1, "Kim gave Lee it": 0, "Kim gave Lee Kim": 1, "Kim gave Kim Lee": 1,
	})
	r := parse(t, g, "Kim put there it", engine.Options{})
	d := r.Describe(find(t, r, "lp fail rule:np-pp"))
	marks := trace.FindFigure[*trace.MarkFigure](d.Figures).Marks
	if want := "The LP rule np-pp is violated: the PP 'there' stands before its sister the NP 'it', and must follow it."; d.Text != want ||
		marks[0].Span.Start != 2 || marks[1].Span.Start != 3 {
		t.Errorf("got %q, with %+v", d.Text, marks)
	}
	if count := parse(t, switched(t, g, "np-pp"), "Kim put there it", engine.Options{}).Summary().Count; count.String() != "1" {
		t.Errorf("with the rule off, %v", count)
	}
	why, err := g.WhyNot(t.Context(), "Kim put there it", trace.Question{}, engine.Options{})
	if err != nil || !strings.Contains(why.Diagnoses[0].Message, "np-pp") {
		t.Errorf("got %+v, %v", why.Diagnoses, err)
	}
}

const attaching = `% start v[args=<>]
attach id: v[args=?rest] -> v[args=[?x, ...?rest]], ?x
v[args=[np[], pp[], adv[]]] -> 'put'
np -> 'it'
pp -> 'there'
adv -> 'now'
lp head-first {A, B, C}: A = head@C -> start@A < start@B
`

func TestAPrecedenceOrdersTheItemsOfAHead(t *testing.T) {
	expectCounts(t, attaching+"lp np-pp: np < pp", map[string]int{"put it there now": 1, "put now it there": 1, "put there it now": 0, "put there now it": 0})
	expectCounts(t, attaching+`adjoin mod: ?v -> mod[], ?v & v[args=<>]
mod[+early] -> 'first'
mod[-early] -> 'last'
lp mod[+early] < mod[-early]`, map[string]int{"put it there now last first": 0})
}

func TestAnLPRuleThatCanNeverApplyIsReported(t *testing.T) {
	for text, want := range map[string]string{
		attaching + "lp np-pp {A, B, C}: A in np & B in pp -> start@A < start@B": "write lp np-pp: np < pp",
		classical + "\nlp PP < V2": "PP < V2 can never apply",
		classical:                  "",
	} {
		var got string
		for _, w := range load(t, text).Check() {
			if strings.Contains(w.Message, "never apply") {
				got += w.Message
			}
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestGoalsAndCategoriesGoWithFreeRules(t *testing.T) {
	g := expectCounts(t, `% start v[args=<>]
attach take: v[args=?rest] -> v[args=?all], ?x where select(?x, ?all, ?rest)
v[args=[n[case=acc, side=right, -moved], n[case=nom, role=subject]]] -> 'videt'
n[case=nom] -> 'puer'
n[case=acc] -> 'puellam'
lp subject-last {A, B, C}: A = subject@C -> C in v[args=<>] & start@A < start@B`, map[string]int{
		"puer videt puellam": 1, "videt puellam puer": 0, "puer puellam videt": 0, "puer videt puer": 0,
	})
	r := parse(t, g, "puer videt puellam", engine.Options{})
	if text := r.Describe(find(t, r, "lp fail")).Text; !strings.Contains(text, "C in v[args=<>] is false") {
		t.Errorf("got %q", text)
	}
	expectCounts(t, `lfg S -> NP[N=?n]: (^ SUBJ)=!; V where member(?n, [1, 2])
lfg NP[N=1] -> 'a': (^ PRED)='a'
lfg NP[N=3] -> 'b': (^ PRED)='b'
lfg V -> 'v': (^ PRED)='v<SUBJ>'`, map[string]int{"a v": 1, "b v": 0})
}
