package forest

import "edgewise/engine/internal/chart"

// buildUnpacked makes the forest of a restricted chart, whose readings have been
// listed. Each of their trees becomes a node with one choice.
func buildUnpacked(c *chart.Chart, step int) *Forest {
	f, trees := &Forest{chart: c, nodes: make([]node, 2)}, c.Unpacked.Trees
	// A tree comes after its parts.
	completed := make([]int32, len(trees))
	for id := 1; id < len(trees); id++ {
		t := &trees[id]
		completed[id] = max(c.Derivation(t.Derivation).Step, completed[t.Left], completed[t.Right])
	}
	nodeOf := make([]nodeID, len(trees))
	var add func(id chart.TreeID) nodeID
	add = func(id chart.TreeID) nodeID {
		if id == 0 || nodeOf[id] != 0 {
			return nodeOf[id]
		}
		t := &trees[id]
		d := c.Derivation(t.Derivation)
		only := choice{left: add(t.Left), right: add(t.Right), daughter: d.Right, step: d.Step, solution: c.Solution(d)}
		if only.left == 0 {
			only.rule = c.Grammar.Items[d.Item].Rule
		}
		nodeOf[id] = nodeID(len(f.nodes))
		f.nodes = append(f.nodes, node{int32(len(f.choices)), int32(len(f.choices) + 1), t.Edge})
		f.choices, f.bottomUp = append(f.choices, only), append(f.bottomUp, nodeOf[id])
		return nodeOf[id]
	}
	var readings []choice
	for _, r := range c.Unpacked.Readings {
		if max(r.Root.Step, int(completed[r.Tree])) <= step {
			readings = append(readings, choice{right: add(r.Tree), daughter: chart.Daughter(r.Root.Edge), step: int32(r.Root.Step), start: r.Start, variant: int32(r.Root.Solution)})
		}
	}
	f.nodes[top] = node{first: int32(len(f.choices)), end: int32(len(f.choices) + len(readings))}
	f.choices, f.bottomUp = append(f.choices, readings...), append(f.bottomUp, top)
	return f
}
