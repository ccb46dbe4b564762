package notation

import (
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"

	"edgewise/engine/internal/source"
)

// Statements has the reader of each statement that begins with a keyword. It is
// called after the keyword and the space that follows.
type Statements map[string]func(*Parser)

// A Reader reads the statements of one formalism, and keeps what they say.
type Reader interface {
	Statements() Statements
}

// A LineReader is a Reader that has statements without a keyword too.
type LineReader interface {
	// ReadLine reads the statement that comes next, or reports that it is not its own.
	ReadLine(*Parser) bool
}

// A StartReader is a Reader that writes its categories in a way of its own.
type StartReader interface {
	// ReadStarts reads the start categories, or reports that they are not its own.
	ReadStarts(*Parser) bool
}

// commonStatements are those of every formalism.
var commonStatements = Statements{
	"include":      (*Parser).includeStatement,
	"rule":         func(p *Parser) { p.NamedRule(Rule{}) },
	"type":         (*Parser).typeStatement,
	"default":      (*Parser).defaultStatement,
	"template":     (*Parser).templateStatement,
	"relation":     (*Parser).relationStatement,
	"group":        func(p *Parser) { Keep(p, &p.Grammar.Groups, p.group()) },
	"relax":        func(p *Parser) { Keep(p, &p.Grammar.Profiles, p.group()) },
	"off":          func(p *Parser) { p.Grammar.Off = append(p.Grammar.Off, p.Names()...) },
	onKeyword:      func(p *Parser) { p.Grammar.On = append(p.Grammar.On, p.Names()...) },
	"paradigm":     (*Parser).paradigmStatement,
	"words":        (*Parser).wordsStatement,
	"sounds":       (*Parser).soundsStatement,
	"metaphonemes": (*Parser).metaphonemesStatement,
	"spell":        (*Parser).spellStatement,
}

// AllStatements returns the common ones, and those of the grammar's readers.
func (g *Grammar) AllStatements() Statements {
	all := maps.Clone(commonStatements)
	for _, reader := range g.Readers {
		maps.Copy(all, reader.Statements())
	}
	return all
}

// onKeyword is a likely name for a category too. So on an indented line, it goes on with
// the rule above.
const onKeyword = "on"

// Keep adds a statement to its list, unless it had an error.
func Keep[T any](p *Parser, list *[]T, statement T) {
	if !p.Failed {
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
	isSpaced := len(rest) < len(line)-end
	next, _ := utf8.DecodeRuneInString(rest)
	if !isSpaced || rest == "" || strings.ContainsRune(`-[\=:⇒→`, next) {
		return ""
	}
	return line[:end]
}

func (p *Parser) statement() {
	p.indent = p.column()
	p.hasKeyword = false
	clear(p.tags)
	word := keyword(p.RestOfLine())
	if read := p.statements[word]; read != nil {
		start := p.Pos()
		p.At += len(word)
		p.hasKeyword = true
		p.SkipSpace()
		read(p)
		p.Grammar.Keywords = append(p.Grammar.Keywords, Statement{word, start, p.Pos()})
		return
	}
	for _, reader := range p.lineReaders {
		if reader.ReadLine(p) {
			return
		}
	}
	if p.Accept("%") {
		p.directive()
	} else if !p.heading() {
		p.production(Rule{Pos: p.Pos()})
	}
}

func (p *Parser) directive() {
	p.SkipSpace()
	start := p.At
	name := p.Take(IsWordRune)
	p.SkipSpace()
	switch name {
	case "start":
		p.starts()
	case "include":
		p.includeStatement()
	case "language":
		at := p.At
		p.Grammar.Language = p.Take(IsSymbolRune)
		if _, err := language.Parse(p.Grammar.Language); err != nil {
			p.FailAt(at, "expected a language code, such as en or pt-BR")
		}
	default:
		p.FailAt(start, "there is no directive '%s': '%%' takes start, include or language, and a comment begins with '#'", name)
	}
}

// An Includer reads the statements of a file that another names at a place.
type Includer func(name string, at source.Pos)

func (p *Parser) includeStatement() {
	pos := p.Pos()
	var name string
	if p.SeesQuote() {
		name = p.Terminal()
	} else {
		name = p.Take(func(r rune) bool { return !unicode.IsSpace(r) })
	}
	if name == "" {
		p.Expected("the name of a file")
	}
	if !p.Failed {
		p.include(name, pos)
	}
}

// typeStatement reads "a, b < c, d [F=e, G]".
func (p *Parser) typeStatement() {
	p.Grammar.HasFeatures = true
	names := p.Names()
	var t Type
	if p.Operator("<") {
		t.Supertypes = p.Names()
	}
	if p.Sees("[") {
		p.declaring = true
		t.Features = p.matrix(Value{Kind: Matrix, Pos: p.Pos()}).Parts
		p.declaring = false
	}
	for _, t.Name = range names {
		Keep(p, &p.Grammar.Types, t)
	}
}

// defaultStatement reads "a, b [F=e]".
func (p *Parser) defaultStatement() {
	p.Grammar.HasFeatures = true
	names := p.Names()
	if p.SkipSpace(); !p.Sees("[") {
		p.Expected("the default values in brackets, as in default verb [-AUX]")
		return
	}
	features := p.matrix(Value{Kind: Matrix, Pos: p.Pos()}).Parts
	for _, name := range names {
		Keep(p, &p.Grammar.Defaults, Type{Name: name, Features: features})
	}
}

// templateStatement reads "name(?a, ?b) = value".
func (p *Parser) templateStatement() {
	p.Grammar.HasFeatures = true
	t := Template{Name: p.Name(), Parameters: p.Parameters()}
	p.Need("=")
	t.Body = p.Value()
	Keep(p, &p.Grammar.Templates, t)
}

// Parameters reads "(?a, ?b)", if that comes next.
func (p *Parser) Parameters() (names []string) {
	if p.Sees("(") {
		p.Bracketed(")", func() {
			if !p.Sees("?") {
				p.Expected("a variable such as ?x")
			}
			names = append(names, p.Variable().Text)
		}, ",")
	}
	return names
}

// group reads "name: member, member".
func (p *Parser) group() Group {
	g := Group{Name: p.Name()}
	p.Need(":")
	g.Members = p.Names()
	return g
}

// NamedRule reads "name: Mother -> Daughters".
func (p *Parser) NamedRule(like Rule) {
	like.Name = p.Name().Text
	p.Need(":")
	like.Pos = p.Pos()
	p.Grammar.HasFeatures = p.Grammar.HasFeatures || like.Placement != Adjacent || like.Headed
	p.production(like)
}
