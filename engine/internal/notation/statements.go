package notation

import (
	"strings"
	"unicode"

	"golang.org/x/text/language"

	"edgewise/engine/internal/source"
)

// statements has the reader of each statement that begins with a keyword. It
// is called after the keyword and the space that follows.
var statements = map[string]func(*parser){
	"include":        (*parser).includeStatement,
	"type":           (*parser).typeStatement,
	"template":       (*parser).templateStatement,
	"group":          func(p *parser) { keep(p, &p.grammar.Groups, p.group()) },
	"relax":          func(p *parser) { keep(p, &p.grammar.Profiles, p.group()) },
	"paradigm":       (*parser).paradigmStatement,
	"words":          (*parser).wordsStatement,
	"pattern":        (*parser).patternStatement,
	"trace":          (*parser).traceStatement,
	"meaning":        (*parser).meaningStatement,
	"net":            (*parser).netStatement,
	"weight":         (*parser).weightStatement,
	"coreference":    func(p *parser) { p.grammar.Valency.Coreference = p.names() },
	"off":            func(p *parser) { p.grammar.Off = append(p.grammar.Off, p.names()...) },
	"rule":           func(p *parser) { p.namedRule(Rule{}) },
	"attach":         func(p *parser) { p.namedRule(Rule{Placement: Attach}) },
	"adjoin":         func(p *parser) { p.namedRule(Rule{Placement: Adjoin}) },
	"schema":         (*parser).schemaStatement,
	"principle":      (*parser).principleStatement,
	"relation":       (*parser).relationStatement,
	"sounds":         (*parser).soundsStatement,
	"metaphonemes":   (*parser).metaphonemesStatement,
	"spell":          (*parser).spellStatement,
	"lfg":            (*parser).lfgStatement,
	"functions":      (*parser).functionsStatement,
	"equations":      (*parser).equationsStatement,
	"combinator":     (*parser).combinatorStatement,
	"hypocategories": (*parser).hypocategoriesStatement,
	"options":        func(p *parser) { p.grammar.CCG.Options = append(p.grammar.CCG.Options, p.names()...) },
	"lp":             func(p *parser) { keep(p, &p.grammar.LP, p.condition("{", "}")) },
	"condition":      func(p *parser) { keep(p, &p.grammar.Conditions, p.condition("(", ")")) },
}

// keep adds a statement to its list, unless it had an error.
func keep[T any](p *parser, list *[]T, statement T) {
	if !p.failed {
		*list = append(*list, statement)
	}
}

// keyword returns the keyword that a line begins with, if any. A category may
// have the same name, as a keyword is never followed by an arrow or a bracket.
func keyword(line string) string {
	end := strings.IndexFunc(line, func(r rune) bool { return r < 'a' || r > 'z' })
	if end <= 0 {
		return ""
	}
	rest := strings.TrimLeftFunc(line[end:], unicode.IsSpace)
	if len(rest) == len(line)-end || rest == "" || strings.ContainsAny(rest[:1], `-[\=:`) || strings.HasPrefix(rest, "⇒") || strings.HasPrefix(rest, "→") {
		return ""
	}
	return line[:end]
}

func (p *parser) statement() {
	p.indent, p.hasKeyword = p.column(), false
	clear(p.tags)
	if p.accept("%") {
		p.directive()
		return
	}
	word := keyword(p.restOfLine())
	switch read := p.statements[word]; {
	case read != nil:
		p.at, p.hasKeyword = p.at+len(word), true
		p.skipSpace()
		read(p)
	case p.operator(":-"):
		p.primitivesStatement()
	case p.grammar.CCG.InUse():
		p.lexiconStatement()
	default:
		p.production(Rule{Pos: p.pos()})
	}
}

func (p *parser) directive() {
	p.skipSpace()
	start := p.at
	name := p.take(isWordRune)
	p.skipSpace()
	switch name {
	case "start":
		p.starts()
	case "include":
		p.includeStatement()
	case "language":
		at := p.at
		p.grammar.Language = p.take(isSymbolRune)
		if _, err := language.Parse(p.grammar.Language); err != nil {
			p.failAt(at, "expected a language code, such as en or pt-BR")
		}
	default:
		p.failAt(start, "there is no directive '%s': '%%' takes start, include or language, and a comment begins with '#'", name)
	}
}

// An Includer reads the statements of a file that another names at a place.
type Includer func(name string, at source.Pos)

func (p *parser) includeStatement() {
	pos := p.pos()
	var name string
	if closingQuotes(p.peek()) != "" {
		name = p.quoted(terminalEscape)
	} else {
		name = p.take(func(r rune) bool { return !unicode.IsSpace(r) })
	}
	if name == "" {
		p.expected("the name of a file")
	}
	if !p.failed {
		p.include(name, pos)
	}
}

func (p *parser) name() Name {
	n := Name{Pos: p.pos()}
	if isWordRune(p.peek()) {
		n.Text = p.take(isSymbolRune)
	} else {
		p.expected("a name")
	}
	return n
}

func (p *parser) names() []Name {
	names := []Name{p.name()}
	for p.operator(",") {
		names = append(names, p.name())
	}
	return names
}

// need reads a mark that must come next, and the space around it.
func (p *parser) need(mark string) {
	if !p.operator(mark) {
		p.expected("'" + mark + "'")
	}
}

// typeStatement reads "a, b < c, d [F=e, G]".
func (p *parser) typeStatement() {
	p.grammar.HasFeatures = true
	names := p.names()
	var t Type
	if p.operator("<") {
		t.Supertypes = p.names()
	}
	if p.sees("[") {
		p.declaring = true
		t.Features = p.matrix(Value{Kind: Matrix, Pos: p.pos()}).Parts
		p.declaring = false
	}
	for _, t.Name = range names {
		keep(p, &p.grammar.Types, t)
	}
}

// templateStatement reads "name(?a, ?b) = value".
func (p *parser) templateStatement() {
	p.grammar.HasFeatures = true
	t := Template{Name: p.name(), Parameters: p.parameters()}
	p.need("=")
	t.Body = p.value()
	keep(p, &p.grammar.Templates, t)
}

// parameters reads "(?a, ?b)", if that comes next.
func (p *parser) parameters() (names []string) {
	if p.sees("(") {
		p.bracketed(")", func() {
			if !p.sees("?") {
				p.expected("a variable such as ?x")
			}
			names = append(names, p.variable().Text)
		}, ",")
	}
	return names
}

// group reads "name: member, member".
func (p *parser) group() Group {
	g := Group{Name: p.name()}
	p.need(":")
	g.Members = p.names()
	return g
}

// namedRule reads "name: Mother -> Daughters".
func (p *parser) namedRule(like Rule) {
	like.Name = p.name().Text
	p.need(":")
	like.Pos = p.pos()
	p.grammar.HasFeatures = p.grammar.HasFeatures || like.Placement != Adjacent || like.IsSchema
	p.production(like)
}
