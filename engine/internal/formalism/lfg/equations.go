package lfg

import (
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// EquationKind says what an Equation is.
type EquationKind uint8

// The kinds of equation.
const (
	Defining     EquationKind = iota // Left = Right
	Constraining                     // Left =c Right
	Existential                      // Left
	Membership                       // Left ∈ Right
	Negation                         // not all of Parts
	Conjunction                      // all of Parts
	Disjunction                      // one of Parts
	Abbreviation                     // @Left.Name(Arguments)
	Anaphoric                        // an anaphor; see Anaphor
	Rewriting                        // Left --> Right, in a lexical rule
	frameChoice                      // one of Parts, each with a semantic form; see frames.go
)

// An Equation is an annotation of an LFG rule, or a part of one.
type Equation struct {
	Kind        EquationKind
	Pos         source.Pos
	Written     string
	Left, Right Designator
	Parts       []Equation
	Arguments   []Argument
	Anaphor     *Anaphor
}

// An Argument of an abbreviation is a name or, if that is empty, some equations.
type Argument struct {
	notation.Name
	Equations []Equation
}

// DesignatorKind says what a Designator is.
type DesignatorKind uint8

// The kinds of designator.
const (
	Up        DesignatorKind = iota // ↑
	Down                            // ↓
	To                              // →, in a constraint on a path: where the function leads
	From                            // ←, and where it leads from
	OutsideIn                       // (Inner Path)
	InsideOut                       // (Path Inner)
	Constant                        // notation.Name
	Form                            // 'notation.Name<Governs>Also'
)

// A Designator names an f-structure or a value.
type Designator struct {
	Kind DesignatorKind
	notation.Name
	Inner *Designator
	Path  *Path
	// Governs are a semantic form's arguments, and Also the functions that it
	// governs without giving them a role.
	Governs, Also []string
}

// An Anaphor says where an antecedent may be.
type Anaphor struct {
	// Kind is "reflexive" or "pronoun".
	Kind            string
	PathOut, PathIn *Path
	// These are the two as they stand in the file.
	OutWritten, InWritten string
	// Shares is the feature that is unified with the antecedent's.
	Shares notation.Name
	// Uncontained forbids an antecedent that has the anaphor in it, and
	// CoArguments one that is another argument of the anaphor's predicate.
	Uncontained, CoArguments bool
	// Free lets it have no antecedent in the sentence.
	Free bool
	// Apart, unless nil, leads from the binding domain to what the anaphor
	// must not be.
	Apart *Path
}

// Member stands in a path for any member of a set. Null stands in a semantic form for
// a role that no function has.
const (
	Member = "$"
	Null   = "NULL"
)

// PathKind says what a Path is.
type PathKind uint8

// The kinds of path.
const (
	Function   PathKind = iota // notation.Name is a function, or a class of them
	Sequence                   // of Parts
	Choice                     // among Parts
	Difference                 // the functions of the first part that are not in the others
	Repeat                     // Parts[0], as notation.Name says: *, + or ?
	Guarded                    // Parts[0], where each step meets Constraints
)

// A Path is a regular expression over grammatical functions.
type Path struct {
	Kind PathKind
	notation.Name
	Parts       []Path
	Constraints []Equation
}
