package patr

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A node is a feature structure while the equations of one statement are solved. It is an
// atom, or has features, or is still open.
type node struct {
	// forward leads to the node that this one was unified with.
	forward *node
	pos     source.Pos
	atom    string
	// isDefault is true for an atom that gives way to anything else.
	isDefault bool
	arcs      []arc
}

type arc struct {
	feature string
	value   *node
}

func (n *node) resolve() *node {
	for n.forward != nil {
		n = n.forward
	}
	return n
}

func (n *node) indexOf(feature string) int {
	return slices.IndexFunc(n.arcs, func(a arc) bool { return a.feature == feature })
}

// get returns the value of a feature, or an open node that belongs to nothing.
func (n *node) get(feature string) *node {
	n = n.resolve()
	if i := n.indexOf(feature); i >= 0 {
		return n.arcs[i].value.resolve()
	}
	return &node{}
}

func (n *node) isOpen() bool { return n.atom == "" && len(n.arcs) == 0 }

func (n *node) String() string {
	if n.atom == "" {
		return "a structure"
	}
	return n.atom
}

// wrap returns a structure that has a node at the end of a path.
func wrap(path []notation.Name, n *node) *node {
	for _, feature := range slices.Backward(path) {
		n = &node{pos: feature.Pos, arcs: []arc{{feature.Text, n}}}
	}
	return n
}

// A conflict is two values that do not unify.
type conflict struct {
	path []string
	a, b *node
}

func (c *conflict) String() string {
	return fmt.Sprintf("<%s> cannot be both %v and %v", strings.Join(c.path, " "), c.a, c.b)
}

// unify makes two nodes one, or returns why they cannot be.
func unify(a, b *node) *conflict {
	a, b = a.resolve(), b.resolve()
	switch {
	case a == b:
	case b.isOpen(), b.isDefault && !a.isOpen():
		b.forward = a
	case a.isOpen(), a.isDefault:
		a.forward = b
	case a.atom != b.atom:
		return &conflict{a: a, b: b}
	default:
		b.forward = a
		for _, given := range b.arcs {
			into := a.resolve()
			i := into.indexOf(given.feature)
			if i < 0 {
				into.arcs = append(into.arcs, given)
			} else if c := unify(into.arcs[i].value, given.value); c != nil {
				c.path = slices.Insert(c.path, 0, given.feature)
				return c
			}
		}
	}
	return nil
}

// value returns what an equation gives its path. It is made part of the top for a second path.
func (e equation) value(top *node) (*node, *conflict) {
	n := &node{pos: e.Pos}
	switch e.kind {
	case sameAs:
		return n, unify(top, wrap(e.other, n))
	case atom, defaultAtom:
		n.atom, n.isDefault = e.Text, e.kind == defaultAtom
	default:
	}
	return n, nil
}

// impose makes an equation hold.
func (e equation) impose(top *node) *conflict {
	value, c := e.value(top)
	if c != nil {
		return c
	}
	return unify(top, wrap(e.path, value))
}

// overwrite is impose, but takes out what was at the path.
func (e equation) overwrite(top *node) *conflict {
	parent := top
	for _, feature := range e.path[:len(e.path)-1] {
		parent = parent.get(feature.Text)
	}
	parent = parent.resolve()
	if i := parent.indexOf(e.path[len(e.path)-1].Text); i >= 0 {
		parent.arcs = slices.Delete(parent.arcs, i, i+1)
	}
	return e.impose(top)
}

// A writer turns the nodes of one rule into values. A node that two paths lead to gets a variable.
type writer struct {
	*lowering
	visits    map[*node]int
	variables map[*node]string
}

func (l *lowering) values(roots ...*node) []notation.Value {
	w := writer{l, map[*node]int{}, map[*node]string{}}
	for _, root := range roots {
		w.count(root)
	}
	values := make([]notation.Value, len(roots))
	for i, root := range roots {
		values[i] = w.value(root, 0)
	}
	return values
}

func (w writer) count(n *node) {
	n = n.resolve()
	w.visits[n]++
	if w.visits[n] == 1 {
		for _, a := range n.arcs {
			w.count(a.value)
		}
	}
}

func (w writer) value(n *node, depth int) notation.Value {
	n = n.resolve()
	if depth > notation.MaxDepth {
		w.Problems.Add(w.statement, "this is nested more than %d levels deep", notation.MaxDepth)
		return notation.Value{Kind: notation.Open, Pos: n.pos}
	}
	if n.atom != "" {
		return atomValue(n)
	}
	if name := w.variables[n]; name != "" {
		return notation.NewVariable(n.pos, name)
	}
	if w.visits[n] == 1 && !n.isOpen() {
		return w.matrix(n, depth)
	}
	w.variables[n] = "? " + strconv.Itoa(len(w.variables))
	variable := notation.NewVariable(n.pos, w.variables[n])
	if n.isOpen() {
		return variable
	}
	return variable.And(w.matrix(n, depth))
}

func (w writer) matrix(n *node, depth int) notation.Value {
	v := notation.NewMatrix(n.pos, "")
	for _, a := range n.arcs {
		switch value := a.value.resolve(); {
		case a.feature != w.categoryFeature:
			v.Parts = append(v.Parts, w.value(value, depth+1).As(a.feature))
		case value.atom == "":
			v.Parts = append(v.Parts, w.value(value, depth+1).As(notation.CategoryFeature))
		default:
			v.Text, v.Pos = value.atom, value.pos
		}
	}
	return v
}

func atomValue(n *node) notation.Value {
	if n.atom == "+" || n.atom == "-" {
		return notation.NewTruth(n.pos, n.atom == "+")
	}
	v := notation.NewSymbol(n.pos, n.atom)
	if strings.TrimFunc(n.atom, notation.IsDigit) == "" {
		v.Kind = notation.Number
	}
	return v
}
