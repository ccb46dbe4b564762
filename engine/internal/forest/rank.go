package forest

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/grammar"
)

// An analysis is a choice with one analysis for each of its parts.
type analysis struct {
	choice      *choice
	left, right *analysis
	// leftRank and rightRank are the places of those in their nodes' rankings.
	leftRank, rightRank int
	cost                grammar.Cost
	size                int
}

// A ranking lists a node's analyses in order, as far as anyone has asked. The
// next is always among the candidates: it differs from an earlier one by one
// place in the ranking of one part (Jiménez and Marzal's recursive enumeration).
type ranking struct {
	found      []*analysis
	candidates []*analysis // the best last
	exhausted  bool
}

func (f *Forest) analyse(c *choice, left, right *analysis) analysis {
	a := analysis{choice: c, left: left, right: right, size: 1, cost: grammar.Cost(c.penalty) * grammar.CostUnit}
	a.cost += f.chart.Grammar.Rules[c.rule].Cost
	for _, part := range [...]*analysis{left, right} {
		if part != nil {
			a.cost, a.size = a.cost+part.cost, min(a.size+part.size, maxTreeSize)
		}
	}
	return a
}

// compare puts the more probable analysis first, then the smaller, and then
// goes by the order of the rules. Nothing here depends on the strategy.
func (f *Forest) compare(a, b *analysis) int {
	switch {
	case a == b:
		return 0
	case a == nil:
		return -1
	case b == nil:
		return 1
	case f.chart.Generation != nil: // forms come in the order in which they were found
		return cmp.Compare(a.choice.step, b.choice.step)
	}
	if order := cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.size, b.size)); order != 0 || a.size == maxTreeSize {
		return order
	}
	if order := cmp.Or(cmp.Compare(a.choice.rule, b.choice.rule), f.compareSplits(a, b)); order != 0 {
		return order
	}
	if order := f.compare(a.left, b.left); order != 0 {
		return order
	}
	return cmp.Or(f.compare(a.right, b.right), cmp.Compare(a.choice.variant, b.choice.variant))
}

func (f *Forest) compareSplits(a, b *analysis) int {
	x, y := f.chart.Span(a.choice.daughter), f.chart.Span(b.choice.daughter)
	return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End))
}

func (f *Forest) best(id nodeID) *analysis {
	if found := f.rankings[id].found; len(found) > 0 {
		return found[0]
	}
	return nil
}

// findBest gives each node its best analysis. One pass does, unless there is
// a cycle; then passes go on until nothing improves.
func (f *Forest) findBest() {
	f.rankings = make([]ranking, len(f.nodes))
	for improved := true; improved; improved = improved && f.Cycle != nil {
		improved = false
		for _, id := range f.bottomUp {
			choices := f.choicesOf(id)
			for i := range choices {
				c := &choices[i]
				left, right := f.best(c.left), f.best(c.right)
				if c.left != 0 && left == nil || c.right != 0 && right == nil {
					continue
				}
				if a, best := f.analyse(c, left, right), f.best(id); best == nil || f.compare(&a, best) < 0 {
					f.rankings[id].found, improved = []*analysis{new(a)}, true
				}
			}
		}
	}
}

// nth returns a node's analysis of the given rank, or nil if it has too few.
func (f *Forest) nth(id nodeID, rank int) *analysis {
	r := &f.rankings[id]
	for len(r.found) <= rank {
		if r.exhausted || len(r.found) == 0 {
			return nil
		}
		last := r.found[len(r.found)-1]
		if len(r.found) == 1 {
			choices := f.choicesOf(id)
			for i := range choices {
				if c := &choices[i]; c != last.choice {
					f.nominate(r, c, 0, 0)
				}
			}
		}
		// Raising the left rank only while the right is 0 reaches each pair once.
		f.nominate(r, last.choice, last.leftRank, last.rightRank+1)
		if last.rightRank == 0 {
			f.nominate(r, last.choice, last.leftRank+1, 0)
		}
		r.exhausted = len(r.candidates) == 0
		if !r.exhausted {
			r.found = append(r.found, r.candidates[len(r.candidates)-1])
			r.candidates = r.candidates[:len(r.candidates)-1]
		}
	}
	return r.found[rank]
}

func (f *Forest) nominate(r *ranking, c *choice, leftRank, rightRank int) {
	left, right := f.nth(c.left, leftRank), f.nth(c.right, rightRank)
	if left == nil && leftRank > 0 || right == nil && rightRank > 0 {
		return
	}
	a := f.analyse(c, left, right)
	a.leftRank, a.rightRank = leftRank, rightRank
	at, _ := slices.BinarySearchFunc(r.candidates, &a, func(x, y *analysis) int { return f.compare(y, x) })
	r.candidates = slices.Insert(r.candidates, at, &a)
}
