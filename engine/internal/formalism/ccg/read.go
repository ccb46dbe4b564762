package ccg

import (
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// A reader reads one statement into a Syntax.
type reader struct {
	*notation.Parser
	syntax *Syntax
}

// Statements implements notation.Reader.
func (s *Syntax) Statements() notation.Statements {
	return notation.Statements{
		"combinator":     func(p *notation.Parser) { reader{p, s}.combinatorStatement() },
		"hypocategories": func(p *notation.Parser) { reader{p, s}.hypocategoriesStatement() },
		"options":        func(p *notation.Parser) { s.Options = append(s.Options, p.Names()...) },
	}
}

// ReadLine takes the declaration of the primitive categories, and every line after it.
func (s *Syntax) ReadLine(p *notation.Parser) bool {
	switch {
	case p.Operator(":-"):
		reader{p, s}.primitivesStatement()
	case s.InUse() && (!p.Sees("%") || spacedEntryPattern.MatchString(p.RestOfLine())): // else it is a directive
		reader{p, s}.lexiconStatement()
	default:
		return false
	}
	return true
}

// ReadStarts implements notation.StartReader.
func (s *Syntax) ReadStarts(p *notation.Parser) bool {
	if !s.InUse() {
		return false
	}
	s.Starts = nil
	for more := true; more; more = p.Operator(",") {
		s.Starts = append(s.Starts, reader{p, s}.slashCategory())
	}
	return true
}

// primitivesStatement reads the "S, NP[CASE], N" after ":-".
func (p reader) primitivesStatement() {
	p.Grammar.HasFeatures = true
	for more := true; more && p.Peek() != notation.EndOfLine; more = p.Operator(",") {
		primitive := notation.Group{Name: p.Name()}
		if p.Sees("[") {
			p.Bracketed("]", func() { primitive.Members = append(primitive.Members, p.Name()) }, ",")
		}
		notation.Keep(p.Parser, &p.syntax.Primitives, primitive)
	}
}

func (p reader) hypocategoriesStatement() {
	chain := []notation.Name{p.Name()}
	for p.Operator("<") {
		chain = append(chain, p.Name())
	}
	notation.Keep(p.Parser, &p.syntax.Hypocategories, chain)
}

var (
	// entryPattern finds the form, in quotes or not, and the arrow.
	entryPattern = lazy.Regexp(`^(?:'([^']+)'|"([^"]+)"|(\S+?))[\s\pZ]*([-=]+>|→|⇒)`)
	// spacedEntryPattern has the same groups, and allows a form that is like an arrow.
	spacedEntryPattern = lazy.Regexp(`^(?:'([^']+)'|"([^"]+)"|(\S+))[\s\pZ]+([-=]+>|→|⇒)`)
	familyPattern      = lazy.Regexp(`^[\pL\pN_-]+(\([^)]*\))?[\s\pZ]*::`)
)

// lexiconStatement reads "word => sign" or "Family :: category".
func (p reader) lexiconStatement() {
	if familyPattern.MatchString(p.RestOfLine()) {
		f := Family{Name: p.Name(), Parameters: p.Parameters()}
		p.Need("::")
		f.Category = p.sign().Category
		notation.Keep(p.Parser, &p.syntax.Families, f)
		return
	}
	match := spacedEntryPattern.FindStringSubmatch(p.RestOfLine())
	if match == nil || strings.Contains(match[3], "{") && entryPattern.MatchString(match[3]) {
		match = entryPattern.FindStringSubmatch(p.RestOfLine())
	}
	if match == nil {
		p.Fail(`after ':-', a line is an entry such as word => S\NP, or a family such as Det :: NP/N`)
		return
	}
	e := Entry{Name: notation.Name{Pos: p.Pos(), Text: match[1] + match[2] + match[3]}}
	p.At += len(match[0])
	p.SkipSpace()
	e.Sign = p.sign()
	e.Usage = p.usage()
	notation.Keep(p.Parser, &p.syntax.Entries, e)
}

// usage reads any of "; gloss TEXT" and "; parse-only".
func (p reader) usage() (u Usage) {
	for p.Operator(";") {
		switch {
		case p.Operator("gloss"):
			u.Gloss = p.Take(func(r rune) bool { return !strings.ContainsRune(" \t;#", r) })
		case p.Operator("parse-only"):
			u.ParseOnly = true
		default:
			p.Expected("gloss or parse-only")
		}
	}
	return u
}

// combinatorStatement reads "name (label): sign, sign => sign".
func (p reader) combinatorStatement() {
	if !p.syntax.InUse() {
		p.Fail("a combinator needs primitive categories; declare them above it, as in :- S, NP, N")
	}
	c := Combinator{Name: p.Name()}
	c.Label = c.Text
	if p.Operator("(") {
		c.Label = strings.TrimSpace(p.Take(func(r rune) bool { return r != ')' }))
		p.Need(")")
	}
	p.Need(":")
	c.Daughters = []Sign{p.sign()}
	if p.Operator(",") {
		c.Daughters = append(c.Daughters, p.sign())
	}
	if !p.Operator("=>", "⇒") {
		p.Expected("'=>'")
	}
	c.Mother = p.sign()
	c.Usage = p.usage()
	notation.Keep(p.Parser, &p.syntax.Combinators, c)
}

// A requestSyntax is the category that generation is asked for: "s-past".
type requestSyntax struct {
	Category notation.Name
	// Options are the names after hyphens.
	Options []notation.Name
}

// request reads one, and the colon after it.
func (p reader) request() (r requestSyntax) {
	word := func(what string) notation.Name {
		if !notation.IsWordRune(p.Peek()) {
			p.Expected(what)
		}
		return notation.Name{Pos: p.Pos(), Text: p.Take(notation.IsWordRune)}
	}
	p.SkipSpace()
	r.Category = word("a category and a meaning, as in s : f~a")
	for p.Accept("-") {
		r.Options = append(r.Options, word("a feature's value"))
	}
	if !p.Operator(":") {
		p.Expected("':' between the category and its meaning, as in s : f~a")
	}
	return r
}
