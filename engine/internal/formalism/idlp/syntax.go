package idlp

import (
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A Syntax has the LP rules and the named conditions. The rules whose daughters they
// order are among the common ones.
type Syntax struct {
	Rules, Conditions []Condition
	Precedences       []Precedence
}

// A Precedence is a classical LP rule, such as "V < NP, AP < PP".
type Precedence struct {
	// The Name of one that has none is its Written.
	notation.Name
	Written string
	// Ranks are what stands between the marks <.
	Ranks [][]Sister
}

// A Sister is a category or a word in a Precedence.
type Sister struct {
	notation.Value
	Written string
}

// A keyword marks a rule as an attach, an adjoin or an id rule.
type keyword string

const idKeyword keyword = "id"

func (k keyword) Keyword() string { return string(k) }

// Op says what a Formula is.
type Op uint8

// The forms of a condition.
const (
	OpAnd Op = iota
	OpOr
	OpNot
	OpImplies
	OpExists // Text is the variable; Parts are the list and the body
	OpForAll
	OpCompare // Text is =, !=, <, <=, > or >=
	OpIn
	OpPlus // +f@X
	OpMinus
	OpCall // Text names a condition

	// The forms of a term.

	OpName
	OpNumber
	OpText
	OpAt  // Text@Parts[0]
	OpSum // Text is + or -
	OpSet
	OpList
)

// A Formula is a condition of an LP rule, or a term within one.
type Formula struct {
	Op    Op
	Pos   source.Pos
	Text  string
	Parts []Formula
	// Category is what a name with features in brackets describes.
	Category *notation.Value
}

// A Condition is an LP rule, or a named formula that LP rules can use.
type Condition struct {
	notation.Name
	Variables []notation.Name
	Body      Formula
	// Written is the statement from its variables on, on one line.
	Written string
}

// category returns what a name after "in" describes.
func (f Formula) category() notation.Value {
	if f.Category != nil {
		return *f.Category
	}
	return notation.Value{Kind: notation.Matrix, Pos: f.Pos, Text: f.Text}
}
