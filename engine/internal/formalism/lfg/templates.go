package lfg

import (
	"maps"
	"slices"

	"edgewise/internal/lazy"
	"edgewise/internal/prose"
)

// A use is one call of some named equations.
type use struct {
	name      string
	arguments map[string]argument
	// outer is the use in whose text the call stands, or nil.
	outer *use
}

// An argument keeps the use in whose text it stands, as that gives its names their values.
type argument struct {
	Argument
	in *use
}

// isWithin reports whether a use, which may be nil, is another or is called by its text.
func (u *use) isWithin(other *use) bool {
	return u != nil && (u == other || u.outer.isWithin(other))
}

func (u *use) isWithinOneOf(name string) bool {
	return u != nil && (u.name == name || u.outer.isWithinOneOf(name))
}

// argument returns what a parameter stands for, if a name is one.
func (c *Compiler) argument(name string) (argument, bool) {
	if c.in == nil {
		return argument{}, false
	}
	a, ok := c.in.arguments[name]
	return a, ok
}

// name returns the name that a parameter stands for, or else the text itself.
func (c *Compiler) name(text string) string {
	if a, ok := c.argument(text); ok && a.Text != "" {
		return a.Text
	}
	return text
}

func (c *Compiler) names(texts []string) (names []string) {
	for _, text := range texts {
		names = append(names, c.name(text))
	}
	return names
}

const namePattern = `[\pL\pM\pN_]+(?:-[\pL\pM\pN_]+)*`

var anyName = lazy.Regexp(namePattern)

// substitute puts the arguments into the text of an equation.
func (c *Compiler) substitute(written string) string {
	if c.in == nil || len(c.in.arguments) == 0 {
		return written
	}
	return anyName.ReplaceAllStringFunc(written, c.name)
}

// within compiles something as the text of a use.
func (c *Compiler) within(u *use, compile func()) {
	outer := c.in
	c.in = u
	compile()
	c.in = outer
}

// mostCalls bounds the abbreviations of one rule, which multiply.
const mostCalls = 10_000

// call expands an abbreviation, or a parameter that stands for equations.
func (c *Compiler) call(syntax *Equation) (equations []*equation, made *use) {
	name := c.name(syntax.Left.Text)
	given, _ := c.argument(syntax.Left.Text)
	named, isNamed := c.abbreviations[name]
	c.calls++
	switch {
	case c.calls > mostCalls || c.in.isWithinOneOf(name):
		c.problems.Add(syntax.Pos, "%s uses itself, or is used too often", name)
	case given.Equations != nil && syntax.Arguments == nil:
		c.within(given.in, func() { equations = c.equations(given.Equations) })
	case !isNamed:
		c.problems.Add(syntax.Pos, "there are no equations named %s%s", name, prose.Suggest(name, slices.Sorted(maps.Keys(c.abbreviations))))
	case len(named.Parameters) != len(syntax.Arguments):
		c.problems.Add(syntax.Pos, "%s takes %s", name, prose.Count(len(named.Parameters), "argument"))
	default:
		made = &use{name: name, arguments: map[string]argument{}, outer: c.in}
		for i, parameter := range named.Parameters {
			a, isHandedOn := c.argument(syntax.Arguments[i].Text)
			if !isHandedOn {
				a = argument{syntax.Arguments[i], c.in}
			}
			made.arguments[parameter.Text] = a
		}
		// What a parameter names is the caller's equations, and not the lexical rule's own.
		if given.Text != "" {
			made.outer = given.in
		}
		c.within(made, func() { equations = c.equations(named.Equations) })
	}
	return equations, made
}
