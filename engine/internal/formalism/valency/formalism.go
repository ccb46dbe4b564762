// Package valency implements the general grammar of Christen's SYNTAGMA on the
// common chart.
//
// A pattern becomes ordinary rules, in which agreement and the restrictions on
// features are unifications. All else is one goal of each rule: it checks the
// head's meanings against its arguments, links traces, and scores attachments.
// A phrase carries up only its heads, their arguments and its pending traces. The
// arcs stay with the derivation, and Graph puts those of a reading together.
package valency

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/view"
)

var (
	_ grammar.Lowerer       = (*Syntax)(nil)
	_ grammar.Switcher      = (*Syntax)(nil)
	_ view.ReadingDecorator = (*Grammar)(nil)
	_ view.FactTeller       = (*Grammar)(nil)
	_ view.Claimer          = (*Grammar)(nil)
	_ view.Concluder        = (*Grammar)(nil)
)

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// Formalism implements grammar.Part.
func (*Grammar) Formalism() string { return "valency" }

// The conditions that can be switched off.
const (
	framesCondition  = "valency"
	tracesCondition  = "traces"
	rankingCondition = "ranking"
)

// Switches implements grammar.Switcher.
func (s *Syntax) Switches() []grammar.Switch {
	if s.lowered == nil {
		return nil
	}
	return grammar.Conditions(s.Patterns[0].Pos, framesCondition, tracesCondition, rankingCondition)
}

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if s.lowered == nil {
		return nil
	}
	g := NewGrammar(s.lowered, s, c.Symbols, c.Problems)
	g.Frames = c.Condition(framesCondition)
	g.Traces = c.Condition(tracesCondition)
	g.Ranking = c.Condition(rankingCondition)
	g.Restrictions = c.AddConstraint(grammar.Constraint{Name: "restrictions", Kind: "condition", Pos: s.Patterns[0].Pos})
	c.DefineRelation(Goal, g.Relation())
	c.Rewritten, c.MostPositions = true, MaxPositions
	for _, f := range []fs.Feature{g.at, g.slot, g.function, g.state, g.heads, g.arguments, g.pending, g.mentioned, g.last, g.sense, g.expects} {
		c.Encoded = append(c.Encoded, c.Symbols.FeatureName(f))
	}
	return g
}
