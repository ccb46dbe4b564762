// Package grammars holds the bundled grammars and their suites.
//
// A grammar is a file NAME.EXT whose first line is a comment that describes it.
// It may also be a folder NAME with such a file at some depth. Its suite is NAME.suite.
// A lesson is lessons/NAME.lesson.
package grammars

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

//go:embed *.cfg *.fcfg *.ewg *.spelling *.suite english-tdl lessons/*
var files embed.FS

// FS returns the files of all the bundled grammars.
func FS() fs.FS { return files }

// A Grammar names the files of one bundled grammar.
type Grammar struct {
	Name, Description string
	File, Suite       string
}

// order is the order in which a newcomer should meet the grammars.
var order = []string{
	"first-steps.cfg", "agreement.fcfg", "english-scrambling.ewg", "turkish-prodrop.ewg", "norwegian-reflexives.ewg", "turkish-ccg.ewg",
	"italian-valency.ewg", "english-valency.ewg", "english-tdl/ace/config.tdl",
}

// All lists the bundled grammars, the simplest first.
func All() []Grammar {
	all := make([]Grammar, len(order))
	for i, file := range order {
		text, _ := files.ReadFile(file) // a test makes sure that each is there
		first, _, _ := strings.Cut(string(text), "\n")
		name, _, _ := strings.Cut(strings.TrimSuffix(file, path.Ext(file)), "/")
		all[i] = Grammar{Name: name, Description: strings.Trim(first, "#; \r"), File: file, Suite: name + ".suite"}
	}
	return all
}

// Find returns the bundled grammar with a name.
func Find(name string) (Grammar, bool) {
	all := All()
	if i := slices.IndexFunc(all, func(g Grammar) bool { return g.Name == name }); i >= 0 {
		return all[i], true
	}
	return Grammar{}, false
}

// Lessons lists the names of the bundled lessons, in the order in which to take them.
func Lessons() []string {
	return []string{"chart", "strategies", "unification", "overgeneration", "scrambling", "hpsg", "lfg", "ccg", "valency", "tdl"}
}
