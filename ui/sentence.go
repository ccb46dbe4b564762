package ui

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A ruler says at which columns the parts of a sentence are drawn.
type ruler struct {
	// rows has the words, and under them their splits into morphemes.
	rows []draw.Line
	// before and after are, by position, the columns where the part before it
	// ends and the part after it begins.
	before, after []int
	width         int
}

// newRuler has room for some splits of each word. It chooses first those that
// have the given positions in them.
func newRuler(sentence trace.Sentence, gap, splits int, positions []int) ruler {
	r := ruler{rows: make([]draw.Line, 1+splits), before: make([]int, len(sentence.Positions)), after: make([]int, len(sentence.Positions)), width: gap}
	for _, part := range sentence.Parts {
		cells := []draw.Line{draw.Text(draw.Word, sentence.Words(part.Span))}
		cells = append(cells, r.split(part, positions)...)
		if splits == 0 && len(cells) > 1 && len(part.Splits[0]) > 1 { // with no room below, a split stands for the word
			cells = []draw.Line{cells[1].As(draw.Word)}
		}
		width := draw.Widest(cells)
		if hidden := len(cells) - len(r.rows); hidden > 0 && splits > 0 {
			cells[splits] = draw.Join(cells[splits], draw.Textf(draw.Dim, "+%d", hidden))
		}
		for i := range min(len(cells), len(r.rows)) {
			r.rows[i] = draw.Join(r.rows[i].Pad(r.width), cells[i])
		}
		r.after[part.Span.Start], r.before[part.Span.End] = r.width, r.width+width
		r.width += width + gap
	}
	r.after[len(r.after)-1] = r.width
	return r
}

// split draws the ways to split a word, and notes where their joints are.
func (r *ruler) split(word trace.Word, positions []int) (lines []draw.Line) {
	inUse := 0
	for _, split := range word.Splits {
		var line draw.Line
		role := draw.Dim
		for i, m := range split {
			if line = line.Add(draw.Plain, m.Form); i < len(split)-1 {
				r.before[m.Span.End], r.after[m.Span.End] = r.width+line.Width(), r.width+line.Width()+1
				if line = line.Add(draw.Plain, "-"); slices.Contains(positions, m.Span.End) {
					role = draw.Plain
				}
			}
		}
		if role == draw.Dim {
			lines = append(lines, line.As(role))
		} else {
			lines, inUse = slices.Insert(lines, inUse, line.As(role)), inUse+1
		}
	}
	// Splits into other morphemes may look the same.
	seen := map[string]bool{}
	return slices.DeleteFunc(lines, func(line draw.Line) (isRepeated bool) {
		isRepeated, seen[line.String()] = seen[line.String()], true
		return isRepeated
	})
}

// unlikeSplits counts the splits of a word that look different.
func unlikeSplits(word trace.Word) int {
	seen := map[string]bool{}
	for _, split := range word.Splits {
		var forms []string
		for _, m := range split {
			forms = append(forms, m.Form)
		}
		seen[strings.Join(forms, "-")] = true
	}
	return len(seen)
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

// drawSentence draws the words, some splits of each, and under them the current
// edges and the numbers of the positions. A long sentence scrolls to keep the edges in view.
func drawSentence(s *scene, width, splits int) []draw.Line {
	var ends []int
	for _, u := range s.underlines() {
		ends = append(ends, u.Span.Start, u.Span.End)
	}
	r := newRuler(s.summary.Sentence, 3, splits, ends)
	if r.width > width {
		r = newRuler(s.summary.Sentence, 1, splits, ends)
	}
	cells := make([]draw.Span, r.width)
	write := func(column int, role draw.Role, text string) {
		for i, c := range strings.Split(text, "") {
			if column+i >= 0 && column+i < len(cells) {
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
			write(from, u.role, strings.Repeat(u.rest, max(0, to-from)))
		}
		from, to := r.columns(u.Core)
		if u.Core.Start == u.Core.End {
			u.core = "▲"
		}
		write(from, u.role, strings.Repeat(u.core, max(0, to-from)))
		if to-from >= len(u.label)+4 {
			write((from+to-len(u.label))/2, u.role, u.label)
		}
		if i == 0 {
			focus = max((from+to)/2, to-width/3)
		}
	}
	first, _ := window(focus, len(cells), width)
	for i, row := range r.rows {
		r.rows[i] = row.Window(first, width)
	}
	return append(r.rows, draw.Merge(cells[first:min(len(cells), first+width)]))
}
