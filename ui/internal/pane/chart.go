package pane

import (
	"slices"
	"sort"
	"strconv"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// Chart shows the edges that the chart has at this step, as bars under their words.
type Chart struct{}

// Title implements Pane.
func (*Chart) Title(Context) string { return "Chart" }

// Hints implements Pane.
func (*Chart) Hints(Context) []string { return edgeHints() }

// Update implements Pane.
func (*Chart) Update(c Context, msg Msg) Effect { return chartEdges(c).update(c, msg) }

// labelRoom is what the bars should leave for an edge's name and label.
const labelRoom = 20

// Wants implements Sizer. It goes by the labels of a few edges from all of the parse,
// so that the pane keeps its width from step to step.
func (*Chart) Wants(c Context) (width, height int) {
	const samples = 8
	labels := labelRoom
	for id := c.Summary.Edges; id > 0; id -= c.Summary.Edges/samples + 1 {
		labels = max(labels, draw.Textf(draw.Plain, " e%d %s", id, c.Rec.Label(trace.EdgeID(id))).Width())
	}
	r := draw.NewRuler(c.Summary.Sentence, draw.RulerOptions{Gap: 1})
	return r.Width + labels + 1, min(c.Summary.Edges+1, c.Most/2)
}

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
	out := message(c, "No edges yet.")
	if l.length > 0 {
		a := newAxis(c.Summary.Sentence, c.Width-1)
		out = l.view(c, draw.Join(draw.Space(1), a.heading), a.row)
	}
	out.Note = prose.Count(l.length, "edge")
	if c.ChartFilter != nil {
		out.Note += ": " + c.ChartFilter.Query.String()
	}
	return out
}

// An axis gives each position of the sentence a column.
type axis struct {
	// heading has the words, each between the columns of its ends.
	heading draw.Line
	columns []int
	// width is the room for a bar and its label.
	width int
}

// fewestLetters is the least of a word by which it can be known.
const fewestLetters = 3

// newAxis cuts the words short as far as it must. If too little of each fits the
// width, numbers stand for them.
func newAxis(sentence trace.Sentence, width int) axis {
	r := draw.NewRuler(sentence, draw.RulerOptions{Gap: 1})
	needs := func(letters int) int {
		total := 1
		for _, word := range sentence.Parts {
			from, to := r.Columns(word.Span)
			total += min(to-from, letters) + 1
		}
		return total
	}
	letters := sort.Search(width, func(letters int) bool { return needs(letters+1) > width })
	if letters < fewestLetters {
		return numberedAxis(sentence.Whole().End, width)
	}
	a := axis{columns: make([]int, len(r.After)), width: width}
	for _, word := range sentence.Parts {
		from, to := r.Columns(word.Span)
		left, whole, shown := a.heading.Width(), max(1, to-from), min(to-from, letters)
		a.heading = draw.Join(a.heading, draw.Space(1), r.Rows[0].Cut(from, from+shown))
		for inside := word.Span.Start + 1; inside < word.Span.End; inside++ {
			a.columns[inside] = left + 1 + clamp((r.Before[inside]-from)*shown/whole, 0, shown-1)
		}
		a.columns[word.Span.End] = left + 1 + shown
	}
	return a
}

func numberedAxis(last, width int) axis {
	a := axis{width: width}
	room := max(width-labelRoom, width/2)
	var numbers draw.Strip
	for position := range last + 1 {
		column := position * max(0, room-1) / max(1, last)
		a.columns = append(a.columns, column)
		if numbers.IsFree(column-1, column+1) {
			numbers.Write(column, draw.Text(draw.Dim, strconv.Itoa(position)))
		}
	}
	a.heading = numbers.Line()
	return a
}

// row draws an edge with its label. That stands in a column after the words if it fits
// there. Else it takes the best place in its row: after the bar, before it, or in it.
func (a axis) row(e trace.Edge, role draw.Role, label draw.Line) draw.Line {
	strip, column := a.bar(e, role), slices.Max(a.columns)+2
	from, to := a.columns[e.Span.Start], a.columns[e.Span.End]
	after, inside, before := a.width-to-2, to-from-5, from-1
	if len(e.Holes) > 0 { // a label would hide them
		inside = 0
	}
	room := min(label.Width(), max(after, inside, before, narrowestLabel))
	const worthMoving = 6 // a few more letters do not make up for a ragged column
	if inColumn := a.width - column; inColumn >= room || inColumn >= max(labelRoom, room-worthMoving) {
		return draw.Join(strip.Line().Pad(column), clipLabel(label, inColumn))
	}
	label = clipLabel(label, room)
	switch {
	case after >= room:
		strip.Write(to+2, label)
	case before >= room:
		strip.Write(before-room, label)
	case inside >= room:
		strip.Write(from+2, draw.Join(draw.Space(1), label, draw.Space(1)))
	default: // there is no place but over the bar
		strip.Write(max(0, a.width-room-1), draw.Join(draw.Space(1), label))
	}
	return strip.Line()
}

// narrowestLabel has room for an edge's name and a little more.
const narrowestLabel = 8

// bar draws an edge's span.
func (a axis) bar(e trace.Edge, role draw.Role) draw.Strip {
	var strip draw.Strip
	fill := func(span trace.Span, mark string) {
		from, to := a.columns[span.Start], a.columns[span.End]
		strip.Write(from, draw.Repeat(role, mark, to-from))
	}
	fill(e.Span, "─")
	for _, hole := range e.Holes {
		fill(hole, "┄")
	}
	if len(e.Holes) > 0 {
		fill(e.Core, "━")
	}
	from, to := a.columns[e.Span.Start], a.columns[e.Span.End]
	end := "┤"
	switch {
	case !e.Complete:
		end = "▸"
	case from >= to:
		end = "│"
	}
	strip.Write(from, draw.Text(role, "├"))
	strip.Write(max(from, to), draw.Text(role, end))
	return strip
}
