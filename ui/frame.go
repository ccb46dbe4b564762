package ui

import (
	"slices"

	"edgewise/ui/internal/draw"
)

// showsLinks reports whether the list of links has taken a slot over.
func (m *model) showsLinks(s slot) bool {
	return m.links != nil && (slices.Contains(s.panes, inspectorPane) || m.layout().single)
}

func (m *model) canvas(s slot) canvas {
	if m.showsLinks(s) {
		return m.links.draw(m, s.inner())
	}
	return m.panes[m.visible(s)].draw(&m.scene, s.inner())
}

// mostTabs is how many titles a frame has room for.
const mostTabs = 5

// tabs draws the titles of a slot's panes, with the one in view in brackets.
func (m *model) tabs(s slot) (draw.Line, []hit) {
	if m.showsLinks(s) {
		return draw.Text(draw.Accent, " "+m.links.title+" "), nil
	}
	var line draw.Line
	var hits []hit
	for _, id := range s.panes {
		if m.visible(s) != id && (id == reportPane && m.report == nil || len(s.panes) > mostTabs) {
			continue
		}
		title, role, sides := m.panes[id].title(&m.scene), draw.Strong, "[]"
		switch {
		case id != m.visible(s):
			role, sides = draw.Dim, "  "
		case len(s.panes) == 1:
			sides = "  "
		}
		if id == m.focus {
			role = draw.Accent
		}
		// Neighbours share the column between them.
		if from := line.Width(); from > 0 && sides == "[]" {
			line = line.Cut(0, from-1).Add(role, sides[:1])
		} else if from == 0 {
			line = line.Add(role, sides[:1])
		}
		from := line.Width() + 1
		line = line.Add(role, m.theme.Spell(title)+sides[1:])
		hits = append(hits, hit{0, from, line.Width(), func() { m.show(id) }})
	}
	return line, hits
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
func (m *model) frame(s slot) []draw.Line {
	id, room, c := m.visible(s), s.inner(), m.canvas(s)
	b := plainBorder
	if m.showsLinks(s) || m.links == nil && id == m.focus {
		b = focusedBorder
	}
	mark := func(text string) draw.Line { return draw.Text(b.role, text) }
	fill := func(around draw.Line) draw.Line { return draw.Repeat(b.role, b.across, room.width-around.Width()) }

	title, _ := m.tabs(s)
	title = title.Window(0, room.width)
	lines := []draw.Line{draw.Join(mark(b.topLeft), title, fill(title), mark(b.topRight))}
	for row := range room.height {
		var line draw.Line
		if row < len(c.lines) {
			line = m.theme.Respell(c.lines[row]).Window(m.pan[id], room.width)
		}
		lines = append(lines, draw.Join(mark(b.down), line.Pad(room.width), mark(b.down)))
	}
	var note draw.Line
	if c.note != "" {
		note = draw.Text(draw.Dim, " "+m.theme.Spell(c.note)+" ").Window(0, room.width)
	}
	return append(lines, draw.Join(mark(b.bottomLeft), fill(note), note, mark(b.bottomRight)))
}
