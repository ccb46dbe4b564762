package pane

import (
	"fmt"
	"math"
	"strconv"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

const none = scene.None

// A Canvas is what a pane has drawn.
type Canvas struct {
	Lines []draw.Line
	// Note goes in the bottom of the frame.
	Note string
	Hits []Hit
}

// A Hit is a stretch of a row that does something when it is clicked.
type Hit struct {
	Row, From, To int
	Do            func()
}

// Click does what belongs to a place, if anything.
func (c Canvas) Click(column, row int) {
	for _, h := range c.Hits {
		if h.Row == row && h.From <= column && column < h.To {
			h.Do()
			return
		}
	}
}

// addRow adds a line that can be clicked anywhere.
func (c *Canvas) addRow(line draw.Line, do func()) {
	c.Hits = append(c.Hits, Hit{Row: len(c.Lines), To: math.MaxInt, Do: do})
	c.Lines = append(c.Lines, line)
}

// message fills a pane that has nothing else to show.
func message(c Context, text string) Canvas {
	return Canvas{Lines: draw.Indent(1, draw.Paragraph(draw.Dim, text, c.Width-2))}
}

// window returns the rows to show of so many, with the cursor near the middle.
// It depends on nothing else, so that going back restores the screen.
func window(cursor, rows, height int) (first, end int) {
	first = clamp(cursor-height/2, 0, rows-height)
	return first, min(rows, first+max(0, height))
}

// more says how many rows are out of view.
func more(first, end, rows int) string {
	switch {
	case first > 0 && end < rows:
		return fmt.Sprintf("▲ %d ▼ %d", first, rows-end)
	case first > 0:
		return fmt.Sprintf("▲ %d", first)
	case end < rows:
		return fmt.Sprintf("▼ %d", rows-end)
	}
	return ""
}

// pointer is the first column of a row.
func pointer(current bool) draw.Line {
	if current {
		return draw.Text(draw.Pointer, "▶")
	}
	return draw.Space(1)
}

// A passing value holds until something else is selected in the scene.
type passing[T any] struct {
	value     T
	selection int
}

func (p *passing[T]) get(c Context) (value T, holds bool) {
	if p.selection != c.Selection {
		return value, false
	}
	return p.value, true
}

func (p *passing[T]) set(c Context, value T) {
	p.value = value
	p.selection = c.Selection
}

func digits(n int) int { return len(strconv.Itoa(n)) }

func clamp(n, lo, hi int) int { return max(lo, min(n, hi)) }
