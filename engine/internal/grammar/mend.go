package grammar

import (
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Mend is one more constraint on a rule: a place in it must have an atom, or
// the same value as another place.
type Mend struct {
	// Rule is where it is written. All the rules that are written there get it.
	Rule         source.Pos
	Place, Other Place
	// Atom is as a grammar writes it, or empty.
	Atom string
	// Remove takes the rule out instead.
	Remove bool
}

// A Place is a path, joined by dots, from the category that is written at a position.
type Place struct {
	Category source.Pos
	Path     string
}

// Mended compiles the grammar again with a mend.
func (g *Grammar) Mended(m Mend) (*Grammar, error) { return g.compile(g.chosen, &m) }

// PlaceIn returns a place in a root of a rule: its mother for 0, or a daughter.
func (g *Grammar) PlaceIn(id trace.RuleID, root int, path string) Place {
	return Place{g.rules[id].Roots()[root].Pos, path}
}

// mending adds the mend to what annotate does. A rule that it contradicts is left out.
func (c *compiler) mending(syntax *notation.Rule, annotate func([]fs.Ref) bool) func([]fs.Ref) bool {
	return func(roots []fs.Ref) bool {
		h, m := c.heap, c.mend
		shared := h.NewVariable()
		if m.Atom != "" {
			shared = h.NewAtom(c.Symbols.Read(m.Atom))
		}
		ok := annotate == nil || annotate(roots)
		for _, place := range []Place{m.Place, m.Other} {
			root := slices.IndexFunc(syntax.Roots(), func(v notation.Value) bool { return v.Pos == place.Category })
			if root >= 0 && place.Path != "" {
				value := shared
				for i, name := range slices.Backward(strings.Split(place.Path, ".")) {
					arcs := []fs.Arc{{Feature: c.Symbols.Feature(name), Value: value}}
					if slash := h.Get(roots[root], fs.Slash); i == 0 && slash != fs.None && name != trace.Slash {
						arcs = append(arcs, fs.Arc{Feature: fs.Slash, Value: slash})
					}
					value = h.NewMatrix(arcs)
				}
				ok = ok && h.Unify(roots[root], value)
			}
		}
		return ok
	}
}
