package ui

import (
	"slices"

	"edgewise/ui/internal/draw"
)

// A stepList shows the steps up to the current one, and dimly the next few.
type stepList struct{}

func (stepList) title(s *scene) string {
	if s.stepFilter != nil {
		return "Steps: " + s.stepFilter.query.String()
	}
	return "Steps"
}

func (stepList) move(s *scene, _ size, delta int) { s.stepOver(delta) }

func (stepList) draw(s *scene, room size) canvas {
	// The rows are the start, the steps that pass the filter, and the current one.
	rows, cursor, stepAt := s.summary.Steps+1, s.n, func(row int) int { return row }
	if s.stepFilter != nil {
		matches := s.stepFilter.matches
		at, listed := slices.BinarySearch(matches, s.n)
		rows, cursor = len(matches)+1, min(s.n, at+1)
		extra := !listed && s.n > 0
		if extra {
			rows++
		}
		stepAt = func(row int) int {
			switch {
			case row == 0 || row == cursor:
				return min(row, 1) * s.n
			case row > cursor && extra:
				return matches[row-2]
			}
			return matches[row-1]
		}
	}
	var c canvas
	first, end := window(cursor-room.height/5, rows, room.height)
	for row := first; row < end; row++ {
		n := stepAt(row)
		if s.concealed && n > s.n {
			break
		}
		c.addRow(stepRow(s, n, n == s.n, n > s.n), func() { s.goTo(n) })
	}
	return c
}

func stepRow(s *scene, n int, current, dim bool) draw.Line {
	lead := pointer(current)
	number := draw.Textf(draw.Dim, "%*d ", digits(s.summary.Steps), n)
	if n == 0 {
		return draw.Join(lead, number).Add(draw.Dim, "start")
	}
	if _, marked := s.bookmarks[n]; marked {
		number = draw.Textf(draw.Accent, "%*d◆", digits(s.summary.Steps), n)
	}
	if !current && s.breakpointAt(n) != 0 {
		lead = draw.Text(draw.Bad, "●")
	}
	kind, role := draw.StepKind(s.rec.Step(n)), draw.Plain
	switch {
	case current:
		role = draw.Strong
	case dim:
		kind, role = kind.As(draw.Dim), draw.Dim
	}
	return draw.Join(lead, number, kind).Add(role, s.rec.Describe(n).Brief)
}
