package valency

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/source"
)

// A triple is a head, a connective or "", and a dependent.
type triple struct{ head, connective, dependent string }

type network struct {
	// above has the classes and tags that each name has directly, and wholes what
	// it is a part of.
	above, wholes map[string][]string
	suits         map[triple]bool
	weights       map[triple]int
	// standsFor has the connective after which a word such as "kind" has its true subject.
	standsFor map[string]string
}

func newTriple(names []string) triple {
	return triple{names[0], strings.Join(names[1:len(names)-1], ""), names[len(names)-1]}
}

func newNetwork(syntax *Syntax, problems *source.Problems) network {
	n := network{map[string][]string{}, map[string][]string{}, map[triple]bool{}, map[triple]int{}, map[string]string{}}
	for _, l := range syntax.Links {
		to := texts(l.To)
		for _, from := range texts(l.From) {
			switch relation := l.Relation.Text; {
			case (relation == "is-a" || relation == "tag") && len(to) > 0:
				n.above[from] = append(n.above[from], to...)
			case relation == "part-of" && len(to) > 0:
				n.wholes[from] = append(n.wholes[from], to...)
			case relation == "takes" && (len(to) == 1 || len(to) == 2):
				n.suits[newTriple(append([]string{from}, to...))] = true
			case relation == "stands-for" && len(to) == 1:
				n.standsFor[from] = to[0]
			default:
				problems.Add(l.Relation.Pos, "expected is-a CLASS, tag NAME, part-of WHOLE, stands-for CONNECTIVE, or takes with any connective and a class")
			}
		}
	}
	for _, w := range syntax.Weights {
		if len(w.Words) > 1 {
			n.weights[newTriple(texts(w.Words))] = w.Weight
		}
	}
	return n
}

// classes lists a name and all that is above it, the nearest first.
func (n *network) classes(name string) []string {
	all := []string{name}
	for i := 0; i < len(all); i++ {
		for _, class := range n.above[all[i]] {
			if !slices.Contains(all, class) {
				all = append(all, class)
			}
		}
	}
	return all
}

func firstCommon(these, those []string) string {
	if i := slices.IndexFunc(these, func(name string) bool { return slices.Contains(those, name) }); i >= 0 {
		return these[i]
	}
	return ""
}

func (n *network) wholesOf(name string) (wholes []string) {
	for _, class := range n.classes(name) {
		wholes = append(wholes, n.wholes[class]...)
	}
	return wholes
}

// affinity says how well a dependent suits a head: by the network or, where that
// is silent, by the weights.
func (n *network) affinity(t triple) Ground {
	if t.connective != "" && n.standsFor[t.head] == t.connective {
		return Ground{networkPoints, fmt.Sprintf("%s stands for what follows %s", t.head, t.connective)}
	}
	classes := n.classes(t.dependent)
	if whole := firstCommon(classes, n.wholesOf(t.head)); whole != "" {
		return Ground{networkPoints, fmt.Sprintf("%s is a part of %s", t.head, whole)}
	}
	for _, head := range n.classes(t.head) {
		for _, class := range classes {
			if n.suits[triple{head, t.connective, class}] {
				return Ground{networkPoints, fmt.Sprintf("%s takes %s", head, strings.TrimSpace(t.connective+" "+class))}
			}
		}
	}
	if weight, ok := n.weights[t]; ok {
		return Ground{weight, "the network is silent, and these words have a weight"}
	}
	return Ground{n.weights[triple{t.head, "", t.dependent}], "the network is silent, and this pair has a weight"}
}
