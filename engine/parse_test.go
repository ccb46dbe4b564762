package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// dump gives each reading as its tree.
func dump(r trace.Recording) []string {
	var list []string
	for _, reading := range readings(r) {
		list = append(list, reading.Tree.String())
	}
	return list
}

type parseCase struct {
	name, grammar, sentence string
	want                    []string
}

var parseCases = []parseCase{
	{"no spaces", "S->A B\nA->'a'\nB->'b'", "a b", []string{"(S (A a) (B b))"}},
	{"quotes", `S -> 'don\'t' "it's" '\' 'dogs\''`, `don't it's \ dogs'`, []string{`(S don't it's \ dogs')`}},
	{"curly quotes and arrow", "S → ‘don’t’ “go”", "don’t go", []string{"(S don’t go)"}},
	{"several words", "S -> 'New  York' | A A\nA -> 'New' | 'York'", "New York", []string{"(S New York)", "(S (A New) (A York))"}},
	{"continuation", "S -> 'a' \\\n  | 'b' # comment", "b", []string{"(S b)"}},
	{"treebank names", "S^<A-B> -> NP-SBJ VP/NP\nNP-SBJ -> 'a'\nVP/NP -> 'b'", "a b", []string{"(S^<A-B> (NP-SBJ a) (VP/NP b))"}},
	{"start directive", "A -> 'a'\n% start B\nB -> A", "a", []string{"(B (A a))"}},
	{"implied start has features", "S[F=1] -> 'a'\nS[F=2] -> 'b'", "b", nil},
	{"left recursion", "S -> S 'a' | 'a'", "a a a", []string{"(S (S (S a) a) a)"}},
	{"empty rules", "S -> A A 'x' A\nA -> 'a' |", "a x", []string{"(S (A) (A a) x (A))", "(S (A a) (A) x (A))"}},
	{"hidden left recursion", "S -> E S 'a' | 'b'\nE ->", "b a", []string{"(S (E) (S b) a)"}},
	{"empty sentence", "S -> A A\nA ->", "", []string{"(S (A) (A))"}},
	{"duplicate rules", "S -> A | A\nA -> 'a' | 'a'", "a", []string{"(S (A a))"}},
	{"a value fixed above shows below", "S -> A[F=?x] B[F=?x]\nA[F=?y] -> C[G=?y]\nC -> 'c'\nB[F=1] -> 'b'", "c b",
		[]string{"(S (A[F=1] (C[G=1] c)) (B[F=1] b))"}},
	{"kinds of atom", "S[A=1, B='1', C=None, D='None', +E, F=False, G=-07, H='x y'] -> 'a'", "a",
		[]string{"(S[A=1,B='1',C=None,D='None',+E,-F,G=-7,H='x y'] a)"}},
	{"a quoted name is that name", "S -> A[F='x']\nA[F=x] -> 'a'", "a", []string{"(S (A[F=x] a))"}},
	{"a number is not its digits", "S -> A[F='1']\nA[F=1] -> 'a'", "a", nil},
	{"no slash is not any slash", "S -> A[]\nA/B -> 'a'", "a", nil},
	{"slash variable", "S -> A/B\nA/?x -> 'a' C/?x\nC/B ->", "a", []string{"(S (A/B a (C/B)))"}},
	{"reentrancy", "S -> A[F=[X=1], G=[Y=2]]\nA[F=(1)[], G->(1)] -> 'a'", "a", []string{"(S (A[F=(1)[X=1,Y=2],G->(1)] a))"}},
	{"reentrancy clashes", "S -> A[F=[X=1], G=[X=2]]\nA[F=(1)[], G->(1)] -> 'a'", "a", nil},
	{"cyclic structure", "S -> A[F=?x, G=?x]\nA[F=?y, G=[H=?y]] -> 'a'", "a", []string{"(S (A[F=(1)[H->(1)],G->(1)] a))"}},
	{"lists", "S[F=?x] -> A[L=[a, ?x]]\nA[L=[?y, b]] -> 'a'", "a", []string{"(S[F=b] (A[L=[a,b]] a))"}},
	{"tuples and sets", "% start S\nS[T=(?a+x+?a), U={?b+y+?b}] -> A[T=?a, U=?b]\nA[T=(p,q), U={y,x,y}] -> 'a'", "a",
		[]string{"(S[T=(p,q,x,p,q),U={x,y}] (A[T=(p,q),U={x,y}] a))"}},
	{"sets have no order", "S -> A[U={a,b}]\nA[U={b,a}] -> 'a'", "a", []string{"(S (A[U={a,b}] a))"}},
	{"a computed value is checked once it is known", "S -> A[M=<f(a)>]\nA[M=<?p(?q)>] -> B[P=?p, Q=?q]\nB[P=<\\x.f(x)>, Q=<a>] -> 'a'", "a",
		[]string{`(S (A[M=<f(a)>] (B[P=<\x.f(x)>,Q=<a>] a)))`}},
	{"each use of @x is new", "% start S\nS[M=<R(?a,?b)>] -> A[M=?a] A[M=?b]\nA[M=<@x>] -> 'a'", "a a",
		[]string{"(S[M=<R(z1,z2)>] (A[M=<z1>] a) (A[M=<z2>] a))"}},
	{"rules that come out alike are one reading", "% start S\nS[N=?n] -> A[N=?n] A\nS[N=pl] -> A[N=pl] A\nA[N=pl] -> 'a'", "a a",
		[]string{"(S[N=pl] (A[N=pl] a) (A[N=pl] a))"}},
	{"rules that come out unlike are two", "% start S\nS[N=?n] -> A[N=?n]\nS[N=pl] -> A[N=pl]\nA -> 'a'", "a",
		[]string{"(S[N=?n] (A[N=?n] a))", "(S[N=pl] (A[N=pl] a))"}},
	{"prediction ends though goals grow", "% start S\nS -> A[F=z]\nA[F=?x] -> A[F=[G=?x]] 'a'\nA[F=[G=[G=z]]] -> 'b'", "b a a",
		[]string{"(S (A[F=z] (A[F=[G=z]] (A[F=[G=[G=z]]] b) a) a))"}},
	{"a variable as category", "S[+J] -> A[+J]\n?c[+J] -> ?c[-J] 'and' ?c[-J]\nA[-J] -> 'a'\nB[-J] -> 'a'", "a and a",
		[]string{"(S[+J] (A[+J] (A[-J] a) and (A[-J] a)))"}},
	{"final stop and capital", "S -> 'we' ',' 'too'", "We, too.", []string{"(S we , too)"}},
	{"a stop that the grammar has", "S -> 'Dr.' 'go' '.'", "Dr. go.", []string{"(S Dr. go .)"}},
	{"apostrophe", `S -> "don't"`, "Don’t!", []string{"(S don't)"}},
	{"a known word is taken as it is", "S -> 'a'\nB -> 'A'", "A", nil},
	{"letter case by language", "% language tr\nS -> 'ılık' 'iyi'", "ILIK İYİ", []string{"(S ılık iyi)"}},
}

func TestEveryStrategyAndOrderGivesTheSameReadings(t *testing.T) {
	for _, c := range slices.Concat(parseCases, notationCases) {
		t.Run(c.name, func(t *testing.T) {
			g := load(t, c.grammar)
			for _, options := range everyWay() {
				r := parse(t, g, c.sentence, options)
				if got := dump(r); !slices.Equal(got, c.want) || r.Summary().Count.String() != fmt.Sprint(len(c.want)) {
					t.Fatalf("%s, %s: counted %v and got\n%q, want\n%q", options.Strategy, options.Order, r.Summary().Count, got, c.want)
				}
				lookAtEverything(t, r)
			}
		})
	}
}

// lookAtEverything checks that the record is consistent with itself.
func lookAtEverything(t *testing.T, r trace.Recording) {
	t.Helper()
	for n := 1; n <= r.Summary().Steps; n++ {
		s, d := r.Step(n), r.Describe(n)
		if d.Brief == "" || !strings.HasSuffix(d.Text, ".") || strings.Contains(d.Text, "%!") {
			t.Fatalf("step %d is described as %+v", n, d)
		}
		if u := r.Unification(n); u != nil && s.Failed != (len(u.Clashes()) > 0) {
			t.Fatalf("step %d (%s) disagrees with its moves %+v", n, d.Text, u.Moves)
		}
		if s.Kind == trace.Add && (r.Edge(s.Edge).Added != n || trace.EdgesAt(r, n) != int(s.Edge) || r.Tree(s.Edge, 0).Span != s.Span) {
			t.Fatalf("step %d disagrees with the edge that it adds", n)
		}
	}
}

func TestBundledSuitesPassEveryWay(t *testing.T) {
	for _, files := range grammars.All() {
		g := bundled(t, files.Name)
		if files.Description == "" {
			t.Errorf("%s has no description", files.Name)
		}
		ways := everyWay()
		if testing.Short() {
			ways = ways[:1]
		}
		for _, options := range ways {
			runSuite(t, g, engine.Source{Name: files.Suite, FS: grammars.FS()}, options, 2)
		}
	}
}

const attachments = "NP -> NP PP | 'box'\nPP -> 'in' NP"

func boxes(n int) string { return "box" + strings.Repeat(" in box", n) }

func TestCountsAreExactAndReadingsAreListedLazily(t *testing.T) {
	g := load(t, attachments)
	for _, n := range []int64{0, 5, 14, 50} {
		catalan := new(big.Int).Binomial(2*n, n)
		catalan.Div(catalan, big.NewInt(n+1))
		r := parse(t, g, boxes(int(n)), engine.Options{})
		if got := r.Summary().Count.N; got.Cmp(catalan) != 0 {
			t.Errorf("%d phrases: got %v, want %v", n, got, catalan)
		}
		trees := dump(r)
		slices.Sort(trees)
		if distinct := len(slices.Compact(trees)); distinct != 200 && catalan.Cmp(big.NewInt(int64(distinct))) != 0 {
			t.Errorf("%d phrases: %d distinct trees", n, distinct)
		}
	}
}

func TestTheCountGrowsWithTheSteps(t *testing.T) {
	r := parse(t, load(t, attachments), boxes(4), engine.Options{Order: "stack"})
	all := readings(r)
	for n := range r.Summary().Steps + 1 {
		found := len(slices.DeleteFunc(slices.Clone(all), func(reading trace.Reading) bool { return reading.Step > n }))
		if count, _ := r.CountAt(n); count.String() != fmt.Sprint(found) {
			t.Fatalf("step %d: the count is %v, but %d readings are complete", n, count, found)
		}
	}
}

func TestReadingsComeByProbability(t *testing.T) {
	g := load(t, "S -> S S [0.1] | A S [0.3] | S A [0.2] | 'a' [0.4]\nA -> 'a' [1.0]")
	all := readings(parse(t, g, "a a a", engine.Options{}))
	if len(all) != 12 || all[0].Tree.String() != "(S (A a) (S (A a) (S a)))" || all[0].Probability.Text('g', 6) != "0.036" {
		t.Fatalf("got %d readings, the first %+v", len(all), all[0])
	}
	for i := 1; i < len(all); i++ {
		before, _ := all[i-1].Probability.Float64()
		if after, _ := all[i].Probability.Float64(); after > before*(1+1e-9) {
			t.Errorf("reading %d has %v, after %v", i+1, after, before)
		}
	}
}

func TestACycleGivesInfinitelyManyAndIsNamed(t *testing.T) {
	g := load(t, "S -> A\nA -> B | 'a'\nB -> A\nC -> C | 'a'")
	for _, options := range everyWay() {
		r := parse(t, g, "a", options)
		s := r.Summary()
		if !s.Count.Infinite() || len(s.Remarks) != 1 || !strings.HasSuffix(s.Remarks[0], "through A → B (line 2) and B → A (line 3).") {
			t.Fatalf("%+v: got %v, %q", options, s.Count, s.Remarks)
		}
		if got, want := dump(r)[:2], []string{"(S (A a))", "(S (A (B (A a))))"}; !slices.Equal(got, want) {
			t.Fatalf("%+v: got %q", options, got)
		}
	}
}

func TestRunawaysStopAtALimit(t *testing.T) {
	for grammar, want := range map[string]string{
		"S -> A\nA[F=[G=?x]] -> A[F=?x]\nA[F=z] -> 'a'":                    "500 levels deep (--max-term). It was busy with A → A (line 2)",
		"S -> A\nA[F=(?x+?x)] -> A[F=?x]\nA[F=z] -> 'a'":                   "past the term limit (--max-term). It was busy with A → A (line 2)",
		"S[M=<?f(?f)>] -> A[M=?f]\nA[M=<\\F.F(F)>] -> 'a'":                 "does not reduce",
		"rule s: S -> 'a' where loop(a)\nrelation loop(?x) if loop(?x)":    "did not end",
		"S -> E 'a'\nE[F=[L=?x, R=?y]] -> E[F=?x] E[F=?y]\nE[F=z] ->":      "past 5000 edges (--max-edges). It was busy with E → E E (line 2).",
		"S[F=?x] -> A[F=?x, G=?x]\nA[F=?y, G=(?y+a)] -> 'a'":               "(--max-term)",
		"S[F=?x] -> A[F=?x, G=?x]\nA[F=?y, G=<not ?y>] -> 'a'\n# a circle": "(--max-term)",
	} {
		r := parse(t, load(t, grammar), "a", engine.Options{Limits: engine.Limits{Edges: 5000}})
		if got := r.Summary().Stopped; !strings.Contains(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", grammar, got, want)
		}
		if last := r.Summary().Steps; r.Describe(last).Text == "" {
			t.Errorf("%s: the last step cannot be looked at", grammar)
		}
	}
}

func TestAClashNamesBothValuesAndWhereTheyCameFrom(t *testing.T) {
	g := load(t, "S -> N[NUM=?n, CASE=nom] V[NUM=?n, +FIN]\nN[NUM=pl] -> 'owls'\nV[NUM=sg, -FIN] -> 'hoots'")
	r := parse(t, g, "owls hoots", engine.Options{})
	n := trace.Seek(r, 0, trace.Forward, func(n int) bool { return r.Step(n).Failed })
	var got []string
	for _, m := range r.Unification(n).Clashes() {
		got = append(got, fmt.Sprintln(m.Path, m.WantedFrom, m.OfferedFrom, m.Text))
	}
	want := []string{
		"[NUM] g:2:7 g:3:7 'owls' has NUM pl but 'hoots' has NUM sg, and the rule on line 1 wants them equal.\n",
		"[FIN] g:1:36 g:3:11 The rule on line 1 wants +FIN, but 'hoots' has -FIN.\n",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestAParseCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := load(t, attachments).Parse(ctx, boxes(100), engine.Options{Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkManyAttachments(b *testing.B) {
	g := load(b, attachments)
	for b.Loop() {
		parse(b, g, boxes(140), engine.Options{})
	}
}
