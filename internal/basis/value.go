package basis

// A Value is a node that is being unified. Unification points one value at another, so
// each still knows who wrote it.
type Value struct {
	Kind  Kind
	Name  Name
	Links []Link
	// Written is the node that it comes from, and By the use of a rule that brought that.
	Written *Node
	By      *Use

	forward *Value
}

// A Link is a feature with its value.
type Link struct {
	Feature Feature
	// joined is true if the value has taken the place of the one that was written here.
	joined bool
	to     *Value
}

// Value returns that of the feature.
func (l Link) Value() *Value { return l.to.Resolve() }

// A Use is a rule as that of an edge, or of none.
type Use struct{ Edge, Rule int32 }

// A Structure is a use of a rule, with whatever has been unified with it.
type Structure struct {
	Own   *Use
	Roots []*Value
	// Size counts its values as they were made.
	Size int
}

// Resolve returns the value that this one has become. That of nil is nil.
func (v *Value) Resolve() *Value {
	for v != nil && v.forward != nil {
		v = v.forward
	}
	return v
}

// Get returns the value of a feature, or nil.
func (v *Value) Get(f Feature) *Value {
	if v != nil {
		for _, l := range v.Resolve().Links {
			if l.Feature == f {
				return l.Value()
			}
		}
	}
	return nil
}

// Load makes new values of a graph.
func (g *Graph) Load(by *Use) *Structure {
	values, arcs := make([]Value, len(g.Nodes)), 0
	for i := range g.Nodes {
		arcs += len(g.Nodes[i].Arcs)
	}
	links := make([]Link, 0, arcs)
	for i := range g.Nodes {
		node, first := &g.Nodes[i], len(links)
		for _, arc := range node.Arcs {
			links = append(links, Link{Feature: arc.Feature, to: &values[arc.To]})
		}
		values[i] = Value{Kind: node.Kind, Name: node.Name, Links: links[first:], Written: node, By: by}
	}
	s := &Structure{Own: by, Size: len(values)}
	for _, root := range g.Roots {
		s.Roots = append(s.Roots, &values[root])
	}
	return s
}

// Copy returns the first roots of a structure as they are now, and shares nothing with it.
func (s *Structure) Copy(roots int) *Structure {
	values, uses := make(map[*Value]*Value, s.Size), map[*Use]*Use{}
	use := func(old *Use) *Use {
		if uses[old] == nil {
			uses[old] = new(*old)
		}
		return uses[old]
	}
	var value func(old *Value) *Value
	value = func(old *Value) *Value {
		if v := values[old]; v != nil {
			return v
		}
		v := &Value{Kind: old.Kind, Name: old.Name, Links: make([]Link, len(old.Links)), Written: old.Written, By: use(old.By)}
		values[old] = v
		for i, l := range old.Links {
			v.Links[i] = Link{l.Feature, l.joined || l.to.forward != nil, value(l.Value())}
		}
		return v
	}
	copied := &Structure{Own: use(s.Own)}
	for _, root := range s.Roots[:roots] {
		copied.Roots = append(copied.Roots, value(root.Resolve()))
	}
	copied.Size = len(values)
	return copied
}
