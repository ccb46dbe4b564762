// Package draw lays out figures and grammar source as lines of text. It knows each
// kind of trace.Figure, and no formalism. A line's parts have roles, not colours; a
// Theme colours them last, so that only what is visible costs anything.
package draw

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"edgewise/trace"
)

// A Role says what a piece of text is.
type Role uint8

// The roles.
const (
	Plain Role = iota
	Dim
	Strong
	Accent // the thing in focus
	Good
	Bad
	Category
	Feature
	Variable
	Word
	Wanting  // the edge that wants something
	Offering // the edge on offer
	Pointer  // the mark before the row that a cursor is on
	Badge    // a name on a coloured ground
	Caution  // a setting that changes the grammar
	Tick     // a failure among many
	roles

	// onBar is added to the role of text that is highlighted.
	onBar Role = 0x80
)

// RoleOf gives a figure's tone its role.
func RoleOf(tone trace.Tone) Role {
	switch tone {
	case trace.ToneGood:
		return Good
	case trace.ToneBad:
		return Bad
	case trace.ToneFirst:
		return Wanting
	case trace.ToneSecond:
		return Offering
	case trace.ToneFaint:
		return Dim
	case trace.ToneStrong:
		return Strong
	}
	return Plain
}

// A Span is a run of text with one role.
type Span struct {
	Role Role
	Text string
}

// A Line is a row of text. The methods that return one leave theirs unchanged.
type Line []Span

// Text makes a line. Whatever the text holds, it takes up one row.
func Text(role Role, text string) Line {
	if text == "" {
		return nil
	}
	return Line{{role, trace.Escape(text)}}
}

// Textf is Text with formatting.
func Textf(role Role, format string, args ...any) Line {
	return Text(role, fmt.Sprintf(format, args...))
}

// Repeat makes a line of a mark that is one column wide.
func Repeat(role Role, mark string, width int) Line {
	return Text(role, strings.Repeat(mark, max(0, width)))
}

// Space makes a blank line.
func Space(width int) Line { return Repeat(Plain, " ", width) }

// Join puts lines end to end.
func Join(lines ...Line) Line { return slices.Concat(lines...) }

// Merge makes a line of cells, joining neighbours that have the same role.
func Merge(cells []Span) Line {
	var l Line
	for _, cell := range cells {
		if last := len(l) - 1; last >= 0 && l[last].Role == cell.Role {
			l[last].Text += cell.Text
		} else {
			l = append(l, cell)
		}
	}
	return l
}

// Add appends text.
func (l Line) Add(role Role, text string) Line { return Join(l, Text(role, text)) }

// Width counts the columns that the line takes.
func (l Line) Width() int {
	width := 0
	for _, s := range l {
		width += widthOf(s.Text)
	}
	return width
}

// widthOf is quick for ASCII and the marks that drawings are made of, which are most
// of what is measured.
func widthOf(text string) int {
	const firstMark, lastMark = '\u2190', '\u2211'
	const firstLine, lastLine = '\u2500', '\u25b8'
	const firstBracket, lastBracket = '\u239b', '\u23ad'
	width := 0
	for _, r := range text {
		isNarrow := r < utf8.RuneSelf || firstMark <= r && r <= lastMark ||
			firstLine <= r && r <= lastLine || firstBracket <= r && r <= lastBracket
		if !isNarrow {
			return ansi.StringWidth(text)
		}
		width++
	}
	return width
}

// Widest returns the width of the widest line.
func Widest(lines []Line) int {
	width := 0
	for _, l := range lines {
		width = max(width, l.Width())
	}
	return width
}

// Pad fills the line with spaces up to a width.
func (l Line) Pad(width int) Line { return Join(l, Space(width-l.Width())) }

// Fit cuts the line off or fills it up, to exactly a width.
func (l Line) Fit(width int) Line { return l.Window(0, width).Pad(width) }

// Trim leaves out the spaces at the end.
func (l Line) Trim() Line { return l.Cut(0, ansi.StringWidth(strings.TrimRight(l.String(), " "))) }

// Indent moves lines to the right, in place.
func Indent(by int, lines []Line) []Line { return Beside(Space(by), lines) }

// OnBar returns the line with a highlight behind it.
func (l Line) OnBar() Line {
	out := make(Line, len(l))
	for i, s := range l {
		out[i] = Span{s.Role | onBar, s.Text}
	}
	return out
}

// IsPointedAt reports whether the line is the row of a cursor.
func (l Line) IsPointedAt() bool { return len(l) > 0 && l[0].Role == Pointer }

// As gives the whole line one role.
func (l Line) As(role Role) Line { return Text(role, l.String()) }

// String returns the bare text.
func (l Line) String() string {
	var b strings.Builder
	for _, s := range l {
		b.WriteString(s.Text)
	}
	return b.String()
}

// Cut returns the columns from one up to another. Half of a wide character
// becomes a space.
func (l Line) Cut(from, to int) Line {
	var out Line
	column := 0
	for _, s := range l {
		if column >= to {
			break
		}
		if end := column + widthOf(s.Text); column >= from && end <= to && end > column {
			out = append(out, s)
			column = end
			continue
		}
		var kept strings.Builder
		for rest := s.Text; rest != "" && column < to; {
			cluster, width := ansi.FirstGraphemeCluster(rest, ansi.GraphemeWidth)
			if column >= from && column+width <= to {
				kept.WriteString(cluster)
			} else {
				kept.WriteString(strings.Repeat(" ", max(0, min(column+width, to)-max(column, from))))
			}
			rest = rest[len(cluster):]
			column += width
		}
		if kept.Len() > 0 {
			out = append(out, Span{s.Role, kept.String()})
		}
	}
	return out
}

// Window returns width columns from a given one on, with an ellipsis at each
// end where text is left out.
func (l Line) Window(from, width int) Line {
	if width <= 0 {
		return nil
	}
	var before, after Line
	to := from + width
	if strings.TrimSpace(l.Cut(0, from).String()) != "" {
		before = Text(Dim, "…")
		from++
	}
	if l.Width() > to && strings.TrimSpace(l.Cut(to, l.Width()).String()) != "" && from < to {
		after = Text(Dim, "…")
		to--
	}
	return Join(before, l.Cut(from, to), after)
}

// Fold breaks a line into rows of at most a width, after a space or a comma
// where there is one in reach, or else after a mark within a term.
func (l Line) Fold(width int) []Line {
	width = max(width, 2)
	var rows []Line
	for l.Width() > width {
		head := ansi.Truncate(l.String(), width, "")
		if at := strings.LastIndexAny(head, " ,"); at >= len(head)/3 {
			head = head[:at+1]
		} else if at := strings.LastIndexAny(head, `~/\`); at >= len(head)/2 {
			head = head[:at+1]
		} else if at := strings.LastIndexAny(head, ".~(|/"); at >= len(head)/3 {
			head = head[:at+1]
		}
		cut := max(1, ansi.StringWidth(head))
		rows = append(rows, l.Cut(0, cut))
		l = l.Cut(cut, l.Width())
	}
	return append(rows, l)
}

// Paragraph breaks text into rows at spaces. It does not break at a hyphen, which in
// a grammar is part of a name or a sign.
func Paragraph(role Role, text string, width int) []Line {
	width = max(width, 2)
	var rows []Line
	row, used := "", 0
	for i, word := range strings.Split(trace.Escape(text), " ") {
		needs := widthOf(word)
		if i > 0 && used+1+needs <= width {
			row += " " + word
			used += 1 + needs
			continue
		}
		if i > 0 {
			rows = append(rows, Text(role, row))
		}
		pieces := Text(role, word).Fold(width)
		rows = append(rows, pieces[:len(pieces)-1]...)
		row = pieces[len(pieces)-1].String()
		used = widthOf(row)
	}
	return append(rows, Text(role, row))
}

// Mark gives a step's outcome as a sign. Only a test can be passed, so other
// steps get a sign only if they fail.
func Mark(s trace.Step) Line {
	switch {
	case s.Failed:
		return Text(Bad, "✗")
	case slices.Contains([]trace.Kind{trace.Unify, trace.LP, trace.Check, trace.Coindex, trace.Spell, trace.Result}, s.Kind):
		return Text(Good, "✓")
	}
	return nil
}

// StepKind gives a step's kind and outcome, and a space after them.
func StepKind(s trace.Step) Line {
	l := Text(Plain, s.Kind.String()+" ")
	if mark := Mark(s); mark != nil {
		l = Join(l, mark, Space(1))
	}
	return l.Pad(len("propose "))
}
