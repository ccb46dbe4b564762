// Package notation reads grammar files into syntax trees. There is one
// notation, of which NLTK's .cfg, .pcfg and .fcfg are parts: each further
// statement begins with a keyword, in a way that no rule of NLTK's can.
//
// This package reads what all formalisms share: rules, values, types, templates,
// relations, words and spelling. A formalism adds its statements as a Reader.
//
// The parser works on characters, because what a mark means depends on where
// it stands. After an error it resumes at the next statement, so that one run
// reports all of a file's errors.
package notation

import (
	"slices"

	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/source"
)

// A Grammar is all the statements of a grammar file.
type Grammar struct {
	// Readers have the statements of the formalisms.
	Readers []Reader
	// Starts is empty if the file names no start category.
	Starts []Value
	// ImpliedStart, unless nil, is then the start, in place of the first rule's mother.
	ImpliedStart *Value
	// Language is a BCP 47 tag, or empty.
	Language string
	Rules    []Rule

	Types []Type
	// Defaults have the features that a type or category has unless something else is said.
	Defaults  []Type
	Templates []Template
	Groups    []Group
	Profiles  []Group
	Clauses   []Clause
	Spelling  Spelling
	// paradigms are those that have been declared so far.
	paradigms map[string]paradigm
	names     oddNames
	// Keywords has each statement that begins with one.
	Keywords []Statement
	// Off names what is switched off unless the user switches it on, and On what is on
	// though a formalism, or a group that is off, would have it off.
	Off, On []Name

	// HasFeatures is false for a grammar whose categories are only names.
	HasFeatures bool
}

// A Name is a name, with the place where it is written.
type Name struct {
	Pos  source.Pos
	Text string
}

// A Statement is where one stands, with the keyword that it begins with.
type Statement struct {
	Keyword  string
	Pos, End source.Pos
}

// A Type is the declaration of one type.
type Type struct {
	Name
	Supertypes []Name
	// Features are those that the type makes appropriate, with what it says
	// of their values.
	Features []Value
}

// A Template is a named value.
type Template struct {
	Name
	Parameters []string
	Body       Value
}

// A Group is a name for several rules, constraints or groups.
type Group struct {
	Name
	Members []Name
}

// Placement says where a rule's daughters may stand.
type Placement uint8

// The placements. A rule that is not Adjacent has two daughters, of which the
// first chooses the second, wherever that is.
const (
	Adjacent Placement = iota // side by side, in order
	Attach                    // the first daughter is the head, and the second its argument
	Adjoin                    // the first daughter is a modifier, and the second the head
)

// A Rule is one alternative of a production.
type Rule struct {
	Pos source.Pos
	// Name is empty if the rule has none.
	Name      string
	Placement Placement
	Mother    *Value
	Daughters []Value
	// Headed is true if the rule marks its head daughter. Head is then the number
	// of that, from 1.
	Headed bool
	Head   int
	Goals  []Goal
	// Label, unless empty, stands beside what the rule makes, such as ">B".
	Label string
	// Extension is nil unless a formalism has more to say of the rule.
	Extension Extension
	// Probability may be NoProbability.
	Probability float64
}

// NoProbability is that of a rule that gives none.
const NoProbability = -1

// Roots lists the mother and then the daughters.
func (r *Rule) Roots() []Value { return append([]Value{*r.Mother}, r.Daughters...) }

// An Extension is what a formalism knows of one of its rules.
type Extension interface {
	// Keyword says what kind of rule it is, as the list of switches shows it.
	Keyword() string
}

// Keyword says what kind of rule it is.
func (r *Rule) Keyword() string {
	if r.Extension != nil {
		return r.Extension.Keyword()
	}
	return "rule"
}

// Kind says what sort of thing a Value is.
type Kind uint8

// The kinds of value.
const (
	Word     Kind = iota // a terminal
	Symbol               // a name or a quoted string
	Number               // Text has its shortest digits
	True                 // +F or F=True
	False                // -F or F=False
	Null                 // None
	Variable             // Text has the name, with its ? or @
	Matrix               // Text has the category, if any; Parts the features
	List                 // the last of Parts is the rest if Text is not empty
	Tuple
	Set
	Concat
	Union
	Logic    // Parts are the variables in its holes
	Both     // Parts all describe the one value
	OneOf    // Parts are atoms, of which the value is one
	AnyOf    // true if any of Parts is true
	Call     // Text names a template, and Parts are its arguments
	Applied  // the first of Parts is a predicate, and the second its argument
	Loosened // the first of Parts, without the features that have the second
	Open     // a feature that a type declares without a value
)

// The feature names under which NLTK keeps the two parts of S/NP.
const (
	CategoryFeature = "*type*"
	SlashFeature    = "*slash*"
)

// A Value is a category, a terminal or the value of a feature.
type Value struct {
	Kind Kind
	Pos  source.Pos
	Text string
	// Feature is the name under which a matrix holds this value.
	Feature string
	Parts   []Value
	Term    *logic.Term
}

// Equal reports whether two values are written alike, wherever they stand.
func (v Value) Equal(other Value) bool {
	return v.Kind == other.Kind && v.Text == other.Text && v.Feature == other.Feature && v.Term == other.Term &&
		slices.EqualFunc(v.Parts, other.Parts, Value.Equal)
}
