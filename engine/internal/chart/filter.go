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
	onComplete:   []func(*Parser, member){(*Parser).offer, (*Parser).raiseFed, (*Parser).openRules},
	onIncomplete: []func(*Parser, member){(*Parser).want},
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
	// ending lists, by position, the complete edges that end there and have left the agenda.
	ending [][]member
}

// A feeding has the daughters that one rule's mother unifies with.
type feeding struct {
	first, second []trace.RuleID
	// items says of each whether it wants such a daughter.
	items []bool
}

func (p *Parser) resetFilter() {
	f := &p.filter
	if f.feeds == nil {
		f.feeds = make([]*feeding, p.Grammar.FirstEntry+1)
	}
	f.open.reset(p.Input.End()+1, p.Grammar.FirstEntry)
	f.ending = make([][]member, p.Input.End()+1)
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
			f.first = append(f.first, id)
		}
		if f.items[rule.First+1] {
			f.second = append(f.second, id)
		}
	}
	return f
}

// CanFeed reports whether an edge that has reached one item may be what another wants.
func (c *Chart) CanFeed(made, wanting grammar.ItemID) bool {
	return !c.FiltersRules() || c.fedBy(made).items[wanting]
}

// raiseFed is the left-corner rule:
//
//	[B → γ •, i, j] and the rule A → C β give [A → C • β, i, j],
//
// if B → γ can feed C, and β is empty or the rule is open at j.
func (p *Parser) raiseFed(right member) {
	for _, rule := range p.fedBy(right.item).first {
		if p.Grammar.Rules[rule].Length == 1 || p.filter.open.has(right.end, grammar.Symbol(rule)) {
			p.combine(ByLeftCorner, p.unstarted(rule), right)
		}
	}
	p.filter.ending[right.end] = append(p.filter.ending[right.end], right)
}

// openRules is the look-ahead:
//
//	[B → γ •, j, k] opens the rule A → C D β at j, if B unifies with D.
//
// Edges that ended at j before it was open get their turn now.
func (p *Parser) openRules(right member) {
	start := p.Edges[right.edge].Start
	if start == 0 {
		return
	}
	for _, rule := range p.fedBy(right.item).second {
		second := member{item: p.Grammar.Rules[rule].First + 1}
		if p.filter.open.has(start, grammar.Symbol(rule)) || !p.Admits(second.item, &p.Edges[right.edge]) || !p.fits(second, right) {
			continue
		}
		p.filter.open.add(start, grammar.Symbol(rule))
		for _, left := range p.filter.ending[start] {
			p.combine(ByLeftCorner, p.unstarted(rule), left)
		}
	}
}

// fits reports whether an edge can be a daughter of a rule that has no others yet.
func (p *Parser) fits(wanting, right member) bool {
	room := p.budget - right.cost
	if p.typesClash(wanting, right, room) {
		return false
	}
	h := p.Workbench()
	wanted := p.loadItem(wanting.item, 0) + p.Grammar.Items[wanting.item].Wanted()
	_, ok := p.force(p.Grammar.Items[wanting.item].Rule, wanted, h.Load(p.terms.Term(right.term)), room)
	if !ok && room == 0 {
		p.sketcher.Missed(h.Failure())
	}
	return ok
}

// Opens reports whether some edge has opened a rule at a position.
func (c *Chart) Opens(rule trace.RuleID, position uint16) bool {
	return c.filter.open.has(position, grammar.Symbol(rule))
}
