package view

import (
	"math/big"
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// Tree implements trace.Recording.
func (r *Recording) Tree(id trace.EdgeID, derivation int) *trace.Tree {
	t, p := forest.TreeOf(r.chart, id, r.derivations(id)[derivation]), r.newTreeReplay()
	if !r.g.Plain {
		p.loadTree(t)
	}
	return p.show(t, p.viewer())
}

// Reading implements trace.Recording.
func (r *Recording) Reading(i int) (trace.Reading, bool) {
	reading, ok := r.readingWithoutCaption(i)
	if ok {
		reading.Caption = r.caption(i, reading)
	}
	return reading, ok
}

func (r *Recording) readingWithoutCaption(i int) (trace.Reading, bool) {
	t := r.forest.Reading(i)
	if r.isBeyondBeam(t) {
		return r.readingBeyondBeam(i)
	}
	if t.Tree == nil {
		return trace.Reading{}, false
	}
	reading, p := trace.Reading{Step: t.Step, Violations: r.violations(t)}, r.newTreeReplay()
	if r.g.Probabilistic {
		reading.Probability = big.NewFloat(1)
		t.Walk(func(node *forest.Tree) {
			if node.Rule != 0 {
				reading.Probability.Mul(reading.Probability, big.NewFloat(r.g.Rules[node.Rule].Probability))
			}
		})
	}
	if r.g.Plain {
		reading.Tree = p.show(t.Tree, nil)
		p.decorateReading(t.Tree, &reading)
		return reading, true
	}
	p.fresh = new(0)
	root := p.loadTree(t.Tree)
	if g := r.chart.Generation; g != nil {
		reading.Form = g.Forms[t.Accepted]
	}
	if t.Start != 0 {
		p.Heap.Unify(root, p.LoadRule(t.Start, 0))
	}
	r.chart.EachSolution(t.Daughter.Edge(), p.Heap, root, func(variant int, bindings []trace.Binding) {
		if variant != t.Variant {
			return
		}
		w := p.viewer()
		reading.Meaning = p.meaning(root, w)
		if !p.Heap.Cells().IsOpen(r.g.SEM(p.Heap, root)) && len(r.g.FreeRules) == 0 {
			reading.Goal = reading.Meaning
		}
		reading.Bindings = bindings
		reading.Tree = p.show(t.Tree, w)
		p.decorateReading(t.Tree, &reading)
	})
	return reading, true
}

func (p *Replay) decorateReading(t *forest.Tree, reading *trace.Reading) {
	for part := range grammar.Each[ReadingDecorator](p.g) {
		part.DecorateReading(p, t, reading)
	}
}

// meaning prints the SEM of a category. The members of a tuple are joined by
// spaces, as the grammars that build queries from strings intend.
func (p *Replay) meaning(root fs.Ref, w *fs.Viewer) string {
	sem := p.g.SEM(p.Heap, root)
	if finder := grammar.Find[MeaningFinder](p.g); finder != nil && sem == fs.None {
		sem = finder.FindMeaning(p.Heap, root)
	}
	if sem == fs.None {
		return ""
	}
	var parts []string
	for _, member := range p.Heap.Members(sem) {
		v := w.Value(member)
		text := v.String()
		if a := p.Heap.AtomAt(member); a != fs.NoAtom {
			text = p.g.Symbols.Text(a)
		} else if v.Kind == trace.Logic {
			text = v.Text
		}
		if text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " ")
}

// show turns a tree that has been replayed into one for display.
func (p *Replay) show(t *forest.Tree, w *fs.Viewer) *trace.Tree {
	node := &trace.Tree{Extent: p.chart.Extent(t.Daughter), Edge: t.Daughter.Edge(), Rule: t.Rule}
	if token, ok := t.Daughter.Token(); ok {
		node.Label = p.tokenLabel(p.chart.Input.Tokens[token])
		return node
	}
	rule, at := &p.g.Rules[t.Rule], loaded{}
	if !p.g.Plain {
		at = loaded{p.Heap, p.baseOf[t]}
	}
	names := p.names(rule, at)
	if rule.Roles != nil && len(t.Children) < rule.Length {
		names = rule.Roles
	}
	value := func(root fs.Ref) *trace.Value {
		if p.g.Plain || p.outlines {
			return &trace.Value{Kind: trace.Matrix, Text: names[root]}
		}
		return w.Value(at.base + root)
	}
	node.Label, node.Value = names[0], value(0)
	for _, child := range t.Children {
		if shown := p.show(child, w); p.g.Rules[child.Rule].Hidden {
			node.Children = append(node.Children, shown.Children...)
		} else {
			node.Children = append(node.Children, shown)
		}
	}
	for part := range grammar.Each[NodeDecorator](p.g) {
		part.DecorateNode(p, t, node)
	}
	if rule.IsFree() && len(t.Children) == rule.Length {
		slices.SortFunc(node.Children, func(a, b *trace.Tree) int { return a.Core.Start - b.Core.Start })
	}
	end := trace.Span{Start: node.Span.End, End: node.Span.End}
	for _, item := range p.g.Daughters(rule)[len(t.Children):] {
		wanted := &trace.Tree{Label: names[item.Wanted()], Wanted: true, Extent: trace.Extent{Span: end, Core: end}}
		if !item.Next.IsWord() {
			wanted.Value = value(item.Wanted())
		}
		node.Children = append(node.Children, wanted)
	}
	return node
}
