package pane

import (
	"cmp"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Timeline draws the whole recording in a width, with the current step, the bookmarks,
// the readings and the failures. A click goes to what a cell shows.
func Timeline(s *scene.Scene, width int) Canvas {
	var out Canvas
	var cells []draw.Span
	count := s.Summary.Steps + 1
	for column := range width {
		from := column * count / width
		to := max(from, (column+1)*count/width-1)
		// Where the cells are more than the steps, one of each step's has its marks.
		hasMarks := (column+1)*count/width > from
		cell, target := stroke(s, from), from
		if hasMarks {
			cell, target = timelineCell(s, from, to)
		}
		cells = append(cells, cell)
		out.Hits = append(out.Hits, Hit{From: column, To: column + 1, Do: func() {
			if hasMarks && cell != stroke(s, from) {
				s.Jump(target)
			} else {
				s.JumpToRow(target)
			}
		}})
	}
	calm(cells, s.N*width/count)
	out.Lines = []draw.Line{draw.Merge(cells)}
	return out
}

// calm takes the colour off the failures where they are in most cells. Red would then
// say nothing, and hide how far the parse has come.
func calm(cells []draw.Span, current int) {
	failures := 0
	for _, cell := range cells {
		if cell.Role == draw.Tick {
			failures++
		}
	}
	if 3*failures <= len(cells) {
		return
	}
	for column, cell := range cells {
		if cell.Role == draw.Tick && column < current {
			cells[column].Role = draw.Accent
		} else if cell.Role == draw.Tick {
			cells[column].Role = draw.Dim
		}
	}
}

func stroke(s *scene.Scene, n int) draw.Span {
	if n <= s.N {
		return draw.Span{Role: draw.Accent, Text: "━"}
	}
	return draw.Span{Role: draw.Dim, Text: "─"}
}

// timelineCell shows the chief thing in some steps, and returns its step.
func timelineCell(s *scene.Scene, from, to int) (cell draw.Span, step int) {
	if from <= s.N && s.N <= to {
		return draw.Span{Role: draw.Strong, Text: "◉"}, s.N
	}
	if n := s.Bookmarks.First(from, to); n != none {
		return draw.Span{Role: draw.Variable, Text: "◆"}, n
	}
	if s.Concealed && from > s.N {
		return stroke(s, from), from
	}
	marks := s.Landmarks()
	reading, failure := marks.Readings.First(from, to), marks.Failures.First(from, to)
	cell = stroke(s, from)
	if reading != 0 {
		cell = draw.Span{Role: draw.Good, Text: "✓"}
	} else if failure != 0 {
		cell = draw.Span{Role: draw.Tick, Text: "╍"}
	}
	return cell, cmp.Or(reading, failure, from)
}
