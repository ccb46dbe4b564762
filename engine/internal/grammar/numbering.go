package grammar

import (
	"cmp"
	"slices"
	"strconv"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// MaxWords bounds a sentence. Parsing is cubic in its length at best.
const MaxWords = 1000

// WordOf returns the number that a rule's @word stands for over a span.
func (g *Grammar) WordOf(r *Rule, sentence *trace.Sentence, span trace.Span) int {
	switch {
	case g.MostPositions > 0:
		return span.Start
	case r.CountsFirstWord:
		return sentence.NumberBefore(min(span.Start+1, span.End))
	}
	return sentence.NumberBefore(span.End)
}

// SolvesOrNumbers reports whether any rule has goals, or asks for its @word.
func (g *Grammar) SolvesOrNumbers() bool {
	return slices.ContainsFunc(g.Rules[1:], func(r Rule) bool { return r.Word != fs.None || len(r.Goals) > 0 })
}

// numberWords makes the atoms for @word ahead, as a parse cannot add symbols.
func (c *Compiler) numberWords() {
	if !c.SolvesOrNumbers() {
		return
	}
	for n := range cmp.Or(c.MostPositions, MaxWords) + 1 {
		c.WordNumbers = append(c.WordNumbers, c.Symbols.Number(strconv.Itoa(n)))
	}
}
