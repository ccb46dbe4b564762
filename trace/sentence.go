package trace

import (
	"sort"
	"strconv"
	"strings"
	"unicode"
)

// A Sentence is the input, with the positions that edges run between.
type Sentence struct {
	Text string
	// Positions has an entry for each position, from 0 to the end.
	Positions []Position
	// Parts are its words, and the marks that were split off them.
	Parts []Word
}

// A Word is a word, or a mark that was split off one.
type Word struct {
	Span Span
	// Number counts the words between the spaces of the text, from 1.
	Number int
	// Splits are the ways to split it into morphemes, if the grammar has them.
	Splits [][]Morpheme
}

// A Morpheme is part of a word.
type Morpheme struct {
	Span Span
	Form string
}

// Form returns the word with a number as it was typed, without punctuation.
func (s Sentence) Form(number int) string {
	form := ""
	for _, part := range s.Parts {
		if text := s.Words(part.Span); part.Number == number && (form == "" || strings.ContainsFunc(text, unicode.IsLetter)) {
			form = text
		}
	}
	return form
}

// NumberBefore returns the number of the word that ends at a position or has
// it inside. At the start that is the first.
func (s Sentence) NumberBefore(position int) int {
	if i := sort.Search(len(s.Parts), func(i int) bool { return s.Parts[i].Span.End >= position }); i < len(s.Parts) {
		return s.Parts[i].Number
	}
	return 0
}

// A Position lies between two words, or between two parts of a word.
type Position struct {
	// Before and After are byte offsets in the text: where the preceding part
	// ends, and where the following part begins.
	Before, After int
}

// Whole returns the span of the whole sentence.
func (s Sentence) Whole() Span { return Span{End: len(s.Positions) - 1} }

// Words returns the text that a span covers.
func (s Sentence) Words(span Span) string {
	from, to := s.Positions[span.Start].After, s.Positions[span.End].Before
	if from >= to {
		return ""
	}
	return s.Text[from:to]
}

// Covered returns the text of a span, with an ellipsis for each of its holes.
func (s Sentence) Covered(span Span, holes []Span) string {
	var parts []string
	for _, run := range span.Without(holes) {
		parts = append(parts, s.Words(run))
	}
	return strings.Join(parts, " … ")
}

// A Span runs from one position to another.
type Span struct {
	Start, End int
}

// String gives the span as queries write it, such as "0-2".
func (s Span) String() string { return strconv.Itoa(s.Start) + "-" + strconv.Itoa(s.End) }

// Without returns what is left of the span around some holes within it.
func (s Span) Without(holes []Span) []Span {
	var runs []Span
	for _, hole := range holes {
		runs, s.Start = append(runs, Span{s.Start, hole.Start}), hole.End
	}
	return append(runs, s)
}

// An Extent is the words that a phrase covers.
type Extent struct {
	// Span runs from the first of them to the last.
	Span Span
	// Holes are the stretches within that which the phrase does not cover.
	Holes []Span
	// Core is the unbroken run around the head word. Without holes it is Span.
	Core Span
}

// String gives the extent in the terms of LP rules.
func (e Extent) String() string {
	if len(e.Holes) == 0 {
		return e.Span.String()
	}
	return "core " + e.Core.String() + ", extremes " + e.Span.String()
}
