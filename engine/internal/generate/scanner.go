package generate

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Scanner reads the meaning of a request, where that is a graph. After its first error it
// finds nothing more.
type Scanner struct {
	*Request
	// Marks are the characters that end a word.
	Marks string
	rest  string
	tags  map[string]*tag
	depth int
}

// A tag names a node that is mentioned more than once, perhaps before it is described.
type tag struct {
	node        *Node
	at          int
	isDescribed bool
}

// NewScanner returns one at the start of the meaning.
func NewScanner(r *Request, marks string) *Scanner {
	return &Scanner{Request: r, Marks: marks, rest: r.Meaning, tags: map[string]*tag{}}
}

// At returns the offset of what comes next.
func (s *Scanner) At() int {
	s.rest = strings.TrimLeft(s.rest, " ")
	return len(s.Meaning) - len(s.rest)
}

// Expected reports that something else comes next.
func (s *Scanner) Expected(what string) {
	if !s.HasFailed() {
		s.Fail(s.At(), "expected %s", what)
	}
	s.rest = ""
}

// IsAtEnd reports whether nothing comes next.
func (s *Scanner) IsAtEnd() bool { return s.At() == len(s.Meaning) || s.HasFailed() }

// Sees reports whether a mark comes next.
func (s *Scanner) Sees(mark string) bool { return !s.IsAtEnd() && strings.HasPrefix(s.rest, mark) }

// Takes is Sees, and goes past the mark.
func (s *Scanner) Takes(mark string) bool {
	sees := s.Sees(mark)
	if sees {
		s.rest = s.rest[len(mark):]
	}
	return sees
}

// Until calls a function for each thing before a closing mark, and takes that.
func (s *Scanner) Until(closing string, read func()) {
	const deepest = 200
	s.depth++
	for !s.Takes(closing) {
		if s.IsAtEnd() || s.depth > deepest {
			s.Expected("'" + closing + "'")
			break
		}
		read()
	}
	s.depth--
}

// Word reads up to a space or a mark, or what stands in double quotes.
func (s *Scanner) Word(what string) string {
	isQuoted := s.Sees(`"`)
	if quoted, err := strconv.QuotedPrefix(s.rest); err == nil && isQuoted {
		s.rest = s.rest[len(quoted):]
		word, _ := strconv.Unquote(quoted) // QuotedPrefix has found it sound
		return word
	}
	return s.UpTo(s.Marks+" ", what)
}

// UpTo reads at least one character, and all before any of some others.
func (s *Scanner) UpTo(ends, what string) string {
	s.At()
	end := strings.IndexAny(s.rest+ends[:1], ends)
	if end == 0 {
		s.Expected(what)
	}
	word := s.rest[:end]
	s.rest = s.rest[end:]
	return word
}

// Quote writes a word so that Word reads it, given the marks.
func Quote(word, marks string) string {
	if word == "" || strings.ContainsAny(word, marks+` "`) {
		return strconv.Quote(word)
	}
	return word
}

// Tagged returns the node with a tag, whose description follows if describes is true.
func (s *Scanner) Tagged(name string, describes bool) *Node {
	t := s.tags[name]
	if t == nil {
		t = &tag{node: NewNode(""), at: s.At()}
		s.tags[name] = t
	}
	if t.isDescribed && describes && !s.HasFailed() {
		s.Fail(s.At(), "the tag %s has a description already", name)
	}
	t.isDescribed = t.isDescribed || describes
	return t.node
}

// End reports anything that is left, and any tag that stands for nothing.
func (s *Scanner) End() {
	if !s.IsAtEnd() {
		s.Expected("the end of the meaning")
	}
	for _, name := range slices.Sorted(maps.Keys(s.tags)) {
		if t := s.tags[name]; !t.isDescribed && !s.HasFailed() {
			s.Fail(t.at, "nothing has the tag %s", name)
		}
	}
}
