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

// removes reports whether a mend, which may be nil, takes a rule out.
func (m *Mend) removes(r *notation.Rule) bool { return m != nil && m.Remove && m.Rule == r.Pos }

// applyMend adds the mend to a draft that it is for, and reports whether the two agree.
func (c *Compiler) applyMend(d *Draft) bool {
	h, m := c.Heap, c.mend
	isStart := c.Start != 0
	if m == nil || m.Rule != d.Pos || isStart {
		return true
	}
	shared := h.NewVariable()
	if m.Atom != "" {
		shared = h.NewAtom(c.Symbols.Read(m.Atom))
	}
	for _, place := range []Place{m.Place, m.Other} {
		root := slices.IndexFunc(d.Syntax.Roots(), func(v notation.Value) bool { return v.Pos == place.Category })
		if root >= 0 && place.Path != "" && !c.setPath(d.Roots[root], place.Path, shared) {
			return false
		}
	}
	return true
}

// setPath unifies a value with what is at a path, joined by dots, of a category.
func (c *Compiler) setPath(category fs.Ref, path string, value fs.Ref) bool {
	h := c.Heap
	for i, name := range slices.Backward(strings.Split(path, ".")) {
		arcs := []fs.Arc{{Feature: c.Symbols.Feature(name), Value: value}}
		if slash := h.Get(category, fs.Slash); i == 0 && slash != fs.None && name != trace.Slash {
			arcs = append(arcs, fs.Arc{Feature: fs.Slash, Value: slash})
		}
		value = h.NewMatrix(arcs)
	}
	return h.Unify(category, value)
}
