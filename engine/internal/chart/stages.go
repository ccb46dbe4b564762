package chart

import (
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
)

// Where rules add the affixes, a word's edge is at a stage on the way from its stem
// to its spelling in the sentence; see grammar.Level.

// IsFinished reports whether an edge is a phrase, or a word that has all its affixes.
func (c *Chart) IsFinished(e *Edge) bool {
	return e.Stage == lattice.Phrase || c.Input.Stages[e.Stage].IsWord
}

// Admits reports whether an item may take a complete edge next, as far as the edge's
// stage and span can tell.
func (c *Chart) Admits(item grammar.ItemID, e *Edge) bool {
	at := &c.Grammar.Items[item]
	switch rule := &c.Grammar.Rules[at.Rule]; {
	case rule.Spanning && at.Dot == 0 && e.Start > 0:
		return false
	case rule.Spanning && item+1 == rule.Last() && int(e.End) < c.Input.End():
		return false
	case rule.Level == grammar.Phrasal:
		return c.IsFinished(e)
	case rule.Level == grammar.Lexical:
		return e.Stage != lattice.Phrase
	}
	return c.Input.Stages[e.Stage].After(at.Rule) != lattice.Phrase
}

// stageOf returns the stage of the edge that a derivation makes.
func (c *Chart) stageOf(d Derivation) lattice.StageID {
	if token, ok := d.Right.Token(); ok {
		return c.Input.Tokens[token].Stage
	}
	rule := c.Grammar.Items[d.Item].Rule
	switch c.Grammar.Rules[rule].Level {
	case grammar.Lexical:
		return c.Edges[d.Right].Stage
	case grammar.Affixing:
		return c.Input.Stages[c.Edges[d.Right].Stage].After(rule)
	default:
		return lattice.Phrase
	}
}
