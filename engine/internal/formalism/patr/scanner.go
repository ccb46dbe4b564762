package patr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A scanner steps through one file, and always stands at a token or at the end.
type scanner struct {
	file     *source.File
	problems *source.Problems
	// at is the offset of the next token, and end that after the last.
	at, end int
	// failed is set from an error to the end of its statement, so that every loop ends.
	failed bool
	// comments has the characters that begin one anywhere in a line.
	comments string
	depth    int
}

// barComment shows that a file has chosen the bar for its comments, as many of PC-PATR's do.
var barComment = lazy.Regexp(`(?m)^[ \t]*\|`)

func newScanner(file *source.File, problems *source.Problems) scanner {
	s := scanner{file: file, problems: problems, comments: ";"}
	if barComment.MatchString(file.Text) {
		s.comments += "|"
	}
	s.pass(0)
	return s
}

// beginsComment reports whether a line that begins with some text is a comment.
func beginsComment(text string) bool {
	return strings.ContainsAny(text[:1], ";|#%") || strings.HasPrefix(text, "//")
}

func (s *scanner) rest() string    { return s.file.Text[s.at:] }
func (s *scanner) pos() source.Pos { return s.file.Pos(s.at) }
func (s *scanner) done() bool      { return s.failed || s.rest() == "" }

// beginsLine reports whether the next token is the first of its line.
func (s *scanner) beginsLine() bool {
	return s.end == 0 || strings.Contains(s.file.Text[s.end:s.at], "\n")
}

// pass goes past some bytes, and any space and comments after them.
func (s *scanner) pass(size int) {
	s.at += size
	s.end = s.at
	for {
		s.at = len(s.file.Text) - len(strings.TrimLeftFunc(s.rest(), unicode.IsSpace))
		rest := s.rest()
		if rest == "" || !strings.Contains(s.comments, rest[:1]) && (!beginsComment(rest) || !s.beginsLine()) {
			return
		}
		s.at += len(s.file.LineAt(s.at))
	}
}

func (s *scanner) passLine() { s.pass(len(s.file.LineAt(s.at))) }

func (s *scanner) sees(mark string) bool { return !s.failed && strings.HasPrefix(s.rest(), mark) }

// accept passes the first of some marks that comes next, if any does.
func (s *scanner) accept(marks ...string) bool {
	for _, mark := range marks {
		if s.sees(mark) {
			s.pass(len(mark))
			return true
		}
	}
	return false
}

func (s *scanner) need(mark string) {
	if !s.accept(mark) {
		s.expected("'" + mark + "'")
	}
}

func (s *scanner) failAt(at source.Pos, format string, args ...any) {
	if !s.failed {
		s.failed = true
		s.problems.Add(at, format, args...)
	}
}

func (s *scanner) expected(what string) {
	if s.rest() == "" || s.beginsLine() && s.end > 0 {
		s.failAt(s.file.Pos(s.end), "expected %s here", what)
		return
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	s.failAt(s.pos(), "expected %s, found '%c'", what, r)
}

// deeper reports whether reading can go on one level down. Either way, it must come up again.
func (s *scanner) deeper() bool {
	s.depth++
	if s.depth > notation.MaxDepth {
		s.failAt(s.pos(), "this is nested more than %d levels deep", notation.MaxDepth)
	}
	return !s.failed
}

func (s *scanner) up() { s.depth-- }

// Some characters end any name. A slash ends a rule's symbol too, but not the name sg/pl.
const (
	nameEnds   = "(){}[]<>=:→"
	symbolEnds = nameEnds + "/|"
)

var quotedName = lazy.Regexp(`^(?:"[^"\n<>]+"|'[^'\n<>]+')`)

// nameLength measures the name that comes next. A full stop or a comma at its end is no
// part of it, unless a colon follows.
func (s *scanner) nameLength(ends string) int {
	rest := s.rest()
	if s.failed || strings.HasPrefix(rest, "/") {
		return 0
	}
	if s.sees(`"`) || s.sees("'") {
		if quoted := quotedName.FindString(rest); quoted != "" {
			return len(quoted)
		}
	}
	length := len(rest)
	for at, r := range rest {
		isArrow := strings.HasPrefix(rest[at:], "->") || strings.HasPrefix(rest[at:], "-->")
		if unicode.IsSpace(r) || isArrow || strings.ContainsRune(ends, r) || strings.ContainsRune(s.comments, r) {
			length = at
			break
		}
	}
	if strings.HasPrefix(rest[length:], ":") {
		return length
	}
	return len(strings.TrimRight(rest[:length], ".,"))
}

func (s *scanner) seesName() bool { return s.nameLength(nameEnds) > 0 }

// name reads one, and takes off any quotes.
func (s *scanner) name(what, ends string) notation.Name {
	length := s.nameLength(ends)
	if length == 0 {
		s.expected(what)
		return notation.Name{Pos: s.pos()}
	}
	n := notation.Name{Pos: s.pos(), Text: s.rest()[:length]}
	if quotedName.FindString(n.Text) == n.Text {
		n.Text = n.Text[1 : length-1]
	}
	s.pass(length)
	return n
}

// acceptWord passes a name in any letter case, if that comes next.
func (s *scanner) acceptWord(word string) bool {
	if !strings.EqualFold(s.rest()[:s.nameLength(nameEnds)], word) {
		return false
	}
	s.pass(len(word))
	return true
}

// restOfLine reads up to the end of the line that the last token stands on, or to a comment.
func (s *scanner) restOfLine() notation.Name {
	n := notation.Name{Pos: s.pos()}
	if !s.beginsLine() {
		line := s.file.LineAt(s.at)
		if end := strings.IndexAny(line, s.comments); end >= 0 {
			line = line[:end]
		}
		n.Text = strings.TrimSpace(line)
		s.pass(len(n.Text))
	}
	return n
}
