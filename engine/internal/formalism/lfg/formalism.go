// Package lfg implements Lexical-Functional Grammar on the common chart.
//
// Defining equations with plain paths are unifications, and are compiled into
// the rules. All else can only be judged on the finished f-structure. So each
// phrase carries a list of such pending equations, and when an edge spans the
// sentence they are solved in this order: each word's choice of frames, uncertain
// paths, constraints, completeness and coherence, and then anaphors, by the inside-out algorithm of
// Strand's "An Application of Inside-out Functional Uncertainty to Anaphora
// Resolution".
package lfg

import (
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

var (
	_ grammar.Switcher     = (*Syntax)(nil)
	_ grammar.RuleCompiler = (*Grammar)(nil)
	_ grammar.Closer       = (*Grammar)(nil)
	_ grammar.Relaxer      = (*Grammar)(nil)
	_ chart.PhraseChecker  = (*Grammar)(nil)
	_ chart.Finisher       = (*Grammar)(nil)
	_ view.StepTeller      = (*Grammar)(nil)
	_ view.ClashTeller     = (*Grammar)(nil)
	_ view.NodeDecorator   = (*Grammar)(nil)
	_ lint.Counter         = (*Grammar)(nil)
)

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// Formalism implements grammar.Part.
func (*Grammar) Formalism() string { return "lfg" }

// The names of what can be relaxed.
const (
	Completeness = "completeness"
	Coherence    = "coherence"
	Constraints  = "constraints"
	Binding      = "binding"
)

// Switches implements grammar.Switcher.
func (s *Syntax) Switches() []grammar.Switch {
	if s.first == 0 {
		return nil
	}
	return grammar.Conditions(s.first, Completeness, Coherence)
}

// Relaxable implements grammar.Relaxer.
func (*Grammar) Relaxable() []string { return []string{Constraints, Binding} }

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if s.first == 0 {
		return nil
	}
	compiler := NewCompiler(s, c.Symbols, c.Problems)
	g := compiler.Grammar
	g.compiler, g.rules = compiler, c.Statements().Rules
	compiler.listEntries(c.Keeps)
	g.Completeness, g.Coherence = c.Condition(Completeness), c.Condition(Coherence)
	c.AllowEverywhere(g.Structure, g.Pending)
	c.BesideFeature = c.Symbols.FeatureName(g.Structure)
	return g
}

// CompileRule adds the plain rules that an annotated one stands for. Those whose
// equations contradict each other are left out.
func (g *Grammar) CompileRule(c *grammar.Compiler, r *notation.Rule) bool {
	if _, isAnnotated := r.Extension.(annotations); !isAnnotated {
		return false
	}
	if g.compiler.joined[r] {
		return true
	}
	choicesOf := g.compiler.choicesOf(r)
	g.compiler.joinLaterFrames(r, choicesOf)
	workshop := Workshop{Heap: c.Heap, At: c.At, Word: c.WordVariable}
	expansions, before := g.compiler.Expand(r, choicesOf, c.ShownAs), len(c.Rules)
	for i := range expansions {
		e := &expansions[i]
		kept := c.AddRule(&e.Rule, func(d *grammar.Draft) bool {
			d.Hidden, d.Checked, d.CountsFirstWord = e.Hidden, true, true
			return g.compiler.Annotate(e, workshop, d)
		})
		if kept {
			g.annotated[trace.RuleID(len(c.Rules)-1)] = e.onPhrases()
		}
	}
	if len(expansions) > 0 && len(c.Rules) == before {
		c.Problems.Add(r.Pos, "the equations of this rule contradict each other, or use → or ← outside a path")
	}
	return true
}
