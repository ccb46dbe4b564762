package fs

// A change is a cell as it was before it was forwarded.
type change struct {
	at   Ref
	word int32
}

// Try runs a function, and then takes back all that it did to the heap.
func (h *Heap) Try(do func()) {
	cells, trail := len(h.cells), len(h.trail)
	h.trying++
	do()
	h.trying--
	for i := len(h.trail) - 1; i >= trail; i-- {
		h.cells[h.trail[i].at].word = h.trail[i].word
	}
	h.cells, h.trail = h.cells[:cells], h.trail[:trail]
	h.forgetWritten(Ref(cells))
}

// UnifyIfFits is Unify, but leaves the heap as it was if the two clash.
func (h *Heap) UnifyIfFits(a, b Ref) (fits bool) {
	h.Try(func() { fits = h.Unify(a, b) })
	return fits && h.Unify(a, b)
}

// SetIfFits gives the matrix at r a value under a feature, unless that clashes.
func (h *Heap) SetIfFits(r Ref, f Feature, value Ref) bool {
	arcs := []Arc{{f, value}}
	if slash := h.Get(r, Slash); slash != None && f != Slash {
		arcs = append(arcs, Arc{Slash, slash})
	}
	return h.UnifyIfFits(r, h.NewMatrix(arcs))
}

// Fail gives the heap an error, as a limit would.
func (h *Heap) Fail(err error) {
	if h.err == nil {
		h.err = err
	}
}

// Collection lists the members of a list, tuple or set, as far as they are
// known. Any other value has none.
func (h *Heap) Collection(r Ref) []Ref {
	if r == None {
		return nil
	}
	var members []Ref
	r = h.value(r)
	switch h.cells[r].tag() {
	case tagTuple, tagSet, tagBag:
		return h.parts(r)
	case tagUnion, tagConcat:
		for _, part := range h.parts(r) {
			if h.enter() {
				members = append(members, h.Collection(part)...)
				h.leave()
			}
		}
	default:
		for ; h.cells[r].tag() == tagList && len(members) <= h.maxSize; r = h.value(r + 2) {
			members = append(members, r+1)
		}
	}
	return members
}

// IsList reports whether the value at r is a list, which may be empty.
func (h *Heap) IsList(r Ref) bool {
	r = h.value(r)
	return h.cells[r].tag() == tagList || h.AtomAt(r) == EmptyList
}

// IsWholeList reports whether the value at r is a list that is known to its end.
func (h *Heap) IsWholeList(r Ref) bool {
	if members := h.Collection(r); h.IsList(r) && len(members) > 0 {
		r = members[len(members)-1] + 1 // the rest after the last
	}
	return h.AtomAt(h.value(r)) == EmptyList
}

// NewLike makes a collection of the same kind as another, or else a set.
func (h *Heap) NewLike(model Ref, members []Ref) Ref {
	model = h.value(model)
	switch {
	case h.IsList(model):
		return h.NewList(members, h.NewAtom(EmptyList))
	case h.cells[model].tag() == tagTuple:
		return h.NewTuple(members)
	}
	return h.NewSet(members)
}
