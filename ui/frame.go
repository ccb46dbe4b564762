package ui

import (
	"slices"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
)

// view draws the sentence, the panes and any commentary.
func (d *desk) view() []draw.Line {
	l := d.layout()
	lines := make([]draw.Line, d.height-headerRows-d.explanationRows()-footerRows)
	copy(lines, pane.Sentence(l.context, d.splitRows()))
	commentary := d.commentary()
	copy(lines[len(lines)-len(commentary):], commentary)
	for _, s := range l.slots {
		for i, line := range d.frame(l, s) {
			row := s.y - headerRows + i
			lines[row] = append(lines[row], line...)
		}
	}
	if l.shelf.height > 0 {
		lines[l.shelf.y-headerRows] = draw.Join(draw.Space(1), d.titles(l, l.shelf, nil).Lines[0])
	}
	return lines
}

// showsLinks reports whether the list of links has taken a slot over.
func (d *desk) showsLinks(l *layout, s slot) bool {
	covered := l.slotOf(d.tab(pane.InspectorName))
	return d.links != nil && s.x == covered.x && s.y == covered.y
}

func (d *desk) paneIn(l *layout, s slot) pane.Pane {
	if d.showsLinks(l, s) {
		return d.links
	}
	return d.visible(s.tabs).Pane
}

func (d *desk) canvas(l *layout, s slot) pane.Canvas { return d.paneIn(l, s).View(l.contextOf(s)) }

// titles draws the tabs of a slot, each with its key, and the one in front in brackets.
// Where they do not all fit, the last ones have only their keys.
func (d *desk) titles(l *layout, s slot, front *tab) pane.Canvas {
	tabs := slices.DeleteFunc(slices.Clone(s.tabs), func(t *tab) bool { return t != front && t.isEmpty() })
	var out pane.Canvas
	for named := len(tabs); named >= 0; named-- {
		var line draw.Line
		out.Hits = nil
		for i, t := range tabs {
			from := line.Width()
			line = draw.Join(line, d.title(l, t, t == front, i < named))
			out.Hits = append(out.Hits, pane.Hit{From: from, To: line.Width(), Do: func() { d.show(t.Name) }})
		}
		out.Lines = []draw.Line{line}
		if line.Width() <= s.inner().width {
			return out
		}
	}
	if front != nil { // not even the keys fit
		return pane.Canvas{Lines: []draw.Line{d.title(l, front, true, true)}}
	}
	return out
}

func (d *desk) title(l *layout, t *tab, isFront, isNamed bool) draw.Line {
	name := d.theme.Spell(t.Pane.Title(l.context))
	switch {
	case isFront && t == d.focus:
		return draw.Text(draw.Badge, "["+t.Key+" "+name+"]")
	case isFront:
		return draw.Text(draw.Dim, "[").Add(draw.Accent, t.Key).Add(draw.Strong, " "+name).Add(draw.Dim, "]")
	case isNamed:
		return draw.Text(draw.Accent, " "+t.Key).Add(draw.Dim, " "+name+" ")
	}
	return draw.Text(draw.Accent, " "+t.Key+" ")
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
func (d *desk) frame(l *layout, s slot) []draw.Line {
	t, room, content := d.visible(s.tabs), s.inner(), d.canvas(l, s)
	title := d.titles(l, s, t).Lines[0]
	hasFocus := d.links == nil && t == d.focus
	if d.showsLinks(l, s) {
		title = draw.Text(draw.Badge, " "+d.links.Links.Title+" ")
		hasFocus = true
	}
	if s.width <= spineWidth {
		content.Note = ""
	}
	return framed{room, title, content, t.panned(d.scene), hasFocus}.draw(d.theme)
}

// Framed is some content with all that its border shows.
type framed struct {
	// size is that within the border.
	size
	title    draw.Line
	content  pane.Canvas
	pan      int
	hasFocus bool
}

func (f framed) draw(theme *draw.Theme) []draw.Line {
	room, content := f.size, f.content
	b := plainBorder
	if f.hasFocus {
		b = focusedBorder
	}
	mark := func(text string) draw.Line { return draw.Text(b.role, text) }
	fill := func(around draw.Line) draw.Line { return draw.Repeat(b.role, b.across, room.width-around.Width()) }

	title := f.title.Window(0, room.width)
	lines := []draw.Line{draw.Join(mark(b.topLeft), title, fill(title), mark(b.topRight))}
	for row := range room.height {
		var whole draw.Line
		if row < len(content.Lines) {
			whole = theme.Respell(content.Lines[row])
		}
		line := whole.Window(f.pan, room.width).Pad(room.width)
		if f.hasFocus && whole.IsPointedAt() {
			line = line.OnBar()
		}
		lines = append(lines, draw.Join(mark(b.down), line, mark(b.down)))
	}
	var note draw.Line
	if content.Note != "" {
		note = draw.Text(draw.Dim, " "+theme.Spell(content.Note)+" ")
		note = note.Window(max(0, note.Width()-room.width), room.width)
	}
	return append(lines, draw.Join(mark(b.bottomLeft), fill(note), note, mark(b.bottomRight)))
}
