package pane

import (
	"slices"
	"sort"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// Chart shows the edges that the chart has at this step, as spans.
type Chart struct{}

// Title implements Pane.
func (*Chart) Title(Context) string { return "Chart" }

// Hints implements Pane.
func (*Chart) Hints(Context) []string { return edgeHints() }

// Update implements Pane.
func (*Chart) Update(c Context, msg Msg) Effect { return chartEdges(c).update(c, msg) }

func chartEdges(c Context) edgeList {
	l := edgeList{length: trace.EdgesAt(c.Rec, c.N), at: func(row int) trace.EdgeID { return trace.EdgeID(row + 1) }}
	if f := c.ChartFilter; f != nil {
		l.length = sort.SearchInts(f.Matches, l.length+1)
		l.at = func(row int) trace.EdgeID { return trace.EdgeID(f.Matches[row]) }
	}
	l.cursor = l.length - 1
	if c.Edge != 0 {
		l.cursor = min(l.cursor, sort.Search(l.length, func(row int) bool { return l.at(row) >= c.Edge }))
	}
	return l
}

// View implements Pane.
func (*Chart) View(c Context) Canvas {
	l := chartEdges(c)
	out := l.view(c, func(e trace.Edge, role draw.Role) draw.Line {
		return bar(e, c.Summary.Sentence.Whole().End, c.Width*2/5, role)
	})
	if l.length == 0 {
		out = message(c, "No edges yet.")
	}
	out.Note = prose.Count(l.length, "edge")
	if c.ChartFilter != nil {
		out.Note += ": " + c.ChartFilter.Query.String()
	}
	return out
}

// bar draws an edge's span to scale, in at most the given width.
func bar(e trace.Edge, positions, width int, role draw.Role) draw.Line {
	const mostPerWord = 6
	positions = max(1, positions)
	width = min(width-1, mostPerWord*positions)
	if width >= positions {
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
		wordAt := func(column int) int { return column * positions / width }
		line = line.Add(role, "├").Add(role, barInside(e.Extent, from+1, to, wordAt))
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
