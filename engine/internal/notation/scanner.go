package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A scanner steps through the characters of one file.
type scanner struct {
	file *source.File
	text string
	// At is the offset of the next character.
	At       int
	problems *source.Problems
	// Failed is set from an error to the end of its statement. While it is,
	// the scanner seems to be at the end of the line, so that every loop ends.
	Failed bool
	// brackets counts those that are open. Inside them a line end is a space.
	brackets int
	// indent is that of the statement being read, and hasKeyword says whether
	// it began with one of the statements.
	indent     int
	hasKeyword bool
	statements Statements
	names      *oddNames
}

// EndOfLine is what Peek gives at the end of a line or file, and after an error.
const EndOfLine = '\n'

// File returns the file that is being read.
func (s *scanner) File() *source.File { return s.file }

// Pos returns the place of the next character.
func (s *scanner) Pos() source.Pos { return s.file.Pos(s.At) }

// FailAt reports an error at an offset, unless the statement has one already.
func (s *scanner) FailAt(offset int, format string, args ...any) {
	if !s.Failed {
		s.Failed = true
		s.At = offset
		s.problems.Add(s.Pos(), format, args...)
	}
}

// Fail reports an error at the next character.
func (s *scanner) Fail(format string, args ...any) { s.FailAt(s.At, format, args...) }

// Expected reports that something else should stand here.
func (s *scanner) Expected(what string) {
	if s.Peek() == EndOfLine {
		s.Fail("the line ends where %s should follow", what)
	} else {
		s.Fail("expected %s, found '%c'", what, s.Peek())
	}
}

// Peek returns the next character.
func (s *scanner) Peek() rune {
	if s.Failed || s.At >= len(s.text) {
		return EndOfLine
	}
	if c := s.text[s.At]; c < utf8.RuneSelf {
		return rune(c)
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.At:])
	return r
}

// Sees reports whether a mark comes next.
func (s *scanner) Sees(mark string) bool { return !s.Failed && strings.HasPrefix(s.text[s.At:], mark) }

// Accept passes a mark, if that comes next.
func (s *scanner) Accept(mark string) bool {
	if !s.Sees(mark) {
		return false
	}
	s.At += len(mark)
	return true
}

// SeesArrow reports whether a rule's arrow comes next.
func (s *scanner) SeesArrow() bool { return s.Sees("->") || s.Sees("→") }

// AcceptArrow passes a rule's arrow, if that comes next.
func (s *scanner) AcceptArrow() bool { return s.Accept("->") || s.Accept("→") }

// Take returns the characters from here on for which in is true. It stops
// before an arrow.
func (s *scanner) Take(in func(rune) bool) string {
	start := s.At
	for ; !s.Failed && s.At < len(s.text); s.At++ { // the common case, without decoding
		if c := s.text[s.At]; c >= utf8.RuneSelf || c == '-' || c == EndOfLine || !in(rune(c)) {
			break
		}
	}
	for r := s.Peek(); r != EndOfLine && in(r) && (r != '-' && r != '→' || !s.SeesArrow()); r = s.Peek() {
		s.At += utf8.RuneLen(r)
	}
	return s.text[start:s.At]
}

// RestOfLine returns the text up to the end of the line.
func (s *scanner) RestOfLine() string { return s.file.LineAt(s.At) }

// Rest returns all the text that is still to be read.
func (s *scanner) Rest() string { return s.text[s.At:] }

// PeekAfter returns the character that follows a mark, which must come next.
func (s *scanner) PeekAfter(mark string) rune {
	look := *s
	look.At += len(mark)
	return look.Peek()
}

// Offset is the inverse of Pos.
func (s *scanner) Offset(pos source.Pos) int { return int(pos - s.file.Pos(0)) }

// SkipSpace passes spaces, comments, and the line ends that end no statement.
func (s *scanner) SkipSpace() {
	for !s.Failed && s.At < len(s.text) {
		switch r := s.Peek(); {
		case r == ' ':
			s.At++
		case r == EndOfLine:
			if s.brackets > 0 {
				s.At++
			} else if next, continues := s.continuation(); continues {
				s.At = next
			} else {
				return
			}
		case r == '#' && s.startsComment():
			s.At += len(s.RestOfLine())
		case r == '\\' && strings.TrimSpace(s.RestOfLine()) == `\`:
			s.At = min(s.At+len(s.RestOfLine())+1, len(s.text))
		case isBlank(r):
			s.At += utf8.RuneLen(r)
		default:
			return
		}
	}
}

// skipBlank passes all that stands between two statements.
func (s *scanner) skipBlank() {
	s.indent = len(s.text)
	s.hasKeyword = false
	for more := true; more; more = s.Accept("\n") {
		s.SkipSpace()
	}
}

// column counts the bytes before the scanner on its line.
func (s *scanner) column() int { return s.At - (strings.LastIndexByte(s.text[:s.At], '\n') + 1) }

// statementMark is in every statement that has no keyword.
var statementMark = lazy.Regexp(`->|→|=>|⇒|::|^:-`)

// markAsWord matches an entry for a word that is a bar or an arrow.
var markAsWord = lazy.Regexp(`^(\|+|->|→)\s*([-=]+>|⇒)`)

// continuation finds the next line that is not blank or a comment, and reports
// whether it goes on with this statement. It does if it is indented further,
// unless it could be a rule of NLTK's, whose lines may have any indent.
func (s *scanner) continuation() (offset int, continues bool) {
	if s.indent == len(s.text) {
		return 0, false
	}
	for offset = s.At + 1; offset < len(s.text); {
		if isWordByte[s.text[offset]] { // as nearly every line of a large grammar begins
			return 0, false
		}
		line := s.file.LineAt(offset)
		text := strings.TrimLeftFunc(line, unicode.IsSpace)
		if text == "" || text[0] == '#' && (s.names.defined == nil || !s.names.defined[strings.Fields(text)[0]]) {
			offset += len(line) + 1
			continue
		}
		indent := len(line) - len(text)
		if text[0] == '|' || strings.HasPrefix(text, "->") || strings.HasPrefix(text, "→") {
			return offset + indent, !markAsWord.MatchString(text)
		}
		if indent <= s.indent || text[0] == '%' || text[0] == '#' {
			return 0, false
		}
		alone := statementMark.MatchString(text) || strings.HasSuffix(strings.TrimSpace(text), `\`)
		return offset + indent, s.hasKeyword || !alone && (s.statements[keyword(text)] == nil || keyword(text) == onKeyword)
	}
	return 0, false
}

// startsComment tells a comment from a category named #, and inside brackets from a
// feature named #x.
func (s *scanner) startsComment() bool {
	if s.brackets == 0 && s.indent == len(s.text) { // between statements
		return s.seesOddName() == "" || !hashPattern.MatchString(strings.TrimSpace(s.RestOfLine()))
	}
	if s.brackets == 0 {
		return s.seesOddName() == ""
	}
	rest := strings.TrimLeft(s.RestOfLine(), "#")
	return rest == "" || rest[0] == ' ' || rest[0] == '\t'
}

// recover moves past the statement that has failed: past the line of the
// error and those that continue it.
func (s *scanner) recover() {
	s.hasKeyword = s.hasKeyword || s.brackets > 0
	for {
		line := s.RestOfLine()
		s.At += len(line)
		if next, continues := s.continuation(); continues {
			s.At = next
		} else if s.At < len(s.text) && strings.HasSuffix(strings.TrimSpace(line), `\`) {
			s.At++
		} else {
			break
		}
	}
	s.Failed = false
	s.brackets = 0
}

// IsWordRune reports whether a name can begin with a character.
func IsWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return isWordByte[byte(r)]
	}
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
}

// isWordByte is IsWordRune for ASCII, and false for any other byte.
var isWordByte = func() (table [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		table[c] = c == '_' || unicode.IsLetter(c) || IsDigit(c)
	}
	return table
}()

// plainNameLength counts the ASCII characters of a name that a text begins with.
func plainNameLength(text string) int {
	for i := range len(text) {
		if !isWordByte[text[i]] {
			return i
		}
	}
	return len(text)
}

// isBlank is true of the spaces that have no width too.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// IsDigit reports whether a character is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsSymbolRune reports whether a name can go on with a character.
func IsSymbolRune(r rune) bool { return IsWordRune(r) || r == '-' }

// isCategoryRune allows the marks that treebank tools put in category names.
func isCategoryRune(r rune) bool {
	return IsSymbolRune(r) || r == '^' || r == '<' || r == '>' || r == '$'
}

func isFeatureRune(r rune) bool {
	return IsSymbolRune(r) || !unicode.IsSpace(r) && !strings.ContainsRune(`()<>"'=[],`, r)
}
