package fs

import (
	"edgewise/trace"
)

// A pair is two values that must unify, with the feature that led to them.
// One of the two may be None.
type pair struct {
	feature Feature
	a, b    Ref
}

// An Event is what unification is about to do at one path. A and B are the
// values on the two sides, either of which may be None. A clash of a value with
// itself is a cycle where there may be none.
type Event struct {
	Kind trace.MoveKind
	Path []Feature // valid only during the call
	A, B Ref
}

type watcher struct {
	path   []Feature
	report func(Event)
	failed bool
	quiet  bool
	// told is true if the next meet of types has been reported already.
	told bool
	// waive, unless nil, says at each clash whether to go on.
	waive func(Event) bool
}

// Watch unifies like Unify, but reports each move, and goes on past a clash
// so that every clash is found.
func (h *Heap) Watch(a, b Ref, report func(Event)) bool {
	w := &watcher{report: report}
	h.watch = w
	h.Unify(a, b)
	h.watch = nil
	if h.symbols.typed != nil && !w.failed {
		if path, at := h.FindCycle(a); at != None {
			report(Event{trace.Clash, path, at, at})
			return false
		}
	}
	return !w.failed
}

// Force unifies like Unify, but asks at each clash whether to waive it. Two atoms
// then give way to an open value, so that one fault is not met twice. Of two
// names or shapes, that of a stands.
func (h *Heap) Force(a, b Ref, waive func(Event) bool) bool {
	h.watch = &watcher{waive: waive, quiet: true}
	ok := h.Unify(a, b)
	h.watch = nil
	return ok
}

// Merge is Force with every clash waived.
func (h *Heap) Merge(a, b Ref) {
	h.lenient = true
	h.Unify(a, b)
	h.lenient = false
}

// reopen makes one open value of two atoms whose clash is waived.
func (h *Heap) reopen(a, b Ref) bool {
	if h.cells.NameAt(a) != NoAtom && h.cells.NameAt(b) != NoAtom && !h.atName {
		open := h.NewVariable()
		h.Replace(a, open)
		h.Replace(b, open)
	}
	return true
}

// note tells the watcher of a move, and reports whether to go on.
func (h *Heap) note(kind trace.MoveKind, a, b Ref) bool {
	if h.watch == nil {
		return kind != trace.Clash || h.lenient && h.reopen(a, b)
	}
	if h.watch.waive != nil {
		return kind != trace.Clash || h.watch.waive(Event{kind, h.watch.path, a, b}) && h.reopen(a, b)
	}
	h.watch.failed = h.watch.failed || kind == trace.Clash
	if kind == trace.Clash || !h.watch.quiet {
		h.watch.report(Event{kind, h.watch.path, a, b})
	}
	return true
}

// Unify makes the values at a and b one value, with the information of both.
// If it reports false they clash, and the heap is fit only to be cleared.
func (h *Heap) Unify(a, b Ref) bool {
	if h.symbols.typed != nil {
		return h.unifyWellFormed(a, b)
	}
	a, b = h.value(a), h.value(b)
	ca, cb := h.cells[a], h.cells[b]
	switch {
	case a == b:
		return h.note(trace.Agree, a, b)
	case ca.tag() == tagVariable && cb.tag() == tagVariable:
		return h.bind(trace.Link, a, b)
	case cb.tag() == tagVariable:
		return h.bind(trace.FromWanted, a, b)
	case ca.tag() == tagVariable:
		return h.bind(trace.FromOffered, a, b)
	case ca.tag() == tagMatrix && cb.tag() == tagMatrix:
		return h.mergeTyped(a, b)
	case ca.tag() == tagBag && cb.tag() == tagBag:
		return h.mergeBags(a, b)
	case ca.word != cb.word, ca.tag() == tagSort, ca.tag() == tagLogic && ca.key != cb.key:
		return h.unifyUnlike(a, b)
	case ca.arity() == 0:
		return h.note(trace.Agree, a, b)
	case ca.tag() == tagList:
		return h.mergeLists(a, b)
	}
	h.forward(b, a)
	for i := Ref(1); i <= ca.arity(); i++ {
		if !h.unifyPair(pair{Feature(-i), a + i, b + i}) {
			return false
		}
	}
	return true
}

// unifyUnlike unifies values that are not of one shape.
func (h *Heap) unifyUnlike(a, b Ref) bool {
	switch ta, tb := h.cells[a].tag(), h.cells[b].tag(); {
	case ta == tagLoosened:
		return h.Unify(a+1, b)
	case tb == tagLoosened:
		return h.Unify(a, b+1)
	case ta == tagSort || tb == tagSort:
		return h.meet(a, b)
	case h.featuresBag(a, b) || h.featuresBag(b, a):
		return h.Unify(a, b)
	}
	return h.note(trace.Clash, a, b)
}

// meet unifies a sort with another value.
func (h *Heap) meet(a, b Ref) bool {
	x, y := h.cells.NameAt(a), h.cells.NameAt(b)
	both := h.symbols.Meet(x, y)
	if both == NoAtom {
		return h.note(trace.Clash, a, b)
	}
	kind, result := trace.Narrow, a
	switch {
	case x == y:
		kind = trace.Agree
	case both == y:
		result = b
	case both != x:
		result = h.NewAtom(both)
	}
	h.note(kind, a, b)
	h.Replace(a, result)
	h.Replace(b, result)
	return true
}

// mergeTyped merges two matrices. If their types differ, the result must also
// have what the type in which they meet says of it.
func (h *Heap) mergeTyped(a, b Ref) bool {
	if h.symbols.constraints == nil {
		return h.mergeMatrices(a, b)
	}
	x, y := h.cells.CategoryAt(a), h.cells.CategoryAt(b)
	if !h.mergeMatrices(a, b) {
		return false
	}
	constraint := h.symbols.constraints[h.symbols.Meet(x, y)]
	if x == y || constraint == nil || !h.enter() {
		return true
	}
	defer h.leave()
	if w := h.watch; w != nil { // of the type's own moves, only a clash is news
		defer func(quiet bool) { w.quiet = quiet }(w.quiet)
		w.quiet = true
	}
	return h.Unify(a, h.Load(constraint)) // in this order, the values of a keep their origins
}

// bind points the variable among a and b at the other.
func (h *Heap) bind(kind trace.MoveKind, a, b Ref) bool {
	h.note(kind, a, b)
	if kind == trace.FromOffered {
		a, b = b, a
	}
	if !h.loosens(a, b) {
		h.forward(b, a)
	}
	return true
}

func (h *Heap) unifyPair(p pair) bool {
	if w := h.watch; w != nil {
		w.path = append(w.path, p.feature)
		defer func() { w.path = w.path[:len(w.path)-1] }()
	}
	h.atName = p.feature == Category
	switch {
	case p.a != None && p.b != None:
		return h.Unify(p.a, p.b)
	case p.feature == Slash:
		return h.note(trace.Clash, p.a, p.b)
	case p.b == None:
		return h.note(trace.FromWanted, p.a, p.b)
	}
	return h.note(trace.FromOffered, p.a, p.b)
}

// mergeMatrices makes a matrix with the features of both, and forwards both
// to it before it unifies their common features, so that cycles end.
func (h *Heap) mergeMatrices(a, b Ref) bool {
	i, endA := a+1, a+1+h.cells[a].arity()
	j, endB := b+1, b+1+h.cells[b].arity()
	merged := h.push(int32(h.Origin(a))+1, tagMatrix, 0)
	first := len(h.pairs)
	for i < endA || j < endB {
		p := pair{a: None, b: None}
		var settled bool
		switch {
		case j == endB || i < endA && h.cells[i].key < h.cells[j].key:
			p.feature, p.a = Feature(h.cells[i].key), i
			settled = p.feature != Slash
			i++
		case i == endA || h.cells[j].key < h.cells[i].key:
			p.feature, p.b = Feature(h.cells[j].key), j
			settled = p.feature != Slash
			j++
		default:
			p = pair{Feature(h.cells[i].key), i, j}
			settled = h.cells[i] == h.cells[j] && h.cells[i].tag() == tagAtom
			i++
			j++
		}
		if p.a != None {
			h.pushRef(int32(p.feature), p.a)
		} else {
			h.pushRef(int32(p.feature), p.b)
		}
		if !settled || h.watch != nil && !h.watch.quiet {
			h.pairs = append(h.pairs, p)
		}
	}
	h.cells[merged].word = makeWord(tagMatrix, int32(len(h.cells))-int32(merged)-1)
	h.forward(a, merged)
	h.forward(b, merged)

	ok := true
	for k, last := first, len(h.pairs); k < last && ok; k++ {
		ok = h.unifyPair(h.pairs[k])
	}
	h.pairs = h.pairs[:first]
	return ok
}

// mergeLists unifies member by member, and then what remains of the two.
func (h *Heap) mergeLists(a, b Ref) bool {
	place := Feature(-1)
	for ; a != b && h.cells[a].tag() == tagList && h.cells[b].tag() == tagList; place-- {
		h.forward(b, a)
		if !h.unifyPair(pair{place, a + 1, b + 1}) {
			return false
		}
		a, b = h.value(a+2), h.value(b+2)
	}
	if h.AtomAt(a) == EmptyList && h.AtomAt(b) == EmptyList {
		return true
	}
	return h.unifyPair(pair{place, a, b})
}
