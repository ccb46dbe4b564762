package ui

import (
	"slices"
	"sort"
	"strings"

	"edgewise/internal/prose"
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

func (l edgeList) move(s *scene, delta int) {
	if l.length == 0 {
		return
	}
	if l.at(l.cursor) != s.edge {
		delta = 0
	}
	s.pick(l.at(clamp(l.cursor+delta, 0, l.length-1)))
}

func (l edgeList) draw(s *scene, room size, withBars bool) canvas {
	var c canvas
	first, end := window(l.cursor, l.length, room.height)
	for row := first; row < end; row++ {
		id := l.at(row)
		e := s.rec.Edge(id)
		role, text := draw.Dim, draw.Plain
		switch {
		case id == s.edge && (s.picked || s.step.Edge != 0), !s.picked && id == s.step.Left:
			role, text = draw.Wanting, draw.Strong
		case !s.picked && id == s.step.Right:
			role, text = draw.Offering, draw.Strong
		}
		place := draw.Textf(role, "%*s", 2*digits(s.summary.Sentence.Whole().End)+1, e.Span)
		if withBars {
			place = bar(e, s.summary.Sentence.Whole().End, room.width*2/5, role)
		}
		line := draw.Join(pointer(id == s.edge), place, draw.Textf(draw.Dim, " %-*s ", digits(s.summary.Edges)+1, id))
		c.addRow(line.Add(text, s.rec.Label(id)), func() { s.pick(id) })
	}
	return c
}

// bar draws an edge's span to scale, in at most the given width.
func bar(e trace.Edge, positions, width int, role draw.Role) draw.Line {
	const mostPerWord = 6
	positions = max(1, positions)
	if width = min(width-1, mostPerWord*positions); width >= positions {
		width -= width % positions
	}
	from, to := e.Span.Start*width/positions, e.Span.End*width/positions
	if from == to && e.Span.Start < e.Span.End { // too short for the scale, but not empty
		from = min(from, width-1)
		to = from + 1
	}
	end := "▸"
	if e.Complete {
		end = "┤"
	}
	line := draw.Space(from)
	switch {
	case from < to:
		line = line.Add(role, "├").Add(role, barInside(e.Extent, from+1, to, func(column int) int { return column * positions / width }))
	case e.Complete:
		end = "│"
	}
	return line.Add(role, end).Pad(width + 1)
}

// barInside draws the columns between the ends of a bar, each by the word that
// it falls on.
func barInside(e trace.Extent, from, to int, wordAt func(column int) int) string {
	var inside strings.Builder
	for column := from; column < to; column++ {
		has := func(span trace.Span) bool { return span.Start <= wordAt(column) && wordAt(column) < span.End }
		switch {
		case slices.ContainsFunc(e.Holes, has):
			inside.WriteString("┄")
		case len(e.Holes) > 0 && has(e.Core):
			inside.WriteString("━")
		default:
			inside.WriteString("─")
		}
	}
	return inside.String()
}

// A chartList shows the edges that the chart has at this step, as spans.
type chartList struct{}

func (chartList) title(*scene) string { return "Chart" }

func (chartList) edges(s *scene) edgeList {
	l := edgeList{length: trace.EdgesAt(s.rec, s.n), at: func(row int) trace.EdgeID { return trace.EdgeID(row + 1) }}
	if f := s.chartFilter; f != nil {
		l.length = sort.SearchInts(f.matches, l.length+1)
		l.at = func(row int) trace.EdgeID { return trace.EdgeID(f.matches[row]) }
	}
	if l.cursor = l.length - 1; s.edge != 0 {
		l.cursor = min(l.cursor, sort.Search(l.length, func(row int) bool { return l.at(row) >= s.edge }))
	}
	return l
}

func (p chartList) move(s *scene, _ size, delta int) { p.edges(s).move(s, delta) }

func (p chartList) draw(s *scene, room size) canvas {
	l := p.edges(s)
	c := l.draw(s, room, true)
	if l.length == 0 {
		c = message(room, "No edges yet.")
	}
	if c.note = prose.Count(l.length, "edge"); s.chartFilter != nil {
		c.note += ": " + s.chartFilter.query.String()
	}
	return c
}
