package lattice

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// nearestSplits keeps, of some sequences that are spelled otherwise than a
// word, those whose spellings are nearest to it, the shortest first.
func nearestSplits(word string, splits []morph.Split) []morph.Split {
	slices.SortStableFunc(splits, func(a, b morph.Split) int {
		if order := prose.Distance(word, a.Word()) - prose.Distance(word, b.Word()); order != 0 {
			return order
		}
		return len(a.Morphemes) - len(b.Morphemes)
	})
	const most = 8
	nearest := prose.Distance(word, splits[0].Word())
	return slices.DeleteFunc(splits[:min(len(splits), most)], func(s morph.Split) bool { return prose.Distance(word, s.Word()) > nearest })
}

// Misorder says which morphemes of a piece are in the wrong order.
func Misorder(g *grammar.Grammar, p Piece) string {
	split := p.Splits[0]
	terminal := func(i int) string { return g.TerminalText(grammar.MorphemeSymbol(split.Morphemes[i])) }
	at := misplaced(g, split)
	return fmt.Sprintf("'%s' splits as %s, but no rule lets %s follow %s.", p.Text, split.Segmented(), terminal(at), terminal(at-1))
}

// Unknown says that the grammar lacks a token, and what is nearest to it.
func (l *Lattice) Unknown(g *grammar.Grammar, t Token) string {
	if analyser := grammar.Find[Analyser](g); analyser != nil {
		return analyser.Unknown(g, t.Text)
	}
	if phrase := g.Within(t.Text); phrase != "" {
		return fmt.Sprintf("The grammar has '%s' only as part of '%s'.", t.Text, phrase)
	}
	var nearest []string
	piece := l.Pieces[slices.IndexFunc(l.Sentence.Parts, func(w trace.Word) bool { return w.Span.Start == t.From })]
	for i, s := range piece.Splits {
		if !slices.ContainsFunc(piece.Splits[:i], func(other morph.Split) bool { return other.Word() == s.Word() }) {
			nearest = append(nearest, fmt.Sprintf("'%s' (%s)", s.Word(), s.Segmented()))
		}
	}
	if piece.Fault == Misordered {
		return Misorder(g, piece)
	}
	if piece.Fault == Misspelled {
		if left := g.Morphology.Unspelled(piece.Splits[0].Morphemes); left != nil {
			return fmt.Sprintf("'%s' may be %s, but no spelling rule says what %s is there.", t.Text, nearest[0], prose.List(left, "or"))
		}
		return fmt.Sprintf("'%s' breaks the spelling rules, which give %s.", t.Text, prose.List(nearest, "or"))
	}
	for _, known := range prose.Nearest(t.Text, g.Words()) {
		nearest = append(nearest, "'"+known+"'")
	}
	if len(nearest) == 0 {
		return fmt.Sprintf("The grammar has no word '%s'.", t.Text)
	}
	return fmt.Sprintf("The grammar has no word '%s'; nearest: %s.", t.Text, strings.Join(nearest, ", "))
}
