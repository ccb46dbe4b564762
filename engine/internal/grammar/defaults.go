package grammar

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// defaultsFor lists those that hold of a type or category, the most specific first.
func (c *Compiler) defaultsFor(name fs.Atom) (found []notation.Type) {
	for _, d := range c.syntax.Defaults {
		if own := c.Symbols.LookUpSymbol(d.Text); name != fs.NoAtom && own != fs.NoAtom && c.Symbols.Meet(own, name) == name {
			found = append(found, d)
		}
	}
	depth := func(d notation.Type) int {
		if t := c.types.byAtom[c.Symbols.LookUpSymbol(d.Text)]; t != nil {
			return len(t.ancestors)
		}
		return 0
	}
	slices.SortStableFunc(found, func(a, b notation.Type) int { return depth(b) - depth(a) })
	return found
}

// applyDefaults fills in what a rule leaves open in its mother, and in the structures
// under that. What the mother shares with a daughter or a goal is not left open.
func (c *Compiler) applyDefaults(d *Draft) {
	if len(c.syntax.Defaults) == 0 || c.Start != 0 {
		return
	}
	h := c.Heap
	f := filler{c, h.Cells().Shared(d.Roots[1:], d.Roots[:1])}
	for queue := []fs.Ref{d.Roots[0]}; len(queue) > 0 && c.made <= MaxRuleSize; queue = queue[1:] {
		r := queue[0]
		if f.isFixed(r) {
			continue
		}
		for _, statement := range c.defaultsFor(h.Cells().CategoryAt(r)) {
			c.Scoped(func() { f.fill(r, statement.Features) })
		}
		for _, arc := range h.Arcs(r) {
			if len(h.Arcs(arc.Value)) > 0 {
				queue = append(queue, arc.Value)
			}
		}
		f.fixed = append(f.fixed, r)
	}
}

// A filler gives defaults to the values of one rule.
type filler struct {
	*Compiler
	fixed []fs.Ref
}

func (f filler) isFixed(r fs.Ref) bool {
	return r != fs.None && slices.ContainsFunc(f.fixed, func(other fs.Ref) bool { return f.Heap.Resolve(other) == f.Heap.Resolve(r) })
}

// fill gives a structure each of some values that fits. A matrix is taken feature by feature.
func (f filler) fill(r fs.Ref, features []notation.Value) {
	h := f.Heap
	for i := range features {
		v, feature := &features[i], f.Symbols.Feature(features[i].Feature)
		switch {
		case f.isFixed(h.Get(r, feature)):
		case v.Kind != notation.Matrix:
			h.SetIfFits(r, feature, f.Value(v))
		case h.SetIfFits(r, feature, f.Value(&notation.Value{Kind: notation.Matrix, Pos: v.Pos, Text: v.Text})):
			f.fill(h.Get(r, feature), v.Parts)
		}
	}
}

// checkDefaults reports those that are of nothing, or that their type could never have.
func (c *Compiler) checkDefaults() {
	for _, d := range c.syntax.Defaults {
		atom := c.Symbols.LookUpSymbol(d.Text)
		if t := c.types.byAtom[atom]; t != nil && !t.root().structured {
			c.Problems.Add(d.Pos, "no type in the hierarchy of %s has features; declare those that have defaults, as in type %[1]s [F]", d.Text)
		} else if atom == fs.NoAtom && !slices.ContainsFunc(c.syntax.Rules, func(r notation.Rule) bool { return r.Mother.Text == d.Text }) {
			c.Problems.Add(d.Pos, "%s is no type or category%s", d.Text, prose.Suggest(d.Text, c.Categories()))
		} else if t != nil {
			c.Reset()
			c.checkFeatures([]fs.Ref{c.Value(&notation.Value{Kind: notation.Matrix, Pos: d.Pos, Text: d.Text, Parts: d.Features})}, d.Pos)
		}
	}
}
