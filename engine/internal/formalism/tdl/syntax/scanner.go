package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/source"
)

// A scanner moves through a file. Between tokens it rests at the start of the next.
type scanner struct {
	file     *source.File
	text     string
	at       int
	problems *source.Problems
	// last is the offset after the token before.
	last int
}

// endsName says which ASCII characters cannot be part of a name.
var endsName = func() (table [utf8.RuneSelf]bool) {
	for _, c := range " \t\n\r\f\v!\"#$%&'(),./:;<=>[]^|" {
		table[c] = true
	}
	return table
}()

func (s *scanner) pos() source.Pos { return s.file.Pos(s.at) }
func (s *scanner) atEnd() bool     { return s.at >= len(s.text) }

// peek returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	if s.atEnd() {
		return 0
	}
	return s.text[s.at]
}

func (s *scanner) sees(mark string) bool { return strings.HasPrefix(s.text[s.at:], mark) }

// take moves past a mark, if it is next.
func (s *scanner) take(mark string) bool {
	if !s.sees(mark) {
		return false
	}
	s.advance(len(mark))
	return true
}

// advance moves past a token and the spacing after it.
func (s *scanner) advance(length int) {
	s.at += length
	s.last = s.at
	s.skipSpacing()
}

func (s *scanner) skipSpacing() {
	for !s.atEnd() {
		switch c := s.text[s.at]; {
		case c <= ' ':
			s.at++
		case c == ';':
			s.at += len(s.file.LineAt(s.at))
		case c == '#' && s.sees("#|"):
			s.skipBlockComment()
		case c < utf8.RuneSelf:
			return
		default:
			r, size := utf8.DecodeRuneInString(s.text[s.at:])
			if !unicode.IsSpace(r) {
				return
			}
			s.at += size
		}
	}
}

// skipBlockComment lets comments nest, as ACE does, unless that leaves this one
// open. It then ends at the first |#, as in the LKB.
func (s *scanner) skipBlockComment() {
	start, depth := s.at, 0
	for !s.atEnd() {
		switch {
		case s.sees("#|"):
			depth++
			s.at += len("#|")
		case s.sees("|#"):
			depth--
			s.at += len("|#")
		default:
			s.at++
		}
		if depth == 0 {
			return
		}
	}
	inside := start + len("#|")
	if length := strings.Index(s.text[inside:], "|#"); length >= 0 {
		s.at = inside + length + len("|#")
		return
	}
	s.problems.Add(s.file.Pos(start), "this comment is never closed; end it with |#")
}

// nameEnd returns the offset after the name that starts at an offset.
func (s *scanner) nameEnd(at int) int {
	for at < len(s.text) {
		if c := s.text[at]; c < utf8.RuneSelf {
			if endsName[c] || c < ' ' {
				break
			}
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(s.text[at:])
		if unicode.IsSpace(r) {
			break
		}
		at += size
	}
	return at
}

func (s *scanner) seesName() bool { return s.nameEnd(s.at) > s.at }

// name reads a name as it is written. It is empty if something else is next.
func (s *scanner) name() string {
	name := s.text[s.at:s.nameEnd(s.at)]
	if name != "" {
		s.advance(len(name))
	}
	return name
}

// quoted reads the text from an opening mark to the next closing mark that has no
// backslash before it, and reports whether there is one.
func (s *scanner) quoted(opening, closing string) (string, bool) {
	start := s.at + len(opening)
	for at := start; at < len(s.text); at++ {
		if s.text[at] == '\\' {
			at++
		} else if s.text[at] == closing[0] && strings.HasPrefix(s.text[at:], closing) {
			s.advance(at + len(closing) - s.at)
			return s.text[start:at], true
		}
	}
	return "", false
}

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

// statements are the words that begin something other than a definition.
var statements = []string{":begin", ":end", ":include", "%(letter-set", "%(wild-card"}

func (s *scanner) seesWord(word string) bool {
	return len(s.text)-s.at >= len(word) && strings.EqualFold(s.text[s.at:s.at+len(word)], word)
}

// seesStatement reports whether a definition or another statement begins here.
func (s *scanner) seesStatement() bool {
	if end := s.nameEnd(s.at); end > s.at {
		rest := strings.TrimLeft(s.text[end:], " \t\n")
		return strings.HasPrefix(rest, ":=") || strings.HasPrefix(rest, ":+") || strings.HasPrefix(rest, ":<")
	}
	for _, word := range statements {
		if s.seesWord(word) {
			return true
		}
	}
	return false
}

// skipToStatement moves to the next statement that begins a line.
func (s *scanner) skipToStatement() {
	for !s.atEnd() {
		s.at += len(s.file.LineAt(s.at))
		s.skipSpacing()
		if s.seesStatement() {
			return
		}
	}
}

// found names what is next, for an error.
func (s *scanner) found() string {
	if s.atEnd() {
		return "the end of the file"
	}
	_, size := utf8.DecodeRuneInString(s.text[s.at:])
	return "'" + s.text[s.at:max(s.nameEnd(s.at), s.at+size)] + "'"
}
