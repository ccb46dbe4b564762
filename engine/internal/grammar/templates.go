package grammar

import (
	"maps"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// call expands a template. Its variables are its own, and one that is switched
// off says nothing. @word is built in: the number of the rule's last word.
func (b *builder) call(v *notation.Value) fs.Ref {
	t := b.templates[v.Text]
	switch {
	case t == nil && v.Text == "word" && len(v.Parts) == 0:
		return b.WordVariable()
	case t == nil:
		b.Problems.Add(v.Pos, "there is no template %s%s", v.Text, prose.Suggest(v.Text, b.templateNames()))
	case len(t.Parameters) != len(v.Parts):
		b.Problems.Add(v.Pos, "the template %s takes %s", v.Text, prose.Count(len(t.Parameters), "argument"))
	case slices.Contains(b.calling, v.Text):
		b.Problems.Add(v.Pos, "the template %s uses itself", v.Text)
	case b.switches.on(v.Text):
		inner, outer := map[string]fs.Ref{}, b.variables
		for i, argument := range b.Values(v.Parts) {
			inner[t.Parameters[i]] = argument
		}
		b.variables, b.calling = inner, append(b.calling, v.Text)
		defer func() { b.variables, b.calling = outer, b.calling[:len(b.calling)-1] }()
		return b.Value(&t.Body)
	}
	return b.Heap.NewVariable()
}

func (b *builder) templateNames() []string { return slices.Sorted(maps.Keys(b.templates)) }

// WordVariable returns the variable for @word.
func (b *builder) WordVariable() fs.Ref {
	if b.word == fs.None {
		b.word = b.Heap.NewVariable()
	}
	return b.word
}

// Description builds what a category says. A bare name may also be that of a template
// without parameters.
func (c *Compiler) Description(v notation.Value) fs.Term {
	c.Reset()
	isName := v.Kind == notation.Matrix && v.Text != "" && v.Text[0] != '?'
	if t := c.templates[v.Text]; isName && v.Parts == nil && t != nil && len(t.Parameters) == 0 {
		v.Kind = notation.Call
	} else if isName && c.Symbols.LookUpSymbol(v.Text) == fs.NoAtom {
		known := slices.Concat(c.Categories(), c.templateNames())
		c.Problems.Add(v.Pos, "%s is no category, type or template%s", v.Text, prose.Suggest(v.Text, known))
	}
	if v.Kind != notation.Matrix || !isName {
		roots := []fs.Ref{c.Value(&v)}
		c.asCategories(roots)
		return slices.Clone(c.Heap.Freeze(roots...))
	}
	// What its type says goes without saying.
	category := c.Heap.NewAtom(c.Symbols.Symbol(v.Text))
	v.Text = ""
	r := c.Value(&v)
	c.Heap.SetIfFits(r, fs.Category, category)
	return slices.Clone(c.Heap.Freeze(r))
}
