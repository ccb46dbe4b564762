package grammar

import (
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

// IsBuiltIn reports whether it is a condition that comes with a formalism.
func (c *Constraint) IsBuiltIn() bool { return c.Kind == conditionKind }

// firstConstraint is the number of the first constraint. It is above that of
// any rule, because each is made while the other still is.
const firstConstraint trace.RuleID = 1 << 24

// AddConstraint numbers a constraint.
func (c *Compiler) AddConstraint(constraint Constraint) trace.RuleID {
	c.constraints = append(c.constraints, constraint)
	return firstConstraint + trace.RuleID(len(c.constraints)-1)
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

// Conditions returns the switches of conditions that come with a formalism, at the
// place where the grammar first uses that.
func Conditions(at source.Pos, names ...string) (switches []Switch) {
	for _, name := range names {
		switches = append(switches, Switch{Name: name, Kind: conditionKind, Pos: at})
	}
	return switches
}

const conditionKind = "condition"

// Condition numbers a condition, or returns 0 if it is switched off.
func (c *Compiler) Condition(name string) trace.RuleID {
	s := c.switches.list[c.switches.index[name]]
	if !s.On {
		return 0
	}
	return c.AddConstraint(Constraint{Name: name, Kind: conditionKind, Pos: s.Pos})
}
