package relation

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// Native makes a relation of a function, which calls then for each solution.
// The solver takes its unifications back.
func Native(arity int, solve func(s *Solver, arguments []fs.Ref, then func())) *Relation {
	return &Relation{Arity: arity, builtIn: solve, native: true}
}

// A Note is a step that a native relation has put into words.
type Note struct {
	Kind   trace.Kind
	Failed bool
	// Rule is the constraint that the step is about, and Pos, unless 0, a more
	// telling place than that of the constraint.
	Rule        trace.RuleID
	Pos         source.Pos
	Brief, Text string
}

// Note records a step, once.
func (s *Solver) Note(n Note) {
	if !slices.Contains(s.Notes, n) {
		s.Notes = append(s.Notes, n)
	}
}

// Refuses records that a constraint is violated, and reports whether the
// solution must therefore be given up. It need not be if that is tolerated.
func (s *Solver) Refuses(n Note) bool {
	if n.Failed = true; s.tolerant() && s.Tolerance.Allows(n.Rule) {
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
