package trace

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Query picks out steps or edges. It is a list of terms that must all hold,
// such as "unify fail AGR.NUM=pl", and may use or, not and brackets.
// QueryTerms lists the terms.
type Query struct {
	text string
	root condition
}

// String returns the query as it was typed.
func (q *Query) String() string { return q.text }

// A QueryError says what is wrong with a query.
type QueryError struct {
	// Column counts characters, from 1.
	Column  int
	Message string
}

func (e *QueryError) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Message) }

// A condition is a part of a query, not yet tied to a recording.
type condition func(*Matcher) test

// A test says whether step n passes.
type test func(n int, s *Step) bool

// A Matcher is a query tied to a recording.
type Matcher struct {
	r    Recording
	test test
	step Step // scratch
}

// On ties the query to a recording.
func (q *Query) On(r Recording) *Matcher {
	m := &Matcher{r: r}
	m.test = q.root(m)
	return m
}

// Step reports whether step n matches.
func (m *Matcher) Step(n int) bool {
	m.step = m.r.Step(n)
	return m.test(n, &m.step)
}

// Edge reports whether an edge matches, as the step that added it would.
func (m *Matcher) Edge(id EdgeID) bool {
	e := m.r.Edge(id)
	m.step = Step{Kind: Add, Rule: e.Rule, Edge: id, Span: e.Span}
	return m.test(e.Added, &m.step)
}

// Direction is Forward or Backward in time.
type Direction int

// The directions.
const (
	Forward  Direction = 1
	Backward Direction = -1
)

// Seek returns the first step after from, in the given direction, that
// matches. It returns 0 if there is none.
func Seek(r Recording, from int, direction Direction, matches func(n int) bool) int {
	last := r.Summary().Steps
	for n := from + int(direction); n >= 1 && n <= last; n += int(direction) {
		if matches(n) {
			return n
		}
	}
	return 0
}

// maxQueryDepth bounds the nesting of brackets and negations.
const maxQueryDepth = 500

// ParseQuery reads a query. Names are checked against the vocabulary, so that
// a typo is an error and not a search that finds nothing.
func ParseQuery(text string, known Vocabulary) (*Query, error) {
	p := queryParser{text: text, known: known}
	p.next()
	root := p.alternatives()
	if p.token != "" {
		p.fail("this ')' closes no bracket")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Query{text: strings.TrimSpace(text), root: root}, nil
}

type queryParser struct {
	text       string
	known      Vocabulary
	token      string // "" at the end
	start, end int    // of the token
	depth      int
	err        *QueryError
}

func (p *queryParser) fail(message string) {
	if p.err == nil {
		p.err = &QueryError{utf8.RuneCountInString(p.text[:p.start]) + 1, message}
	}
	p.token, p.end = "", len(p.text)
}

// next reads a bracket, a "!", or a term. A quote that opens a term or its
// value keeps spaces and brackets inside.
func (p *queryParser) next() {
	rest := strings.TrimLeftFunc(p.text[p.end:], unicode.IsSpace)
	p.start = len(p.text) - len(rest)
	length, quote := len(rest), rune(0)
scan:
	for i, r := range rest {
		switch {
		case quote != 0:
			if r == quote {
				quote = 0
			}
		case (r == '\'' || r == '"') && (i == 0 || rest[i-1] == ':' || rest[i-1] == '='):
			quote = r
		case i == 0 && strings.ContainsRune("()!", r):
			length = 1
			break scan
		case unicode.IsSpace(r) || r == '(' || r == ')':
			length = i
			break scan
		}
	}
	p.end = p.start + length
	if p.token = rest[:length]; quote != 0 {
		p.fail("this quote is never closed")
	}
}

func (p *queryParser) accept(tokens ...string) bool {
	for _, t := range tokens {
		if p.token == t {
			p.next()
			return true
		}
	}
	return false
}

func (p *queryParser) alternatives() condition {
	parts := []condition{p.conjunction()}
	for p.accept("or", "|") {
		parts = append(parts, p.conjunction())
	}
	return anyOf(parts...)
}

func (p *queryParser) conjunction() condition {
	parts := []condition{p.operand()}
	for p.token != "" && p.token != ")" && p.token != "or" && p.token != "|" {
		p.accept("and", "&")
		parts = append(parts, p.operand())
	}
	return decidedBy(false, parts)
}

func (p *queryParser) operand() condition {
	defer func() { p.depth-- }()
	if p.depth++; p.depth > maxQueryDepth {
		p.fail("the query is nested too deeply")
	}
	switch {
	case p.accept("not", "!"):
		return not(p.operand())
	case p.accept("("):
		inner := p.alternatives()
		if !p.accept(")") {
			p.fail("a '(' is still open")
		}
		return inner
	case p.token == "" || p.token == ")":
		p.fail("a term should follow, such as fail, cat:NP or NUM=pl")
		return nil
	}
	c, err := readTerm(p.token, p.known)
	if err != nil {
		p.fail(err.Error())
	}
	p.next()
	return c
}

func not(c condition) condition {
	return func(m *Matcher) test {
		inner := c(m)
		return func(n int, s *Step) bool { return !inner(n, s) }
	}
}

func anyOf(parts ...condition) condition { return decidedBy(true, parts) }

// decidedBy gives the verdict as soon as one part does, and else its opposite.
func decidedBy(verdict bool, parts []condition) condition {
	if len(parts) == 1 {
		return parts[0]
	}
	return func(m *Matcher) test {
		tests := make([]test, len(parts))
		for i, part := range parts {
			tests[i] = part(m)
		}
		return func(n int, s *Step) bool {
			for _, t := range tests {
				if t(n, s) == verdict {
					return verdict
				}
			}
			return !verdict
		}
	}
}
