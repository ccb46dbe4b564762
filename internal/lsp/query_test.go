package lsp

import (
	"slices"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

func TestDefinitionsAndReferences(t *testing.T) {
	t.Parallel()
	files := small()
	files["g.suite"] = "1: The café barks."
	files["odd.pcfg"] = "S -> NP^<S> PRP$ [1.0]\nNP^<S> -> 'a' [1.0]\nPRP$ -> 'b' [1.0]"
	files["l.ccg"] = ":- S, NP\nIV :: S\\NP\nKim => NP\nsleeps => IV"
	c := start(t, files)
	for _, want := range [][4]string{
		{"definition", "g.fcfg", "Det ‸N", "words/nouns.fcfg:1 N; words/nouns.fcfg:2 N"},
		{"definition", "g.fcfg", "-> NP‸[", "g.fcfg:6 NP"},
		{"definition", "g.fcfg", "V[AGR=?‸a]", "g.fcfg:5 ?a"},
		{"definition", "g.fcfg", "words/no‸uns", "words/nouns.fcfg:1 "},
		{"definition", "g.fcfg", "Sing‸ular", ""},
		{"definition", nounFile, "@th‸ird", "g.fcfg:4 third"},
		{"definition", "g.suite", "ca‸fé", "words/nouns.fcfg:1 'café'"},
		{"definition", "g.suite", "T‸he", "g.fcfg:7 'the'"},
		{"definition", "odd.pcfg", "NP^<‸S>", "odd.pcfg:2 NP^<S>"},
		{"definition", "odd.pcfg", "PRP$", "odd.pcfg:3 PRP$"},
		{"definition", "l.ccg", "=> ‸IV", "l.ccg:2 IV"},
		{"definition", "l.ccg", "\\‸NP", "l.ccg:1 NP"},
		{"references", "g.fcfg", "third =", "g.fcfg:8 third; words/nouns.fcfg:1 third"},
		{"references", nounFile, "PER", "g.fcfg:4 PER; words/nouns.fcfg:2 PER"},
		{"references", "g.fcfg", "?a] -> Det", "g.fcfg:6 ?a"},
	} {
		if got := c.edit(want[1]).places(want[0], want[1], want[2]); got != want[3] {
			t.Errorf("%s of %s: got %q, want %q", want[0], want[2], got, want[3])
		}
	}
	c.replace("g.fcfg", "Det -> 'the'", "Det[ -> 'the'")
	if got := c.places("definition", "g.fcfg", "-> ‸NP"); got != "g.fcfg:6 NP" {
		t.Errorf("in a grammar with an error: got %q", got)
	}
}

func TestEachFormalismHasItsDefinitions(t *testing.T) {
	t.Parallel()
	c := start(t, bundled(t))
	for _, want := range [][3]string{
		{"turkish-prodrop.ewg", "where ‸modifies", "relation modifies("},
		{"turkish-prodrop.ewg", "% start ‸sign", "type sign "},
		{"turkish-prodrop.ewg", "resolution: ‸precedence", "principle precedence"},
		{"english-scrambling.ewg", "not ‸around(", "condition around("},
		{"norwegian-reflexives.ewg", "@‸oblique", "equations oblique"},
		{"norwegian-reflexives.ewg", "OBJ2 ‸OBLIQUE", "functions OBLIQUE"},
		{"turkish-ccg.ewg", "=> ‸Noun(", "Noun(?m) ::"},
		{"english-valency.ewg", "(‸Tsubj", "trace Tsubj"},
		{"english-valency.ewg", "‸Prep,", "words Prep"},
		{"english-tdl/lexicon.tdl", "[ ‸STEM", "STEM"},
	} {
		c.edit(want[0])
		places := call[[]location](c, "textDocument/definition", c.at(want[0], want[1]))
		if len(places) == 0 || !strings.Contains(c.text(c.name(places[0].URI)).line(places[0].Range.Start.Line), want[2]) {
			t.Errorf("%s: %s is defined at %v", want[0], want[1], places)
		}
	}
}

const typed = `:begin :type.
list := *top*. string := *top*. null := list.
cons := list & [ FIRST *top*, REST list ].
head := *top*. noun := head. verb := head.
sign := *top* & [ ORTH list, HEAD head, ARGS list ].
; The comment of names.
name := sign & [ HEAD noun ].
:end :type.
:begin :instance :status lex-entry.
kim := name & [ ORTH < "Kim" > ].
:end :instance.
:begin :instance :status rule.
pair := sign & [ HEAD #h & verb, ARGS < name, [ HEAD #h ] > ].
:end :instance.
:begin :instance.
root := sign.
:end :instance.
`

func TestHover(t *testing.T) {
	t.Parallel()
	files := small()
	files["typed/top.tdl"] = typed
	c := start(t, files)
	shows := func(name, marked string, texts ...string) {
		t.Helper()
		got := c.hover(name, marked)
		for _, text := range texts {
			if !strings.Contains(got, text) {
				t.Errorf("the hover of %s lacks %q:\n%s", marked, text, got)
			}
		}
	}
	c.edit("g.fcfg").edit("typed/top.tdl")
	shows("g.fcfg", "'barks'", "entry `barks`, g.fcfg:8", "NUM sg", "PER 3")
	shows("g.fcfg", "Det ‸N", "category `N`, nouns.fcfg:1", "N[AGR=[NUM=pl, PER=3]] -> 'dogs'")
	shows("g.fcfg", "@‸third", "neither speaker", "template third =")
	shows("g.fcfg", "NP[AGR=?a] -> Det", "mother", "daughter 2")
	shows("g.fcfg", "NUM", "Values: `pl`, `sg`")
	shows("typed/top.tdl", "kim", "HEAD noun", `"Kim"`)
	shows("typed/top.tdl", "kim := ‸name", "type `name`", "HEAD noun", "ORTH list", "parents: sign")
	c.replace("typed/top.tdl", "HEAD #h & verb", "HEAD #h & vreb")
	shows("typed/top.tdl", "kim := ‸name", "ORTH list", "when it last loaded")
}

func TestCompletion(t *testing.T) {
	t.Parallel()
	files := small()
	files["g.suite"] = "the dog barks\n"
	files["typed/top.tdl"] = typed
	c := start(t, files)
	for _, want := range [][3]string{
		{"g.fcfg", "S -> N", "N NP"},
		{"g.fcfg", "N[AGR=[", "NUM PER AGR"},
		{"g.fcfg", "N[AGR=[PER=3,\n  n", "NUM"},
		{"g.fcfg", "N[AGR|P", "PER"},
		{"g.fcfg", "N[AGR=[NUM=", "pl sg"},
		{"g.fcfg", "N & @", "third"},
		{"g.fcfg", "templ", "template"},
		{"g.fcfg", "N -> 'do", "dog dogs"},
		{"g.fcfg", "N -> 'a' # N", ""},
		{"g.suite", "*the ba", "barks bark"},
		{"typed/top.tdl", "x := si", "sign"},
		{"typed/top.tdl", "x := sign & [ ORTH < >, H", "HEAD"},
		{"typed/top.tdl", "x := sign & [ HEAD n", "noun name null"},
		{"typed/top.tdl", "x := sign & [ ARGS < name, si", "sign"},
		{"typed/top.tdl", "x := sign & [ ARGS.F", "FIRST"},
	} {
		if got := c.edit(want[0]).settle(want[0]).completions(want[0], want[1]); !slices.Equal(got, strings.Fields(want[2])) {
			t.Errorf("after %q: got %q, want %s", want[1], got, want[2])
		}
	}
}

func FuzzRequests(f *testing.F) {
	f.Add(rules, false, 4, 9)
	f.Add(typed, true, 6, 3)
	f.Add("\ufeffS -> 'e\u0301😀' [\r|A=|", false, 1, 40)
	f.Add("a := b & [ İ.ß #İ, C \"\\\"\" ].", true, 0, 12)
	f.Fuzz(func(t *testing.T, content string, isTyped bool, line, character int) {
		name := "g.ewg"
		if isTyped {
			name, content = "g.tdl", ":begin :instance. :end :instance.\n"+content
		}
		c := start(t, map[string]string{name: ""}).edit(name)
		c.change(name, change{Text: content})
		p := position{line, character}
		params := struct {
			positionParams
			Range textRange `json:"range"`
		}{positionParams{c.document(name), p}, textRange{position{}, p}}
		for method := range requests {
			c.must(c.conn.Call(t.Context(), method, params, nil, jsonrpc2.PickID(jsonrpc2.ID{Str: method, IsString: true})))
		}
	})
}
