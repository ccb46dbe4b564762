package draw

import (
	"slices"

	"edgewise/trace"
)

// A Picture is a drawn tree.
type Picture struct {
	Lines []Line
	// Places has the nodes in preorder.
	Places []Place
	// IsOutline is true of the last resort.
	IsOutline bool
}

// A Place says where a node's label is in a picture.
type Place struct {
	Node               *trace.Tree
	Row, Column, Width int
}

// A Labeller gives the text of a node.
type Labeller func(*trace.Tree) Line

// Label names a node by its category or word.
func Label(t *trace.Tree) Line {
	switch {
	case t.Wanted:
		return Text(Dim, t.Label+"?")
	case t.Value == nil:
		return Text(Word, t.Label)
	}
	return Text(Category, t.Label)
}

// FullLabel names a node with its features.
func FullLabel(t *trace.Tree) Line {
	if t.Value == nil {
		return Label(t)
	}
	full := t.Value.String()
	if name := t.Value.Text; len(name) <= len(full) && full[:len(name)] == name {
		return Text(Category, name).Add(Plain, full[len(name):])
	}
	return Text(Plain, full)
}

// Tree draws a tree in the best way that fits a width and, unless that is 0, a height.
// The last resort is an outline, but a proof that must scroll either way stays a proof.
func Tree(t *trace.Tree, label Labeller, width, height int) Picture {
	var tall Picture
	for _, way := range ways(t, label, width) {
		p := way()
		if p.Lines == nil || Widest(p.Lines) > width {
			continue
		}
		if height == 0 || len(p.Lines) <= height {
			return p
		}
		tall = p
	}
	outline := Outline(t, label)
	if t.Inference != nil && tall.Lines != nil && len(outline.Lines) > height {
		return tall
	}
	return outline
}

// ways lists those to draw a tree, the best first. One may give an empty picture.
func ways(t *trace.Tree, label Labeller, width int) []func() Picture {
	switch {
	case t.Inference != nil:
		return []func() Picture{
			func() Picture { return foldedProof(t, label, width, true) },
			func() Picture { return foldedProof(t, label, width, false) },
			func() Picture { return tightProof(t, label, width, nil) },
		}
	case MayCross(t):
		return []func() Picture{
			func() Picture { return crossingTree(t, label, siblingGap) },
			func() Picture { return crossingTree(t, label, 1) },
		}
	}
	topDown := func(style treeStyle) func() Picture {
		return func() (p Picture) {
			if s := shapeOf(t, label, style); s.width <= width {
				p.place(s, 0, 0)
			}
			return p
		}
	}
	return []func() Picture{
		topDown(treeStyle{gap: siblingGap, hasStems: true}),
		topDown(treeStyle{gap: siblingGap}),
		topDown(treeStyle{gap: 1}),
	}
}

// A treeStyle says how much room a tree takes.
type treeStyle struct {
	// gap is the space between sisters.
	gap int
	// hasStems is false if an only daughter stands right under its mother.
	hasStems bool
}

// A shape is a subtree with the room that it needs.
type shape struct {
	treeStyle
	node     *trace.Tree
	label    Line
	children []*shape
	// left is its distance from its mother's left end, and centre the column
	// of its stem within itself.
	left, centre, width int
}

const siblingGap = 2

func shapeOf(t *trace.Tree, label Labeller, style treeStyle) *shape {
	s := &shape{treeStyle: style, node: t, label: label(t)}
	for _, child := range t.Children {
		s.children = append(s.children, shapeOf(child, label, style))
	}
	if len(s.children) == 0 && t.Value != nil && !t.Wanted && t.Span.Start == t.Span.End {
		s.children = []*shape{{label: Text(Dim, "·"), width: 1}}
	}
	for i, child := range s.children {
		child.left = s.width + min(i, 1)*style.gap
		s.width = child.left + child.width
	}
	if n := len(s.children); n > 0 {
		s.centre = (s.children[0].stem() + s.children[n-1].stem()) / 2
	}
	// A label that is wider than the daughters pushes them to the right.
	half := (s.label.Width() - 1) / 2
	shift := max(0, half-s.centre)
	for _, child := range s.children {
		child.left += shift
	}
	s.centre += shift
	s.width = max(s.width+shift, s.centre-half+s.label.Width())
	return s
}

func (s *shape) stem() int { return s.left + s.centre }

// put writes at the end of a row, as each row is drawn from left to right.
func (p *Picture) put(row, column int, l Line) {
	for len(p.Lines) <= row {
		p.Lines = append(p.Lines, nil)
	}
	p.Lines[row] = Join(p.Lines[row].Pad(column), l)
}

func (p *Picture) place(s *shape, row, left int) {
	column := left + s.centre - (s.label.Width()-1)/2
	p.put(row, column, s.label)
	if s.node != nil {
		p.Places = append(p.Places, Place{s.node, row, column, s.label.Width()})
	}
	if len(s.children) == 0 {
		return
	}
	if only := s.children[0]; len(s.children) == 1 && !s.hasStems {
		p.place(only, row+1, left+only.left)
		return
	}
	first, last := s.children[0].stem(), s.children[len(s.children)-1].stem()
	branches := slices.Repeat([]rune{'─'}, last-first+1)
	for _, child := range s.children {
		branches[child.stem()-first] = '┬'
	}
	branches[0] = '┌'
	branches[last-first] = '┐'
	stem := &branches[s.centre-first]
	switch {
	case first == last:
		*stem = '│'
	case *stem == '┬':
		*stem = '┼'
	default:
		*stem = '┴'
	}
	p.put(row+1, left+first, Text(Dim, string(branches)))
	for _, child := range s.children {
		p.place(child, row+2, left+child.left)
	}
}

// outlineNote has what other drawings put on a node's branch or line.
func outlineNote(t *trace.Tree) Line {
	var note Line
	if text := BranchNote(t); text != "" {
		note = Text(Dim, " ("+text+")")
	}
	if t.Inference == nil {
		return note
	}
	if rule := ruleLine(*t.Inference); rule != nil {
		note = Join(note, Space(2), rule)
	}
	if t.Inference.Meaning != "" {
		note = note.Add(Dim, "  "+t.Inference.Meaning)
	}
	return note
}

// deepestIndent keeps a very deep outline from taking quadratic room.
const deepestIndent = 200

// Outline draws a tree with a row for each node. A lone word shares the row of
// its category.
func Outline(t *trace.Tree, label Labeller) Picture {
	p := Picture{IsOutline: true}
	var walk func(t *trace.Tree, lead, indent string, depth int)
	walk = func(t *trace.Tree, lead, indent string, depth int) {
		line, name := Text(Dim, lead), label(t)
		p.Places = append(p.Places, Place{t, len(p.Lines), line.Width(), name.Width()})
		line = Join(line, name)
		note := outlineNote(t)
		if len(t.Children) == 1 && t.Children[0].Value == nil {
			word := label(t.Children[0])
			p.Places = append(p.Places, Place{t.Children[0], len(p.Lines), line.Width() + 1, word.Width()})
			p.Lines = append(p.Lines, Join(line, Space(1), word, note))
			return
		}
		p.Lines = append(p.Lines, Join(line, note))
		for i, child := range t.Children {
			branch, below := "├─", "│ "
			if i == len(t.Children)-1 {
				branch, below = "└─", "  "
			}
			if depth >= deepestIndent {
				below = ""
			}
			walk(child, indent+branch, indent+below, depth+1)
		}
	}
	walk(t, "", "", 0)
	return p
}
