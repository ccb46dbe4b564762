package config_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine/internal/formalism/tdl/config"
	"edgewise/engine/internal/source"
)

// find returns the files and the settings on one line, or else the error.
func find(name string, files map[string]string) string {
	folder := fstest.MapFS{}
	for path, text := range files {
		folder[path] = &fstest.MapFile{Data: []byte(text)}
	}
	problems := &source.Problems{Set: &source.Set{}}
	c, err := config.Find(name, &config.Files{Open: func(path string) (fs.File, error) { return folder.Open(path) }, Problems: problems})
	if err == nil {
		err = problems.Err()
	}
	if err != nil {
		return err.Error()
	}
	var parts []string
	for _, f := range c.Files {
		parts = append(parts, fmt.Sprintf("%s (%s)", f.Text, f.Status))
	}
	for _, s := range c.Settings {
		parts = append(parts, s.Name+"="+strings.Join(c.Texts(s.Name), ","))
	}
	return strings.Join(parts, " ")
}

func TestAGrammarIsFoundByItsFolderOrAnyOfItsFiles(t *testing.T) {
	files := map[string]string{
		"g/ace/config.tdl": "; remark\ngrammar-top := \"../top.tdl\".\nirregular-forms := ../a.tab\n b.tab. ; two\n:include \"more\".",
		"g/ace/more.tdl":   "Parsing-Roots:=root .",
		"g/top.tdl":        ":begin :instance.",
		"g/lexicon.tdl":    "a := b.",
	}
	const want = "g/top.tdl (:type) grammar-top=../top.tdl irregular-forms=../a.tab,b.tab parsing-roots=root"
	for _, name := range []string{"g", "g/", "g/ace/config.tdl", "g/top.tdl", "g/lexicon.tdl"} {
		if got := find(name, files); got != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestAScriptGivesItsFilesAndPlainSettings(t *testing.T) {
	files := map[string]string{
		"g/lkb/script": `(lkb-load-lisp (parent-directory) "Version.lsp" t) (lkb-load-lisp (this-directory) "globals.lsp")
			(read-tdl-type-files-aux (list (lkb-pathname (parent-directory) "a.tdl") ; (lkb-pathname (parent-directory) "no.tdl")
				#+:ltdb (lkb-pathname (parent-directory) "absent.tdl") (lkb-pathname (parent-directory) "b.tdl")))
			(if (psql-p) (load-db) (read-cached-lex-if-available (lkb-pathname (parent-directory) "lexicon.tdl")))
			(read-morph-file-aux (lkb-pathname (parent-directory) "irules.tdl")) #| (read-tdl-grammar-file-aux (lkb-pathname (parent-directory) "no.tdl")) |#`,
		"g/lkb/globals.lsp": `(defparameter *start-symbol* '(root frag) "remark") (def-lkb-parameter *orth-path* '(ORTH LIST))
			(setf mrs::*initial-semantics-path* (list (vsym "SYNSEM") (vsym "CONT"))) (defparameter *punctuation* '(#\( #\"))`,
		"g/lexicon.tdl": "",
	}
	const want = "g/a.tdl (:type) g/b.tdl (:type) g/lexicon.tdl (lex-entry) g/irules.tdl (lex-rule) " +
		"parsing-roots=root,frag orth-path=orth,list semantics-path=SYNSEM,CONT"
	if got := find("g", files); got != want {
		t.Errorf("got %s", got)
	}
}

func TestWhatIsMissingIsSaid(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"g/a.tdl", "a := b.", "g: no grammar is here"},
		{"g/config.tdl", "parsing-roots := root.", "g/config.tdl:1:1: the settings do not name the file"},
		{"g/config.tdl", "grammar-top := \"a\"\nparsing-roots := root.", "g/config.tdl:1:19: the setting grammar-top lacks its full stop"},
		{"g/script", "(load-everything)", "g/script:1:1: this script names its files in a way that takes Lisp"},
		{"g/a.tdl", ":begin :instance.", "g/a.tdl (:type)"},
	} {
		if got := find("g", map[string]string{c.path: c.text}); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s", c.text, got)
		}
	}
}
