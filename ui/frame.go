package ui

import (
	"slices"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
)

// view draws the sentence, the panes and any commentary.
func (d *desk) view() []draw.Line {
	lines := make([]draw.Line, d.height-headerRows-explanationRows-footerRows)
	copy(lines, pane.Sentence(d.context(d.size), d.splitRows()))
	commentary := d.commentary()
	copy(lines[len(lines)-len(commentary):], commentary)
	for _, s := range d.layout().slots {
		for i, line := range d.frame(s) {
			row := s.y - headerRows + i
			lines[row] = append(lines[row], line...)
		}
	}
	return lines
}

// showsLinks reports whether the list of links has taken a slot over.
func (d *desk) showsLinks(s slot) bool {
	return d.links != nil && (slices.Contains(s.tabs, d.tab(pane.InspectorName)) || d.layout().single)
}

func (d *desk) paneIn(s slot) pane.Pane {
	if d.showsLinks(s) {
		return d.links
	}
	return d.visible(s).Pane
}

func (d *desk) canvas(s slot) pane.Canvas { return d.paneIn(s).View(d.context(s.inner())) }

// mostTabs is how many titles a frame has room for.
const mostTabs = 5

// titles draws those of a slot's panes, with the one in view in brackets.
func (d *desk) titles(s slot) pane.Canvas {
	c := d.context(s.inner())
	if d.showsLinks(s) {
		return pane.Canvas{Lines: []draw.Line{draw.Text(draw.Accent, " "+d.links.Title(c)+" ")}}
	}
	var line draw.Line
	var hits []pane.Hit
	for _, t := range s.tabs {
		if d.visible(s) != t && (t.isEmpty() || len(s.tabs) > mostTabs) {
			continue
		}
		role, sides := draw.Strong, "[]"
		switch {
		case t != d.visible(s):
			role, sides = draw.Dim, "  "
		case len(s.tabs) == 1:
			sides = "  "
		}
		if t == d.focus {
			role = draw.Accent
		}
		// Neighbours share the column between them.
		if from := line.Width(); from > 0 && sides == "[]" {
			line = line.Cut(0, from-1).Add(role, sides[:1])
		} else if from == 0 {
			line = line.Add(role, sides[:1])
		}
		from := line.Width()
		line = line.Add(role, d.theme.Spell(t.Pane.Title(c))+sides[1:])
		hits = append(hits, pane.Hit{From: from, To: line.Width() - 1, Do: func() { d.show(t.Name) }})
	}
	return pane.Canvas{Lines: []draw.Line{line}, Hits: hits}
}

// A border has the corners from the top left, then the two kinds of side.
type border struct {
	role                                       draw.Role
	topLeft, topRight, bottomLeft, bottomRight string
	across, down                               string
}

// The focus shows in the weight of the border as well as in its colour.
var (
	plainBorder   = border{draw.Dim, "╭", "╮", "╰", "╯", "─", "│"}
	focusedBorder = border{draw.Accent, "┏", "┓", "┗", "┛", "━", "┃"}
)

// frame draws a slot with its border, in exactly its size.
func (d *desk) frame(s slot) []draw.Line {
	t, room, content := d.visible(s), s.inner(), d.canvas(s)
	b := plainBorder
	if d.showsLinks(s) || d.links == nil && t == d.focus {
		b = focusedBorder
	}
	mark := func(text string) draw.Line { return draw.Text(b.role, text) }
	fill := func(around draw.Line) draw.Line { return draw.Repeat(b.role, b.across, room.width-around.Width()) }

	title := d.titles(s).Lines[0].Window(0, room.width)
	lines := []draw.Line{draw.Join(mark(b.topLeft), title, fill(title), mark(b.topRight))}
	for row := range room.height {
		var line draw.Line
		if row < len(content.Lines) {
			line = d.theme.Respell(content.Lines[row]).Window(t.panned(d.scene), room.width)
		}
		lines = append(lines, draw.Join(mark(b.down), line.Pad(room.width), mark(b.down)))
	}
	var note draw.Line
	if content.Note != "" {
		note = draw.Text(draw.Dim, " "+d.theme.Spell(content.Note)+" ").Window(0, room.width)
	}
	return append(lines, draw.Join(mark(b.bottomLeft), fill(note), note, mark(b.bottomRight)))
}
