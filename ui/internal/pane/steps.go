package pane

import (
	"slices"

	"edgewise/ui/internal/draw"
)

// Steps shows the steps up to the current one, and dimly the next few.
type Steps struct{}

// Title implements Pane.
func (*Steps) Title(c Context) string {
	if c.StepFilter != nil {
		return "Steps: " + c.StepFilter.Query.String()
	}
	return "Steps"
}

// Hints implements Pane.
func (*Steps) Hints(c Context) []string {
	ask := "x compare"
	if c.Summary.Count.Zero() {
		ask = "w why"
	}
	return []string{
		"←/→ step", "f fail", ask, "i into", "c run", "b break", "tab pane",
		"/ find", "s sentence", "n edge", "] reading", "space play", ": command",
	}
}

// Update implements Pane.
func (*Steps) Update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		c.StepOver(msg.Rows)
	case Enter:
		if c.StepInto() {
			return Effect{Reveal: InspectorName}
		}
	}
	return Effect{}
}

// stepRows are the start, the steps that pass the filter, and the current one.
func stepRows(c Context) (count, cursor int, stepAt func(row int) int) {
	if c.StepFilter == nil {
		return c.Summary.Steps + 1, c.N, func(row int) int { return row }
	}
	matches := c.StepFilter.Matches
	at, listed := slices.BinarySearch(matches, c.N)
	count, cursor = len(matches)+1, min(c.N, at+1)
	isExtra := !listed && c.N > 0
	if isExtra {
		count++
	}
	return count, cursor, func(row int) int {
		switch {
		case row == 0:
			return 0
		case row == cursor:
			return c.N
		case row > cursor && isExtra:
			return matches[row-2]
		}
		return matches[row-1]
	}
}

// View implements Pane.
func (*Steps) View(c Context) Canvas {
	var out Canvas
	count, cursor, stepAt := stepRows(c)
	first, end := window(cursor-c.Height/5, count, c.Height)
	for row := first; row < end; row++ {
		n := stepAt(row)
		if c.Concealed && n > c.N {
			break
		}
		out.addRow(stepRow(c, n, n == c.N, n > c.N), func() { c.GoTo(n) })
	}
	return out
}

func stepRow(c Context, n int, current, dim bool) draw.Line {
	lead := pointer(current)
	number := draw.Textf(draw.Dim, "%*d ", digits(c.Summary.Steps), n)
	if n == 0 {
		return draw.Join(lead, number).Add(draw.Dim, "start")
	}
	if c.Bookmarks.Has(n) {
		number = draw.Textf(draw.Accent, "%*d◆", digits(c.Summary.Steps), n)
	}
	if !current && c.Breakpoints.At(n) != 0 {
		lead = draw.Text(draw.Bad, "●")
	}
	kind, role := draw.StepKind(c.Rec.Step(n)), draw.Plain
	switch {
	case current:
		role = draw.Strong
	case dim:
		kind = kind.As(draw.Dim)
		role = draw.Dim
	}
	return draw.Join(lead, number, kind).Add(role, c.Rec.Describe(n).Brief)
}
