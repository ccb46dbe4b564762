package chart

import (
	"cmp"
	"slices"
	"strconv"

	"edgewise/engine/internal/ccg"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lfg"
	"edgewise/engine/internal/logic"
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
	if rule := p.Grammar.RuleOf(m.item); rule.Word != fs.None {
		m.word = uint16(rule.WordOf(&p.Input.Sentence, trace.Span{Start: int(start), End: int(end)}))
	}
	result, known := p.outcomes[m]
	if !known {
		result = p.unify(m, start, end)
		if p.stopAtTermLimit(m.item) {
			return outcome{}
		}
		if len(p.Grammar.RuleOf(m.item).Fresh) == 0 && len(p.outcomes) < maxOutcomes {
			p.outcomes[m] = result
		}
	}
	return result
}

// maxOutcomes keeps the memory for outcomes near 100 MB.
const maxOutcomes = 2 << 20

func (p *Parser) unify(m match, start, end uint16) outcome {
	g, h := p.Grammar, p.heap
	h.Clear()
	base := p.loadItem(m.item, m.left)
	if m.right == 0 {
		return p.conclude(m, base, start, end)
	}
	clashes, ok := p.force(g.Items[m.item].Rule, base+g.Items[m.item].Wanted(), h.Load(p.terms.Term(m.right)), m.room)
	if !ok {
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
		for _, r := range item.Shared {
			p.roots = append(p.roots, base+r)
		}
		return outcome{ok: true, term: p.keep(int32(next), h.Freeze(p.roots...), base+item.Wanted())}
	}

	for i, r := range rule.Fresh {
		h.Unify(base+r, NewFreshVariable(h, p.FreshNumber(g.Items[m.item].Rule, i, start, end)))
	}
	if rule.Word != fs.None && !h.Unify(base+rule.Word, h.NewAtom(g.WordNumbers[m.word])) {
		return outcome{}
	}
	if rule.Annotated && (m.room == 0 || !p.Options.Tolerance.Allows(lfg.Coherence)) {
		if step, found := g.LFG.Incoherence(h, base); found {
			return outcome{ok: true, trail: &trail{solved: true, events: []grammar.ItemID{p.newFinishing(step)}}}
		}
	}
	if len(rule.Goals) > 0 {
		return p.solve(rule, base, m.room)
	}
	result := outcome{ok: true, term: p.keep(completeLabel, h.Freeze(base), base)}
	if rule.Twins != 0 {
		result.instance = p.instantiate(rule, base)
	}
	return result
}

// An incomplete edge's term is labelled with its item, and others with these.
const (
	completeLabel = 0
	instanceLabel = -1
)

// keep stores a term. If it is new, the category at digested is summed up.
func (p *Parser) keep(label int32, t fs.Term, digested fs.Ref) fs.TermID {
	if p.heap.Err() != nil {
		return 0
	}
	id, isNew := p.terms.Add(label, t)
	if isNew {
		p.digests = append(p.digests, p.Grammar.Digest(p.heap.Cells(), digested))
	}
	return id
}

// instantiate stores the rule at base with its variables filled in, but
// without what else its daughters brought.
func (p *Parser) instantiate(rule *grammar.Rule, base fs.Ref) fs.TermID {
	h := p.heap
	instance := h.Load(rule.Term)
	for _, r := range slices.Concat(p.Grammar.Items[rule.Last()].Shared, rule.Fresh) {
		h.Replace(instance+r, base+r)
	}
	p.roots = p.roots[:0]
	for root := range fs.Ref(rule.Length + 1) {
		p.roots = append(p.roots, instance+root)
	}
	return p.keep(instanceLabel, h.Freeze(p.roots...), instance)
}

// loadItem puts an item's rule on the heap, with the values of an incomplete
// edge filled in, and returns its base.
func (c *Chart) loadItem(item grammar.ItemID, values fs.TermID) fs.Ref {
	base := c.heap.Load(c.Grammar.RuleOf(item).Term)
	if values != 0 {
		stored := c.heap.Load(c.terms.Term(values))
		for i, r := range c.Grammar.Items[item].Shared {
			c.heap.Replace(base+r, stored+fs.Ref(i))
		}
	}
	return base
}

// Workbench clears and returns the heap that LoadEdge fills.
func (c *Chart) Workbench() *fs.Heap {
	c.heap.Clear()
	return c.heap
}

// LoadEdge puts an edge's structures on the workbench, and returns the place
// of its mother. The daughters of an incomplete edge follow that.
func (c *Chart) LoadEdge(id trace.EdgeID) fs.Ref {
	e := &c.Edges[id]
	if e.Complete() {
		return c.heap.Load(c.terms.Term(e.Term))
	}
	return c.loadItem(e.Item, e.Term)
}

// Category returns the name of an edge's category, or "" if that is open.
func (c *Chart) Category(id trace.EdgeID) string {
	g, e := c.Grammar, &c.Edges[id]
	rule := g.RuleOf(e.Item)
	switch {
	case g.Plain:
		return g.ClassName(rule.Mother)
	case g.CCG != nil && e.Complete():
		return c.signName(c.terms.Term(e.Term))
	case g.CCG != nil:
		labeller := ccg.Labeller{Grammar: g.CCG, Heap: c.Workbench(), Bare: true}
		return labeller.Sign(c.LoadEdge(id))
	case e.Complete():
		return g.Symbols.Text(c.digests[e.Term].Name)
	case rule.Offers.Name != fs.NoAtom:
		return g.Symbols.Text(rule.Offers.Name)
	}
	h := c.Workbench()
	mother := c.LoadEdge(id)
	return g.Symbols.Text(h.Cells().CategoryAt(mother))
}

func (c *Chart) signName(sign fs.Term) string {
	labeller := ccg.Labeller{Grammar: c.Grammar.CCG, Heap: c.Workbench(), Bare: true}
	return labeller.Sign(c.heap.Load(sign))
}

// A freshUse is one @x variable of a rule over one span.
type freshUse struct {
	rule       trace.RuleID
	variable   int
	start, end uint16
}

// FreshNumber numbers the logic variable that a rule's ith @x stands for over
// a span. Twins get the same, so that they still come out alike.
func (c *Chart) FreshNumber(rule trace.RuleID, i int, start, end uint16) int {
	if twins := c.Grammar.Rules[rule].Twins; twins != 0 {
		rule = twins
	}
	use := freshUse{rule, i, start, end}
	if c.freshNames[use] == 0 {
		c.freshNames[use] = len(c.freshNames) + 1
	}
	return c.freshNames[use]
}

// NewFreshVariable makes the logic variable with a number, as NLTK names them.
func NewFreshVariable(h *fs.Heap, number int) fs.Ref {
	return h.NewLogic(logic.Name("z"+strconv.Itoa(number)), nil)
}
