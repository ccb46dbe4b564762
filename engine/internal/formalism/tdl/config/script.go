package config

import (
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
)

// lkbReaders are the LKB's functions that read TDL, with the status of what they read.
var lkbReaders = map[string]syntax.Status{
	"read-tdl-type-files-aux":             syntax.Type,
	"read-cached-leaf-types-if-available": syntax.Type,
	"read-tdl-leaf-type-file-aux":         syntax.Type,
	"read-tdl-lex-file-aux":               syntax.Entry,
	"read-cached-lex-if-available":        syntax.Entry,
	"read-tdl-grammar-file-aux":           syntax.Rule,
	"read-tdl-lex-rule-file-aux":          syntax.LexicalRule,
	"read-morph-file-aux":                 syntax.LexicalRule,
	"read-tdl-psort-file-aux":             syntax.Instance,
	"read-tdl-start-file-aux":             syntax.Instance,
	"read-tdl-parse-node-file-aux":        syntax.Label,
}

// lkbFileSettings are the functions that read other files, with ACE's settings for those.
var lkbFileSettings = map[string]string{
	"load-irregular-spellings": "irregular-forms",
	"read-repp":                "preprocessor",
	"read-vpm":                 "variable-property-mapping",
}

// These settings are the LKB's alone.
const (
	// ReppCalls names the tokeniser's modules that are on.
	ReppCalls = "repp-calls"
	// Punctuation has the characters that split tokens, where there is no tokeniser.
	Punctuation = "punctuation-characters"
	// IrregularOnly is off if a stem keeps its regular form beside an irregular one.
	IrregularOnly = "irregular-forms-only"
)

// lkbParameters gives ACE's name for each of the LKB's parameters that matter.
var lkbParameters = map[string]string{
	"*start-symbol*":                  "parsing-roots",
	"*orth-path*":                     "orth-path",
	"*toptype*":                       "top-type",
	"*string-type*":                   "string-type",
	"*list-type*":                     "list-type",
	"*non-empty-list-type*":           "cons-type",
	"*empty-list-type*":               "null-type",
	"*diff-list-type*":                "diff-list-type",
	"*list-head*":                     "list-head",
	"*list-tail*":                     "list-tail",
	"*diff-list-list*":                "diff-list-list",
	"*diff-list-last*":                "diff-list-last",
	"*deleted-daughter-features*":     "deleted-daughters",
	"*packing-restrictor*":            "parsing-packing-restrictor",
	"*spanning-only-rules*":           "spanning-only-rules",
	"*label-path*":                    "label-path",
	"*lex-rule-suffix*":               "irregular-form-rule-suffix",
	"*maximal-lex-rule-applications*": "ortho-max-rules",
	"*initial-semantics-path*":        "semantics-path",
	"*psoa-liszt-path*":               "mrs-rels-list",
	"*psoa-rh-cons-path*":             "mrs-hcons-list",
	"*recursive-path*":                "recursive-label-path-in-sign",
	"*local-path*":                    "recursive-label-path-in-label",
	"*repp-calls*":                    ReppCalls,
	"*punctuation-characters*":        Punctuation,
	"*irregular-forms-only-p*":        IrregularOnly,
	"*ignored-sem-features*":          "mrs-deleted-roles",
}

// fromScript takes the files that a script reads, and the parameters that it and the
// Lisp files that it loads set to constants. Under a condition, which cannot be
// decided here, it takes the files that exist.
func (f *finder) fromScript(path string) error {
	file, err := f.files.Load(path)
	if err != nil {
		return err
	}
	f.Pos, f.IsScript = file.Pos(0), true
	f.walkScript(readLisp(file), filepath.Dir(path), false)
	f.sortTokenisers()
	if len(f.Files) == 0 {
		f.problems.Add(f.Pos, "this script names its files in a way that takes Lisp to work out; write ace/config.tdl with the lines "+
			`grammar-top := "../top.tdl". and parsing-roots := root. and a top.tdl that includes each file in its environment`)
	}
	return nil
}

// sortTokenisers takes the last that was read for the top one, as the LKB does, and
// those before it that are called for its modules.
func (f *finder) sortTokenisers() {
	modules := Setting{Name: "preprocessor-modules"}
	for _, s := range f.Settings {
		for _, path := range s.Words {
			name := strings.TrimSuffix(filepath.Base(path.Text), filepath.Ext(path.Text))
			if s.Name == "preprocessor" && slices.Contains(f.Texts(ReppCalls), name) {
				modules.Words = append(modules.Words, path)
			}
		}
	}
	if modules.Words != nil {
		f.Settings = append(f.Settings, modules)
	}
}

func (f *finder) walkScript(forms []form, folder string, conditional bool) {
	for _, call := range forms {
		optional, head := conditional || call.isConditional, call.head()
		status, readsTDL := lkbReaders[head]
		switch {
		case readsTDL:
			for _, path := range f.pathsIn(call, folder, optional) {
				if !slices.ContainsFunc(f.Files, func(file File) bool { return file.Text == path.Text }) {
					f.Files = append(f.Files, File{path, status})
				}
			}
		case lkbFileSettings[head] != "":
			if paths := f.pathsIn(call, folder, true); len(paths) > 0 {
				f.Settings = append(f.Settings, Setting{Name: lkbFileSettings[head], Pos: call.Pos, Words: paths})
			}
		case head == "lkb-load-lisp" || head == "load":
			f.loadLisp(f.pathsIn(call, folder, true))
		case slices.Contains([]string{"defparameter", "def-lkb-parameter", "defvar", "setf", "setq"}, head):
			f.addParameter(call.items[1:])
		case head != "defun" && head != "defmacro":
			f.walkScript(call.items, folder, true)
		}
	}
}

func (f *finder) loadLisp(paths []Word) {
	for _, path := range paths {
		if f.files.Find(path.Text) != nil {
			continue
		}
		if file := f.files.Read(path); file != nil {
			f.walkScript(readLisp(file), filepath.Dir(path.Text), true)
		}
	}
}

// pathsIn finds each (this-directory) or (parent-directory) that a file's name follows.
func (f *finder) pathsIn(call form, folder string, optional bool) (paths []Word) {
	from := ""
	for _, item := range call.items {
		switch {
		case item.head() == "this-directory":
			from = folder
		case item.head() == "parent-directory":
			from = filepath.Join(folder, "..")
		case item.isString && from != "":
			if path := Join(from, item.Text); !optional || f.files.Has(path) {
				paths = append(paths, Word{path, item.Pos})
			}
			from = ""
		default:
			paths = append(paths, f.pathsIn(item, folder, optional || item.isConditional)...)
		}
	}
	return paths
}

func (f *finder) addParameter(arguments []form) {
	if len(arguments) < 2 || lkbParameters[arguments[0].Text] == "" {
		return
	}
	name := arguments[0]
	f.Settings = append(f.Settings, Setting{Name: lkbParameters[name.Text], Pos: name.Pos, Words: constants(arguments[1])})
}

// constants lists the symbols and strings of a value, without the calls that only wrap them.
func constants(value form) (words []Word) {
	if !value.isList && (value.isString || value.Text != "nil") {
		return []Word{value.Word}
	}
	items := value.items
	if head := value.head(); head == "quote" || head == "vsym" || head == "append" || head == "list" && len(items) > 1 && items[1].isList {
		items = items[1:]
	}
	for _, item := range items {
		words = append(words, constants(item)...)
	}
	return words
}
