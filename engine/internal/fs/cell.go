// Package fs implements feature structures: graphs with shared values and
// cycles, and their unification.
//
// At rest a structure is a Term: a flat run of cells without pointers, in a
// canonical order, so that equal structures are equal slices. To unify, terms
// are copied onto a Heap, merged there in place, and the parts worth keeping
// are frozen into a new Term. Cells refer to each other by distance, so the
// copy is a plain move of memory, and a failure costs no clean-up.
//
// Unification never copies a value, it points at it. A value's place on the
// heap therefore tells which term, and so which grammar line, it came from.
//
// A grammar with a Hierarchy gives every value a type. Its structures are kept
// well formed as they are unified, and may have no cycles; see typed.go.
package fs

type tag uint8

const (
	tagVariable tag = iota
	tagAtom         // the payload is the Atom
	tagRef          // the payload is the distance to the value
	tagSort         // the payload is an Atom that can become more specific

	// The other tags head a node. Their payload counts the cells that follow
	// and hold the node's parts.
	tagMatrix // the parts are features, in ascending order
	tagTyped  // a matrix with every feature of its type, which is the key
	tagBag    // an open set, which unification adds members to
	tagList   // the parts are the first member and the rest

	// These nodes are values without identity, which evaluate keeps in
	// normal form.
	tagTuple
	tagApplied // a predicate and its argument
	tagSet
	tagConcat
	tagUnion
	tagAnyOf    // true once any part is true
	tagLoosened // see NewLoosened
	tagLogic    // the key is the expression, and the parts fill its holes
)

const tagBits = 4

// A Cell holds a value, or heads a node.
type Cell struct {
	// key is the feature, if the cell is part of a matrix.
	key int32
	// word is a payload above a tag.
	word int32
}

func makeWord(t tag, payload int32) int32 { return payload<<tagBits | int32(t) }

func (c Cell) tag() tag       { return tag(c.word & (1<<tagBits - 1)) }
func (c Cell) payload() int32 { return c.word >> tagBits }
func (c Cell) computed() bool { return c.tag() >= tagTuple }

func (c Cell) hasFeatures() bool { return c.tag() == tagMatrix || c.tag() == tagTyped }

// arity counts the parts of the node that the cell heads, if any.
func (c Cell) arity() Ref {
	if c.tag() < tagMatrix {
		return 0
	}
	return Ref(c.payload())
}

// Ref is the place of a cell, in a Term or on a Heap.
type Ref int32

// None is the Ref of a value that is not there.
const None Ref = -1

// A Term is one or more frozen structures, which may share values. Its first
// cells are their roots.
type Term []Cell

func (t Term) deref(r Ref) Ref {
	for t[r].tag() == tagRef {
		r += Ref(t[r].payload())
	}
	return r
}

// Get returns the value of a feature of the matrix at r, or None.
func (t Term) Get(r Ref, f Feature) Ref {
	if r == None {
		return None
	}
	r = t.deref(r)
	if t[r].hasFeatures() {
		for i := r + 1; i <= r+t[r].arity(); i++ {
			if Feature(t[i].key) == f {
				return i
			}
		}
	}
	return None
}

// AtomAt returns the atom at r, or NoAtom if something else is there.
func (t Term) AtomAt(r Ref) Atom {
	if r != None {
		if c := t[t.deref(r)]; c.tag() == tagAtom {
			return Atom(c.payload())
		}
	}
	return NoAtom
}

// NameAt is AtomAt, but returns a sort too.
func (t Term) NameAt(r Ref) Atom {
	if r != None {
		if c := t[t.deref(r)]; c.tag() == tagAtom || c.tag() == tagSort {
			return Atom(c.payload())
		}
	}
	return NoAtom
}

// CategoryAt returns the name of the matrix at r, or NoAtom if that is open.
func (t Term) CategoryAt(r Ref) Atom {
	if r != None && t[t.deref(r)].tag() == tagTyped {
		return t.TypeAt(r)
	}
	return t.NameAt(t.Get(r, Category))
}

// Predicate returns the f of f~a~b at r, or NoAtom if that is open.
func (t Term) Predicate(r Ref) Atom {
	for depth := 0; r != None && depth < MaxDepth; depth++ {
		r = t.deref(r)
		if t[r].tag() != tagApplied {
			return t.AtomAt(r)
		}
		r++
	}
	return NoAtom
}

// IsOpen reports whether nothing is known at r.
func (t Term) IsOpen(r Ref) bool { return r == None || t[t.deref(r)].tag() == tagVariable }

// reach marks the cells that can be reached from r. It does not enter a cell
// that is marked already, or one for which stop is true.
func (t Term) reach(r Ref, marked []bool, stop func(Ref) bool) {
	r = t.deref(r)
	if marked[r] || t[r].tag() == tagAtom {
		return
	}
	marked[r] = true
	if stop != nil && stop(r) {
		return
	}
	for i := range t[r].arity() {
		t.reach(r+1+i, marked, stop)
	}
}

// Shared lists the outermost values that roots of both groups lead to. They
// are all that unifying with the one group can tell the other.
func (t Term) Shared(these, those []Ref) []Ref {
	inThese, visited := make([]bool, len(t)), make([]bool, len(t))
	for _, r := range these {
		t.reach(r, inThese, nil)
	}
	var shared []Ref
	for _, r := range those {
		t.reach(r, visited, func(r Ref) bool {
			if inThese[r] {
				shared = append(shared, r)
			}
			return inThese[r]
		})
	}
	return shared
}

// Variables lists the term's variables and sorts.
func (t Term) Variables() []Ref {
	var variables []Ref
	for r, c := range t {
		if c.tag() == tagVariable || c.tag() == tagSort {
			variables = append(variables, Ref(r))
		}
	}
	return variables
}

// MayCoincide reports whether filling in variables could make the first roots
// of two terms the same. It errs on the side of yes.
func MayCoincide(a, b Term, roots int) bool {
	var alike func(x, y Ref, depth int) bool
	alike = func(x, y Ref, depth int) bool {
		x, y = a.deref(x), b.deref(y)
		cx, cy := a[x], b[y]
		switch {
		case cx.tag() == tagAtom && cy.tag() == tagAtom:
			return cx.word == cy.word
		case cx.tag() != tagMatrix || cy.tag() != tagMatrix || depth == 0:
			return true
		case cx.word != cy.word:
			return false
		}
		for i := Ref(1); i <= cx.arity(); i++ {
			if a[x+i].key != b[y+i].key || !alike(x+i, y+i, depth-1) {
				return false
			}
		}
		return true
	}
	for r := range Ref(roots) {
		if !alike(r, r, 2) {
			return false
		}
	}
	return true
}
