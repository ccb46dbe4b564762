package dcg_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/readertest"
	"edgewise/trace"
)

const agreement = `s --> np(Num), vp(Num).
np(Num) --> [the], n(Num).
n(sg) --> [dog].
n(pl) --> [dogs].
n(sg) --> [café].
vp(sg) --> [barks].
vp(pl) --> [bark].
`

const lookedUp = `/* Words are facts.
   s --> never. */
:- use_module(library(lists)).
:- discontiguous lex/3.
s(s(NP, VP)) --> np(NP, Num), vp(VP, Num).
np(np(D, N), Num) --> word(det, D, Num), word(noun, N, Num).
np(np(Name), sg) --> [Name], { member(Name, ['Kim', 'O''Neill']) }.
vp(vp(V), Num) --> word(verb, V, Num).
word(Class, W, Num) --> [W], { lex(W, Class, Num) }.

lex(the, det, _).
lex(owl, noun, sg).     % a comment
lex(hoots, verb, sg).
lex(hoot, verb, pl).
lex(W, noun, pl) :- plural(_, W).
plural(owl, owls).

main :- read(S), ( phrase(s(T), S) -> format("~w~n", [T]) ; X is 0'a + 1, write(X) ), !.
`

type dcgCase struct {
	name, text string
	counts     readertest.Counts
}

var cases = []dcgCase{
	{"agreement", agreement, readertest.Counts{"the dog barks": 1, "the dog bark": 0, "the café barks": 1}},
	{"words that are looked up", lookedUp, readertest.Counts{"the owls hoot": 1, "the owl hoot": 0, "O'Neill hoots": 1, "owl the hoots": 0}},
	{"alternatives", "s --> ([a] ; [b] | []), ([c], [d] ; [e, f]), {true}.\ns --> [z], {fail}.", readertest.Counts{"a c d": 1, "e f": 1, "b e f": 1, "a b": 0, "z": 0}},
	{"left recursion", "e(X+Y) --> e(X), [+], e(Y).\ne(1) --> [1].", readertest.Counts{"1 + 1 + 1": 2, "1+1+1+1": 5}},
	{"counting", "s --> a(N), b(N), c(N).\na(0) --> [].\na(s(N)) --> [a], a(N).\nb(0) --> [].\nb(s(N)) --> [b], b(N).\nc(0) --> [].\nc(s(N)) --> [c], c(N).",
		readertest.Counts{"a a b b c c": 1, "a a b c c": 0}},
	{"arities differ", "s --> x(a), y(f(a)).\nx(a, b) --> [one].\nx --> [one].\nx(a) --> [two].\ny(f(a, b)) --> [one].\ny(f) --> [one].\ny(f(_)) --> [two].",
		readertest.Counts{"two two": 1, "one two": 0, "two one": 0}},
	{"lists", "s --> v([]).\nv(Rest) --> v([X|Rest]), arg(X).\nv([np, pp]) --> [puts].\narg(np) --> [it].\narg(pp) --> [there].",
		readertest.Counts{"puts it there": 1, "puts it": 0, "puts there it": 0}},
	{"gaps", "s --> [who], np(n-n), vp(gap-n).\nnp(G-G) --> [kim].\nnp(gap-n) --> [].\nvp(G) --> [saw], np(G).", readertest.Counts{"who kim saw": 1, "who kim saw kim": 0}},
	{"goals over daughters", "s --> n(A), [and], n(B), v(C), { sum(A, B, C) }.\nn(1) --> [i].\nn(2) --> [you].\nv(1) --> [us].\nv(2) --> [you].\nsum(1, _, 1).\nsum(2, P, P).",
		readertest.Counts{"you and i us": 1, "you and i you": 0, "you and you you": 1}},
	{"recursive goals", "s --> l(A), l(B), { append(A, B, [x, y, x]) }.\nl([x]) --> [x].\nl([x, y]) --> [xy].", readertest.Counts{"xy x": 1, "x xy": 0}},
	{"negation", "s --> n(A), n(B), { A \\= B, \\+ odd(B) }.\nn(X) --> [X], { X = a ; X = b ; X = c }.\nodd(c).", readertest.Counts{"a b": 1, "a a": 0, "a c": 0}},
	{"comparison", "s --> m:n(A), n(B), { A \\== B }.\nn(f(a)) --> [a].\nn(f(b)) --> [b].\nn(f(_)) --> [any].",
		readertest.Counts{"a b": 1, "a a": 0, "a any": 1, "any any": 1}},
	{"operators", ":- op(500, xfy, &).\n:- op(100, fx, ~).\ns(P & ~Q) --> p(x^P), p(_^Q).\np(X^f(X)) --> [p].", readertest.Counts{"p p": 1}},
	{"strings", "s --> \"a\", s, \"b\".\ns --> \"\".", readertest.Counts{"aabb": 1, "aab": 0}},
	{"a named start", "% start here\n% start b\na --> [a].\nb --> [b].", readertest.Counts{"b": 1, "a": 0}},
	{"the start has any arguments", "s(one) --> [a].\ns(two) --> [b].", readertest.Counts{"a": 1, "b": 1}},
}

func TestGrammarsParseHoweverTheyAreSaved(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.counts.CheckSaved(t, "g.pl", c.text) })
	}
}

func TestTermsAreShownAsPrologWritesThem(t *testing.T) {
	for text, want := range map[string]string{
		lookedUp: "s[arg1=s(np(Kim),vp(hoots))]",
		"s(X^hoot(X), [a|T], T) --> ['Kim', hoots].": "s[arg1=(?X^hoot(?X)),arg2=[a,...?T],T=?T]",
	} {
		if got := readertest.Best(t, readertest.Load(t, text), "Kim hoots").Tree.Value.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAClashNamesTheVariableAndTheFacts(t *testing.T) {
	e, err := readertest.Load(t, lookedUp).WhyNot(t.Context(), "the owl hoot", trace.Question{}, engine.Options{})
	if err != nil || len(e.Diagnoses) == 0 {
		t.Fatal(e, err)
	}
	d := e.Diagnoses[0]
	onLine := func(line int) bool {
		return slices.ContainsFunc(d.Sources, func(at trace.Location) bool { return at.Line == line })
	}
	if !strings.Contains(d.Message, "'owl' has Num sg but 'hoot' has Num pl") || !onLine(12) || !onLine(14) {
		t.Errorf("got %s %v", d.Message, d.Sources)
	}
}

func TestTheStartIsWrittenAsInProlog(t *testing.T) {
	for start, counts := range map[string]readertest.Counts{
		"np":        {"the dog": 1, "the dogs": 1, "it": 1},
		"np(pl)":    {"the dog": 0, "the dogs": 1},
		"np//0, vp": {"it": 1, "barks": 1, "the dog": 0},
	} {
		g, err := engine.Load(readertest.Files{"g": agreement + "np --> [it]."}.Source("g"), engine.LoadOptions{Start: start})
		if err != nil {
			t.Fatal(err)
		}
		counts.Check(t, g)
	}
}

func TestConsultedFilesAreRead(t *testing.T) {
	files := readertest.Files{"g.pl": ":- [words].\n:- ensure_loaded('more.pl').\ns --> [W], {w(W)}, t.", "words.pl": "w(a).", "more.pl": "t --> [b]."}
	readertest.Counts{"a b": 1}.Check(t, files.Load(t, "g.pl"))
}

func TestWhatCannotBeHonouredIsALocatedError(t *testing.T) {
	for text, want := range map[string]string{
		"s --> a, !, b.":                                "g:1:10: a chart parser tries every rule, so it cannot honour a cut",
		"s --> [a], {p}.\np :- !.":                      "g:2:6: a chart parser tries every rule, so it cannot honour a cut",
		"s --> (a -> b ; c).":                           "g:1:8: a chart parser tries every rule, so it cannot honour '->'",
		"s(N) --> [a], {N is 1 + 1}.":                   "g:1:16: is/2 has no clauses here. A goal may use",
		"s --> [W], {lex(W)}.\nlex(a, b).":              "g:1:13: lex/1 has no clauses here, though lex/2 has",
		"s --> [Kim].":                                  "g:1:8: Kim is a variable, and no goal says which words it can be",
		"s --> NP, vp.":                                 "g:1:7: NP is a variable",
		"S --> np.":                                     "g:1:1: S is a variable",
		"s, [a] --> [b].":                               "g:1:4: this rule puts words back",
		"s --> \\+ [a], b.":                             `g:1:7: a chart parser cannot honour '\+'`,
		"s --> call(a, b).":                             "g:1:7: a chart parser cannot honour call",
		"s(X) --> [a], {X \\= b}.":                      "g:1:16: a chart parser cannot honour this test",
		"s --> [a], {p(a)}.\np(X) :- X \\= b.":          "g:2:9: a grammar rule uses this clause",
		"s --> [W], {p(W)}.\np(X) :- p(X).":             "g:1:1: the goals of this rule have too many solutions, or do not end",
		"s --> d.\nd([the|R], R).":                      "g:2:1: this clause defines the nonterminal d",
		"s --> [a], \" \", [b].":                        "g:1:12: a sentence is split into words at its spaces",
		"s --> [well-known].":                           "g:1:8: a word must be an atom",
		"s --> [a|_].":                                  "g:1:10: a list of words cannot have a rest",
		"s(A, B) :- np(A, B).":                          "g:1:1: this Prolog program has no grammar rules",
		"s --> np, vp\nnp --> [a].":                     "g:1:13: expected ',' or the '.' that ends a clause here",
		"s --> np vp.\nnp --> [a].":                     "g:1:10: expected ',' or the '.' that ends a clause, found 'vp'",
		"s --> a.\na --> b (x).":                        "g:2:8: expected ',' or the '.' that ends a clause; before its arguments, a name has no space",
		"s --> a.\na -> [b].":                           "g:2:1: the arrow of a grammar rule is '-->'",
		"s --> a.\na --> [don't].":                      "g:2:11: this quote is never closed",
		"s --> a.\n/* open":                             "g:2:1: this comment is never closed",
		"s --> a.\na(" + strings.Repeat("f(", 600):      "g:2:1002: this is nested more than 500 levels deep",
		"s(" + strings.Repeat("a+", 600) + "a) --> [].": "nested more than 500 levels deep",
		"s --> " + strings.Repeat("(a;b),", 40) + "c.":  "g:1:8: these alternatives multiply out to too many rules",
	} {
		readertest.Refused(t, text, want)
	}
}

func TestOtherNotationsAreNotClaimed(t *testing.T) {
	for _, text := range []string{"# It was this. \n# s --> np, vp.\nS -> 'a'", ":- S\na --> S", "% start S\nS -> 'a' | '-->' '.'"} {
		readertest.Counts{"a": 1}.Check(t, readertest.Files{"polish.pl": text}.Load(t, "polish.pl"))
	}
	readertest.Refused(t, "S --> NP VP", "a rule's arrow is '->', not '-->'")
}

func TestCheckWarnsOfALoneVariable(t *testing.T) {
	if problems := readertest.Load(t, lookedUp).Check(); len(problems) > 0 {
		t.Errorf("a good grammar gets %v", problems)
	}
	problems := readertest.Load(t, strings.Replace(agreement, "vp(Num)", "vp(Nmu)", 1)).Check()
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "has Num and Nmu just once") {
		t.Errorf("got %v", problems)
	}
}

func TestMendsAreWrittenInProlog(t *testing.T) {
	readertest.Mends{
		"the Cat hoots": "After line 12, add lex('Cat', noun, sg), as for 'owl'.",
		"hoots the owl": "On line 5, swap np and vp.",
	}.Check(t, readertest.Load(t, lookedUp))
	readertest.Mends{"the dog barks the dog": "After line 1, add s --> s, np(_)."}.Check(t, readertest.Load(t, agreement))
}

func FuzzDCG(f *testing.F) {
	var seeds []string
	for _, c := range cases {
		seeds = append(seeds, c.text)
	}
	readertest.Fuzz(f, "g.pl", seeds...)
}
