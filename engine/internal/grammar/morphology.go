package grammar

import (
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
	for i := 0; i < len(g.Rules) && g.Spelling.IsEmpty(); i++ {
		r := &g.Rules[i]
		for k := range r.Daughters {
			if d := &r.Daughters[k]; d.Kind == notation.Word && r.Probability < 0 && morph.IsPlainAffix(d.Text) {
				g.Spelling.Implied = true
			}
		}
	}
}
