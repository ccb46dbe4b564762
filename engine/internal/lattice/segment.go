package lattice

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
)

// longestSegment bounds the characters of each word in one that is typed without spaces.
const longestSegment = 40

// unspaced are the scripts that are written without spaces between words.
var unspaced = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan,
}

// A segmenter splits an unknown word into words of the grammar, as in 1+2.
//
// It does not cut between two letters or two digits, or most misspellings would pass for
// several words. The exceptions are next to a word with an apostrophe, in scripts that
// have no spaces, and in a grammar whose words are single characters.
type segmenter struct {
	g    *grammar.Grammar
	word string
	// offsets has that of each character, and then the length of the word.
	offsets    []int
	characters bool
}

// A segmentation is a way to split a word up to some character.
type segmentation struct {
	last     Piece
	previous *segmentation
	// pieces counts them all, and unknown those that the grammar lacks.
	pieces, unknown int
	// leans is true if the last piece ends where only a clitic may follow.
	leans bool
}

func (s *segmentation) betterThan(other *segmentation) bool {
	return other == nil || s.unknown < other.unknown || s.unknown == other.unknown && s.pieces < other.pieces
}

// segment splits a word into as few known ones as it can. It may leave one unknown among
// several that are known. It returns nil if there is no way.
func segment(g *grammar.Grammar, word string) []Piece {
	if g.Morphology != nil || utf8.RuneCountInString(word) > grammar.MaxWords {
		return nil
	}
	s := segmenter{g: g, word: word}
	s.characters = !slices.ContainsFunc(g.Words(), func(w string) bool { return utf8.RuneCountInString(w) > 1 })
	for offset := range word {
		s.offsets = append(s.offsets, offset)
	}
	s.offsets = append(s.offsets, len(word))

	best := s.best()
	if best == nil || best.unknown > 1 || best.pieces < 2+best.unknown {
		return nil
	}
	var pieces []Piece
	var texts []string
	for at := best; at.previous != nil; at = at.previous {
		pieces = slices.Insert(pieces, 0, at.last)
		texts = slices.Insert(texts, 0, "'"+at.last.Text+"'")
	}
	const mostListed = 6
	into := prose.List(texts, "and")
	if len(texts) > mostListed {
		into = prose.Count(len(texts), "word")
	}
	for i := range pieces {
		pieces[i].note = fmt.Sprintf("'%s' is split into %s", prose.Shorten(word, longestSegment), into)
	}
	return pieces
}

// best keeps the best way to each character, apart from the best that needs a clitic next.
func (s *segmenter) best() *segmentation {
	whole, leaning := make([]*segmentation, len(s.offsets)), make([]*segmentation, len(s.offsets))
	whole[0] = &segmentation{}
	for from := range s.offsets {
		for _, before := range []*segmentation{whole[from], leaning[from]} {
			for to := from + 1; before != nil && to < min(len(s.offsets), from+longestSegment); to++ {
				next := s.extend(before, from, to)
				switch {
				case next == nil:
				case next.leans && next.betterThan(leaning[to]):
					leaning[to] = next
				case !next.leans && next.betterThan(whole[to]):
					whole[to] = next
				}
			}
		}
	}
	return whole[len(whole)-1]
}

// extend adds the piece between two characters, or returns nil if that is none.
func (s *segmenter) extend(before *segmentation, from, to int) *segmentation {
	text := s.word[s.offsets[from]:s.offsets[to]]
	isClitic := strings.Contains(straighten.Replace(text), "'") && strings.ContainsFunc(text, unicode.IsLetter)
	if before.leans && !isClitic {
		return nil
	}
	next := &segmentation{last: recognise(s.g, text), previous: before, pieces: before.pieces + 1, unknown: before.unknown}
	next.last.from = s.offsets[from]
	next.last.to = s.offsets[to]
	next.leans = !s.mayCut(to)
	if !next.last.known {
		if before.leans || next.leans || s.characters && to > from+1 || strings.ContainsFunc(text, isSign) {
			return nil
		}
		next.unknown++
	}
	return next
}

func isSign(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }

// mayCut reports whether any two words may meet before a character.
func (s *segmenter) mayCut(at int) bool {
	before, _ := utf8.DecodeLastRuneInString(s.word[:s.offsets[at]])
	after, size := utf8.DecodeRuneInString(s.word[s.offsets[at]:])
	switch {
	case size == 0:
		return true
	case unicode.IsMark(after):
		return false
	case s.characters, isSign(before), isSign(after), unicode.In(before, unspaced...), unicode.In(after, unspaced...):
		return true
	}
	return unicode.IsDigit(before) != unicode.IsDigit(after)
}
