package forest

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// maxTreeSize bounds the nodes of one tree. Only empty rules that double at
// each level can reach it. What lies beyond is left out.
const maxTreeSize = 100_000

// A Tree is one derivation: a rule with the daughters that it has found, or a
// token.
type Tree struct {
	// Daughter is the edge or the token.
	Daughter chart.Daughter
	Rule     trace.RuleID
	Children []*Tree
	// Solution is that of the rule's goals, if it has any and is complete.
	Solution fs.TermID
	// Steps are those that added or packed it, daughter by daughter from the last.
	Steps []int
}

// A Reading is a derivation of the whole sentence.
type Reading struct {
	*Tree
	// Step is the step that completed it, and Accepted that of its root.
	Step, Accepted int
	// Variant is as chart.Root's Solution.
	Variant int
	// Start is the rule of its start category.
	Start trace.RuleID
	// Cost is what it is ranked by.
	Cost grammar.Cost
}

// Reading returns the ith reading, counted from 0. Its tree is nil if there
// are too few.
func (f *Forest) Reading(i int) Reading {
	if f.rankings == nil {
		f.findBest()
	}
	a := f.nth(top, i)
	if a == nil {
		return Reading{}
	}
	step, room := a.choice.step, maxTreeSize
	var build func(d chart.Daughter, a *analysis) *Tree
	build = func(d chart.Daughter, a *analysis) *Tree {
		t := &Tree{Daughter: d}
		room--
		if a != nil {
			t.Solution = a.choice.solution
		}
		for open := room > 0; a != nil; a = a.left {
			t.Rule, step, t.Steps = a.choice.rule, max(step, a.choice.step), append(t.Steps, int(a.choice.step))
			if open && a.choice.daughter != 0 {
				t.Children = append(t.Children, build(a.choice.daughter, a.right))
			}
			if f.chart.Grammar.Rules[t.Rule].IsFree() {
				if open {
					t.Children = append(t.Children, build(chart.Daughter(f.nodes[a.choice.left].edge), a.left))
				}
				break
			}
		}
		slices.Reverse(t.Children)
		return t
	}
	tree := build(a.choice.daughter, a.right)
	accepted := int(a.choice.step)
	start := cmp.Or(a.choice.start, f.chart.Grammar.Items[f.chart.Step(accepted).Item].Rule)
	return Reading{tree, int(step), accepted, int(a.choice.variant), start, a.cost}
}

// Walk visits each node of the tree, before its daughters.
func (t *Tree) Walk(visit func(*Tree)) {
	visit(t)
	for _, child := range t.Children {
		child.Walk(visit)
	}
}

// TreeOf returns the tree of an edge under one of its derivations. Below
// that, each edge has the derivation that made it.
func TreeOf(c *chart.Chart, edge trace.EdgeID, d *chart.Derivation) *Tree {
	room := maxTreeSize
	var build func(edge trace.EdgeID, d *chart.Derivation) *Tree
	build = func(edge trace.EdgeID, d *chart.Derivation) *Tree {
		t := &Tree{Daughter: chart.Daughter(edge), Rule: c.Grammar.Items[d.Item].Rule, Solution: c.Solution(d)}
		room--
		for open := room > 0; open && d.Right != 0; d = c.FirstDerivation(d.Left) {
			child := &Tree{Daughter: d.Right}
			if right := d.Right.Edge(); right != 0 {
				child = build(right, c.FirstDerivation(right))
			}
			t.Children = append(t.Children, child)
			if d.Left == 0 {
				break
			}
			if c.Grammar.Rules[t.Rule].IsFree() {
				t.Children = append(t.Children, build(d.Left, c.FirstDerivation(d.Left)))
				break
			}
		}
		slices.Reverse(t.Children)
		return t
	}
	return build(edge, d)
}
