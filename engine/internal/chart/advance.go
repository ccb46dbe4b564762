package chart

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A match is an item with the terms of an incomplete edge and of the daughter
// on offer. Either term is 0 where there is no such edge.
type match struct {
	item        grammar.ItemID
	left, right fs.TermID
	// word is the number of its word, for a rule that asks for it.
	word uint16
	// room is how many violations it may have.
	room uint8
}

// An outcome is the term of the edge that a match makes, if it succeeds.
type outcome struct {
	ok             bool
	term, instance fs.TermID
	// trail is nil unless the match was forced, or completed a rule with goals.
	trail *trail
}

// advance moves the dot over one daughter. The same match comes up at many
// positions, so its outcome is remembered.
func (p *Parser) advance(m match, start, end uint16) outcome {
	if p.Grammar.Plain || p.Stop != nil {
		return outcome{ok: p.Stop == nil}
	}
	if p.Grammar.WordNumbers != nil && p.Grammar.RuleOf(m.item).Word != fs.None {
		rule := p.Grammar.RuleOf(m.item)
		m.word = uint16(p.Grammar.WordOf(rule, &p.Input.Sentence, trace.Span{Start: int(start), End: int(end)}))
	}
	result, known := p.outcomes.get(m)
	if !known {
		result = p.unify(m, start, end)
		if p.stopAtTermLimit(m.item) {
			return outcome{}
		}
		if len(p.Grammar.RuleOf(m.item).Fresh) == 0 {
			p.outcomes.put(m, result)
		}
	}
	return result
}

func (p *Parser) unify(m match, start, end uint16) outcome {
	g, h := p.Grammar, p.heap
	h.Clear()
	base := p.loadItem(m.item, m.left)
	if m.right == 0 {
		return p.conclude(m, base, start, end)
	}
	clashes, ok := p.force(g.Items[m.item].Rule, base+g.Items[m.item].Wanted(), h.Load(p.terms.Term(m.right)), m.room)
	if !ok {
		if p.sketcher != nil && m.room == 0 {
			p.sketcher.Missed(h.Failure())
		}
		return outcome{}
	}
	m.room -= uint8(len(clashes))
	result := p.conclude(m, base, start, end)
	if result.ok && len(clashes) > 0 {
		result.trail = cmp.Or(result.trail, &trail{})
		result.trail.clashes = clashes
	}
	return result
}

// conclude makes the outcome of a match whose rule, at base, has its daughter.
func (p *Parser) conclude(m match, base fs.Ref, start, end uint16) outcome {
	g, h, rule := p.Grammar, p.heap, p.Grammar.RuleOf(m.item)
	if next := m.item + 1; next < rule.Last() {
		item := &g.Items[next]
		p.roots = p.roots[:0]
		_, shared := p.itemTerm(next)
		for _, r := range shared {
			p.roots = append(p.roots, base+r)
		}
		return p.outcomeOf(int32(next), h.Freeze(p.roots...), base+item.Wanted())
	}

	for i, r := range rule.Fresh {
		h.Unify(base+r, NewFreshVariable(h, p.FreshNumber(g.Items[m.item].Rule, i, start, end)))
	}
	if rule.Word != fs.None && !h.Unify(base+rule.Word, h.NewAtom(g.WordNumbers[m.word])) {
		return outcome{}
	}
	if rule.Checked {
		relaxed := func(name string) bool { return m.room > 0 && p.Options.Tolerance.Allows(name) }
		if refusal, refused := p.phraseChecker.CheckPhrase(h, base, relaxed); refused {
			return outcome{ok: true, trail: &trail{solved: true, events: []EventID{p.newNote(refusal)}}}
		}
	}
	if len(rule.Goals) > 0 {
		return p.solve(rule, base, m.room)
	}
	result := p.outcomeOf(completeLabel, h.Freeze(base), base)
	if rule.Twins != 0 {
		result.instance = p.instantiate(rule, base)
	}
	return result
}

// outcomeOf keeps what has just been frozen. A typed structure with a cycle is a failure.
func (p *Parser) outcomeOf(label int32, t fs.Term, digested fs.Ref) outcome {
	if p.heap.Cyclic() {
		return outcome{}
	}
	return outcome{ok: true, term: p.keep(label, t, digested)}
}

// instantiate stores the rule at base with its variables filled in, but
// without what else its daughters brought.
func (p *Parser) instantiate(rule *grammar.Rule, base fs.Ref) fs.TermID {
	h := p.heap
	instance := h.Load(rule.Term)
	for _, r := range slices.Concat(rule.Shared[rule.Length], rule.Fresh) {
		h.Replace(instance+r, base+r)
	}
	p.roots = p.roots[:0]
	for root := range fs.Ref(rule.Length + 1) {
		p.roots = append(p.roots, instance+root)
	}
	return p.keep(instanceLabel, h.Freeze(p.roots...), instance)
}
