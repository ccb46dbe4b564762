package notation

import (
	"regexp"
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
	// indent is that of the statement being read, and hasKeyword says whether
	// it began with one of the statements.
	indent     int
	hasKeyword bool
	statements map[string]func(*parser)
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
	for ; !s.failed && s.at < len(s.text); s.at++ { // the common case, without decoding
		if c := s.text[s.at]; c >= utf8.RuneSelf || c == '-' || c == endOfLine || !in(rune(c)) {
			break
		}
	}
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
			if s.brackets > 0 {
				s.at++
			} else if next, continues := s.continuation(); continues {
				s.at = next
			} else {
				return
			}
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

// skipBlank passes all that stands between two statements.
func (s *scanner) skipBlank() {
	s.indent, s.hasKeyword = len(s.text), false
	for more := true; more; more = s.accept("\n") {
		s.skipSpace()
	}
}

// column counts the bytes before the scanner on its line.
func (s *scanner) column() int { return s.at - (strings.LastIndexByte(s.text[:s.at], '\n') + 1) }

// statementMark is in every statement that has no keyword.
var statementMark = regexp.MustCompile(`->|→|=>|⇒|::|^:-`)

// continuation finds the next line that is not blank or a comment, and reports
// whether it goes on with this statement. It does if it is indented further,
// unless it could be a rule of NLTK's, whose lines may have any indent.
func (s *scanner) continuation() (offset int, continues bool) {
	if s.indent == len(s.text) {
		return 0, false
	}
	for offset = s.at + 1; offset < len(s.text); {
		line := s.file.LineAt(offset)
		text := strings.TrimLeftFunc(line, unicode.IsSpace)
		if text == "" || text[0] == '#' {
			offset += len(line) + 1
			continue
		}
		indent := len(line) - len(text)
		if text[0] == '|' || strings.HasPrefix(text, "->") || strings.HasPrefix(text, "→") {
			return offset + indent, true
		}
		if indent <= s.indent || text[0] == '%' {
			return 0, false
		}
		alone := statementMark.MatchString(text) || strings.HasSuffix(strings.TrimSpace(text), `\`)
		return offset + indent, s.hasKeyword || !alone && s.statements[keyword(text)] == nil
	}
	return 0, false
}

// startsComment tells a comment inside brackets from a feature named #x.
func (s *scanner) startsComment() bool {
	rest := strings.TrimLeft(s.restOfLine(), "#")
	return rest == "" || rest[0] == ' ' || rest[0] == '\t'
}

// recover moves past the statement that has failed: past the line of the
// error and those that continue it.
func (s *scanner) recover() {
	s.hasKeyword = s.hasKeyword || s.brackets > 0
	for {
		line := s.restOfLine()
		s.at += len(line)
		if next, continues := s.continuation(); continues {
			s.at = next
		} else if s.at < len(s.text) && strings.HasSuffix(strings.TrimSpace(line), `\`) {
			s.at++
		} else {
			break
		}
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
	return isSymbolRune(r) || !unicode.IsSpace(r) && !strings.ContainsRune(`()<>"'=[],`, r)
}
