package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
	"edgewise/trace"
)

// An Uttered is a word that generation has spelled.
type Uttered struct{ morph.Split }

func (Uttered) detail() {}

// answer generates each start category that a request can be or, if it can be
// none, just what it asks for. It spells what it finds.
func (g *generator) answer(request *grammar.Request) {
	var tasks []task
	var starts []grammar.ItemID
	for id := range g.Grammar.Starts {
		h, rule := g.Workbench(), &g.Grammar.Rules[id]
		if category := h.Load(request.Category); h.Unify(category, h.Get(h.Load(rule.Term), g.ccg.Cat)) {
			tasks, starts = append(tasks, task{g.parts[0], g.keep(instanceLabel, h.Freeze(category), category)}), append(starts, rule.First)
		}
	}
	h := g.Workbench()
	whole := task{g.parts[0], g.keep(instanceLabel, request.Category, h.Load(request.Category))}
	if tasks == nil {
		tasks, starts = []task{whole}, []grammar.ItemID{0}
	}
	said := map[string]bool{}
	for i, t := range tasks {
		for _, id := range g.phrases(t) {
			if g.goesOn(g.ctx) && g.Workbench().Unify(h.Get(g.LoadEdge(id), g.ccg.Cat), h.Load(g.Term(t.wanted))) {
				g.utter(id, starts[i], said)
			}
		}
	}
	if len(g.Roots) == 0 && g.Stop == nil {
		g.Generation.Failure = g.blame(whole)
	}
}

// utter spells an edge, and makes it a reading if its form is new. Said has the
// words and the forms so far.
func (g *generator) utter(id trace.EdgeID, start grammar.ItemID, said map[string]bool) {
	leaves, form := g.leaves(id, nil), &trace.Form{}
	terminals := make([]grammar.Symbol, len(leaves))
	for i, leaf := range leaves {
		terminals[i] = g.symbolOf(leaf)
	}
	for _, word := range g.Grammar.Spell(terminals) {
		if key := fmt.Sprint(word); len(word.Morphemes) > 1 && !said[key] {
			said[key] = true
			g.recordEvent(g.newEvent(Event{Kind: trace.Spell, Detail: Uttered{word}}), 0, leaves[0].Right, 0)
		}
		var glosses []string
		for _, leaf := range leaves[:len(word.Forms)] {
			glosses = append(glosses, g.gloss(leaf))
		}
		form.Words, leaves = append(form.Words, word.Forms), leaves[len(word.Forms):]
		form.Glosses = append(form.Glosses, slices.DeleteFunc(glosses, func(gloss string) bool { return gloss == "" }))
	}
	text := form.Join("")
	g.Generation.Forms[id] = form
	if g.steps.add(newStep(trace.Result, ByFundamentalRule, 0, Daughter(id), start).as(trace.Result, !said[text])); !said[text] {
		said[text], g.Roots = true, append(g.Roots, Root{Edge: id, Step: g.Steps()})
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

// gloss is the entry's own, or else its predicate. It goes with the first morpheme.
func (g *generator) gloss(leaf *Derivation) string {
	rule, h := g.Grammar.RuleOf(leaf.Item), g.Workbench()
	if leaf.Left != 0 {
		return ""
	}
	_, target := g.ccg.Arguments(h, h.Load(rule.Term))
	predicate := h.Cells().Predicate(h.Get(target, g.ccg.PAS))
	return cmp.Or(rule.Gloss, g.Grammar.Symbols.Text(predicate), strings.Trim(g.Grammar.TerminalText(g.symbolOf(leaf)), "-="))
}
