package tdl

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
)

// A round of rules is tried so many times on its own result.
const rounds = 3

// loops finds the rules with one daughter and no affix that feed themselves, alone or
// two by turns. Longer loops are named when a parse runs into them.
func (c *checker) loops() {
	h := fs.NewHeap(c.symbols, grammar.MaxRuleSize)
	var others []*grammar.ReadyRule
	for i := range c.rules {
		rule := &c.rules[i]
		if len(rule.Roles) != 2 || rule.Level == grammar.Affixing || rule.IsStart || rule.Off {
			continue
		}
		if c.isLoop(h, rule) {
			c.warn(rule.Pos, "the rule %s feeds itself: its result can be its daughter again, without end; "+
				"give the mother a value that the daughter must not have", rule.Name)
			continue
		}
		for _, other := range others {
			if other.Level == rule.Level && c.isLoop(h, rule, other) {
				c.warn(rule.Pos, "the rules %s and %s (%s) feed each other without end; "+
					"give one's mother a value that the other's daughter must not have", rule.Name, other.Name, c.types.Line(other.Pos))
			}
		}
		others = append(others, rule)
	}
}

// isLoop reports whether a round of rules can go on for ever over one sign. It is not
// enough that it applies to its own result: a rule that drops a complement does, but each
// round then needs a longer list of the first daughter.
func (c *checker) isLoop(h *fs.Heap, round ...*grammar.ReadyRule) bool {
	h.Clear()
	first := h.NewVariable()
	sign, needed := first, 0
	for done := range 2 * rounds {
		if done == rounds {
			needed = c.listMembers(h, first)
		}
		for _, rule := range round {
			mother := h.Load(rule.Structure.Term)
			if !h.Unify(mother+1, sign) {
				return false
			}
			sign = mother
		}
	}
	_, cycle := h.FindCycle(sign)
	return cycle == fs.None && c.listMembers(h, first) == needed
}

// listMembers counts those of all the lists in a sign, apart from its meaning.
func (c *checker) listMembers(h *fs.Heap, sign fs.Ref) (count int) {
	first, _ := c.symbols.LookUp(c.types.Names.First)
	seen := map[fs.Ref]bool{}
	for pending := []fs.Ref{sign}; len(pending) > 0; pending = pending[1:] {
		r := h.Resolve(pending[0])
		if seen[r] {
			continue
		}
		seen[r] = true
		for _, arc := range h.Arcs(r) {
			if arc.Feature == first {
				count++
			}
			if !slices.Contains(c.meaningFeatures, arc.Feature) {
				pending = append(pending, arc.Value)
			}
		}
	}
	return count
}
