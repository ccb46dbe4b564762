package fs

import (
	"cmp"
	"math/bits"
	"slices"
)

// sketchPaths is how many paths a TypeCheck compares.
const sketchPaths = 64

// A Sketch has the types of a structure at the paths that a TypeCheck has chosen.
type Sketch struct {
	// Edition is that of the check when the sketch was made.
	Edition int32
	// known has a bit for each path that has a type.
	known uint64
	types [sketchPaths]Atom
}

// A TypeCheck is the quick check of a grammar with a Hierarchy. It compares the types
// at the paths where unification fails most, and learns those from the failures that
// it misses. What it has learned changes no outcome, only how soon that is known.
type TypeCheck struct {
	types *Hierarchy
	// Edition changes whenever the paths do. Sketches must then be made anew.
	Edition int32
	// all is the tree of the paths that have failed, and chosen that of those compared.
	all, chosen *checkedPath
	paths       []*checkedPath
	// catches counts the failures that each chosen path has caught.
	catches          [sketchPaths]int
	misses, patience int
}

type checkedPath struct {
	feature  Feature
	parent   *checkedPath
	next     []*checkedPath // in the order of their features
	failures int
	// place is its place in a sketch, or unchosen.
	place int
}

const (
	unchosen = -1
	// The paths are chosen after so many misses, and again after twice as many, up to
	// the second number.
	firstPatience, lastPatience = 100, 50_000
)

// NewTypeCheck returns a check that has yet to learn any path.
func NewTypeCheck(types *Hierarchy) *TypeCheck {
	return &TypeCheck{types: types, Edition: 1, all: &checkedPath{}, chosen: &checkedPath{place: unchosen}, patience: firstPatience}
}

func (p *checkedPath) child(f Feature) *checkedPath {
	i, found := slices.BinarySearchFunc(p.next, f, func(next *checkedPath, f Feature) int { return cmp.Compare(next.feature, f) })
	if !found {
		p.next = slices.Insert(p.next, i, &checkedPath{feature: f, parent: p, place: unchosen})
	}
	return p.next[i]
}

// Missed notes a failure that the check did not catch, by its path from the end.
func (q *TypeCheck) Missed(failure []Feature) {
	path := q.all
	for _, f := range slices.Backward(failure) {
		path = path.child(f)
	}
	if path.failures == 0 {
		q.paths = append(q.paths, path)
	}
	path.failures++
	q.misses++
	if q.misses == q.patience {
		q.choose()
		q.misses, q.patience = 0, min(2*q.patience, lastPatience)
	}
}

func (q *TypeCheck) choose() {
	for i, caught := range q.catches {
		if caught > 0 {
			q.paths[i].failures += caught
		}
	}
	clear(q.catches[:])
	slices.SortStableFunc(q.paths, func(a, b *checkedPath) int { return cmp.Compare(b.failures, a.failures) })
	q.chosen = &checkedPath{place: unchosen}
	for place, path := range q.paths[:min(len(q.paths), sketchPaths)] {
		q.copyOf(path).place = place
	}
	q.Edition++
}

// copyOf puts a path into the tree of those that are chosen.
func (q *TypeCheck) copyOf(path *checkedPath) *checkedPath {
	if path.parent == nil {
		return q.chosen
	}
	return q.copyOf(path.parent).child(path.feature)
}

// Draw makes a sketch of the structure at r.
func (q *TypeCheck) Draw(s *Sketch, t Term, r Ref) {
	s.Edition, s.known = q.Edition, 0
	q.draw(s, t, r, q.chosen)
}

func (q *TypeCheck) draw(s *Sketch, t Term, r Ref, path *checkedPath) {
	r = t.deref(r)
	a := t[r].typeOf()
	if path.place != unchosen && a != Top {
		s.known |= 1 << path.place
		s.types[path.place] = a
	}
	if len(path.next) == 0 {
		return
	}
	if t[r].tag() == tagSort && !q.types.IsString(a) {
		if c := q.types.Constraint(a, 0); c != nil {
			t, r = c.Term, c.Term.deref(0)
		}
	}
	i, last := r+1, r+t[r].arity()
	for _, next := range path.next {
		for i <= last && Feature(t[i].key) < next.feature {
			i++
		}
		if i <= last && Feature(t[i].key) == next.feature {
			q.draw(s, t, i, next)
		}
	}
}

// Clashes reports whether two structures surely fail to unify.
func (q *TypeCheck) Clashes(a, b *Sketch) bool {
	for both := a.known & b.known; both != 0; both &= both - 1 {
		i := bits.TrailingZeros64(both) % sketchPaths
		if x, y := a.types[i], b.types[i]; x != y && q.types.Meet(x, y) == NoAtom {
			q.catches[i]++
			return true
		}
	}
	return false
}

// MaySubsume is false if one structure surely does not subsume another.
func (q *TypeCheck) MaySubsume(general, specific *Sketch) bool {
	if general.known&^specific.known != 0 {
		return false
	}
	for known := general.known; known != 0; known &= known - 1 {
		if i := bits.TrailingZeros64(known) % sketchPaths; !q.types.Subsumes(general.types[i], specific.types[i]) {
			return false
		}
	}
	return true
}

// Differences counts the different pairs of types that clash in two structures.
func (q *TypeCheck) Differences(a, b *Sketch) int {
	type clash struct{ x, y Atom }
	found := make([]clash, 0, sketchPaths)
	for both := a.known & b.known; both != 0; both &= both - 1 {
		i := bits.TrailingZeros64(both)
		if c := (clash{a.types[i], b.types[i]}); q.types.Meet(c.x, c.y) == NoAtom && !slices.Contains(found, c) {
			found = append(found, c)
		}
	}
	return len(found)
}
