package engine_test

import (
	"strings"
	"testing"

	"edgewise/engine"
)

func TestErrorsPointAtTheirPlace(t *testing.T) {
	for _, c := range []struct{ grammar, want string }{
		{"", "g:1:1: this grammar has no rules"},
		{"S NP", "g:1:3: expected '->', found 'N'"},
		{"S --> NP", "g:1:3: a rule's arrow is '->', not '-->'"},
		{"S -> 'a", "g:1:6: this quote is never closed"},
		{"'a' -> S", "g:1:1: a rule begins with a category"},
		{"S -> A B -> 'b'", "g:1:10: a second '->'"},
		{"S -> A[F=1\nA -> 'a'", "g:1:11: expected ',' or ']' here: a '[' is still open"},
		{"S[F=1 -> A", "g:1:6: expected ',' or ']' here"},
		{"S -> A[F=1 G=2]", "g:1:12: expected ',' or ']', found 'G'"},
		{"S -> A[F]", "g:1:9: F needs a value"},
		{"S -> A[F=]", "g:1:10: expected a value, found ']'"},
		{"S -> A[F=1, F=2]", "g:1:13: F is given twice"},
		{"S -> A[F=1], G=2", "g:1:12: this feature is outside its category's brackets"},
		{"S[F=1][G=2] -> A", "g:1:7: a category has one pair of brackets"},
		{"S[F:a] -> A", "g:1:4: a feature gets its value with '=': write F=a"},
		{"S [F=1] -> A", "g:1:3: a space stands between this bracket and its category"},
		{"S -> A[F->(1)]", "g:1:11: no value before this one in the category has the tag (1)"},
		{"S -> A [1.5]", "g:1:8: [1.5] is no probability"},
		{"S[M=<f(a>)] -> A", "g:1:9: this '>' is misplaced"},
		{"S[M=<f(a)] -> A", "g:1:10: expected '>' to end the logic term, found ']'"},
		{"S[M=<(f ?x)>] -> A", "g:1:9: expected ')', found '?x'; to apply a function"},
		{`S[M=<(\F.F(F))(\F.F(F))>] -> A`, "g:1:1: a logic term does not reduce"},
		{"% begin S\nS -> A", "g:1:3: there is no directive 'begin'"},
		{"S -> A\x1b[2J", `g:1:7: expected a category, or a word in quotes, found '\x1b'`},
		{"S -> A" + strings.Repeat("[F=", 600), "nested more than 500 levels"},
		{"S[M=<" + strings.Repeat("(", 600), "nested more than 500 levels"},
		{"S -> \x00\x01\x02\x00", "g: this is not a text file"},
	} {
		if _, err := engine.Load(inMemory(c.grammar), engine.LoadOptions{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q:\n got %v\nwant %s", c.grammar, err, c.want)
		}
	}
}

func TestAllErrorsAreReportedWithTheirLines(t *testing.T) {
	_, err := engine.Load(inMemory("S -> 犬 ;\nA -> 'a'\n\tB -> 'b"), engine.LoadOptions{})
	want := `g:1:8: expected a category, or a word in quotes, found ';'
  S -> 犬 ;
          ^
g:3:7: this quote is never closed
   B -> 'b
        ^`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}
