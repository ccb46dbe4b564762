package grammar

import (
	"slices"

	"golang.org/x/text/cases"

	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/notation"
)

func (c *Compiler) compileMorphology(spelling *notation.Spelling) {
	if spelling.IsEmpty() {
		return
	}
	c.Morphology = morph.New(spelling, c.switches.on, cases.Lower(c.Language).String, c.Problems)
	for _, terminal := range c.terminals {
		c.Morphology.Add(terminal)
	}
	c.Morphology.Close()
}

// implyMorphology makes morphemes of the terminals if some are affixes. In a grammar with
// probabilities, those are rather a treebank's tokens.
func implyMorphology(g *notation.Grammar) {
	isAffix := func(d notation.Value) bool { return d.Kind == notation.Word && morph.IsPlainAffix(d.Text) }
	if g.Spelling.IsEmpty() {
		g.Spelling.Implied = slices.ContainsFunc(g.Rules, func(r notation.Rule) bool {
			return r.Probability < 0 && slices.ContainsFunc(r.Daughters, isAffix)
		})
	}
}
