package grammar

import (
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/valency"
)

func (c *compiler) prepareValency(syntax *notation.Grammar) {
	if c.patterns == nil {
		return
	}
	c.Valency = valency.NewGrammar(c.patterns, &syntax.Valency, c.Symbols, c.problems)
	c.Valency.Frames, c.Valency.Traces, c.Valency.Ranking = c.condition(frames), c.condition(traces), c.condition(ranking)
	c.Valency.Restrictions = c.addConstraint(Constraint{Name: "restrictions", Kind: "condition", Pos: syntax.Valency.Patterns[0].Pos})
	c.relations[valency.Goal] = c.Valency.Relation()
}
