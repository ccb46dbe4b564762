package fs

import (
	"cmp"
	"errors"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
)

// A Hierarchy is the types of a grammar in which every value has one. It is closed
// under greatest lower bounds: where two types have several greatest common
// subtypes, it has a generated type above just those.
//
// Two types that are not above one another can only meet at or above a join, a
// type with several parents. So a type's code is the set of joins at or below it,
// and the meet of two such types is the one whose code is the intersection of
// theirs. All else is a tree, in which a type's descendants have a run of numbers.
// A type therefore costs no more than a bit for each join below it.
type Hierarchy struct {
	symbols *Symbols
	// types is indexed by Atom. The generated types follow the declared ones, and
	// any later atom is a string or a pattern.
	types     []typeEntry
	generated Atom
	joins     []Atom
	// byCode has the joins and the generated types.
	byCode codeIndex
	// text is the type above all strings.
	text     Atom
	patterns map[Atom]*regexp.Regexp
	// recent remembers meets, each as the two types and their meet in one word.
	recent []atomic.Uint64

	constraints []atomic.Pointer[Constraint]
	expand      Expander
}

type typeEntry struct {
	parents, children []Atom
	// Its descendants in the tree of first parents have numbers from number up to end.
	number, end int32
	// join numbers the nearest join at or above it, or is noJoin.
	join int
	code code
	// mutable is true unless nothing can ever be added to a value of this type.
	mutable bool
}

const noJoin = -1

// Top is the type above all others.
const Top = firstAtom

// A TypeDeclaration gives a type its place.
type TypeDeclaration struct {
	Name string
	// Parents are places in the list of declarations, and come before their children.
	Parents []int
	// HasIdentity is true if two values of this type or a subtype must be told apart
	// even when they are alike, as those with features must.
	HasIdentity bool
}

// The bounds of a hierarchy. An atom must fit in a third of a word of recent.
const (
	atomBits     = 21
	maxGenerated = 200_000
)

// ErrTooManyTypes says that a hierarchy cannot be closed.
var ErrTooManyTypes = errors.New("the types overlap in so many ways that more than 200,000 would have to be generated")

// NewHierarchy returns the symbols of a typed grammar. The first declaration is
// Top, and declaration i becomes the atom Top+i. The strings are below text.
func NewHierarchy(declarations []TypeDeclaration, text int) (*Hierarchy, error) {
	s := NewSymbols()
	t := &Hierarchy{symbols: s, text: Top + Atom(text), byCode: codeIndex{}, patterns: map[Atom]*regexp.Regexp{}}
	s.typed = t
	t.declare(declarations)
	t.number(Top, 0)
	t.encode()
	if err := t.close(); err != nil {
		return nil, err
	}
	t.constraints = make([]atomic.Pointer[Constraint], len(t.types))
	t.recent = make([]atomic.Uint64, 1<<min(bits.Len(uint(len(t.types)))+3, 18))
	return t, nil
}

func (t *Hierarchy) declare(declarations []TypeDeclaration) {
	t.types = make([]typeEntry, int(Top)+len(declarations))
	t.generated = Atom(len(t.types))
	for i, d := range declarations {
		a := Top + Atom(i)
		t.symbols.atoms = append(t.symbols.atoms, atomName{text: d.Name, verbatim: true})
		t.types[a].mutable = d.HasIdentity
		for _, p := range d.Parents {
			parent := Top + Atom(p)
			t.types[a].parents = append(t.types[a].parents, parent)
			t.types[a].mutable = t.types[a].mutable || t.types[parent].mutable
			t.types[parent].children = append(t.types[parent].children, a)
		}
	}
	for a := Top; a < t.generated; a++ {
		t.types[a].mutable = t.types[a].mutable || len(t.types[a].children) > 0 || a == t.text
	}
}

// number numbers the tree of first parents from a type down, and its joins.
func (t *Hierarchy) number(a Atom, next int32) int32 {
	entry := &t.types[a]
	switch len(entry.parents) {
	case 0:
		entry.join = noJoin
	case 1:
		entry.join = t.types[entry.parents[0]].join
	default:
		entry.join = len(t.joins)
		t.joins = append(t.joins, a)
	}
	entry.number = next
	next++
	for _, child := range entry.children {
		if t.types[child].parents[0] == a {
			next = t.number(child, next)
		}
	}
	entry.end = next
	return next
}

func (t *Hierarchy) encode() {
	for a := t.generated - 1; a >= Top; a-- {
		entry := &t.types[a]
		for _, child := range entry.children {
			entry.code = entry.code.union(t.types[child].code)
		}
		if len(entry.parents) > 1 {
			entry.code = entry.code.union(codeOf(entry.join))
			t.byCode.add(entry.code, a)
		}
	}
}

// close generates a type for each intersection of codes that has none.
func (t *Hierarchy) close() error {
	var declared []codedType
	for a := Top; a < t.generated; a++ {
		if t.mayLackMeets(a) {
			declared = append(declared, codedType{t.types[a].code, a})
		}
	}
	slices.SortStableFunc(declared, func(a, b codedType) int { return cmp.Compare(a.code.first, b.code.first) })
	room := make([]uint64, len(t.joins)/wordBits+1)
	for i, d := range declared {
		t.generateMeets(d.atom, declared[i+1:], room)
	}
	// Any meet of generated types is one of declared types too.
	for a := t.generated; int(a) < len(t.types); a++ {
		if len(t.types)-int(t.generated) > maxGenerated || len(t.types) >= 1<<atomBits {
			return ErrTooManyTypes
		}
		t.generateMeets(a, declared, room)
	}
	return nil
}

// mayLackMeets is false for a type that meets others just where one of its
// children does, because no other child has a join at or below it.
func (t *Hierarchy) mayLackMeets(a Atom) bool {
	branches := 0
	for _, child := range t.types[a].children {
		if !t.types[child].code.isEmpty() {
			branches++
		}
	}
	return branches > 1
}

// generateMeets expects the others in the order of their codes' first words.
func (t *Hierarchy) generateMeets(a Atom, others []codedType, room []uint64) {
	c := t.types[a].code
	for _, other := range others {
		if other.code.first >= c.end() {
			return
		}
		if other.code.end() <= c.first {
			continue
		}
		both := c.intersection(other.code, room)
		if both.isEmpty() || both.isSingle() || t.isAbove(other.atom, a) || t.isAbove(a, other.atom) || t.byCode.find(both) != NoAtom {
			continue
		}
		both.words = slices.Clone(both.words)
		t.byCode.add(both, Atom(len(t.types)))
		t.types = append(t.types, typeEntry{code: both, join: noJoin, mutable: true})
		t.symbols.atoms = append(t.symbols.atoms, atomName{verbatim: true})
	}
}

// Symbols returns the names of the grammar's features, types and strings.
func (t *Hierarchy) Symbols() *Symbols { return t.symbols }

// Hierarchy returns nil unless every value of the grammar has a type.
func (s *Symbols) Hierarchy() *Hierarchy { return s.typed }

// Size counts the declared types and the generated ones.
func (t *Hierarchy) Size() (declared, generated int) {
	return int(t.generated - Top), len(t.types) - int(t.generated)
}

// IsString reports whether an atom is a string or a pattern, and not a type.
func (t *Hierarchy) IsString(a Atom) bool { return int(a) >= len(t.types) }

// IsGenerated reports whether a type was added to close the hierarchy.
func (t *Hierarchy) IsGenerated(a Atom) bool { return a >= t.generated && !t.IsString(a) }

// Pattern returns the type of the strings that match a regular expression.
func (t *Hierarchy) Pattern(expression *regexp.Regexp) Atom {
	a := t.symbols.atom(atomName{text: expression.String(), verbatim: true})
	t.patterns[a] = expression
	return a
}

// Subsumes reports whether specific is general or below it.
func (t *Hierarchy) Subsumes(general, specific Atom) bool {
	return general == specific || t.Meet(general, specific) == specific
}

// Meet returns the greatest common subtype of two types, or NoAtom.
func (t *Hierarchy) Meet(a, b Atom) Atom {
	if a > b {
		a, b = b, a
	}
	if t.IsString(b) {
		return t.meetString(a, b)
	}
	pair := uint64(a)<<atomBits | uint64(b)
	slot := &t.recent[pair*goldenRatio>>40&uint64(len(t.recent)-1)]
	if known := slot.Load(); known>>atomBits == pair {
		return Atom(known & (1<<atomBits - 1))
	}
	both := t.findMeet(a, b)
	slot.Store(pair<<atomBits | uint64(both))
	return both
}

func (t *Hierarchy) meetString(a, text Atom) Atom {
	switch {
	case a == text:
		return a
	case !t.IsString(a):
		if t.Subsumes(a, t.text) {
			return text
		}
	case t.matches(a, text):
		return text
	case t.matches(text, a):
		return a
	}
	return NoAtom
}

func (t *Hierarchy) matches(pattern, text Atom) bool {
	expression := t.patterns[pattern]
	return expression != nil && t.patterns[text] == nil && expression.MatchString(t.symbols.Text(text))
}

func (t *Hierarchy) findMeet(a, b Atom) Atom {
	switch {
	case t.isAbove(a, b):
		return b
	case t.isAbove(b, a):
		return a
	}
	var room [shortCode]uint64
	both := t.types[a].code.intersection(t.types[b].code, room[:])
	if both.isEmpty() {
		return NoAtom
	}
	return t.byCode.find(both)
}

func (t *Hierarchy) isAbove(general, specific Atom) bool {
	above, below := &t.types[general], &t.types[specific]
	if specific >= t.generated {
		return above.code.contains(below.code)
	}
	inTree := above.number <= below.number && below.number < above.end
	return inTree || below.join != noJoin && above.code.has(below.join)
}

// Parents lists the declared types just above a type.
func (t *Hierarchy) Parents(a Atom) []Atom {
	switch {
	case t.IsString(a):
		return []Atom{t.text}
	case a < t.generated:
		return t.types[a].parents
	}
	var above []Atom
	seen := map[Atom]bool{}
	for pending := []Atom{t.joins[t.types[a].code.lowest()]}; len(pending) > 0; pending = pending[1:] {
		next := pending[0]
		switch {
		case seen[next]:
		case t.isAbove(next, a):
			above = append(above, next)
		default:
			pending = append(pending, t.types[next].parents...)
		}
		seen[next] = true
	}
	slices.Sort(above)
	return slices.DeleteFunc(slices.Clone(above), func(parent Atom) bool {
		return slices.ContainsFunc(above, func(other Atom) bool { return other != parent && t.isAbove(parent, other) })
	})
}

// Children lists the types that were declared with a type as their parent.
func (t *Hierarchy) Children(a Atom) []Atom {
	if a >= t.generated {
		return nil
	}
	return t.types[a].children
}

// joinedName names a generated type by the declared types that it joins.
func (t *Hierarchy) joinedName(a Atom) string {
	var names []string
	for _, parent := range t.Parents(a) {
		names = append(names, t.symbols.Text(parent))
	}
	return strings.Join(names, " & ")
}
