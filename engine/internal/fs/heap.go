package fs

import (
	"cmp"
	"errors"
	"slices"

	"edgewise/engine/internal/logic"
)

// MaxDepth bounds the nesting of a structure. Real grammars stay below twenty.
const MaxDepth = 500

// The limits that a structure can reach.
var (
	ErrTooLarge = errors.New("a feature structure grew past the term limit")
	ErrTooDeep  = errors.New("a feature structure grew more than 500 levels deep")
)

// A Heap is the workbench on which structures are built and unified.
type Heap struct {
	cells       Term
	symbols     *Symbols
	expressions *expressions
	maxSize     int
	logicNodes  int
	err         error

	pairs []pair // of parts that wait to be unified
	depth int    // of evaluation
	watch *watcher
	// lenient waives every clash, and atName says that the pair at hand are categories' names.
	lenient, atName bool
	// trail has what to take back, while trying is above 0.
	trail  []change
	trying int
	freezer
	typedState
}

// NewHeap returns a heap for parsing with a finished grammar. No structure
// may have more than maxSize cells, and no logic term more nodes.
func NewHeap(s *Symbols, maxSize int) *Heap {
	return &Heap{symbols: s, expressions: &expressions{base: &s.expressions}, maxSize: maxSize}
}

// NewGrammarHeap returns a heap for compiling a grammar: the logic terms that
// it meets become part of the symbols.
func NewGrammarHeap(s *Symbols, maxSize int) *Heap {
	return &Heap{symbols: s, expressions: &s.expressions, maxSize: maxSize}
}

// Clear takes everything off the heap, and forgets any error.
func (h *Heap) Clear() {
	h.cells, h.err = h.cells[:0], nil
	h.written, h.implied = h.written[:0], h.implied[:0]
}

// Err returns the limit that was reached since the last Clear, if any.
func (h *Heap) Err() error { return h.err }

// LogicNodes counts the nodes of all the logic terms that the heap has made.
func (h *Heap) LogicNodes() int { return h.logicNodes }

// Load copies a term onto the heap. Its root i is then at base+i.
func (h *Heap) Load(t Term) (base Ref) {
	base = Ref(len(h.cells))
	h.cells = append(h.cells, t...)
	return base
}

// Resolve returns the place where the value at r really is. Two places hold
// the very same value just if they resolve alike.
func (h *Heap) Resolve(r Ref) Ref { return h.cells.deref(r) }

// Replace makes all that refers to the value at old refer to the value at
// with. The latter must already have all the information of the former.
func (h *Heap) Replace(old, with Ref) {
	old, with = h.Resolve(old), h.Resolve(with)
	if old != with {
		h.forward(old, with)
	}
}

func (h *Heap) forward(from, to Ref) {
	if h.trying > 0 {
		h.trail = append(h.trail, change{from, h.cells[from].word})
	}
	h.cells[from].word = makeWord(tagRef, int32(to-from))
}

func (h *Heap) push(key int32, t tag, payload int32) Ref {
	h.cells = append(h.cells, Cell{key, makeWord(t, payload)})
	return Ref(len(h.cells) - 1)
}

func (h *Heap) pushRef(key int32, to Ref) { h.push(key, tagRef, int32(to)-int32(len(h.cells))) }

func (h *Heap) pushNode(key int32, t tag, parts []Ref) Ref {
	r := h.push(key, t, int32(len(parts)))
	for _, part := range parts {
		h.pushRef(0, part)
	}
	return r
}

// NewVariable makes a value that is not yet known.
func (h *Heap) NewVariable() Ref { return h.push(0, tagVariable, 0) }

// NewAtom makes an atomic value, which may be a sort.
func (h *Heap) NewAtom(a Atom) Ref {
	if h.symbols.IsSort(a) {
		return h.push(0, tagSort, int32(a))
	}
	return h.push(0, tagAtom, int32(a))
}

// An Arc is a feature with its value.
type Arc struct {
	Feature Feature
	Value   Ref
}

// NewMatrix makes a matrix from distinct features, which it sorts.
func (h *Heap) NewMatrix(arcs []Arc) Ref {
	slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Compare(a.Feature, b.Feature) })
	r := h.push(0, tagMatrix, int32(len(arcs)))
	for _, arc := range arcs {
		h.pushRef(int32(arc.Feature), arc.Value)
	}
	return r
}

// NewList makes a list of the members followed by those of rest.
func (h *Heap) NewList(members []Ref, rest Ref) Ref {
	for _, member := range slices.Backward(members) {
		rest = h.pushNode(0, tagList, []Ref{member, rest})
	}
	return rest
}

// NewTuple makes (a, b).
func (h *Heap) NewTuple(members []Ref) Ref { return h.pushNode(0, tagTuple, members) }

// NewApplied makes f~a, from those two parts.
func (h *Heap) NewApplied(parts []Ref) Ref { return h.pushNode(0, tagApplied, parts) }

// NewSet makes {a, b}.
func (h *Heap) NewSet(members []Ref) Ref { return h.pushNode(0, tagSet, members) }

// NewConcat makes (a + b), which turns into a tuple once its parts are known.
func (h *Heap) NewConcat(parts []Ref) Ref { return h.pushNode(0, tagConcat, parts) }

// NewUnion makes {a + b}, which turns into a set once its parts are known.
func (h *Heap) NewUnion(parts []Ref) Ref { return h.pushNode(0, tagUnion, parts) }

// NewAnyOf makes (a or b), which turns into a truth value once that is certain.
func (h *Heap) NewAnyOf(parts []Ref) Ref { return h.pushNode(0, tagAnyOf, parts) }

// NewLogic reduces a logic term and makes a value of it. Hole i of the term
// stands for the value at holes[i].
func (h *Heap) NewLogic(t *logic.Term, holes []Ref) Ref {
	t, err := logic.Reduce(t, h.maxSize)
	if err != nil {
		h.err = err
		return h.NewVariable()
	}
	t, old := logic.Renumber(t)
	parts := make([]Ref, len(old))
	for i, hole := range old {
		parts[i] = holes[hole]
	}
	if t.IsHole() {
		return parts[0]
	}
	id, isNew := h.expressions.number(t)
	if isNew {
		h.logicNodes += t.Size()
	}
	return h.pushNode(id, tagLogic, parts)
}

// Cells returns all that is on the heap, for reading until it next changes.
func (h *Heap) Cells() Term { return h.cells }

// Get is Term.Get on the heap.
func (h *Heap) Get(r Ref, f Feature) Ref { return h.cells.Get(r, f) }

// Follow returns the value at the end of a path of features, or None.
func (h *Heap) Follow(r Ref, path []Feature) Ref {
	for _, f := range path {
		r = h.Get(r, f)
	}
	return r
}

// AtomAt is Term.AtomAt on the heap.
func (h *Heap) AtomAt(r Ref) Atom { return h.cells.AtomAt(r) }

// Arcs lists the features of the matrix at r.
func (h *Heap) Arcs(r Ref) []Arc {
	var arcs []Arc
	r = h.Resolve(r)
	if h.cells[r].hasFeatures() {
		for _, i := range h.parts(r) {
			arcs = append(arcs, Arc{Feature(h.cells[i].key), i})
		}
	}
	return arcs
}

// Matrices lists the matrices that can be reached from some roots.
func (h *Heap) Matrices(roots []Ref) []Ref {
	var matrices []Ref
	marked := make([]bool, len(h.cells))
	for _, root := range roots {
		h.cells.reach(root, marked, func(r Ref) bool {
			if h.cells[r].tag() == tagMatrix {
				matrices = append(matrices, r)
			}
			return false
		})
	}
	return matrices
}

// parts lists the places of a node's parts.
func (h *Heap) parts(r Ref) []Ref {
	parts := make([]Ref, h.cells[r].arity())
	for i := range parts {
		parts[i] = r + 1 + Ref(i)
	}
	return parts
}

// Origin returns the place where the value at r was first put on the heap.
// For a merged matrix that is the place of the first of its sources.
func (h *Heap) Origin(r Ref) Ref {
	r = h.Resolve(r)
	if c := h.cells[r]; c.tag() == tagMatrix && c.key != 0 {
		return Ref(c.key - 1)
	}
	if implied, ok := h.Implied(r); ok && implied.Root == r {
		return implied.Cause
	}
	return r
}

// Atoms calls visit for each atom that can be reached from r, with its path and its
// place, until visit returns true. It reports whether that happened.
func (h *Heap) Atoms(r Ref, visit func(path []Feature, a Atom, at Ref) bool) bool {
	var path []Feature
	var inside []Ref
	budget := 16 * h.maxSize // sharing can make the paths exponentially many
	var walk func(Ref) bool
	walk = func(r Ref) bool {
		r = h.Resolve(r)
		c := h.cells[r]
		if c.tag() == tagAtom || c.tag() == tagSort {
			return visit(path, Atom(c.payload()), r)
		}
		if c.tag() == tagTyped && visit(path, Atom(c.key), r) {
			return true
		}
		budget--
		if budget < 0 || slices.Contains(inside, r) {
			return false
		}
		inside = append(inside, r)
		defer func() { inside = inside[:len(inside)-1] }()
		for i := r + 1; i <= r+c.arity(); i++ {
			length := len(path)
			if c.hasFeatures() {
				path = append(path, Feature(h.cells[i].key))
			}
			if walk(i) {
				return true
			}
			path = path[:length]
		}
		return false
	}
	return walk(r)
}

// Symbols returns the names of what is on the heap.
func (h *Heap) Symbols() *Symbols { return h.symbols }
