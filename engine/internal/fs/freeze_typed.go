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
	// The roots are copied as the parts of a node would be, and no cell is copied twice.
	first := Ref(len(h.cells))
	for _, r := range roots {
		h.pushRef(0, r)
	}
	h.out = slices.Grow(h.out[:0], len(h.cells))[:len(h.cells)]
	if h.keepsWritten {
		h.outWritten = slices.Grow(h.outWritten[:0], len(h.cells))[:len(h.cells)]
	}
	h.out = h.out[:h.freezeParts(first, 0, Ref(len(roots)))]
	h.cells = h.cells[:first]
	if len(h.out) > h.maxSize {
		h.Fail(ErrTooLarge)
	}
}

// freezeParts copies a run of cells of the heap to the last cells in use of out, from to
// up to end. The nodes that they lead to follow, and it returns the new end.
func (h *Heap) freezeParts(from, to, end Ref) Ref {
	cells, out, copied, epoch := h.cells, h.out, h.copied, h.epoch
	for last := end; to < last; from, to = from+1, to+1 {
		r, c := from, cells[from]
		key := c.key
		for c.tag() == tagRef {
			r += Ref(c.payload())
			c = cells[r]
		}
		if h.keepsWritten {
			h.outWritten[to] = h.written[r]
		}
		word := c.word
		switch before := Ref(copied[r] - epoch); {
		case h.omitted[key]:
			word = makeWord(tagVariable, 0)
		case c.tag() == tagAtom:
		case before >= 0:
			word = makeWord(tagRef, int32(before-to))
			if out[before].key == unfinished {
				h.cyclic = true
			}
		case c.tag() != tagTyped: // a sort or a variable lives in its first slot
			copied[r] = epoch + int32(to)
		default:
			node := end
			copied[r], word = epoch+int32(node), makeWord(tagRef, int32(node-to))
			if h.keepsWritten {
				h.outWritten[node] = h.written[r]
			}
			out[node] = Cell{unfinished, c.word}
			end = h.freezeParts(r+1, node+1, node+1+Ref(c.payload()))
			out[node].key = c.key
		}
		out[to] = Cell{key, word}
	}
	return end
}
