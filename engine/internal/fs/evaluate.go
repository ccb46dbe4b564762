package fs

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/logic"
)

// value resolves r and brings a computed value as far as its parts allow.
func (h *Heap) value(r Ref) Ref {
	r = h.Resolve(r)
	if h.cells[r].computed() {
		return h.evaluate(r)
	}
	return r
}

// enter guards a recursion that a cycle through computed values would make
// endless. If it reports true, the caller must leave.
func (h *Heap) enter() bool {
	if h.depth >= MaxDepth {
		h.err = ErrTooDeep
	}
	if h.err != nil {
		return false
	}
	h.depth++
	return true
}

func (h *Heap) leave() { h.depth-- }

func (h *Heap) evaluate(r Ref) Ref {
	c := h.cells[r]
	if c.tag() <= tagApplied || c.arity() == 0 || !h.enter() {
		return r
	}
	defer h.leave()
	parts := h.parts(r)
	for i, part := range parts {
		parts[i] = h.value(part)
	}
	if h.err != nil {
		return r
	}
	var result Ref
	switch c.tag() {
	case tagLogic:
		result = h.fillHoles(r, parts)
	case tagConcat:
		result = h.concatenate(r, parts)
	case tagUnion:
		result = h.join(r, parts, tagSet)
	case tagAnyOf:
		result = h.anyTrue(r, parts)
	case tagLoosened:
		result = h.loosen(r, parts)
	default:
		result = h.sortSet(r, parts)
	}
	if result != r {
		h.forward(r, result)
	}
	return result
}

// concatenate makes one list of (a + b) if all its parts are lists, once each but the last
// is known to its end. Otherwise it makes a tuple.
func (h *Heap) concatenate(r Ref, parts []Ref) Ref {
	// The parts are evaluated already. To do so again, as IsList would, doubles the work at each depth.
	isNoList := func(part Ref) bool { return h.cells[part].tag() != tagList && h.AtomAt(part) != EmptyList }
	if slices.ContainsFunc(parts, isNoList) {
		return h.join(r, parts, tagTuple)
	}
	var members []Ref
	last := len(parts) - 1
	for _, part := range parts[:last] {
		if !h.IsWholeList(part) {
			return r
		}
		members = append(members, h.Collection(part)...)
	}
	if len(members) > h.maxSize {
		h.err = ErrTooLarge
		return r
	}
	return h.NewList(members, parts[last])
}

// join splices the parts of (a + b) or {a + b} into a node of the given tag,
// once none of them is open. A part of another kind is a single member.
func (h *Heap) join(r Ref, parts []Ref, into tag) Ref {
	var members []Ref
	for _, part := range parts {
		switch h.cells[part].tag() {
		case tagVariable, h.cells[r].tag():
			return r
		case into:
			members = append(members, h.parts(part)...)
		default:
			members = append(members, part)
		}
	}
	if len(members) > h.maxSize {
		h.err = ErrTooLarge
		return r
	}
	return h.value(h.pushNode(0, into, members))
}

func (h *Heap) anyTrue(r Ref, parts []Ref) Ref {
	if i := slices.IndexFunc(parts, func(part Ref) bool { return h.AtomAt(part) == True }); i >= 0 {
		return parts[i]
	}
	if slices.ContainsFunc(parts, func(part Ref) bool { return h.AtomAt(part) == NoAtom }) {
		return r
	}
	return h.NewAtom(False)
}

// sortSet puts a set in order and drops repeated members.
func (h *Heap) sortSet(r Ref, members []Ref) Ref {
	sorted := slices.Clone(members)
	slices.SortStableFunc(sorted, h.compare)
	distinct := sorted[:0]
	for _, m := range sorted {
		repeated := false
		for k := len(distinct) - 1; k >= 0 && !repeated && h.compare(distinct[k], m) == 0; k-- {
			repeated = h.same(distinct[k], m)
		}
		if !repeated {
			distinct = append(distinct, m)
		}
	}
	if slices.Equal(distinct, members) {
		return r
	}
	return h.pushNode(0, tagSet, distinct)
}

// compare orders values by content. Values with identity, which may yet
// change, rank alike and so keep their order.
func (h *Heap) compare(a, b Ref) int {
	return h.compareBy(a, b, func(Ref, Ref) int { return 0 })
}

// same reports whether two values are sure to stay equal.
func (h *Heap) same(a, b Ref) bool { return h.compareBy(a, b, cmp.Compare[Ref]) == 0 }

func (h *Heap) compareBy(a, b Ref, identity func(a, b Ref) int) int {
	a, b = h.value(a), h.value(b)
	ca, cb := h.cells[a], h.cells[b]
	switch {
	case ca.tag() != cb.tag():
		return cmp.Compare(ca.tag(), cb.tag())
	case ca.tag() != tagAtom && !ca.computed():
		return identity(a, b)
	case ca.tag() == tagLogic && ca.key != cb.key:
		return cmp.Compare(ca.key, cb.key)
	case ca.word != cb.word || a == b || !h.enter():
		return cmp.Compare(ca.word, cb.word)
	}
	defer h.leave()
	for i := Ref(1); i <= ca.arity(); i++ {
		if order := h.compareBy(a+i, b+i, identity); order != 0 {
			return order
		}
	}
	return 0
}

// fillHoles puts the known parts of a logic term in its holes, and reduces it.
// An atom goes in as a constant. Any other value stays a hole.
func (h *Heap) fillHoles(r Ref, parts []Ref) Ref {
	var open []Ref
	hole := func(part Ref) *logic.Term {
		part = h.Resolve(part)
		if !slices.Contains(open, part) {
			open = append(open, part)
		}
		return logic.Hole(slices.Index(open, part))
	}
	fillers := make([]*logic.Term, len(parts))
	for i, part := range parts {
		switch c := h.cells[part]; c.tag() {
		case tagAtom:
			fillers[i] = logic.Name(h.symbols.Text(Atom(c.payload())))
		case tagLogic:
			inner := make([]*logic.Term, c.arity())
			for k := range inner {
				inner[k] = hole(part + 1 + Ref(k))
			}
			fillers[i] = logic.Fill(h.expressions.term(c.key), inner)
		default:
			fillers[i] = hole(part)
		}
	}
	if slices.Equal(open, parts) {
		return r
	}
	return h.NewLogic(logic.Fill(h.expressions.term(h.cells[r].key), fillers), open)
}
