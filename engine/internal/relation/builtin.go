package relation

import (
	"slices"

	"edgewise/engine/internal/fs"
)

// BuiltIn returns the relations that every grammar has. They take a list, a
// tuple or a set as a collection, and a value that is still open as an empty one.
func BuiltIn() map[string]*Relation {
	return map[string]*Relation{
		"=":        {Arity: 2, builtIn: func(s *Solver, a []fs.Ref, then func()) { s.unify(a[0], a[1], then) }, explain: explainEquation},
		"member":   {Arity: 2, builtIn: member, explain: explainMembers},
		"select":   {Arity: 3, builtIn: selectMember, explain: explainMembers},
		"matching": {Arity: 3, builtIn: matching},
		"append":   {Arity: 3, builtIn: appendLists, Replaceable: true},
	}
}

// member(X, Collection)
func member(s *Solver, a []fs.Ref, then func()) {
	for _, m := range s.Heap.Collection(a[1]) {
		s.unify(a[0], m, then)
	}
}

// select(X, Collection, Rest)
func selectMember(s *Solver, a []fs.Ref, then func()) {
	members := s.Heap.Collection(a[1])
	for i, m := range members {
		s.unify(a[0], m, func() { s.unify(a[2], s.Heap.NewLike(a[1], slices.Concat(members[:i], members[i+1:])), then) })
	}
}

// append(Front, Back, Whole) joins two collections or, if the front is not known, takes
// the whole apart in every way.
func appendLists(s *Solver, a []fs.Ref, then func()) {
	h, front, back, whole := s.Heap, a[0], a[1], a[2]
	isKnown := func(r fs.Ref) bool { return h.IsWholeList(r) || !h.IsList(r) && !h.Cells().IsOpen(r) }
	switch {
	case !isKnown(front) && !h.Cells().IsOpen(whole):
		members := h.Collection(whole)
		for i := range len(members) + 1 {
			s.unify(front, h.NewLike(whole, members[:i]), func() { s.unify(back, h.NewLike(whole, members[i:]), then) })
		}
	case h.IsList(front) || h.Cells().IsOpen(front):
		s.unify(whole, h.NewList(h.Collection(front), back), then)
	default:
		s.unify(whole, h.NewLike(front, slices.Concat(h.Collection(front), h.Collection(back))), then)
	}
}

// matching(Description, Collection, Those) keeps the members that already have
// all that the description says.
func matching(s *Solver, a []fs.Ref, then func()) {
	pattern := slices.Clone(s.Heap.Freeze(a[0]))
	s.Keep(a[1], a[2], func(m fs.Ref) bool { return s.Symbols.Subsumes(pattern, s.Heap.Cells(), m) }, then)
}

// Keep goes on if a result unifies with the wanted members of a collection.
func (s *Solver) Keep(collection, result fs.Ref, wanted func(fs.Ref) bool, then func()) {
	kept := slices.DeleteFunc(s.Heap.Collection(collection), func(m fs.Ref) bool { return !wanted(m) })
	s.unify(result, s.Heap.NewLike(collection, kept), then)
}
