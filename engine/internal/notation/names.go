package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/internal/lazy"
)

// Treebanks name categories with marks that mean something else to us, as in ",", "''" and
// "S|<VP-.>", and X-bar theory has N'. A file gets such names by having rules for them: so
// it is first searched for its left sides, and no other grammar is read differently.

// oddNames is what the left sides of a grammar say about its names.
type oddNames struct {
	// defined has those that are not ordinary.
	defined map[string]bool
	// primed is true if one ends in a prime.
	primed bool
	// printed is true under the heading with which NLTK prints a grammar. Any field of a
	// rule is then a name, and words have Python's escapes.
	printed bool
}

var (
	headingPattern = lazy.Regexp(strings.ReplaceAll(`^Grammar with \d+ productions \(start state = (.+)\) *$`, " ", `[\s\pZ]`))
	primedPattern  = lazy.Regexp(`^[^'"‘’“\[#{=]*[\pL\pN]['’]+(\[.*\])?(/\S+)?\s*(->|→)`)
	// hashPattern matches a rule for the tag #, which would otherwise be a comment.
	hashPattern = lazy.Regexp(`^#\S* -> ('[^\pL\pN\s]+'|#\S*)( \[[-+.\de]+\])?$`)
)

// survey notes the names of a file's left sides.
func (p *Parser) survey() {
	names := p.names
	mayCall := strings.Contains(p.text, "template") || strings.Contains(p.text, "include")
	var hashes []string
	inside := len(p.text) // lines that are indented further continue a keyword's statement
	for line := range strings.Lines(p.text) {
		text := strings.TrimLeftFunc(line, unicode.IsSpace)
		indent := len(line) - len(text)
		text = strings.TrimSpace(text)
		if text == "" || indent > inside || isPlainRule(text) && inside == len(p.text) {
			continue
		}
		if text[0] == '#' {
			if strings.Contains(text, " -> ") && hashPattern.MatchString(text) {
				hashes = append(hashes, strings.Fields(text)[0])
			}
			continue
		}
		fields := strings.Fields(text)
		inside = len(p.text)
		if p.statements[keyword(text)] != nil {
			inside = indent
		}
		names.primed = names.primed || primedPattern.MatchString(text)
		isRule := len(fields) > 1 && (fields[1] == "->" || fields[1] == "→")
		if isRule && IsOddName(fields[0]) && (fields[0][0] != '@' || !mayCall) {
			names.define(fields[0])
		}
		names.printed = names.printed || headingPattern.MatchString(text)
	}
	p.defineHashes(hashes)
}

// defineHashes takes some comments for rules, if the grammar has other tags of a treebank.
func (p *Parser) defineHashes(hashes []string) {
	for _, name := range hashes {
		if p.names.printed || len(p.names.defined) > 0 || strings.Contains(p.text, "$ -> ") {
			p.names.define(name)
		}
	}
}

func (n *oddNames) define(name string) {
	if n.defined == nil {
		n.defined = map[string]bool{}
	}
	n.defined[name] = true
}

// isPlainRule reports, at little cost, that a line begins with an ordinary name and an arrow.
func isPlainRule(text string) bool {
	end := plainNameLength(text)
	return end > 0 && strings.HasPrefix(text[end:], " ->")
}

// IsOrdinaryName reports whether a text is a category's name in any grammar.
func IsOrdinaryName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return (IsWordRune(first) || first == '/') && !strings.Contains(text, "->") &&
		!strings.ContainsFunc(text, func(r rune) bool { return !isCategoryRune(r) && r != '/' })
}

// IsOddName reports whether a text is a category's name only in a grammar with a rule for it.
func IsOddName(text string) bool {
	if text == "" || IsOrdinaryName(text) || strings.ContainsFunc(text, isBlank) {
		return false
	}
	if strings.HasPrefix(text, "''") {
		return !strings.Contains(text[2:], "'") || strings.Contains(text, "<")
	}
	if text == "?" || text == "$(" || text == "$[" { // the last two are tags of German treebanks
		return true
	}
	// What stands in angle brackets is a list of other names.
	outside, _, _ := strings.Cut(text, "<")
	first, _ := utf8.DecodeRuneInString(text)
	hasNotation := strings.ContainsAny(outside, "[]()&→") || strings.Contains(outside, "->") || strings.Contains(outside, "/?")
	return closingQuotes(first) == "" && !strings.ContainsRune(`|%\?`, first) && !hasNotation && !primedName.MatchString(text)
}

var primedName = lazy.Regexp(`^[\pL\pN_/^-]+(['’′]+[\pL\pN_/^-]*)+$`)

// field returns the text up to the next space.
func (s *scanner) field() string {
	rest := s.text[s.At:]
	if end := strings.IndexFunc(rest, unicode.IsSpace); end >= 0 {
		return rest[:end]
	}
	return rest
}

// seesOddName returns the name that comes next, if it is no ordinary one.
func (s *scanner) seesOddName() string {
	if s.Failed || s.brackets > 0 || s.names.defined == nil && !s.names.printed {
		return ""
	}
	field := s.field()
	if s.names.defined[field] {
		return field
	}
	for _, mark := range []string{"[", "|"} {
		if name, _, _ := strings.Cut(field, mark); s.names.defined[name] {
			return name
		}
	}
	isChoice := strings.Contains(strings.ReplaceAll(field, "|<", ""), "|")
	if s.names.printed && IsOddName(field) && !isChoice && field[0] != '#' && !strings.HasPrefix(field, "u'") {
		return field
	}
	return ""
}

// primes reads those that follow a name, and spells them in one way.
func (s *scanner) primes() string {
	start := s.At
	marks := s.Take(func(r rune) bool { return r == '′' || s.names.primed && (r == '\'' || r == '’') })
	if marks != "" && IsWordRune(s.Peek()) { // the last is a quote
		s.At = start
		return ""
	}
	return strings.Repeat("'", utf8.RuneCountInString(marks))
}

// heading reads the line with which NLTK prints a grammar, if that comes next.
func (p *Parser) heading() bool {
	if !p.names.printed || !p.Sees("Grammar") {
		return false
	}
	line := p.RestOfLine()
	match := headingPattern.FindStringSubmatchIndex(line)
	if match == nil {
		return false
	}
	whole, end := p.text, p.At+len(line)
	p.text = whole[:p.At+match[3]]
	p.At += match[2]
	p.Grammar.Starts = []Value{p.Category()}
	p.text = whole
	if !p.Failed {
		p.At = end
	}
	return true
}
