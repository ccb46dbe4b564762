package trace

// Kind says what a step did.
type Kind uint8

// The kinds of step.
const (
	Scan    Kind = iota // a word met a lexical entry, or none
	Pop                 // an edge left the agenda
	Propose             // a rule was tried on some edges, or predicted
	Unify               // two structures unified, or clashed
	LP                  // a linear-precedence rule held, or was violated
	Check               // another constraint held, or failed
	Add                 // an edge entered the chart
	Pack                // an edge became one more derivation of an equal edge
	Coindex             // an anaphor took an antecedent, or refused one
	IO                  // one move of the inside-out search for an antecedent
	Anchor              // generation chose an entry for a meaning
	Spell               // spelling rules gave some morphemes their form
	Result              // a spanning edge was accepted as a reading, or rejected
)

var kindNames = [...]string{
	Scan: "scan", Pop: "pop", Propose: "propose", Unify: "unify", LP: "lp", Check: "check",
	Add: "add", Pack: "pack", Coindex: "coindex", IO: "io", Anchor: "anchor", Spell: "spell", Result: "result",
}

// String gives the kind's name in queries and in JSON.
func (k Kind) String() string { return kindNames[k] }

// A Step is one thing that the parser did.
type Step struct {
	Kind   Kind
	Failed bool
	Rule   RuleID
	// Edge is the edge that was added, packed, popped or judged as a result.
	Edge EdgeID
	// Left is the edge that wants something and Right the edge on offer.
	Left, Right EdgeID
	// Span is the part of the sentence that the step is about.
	Span Span
}

// Focus returns the one edge that best stands for the step, or 0.
func (s Step) Focus() EdgeID {
	switch {
	case s.Edge != 0:
		return s.Edge
	case s.Right != 0:
		return s.Right
	}
	return s.Left
}

// Involves reports whether the step made or used the edge.
func (s Step) Involves(id EdgeID) bool {
	return id != 0 && (s.Edge == id || s.Left == id || s.Right == id)
}

// A Description is a step in words.
type Description struct {
	// Brief fits in a list, such as "AGR.NUM sg ≠ pl".
	Brief string
	// Text is one plain sentence.
	Text string
	// Notes are further details, one to a line.
	Notes []string
	// Source is the line in use. It is zero if there is none.
	Source Location
	// Figures are the step's picture, from the top. Where there are any, they go
	// before the matrices of a unification.
	Figures []Figure

	// Deprecated: Use Figures.
	Search *Search
}
