// Package source reads the files that users write, whatever their encoding,
// and keeps track of places in them so that every error can point at one.
package source

import (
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

	base  Pos
	once  sync.Once
	lines []int // where each line starts
}

// Pos returns the place at a byte offset.
func (f *File) Pos(offset int) Pos { return f.base + Pos(offset) }

// line returns the number of the line with the offset, and where it starts.
func (f *File) line(offset int) (number, start int) {
	f.once.Do(func() {
		f.lines = []int{0}
		for i := range len(f.Text) {
			if f.Text[i] == '\n' {
				f.lines = append(f.lines, i+1)
			}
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
	Files []*File
	size  Pos
}

// Add makes a file part of the set.
func (s *Set) Add(f *File) {
	f.base = s.size + 1
	s.size += Pos(len(f.Text)) + 1
	s.Files = append(s.Files, f)
}

func (s *Set) find(p Pos) (*File, int) {
	f := s.Files[sort.Search(len(s.Files), func(i int) bool { return s.Files[i].base > p })-1]
	return f, int(p - f.base)
}

// Location spells a place out as file, line and column.
func (s *Set) Location(p Pos) trace.Location {
	if p == 0 {
		return trace.Location{}
	}
	f, offset := s.find(p)
	line, start := f.line(offset)
	return trace.Location{File: f.Name, Line: line, Column: utf8.RuneCountInString(f.Text[start:offset]) + 1}
}

// TextAt returns the text from a place to the end of its line.
func (s *Set) TextAt(p Pos) string {
	if p == 0 {
		return ""
	}
	f, offset := s.find(p)
	return f.LineAt(offset)
}

// IsBuiltIn reports whether a place is in text that comes with a formalism.
func (s *Set) IsBuiltIn(p Pos) bool {
	f, _ := s.find(p)
	return f.BuiltIn
}
