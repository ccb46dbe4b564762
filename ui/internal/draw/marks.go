package draw

import (
	"slices"

	"edgewise/trace"
)

// marks draws the sentence with rows of marks under it. Of a sentence that is too
// long only the marked part is kept, and that is folded between words.
//
//	puer   videt   puellam
//	       ━━A━━   ┅┅┅B┅┅┅
func (p Page) marks(f *trace.MarkFigure) Drawing {
	options := RulerOptions{Gap: 2}
	for _, m := range f.Marks {
		options.Joints = append(options.Joints, m.Span.Start, m.Span.End)
	}
	r := NewRuler(p.Sentence, options)
	if r.Width-options.Gap > p.Width {
		options.Gap = 1
		r = NewRuler(p.Sentence, options)
	}
	var strips []Strip
	for _, m := range f.Marks {
		if r.Has(m.Span) {
			strips = stack(strips, p.mark(r, m))
		}
	}
	rows := []Line{r.Rows[0]}
	for _, strip := range strips {
		rows = append(rows, strip.Line())
	}
	lines := p.bands(rows, r, min(options.Gap, firstWritten(strips)))
	return Drawing{Lines: lines, Focus: noFocus, IsCramped: len(lines) > len(rows)}
}

// mark draws one with its label: in its core if there is room, and else after it.
func (p Page) mark(r Ruler, m trace.Mark) Strip {
	var strip Strip
	from, to := r.Underline(&strip, m)
	label := p.text(RoleOf(m.Tone), m.Label)
	if label.Width() < to-from {
		strip.Write((from+to-label.Width())/2, label)
	} else {
		strip.Write(len(strip), label)
	}
	return strip
}

// stack merges a strip into the first of some rows in which it touches nothing.
func stack(rows []Strip, strip Strip) []Strip {
	touches := func(row Strip) bool {
		for column, cell := range strip {
			if cell != blank && !row.IsFree(column-1, column+2) {
				return true
			}
		}
		return false
	}
	for i, row := range rows {
		if touches(row) {
			continue
		}
		for column, cell := range strip {
			if cell != blank {
				rows[i].Write(column, Line{cell})
			}
		}
		return rows
	}
	return append(rows, strip)
}

func firstWritten(strips []Strip) int {
	first := narrowestPage
	for _, strip := range strips {
		if column := slices.IndexFunc(strip, func(cell Span) bool { return cell != blank }); column >= 0 {
			first = min(first, column)
		}
	}
	return first
}

// bands cuts the words and the rows under them to the page's width, from a column
// on. A band without marks is left out.
func (p Page) bands(rows []Line, r Ruler, from int) []Line {
	var lines []Line
	end := Widest(rows)
	isFolded := end-from > p.Width && len(rows) > 1
	for from < end {
		to := from + p.Width
		if to < end {
			to = lastWordStart(r, from, to)
		}
		band := []Line{rows[0].Cut(from, to).Trim()}
		for _, row := range rows[1:] {
			if part := row.Cut(from, to); !isBlank(part) {
				band = append(band, part.Trim())
			}
		}
		if len(band) > 1 || !isFolded {
			lines = append(lines, band...)
		}
		from = to
	}
	return lines
}

// lastWordStart returns the last column after from, and up to to, at which a word
// begins. If none does, it returns to.
func lastWordStart(r Ruler, from, to int) int {
	best := from
	for _, column := range r.After[:len(r.After)-1] {
		if column <= to {
			best = max(best, column)
		}
	}
	if best == from {
		return to
	}
	return best
}
