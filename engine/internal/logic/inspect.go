package logic

import (
	"cmp"
	"slices"
	"strings"
)

// A Form is what a term is at its top.
type Form uint8

// The forms.
const (
	Constant    Form = iota // or a free variable
	Occurrence              // of a bound variable
	Gap                     // a hole
	Application             // of a function to one argument
	Abstraction
	Prefixed    // a quantifier, or negation
	Infixed     // a connective whose brackets matter, or equality
	Associative // a conjunction or a disjunction
	Box         // or a merge of boxes
	Labelled    // a referent that stands for a box
	// Distributed is a connective between individuals, which will end up between what is
	// said of them. Its parts are that connective between holes, and then its operands.
	Distributed
)

// A Variable is one that is bound. It can only be compared.
type Variable struct{ identity *variable }

// A Top is the outermost node of a term.
type Top struct {
	Form Form
	// Name is that of a constant, or the symbol of an operator.
	Name string
	// Hole is the number of a Gap, which is negative if nothing fills it.
	Hole int
	// Variables has the one that an Occurrence is, or those that the term binds.
	Variables []Variable
	Parts     []*Term
}

var forms = map[op]Form{
	opName: Constant, opBound: Occurrence, opHole: Gap, opApply: Application, opLambda: Abstraction,
	opExists: Prefixed, opAll: Prefixed, opIota: Prefixed, opNot: Prefixed, opAnd: Associative, opOr: Associative,
	opImplies: Infixed, opIff: Infixed, opEqual: Infixed, opBox: Box, opMerge: Box, opLabel: Labelled,
}

// Top takes a term apart.
func (t *Term) Top() Top {
	if t.op == opPointwise {
		operands := t.args[firstOperand:]
		if !t.joinsIndividuals() {
			return t.plain(operands).Top()
		}
		return Top{Form: Distributed, Parts: append([]*Term{t.plain(slices.Repeat([]*Term{Hole(-1)}, len(operands)))}, operands...)}
	}
	top := Top{Form: forms[t.op], Name: cmp.Or(t.name, strings.TrimSpace(symbols[t.op])), Hole: t.hole, Parts: t.args}
	if t.op == opNot {
		top.Name = "-"
	}
	if t.bound != nil {
		top.Variables = []Variable{{t.bound}}
	}
	for _, v := range t.binds {
		top.Variables = append(top.Variables, Variable{v})
	}
	return top
}

// isAssociative reports whether it makes no difference how a chain of an operator is bracketed.
func (o op) isAssociative() bool { return o == opAnd || o == opOr || o == opMerge }

// operands lists those of a chain of one associative operator, however it is bracketed.
// Of any other term it lists the parts.
func (t *Term) operands() (list []*Term) {
	if !t.op.isAssociative() {
		return t.args
	}
	for _, a := range t.args {
		if a.op == t.op {
			list = append(list, a.operands()...)
		} else {
			list = append(list, a)
		}
	}
	return list
}

// Rebracketed returns a term in which each chain of an associative operator is bracketed
// from the left, as it is when its printed form is read.
func Rebracketed(t *Term) *Term { return rechained(t, func([]*Term) {}) }

// Sorted is Rebracketed, with the operands of each chain in a fixed order.
func Sorted(t *Term) *Term {
	return rechained(t, func(operands []*Term) {
		slices.SortStableFunc(operands, func(a, b *Term) int { return cmp.Compare(a.Key(), b.Key()) })
	})
}

func rechained(t *Term, arrange func(operands []*Term)) *Term {
	if len(t.args) == 0 {
		return t
	}
	t = t.mapArgs(func(a *Term) *Term { return rechained(a, arrange) })
	if !t.op.isAssociative() {
		return t
	}
	operands := t.operands()
	arrange(operands)
	chain := operands[0]
	for _, operand := range operands[1:] {
		chain = compound(t.op, chain, operand)
	}
	return chain
}
