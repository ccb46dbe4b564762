package pane

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// Table shows the complete edges as CKY's triangle: a row for each start, a
// column for each end.
type Table struct {
	rec trace.Recording
	// complete lists the complete edges by age, and cells the same by span.
	complete []trace.EdgeID
	cells    map[trace.Span][]trace.EdgeID
}

// Title implements Pane.
func (*Table) Title(Context) string { return "Table" }

// Hints implements Pane.
func (*Table) Hints(Context) []string { return edgeHints() }

func (t *Table) index(rec trace.Recording) {
	if t.rec == rec {
		return
	}
	*t = Table{rec: rec, cells: map[trace.Span][]trace.EdgeID{}}
	for id := trace.EdgeID(1); int(id) <= rec.Summary().Edges; id++ {
		if e := rec.Edge(id); e.Complete && e.Span.Start < e.Span.End {
			t.complete = append(t.complete, id)
			t.cells[e.Span] = append(t.cells[e.Span], id)
		}
	}
}

// present returns those of some edges that the chart shows at this step.
func present(c Context, edges []trace.EdgeID) []trace.EdgeID {
	count, _ := slices.BinarySearch(edges, trace.EdgeID(trace.EdgesAt(c.Rec, c.N)+1))
	if c.ChartFilter == nil {
		return edges[:count]
	}
	return slices.DeleteFunc(slices.Clone(edges[:count]), func(id trace.EdgeID) bool {
		_, passes := slices.BinarySearch(c.ChartFilter.Matches, int(id))
		return !passes
	})
}

// Update implements Pane.
func (t *Table) Update(c Context, msg Msg) Effect {
	t.index(c.Rec)
	edges := present(c, t.complete)
	cursor, _ := slices.BinarySearch(edges, c.Edge)
	return listOf(edges, min(cursor, len(edges)-1)).update(c, msg)
}

// The widths of a cell. It may be tight if the whole table then fits.
const (
	tightCell  = 5
	narrowCell = 7
	widestCell = 18
)

// View implements Pane.
func (t *Table) View(c Context) Canvas {
	t.index(c.Rec)
	words, current := c.Summary.Sentence.Whole().End, c.Step.Span
	if c.Edge != 0 {
		current = c.Rec.Edge(c.Edge).Span
	}
	margin := digits(words) + 1
	width := min((c.Width-margin)/max(1, words), widestCell)
	if width < tightCell {
		width = narrowCell
	}
	firstColumn, endColumn := window(current.End-1, words, (c.Width-margin)/width)
	firstRow, endRow := window(current.Start, words, c.Height-1)

	heading := draw.Space(margin)
	for end := firstColumn + 1; end <= endColumn; end++ {
		word := draw.Text(draw.Word, endingAt(c.Summary.Sentence, end))
		heading = draw.Join(heading, draw.Space(1), word.Fit(width-1))
	}
	out := Canvas{Lines: []draw.Line{heading}, Note: "row: from, column: through"}
	for start := firstRow; start < endRow; start++ {
		line := draw.Textf(draw.Dim, "%*d ", margin-1, start)
		for end := firstColumn + 1; end <= endColumn; end++ {
			span := trace.Span{Start: start, End: end}
			edges := present(c, t.cells[span])
			if len(edges) > 0 { // each click picks the cell's next edge
				next := edges[(slices.Index(edges, c.Edge)+1)%len(edges)]
				from := line.Width()
				out.Hits = append(out.Hits, Hit{len(out.Lines), from, from + width, func() { c.Pick(next) }})
			}
			line = draw.Join(line, cell(c, span, edges, span == current, width))
		}
		out.Lines = append(out.Lines, line)
	}
	return out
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
func cellName(e trace.Edge) string {
	if len(e.Holes) > 0 {
		return e.Category + "┄"
	}
	return e.Category
}

// cell lists the categories of some edges, and counts those that do not fit.
func cell(c Context, span trace.Span, edges []trace.EdgeID, current bool, width int) draw.Line {
	if span.End <= span.Start {
		return draw.Space(width)
	}
	var names []string
	if slices.Contains(edges, c.Edge) {
		names = append(names, cellName(c.Rec.Edge(c.Edge)))
	}
	for _, id := range edges {
		if name := cellName(c.Rec.Edge(id)); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	text := draw.Text(draw.Category, strings.Join(names, " "))
	for shown := len(names) - 1; shown >= 1 && text.Width() >= width; shown-- {
		rest := draw.Text(draw.Dim, "+"+strconv.Itoa(len(names)-shown))
		text = draw.Text(draw.Category, strings.Join(names[:shown], " "))
		if shown == 1 {
			text = text.Window(0, width-1-rest.Width())
		}
		text = draw.Join(text, rest)
	}
	lead := draw.Text(draw.Dim, "│")
	if current {
		lead = pointer(true)
	}
	return draw.Join(lead, text.Fit(width-1))
}
