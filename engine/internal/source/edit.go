package source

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

// InOwn says how to put a text between two places of one file, in the file as the user
// has it: between which offsets, and with what escapes.
func (s *Set) InOwn(from, to Pos, text string) (own *File, start, end int, escaped string) {
	f, offset := s.Find(from)
	r := replacement{from: offset, to: min(offset+int(to-from), len(f.Text)), text: text}
	for ; f.host != nil; f = f.host {
		r = f.inHost(r)
	}
	return f, r.from, r.to, r.text
}
