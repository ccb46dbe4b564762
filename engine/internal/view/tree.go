package view

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lfg"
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
	t := r.forest.Reading(i)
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
		return reading, true
	}
	p.fresh = new(0)
	root := p.loadTree(t.Tree)
	if g := r.chart.Generation; g != nil {
		reading.Form = g.Forms[t.Daughter.Edge()]
	}
	if t.Start != 0 {
		p.heap.Unify(root, p.loadRule(t.Start, 0))
	}
	look := func(variant int, bound []trace.Binding) {
		if variant == t.Variant {
			w := p.viewer()
			reading.Meaning, reading.Bindings, reading.Tree = p.meaning(root, w), append(p.bindings(), bound...), p.show(t.Tree, w)
			reading.Goal = p.goal(root, reading.Meaning)
			if r.g.Valency != nil {
				reading.Dependencies, reading.Bindings = p.dependencies(t.Tree)
			}
		}
	}
	if r.g.LFG == nil {
		look(0, nil)
	} else {
		solver := r.chart.Finisher(t.Daughter.Edge())
		solver.Record, solver.Found = func(lfg.Step) {}, look
		solver.Solve(p.heap, root)
	}
	return reading, true
}

// bindings lists the anaphors that are anywhere in what has been replayed.
func (p *replay) bindings() []trace.Binding {
	a := p.g.Anaphora
	if a == nil {
		return nil
	}
	var roots []fs.Ref
	for _, u := range p.uses {
		roots = append(roots, p.g.Rules[u.rule].SolvedRoots(u.base)...)
	}
	var list []trace.Binding
	for _, r := range p.heap.Matrices(roots) {
		if b := a.Binding(p.g.Symbols, p.heap.Cells(), r); b.Kind != "" && b.Word != 0 {
			list = append(list, b)
		}
	}
	slices.SortFunc(list, func(x, y trace.Binding) int {
		return cmp.Or(cmp.Compare(x.Word, y.Word), cmp.Compare(x.Function, y.Function), cmp.Compare(x.Antecedent, y.Antecedent))
	})
	return list
}

// meaning prints the SEM of a category. The members of a tuple are joined by
// spaces, as the grammars that build queries from strings intend.
func (p *replay) meaning(root fs.Ref, w *fs.Viewer) string {
	sem := fs.None
	if c := p.g.CCG; c != nil {
		arguments, result := c.Arguments(p.heap, root)
		if sem = p.heap.Get(result, c.PAS); len(arguments) > 0 && p.heap.Cells().IsOpen(sem) {
			sem = fs.None
		}
	}
	for _, name := range []string{"sem", "Sem", "SEM"} {
		if f, ok := p.g.Symbols.LookUp(name); ok && p.heap.Get(root, f) != fs.None {
			sem = p.heap.Get(root, f)
		}
	}
	if sem == fs.None {
		return ""
	}
	var parts []string
	for _, member := range p.heap.Members(sem) {
		v := w.Value(member)
		text := v.String()
		if a := p.heap.AtomAt(member); a != fs.NoAtom {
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
func (p *replay) show(t *forest.Tree, w *fs.Viewer) *trace.Tree {
	node := &trace.Tree{Extent: p.chart.Extent(t.Daughter), Edge: t.Daughter.Edge(), Rule: t.Rule}
	if token, ok := t.Daughter.Token(); ok {
		node.Label = p.tokenLabel(p.chart.Input.Tokens[token])
		return node
	}
	rule, at := &p.g.Rules[t.Rule], loaded{}
	if !p.g.Plain {
		at = loaded{p.heap, p.baseOf[t]}
	}
	names := p.names(rule, at)
	value := func(root fs.Ref) *trace.Value {
		if p.g.Plain {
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
	if p.g.CCG != nil {
		node.Combination = &trace.Combination{Label: rule.Label, Meaning: p.meanings[t]}
	}
	if rule.Annotated {
		category := *node.Value
		name := p.g.Symbols.FeatureName(p.g.LFG.Structure)
		category.Parts = slices.DeleteFunc(slices.Clone(category.Parts), func(part trace.Part) bool { return part.Name == name })
		node.Value, node.Structure = &category, node.Value.Get(name)
	}
	if rule.IsFree() && len(t.Children) == rule.Length {
		_, item := grammar.HeadAndItem(rule, 0, 1)
		node.Children[item].Item = p.item(at.base + fs.Ref(item+1))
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
