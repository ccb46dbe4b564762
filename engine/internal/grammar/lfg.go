package grammar

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/lfg"
	"edgewise/engine/internal/notation"
)

func firstAnnotated(syntax *notation.Grammar) *notation.Rule {
	if i := slices.IndexFunc(syntax.Rules, func(r notation.Rule) bool { return r.IsAnnotated }); i >= 0 {
		return &syntax.Rules[i]
	}
	return nil
}

func (c *compiler) prepareLFG(syntax *notation.Grammar) {
	if firstAnnotated(syntax) == nil {
		return
	}
	c.lfg = lfg.NewCompiler(&syntax.LFG, c.Symbols, c.problems)
	c.LFG, c.anywhere = c.lfg.Grammar, append(c.anywhere, c.lfg.Structure, c.lfg.Pending)
	c.LFG.Completeness, c.LFG.Coherence = c.condition(completeness), c.condition(coherence)
}

// annotatedRule adds the plain rules that an annotated one stands for. Those
// whose equations contradict each other are left out.
func (c *compiler) annotatedRule(syntax *notation.Rule) {
	workshop := lfg.Workshop{Heap: c.heap, At: c.at, Word: c.wordVariable}
	expansions, before := c.lfg.Expand(syntax), len(c.Rules)
	for i := range expansions {
		e := &expansions[i]
		if c.rule(&e.Rule, func(roots []fs.Ref) bool { return c.lfg.Annotate(e, workshop, roots) }) {
			c.Rules[len(c.Rules)-1].Hidden = e.Hidden
		}
	}
	if len(expansions) > 0 && len(c.Rules) == before {
		c.problems.Add(syntax.Pos, "the equations of this rule contradict each other, or use → or ← outside a path")
	}
}

// Statements returns the grammar as it is written.
func (t *Text) Statements() *notation.Grammar { return t.syntax }
