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
