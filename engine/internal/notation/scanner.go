package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/source"
)

// A scanner steps through the characters of one file.
type scanner struct {
	file     *source.File
	text     string
	at       int
	problems *source.Problems
	// failed is set from an error to the end of its statement. While it is,
	// the scanner seems to be at the end of the line, so that every loop ends.
	failed bool
	// brackets counts those that are open. Inside them a line end is a space.
	brackets int
}

const endOfLine = '\n'

func (s *scanner) pos() source.Pos { return s.file.Pos(s.at) }

func (s *scanner) failAt(offset int, format string, args ...any) {
	if !s.failed {
		s.failed, s.at = true, offset
		s.problems.Add(s.pos(), format, args...)
	}
}

func (s *scanner) fail(format string, args ...any) { s.failAt(s.at, format, args...) }

// expected reports that something else should stand here.
func (s *scanner) expected(what string) {
	if s.peek() == endOfLine {
		s.fail("the line ends where %s should follow", what)
	} else {
		s.fail("expected %s, found '%c'", what, s.peek())
	}
}

func (s *scanner) peek() rune {
	if s.failed || s.at >= len(s.text) {
		return endOfLine
	}
	if c := s.text[s.at]; c < utf8.RuneSelf {
		return rune(c)
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.at:])
	return r
}

func (s *scanner) sees(mark string) bool { return !s.failed && strings.HasPrefix(s.text[s.at:], mark) }

func (s *scanner) accept(mark string) bool {
	if !s.sees(mark) {
		return false
	}
	s.at += len(mark)
	return true
}

func (s *scanner) seesArrow() bool   { return s.sees("->") || s.sees("→") }
func (s *scanner) acceptArrow() bool { return s.accept("->") || s.accept("→") }

// take returns the characters from here on for which in is true. It stops
// before an arrow.
func (s *scanner) take(in func(rune) bool) string {
	start := s.at
	for r := s.peek(); r != endOfLine && in(r) && (r != '-' && r != '→' || !s.seesArrow()); r = s.peek() {
		s.at += utf8.RuneLen(r)
	}
	return s.text[start:s.at]
}

func (s *scanner) restOfLine() string { return s.file.LineAt(s.at) }

// skipSpace passes spaces, comments, and the line ends that end no statement.
func (s *scanner) skipSpace() {
	for !s.failed && s.at < len(s.text) {
		switch r := s.peek(); {
		case r == ' ':
			s.at++
		case r == endOfLine:
			if s.brackets == 0 {
				return
			}
			s.at++
		case r == '#' && (s.brackets == 0 || s.startsComment()):
			s.at += len(s.restOfLine())
		case r == '\\' && strings.TrimSpace(s.restOfLine()) == `\`:
			s.at = min(s.at+len(s.restOfLine())+1, len(s.text))
		case unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff':
			s.at += utf8.RuneLen(r)
		default:
			return
		}
	}
}

// startsComment tells a comment inside brackets from a feature named #x.
func (s *scanner) startsComment() bool {
	rest := strings.TrimLeft(s.restOfLine(), "#")
	return rest == "" || rest[0] == ' ' || rest[0] == '\t'
}

// recover moves past the statement that began at start and has failed: past
// the line of the error, its continuations, and lines indented under it.
func (s *scanner) recover(start int) {
	indent := start - (strings.LastIndexByte(s.text[:start], '\n') + 1)
	for {
		line := s.restOfLine()
		s.at += len(line)
		if s.at == len(s.text) {
			break
		}
		next := s.file.LineAt(s.at + 1)
		trimmed := strings.TrimLeft(next, " \t")
		indented := len(next)-len(trimmed) > indent && (s.brackets > 0 || !strings.Contains(next, "->"))
		if !indented && !strings.HasSuffix(strings.TrimSpace(line), `\`) {
			break
		}
		s.at++
	}
	s.failed, s.brackets = false, 0
}

func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
	}
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSymbolRune(r rune) bool { return isWordRune(r) || r == '-' }

// isCategoryRune allows the marks that treebank tools put in category names.
func isCategoryRune(r rune) bool { return isSymbolRune(r) || r == '^' || r == '<' || r == '>' }

func isFeatureRune(r rune) bool {
	return isWordRune(r) || !unicode.IsSpace(r) && !strings.ContainsRune(`()<>"'-=[],`, r)
}
