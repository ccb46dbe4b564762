package draw

import (
	"slices"

	"edgewise/trace"
)

// A proof is a derivation of CCG that is being laid out. Each word has a column,
// which grows until all that stands under it fits.
type proof struct {
	label    Labeller
	meanings bool
	widths   []int
	// nodes are in preorder.
	nodes []*proofNode
}

type proofNode struct {
	tree *trace.Tree
	// It is under the columns from first up to end, and its label is on row.
	first, end, row int
	lines           []Line
}

// Derivation draws a tree as CCG does: the words on top, and each category under
// a line that spans its daughters and ends in the label of its combinator.
func Derivation(t *trace.Tree, label Labeller, meanings bool) Picture {
	p := proof{label: label, meanings: meanings}
	p.measure(t)
	lefts := []int{0}
	for _, width := range p.widths {
		lefts = append(lefts, lefts[len(lefts)-1]+width+siblingGap)
	}
	var picture Picture
	for _, n := range p.nodes {
		width := n.lines[0].Width()
		picture.Places = append(picture.Places, Place{n.tree, n.row, (lefts[n.first] + lefts[n.end] - siblingGap - width) / 2, width})
	}
	slices.SortStableFunc(p.nodes, func(a, b *proofNode) int { return a.first - b.first })
	for _, n := range p.nodes {
		left, width := lefts[n.first], lefts[n.end]-lefts[n.first]-siblingGap
		if n.row > 0 {
			rule := Text(Feature, ruleLabel(n.tree))
			picture.put(n.row-1, left, Join(Repeat(Dim, "─", width-rule.Width()), rule))
		}
		for i, line := range n.lines {
			picture.put(n.row+i, left+(width-line.Width())/2, line)
		}
	}
	return picture
}

func ruleLabel(t *trace.Tree) string {
	if t.Combination == nil {
		return ""
	}
	return t.Combination.Label
}

func (p *proof) measure(t *trace.Tree) *proofNode {
	n := &proofNode{tree: t, first: len(p.widths), lines: []Line{p.label(t)}}
	p.nodes = append(p.nodes, n)
	if p.meanings && t.Combination != nil && t.Combination.Meaning != "" {
		n.lines = append(n.lines, Text(Dim, t.Combination.Meaning))
	}
	for _, child := range t.Children {
		above := p.measure(child)
		n.row = max(n.row, above.row+len(above.lines)+1)
	}
	if len(t.Children) == 0 {
		p.widths = append(p.widths, 0)
	}
	n.end = len(p.widths)
	lacking := max(Widest(n.lines), Text(Plain, ruleLabel(t)).Width()+1) + siblingGap
	for _, width := range p.widths[n.first:] {
		lacking -= width + siblingGap
	}
	for i := range max(0, lacking) {
		p.widths[n.first+i%(n.end-n.first)]++
	}
	return n
}
