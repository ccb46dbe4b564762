package chart

import (
	"fmt"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
)

// The values that stand for the variables of an Indexer are the last roots of each term.

// variablesAt returns the place of the first, for the incomplete rule at base.
func (g *generator) variablesAt(rule *grammar.Rule, base fs.Ref) fs.Ref {
	at := base + rootsOf(rule) + fs.Ref(len(rule.Fresh))
	if rule.Word != fs.None {
		at++
	}
	return at
}

// identify unifies the values that a rule and its new daughter have for each variable.
func (g *generator) identify(own, daughters fs.Ref) Objection {
	h := g.heap
	for i, v := range g.variables {
		if !h.Unify(own+fs.Ref(i), daughters+fs.Ref(i)) {
			return Objection(fmt.Sprintf("its daughters disagree about %s", v.Name))
		}
	}
	for i, v := range g.variables {
		value := h.Resolve(own + fs.Ref(i))
		for k := 0; k < i && !h.Cells().IsOpen(value); k++ {
			if h.Resolve(own+fs.Ref(k)) == value {
				return Objection(fmt.Sprintf("it takes %s for %s", v.Name, g.variables[k].Name))
			}
		}
	}
	return ""
}

// withVariables lists a phrase's category and the values of its variables, which begin at
// a place. Those that the category no longer leads to are forgotten.
func (g *generator) withVariables(p *Phrase, first fs.Ref) (roots []fs.Ref, objection Objection) {
	h := g.heap
	g.roots = append(g.roots[:0], p.Category)
	if len(g.variables) > 0 {
		h.Freeze(p.Category)
	}
	for i, v := range g.variables {
		value := first + fs.Ref(i)
		if !h.Cells().IsOpen(value) && !h.WasFrozen(value) {
			if left := v.Parts.Without(p.Covers); !left.IsEmpty() {
				return nil, Objection(fmt.Sprintf("it closes %s off, and %s is yet to be said of that", v.Name, g.Names(left)[0]))
			}
			value = h.NewVariable()
		}
		g.roots = append(g.roots, value)
	}
	return g.roots, ""
}
