package ccg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

func matrix(at source.Pos, name string, parts ...notation.Value) notation.Value {
	return notation.Value{Kind: notation.Matrix, Pos: at, Text: name, Parts: parts}
}

func as(feature string, v notation.Value) notation.Value {
	v.Feature = feature
	return v
}

func variable(at source.Pos, name string) notation.Value {
	return notation.Value{Kind: notation.Variable, Pos: at, Text: name}
}

func symbol(at source.Pos, text string) notation.Value {
	return notation.Value{Kind: notation.Symbol, Pos: at, Text: text}
}

func truth(at source.Pos, holds bool) notation.Value {
	return notation.Value{Kind: map[bool]notation.Kind{true: notation.True, false: notation.False}[holds], Pos: at}
}

func both(a, b notation.Value) notation.Value {
	return notation.Value{Kind: notation.Both, Pos: a.Pos, Parts: []notation.Value{a, b}}
}

// A writer turns the categories of one statement into feature structures.
type writer struct {
	*lowering
	kind
	inCombinator, isStart bool
	dollarArguments       int
	slashes               int
}

// category writes a category. It is offered if it is what a sign is or will be,
// and not a description of what something wants.
func (w *writer) category(c *notation.Category, offered bool) notation.Value {
	switch {
	case c.IsFunctor() && w.inCombinator && strings.HasPrefix(c.Argument.Text, "?"):
		return w.schematic(c, offered)
	case c.IsFunctor():
		return w.functor(c, offered)
	case strings.HasPrefix(c.Text, "?"):
		return variable(c.Pos, c.Text)
	}
	v := matrix(c.Pos, c.Text, slices.Clone(c.Features)...)
	for _, flag := range w.flags[c.Text] {
		if i := slices.IndexFunc(c.Flags, func(n notation.Name) bool { return n.Text == flag }); i >= 0 {
			v.Parts = append(v.Parts, as(flag, truth(c.Flags[i].Pos, true)))
		} else if !w.isStart && (offered || !w.inCombinator) {
			v.Parts = append(v.Parts, as(flag, symbol(c.Pos, absent)))
		}
	}
	if c.Hypo.Text+c.Bound.Text != "" {
		v = both(v, matrix(c.Pos, "", as(hypoName, w.hypocategory(c))))
	}
	if c.PAS != nil {
		v = both(v, matrix(c.Pos, "", as(pasName, *c.PAS)))
	}
	for i := 0; c.AnyArguments && i < w.dollarArguments; i++ {
		key := "?$" + strconv.Itoa(i)
		v = both(w.linked(c.Pos, neutral, key, v, variable(c.Pos, key)), matrix(c.Pos, key+"/"))
	}
	return v
}

func (w *writer) functor(c *notation.Category, offered bool) notation.Value {
	argument := w.category(c.Argument, false)
	v := matrix(c.Pos, c.Text, as(resultName, w.category(c.Result, offered)))
	if len(w.flags) > 0 {
		w.slashes++
		written := variable(c.Pos, "?*written"+strconv.Itoa(w.slashes))
		v.Parts = append(v.Parts, as(writtenName, both(written, argument)))
		argument = notation.Value{Kind: notation.Loosened, Pos: c.Pos, Parts: []notation.Value{written, symbol(c.Pos, absent)}}
	}
	if v.Parts = append(v.Parts, as(argumentName, argument)); w.neutral && offered {
		v.Parts = append(v.Parts, as(neutralName, truth(c.Pos, c.Text == neutral)))
	}
	if w.restrictions && (offered || !w.inCombinator) {
		v.Parts = append(v.Parts, as(modeName, symbol(c.Pos, string(slices.Sorted(slices.Values([]rune(c.Restrictions)))))))
	}
	return v
}

// linked writes a slash that has all that any other slash with its key has.
func (w *writer) linked(at source.Pos, name, key string, result, argument notation.Value) notation.Value {
	v := matrix(at, name, as(resultName, result), as(argumentName, argument))
	for _, f := range []struct {
		name string
		used bool
	}{{writtenName, len(w.flags) > 0}, {modeName, w.restrictions}, {neutralName, w.neutral}} {
		if f.used {
			v.Parts = append(v.Parts, as(f.name, variable(at, key+" "+f.name)))
		}
	}
	return v
}

// schematic writes a combinator's slash before a variable. All those before
// one variable are one slash, which the rule hands on.
func (w *writer) schematic(c *notation.Category, offered bool) notation.Value {
	key := c.Argument.Text
	v := w.linked(c.Pos, c.Text, key, w.category(c.Result, offered), variable(c.Argument.Pos, key))
	if c.Text == neutral {
		v = both(v, matrix(c.Pos, key+"/"))
	}
	if w.skips > 0 {
		v = both(v, matrix(c.Pos, "", as(neutralName, truth(c.Pos, true))))
		if c.Text == neutral {
			v = both(v, matrix(c.Pos, "", as(argumentName, matrix(c.Pos, "", as(scrambledName, truth(c.Pos, true))))))
		}
	}
	return v
}

func (w *writer) anyPrimitive(at source.Pos) notation.Value {
	names := notation.Value{Kind: notation.OneOf, Pos: at}
	for _, name := range w.primitives {
		names.Parts = append(names.Parts, symbol(at, name))
	}
	return matrix(at, "", as(notation.CategoryFeature, names))
}

func (w *writer) hypocategory(c *notation.Category) notation.Value {
	v := variable(c.Hypo.Pos, c.Hypo.Text)
	if !strings.HasPrefix(c.Hypo.Text, "?") {
		v = symbol(c.Hypo.Pos, c.Hypo.Text)
	}
	if c.Bound.Text == "" {
		return v
	}
	var known []string
	for _, n := range slices.Concat(w.syntax.CCG.Hypocategories...) {
		known = append(known, n.Text)
	}
	if !slices.Contains(known, c.Bound.Text) {
		w.problems.Add(c.Bound.Pos, "the hypocategory %s is not declared%s", c.Bound.Text, prose.Suggest(c.Bound.Text, known))
	}
	bound := notation.Value{Kind: notation.OneOf, Pos: c.Bound.Pos}
	for _, name := range append(w.below(c.Bound.Text), c.Bound.Text) {
		bound.Parts = append(bound.Parts, symbol(c.Bound.Pos, name))
	}
	if c.Hypo.Text == "" {
		return bound
	}
	return both(v, bound)
}

// below lists the hypocategories that are under one, at any distance.
func (l *lowering) below(name string) []string {
	all := []string{name}
	for i := 0; i < len(all); i++ {
		for _, chain := range l.syntax.CCG.Hypocategories {
			for k := 1; k < len(chain); k++ {
				if chain[k].Text == all[i] && !slices.Contains(all[1:], chain[k-1].Text) {
					all = append(all, chain[k-1].Text)
				}
			}
		}
	}
	return all[1:]
}

func (l *lowering) checkHypocategories() {
	for _, n := range slices.Concat(l.syntax.CCG.Hypocategories...) {
		if slices.Contains(l.below(n.Text), n.Text) {
			l.problems.Add(n.Pos, "this puts the hypocategory %s below itself", n.Text)
			return
		}
	}
}
