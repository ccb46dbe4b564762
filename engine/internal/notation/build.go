package notation

import (
	"slices"

	"edgewise/engine/internal/source"
)

// These make the values of the rules that a formalism's statements stand for.

// NewMatrix makes a matrix, whose name may be empty.
func NewMatrix(at source.Pos, name string, parts ...Value) Value {
	return Value{Kind: Matrix, Pos: at, Text: name, Parts: parts}
}

// NewVariable makes a variable.
func NewVariable(at source.Pos, name string) Value { return Value{Kind: Variable, Pos: at, Text: name} }

// NewSymbol makes an atom.
func NewSymbol(at source.Pos, text string) Value { return Value{Kind: Symbol, Pos: at, Text: text} }

// NewWord makes a terminal.
func NewWord(at source.Pos, text string) Value { return Value{Kind: Word, Pos: at, Text: text} }

// NewRule makes a rule that has no name and no probability.
func NewRule(at source.Pos, mother Value, daughters ...Value) Rule {
	return Rule{Pos: at, Mother: &mother, Daughters: daughters, Probability: NoProbability}
}

// NewTruth makes a truth value.
func NewTruth(at source.Pos, holds bool) Value {
	if holds {
		return Value{Kind: True, Pos: at}
	}
	return Value{Kind: False, Pos: at}
}

// As returns the value as that of a feature.
func (v Value) As(feature string) Value {
	v.Feature = feature
	return v
}

// And returns the value that both describe.
func (v Value) And(other Value) Value { return Value{Kind: Both, Pos: v.Pos, Parts: []Value{v, other}} }

// Overridden joins lists of features, of which a later one goes before an earlier.
func Overridden(lists ...[]Value) (all []Value) {
	for _, v := range slices.Concat(lists...) {
		all = append(slices.DeleteFunc(all, func(old Value) bool { return old.Feature == v.Feature }), v)
	}
	return all
}
