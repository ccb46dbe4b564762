package pane

import (
	"slices"
	"strconv"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// underlines marks the edges of the step, or the one that is picked.
func underlines(c Context) []trace.Mark {
	of := func(id trace.EdgeID, tone trace.Tone) trace.Mark {
		return trace.Mark{Label: id.String(), Extent: c.Rec.Edge(id).Extent, Tone: toneOf(c, id, tone)}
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

// toneOf gives an edge the tone that the step's picture has for its words, if any, so
// that a colour means one thing on the whole screen.
func toneOf(c Context, id trace.EdgeID, usual trace.Tone) trace.Tone {
	figure := trace.FindFigure[*trace.MarkFigure](c.Description.Figures)
	if figure == nil || c.Picked {
		return usual
	}
	for _, m := range figure.Marks {
		if m.Span == c.Rec.Edge(id).Span && (m.Tone == trace.ToneFirst || m.Tone == trace.ToneSecond) {
			return m.Tone
		}
	}
	return usual
}

// Sentence draws the words, some splits of each, and under them the current edges and
// the numbers of the positions. A long sentence scrolls to keep the edges in view.
func Sentence(c Context, splits int) []draw.Line {
	sentence, marks := c.Summary.Sentence, underlines(c)
	numberWidth := digits(sentence.Whole().End)
	options := draw.RulerOptions{Gap: numberWidth + 2, Splits: splits}
	for _, m := range marks {
		options.Joints = append(options.Joints, m.Span.Start, m.Span.End)
	}
	r := draw.NewRuler(sentence, options)
	for r.Width > c.Width && options.Gap > 1 {
		options.Gap-- // a longer number runs on under the next word
		options.LeastWidth = numberWidth
		r = draw.NewRuler(sentence, options)
	}
	var strip draw.Strip
	// Where two edges meet is the place to keep in view; of one, its end.
	focus := 0
	for _, m := range slices.Backward(marks) {
		from, to := r.Underline(&strip, m)
		focus = max((from+to)/2, to-c.Width/3)
	}
	writePositions(&strip, r, sentence, options.Joints)
	for _, m := range marks {
		writeLabel(&strip, r, m)
	}
	first, _ := window(focus, len(strip), c.Width)
	for i, row := range r.Rows {
		r.Rows[i] = row.Window(first, c.Width)
	}
	return append(r.Rows, strip.Line().Cut(first, first+c.Width))
}

// writePositions numbers the ends of the words, and such joints within them as have room.
func writePositions(strip *draw.Strip, r draw.Ruler, sentence trace.Sentence, joints []int) {
	write := func(position int) {
		number := strconv.Itoa(position)
		spare := max(0, r.After[position]-r.Before[position]-len(number))
		strip.Write(r.Before[position]+spare/2, draw.Text(draw.Dim, number))
	}
	for _, joint := range joints {
		if r.After[joint]-r.Before[joint] >= digits(joint) {
			write(joint)
		}
	}
	write(0)
	for _, word := range sentence.Parts {
		write(word.Span.End)
	}
}

// writeLabel names an edge in the longest stretch of its core between two numbers.
func writeLabel(strip *draw.Strip, r draw.Ruler, m trace.Mark) {
	stroke := draw.StrokeOf(m.Tone)
	from, to := r.Columns(m.Core)
	longest, longestEnd, length := 0, 0, 0
	for column := max(0, from); column < min(to, len(*strip)); column++ {
		length++
		if (*strip)[column].Text != stroke.Core {
			length = 0
		}
		if length > longest {
			longest, longestEnd = length, column+1
		}
	}
	if longest >= len(m.Label)+2 {
		strip.Write(longestEnd-(longest+len(m.Label)+1)/2, draw.Text(stroke.Role, m.Label))
	}
}
