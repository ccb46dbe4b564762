package lfg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// A lexical rule is named equations with some that rewrite functions, as the passive's
//
//	(↑ OBJ) --> (↑ SUBJ)    (↑ SUBJ) --> NULL
//
// They apply all at once to the nearest equations around them that have a semantic form:
// to its arguments, and to each path from ↑ that begins with the function.

func (c *Compiler) checkRewriting(e *equation) {
	toNull := e.right.kind == Constant && c.symbols.Text(e.right.atom) == Null
	if len(e.left.fromUp()) != 1 || !toNull && e.right.fromUp() == nil {
		c.problems.Add(e.pos, "a lexical rule turns one function into another or into NULL, as in (↑ OBJ) --> (↑ SUBJ)")
		e.kind, e.left, e.right = Conjunction, nil, nil
	}
}

func isRewriting(e *equation) bool { return e.kind == Rewriting }

func hasForm(e *equation) bool { return e.has(Form) }

// applyLexicalRules applies those among some equations in their order, and leaves them out.
func (c *Compiler) applyLexicalRules(equations []*equation) []*equation {
	first := slices.IndexFunc(equations, isRewriting)
	if first < 0 {
		return equations
	}
	// What a rule says itself is about its output. A rule that has the form is an entry.
	var rules []*use
	r := rewriter{c, map[string][]string{}}
	for _, e := range equations {
		if !isRewriting(e) {
			continue
		}
		if !slices.ContainsFunc(equations, func(other *equation) bool { return hasForm(other) && other.in.isWithin(e.in) }) {
			rules = append(rules, e.in)
		}
		if e.in == equations[first].in {
			r.into[c.symbols.FeatureName(e.left.fromUp()[0])] = c.symbols.PathNames(e.right.fromUp())
		}
	}
	var output []*equation
	for _, e := range equations {
		switch {
		case isRewriting(e) && e.in == equations[first].in:
		case isRewriting(e) || slices.ContainsFunc(rules, e.in.isWithin):
			output = append(output, e)
		case !r.suppresses(e):
			output = append(output, r.equation(e))
		}
	}
	return c.applyLexicalRules(output)
}

// A rewriter is one lexical rule.
type rewriter struct {
	*Compiler
	// into has the path that each function becomes, which is empty for Null.
	into map[string][]string
}

// start returns the path that replaces the first function of a designator, if one does.
func (r rewriter) start(d *designator) (into []string, isRewritten bool) {
	if d.kind != OutsideIn || d.inner.kind != Up || len(d.syntax.Parts) == 0 || d.syntax.Parts[0].Kind != Function {
		return nil, false
	}
	first := d.path.states[1].functions
	if len(first) != 1 {
		return nil, false
	}
	into, isRewritten = r.into[r.symbols.FeatureName(first[0])]
	return into, isRewritten
}

// suppresses reports whether an equation speaks of a function that becomes Null.
func (r rewriter) suppresses(e *equation) (found bool) {
	e.eachDesignator(func(d *designator) {
		into, isRewritten := r.start(d)
		found = found || isRewritten && len(into) == 0
	})
	return found
}

var firstFunction = lazy.Regexp(`[↑^]\s*` + namePattern)

func (r rewriter) equation(e *equation) *equation {
	made := *e
	made.number, made.parts = fs.NoAtom, nil
	for _, part := range e.parts {
		made.parts = append(made.parts, r.equation(part))
	}
	r.within(e.in, func() { made.left, made.right = r.designator(e.left), r.designator(e.right) })
	made.written = firstFunction.ReplaceAllStringFunc(e.written, func(text string) string {
		if name := anyName.FindString(text); len(r.into[name]) > 0 {
			return strings.Replace(text, name, strings.Join(r.into[name], " "), 1)
		}
		return text
	})
	return &made
}

func (r rewriter) designator(d *designator) *designator {
	if d == nil {
		return nil
	}
	made := *d
	made.inner = r.designator(d.inner)
	if d.kind == Form {
		f := r.forms[d.atom]
		f.pos, f.roles = d.pos, r.arguments(f.roles)
		f.also = slices.DeleteFunc(r.arguments(f.also), func(name string) bool { return name == Null })
		made.atom = r.form(f)
	}
	if into, isRewritten := r.start(d); isRewritten {
		made.syntax = &Path{Kind: Sequence}
		for _, name := range into {
			made.syntax.Parts = append(made.syntax.Parts, Path{Name: notation.Name{Pos: d.pos, Text: name}})
		}
		made.syntax.Parts = append(made.syntax.Parts, d.syntax.Parts[1:]...)
		made.path = r.automaton(made.syntax)
	}
	return &made
}

func (r rewriter) arguments(names []string) []string {
	names = slices.Clone(names)
	for i, name := range names {
		if into, isRewritten := r.into[name]; len(into) > 0 {
			names[i] = into[0]
		} else if isRewritten {
			names[i] = Null
		}
	}
	return names
}
