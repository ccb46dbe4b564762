package fs

import (
	"errors"

	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// In a grammar with a Hierarchy, a value is one of three things:
//
//   - A node has a type and all the features of that type, and has all that the
//     type's constraint says. So of two nodes, the one of the lower type has room for
//     all that the other says, and unification makes no new node.
//   - A sort or an atom is a type alone. It stands for the type's constraint, which
//     is put on the heap only when something is added to it. That keeps structures small.
//   - A variable stands where a value was left out on purpose.

// A Constraint is the most general structure of a type that has features.
type Constraint struct {
	Term Term
	// Origins says where each cell's type was written.
	Origins []source.Pos
	// Meetings are those that its own description brought about.
	Meetings []Meeting
}

// An Expander works out a type's constraint when it is first needed, or returns nil
// if there is none to be had. Nesting counts the expansions that wait for this one.
// Several goroutines may call it at once.
type Expander func(t Atom, nesting int) *Constraint

// ErrNoConstraint says that a structure needs the constraint of a type that is faulty.
var ErrNoConstraint = errors.New("a feature structure needs a type whose constraint cannot be worked out")

// ExpandWith says where constraints come from.
func (t *Hierarchy) ExpandWith(expand Expander) { t.expand = expand }

// Constraint returns what a type says of its structures, or nil if it is faulty.
// The term of a type without features is that type alone.
func (t *Hierarchy) Constraint(a Atom, nesting int) *Constraint {
	if c := t.constraints[a].Load(); c != nil {
		return c
	}
	c := t.expand(a, nesting)
	if c != nil {
		t.constraints[a].Store(c)
	}
	return c
}

// HasFeatures reports whether all values of a type have some.
func (t *Hierarchy) HasFeatures(a Atom) bool {
	if t.IsString(a) {
		return false
	}
	c := t.Constraint(a, 0)
	return c != nil && len(c.Term) > 1
}

// Expanded yields the constraints that have been worked out so far.
func (t *Hierarchy) Expanded(yield func(Atom, *Constraint) bool) {
	for a := range t.constraints {
		if c := t.constraints[a].Load(); c != nil && !yield(Atom(a), c) {
			return
		}
	}
}

type typedState struct {
	// Nesting is handed to the Expander.
	Nesting int
	// room is the size that the heap may reach in the unification at hand.
	room int
	// failure has the path to the last clash, from its end.
	failure []Feature
	provenance
}

// growthPerUnification bounds, in largest terms, the constraints that one
// unification may bring in. Types that compute can go on for ever.
const growthPerUnification = 16

// typeOf returns the type of a cell that is no reference.
func (c Cell) typeOf() Atom {
	switch c.tag() {
	case tagTyped:
		return Atom(c.key)
	case tagVariable:
		return Top
	}
	return Atom(c.payload())
}

// TypeAt returns the type of the value at r, in a grammar with a Hierarchy.
func (t Term) TypeAt(r Ref) Atom { return t[t.deref(r)].typeOf() }

// TypeAt is Term.TypeAt on the heap.
func (h *Heap) TypeAt(r Ref) Atom { return h.cells.TypeAt(r) }

// NewOfType makes the most general value of a type.
func (h *Heap) NewOfType(a Atom) Ref {
	if h.symbols.typed.IsFixed(a) {
		return h.push(0, tagAtom, int32(a))
	}
	return h.push(0, tagSort, int32(a))
}

// NewNode makes a node with open values for some features, which must be in order.
// It is for an Expander, which must see to it that the node is well formed.
func (h *Heap) NewNode(a Atom, features []Feature) Ref {
	r := h.push(int32(a), tagTyped, int32(len(features)))
	for _, f := range features {
		h.push(int32(f), tagVariable, 0)
	}
	return r
}

// Open returns the value of a feature, or None if the value at r does not have
// it. Where that is a type alone, its constraint takes its place.
func (h *Heap) Open(r Ref, f Feature) Ref {
	if r == None {
		return None
	}
	h.unfold(h.Resolve(r))
	return h.Get(r, f)
}

// unfold replaces a type alone by its constraint, if that has features.
func (h *Heap) unfold(r Ref) {
	t := h.symbols.typed
	if h.cells[r].tag() != tagSort || t.IsString(h.cells[r].typeOf()) {
		return
	}
	switch c := t.Constraint(h.cells[r].typeOf(), h.Nesting); {
	case c == nil:
		h.Fail(ErrNoConstraint)
	case len(c.Term) > 1:
		h.forward(r, h.loadConstraint(c, r, r))
	}
}

// Unfold gives every value that can be reached from r all its features. A type
// that contains itself is unfolded once.
func (h *Heap) Unfold(r Ref) {
	seen, within := map[Ref]bool{}, map[Atom]bool{}
	var walk func(r Ref)
	walk = func(r Ref) {
		r = h.Resolve(r)
		if a := h.cells[r].typeOf(); h.cells[r].tag() == tagSort && !within[a] && len(seen) < h.maxSize {
			h.unfold(r)
			within[a] = true
			defer delete(within, a)
			r = h.Resolve(r)
		}
		if h.cells[r].tag() != tagTyped || seen[r] {
			return
		}
		seen[r] = true
		for _, part := range h.parts(r) {
			walk(part)
		}
	}
	walk(r)
}

// Failure returns the path at which the last unification failed, from its end.
func (h *Heap) Failure() []Feature { return h.failure }

func (h *Heap) unifyWellFormed(a, b Ref) bool {
	h.room = len(h.cells) + growthPerUnification*h.maxSize
	h.failure = h.failure[:0]
	return h.unifyTyped(a, b)
}

func (h *Heap) unifyTyped(a, b Ref) bool {
	a, b = h.cells.deref(a), h.cells.deref(b)
	if a == b {
		return true
	}
	ca, cb := h.cells[a], h.cells[b]
	x, y := ca.typeOf(), cb.typeOf()
	both := x
	if x != y {
		both = h.symbols.typed.Meet(x, y)
		if both == NoAtom {
			return h.clashTyped(a, b)
		}
	}
	if h.watch != nil {
		h.noteMeet(a, b, both)
	}
	switch {
	case cb.tag() != tagTyped && both == x && ca.tag() != tagVariable:
		h.forward(b, a)
	case ca.tag() != tagTyped && both == y:
		h.forward(a, b)
	case ca.tag() != tagTyped && cb.tag() != tagTyped:
		lower := h.NewOfType(both)
		h.noteImplied(lower, a, b)
		h.forward(a, lower)
		h.forward(b, lower)
	case ca.tag() == tagTyped && both == x:
		h.forward(b, a)
		return h.unifyFeatures(a, ca.arity(), b, cb.arity())
	case cb.tag() == tagTyped && both == y:
		h.forward(a, b)
		return h.unifyFeatures(a, ca.arity(), b, cb.arity())
	default:
		return h.unifyInConstraint(a, b, both)
	}
	return true
}

// unifyFeatures unifies the values of the features that two nodes both have.
func (h *Heap) unifyFeatures(a, countA, b, countB Ref) bool {
	i, j := a+1, b+1
	for i <= a+countA && j <= b+countB {
		ci, cj := h.cells[i], h.cells[j]
		switch {
		case ci.key < cj.key:
			i++
			continue
		case cj.key < ci.key:
			j++
			continue
		case h.watch != nil:
			if !h.unifyWatched(Feature(ci.key), i, j) {
				return false
			}
		case ci.word == cj.word && ci.tag() == tagAtom:
		case !h.unifyTyped(i, j):
			h.failure = append(h.failure, Feature(ci.key))
			return false
		}
		i++
		j++
	}
	return true
}

// unifyInConstraint unifies two values when neither is a node of the type in which
// they meet. The result must have what that type says.
func (h *Heap) unifyInConstraint(a, b Ref, both Atom) bool {
	c := h.symbols.typed.Constraint(both, h.Nesting)
	switch {
	case c == nil:
		h.Fail(ErrNoConstraint)
		return false
	case len(h.cells) > h.room:
		h.Fail(ErrTooLarge)
		return false
	}
	node := h.loadConstraint(c, a, b)
	if h.watch == nil {
		return h.unifyTyped(a, node) && h.unifyTyped(node, b)
	}
	// The constraint joins the side that has the lower type, and of its own moves
	// only a clash is news.
	w, quiet := h.watch, h.watch.quiet
	w.quiet = true
	var ok bool
	if h.cells[b].typeOf() == both {
		ok = h.unifyTyped(node, b)
	} else {
		ok = h.unifyTyped(a, node)
	}
	w.quiet, w.told = quiet, true
	ok = ok && h.unifyTyped(a, b)
	w.told = false
	return ok
}

func (h *Heap) unifyWatched(f Feature, a, b Ref) bool {
	w := h.watch
	w.path = append(w.path, f)
	ok := h.unifyTyped(a, b)
	w.path = w.path[:len(w.path)-1]
	return ok
}

// noteMeet tells the watcher that two types meet. That two nodes have the same
// type is not worth telling.
func (h *Heap) noteMeet(a, b Ref, both Atom) {
	ca, cb := h.cells[a], h.cells[b]
	switch told := h.watch.told; {
	case told:
		h.watch.told = false
	case ca.tag() == tagVariable || cb.tag() == tagVariable:
	case ca.typeOf() == cb.typeOf():
		if ca.tag() == tagAtom {
			h.note(trace.Agree, a, b)
		}
	case both == ca.typeOf():
		h.note(trace.FromWanted, a, b)
	case both == cb.typeOf():
		h.note(trace.FromOffered, a, b)
	default:
		h.note(trace.Narrow, a, b)
	}
}

// clashTyped reports whether to go on past a clash. The two values then stay apart.
func (h *Heap) clashTyped(a, b Ref) bool {
	w := h.watch
	if w == nil {
		return h.lenient
	}
	event := Event{trace.Clash, w.path, a, b}
	if w.waive != nil {
		return w.waive(event)
	}
	w.failed = true
	w.report(event)
	return true
}

// FindCycle returns a path from r to a value that contains itself, on to where it
// comes again, and that value. The value is None if there is no cycle.
func (h *Heap) FindCycle(r Ref) (path []Feature, at Ref) {
	finished := map[Ref]bool{}
	var walk func(r Ref) Ref
	walk = func(r Ref) Ref {
		r = h.Resolve(r)
		done, seen := finished[r]
		switch {
		case done || h.cells[r].tag() != tagTyped:
			return None
		case seen:
			return r
		}
		finished[r] = false
		for i := r + 1; i <= r+h.cells[r].arity(); i++ {
			path = append(path, Feature(h.cells[i].key))
			if again := walk(i); again != None {
				return again
			}
			path = path[:len(path)-1]
		}
		finished[r] = true
		return None
	}
	at = walk(r)
	return path, at
}

// AppendFeatures appends the features of the node at r, if it is one.
func (t Term) AppendFeatures(features []Feature, r Ref) []Feature {
	r = t.deref(r)
	for i := r + 1; i <= r+t[r].arity(); i++ {
		features = append(features, Feature(t[i].key))
	}
	return features
}

// NameOrType is NameAt, but for a node it returns its type.
func (h *Heap) NameOrType(r Ref) Atom {
	if r != None && h.cells[h.Resolve(r)].tag() == tagTyped {
		return h.TypeAt(r)
	}
	return h.cells.NameAt(r)
}
