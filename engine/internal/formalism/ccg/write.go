package ccg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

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
func (w *writer) category(c *Category, offered bool) notation.Value {
	switch {
	case c.IsFunctor() && w.inCombinator && strings.HasPrefix(c.Argument.Text, "?"):
		return w.schematic(c, offered)
	case c.IsFunctor():
		return w.functor(c, offered)
	case strings.HasPrefix(c.Text, "?"):
		return notation.NewVariable(c.Pos, c.Text)
	}
	v := notation.NewMatrix(c.Pos, c.Text, slices.Clone(c.Features)...)
	for _, flag := range w.flags[c.Text] {
		if i := slices.IndexFunc(c.Flags, func(n notation.Name) bool { return n.Text == flag }); i >= 0 {
			v.Parts = append(v.Parts, notation.NewTruth(c.Flags[i].Pos, true).As(flag))
		} else if c.Bundle.Text != "" {
			v.Parts = append(v.Parts, notation.NewVariable(c.Bundle.Pos, c.Bundle.Text+" "+flag).As(flag))
		} else if !w.isStart && (offered || !w.inCombinator) {
			v.Parts = append(v.Parts, notation.NewSymbol(c.Pos, absent).As(flag))
		}
	}
	for _, feature := range w.features[c.Text] {
		if c.Bundle.Text != "" && !slices.ContainsFunc(v.Parts, func(part notation.Value) bool { return part.Feature == feature }) {
			v.Parts = append(v.Parts, notation.NewVariable(c.Bundle.Pos, c.Bundle.Text+" "+feature).As(feature))
		}
	}
	if c.Hypo.Text+c.Bound.Text != "" {
		v = v.And(notation.NewMatrix(c.Pos, "", w.hypocategory(c).As(hypoName)))
	}
	if c.PAS != nil {
		v = v.And(notation.NewMatrix(c.Pos, "", c.PAS.As(pasName)))
	}
	for i := 0; c.AnyArguments && i < w.dollarArguments; i++ {
		key := "?$" + strconv.Itoa(i)
		v = w.linked(c.Pos, neutral, key, v, notation.NewVariable(c.Pos, key)).And(notation.NewMatrix(c.Pos, key+"/"))
	}
	return v
}

func (w *writer) functor(c *Category, offered bool) notation.Value {
	argument := w.category(c.Argument, false)
	v := notation.NewMatrix(c.Pos, c.Text, w.category(c.Result, offered).As(resultName))
	if len(w.flags) > 0 {
		w.slashes++
		written := notation.NewVariable(c.Pos, "?*written"+strconv.Itoa(w.slashes))
		v.Parts = append(v.Parts, written.And(argument).As(writtenName))
		// What a combinator hands on must keep the flags that it lacks.
		if argument = written; !w.inCombinator {
			argument = notation.Value{Kind: notation.Loosened, Pos: c.Pos, Parts: []notation.Value{written, notation.NewSymbol(c.Pos, absent)}}
		}
	}
	if v.Parts = append(v.Parts, argument.As(argumentName)); w.neutral && offered {
		v.Parts = append(v.Parts, notation.NewTruth(c.Pos, c.Text == neutral).As(neutralName))
	}
	if dollar(c.Argument) != nil {
		v.Parts = append(v.Parts, notation.NewTruth(c.Pos, true).As(wantsWordName))
	}
	if c.Restrictions == anyRestrictions {
		v.Parts = append(v.Parts, notation.NewVariable(c.Pos, "?*restrictions").As(modeName))
	} else if w.restrictions && (offered || !w.inCombinator) {
		v.Parts = append(v.Parts, notation.NewSymbol(c.Pos, string(slices.Sorted(slices.Values([]rune(c.Restrictions))))).As(modeName))
	}
	return v
}

// linked writes a slash that has all that any other slash with its key has.
func (w *writer) linked(at source.Pos, name, key string, result, argument notation.Value) notation.Value {
	v := notation.NewMatrix(at, name, result.As(resultName), argument.As(argumentName))
	for _, f := range []struct {
		name string
		used bool
	}{{writtenName, len(w.flags) > 0}, {modeName, w.restrictions}, {neutralName, w.neutral}} {
		if f.used {
			v.Parts = append(v.Parts, notation.NewVariable(at, key+" "+f.name).As(f.name))
		}
	}
	return v
}

// schematic writes a combinator's slash before a variable. All those before
// one variable are one slash, which the rule hands on.
func (w *writer) schematic(c *Category, offered bool) notation.Value {
	key := c.Argument.Text
	v := w.linked(c.Pos, c.Text, key, w.category(c.Result, offered), notation.NewVariable(c.Argument.Pos, key))
	if c.Text == neutral {
		v = v.And(notation.NewMatrix(c.Pos, key+"/"))
	}
	if w.skips > 0 {
		v = v.And(notation.NewMatrix(c.Pos, "", notation.NewTruth(c.Pos, true).As(neutralName)))
		if c.Text == neutral {
			v = v.And(notation.NewMatrix(c.Pos, "", notation.NewMatrix(c.Pos, "", notation.NewTruth(c.Pos, true).As(scrambledName)).As(argumentName)))
		}
	}
	return v
}

func (w *writer) anyPrimitive(at source.Pos) notation.Value {
	names := notation.Value{Kind: notation.OneOf, Pos: at}
	for _, name := range w.primitives {
		names.Parts = append(names.Parts, notation.NewSymbol(at, name))
	}
	return notation.NewMatrix(at, "", names.As(notation.CategoryFeature))
}

func (w *writer) hypocategory(c *Category) notation.Value {
	v := notation.NewVariable(c.Hypo.Pos, c.Hypo.Text)
	if !strings.HasPrefix(c.Hypo.Text, "?") {
		v = notation.NewSymbol(c.Hypo.Pos, c.Hypo.Text)
	}
	if c.Bound.Text == "" {
		return v
	}
	var known []string
	for _, n := range slices.Concat(w.ccg.Hypocategories...) {
		known = append(known, n.Text)
	}
	if !slices.Contains(known, c.Bound.Text) {
		w.problems.Add(c.Bound.Pos, "the hypocategory %s is not declared%s", c.Bound.Text, prose.Suggest(c.Bound.Text, known))
	}
	bound := notation.Value{Kind: notation.OneOf, Pos: c.Bound.Pos}
	for _, name := range append(w.below(c.Bound.Text), c.Bound.Text) {
		bound.Parts = append(bound.Parts, notation.NewSymbol(c.Bound.Pos, name))
	}
	if c.Hypo.Text == "" {
		return bound
	}
	return v.And(bound)
}

// below lists the hypocategories that are under one, at any distance.
func (l *lowering) below(name string) []string {
	all := []string{name}
	for i := 0; i < len(all); i++ {
		for _, chain := range l.ccg.Hypocategories {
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
	for _, n := range slices.Concat(l.ccg.Hypocategories...) {
		if slices.Contains(l.below(n.Text), n.Text) {
			l.problems.Add(n.Pos, "this puts the hypocategory %s below itself", n.Text)
			return
		}
	}
}
