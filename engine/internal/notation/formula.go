package notation

import (
	"slices"
	"strings"

	"edgewise/engine/internal/source"
)

// Op says what a Formula is.
type Op uint8

// The forms of a condition.
const (
	OpAnd Op = iota
	OpOr
	OpNot
	OpImplies
	OpExists // Text is the variable; Parts are the list and the body
	OpForAll
	OpCompare // Text is =, !=, <, <=, > or >=
	OpIn
	OpPlus // +f@X
	OpMinus
	OpCall // Text names a condition

	// The forms of a term.

	OpName
	OpNumber
	OpText
	OpAt  // Text@Parts[0]
	OpSum // Text is + or -
	OpSet
	OpList
)

// A Formula is a condition of an LP rule, or a term within one.
type Formula struct {
	Op    Op
	Pos   source.Pos
	Text  string
	Parts []Formula
}

// A Condition is an LP rule, or a named formula that LP rules can use.
type Condition struct {
	Name
	Variables []Name
	Body      Formula
	// Written is the statement from its variables on, on one line.
	Written string
}

// condition reads "NAME {A, B, C}: formula" or "NAME(X, Y): formula".
func (p *parser) condition(opening, closing string) Condition {
	c := Condition{Name: p.name()}
	p.skipSpace()
	start := p.at
	if !p.sees(opening) {
		p.expected("'" + opening + "' and the variables")
		return c
	}
	p.bracketed(closing, func() { c.Variables = append(c.Variables, p.name()) }, ",")
	p.need(":")
	c.Body = p.implication()
	c.Written = p.written(start)
	return c
}

// operator accepts one of some marks or keywords, and the space after it.
func (p *parser) operator(spellings ...string) bool {
	p.skipSpace()
	for _, s := range spellings {
		start := p.at
		if isWordRune(rune(s[0])) && s[0] < 0x80 {
			if p.take(isSymbolRune) != s || p.sees("@") {
				p.at = start
			}
		} else {
			p.accept(s)
		}
		if p.at > start {
			p.skipSpace()
			return true
		}
	}
	return false
}

func (p *parser) implication() Formula {
	f := p.chain(OpOr, p.conjunction, "or", "∨", "|")
	if p.operator("->", "→") {
		return Formula{Op: OpImplies, Pos: f.Pos, Parts: []Formula{f, p.nested(p.implication)}}
	}
	return f
}

func (p *parser) conjunction() Formula { return p.chain(OpAnd, p.negation, "&", "and", "∧") }

func (p *parser) chain(op Op, part func() Formula, operators ...string) Formula {
	parts := []Formula{part()}
	for p.operator(operators...) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return Formula{Op: op, Pos: parts[0].Pos, Parts: parts}
}

func (p *parser) nested(read func() Formula) Formula {
	defer func() { p.depth-- }()
	if !p.deeper() {
		return Formula{}
	}
	return read()
}

func (p *parser) negation() Formula {
	p.skipSpace()
	f := Formula{Pos: p.pos()}
	switch {
	case p.operator("not", "¬"):
		f.Op, f.Parts = OpNot, []Formula{p.nested(p.negation)}
	case p.operator("exists", "∃"):
		return p.quantified(OpExists)
	case p.operator("forall", "∀"):
		return p.quantified(OpForAll)
	case p.sees("("):
		return p.inBrackets()
	case p.accept("+"):
		f.Op, f.Parts = OpPlus, []Formula{p.term()}
	case !p.seesArrow() && (p.accept("-") || p.accept("–")):
		f.Op, f.Parts = OpMinus, []Formula{p.term()}
	default:
		return p.comparison()
	}
	return f
}

func (p *parser) inBrackets() (f Formula) {
	if !p.sees("(") {
		p.expected("'('")
		return f
	}
	read := false
	p.bracketed(")", func() { f, read = p.nested(p.implication), true })
	if !read {
		p.fail("these brackets hold no condition")
	}
	return f
}

// quantified reads "X in LIST (formula)", or the paper's "X (X in LIST & formula)".
func (p *parser) quantified(op Op) Formula {
	variable := p.name()
	f := Formula{Op: op, Pos: variable.Pos, Text: variable.Text}
	if p.operator("in", "∈") {
		list := p.attribute()
		p.skipSpace()
		f.Parts = []Formula{list, p.inBrackets()}
		return f
	}
	start := p.at
	body := p.inBrackets()
	first := body
	if body.Op == OpAnd && len(body.Parts) > 0 || body.Op == OpImplies {
		first = body.Parts[0]
	}
	if first.Op == OpAnd && len(first.Parts) > 0 {
		first = first.Parts[0]
	}
	if first.Op != OpIn || first.Parts[0].Text != f.Text {
		p.failAt(start, "say first what %s ranges over, as in exists %[1]s (%[1]s in dtrs@C & ...)", f.Text)
		return f
	}
	f.Parts = []Formula{first.Parts[1], body}
	return f
}

var comparisons = [][2]string{
	{"<=", "<="}, {">=", ">="}, {"!=", "!="}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"=", "="}, {"<", "<"}, {">", ">"},
}

// comparison reads a call, "a in b", or a chain such as "a < b <= c".
func (p *parser) comparison() Formula {
	left := p.sum()
	if left.Op == OpCall {
		return left
	}
	if p.operator("in", "∈") {
		return Formula{Op: OpIn, Pos: left.Pos, Parts: []Formula{left, p.term()}}
	}
	all := Formula{Op: OpAnd, Pos: left.Pos}
	for {
		i := slices.IndexFunc(comparisons, func(c [2]string) bool { return p.operator(c[0]) })
		if i < 0 {
			break
		}
		right := p.sum()
		all.Parts = append(all.Parts, Formula{Op: OpCompare, Pos: left.Pos, Text: comparisons[i][1], Parts: []Formula{left, right}})
		left = right
	}
	if len(all.Parts) == 0 {
		p.expected("a comparison such as =, < or in; for a truth value write +FEATURE@X")
	}
	return all
}

func (p *parser) sum() Formula {
	f := p.term()
	for range maxDepth {
		p.skipSpace()
		sign := string(p.peek())
		if p.seesArrow() || !p.operator("+", "-") {
			break
		}
		f = Formula{Op: OpSum, Pos: f.Pos, Text: sign, Parts: []Formula{f, p.term()}}
	}
	return f
}

func (p *parser) term() Formula {
	f := Formula{Pos: p.pos()}
	member := func() { f.Parts = append(f.Parts, p.nested(p.term)) }
	switch r := p.peek(); {
	case closingQuotes(r) != "":
		f.Op, f.Text = OpText, p.quoted(stringEscape)
	case r == '{':
		f.Op = OpSet
		p.bracketed("}", member, ",")
	case r == '<':
		f.Op = OpList
		p.bracketed(">", member, ",")
	case r == '⟨':
		f.Op = OpList
		p.bracketed("⟩", member, ",")
	default:
		if f = p.attribute(); f.Op == OpName && p.sees("(") {
			f.Op = OpCall
			p.bracketed(")", member, ",")
		}
	}
	return f
}

// attribute reads a name or a number, or "name@name@X".
func (p *parser) attribute() Formula {
	name := p.name()
	f := Formula{Op: OpName, Pos: name.Pos, Text: name.Text}
	if strings.TrimFunc(f.Text, isDigit) == "" {
		f.Op = OpNumber
	} else if p.accept("@") {
		f.Op, f.Parts = OpAt, []Formula{p.nested(p.attribute)}
	}
	return f
}
