package grammar

import (
	"edgewise/engine/internal/lfg"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Constraint is something with a name that steps can speak of, but that
// makes no edges: an LP rule, a principle, a spelling rule.
type Constraint struct {
	Name string
	// Kind is what it is called in a sentence, such as "principle".
	Kind string
	Pos  source.Pos
	// Text is how it is written, if that is worth showing.
	Text string
}

// firstConstraint is the number of the first constraint. It is above that of
// any rule, because each is made while the other still is.
const firstConstraint trace.RuleID = 1 << 24

func (g *Grammar) addConstraint(c Constraint) trace.RuleID {
	g.constraints = append(g.constraints, c)
	return firstConstraint + trace.RuleID(len(g.constraints)-1)
}

// Constraint returns the constraint with a number, or nil if that is a rule's.
func (g *Grammar) Constraint(id trace.RuleID) *Constraint {
	if id < firstConstraint {
		return nil
	}
	return &g.constraints[id-firstConstraint]
}

// ConstraintIDs lists the numbers of the constraints that are on.
func (g *Grammar) ConstraintIDs() []trace.RuleID {
	ids := make([]trace.RuleID, len(g.constraints))
	for i := range ids {
		ids[i] = firstConstraint + trace.RuleID(i)
	}
	return ids
}

// Pos returns where a rule or a constraint is written.
func (g *Grammar) Pos(id trace.RuleID) source.Pos {
	if c := g.Constraint(id); c != nil {
		return c.Pos
	}
	return g.Rules[id].Pos
}

// The conditions that come with a formalism.
const (
	completeness = lfg.Completeness
	coherence    = lfg.Coherence
	normalForm   = "normal-form"
	attachment   = "attachment"
	licensing    = "licensed-raising"
	frames       = "valency"
	traces       = "traces"
	ranking      = "ranking"
)

// conditions lists those of a grammar's formalisms, each at the place where the
// grammar first uses that.
func conditions(syntax *notation.Grammar) (list []notation.Name) {
	add := func(at source.Pos, names ...string) {
		for _, name := range names {
			list = append(list, notation.Name{Pos: at, Text: name})
		}
	}
	if first := firstAnnotated(syntax); first != nil {
		add(first.Pos, completeness, coherence)
	}
	if syntax.CCG.InUse() {
		add(syntax.CCG.Primitives[0].Pos, normalForm, attachment, licensing)
	}
	if patterns := syntax.Valency.Patterns; len(patterns) > 0 {
		add(patterns[0].Pos, frames, traces, ranking)
	}
	return list
}

// condition numbers a condition, or returns 0 if it is switched off.
func (c *compiler) condition(name string) trace.RuleID {
	s := c.switches.list[c.switches.index[name]]
	if !s.On {
		return 0
	}
	return c.addConstraint(Constraint{Name: name, Kind: "condition", Pos: s.Pos})
}
