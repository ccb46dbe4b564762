package chart

import (
	"cmp"
	"context"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/place"
	"edgewise/trace"
)

// Options say how to parse.
type Options struct {
	Strategy *Strategy
	Order    *Order
	Limits   Limits
	// Goal, if it has a category, asks for such a phrase in place of the sentence.
	// It needs a strategy without prediction.
	Goal trace.Question
	// Tolerance, unless nil, replaces the grammar's.
	Tolerance *grammar.Tolerance
	// Progress, unless nil, is called now and then during a parse.
	Progress func(steps, edges int)
}

// A Parser parses one sentence after another, reusing its memory.
type Parser struct {
	Chart
	agenda   agenda
	table    edgeTable
	meetings meetings
	// expected has the classes for which the strategy has started rules.
	expected classSets
	goals    map[goal]bool
	outcomes map[match]outcome
	free     freeOrder
	roots    []fs.Ref // scratch
	// budget is the most violations that an edge may have, and waiving has those
	// of the derivation that is being made.
	budget  uint8
	waiving []Waiver
	// misspelled has the first spell step of the word at each position.
	misspelled map[int]int
	// passed counts the pairs of edges that were passed over without a step.
	passed int
	// nextReport is the step at which progress is next reported.
	nextReport int
}

// NewParser returns a parser for a grammar.
func NewParser(g *grammar.Grammar, options Options) *Parser {
	if g.Free != nil {
		options.Strategy = HeadDriven
	}
	var budget uint8
	if options.Tolerance = cmp.Or(options.Tolerance, g.Tolerance); options.Tolerance != nil {
		budget = uint8(options.Tolerance.Budget)
	}
	return &Parser{
		Chart:      Chart{Grammar: g, Options: options, freshNames: map[freshUse]int{}, solutions: map[fs.TermID]solution{}, waivers: map[int32][]Waiver{}},
		budget:     budget,
		misspelled: map[int]int{},
		goals:      map[goal]bool{},
		outcomes:   map[match]outcome{},
	}
}

// stepsPerReport is how often a parse reports progress and sees if it is
// cancelled: about once a millisecond.
const stepsPerReport = 1 << 14

// Parse parses a sentence. The chart is valid until the next call. The only
// error is that of a cancelled context; for limits see Chart.Stop.
func (p *Parser) Parse(ctx context.Context, input *lattice.Lattice) (*Chart, error) {
	p.reset(input)
	p.noteSpellings()
	p.noteUnknownWords()
	strategy := p.Options.Strategy
	for _, rule := range strategy.atStart {
		rule(p)
	}
	for p.goesOn(ctx) {
		id := p.agenda.pop()
		if id == 0 {
			break
		}
		p.steps.add(Step{Kind: trace.Pop, Left: id})
		e := &p.Edges[id]
		e.Popped = int32(p.Steps())
		m, rules := member{id, e.Item, e.Term, e.End, e.cost}, strategy.onIncomplete
		if e.Complete() {
			rules = strategy.onComplete
			if e.Span() == p.whole() && p.compact(id) {
				p.judge(m)
			}
		}
		for _, rule := range rules {
			rule(p, m)
		}
	}
	return p.outcome(ctx)
}

// whole returns the span of what the parse is to find.
func (p *Parser) whole() trace.Span {
	if p.Options.Goal.Category != "" {
		return p.Options.Goal.Span
	}
	return p.Input.Sentence.Whole()
}

// goesOn reports whether the work is within its limits and not cancelled.
func (p *Parser) goesOn(ctx context.Context) bool {
	if p.work() >= p.nextReport {
		if ctx.Err() != nil {
			return false
		}
		if p.nextReport = p.work() + stepsPerReport; p.Options.Progress != nil {
			p.Options.Progress(p.Steps(), len(p.Edges)-1)
		}
	}
	return p.withinLimits()
}

func (p *Parser) outcome(ctx context.Context) (*Chart, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &p.Chart, nil
}

func (p *Parser) reset(input *lattice.Lattice) {
	p.Input, p.Stop, p.Generation, p.nextReport, p.passed = input, nil, nil, 0, 0
	p.Edges, p.Roots = append(p.Edges[:0], Edge{}), p.Roots[:0]
	p.derivations.length, p.steps.length = 0, 0
	p.terms.Reset()
	p.digests = append(p.digests[:0], grammar.Digest{})
	p.heap = fs.NewHeap(p.Grammar.Symbols, p.Options.Limits.TermSize)
	p.events = p.events[:0]
	clear(p.solutions)
	clear(p.waivers)
	clear(p.misspelled)
	clear(p.freshNames)
	clear(p.goals)
	clear(p.outcomes)
	p.agenda = agenda{order: p.Options.Order, byColumn: p.Options.Strategy.byColumn, keys: p.agenda.keys[:0]}
	if p.Grammar.Free != nil {
		p.places, p.free = place.Table{}, freeOrder{pairs: map[match]outcome{}, settled: map[settling]settlement{}}
	}
	p.table.reset()
	p.meetings.reset()
	p.expected.reset(input.End()+1, p.Grammar.Classes())
	if p.Options.Strategy.looksAhead {
		p.findBeginners()
	}
}

func (p *Parser) noteUnknownWords() {
	for token, t := range p.Input.Tokens {
		if t.Symbol == 0 {
			p.steps.add(newStep(trace.Scan, ByScanning, 0, tokenDaughter(token), 0).as(trace.Scan, false))
		}
	}
}

// unstarted returns a rule in the guise of an edge that has found nothing.
func (p *Parser) unstarted(rule trace.RuleID) member {
	return member{item: p.Grammar.Rules[rule].First}
}

// wants sums up the category that an incomplete edge wants next.
func (p *Parser) wants(left member) *grammar.Digest {
	if left.term == 0 {
		return &p.Grammar.RuleOf(left.item).Wants
	}
	return &p.digests[left.term]
}

// combine tries to extend an incomplete edge, or an unstarted rule, with a
// complete edge of the class that it wants.
func (p *Parser) combine(by Inference, left, right member) {
	if left.cost += right.cost; left.cost > p.budget {
		p.passed++
		return
	}
	step := newStep(trace.Propose, by, left.edge, Daughter(right.edge), left.item)
	clash, room := false, p.budget-left.cost
	if !p.Grammar.Plain {
		wanted, offered := p.wants(left), &p.digests[right.term]
		if p.Grammar.Apart(wanted, offered) {
			p.passed++
			return
		}
		clash = p.clashes(wanted, offered, room)
	}
	if by == ByFundamentalRule && p.Obstacle(left.item+1, right.end) != 0 {
		p.steps.add(step.as(trace.Propose, false))
		return
	}
	p.steps.add(step)
	if clash {
		p.steps.add(step.as(trace.Unify, false))
		return
	}
	start := p.Edges[right.edge].Start
	if left.edge != 0 {
		start = p.Edges[left.edge].Start
	}
	result := p.advance(match{item: left.item, left: left.term, right: right.term, room: room}, start, right.end)
	if !p.Grammar.Plain && p.Stop == nil {
		p.recordUnification(step, result)
	}
	if result.ok {
		p.add(by, left, Daughter(right.edge), result, start, right.end)
	}
}

// scan extends an incomplete edge, or an unstarted rule, with a token.
func (p *Parser) scan(left member, token int) {
	t := &p.Input.Tokens[token]
	start, end := uint16(t.From), uint16(t.To)
	if left.edge != 0 {
		start = p.Edges[left.edge].Start
	}
	if whole := p.whole(); t.From < whole.Start || t.To > whole.End {
		return
	}
	possible := p.Obstacle(left.item+1, end) == 0
	p.steps.add(newStep(trace.Scan, ByScanning, left.edge, tokenDaughter(token), left.item).as(trace.Scan, possible))
	if !possible {
		return
	}
	if result := p.advance(match{item: left.item, left: left.term, room: p.budget - left.cost}, start, end); result.ok {
		if t.Misspelled {
			p.waive(p.misspelled[t.From], grammar.Spelling)
		}
		p.add(ByScanning, left, tokenDaughter(token), result, start, end)
	}
}

// A goal is a category, with its features, that is wanted at a position.
type goal struct {
	what     int32
	term     fs.TermID
	position uint16
}

func (p *Parser) isNewGoal(left member) bool {
	key := goal{int32(left.item), left.term, left.end}
	if p.Grammar.Plain {
		key.what = int32(p.Grammar.Items[left.item].Next)
	}
	isNew := !p.goals[key]
	p.goals[key] = true
	return isNew
}

// predictIfFitting predicts a rule unless its mother clashes with what is
// wanted. This is restriction: only the atoms at the quick check's paths are
// compared, and none are handed down, so a rule is predicted at most once at
// a position however the wanted categories grow.
func (p *Parser) predictIfFitting(left member, rule trace.RuleID) {
	r := &p.Grammar.Rules[rule]
	wanted := p.wants(left)
	if p.Grammar.Apart(wanted, &r.Offers) || p.goals[predicted(rule, left.end)] {
		return
	}
	if p.clashes(wanted, &r.Offers, p.budget) {
		step := newStep(trace.Propose, ByTopDownPrediction, left.edge, 0, r.First).at(left.end)
		p.steps.add(step)
		p.steps.add(step.as(trace.Unify, false))
		return
	}
	p.goals[predicted(rule, left.end)] = true
	p.predict(ByTopDownPrediction, left.edge, 0, rule, left.end)
}

func predicted(rule trace.RuleID, position uint16) goal {
	return goal{what: -int32(rule), position: position}
}

// predict adds an edge that has found nothing yet. For an empty rule that is
// a complete edge. Left or right is the edge that prompted it, if any did.
func (p *Parser) predict(by Inference, left, right trace.EdgeID, rule trace.RuleID, position uint16) {
	m := p.unstarted(rule)
	p.steps.add(newStep(trace.Propose, by, left, Daughter(right), m.item).at(position))
	result := outcome{ok: true}
	if p.Grammar.Rules[rule].Length == 0 {
		result = p.advance(match{item: m.item}, position, position)
	}
	if result.ok {
		p.add(by, m, 0, result, position, position)
	}
}

// add puts the edge that left and right make into the chart and the agenda,
// or packs it into an equal one.
func (p *Parser) add(by Inference, left member, right Daughter, result outcome, start, end uint16) {
	if t := result.trail; t != nil && t.solved {
		waiving := slices.Clip(p.waiving)
		for _, event := range t.events {
			p.recordEvent(event, left.edge, right, start)
		}
		for _, solution := range t.solutions {
			p.waiving = waiving
			p.add(by, left, right, solution, start, end)
		}
		p.waiving = nil
		return
	}
	g := p.Grammar
	d := Derivation{Left: left.edge, Right: right, Item: left.item, Instance: result.instance}
	if g.Items[left.item].Dot == 0 {
		d.Left = 0 // a predicted edge has no daughters to hand on
	}
	if right != 0 {
		d.Item++
	}
	if p.budget > 0 && g.Items[d.Item].Next == 0 {
		p.waiveRest(d, start)
	}
	p.enter(by, edgeKey{what: p.whatOf(d.Item), Term: result.term, Start: start, End: end, cost: left.cost}, d, left.item)
}

// whatOf returns the first part of the key of an edge that has reached an item.
func (p *Parser) whatOf(item grammar.ItemID) int32 {
	if p.Grammar.Items[item].Next == 0 {
		return -int32(p.Grammar.RuleOf(item).Mother)
	}
	return int32(item)
}

// enter gives the edge with a key one more derivation, making it if it is new.
func (p *Parser) enter(by Inference, key edgeKey, d Derivation, from grammar.ItemID) {
	if key.cost += uint8(len(p.waiving)); key.cost > p.budget {
		p.waiving = nil
		return
	}
	kind, slot := trace.Pack, p.table.find(p.Edges, key)
	id := *slot
	if id == 0 {
		kind, id = trace.Add, trace.EdgeID(len(p.Edges))
		*slot = id
		p.Edges = append(p.Edges, Edge{edgeKey: key, Item: d.Item, Added: int32(p.Steps() + 1)})
		p.agenda.push(id, &p.Edges[id])
		p.table.makeRoom(p.Edges)
	}
	p.derive(kind, by, id, d, from)
}

func (p *Parser) derive(kind trace.Kind, by Inference, id trace.EdgeID, d Derivation, from grammar.ItemID) {
	e := &p.Edges[id]
	d.Earlier, d.Step = e.Newest, int32(p.Steps()+1)
	p.derivations.add(d)
	e.Newest = DerivationID(p.derivations.length)
	p.steps.add(newStep(kind, by, id, Daughter(e.Newest), from))
	p.handOverWaivers()
}
