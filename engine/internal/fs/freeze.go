package fs

import (
	"math"
	"slices"
)

// A freezer is the scratch space for copying structures off the heap.
type freezer struct {
	out Term
	// copied[r]-epoch is the place in out of the value at r, unless it is
	// negative. Raising the epoch so forgets all copies at no cost.
	copied []int32
	epoch  int32
	// origins, unless nil, gets the Origin of each cell of out.
	origins []Ref
	typedFreezer
}

// Freeze copies the structures at the roots into a canonical term, which is
// valid until the next call. Check Err afterwards.
func (h *Heap) Freeze(roots ...Ref) Term {
	if h.epoch > math.MaxInt32/2 {
		clear(h.copied)
		h.epoch = 0
	}
	h.epoch += int32(len(h.out)) + 1
	h.out = h.out[:0]
	for range roots {
		h.out = append(h.out, Cell{})
	}
	if h.symbols.typed != nil {
		h.freezeAllTyped(roots)
		return h.out
	}
	for i, r := range roots {
		h.freeze(Ref(i), r, 0)
	}
	return h.out
}

// FreezeWithOrigins is Freeze, but the term is the caller's to keep, and comes
// with the Origin of each of its cells.
func (h *Heap) FreezeWithOrigins(roots ...Ref) (Term, []Ref) {
	h.origins = make([]Ref, 0, len(h.cells))
	t := slices.Clone(h.Freeze(roots...))
	origins := h.origins
	h.origins = nil
	return t, origins
}

func (h *Heap) noteOrigin(at, r Ref) {
	for int(at) >= len(h.origins) {
		h.origins = append(h.origins, None)
	}
	h.origins[at] = h.Origin(r)
}

// freeze copies the value at r into the cell out[slot].
func (h *Heap) freeze(slot, r Ref, depth int) {
	r = h.value(r)
	c := h.cells[r]
	if h.origins != nil {
		h.noteOrigin(slot, r)
	}
	if c.tag() == tagAtom {
		h.out[slot].word = c.word
		return
	}
	at := Ref(len(h.out))
	if c.tag() < tagMatrix { // a variable or a sort lives in its first slot
		at = slot
	}
	if !c.computed() {
		if int(r) >= len(h.copied) {
			h.copied = append(h.copied, make([]int32, cap(h.cells)-len(h.copied))...)
		}
		if before := h.copied[r] - h.epoch; before >= 0 {
			h.out[slot].word = makeWord(tagRef, before-int32(slot))
			return
		}
		h.copied[r] = h.epoch + int32(at)
	}
	if c.tag() < tagMatrix {
		h.out[slot].word = c.word
		return
	}
	h.out[slot].word = makeWord(tagRef, int32(at-slot))
	h.freezeNode(r, depth)
}

func (h *Heap) freezeNode(r Ref, depth int) {
	c, at := h.cells[r], Ref(len(h.out))
	h.out = append(h.out, h.cells[r:r+1+c.arity()]...)
	if c.tag() != tagLogic {
		h.out[at].key = 0
	}
	if h.origins != nil {
		h.noteOrigin(at, r)
	}
	switch {
	case len(h.out) > h.maxSize:
		h.err = ErrTooLarge
	case depth > MaxDepth:
		h.err = ErrTooDeep
	}
	for i := Ref(1); i <= c.arity() && h.err == nil; i++ {
		switch {
		case h.out[at+i].tag() == tagAtom && h.origins == nil:
		case c.tag() == tagList && i == 2: // a long list is not a deep one
			h.freeze(at+i, r+i, depth)
		default:
			h.freeze(at+i, r+i, depth+1)
		}
	}
}
