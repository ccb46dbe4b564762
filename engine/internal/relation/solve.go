// Package relation solves the goals of a rule once its daughters are found.
//
// A grammar defines relations by definite clauses over feature structures, as
// in ALE. The solver tries them depth first, and undoes its unifications as it
// backtracks. Each solution gives the rule one more derivation.
package relation

import (
	"errors"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Goal is a use of a relation. Its arguments are roots of the term of the
// rule or clause that it is in.
type Goal struct {
	Relation  *Relation
	Arguments []fs.Ref
	Negated   bool
	// Written is all of it, and Texts its arguments, as the grammar has them.
	Written string
	Texts   []string
	// Owner is the principle that brought the goal into a rule, or else that rule.
	Owner trace.RuleID
}

// A Relation is built in, or has clauses.
type Relation struct {
	Arity   int
	Clauses []Clause
	// Replaceable is true of a built-in one that gives way to a grammar's own of that name.
	Replaceable bool
	builtIn     Procedure
	native      bool
	// explain, unless nil, says why a built-in one has no solution.
	explain func(s *Solver, g *Goal, base fs.Ref) []Miss
}

// A Clause has the relation's arguments as the first roots of its term.
type Clause struct {
	Term  fs.Term
	Goals []Goal
	// Written is its head.
	Written string
}

// The solver gives up at these bounds, for one use of one rule.
const (
	mostCalls = 200_000
	deepest   = 5000
)

// ErrEndless says that solving was given up.
var ErrEndless = errors.New("the goals of a rule had too many solutions, or did not end")

// A Pair is an anaphor with a candidate for its antecedent.
type Pair struct {
	Anaphor, Candidate fs.Ref
}

// A Solver solves goals on a heap.
type Solver struct {
	Heap    *fs.Heap
	Symbols *fs.Symbols
	// Notes lists the steps of the relations that are written in Go.
	Notes []Note
	// Failed is the last of a rule's own goals that was reached.
	Failed *Goal

	// Tolerance lets a solution have as many as Room waivers.
	Tolerance Tolerance
	Room      int
	// Waived, Bound and Finding belong to the present solution.
	Waived  []Waiver
	Bound   []trace.Binding
	Finding Finding
	// Offered has the pairs that its goals have tried.
	Offered []Pair

	// goal is the rule's own goal that is being solved.
	goal                                *Goal
	calls, depth, negations, explaining int
}

// Solve calls found for each solution of the goals of the rule at base, while
// the heap holds that solution.
func (s *Solver) Solve(goals []Goal, base fs.Ref, found func()) {
	s.Failed, s.calls = nil, 0
	furthest := -1
	var from func(i int)
	from = func(i int) {
		if i == len(goals) {
			found()
			return
		}
		if i > furthest {
			furthest, s.Failed = i, &goals[i]
		}
		solved := false
		next := func() {
			solved = true
			from(i + 1)
			s.goal = &goals[i]
		}
		s.goal = &goals[i]
		s.call(&goals[i], base, next)
		if !solved {
			s.skip(&goals[i], next)
		}
	}
	from(0)
}

func (s *Solver) all(goals []Goal, base fs.Ref, then func()) {
	if len(goals) == 0 {
		then()
		return
	}
	s.call(&goals[0], base, func() { s.all(goals[1:], base, then) })
}

// Spend reports whether the solver may go on.
func (s *Solver) Spend() bool {
	s.calls++
	if s.calls > mostCalls || s.depth > deepest {
		s.Heap.Fail(ErrEndless)
	}
	return s.Heap.Err() == nil
}

func (s *Solver) call(g *Goal, base fs.Ref, then func()) {
	if !s.Spend() {
		return
	}
	s.depth++
	defer func() { s.depth-- }()
	arguments := make([]fs.Ref, len(g.Arguments))
	for i, a := range g.Arguments {
		arguments[i] = base + a
	}
	if !g.Negated {
		s.prove(g.Relation, arguments, then)
		return
	}
	holds := false
	s.negations++
	s.prove(g.Relation, arguments, func() { holds = true })
	s.negations--
	if !holds {
		then()
	}
}

func (s *Solver) prove(r *Relation, arguments []fs.Ref, then func()) {
	if r.builtIn != nil {
		s.Try(func() { r.builtIn(s, arguments, then) })
		return
	}
	for _, clause := range r.Clauses {
		s.Heap.Try(func() {
			base := s.Heap.Load(clause.Term)
			for i, a := range arguments {
				if !s.Heap.Unify(a, base+fs.Ref(i)) {
					return
				}
			}
			s.all(clause.Goals, base, then)
		})
	}
}
