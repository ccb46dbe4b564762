package hpsg

import (
	"slices"

	"edgewise/engine/internal/notation"
)

// A Syntax has the principles. Schemata are among the common rules.
type Syntax struct {
	Principles []Principle
	// Avoided says in words, by function, what anaphors have in their AVOID.
	Avoided map[string]string
}

// A schema marks a rule that principles apply to.
type schema struct{}

func (schema) Keyword() string { return "schema" }

// A Principle is said once, and holds of every schema that it fits.
type Principle struct {
	notation.Name
	Parts []PrinciplePart
	Goals []notation.Goal
}

// A Part says which sign of a schema a principle speaks of.
type Part uint8

// The parts of a schema.
const (
	Mother Part = iota
	HeadDaughter
	OtherDaughter
	LeftDaughter
	RightDaughter
)

var partNames = []string{Mother: "mother", HeadDaughter: "head", OtherDaughter: "other", LeftDaughter: "left", RightDaughter: "right"}

// A PrinciplePart describes one sign of a schema.
type PrinciplePart struct {
	Part  Part
	Value notation.Value
}

// A reader reads one statement into a Syntax.
type reader struct {
	*notation.Parser
	syntax *Syntax
}

// Statements implements notation.Reader.
func (s *Syntax) Statements() notation.Statements {
	return notation.Statements{
		"schema":    func(p *notation.Parser) { reader{p, s}.schemaStatement() },
		"lexical":   func(p *notation.Parser) { reader{p, s}.lexicalStatement() },
		"avoid":     func(p *notation.Parser) { reader{p, s}.avoidStatement() },
		"principle": func(p *notation.Parser) { reader{p, s}.principleStatement() },
	}
}

// principleStatement reads "name: mother X, head Y where goal, goal".
func (p reader) principleStatement() {
	p.Grammar.HasFeatures = true
	principle := Principle{Name: p.Name()}
	for more := p.Operator(":"); more; more = p.Operator(",") {
		start := p.At
		part := slices.Index(partNames, p.Take(notation.IsWordRune))
		if part < 0 {
			p.FailAt(start, "expected mother, head, other, left or right, and what the principle says of that sign")
		}
		p.SkipSpace()
		principle.Parts = append(principle.Parts, PrinciplePart{Part(max(0, part)), p.Category()})
	}
	if len(principle.Parts) == 0 {
		p.Expected("':'")
	}
	principle.Goals = p.Goals("where")
	notation.Keep(p.Parser, &p.syntax.Principles, principle)
}

// schemaStatement reads a rule that has "head" before one of its daughters.
func (p reader) schemaStatement() {
	first, pos := len(p.Grammar.Rules), p.Pos()
	p.NamedRule(notation.Rule{Headed: true, Extension: schema{}})
	for _, r := range p.Grammar.Rules[first:] {
		if r.Head == 0 {
			p.FailAt(p.Offset(pos), "a schema needs the word head before its head daughter")
		}
	}
}

// avoidStatement reads "subj: 'another argument of the same verb'".
func (p reader) avoidStatement() {
	function := p.Name()
	p.Need(":")
	if !p.SeesQuote() {
		p.Expected("what is avoided, in quotes")
		return
	}
	p.syntax.Avoided[function.Text] = p.Quoted()
}
