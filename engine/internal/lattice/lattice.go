// Package lattice turns a typed sentence into the parser's input: tokens that
// run between positions. Tokens may overlap, as when "New York" is one
// terminal and "York" another, or a word splits into morphemes in two ways.
package lattice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// maxPositions bounds the parts that the words may split into. The chart keeps
// a position in 16 bits.
const maxPositions = 20_000

// A Token is a terminal of the grammar over part of the sentence.
type Token struct {
	// Symbol is 0 for a word that the grammar lacks.
	Symbol   grammar.Symbol
	From, To int
	// Text is the word as the grammar spells it, or the morpheme's form in it.
	Text string
	// Note says how that differs from what was typed, if it does.
	Note string
	// Misspelled is true for the first morpheme of a word that breaks the spelling rules.
	Misspelled bool
	// Stage is that of the bare stem, if rules add the affixes.
	Stage StageID
}

// A Lattice is a sentence as the parser sees it.
type Lattice struct {
	Sentence trace.Sentence
	// Pieces has an entry for each of Sentence.Parts.
	Pieces []Piece
	// Tokens are in the order of their From.
	Tokens []Token
	// Words has the piece after each position, as the grammar spells it. It is
	// empty at a position within a word.
	Words []string
	// Stages is indexed by StageID. It is nil unless the grammar has an Analyser.
	Stages    []Stage
	tolerance *grammar.Tolerance
	first     []int // by position, the first token that begins there or later
}

// End returns the last position.
func (l *Lattice) End() int { return len(l.Sentence.Positions) - 1 }

// At returns the numbers of the tokens that begin at a position: from lo up
// to, but without, hi.
func (l *Lattice) At(position int) (lo, hi int) { return l.first[position], l.first[position+1] }

// WithinWord reports whether a position lies between two morphemes.
func (l *Lattice) WithinWord(position int) bool {
	return position < len(l.Words) && l.Words[position] == ""
}

// Build splits a sentence into tokens. The tolerance may be nil.
func Build(g *grammar.Grammar, sentence string, tolerance *grammar.Tolerance) (*Lattice, error) {
	words := strings.Fields(norm.NFC.String(strings.ToValidUTF8(sentence, "\ufffd")))
	if len(words) > grammar.MaxWords {
		return nil, fmt.Errorf("the sentence has %d words, and the limit is %d", len(words), grammar.MaxWords)
	}
	l := &Lattice{tolerance: tolerance, Sentence: trace.Sentence{Text: strings.Join(words, " "), Positions: make([]trace.Position, 1)}}
	var err error
	if analyser := grammar.Find[Analyser](g); analyser != nil {
		err = l.analyse(g, analyser)
	} else {
		err = l.lookUp(g, words)
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(l.Tokens, func(a, b Token) int { return cmp.Compare(a.From, b.From) })
	for position := range l.End() + 2 {
		at, _ := slices.BinarySearchFunc(l.Tokens, position, func(t Token, from int) int { return cmp.Compare(t.From, from) })
		l.first = append(l.first, at)
	}
	return l, nil
}

// lookUp makes the parts and the tokens of a sentence from its words.
func (l *Lattice) lookUp(g *grammar.Grammar, words []string) error {
	offset := 0
	for i, word := range words {
		for _, p := range readWord(g, word, i == len(words)-1) {
			if p.tooAmbiguous {
				return fmt.Errorf("'%s' can be split into morphemes in too many ways to try", word)
			}
			p.from, p.to = p.from+offset, p.to+offset
			l.add(g, l.lean(g, p), i+1)
		}
		offset += len(word) + len(" ")
	}
	limit := cmp.Or(g.MostPositions, maxPositions)
	if l.End() > limit {
		return fmt.Errorf("the sentence has %d parts, and the limit is %d", l.End(), limit)
	}
	if g.Morphology == nil {
		l.findTerminals(g)
	}
	return nil
}

// OfMeaning returns the input of generation, which has the names and marks of a
// meaning for its words. Its tokens are added as entries are chosen.
func OfMeaning(parts []string) *Lattice {
	l := &Lattice{Sentence: trace.Sentence{Text: strings.Join(parts, ""), Positions: make([]trace.Position, 1)}, Words: parts, first: make([]int, len(parts)+2)}
	s := &l.Sentence
	for i, part := range parts {
		end := s.Positions[i].After + len(part)
		s.Positions = append(s.Positions, trace.Position{Before: end, After: end})
		s.Parts = append(s.Parts, trace.Word{Span: trace.Span{Start: i, End: i + 1}, Number: 1})
	}
	return l
}

// OfParts is OfMeaning where each part counts as a word, and may end in a space.
func OfParts(parts []string) *Lattice {
	l := OfMeaning(parts)
	for i, part := range parts {
		l.Words[i] = strings.TrimSpace(part)
		l.Sentence.Parts[i].Number = i + 1
		l.Sentence.Positions[i+1].Before -= len(part) - len(strings.TrimRight(part, " "))
	}
	return l
}

// OfChoices returns an input that has any of some words at each position.
func OfChoices(g *grammar.Grammar, choices [][]grammar.Symbol) *Lattice {
	l := OfMeaning(slices.Repeat([]string{"_"}, len(choices)))
	for i, words := range choices {
		for _, word := range words {
			l.Tokens = append(l.Tokens, Token{Symbol: word, From: i, To: i + 1, Text: g.TerminalText(word)})
		}
		l.first[i+1], l.first[i+2], l.Sentence.Parts[i].Number = len(l.Tokens), len(l.Tokens), i+1
	}
	return l
}

// add puts a piece at the end of the lattice.
func (l *Lattice) add(g *grammar.Grammar, p Piece, word int) {
	s := &l.Sentence
	part := trace.Word{Span: trace.Span{Start: l.End()}, Number: word}
	s.Positions[l.End()].After, l.Words = p.from, append(l.Words, p.Text)
	if g.Morphology != nil {
		part.Splits = l.addMorphemes(g, p)
	}
	s.Positions = append(s.Positions, trace.Position{Before: p.to, After: p.to})
	part.Span.End = l.End()
	s.Parts, l.Pieces = append(s.Parts, part), append(l.Pieces, p)
}

// findTerminals makes a token of each run of pieces that is a terminal, and an
// unknown one of each piece that is in no such run.
func (l *Lattice) findTerminals(g *grammar.Grammar) {
	covered := 0
	for from := range l.Pieces {
		token := Token{From: from}
		for _, p := range l.Pieces[from:min(from+g.MostWords, len(l.Pieces))] {
			if token.Text != "" {
				token.Text += " "
			}
			token.Text += p.Text
			token.To, token.Note = max(token.To, from)+1, cmp.Or(token.Note, p.note)
			token.Symbol = g.Terminal(token.Text)
			if token.Symbol != 0 {
				l.Tokens = append(l.Tokens, token)
				covered = max(covered, token.To)
			}
		}
		if covered <= from {
			l.Tokens = append(l.Tokens, Token{From: from, To: from + 1, Text: l.Pieces[from].Text})
		}
	}
}
