package trace

import (
	"slices"
	"strings"
)

// Dependencies are the figure of a dependency graph: an indexed list of words and
// traces, each with its heads.
type Dependencies struct {
	// Nodes are in the order of the sentence.
	Nodes []Node
	// Score is higher for a better reading, and Grounds say where it comes from.
	Score   int
	Grounds []string
	// Sentences is empty unless the grammar says what a sentence is. Like Node.Groups, it
	// is no part of a version 1 recording.
	Sentences []Utterance `json:"-"`
}

// An Utterance is one sentence of the input, which may be a text of several.
type Utterance struct {
	// Type is in the grammar's own terms, such as "interrogative". It may be empty.
	Type string
	Span Span
}

// A Node is a word, a clitic or a trace.
type Node struct {
	// ID counts the words and clitics from 1. The traces after the third are 3.1, 3.2.
	ID string
	// Form is the word as it was typed. For a trace it is its name in brackets or,
	// if it copies a word, that word.
	Form, Lemma, Category string
	// Empty is true for a trace.
	Empty bool
	// Span is where it stands.
	Span Span
	// Features are those of its entry, as "name=value".
	Features []string
	// Arcs is empty for a root, but for any coordination.
	Arcs []Arc
	// Meanings has the numbers of those that fit.
	Meanings []string
	// Antecedents are the places among the nodes of all that it is, or may be.
	Antecedents []int
	// Groups are further options, each of several nodes together.
	Groups [][]int `json:"-"`
	// Outside is true if it may refer outside the sentence.
	Outside bool
}

// An Arc leads to one of a node's heads.
type Arc struct {
	// Head is a place among the nodes.
	Head           int
	Function, Role string
	Kind           ArcKind
	// ByTrace is true if the node has the arc as the antecedent of a trace.
	ByTrace bool
}

// ArcKind says what a node is to its head.
type ArcKind uint8

// The kinds of arc.
const (
	Adjunct ArcKind = iota // or any other dependent that no frame asks for
	Argument
	Conjunct // the relation is symmetrical, and the head is just the conjunct before
)

// String gives the kind's name in JSON.
func (k ArcKind) String() string { return [...]string{"adjunct", "argument", "conjunct"}[k] }

// IsRoot reports whether the node depends on nothing, except through a trace.
func (n *Node) IsRoot() bool {
	return !slices.ContainsFunc(n.Arcs, func(a Arc) bool { return a.Kind != Conjunct && !a.ByTrace })
}

// Coreference gives the IDs of a node's antecedents, with + between those of a group,
// and 0 for one outside.
func (d *Dependencies) Coreference(n *Node) (ids []string) {
	for _, antecedent := range n.Antecedents {
		ids = append(ids, d.Nodes[antecedent].ID)
	}
	for _, group := range n.Groups {
		var members []string
		for _, member := range group {
			members = append(members, d.Nodes[member].ID)
		}
		ids = append(ids, strings.Join(members, "+"))
	}
	if n.Outside {
		ids = append(ids, "0")
	}
	return ids
}

// Table gives the indexed word table: a row of headings, and one for each node.
func (d *Dependencies) Table() [][]string {
	rows := [][]string{{"id", "word", "head", "function", "role", "meaning", "coreference"}}
	for _, n := range d.Nodes {
		var heads, functions, roles []string
		if n.IsRoot() {
			heads, functions = []string{"0"}, []string{"root"}
		}
		for _, arc := range n.Arcs {
			heads, functions = append(heads, d.Nodes[arc.Head].ID), append(functions, arc.Function)
			if arc.Role != "" {
				roles = append(roles, arc.Role)
			}
		}
		row := []string{n.ID, n.Form}
		for _, list := range [][]string{heads, functions, roles, n.Meanings} {
			row = append(row, strings.Join(list, ","))
		}
		// A trace stands for all its antecedents together, and a pronoun for any one.
		between := ","
		if n.Outside {
			between = " or "
		}
		rows = append(rows, append(row, strings.Join(d.Coreference(&n), between)))
	}
	return rows
}
