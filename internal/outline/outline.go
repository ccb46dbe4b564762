// Package outline is what an editor needs to know of a grammar's text: where each name
// stands, and which of those places define it. The engine makes an outline even of a
// grammar that has errors, and the language server answers from it.
package outline

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"edgewise/trace"
)

// An Outline is of all the files of one grammar. Any number of goroutines may use it.
type Outline struct {
	Notation
	// Files are those that the user wrote, the grammar's own first.
	Files []*File
	// Warnings are about how the grammar was read.
	Warnings []Warning
	// Encoded is as in trace.Summary.
	Encoded []string
	// Mentions lists them all, in the order of the files and their text. It does its work
	// when it is first called.
	Mentions func() []Mention
}

// A Notation says what little must be known of one to complete a name in it.
type Notation struct {
	// NameMarks may stand anywhere in a name, as letters and digits may.
	NameMarks string
	// Quotes begin a word.
	Quotes string
	// BeginsComment tells that of a text that is not empty.
	BeginsComment func(text string) bool
	// Keywords begin statements.
	Keywords []string
}

// A Warning is a message about a place.
type Warning struct {
	Source  trace.Location
	Message string
}

// A Space is a set of names. The same name may mean something else in another.
type Space uint8

// The spaces.
const (
	Names     Space = iota // categories, types, templates, rules and values
	Features               // wherever in a structure they stand
	Words                  // without their quotes
	Variables              // each within its statement
	Instances              // the names that nothing in the grammar can refer to
)

// A Symbol is what all the mentions of one thing have in common.
type Symbol struct {
	Space Space
	// Scope tells the variables of one statement from those of another.
	Scope int32
	Name  string
}

// A Mention is a place where a symbol stands.
type Mention struct {
	Symbol
	Span
	// Within names the feature or category of which it is the value or a feature, if any.
	Within string
	// Definition is nil unless it is defined here.
	Definition *Definition
}

// A Definition is a statement that defines a symbol, alone or with others.
type Definition struct {
	// Kind is such as "type", or the statement's keyword.
	Kind      string
	Statement Span
	// Expand is nil if the grammar did not load. It gives nothing where the statement
	// itself says all.
	Expand func() []trace.Expansion
}

// The kinds of definition that have no keyword.
const (
	CategoryKind = "category"
	EntryKind    = "entry"
	FeatureKind  = "feature"
	VariableKind = "variable"
	TypeKind     = "type"
)

// A Span is the text of a file between two offsets.
type Span struct {
	File     *File
	From, To int
}

// Text returns what the span holds.
func (s Span) Text() string { return s.File.Text[s.From:s.To] }

// A File has its text as the engine reads it: in NFC, with "\n" for line ends.
type File struct {
	Name, Text string

	once  sync.Once
	lines []int // where each starts
}

// Location spells out an offset.
func (f *File) Location(offset int) trace.Location {
	f.once.Do(func() {
		start := 0
		for line := range strings.SplitSeq(f.Text, "\n") {
			f.lines = append(f.lines, start)
			start += len(line) + 1
		}
	})
	line := sort.SearchInts(f.lines, offset+1)
	return trace.Location{File: f.Name, Line: line, Column: utf8.RuneCountInString(f.Text[f.lines[line-1]:offset]) + 1}
}

// In lists the mentions in a file.
func (o *Outline) In(f *File) []Mention {
	all := o.Mentions()
	first := slices.IndexFunc(all, func(m Mention) bool { return m.File == f })
	if first < 0 {
		return nil
	}
	all = all[first:]
	return all[:sort.Search(len(all), func(i int) bool { return all[i].File != f })]
}

// At returns the mention at a line and column of a file, or else the one that ends there.
func (o *Outline) At(f *File, at trace.Location) (Mention, bool) {
	compare := func(offset int) int {
		here := f.Location(offset)
		return cmp.Or(cmp.Compare(here.Line, at.Line), cmp.Compare(here.Column, at.Column))
	}
	mentions := o.In(f)
	after := sort.Search(len(mentions), func(i int) bool { return compare(mentions[i].From) > 0 })
	if after == 0 || compare(mentions[after-1].To) < 0 {
		return Mention{}, false
	}
	return mentions[after-1], true
}

// Of lists the mentions of a symbol.
func (o *Outline) Of(symbol Symbol) (found []Mention) {
	for _, m := range o.Mentions() {
		if m.Symbol == symbol {
			found = append(found, m)
		}
	}
	return found
}

// Definitions lists the mentions that define a symbol. The rules that make a category
// count only if nothing declares it.
func (o *Outline) Definitions(symbol Symbol) []Mention {
	all := slices.DeleteFunc(o.Of(symbol), func(m Mention) bool { return m.Definition == nil })
	declared := slices.DeleteFunc(slices.Clone(all), func(m Mention) bool { return m.Definition.Kind == CategoryKind })
	if len(declared) > 0 {
		return declared
	}
	return all
}
