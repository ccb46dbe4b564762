package report

import (
	"fmt"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/scene"
)

// A fact is one thing that can be said of a reading or a structure.
type fact struct {
	// subject, unless empty, is the phrase that it is about. The fact with a subject
	// and no text says that there is such a phrase.
	subject, text string
}

// valueFacts has a fact for each path that ends in a value, or in a reentrancy.
func valueFacts(subject string, root *trace.Value) []fact {
	var facts []fact
	firstPath := map[*trace.Value]string{}
	var walk func(v *trace.Value, path string)
	walk = func(v *trace.Value, path string) {
		first, shared := firstPath[v]
		hasPaths := v.Kind == trace.Matrix || v.Kind == trace.List || v.Kind == trace.Set
		switch {
		case v.Kind == trace.Variable:
		case shared:
			facts = append(facts, fact{subject, path + " is shared with " + first})
		case !hasPaths || len(v.Parts) == 0 && path != "":
			facts = append(facts, fact{subject, path + " " + v.String()})
		default:
			firstPath[v] = path
			if v.Text != "" && path != "" {
				facts = append(facts, fact{subject, path + " " + v.Text})
			}
			for _, p := range v.Parts {
				walk(p.Value, strings.TrimPrefix(path+"."+p.Name, "."))
			}
		}
	}
	if root != nil {
		walk(root, "")
	}
	return facts
}

func besideFacts(t *trace.Tree) []fact {
	if t.Beside == nil {
		return nil
	}
	return valueFacts("", t.Beside.Value)
}

func edgeFacts(t *trace.Tree) []fact {
	facts := append([]fact{{text: t.Label}}, valueFacts("", t.Value)...)
	return append(facts, besideFacts(t)...)
}

// phraseFact says how a node was built.
func phraseFact(node *trace.Tree, s trace.Sentence) fact {
	if len(node.Children) == 1 && node.Children[0].Value == nil {
		return fact{text: phraseName(node, s)}
	}
	var daughters []string
	for _, child := range node.Children {
		daughters = append(daughters, phraseName(child, s))
	}
	return fact{text: node.Label + " → " + strings.Join(daughters, " ")}
}

func phraseName(node *trace.Tree, s trace.Sentence) string {
	return node.Label + " '" + s.Covered(node.Span, node.Holes) + "'"
}

func readingFacts(r trace.Reading, s trace.Sentence) []fact {
	var facts []fact
	dependencies := trace.FindFigure[*trace.Dependencies](r.Figures)
	for _, node := range scene.Preorder(r.Tree) {
		if node.Value == nil {
			continue
		}
		subject := phraseName(node, s)
		facts = append(facts, phraseFact(node, s), fact{subject: subject})
		if dependencies == nil { // else their arcs say what matters
			facts = append(facts, valueFacts(subject, node.Value)...)
		}
	}
	facts = append(facts, besideFacts(r.Tree)...)
	if len(r.Bindings) > 0 {
		facts = append(facts, fact{text: s.Indexed(r.Bindings)})
	}
	if dependencies != nil {
		facts = append(facts, arcFacts(dependencies)...)
	}
	return append(facts, fact{text: r.Meaning})
}

func arcFacts(d *trace.Dependencies) []fact {
	var facts []fact
	for _, n := range d.Nodes {
		for _, arc := range n.Arcs {
			facts = append(facts, fact{text: fmt.Sprintf("%s is %s of %s", n.Form, arc.Function, d.Nodes[arc.Head].Form)})
		}
	}
	return facts
}
