package prolog

// A Clause says that its head holds if all its goals do.
type Clause struct {
	Head  *Term
	Goals []*Term
}

// A Solver solves goals that use only = and pure clauses.
type Solver struct {
	// Clauses has those of each predicate, by its indicator.
	Clauses map[string][]Clause
	// Fuel counts the steps that are left. Once it is used up, every goal fails.
	Fuel  int
	depth int
	trail []*Cell
}

// deepest bounds the solver's recursion. It is enough to walk a list of that many words.
const deepest = 50_000

// enter reports whether the solver may go one level down. If so, it must come up again.
func (s *Solver) enter() bool {
	if s.depth == deepest {
		s.Fuel = 0
	}
	if s.Fuel <= 0 {
		return false
	}
	s.Fuel--
	s.depth++
	return true
}

func (s *Solver) leave() { s.depth-- }

// Solve calls found for each solution of a goal, while its variables have their values.
func (s *Solver) Solve(goal *Term, found func()) {
	if !s.enter() {
		return
	}
	defer s.leave()
	if goal.Is("=", 2) {
		s.try(goal.Arguments[0], goal.Arguments[1], found)
		return
	}
	for _, clause := range s.Clauses[goal.Indicator()] {
		if s.Fuel <= 0 {
			return
		}
		fresh := renaming{}
		s.try(goal, s.rename(clause.Head, fresh), func() { s.solveAll(clause.Goals, fresh, found) })
	}
}

func (s *Solver) solveAll(goals []*Term, fresh renaming, found func()) {
	if len(goals) == 0 {
		found()
		return
	}
	s.Solve(s.rename(goals[0], fresh), func() { s.solveAll(goals[1:], fresh, found) })
}

// A renaming has the variables of one use of a clause.
type renaming map[*Cell]*Cell

func (s *Solver) rename(t *Term, fresh renaming) *Term {
	if !t.open {
		return t
	}
	s.Fuel--
	renamed := *t
	if t.Kind == Variable {
		if fresh[t.Cell] == nil {
			fresh[t.Cell] = &Cell{}
		}
		renamed.Cell = fresh[t.Cell]
		return &renamed
	}
	renamed.Arguments = make([]*Term, len(t.Arguments))
	for i, a := range t.Arguments {
		renamed.Arguments[i] = s.rename(a, fresh)
	}
	return &renamed
}

// try goes on if two terms unify, and then takes that back.
func (s *Solver) try(a, b *Term, then func()) {
	mark := len(s.trail)
	if s.unify(a, b) {
		then()
	}
	for _, cell := range s.trail[mark:] {
		cell.value = nil
	}
	s.trail = s.trail[:mark]
}

func (s *Solver) unify(a, b *Term) bool {
	if !s.enter() {
		return false
	}
	defer s.leave()
	a, b = a.Value(), b.Value()
	switch {
	case b.Kind == Variable:
		return a.Cell == b.Cell || s.bind(b.Cell, a)
	case a.Kind == Variable:
		return s.bind(a.Cell, b)
	case a.Kind != b.Kind || a.Name != b.Name || len(a.Arguments) != len(b.Arguments):
		return false
	}
	for i := range a.Arguments {
		if !s.unify(a.Arguments[i], b.Arguments[i]) {
			return false
		}
	}
	return true
}

func (s *Solver) bind(cell *Cell, value *Term) bool {
	if s.Occurs(cell, value) {
		return false
	}
	cell.value = value
	s.trail = append(s.trail, cell)
	return true
}

// Occurs reports whether a variable without a value is in a term. Without fuel it says yes.
func (s *Solver) Occurs(cell *Cell, t *Term) bool {
	t = t.Value()
	if !t.open || t.Kind == Variable {
		return t.Cell == cell
	}
	if !s.enter() {
		return true
	}
	defer s.leave()
	for _, a := range t.Arguments {
		if s.Occurs(cell, a) {
			return true
		}
	}
	return false
}
