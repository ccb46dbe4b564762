// Package ccg implements Combinatory Categorial Grammar on the common chart.
//
// A category is a feature structure, so a combinator is an ordinary rule that
// unifies. Every edge is a sign with its category under CAT. A functor is a
// matrix that is named by its slash, with a RESULT and an ARGUMENT. What
// unification cannot say, such as the normal form, is a goal of each
// combinator, which reads and writes a hidden history on the signs.
package ccg

import (
	"strings"
	"sync"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

var (
	_ notation.LineReader     = (*Syntax)(nil)
	_ notation.StartReader    = (*Syntax)(nil)
	_ grammar.Lowerer         = (*Syntax)(nil)
	_ grammar.Switcher        = (*Syntax)(nil)
	_ grammar.RuleCompiler    = (*Grammar)(nil)
	_ grammar.Namer           = (*Grammar)(nil)
	_ chart.ClashGuard        = (*Grammar)(nil)
	_ chart.Glosser           = (*Grammar)(nil)
	_ generate.Reader         = (*Grammar)(nil)
	_ generate.Director       = (*Grammar)(nil)
	_ view.StepTeller         = (*Grammar)(nil)
	_ view.ClashTeller        = (*Grammar)(nil)
	_ view.MeaningFinder      = (*Grammar)(nil)
	_ view.NodeDecorator      = (*Grammar)(nil)
	_ view.ReadingDecorator   = (*Grammar)(nil)
	_ diagnose.Doubter        = (*Grammar)(nil)
	_ diagnose.FragmentFilter = (*Grammar)(nil)
)

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// Formalism implements grammar.Part.
func (*Grammar) Formalism() string { return "ccg" }

// The conditions that can be switched off.
const (
	normalForm = "normal-form"
	attachment = "attachment"
	licensing  = "licensed-raising"
	generality = "generalised-composition"
)

// Switches implements grammar.Switcher.
func (s *Syntax) Switches() []grammar.Switch {
	if !s.InUse() {
		return nil
	}
	return grammar.Conditions(s.Primitives[0].Pos, normalForm, attachment, licensing, generality)
}

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if !s.InUse() {
		return nil
	}
	g := NewGrammar(s, c.Symbols)
	g.NormalForm = c.Condition(normalForm)
	g.Attachment = c.Condition(attachment)
	g.Licensing = c.Condition(licensing)
	g.generalises = c.IsOn(generality)
	g.Restrictions = c.AddConstraint(grammar.Constraint{Name: "slashes", Kind: "condition", Pos: s.Primitives[0].Pos})
	compiled := c.Grammar
	g.inventory = sync.OnceValue(func() *Inventory { return g.takeInventory(compiled) })
	c.DefineRelation(Goal, g.Relation())
	c.Schematic, c.Rewritten = true, true
	c.Encoded = append(c.Encoded, catName, resultName, argumentName, writtenName, modeName, neutralName, scrambledName, pasName)
	return g
}

// CompileRule leaves generalised composition out if that is switched off.
func (g *Grammar) CompileRule(_ *grammar.Compiler, r *notation.Rule) bool {
	return !g.generalises && kindOf(r.Label).degree > 1
}

// Unwaivable keeps a functor from ever passing for a primitive category.
func (g *Grammar) Unwaivable(a, b fs.Atom) bool { return g.IsSlash(a) != g.IsSlash(b) }

// JoinsAnything implements diagnose.FragmentFilter.
func (*Grammar) JoinsAnything(rule *grammar.Rule) bool { return kindOf(rule.Label).raises }

// DoubtStep passes over the conditions that say nothing of the language.
func (g *Grammar) DoubtStep(step trace.Step) (int, bool) {
	return diagnose.GoalDoubt, step.Rule != 0 && (step.Rule == g.Licensing || step.Rule == g.NormalForm)
}

// DoubtClash takes a wrong slash to be likelier than an argument of another category.
func (*Grammar) DoubtClash(step trace.Step, m trace.Move) (int, bool) {
	const slashDoubt = diagnose.ClashDoubt + 4
	if sideOf(m.Wanted) != "" && sideOf(m.Offered) != "" {
		return slashDoubt, true
	}
	combines := step.Left != 0 && step.Right != 0
	return diagnose.FarFetchedDoubt, combines && m.Category && !strings.ContainsAny(m.Wanted+m.Offered, forward+backward+neutral)
}
