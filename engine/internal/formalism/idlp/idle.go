package idlp

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// Findings implements lint.Checker.
func (g *Grammar) Findings() []lint.Finding { return g.findings }

func (g *Grammar) warn(at source.Pos, format string, args ...any) {
	g.findings = append(g.findings, lint.Finding{Problem: source.Problem{Pos: at, Message: fmt.Sprintf(format, args...)}})
}

// findIdleRules looks for LP rules that no rule's daughters could ever meet.
func (g *Grammar) findIdleRules(c *grammar.Compiler) {
	rules := c.Statements().Rules
	for _, lp := range g.syntax.Rules {
		a, b := demanded(lp, 0), demanded(lp, 1)
		mayApply := func(r notation.Rule) bool {
			return isFree(r) && (mayBe(c, r.Daughters[0], a) && mayBe(c, r.Daughters[1], b) || mayBe(c, r.Daughters[0], b) && mayBe(c, r.Daughters[1], a))
		}
		switch {
		case a == nil && b == nil, slices.ContainsFunc(rules, mayApply):
		case a != nil && b != nil:
			g.warn(lp.Pos, "the LP rule %s can never apply: %s and %s are a head and its item, and no rule joins %s with %s. To order two items of one head, write lp %[1]s: %[4]s < %[5]s",
				lp.Text, lp.Variables[0].Text, lp.Variables[1].Text, a[0].Text, b[0].Text)
		default:
			g.warn(lp.Pos, "the LP rule %s can never apply: no attach or adjoin rule has a daughter that could be %s", lp.Text, slices.Concat(a, b)[0].Text)
		}
	}
	if slices.ContainsFunc(rules, isFree) { // their entries say what the sisters are
		return
	}
	for _, p := range g.syntax.Precedences {
		if !slices.ContainsFunc(rules, func(r notation.Rule) bool { return isID(r) && mayOrder(c, p, r.Daughters) }) {
			g.warn(p.Pos, "the LP rule %s can never apply: no id rule has such sisters, and other rules keep the order that they are written in", p.Written)
		}
	}
}

// demanded lists the categories that a rule's condition asks one of its variables to be.
func demanded(lp Condition, variable int) (categories []Formula) {
	var visit func(f Formula)
	visit = func(f Formula) {
		isVariable := func(f Formula) bool { return f.Op == OpName && f.Text == lp.Variables[variable].Text }
		switch {
		case f.Op == OpAnd:
			for _, part := range f.Parts {
				visit(part)
			}
		case f.Op == OpIn && isVariable(f.Parts[0]) && f.Parts[1].Op == OpName:
			categories = append(categories, f.Parts[1])
		case f.Op == OpCompare && f.Text == "=" && f.Parts[0].Op == OpAt && f.Parts[0].Text == "cat" && isVariable(f.Parts[0].Parts[0]) && f.Parts[1].Op == OpName:
			categories = append(categories, f.Parts[1])
		}
	}
	if lp.Body.Op == OpImplies {
		visit(lp.Body.Parts[0])
	}
	return categories
}

func mayBe(c *grammar.Compiler, daughter notation.Value, categories []Formula) bool {
	return !slices.ContainsFunc(categories, func(f Formula) bool { return !fits(c, daughter, f.category()) })
}

// fits reports whether a daughter could be what a description says.
func fits(c *grammar.Compiler, daughter, description notation.Value) bool {
	if daughter.Kind == notation.Word || description.Kind == notation.Word {
		return daughter.Kind == description.Kind && daughter.Text == description.Text
	}
	wanted := c.Description(description)
	own := c.Description(daughter)
	h := c.Heap
	c.Reset()
	a, b := h.Load(own), h.Load(wanted)
	return h.Get(a, fs.Slash) != fs.None || h.Unify(a, b)
}

func mayOrder(c *grammar.Compiler, p Precedence, daughters []notation.Value) bool {
	type match struct{ daughter, rank int }
	var matches []match
	for i, daughter := range daughters {
		for rank, sisters := range p.Ranks {
			if slices.ContainsFunc(sisters, func(s Sister) bool { return fits(c, daughter, s.Value) }) {
				matches = append(matches, match{i, rank})
			}
		}
	}
	return slices.ContainsFunc(matches, func(a match) bool {
		return slices.ContainsFunc(matches, func(b match) bool { return a.daughter != b.daughter && a.rank != b.rank })
	})
}
