package trace

import "strings"

// A Search is the state of the inside-out search for an antecedent, after one
// of its moves.
type Search struct {
	// Functions lead from the sentence's f-structure down to the anaphor or,
	// while Descending, as far as the search has come.
	Functions []string
	// Predicates has that of each structure on the way, so one more.
	Predicates []string
	// Level is the structure that the search is at, from 0 for the sentence's.
	Level      int
	Descending bool
	// Case is the case of the algorithm: "IO1", "IO2" for a move down, "IO2a"
	// to "IO2e", "backtrack", or "end" where the levels run out.
	Case string
	// Situation is 1 before the path matches, 2 while it does and 3 after. It
	// is 0 on the way down.
	Situation       int
	Match, Resolved bool
	// Tries has the uncertainty points so far, and the antecedents tried there.
	Tries []Try
}

// A Try is an antecedent that was tried or, without one, an uncertainty point.
type Try struct {
	Level      int
	Antecedent string
	Refused    bool
}

// Path returns the path so far: from the top on the way down, and from the
// present level to the anaphor on the way back.
func (s *Search) Path() string {
	if s.Descending {
		return strings.Join(s.Functions, " ")
	}
	return strings.Join(s.Functions[s.Level:], " ")
}
