package source

import "strings"

// A replacement puts a text in the place of a stretch of a file.
type replacement struct {
	from, to int
	text     string
}

// inHost returns the replacement that has the same effect on an excerpt from its host.
func (f *File) inHost(r replacement) replacement {
	out := replacement{from: f.hostStart(r.from), text: r.text}
	escape := f.runAt(r.from).escape
	switch {
	case r.from < r.to:
		out.to = max(out.from, f.hostEnd(r.to))
	case r.from > 0 && f.Text[r.from-1] != '\n': // what is inserted joins the text before it
		out.from = f.hostEnd(r.from)
		out.to = out.from
		escape = f.runAt(r.from - 1).escape
	default:
		out.to = out.from
	}
	if escape != nil {
		out.text = escape(r.text)
	}
	return out
}

// EditLine says how the user's own file changes if a text takes the place of so many
// bytes at a place: the whole lines before and after, and the number of the first.
func (s *Set) EditLine(at Pos, length int, text string) (file string, line int, before, after string) {
	f, offset := s.Find(at)
	r := replacement{from: offset, to: min(offset+length, len(f.Text)), text: text}
	for ; f.host != nil; f = f.host {
		r = f.inHost(r)
	}
	line, start := f.line(r.from)
	rest := f.LineAt(r.to)
	return f.Name, line, f.Text[start:r.to] + rest, f.Text[start:r.from] + r.text + rest
}

// LineAfter is EditLine for a new line, after that of a place and with its indent.
func (s *Set) LineAfter(at Pos, text string) (file string, line int, before, after string) {
	f, offset := s.Find(at)
	_, start := f.line(offset)
	whole := f.LineAt(start)
	indent := whole[:len(whole)-len(strings.TrimLeft(whole, " \t"))]
	return s.EditLine(f.Pos(start+len(whole)), 0, "\n"+indent+text)
}
