package engine_test

import (
	"testing"

	"edgewise/engine"
)

func TestALexicalRuleCarriesOverWhatItDoesNotChange(t *testing.T) {
	g := load(t, `% start word
type sign [HEAD, ARGS, MEANING]
type lexeme < sign [CLASS]
type word < sign
type verb [FORM, AUX]
type modal < verb [+AUX]
lexical passive: lexeme[HEAD=[FORM=passive], ARGS=[?object]] -> lexeme[HEAD=[FORM=base], ARGS=[?, ?object]] '-ed'
lexical word: word -> lexeme
lexeme[HEAD=verb[FORM=base, -AUX], ARGS=[[I=?a], [I=?b]], MEANING=[BY=?a, OF=?b], CLASS=weak] -> 'kick'
lexeme[HEAD=modal[FORM=base], ARGS=[a, b]] -> 'will'`)
	for sentence, want := range map[string]string{
		"kicked": "word[HEAD=verb[FORM=passive,-AUX],ARGS=[[I=?b]],MEANING=[BY=?a,OF=?b]]",
		"willed": "word[HEAD=modal[FORM=passive,+AUX],ARGS=[b]]",
	} {
		r := parse(t, g, sentence, engine.Options{})
		if got := only(t, r).Tree.Value.String(); got != want {
			t.Errorf("%s: got %s", sentence, got)
		}
		lookAtEverything(t, r)
	}
}

func TestDefaultsGiveWayToWhatIsMoreSpecific(t *testing.T) {
	g := load(t, `% start word
type word [AGR, COUNT]
type noun < word
type plurale < noun
default word [+COUNT, AGR=[PER=3, NUM=sg]]
default plurale [AGR=[NUM=pl]]
noun -> 'dog'
noun[-COUNT] -> 'rice'
plurale -> 'oats'
plurale[AGR=[PER=1]] -> 'we'
word[AGR=?a] -> 'the' Open[AGR=?a]
Open[AGR=[NUM=du]] -> 'two'`)
	for sentence, want := range map[string]string{
		"dog":     "noun[AGR=[PER=3,NUM=sg],+COUNT]",
		"rice":    "noun[AGR=[PER=3,NUM=sg],-COUNT]",
		"oats":    "plurale[AGR=[PER=3,NUM=pl],+COUNT]",
		"we":      "plurale[AGR=[PER=1,NUM=pl],+COUNT]",
		"the two": "word[AGR=[NUM=du],+COUNT]",
	} {
		if got := only(t, parse(t, g, sentence, engine.Options{})).Tree.Value.String(); got != want {
			t.Errorf("%s: got %s", sentence, got)
		}
	}
}

func TestListsAreJoined(t *testing.T) {
	const a = "\nA[L=[x, y]] -> 'a'\nA[L=<>] -> 'e'"
	counts := map[string]int{"a a": 1, "a e": 0}
	expectCounts(t, "T -> S[L=[x, y, x, y]]\nS[L=(?a + ?b)] -> A[L=?a] A[L=?b]"+a, counts)
	expectCounts(t, "T -> S[L=[x, y, x, y]]\nrule s: S[L=?c] -> A[L=?a] A[L=?b] where append(?a, ?b, ?c)"+a, counts)
	expectCounts(t, "rule s: S[F=?a] -> A[L=?c] where append(?a, ?b, ?c)"+a, map[string]int{"a": 3, "e": 1})
	// A grammar's own relation of that name goes first.
	expectCounts(t, "rule s: S -> A[L=?c] where append(?c)\nrelation append(<>)"+a, map[string]int{"a": 0, "e": 1})
}

func TestAnAffixNeedsNoSpellingRules(t *testing.T) {
	expectCounts(t, `% start s
type s
type lexeme [CAT, NUM]
type word [CAT, NUM]
rule s: s -> word[CAT=n, NUM=?n] word[CAT=v, NUM=?n]
rule sg: word[CAT=n, NUM=sg] -> lexeme[CAT=n]
rule pl: word[CAT=n, NUM=pl] -> lexeme[CAT=n] '-s'
lexeme[CAT=n] -> 'dog' | 'bark' | '(x)' | '-LRB-' | 'hot dog' | 'un-' lexeme[CAT=n]
word[CAT=v, NUM=pl] -> 'bark'
word[CAT=v, NUM=sg] -> 'barks'`, map[string]int{
		"dogs bark": 1, "dogs barks": 0, "barks bark": 1, "Dogs bark.": 1, "hot dogs bark": 1, "undogs bark": 1,
		"dog -s bark": 1, "(x) barks": 1, "-LRB- barks": 1,
	})
}

func TestALexicalRuleThatFillsInAValueKeepsItShared(t *testing.T) {
	expectCounts(t, `% start NP
type word [AGR, SPR]
type noun [AGR=?a, SPR=[AGR=?a]]
rule np: NP -> Det[AGR=?a] word[SPR=[AGR=?a]]
lexical plural: word[AGR=[NUM=pl]] -> noun '-s'
noun -> 'dog'
Det[AGR=[NUM=sg]] -> 'this'
Det[AGR=[NUM=pl]] -> 'these'`, map[string]int{"these dogs": 1, "this dogs": 0})
}
