package beam

import (
	"maps"
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A semiring says what the value of a phrase is. The values of a rule and its daughters
// are multiplied, and those of the ways to make a phrase are added up (Goodman 1999).
type semiring[T comparable] interface {
	// zero is the value of what cannot be made, and one that of a word.
	zero() T
	one() T
	rule(g *grammar.Grammar, id trace.RuleID) T
	// addScaled adds each value of a row, times a factor, to that in the same place of
	// another, as far as both go.
	addScaled(into []T, factor T, row []T)
	// extend does that for some rows, each with its factor and one place further on. Nearly
	// all the time goes here, so each semiring has the loop, with addScaled inlined.
	extend(into, factors []T, rows [][]T)
	// star is the value of going round a cycle any number of times.
	star() T
	// empties has the value of each class as a phrase of no words.
	empties(x *index) []T
}

// plusTimes returns sum + a × b.
func plusTimes[T comparable](ring semiring[T], sum, a, b T) T {
	into := []T{sum}
	ring.addScaled(into, a, []T{b})
	return into[0]
}

// product multiplies a value by that of each symbol.
func product[T comparable](ring semiring[T], value T, symbols []symbol, valueOf func(symbol) T) T {
	for _, s := range symbols {
		value = plusTimes(ring, ring.zero(), value, valueOf(s))
	}
	return value
}

// A table has the inside value of each symbol over each span. A row has those of one
// start, by the length of the span, and leaves off the zeros at its end.
//
// It is filled from the last start to the first, by
//
//	phrase(A, i, j) = Σ phrase(B, i, k) × rest(A → B …, k, j)
//	rest(A → B …, k, j) = Σ rule(A → B β) × β(k, j)
//
// The rests at k need only the phrases from k on, so each tail β is worked out once, on
// a walk through the trie, and forgotten.
type table[T comparable] struct {
	*index
	ring semiring[T]
	zero T
	// zeros is as long as any row.
	zeros []T
	// phrases is by symbol and start, and rests by start and corner.
	phrases, rests [][][]T
	// lastEnd has for each symbol the furthest end of its phrases so far.
	lastEnd []int
	// weights has the value of each cut, with the empty phrases before its first daughter.
	weights []T
	empty   []T
	// chains lists for each symbol what can be made of it and no other words.
	chains [][]chain[T]
	// walk has a row for each tail on the way through the trie.
	walk [][]T
	held int
}

type chain[T any] struct {
	top   symbol
	value T
}

// fill returns nil if it was told to give up.
func fill[T comparable](x *index, ring semiring[T]) *table[T] {
	t := &table[T]{
		index: x, ring: ring, zero: ring.zero(), zeros: slices.Repeat([]T{ring.zero()}, x.end+1),
		empty: ring.empties(x), lastEnd: slices.Repeat([]int{nowhere}, x.symbols),
		phrases: make([][][]T, x.symbols), rests: make([][][]T, x.end+1), held: sliceSize * (x.end + 1) * (x.symbols + len(x.corners)),
	}
	if !x.goOn(x.sums, t.held) {
		return nil
	}
	for s := range t.phrases {
		t.phrases[s] = make([][]T, x.end+1)
	}
	t.weigh()
	for start := x.end; start >= 0; start-- {
		if !x.goOn(x.sums, t.held) {
			return nil
		}
		t.findPhrases(start)
		if start > 0 {
			t.rests[start] = make([][]T, len(x.corners))
			t.findRests(start, &x.tails[0], 0, start, []T{ring.one()})
		}
	}
	return t
}

// sliceSize is the room that a slice takes beside its values, in values.
const sliceSize = 3

func (t *table[T]) cell(row []T, length int) T {
	if length < len(row) {
		return row[length]
	}
	return t.zero
}

func (t *table[T]) at(s symbol, start, end int) T { return t.cell(t.phrases[s][start], end-start) }

func (t *table[T]) restAt(corner int32, start, end int) T {
	return t.cell(t.rests[start][corner], end-start)
}

func (t *table[T]) ofSentence() T {
	sum := t.zero
	for _, start := range t.starts() {
		sum = plusTimes(t.ring, sum, t.ring.one(), t.at(start, 0, t.end))
	}
	return sum
}

func lengthen[T any](row []T, length int, filling T) []T {
	row = slices.Grow(row, max(length-len(row), 0))
	for len(row) < length {
		row = append(row, filling)
	}
	return row
}

// add adds a scaled row to another, from some place on, and returns that.
func (t *table[T]) add(into []T, from int, factor T, row []T) []T {
	if len(into) < from+len(row) {
		into = lengthen(into, from+len(row), t.zero)
	}
	t.ring.addScaled(into[from:], factor, row)
	t.sums += len(row)
	return into
}

// findPhrases fills the rows of one start, from the short spans to the long.
func (t *table[T]) findPhrases(start int) {
	rows := make([][]T, t.symbols)
	for _, class := range t.nullables() {
		rows[class] = []T{t.empty[class]}
	}
	for token, hi := t.input.At(start); token < hi; token++ {
		if word := t.words[t.input.Tokens[token].Symbol]; word != 0 {
			rows[word] = t.add(rows[word], t.input.Tokens[token].To-start, t.ring.one(), []T{t.ring.one()})
		}
	}
	for length := 1; start+length <= t.end; length++ {
		t.raise(rows, length)
		for first := range rows {
			value := t.cell(rows[first], length)
			if value == t.zero {
				continue
			}
			for _, id := range t.above[first] {
				// A rest of no words is a link of a chain, which raise has seen to.
				if rest, mother := t.rests[start+length][id], t.corners[id].mother; len(rest) > 1 {
					rows[mother] = t.add(rows[mother], length+1, value, rest[1:])
				}
			}
		}
	}
	for s, row := range rows {
		if len(row) > 0 {
			t.phrases[s][start], t.lastEnd[s] = row, max(t.lastEnd[s], start+len(row)-1)
			t.held += cap(row)
		}
	}
}

// raise adds to the phrases of one span all that chains make of them.
func (t *table[T]) raise(rows [][]T, length int) {
	var feet []chain[T]
	for s, row := range rows {
		if value := t.cell(row, length); value != t.zero && t.chains[s] != nil {
			feet = append(feet, chain[T]{symbol(s), value})
		}
	}
	value := make([]T, 1)
	for _, foot := range feet {
		value[0] = foot.value
		for _, c := range t.chains[foot.top] {
			rows[c.top] = t.add(rows[c.top], length, c.value, value)
		}
	}
}

// findRests visits a tail, and all longer ones that the words allow. Its row has the
// value of the tail for each end from the first one on.
func (t *table[T]) findRests(start int, at *tail, depth, first int, row []T) {
	rests := t.rests[start]
	for _, id := range at.cuts {
		rest := &rests[t.cuts[id].corner]
		t.held -= cap(*rest)
		*rest = t.add(*rest, first-start, t.weights[id], row)
		t.held += cap(*rest)
	}
	if depth == len(t.walk) {
		t.walk = append(t.walk, make([]T, t.end+1))
	}
	for _, id := range at.longer {
		next := &t.tails[id]
		width := min(next.latest, t.lastEnd[next.last]) - first + 1
		if width <= 0 {
			continue
		}
		longer := t.walk[depth][:width]
		copy(longer, t.zeros)
		t.ring.extend(longer, row[:min(len(row), width)], t.phrases[next.last][first:])
		t.sums += min(len(row), width) * width / 2
		if skipped, kept := t.trim(longer); len(kept) > 0 {
			t.findRests(start, next, depth+1, first+skipped, kept)
		}
	}
}

// trim takes the zeros off both ends of a row, and counts those at the front.
func (t *table[T]) trim(row []T) (skipped int, kept []T) {
	for len(row) > 0 && row[len(row)-1] == t.zero {
		row = row[:len(row)-1]
	}
	for skipped < len(row) && row[skipped] == t.zero {
		skipped++
	}
	return skipped, row[skipped:]
}

// weigh finds the weights, and the chains.
func (t *table[T]) weigh() {
	empty := func(s symbol) T { return t.empty[s] }
	links := make([]map[symbol]T, t.symbols)
	t.weights = make([]T, len(t.cuts))
	for id, c := range t.cuts {
		daughters := t.daughters(c.rule)
		t.weights[id] = product(t.ring, t.ring.rule(t.g, c.rule), daughters[:c.first], empty)
		if tail := daughters[c.first+1:]; t.areNullable(tail) {
			t.link(links, daughters[c.first], t.corners[c.corner].mother, t.weights[id], product(t.ring, t.ring.one(), tail, empty))
		}
	}
	t.chains = make([][]chain[T], t.symbols)
	for foot, tops := range t.close(links) {
		for _, top := range slices.Sorted(maps.Keys(tops)) {
			t.chains[foot] = append(t.chains[foot], chain[T]{top, tops[top]})
		}
	}
}

// link adds a × b to the value of the way from one symbol up to another.
func (t *table[T]) link(links []map[symbol]T, foot, top symbol, a, b T) {
	if links[foot] == nil {
		links[foot] = map[symbol]T{}
	}
	sum, known := links[foot][top]
	if !known {
		sum = t.zero
	}
	links[foot][top] = plusTimes(t.ring, sum, a, b)
}

// close joins links into chains of any length, by way of one class after another (the
// method of Floyd and Warshall).
func (t *table[T]) close(links []map[symbol]T) []map[symbol]T {
	for via := range symbol(t.g.Classes()) {
		onward, round := maps.Clone(links[via]), t.ring.one()
		if len(onward) == 0 {
			continue
		}
		if _, isCyclic := onward[via]; isCyclic {
			round = t.ring.star()
		}
		for foot := range links {
			if way, leads := links[foot][via]; leads {
				way = plusTimes(t.ring, t.zero, way, round)
				for top, rest := range onward {
					t.link(links, symbol(foot), top, way, rest)
				}
			}
		}
	}
	return links
}

// nullables lists the classes that may cover no words.
func (x *index) nullables() (classes []symbol) {
	for class, nullable := range x.g.Nullable {
		if nullable {
			classes = append(classes, symbol(class))
		}
	}
	return classes
}

// impossible is the cost of what cannot be made. A few may be added without overflow.
const impossible Cost = 1 << 60

// cheapest is the semiring in which a phrase has the cost of its best analysis.
type cheapest struct{}

func (cheapest) zero() Cost { return impossible }
func (cheapest) one() Cost  { return 0 }
func (cheapest) star() Cost { return 0 }

func (cheapest) rule(g *grammar.Grammar, id trace.RuleID) Cost { return g.Rules[id].Cost }

func (cheapest) addScaled(into []Cost, factor Cost, row []Cost) {
	for i := range min(len(into), len(row)) {
		into[i] = min(into[i], factor+row[i])
	}
}

func (ring cheapest) extend(into, factors []Cost, rows [][]Cost) {
	for i, factor := range factors {
		if factor < impossible {
			ring.addScaled(into[i:], factor, rows[i])
		}
	}
}

func (ring cheapest) empties(x *index) []Cost {
	costs := impossibles(nil, x.symbols)
	for improved := true; improved; {
		improved = false
		for _, class := range x.nullables() {
			for _, rule := range x.g.Expansions[class] {
				cost := product(ring, x.g.Rules[rule].Cost, x.daughters(rule), func(s symbol) Cost { return costs[s] })
				if cost < costs[class] {
					costs[class], improved = cost, true
				}
			}
		}
	}
	return costs
}
