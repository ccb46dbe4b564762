package valency

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/generate"
	"edgewise/trace"
)

// The goal of generation is a network of words on one line, much as in PENMAN notation:
//
//	(want mood=ind :subj (#1 / Paul) :obj (laugh :mark to :subj #1))
//
// A word has its lemma, the features in which its forms differ, and its dependents. It also
// has the arcs of the traces that stand for it. A trace is there only if it has dependents,
// as a copied verb does, and is then written [eat]. Each sentence has a bracket of its own.

const (
	goalMarks = "():=/#"
	// typeValue has the type of a sentence, at its first root.
	typeValue = "sentence"
)

// readNetwork returns a node that is above the sentences, with their numbers as labels.
func readNetwork(s *generate.Scanner) *generate.Node {
	top := generate.NewNode("")
	for len(top.Arcs) == 0 || !s.IsAtEnd() {
		if !s.Sees("(") {
			s.Expected("a word with its dependents, such as (laugh :subj Paul)")
		}
		addRoot(top, readWord(s))
	}
	s.End()
	return top
}

func addRoot(top, root *generate.Node) {
	top.Arcs = append(top.Arcs, generate.Arc{Label: "root " + strconv.Itoa(len(top.Arcs)+1), To: root})
}

func readWord(s *generate.Scanner) *generate.Node {
	if s.Takes("#") {
		return s.Tagged("#"+s.Word("the number of a tag"), false)
	}
	if !s.Takes("(") {
		return generate.NewNode(s.Word("a lemma"))
	}
	n := generate.NewNode("")
	if s.Takes("#") {
		n = s.Tagged("#"+s.Word("the number of a tag"), true)
		if !s.Takes("/") {
			s.Expected("'/' and a lemma")
		}
	}
	n.Name = s.Word("a lemma")
	s.Until(")", func() {
		if s.Takes(":") {
			function := s.Word("a function")
			n.Arcs = append(n.Arcs, generate.Arc{Label: function, To: readWord(s)})
			return
		}
		feature := s.Word("a feature, or ':' and a function")
		if !s.Takes("=") {
			s.Expected("'=' and a value; a dependent has a colon and its function before it")
		}
		n.Values = append(n.Values, generate.Value{Feature: feature, Text: s.Word("a value")})
	})
	return n
}

func writeNetwork(top *generate.Node) string {
	top.Sort()
	_, entries := top.Reach()
	tags := map[*generate.Node]string{}
	var write func(n *generate.Node, isRoot bool) string
	write = func(n *generate.Node, isRoot bool) string {
		if tags[n] != "" && !isRoot {
			return tags[n]
		}
		parts := []string{generate.Quote(n.Name, goalMarks)}
		if entries[n] > 1 {
			tags[n] = "#" + strconv.Itoa(len(tags)+1)
			parts = slices.Insert(parts, 0, tags[n], "/")
		}
		for _, v := range n.Values {
			parts = append(parts, v.Feature+"="+generate.Quote(v.Text, goalMarks))
		}
		for _, arc := range n.Arcs {
			parts = append(parts, ":"+arc.Label, write(arc.To, false))
		}
		if len(parts) == 1 && !isRoot {
			return parts[0]
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	var sentences []string
	for _, arc := range top.Arcs {
		sentences = append(sentences, write(arc.To, true))
	}
	return strings.Join(sentences, " ")
}

// networkOf makes the graph of some dependencies. A function makes the node of each word.
func networkOf(d *trace.Dependencies, word func(*trace.Node) *generate.Node) *generate.Node {
	nodes := make([]*generate.Node, len(d.Nodes))
	for i := range d.Nodes {
		governs := func(other trace.Node) bool {
			return slices.ContainsFunc(other.Arcs, func(a trace.Arc) bool { return a.Head == i })
		}
		switch n := &d.Nodes[i]; {
		case !n.Empty:
			nodes[i] = word(n)
		case slices.ContainsFunc(d.Nodes, governs):
			nodes[i] = generate.NewNode("[" + n.Lemma + "]")
		}
	}
	for i, n := range d.Nodes {
		for _, a := range n.Arcs {
			arc := generate.Arc{Label: a.Function, To: nodes[i]}
			if head := nodes[a.Head]; arc.To != nil && !slices.Contains(head.Arcs, arc) {
				head.Arcs = append(head.Arcs, arc)
			}
		}
	}
	return topOf(d, nodes)
}

// topOf joins the roots, and then any word that none of those leads to.
func topOf(d *trace.Dependencies, nodes []*generate.Node) *generate.Node {
	top := generate.NewNode("")
	for _, rootsOnly := range []bool{true, false} {
		for i, n := range d.Nodes {
			isRoot := !slices.ContainsFunc(n.Arcs, func(a trace.Arc) bool { return !a.ByTrace })
			if nodes[i] == nil || rootsOnly && !isRoot {
				continue
			}
			if _, reached := top.Reach(); reached[nodes[i]] == 0 {
				addRoot(top, nodes[i])
			}
		}
	}
	for i, sentence := range d.Sentences {
		if root := top.Arcs[min(i, len(top.Arcs)-1)].To; sentence.Type != "" && root.Value(typeValue) == "" {
			root.Values = append(root.Values, generate.Value{Feature: typeValue, Text: sentence.Type})
		}
	}
	return top
}
