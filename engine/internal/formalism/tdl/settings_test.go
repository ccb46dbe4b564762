package tdl_test

import (
	"testing"

	"edgewise/engine"
)

func wantCounts(t *testing.T, g *engine.Grammar, counts map[string]string) {
	t.Helper()
	for sentence, want := range counts {
		if got := parse(t, g, sentence).Summary().Count.String(); got != want {
			t.Errorf("%q has %s readings, not %s", sentence, got, want)
		}
	}
}

const script = `(lkb-load-lisp (this-directory) "globals.lsp")
(read-tdl-type-files-aux (list (lkb-pathname (parent-directory) "basics.tdl")
  (lkb-pathname (parent-directory) "words.tdl") (lkb-pathname (parent-directory) "phrases.tdl")))
(load-irregular-spellings (lkb-pathname (parent-directory) "irregs.tab"))
(read-tdl-lex-file-aux (lkb-pathname (parent-directory) "lexicon.tdl"))
(read-tdl-grammar-file-aux (lkb-pathname (parent-directory) "rules.tdl"))
(read-morph-file-aux (lkb-pathname (parent-directory) "inflection.tdl"))
(read-tdl-psort-file-aux (lkb-pathname (parent-directory) "roots.tdl"))
(read-tdl-parse-node-file-aux (lkb-pathname (parent-directory) "labels.tdl"))`

const globals = `(defparameter *start-symbol* '(sentence))
(defparameter *deleted-daughter-features* '(ARGS HEAD-DTR))
(defparameter *punctuation-characters* (append '(#\space #\! #\( #\;) #+:ics '(#\black_circle)))`

func TestAFolderWithOnlyAScript(t *testing.T) {
	for extra, regular := range map[string]string{"": "1", "(defparameter *irregular-forms-only-p* t)": "0"} {
		files := edited(t, edit{"lkb/script", "", script}, edit{"lkb/globals.lsp", "", globals + extra})
		delete(files, "g/ace/config.tdl")
		delete(files, "g/english.tdl")
		g := loadFiles(t, files)
		wantCounts(t, g, map[string]string{"(the children; slept!": "1", "the dog bark": "0", "Kim sleeped": regular})
		if warnings := g.Warnings(); warnings != nil {
			t.Errorf("it warns: %q", warnings)
		}
	}
}

func TestAFileMayNameItsEncoding(t *testing.T) {
	g := loadFiles(t, edited(t,
		edit{"english.tdl", `:include "lexicon".`, `:include "lexicon". :include "names".`},
		edit{"names.tdl", "", ";;; -*- Mode: TDL; Coding: iso-8859-7 -*-\nio := name & [ STEM < \"\xe9\xf9\" > ]."},
		edit{"rules.tdl", "", "; caf\xe9"}))
	wantCounts(t, g, map[string]string{"ιω slept": "1"})
	if warnings := g.Warnings(); warnings != nil {
		t.Errorf("it warns: %q", warnings)
	}
}

func TestASpanningOnlyRule(t *testing.T) {
	g := loadFiles(t, edited(t, edit{"ace/config.tdl", "", "spanning-only-rules := specifier-head."}))
	wantCounts(t, g, map[string]string{"dogs bark": "1", "the dogs bark": "0"})
}
