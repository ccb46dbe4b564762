package logic

import (
	"slices"

	"edgewise/internal/lazy"
)

// individual matches what NLTK takes for a variable over individuals or events.
var individual = lazy.Regexp(`^[a-z]\d*$`)

// FreeVariables lists the variables over individuals that nothing in the term binds.
func (t *Term) FreeVariables() (names []string) {
	t.walk(func(t *Term) {
		if t.op == opName && individual.MatchString(t.name) && !slices.Contains(names, t.name) {
			names = append(names, t.name)
		}
	})
	return names
}

// HasBox reports whether the term has a discourse representation, whose referents bind
// variables in other terms too.
func (t *Term) HasBox() (found bool) {
	t.walk(func(t *Term) { found = found || t.op == opBox || t.op == opMerge })
	return found
}

// A Jam is an application that cannot be reduced, though it looks meant to be.
type Jam struct {
	Function, Argument *Term
	// Constant is the function's name. It is empty if the function is a whole formula.
	Constant string
}

// Jams lists where a formula is applied to something, and where a constant is applied to
// a function or to a hole.
func (t *Term) Jams() (jams []Jam) {
	t.walk(func(t *Term) {
		if t.op != opApply {
			return
		}
		jam := Jam{Function: t.args[0], Argument: t.args[1], Constant: t.args[0].name}
		switch jam.Function.op {
		case opName:
			if jam.Argument.op == opLambda || jam.Argument.op == opHole {
				jams = append(jams, jam)
			}
		case opExists, opAll, opNot, opAnd, opOr, opImplies, opIff, opEqual:
			jams = append(jams, jam)
		}
	})
	return jams
}

// BindsIndividual reports whether the term has a binder of a variable over individuals.
func (t *Term) BindsIndividual() (found bool) {
	t.walk(func(t *Term) {
		found = found || slices.ContainsFunc(t.binds, func(v *variable) bool { return individual.MatchString(v.hint) })
	})
	return found
}

// AppliesHole reports whether the term applies what a feature variable brings to something.
func (t *Term) AppliesHole() (found bool) {
	t.walk(func(t *Term) { found = found || t.op == opApply && t.args[0].op == opHole })
	return found
}
