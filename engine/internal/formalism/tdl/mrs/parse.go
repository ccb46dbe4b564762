package mrs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/internal/lazy"
	"edgewise/internal/prose"
)

// Parse reads SimpleMRS, of version 1.0 or 1.1.
func Parse(text string) (*MRS, error) {
	p := parser{text: text, rest: text, variables: map[string]*Variable{}}
	m := p.mrs()
	if p.skipSpace(); p.rest != "" {
		p.fail("nothing more")
	}
	if p.err != nil {
		return nil, p.err
	}
	return m, nil
}

// A parser keeps its first error, and then finds nothing more in the text.
type parser struct {
	text, rest string
	variables  map[string]*Variable
	err        error
}

func (p *parser) fail(expected string) {
	if p.err == nil {
		found := "the end"
		if p.rest != "" {
			found = strconv.Quote(prose.Shorten(p.rest, 20))
		}
		column := utf8.RuneCountInString(p.text[:len(p.text)-len(p.rest)]) + 1
		p.err = fmt.Errorf("at character %d of the MRS: expected %s, but found %s", column, expected, found)
	}
	p.rest = ""
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

func (p *parser) sees(mark string) bool {
	p.skipSpace()
	return strings.HasPrefix(p.rest, mark)
}

func (p *parser) takes(mark string) bool {
	if !p.sees(mark) {
		return false
	}
	p.rest = p.rest[len(mark):]
	return true
}

func (p *parser) expect(mark string) {
	if !p.takes(mark) {
		p.fail("'" + mark + "'")
	}
}

// before reports whether there is more to read before a closing mark, and takes it if not.
func (p *parser) before(closing string) bool {
	if p.skipSpace(); p.rest == "" {
		p.expect(closing)
	}
	return p.err == nil && !p.takes(closing)
}

func (p *parser) symbol(what string) string {
	p.skipSpace()
	end := strings.IndexFunc(p.rest, endsSymbol)
	if end < 0 {
		end = len(p.rest)
	}
	if end == 0 {
		p.fail(what)
		return ""
	}
	name := p.rest[:end]
	p.rest = p.rest[end:]
	return name
}

var (
	quoted  = lazy.Regexp(`(?s)^"((?:[^"\\]|\\.)*)"`)
	escaped = lazy.Regexp(`(?s)\\(.)`)
	// link matches a span of characters, or else of chart vertices or tokens, or an edge.
	link = lazy.Regexp(`^<(?:(\d+):(\d+)|[-\d:#@ ]*)>`)
)

// value reads a symbol or a string.
func (p *parser) value(what string) string {
	if !p.sees(`"`) {
		return p.symbol(what)
	}
	match := quoted.FindStringSubmatch(p.rest)
	if match == nil {
		p.fail("a string that is closed")
		return ""
	}
	p.rest = p.rest[len(match[0]):]
	return escaped.ReplaceAllString(match[1], "$1")
}

// feature reads a name and its colon.
func (p *parser) feature(what string) string {
	name := p.symbol(what)
	p.expect(":")
	return strings.ToUpper(name)
}

// surface reads any place in the sentence, and passes over any text from there.
func (p *parser) surface() Span {
	var span Span
	p.skipSpace()
	if match := link.FindStringSubmatch(p.rest); match != nil {
		p.rest = p.rest[len(match[0]):]
		span.From, _ = strconv.Atoi(match[1]) // other kinds of link are no place
		span.To, _ = strconv.Atoi(match[2])
	}
	if p.sees(`"`) {
		p.value("a string")
	}
	return span
}

func (p *parser) mrs() *MRS {
	m := &MRS{}
	p.expect("[")
	p.surface()
	for p.before("]") {
		start := p.rest
		switch p.feature("a part such as RELS") {
		case "LTOP", "TOP":
			m.Top = p.variable()
		case "INDEX":
			m.Index = p.variable()
		case "RELS":
			p.expect("<")
			for p.before(">") {
				m.Relations = append(m.Relations, p.relation())
			}
		case "HCONS":
			m.Handles = p.constraints()
		case "ICONS":
			m.Individuals = p.constraints()
			m.HasIndividuals = true
		default:
			p.rest = start
			p.fail("TOP, INDEX, RELS, HCONS or ICONS")
		}
	}
	return m
}

func (p *parser) relation() Relation {
	p.expect("[")
	r := Relation{Quoted: p.sees(`"`)}
	r.Predicate = p.value("a predicate")
	r.Span = p.surface()
	for p.before("]") {
		switch role := p.feature("a role"); {
		case role == labelRole:
			r.Label = p.variable()
		case role == constantRole || p.sees(`"`):
			r.Arguments = append(r.Arguments, Argument{Role: role, Constant: p.value("a constant")})
		default:
			r.Arguments = append(r.Arguments, Argument{Role: role, Variable: p.variable()})
		}
	}
	sortArguments(r.Arguments)
	return r
}

func (p *parser) variable() *Variable {
	name := strings.ToLower(p.symbol("a variable"))
	v := p.variables[name]
	if v == nil {
		v = &Variable{Name: name}
		p.variables[name] = v
	}
	if !p.takes("[") {
		return v
	}
	for p.before("]") {
		name := strings.ToUpper(p.symbol("a property"))
		if !p.takes(":") {
			continue // it was the sort, which the variable's name has too
		}
		property := Property{name, p.value("a value")}
		if !slices.Contains(v.Properties, property) {
			v.Properties = append(v.Properties, property)
		}
	}
	return v
}

func (p *parser) constraints() []Constraint {
	var all []Constraint
	p.expect("<")
	for p.before(">") {
		all = append(all, Constraint{p.variable(), strings.ToLower(p.value("a relation such as qeq")), p.variable()})
	}
	return all
}
