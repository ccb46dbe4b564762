package draw

import (
	"edgewise/trace"
)

// mostLevels is how deep an abridged tree goes. More would fit no screen.
const mostLevels = 24

// Overview draws a tree for a first look: whole if that fits, and else with the words
// of its lower phrases side by side, as under a linguist's triangle. It reports whether
// the tree is whole. The places of one that is not are of no use.
func Overview(t *trace.Tree, width, height int) (p Picture, isWhole bool) {
	whole := Tree(t, Label, width, height)
	switch {
	case !whole.IsOutline && len(whole.Lines) <= height:
		return whole, true
	case t.Inference != nil:
		return lastOfProof(t, width, height, whole), false
	case MayCross(t): // the words under a phrase need not stand together
		return whole, false
	}
	for levels := min(depthOf(t), mostLevels); levels >= fewestLevels; levels-- {
		if p := Tree(abridge(t, levels), Label, width, height); !p.IsOutline {
			return p, false
		}
	}
	for levels := min(depthOf(t), mostLevels); levels >= fewestLevels; levels-- {
		if p := Outline(abridge(t, levels), Label); len(p.Lines) <= height {
			return p, false
		}
	}
	return whole, false
}

// lastOfProof draws as many of a proof's last lines as fit, with what they build on
// under dashed lines. If too few do, it returns the whole as it is given.
func lastOfProof(t *trace.Tree, width, height int, whole Picture) Picture {
	for levels := min(depthOf(t), mostLevels); levels >= 1; levels-- {
		level := []*trace.Tree{t}
		for range levels {
			level = daughtersOf(level)
		}
		proved := map[*trace.Tree]bool{}
		for _, node := range level {
			proved[node] = depthOf(node) > 1
		}
		if p := tightProof(t, Label, width, proved); p.Lines != nil && len(p.Lines) <= height {
			return p
		}
	}
	return whole
}

func daughtersOf(nodes []*trace.Tree) (daughters []*trace.Tree) {
	for _, node := range nodes {
		daughters = append(daughters, node.Children...)
	}
	return daughters
}

// fewestLevels is the least that says anything of a structure.
const fewestLevels = 2

func depthOf(t *trace.Tree) int {
	depth := 0
	for _, child := range t.Children {
		depth = max(depth, 1+depthOf(child))
	}
	return depth
}

// abridge keeps some levels of branching under a node. Of a chain of only daughters it
// keeps the first.
func abridge(t *trace.Tree, levels int) *trace.Tree {
	if len(t.Children) == 0 {
		return t
	}
	short, last := *t, t
	for len(last.Children) == 1 && len(last.Children[0].Children) > 0 {
		last = last.Children[0]
	}
	if levels == 0 {
		short.Children = []*trace.Tree{{Label: phraseOf(t)}}
		return &short
	}
	short.Children = nil
	for _, child := range last.Children {
		short.Children = append(short.Children, abridge(child, levels-1))
	}
	return &short
}
