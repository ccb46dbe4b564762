package valency

import (
	"maps"
	"slices"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A theory says where one kind of pronoun finds its antecedents.
type theory struct {
	// These are the candidates: the arguments of its own clause, of higher clauses, and
	// of earlier conjuncts. Outside is what the sentence does not mention.
	clause, higher, conjunct, outside bool
	// notController refuses what controls another argument of its own clause.
	notController bool
}

// A Theory is the statement of one, as in "coreference pronoun: higher, outside".
type Theory struct {
	notation.Name
	Parts []notation.Name
}

// newTheories gives the kinds that a grammar does not speak of their usual theories.
func newTheories(stated []Theory, problems *source.Problems) map[string]*theory {
	theories := map[string]*theory{
		"pronoun":       {higher: true, conjunct: true, outside: true, notController: true},
		"possessive":    {clause: true, higher: true, conjunct: true, outside: true},
		string(dropped): {higher: true, conjunct: true, outside: true},
	}
	for _, syntax := range stated {
		t := &theory{}
		parts := map[string]*bool{"clause": &t.clause, "higher": &t.higher, "conjunct": &t.conjunct, "outside": &t.outside, "not-controller": &t.notController}
		for _, part := range syntax.Parts {
			if flag := parts[part.Text]; flag != nil {
				*flag = true
			} else {
				problems.Add(part.Pos, "expected %s", prose.List(slices.Sorted(maps.Keys(parts)), "or"))
			}
		}
		theories[syntax.Text] = t
	}
	return theories
}

// pronoun makes a word or a trace pending, under the theory with a name. One that may not
// take an argument of its own clause is fresh, and so gets no offer there.
func (g bench) pronoun(it item, name string) item {
	it = g.with(it, g.theory, g.atom(name))
	if g.theories[name].clause || g.isTrace(it) {
		return g.in(it, distant)
	}
	return g.in(it, fresh)
}

// offerAntecedents lets each pending pronoun take the arguments that the pattern
// puts it together with. It keeps them all, and stays pending for more.
func (a *application) offerAntecedents() {
	var earlier []item // the arguments of the conjuncts so far
	for p := range a.all {
		var pending []item
		for _, it := range p.pending {
			t := a.theories[a.text(it, a.theory)]
			if t == nil { // a gap or a controlled trace
				pending = append(pending, it)
			} else if a.offerTo(it, t, p, earlier) {
				pending = append(pending, a.in(it, a.nextState(it, p)))
			}
		}
		p.pending = pending
		if p.governor == nil {
			earlier = append(earlier, p.arguments...)
		}
	}
}

// offerTo offers a pronoun in a constituent what its theory allows, and reports whether
// it looks further.
func (a *application) offerTo(pronoun item, t *theory, within *part, earlier []item) bool {
	if a.stateOf(pronoun) == fresh {
		return true
	}
	var here []item
	if within.governor != nil {
		here = within.governor.arguments
	}
	if t.conjunct {
		others := slices.DeleteFunc(slices.Clone(earlier), func(it item) bool { return a.among(it, here) })
		a.offer(pronoun, t, within, others, "it is an argument of an earlier conjunct")
	}
	if len(here) == 0 {
		return true
	}
	// A dropped pronoun meets its own clause in the pattern that makes it.
	if isOwn := within.trace != ""; isOwn && t.clause || !isOwn && (t.higher || t.clause && !a.isTrace(pronoun)) {
		a.offer(pronoun, t, within, here, "it is an argument of "+a.names(within.governor.heads))
	}
	return t.higher || !t.clause
}

// nextState keeps a pronoun local while a controlled trace stands for its co-argument.
func (a *application) nextState(it item, p *part) kind {
	state := a.stateOf(it)
	if p.governor == nil || state == distant {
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

// offer passes over traces, the pronoun's own phrase, and what cannot agree, such as a clause.
func (a *application) offer(pronoun item, t *theory, within *part, candidates []item, ground string) {
	for _, c := range candidates {
		canAgree := slices.ContainsFunc(a.agreeing, func(f fs.Feature) bool { return a.value(c, f) != fs.NoAtom })
		if a.isTrace(c) || a.among(c, within.heads) || !canAgree {
			continue
		}
		o := binding.Offer{Anaphor: a.party(pronoun), Candidate: a.party(c), Ground: ground, Otherwise: "stay free"}
		if t.outside {
			o.Otherwise = "refer outside the sentence"
		}
		// The indices are copies, since a pronoun keeps all its options in one reading.
		indices := binding.Indices{Heap: a.heap, Symbols: a.symbols, Anaphor: a.only(pronoun), Candidate: a.only(c)}
		indices.Show(&o)
		controls := t.notController && a.stateOf(pronoun) == local && a.among(c, within.controller)
		o.Judge(binding.Unless(controls, "that controls its co-argument"), indices.Unify)
		a.settleOn(o, pronoun, []item{c})
	}
}
