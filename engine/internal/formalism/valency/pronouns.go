package valency

import (
	"slices"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A theory says where one kind of pronoun finds its antecedents.
type theory struct {
	// These are the candidates: the arguments of its own clause, of higher clauses, and
	// of earlier conjuncts. Outside is what the sentence does not mention.
	clause, higher, conjunct, outside bool
	// These candidates are all that earlier conjuncts mention, and earlier sentences.
	earlier, text bool
	// notController refuses what controls another argument of its own clause.
	notController bool
}

// A Theory is the statement of one, as in "coreference pronoun: higher, outside".
type Theory struct {
	notation.Name
	Parts []notation.Name
}

// newTheories gives the kinds that a grammar does not speak of their usual theories.
func newTheories(s *Syntax, problems *source.Problems) map[string]*theory {
	theories := map[string]*theory{
		"pronoun":       {higher: true, conjunct: true, outside: true, notController: true},
		"possessive":    {clause: true, higher: true, conjunct: true, outside: true},
		string(dropped): {higher: true, conjunct: true, outside: true},
	}
	for _, syntax := range s.Theories {
		t := &theory{}
		parts := map[string]*bool{
			"clause": &t.clause, "higher": &t.higher, "conjunct": &t.conjunct, "earlier": &t.earlier, "text": &t.text,
			"outside": &t.outside, "not-controller": &t.notController,
		}
		setFlags(syntax.Parts, parts, problems)
		if (t.earlier || t.text) && s.Referents == nil {
			problems.Add(syntax.Pos, "earlier and text need the categories of the words that can be antecedents, as in: referents N, Name")
		}
		if t.text && s.Sentence.Text == "" {
			problems.Add(syntax.Pos, "text needs the category of a sentence, as in: sentence S")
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
	var earlier phrase // the heads so far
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
			earlier.arguments = append(earlier.arguments, p.arguments...)
			earlier.mentioned = append(earlier.mentioned, p.mentioned...)
		}
	}
}

// offerTo offers a pronoun in a constituent what its theory allows, and reports whether
// it looks further.
func (a *application) offerTo(pronoun item, t *theory, within *part, earlier phrase) bool {
	if a.stateOf(pronoun) == fresh {
		return true
	}
	var here []item
	if within.governor != nil {
		here = within.governor.arguments
	}
	others := func(items []item) []item {
		return slices.DeleteFunc(slices.Clone(items), func(it item) bool { return a.among(a.firstOf(it), here) })
	}
	switch {
	case a.joinsSentences():
		if t.text {
			a.offer(pronoun, t, within, earlier.mentioned, "an earlier sentence mentions it")
		}
	case t.earlier:
		own := within.root().mentioned
		before := slices.DeleteFunc(others(earlier.mentioned), func(it item) bool { return a.among(it, own) })
		a.offer(pronoun, t, within, before, "an earlier conjunct mentions it")
	case t.conjunct:
		a.offer(pronoun, t, within, others(a.referentsAmong(earlier.arguments)), "it is an argument of an earlier conjunct")
	}
	// What stands for a gap comes too late for the pattern that had it, and is offered here.
	if isOwn := a.among(pronoun, within.arguments) || a.stateOf(pronoun) == local; t.clause || t.higher && !isOwn {
		a.offer(pronoun, t, within, a.referentsAmong(within.fillers), "it is an argument of "+a.names(within.heads))
	}
	if len(here) == 0 {
		return true
	}
	// A dropped pronoun meets its own clause in the pattern that makes it.
	if isOwn := within.trace != ""; isOwn && t.clause || !isOwn && (t.higher || t.clause && !a.isTrace(pronoun)) {
		a.offer(pronoun, t, within, a.referentsAmong(here), "it is an argument of "+a.names(within.governor.heads))
	}
	return t.higher || !t.clause
}

// referentsAmong keeps those arguments that can be antecedents, with the groups that they make.
func (a *application) referentsAmong(arguments []item) []item {
	if len(a.referents) == 0 || len(arguments) == 0 {
		return arguments
	}
	return slices.DeleteFunc(a.allMentioned(), func(it item) bool { return !a.among(a.firstOf(it), arguments) })
}

// nextState keeps a pronoun local while a controlled trace or a gap stands for its co-argument.
func (a *application) nextState(it item, p *part) kind {
	state := a.stateOf(it)
	if p.governor == nil || state == distant {
		return state
	}
	for _, sister := range a.argumentsOf(p.governor) {
		if (sister.trace == controlled || sister.trace == gap) && (state == fresh || a.among(sister.heads[0], p.controller)) {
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
		if a.isTrace(c) || a.among(a.firstOf(c), within.heads) || !canAgree {
			continue
		}
		o := binding.Offer{Anaphor: a.party(pronoun), Candidate: a.party(c), Ground: ground, Otherwise: "stay free"}
		if t.outside {
			o.Otherwise = "refer outside the sentence"
		}
		// The indices are copies, since a pronoun keeps all its options in one reading.
		indices := binding.Indices{Heap: a.heap, Symbols: a.symbols, Anaphor: a.only(pronoun), Candidate: a.only(c)}
		indices.Show(&o)
		controls := t.notController && a.stateOf(pronoun) == local && a.among(a.firstOf(c), within.controller)
		objection := "that is also the unspoken argument of the pronoun's own verb, by control, and a pronoun cannot take its co-argument"
		if within.says(sharedWith) {
			objection = "the conjuncts share that, so it is its co-argument"
		}
		o.Judge(binding.Unless(controls, objection), indices.Unify)
		a.settleOn(o, pronoun, []item{c})
	}
}
