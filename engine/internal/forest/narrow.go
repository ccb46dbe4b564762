package forest

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

// A Mark stands for one way in which the readings use the chart: the step that
// made a derivation, or that accepted a root.
type Mark = int32

// Marks calls visit for each that some reading has.
func (f *Forest) Marks(visit func(Mark)) {
	for i := range f.choices {
		visit(f.choices[i].step)
	}
}

// Tally calls visit for each choice of a forest without cycles, with the number
// of times that the readings use it. The number is valid during the call.
func (f *Forest) Tally(visit func(Mark, *big.Int)) {
	inside, outside := f.counts(), make([]big.Int, len(f.nodes))
	outside[top].SetInt64(1)
	var product big.Int
	for _, id := range slices.Backward(f.bottomUp) {
		for _, c := range f.choicesOf(id) {
			outside[c.left].Add(&outside[c.left], product.Mul(&outside[id], &inside[c.right]))
			outside[c.right].Add(&outside[c.right], product.Mul(&outside[id], &inside[c.left]))
			visit(c.step, product.Mul(&product, &inside[c.right]))
		}
	}
}

// Narrow returns the forest of the readings that have a wanted mark or, unless
// accept is true, that have none. The forest must have no cycle.
//
// Each node becomes two: one for its analyses without such a mark, and one for
// those with.
func (f *Forest) Narrow(wanted func(Mark) bool, accept bool) *Forest {
	const missing, without, with = nodeID(-1), 0, 1
	narrow := &Forest{chart: f.chart, nodes: make([]node, 2)}
	halves := make([][2]nodeID, len(f.nodes))
	halves[0] = [2]nodeID{0, missing}
	for _, id := range f.bottomUp {
		var choices [2][]choice
		for _, c := range f.choicesOf(id) {
			left, right, marked := halves[c.left], halves[c.right], wanted(c.step)
			for pair := range 4 {
				half := pair&1 | pair>>1
				if marked {
					half = with
				}
				c.left, c.right = left[pair&1], right[pair>>1]
				if c.left != missing && c.right != missing {
					choices[half] = append(choices[half], c)
				}
			}
		}
		for half, list := range choices {
			n := node{int32(len(narrow.choices)), int32(len(narrow.choices) + len(list)), f.nodes[id].edge}
			halves[id][half] = missing
			switch {
			case id == top && accept == (half != without):
				narrow.nodes[top], narrow.choices = n, append(narrow.choices, list...)
			case id != top && len(list) > 0:
				halves[id][half] = nodeID(len(narrow.nodes))
				narrow.nodes, narrow.choices, narrow.bottomUp = append(narrow.nodes, n), append(narrow.choices, list...), append(narrow.bottomUp, halves[id][half])
			}
		}
	}
	narrow.bottomUp = append(narrow.bottomUp, top)
	return narrow
}

// Only returns the forest of the readings whose numbers are wanted. It lists them all,
// so they must be few.
func (f *Forest) Only(wanted func(reading int) bool) *Forest {
	only := &Forest{chart: f.chart, nodes: make([]node, 2)}
	copies := map[*analysis]nodeID{}
	var copyParts func(a *analysis) choice
	copyOf := func(a *analysis, of nodeID) nodeID {
		if a != nil && copies[a] == 0 {
			c := copyParts(a)
			copies[a] = nodeID(len(only.nodes))
			only.nodes = append(only.nodes, node{int32(len(only.choices)), int32(len(only.choices) + 1), f.nodes[of].edge})
			only.choices, only.bottomUp = append(only.choices, c), append(only.bottomUp, copies[a])
		}
		return copies[a]
	}
	copyParts = func(a *analysis) choice {
		c := *a.choice
		c.left, c.right = copyOf(a.left, c.left), copyOf(a.right, c.right)
		return c
	}
	var readings []choice
	for i := 0; f.Reading(i).Tree != nil; i++ {
		if wanted(i) {
			readings = append(readings, copyParts(f.nth(top, i)))
		}
	}
	only.nodes[top] = node{first: int32(len(only.choices)), end: int32(len(only.choices) + len(readings))}
	only.choices, only.bottomUp = append(only.choices, readings...), append(only.bottomUp, top)
	return only
}

// Random returns the tokens of a reading that is chosen at random, choice by
// choice, with the marks that it has. It gives up, with none, in a long cycle.
func (f *Forest) Random(random *rand.Rand) (tokens []int, marks []Mark) {
	for pending := []nodeID{top}; len(pending) > 0; pending = pending[1:] {
		if choices := f.choicesOf(pending[0]); len(marks) > maxTreeSize/100 {
			return nil, nil
		} else if len(choices) > 0 {
			c := choices[random.IntN(len(choices))]
			if token, ok := c.daughter.Token(); ok {
				tokens = append(tokens, token)
			}
			pending, marks = append(pending, c.left, c.right), append(marks, c.step)
		}
	}
	return tokens, marks
}
