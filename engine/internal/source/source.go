// Package source reads the files that users write, whatever their encoding,
// and keeps track of places in them so that every error can point at one.
//
// What is read may be an excerpt of a file, such as a string in a script with its
// escapes undone. Locations and edits are then those of the file that the user has.
package source

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"edgewise/trace"
)

// Pos is a place in one of the files of a Set. The zero Pos is no place.
type Pos int32

// A File is decoded text: valid UTF-8, in NFC, with "\n" for line ends.
type File struct {
	Name string
	Text string
	// Guessed lists the lines that were not UTF-8 and were read as
	// Windows-1252, by their offsets in Text.
	Guessed []int
	// BuiltIn is true for text that comes with a formalism.
	BuiltIn bool
	// Marked is true if the file begins with a byte-order mark, or is in UTF-16 or UTF-32.
	Marked bool

	// host is nil unless the file is an excerpt, which is made of the runs.
	host *File
	runs []run

	base  Pos
	once  sync.Once
	lines []int // where each line starts
}

// Pos returns the place at a byte offset.
func (f *File) Pos(offset int) Pos { return f.base + Pos(offset) }

// line returns the number of the line with the offset, and where it starts.
func (f *File) line(offset int) (number, start int) {
	f.once.Do(func() {
		f.lines = make([]int, 1+strings.Count(f.Text, "\n"))
		for i := 1; i < len(f.lines); i++ {
			f.lines[i] = f.lines[i-1] + len(f.LineAt(f.lines[i-1])) + 1
		}
	})
	number = sort.SearchInts(f.lines, offset+1)
	return number, f.lines[number-1]
}

// LineAt returns the text from an offset to the end of its line.
func (f *File) LineAt(offset int) string {
	line, _, _ := strings.Cut(f.Text[offset:], "\n")
	return line
}

// A Set gives the places of several files distinct numbers.
type Set struct {
	// Files are as the user has them, so they include no excerpt, but its host.
	Files []*File
	// placed has the excerpts too, in the order of their places.
	placed []*File
	size   Pos
}

// Add makes a file part of the set.
func (s *Set) Add(f *File) {
	if own := f.Own(); own == f {
		s.Files = append(s.Files, f)
	} else if !slices.Contains(s.Files, own) {
		s.Add(own)
	}
	f.base = s.size + 1
	s.size += Pos(len(f.Text)) + 1
	s.placed = append(s.placed, f)
}

// Read lists the texts that were read: the files, with each excerpt in place of its host.
func (s *Set) Read() []*File {
	read := slices.Clone(s.placed)
	for _, f := range s.placed {
		if f.host != nil {
			read = slices.DeleteFunc(read, func(other *File) bool { return other == f.Own() })
		}
	}
	return read
}

// findOwn is Find for the file as the user has it.
func (s *Set) findOwn(p Pos) (*File, int) {
	f, offset := s.Find(p)
	return f.Own(), f.OwnOffset(offset)
}

// Find returns the file that has a place, which may be an excerpt, and the offset in it.
func (s *Set) Find(p Pos) (*File, int) {
	f := s.placed[sort.Search(len(s.placed), func(i int) bool { return s.placed[i].base > p })-1]
	return f, int(p - f.base)
}

// Location spells a place out as file, line and column.
func (s *Set) Location(p Pos) trace.Location {
	if p == 0 {
		return trace.Location{}
	}
	f, offset := s.findOwn(p)
	line, start := f.line(offset)
	return trace.Location{File: f.Name, Line: line, Column: utf8.RuneCountInString(f.Text[start:offset]) + 1}
}

// TextAt returns the text from a place to the end of its line.
func (s *Set) TextAt(p Pos) string {
	if p == 0 {
		return ""
	}
	f, offset := s.Find(p)
	return f.LineAt(offset)
}

// IsBuiltIn reports whether a place is in text that comes with a formalism.
func (s *Set) IsBuiltIn(p Pos) bool {
	f, _ := s.Find(p)
	return f.BuiltIn
}
