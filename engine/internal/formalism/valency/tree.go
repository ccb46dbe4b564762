package valency

import (
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// A tracer puts a reading's traces into its tree, and the indices on them and on the words.
type tracer struct {
	*view.Replay
	graph             *Graph
	ofWord, ofBinding map[int]string
}

func newTracer(p *view.Replay, graph *Graph, bindings []trace.Binding) tracer {
	t := tracer{Replay: p, graph: graph}
	t.ofWord, t.ofBinding = p.Sentence().Subscripts(bindings)
	return t
}

// tree returns a copy of the tree that shows a derivation.
func (t tracer) tree(derivation *forest.Tree, shown *trace.Tree) *trace.Tree {
	node := *shown
	if shown.Value == nil {
		word := t.Sentence().NumberBefore(shown.Span.End)
		if strings.HasSuffix(t.Sentence().Form(word), t.Sentence().Words(shown.Span)) {
			node.Label += t.ofWord[word]
		}
		return &node
	}
	var empties []empty
	if a, isPhrase := t.Chart().Finding(derivation.Solution).(*Analysis); isPhrase {
		empties = a.empties
	}
	node.Children = nil
	for i := range len(shown.Children) + 1 {
		for _, e := range empties {
			if e.after == i {
				node.Children = append(node.Children, t.traceNode(e))
			}
		}
		if i < len(shown.Children) {
			node.Children = append(node.Children, t.tree(derivation.Children[i], shown.Children[i]))
		}
	}
	return &node
}

func (t tracer) traceNode(e empty) *trace.Tree {
	v := &t.graph.vertices[t.graph.place(e.node)]
	label := "t"
	for _, n := range v.bindings {
		label += t.ofBinding[n]
	}
	at := trace.Extent{Span: v.Span, Core: v.Span}
	return &trace.Tree{Label: e.name, Value: &trace.Value{Kind: trace.Matrix, Text: e.name}, Extent: at, Children: []*trace.Tree{{Label: label, Extent: at}}}
}

// EdgeFacts tells edges apart by their traces, and by what their heads have taken.
func (g *Grammar) EdgeFacts(r *view.Recording, id trace.EdgeID) (facts []view.Fact) {
	c := r.Chart()
	rule := c.Grammar.RuleOf(c.Edges[id].Item)
	if len(rule.Goals) == 0 {
		return nil
	}
	add := func(about string, names []string, lacking string) {
		if len(names) > 0 {
			facts = append(facts, view.Fact{About: about, Text: about + " " + strings.Join(names, " + "), Lacking: lacking})
		}
	}
	var traces, functions, arguments, open []string
	for _, column := range g.shapes[g.number(rule.Term.AtomAt(rule.Goals[0].Arguments[0]))].columns {
		if column.trace != "" {
			traces = append(traces, column.category.Text)
		} else if column.Head > 0 {
			functions = append(functions, strings.Join(texts(column.Functions), "|"))
		}
	}
	add("with the trace", traces, "no trace")
	if c.Edges[id].Complete() {
		b := bench{g, c.Workbench()}
		p := b.read(c.LoadEdge(id))
		for _, it := range p.arguments {
			arguments = append(arguments, b.text(it, g.function))
		}
		for _, it := range p.pending {
			open = append(open, b.name(it))
		}
		add("takes", arguments, "takes nothing")
		add("no antecedent in it for", open, "all bound")
	} else {
		add("for", functions, "no dependent")
	}
	return facts
}
