package tdl

import "edgewise/engine/internal/fs"

// A structure is what is on a heap, as package mrs reads it. Its nodes are places that
// stay the same when they are opened, so take the first from node.
type structure struct {
	*Grammar
	heap *fs.Heap
}

// node returns the node at a place, with all the features of its type.
func (s structure) node(r fs.Ref) fs.Ref {
	s.heap.Open(r, fs.Category)
	return s.heap.Resolve(r)
}

func (s structure) Type(n fs.Ref) string   { return s.symbols.Text(s.heap.TypeAt(n)) }
func (s structure) IsString(n fs.Ref) bool { return s.types.IsString(s.heap.TypeAt(n)) }

func (s structure) IsA(n fs.Ref, name string) bool {
	t := s.types.Type(name)
	return t != nil && s.types.Subsumes(t.Atom, s.heap.TypeAt(n))
}

func (s structure) Features(n fs.Ref) (names []string) {
	for _, arc := range s.heap.Arcs(n) {
		names = append(names, s.symbols.FeatureName(arc.Feature))
	}
	return names
}

func (s structure) Child(n fs.Ref, feature string) (fs.Ref, bool) {
	value := s.open(s.heap, n, feature)
	if value == fs.None {
		return value, false
	}
	return s.node(value), true
}
