// Package beam tells the parser which edges the most probable readings use.
//
// A grammar that was read off a treebank can make nearly any phrase of nearly any
// words, so its whole chart has tens of millions of derivations. But if categories are
// only names, the probability of the best phrase of each category over each span is a
// small table of numbers, which takes no edges to fill; see inside.go. From that follows
// the best reading that any edge can be part of. A Beam has the edges for which that is
// within some margin of the best reading of all. A chart with those edges has every
// reading within the margin, so nothing is guessed: it lists the same readings as the
// whole chart would, in the same order, as far as the margin goes.
package beam

import (
	"container/heap"
	"math/bits"
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// A Cost is as grammar.Rule.Cost: the lower, the more probable.
type Cost = grammar.Cost

// Scores have the cost of the best phrase of each category over each span of a sentence.
type Scores struct {
	*table[Cost]
	// Best is the cost of the best reading.
	Best Cost
}

// Score fills the table for a plain grammar. Now and then it tells goOn how many sums it
// has made so far, and how many numbers it holds. It returns nil once that says no.
func Score(g *grammar.Grammar, input *lattice.Lattice, goOn func(sums, held int) bool) *Scores {
	t := fill(newIndex(g, input, goOn), cheapest{})
	if t == nil {
		return nil
	}
	return &Scores{t, t.ofSentence()}
}

// HasReading reports whether the sentence has any.
func (s *Scores) HasReading() bool { return s.Best < impossible }

// Allows reports whether the rules can make a phrase of some category over a span.
func (s *Scores) Allows(category string, span trace.Span) bool {
	for class := range s.g.Classes() {
		if s.g.ClassName(grammar.Symbol(class)) == category {
			return s.at(symbol(class), span.Start, span.End) < impossible
		}
	}
	return false
}

// A Beam is a set of edges. It says nothing of those that have found no daughter.
type Beam struct {
	*Scores
	// Margin is by how much a reading may cost more than the best, and still be sure
	// to have all its edges here.
	Margin Cost
	// Whole is true if no edge of any reading is left out.
	Whole bool
	// Cyclic is true if it has a phrase that can be made of itself.
	Cyclic bool

	edges map[edge]bool
}

// An edge is an item over a span.
type edge struct {
	item       grammar.ItemID
	start, end uint16
}

// Has reports whether the beam has the edge that reaches an item over a span.
func (b *Beam) Has(item grammar.ItemID, start, end uint16) bool {
	return b.edges[edge{item, start, end}]
}

// Size counts the edges.
func (b *Beam) Size() int { return len(b.edges) }

// Beam returns one with at least so many edges, or with all that the readings have.
func (s *Scores) Beam(size int) *Beam {
	// The edges grow exponentially with the margin, so that must grow slowly: by one unit
	// for each time that they have yet to double.
	for margin := grammar.CostUnit; ; {
		b := s.within(margin)
		if b.Whole || b.Size() >= size {
			return b
		}
		doublings := bits.Len(uint(size / (b.Size() + 1)))
		margin += max(Cost(max(doublings, 1))*grammar.CostUnit, margin/8)
	}
}

// A phrase is a category over a span.
type phrase struct {
	symbol     symbol
	start, end int
}

// A search goes down from the sentence. The regret of a phrase is how much more than
// the best reading the best one with that phrase costs. It never falls on the way
// down, so the phrases are opened in its order, each once (Dijkstra's method).
type search struct {
	*Beam
	regrets map[phrase]Cost
	pending queue
	// before and after are scratch; see openRule.
	before, after []Cost
}

func (s *Scores) within(margin Cost) *Beam {
	b := &Beam{Scores: s, Margin: margin, Whole: true, edges: map[edge]bool{}}
	down := search{Beam: b, regrets: map[phrase]Cost{}}
	for _, start := range s.starts() {
		down.reach(phrase{start, 0, s.end}, s.at(start, 0, s.end)-s.Best)
	}
	for len(down.pending) > 0 {
		next := heap.Pop(&down.pending).(reached)
		if next.regret == down.regrets[next.phrase] {
			down.open(next)
		}
	}
	return b
}

// admits reports whether a regret is within the margin, and notes if it leaves something out.
func (s *search) admits(regret Cost) bool {
	if regret > s.Margin && regret < impossible/2 {
		s.Whole = false
	}
	return regret <= s.Margin
}

func (s *search) reach(p phrase, regret Cost) {
	if !s.admits(regret) || s.isWord(p.symbol) {
		return
	}
	if known, seen := s.regrets[p]; !seen || regret < known {
		s.regrets[p] = regret
		heap.Push(&s.pending, reached{p, regret})
	}
}

// open finds the ways to make a phrase that are within the margin.
func (s *search) open(p reached) {
	// The regret of a way is this and its cost.
	outside := p.regret - s.at(p.symbol, p.start, p.end)
	if !s.Cyclic {
		s.keepCycle(p.phrase)
	}
	if p.start == p.end {
		for _, rule := range s.g.Expansions[p.symbol] {
			s.openRule(rule, p.phrase, outside)
		}
		return
	}
	for _, id := range s.below[p.symbol] {
		best := impossible
		for split := p.start + 1; split <= p.end; split++ {
			best = min(best, s.at(s.corners[id].first, p.start, split)+s.restAt(id, split, p.end))
		}
		if !s.admits(outside + best) {
			continue
		}
		for _, rule := range s.corners[id].rules {
			s.openRule(rule, p.phrase, outside)
		}
	}
}

// openRule keeps the edges by which one rule makes a phrase within the margin. For each
// dot and position it finds the cost of the daughters before, and of those after.
func (s *search) openRule(id trace.RuleID, p phrase, outside Cost) {
	rule, daughters, width := &s.g.Rules[id], s.daughters(id), p.end-p.start+1
	outside += rule.Cost
	s.before, s.after = impossibles(s.before, (rule.Length+1)*width), impossibles(s.after, (rule.Length+1)*width)
	cell := func(dot, position int) int { return dot*width + position - p.start }
	s.before[cell(0, p.start)], s.after[cell(rule.Length, p.end)] = 0, 0
	for dot, daughter := range daughters {
		found := s.before[(dot+1)*width:][:width]
		s.ring.extend(found, s.before[dot*width:][:width], s.phrases[daughter][p.start:])
		if !s.admits(outside + slices.Min(found)) {
			return
		}
	}
	if !s.admits(outside + s.before[cell(rule.Length, p.end)]) {
		return
	}
	for dot, daughter := range slices.Backward(daughters) {
		for from := p.start; from <= p.end; from++ {
			for to := from; to <= p.end && s.before[cell(dot, from)] < impossible; to++ {
				rest := min(s.at(daughter, from, to)+s.after[cell(dot+1, to)], impossible)
				s.after[cell(dot, from)] = min(s.after[cell(dot, from)], rest)
				if regret := outside + s.before[cell(dot, from)] + rest; s.admits(regret) {
					s.keep(rule.First+grammar.ItemID(dot+1), p.start, to)
					s.reach(phrase{daughter, from, to}, regret)
				}
			}
		}
	}
}

func impossibles(scratch []Cost, length int) []Cost { return lengthen(scratch[:0], length, impossible) }

func (s *search) keep(item grammar.ItemID, start, end int) {
	s.edges[edge{item, uint16(start), uint16(end)}] = true
}

// keepCycle keeps the rules of one daughter by which a phrase can be made of itself, if
// it can. The chart then shows why the readings are infinitely many.
func (s *search) keepCycle(p phrase) {
	for _, rule := range s.cycleThrough(p.symbol) {
		s.keep(s.g.Rules[rule].Last(), p.start, p.end)
		s.Cyclic = true
	}
}

type reached struct {
	phrase
	regret Cost
}

// A queue is a heap.Interface with the least regret first.
type queue []reached

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].regret < (*q)[j].regret }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(r any)         { *q = append(*q, r.(reached)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
