package grammar

import "slices"

// neighbours says, without regard to features, which morphemes the rules can
// put side by side. That is all the morphotactics that a word needs before it
// is parsed, and it keeps absurd splits out of the lattice.
type neighbours struct {
	// endedBy lists the mothers that can end with a symbol, and after the
	// symbols that can stand right after it in some rule.
	endedBy, after map[Symbol][]Symbol
}

func (g *Grammar) findNeighbours() {
	n := neighbours{map[Symbol][]Symbol{}, map[Symbol][]Symbol{}}
	add := func(table map[Symbol][]Symbol, key, s Symbol) {
		if !slices.Contains(table[key], s) {
			table[key] = append(table[key], s)
		}
	}
	for id := 1; id < int(g.Start); id++ {
		r := &g.Rules[id]
		for item := r.First; item < r.Last() && !r.IsFree(); item++ {
			for next := item + 1; ; next++ {
				s := g.Items[next].Next
				if s == 0 {
					add(n.endedBy, g.Items[item].Next, r.Mother)
					break
				}
				if add(n.after, g.Items[item].Next, s); s.IsWord() || !g.Nullable[s] {
					break
				}
			}
		}
	}
	g.neighbours = n
}

// above lists a symbol and all that can be reached from it in a table.
func above(s Symbol, next func(Symbol) []Symbol) []Symbol {
	all := []Symbol{s}
	for i := 0; i < len(all); i++ {
		for _, mother := range next(all[i]) {
			if !slices.Contains(all, mother) {
				all = append(all, mother)
			}
		}
	}
	return all
}

// CanFollow reports whether some rule can put one morpheme right after another.
func (g *Grammar) CanFollow(first, second Symbol) bool {
	begun := above(second, g.BeganBy)
	for _, ended := range above(first, func(s Symbol) []Symbol { return g.endedBy[s] }) {
		if slices.ContainsFunc(g.after[ended], func(s Symbol) bool { return slices.Contains(begun, s) }) {
			return true
		}
	}
	return false
}
