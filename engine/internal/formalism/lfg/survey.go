package lfg

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A survey is what generation needs to know of all the rules.
type survey struct {
	// numbered has the features to which some rule gives the number of its word, which means nothing.
	numbered []fs.Feature
	// scatters is true if a modifier may stand outside the phrase of its head: by a longer
	// path, or in a second phrase with the same function that has no predicate.
	scatters bool
}

func (g *Grammar) takeSurvey(compiled *grammar.Grammar) (s survey) {
	h := fs.NewHeap(g.symbols, grammar.MaxRuleSize)
	var rules []headedness
	for id := trace.RuleID(1); id < compiled.Start; id++ {
		rule := &compiled.Rules[id]
		h.Clear()
		mother := h.Load(rule.Term)
		for _, r := range h.Matrices([]fs.Ref{mother}) {
			for _, arc := range h.Arcs(r) {
				if rule.Word != fs.None && h.Resolve(arc.Value) == h.Resolve(mother+rule.Word) && !slices.Contains(s.numbered, arc.Feature) {
					s.numbered = append(s.numbered, arc.Feature)
				}
			}
		}
		for _, e := range slices.Concat(g.annotated[id]...) {
			s.scatters = s.scatters || e.kind == Membership && !e.right.isArrow() && len(e.right.fromUp()) != 1
		}
		rules = append(rules, g.headednessOf(compiled, rule, h, mother))
	}
	s.scatters = s.scatters || embedsHeadless(rules)
	return s
}

// A headedness says where a rule's predicate may come from.
type headedness struct {
	mother grammar.Symbol
	// hasOwn is true if the rule gives one, or makes a coordination.
	hasOwn bool
	// heads are the daughters that have the mother's f-structure, and dependents the others.
	heads, dependents []grammar.Symbol
}

func (g *Grammar) headednessOf(compiled *grammar.Grammar, rule *grammar.Rule, h *fs.Heap, mother fs.Ref) headedness {
	up := h.Get(mother, g.Structure)
	r := headedness{mother: rule.Mother, hasOwn: h.Get(up, g.pred) != fs.None || h.Get(up, g.member) != fs.None || h.IsBag(up)}
	for _, item := range compiled.Daughters(rule) {
		switch down := h.Get(mother+item.Wanted(), g.Structure); {
		case up == fs.None || down == fs.None:
		case h.Resolve(down) == h.Resolve(up):
			r.heads = append(r.heads, item.Next)
		default:
			r.dependents = append(r.dependents, item.Next)
		}
	}
	return r
}

// embedsHeadless reports whether some rule gives a function to a phrase that may have
// dependents and no predicate.
func embedsHeadless(rules []headedness) bool {
	headless, withDependents := map[grammar.Symbol]bool{}, map[grammar.Symbol]bool{}
	for changed := true; changed; {
		changed = false
		for _, r := range rules {
			if r.hasOwn || slices.ContainsFunc(r.heads, func(head grammar.Symbol) bool { return !headless[head] }) {
				continue
			}
			has := withDependents[r.mother] || r.dependents != nil || slices.ContainsFunc(r.heads, func(head grammar.Symbol) bool { return withDependents[head] })
			changed = changed || !headless[r.mother] || has != withDependents[r.mother]
			headless[r.mother], withDependents[r.mother] = true, has
		}
	}
	return slices.ContainsFunc(rules, func(r headedness) bool {
		return slices.ContainsFunc(r.dependents, func(dependent grammar.Symbol) bool { return withDependents[dependent] })
	})
}
