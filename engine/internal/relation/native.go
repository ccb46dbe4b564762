package relation

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Procedure solves a relation in Go. It calls then for each solution. The solver
// takes its unifications back.
type Procedure func(s *Solver, arguments []fs.Ref, then func())

// Primitive makes a relation that grammars can use in their goals.
func Primitive(arity int, solve Procedure) *Relation {
	return &Relation{Arity: arity, builtIn: solve}
}

// Native makes a relation that a formalism gives its own rules. It says why it
// fails, through Refuses, and so is never skipped as a whole.
func Native(arity int, solve Procedure) *Relation {
	return &Relation{Arity: arity, builtIn: solve, native: true}
}

// Owner returns the rule or principle whose goal is being solved.
func (s *Solver) Owner() trace.RuleID { return s.goal.Owner }

// Note records a step, once.
func (s *Solver) Note(n Note) {
	if !slices.ContainsFunc(s.Notes, n.repeats) {
		s.Notes = append(s.Notes, n)
	}
}

// Refuses records that a constraint is violated, and reports whether the
// solution must therefore be given up. It need not be if that is tolerated.
func (s *Solver) Refuses(n Note) bool {
	n.Failed = true
	if s.tolerant() && s.Tolerance.Allows(n.Rule) {
		s.Waived = append(s.Waived, Waiver{Note: n})
		return false
	}
	s.Note(n)
	return true
}

// A Finding is what a native relation has worked out besides its unifications.
type Finding interface {
	// Penalty is lower for a solution that should rank higher.
	Penalty() int
}
