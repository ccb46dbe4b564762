package ui

import (
	"strconv"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A ruler says at which columns the parts of a sentence are drawn.
type ruler struct {
	words draw.Line
	// before and after are, by position, the columns where the part before it
	// ends and the part after it begins.
	before, after []int
}

func newRuler(sentence trace.Sentence, gap int) ruler {
	r := ruler{words: draw.Space(gap), before: make([]int, len(sentence.Positions)), after: make([]int, len(sentence.Positions))}
	column := gap
	for _, span := range sentence.WordSpans() {
		word := draw.Text(draw.Word, sentence.Words(span))
		r.after[span.Start], r.before[span.End] = column, column+word.Width()
		r.words = append(append(r.words, word...), draw.Space(gap)...)
		column += word.Width() + gap
	}
	r.after[len(r.after)-1] = column
	return r
}

// columns returns where a span is drawn. An empty span is the middle of its gap.
func (r ruler) columns(span trace.Span) (from, to int) {
	if span.Start == span.End {
		middle := (r.before[span.Start] + r.after[span.Start] - 1) / 2
		return middle, middle + 1
	}
	return r.after[span.Start], r.before[span.End]
}

// An underline marks a span under the sentence.
type underline struct {
	span  trace.Span
	role  draw.Role
	mark  string
	label string
}

func (s *scene) underlines() []underline {
	of := func(id trace.EdgeID, role draw.Role, mark string) underline {
		return underline{s.rec.Edge(id).Span, role, mark, id.String()}
	}
	switch step := s.step; {
	case s.node != none:
		return []underline{{s.currentNode().Span, draw.Wanting, "━", ""}}
	case s.picked || step.Edge != 0:
		return []underline{of(s.edge, draw.Wanting, "━")}
	case s.n == 0:
		return nil
	case step.Left != 0 && step.Right != 0:
		return []underline{of(step.Left, draw.Wanting, "━"), of(step.Right, draw.Offering, "┅")}
	case step.Right != 0:
		return []underline{of(step.Right, draw.Offering, "┅")}
	case step.Left != 0: // a word or a rule is on offer
		left := of(step.Left, draw.Wanting, "━")
		return []underline{left, {trace.Span{Start: left.span.End, End: step.Span.End}, draw.Offering, "┅", ""}}
	}
	return []underline{{s.step.Span, draw.Offering, "┅", ""}}
}

// drawSentence draws the words, and under them the current edges and the
// numbers of the positions. A long sentence scrolls to keep the edges in view.
func drawSentence(s *scene, width int) []draw.Line {
	r := newRuler(s.summary.Sentence, 3)
	if r.words.Width() > width {
		r = newRuler(s.summary.Sentence, 1)
	}
	cells := make([]draw.Span, r.words.Width())
	write := func(column int, role draw.Role, text string) {
		for i, c := range strings.Split(text, "") {
			if column+i < len(cells) {
				cells[column+i] = draw.Span{Role: role, Text: c}
			}
		}
	}
	write(0, draw.Plain, strings.Repeat(" ", len(cells)))
	for position := range r.after {
		if number := strconv.Itoa(position); len(number) < r.after[position]-r.before[position] {
			column, _ := r.columns(trace.Span{Start: position, End: position})
			write(column, draw.Dim, number)
		}
	}
	// Where two edges meet is the place to keep in view; of one, its end.
	focus := 0
	for i, u := range s.underlines() {
		from, to := r.columns(u.span)
		if u.span.Start == u.span.End {
			u.mark = "▲"
		}
		write(from, u.role, strings.Repeat(u.mark, to-from))
		if to-from >= len(u.label)+4 {
			write((from+to-len(u.label))/2, u.role, u.label)
		}
		if i == 0 {
			focus = max((from+to)/2, to-width/3)
		}
	}
	first, _ := window(focus, len(cells), width)
	var marks draw.Line
	for _, cell := range cells[first:min(len(cells), first+width)] {
		if last := len(marks) - 1; last >= 0 && marks[last].Role == cell.Role {
			marks[last].Text += cell.Text
		} else {
			marks = append(marks, cell)
		}
	}
	return []draw.Line{r.words.Window(first, width), marks}
}
