package ui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A sourceView shows the grammar at the line in use. At a move of a
// unification it also shows the lines that the two values came from.
type sourceView struct {
	rec   trace.Recording
	lines map[string][]string // by file
}

// spots returns the line in use, and then the origins of the values in view.
func spots(s *scene) []trace.Location {
	if len(s.cited) > 0 {
		return s.cited
	}
	main := s.description.Source
	if s.picked {
		if rule := s.currentNode().Rule; rule != 0 {
			main = s.rec.Rule(rule).Source
		}
	}
	if s.rule != nil {
		return []trace.Location{s.rule.Source}
	}
	if main.Line == 0 {
		main = trace.Location{File: s.summary.Files[0].Name}
	}
	list := []trace.Location{main}
	if move := s.currentMove(); move != nil {
		for _, from := range []trace.Location{move.WantedFrom, move.OfferedFrom} {
			if from.Line != 0 {
				list = append(list, from)
			}
		}
	}
	return list
}

func (*sourceView) title(s *scene) string {
	at := spots(s)[0]
	if at.Line == 0 {
		return filepath.Base(at.File)
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.File), at.Line)
}

func (v *sourceView) file(s *scene, name string) []string {
	if v.rec != s.rec {
		v.rec, v.lines = s.rec, map[string][]string{}
		for _, f := range s.summary.Files {
			v.lines[f.Name] = strings.Split(strings.TrimSuffix(f.Text, "\n"), "\n")
		}
	}
	return v.lines[name]
}

func (v *sourceView) move(s *scene, room size, delta int) {
	at := spots(s)[0]
	lines := len(v.file(s, at.File))
	first, _ := window(at.Line-1, lines, room.height)
	s.sourceShift = clamp(s.sourceShift+delta, -first, lines-1-first)
}

// longestSource is how much of one line is coloured and shown.
const longestSource = 4000

func highlight(text string) draw.Line {
	runes := []rune(text[:min(len(text), 4*longestSource)])
	return draw.Highlight(string(runes[:min(len(runes), longestSource)]))
}

func (v *sourceView) draw(s *scene, room size) canvas {
	marked := spots(s)
	main, lines := marked[0], v.file(s, marked[0].File)
	if s.sourceShift == 0 && slices.ContainsFunc(marked, func(at trace.Location) bool { return !sameLine(at, main) }) {
		return v.drawExcerpts(s, room, marked)
	}
	// The line in use is folded to fit, and pushes the others aside.
	var inUse []draw.Line
	if main.Line > 0 {
		inUse = v.excerpt(s, marked, main, room)
	}
	first, _ := window(main.Line-1, len(lines), room.height-max(0, len(inUse)-1))
	if s.sourceShift != 0 {
		first, _ = window(main.Line-1, len(lines), room.height)
		first = clamp(first+s.sourceShift, 0, len(lines)-1)
	}
	var c canvas
	for i := first; i < len(lines) && len(c.lines) < room.height; i++ {
		if i+1 == main.Line {
			c.lines = append(c.lines, inUse...)
		} else {
			c.lines = append(c.lines, draw.Join(draw.Textf(draw.Dim, " %*d ", digits(len(lines)), i+1), highlight(lines[i])))
		}
	}
	return c
}

func sameLine(a, b trace.Location) bool { return a.File == b.File && a.Line == b.Line }

// drawExcerpts shows only the marked lines, as they may be far apart.
func (v *sourceView) drawExcerpts(s *scene, room size, marked []trace.Location) canvas {
	distinct := slices.CompactFunc(slices.SortedStableFunc(slices.Values(marked), func(a, b trace.Location) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	}), sameLine)
	distinct = slices.DeleteFunc(distinct, func(at trace.Location) bool { return at.Line == 0 })
	c := canvas{note: "▶ the rule, • a value's origin"}
	for i, at := range distinct {
		share := size{room.width, max(1, (room.height-len(c.lines))/(len(distinct)-i))}
		if at.File != marked[0].File && share.height > 1 {
			c.lines = append(c.lines, draw.Text(draw.Dim, " "+filepath.Base(at.File)))
			share.height--
		}
		c.lines = append(c.lines, v.excerpt(s, marked, at, share)...)
	}
	return c
}

// excerpt folds one marked line into a room. If it is too long for that, the
// part with the last mark is kept.
func (v *sourceView) excerpt(s *scene, marked []trace.Location, at trace.Location, room size) []draw.Line {
	lines := v.file(s, at.File)
	text, lead := lines[at.Line-1], draw.Text(draw.Accent, "•")
	if sameLine(at, marked[0]) {
		lead = pointer(true)
	}
	for _, other := range marked {
		if sameLine(at, other) {
			at = other
		}
	}
	gutter := draw.Join(lead, draw.Textf(draw.Accent, "%*d ", digits(len(lines)), at.Line))
	rows := s.theme.Respell(highlight(text)).Fold(room.width - gutter.Width())
	cursor := 0
	for left := at.Column - 1; cursor < len(rows)-1; cursor++ {
		if left -= len([]rune(rows[cursor].String())); left < 0 {
			break
		}
	}
	first, end := window(cursor, len(rows), room.height)
	rows = rows[first:end]
	for i := range rows {
		rows[i] = draw.Join(gutter, rows[i])
		gutter = draw.Space(gutter.Width())
	}
	return rows
}

// statementAt returns a line of the grammar, and the indented ones that follow it.
func statementAt(files []trace.File, at trace.Location) (lines []string) {
	i := slices.IndexFunc(files, func(f trace.File) bool { return f.Name == at.File })
	if i < 0 || at.Line == 0 {
		return nil
	}
	for _, line := range strings.Split(files[i].Text, "\n")[at.Line-1:] {
		if lines != nil && strings.TrimLeft(line, " \t") == line {
			break
		}
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}
