package notation

import (
	"slices"
	"strings"

	"edgewise/engine/internal/source"
)

// A Goal is a use of a relation, which must hold.
type Goal struct {
	// Text is "=" for an equation.
	Name
	Arguments []Value
	Negated   bool
	// Written is the goal as it stands in the file, on one line.
	Written string
}

// A Clause is one way in which a relation holds.
type Clause struct {
	Head  Goal
	Goals []Goal
}

// A Principle is said once, and holds of every schema that it fits.
type Principle struct {
	Name
	Parts []PrinciplePart
	Goals []Goal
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
	Value Value
}

// seesKeyword reports whether a word comes next that is no category's name.
func (p *parser) seesKeyword(word string) bool {
	if !p.hasKeyword || !p.sees(word) {
		return false
	}
	rest := p.text[p.at+len(word):]
	return rest == "" || strings.ContainsAny(rest[:1], " \t\n")
}

// goals reads the goals after a keyword, if that comes next.
func (p *parser) goals(keyword string) (goals []Goal) {
	for more := p.operator(keyword); more; more = p.operator(",") {
		goals = append(goals, p.goal())
	}
	return goals
}

// goal reads "name(a, b)" or "?a = b", with an optional "not".
func (p *parser) goal() Goal {
	p.grammar.HasFeatures = true
	start := p.at
	g := Goal{Negated: p.operator("not")}
	if p.sees("?") {
		g.Name = Name{p.pos(), "="}
		g.Arguments = []Value{p.value()}
		p.need("=")
		g.Arguments = append(g.Arguments, p.value())
	} else if g.Name = p.name(); p.sees("(") {
		p.bracketed(")", func() { g.Arguments = append(g.Arguments, p.value()) }, ",")
	}
	g.Written = p.written(start)
	return g
}

// written returns the text from an offset up to here, on one line.
func (p *parser) written(start int) string {
	var words []string
	for line := range strings.Lines(p.text[start:max(start, p.at)]) {
		if !strings.HasPrefix(strings.TrimSpace(line), "#") {
			words = append(words, strings.Fields(line)...)
		}
	}
	return strings.Join(words, " ")
}

// relationStatement reads "name(a, b) if goal, goal".
func (p *parser) relationStatement() {
	start := p.at
	c := Clause{Head: p.goal()}
	if c.Head.Negated || c.Head.Text == "=" {
		p.failAt(start, "expected the name of the relation")
	}
	c.Goals = p.goals("if")
	keep(p, &p.grammar.Clauses, c)
}

// principleStatement reads "name: mother X, head Y where goal, goal".
func (p *parser) principleStatement() {
	p.grammar.HasFeatures = true
	principle := Principle{Name: p.name()}
	for more := p.operator(":"); more; more = p.operator(",") {
		start := p.at
		part := slices.Index(partNames, p.take(isWordRune))
		if part < 0 {
			p.failAt(start, "expected mother, head, other, left or right, and what the principle says of that sign")
		}
		p.skipSpace()
		principle.Parts = append(principle.Parts, PrinciplePart{Part(max(0, part)), p.category()})
	}
	if len(principle.Parts) == 0 {
		p.expected("':'")
	}
	principle.Goals = p.goals("where")
	keep(p, &p.grammar.Principles, principle)
}

// schemaStatement reads a rule that has "head" before one of its daughters.
func (p *parser) schemaStatement() {
	first, pos := len(p.grammar.Rules), p.pos()
	p.namedRule(Rule{IsSchema: true})
	for _, r := range p.grammar.Rules[first:] {
		if r.Head == 0 {
			p.failAt(p.offset(pos), "a schema needs the word head before its head daughter")
		}
	}
}

func (p *parser) offset(pos source.Pos) int { return int(pos - p.file.Pos(0)) }
