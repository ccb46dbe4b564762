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
		return b.wordVariable()
	case t == nil:
		b.problems.Add(v.Pos, "there is no template %s%s", v.Text, prose.Suggest(v.Text, b.templateNames()))
	case len(t.Parameters) != len(v.Parts):
		b.problems.Add(v.Pos, "the template %s takes %s", v.Text, prose.Count(len(t.Parameters), "argument"))
	case slices.Contains(b.calling, v.Text):
		b.problems.Add(v.Pos, "the template %s uses itself", v.Text)
	case b.switches.on(v.Text):
		inner, outer := map[string]fs.Ref{}, b.variables
		for i, argument := range b.values(v.Parts) {
			inner[t.Parameters[i]] = argument
		}
		b.variables, b.calling = inner, append(b.calling, v.Text)
		defer func() { b.variables, b.calling = outer, b.calling[:len(b.calling)-1] }()
		return b.value(&t.Body)
	}
	return b.heap.NewVariable()
}

func (b *builder) templateNames() []string { return slices.Sorted(maps.Keys(b.templates)) }

func (b *builder) wordVariable() fs.Ref {
	if b.word == fs.None {
		b.word = b.heap.NewVariable()
	}
	return b.word
}
