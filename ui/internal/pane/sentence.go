package pane

import (
	"strconv"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// underlines marks the edges of the step, or the one that is picked.
func underlines(c Context) []trace.Mark {
	of := func(id trace.EdgeID, tone trace.Tone) trace.Mark {
		return trace.Mark{Label: id.String(), Extent: c.Rec.Edge(id).Extent, Tone: tone}
	}
	offered := func(span trace.Span) trace.Mark {
		return trace.Mark{Extent: trace.Extent{Span: span, Core: span}, Tone: trace.ToneSecond}
	}
	step := c.Step
	switch {
	case c.Node != none:
		return []trace.Mark{{Extent: c.CurrentNode().Extent, Tone: trace.ToneFirst}}
	case c.Picked || step.Edge != 0:
		return []trace.Mark{of(c.Edge, trace.ToneFirst)}
	case c.N == 0:
		return nil
	case step.Left != 0 && step.Right != 0:
		return []trace.Mark{of(step.Left, trace.ToneFirst), of(step.Right, trace.ToneSecond)}
	case step.Right != 0:
		return []trace.Mark{of(step.Right, trace.ToneSecond)}
	case step.Left != 0: // a word or a rule is on offer
		left := of(step.Left, trace.ToneFirst)
		return []trace.Mark{left, offered(trace.Span{Start: left.Span.End, End: max(left.Span.End, step.Span.End)})}
	}
	return []trace.Mark{offered(step.Span)}
}

// Sentence draws the words, some splits of each, and under them the current edges and
// the numbers of the positions. A long sentence scrolls to keep the edges in view.
func Sentence(c Context, splits int) []draw.Line {
	marks := underlines(c)
	options := draw.RulerOptions{Gap: 3, Splits: splits}
	for _, m := range marks {
		options.Joints = append(options.Joints, m.Span.Start, m.Span.End)
	}
	r := draw.NewRuler(c.Summary.Sentence, options)
	if r.Width > c.Width {
		options.Gap = 1
		r = draw.NewRuler(c.Summary.Sentence, options)
	}
	var strip draw.Strip
	for position := range r.After {
		if number := strconv.Itoa(position); len(number) < r.After[position]-r.Before[position] {
			column, _ := r.Columns(trace.Span{Start: position, End: position})
			strip.Write(column, draw.Text(draw.Dim, number))
		}
	}
	// Where two edges meet is the place to keep in view; of one, its end.
	focus := 0
	for i, m := range marks {
		from, to := r.Underline(&strip, m)
		if to-from >= len(m.Label)+4 {
			strip.Write((from+to-len(m.Label))/2, draw.Text(draw.RoleOf(m.Tone), m.Label))
		}
		if i == 0 {
			focus = max((from+to)/2, to-c.Width/3)
		}
	}
	first, _ := window(focus, r.Width, c.Width)
	for i, row := range r.Rows {
		r.Rows[i] = row.Window(first, c.Width)
	}
	return append(r.Rows, strip.Line().Cut(first, first+c.Width))
}
