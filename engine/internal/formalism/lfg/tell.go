package lfg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// TellStep says by which equations a daughter is taken, and what makes a reading.
func (g *Grammar) TellStep(r *view.Recording, n int, d *trace.Description) {
	switch step := r.Step(n); {
	case step.Kind == trace.Result && !step.Failed && r.Chart().Generation == nil:
		d.Text = view.Sayf("%v covers the whole sentence and its f-structure meets every condition, so this solution is a reading", step.Edge)
	case step.Kind == trace.Unify && !step.Failed && g.annotated[step.Rule] != nil:
		var now, later []string
		for _, e := range g.annotated[step.Rule][phraseNumber(r.Chart(), n)] {
			if e.isPlain() {
				now = append(now, e.written)
			} else {
				later = append(later, e.written)
			}
		}
		text := fmt.Sprintf("%v, %s, fits the rule", step.Right, r.Phrase(step.Right))
		if now != nil {
			text += ", and its f-structure is unified in by " + strings.Join(now, " ")
		}
		if later != nil {
			text += "; " + strings.Join(later, " ") + " must wait for the whole sentence"
		}
		d.Text = view.Sayf("%s", text)
	}
}

// phraseNumber counts the phrases before the dot of a step's rule.
func phraseNumber(c *chart.Chart, n int) (count int) {
	item := c.Grammar.Items[c.Step(n).Item]
	for _, before := range c.Grammar.Daughters(&c.Grammar.Rules[item.Rule])[:item.Dot] {
		if !before.Next.IsWord() {
			count++
		}
	}
	return count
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
