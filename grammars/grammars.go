// Package grammars holds the bundled grammars and their suites.
//
// A grammar is a file NAME.EXT whose first line is a comment that describes it.
// It may also be a folder NAME with such a file at some depth. Its suite is NAME.suite.
// A lesson is lessons/NAME.lesson. Each has a line in contents.txt.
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

//go:embed contents.txt
var contents string

// listed returns what the table of contents has of one kind.
func listed(kind string) (names []string) {
	for line := range strings.Lines(contents) {
		if fields := strings.Fields(line); len(fields) == 2 && fields[0] == kind {
			names = append(names, fields[1])
		}
	}
	return names
}

// All lists the bundled grammars, the simplest first.
func All() []Grammar {
	order := listed("grammar")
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
func Lessons() []string { return listed("lesson") }
