package pane

import (
	"fmt"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Tree shows the tree of the selected edge or reading.
type Tree struct{}

// Title implements Pane.
func (*Tree) Title(Context) string { return "Tree" }

// Hints implements Pane.
func (*Tree) Hints(Context) []string { return edgeHints() }

// Update implements Pane.
func (*Tree) Update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		if tree := c.Tree(); tree != nil {
			c.PickNode(clamp(max(0, c.Node)+msg.Rows, 0, len(scene.Preorder(tree))-1))
		}
	case Enter:
		c.GoToMaker()
	}
	return Effect{}
}

// besideWidth is the least width for a tree with a second structure beside it.
const besideWidth = 70

// View implements Pane.
func (*Tree) View(c Context) Canvas {
	tree := c.Tree()
	if tree == nil {
		return message(c, "This step has no edge. Pick one in the chart, or press ] for a reading.")
	}
	if tree.Beside == nil || c.Width < besideWidth {
		return drawTree(c)
	}
	left := c.Width * 2 / 5
	out := drawTree(c.Sized(left, c.Height))
	sh := newSheet(c.Sized(c.Width-left, c.Height))
	sh.addBeside()
	for i, line := range sh.view(sh.focus, nil).Lines {
		if i == len(out.Lines) {
			out.Lines = append(out.Lines, nil)
		}
		out.Lines[i] = draw.Join(c.Theme.Respell(out.Lines[i]).Fit(left), line)
	}
	return out
}

// treePicture keeps to a height, but for a tree whose crossings an outline would lose.
func treePicture(c Context, label draw.Labeller, height int) draw.Picture {
	if draw.MayCross(c.Tree()) {
		height = 0
	}
	return draw.Tree(c.Tree(), label, c.Width-1, height)
}

// Wants implements Sizer.
func (*Tree) Wants(c Context) (width, height int) {
	if c.Tree() == nil {
		return 0, 0
	}
	picture := treePicture(c, draw.Label, c.Ample)
	if picture.IsOutline && !treePicture(c.Sized(2*c.Width, c.Height), draw.Label, c.Ample).IsOutline {
		return c.Width + 1, len(picture.Lines)
	}
	return draw.Widest(picture.Lines) + 1, len(picture.Lines)
}

func drawTree(c Context) Canvas {
	picked := c.CurrentNode()
	label := func(t *trace.Tree) draw.Line {
		if t == picked && c.Node != none {
			return draw.Join(pointer(true), draw.Label(t).As(draw.Accent))
		}
		return draw.Label(t)
	}
	picture := treePicture(c, label, c.Height)
	cursor := picture.Places[max(0, c.Node)]
	first, end := window(cursor.Row, len(picture.Lines), c.Height)
	shift := max(0, cursor.Column+cursor.Width+2-c.Width)

	out := Canvas{Note: treeNote(c)}
	if hidden := more(first, end, len(picture.Lines)); hidden != "" {
		out.Note += " " + hidden
	}
	for _, line := range picture.Lines[first:end] {
		out.Lines = append(out.Lines, draw.Join(draw.Space(1), line.Cut(shift, line.Width())))
	}
	for i, p := range picture.Places {
		if first <= p.Row && p.Row < end {
			from := p.Column + 1 - shift
			out.Hits = append(out.Hits, Hit{p.Row - first, from, from + p.Width, func() { c.PickNode(i) }})
		}
	}
	return out
}

func treeNote(c Context) string {
	if c.Reading != none {
		return fmt.Sprintf("reading %d", c.Reading+1)
	}
	if count := len(trace.DerivationsAt(c.Rec, c.Edge, c.N)); count > 1 {
		return fmt.Sprintf("derivation %d of %d", c.Derivation+1, count)
	}
	return c.Edge.String()
}
