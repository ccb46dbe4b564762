package lsp

import (
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"edgewise/trace"
)

// A text is a document as the editor has it, and never changes. The engine reads the
// same lines, but without a byte-order mark and in NFC, and it counts characters where
// the editor counts UTF-16 code units.
type text struct {
	content string

	once   sync.Once
	starts []int // of the lines
}

func newText(content string) *text { return &text{content: content} }

const byteOrderMark = "\ufeff"

func (t *text) lineStarts() []int {
	t.once.Do(func() {
		t.starts = []int{0}
		for i := range len(t.content) {
			if c := t.content[i]; c == '\n' || c == '\r' && !strings.HasPrefix(t.content[i:], "\r\n") {
				t.starts = append(t.starts, i+1)
			}
		}
	})
	return t.starts
}

// line returns one without its end, or "" if there is none of that number.
func (t *text) line(number int) string {
	if number < 0 || number >= len(t.lineStarts()) {
		return ""
	}
	rest := t.content[t.starts[number]:]
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		return rest[:end]
	}
	return rest
}

// lineEnd returns the one that the text uses.
func (t *text) lineEnd() string {
	if starts := t.lineStarts(); len(starts) > 1 {
		return t.content[len(t.line(0)):starts[1]]
	}
	return "\n"
}

func units(s string) (count int) {
	for _, r := range s {
		count += utf16.RuneLen(r)
	}
	return count
}

// before returns what stands before a position in its line.
func (t *text) before(p position) string {
	line, count := t.line(p.Line), 0
	for offset, r := range line {
		if count >= p.Character {
			return line[:offset]
		}
		count += utf16.RuneLen(r)
	}
	return line
}

// offset takes a position beyond the end of its line, or of the text, for that end.
func (t *text) offset(p position) int {
	if p.Line >= len(t.lineStarts()) {
		return len(t.content)
	}
	return t.starts[max(0, p.Line)] + len(t.before(p))
}

// changed returns the text after a change.
func (t *text) changed(c change) *text {
	if c.Range == nil {
		return newText(c.Text)
	}
	from := t.offset(c.Range.Start)
	return newText(t.content[:from] + c.Text + t.content[max(from, t.offset(c.Range.End)):])
}

// asRead returns a line, or its beginning, as the engine reads it.
func asRead(line string) string { return norm.NFC.String(strings.TrimPrefix(line, byteOrderMark)) }

// location gives a position as the engine would, but for the file's name.
func (t *text) location(p position) trace.Location {
	return trace.Location{Line: p.Line + 1, Column: utf8.RuneCountInString(asRead(t.before(p))) + 1}
}

// position is the inverse of location.
func (t *text) position(at trace.Location) position {
	number := max(0, at.Line-1)
	line := t.line(number)
	rest := strings.TrimPrefix(line, byteOrderMark)
	for column := 1; column < at.Column && rest != ""; {
		end := norm.NFC.NextBoundaryInString(rest, true)
		column += utf8.RuneCountInString(norm.NFC.String(rest[:end]))
		rest = rest[end:]
	}
	return position{number, units(line[:len(line)-len(rest)])}
}

// toLineEnd returns the range from a position to the end of its line.
func (t *text) toLineEnd(p position) textRange {
	return textRange{p, position{p.Line, units(t.line(p.Line))}}
}
