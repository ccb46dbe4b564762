package chart

import (
	"cmp"
	"context"
	"math"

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
	// Exhaustive keeps the chart from being pruned.
	Exhaustive bool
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
	outcomes outcomeTable
	free     freeOrder
	roots    []fs.Ref // scratch
	// sketcher is nil unless the grammar is typed.
	sketcher *sketcher
	chain    []trace.RuleID // scratch
	// These are for unpacking.
	fullHeap  *fs.Heap
	fullTerms fs.Store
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
	// crowdedAt is the step after which the chart is pruned.
	crowdedAt int
}

const never = math.MaxInt

// NewParser returns a parser for a grammar.
func NewParser(g *grammar.Grammar, options Options) *Parser {
	if g.Unordered {
		options.Strategy = HeadDriven
	}
	var budget uint8
	options.Tolerance = cmp.Or(options.Tolerance, g.Tolerance)
	if options.Tolerance != nil {
		budget = uint8(options.Tolerance.Budget)
	}
	return &Parser{
		Chart:      Chart{Grammar: g, Options: options, hooks: hooksOf(g), freshNames: map[freshUse]int{}, solutions: map[fs.TermID]solution{}, waivers: map[int32][]Waiver{}, placedSolutions: map[int32]fs.TermID{}},
		budget:     budget,
		sketcher:   newSketcher(g),
		misspelled: map[int]int{},
		goals:      map[goal]bool{},
	}
}

// stepsPerReport is how often a parse reports progress and sees if it is
// cancelled: about once a millisecond.
const stepsPerReport = 1 << 14

// Parse parses a sentence. The chart is valid until the next call. The only
// error is that of a cancelled context; for limits see Chart.Stop.
func (p *Parser) Parse(ctx context.Context, input *lattice.Lattice) (*Chart, error) {
	p.reset(input)
	p.economise(p.Grammar.Large)
	if p.mayPrune() {
		p.crowdedAt = crowdedSteps
	}
	p.fill(ctx)
	if p.isCrowded() && p.Stop == nil {
		p.prune(ctx, beamEdges)
	}
	if p.isTooFull() {
		p.reset(input)
		p.economise(true)
		p.fill(ctx)
	}
	if p.Restricted && p.budget == 0 {
		p.unpack(ctx)
	}
	return p.outcome(ctx)
}

// fill starts the strategy off, and runs it.
func (p *Parser) fill(ctx context.Context) {
	p.noteSpellings()
	p.noteUnknownWords()
	for _, infer := range p.Options.Strategy.atStart {
		infer(p)
	}
	p.run(ctx)
}

// run is the parser's loop.
func (p *Parser) run(ctx context.Context) {
	for p.goesOn(ctx) && !p.isTooFull() && !p.isCrowded() {
		id := p.agenda.pop()
		if id == 0 {
			break
		}
		p.use(id)
	}
}

// use gives an edge that has left the agenda to each of the strategy's rules of inference.
func (p *Parser) use(id trace.EdgeID) {
	p.steps.add(Step{action: action{Kind: trace.Pop}, Left: id})
	e := &p.Edges[id]
	e.Popped = int32(p.Steps())
	m := member{edge: id, item: e.Item, term: e.Term, reach: reach{e.End, e.cost}}

	inferences := p.Options.Strategy.onIncomplete
	if e.Complete() {
		inferences = p.Options.Strategy.onComplete
		if p.Generation == nil && e.Span() == p.whole() && p.compact(id) && p.IsFinished(e) {
			p.judge(m)
		}
	}
	for _, infer := range inferences {
		infer(p, m)
	}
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
		p.nextReport = p.work() + stepsPerReport
		if p.Options.Progress != nil {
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
	p.Input = input
	p.Pruning, p.beam, p.crowdedAt = nil, nil, never
	p.nextReport, p.passed = 0, 0
	p.Edges, p.Roots = append(p.Edges[:0], Edge{}), p.Roots[:0]
	p.derivations.length, p.steps.length = 0, 0
	if !p.keepsTerms() {
		p.terms.Reset()
		p.digests = append(p.digests[:0], grammar.Digest{})
		p.outcomes.reset()
	}
	p.Stop, p.Generation, p.earlierCells = nil, nil, p.terms.Cells()
	if p.heap == nil || p.sketcher == nil { // a typed heap has no logic terms to forget
		p.heap = fs.NewHeap(p.Grammar.Symbols, p.Options.Limits.TermSize)
	}
	p.heap.Clear()
	p.events = p.events[:0]
	clear(p.solutions)
	clear(p.waivers)
	clear(p.placedSolutions)
	clear(p.misspelled)
	clear(p.freshNames)
	clear(p.goals)
	p.agenda = agenda{order: p.Options.Order, byColumn: p.Options.Strategy.byColumn, keys: p.agenda.keys[:0]}
	if p.wordOrder != nil {
		p.places = place.Table{}
		p.free = freeOrder{pairs: map[match]outcome{}, settled: map[settling]settlement{}, checker: p.wordOrder.NewOrderChecker(&p.Chart)}
	}
	p.table.reset()
	p.meetings.reset(input.End()+1, p.Grammar.Classes())
	p.expected.reset(input.End()+1, p.Grammar.Classes())
	if p.Options.Strategy.looksAhead {
		p.findBeginners()
	}
}
