package idlp

import (
	"slices"
	"strings"

	"edgewise/engine/internal/notation"
)

// A reader reads a formula.
type reader struct{ *notation.Parser }

// Statements implements notation.Reader.
func (s *Syntax) Statements() notation.Statements {
	return notation.Statements{
		"attach": func(p *notation.Parser) {
			p.NamedRule(notation.Rule{Placement: notation.Attach, Extension: keyword("attach")})
		},
		"adjoin": func(p *notation.Parser) {
			p.NamedRule(notation.Rule{Placement: notation.Adjoin, Extension: keyword("adjoin")})
		},
		"id":        func(p *notation.Parser) { reader{p}.idRule() },
		"lp":        func(p *notation.Parser) { reader{p}.lpRule(s) },
		"condition": func(p *notation.Parser) { notation.Keep(p, &s.Conditions, reader{p}.condition("(", ")")) },
	}
}

// condition reads "NAME {A, B, C}: formula" or "NAME(X, Y): formula".
func (p reader) condition(opening, closing string) Condition {
	c := Condition{Name: p.Name()}
	p.SkipSpace()
	start := p.At
	if !p.Sees(opening) {
		p.Expected("'" + opening + "' and the variables")
		return c
	}
	p.Bracketed(closing, func() { c.Variables = append(c.Variables, p.Name()) }, ",")
	p.Need(":")
	c.Body = p.implication()
	c.Written = p.Written(start)
	return c
}

func (p reader) implication() Formula {
	f := p.chain(OpOr, p.conjunction, "or", "∨", "|")
	if p.Operator("->", "→") {
		return Formula{Op: OpImplies, Pos: f.Pos, Parts: []Formula{f, p.nested(p.implication)}}
	}
	return f
}

func (p reader) conjunction() Formula { return p.chain(OpAnd, p.negation, "&", "and", "∧") }

func (p reader) chain(op Op, part func() Formula, operators ...string) Formula {
	parts := []Formula{part()}
	for p.Operator(operators...) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return Formula{Op: op, Pos: parts[0].Pos, Parts: parts}
}

func (p reader) nested(read func() Formula) Formula {
	defer p.KeepDepth()()
	if !p.Deeper() {
		return Formula{}
	}
	return read()
}

func (p reader) negation() Formula {
	p.SkipSpace()
	f := Formula{Pos: p.Pos()}
	switch {
	case p.Operator("not", "¬"):
		f.Op, f.Parts = OpNot, []Formula{p.nested(p.negation)}
	case p.Operator("exists", "∃"):
		return p.quantified(OpExists)
	case p.Operator("forall", "∀"):
		return p.quantified(OpForAll)
	case p.Sees("("):
		return p.inBrackets()
	case p.Accept("+"):
		f.Op, f.Parts = OpPlus, []Formula{p.term()}
	case !p.SeesArrow() && (p.Accept("-") || p.Accept("–")):
		f.Op, f.Parts = OpMinus, []Formula{p.term()}
	default:
		return p.comparison()
	}
	return f
}

func (p reader) inBrackets() (f Formula) {
	if !p.Sees("(") {
		p.Expected("'('")
		return f
	}
	read := false
	p.Bracketed(")", func() { f, read = p.nested(p.implication), true })
	if !read {
		p.Fail("these brackets hold no condition")
	}
	return f
}

// quantified reads "X in LIST (formula)", or the paper's "X (X in LIST & formula)".
func (p reader) quantified(op Op) Formula {
	variable := p.Name()
	f := Formula{Op: op, Pos: variable.Pos, Text: variable.Text}
	if p.Operator("in", "∈") {
		list := p.attribute()
		p.SkipSpace()
		f.Parts = []Formula{list, p.inBrackets()}
		return f
	}
	start := p.At
	body := p.inBrackets()
	first := body
	if body.Op == OpAnd && len(body.Parts) > 0 || body.Op == OpImplies {
		first = body.Parts[0]
	}
	if first.Op == OpAnd && len(first.Parts) > 0 {
		first = first.Parts[0]
	}
	if first.Op != OpIn || first.Parts[0].Text != f.Text {
		p.FailAt(start, "say first what %s ranges over, as in exists %[1]s (%[1]s in dtrs@C & ...)", f.Text)
		return f
	}
	f.Parts = []Formula{first.Parts[1], body}
	return f
}

var comparisons = [][2]string{
	{"<=", "<="}, {">=", ">="}, {"!=", "!="}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"=", "="}, {"<", "<"}, {">", ">"},
}

// comparison reads a call, "a in b", or a chain such as "a < b <= c".
func (p reader) comparison() Formula {
	left := p.sum()
	if left.Op == OpCall {
		return left
	}
	if p.Operator("in", "∈") {
		return Formula{Op: OpIn, Pos: left.Pos, Parts: []Formula{left, p.class()}}
	}
	all := Formula{Op: OpAnd, Pos: left.Pos}
	for {
		i := slices.IndexFunc(comparisons, func(c [2]string) bool { return p.Operator(c[0]) })
		if i < 0 {
			break
		}
		right := p.sum()
		all.Parts = append(all.Parts, Formula{Op: OpCompare, Pos: left.Pos, Text: comparisons[i][1], Parts: []Formula{left, right}})
		left = right
	}
	if len(all.Parts) == 0 {
		p.Expected("a comparison such as =, < or in; for a truth value write +FEATURE@X")
	}
	return all
}

// class reads what follows "in": a term, or a category with features.
func (p reader) class() Formula {
	start := p.At
	p.Take(notation.IsSymbolRune)
	isCategory := p.Sees("[") || p.At == start && p.Sees("@")
	if !p.Failed {
		p.At = start
	}
	if !isCategory {
		return p.term()
	}
	f := Formula{Op: OpName, Pos: p.Pos(), Category: new(p.LoneCategory())}
	f.Text = p.Written(start)
	return f
}

func (p reader) sum() Formula {
	f := p.term()
	for range notation.MaxDepth {
		p.SkipSpace()
		sign := string(p.Peek())
		if p.SeesArrow() || !p.Operator("+", "-") {
			break
		}
		f = Formula{Op: OpSum, Pos: f.Pos, Text: sign, Parts: []Formula{f, p.term()}}
	}
	return f
}

func (p reader) term() Formula {
	f := Formula{Pos: p.Pos()}
	member := func() { f.Parts = append(f.Parts, p.nested(p.term)) }
	switch r := p.Peek(); {
	case p.SeesQuote():
		f.Op, f.Text = OpText, p.Quoted()
	case r == '{':
		f.Op = OpSet
		p.Bracketed("}", member, ",")
	case r == '<':
		f.Op = OpList
		p.Bracketed(">", member, ",")
	case r == '⟨':
		f.Op = OpList
		p.Bracketed("⟩", member, ",")
	default:
		f = p.attribute()
		if f.Op == OpName && p.Sees("(") {
			f.Op = OpCall
			p.Bracketed(")", member, ",")
		}
	}
	return f
}

// attribute reads a name or a number, or "name@name@X".
func (p reader) attribute() Formula {
	name := p.Name()
	f := Formula{Op: OpName, Pos: name.Pos, Text: name.Text}
	if strings.TrimFunc(f.Text, notation.IsDigit) == "" {
		f.Op = OpNumber
	} else if p.Accept("@") {
		f.Op, f.Parts = OpAt, []Formula{p.nested(p.attribute)}
	}
	return f
}
