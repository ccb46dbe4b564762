package ccg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
)

// A Slot is an argument that a sign still wants.
type Slot struct {
	Category fs.Ref
	// Forward and Backward say on which sides it may stand.
	Forward, Backward, Neutral bool
}

// Slots lists the arguments of a sign, from the outermost in.
func (g *Grammar) Slots(h *fs.Heap, sign fs.Ref) (slots []Slot) {
	for c := h.Get(sign, g.Cat); h.Get(c, g.result) != fs.None && len(slots) < deepest; c = h.Get(c, g.result) {
		slash := g.symbols.Text(h.Cells().CategoryAt(c))
		slots = append(slots, Slot{h.Get(c, g.argument), slash != backward, slash != forward, h.AtomAt(h.Get(c, g.neutral)) == fs.True})
	}
	return slots
}

// Arity counts the arguments of a category.
func (g *Grammar) Arity(h *fs.Heap, category fs.Ref) int {
	arguments, _ := g.spine(h, category)
	return len(arguments)
}

// WantsWord reports whether a sign next wants a word that has taken no argument.
func (g *Grammar) WantsWord(h *fs.Heap, sign fs.Ref) bool {
	return h.AtomAt(h.Get(h.Get(sign, g.Cat), g.wantsWord)) == fs.True
}

// Meaningless returns a primitive category without its meaning.
func (g *Grammar) Meaningless(h *fs.Heap, primitive fs.Ref) fs.Ref {
	if h.Cells().IsOpen(primitive) {
		return h.NewVariable()
	}
	return h.NewMatrix(slices.DeleteFunc(h.Arcs(primitive), func(a fs.Arc) bool { return a.Feature == g.PAS }))
}

// Options lists what a goal can say of a primitive category to ask for one like it.
func (g *Grammar) Options(h *fs.Heap, primitive fs.Ref) (options []string) {
	for _, f := range g.shown[h.Cells().CategoryAt(primitive)] {
		if a := h.AtomAt(h.Get(primitive, f)); a != fs.NoAtom && !strings.ContainsAny(g.symbols.Text(a), "+- ") {
			options = append(options, g.symbols.Text(a))
		}
	}
	for _, f := range g.options {
		if h.AtomAt(h.Get(primitive, f)) == fs.True {
			options = append(options, g.symbols.FeatureName(f))
		}
	}
	return options
}

// IsSlash reports whether the name of a category is that of a functor.
func (g *Grammar) IsSlash(name fs.Atom) bool {
	return slices.Contains([]string{forward, backward, neutral}, g.symbols.Text(name))
}

// IsOption reports whether a feature is false unless a goal names it.
func (g *Grammar) IsOption(f fs.Feature) bool { return slices.Contains(g.options, f) }
