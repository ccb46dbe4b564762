package notation

import (
	"regexp"
	"strings"

	"edgewise/engine/internal/source"
)

// CCG is what a grammar says in the terms of Combinatory Categorial Grammar.
// NLTK's lexicons are a part of this.
type CCG struct {
	// Primitives have as their members the features that their labels show.
	Primitives  []Group
	Families    []Family
	Entries     []Entry
	Combinators []Combinator
	// Hypocategories has chains, each from the lowest up.
	Hypocategories [][]Name
	// Options are truth features that a goal leaves false unless it names them.
	Options []Name
	Starts  []*Category
	// Licences, which lowering finds, are the categories that a raised one may want.
	Licences []*Category
}

// InUse reports whether the grammar is categorial.
func (c *CCG) InUse() bool { return len(c.Primitives) > 0 }

// A Family is a named category.
type Family struct {
	Name
	Parameters []string
	Category   *Category
}

// Usage is what an entry or a combinator says for generation.
type Usage struct {
	Gloss     string
	ParseOnly bool
}

// An Entry gives a sign to a word, a morpheme, or several.
type Entry struct {
	Name
	Sign
	Usage
}

// A Combinator is a rule over one sign or two.
type Combinator struct {
	Name
	// Label stands under it in a derivation, such as ">B".
	Label     string
	Daughters []Sign
	Mother    Sign
	Usage
}

// primitivesStatement reads the "S, NP[CASE], N" after ":-".
func (p *parser) primitivesStatement() {
	p.grammar.HasFeatures = true
	for more := true; more && p.peek() != endOfLine; more = p.operator(",") {
		primitive := Group{Name: p.name()}
		if p.sees("[") {
			p.bracketed("]", func() { primitive.Members = append(primitive.Members, p.name()) }, ",")
		}
		keep(p, &p.grammar.CCG.Primitives, primitive)
	}
}

func (p *parser) hypocategoriesStatement() {
	chain := []Name{p.name()}
	for p.operator("<") {
		chain = append(chain, p.name())
	}
	keep(p, &p.grammar.CCG.Hypocategories, chain)
}

var (
	// entryPattern finds the form, in quotes or not, and the arrow.
	entryPattern  = regexp.MustCompile(`^(?:'([^']+)'|"([^"]+)"|(\S+?))[\s\pZ]*([-=]+>|→|⇒)`)
	familyPattern = regexp.MustCompile(`^[\pL\pN_-]+(\([^)]*\))?[\s\pZ]*::`)
)

// lexiconStatement reads "word => sign" or "Family :: category".
func (p *parser) lexiconStatement() {
	if familyPattern.MatchString(p.restOfLine()) {
		f := Family{Name: p.name(), Parameters: p.parameters()}
		p.need("::")
		f.Category = p.sign().Category
		keep(p, &p.grammar.CCG.Families, f)
		return
	}
	match := entryPattern.FindStringSubmatch(p.restOfLine())
	if match == nil {
		p.fail(`after ':-', a line is an entry such as word => S\NP, or a family such as Det :: NP/N`)
		return
	}
	e := Entry{Name: Name{p.pos(), match[1] + match[2] + match[3]}}
	p.at += len(match[0])
	p.skipSpace()
	e.Sign = p.sign()
	e.Usage = p.usage()
	keep(p, &p.grammar.CCG.Entries, e)
}

// usage reads any of "; gloss TEXT" and "; parse-only".
func (p *parser) usage() (u Usage) {
	for p.operator(";") {
		switch {
		case p.operator("gloss"):
			u.Gloss = p.take(func(r rune) bool { return !strings.ContainsRune(" \t;#", r) })
		case p.operator("parse-only"):
			u.ParseOnly = true
		default:
			p.expected("gloss or parse-only")
		}
	}
	return u
}

// combinatorStatement reads "name (label): sign, sign => sign".
func (p *parser) combinatorStatement() {
	if !p.grammar.CCG.InUse() {
		p.fail("a combinator needs primitive categories; declare them above it, as in :- S, NP, N")
	}
	c := Combinator{Name: p.name()}
	if c.Label = c.Text; p.operator("(") {
		c.Label = strings.TrimSpace(p.take(func(r rune) bool { return r != ')' }))
		p.need(")")
	}
	p.need(":")
	if c.Daughters = []Sign{p.sign()}; p.operator(",") {
		c.Daughters = append(c.Daughters, p.sign())
	}
	if !p.operator("=>", "⇒") {
		p.expected("'=>'")
	}
	c.Mother = p.sign()
	c.Usage = p.usage()
	keep(p, &p.grammar.CCG.Combinators, c)
}

// A Request is what generation is asked for: "s-past : f~a".
type Request struct {
	Category Name
	// Options are the names after hyphens.
	Options []Name
	Meaning Value
}

// ParseRequest reads a file that holds just a request.
func ParseRequest(f *source.File, problems *source.Problems) (r Request) {
	p := newParser(f, &Grammar{}, problems)
	word := func(what string) Name {
		if !isWordRune(p.peek()) {
			p.expected(what)
		}
		return Name{p.pos(), p.take(isWordRune)}
	}
	p.skipSpace()
	r.Category = word("a category and a meaning, as in s : f~a")
	for p.accept("-") {
		r.Options = append(r.Options, word("a feature's value"))
	}
	if !p.operator(":") {
		p.expected("':' between the category and its meaning, as in s : f~a")
	}
	r.Meaning = p.pas()
	if p.skipSpace(); p.at < len(p.text) {
		p.expected("'~' or the end of the meaning")
	}
	return r
}
