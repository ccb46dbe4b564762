package generate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
)

// A Node is one of a meaning that is a graph, such as a structure of grammatical functions
// or a network of words. It may be reached in several ways, and from itself.
type Node struct {
	// Name is its predicate, if it has one.
	Name   string
	Values []Value
	Arcs   []Arc
	// Part is the number of the part of the goal that it is, or NoPart.
	Part int
}

// NoPart is the Part of a node that is none.
const NoPart = -1

// NewNode returns a node that is no part yet.
func NewNode(name string) *Node { return &Node{Name: name, Part: NoPart} }

// A Value is an atom that a node has for a feature.
type Value struct{ Feature, Text string }

// An Arc leads to another node. Several may have the same label.
type Arc struct {
	Label string
	To    *Node
}

// Value returns that of a feature, or "".
func (n *Node) Value(feature string) string {
	if i := slices.IndexFunc(n.Values, func(v Value) bool { return v.Feature == feature }); i >= 0 {
		return n.Values[i].Text
	}
	return ""
}

// Under lists the nodes to which the arcs with a label lead.
func (n *Node) Under(label string) (nodes []*Node) {
	for _, arc := range n.Arcs {
		if arc.Label == label {
			nodes = append(nodes, arc.To)
		}
	}
	return nodes
}

// Reach lists a node and all that it leads to, depth first, and counts the arcs into each.
func (n *Node) Reach() (nodes []*Node, entries map[*Node]int) {
	entries = map[*Node]int{n: 1} // as if one led to it
	var visit func(*Node)
	visit = func(node *Node) {
		nodes = append(nodes, node)
		for _, arc := range node.Arcs {
			entries[arc.To]++
			if entries[arc.To] == 1 {
				visit(arc.To)
			}
		}
	}
	visit(n)
	return nodes, entries
}

// Sort puts all values and arcs in an order that does not depend on how the graph was
// built, so that equal meanings are written alike.
func (n *Node) Sort() {
	const depth = 4 // arcs that differ only further down keep their order
	nodes, _ := n.Reach()
	outlines := map[*Node]string{}
	for range depth {
		deeper := map[*Node]string{}
		for _, node := range nodes {
			slices.SortFunc(node.Values, func(a, b Value) int { return cmp.Compare(a.Feature, b.Feature) })
			slices.SortStableFunc(node.Arcs, func(a, b Arc) int {
				return cmp.Or(cmp.Compare(a.Label, b.Label), cmp.Compare(outlines[a.To], outlines[b.To]))
			})
			var b strings.Builder
			fmt.Fprint(&b, node.Name, node.Values)
			for _, arc := range node.Arcs {
				b.WriteString(arc.Label + "(" + outlines[arc.To] + ")")
			}
			deeper[node] = b.String()
		}
		outlines = deeper
	}
}

// Difference says how the graph of a result differs from a goal's, or returns "". If
// mayAdd is true, the result may have more.
func Difference(goal, result *Node, mayAdd bool) chart.Objection {
	if lacking := surplus(goal, result); lacking != "" {
		return chart.Objection("it lacks " + lacking)
	}
	if added := surplus(result, goal); added != "" && !mayAdd {
		return chart.Objection("it also has " + added)
	}
	return ""
}

// surplus names something that one graph has and another lacks, or returns "".
func surplus(general, specific *Node) string {
	e := embedding{images: map[*Node]*Node{}, taken: map[*Node]bool{}, room: mostTries}
	if e.node(general, specific, nil, func() bool { return true }) {
		return ""
	}
	return e.obstacle
}

// An embedding takes each node of one graph for a different node of another.
type embedding struct {
	images map[*Node]*Node
	taken  map[*Node]bool
	// obstacle is what stopped the try that had placed the most nodes, which is furthest.
	obstacle string
	furthest int
	room     int
}

func (e *embedding) fail(path []string, what string) bool {
	if e.obstacle == "" || len(e.images) > e.furthest {
		e.obstacle, e.furthest = strings.Join(append(slices.Clip(path), what), " "), len(e.images)
	}
	return false
}

func (e *embedding) node(n, image *Node, path []string, then func() bool) bool {
	e.room--
	switch {
	case e.images[n] == image:
		return then()
	case n.Name != image.Name && n.Name != "":
		return e.fail(path, "'"+n.Name+"'")
	case e.images[n] != nil:
		return e.fail(path, "as one with another of its parts")
	case e.taken[image] || e.room < 0:
		return e.fail(path, "as a part by itself")
	}
	e.images[n], e.taken[image] = image, true
	defer delete(e.images, n)
	defer delete(e.taken, image)
	for _, v := range n.Values {
		if image.Value(v.Feature) != v.Text {
			return e.fail(path, v.Feature+"="+v.Text)
		}
	}
	return e.arcs(n.Arcs, image, path, then)
}

func (e *embedding) arcs(arcs []Arc, image *Node, path []string, then func() bool) bool {
	if len(arcs) == 0 {
		return then()
	}
	arc, candidates := arcs[0], image.Under(arcs[0].Label)
	if candidates == nil {
		return e.fail(path, arc.Label)
	}
	return slices.ContainsFunc(candidates, func(candidate *Node) bool {
		return e.node(arc.To, candidate, append(slices.Clip(path), arc.Label), func() bool { return e.arcs(arcs[1:], image, path, then) })
	})
}
