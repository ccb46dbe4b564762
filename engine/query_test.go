package engine_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

const queried = `S -> N[AGR=?a] V[AGR=?a, +FIN]
N[AGR=[NUM=pl]] -> 'owls'
V[AGR=[NUM=sg], +FIN] -> 'hoot'
V[AGR=[NUM=pl], +FIN] -> 'hoot'`

func TestQueries(t *testing.T) {
	r := parse(t, load(t, queried), "owls hoot", engine.Options{})
	for query, want := range map[string]string{
		"clash":                          "AGR.NUM pl ≠ sg",
		"clash:NUM":                      "AGR.NUM pl ≠ sg",
		"clash:FIN":                      "",
		"kind=unify outcome=fail":        "AGR.NUM pl ≠ sg",
		"add AGR.NUM=pl":                 "e1 N 'owls'; e3 V 'hoot' {AGR.NUM=pl}; e4 S → N • V",
		"add NUM=sg":                     "e2 V 'hoot' {AGR.NUM=sg}",
		"add +FIN complete":              "e2 V 'hoot' {AGR.NUM=sg}; e3 V 'hoot' {AGR.NUM=pl}",
		"add S":                          "e4 S → N • V; e5 S → N V •",
		"add cat:S not incomplete":       "e5 S → N V •",
		"scan rule:3 or result":          "'hoot' as V; e5 S",
		"pop rule:'S -> N' span:0-1":     "e4 S → N • V",
		"kind:scan,result (owls or e5)":  "'owls' as N; e5 S",
		"pop from:1 to:2 !(e2)":          "e3 V 'hoot' {AGR.NUM=pl}",
		"step:1-4 within:0-1 word:owls":  "'owls' as N; e1 N 'owls'",
		"propose 'hoot' and ok edge:e3 ": "e4 + e3",
	} {
		q, err := trace.ParseQuery(query, r.Vocabulary())
		if err != nil {
			t.Errorf("%s: %v", query, err)
			continue
		}
		var got []string
		matches := q.On(r).Step
		for n := trace.Seek(r, 0, trace.Forward, matches); n != 0; n = trace.Seek(r, n, trace.Forward, matches) {
			got = append(got, r.Describe(n).Brief)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}

func TestBadQueries(t *testing.T) {
	known := parse(t, load(t, queried), "owls hoot", engine.Options{}).Vocabulary()
	for query, want := range map[string]string{
		"":             "column 1: a term should follow",
		"add unfy":     "column 5: unfy is no kind of step, category or word of the sentence; did you mean unify?",
		"AGR.NMU=pl":   "column 1: the grammar has no feature NMU; did you mean NUM?",
		"NUM":          "column 1: NUM is a feature",
		"(add or":      "column 8: a term should follow",
		"(add":         "column 5: a '(' is still open",
		"add)":         "column 4: this ')' closes no bracket",
		"span:2-x":     "column 1: '2-x' is no number",
		"rule:'S -> N": "column 1: this quote is never closed",
	} {
		if _, err := trace.ParseQuery(query, known); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", query, err, want)
		}
	}
	if got := known.Completions("AGR.N"); !slices.Equal(got, []string{"AGR.NUM"}) {
		t.Errorf("AGR.N completes to %q", got)
	}
}
