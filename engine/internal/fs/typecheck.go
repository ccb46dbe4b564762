package fs

import (
	"cmp"
	"slices"
)

// sketchPaths is how many paths a TypeCheck compares.
const sketchPaths = 60

// A Sketch has the types of a structure at the paths that a TypeCheck has chosen. It
// fills one line of the processor's cache.
type Sketch struct {
	// Edition is that of the check when the sketch was made.
	Edition int32
	types   [sketchPaths]typeCode
}

// A TypeCheck is the quick check of a grammar with a Hierarchy. It compares the types
// at the paths where unification fails most, and learns those from the failures that
// it misses. What it has learned changes no outcome, only how soon that is known.
type TypeCheck struct {
	types *Hierarchy
	// Edition changes whenever the paths do. Sketches must then be made anew.
	Edition int32
	// all is the tree of the paths that have failed, and paths lists them, the worst first.
	all   *checkedPath
	paths []*checkedPath
	// chosen is the tree of those that are compared, and tables has the table of each.
	chosen chosenPath
	tables []*typeTable
	// catches counts the failures that each chosen path has caught.
	catches          [sketchPaths]int
	misses, patience int
}

type checkedPath struct {
	feature  Feature
	parent   *checkedPath
	next     map[Feature]*checkedPath
	failures int
	// table is nil until the path is first chosen.
	table *typeTable
}

type chosenPath struct {
	feature Feature
	// place is its place in a sketch. Its table is nil if it only leads to others.
	place int32
	table *typeTable
	next  []chosenPath // in the order of their features
}

// The paths are chosen after so many misses, and again after twice as many, up to
// the second number.
const firstPatience, lastPatience = 100, 50_000

// NewTypeCheck returns a check that has yet to learn any path.
func NewTypeCheck(types *Hierarchy) *TypeCheck {
	return &TypeCheck{types: types, Edition: 1, all: &checkedPath{}, patience: firstPatience}
}

// Missed notes a failure that the check did not catch, by its path from the end.
func (q *TypeCheck) Missed(failure []Feature) {
	path := q.all
	for _, f := range slices.Backward(failure) {
		if path.next == nil {
			path.next = map[Feature]*checkedPath{}
		}
		if path.next[f] == nil {
			path.next[f] = &checkedPath{feature: f, parent: path}
		}
		path = path.next[f]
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
	for i := range q.tables {
		q.paths[i].failures += q.catches[i]
	}
	clear(q.catches[:])
	slices.SortStableFunc(q.paths, func(a, b *checkedPath) int { return cmp.Compare(b.failures, a.failures) })
	q.chosen, q.tables = chosenPath{}, nil
	for place, path := range q.paths[:min(len(q.paths), sketchPaths)] {
		if path.table == nil {
			path.table = newTypeTable(q.types)
		}
		chosen := q.copyOf(path)
		chosen.place, chosen.table = int32(place), path.table
		q.tables = append(q.tables, path.table)
	}
	q.Edition++
}

// copyOf puts a path into the tree of those that are chosen.
func (q *TypeCheck) copyOf(path *checkedPath) *chosenPath {
	if path.parent == nil {
		return &q.chosen
	}
	parent := q.copyOf(path.parent)
	i, found := slices.BinarySearchFunc(parent.next, path.feature, func(next chosenPath, f Feature) int { return cmp.Compare(next.feature, f) })
	if !found {
		parent.next = slices.Insert(parent.next, i, chosenPath{feature: path.feature})
	}
	return &parent.next[i]
}

// Draw makes a sketch of the structure at r.
func (q *TypeCheck) Draw(s *Sketch, t Term, r Ref) {
	*s = Sketch{Edition: q.Edition}
	r = t.deref(r)
	if q.chosen.table != nil {
		s.types[q.chosen.place] = q.chosen.table.codeOf(t[r].typeOf())
	}
	q.drawBelow(s, t, r, q.chosen.next)
}

// drawBelow follows some paths from the value at r, which is no reference.
func (q *TypeCheck) drawBelow(s *Sketch, t Term, r Ref, paths []chosenPath) {
	if a := t[r].typeOf(); t[r].tag() == tagSort && !q.types.IsString(a) {
		if c := q.types.Constraint(a, 0); c != nil {
			t, r = c.Term, c.Term.deref(0)
		}
	}
	i, last := r+1, r+t[r].arity()
	for n := range paths {
		path := &paths[n]
		for i <= last && Feature(t[i].key) < path.feature {
			i++
		}
		if i > last || Feature(t[i].key) != path.feature {
			continue
		}
		value := t.deref(i)
		if path.table != nil {
			s.types[path.place] = path.table.codeOf(t[value].typeOf())
		}
		if path.next != nil {
			q.drawBelow(s, t, value, path.next)
		}
	}
}

// Clashes reports whether two structures surely fail to unify.
func (q *TypeCheck) Clashes(a, b *Sketch) bool {
	for i, table := range q.tables {
		if table.clashes[a.types[i]].has(b.types[i]) {
			q.catches[i]++
			return true
		}
	}
	return false
}

// MaySubsume is false if one structure surely does not subsume another.
func (q *TypeCheck) MaySubsume(general, specific *Sketch) bool {
	for i, table := range q.tables {
		if table.notAbove[general.types[i]].has(specific.types[i]) {
			return false
		}
	}
	return true
}

// Differences appends the different pairs of types that clash in two structures, until
// there are more than some number.
func (q *TypeCheck) Differences(found [][2]Atom, a, b *Sketch, most int) [][2]Atom {
	for i, table := range q.tables {
		if x, y := a.types[i], b.types[i]; table.clashes[x].has(y) {
			if pair := [2]Atom{table.atoms[x], table.atoms[y]}; !slices.Contains(found, pair) {
				found = append(found, pair)
			}
		}
		if len(found) > most {
			break
		}
	}
	return found
}
