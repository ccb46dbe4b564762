package trace

import "slices"

// At returns the value at a path, or nil.
func (v *Value) At(path []string) *Value {
	for _, name := range path {
		if v != nil {
			v = v.Get(name)
		}
	}
	return v
}

// pathTo lists the nodes from the root down to the first that is wanted.
func (t *Tree) pathTo(wanted func(*Tree) bool) []*Tree {
	if wanted(t) {
		return []*Tree{t}
	}
	for _, child := range t.Children {
		if path := child.pathTo(wanted); path != nil {
			return append([]*Tree{t}, path...)
		}
	}
	return nil
}

// Route lists the nodes through which a value came to one, from that back to
// the node whose rule wrote it. It is empty if no rule in the tree did.
func (t *Tree) Route(to *Tree, v *Value) []*Tree {
	up := t.pathTo(func(n *Tree) bool { return n == to })
	down := t.pathTo(func(n *Tree) bool { return n.Edge == v.Writer && n.Edge != 0 })
	if up == nil || down == nil {
		return nil
	}
	for len(up) > 1 && len(down) > 1 && up[1] == down[1] {
		up, down = up[1:], down[1:]
	}
	slices.Reverse(up)
	return append(up, down[1:]...)
}
