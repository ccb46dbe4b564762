// Package forest reads the readings off a chart: it counts them without
// listing them, and lists them lazily, the best first.
//
// Two derivations are one reading if their rules are the same once filled in,
// and their daughters are the same. Twin rules can derive one reading twice,
// so the forest merges their derivations, daughter by daughter from the right.
// A node of the forest therefore stands for a set of edges, nearly always one.
package forest

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Forest is the part of a chart that its readings use.
type Forest struct {
	chart *chart.Chart
	// Cycle lists the rules that make the readings infinitely many, if any do.
	Cycle []trace.RuleID

	nodes   []node // 0 is not used, and 1 is above all the roots
	choices []choice
	// bottomUp has each node after its parts, except round a cycle.
	bottomUp []nodeID
	rankings []ranking
}

type nodeID int32

const top nodeID = 1

type node struct {
	first, end int32        // its choices
	edge       trace.EdgeID // the first of its edges
}

// A choice is one way to build a node.
type choice struct {
	// left has all daughters but the last, and right is the last, if it is an edge.
	left, right nodeID
	daughter    chart.Daughter
	// rule is given with a rule's first daughter, where left is 0. For a free
	// rule, left is the first daughter itself.
	rule trace.RuleID
	step int32
	// solution is that of the rule's goals, given with its last daughter.
	solution fs.TermID
	// variant is the place of that among the solutions or, at the top, the
	// number of the root's solution.
	variant int32
	// penalty is higher for a choice that should rank lower.
	penalty int32
	// start is given at the top, if the root's step may not have the right start category.
	start trace.RuleID
}

// violationPenalty outweighs all else that ranks readings.
const violationPenalty = 1 << 22

type builder struct {
	*Forest
	until  int32
	ofEdge []nodeID
	ofSet  map[string]nodeID
	// path has the rules by which the nodes being built were reached.
	path  []trace.RuleID
	depth []int32 // by node: its place on the path, from 1; 0 once it is built
}

// Build makes the forest of the readings that a chart had at a step.
func Build(c *chart.Chart, step int) *Forest {
	if c.Unpacked != nil {
		return buildUnpacked(c, step)
	}
	b := builders.Get().(*builder)
	b.begin(c, step)
	f := b.Forest
	for _, root := range c.Roots {
		if root.Step <= step {
			f.choices = append(f.choices, choice{daughter: chart.Daughter(root.Edge), step: int32(root.Step), variant: int32(root.Solution), penalty: int32(root.Violations) * violationPenalty})
		}
	}
	f.nodes[top].end = int32(len(f.choices))
	if len(f.choices) > 0 {
		b.ofEdge = append(b.ofEdge, make([]nodeID, len(c.Edges))...)
	}
	for i := range f.nodes[top].end {
		right := b.node(f.choices[i].daughter.Edge())
		f.choices[i].right = right
	}
	f.bottomUp = append(f.bottomUp, top)
	if len(f.choices) > mostCopiedChoices {
		return f
	}
	built := &Forest{chart: c, Cycle: f.Cycle, nodes: slices.Clone(f.nodes), choices: slices.Clone(f.choices), bottomUp: slices.Clone(f.bottomUp)}
	f.chart = nil
	builders.Put(b)
	return built
}

// builders keep their memory from one forest to the next, as a suite makes one for each
// sentence. A forest that is too large to copy takes the memory with it.
var builders = sync.Pool{New: func() any { return &builder{Forest: &Forest{}, ofSet: map[string]nodeID{}} }}

const mostCopiedChoices = 1 << 16

func (b *builder) begin(c *chart.Chart, step int) {
	*b.Forest = Forest{chart: c, nodes: append(b.nodes[:0], node{}, node{}), choices: b.choices[:0], bottomUp: b.bottomUp[:0]}
	b.until, b.ofEdge, b.depth = int32(step), b.ofEdge[:0], append(b.depth[:0], 0, 0)
	clear(b.ofSet)
}

// Size counts the choices in the forest.
func (f *Forest) Size() int { return len(f.choices) }

// node returns the node for a set of edges, building it if it is new.
func (b *builder) node(edges ...trace.EdgeID) nodeID {
	if edges[0] == 0 {
		return 0
	}
	id, isNew := b.number(edges)
	if !isNew {
		if depth := b.depth[id]; depth != 0 {
			b.noteCycle(b.path[depth-1:])
		}
		return id
	}
	b.path = append(b.path, 0)
	b.nodes, b.depth = append(b.nodes, node{}), append(b.depth, int32(len(b.path)))

	first := len(b.choices)
	lefts := b.gather(edges)
	end := len(b.choices)
	b.nodes[id] = node{int32(first), int32(end), edges[0]}
	for i := first; i < end; i++ {
		c := b.choices[i]
		b.path[len(b.path)-1] = c.rule
		if set := lefts[i]; set != nil {
			c.left = b.node(set...)
		} else {
			c.left = b.node(trace.EdgeID(c.left))
		}
		c.right = b.node(c.daughter.Edge())
		if c.left != 0 && (b.chart.Grammar.FreeRules == nil || !b.chart.Grammar.Rules[c.rule].IsFree()) {
			c.rule = 0
		}
		b.choices[i] = c
	}
	b.path, b.depth[id] = b.path[:len(b.path)-1], 0
	b.bottomUp = append(b.bottomUp, id)
	return id
}

func (b *builder) number(edges []trace.EdgeID) (id nodeID, isNew bool) {
	next := nodeID(len(b.nodes))
	if len(edges) == 1 {
		if b.ofEdge[edges[0]] == 0 {
			b.ofEdge[edges[0]] = next
		}
		return b.ofEdge[edges[0]], b.ofEdge[edges[0]] == next
	}
	var key []byte
	for _, e := range slices.Sorted(slices.Values(edges)) {
		key = binary.AppendVarint(key, int64(e))
	}
	if b.ofSet[string(key)] == 0 {
		b.ofSet[string(key)] = next
	}
	return b.ofSet[string(key)], b.ofSet[string(key)] == next
}

// A likeness is what derivations by twin rules must share to be merged.
type likeness struct {
	twins    trace.RuleID
	instance fs.TermID
	daughter chart.Daughter
}

// gather appends a choice for each derivation of the edges, with its left edge
// in place of a node. Where it merges derivations, it returns their left edges
// under the number of the choice.
func (b *builder) gather(edges []trace.EdgeID) (lefts map[int][]trace.EdgeID) {
	g := b.chart.Grammar
	var merged map[likeness]int
	for _, edge := range edges {
		for id := b.chart.Edges[edge].Newest; id != 0; id = b.chart.Derivation(id).Earlier {
			d := b.chart.Derivation(id)
			if d.Step > b.until {
				continue
			}
			c := choice{left: nodeID(d.Left), daughter: d.Right, rule: g.Items[d.Item].Rule, step: d.Step}
			if d.Instance != 0 {
				c.solution = b.chart.Solution(d)
			}
			if c.solution != 0 {
				c.variant = int32(b.chart.Rank(c.solution))
				if finding := b.chart.Finding(c.solution); finding != nil {
					c.penalty = int32(finding.Penalty())
				}
			}
			if g.HasTwins && g.Rules[c.rule].Twins != 0 && (len(edges) > 1 || b.chart.Edges[edge].Complete()) {
				if merged == nil {
					merged, lefts = map[likeness]int{}, map[int][]trace.EdgeID{}
				}
				key := likeness{g.Rules[c.rule].Twins, d.Instance, d.Right}
				i, seen := merged[key]
				if !seen {
					i, merged[key] = len(b.choices), len(b.choices)
				}
				lefts[i] = append(lefts[i], d.Left)
				if seen {
					b.merge(&b.choices[i], c)
					continue
				}
			}
			b.choices = append(b.choices, c)
		}
	}
	return lefts
}

// merge credits a reading to the most probable of its twin rules, or the first.
func (b *builder) merge(into *choice, c choice) {
	rules := b.chart.Grammar.Rules
	into.step = min(into.step, c.step)
	p, q := rules[c.rule].Probability, rules[into.rule].Probability
	if p > q || p == q && c.rule < into.rule {
		into.rule = c.rule
	}
}

// mostCycleRules bounds the rules that are named for a grammar full of cycles.
const mostCycleRules = 12

func (b *builder) noteCycle(rules []trace.RuleID) {
	for _, rule := range rules {
		if len(b.Cycle) < mostCycleRules && !slices.Contains(b.Cycle, rule) {
			b.Cycle = append(b.Cycle, rule)
		}
	}
	slices.Sort(b.Cycle)
}

func (f *Forest) choicesOf(id nodeID) []choice { return f.choices[f.nodes[id].first:f.nodes[id].end] }

// Count counts the readings.
func (f *Forest) Count() trace.Count {
	if f.Cycle != nil {
		return trace.Count{}
	}
	if n, fits := f.smallCount(); fits {
		return trace.Count{N: new(big.Int).SetUint64(n)}
	}
	return trace.Count{N: new(big.Int).Set(&f.counts()[top])}
}

// smallCount counts in 64 bits, if that will do, as it nearly always does.
func (f *Forest) smallCount() (n uint64, fits bool) {
	counts := make([]uint64, len(f.nodes))
	counts[0] = 1
	for _, id := range f.bottomUp {
		for _, c := range f.choicesOf(id) {
			excess, product := bits.Mul64(counts[c.left], counts[c.right])
			sum, carry := bits.Add64(counts[id], product, 0)
			if excess|carry != 0 {
				return 0, false
			}
			counts[id] = sum
		}
	}
	return counts[top], true
}

// counts counts the analyses of each node.
func (f *Forest) counts() []big.Int {
	counts := make([]big.Int, len(f.nodes))
	counts[0].SetInt64(1)
	var product big.Int
	for _, id := range f.bottomUp {
		for _, c := range f.choicesOf(id) {
			counts[id].Add(&counts[id], product.Mul(&counts[c.left], &counts[c.right]))
		}
	}
	return counts
}
