package suite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/trace"
)

// A Claim is a line about the best reading.
type Claim struct {
	Keyword string
	// Subject is a word as it is typed, "word#2" for the second such, or "FUNCTION
	// of WORD" for a trace.
	Subject string
	// Values has commas between them, and is all that there must be.
	Values string
}

func (c Claim) unmet(best trace.Reading) []string {
	var got []string
	graph := trace.FindFigure[*trace.Dependencies](best.Figures)
	if c.Keyword == "sentence-type" {
		return c.unmetTypes(graph)
	}
	if c.Keyword == "violates" {
		for _, v := range best.Violations {
			got = append(got, v.Name)
		}
	} else if node := findNode(graph, c.Subject); node == nil {
		return []string{fmt.Sprintf("The best reading has no %s.", c.Subject)}
	} else {
		got = c.valuesOf(node, graph.Nodes)
	}
	var want []string
	for value := range strings.SplitSeq(c.Values, ",") {
		if value = strings.Join(strings.Fields(value), " "); value != "" {
			want = append(want, value)
		}
	}
	slices.Sort(got)
	if got = slices.Compact(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		return []string{fmt.Sprintf("The best reading has %s, not %s.", strings.TrimSuffix(strings.TrimSpace(c.Keyword+": "+c.Subject), ":")+" -> "+strings.Join(got, ", "), strings.Join(want, ", "))}
	}
	return nil
}

// unmetTypes compares the types of the sentences, in their order.
func (c Claim) unmetTypes(graph *trace.Dependencies) []string {
	if graph == nil || graph.Sentences == nil {
		return []string{"The best reading has no sentence type."}
	}
	var got []string
	for _, s := range graph.Sentences {
		got = append(got, s.Type)
	}
	if want := names(c.Values); !slices.Equal(got, want) {
		return []string{fmt.Sprintf("The best reading has sentence-type: %s, not %s.", strings.Join(got, ", "), strings.Join(want, ", "))}
	}
	return nil
}

func (c Claim) valuesOf(node *trace.Node, nodes []trace.Node) (values []string) {
	switch c.Keyword {
	case "sense":
		return slices.Clone(node.Meanings)
	case "heads":
		for _, arc := range node.Arcs {
			if strings.Contains(c.Values, "/") && arc.Role != "" {
				arc.Function += "/" + arc.Role
			}
			values = append(values, arc.Function+" of "+nodes[arc.Head].Form)
		}
	default:
		for _, antecedent := range node.Antecedents {
			values = append(values, nodes[antecedent].Form)
		}
		for _, group := range node.Groups {
			var members []string
			for _, member := range group {
				members = append(members, nodes[member].Form)
			}
			values = append(values, strings.Join(members, "+"))
		}
		if node.Outside {
			values = append(values, "outside")
		}
	}
	return values
}

func findNode(d *trace.Dependencies, name string) *trace.Node {
	if d == nil {
		return nil
	}
	name, digits, _ := strings.Cut(name, "#")
	skip, _ := strconv.Atoi(digits) // without one, the first is meant
	for i, n := range d.Nodes {
		if n.Form == name || n.Empty && slices.ContainsFunc(n.Arcs, func(a trace.Arc) bool { return name == a.Function+" of "+d.Nodes[a.Head].Form }) {
			if skip--; skip <= 0 {
				return &d.Nodes[i]
			}
		}
	}
	return nil
}
