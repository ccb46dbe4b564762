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

// An underline marks a phrase under the sentence.
type underline struct {
	trace.Extent
	stroke
	label string
}

// A stroke has the marks for a phrase's core, and for its other words.
type stroke struct {
	role       draw.Role
	core, rest string
}

var (
	wanting  = stroke{draw.Wanting, "━", "─"}
	offering = stroke{draw.Offering, "┅", "╌"}
)

func (s *scene) underlines() []underline {
	of := func(id trace.EdgeID, st stroke) underline { return underline{s.rec.Edge(id).Extent, st, id.String()} }
	offered := func(span trace.Span) underline { return underline{trace.Extent{Span: span, Core: span}, offering, ""} }
	switch step := s.step; {
	case s.node != none:
		return []underline{{s.currentNode().Extent, wanting, ""}}
	case s.picked || step.Edge != 0:
		return []underline{of(s.edge, wanting)}
	case s.n == 0:
		return nil
	case step.Left != 0 && step.Right != 0:
		return []underline{of(step.Left, wanting), of(step.Right, offering)}
	case step.Right != 0:
		return []underline{of(step.Right, offering)}
	case step.Left != 0: // a word or a rule is on offer
		left := of(step.Left, wanting)
		return []underline{left, offered(trace.Span{Start: left.Span.End, End: step.Span.End})}
	}
	return []underline{offered(s.step.Span)}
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
		for _, run := range u.Span.Without(u.Holes) {
			from, to := r.columns(run)
			write(from, u.role, strings.Repeat(u.rest, to-from))
		}
		from, to := r.columns(u.Core)
		if u.Core.Start == u.Core.End {
			u.core = "▲"
		}
		write(from, u.role, strings.Repeat(u.core, to-from))
		if to-from >= len(u.label)+4 {
			write((from+to-len(u.label))/2, u.role, u.label)
		}
		if i == 0 {
			focus = max((from+to)/2, to-width/3)
		}
	}
	first, _ := window(focus, len(cells), width)
	return []draw.Line{r.words.Window(first, width), draw.Merge(cells[first:min(len(cells), first+width)])}
}
