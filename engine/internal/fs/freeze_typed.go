package fs

import (
	"slices"

	"edgewise/engine/internal/source"
)

// typedFreezer is what freezing needs besides in a grammar with a Hierarchy.
type typedFreezer struct {
	cyclic bool
	// omitted says, by feature, whose values are left out.
	omitted      []bool
	keepsWritten bool
	outWritten   []source.Pos
}

// unfinished is the key of a node's copy while its values are being copied. To
// come upon it then is to have found a cycle.
const unfinished = -1

// Cyclic reports whether the last Freeze failed, because a typed structure
// contains itself.
func (h *Heap) Cyclic() bool { return h.cyclic }

// Restrict makes Freeze leave out the values of some features, wherever they are.
func (h *Heap) Restrict(features []Feature) {
	clear(h.omitted)
	for _, f := range features {
		h.omitted = extend(h.omitted, int(f))
		h.omitted[f] = true
	}
}

// Without makes a node like that at r, but without the values of some features.
func (h *Heap) Without(r Ref, features []Feature) Ref {
	r = h.Resolve(r)
	if h.cells[r].tag() != tagTyped {
		return r
	}
	copied := h.push(h.cells[r].key, tagTyped, h.cells[r].payload())
	for _, part := range h.parts(r) {
		if f := h.cells[part].key; slices.Contains(features, Feature(f)) {
			h.push(f, tagVariable, 0)
		} else {
			h.pushRef(f, part)
		}
	}
	if h.tracing {
		h.Write(copied, h.WrittenAt(r))
	}
	return copied
}

func (h *Heap) freezeAllTyped(roots []Ref) {
	h.cyclic = false
	if len(h.copied) < len(h.cells) {
		h.copied = append(h.copied, make([]int32, cap(h.cells)-len(h.copied))...)
	}
	h.omitted = extend(h.omitted, len(h.symbols.features))
	for i, r := range roots {
		if h.freezeValue(Ref(i), r) {
			h.freezeTyped(Ref(i), h.cells.deref(r))
		}
	}
	if len(h.out) > h.maxSize {
		h.Fail(ErrTooLarge)
	}
}

// freezeValue fills the cell out[slot] with the value at r, unless that is a node
// that has yet to be copied, which it reports.
func (h *Heap) freezeValue(slot, r Ref) (isNewNode bool) {
	r = h.cells.deref(r)
	c := h.cells[r]
	if h.keepsWritten {
		h.outWritten[slot] = h.written[r]
	}
	if c.tag() == tagAtom {
		h.out[slot].word = c.word
		return false
	}
	if before := h.copied[r] - h.epoch; before >= 0 {
		h.out[slot].word = makeWord(tagRef, before-int32(slot))
		h.cyclic = h.cyclic || h.out[before].key == unfinished
		return false
	}
	if c.tag() == tagTyped {
		return true
	}
	h.copied[r] = h.epoch + int32(slot)
	h.out[slot].word = c.word
	return false
}

// freezeTyped copies the node at r, and points out[slot] at the copy.
func (h *Heap) freezeTyped(slot, r Ref) {
	c, at := h.cells[r], Ref(len(h.out))
	arity := c.arity()
	h.copied[r] = h.epoch + int32(at)
	h.out[slot].word = makeWord(tagRef, int32(at-slot))
	h.out = append(h.out, h.cells[r:r+1+arity]...)
	if h.keepsWritten {
		h.outWritten = append(h.outWritten, h.written[r:r+1+arity]...)
	}
	h.out[at].key = unfinished
	for i := Ref(1); i <= arity; i++ {
		switch part := h.cells[r+i]; {
		case h.omitted[part.key]:
			h.out[at+i].word = makeWord(tagVariable, 0)
		case part.tag() == tagAtom:
		case h.freezeValue(at+i, r+i):
			h.freezeTyped(at+i, h.cells.deref(r+i))
		}
	}
	h.out[at].key = c.key
}
