// Package logic implements the terms that grammars write between angle
// brackets: the lambda calculus with quantifiers and connectives, and the
// boxes of discourse representation theory.
//
// A bound variable is known by its identity, not by its name. Each copy of a
// term gets fresh variables, so reduction cannot capture one; names are chosen
// only when a term is printed.
package logic

import (
	"strconv"
	"strings"
)

type op uint8

const (
	opName   op = iota // a constant or a free variable
	opBound            // an occurrence of a bound variable
	opHole             // a feature variable, ?x or @x, yet to be filled in
	opApply            // function, argument
	opLambda           // one variable, body
	opExists
	opAll
	opIota
	opNot
	opAnd
	opOr
	opImplies
	opIff
	opEqual
	opBox   // referents, conditions
	opMerge // two boxes that are to become one
	opLabel // a referent that stands for a box
	// A connective, what kind of thing it joins, and its operands; see pointwise.go.
	opPointwise
)

// A variable is bound by exactly one binder of any one term.
type variable struct {
	hint string // the name that the grammar gave it
}

// A Term is a logical expression. Terms never change once they are made.
type Term struct {
	op    op
	name  string      // of a constant or free variable
	hole  int         // the number of a hole
	bound *variable   // of an occurrence
	binds []*variable // of a lambda, quantifier or box
	args  []*Term
}

// Name returns a constant or a free variable.
func Name(name string) *Term { return &Term{op: opName, name: name} }

// Hole returns the hole with the given number.
func Hole(n int) *Term { return &Term{op: opHole, hole: n} }

// IsHole reports whether the term is nothing but a hole.
func (t *Term) IsHole() bool { return t.op == opHole }

func compound(o op, args ...*Term) *Term { return &Term{op: o, args: args} }

func (t *Term) walk(visit func(*Term)) {
	visit(t)
	for _, a := range t.args {
		a.walk(visit)
	}
}

// Size counts the nodes of the term.
func (t *Term) Size() int {
	n := 0
	t.walk(func(*Term) { n++ })
	return n
}

// Key returns a string that two terms share just if they are equal up to the
// names of their bound variables.
func (t *Term) Key() string {
	var b strings.Builder
	numbers := map[*variable]int{}
	number := func(v *variable) {
		if numbers[v] == 0 {
			numbers[v] = len(numbers) + 1
		}
		b.WriteString(strconv.Itoa(numbers[v]) + ",")
	}
	t.walk(func(t *Term) {
		b.WriteByte('A' + byte(t.op))
		switch t.op {
		case opName:
			b.WriteString(t.name + "\x00")
		case opHole:
			b.WriteString(strconv.Itoa(t.hole))
		case opBound:
			number(t.bound)
		default:
			for _, v := range t.binds {
				number(v)
			}
			b.WriteString(strconv.Itoa(len(t.args)))
		}
	})
	return b.String()
}

// referents lists the variables that a box, or a merge of boxes, makes
// available to the terms beside it.
func (t *Term) referents() []*variable {
	switch t.op {
	case opBox:
		return t.binds
	case opMerge:
		return append(append([]*variable(nil), t.args[0].referents()...), t.args[1].referents()...)
	default:
		return nil
	}
}
