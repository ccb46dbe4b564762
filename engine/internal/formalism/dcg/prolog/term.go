// Package prolog reads the clauses of a Prolog file as terms, and solves pure goals.
// It runs nothing that has an effect.
package prolog

import (
	"strconv"

	"edgewise/engine/internal/source"
)

// Kind says what sort of thing a Term is.
type Kind uint8

// The kinds of term.
const (
	Atom Kind = iota
	Number
	String
	Variable
	Compound
)

// The names of which lists are made.
const (
	EmptyList = "[]"
	Cons      = "[|]"
)

// A Term is one of Prolog's, with the place where it is written.
type Term struct {
	Kind Kind
	// Name is that of an atom, a variable or a functor, or the text of a number or string.
	Name      string
	Arguments []*Term
	Pos, End  source.Pos
	// Cell is the same for all occurrences of one variable.
	Cell *Cell
	// open is true if a variable was written in it.
	open bool
}

// A Cell holds the value of a variable while a goal is solved.
type Cell struct{ value *Term }

// NewCompound makes a term that reaches from one place to another.
func NewCompound(name string, pos, end source.Pos, arguments ...*Term) *Term {
	t := &Term{Kind: Compound, Name: name, Arguments: arguments, Pos: pos, End: end}
	for _, a := range arguments {
		t.open = t.open || a.open
	}
	return t
}

// Value returns what a variable stands for, or else the term itself.
func (t *Term) Value() *Term {
	for t.Cell != nil && t.Cell.value != nil {
		t = t.Cell.value
	}
	return t
}

// IsCallable reports whether the term can name a predicate.
func (t *Term) IsCallable() bool { return t.Kind == Atom || t.Kind == Compound }

// Is reports whether the term has some name and number of arguments.
func (t *Term) Is(name string, arity int) bool {
	return t.IsCallable() && t.Name == name && len(t.Arguments) == arity
}

// Indicator returns the term's name with its number of arguments, as in np/2.
func (t *Term) Indicator() string { return t.Name + "/" + strconv.Itoa(len(t.Arguments)) }

// Operands lists the a, b and c of (a, b, c), or of a chain with another operator.
func (t *Term) Operands(operator string) (operands []*Term) {
	for ; t.Is(operator, 2); t = t.Arguments[1] {
		operands = append(operands, t.Arguments[0])
	}
	return append(operands, t)
}

// Members lists those of a list, and returns what it ends in.
func (t *Term) Members() (members []*Term, tail *Term) {
	for tail = t.Value(); tail.Is(Cons, 2); tail = tail.Arguments[1].Value() {
		members = append(members, tail.Arguments[0])
	}
	return members, tail
}

// Variables lists each occurrence of a variable in the term as it is written.
func (t *Term) Variables() []*Term { return t.appendVariables(nil) }

func (t *Term) appendVariables(list []*Term) []*Term {
	if t.Kind == Variable {
		return append(list, t)
	}
	for _, a := range t.Arguments {
		if a.open {
			list = a.appendVariables(list)
		}
	}
	return list
}
