package trace

// A Unification is the inside of a step that unified two structures.
type Unification struct {
	// Wanted and Offered are the two inputs, as they were before.
	Wanted, Offered *Value
	// WantedBy and OfferedBy say whose they are, such as "e4" or "line 12".
	WantedBy, OfferedBy string
	// Result has all that did unify. At a clash it has the wanted value.
	Result *Value
	// Moves walk the two structures path by path, and go on past a clash.
	Moves []Move
}

// Clashes returns the moves that failed.
func (u *Unification) Clashes() []Move {
	var clashes []Move
	for _, m := range u.Moves {
		if m.Kind == Clash {
			clashes = append(clashes, m)
		}
	}
	return clashes
}

// MoveKind says what unification found at one path.
type MoveKind uint8

// The kinds of move.
const (
	Agree       MoveKind = iota // both have the same value
	FromWanted                  // only the wanted structure has a value
	FromOffered                 // only the offered structure has a value
	Link                        // two open values become one
	Narrow                      // two types or disjunctions meet in what both allow
	Clash                       // the values cannot be reconciled
)

// A Move is what unification did at one path.
type Move struct {
	Kind MoveKind
	Path []string
	// Category is true if the move is about the category of the matrix at the
	// path, and not all of it.
	Category bool
	// Wanted and Offered are the two values at that moment, on one line. A
	// value that is absent is empty.
	Wanted, Offered string
	// WantedFrom and OfferedFrom are where the grammar wrote them.
	WantedFrom, OfferedFrom Location
	// Text is one plain sentence.
	Text string
}
