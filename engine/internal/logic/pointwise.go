package logic

import "slices"

// A word such as a conjunction joins phrases of any one type. Its meaning is then Partee
// and Rooth's generalised connective: between truth values it is the plain one, and between
// functions it is the function that joins their results. Terms have no types here, so such
// a connective waits, as a node of its own, until its operands show theirs:
//
//	(f ⊓ g)(a)   becomes  f(a) ⊓ g(a)
//	(\x.A) ⊓ g   becomes  \x.(A ⊓ g(x))
//	p(a ⊓ b)     becomes  p(a) ⊓ p(b), if a and b are Individuals and p is a constant
//
// It is printed as the plain connective.

// Individuals is the constant that says of a generalised connective that it joins those.
const Individuals = "*individuals*"

// The parts of an opPointwise.
const (
	connectivePart = iota
	kindPart
	firstOperand
)

// Generalised returns nil unless a term takes so many operands and joins them by connectives
// alone, as \q p.(p & q) and \q p x.(p(x) & q(x)) do. Otherwise it returns the term that
// does so at every type. That has the hole 0, for Individuals or any other constant.
func Generalised(t *Term, operands int) *Term {
	var binders []*variable
	for ; t.op == opLambda; t = t.args[0] {
		binders = append(binders, t.binds[0])
	}
	if len(binders) < operands || !t.op.isConnective() {
		return nil
	}
	connective := withoutArguments(t, binders[:operands], binders[operands:])
	if connective == nil {
		return nil
	}
	joined := compound(opPointwise, abstracted(connective, binders[:operands]), Hole(0))
	var variables []*variable
	for _, v := range binders[:operands] {
		variables = append(variables, &variable{hint: v.hint})
		joined.args = append(joined.args, &Term{op: opBound, bound: variables[len(variables)-1]})
	}
	return abstracted(joined, variables)
}

func (o op) isConnective() bool {
	return slices.Contains([]op{opNot, opAnd, opOr, opImplies, opIff}, o)
}

func abstracted(body *Term, variables []*variable) *Term {
	for _, v := range slices.Backward(variables) {
		body = &Term{op: opLambda, binds: []*variable{v}, args: []*Term{body}}
	}
	return body
}

// withoutArguments takes those off each operand within some connectives. It returns nil if
// anything else is there.
func withoutArguments(t *Term, operands, arguments []*variable) *Term {
	if t.op.isConnective() {
		t = t.mapArgs(func(a *Term) *Term { return withoutArguments(a, operands, arguments) })
		if slices.Contains(t.args, nil) {
			return nil
		}
		return t
	}
	for _, argument := range slices.Backward(arguments) {
		if t.op != opApply || t.args[1].bound != argument {
			return nil
		}
		t = t.args[0]
	}
	if !slices.Contains(operands, t.bound) {
		return nil
	}
	return t
}

func (t *Term) joinsIndividuals() bool {
	return t.op == opPointwise && t.args[kindPart].name == Individuals
}

// mapOperands returns a generalised connective over other operands.
func (r *reducer) mapOperands(t *Term, f func(operand *Term) *Term) *Term {
	joined := compound(opPointwise, t.args[connectivePart], t.args[kindPart])
	for _, operand := range t.args[firstOperand:] {
		joined.args = append(joined.args, f(operand))
	}
	r.built += len(joined.args)
	return joined
}

func (r *reducer) applyPointwise(t, argument *Term) *Term {
	return r.mapOperands(t, func(operand *Term) *Term { return compound(opApply, operand, r.fresh(argument)) })
}

// lift moves a generalised connective on, in a term whose parts are in normal form. It
// returns nil if there is nothing to move.
func (r *reducer) lift(t *Term) *Term {
	switch {
	case t.op == opPointwise:
		i := slices.IndexFunc(t.args[firstOperand:], func(operand *Term) bool { return operand.op == opLambda })
		if i < 0 {
			return nil
		}
		v := &variable{hint: t.args[firstOperand+i].binds[0].hint}
		joined := r.applyPointwise(t, &Term{op: opBound, bound: v})
		joined.args[kindPart] = Name("")
		return abstracted(joined, []*variable{v})
	case t.op != opApply:
		return nil
	case t.args[0].op == opPointwise:
		return r.applyPointwise(t.args[0], t.args[1])
	case t.args[1].joinsIndividuals() && t.function().op == opName:
		return r.mapOperands(t.args[1], func(operand *Term) *Term { return compound(opApply, r.fresh(t.args[0]), operand) })
	}
	return nil
}

// function returns what is applied to all the arguments of an application.
func (t *Term) function() *Term {
	for t.op == opApply {
		t = t.args[0]
	}
	return t
}

// plain returns the connective of an opPointwise between some operands.
func (t *Term) plain(operands []*Term) *Term {
	var r reducer
	joined := t.args[connectivePart]
	for _, operand := range operands {
		joined = compound(opApply, joined, operand)
	}
	return r.head(joined)
}

// Settled returns a term with the plain connective in place of each that is generalised.
func Settled(t *Term) *Term {
	if len(t.args) == 0 {
		return t
	}
	t = t.mapArgs(Settled)
	if t.op == opPointwise {
		return t.plain(t.args[firstOperand:])
	}
	return t
}
