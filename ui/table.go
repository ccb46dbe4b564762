package ui

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A table shows the complete edges as CKY's triangle: a row for each start, a
// column for each end.
type table struct {
	rec trace.Recording
	// complete lists the complete edges by age, and cells the same by span.
	complete []trace.EdgeID
	cells    map[trace.Span][]trace.EdgeID
}

func (*table) title(*scene) string { return "Table" }

func (t *table) index(s *scene) {
	if t.rec == s.rec {
		return
	}
	*t = table{rec: s.rec, cells: map[trace.Span][]trace.EdgeID{}}
	for id := trace.EdgeID(1); int(id) <= s.summary.Edges; id++ {
		if e := s.rec.Edge(id); e.Complete && e.Span.Start < e.Span.End {
			t.complete, t.cells[e.Span] = append(t.complete, id), append(t.cells[e.Span], id)
		}
	}
}

// present returns those of some edges that the chart shows at this step.
func present(s *scene, edges []trace.EdgeID) []trace.EdgeID {
	count, _ := slices.BinarySearch(edges, trace.EdgeID(trace.EdgesAt(s.rec, s.n)+1))
	if s.chartFilter == nil {
		return edges[:count]
	}
	return slices.DeleteFunc(slices.Clone(edges[:count]), func(id trace.EdgeID) bool {
		_, passes := slices.BinarySearch(s.chartFilter.matches, int(id))
		return !passes
	})
}

func (t *table) move(s *scene, _ size, delta int) {
	t.index(s)
	edges := present(s, t.complete)
	cursor, _ := slices.BinarySearch(edges, s.edge)
	edgeList{len(edges), func(row int) trace.EdgeID { return edges[row] }, min(cursor, len(edges)-1)}.move(s, delta)
}

// A cell may be as narrow as tightCell if the whole table then fits.
const tightCell, narrowCell, widestCell = 5, 7, 18

func (t *table) draw(s *scene, room size) canvas {
	t.index(s)
	words, current := s.summary.Sentence.Whole().End, s.step.Span
	if s.edge != 0 {
		current = s.rec.Edge(s.edge).Span
	}
	margin := digits(words) + 1
	width := min((room.width-margin)/max(1, words), widestCell)
	if width < tightCell {
		width = narrowCell
	}
	firstColumn, endColumn := window(current.End-1, words, (room.width-margin)/width)
	firstRow, endRow := window(current.Start, words, room.height-1)

	heading := draw.Space(margin)
	for end := firstColumn + 1; end <= endColumn; end++ {
		word := draw.Text(draw.Word, endingAt(s.summary.Sentence, end))
		heading = draw.Join(heading, draw.Space(1), word.Window(0, width-1).Pad(width-1))
	}
	c := canvas{lines: []draw.Line{heading}, note: "row: from, column: through"}
	for start := firstRow; start < endRow; start++ {
		line := draw.Textf(draw.Dim, "%*d ", margin-1, start)
		for end := firstColumn + 1; end <= endColumn; end++ {
			span := trace.Span{Start: start, End: end}
			edges := present(s, t.cells[span])
			if len(edges) > 0 { // each click picks the cell's next edge
				next := edges[(slices.Index(edges, s.edge)+1)%len(edges)]
				c.hits = append(c.hits, hit{len(c.lines), line.Width(), line.Width() + width, func() { s.pick(next) }})
			}
			line = draw.Join(line, cell(s, span, edges, span == current, width))
		}
		c.lines = append(c.lines, line)
	}
	return c
}

// endingAt returns the word, or the part of one, that ends at a position.
func endingAt(sentence trace.Sentence, position int) string {
	word := sentence.Parts[slices.IndexFunc(sentence.Parts, func(w trace.Word) bool { return w.Span.End >= position })]
	for _, split := range word.Splits {
		for i, m := range split {
			if m.Span.End == position && i > 0 {
				return "-" + m.Form
			}
		}
	}
	return sentence.Words(trace.Span{Start: word.Span.Start, End: position})
}

// cellName marks the category of an edge that has holes.
func cellName(s *scene, id trace.EdgeID) string {
	if e := s.rec.Edge(id); len(e.Holes) > 0 {
		return e.Category + "┄"
	}
	return s.rec.Edge(id).Category
}

// cell lists the categories of some edges, and counts those that do not fit.
func cell(s *scene, span trace.Span, edges []trace.EdgeID, current bool, width int) draw.Line {
	if span.End <= span.Start {
		return draw.Space(width)
	}
	var names []string
	if slices.Contains(edges, s.edge) {
		names = append(names, cellName(s, s.edge))
	}
	for _, id := range edges {
		if name := cellName(s, id); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	text := draw.Text(draw.Category, strings.Join(names, " "))
	for shown := len(names) - 1; shown >= 1 && text.Width() >= width; shown-- {
		rest := draw.Text(draw.Dim, "+"+strconv.Itoa(len(names)-shown))
		if text = draw.Text(draw.Category, strings.Join(names[:shown], " ")); shown == 1 {
			text = text.Window(0, width-1-rest.Width())
		}
		text = draw.Join(text, rest)
	}
	lead := draw.Text(draw.Dim, "│")
	if current {
		lead = pointer(true)
	}
	return draw.Join(lead, text.Window(0, width-1)).Pad(width)
}
