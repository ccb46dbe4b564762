package lfg

import (
	"slices"

	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/notation"
)

// CountNames counts those in the annotations, the classes and the named equations.
func (g *Grammar) CountNames(c *lint.Census) {
	for _, r := range g.rules {
		for _, a := range annotationsOf(&r) {
			countEquations(c, a.Equations, nil)
		}
	}
	for _, class := range g.syntax.Classes {
		for _, member := range class.Members {
			c.Feature(member.Text, member.Pos)
		}
	}
	for _, a := range g.syntax.Abbreviations {
		countEquations(c, a.Equations, a.Parameters)
	}
}

// countEquations counts the features on paths, and the atoms at their ends.
func countEquations(c *lint.Census, equations []Equation, parameters []notation.Name) {
	isParameter := func(name string) bool {
		return slices.ContainsFunc(parameters, func(p notation.Name) bool { return p.Text == name })
	}
	last := ""
	var follow func(p *Path)
	follow = func(p *Path) {
		if len(p.Parts) == 0 && p.Text != "" && p.Text != Member && !isParameter(p.Text) {
			last = p.Text
			c.Feature(p.Text, p.Pos)
		}
		for i := range p.Parts {
			follow(&p.Parts[i])
		}
		countEquations(c, p.Constraints, parameters)
	}
	for _, e := range equations {
		last = ""
		for _, d := range []*Designator{&e.Left, &e.Right} {
			if d.Kind == Constant && e.Kind != Rewriting && last != "" && !isParameter(d.Text) {
				c.Value(last, d.Text, d.Pos)
			}
			for _, function := range d.Governs {
				if function != Null && !isParameter(function) {
					c.Feature(function, d.Pos)
				}
			}
			for ; d != nil; d = d.Inner {
				if d.Path != nil {
					follow(d.Path)
				}
			}
		}
		countEquations(c, e.Parts, parameters)
		for _, argument := range e.Arguments {
			countEquations(c, argument.Equations, parameters)
		}
	}
}
