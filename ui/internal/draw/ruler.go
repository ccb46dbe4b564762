package draw

import (
	"slices"

	"edgewise/trace"
)

// A Ruler says at which columns the parts of a sentence are drawn.
type Ruler struct {
	// Rows has the words, and under them their splits into morphemes.
	Rows []Line
	// Before and After are, by position, the columns where the part before it ends
	// and the part after it begins.
	Before, After []int
	Width         int
}

// RulerOptions say how to draw a sentence.
type RulerOptions struct {
	// Gap is the space around each word.
	// LeastWidth is what a word takes however short it is.
	Gap, LeastWidth int
	// Splits is how many splits of each word get a row. With none, a split stands
	// for its word.
	Splits int
	// Joints are positions. The splits that have one of them come first.
	Joints []int
}

// NewRuler lays a sentence out.
func NewRuler(sentence trace.Sentence, options RulerOptions) Ruler {
	count, splits := max(1, len(sentence.Positions)), options.Splits
	r := Ruler{Rows: make([]Line, 1+splits), Before: make([]int, count), After: make([]int, count), Width: options.Gap}
	ends := make([]int, len(r.Rows)) // so that a long row is not measured for each word
	for _, part := range sentence.Parts {
		cells := append([]Line{Text(Word, sentence.Words(part.Span))}, r.split(part, options.Joints)...)
		if splits == 0 && len(cells) > 1 {
			if len(part.Splits[0]) > 1 {
				cells[0] = cells[1].As(Word)
			}
			cells = cells[:1]
		}
		width := max(Widest(cells), options.LeastWidth)
		if hidden := len(cells) - len(r.Rows); hidden > 0 {
			cells[splits] = Join(cells[splits], Textf(Dim, "+%d", hidden))
		}
		for i := range min(len(cells), len(r.Rows)) {
			r.Rows[i] = append(r.Rows[i], Join(Space(r.Width-ends[i]), cells[i])...)
			ends[i] = max(ends[i], r.Width) + cells[i].Width()
		}
		r.After[part.Span.Start] = r.Width
		r.Before[part.Span.End] = r.Width + width
		r.Width += width + options.Gap
	}
	r.After[count-1] = r.Width
	return r
}

// split draws the ways to split a word, and notes where their joints are.
func (r *Ruler) split(word trace.Word, joints []int) []Line {
	var inUse, others []Line
	for _, split := range word.Splits {
		var line Line
		isInUse := false
		for i, m := range split {
			line = line.Add(Plain, m.Form)
			if i == len(split)-1 {
				break
			}
			r.Before[m.Span.End] = r.Width + line.Width()
			r.After[m.Span.End] = r.Width + line.Width() + 1
			line = line.Add(Plain, "-")
			isInUse = isInUse || slices.Contains(joints, m.Span.End)
		}
		if isInUse {
			inUse = append(inUse, line)
		} else {
			others = append(others, line.As(Dim))
		}
	}
	return unlike(append(inUse, others...))
}

// unlike leaves out the lines that look like one before, as splits into other
// morphemes may.
func unlike(lines []Line) []Line {
	var kept []Line
	seen := map[string]bool{}
	for _, line := range lines {
		if !seen[line.String()] {
			seen[line.String()] = true
			kept = append(kept, line)
		}
	}
	return kept
}

// SplitRows counts the rows that all ways to split the words would take.
func SplitRows(sentence trace.Sentence) int {
	r := NewRuler(sentence, RulerOptions{})
	most := 0
	for _, part := range sentence.Parts {
		if slices.ContainsFunc(part.Splits, func(split []trace.Morpheme) bool { return len(split) > 1 }) {
			most = max(most, len(r.split(part, nil)))
		}
	}
	return most
}

// Has reports whether a span is one of the sentence.
func (r Ruler) Has(span trace.Span) bool {
	return 0 <= span.Start && span.Start <= span.End && span.End < len(r.After)
}

// Columns returns where a span is drawn. An empty span is the middle of its gap.
func (r Ruler) Columns(span trace.Span) (from, to int) {
	if span.Start == span.End {
		middle := (r.Before[span.Start] + r.After[span.Start] - 1) / 2
		return middle, middle + 1
	}
	return r.After[span.Start], r.Before[span.End]
}

// A Stroke has the marks for a phrase's core, and for its other words.
type Stroke struct {
	Role       Role
	Core, Rest string
}

// StrokeOf tells the tones apart by their marks as well as by their colours.
func StrokeOf(tone trace.Tone) Stroke {
	if tone == trace.ToneSecond {
		return Stroke{Offering, "┅", "╌"}
	}
	return Stroke{RoleOf(tone), "━", "─"}
}

// Underline draws a mark's strokes, and returns the columns of its core.
func (r Ruler) Underline(strip *Strip, mark trace.Mark) (from, to int) {
	stroke := StrokeOf(mark.Tone)
	for _, run := range mark.Span.Without(mark.Holes) {
		if r.Has(run) {
			from, to = r.Columns(run)
			strip.Write(from, Repeat(stroke.Role, stroke.Rest, to-from))
		}
	}
	core := mark.Core
	if len(mark.Holes) == 0 || !r.Has(core) {
		core = mark.Span
	}
	if core.Start == core.End {
		stroke.Core = "▲"
	}
	from, to = r.Columns(core)
	strip.Write(from, Repeat(stroke.Role, stroke.Core, to-from))
	return from, to
}
