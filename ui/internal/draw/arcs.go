package draw

import (
	"slices"

	"edgewise/trace"
)

// An arcLayout is a row of words, with the arcs under it.
type arcLayout struct {
	Page
	words, notes Strip
	// middles has the column of each word's middle.
	middles []int
	levels  []Strip
}

// arcs draws the words in a row, and each arc under them with its head at the word
// that it points to. If the row is too long, words far from the arcs are left out.
//
//	Adam  karısına  abisini  (pro)
//	                   ▲───✗───╯
func (p Page) arcs(f *trace.ArcFigure) Drawing {
	d := p.titled(f.Title)
	arcs := slices.DeleteFunc(slices.Clone(f.Arcs), func(a trace.WordArc) bool {
		return min(a.From, a.To) < 0 || max(a.From, a.To) >= len(f.Words)
	})
	slices.SortStableFunc(arcs, func(a, b trace.WordArc) int { return distance(a.From, a.To) - distance(b.From, b.To) })
	const widestContext = 8
	for _, context := range []int{len(f.Words), widestContext, 4, 2, 1, 0} {
		for _, gap := range []int{2, 1} {
			l := arcLayout{Page: p}
			l.setWords(f.Words, gap, func(i int) bool { return isNear(f.Words, arcs, i, context) })
			if lines := l.draw(arcs); Widest(lines) <= p.Width {
				d.Lines = append(d.Lines, lines...)
				return d
			}
		}
	}
	d.Lines = append(d.Lines, p.listArcs(f.Words, arcs)...)
	return d
}

func distance(a, b int) int { return max(a-b, b-a) }

// isNear reports whether a word has a tone, or is at most so far from an arc's end.
func isNear(words []trace.ArcWord, arcs []trace.WordArc, i, context int) bool {
	return len(arcs) == 0 || words[i].Tone != trace.TonePlain || slices.ContainsFunc(arcs, func(a trace.WordArc) bool {
		return min(distance(i, a.From), distance(i, a.To)) <= context
	})
}

func (p Page) arcWord(w trace.ArcWord) Line {
	if w.Tone == trace.TonePlain {
		return p.text(Word, w.Text)
	}
	return p.cell(w.Cell)
}

func (l *arcLayout) setWords(words []trace.ArcWord, gap int, isShown func(int) bool) {
	l.middles = make([]int, len(words))
	left := 0
	for i, w := range words {
		word, note := l.arcWord(w), l.text(Variable, w.Note)
		if !isShown(i) {
			if i > 0 && !isShown(i-1) {
				continue
			}
			word, note = Text(Dim, "…"), nil
		}
		width := max(1, word.Width(), note.Width())
		l.words.Write(left+(width-word.Width())/2, word)
		l.notes.Write(left+(width-note.Width())/2, note)
		l.middles[i] = left + (width-1)/2
		left += width + gap
	}
}

func (l *arcLayout) draw(arcs []trace.WordArc) []Line {
	levels := make([]int, len(arcs))
	for i, a := range arcs {
		levels[i] = l.addArc(a)
	}
	for i, a := range arcs {
		l.addStems(a, levels[i])
	}
	lines := []Line{l.words.Line()}
	if len(l.notes) > 0 {
		lines = append(lines, l.notes.Line())
	}
	for _, level := range l.levels {
		lines = append(lines, level.Line())
	}
	return lines
}

func arcRole(a trace.WordArc) Role {
	if a.Tone == trace.TonePlain {
		return Dim
	}
	return RoleOf(a.Tone)
}

// addArc draws an arc's level part, with its label, on the first level that is free.
func (l *arcLayout) addArc(a trace.WordArc) (level int) {
	from, to := min(l.middles[a.From], l.middles[a.To]), max(l.middles[a.From], l.middles[a.To])
	role, label := arcRole(a), l.text(RoleOf(a.Tone), a.Label)
	inside := to - from - 1
	var line Line
	switch {
	case from == to:
		line = Join(Text(role, "╰"), Space(1), label)
	case label.Width() <= inside:
		before := (inside - label.Width()) / 2
		after := inside - label.Width() - before
		line = Join(Text(role, "╰"), Repeat(role, "─", before), label, Repeat(role, "─", after), Text(role, "╯"))
	default:
		line = Join(Text(role, "╰"), Repeat(role, "─", inside), Text(role, "╯ "), label)
	}
	for level < len(l.levels) && !l.levels[level].IsFree(from-1, from+line.Width()+1) {
		level++
	}
	if level == len(l.levels) {
		l.levels = append(l.levels, nil)
	}
	l.levels[level].Write(from, line)
	return level
}

// addStems leads an arc's ends up to the words. They pass behind labels.
func (l *arcLayout) addStems(a trace.WordArc, level int) {
	crossed := map[string]string{" ": "│", "─": "│", "╰": "├", "╯": "┤"}
	for _, column := range []int{l.middles[a.From], l.middles[a.To]} {
		for above := range level {
			strip := &l.levels[above]
			mark := "│"
			if column < len(*strip) {
				mark = crossed[(*strip)[column].Text]
			}
			strip.Write(column, Text(arcRole(a), mark))
		}
	}
	head, top := l.middles[a.To], &l.levels[0]
	if head < len(*top) && slices.Contains([]string{"│", "╰", "╯", "├", "┤"}, (*top)[head].Text) {
		top.Write(head, Text(arcRole(a), "▲"))
	}
}

// listArcs folds the words, and gives each arc a row of its own.
func (p Page) listArcs(words []trace.ArcWord, arcs []trace.WordArc) []Line {
	var items []Line
	for _, w := range words {
		item := p.arcWord(w)
		if w.Note != "" {
			item = Join(item, p.text(Variable, "["+w.Note+"]"))
		}
		items = append(items, item)
	}
	lines := flow(items, 1, p.Width)
	for _, a := range arcs {
		line := Join(items[a.From], p.text(arcRole(a), " ─"+a.Label+"─▸ "), items[a.To])
		lines = append(lines, Hang(line, p.Width)...)
	}
	return lines
}
