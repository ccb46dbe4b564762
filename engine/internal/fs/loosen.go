package fs

// NewLoosened makes a description that is like a value, but silent on each
// feature that has the given atom. What is still open in the value is loosened
// once it is known. Until then the description unifies as the value would.
func (h *Heap) NewLoosened(value, without Ref) Ref {
	return h.pushNode(0, tagLoosened, []Ref{value, without})
}

func (h *Heap) loosen(r Ref, parts []Ref) Ref {
	if h.cells[parts[0]].tag() == tagVariable {
		return r
	}
	copies := map[Ref]Ref{}
	var loose func(r Ref) Ref
	loose = func(r Ref) Ref {
		r = h.Resolve(r)
		switch h.cells[r].tag() {
		case tagVariable:
			return h.NewLoosened(r, parts[1])
		case tagMatrix:
		default:
			return r
		}
		if before, ok := copies[r]; ok {
			return before
		}
		placeholder := h.NewVariable()
		copies[r] = placeholder
		var arcs []Arc
		for _, arc := range h.Arcs(r) {
			if h.AtomAt(arc.Value) != h.AtomAt(parts[1]) {
				arcs = append(arcs, Arc{arc.Feature, loose(arc.Value)})
			}
		}
		copied := h.NewMatrix(arcs)
		h.cells[copied].key = int32(h.Origin(r)) + 1
		h.forward(placeholder, copied)
		return copied
	}
	return loose(parts[0])
}

// loosens reports whether r describes just that variable, which then must not be
// bound to it.
func (h *Heap) loosens(r, variable Ref) bool {
	for h.cells[r].tag() == tagLoosened {
		r = h.Resolve(r + 1)
	}
	return r == variable
}
