package chart

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/place"
	"edgewise/trace"
)

// freeOrder is the parser's state for rules whose daughters may stand anywhere.
type freeOrder struct {
	// found has the complete edges that have left the agenda. choosers has
	// those that a free rule can begin with, once for each such rule.
	found, choosers []placed
	pairs           map[match]outcome
	settled         map[settling]settlement
	checker         OrderChecker
	joined          place.Place
}

// A placed is an edge with its place. For a chooser, item and term are those
// of its rule with the first daughter filled in.
type placed struct {
	member
	place *place.Place
}

// A settling is a free rule with both daughters filled in, and the side and
// displacement of its item.
type settling struct {
	item        grammar.ItemID
	instance    fs.TermID
	side, moved place.Side
	room        uint8
}

// A settlement is the rule with those filled in too, its mother, and its item.
// All are 0 if the rule forbids them.
type settlement struct {
	instance, mother, item fs.TermID
	// clashes names those that were waived.
	clashes []string
}

// takeAnywhere is the fundamental rule, weakened:
//
//	[A →, P] and [B →, Q] and the free rule C → A, B give [C →, P ∪ Q],
//
// if the sets of words P and Q are disjoint and the WordOrder does not object.
func (p *Parser) takeAnywhere(m member) {
	if e := &p.Edges[m.edge]; e.Start == e.End || p.Input.WithinWord(int(e.Start)) || p.Input.WithinWord(int(e.End)) {
		return
	}
	f, g, edge := &p.free, p.Grammar, placed{m, p.Place(m.edge)}
	p.passed += len(f.choosers)
	for _, chooser := range f.choosers {
		p.combineAnywhere(chooser, edge)
	}
	for _, id := range g.FreeRules {
		rule, offered := &g.Rules[id], &p.digests[m.term]
		if wanted := g.Wants(id); g.Apart(wanted, offered) || wanted.Clashes(&offered.Signature) {
			continue
		}
		if begun := p.advance(match{item: rule.First, right: m.term}, 0, 0); begun.ok {
			chooser := placed{member{edge: m.edge, item: rule.First + 1, term: begun.term, reach: reach{cost: m.cost}}, edge.place}
			f.choosers = append(f.choosers, chooser)
			p.passed += len(f.found)
			for _, earlier := range f.found {
				p.combineAnywhere(chooser, earlier)
			}
		}
	}
	f.found = append(f.found, edge)
}

func (p *Parser) combineAnywhere(chooser, chosen placed) {
	g := p.Grammar
	wanted, offered := &p.digests[chooser.term], &p.digests[chosen.term]
	cost := chooser.cost + chosen.cost
	if p.Stop != nil || cost > p.budget || g.Apart(wanted, offered) || chooser.place.Overlaps(chosen.place) {
		return
	}
	step := newStep(trace.Propose, ByFreeRule, chooser.edge, Daughter(chosen.edge), chooser.item)
	p.steps.add(step)
	var pair outcome
	if room := p.budget - cost; !p.clashes(wanted, offered, room) {
		pair = p.pair(match{item: chooser.item, left: p.Edges[chooser.edge].Term, right: chosen.term, room: room})
	}
	if p.Stop != nil {
		return
	}
	p.recordUnification(step, pair)
	if !pair.ok {
		return
	}
	for _, event := range pair.trail.events {
		p.recordEvent(event, chooser.edge, Daughter(chosen.edge), 0)
	}
	waiving := slices.Clip(p.waiving)
	for _, solution := range pair.trail.solutions {
		p.waiving = waiving
		first := p.Steps() + 1
		p.join(step, chooser, chosen, solution)
		for n := first; n <= p.Steps() && solution.instance != 0; n++ {
			p.placedSolutions[int32(n)] = solution.instance
		}
	}
	p.waiving = nil
}

// join places the item of a free rule whose daughters have unified and whose goals are solved.
func (p *Parser) join(step Step, chooser, chosen placed, solution outcome) {
	rule, cost := p.Grammar.RuleOf(chooser.item), chooser.cost+chosen.cost
	room := func() uint8 { return p.budget - cost - uint8(len(p.waiving)) }
	d := Derivation{Making: Making{Left: chooser.edge, Right: Daughter(chosen.edge), Item: chooser.item + 1, Instance: solution.instance}}
	if p.budget > 0 && solution.instance != 0 {
		p.waiveRest(d, 0)
	}
	if int(cost)+len(p.waiving) > int(p.budget) {
		return
	}
	head, item := grammar.HeadAndItem(rule, chooser.place, chosen.place)
	side, moved := p.Displacement(rule, p.terms.Term(solution.term), 0, head, item)
	result := p.settle(rule, settling{chooser.item, solution.term, side, moved, room()})
	if fits := result.instance != 0 && result.clashes == nil; moved != place.Neither || !fits {
		p.steps.add(step.as(trace.Check, fits))
	}
	if result.clashes != nil {
		p.waive(p.Steps(), result.clashes[0])
	}
	p.free.joined.Join(head, item)
	if result.instance == 0 || !p.inOrder(step, Joining{rule, p.terms.Term(result.instance), head, item, &p.free.joined}, room()) {
		return
	}
	// A modifier in its place at the rim of the phrase is forgotten if it can be, so
	// that the ways to attach a row of them are packed and do not multiply.
	joined := p.free.joined
	if !rule.Adjoins() || moved != place.Neither || joined.Extent() == head.Extent() || p.wordOrder.Orders(p.terms.Term(result.item)) {
		joined.Last = p.places.Remember(joined.Last, result.item, *item)
	}
	key := edgeKey{what: -int32(rule.Mother), Term: result.mother, place: p.places.Keep(joined), stretch: stretch{Start: joined.Extent().Start, End: joined.Extent().End, cost: cost}}
	p.enter(ByFreeRule, key, d, chooser.item)
}

// pair unifies both daughters of a free rule, and solves its goals. The term of each
// solution has the mother and the daughters.
func (p *Parser) pair(m match) outcome {
	result, known := p.free.pairs[m]
	if !known {
		h, rule := p.Workbench(), p.Grammar.RuleOf(m.item)
		base := p.loadChooser(rule, m.left)
		if clashes, ok := p.force(p.Grammar.Items[m.item].Rule, base+2, h.Load(p.terms.Term(m.right)), m.room); ok {
			result = p.solve(rule, base, m.room-uint8(len(clashes)))
			result.trail.clashes = clashes
		}
		if !p.stopAtTermLimit(m.item) {
			p.free.pairs[m] = result
		}
	}
	return result
}

// loadChooser puts a free rule on the heap, with a first daughter that fits it.
func (c *Chart) loadChooser(rule *grammar.Rule, first fs.TermID) (base fs.Ref) {
	base = c.heap.Load(rule.Term)
	c.heap.Merge(base+1, c.heap.Load(c.terms.Term(first)))
	return base
}

func itemRoot(rule *grammar.Rule) fs.Ref {
	_, item := grammar.HeadAndItem[fs.Ref](rule, 1, 2)
	return item
}

// Displacement reads the side on which a free rule at base wants its item, and
// says where the item has moved from there.
func (c *Chart) Displacement(rule *grammar.Rule, t fs.Term, base fs.Ref, head, item *place.Place) (side, moved place.Side) {
	return place.Displacement(head, item, c.wordOrder.Side(t, base+itemRoot(rule)))
}

// Placement makes a structure with an item's side and displacement, and
// returns it with the item that it must unify with.
func (c *Chart) Placement(h *fs.Heap, rule *grammar.Rule, base fs.Ref, side, moved place.Side) (item, placement fs.Ref) {
	item = base + itemRoot(rule)
	return item, c.wordOrder.Placement(h, item, side, moved)
}

func (p *Parser) settle(rule *grammar.Rule, s settling) settlement {
	result, known := p.free.settled[s]
	if !known {
		h := p.Workbench()
		base := h.Load(p.terms.Term(s.instance))
		item, placement := p.Placement(h, rule, base, s.side, s.moved)
		if clashes, ok := p.force(p.Grammar.Items[s.item].Rule, item, placement, s.room); ok {
			result.clashes = clashes
			result.instance = p.keep(instanceLabel, h.Freeze(base, base+1, base+2), base)
			result.mother = p.keep(completeLabel, h.Freeze(base), base)
			result.item = p.keep(completeLabel, h.Freeze(item), item)
		}
		if p.stopAtTermLimit(rule.First) {
			return settlement{}
		}
		p.free.settled[s] = result
	}
	return result
}

// inOrder runs the checks on word order, and stops at the first that is violated.
func (p *Parser) inOrder(step Step, j Joining, room uint8) bool {
	p.free.checker.Meet(j)
	for number, constraint := range p.wordOrder.OrderChecks() {
		verdict := p.free.checker.Check(number)
		if verdict == Idle {
			continue
		}
		p.steps.add(step.withOrderCheck(number).as(trace.LP, verdict == Held))
		if verdict == Held {
			continue
		}
		name := p.Grammar.Constraint(constraint).Name
		if room == 0 || !p.Options.Tolerance.Allows(name) {
			return false
		}
		room--
		p.waive(p.Steps(), name)
	}
	return true
}

// OrderConstraint returns the constraint that an lp step checked.
func (c *Chart) OrderConstraint(s *Step) trace.RuleID {
	return c.wordOrder.OrderChecks()[s.OrderCheck()]
}

// JoiningAt returns the phrases of an lp step as they were then.
func (c *Chart) JoiningAt(n int) Joining {
	s := c.Step(n)
	rule, h := c.Grammar.RuleOf(s.Item), c.Workbench()
	base := c.loadChooser(rule, c.Edges[s.Left].Term)
	h.Merge(base+2, h.Load(c.terms.Term(c.Edges[s.Right].Term)))
	c.MergeSolutionAt(n, h, base)
	head, item := grammar.HeadAndItem(rule, c.Place(s.Left), c.Place(s.Right.Edge()))
	side, moved := c.Displacement(rule, h.Cells(), base, head, item)
	h.Merge(c.Placement(h, rule, base, side, moved))
	mother := &place.Place{}
	mother.Join(head, item)
	return Joining{rule, slices.Clone(h.Freeze(base, base+1, base+2)), head, item, mother}
}

// MergeSolutionAt gives the free rule at base the solution of its goals, if any, whose
// item a step was placing.
func (c *Chart) MergeSolutionAt(n int, h *fs.Heap, base fs.Ref) {
	if id := c.placedSolutions[int32(n)]; id != 0 {
		solution := h.Load(c.terms.Term(id))
		for i, root := range c.Grammar.RuleOf(c.Step(n).Item).SolvedRoots(base) {
			h.Merge(root, solution+fs.Ref(i))
		}
	}
}
