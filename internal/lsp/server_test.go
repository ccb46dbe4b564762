package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	"golang.org/x/text/unicode/norm"

	"edgewise/internal/whole"
)

const (
	rules = `% start S
include "words/nouns.fcfg"
# Singular, and neither speaker nor hearer.
template third = [AGR=[NUM=sg, PER=3]]
S -> NP[AGR=?a] V[AGR=?a]
NP[AGR=?a] -> Det N[AGR=?a]
Det -> 'the'
V & @third -> 'barks'
V[AGR=[NUM=pl]] -> 'bark'
`
	nouns = `N & @third -> 'dog' | 'café'
N[AGR=[NUM=pl, PER=3]] -> 'dogs'
`
	nounFile = "words/nouns.fcfg"
)

func small() map[string]string { return map[string]string{"g.fcfg": rules, nounFile: nouns} }

func TestFindingsFollowTheTypingInAnIncludedFile(t *testing.T) {
	t.Parallel()
	c := start(t, small()).edit(nounFile).settle(nounFile)
	c.marks(nounFile) // by itself it would lack the template
	c.replace(nounFile, "'dogs'", "'dogs").marks(nounFile, nounFile+":2 'dogs: this quote")
	c.replace(nounFile, "'dogs", "'dogs'").marks(nounFile)
	c.replace(nounFile, nouns, "").marks("g.fcfg", "g.fcfg:6 N: ")
	c.close(nounFile).marks("g.fcfg")
}

func TestAFileJoinsTheGrammarThatComesToIncludeIt(t *testing.T) {
	t.Parallel()
	c := start(t, map[string]string{"a.cfg": "A -> B", "main.cfg": "S -> A\nB -> 'b'\n"}).edit("a.cfg").edit("main.cfg")
	c.marks("a.cfg", "a.cfg:1 B: ")
	c.replace("main.cfg", "B ->", "% include a.cfg\nB ->").marks("a.cfg")
	c.marks("main.cfg")
}

func TestASavedFileThatAnotherProgramChangesIsReadAgain(t *testing.T) {
	t.Parallel()
	c := start(t, map[string]string{"g.fcfg": rules}).edit("g.fcfg")
	c.marks("g.fcfg", `g.fcfg:2 "words/nouns.fcfg": `)
	c.must(whole.WriteFiles(c.folder, map[string]string{nounFile: nouns}))
	c.marks("g.fcfg")
}

func TestPositionsAndFixesInFilesAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	const grammar = "S -> '😀' 'café' Nuon | '😀' Noun\nNoun -> '𝒜' | 'b'\nS -> Noun\n"
	for name, content := range map[string]string{
		"plain":      grammar,
		"crlf":       strings.ReplaceAll(grammar, "\n", "\r\n"),
		"cr":         strings.ReplaceAll(grammar, "\n", "\r"),
		"marked":     byteOrderMark + grammar,
		"decomposed": norm.NFD.String(grammar),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := start(t, map[string]string{"g.cfg": ""}).edit("g.cfg")
			c.change("g.cfg", change{Text: content})
			c.marks("g.cfg", "g.cfg:1 Nuon: ")
			if got, want := c.places("references", "g.cfg", "'😀' Nou‸n"), "g.cfg:1 Noun; g.cfg:3 Noun"; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			c.fix("g.cfg", "Nuon")
			c.settle("g.cfg").marks("g.cfg")
			if got, want := norm.NFC.String(c.text("g.cfg").content), norm.NFC.String(strings.Replace(content, "Nuon", "Noun", 1)); got != want {
				t.Errorf("the fix gives %q, want %q", got, want)
			}
		})
	}
}

func TestAnUnknownTypeIsMarkedAndMendedInAnyFileOfATypedGrammar(t *testing.T) {
	t.Parallel()
	const file = "english-tdl/more/extra.tdl"
	files := bundled(t)
	files["english-tdl/words.tdl"] += ":include \"more/extra\".\n"
	files[file] = "own := sign.\n"
	files["english-tdl/spare.tdl"] = "spare := nothing."
	c := start(t, files).edit(file).replace(file, "sign", "sing-n").replace(file, "sing-n", "sgin")
	c.marks(file, file+":1 sgin: ")
	if title := c.fix(file, "sgin"); !strings.Contains(title, "sign") {
		t.Errorf("the fix is %q", title)
	}
	c.marks(file)
	c.edit("english-tdl/spare.tdl").marks("english-tdl/spare.tdl", "english-tdl/spare.tdl:1 spare := nothing.: This file is not checked")
}

func TestAFailingItemIsMarkedWithItsDiagnosisAndMend(t *testing.T) {
	t.Parallel()
	files := small()
	files[nounFile] = strings.Replace(nouns, "NUM=pl", "NUM=sg", 1)
	files["g.suite"] = "the dog barks\n*the dog bark\nthe dogs bark\n"
	c := start(t, files).edit("g.suite")
	marks := c.marks("g.suite", "g.suite:3 the dogs bark: Expected at least 1 reading, found 0.\n'dogs' has NUM sg")
	if len(marks[0].Related) == 0 {
		t.Error("the diagnosis points at no line")
	}
	if title := c.fix("g.suite", "the dogs bark"); !strings.Contains(title, "breaks nothing") {
		t.Errorf("the fix is %q", title)
	}
	c.marks("g.suite")
	if got := c.text(nounFile).content; got != nouns {
		t.Errorf("the fix gives %q", got)
	}

	c.edit("g.fcfg").replace("g.fcfg", "V[AGR=?a]", "V")
	c.marks("g.suite", "g.suite:2 *the dog bark: Expected 0 readings, found 1.\n")
	c.replace("g.fcfg", "'the'", "'the").marks("g.suite", "g.suite:1 the dog barks: The suite is not run, since its grammar has errors")
	c.close("g.suite").marks("g.suite")
}

func TestASuiteFindsItsGrammarOrSaysThatItCannot(t *testing.T) {
	t.Parallel()
	files := bundled(t)
	files["english-tdl.suite"] = "bark dog the"
	files["lost.suite"] = "a"
	files["first-steps.cfg.suite"] = "-1: I saw"
	c := start(t, files)
	c.edit("english-tdl.suite").marks("english-tdl.suite", "english-tdl.suite:1 bark dog the: Expected at least 1 reading")
	c.close("english-tdl.suite").edit("lost.suite").marks("lost.suite", "lost.suite:1 a: The suite is not run, since no grammar")
	c.edit("first-steps.cfg.suite").marks("first-steps.cfg.suite", "first-steps.cfg.suite:1 -1: I saw: a sentence cannot have")
}

func TestAnEditCancelsTheWorkOnTheTextBefore(t *testing.T) {
	t.Parallel()
	endless := strings.Repeat("2: "+strings.Repeat("a ", 150)+"\n", 5000)
	c := start(t, map[string]string{"g.cfg": "S -> S S | 'a'", "g.suite": endless}).edit("g.suite").settle("g.suite")
	c.change("g.suite", change{Text: "3: a a a"})
	c.marks("g.suite", "g.suite:1 3: a a a: Expected 3 readings, found 2.")
}

func TestTheServerKeepsToTheProtocol(t *testing.T) {
	t.Parallel()
	c := connect(t, t.TempDir())
	refuses := func(method string, params []int, code int64) {
		t.Helper()
		err := c.conn.Call(t.Context(), method, params, nil)
		if refusal, ok := errors.AsType[*jsonrpc2.Error](err); !ok || refusal.Code != code {
			t.Errorf("%s: got %v, want code %d", method, err, code)
		}
	}
	refuses("textDocument/hover", nil, notInitializedCode)
	call[initializeResult](c, "initialize", initializeParams{})
	refuses("textDocument/rename", nil, jsonrpc2.CodeMethodNotFound)
	refuses("textDocument/hover", []int{1}, jsonrpc2.CodeInvalidParams)
	if got := call[*hover](c, "textDocument/hover", positionParams{c.document("closed.cfg"), position{-3, 99}}); got != nil {
		t.Errorf("a closed document has the hover %v", got)
	}
	call[*hover](c, "shutdown", struct{}{})
	refuses("textDocument/hover", nil, jsonrpc2.CodeInvalidRequest)
	c.must(c.conn.Notify(t.Context(), "exit", nil))
	c.must(<-c.served)

	c = connect(t, t.TempDir())
	c.must(c.conn.Close())
	if err := <-c.served; !errors.Is(err, ErrAbandoned) {
		t.Errorf("without a shutdown: %v", err)
	}
}

func TestADocumentMayBeInNoFileOrBehindALink(t *testing.T) {
	t.Parallel()
	c := start(t, small())
	var untitled openParams
	untitled.TextDocument.URI, untitled.TextDocument.Text = "untitled:Untitled-1", "S -> A\nA -> 'a'"
	c.must(c.conn.Notify(t.Context(), "textDocument/didOpen", untitled))
	places := call[[]location](c, "textDocument/definition", positionParams{documentParams{documentID{"untitled:Untitled-1"}}, position{0, 5}})
	if len(places) != 1 || places[0] != (location{"untitled:Untitled-1", textRange{position{1, 0}, position{1, 1}}}) {
		t.Errorf("got %v", places)
	}
	if err := os.Symlink("words", c.path("link")); err != nil {
		t.Skip(err)
	}
	c.edit("link/nouns.fcfg").replace("link/nouns.fcfg", "@third", "@thirt").marks("link/nouns.fcfg", "link/nouns.fcfg:1 ")
	c.fix("link/nouns.fcfg", "@thirt")
	c.marks("link/nouns.fcfg")
}

func TestARequestThatWaitsForTheGrammarCanBeCancelled(t *testing.T) {
	t.Parallel()
	idle := newAnalyst() // which never loads
	s := &server{ctx: t.Context(), analyst: idle, isStarted: true}
	s.analyse(true)
	ctx, cancel := context.WithCancel(t.Context())
	s.pending.Store(jsonrpc2.ID{Num: 7}, cancel)
	answer := s.accept("textDocument/hover", json.RawMessage("{}"))
	if err := notifications["$/cancelRequest"](s, json.RawMessage(`{"id": 7}`)); err != nil {
		t.Fatal(err)
	}
	_, err := answer(ctx)
	if refusal, ok := errors.AsType[*jsonrpc2.Error](err); !ok || refusal.Code != cancelledCode {
		t.Errorf("got %v", err)
	}
}
