// Package mrs is Minimal Recursion Semantics, the meanings that DELPH-IN grammars build.
//
// An MRS is a bag of relations over variables, with constraints on their scope. Extract
// reads one off a feature structure, and a VPM renames its variables' sorts and
// properties for the outside. String and Parse write and read the SimpleMRS notation.
// Isomorphic compares two, whatever their variables are called and their relations'
// order. Links gives the same meaning without variables, as dependencies (DMRS), from
// which come a figure and the facts that tell readings apart.
package mrs

import (
	"cmp"
	"slices"
	"strings"
)

// An MRS is the meaning of one reading.
type MRS struct {
	// Top is the handle that outscopes all, and Index the individual that it is about.
	// Either may be nil.
	Top, Index *Variable
	Relations  []Relation
	// Handles (HCONS) constrain scope, and Individuals (ICONS) relate individuals.
	Handles, Individuals []Constraint
	// HasIndividuals is true if the grammar keeps ICONS, even where there are none.
	HasIndividuals bool
}

// A Variable is a handle or an individual. All its uses share one pointer.
type Variable struct {
	// Name is its sort and a number, such as "x3".
	Name       string
	Properties []Property
}

// Sort is the kind of variable, such as "h" for a handle, "e" for an event or "x".
func (v *Variable) Sort() string { return strings.TrimRight(v.Name, "0123456789") }

// A Property is something known of a variable, such as its tense.
type Property struct{ Name, Value string }

// A Relation is an elementary predication.
type Relation struct {
	// Predicate is as the grammar has it. Quoted is true if that is as a string, and
	// not a type, which makes no difference to its meaning.
	Predicate string
	Quoted    bool
	Span      Span
	Label     *Variable
	Arguments []Argument
}

// A Span counts the characters of the sentence before the start and the end of
// something. The zero Span is no place.
type Span struct{ From, To int }

// An Argument fills a role with a variable or, if that is nil, a constant.
type Argument struct {
	Role     string
	Variable *Variable
	Constant string
}

// A Constraint relates two variables, as in "h1 qeq h2".
type Constraint struct {
	Left     *Variable
	Relation string
	Right    *Variable
}

// The roles and the constraint to which the theory gives a meaning.
const (
	labelRole       = "LBL"
	intrinsicRole   = "ARG0"
	restrictionRole = "RSTR"
	bodyRole        = "BODY"
	constantRole    = "CARG"
	qeq             = "qeq"
)

// Name is the predicate in its normal form: in lower case, and without "_rel".
func (r *Relation) Name() string { return strings.TrimSuffix(strings.ToLower(r.Predicate), "_rel") }

// variable returns what fills a role, or nil.
func (r *Relation) variable(role string) *Variable {
	for _, a := range r.Arguments {
		if a.Role == role {
			return a.Variable
		}
	}
	return nil
}

// sortArguments puts roles in their customary order: by name, with the body of a
// quantifier and a constant last.
func sortArguments(arguments []Argument) {
	last := []string{bodyRole, constantRole}
	slices.SortFunc(arguments, func(a, b Argument) int {
		return cmp.Or(cmp.Compare(slices.Index(last, a.Role), slices.Index(last, b.Role)), cmp.Compare(a.Role, b.Role))
	})
}

// variables lists each variable once, in the order in which SimpleMRS mentions them.
func (m *MRS) variables() []*Variable {
	var all []*Variable
	seen := map[*Variable]bool{nil: true}
	add := func(variables ...*Variable) {
		for _, v := range variables {
			if !seen[v] {
				seen[v] = true
				all = append(all, v)
			}
		}
	}
	add(m.Top, m.Index)
	for _, r := range m.Relations {
		add(r.Label)
		for _, a := range r.Arguments {
			add(a.Variable)
		}
	}
	for _, c := range slices.Concat(m.Handles, m.Individuals) {
		add(c.Left, c.Right)
	}
	return all
}
