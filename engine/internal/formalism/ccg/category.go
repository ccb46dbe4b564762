package ccg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// A Category is a category of CCG: a functor if it has a slash, and otherwise
// a primitive, a family or a variable.
type Category struct {
	// Text is the slash or the name. A variable's begins with '?'.
	notation.Name
	Result, Argument *Category
	// Restrictions are the marks after a slash: '.' forbids crossing, and ','
	// composition. With anyRestrictions it has those of the slash that it meets.
	Restrictions string

	// Arguments are those of a family.
	Arguments []notation.Value
	Features  []notation.Value
	// Flags are NLTK's features without values, as in NP[sg].
	Flags []notation.Name
	// Bundle is the ?f of S[?f]: a variable for all the flags and features that are not written.
	Bundle notation.Name
	// Hypo is a hypocategory or a variable, and Bound one that it is at or below.
	Hypo, Bound notation.Name
	// AnyArguments is true for S$: S with any arguments.
	AnyArguments bool
	// PAS, the predicate-argument structure, may be nil.
	PAS *notation.Value
}

// IsFunctor reports whether the category has a slash.
func (c *Category) IsFunctor() bool { return c.Result != nil }

// A Sign is a category with a logic term, which may be nil.
type Sign struct {
	Category *Category
	Term     *notation.Value
}

// slashCategory reads slashes from the left: S\NP/NP is (S\NP)/NP.
func (p reader) slashCategory() *Category {
	defer p.KeepDepth()()
	c := p.simpleCategory()
	for end := p.At; p.Deeper(); end = p.At {
		p.SkipSpace()
		if !strings.ContainsRune(`/\|`, p.Peek()) {
			if !p.Failed {
				p.At = end
			}
			break
		}
		c = &Category{Name: notation.Name{Pos: p.Pos(), Text: string(p.Peek())}, Result: c}
		if !p.Accept(`\\`) { // as it is pasted from a script
			p.At++
		}
		c.Restrictions = p.restrictions()
		p.SkipSpace()
		c.Argument = p.simpleCategory()
	}
	return c
}

// anyRestrictions is NLTK's variable over the restrictions of a slash.
const anyRestrictions = "_"

func (p reader) restrictions() string {
	beginsName := func(primitive notation.Group) bool { return p.Sees(primitive.Text) }
	beginsFamily := func(family Family) bool { return p.Sees(family.Text) }
	if p.Sees(anyRestrictions) && !slices.ContainsFunc(p.syntax.Primitives, beginsName) && !slices.ContainsFunc(p.syntax.Families, beginsFamily) {
		p.Accept(anyRestrictions)
		return anyRestrictions
	}
	return p.Take(func(r rune) bool { return r == '.' || r == ',' })
}

var flagsPattern = lazy.Regexp(`^\[\s*\??\pL[\pL\pN\s,?]*\]`)

func (p reader) simpleCategory() *Category {
	c := &Category{Name: notation.Name{Pos: p.Pos()}}
	switch {
	case !p.Deeper():
		return c
	case p.Sees("("):
		p.Bracketed(")", func() { c = p.slashCategory() })
		if c.Text == "" {
			p.Fail("these brackets hold no category")
		}
		return c
	case p.Sees("?"):
		c.Text = p.Variable().Text
		return c
	case !notation.IsWordRune(p.Peek()):
		p.Expected(`a category, such as S\NP`)
	}
	c.Text = p.Take(notation.IsSymbolRune)
	if p.Sees("(") {
		p.Bracketed(")", func() { c.Arguments = append(c.Arguments, p.pas()) }, ",")
	}
	if flagsPattern.MatchString(p.RestOfLine()) {
		p.Bracketed("]", func() { p.flag(c) }, ",")
	}
	if p.Sees("[") && (c.Flags == nil || c.Bundle.Text != "") {
		c.Features = p.Features()
	}
	p.hypocategory(c)
	c.AnyArguments = p.Accept("$")
	if p.Accept(":") {
		c.PAS = new(p.pas())
	}
	return c
}

func (p reader) flag(c *Category) {
	switch {
	case !p.Sees("?"):
		c.Flags = append(c.Flags, p.Name())
	case c.Bundle.Text != "":
		p.Fail("%s stands for all the features of this category already", c.Bundle.Text)
	default:
		c.Bundle = notation.Name{Pos: p.Pos(), Text: p.Variable().Text}
	}
}

// hypocategory reads {name}, {≤name}, {?x} or {?x ≤ name}. Other braces hold a
// logic term.
func (p reader) hypocategory(c *Category) {
	inside, _, _ := strings.Cut(p.RestOfLine(), "}")
	inside, braced := strings.CutPrefix(inside, "{")
	isDeclared := slices.ContainsFunc(slices.Concat(p.syntax.Hypocategories...), func(n notation.Name) bool { return n.Text == inside })
	if !braced || !isDeclared && !strings.HasPrefix(inside, "?") && !strings.HasPrefix(inside, "≤") && !strings.HasPrefix(inside, "<=") {
		return
	}
	p.Bracketed("}", func() {
		if p.Sees("?") {
			c.Hypo = notation.Name{Pos: p.Pos(), Text: p.Variable().Text}
		} else if isDeclared {
			c.Hypo = p.Name()
		}
		if p.Operator("≤", "<=") {
			c.Bound = p.Name()
		}
	})
}

// pas reads a predicate-argument structure from the left: a~b~c is (a~b)~c.
func (p reader) pas() notation.Value {
	defer p.KeepDepth()()
	v := p.simplePAS()
	for p.OperatorAhead("~") && p.Deeper() {
		v = notation.Value{Kind: notation.Applied, Pos: v.Pos, Parts: []notation.Value{v, p.simplePAS()}}
	}
	return v
}

func (p reader) simplePAS() (v notation.Value) {
	defer p.KeepDepth()()
	switch r := p.Peek(); {
	case !p.Deeper():
	case r == '(':
		p.Bracketed(")", func() { v = p.pas() })
		if v.Pos == 0 {
			p.Fail("these brackets hold no meaning")
		}
	case r == '?':
		v = p.Variable()
	case notation.IsWordRune(r):
		v = p.Atom()
	default:
		p.Expected("a meaning, such as f~(g~a)")
	}
	return v
}

// sign reads a category, and then any logic term in braces.
func (p reader) sign() Sign {
	s := Sign{Category: p.slashCategory()}
	if !p.OperatorAhead("{") {
		return s
	}
	text, _, closed := strings.Cut(p.RestOfLine(), "}")
	if !closed {
		p.Fail("this logic term needs a '}' on its line")
		return s
	}
	start := p.At
	parsed, err := logic.ParseWhole(text)
	switch {
	case err != nil && err.Offset >= len(text):
		p.FailAt(start+len(text), "this '}' ends the logic term too early")
	case err != nil:
		p.FailAt(start+err.Offset, "%s", err.Message)
	default:
		s.Term = new(p.LogicValue(parsed, start, start))
		p.At = start + len(text) + len("}")
	}
	return s
}
