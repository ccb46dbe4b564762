package relation

import (
	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Tolerance says what a solution may violate.
type Tolerance interface {
	// Allows reports whether a constraint, or the goals of a rule, may fail.
	Allows(owner trace.RuleID) bool
	// Force unifies, and waives at most room clashes. It returns their names.
	Force(owner trace.RuleID, a, b fs.Ref, room int) (waived []string, ok bool)
}

// A Waiver is a violation that a solution has been let off.
type Waiver struct {
	// Note is that of a native relation. Otherwise Goal had no solution or, with
	// Clash, has one only past a clash, which is relaxed by that Name.
	Note  Note
	Goal  *Goal
	Clash bool
	Name  string
}

func (s *Solver) tolerant() bool { return len(s.Waived) < s.Room && s.negations == 0 }

// Try runs a function, and then takes back all that it did to the solution.
func (s *Solver) Try(do func()) {
	waived, bound, finding := len(s.Waived), len(s.Bound), s.Finding
	s.Heap.Try(do)
	s.Waived, s.Bound, s.Finding = s.Waived[:waived], s.Bound[:bound], finding
}

// unify goes on if two values unify, and then takes the unification back.
func (s *Solver) unify(a, b fs.Ref, then func()) {
	s.Try(func() {
		if !s.tolerant() {
			if s.Heap.Unify(a, b) {
				then()
			}
		} else if names, ok := s.Tolerance.Force(s.goal.Owner, a, b, s.Room-len(s.Waived)); ok {
			for _, name := range names {
				s.Waived = append(s.Waived, Waiver{Goal: s.goal, Clash: true, Name: name})
			}
			then()
		}
	})
}

// skip goes on without a goal that has no solution, if that is tolerated.
func (s *Solver) skip(g *Goal, then func()) {
	if s.tolerant() && !g.Relation.native && s.Tolerance.Allows(g.Owner) {
		s.Try(func() {
			s.Waived = append(s.Waived, Waiver{Goal: g})
			then()
		})
	}
}
