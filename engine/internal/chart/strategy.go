package chart

import (
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Strategy is a list of inference rules. All strategies share the
// fundamental rule, and differ in how they start a grammar rule off.
//
// The comments write an edge as [A → α • β, i, j], where α has been found
// between positions i and j, and β is still wanted.
type Strategy struct {
	Name string
	// atStart run once. The others run when an edge leaves the agenda.
	atStart                  []func(*Parser)
	onComplete, onIncomplete []func(*Parser, member)
	// looksAhead drops an edge that the next word cannot continue.
	looksAhead bool
	// filtersRules is true for typedLeftCorner alone.
	filtersRules bool
	// byColumn finishes all edges that end at one position before the next.
	byColumn bool
}

// Filters reports whether the strategy leaves rules untried, by the
// left-corner and look-ahead tables.
func (s *Strategy) Filters() bool { return s.looksAhead }

// Strategies lists the strategies, the default first.
var Strategies = []*Strategy{
	{
		Name:         "left-corner",
		atStart:      []func(*Parser){(*Parser).scanWords, fromStart((*Parser).expectNext)},
		onComplete:   []func(*Parser, member){(*Parser).offer, (*Parser).raiseCorner},
		onIncomplete: []func(*Parser, member){(*Parser).want, (*Parser).expectNext},
		looksAhead:   true,
	},
	{
		Name:         "bottom-up",
		atStart:      []func(*Parser){(*Parser).scanWords, (*Parser).emptyEverywhere},
		onComplete:   []func(*Parser, member){(*Parser).offer, (*Parser).predictAbove},
		onIncomplete: []func(*Parser, member){(*Parser).want},
	},
	{
		Name:         "top-down",
		atStart:      []func(*Parser){fromStart((*Parser).predictRules), fromStart((*Parser).predictWords)},
		onComplete:   []func(*Parser, member){(*Parser).offer},
		onIncomplete: []func(*Parser, member){(*Parser).want, (*Parser).predictRules, (*Parser).predictWords},
	},
	{
		Name:         "earley",
		atStart:      []func(*Parser){fromStart((*Parser).predictRules), fromStart((*Parser).scanWanted)},
		onComplete:   []func(*Parser, member){(*Parser).offer},
		onIncomplete: []func(*Parser, member){(*Parser).want, (*Parser).predictRules, (*Parser).scanWanted},
		byColumn:     true,
	},
}

// HeadDriven is the one strategy for a grammar with free rules. The others
// predict what begins at a position, which tells nothing where a daughter may
// stand anywhere.
var HeadDriven = &Strategy{
	Name:         "head-driven",
	atStart:      []func(*Parser){(*Parser).scanWords, (*Parser).emptyEverywhere},
	onComplete:   []func(*Parser, member){ifCompact((*Parser).offer), ifCompact((*Parser).raiseAll), (*Parser).takeAnywhere},
	onIncomplete: []func(*Parser, member){(*Parser).want},
}

// Unfiltered finds every phrase, whether or not a reading could use it.
var Unfiltered = &Strategy{
	Name:         "unfiltered",
	atStart:      HeadDriven.atStart,
	onComplete:   []func(*Parser, member){(*Parser).offer, (*Parser).raiseAll},
	onIncomplete: HeadDriven.onIncomplete,
}

// ifCompact keeps edges with holes from rules whose daughters stand side by side.
func ifCompact(rule func(*Parser, member)) func(*Parser, member) {
	return func(p *Parser, m member) {
		if p.compact(m.edge) {
			rule(p, m)
		}
	}
}

// fromStart applies a rule as if some edge wanted the start category at 0.
func fromStart(rule func(*Parser, member)) func(*Parser) {
	return func(p *Parser) {
		for start := range p.Grammar.Starts {
			rule(p, p.unstarted(start))
		}
	}
}

// offer and want are the two halves of the fundamental rule:
//
//	[A → α • B β, i, j] and [B → γ •, j, k] give [A → α B • β, i, k].
func (p *Parser) offer(right member) {
	place := p.meetings.at(p.Edges[right.edge].Start, p.Grammar.Items[right.item].Mother)
	place.offering = append(place.offering, right)
	for _, left := range place.wanting {
		p.combine(ByFundamentalRule, left, right)
	}
}

func (p *Parser) want(left member) {
	next := p.Grammar.Items[left.item].Next
	if next.IsWord() {
		p.scanNext(left, next)
		return
	}
	place := p.meetings.at(left.end, next)
	place.wanting = append(place.wanting, left)
	for _, right := range place.offering {
		p.combine(ByFundamentalRule, left, right)
	}
}

// scanNext is the fundamental rule for words:
//
//	[A → α • w β, i, j] and the word w from j to k give [A → α w • β, i, k].
func (p *Parser) scanNext(left member, word grammar.Symbol) {
	if !p.hasToken(left.end, word) {
		p.steps.add(newStep(trace.Scan, ByScanning, left.edge, 0, left.item).at(left.end).as(trace.Scan, false))
	}
	for token, hi := p.Input.At(int(left.end)); token < hi; token++ {
		if p.Input.Tokens[token].Symbol == word {
			p.scan(left, token)
		}
	}
}

// scanWords looks every word up:
//
//	the word w from i to j and the rule A → w β give [A → w • β, i, j].
func (p *Parser) scanWords() {
	for token, t := range p.Input.Tokens {
		next := p.ahead(uint16(t.To))
		for _, rule := range p.Grammar.Entries(t.Symbol) {
			if opening := p.Grammar.Openings[rule]; next.allows(opening.Second) && p.isClear(&next, opening) {
				p.scan(member{item: opening.First}, token)
			}
		}
	}
}

// scanWanted is Earley's scanner. It looks a word up only when one of its
// categories is wanted:
//
//	[A → α • B β, i, j], the word w from j to k and B → w γ give [B → w • γ, j, k].
func (p *Parser) scanWanted(left member) {
	if class := p.Grammar.Items[left.item].Next; !class.IsWord() && p.expected.add(left.end, class) {
		p.entriesAt(left.end, class, func(rule trace.RuleID, token int) { p.scan(p.unstarted(rule), token) })
	}
}

func (p *Parser) entriesAt(position uint16, class grammar.Symbol, visit func(rule trace.RuleID, token int)) {
	for token, hi := p.Input.At(int(position)); token < hi; token++ {
		for _, rule := range p.Grammar.Entries(p.Input.Tokens[token].Symbol) {
			if p.Grammar.Rules[rule].Mother == class {
				visit(rule, token)
			}
		}
	}
}

// emptyEverywhere finds the empty phrases:
//
//	the rule A → gives [A → •, i, i] at each position i.
func (p *Parser) emptyEverywhere() {
	for position := range p.Input.End() + 1 {
		for _, rule := range p.Grammar.Empty {
			p.predict(ByEmptyRule, 0, 0, rule, uint16(position))
		}
	}
}

// predictAbove is bottom-up prediction:
//
//	[B → γ •, i, j] and the rule A → B β give [A → • B β, i, i].
func (p *Parser) predictAbove(right member) {
	g, start := p.Grammar, p.Edges[right.edge].Start
	class := g.Items[right.item].Mother
	if !p.expected.add(start, class) {
		return
	}
	for _, corner := range g.Above[class] {
		for _, rule := range corner.Rules {
			p.predict(ByBottomUpPrediction, 0, right.edge, rule, start)
		}
	}
}

// predictRules is top-down prediction:
//
//	[A → α • B β, i, j] and the rule B → γ give [B → • γ, j, j].
func (p *Parser) predictRules(left member) {
	if class := p.Grammar.Items[left.item].Next; !class.IsWord() && p.isNewGoal(left) {
		for _, rule := range p.Grammar.Expansions[class] {
			p.predictIfFitting(left, rule)
		}
	}
}

// predictWords is top-down prediction for the rules that begin with the next
// word. To predict the whole lexicon would only bury the steps that matter.
func (p *Parser) predictWords(left member) {
	p.entriesAt(left.end, p.Grammar.Items[left.item].Next, func(rule trace.RuleID, _ int) {
		p.predictIfFitting(left, rule)
	})
}

// raiseCorner is the left-corner rule:
//
//	[B → γ •, i, j] and the rule A → B β give [A → B • β, i, j],
//
// if an A is expected at i.
func (p *Parser) raiseCorner(right member) {
	expected := p.expected.at(p.Edges[right.edge].Start)
	for _, corner := range p.Grammar.Above[p.Grammar.Items[right.item].Mother] {
		if expected.has(corner.Class) {
			p.startRules(corner.Rules, right)
		}
	}
}

// raiseAll is the left-corner rule without its filters.
func (p *Parser) raiseAll(right member) {
	for _, corner := range p.Grammar.Above[p.Grammar.Items[right.item].Mother] {
		p.startRules(corner.Rules, right)
	}
}

// startRules offers an edge to some rules as their first daughter. Most fail the look-ahead
// or the quick check, so it has a short way with those.
func (p *Parser) startRules(rules []trace.RuleID, right member) {
	g, next := p.Grammar, p.ahead(right.end)
	checksHere := !g.Plain && p.sketcher == nil && p.budget == 0
	for _, rule := range rules {
		opening := g.Openings[rule]
		switch {
		case !next.allows(opening.Second) || !p.isClear(&next, opening):
		case checksHere && g.Wants(rule).Clashes(&p.digests[right.term].Signature) && g.Wants(rule).Name == p.digests[right.term].Name:
			p.recordClash(newStep(trace.Propose, ByLeftCorner, 0, Daughter(right.edge), opening.First))
		default:
			p.combine(ByLeftCorner, member{item: opening.First}, right)
		}
	}
}

// expectNext is the left-corner parser's top-down filter:
//
//	[A → α • B β, i, j] makes B expected at j, with all that a B can begin with.
//
// Edges that came before they were expected get their turn now.
func (p *Parser) expectNext(left member) {
	if class := p.Grammar.Items[left.item].Next; !class.IsWord() && !p.expected.has(left.end, class) {
		p.expect(class, left.end)
	}
}

func (p *Parser) expect(class grammar.Symbol, position uint16) {
	g, beginners, expected := p.Grammar, p.beginners.at(position), p.expected.at(position)
	possible := func(c grammar.Symbol) bool { return beginners.has(c) || g.Nullable[c] }
	if !possible(class) || !expected.add(class) {
		return
	}
	if g.Nullable[class] {
		for _, rule := range g.Expansions[class] {
			if g.Rules[rule].Length == 0 {
				p.predict(ByEmptyRule, 0, 0, rule, position)
			}
		}
	}
	for _, corner := range g.Below[class] {
		if !possible(corner.Class) {
			continue
		}
		for _, right := range p.meetings.offering(position, corner.Class) {
			p.startRules(corner.Rules, right)
		}
		if !expected.has(corner.Class) {
			p.expect(corner.Class, position)
		}
	}
}
