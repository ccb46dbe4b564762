// Package lattice turns a typed sentence into the parser's input: tokens that
// run between positions. Tokens may overlap, as when "New York" is one
// terminal and "York" another.
package lattice

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

const (
	// MaxWords bounds a sentence. Parsing is cubic in its length at best.
	MaxWords = 1000
	// maxPositions bounds the parts that the words may split into. The chart
	// keeps a position in 16 bits.
	maxPositions = 20_000
)

// A Token is a terminal of the grammar over part of the sentence.
type Token struct {
	// Symbol is 0 for a word that the grammar lacks.
	Symbol   grammar.Symbol
	From, To int
	// Text is the word as the grammar spells it.
	Text string
	// Note says how that differs from what was typed, if it does.
	Note string
}

// A Lattice is a sentence as the parser sees it.
type Lattice struct {
	Sentence trace.Sentence
	// Tokens are in the order of their From.
	Tokens []Token
	// Words has the word after each position, as the grammar spells it.
	Words []string
	first []int // by position, the first token that begins there or later
}

// End returns the last position.
func (l *Lattice) End() int { return len(l.Sentence.Positions) - 1 }

// At returns the numbers of the tokens that begin at a position: from lo up
// to, but without, hi.
func (l *Lattice) At(position int) (lo, hi int) { return l.first[position], l.first[position+1] }

// Build splits a sentence into tokens.
func Build(g *grammar.Grammar, sentence string) (*Lattice, error) {
	words := strings.Fields(norm.NFC.String(strings.ToValidUTF8(sentence, "\ufffd")))
	if len(words) > MaxWords {
		return nil, fmt.Errorf("the sentence has %d words, and the limit is %d", len(words), MaxWords)
	}
	var pieces []piece
	offset := 0
	for i, word := range words {
		for _, p := range readWord(g, word, i == len(words)-1) {
			p.from, p.to = p.from+offset, p.to+offset
			pieces = append(pieces, p)
		}
		offset += len(word) + len(" ")
	}
	if len(pieces) > maxPositions {
		return nil, fmt.Errorf("the sentence has %d parts, and the limit is %d", len(pieces), maxPositions)
	}
	l := &Lattice{Sentence: trace.Sentence{Text: strings.Join(words, " ")}}
	l.place(pieces)
	l.findTerminals(g, pieces)
	return l, nil
}

func (l *Lattice) place(pieces []piece) {
	positions := make([]trace.Position, len(pieces)+1)
	for i, p := range pieces {
		positions[i].After, l.Words = p.from, append(l.Words, p.text)
		positions[i+1] = trace.Position{Before: p.to, After: p.to}
	}
	l.Sentence.Positions = positions
}

// findTerminals makes a token of each run of pieces that is a terminal, and an
// unknown one of each piece that is in no such run.
func (l *Lattice) findTerminals(g *grammar.Grammar, pieces []piece) {
	covered := 0
	for from := range pieces {
		l.first = append(l.first, len(l.Tokens))
		token := Token{From: from}
		for _, p := range pieces[from:min(from+g.MostWords, len(pieces))] {
			if token.Text != "" {
				token.Text += " "
			}
			token.Text += p.text
			token.To = max(token.To, from) + 1
			if token.Note == "" {
				token.Note = p.note
			}
			if token.Symbol = g.Terminal(token.Text); token.Symbol != 0 {
				l.Tokens = append(l.Tokens, token)
				covered = max(covered, token.To)
			}
		}
		if covered <= from {
			l.Tokens = append(l.Tokens, Token{From: from, To: from + 1, Text: pieces[from].text})
		}
	}
	l.first = append(l.first, len(l.Tokens), len(l.Tokens))
}
