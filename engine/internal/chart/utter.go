package chart

import (
	"fmt"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
	"edgewise/trace"
)

// An Uttered is a word that generation has spelled.
type Uttered struct{ morph.Split }

func (Uttered) detail() {}

// Utter spells an edge, and makes it a reading if its form is new. Start is the item
// of its start category, or 0. Gloss gives that of an entry, or "".
func (dir *Director) Utter(id trace.EdgeID, start grammar.ItemID, gloss func(entry trace.RuleID) string) {
	leaves, form := dir.leaves(id, nil), &trace.Form{}
	terminals := make([]grammar.Symbol, len(leaves))
	for i, leaf := range leaves {
		terminals[i] = dir.symbolOf(leaf)
	}
	for _, word := range dir.Grammar.Spell(terminals) {
		if key := fmt.Sprint(word); len(word.Morphemes) > 1 && !dir.said[key] {
			dir.said[key] = true
			dir.recordEvent(dir.newEvent(Event{Kind: trace.Spell, Detail: Uttered{word}}), 0, leaves[0].Right, 0)
		}
		glosses := []string{}
		for _, leaf := range leaves[:len(word.Forms)] {
			beginsEntry := leaf.Left == 0
			if text := gloss(dir.Grammar.Items[leaf.Item].Rule); beginsEntry && text != "" {
				glosses = append(glosses, text)
			}
		}
		form.Words = append(form.Words, word.Forms)
		form.Glosses = append(form.Glosses, glosses)
		leaves = leaves[len(word.Forms):]
	}
	dir.Generation.Forms[id] = form
	text := form.Join("")
	isNew := !dir.said[text]
	dir.said[text] = true
	dir.steps.add(newStep(trace.Result, ByFundamentalRule, 0, Daughter(id), start).as(trace.Result, isNew))
	if isNew {
		dir.Roots = append(dir.Roots, Root{Edge: id, Step: dir.Steps()})
	}
}

// leaves adds to a list the derivations that took each of an edge's morphemes.
func (c *Chart) leaves(id trace.EdgeID, list []*Derivation) []*Derivation {
	d := c.FirstDerivation(id)
	if d.Left != 0 {
		list = c.leaves(d.Left, list)
	}
	if right := d.Right.Edge(); right != 0 {
		return c.leaves(right, list)
	}
	return append(list, d)
}

func (c *Chart) symbolOf(leaf *Derivation) grammar.Symbol { return c.Grammar.Items[leaf.Item-1].Next }

// Said gives the morphemes of a generated edge, as their entries write them.
func (c *Chart) Said(id trace.EdgeID) string {
	var terminals []string
	for _, leaf := range c.leaves(id, nil) {
		terminals = append(terminals, c.Grammar.TerminalText(c.symbolOf(leaf)))
	}
	return strings.Join(terminals, " ")
}
