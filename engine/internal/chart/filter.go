package chart

import (
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// typedLeftCorner is the left-corner strategy for a large chart whose categories are
// all of one class. The tables of classes filter nothing there, so it has two filters
// that go by features. That one rule can never feed another is often just the mistake
// that someone is looking for, so a small chart does without them.
var typedLeftCorner = &Strategy{
	Name:         Strategies[0].Name,
	atStart:      []func(*Parser){(*Parser).scanWords},
	onComplete:   []func(*Parser, member){(*Parser).offerFed, (*Parser).raiseFed, (*Parser).openRules},
	onIncomplete: []func(*Parser, member){(*Parser).wantFed},
	looksAhead:   true,
	filtersRules: true,
}

// FiltersRules reports whether the strategy has those two filters.
func (c *Chart) FiltersRules() bool { return c.Options.Strategy.filtersRules }

// A ruleFilter has what they need.
type ruleFilter struct {
	// feeds is by the rule that made an edge. All entries have the place of the first.
	feeds []*feeding
	// open has, for each position, the rules whose second daughter may begin there.
	open classSets
	// These list the edges that have left the agenda, by position: the complete ones that
	// end there, and those that begin there, and the incomplete ones that end there.
	ending, beginning [][]offer
	waiting           [][]member
	// takesAny says of each item whether it Admits any edge that is finished.
	takesAny []bool
}

// An offer is a complete edge, with all that the filters ask of it.
type offer struct {
	member
	feeds *feeding
	// isFinished is as the chart's IsFinished.
	isFinished bool
}

// A feeding has the daughters that one rule's mother unifies with.
type feeding struct {
	// first and second list the items before such daughters, in those places.
	first, second []grammar.ItemID
	// items says of each whether it wants such a daughter.
	items []bool
}

func (p *Parser) resetFilter() {
	f := &p.filter
	if f.feeds == nil {
		g := p.Grammar
		f.feeds, f.takesAny = make([]*feeding, g.FirstEntry+1), make([]bool, g.Rules[g.FirstEntry].First)
		for item := range grammar.ItemID(len(f.takesAny)) {
			f.takesAny[item] = g.RuleOf(item).Level == grammar.Phrasal && !g.RuleOf(item).Spanning
		}
	}
	f.open.reset(p.Input.End()+1, p.Grammar.FirstEntry)
	positions := p.Input.End() + 1
	f.ending, f.beginning, f.waiting = make([][]offer, positions), make([][]offer, positions), make([][]member, positions)
}

// fedBy works out what the rule of an item feeds, when that is first asked.
func (c *Chart) fedBy(made grammar.ItemID) *feeding {
	maker := min(int(c.Grammar.Items[made].Rule), c.Grammar.FirstEntry)
	if c.filter.feeds[maker] == nil {
		c.filter.feeds[maker] = c.findFeeding(made, maker == c.Grammar.FirstEntry)
	}
	return c.filter.feeds[maker]
}

func (c *Chart) findFeeding(made grammar.ItemID, isEntry bool) *feeding {
	g, h := c.Grammar, c.Workbench()
	f := &feeding{items: make([]bool, g.Rules[g.FirstEntry].First)}
	mother := c.loadItem(made, 0)
	for _, id := range g.Expansions[g.RuleOf(made).Mother] {
		rule := &g.Rules[id]
		if rule.Level != grammar.Phrasal && g.RuleOf(made).Level == grammar.Phrasal {
			continue
		}
		for item := rule.First; item < rule.Last(); item++ {
			h.Try(func() { f.items[item] = isEntry || h.Unify(c.loadItem(item, 0)+g.Items[item].Wanted(), mother) })
		}
		if f.items[rule.First] {
			f.first = append(f.first, rule.First)
		}
		if f.items[rule.First+1] {
			f.second = append(f.second, rule.First+1)
		}
	}
	return f
}

// CanFeed reports whether an edge that has reached one item may be what another wants.
func (c *Chart) CanFeed(made, wanting grammar.ItemID) bool {
	return !c.FiltersRules() || c.fedBy(made).items[wanting]
}

func (p *Parser) offerOf(m member) offer {
	return offer{m, p.fedBy(m.item), p.IsFinished(&p.Edges[m.edge])}
}

// lets reports whether the rule filter, and the edge's stage and span, let an item have an offer.
func (p *Parser) lets(item grammar.ItemID, o *offer) bool {
	if p.filter.takesAny[item] {
		return o.isFinished && o.feeds.items[item]
	}
	return o.feeds.items[item] && p.Admits(item, &p.Edges[o.edge])
}

// combineFed is combine, by a shorter way if nothing is relaxed. The quick check refuses
// nineteen pairs in twenty, so this is where the time goes.
func (p *Parser) combineFed(by Inference, left member, right *offer) {
	if !p.lets(left.item, right) {
		p.passed++
		return
	}
	if p.budget > 0 {
		p.combine(by, left, right.member)
		return
	}
	step := newStep(trace.Propose, by, left.edge, Daughter(right.edge), left.item)
	p.steps.add(step)
	if p.sketcher.Clashes(p.sketch(left), p.sketch(right.member)) {
		p.steps.add(step.as(trace.Unify, false))
		return
	}
	p.extend(step, left, right.member)
}

// offerFed and wantFed are the two halves of the fundamental rule.
func (p *Parser) offerFed(m member) {
	right, start := p.offerOf(m), p.Edges[m.edge].Start
	if !right.isFinished {
		return
	}
	p.filter.beginning[start] = append(p.filter.beginning[start], right)
	for _, left := range p.filter.waiting[start] {
		p.combineFed(ByFundamentalRule, left, &right)
	}
}

func (p *Parser) wantFed(left member) {
	p.filter.waiting[left.end] = append(p.filter.waiting[left.end], left)
	offers := p.filter.beginning[left.end]
	for i := range offers {
		p.combineFed(ByFundamentalRule, left, &offers[i])
	}
}

// raiseFed is the left-corner rule:
//
//	[B → γ •, i, j] and the rule A → C β give [A → C • β, i, j],
//
// if B → γ can feed C, and β is empty or the rule is open at j.
func (p *Parser) raiseFed(m member) {
	right, items := p.offerOf(m), p.Grammar.Items
	for _, first := range right.feeds.first {
		if items[first+1].Next == 0 || p.Opens(items[first].Rule, m.end) {
			p.combineFed(ByLeftCorner, member{item: first}, &right)
		}
	}
	if right.isFinished {
		p.filter.ending[m.end] = append(p.filter.ending[m.end], right)
	}
}

// openRules is the look-ahead:
//
//	[B → γ •, j, k] opens the rule A → C D β at j, if B unifies with D.
//
// Edges that ended at j before it was open get their turn now.
func (p *Parser) openRules(m member) {
	right, start := p.offerOf(m), p.Edges[m.edge].Start
	if start == 0 || !right.isFinished {
		return
	}
	for _, second := range right.feeds.second {
		rule := p.Grammar.Items[second].Rule
		if p.Opens(rule, start) || !p.lets(second, &right) || !p.fits(member{item: second}, m) {
			continue
		}
		p.filter.open.add(start, grammar.Symbol(rule))
		lefts := p.filter.ending[start]
		for i := range lefts {
			p.combineFed(ByLeftCorner, member{item: second - 1}, &lefts[i])
		}
	}
}

// fits reports whether an edge can be a daughter of a rule that has no others yet.
func (p *Parser) fits(wanting, right member) bool {
	m := match{item: wanting.item, right: right.term, room: p.budget - right.cost}
	if p.typesClash(wanting, right, m.room) {
		return false
	}
	result, known := p.outcomes.get(m)
	if known {
		return result.ok
	}
	h := p.Workbench()
	wanted := p.loadItem(m.item, 0) + p.Grammar.Items[m.item].Wanted()
	_, result.ok = p.force(p.Grammar.Items[m.item].Rule, wanted, h.Load(p.terms.Term(m.right)), m.room)
	if !result.ok && m.room == 0 {
		p.sketcher.Missed(h.Failure())
	}
	p.outcomes.put(m, result)
	return result.ok
}

// Opens reports whether some edge has opened a rule at a position.
func (c *Chart) Opens(rule trace.RuleID, position uint16) bool {
	return c.filter.open.has(position, grammar.Symbol(rule))
}
