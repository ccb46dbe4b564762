package fs

import (
	"slices"
	"sort"

	"edgewise/engine/internal/source"
)

// provenance is what a heap keeps, if it is asked to, of where its types came from.
type provenance struct {
	tracing bool
	// written is indexed by Ref, and may be shorter than the heap.
	written []source.Pos
	implied []Implication
}

// An Implication is a value that no rule put on the heap: the type in which two
// others met, or a type's constraint.
type Implication struct {
	Root, end Ref
	Type      Atom
	// Cause is the Origin of the value whose type brought it in.
	Cause Ref
	// last is that value. Unless its type is NoAtom, other is the one that it had to meet.
	other, last Source
}

// A Source is a value that some term put on the heap, with the type that it had then.
type Source struct {
	At   Ref
	Type Atom
}

// A Saying is a type, with the place where it is written.
type Saying struct {
	Type Atom
	Pos  source.Pos
}

// A Meeting is a type that nobody wrote, and the two that met in it. It has the place of
// the second.
type Meeting struct {
	Saying
	Of [2]Saying
}

// Trace makes the heap keep what WrittenAt and Implied tell.
func (h *Heap) Trace() { h.tracing = true }

// LoadWritten is Load for a term that comes with the place where each cell was written.
func (h *Heap) LoadWritten(t Term, origins []source.Pos) Ref {
	base := h.Load(t)
	if h.tracing {
		h.padWritten(base)
		h.written = append(h.written, origins...)
	}
	return base
}

// Write notes where the value at r was written.
func (h *Heap) Write(r Ref, at source.Pos) {
	h.padWritten(r + 1)
	h.written[r] = at
}

func (h *Heap) padWritten(length Ref) {
	if missing := int(length) - len(h.written); missing > 0 {
		h.written = append(h.written, make([]source.Pos, missing)...)
	}
}

func (h *Heap) forgetWritten(from Ref) {
	h.written = h.written[:min(len(h.written), int(from))]
	for len(h.implied) > 0 && h.implied[len(h.implied)-1].Root >= from {
		h.implied = h.implied[:len(h.implied)-1]
	}
}

// WrittenAt returns where the cell at r was written, or 0 if that is not known.
func (h *Heap) WrittenAt(r Ref) source.Pos {
	if int(r) >= len(h.written) {
		return 0
	}
	return h.written[r]
}

// Implied returns the implication that the cell at r is part of, if any.
func (h *Heap) Implied(r Ref) (Implication, bool) {
	after := sort.Search(len(h.implied), func(i int) bool { return h.implied[i].Root > r })
	if after == 0 || r >= h.implied[after-1].end {
		return Implication{}, false
	}
	return h.implied[after-1], true
}

// loadConstraint brings in the constraint of the type in which a and b meet.
func (h *Heap) loadConstraint(c *Constraint, a, b Ref) Ref {
	if !h.tracing {
		return h.Resolve(h.Load(c.Term))
	}
	root := h.Resolve(h.LoadWritten(c.Term, c.Origins))
	h.noteImplied(root, a, b)
	return root
}

// noteImplied notes that what is on the heap from root on is there because a met b.
func (h *Heap) noteImplied(root, a, b Ref) {
	if !h.tracing {
		return
	}
	implied := Implication{Root: root, end: Ref(len(h.cells)), Type: h.cells[root].typeOf()}
	switch first, second := (Source{a, h.cells[a].typeOf()}), (Source{b, h.cells[b].typeOf()}); implied.Type {
	case first.Type:
		implied.last = first
	case second.Type:
		implied.last = second
	default:
		implied.other, implied.last = first, second
	}
	implied.Cause = h.Origin(implied.last.At)
	h.implied = append(h.implied, implied)
	h.Write(root, h.WrittenAt(implied.Cause))
}

// Sources lists the values whose types met in that of the value at r.
func (h *Heap) Sources(r Ref) []Source {
	return h.appendSources(nil, Source{h.Resolve(r), h.TypeAt(r)})
}

func (h *Heap) appendSources(sources []Source, s Source) []Source {
	implied, ok := h.Implied(s.At)
	if !ok || implied.Root != s.At {
		return append(sources, s)
	}
	if implied.other.Type != NoAtom {
		sources = h.appendSources(sources, implied.other)
	}
	return h.appendSources(sources, implied.last)
}

// Meetings lists those of all the unifications on a heap that traces.
func (h *Heap) Meetings() (meetings []Meeting) {
	said := func(s Source) Saying { return Saying{s.Type, h.WrittenAt(s.At)} }
	for _, i := range h.implied {
		if i.other.Type != NoAtom {
			meetings = append(meetings, Meeting{said(Source{i.Root, i.Type}), [2]Saying{said(i.other), said(i.last)}})
		}
	}
	return meetings
}

// FreezeWritten is Freeze on a heap that traces. The term is the caller's to keep,
// and comes with the place where each cell was written.
func (h *Heap) FreezeWritten(roots ...Ref) (Term, []source.Pos) {
	h.padWritten(Ref(len(h.cells)))
	h.keepsWritten = true
	t := slices.Clone(h.Freeze(roots...))
	h.keepsWritten = false
	return t, slices.Clone(h.outWritten[:len(t)])
}

// WrittenUpTo returns a copy of where the first cells of the heap were written.
func (h *Heap) WrittenUpTo(end Ref) []source.Pos {
	h.padWritten(end)
	return slices.Clone(h.written[:end])
}

// Holders lists the nodes from which the cell at r can be reached, the nearest first.
func (t Term) Holders(r Ref) (holders []Ref) {
	above := map[Ref][]Ref{}
	for node := Ref(0); int(node) < len(t); node += 1 + t[node].arity() {
		for i := node + 1; i <= node+t[node].arity(); i++ {
			above[t.deref(i)] = append(above[t.deref(i)], node)
		}
	}
	seen := map[Ref]bool{}
	for pending := slices.Clone(above[t.deref(r)]); len(pending) > 0; pending = pending[1:] {
		if node := pending[0]; !seen[node] {
			seen[node] = true
			holders, pending = append(holders, node), append(pending, above[node]...)
		}
	}
	return holders
}

// WrittenUnder returns the feature as whose value the atom at r was written, if it was.
func (h *Heap) WrittenUnder(r Ref) (f Feature, ok bool) {
	if r == None {
		return 0, false
	}
	c := h.cells[h.Origin(r)]
	return Feature(c.key), (c.tag() == tagAtom || c.tag() == tagSort) && Feature(c.key) > Slash
}
