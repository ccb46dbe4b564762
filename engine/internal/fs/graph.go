package fs

import "edgewise/internal/basis"

var basisKinds = map[tag]basis.Kind{
	tagVariable: basis.Variable, tagAtom: basis.Atom, tagMatrix: basis.Matrix, tagSort: basis.Sort, tagTyped: basis.Typed,
}

// Graph gives the first roots of a term as a stored recording has them, and the cell of
// each node. It reports false if the term has more than package basis can unify.
func (s *Symbols) Graph(t Term, roots int) (g basis.Graph, cells []Ref, ok bool) {
	ok = true
	numbers := make([]int, len(t)) // from 1
	var add func(r Ref) int
	add = func(r Ref) int {
		r = t.deref(r)
		if numbers[r] != 0 {
			return numbers[r] - 1
		}
		c, number := t[r], len(g.Nodes)
		kind, isKnown := basisKinds[c.tag()]
		ok = ok && isKnown && (kind != basis.Sort || s.typed != nil)
		node := basis.Node{Kind: kind, Arcs: make([]basis.Arc, c.arity())}
		if s.typed != nil || kind == basis.Atom {
			node.Name = basis.Name(c.typeOf())
		}
		if s.typed == nil && kind == basis.Atom {
			node.Under = basis.Feature(c.key)
		}
		g.Nodes, cells, numbers[r] = append(g.Nodes, node), append(cells, r), number+1
		for i := range c.arity() {
			part := r + 1 + i
			ok = ok && !s.IsHidden(Feature(t[part].key))
			node.Arcs[i] = basis.Arc{Feature: basis.Feature(t[part].key), To: add(part)}
		}
		return number
	}
	for root := range Ref(roots) {
		g.Roots = append(g.Roots, add(root))
	}
	return g, cells, ok
}

// AllFeatureNames is indexed by Feature. The caller must not change it.
func (s *Symbols) AllFeatureNames() []string { return s.features }

// IsFixed reports whether nothing can ever be added to a value of a type.
func (t *Hierarchy) IsFixed(a Atom) bool {
	if t.IsString(a) {
		return t.patterns[a] == nil
	}
	return !t.types[a].mutable
}
