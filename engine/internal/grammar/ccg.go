package grammar

import (
	"sync"

	"edgewise/engine/internal/ccg"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// lowerCCG adds the built-in combinators, and makes rules of all that is categorial.
func (l *loader) lowerCCG() {
	l.parse(&source.File{Name: "built-in combinators", Text: ccg.Combinators, BuiltIn: true})
	ccg.Lower(l.syntax, l.problems)
}

func (c *compiler) prepareCCG(syntax *notation.Grammar) {
	if !syntax.CCG.InUse() {
		return
	}
	c.CCG = ccg.NewGrammar(&syntax.CCG, c.Symbols)
	c.CCG.NormalForm, c.CCG.Attachment, c.CCG.Licensing = c.condition(normalForm), c.condition(attachment), c.condition(licensing)
	c.CCG.Restrictions = c.addConstraint(Constraint{Name: "slashes", Kind: "condition", Pos: syntax.CCG.Primitives[0].Pos})
	c.relations[ccg.Goal] = c.CCG.Relation()
	c.Inventory = sync.OnceValue(c.takeInventory)
}
