package fs

import (
	"errors"
	"slices"
	"strings"
)

// A sort is an atom that can become more specific: a type with subtypes, or a
// disjunction. It stands for the set of atoms at or below it, and two sorts
// meet in the intersection of their sets. Where no type has just that set, the
// meet is a disjunction, so the types need no unique greatest lower bounds.
// This serves grammars in which only some values have types; see Hierarchy for the others.
type sortTable struct {
	// sets is indexed by Atom, and is empty for one that is no sort.
	sets  []code
	sorts []Atom
	bySet codeIndex
	// constraints has what each type says about its structures.
	constraints map[Atom]Term
}

// maxMeets bounds the disjunctions that nobody wrote. They can be exponentially many.
const maxMeets = 10_000

// ErrTooManySorts says that the types and disjunctions meet in too many ways.
var ErrTooManySorts = errors.New("the types and disjunctions of this grammar overlap in more than 10,000 ways")

// IsSort reports whether an atom can become more specific.
func (s *Symbols) IsSort(a Atom) bool { return int(a) < len(s.sets) && !s.sets[a].isEmpty() }

// DeclareSubtypes says which types are below a type, at any distance.
func (s *Symbols) DeclareSubtypes(t Atom, below []Atom) {
	if len(below) > 0 {
		s.addSort(t, codeOfAll(append([]Atom{t}, below...)))
	}
}

func (s *Symbols) addSort(a Atom, set code) {
	if s.bySet == nil {
		s.bySet = codeIndex{}
	}
	s.sets = extend(s.sets, int(a))
	s.sets[a] = set
	s.sorts = append(s.sorts, a)
	s.bySet.add(set, a)
}

// Constrain gives a type a structure that all of its structures unify with.
func (s *Symbols) Constrain(t Atom, constraint Term) {
	if s.constraints == nil {
		s.constraints = map[Atom]Term{}
	}
	s.constraints[t] = constraint
}

// HasConstraints reports whether Constrain has given any.
func (s *Symbols) HasConstraints() bool { return s.constraints != nil }

// ConstraintOf returns what Constrain gave a type, or nil.
func (s *Symbols) ConstraintOf(t Atom) Term { return s.constraints[t] }

// Either returns the disjunction of some atoms.
func (s *Symbols) Either(atoms []Atom) Atom {
	var set code
	for _, a := range atoms {
		if s.IsSort(a) {
			set = set.union(s.sets[a])
		} else {
			set = set.union(codeOf(int(a)))
		}
	}
	return s.atomFor(set)
}

// atomFor makes a disjunction for a set that has no atom yet.
func (s *Symbols) atomFor(set code) Atom {
	switch {
	case set.isEmpty():
		return NoAtom
	case set.isSingle():
		return Atom(set.lowest())
	}
	if a := s.bySet.find(set); a != NoAtom {
		return a
	}
	members := set.members()
	var names []string
	for _, a := range members {
		isAbove := func(b Atom) bool { return b != a && s.IsSort(b) && s.sets[b].has(int(a)) }
		if !slices.ContainsFunc(members, isAbove) {
			names = append(names, s.Written(a))
		}
	}
	a := s.atom(atomName{text: strings.Join(names, "|"), verbatim: true})
	s.addSort(a, code{set.first, slices.Clone(set.words)})
	return a
}

// Meet returns the most general atom that is both a and b, or NoAtom.
func (s *Symbols) Meet(a, b Atom) Atom {
	switch {
	case a == b:
		return a
	case s.typed != nil && a != NoAtom && b != NoAtom:
		return s.typed.Meet(a, b)
	case s.IsSort(a) && s.sets[a].has(int(b)):
		return b
	case s.IsSort(b) && s.sets[b].has(int(a)):
		return a
	case s.IsSort(a) && s.IsSort(b):
		var room [shortCode]uint64
		return s.atomFor(s.sets[a].intersection(s.sets[b], room[:]))
	}
	return NoAtom
}

// Close gives every meet its atom, so that parsing never changes the symbols.
func (s *Symbols) Close() error {
	written := slices.Clone(s.sorts)
	slices.SortStableFunc(written, func(a, b Atom) int { return s.sets[a].first - s.sets[b].first })
	// A meet of meets is one of written sorts too. Meets add sorts as this goes.
	for i := 0; i < len(s.sorts); i++ { //nolint:intrange // the length changes
		a, others := s.sorts[i], written
		if i < len(written) {
			a, others = written[i], written[i+1:]
		}
		for _, b := range others {
			if s.sets[b].first >= s.sets[a].end() {
				break
			}
			s.Meet(a, b)
			if len(s.sorts)-len(written) > maxMeets {
				return ErrTooManySorts
			}
		}
	}
	return nil
}

// Subsumes reports whether the structure at r has all the atoms, types and features
// of a pattern, and shares what the pattern shares.
func (s *Symbols) Subsumes(pattern, t Term, r Ref) bool {
	m := matcher{Symbols: s, pattern: pattern, t: t}
	return m.covers(0, r)
}

type matcher struct {
	*Symbols
	pattern, t Term
	// seen has each value of the pattern so far, with its counterpart.
	seen []counterparts
}

type counterparts struct{ inPattern, found Ref }

func (m *matcher) covers(p, r Ref) bool {
	p = m.pattern.deref(p)
	want := m.pattern[p]
	if r != None {
		r = m.t.deref(r)
	}
	if i := slices.IndexFunc(m.seen, func(c counterparts) bool { return c.inPattern == p }); i >= 0 {
		before := m.seen[i].found
		return r != None && (r == before || m.t.AtomAt(r) != NoAtom && m.t.AtomAt(r) == m.t.AtomAt(before))
	}
	if want.tag() != tagAtom {
		m.seen = append(m.seen, counterparts{p, r})
	}
	switch name := m.pattern.NameAt(p); {
	case want.tag() == tagVariable:
		return true
	case r == None:
		return false
	case name != NoAtom:
		found := m.t.NameAt(r)
		return found != NoAtom && m.Meet(name, found) == found
	case want.tag() != m.t[r].tag(), want.tag() != tagMatrix && want.word != m.t[r].word, want.tag() == tagLogic && want.key != m.t[r].key:
		return false
	}
	for i := Ref(1); i <= want.arity(); i++ {
		part := r + i
		if want.tag() == tagMatrix {
			part = m.t.Get(r, Feature(m.pattern[p+i].key))
		}
		if !m.covers(p+i, part) {
			return false
		}
	}
	return true
}
