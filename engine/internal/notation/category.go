package notation

import (
	"regexp"
	"slices"
	"strings"

	"edgewise/engine/internal/logic"
)

// A Category is a category of CCG: a functor if it has a slash, and otherwise
// a primitive, a family or a variable.
type Category struct {
	// Text is the slash or the name. A variable's begins with '?'.
	Name
	Result, Argument *Category
	// Restrictions are the marks after a slash: '.' forbids crossing, and ','
	// composition.
	Restrictions string

	// Arguments are those of a family.
	Arguments []Value
	Features  []Value
	// Flags are NLTK's features without values, as in NP[sg].
	Flags []Name
	// Hypo is a hypocategory or a variable, and Bound one that it is at or below.
	Hypo, Bound Name
	// AnyArguments is true for S$: S with any arguments.
	AnyArguments bool
	// PAS, the predicate-argument structure, may be nil.
	PAS *Value
}

// IsFunctor reports whether the category has a slash.
func (c *Category) IsFunctor() bool { return c.Result != nil }

// A Sign is a category with a logic term, which may be nil.
type Sign struct {
	Category *Category
	Term     *Value
}

// ccgCategory reads slashes from the left: S\NP/NP is (S\NP)/NP.
func (p *parser) ccgCategory() *Category {
	defer func(depth int) { p.depth = depth }(p.depth)
	c := p.simpleCategory()
	for end := p.at; p.deeper(); end = p.at {
		if p.skipSpace(); !strings.ContainsRune(`/\|`, p.peek()) {
			if !p.failed {
				p.at = end
			}
			break
		}
		c = &Category{Name: Name{p.pos(), string(p.peek())}, Result: c}
		p.at++
		c.Restrictions = p.take(func(r rune) bool { return r == '.' || r == ',' })
		p.skipSpace()
		c.Argument = p.simpleCategory()
	}
	return c
}

var flagsPattern = regexp.MustCompile(`^\[\s*\pL[\pL\pN\s,]*\]`)

func (p *parser) simpleCategory() *Category {
	c := &Category{Name: Name{Pos: p.pos()}}
	switch {
	case !p.deeper():
		return c
	case p.sees("("):
		p.bracketed(")", func() { c = p.ccgCategory() })
		if c.Text == "" {
			p.fail("these brackets hold no category")
		}
		return c
	case p.sees("?"):
		c.Text = p.variable().Text
		return c
	case !isWordRune(p.peek()):
		p.expected(`a category, such as S\NP`)
	}
	if c.Text = p.take(isSymbolRune); p.sees("(") {
		p.bracketed(")", func() { c.Arguments = append(c.Arguments, p.pas()) }, ",")
	}
	if flagsPattern.MatchString(p.restOfLine()) {
		p.bracketed("]", func() { c.Flags = append(c.Flags, p.name()) }, ",")
	} else if p.sees("[") {
		c.Features = p.features()
	}
	p.hypocategory(c)
	if c.AnyArguments = p.accept("$"); p.accept(":") {
		c.PAS = new(p.pas())
	}
	return c
}

// hypocategory reads {name}, {≤name}, {?x} or {?x ≤ name}. Other braces hold a
// logic term.
func (p *parser) hypocategory(c *Category) {
	inside, _, _ := strings.Cut(p.restOfLine(), "}")
	inside, braced := strings.CutPrefix(inside, "{")
	isDeclared := slices.ContainsFunc(slices.Concat(p.grammar.CCG.Hypocategories...), func(n Name) bool { return n.Text == inside })
	if !braced || !isDeclared && !strings.HasPrefix(inside, "?") && !strings.HasPrefix(inside, "≤") && !strings.HasPrefix(inside, "<=") {
		return
	}
	p.bracketed("}", func() {
		if p.sees("?") {
			c.Hypo = Name{p.pos(), p.variable().Text}
		} else if isDeclared {
			c.Hypo = p.name()
		}
		if p.operator("≤", "<=") {
			c.Bound = p.name()
		}
	})
}

// pas reads a predicate-argument structure from the left: a~b~c is (a~b)~c.
func (p *parser) pas() Value {
	defer func(depth int) { p.depth = depth }(p.depth)
	v := p.simplePAS()
	for p.operatorAhead("~") && p.deeper() {
		v = Value{Kind: Applied, Pos: v.Pos, Parts: []Value{v, p.simplePAS()}}
	}
	return v
}

func (p *parser) simplePAS() (v Value) {
	switch r := p.peek(); {
	case !p.deeper():
	case r == '(':
		if p.bracketed(")", func() { v = p.pas() }); v.Pos == 0 {
			p.fail("these brackets hold no meaning")
		}
	case r == '?':
		v = p.variable()
	case isWordRune(r):
		v = p.atom()
	default:
		p.expected("a meaning, such as f~(g~a)")
	}
	p.depth--
	return v
}

// sign reads a category, and then any logic term in braces.
func (p *parser) sign() Sign {
	s := Sign{Category: p.ccgCategory()}
	if !p.operatorAhead("{") {
		return s
	}
	text, _, closed := strings.Cut(p.restOfLine(), "}")
	if !closed {
		p.fail("this logic term needs a '}' on its line")
		return s
	}
	start := p.at
	parsed, err := logic.Parse(text+">", 0)
	switch {
	case err != nil && err.Offset >= len(text):
		p.failAt(start+len(text), "this '}' ends the logic term too early")
	case err != nil:
		p.failAt(start+err.Offset, "%s", strings.ReplaceAll(err.Message, "'>' to end", "'}' to end"))
	case parsed.End <= len(text):
		p.failAt(start+parsed.End-1, "this '>' is misplaced: in braces, a logic term ends with '}'")
	default:
		s.Term, p.at = new(p.logicValue(parsed, start, start)), start+len(text)+1
	}
	return s
}
