package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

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
	if isNew && p.sketcher != nil {
		p.sketchNew(id, digested)
	}
	return id
}

// Term returns a stored term.
func (c *Chart) Term(id fs.TermID) fs.Term { return c.terms.Term(id) }

// Terms returns the store that has them all.
func (c *Chart) Terms() *fs.Store { return &c.terms }

// loadItem puts an item's rule on the heap, with the values of an incomplete
// edge filled in, and returns its base.
func (c *Chart) loadItem(item grammar.ItemID, values fs.TermID) fs.Ref {
	if values != 0 && c.CoversParts() {
		return c.heap.Load(c.terms.Term(values))
	}
	term, shared := c.itemTerm(item)
	base := c.heap.Load(term)
	if values != 0 {
		stored := c.heap.Load(c.terms.Term(values))
		for i, r := range shared {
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
	if c.CoversParts() {
		return c.loadCovering(e)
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
	case rule.Roles != nil && !e.Complete():
		return rule.Roles[0]
	case g.Namer != nil:
		return g.Namer.Names(c.Workbench(), true)(c.LoadEdge(id))
	case e.Complete():
		return g.Symbols.Text(c.digests[e.Term].Name)
	case g.Offers(g.Items[e.Item].Rule).Name != fs.NoAtom:
		return g.Symbols.Text(g.Offers(g.Items[e.Item].Rule).Name)
	}
	h := c.Workbench()
	mother := c.LoadEdge(id)
	return g.Symbols.Text(h.Cells().CategoryAt(mother))
}

// MayBe reports whether a complete edge has the name of a rule's first daughter, and
// so can differ from that in features only.
func (c *Chart) MayBe(id trace.EdgeID, rule trace.RuleID) bool {
	g := c.Grammar
	if g.Namer == nil || g.Rules[rule].Roles != nil {
		return !g.Apart(g.Wants(rule), &c.digests[c.Edges[id].Term])
	}
	own, h := c.Category(id), c.Workbench()
	return own == g.Namer.Names(h, true)(h.Load(g.Rules[rule].Term)+1)
}

// So many cells are kept: 64 MB of a typed grammar, whose terms are large, and else 16 MB.
const mostKeptTyped, mostKeptCells = 8 << 20, 2 << 20

// keepsTerms reports whether the next sentence may have this one's terms, and the outcomes
// of their matches, as in a suite the same words and phrases come again and again. It may
// not if they have anything of the sentence: its places, its logic terms or its events.
func (p *Parser) keepsTerms() bool {
	switch {
	case p.heap == nil || p.Generation != nil || p.Stop != nil:
		return false
	case p.sketcher != nil:
		return p.Grammar.Large && p.Restricted && p.terms.Cells() < mostKeptTyped
	case p.terms.Cells() > mostKeptCells:
		return false
	}
	return p.budget == 0 && p.wordOrder == nil && p.heap.LogicNodes()+len(p.events)+len(p.solutions) == 0
}
