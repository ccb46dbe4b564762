package lattice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
	"edgewise/trace"
)

// A joint is a place within a word after certain morphemes in certain forms.
// Splits share a joint only if they begin alike, because a morpheme's form
// depends on its neighbours: every path through the word must be a split.
type joint struct {
	key     string
	letters int
	// zeros counts the morphemes since the last letter.
	zeros int
}

func jointAfter(split morph.Split, count int) joint {
	zeros := 0
	for zeros < count && split.Forms[count-1-zeros] == "" {
		zeros++
	}
	return joint{fmt.Sprint(split.Morphemes[:count], split.Forms[:count]), utf8.RuneCountInString(strings.Join(split.Forms[:count], "")), zeros}
}

// lean gives a piece the splits that depend on the word before it.
func (l *Lattice) lean(g *grammar.Grammar, p Piece) Piece {
	if g.Morphology == nil || len(l.Pieces) == 0 {
		return p
	}
	for _, host := range l.Pieces[len(l.Pieces)-1].Splits {
		right, wrong := g.Morphology.SplitAfter(host, p.Text)
		for _, split := range inOrder(g, right) {
			if !p.known {
				p.Splits, p.Fault, p.known = nil, NoFault, true
			}
			if !slices.ContainsFunc(p.Splits, func(s morph.Split) bool { return slices.Equal(s.Morphemes, split.Morphemes) }) {
				p.Splits = append(p.Splits, split)
			}
		}
		if len(p.Splits) == 0 && len(wrong) > 0 {
			p.Splits, p.Fault = nearestSplits(p.Text, wrong), Misspelled
		}
	}
	return p
}

// addMorphemes adds the positions within a piece, and its tokens.
func (l *Lattice) addMorphemes(g *grammar.Grammar, p Piece) (splits [][]trace.Morpheme) {
	start := l.End()
	if len(p.Splits) == 0 || p.Fault == Misordered || p.Fault == Misspelled && !l.tolerance.Allows(grammar.Spelling) {
		l.Tokens = append(l.Tokens, Token{From: start, To: start + 1, Text: p.Text})
		return nil
	}
	var joints []joint
	for _, split := range p.Splits {
		for count := 1; count < len(split.Morphemes); count++ {
			joints = append(joints, jointAfter(split, count))
		}
	}
	slices.SortFunc(joints, func(a, b joint) int {
		return cmp.Or(cmp.Compare(a.letters, b.letters), cmp.Compare(a.zeros, b.zeros), cmp.Compare(a.key, b.key))
	})
	joints = slices.Compact(joints)
	typed := []rune(l.Sentence.Text[p.from:p.to])
	for _, j := range joints {
		offset := p.from + len(string(typed[:min(j.letters, len(typed))]))
		l.Sentence.Positions, l.Words = append(l.Sentence.Positions, trace.Position{Before: offset, After: offset}), append(l.Words, "")
	}

	first := len(l.Tokens)
	for _, split := range p.Splits {
		var morphemes []trace.Morpheme
		from := start
		for i, id := range split.Morphemes {
			token := Token{Symbol: grammar.MorphemeSymbol(id), From: from, To: start + 1 + len(joints), Text: cmp.Or(split.Forms[i], morph.Zero), Misspelled: i == 0 && p.Fault == Misspelled}
			if i < len(split.Morphemes)-1 {
				token.To = start + 1 + slices.Index(joints, jointAfter(split, i+1))
			}
			if g.Morphology.Kind(id) == morph.Stem {
				token.Note = p.note
			}
			if !slices.Contains(l.Tokens[first:], token) {
				l.Tokens = append(l.Tokens, token)
			}
			morphemes, from = append(morphemes, trace.Morpheme{Span: trace.Span{Start: from, End: token.To}, Form: token.Text}), token.To
		}
		splits = append(splits, morphemes)
	}
	return splits
}
