package pane

import (
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// An edgeList is a list of edges that need not be in memory.
type edgeList struct {
	length int
	at     func(row int) trace.EdgeID
	// cursor is the row of the selected edge, or the nearest one.
	cursor int
}

func listOf(edges []trace.EdgeID, cursor int) edgeList {
	return edgeList{length: len(edges), at: func(row int) trace.EdgeID { return edges[row] }, cursor: cursor}
}

// edgeHints are those of the panes in which edges are picked.
func edgeHints() []string {
	return []string{
		"↑/↓ select", "m made", "d daughters", "u uses", "z zoom", "tab pane",
		"v derivation", "] reading", "/ find", "& filter",
	}
}

func (l edgeList) update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		if l.length == 0 {
			break
		}
		row := l.cursor
		if l.at(row) == c.Edge { // else the first move only enters the list
			row = clamp(row+msg.Rows, 0, l.length-1)
		}
		c.Pick(l.at(row))
	case Enter:
		c.GoToMaker()
	}
	return Effect{}
}

// An edgeRow draws an edge's place in the sentence together with its label.
type edgeRow func(e trace.Edge, role draw.Role, label draw.Line) draw.Line

// view draws any heading, and a row for each edge.
func (l edgeList) view(c Context, heading draw.Line, drawRow edgeRow) Canvas {
	var out Canvas
	if heading != nil && c.Height > 1 {
		out.Lines = []draw.Line{heading}
	}
	first, end := window(l.cursor, l.length, c.Height-len(out.Lines))
	for row := first; row < end; row++ {
		id := l.at(row)
		role, text := edgeRole(c, id), draw.Strong
		if role == draw.Dim {
			text = draw.Plain
		}
		label := draw.Textf(draw.Dim, "%-*s ", digits(c.Summary.Edges)+1, id).Add(text, c.Theme.Spell(c.Rec.Label(id)))
		out.addRow(draw.Join(pointer(id == c.Edge), drawRow(c.Rec.Edge(id), role, label)), func() { c.Pick(id) })
	}
	return out
}

// edgeRole is that of the edge's mark under the sentence, or Dim if it has none.
func edgeRole(c Context, id trace.EdgeID) draw.Role {
	switch {
	case id == c.Edge && (c.Picked || c.Step.Edge != 0):
		return draw.Wanting
	case !c.Picked && id == c.Step.Left:
		return draw.RoleOf(toneOf(c, id, trace.ToneFirst))
	case !c.Picked && id == c.Step.Right:
		return draw.RoleOf(toneOf(c, id, trace.ToneSecond))
	}
	return draw.Dim
}

// clipLabel cuts a line that ends in an edge's label to a width. What stands there in
// braces tells the edge from those like it, so its end is kept.
func clipLabel(line draw.Line, width int) draw.Line {
	const leastHead = 8
	text := line.String()
	open := strings.LastIndex(text, " {")
	if line.Width() <= width || open < 0 || !strings.HasSuffix(text, "}") || width < 2*leastHead {
		return line.Window(0, width)
	}
	tail := min(draw.Text(draw.Plain, text[open+1:]).Width(), width/2)
	return draw.Join(line.Cut(0, width-tail-1), draw.Text(draw.Dim, "…"), line.Cut(line.Width()-tail, line.Width()))
}
