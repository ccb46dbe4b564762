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

// Description builds what a template without parameters, or a category, says.
func (c *Compiler) Description(name notation.Name) fs.Term {
	c.Reset()
	if t := c.templates[name.Text]; t != nil && len(t.Parameters) == 0 {
		return slices.Clone(c.Heap.Freeze(c.Value(&notation.Value{Kind: notation.Call, Pos: name.Pos, Text: name.Text})))
	}
	category := c.Symbols.LookUpSymbol(name.Text)
	if category == fs.NoAtom {
		known := slices.Concat(c.Categories(), c.templateNames())
		c.Problems.Add(name.Pos, "%s is no category, type or template%s", name.Text, prose.Suggest(name.Text, known))
	}
	return slices.Clone(c.Heap.Freeze(c.Heap.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: c.Heap.NewAtom(category)}})))
}
