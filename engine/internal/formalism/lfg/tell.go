package lfg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// TellStep says what makes a reading.
func (*Grammar) TellStep(r *view.Recording, n int, d *trace.Description) {
	if step := r.Step(n); step.Kind == trace.Result && !step.Failed {
		d.Text = view.Sayf("%v covers the whole sentence and its f-structure meets every condition, so this solution is a reading", step.Edge)
	}
}

// TellClash speaks of two semantic forms that are written alike.
func (*Grammar) TellClash(c *view.Clash) {
	if c.Hidden {
		c.Wanted, c.Offered = "one instance", "another"
		c.Text = view.Sayf("the two have %s from different words, and each instance of a semantic form is unique", strings.Join(c.Path, "."))
	}
}

// DecorateNode sets a node's f-structure beside its category.
func (g *Grammar) DecorateNode(p *view.Replay, t *forest.Tree, node *trace.Tree) {
	if _, isAnnotated := p.Chart().Grammar.Syntax(t.Rule).Extension.(annotations); !isAnnotated {
		return
	}
	name := g.symbols.FeatureName(g.Structure)
	node.Structure = node.Value.Get(name)
	if node.Structure != nil {
		node.Beside = &trace.MatrixFigure{Title: "f-structure", Value: node.Structure}
	}
	category := *node.Value
	category.Parts = slices.DeleteFunc(slices.Clone(category.Parts), func(part trace.Part) bool { return part.Name == name })
	node.Value = &category
}
