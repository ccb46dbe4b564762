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

// NewLike makes a collection of the same kind as another, or else a set.
func (h *Heap) NewLike(model Ref, members []Ref) Ref {
	model = h.value(model)
	switch {
	case h.cells[model].tag() == tagList || h.AtomAt(model) == EmptyList:
		return h.NewList(members, h.NewAtom(EmptyList))
	case h.cells[model].tag() == tagTuple:
		return h.NewTuple(members)
	}
	return h.NewSet(members)
}
