package pane

import (
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Links is a list of steps to choose from. It covers the inspector while it is open.
type Links struct {
	scene.Links
	Cursor int
}

// Title implements Pane.
func (l *Links) Title(Context) string { return l.Links.Title }

// Hints implements Pane.
func (*Links) Hints(Context) []string { return []string{"↑/↓ choose", "enter go", "esc close"} }

// Update implements Pane.
func (l *Links) Update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		l.Cursor = clamp(l.Cursor+msg.Rows, 0, len(l.Steps)-1)
	case Enter:
		c.Jump(l.Steps[l.Cursor])
	}
	return Effect{}
}

// View implements Pane.
func (l *Links) View(c Context) Canvas {
	first, end := window(l.Cursor, len(l.Steps), c.Height)
	out := Canvas{Note: more(first, end, len(l.Steps))}
	for i, n := range l.Steps[first:end] {
		lead := rowLead(c, c.RowAt(trace.StepScale, n), first+i == l.Cursor)
		out.addRow(draw.Join(lead, stepText(c, n)), func() { c.Jump(n) })
	}
	return out
}
