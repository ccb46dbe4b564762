package grammar

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A declaredType is a type with its place in the hierarchy.
type declaredType struct {
	notation.Type
	atom fs.Atom
	// ancestors has the type itself first.
	ancestors []*declaredType
	// family is one type that stands for all that are connected with this one.
	family *declaredType
	// structured is true for a family in which some type has features. A value
	// of such a type is a matrix, and otherwise an atom.
	structured bool
}

// A hierarchy is the types of a grammar.
type hierarchy struct {
	list   []*declaredType
	byAtom map[fs.Atom]*declaredType
}

// mostAncestors bounds those of all types together, which in one long chain are
// quadratically many.
const mostAncestors = 8_000_000

func newHierarchy(types []notation.Type, symbols *fs.Symbols, problems *source.Problems) *hierarchy {
	h := &hierarchy{byAtom: map[fs.Atom]*declaredType{}}
	var names []string
	for _, syntax := range types {
		atom := symbols.Symbol(syntax.Text)
		if t := h.byAtom[atom]; t != nil { // a type may be declared in parts
			t.Supertypes, t.Features = slices.Concat(t.Supertypes, syntax.Supertypes), slices.Concat(t.Features, syntax.Features)
			continue
		}
		t := &declaredType{Type: syntax, atom: atom}
		t.family = t
		h.list, h.byAtom[atom], names = append(h.list, t), t, append(names, t.Text)
	}
	below := map[*declaredType][]fs.Atom{}
	room := mostAncestors
	for _, t := range h.list {
		if room < 0 {
			problems.Add(t.Pos, "the types up to here have more than %d ancestors in all; the hierarchy is too deep", mostAncestors)
			return &hierarchy{}
		}
		t.ancestors = []*declaredType{t}
		seen := map[*declaredType]bool{}
		for i := 0; i < len(t.ancestors); i++ {
			for _, name := range t.ancestors[i].Supertypes {
				switch super := h.byAtom[symbols.LookUpSymbol(name.Text)]; {
				case super == nil:
					problems.Add(name.Pos, "the type %s is not declared%s", name.Text, prose.Suggest(name.Text, names))
				case super == t:
					problems.Add(name.Pos, "this makes %s a subtype of itself", t.Text)
				case !seen[super]:
					seen[super] = true
					room--
					t.ancestors, below[super] = append(t.ancestors, super), append(below[super], t.atom)
					t.root().family = super.root()
				}
			}
		}
	}
	for _, t := range h.list {
		symbols.DeclareSubtypes(t.atom, below[t])
		t.root().structured = t.root().structured || len(t.Features) > 0
	}
	return h
}

func (t *declaredType) root() *declaredType {
	for t.family != t {
		t.family, t = t.family.family, t.family
	}
	return t
}

// features lists the features that are appropriate for the type.
func (t *declaredType) features() []string {
	var names []string
	for _, a := range t.ancestors {
		for _, f := range a.Features {
			names = append(names, f.Feature)
		}
	}
	return names
}

// Appropriate returns the features of each type whose values are structures.
func (c *Compiler) Appropriate() map[fs.Atom][]fs.Feature {
	features := map[fs.Atom][]fs.Feature{}
	for _, t := range c.types.list {
		if t.root().structured {
			features[t.atom] = slices.Concat([]fs.Feature{fs.Category, fs.Slash}, c.anywhere)
			for _, name := range t.features() {
				features[t.atom] = append(features[t.atom], c.Symbols.Feature(name))
			}
		}
	}
	return features
}

// expand gives the matrix at r all that its type says. A type that is being
// expanded already is not expanded within itself; that waits until unification
// needs it.
func (b *builder) expand(r fs.Ref, t *declaredType, at source.Pos) {
	if slices.Contains(b.expanding, t) {
		return
	}
	b.expanding = append(b.expanding, t)
	defer func(outer map[string]fs.Ref) { b.variables, b.expanding = outer, b.expanding[:len(b.expanding)-1] }(b.variables)
	for _, ancestor := range t.ancestors {
		b.variables = map[string]fs.Ref{}
		for i, f := range ancestor.Features {
			if f.Kind != notation.Open {
				arc := fs.Arc{Feature: b.symbols.Feature(f.Feature), Value: b.Value(&ancestor.Features[i])}
				b.Unify(r, b.Heap.NewMatrix([]fs.Arc{arc}), at, "the type "+ancestor.Text)
			}
		}
	}
}

// checkFeatures makes sure that each typed matrix has only appropriate
// features. A feature of just one of its subtypes makes it that subtype.
func (b *builder) checkFeatures(roots []fs.Ref, rule source.Pos) {
	if len(b.types.list) == 0 {
		return
	}
	for _, r := range b.Heap.Matrices(roots) {
		for _, arc := range b.Heap.Arcs(r) {
			t, name := b.types.byAtom[b.Heap.Cells().CategoryAt(r)], b.symbols.FeatureName(arc.Feature)
			if t == nil || !t.root().structured || arc.Feature <= fs.Slash ||
				slices.Contains(b.anywhere, arc.Feature) || slices.Contains(t.features(), name) {
				continue
			}
			at := b.origin(arc.Value, rule)
			switch owners := b.introducers(t, name); len(owners) {
			case 0:
				b.Problems.Add(at, "the type %s has no feature %s%s", t.Text, name, prose.Suggest(name, t.features()))
			case 1:
				b.Unify(r, b.typed(owners[0], at), at, "the type "+owners[0].Text)
			}
		}
	}
}

// introducers lists the most general types that have a feature and that a
// structure of the given type can become.
func (b *builder) introducers(t *declaredType, feature string) []*declaredType {
	var owners []*declaredType
	for _, other := range b.types.list {
		inherits := slices.ContainsFunc(other.ancestors[1:], func(a *declaredType) bool { return slices.Contains(a.features(), feature) })
		if !inherits && slices.Contains(other.features(), feature) && b.symbols.Meet(t.atom, other.atom) != fs.NoAtom {
			owners = append(owners, other)
		}
	}
	return owners
}

// typed makes the most general matrix of a type.
func (b *builder) typed(t *declaredType, at source.Pos) fs.Ref {
	return b.Value(&notation.Value{Kind: notation.Matrix, Pos: at, Text: t.Text})
}

// constrainTypes works out what each type says, for unification to use when
// two types meet in it.
func (b *builder) constrainTypes() {
	constraints := map[fs.Atom]fs.Term{}
	for _, t := range b.types.list {
		for _, f := range t.Features {
			b.symbols.Feature(f.Feature)
		}
		if t.root().structured {
			b.Reset()
			if r := b.typed(t, t.Pos); len(b.Heap.Arcs(r)) > 1 {
				constraints[t.atom] = slices.Clone(b.Heap.Freeze(r))
			}
		}
	}
	for atom, term := range constraints {
		b.symbols.Constrain(atom, term)
	}
}
