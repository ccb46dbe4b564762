package lattice

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
)

// A Piece is a word, or a mark that was split off one.
type Piece struct {
	// Text is as the grammar spells it, if it knows the piece.
	Text string
	// Splits are its morphemes, in a grammar that has them. If it has a Fault,
	// they are the sequences that come nearest.
	Splits []morph.Split
	Fault  Fault

	from, to     int // byte offsets
	known        bool
	tooAmbiguous bool
	note         string
}

// A Fault is what is wrong with a word whose morphemes the grammar has.
type Fault uint8

// The faults.
const (
	NoFault    Fault = iota
	Misspelled       // the rules spell them otherwise
	Misordered       // the rules do not put them in that order
)

const (
	// finalMarks end a sentence, and are dropped there if the grammar lacks them.
	finalMarks = ".?!"
	// maxMarks bounds the marks that are split off each end of a word.
	maxMarks = 8
)

var straighten = strings.NewReplacer("’", "'", "‘", "'", "ʼ", "'", "´", "'")

// recognise takes a word as it is typed if the grammar has it so, and else
// tries it with a straight apostrophe and in another letter case.
func recognise(g *grammar.Grammar, typed string) Piece {
	p := Piece{Text: typed, to: len(typed)}
	var misspelled, misordered []morph.Split
	for spelling := range spellings(g, typed) {
		if g.Morphology == nil {
			p.known = g.Knows(spelling)
		} else {
			right, wrong, complete := g.Morphology.Split(spelling)
			if !complete { // the sequences that are out of order serve only to explain a mistake
				right, wrong, complete = g.Morphology.SplitInOrder(spelling, func(before, next morph.ID) bool {
					return g.CanFollow(grammar.MorphemeSymbol(before), grammar.MorphemeSymbol(next))
				})
			}
			misspelled = append(misspelled, inOrder(g, wrong)...)
			misordered = append(misordered, right...)
			p.Splits = inOrder(g, right)
			p.known = len(p.Splits) > 0
			p.tooAmbiguous = !complete
		}
		if p.known && spelling != typed {
			p.Text, p.note = spelling, fmt.Sprintf("'%s' is read as '%s'", typed, spelling)
		}
		if p.known || p.tooAmbiguous {
			return p
		}
	}
	if len(misspelled) > 0 {
		p.Splits, p.Fault = nearestSplits(typed, misspelled), Misspelled
	} else if len(misordered) > 0 {
		p.Splits, p.Fault = nearestSplits(typed, misordered), Misordered
	}
	return p
}

// misplaced returns the place of the first morpheme that cannot follow the one
// before it, or 0.
func misplaced(g *grammar.Grammar, s morph.Split) int {
	for i, id := range s.Morphemes[1:] {
		if !g.CanFollow(grammar.MorphemeSymbol(s.Morphemes[i]), grammar.MorphemeSymbol(id)) {
			return i + 1
		}
	}
	return 0
}

func inOrder(g *grammar.Grammar, splits []morph.Split) []morph.Split {
	return slices.DeleteFunc(slices.Clone(splits), func(s morph.Split) bool { return misplaced(g, s) != 0 })
}

// spellings yields the ways to read a word, each once.
func spellings(g *grammar.Grammar, typed string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if !yield(typed) {
			return
		}
		straight := straighten.Replace(typed)
		others := []string{typed, straight, g.InOtherCase(typed), g.InOtherCase(straight)}
		if g.Morphology != nil {
			lower := cases.Lower(g.Language).String(straight)
			_, first := utf8.DecodeRuneInString(lower)
			others = []string{typed, straight, lower, cases.Upper(g.Language).String(lower[:first]) + lower[first:]}
		}
		for i, s := range others {
			if s != "" && !slices.Contains(others[:i], s) && i > 0 && !yield(s) {
				return
			}
		}
	}
}

// readWord takes a word that the grammar has as it is. Any other it splits, at its
// punctuation or else into known words.
func readWord(g *grammar.Grammar, word string, last bool) []Piece {
	if p := recognise(g, word); p.known || p.tooAmbiguous {
		return []Piece{p}
	}
	end := len(word)
	for last && end > 1 && strings.Contains(finalMarks, word[end-1:end]) && !g.Knows(word[end-1:end]) {
		end--
	}
	pieces := withoutPunctuation(g, word, end)
	if slices.ContainsFunc(pieces, func(p Piece) bool { return !p.known }) {
		if segments := segment(g, word[:end]); segments != nil {
			pieces = segments
		}
	}
	if p := &pieces[len(pieces)-1]; p.to < len(word) {
		if p.note != "" {
			p.note += ", and "
		}
		p.note += fmt.Sprintf("the final '%s' is dropped, as the grammar lacks it", word[p.to:])
	}
	return pieces
}

// withoutPunctuation splits off as little as leaves a word that the grammar has. Marks
// from the offset end on are dropped.
func withoutPunctuation(g *grammar.Grammar, word string, end int) []Piece {
	starts, ends := punctuationCuts(word)
	for cuts := 1; cuts <= len(starts)+len(ends)-2; cuts++ {
		for lead := max(0, cuts-len(ends)+1); lead <= min(cuts, len(starts)-1); lead++ {
			if recognise(g, word[starts[lead]:ends[cuts-lead]]).known {
				return split(g, word, starts[lead], ends[cuts-lead], end)
			}
		}
	}
	return split(g, word, starts[len(starts)-1], ends[len(ends)-1], end)
}

// punctuationCuts lists where the core of a word may start and end, from the
// outside in. The core keeps at least one character.
func punctuationCuts(word string) (starts, ends []int) {
	from, to := 0, len(word)
	starts, ends = []int{from}, []int{to}
	for len(ends) <= maxMarks {
		r, size := utf8.DecodeLastRuneInString(word[:to])
		if !unicode.IsPunct(r) || size == to {
			break
		}
		to -= size
		ends = append(ends, to)
	}
	for len(starts) <= maxMarks {
		r, size := utf8.DecodeRuneInString(word[from:])
		if !unicode.IsPunct(r) || from+size == to {
			break
		}
		from += size
		starts = append(starts, from)
	}
	return starts, ends
}

// split makes a piece of word[from:to], and one of each mark around it up to the end.
func split(g *grammar.Grammar, word string, from, to, end int) []Piece {
	var pieces []Piece
	for at := 0; at < max(to, end); at = pieces[len(pieces)-1].to {
		_, size := utf8.DecodeRuneInString(word[at:])
		if at == from {
			size = to - from
		}
		p := recognise(g, word[at:at+size])
		p.from = at
		p.to = at + size
		if at != from {
			p.note = fmt.Sprintf("'%s' is split off '%s'", p.Text, word)
		}
		pieces = append(pieces, p)
	}
	return pieces
}
