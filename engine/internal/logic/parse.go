package logic

import (
	"fmt"
	"slices"
	"strings"
)

// maxDepth bounds the nesting of a term as it is written.
const maxDepth = 500

// A SyntaxError says what is wrong at an offset of the text.
type SyntaxError struct {
	Offset  int
	Message string
}

func (e *SyntaxError) Error() string { return e.Message }

// A Parsed is a term as a grammar wrote it.
type Parsed struct {
	Term *Term
	// Holes are the feature variables, ?x and @x, by the number of their hole.
	Holes []NamedHole
	// End is the offset after the closing angle bracket.
	End int
}

// A NamedHole is the first mention of a feature variable in a term.
type NamedHole struct {
	Name   string
	Offset int
}

// Parse reads the term that begins at the offset, after an opening angle
// bracket, and the closing bracket too.
func Parse(text string, offset int) (Parsed, *SyntaxError) {
	p := parser{text: text, tok: scan(text, offset)}
	t := p.expression(loosest)
	if p.tok.kind == tokComma {
		p.unclosed("'>' to end the logic term (a list has square brackets, as in [a, b])")
	} else if p.tok.kind != tokCloseTerm {
		p.unclosed("'>' to end the logic term")
	}
	if p.err != nil {
		return Parsed{}, p.err
	}
	return Parsed{Term: bind(applyShorthand(t), nil), Holes: p.holes, End: p.tok.offset + 1}, nil
}

// ParseWhole reads a text that is one term, with no angle brackets around it.
func ParseWhole(text string) (Parsed, *SyntaxError) {
	p := parser{text: text, tok: scan(text, 0), unbracketed: true}
	t := p.expression(loosest)
	if p.tok.kind != tokEnd {
		p.unclosed("the end of the logic term")
	}
	if p.err != nil {
		return Parsed{}, p.err
	}
	return Parsed{Term: bind(applyShorthand(t), nil), Holes: p.holes, End: len(text)}, nil
}

// applyShorthand reads app(?f,?x) as ?f(?x).
func applyShorthand(t *Term) *Term {
	if t.op == opApply && t.args[0].op == opApply {
		if head, f := t.args[0].args[0], t.args[0].args[1]; head.name == "app" && f.IsHole() && t.args[1].IsHole() {
			return compound(opApply, f, t.args[1])
		}
	}
	return t
}

// bind turns each name that a binder in scope has into that binder's variable.
// The referents of a box also reach into what it is merged with or implies.
func bind(t *Term, scope []*variable) *Term {
	if t.op == opName {
		for _, v := range slices.Backward(scope) {
			if v.hint == t.name {
				return &Term{op: opBound, bound: v}
			}
		}
	}
	if len(t.args) == 0 {
		return t
	}
	switch t.op {
	case opMerge:
		scope = slices.Concat(scope, t.args[1].referents(), t.args[0].referents())
	case opImplies:
		scope = slices.Concat(scope, t.args[0].referents())
	default:
		scope = slices.Concat(scope, t.binds)
	}
	return t.mapArgs(func(a *Term) *Term { return bind(a, scope) })
}

// A level says how loosely an operator binds. The order is NLTK's, in which
// a lambda's body is tighter than anything: \x.P(x) & Q is (\x.P(x)) & Q.
type level uint8

const (
	inLambda level = iota
	inNegation
	inEquation
	inQuantifier
	inMerge
	inAnd
	inOr
	inImplication
	inIff
	loosest
)

var infixLevels = map[op]level{
	opEqual: inEquation, opMerge: inMerge, opAnd: inAnd, opOr: inOr, opImplies: inImplication, opIff: inIff,
}

type parser struct {
	text  string
	tok   token
	holes []NamedHole
	depth int
	err   *SyntaxError
	// binders has the names of the variables that have been bound so far, and boxes
	// counts those that are open.
	binders []string
	boxes   int
	// unbracketed is true if no '>' ends the term.
	unbracketed bool
}

func (p *parser) next() {
	if p.err == nil {
		p.tok = scan(p.text, p.tok.offset+len(p.tok.text))
	}
}

// fail keeps the first error, and ends the input so that every loop stops.
func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = &SyntaxError{p.tok.offset, fmt.Sprintf(format, args...)}
		p.tok = token{kind: tokEnd, offset: p.tok.offset}
	}
}

func (p *parser) accept(kind tokenKind) bool {
	if p.tok.kind != kind {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(kind tokenKind, what string) {
	if !p.accept(kind) {
		p.unclosed(what)
	}
}

func (p *parser) unclosed(what string) {
	switch {
	case p.tok.kind == tokEnd:
		p.fail("the line ends where the logic term needs %s", what)
	case p.tok.kind == tokCloseTerm && p.unbracketed:
		p.fail("this '>' is misplaced: the logic term needs %s here", what)
	case p.tok.kind == tokCloseTerm:
		p.fail("this '>' is misplaced: it ends the logic term, which first needs %s", what)
	case p.tok.kind == tokName || p.tok.op == opLambda:
		p.fail("expected %s, found '%s'; to apply a function, write F(argument)", what, p.tok.text)
	default:
		p.fail("expected %s, found '%s'", what, p.tok.text)
	}
}

func (p *parser) deeper() {
	p.depth++
	if p.depth > maxDepth {
		p.fail("the logic term is nested more than %d levels deep", maxDepth)
	}
}

// expression reads a term with all the operators that are tighter than within.
func (p *parser) expression(within level) *Term {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.deeper()
	t := p.operand()
	for {
		tok := p.tok
		at, infix := infixLevels[tok.op]
		switch {
		case tok.kind == tokOpen && within > inLambda:
			t = p.arguments(t)
		case infix && at < within:
			p.deeper()
			p.next()
			t = compound(tok.op, t, p.expression(at))
			if tok.kind == tokNotEqual {
				t = compound(opNot, t)
			}
		default:
			return t
		}
	}
}

func (p *parser) operand() *Term {
	p.widenName()
	tok := p.tok
	switch {
	case tok.kind == tokName:
		return p.named()
	case p.accept(tokOpen):
		if p.tok.kind == tokOpenList && !p.seesBracketedName() {
			return p.box()
		}
		t := p.expression(loosest)
		p.expect(tokClose, "')'")
		return t
	case tok.op == opNot:
		p.next()
		return compound(opNot, p.expression(inNegation))
	case tok.op == opLambda:
		return p.binder(inLambda)
	case tok.op == opExists || tok.op == opAll || tok.op == opIota:
		return p.binder(inQuantifier)
	}
	p.unclosed("an expression")
	return Name("")
}

func (p *parser) named() *Term {
	tok := p.tok
	p.next()
	if strings.EqualFold(tok.text, "DRS") && p.tok.kind == tokOpen && scan(p.text, p.tok.offset+1).kind == tokOpenList {
		p.next()
		return p.box()
	}
	t := Name(tok.text)
	if isHoleName(tok.text) {
		n := slices.IndexFunc(p.holes, func(h NamedHole) bool { return h.Name == tok.text })
		if n < 0 {
			n = len(p.holes)
			p.holes = append(p.holes, NamedHole{tok.text, tok.offset})
		}
		t = Hole(n)
	}
	switch {
	case p.accept(tokColon):
		return compound(opLabel, t, p.expression(inQuantifier))
	case p.tok.kind == tokOpen:
		return p.arguments(t)
	}
	return t
}

func isHoleName(name string) bool { return len(name) > 1 && (name[0] == '?' || name[0] == '@') }

func (p *parser) arguments(function *Term) *Term {
	p.next()
	for more := true; more; more = p.accept(tokComma) {
		p.deeper()
		function = compound(opApply, function, p.expression(loosest))
	}
	p.expect(tokClose, "')'")
	return function
}

func (p *parser) variable() *variable {
	v := &variable{hint: p.tok.text}
	if isHoleName(v.hint) {
		p.fail("%s is a feature variable, which a logic term cannot bind; write %s", v.hint, v.hint[1:])
	}
	p.binders = append(p.binders, v.hint)
	p.next()
	return v
}

func (p *parser) binder(body level) *Term {
	o := p.tok.op
	p.next()
	var variables []*variable
	for p.tok.kind == tokName {
		p.deeper()
		variables = append(variables, p.variable())
	}
	if variables == nil {
		p.unclosed("a variable to bind")
	}
	p.accept(tokDot)
	t := p.expression(body)
	for _, v := range slices.Backward(variables) {
		t = &Term{op: o, binds: []*variable{v}, args: []*Term{t}}
	}
	return t
}

// box reads "[x,y],[conditions])".
func (p *parser) box() *Term {
	t := &Term{op: opBox}
	p.boxes++
	defer func() { p.boxes-- }()
	p.expect(tokOpenList, "'[' and the referents of the box")
	for p.tok.kind == tokName {
		t.binds = append(t.binds, p.variable())
		p.accept(tokComma)
	}
	p.expect(tokCloseList, "']'")
	p.accept(tokComma)
	p.expect(tokOpenList, "'[' and the conditions of the box")
	for p.tok.kind != tokCloseList && p.err == nil {
		t.args = append(t.args, p.expression(loosest))
		p.accept(tokComma)
	}
	p.next()
	p.expect(tokClose, "')'")
	return t
}
