package view

import (
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/internal/basis"
	"edgewise/trace"
)

// The methods here tell trace.Write what the views are computed from, so that it need
// not ask for each of them; see basis.Source.

// Outline returns the recording without the values of its trees, which take the most time.
func (r *Recording) Outline() trace.Recording {
	outline := *r
	outline.outlines, outline.sketches = true, nil
	return &outline
}

// Basis implements basis.Source.
func (r *Recording) Basis() *basis.Grammar {
	g, types := r.g, r.g.Symbols.Hierarchy()
	switch {
	case r.chart.Generation != nil, grammar.Find[NodeDecorator](g) != nil, grammar.Find[chart.Finisher](g) != nil:
		return nil
	case types == nil && !g.Plain && (g.Namer != nil || len(g.ShownAs) > 0 || r.chart.Options.Tolerance != nil || g.Symbols.HasConstraints()):
		return nil
	}
	b := &basis.Grammar{
		Plain: g.Plain, Typed: types != nil, Features: g.Symbols.AllFeatureNames(), Types: hierarchy{r, types},
		Names: map[basis.Name]basis.Spelling{}, Rules: map[int32]*basis.Rule{},
		Meets: map[[2]basis.Name]basis.Meet{}, Constraints: map[basis.Name]*basis.Graph{},
	}
	for _, name := range grammar.SEMNames {
		if f, ok := g.Symbols.LookUp(name); ok {
			b.Meanings = append(b.Meanings, basis.Feature(f))
		}
	}
	return b
}

// BasisOfRule implements basis.Source.
func (r *Recording) BasisOfRule(number int32) *basis.Rule {
	id := trace.RuleID(number)
	rule := &r.g.Rules[id]
	if rule.IsFree() || rule.Hidden || len(rule.Goals)+len(rule.Fresh) > 0 || rule.Word != fs.None {
		return nil
	}
	names := r.RuleNames(rule)
	b := &basis.Rule{Mother: names[0], Title: r.TheRule(id), Owner: r.owner(input{rule: id})}
	for dot, item := range r.g.Daughters(rule) {
		b.Daughters = append(b.Daughters, basis.Daughter{Label: names[dot+1], IsWord: item.Next.IsWord(), Dotted: r.itemLabel(rule.First + grammar.ItemID(dot))})
	}
	if r.g.Plain {
		return b
	}
	graph := r.graph(rule.Term, rule.Origins, rule.Length+1)
	if graph == nil {
		return nil
	}
	b.Graph = *graph
	return b
}

func (r *Recording) graph(t fs.Term, origins []source.Pos, roots int) *basis.Graph {
	graph, cells, ok := r.g.Symbols.Graph(t, roots)
	if !ok {
		return nil
	}
	for i, cell := range cells {
		node := &graph.Nodes[i]
		node.Place = basis.Place(r.location(origins[cell]))
		if node.Kind == basis.Variable {
			node.Variable = r.variableAt(origins[cell])
		}
	}
	return &graph
}

// A hierarchy implements basis.Types.
type hierarchy struct {
	r     *Recording
	types *fs.Hierarchy
}

func (h hierarchy) Meet(a, b basis.Name) basis.Meet {
	both := h.types.Meet(fs.Atom(a), fs.Atom(b))
	if both != fs.NoAtom && h.types.IsFixed(both) {
		return basis.Meet{Name: basis.Name(both), Kind: basis.Atom}
	}
	return basis.Meet{Name: basis.Name(both), Kind: basis.Sort}
}

func (h hierarchy) Constraint(name basis.Name) *basis.Graph {
	c := h.types.Constraint(fs.Atom(name), 0)
	if c == nil {
		return nil
	}
	return h.r.graph(c.Term, c.Origins, 1)
}

// SpellingOf implements basis.Source.
func (r *Recording) SpellingOf(name basis.Name) basis.Spelling {
	return basis.Spelling{Bare: r.g.Symbols.Text(fs.Atom(name)), Written: r.g.Symbols.Written(fs.Atom(name))}
}

// BringerOf implements basis.Source.
func (r *Recording) BringerOf(edge int32) string {
	p := Replay{Recording: r}
	return p.bringer(&use{rule: r.g.Items[r.chart.Edges[edge].Item].Rule, edge: trace.EdgeID(edge)})
}

// MeetingAt implements basis.Source.
func (r *Recording) MeetingAt(n int) (basis.Meeting, bool) {
	wanted, offered, ok := r.inputs(n)
	return basis.Meeting{Wanting: int32(wanted.rule), Daughter: int(wanted.root), Offering: int32(offered.rule)}, ok
}

// TokenAt implements basis.Source.
func (r *Recording) TokenAt(n int) (basis.Token, bool) {
	number, ok := r.chart.Derivation(r.chart.Step(n).Derivation()).Right.Token()
	if !ok {
		return basis.Token{}, false
	}
	token := r.chart.Input.Tokens[number]
	return basis.Token{Label: r.tokenLabel(token), Start: token.From, End: token.To}, true
}

// SayingAt implements basis.Source.
func (r *Recording) SayingAt(n int) (basis.Saying, bool) {
	s := r.chart.Step(n)
	if s.Kind != trace.Propose || r.chart.Event(s) != nil || r.chart.Generation != nil || grammar.Find[StepTeller](r.g) != nil {
		return basis.Saying{}, false
	}
	return r.sayProposal(s)
}

// StartOf implements basis.Source. It is 0 where categories are only names.
func (r *Recording) StartOf(i int) int32 {
	if r.g.Plain {
		return 0
	}
	return int32(r.forest.Reading(i).Start)
}
