package valency

import (
	"slices"

	"edgewise/engine/internal/fs"
)

// offerAntecedents lets each pending pronoun take the arguments that the pattern
// puts it together with. It keeps them all, and stays pending for more.
func (a *application) offerAntecedents() {
	var earlier []item // the arguments of the conjuncts so far
	for p := range a.all {
		candidates := earlier
		if p.governor != nil {
			candidates = slices.Concat(earlier, p.governor.arguments)
		}
		p.pending = slices.Clone(p.pending)
		for i, it := range p.pending {
			if state := a.stateOf(it); state == local || state == distant {
				a.offer(it, p, candidates)
			}
			if p.governor != nil {
				p.pending[i] = a.in(it, a.nextState(it, p))
			}
		}
		if p.governor == nil {
			earlier = append(earlier, p.arguments...)
		}
	}
}

// nextState keeps a pronoun local while a controlled trace stands for its co-argument.
func (a *application) nextState(it item, p *part) kind {
	state := a.stateOf(it)
	if state != fresh && state != local {
		return state
	}
	for _, sister := range a.argumentsOf(p.governor) {
		if sister.trace == controlled && (state == fresh || a.among(sister.heads[0], p.controller)) {
			return local
		}
	}
	return distant
}

func (a *application) among(it item, items []item) bool {
	return slices.ContainsFunc(items, func(other item) bool { return a.node(other) == a.node(it) })
}

func (a *application) offer(pronoun item, within *part, candidates []item) {
	for _, c := range candidates {
		isDroppedHere := within.trace != "" && within.governor != nil && a.among(c, within.governor.arguments)
		if a.value(c, a.slot) != fs.NoAtom || a.among(c, within.heads) || isDroppedHere || !slices.ContainsFunc(a.agreeing, func(f fs.Feature) bool { return a.value(c, f) != fs.NoAtom }) {
			continue
		}
		refusal := a.disagreement(pronoun, c, a.agreeing)
		if a.stateOf(pronoun) == local && a.among(c, within.controller) {
			refusal = "that controls its co-argument"
		}
		if refusal == "" {
			a.coindex(pronoun, []item{c}, "%s may take %s, which agrees with it, or refer outside the sentence.", a.name(pronoun), a.name(c))
			continue
		}
		n := a.coindexNote(pronoun, []item{c}, "%s cannot take %s: %s.", a.name(pronoun), a.name(c), refusal)
		n.Failed = true
		a.solver.Note(n)
	}
}
