package beam

import (
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// A symbol is a class of the grammar or, after those, a word of the sentence.
// Symbol 0 stands for any other word, and so is never found.
type symbol int32

// An index has the rules that a sentence may use, each cut into its first daughter and
// its tail. Rules whose tails begin alike share the work on that beginning.
type index struct {
	g     *grammar.Grammar
	input *lattice.Lattice
	// end is the last position.
	end     int
	words   map[grammar.Symbol]symbol
	symbols int
	// wanted has the symbol after the dot of each item.
	wanted []symbol

	corners []corner
	// above lists the corners by their first daughter, and below by their mother.
	above, below [][]int32
	// tails is a trie, whose root is the empty tail.
	tails []tail
	cuts  []cut
	// cycles remembers the answers of cycleThrough.
	cycles map[symbol][]trace.RuleID

	goOn func(sums, held int) bool
	sums int
}

// A corner is the rules with one mother and one first daughter.
type corner struct {
	mother, first symbol
	rules         []trace.RuleID
}

// A tail is a row of daughters.
type tail struct {
	last symbol
	// longer lists the tails with one more daughter, and cuts those that end here.
	longer, cuts []int32
	// latest is the last position at which it may end, and still leave room for the
	// further daughters of some rule.
	latest int
}

// A cut is a rule with the first of its daughters that covers any words. So a rule that
// may begin with an empty phrase has several.
type cut struct {
	rule   trace.RuleID
	first  int
	corner int32
}

func newIndex(g *grammar.Grammar, input *lattice.Lattice, goOn func(sums, held int) bool) *index {
	x := &index{
		g: g, input: input, end: input.End(), goOn: goOn, symbols: g.Classes(), tails: make([]tail, 1),
		words: map[grammar.Symbol]symbol{}, cycles: map[symbol][]trace.RuleID{},
	}
	var entries []trace.RuleID
	for _, token := range input.Tokens {
		if token.Symbol != 0 && x.words[token.Symbol] == 0 {
			x.words[token.Symbol] = symbol(x.symbols)
			x.symbols++
			entries = append(entries, g.Entries(token.Symbol)...)
		}
	}
	x.wanted = make([]symbol, len(g.Items))
	for id := range g.Items {
		x.wanted[id] = symbol(g.Items[id].Next)
		if next := g.Items[id].Next; next.IsWord() {
			x.wanted[id] = x.words[next]
		}
	}
	x.above, x.below = make([][]int32, x.symbols), make([][]int32, x.symbols)
	b := indexer{x, map[[2]symbol]int32{}, make(map[branch]int32, len(g.Items)/2)}
	for _, rule := range append(slices.Concat(g.Expansions...), entries...) {
		b.add(rule)
	}
	x.findRoom()
	return x
}

// findRoom gives each tail its latest end, and drops those that fit nowhere. Most long
// rules have some daughter that few words can begin, so this saves most of the work.
func (x *index) findRoom() {
	lastStart := x.lastStarts()
	for id := len(x.tails) - 1; id >= 0; id-- { // a tail comes before the longer ones
		t := &x.tails[id]
		t.latest = nowhere
		if t.cuts != nil {
			t.latest = x.end
		}
		t.longer = slices.DeleteFunc(t.longer, func(id int32) bool {
			longer := &x.tails[id]
			start := longer.latest
			if start != nowhere && !x.isNullable(longer.last) {
				start = lastStart[longer.latest][longer.last]
			}
			t.latest = max(t.latest, start)
			return start == nowhere
		})
	}
}

const nowhere = -1

// lastStarts has, for each position and symbol, the last position before at which a word can begin that.
func (x *index) lastStarts() [][]int {
	last := [][]int{slices.Repeat([]int{nowhere}, x.symbols)}
	for position := range x.end {
		starts := slices.Clone(last[position])
		var begun []grammar.Symbol
		for token, hi := x.input.At(position); token < hi; token++ {
			if word := x.input.Tokens[token].Symbol; word != 0 {
				starts[x.words[word]], begun = position, append(begun, word)
			}
		}
		for i := 0; i < len(begun); i++ {
			for _, class := range x.g.BeganBy(begun[i]) {
				if starts[class] != position {
					starts[class], begun = position, append(begun, class)
				}
			}
		}
		last = append(last, starts)
	}
	return last
}

func (x *index) isWord(s symbol) bool     { return int(s) >= x.g.Classes() }
func (x *index) isNullable(s symbol) bool { return !x.isWord(s) && x.g.Nullable[s] }

func (x *index) daughters(id trace.RuleID) []symbol {
	rule := &x.g.Rules[id]
	return x.wanted[rule.First:rule.Last()]
}

func (x *index) areNullable(symbols []symbol) bool {
	return !slices.ContainsFunc(symbols, func(s symbol) bool { return !x.isNullable(s) })
}

// starts lists the start categories, each once.
func (x *index) starts() (starts []symbol) {
	for id := range x.g.Starts {
		if start := symbol(x.g.Rules[id].Mother); !slices.Contains(starts, start) {
			starts = append(starts, start)
		}
	}
	return starts
}

type indexer struct {
	*index
	cornerOf map[[2]symbol]int32
	tailOf   map[branch]int32
}

type branch struct {
	from int32
	next symbol
}

func (b *indexer) add(rule trace.RuleID) {
	daughters := b.daughters(rule)
	if slices.Contains(daughters, 0) {
		return
	}
	for first, daughter := range daughters {
		id, end := b.corner(symbol(b.g.Rules[rule].Mother), daughter), b.tail(daughters[first+1:])
		b.corners[id].rules = append(b.corners[id].rules, rule)
		b.tails[end].cuts = append(b.tails[end].cuts, int32(len(b.cuts)))
		b.cuts = append(b.cuts, cut{rule, first, id})
		if !b.isNullable(daughter) {
			return
		}
	}
}

func (b *indexer) corner(mother, first symbol) int32 {
	id, known := b.cornerOf[[2]symbol{mother, first}]
	if !known {
		id = int32(len(b.corners))
		b.cornerOf[[2]symbol{mother, first}] = id
		b.corners = append(b.corners, corner{mother: mother, first: first})
		b.above[first], b.below[mother] = append(b.above[first], id), append(b.below[mother], id)
	}
	return id
}

func (b *indexer) tail(daughters []symbol) (id int32) {
	for _, daughter := range daughters {
		longer, known := b.tailOf[branch{id, daughter}]
		if !known {
			longer = int32(len(b.tails))
			b.tailOf[branch{id, daughter}] = longer
			b.tails = append(b.tails, tail{last: daughter})
			b.tails[id].longer = append(b.tails[id].longer, longer)
		}
		id = longer
	}
	return id
}

// cycleThrough returns a shortest cycle of rules with one daughter that a class is on, if any.
func (x *index) cycleThrough(class symbol) []trace.RuleID {
	if cycle, known := x.cycles[class]; known {
		return cycle
	}
	paths := map[symbol][]trace.RuleID{}
	for pending := []symbol{class}; len(pending) > 0 && paths[class] == nil; pending = pending[1:] {
		path := slices.Clip(paths[pending[0]])
		for _, rule := range x.g.Expansions[pending[0]] {
			if daughters := x.daughters(rule); len(daughters) == 1 && paths[daughters[0]] == nil {
				paths[daughters[0]] = append(path, rule)
				pending = append(pending, daughters[0])
			}
		}
	}
	x.cycles[class] = paths[class]
	return paths[class]
}
