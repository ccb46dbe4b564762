package logic

import (
	"errors"
	"slices"
)

// ErrEndless says that reduction was given up.
var ErrEndless = errors.New("a logic term does not reduce to a normal form within the term limit")

// fuelPerNode is how many nodes a reduction may build along the way for each
// node that its result may have.
const fuelPerNode = 50

// Fill returns a copy of t in which hole i is replaced by fillers[i].
func Fill(t *Term, fillers []*Term) *Term {
	var r reducer
	return r.replace(t, func(leaf *Term) *Term {
		if leaf.op == opHole {
			return r.fresh(fillers[leaf.hole])
		}
		return leaf
	})
}

// Renumber numbers the holes of t from 0, in the order in which they occur.
// It also returns the old number of each.
func Renumber(t *Term) (*Term, []int) {
	var r reducer
	var old []int
	t = r.replace(t, func(leaf *Term) *Term {
		if leaf.op != opHole {
			return leaf
		}
		if !slices.Contains(old, leaf.hole) {
			old = append(old, leaf.hole)
		}
		return Hole(slices.Index(old, leaf.hole))
	})
	return t, old
}

// Reduce applies lambdas, outermost first, and merges boxes, until nothing is
// left to do. It fails if the result would have more than limit nodes.
func Reduce(t *Term, limit int) (*Term, error) {
	r := reducer{fuel: limit * fuelPerNode}
	t = r.normalise(t)
	if r.spent() || t.Size() > limit {
		return nil, ErrEndless
	}
	return t, nil
}

type reducer struct {
	built int
	fuel  int // 0 for work that is sure to end
}

func (r *reducer) spent() bool { return r.fuel > 0 && r.built > r.fuel }

// replace rebuilds t with each leaf passed through with.
func (r *reducer) replace(t *Term, with func(leaf *Term) *Term) *Term {
	if r.built++; r.spent() {
		return t
	}
	if len(t.args) == 0 {
		return with(t)
	}
	return t.mapArgs(func(a *Term) *Term { return r.replace(a, with) })
}

func (t *Term) mapArgs(f func(*Term) *Term) *Term {
	args := make([]*Term, len(t.args))
	for i, a := range t.args {
		args[i] = f(a)
	}
	return &Term{op: t.op, binds: t.binds, args: args}
}

// fresh copies t, with new variables for all that are bound within it.
func (r *reducer) fresh(t *Term) *Term {
	renamed := map[*variable]*variable{}
	t.walk(func(t *Term) {
		r.built++
		for _, v := range t.binds {
			renamed[v] = &variable{hint: v.hint}
		}
	})
	if len(renamed) == 0 {
		return t
	}
	var rename func(*Term) *Term
	rename = func(t *Term) *Term {
		if v := renamed[t.bound]; v != nil {
			return &Term{op: opBound, bound: v}
		}
		if len(t.args)+len(t.binds) == 0 {
			return t
		}
		c := t.mapArgs(rename)
		c.binds = make([]*variable, len(t.binds))
		for i, v := range t.binds {
			c.binds[i] = renamed[v]
		}
		return c
	}
	return rename(t)
}

// head reduces t until it is no longer a lambda applied to an argument.
func (r *reducer) head(t *Term) *Term {
	for t.op == opApply && !r.spent() {
		function, argument := r.head(t.args[0]), t.args[1]
		if function.op == opPointwise {
			return r.applyPointwise(function, argument)
		}
		if function.op != opLambda {
			return compound(opApply, function, argument)
		}
		t = r.replace(function.args[0], func(leaf *Term) *Term {
			if leaf.bound == function.binds[0] {
				return r.fresh(argument)
			}
			return leaf
		})
	}
	return t
}

func (r *reducer) normalise(t *Term) *Term {
	t = r.head(t)
	if r.built++; len(t.args) == 0 || r.spent() {
		return t
	}
	t = t.mapArgs(r.normalise)
	if lifted := r.lift(t); lifted != nil {
		return r.normalise(lifted)
	}
	if t.op == opMerge && t.args[0].op == opBox && t.args[1].op == opBox {
		return &Term{op: opBox, binds: t.referents(), args: slices.Concat(t.args[0].args, t.args[1].args)}
	}
	return t
}
