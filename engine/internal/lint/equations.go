package lint

import (
	"slices"

	"edgewise/engine/internal/notation"
)

// takeLFG counts the names in the annotations, the classes and the named equations.
func (c *census) takeLFG(g *notation.Grammar) {
	for i := range g.Rules {
		for _, a := range g.Rules[i].Annotations {
			c.takeEquations(a.Equations, nil)
		}
	}
	for _, class := range g.LFG.Classes {
		for _, member := range class.Members {
			c.features.add(member.Text, member.Pos)
		}
	}
	for _, a := range g.LFG.Abbreviations {
		c.takeEquations(a.Equations, a.Parameters)
	}
}

// takeEquations counts the features on paths, and the atoms at their ends.
func (c *census) takeEquations(equations []notation.Equation, parameters []notation.Name) {
	isParameter := func(name string) bool {
		return slices.ContainsFunc(parameters, func(p notation.Name) bool { return p.Text == name })
	}
	last := ""
	var follow func(p *notation.Path)
	follow = func(p *notation.Path) {
		if len(p.Parts) == 0 && p.Text != "" && !isParameter(p.Text) {
			last = p.Text
			c.feature(p.Text, p.Pos)
		}
		for i := range p.Parts {
			follow(&p.Parts[i])
		}
		c.takeEquations(p.Constraints, parameters)
	}
	for _, e := range equations {
		last = ""
		for _, d := range []*notation.Designator{&e.Left, &e.Right} {
			if d.Kind == notation.Constant && last != "" && !isParameter(d.Text) {
				c.values[last].add(d.Text, d.Pos)
			}
			for _, function := range d.Governs {
				c.features.add(function, d.Pos)
			}
			for ; d != nil; d = d.Inner {
				if d.Path != nil {
					follow(d.Path)
				}
			}
		}
		c.takeEquations(e.Parts, parameters)
	}
}
