package engine_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine"
)

const animals = `type sign [AGR]
type nominal < sign [CASE=nom|acc]
type verbal < sign [TENSE]
type gerund < nominal, verbal [TENSE=none]
type animal
type pet, wild < animal
type cat < pet, wild
type fox < pet, wild
`

// notationCases have the shape of parseCases, and are run with them.
var notationCases = []parseCase{
	{"keywords are still categories", "type -> rule lp\nrule -> 'a'\n  lp[F=1] -> 'b'", "a b", []string{"(type (rule a) (lp[F=1] b))"}},
	{"rules over several lines", "rule s:\n  S ->\n    A\n    # why\n    A\nA -> 'b'\n  | 'a'\nA\n  -> 'c'", "a c", []string{"(S (A a) (A c))"}},
	{"a disjunction narrows", "S -> A[F=?x] B[F=?x]\nA[F=a|b|c] -> 'a'\nB[F=b|c|d] -> 'b'", "a b", []string{"(S (A[F=b|c] a) (B[F=b|c] b))"}},
	{"disjunctions clash", "S -> A[F=a|b]\nA[F=c|d] -> 'a'", "a", nil},
	{"a narrowing is shared", "S -> A[F=?x] B[F=?x] C[F=?x]\nA[F=a|b] -> 'a'\nB[F=b|c] -> 'b'\nC[F=a] -> 'c'", "a b c", nil},
	{"shared and constrained", "% start S\nS[AGR=?a] -> A[AGR=?a & [NUM=pl]]\nA[AGR=[PER=3]] -> 'a'\nA[AGR=[NUM=sg]] -> 'a'", "a",
		[]string{"(S[AGR=[NUM=pl,PER=3]] (A[AGR=[NUM=pl,PER=3]] a))"}},
	{"the rest of a list", "% start V[L=<>]\nV[L=?r] -> V[L=[?x, ...?r]] ?x\nV[L=⟨A[], B[]⟩] -> 'v'\nA -> 'a'\nB -> 'b'", "v a b",
		[]string{"(V[L=<>] (V[L=[B[]]] (V[L=[A[],B[]]] v) (A a)) (B b))"}},
	{"either is true", "% start S\nS[W=(?a or ?b)] -> A[W=?a] A[W=?b]\nA[+W] -> 'a'\nA[-W] -> 'b'", "b a", []string{"(S[+W] (A[-W] b) (A[+W] a))"}},
	{"templates", "template same(?v) = [F=?v, G=?v, H=?own]\ntemplate a = A & @same(1)\nS -> @a B & @same(2)\nA[H=x] -> 'a'\nB[H=y] -> 'b'", "a b",
		[]string{"(S (A[F=1,G=1,H=x] a) (B[F=2,G=2,H=y] b))"}},
	{"a template that is off says nothing", "template one = [F=1]\noff one\nS -> A & @one\nA[F=2] -> 'a'", "a", []string{"(S (A[F=2] a))"}},
	{"types meet below both", animals + "S -> nominal\nverbal -> 'a'", "a", []string{"(S (gerund[CASE=nom|acc,TENSE=none] a))"}},
	{"the type in which they meet has its say", animals + "S -> nominal\nverbal[TENSE=past] -> 'a'", "a", nil},
	{"a feature implies its type", animals + "S -> sign[CASE=acc]\nsign -> 'a'", "a", []string{"(S (nominal[CASE=acc] a))"}},
	{"types with two meets", animals + "S -> A[K=pet]\nA[K=wild] -> 'a'", "a", []string{"(S (A[K=cat|fox] a))"}},
	{"paths", "S -> A[F|G=1, F|H=2]\nA -> 'a'", "a", []string{"(S (A[F=[G=1,H=2]] a))"}},
	{"each solution is a reading", "% start S\nrule s: S[X=?x] -> A[L=?l] where last(?y, ?l), member(?x, ?l), not ?x = ?y\n" +
		"relation last(?x, [?x])\nrelation last(?x, [?, ...?r]) if last(?x, ?r)\nA[L=[a, b, a, c]] -> 'a'", "a",
		[]string{"(S[X=a] (A[L=[a,b,a,c]] a))", "(S[X=b] (A[L=[a,b,a,c]] a))"}},
	{"principles hold of every schema", "% start P\nschema one: P -> head A B\nschema two: P -> B head A\n" +
		"principle up: mother [H=?h], head [H=?h]\nprinciple down: other [K=?k], left [L=?k]\nA[H=1, L=2] -> 'a'\nB -> 'b'", "a b",
		[]string{"(P[H=1] (A[H=1,L=2] a) (B[K=2] b))"}},
	{"a recursive type", "type node [NEXT=node, V]\nS -> node[NEXT=[V=1]]\nnode[NEXT=node[V=2]] -> 'a'", "a", nil},
}

func TestErrorsOfTheNotation(t *testing.T) {
	const free = "attach a: S -> S, S\n"
	for grammar, want := range map[string]string{
		"type a < b\nS -> 'a'":                                  "g:1:10: the type b is not declared",
		"type a < b\ntype b < a\nS -> 'a'":                      "a subtype of itself",
		animals + "nominal[CSAE=nom] -> 'a'":                    "g:9:14: the type nominal has no feature CSAE; did you mean CASE?",
		animals + "nominal[CASE=dat] -> 'a'":                    "g:9:1: this contradicts the type nominal: CASE cannot be both dat and nom|acc",
		"S[F=?x & a & b] -> 'a'":                                "g:1:14: this contradicts what else is said of the same value: it cannot be both a and b",
		"S[F=a|[G=1]] -> 'a'":                                   "g:1:7: only atoms and types can stand beside '|'",
		"template verb = V\nS -> @vreb":                         "g:2:6: there is no template vreb; did you mean verb?",
		"template t(?x) = V\nS -> @t":                           "g:2:6: the template t takes 1 argument",
		"template t = [F=@t]\nS -> @t":                          "g:1:17: the template t uses itself",
		"group g: rules\nrule rule: S -> 'a'":                   "g:1:10: there is no rule, constraint, template or group rules; did you mean rule?",
		"S -> A, B":                                             "g:1:7: daughters stand side by side without commas",
		"attach a: S -> A B":                                    "g:1:18: expected ',', found 'B'",
		"S -> 'a'\nlp x {A, B, C}: +compact@A":                  "g:2:4: LP rules with a formula order the daughters of attach and adjoin rules",
		free + "lp x {A, B}: +compact@A":                        "g:2:4: an LP rule names two daughters and their mother",
		free + "lp x {A, B, C}: stadt@A < 1":                    "g:2:17: stadt is no feature, role or attribute of a phrase; did you mean start?",
		free + "lp x {A, B, C}: start@D < 1":                    "g:2:23: D is no variable of this rule",
		free + "lp x {A, B, C}: compact@A":                      "g:2:26: the line ends where a comparison",
		free + "lp x {A, B, C}: A in nothing":                   "g:2:22: nothing is no category, type or template",
		free + "lp x {A, B, C}: exists X (start@X < 1)":         "g:2:26: say first what X ranges over",
		free + "condition c(X): c(X)\nlp x {A, B, C}: c(A)":     "g:2:17: the condition c uses itself",
		free + "lp x {A, B, C}: " + strings.Repeat("not ", 600): "nested more than 500 levels",
		"rule r: S -> 'a' where mebmer(a, [a])":                 "g:1:24: there is no relation mebmer; did you mean member?",
		"schema s: S -> A B":                                    "g:1:8: a schema needs the word head",
		"schema s: S[F=1] -> head A\nprinciple p: mother [F=2]": "g:2:21: this contradicts the schema s: F cannot be both 1 and 2",
		"spell s: a->b\nS -> 'a'":                               "g:1:10: a rewrite looks like",
		"sounds vowel: a\nspell s: a -> b / vowl _\nS -> 'a'":   "g:2:19: vowl is neither one sound nor a class that is declared above; did you mean vowel?",
		"lfg S -> NP: (^ SUBJ)=; VP":                            "g:1:23: expected ↑ or ↓",
		"lfg S -> 'a': (^ PRED)='a<SUBJ'":                       "g:1:24: a semantic form looks like",
		"lfg S -> 'a': (^ N)=sg (^ N)=pl":                       "g:1:5: the equations of this rule contradict each other",
		"equations noun: (^ N)=+\nlfg S -> 'a': @nuon":          "g:2:15: there are no equations named nuon; did you mean noun?",
		"lfg S -> 'a': reflexive [out OBJ; in SUBJ]":            "g:1:15: an anaphor needs out, in and shares",
		"include 'other'\nS -> 'a'":                             "g:1:9: other: file does not exist",
		"include g\nS -> 'a'":                                   "g:1:9: these includes go in a circle: g, g",
	} {
		if _, err := engine.Load(inMemory(grammar), engine.LoadOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q:\n got %v\nwant %s", grammar, err, want)
		}
	}
}

func TestIncludesAreReadOnceAndFromBesideTheirFile(t *testing.T) {
	files := fstest.MapFS{
		"main":         {Data: []byte("S -> A[F=2] | A[F=1] B\ninclude 'parts/a'\n% include parts/shared")},
		"parts/a":      {Data: []byte("include shared\nA[F=@one] -> 'a'")},
		"parts/shared": {Data: []byte("template one = 1\nB -> 'b'")},
	}
	g, err := engine.Load(engine.Source{Name: "main", FS: files}, engine.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	only(t, parse(t, g, "a b", engine.Options{}))
	r := parse(t, g, "a", engine.Options{})
	if from := r.Unification(find(t, r, "clash")).Clashes()[0].OfferedFrom; !strings.HasSuffix(from.String(), "shared:1:16") {
		t.Errorf("the value comes from %v", from)
	}
}
