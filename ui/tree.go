package ui

import (
	"fmt"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A treeView shows the tree of the selected edge or reading.
type treeView struct{}

func (treeView) title(*scene) string { return "Tree" }

func (treeView) move(s *scene, _ size, delta int) {
	if tree := s.currentTree(); tree != nil {
		s.pickNode(clamp(max(0, s.node)+delta, 0, len(preorder(tree, nil))-1))
	}
}

func (treeView) draw(s *scene, room size) canvas {
	tree := s.currentTree()
	if tree == nil {
		return message(room, "This step has no edge. Pick one in the chart, or press ] for a reading.")
	}
	if tree.Structure != nil && room.width >= besideWidth {
		return besideStructure(s, room)
	}
	return drawTree(s, room)
}

// besideWidth is the least width for a c-structure beside its f-structure.
const besideWidth = 70

func besideStructure(s *scene, room size) canvas {
	left := size{room.width * 2 / 5, room.height}
	c, f := drawTree(s, left), inspector{}.window(s, structureSheet(s, size{room.width - left.width, room.height}, sheet{cursor: none}), room)
	c.lines = append(c.lines, make([]draw.Line, max(0, len(f.lines)-len(c.lines)))...)
	for i, line := range f.lines {
		c.lines[i] = draw.Join(s.theme.Respell(c.lines[i]).Window(0, left.width).Pad(left.width), line)
	}
	return c
}

func drawTree(s *scene, room size) canvas {
	tree, picked := s.currentTree(), s.currentNode()
	label := func(t *trace.Tree) draw.Line {
		if t == picked && s.node != none {
			return draw.Join(pointer(true), draw.Label(t).As(draw.Accent))
		}
		return draw.Label(t)
	}
	picture := draw.Tree(tree, label, room.width-1)
	// An outline is half as tall, and is better than a tree whose words are out of view.
	if len(picture.Lines) > room.height && tree.Combination != nil {
		picture = draw.Derivation(tree, label, false)
	} else if len(picture.Lines) > room.height && !draw.HasItems(tree) {
		picture = draw.Outline(tree, label)
	}
	cursor := picture.Places[max(0, s.node)]
	first, end := window(cursor.Row, len(picture.Lines), room.height)
	shift := max(0, cursor.Column+cursor.Width+2-room.width)

	c := canvas{note: treeNote(s)}
	if hidden := more(first, end, len(picture.Lines)); hidden != "" {
		c.note += " " + hidden
	}
	for _, line := range picture.Lines[first:end] {
		c.lines = append(c.lines, draw.Join(draw.Space(1), line.Cut(shift, line.Width())))
	}
	for i, p := range picture.Places {
		if from := p.Column + 1 - shift; first <= p.Row && p.Row < end {
			c.hits = append(c.hits, hit{p.Row - first, from, from + p.Width, func() { s.pickNode(i) }})
		}
	}
	return c
}

func treeNote(s *scene) string {
	if s.reading != none {
		return fmt.Sprintf("reading %d", s.reading+1)
	}
	if count := len(trace.DerivationsAt(s.rec, s.edge, s.n)); count > 1 {
		return fmt.Sprintf("%v, derivation %d of %d", s.edge, s.derivation+1, count)
	}
	return s.edge.String()
}
