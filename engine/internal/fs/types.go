package fs

import (
	"errors"
	"math/big"
	"slices"
	"strings"
)

// A sort is an atom that can become more specific: a type with subtypes, or a
// disjunction. It stands for the set of atoms at or below it, and two sorts
// meet in the intersection of their sets. Where no type has just that set, the
// meet is a disjunction, so a hierarchy needs no unique greatest lower bounds.
type hierarchy struct {
	sets  map[Atom]*big.Int
	sorts []Atom
	bySet map[string]Atom
	// meets has every meet of two sorts but the empty ones, once it is closed.
	meets  map[[2]Atom]Atom
	closed bool
	// constraints has what each type says about its structures.
	constraints map[Atom]Term
}

// maxSorts bounds the types, the disjunctions and all their meets.
const maxSorts = 4000

// ErrTooManySorts says that the types and disjunctions meet in too many ways.
var ErrTooManySorts = errors.New("the types and disjunctions of this grammar overlap in more than 4000 ways")

// IsSort reports whether an atom can become more specific.
func (s *Symbols) IsSort(a Atom) bool { return s.sets[a] != nil }

// DeclareSubtypes says which types are below a type, at any distance.
func (s *Symbols) DeclareSubtypes(t Atom, below []Atom) {
	if len(below) == 0 {
		return
	}
	set := new(big.Int).SetBit(new(big.Int), int(t), 1)
	for _, a := range below {
		set.SetBit(set, int(a), 1)
	}
	s.addSort(t, set)
}

func (s *Symbols) addSort(a Atom, set *big.Int) {
	if s.sets == nil {
		s.sets, s.bySet, s.meets = map[Atom]*big.Int{}, map[string]Atom{}, map[[2]Atom]Atom{}
	}
	s.sets[a], s.bySet[string(set.Bytes())], s.sorts = set, a, append(s.sorts, a)
}

// Constrain gives a type a structure that all of its structures unify with.
func (s *Symbols) Constrain(t Atom, constraint Term) {
	if s.constraints == nil {
		s.constraints = map[Atom]Term{}
	}
	s.constraints[t] = constraint
}

// Either returns the disjunction of some atoms.
func (s *Symbols) Either(atoms []Atom) Atom {
	set := new(big.Int)
	for _, a := range atoms {
		if s.IsSort(a) {
			set.Or(set, s.sets[a])
		} else {
			set.SetBit(set, int(a), 1)
		}
	}
	return s.atomFor(set)
}

func (s *Symbols) atomFor(set *big.Int) Atom {
	if set.Sign() == 0 {
		return NoAtom
	}
	if lowest := int(set.TrailingZeroBits()); lowest == set.BitLen()-1 {
		return Atom(lowest)
	}
	if a, ok := s.bySet[string(set.Bytes())]; ok {
		return a
	}
	var members []Atom
	for a := range Atom(set.BitLen()) {
		if set.Bit(int(a)) == 1 {
			members = append(members, a)
		}
	}
	var names []string
	for _, a := range members {
		if !slices.ContainsFunc(members, func(b Atom) bool { return b != a && s.IsSort(b) && s.sets[b].Bit(int(a)) == 1 }) {
			names = append(names, s.Written(a))
		}
	}
	a := s.atom(atomName{text: strings.Join(names, "|"), verbatim: true})
	s.addSort(a, set)
	return a
}

// Meet returns the most general atom that is both a and b, or NoAtom.
func (s *Symbols) Meet(a, b Atom) Atom {
	if a == b {
		return a
	}
	if s.typed != nil && a != NoAtom && b != NoAtom {
		return s.typed.Meet(a, b)
	}
	x, y := s.sets[a], s.sets[b]
	switch {
	case x != nil && y != nil && s.closed:
		return s.meets[[2]Atom{min(a, b), max(a, b)}]
	case x != nil && y != nil:
		return s.atomFor(new(big.Int).And(x, y))
	case x != nil && x.Bit(int(b)) == 1:
		return b
	case y != nil && y.Bit(int(a)) == 1:
		return a
	}
	return NoAtom
}

// Close works out all meets, so that parsing never changes the symbols.
func (s *Symbols) Close() error {
	for i := 1; i < len(s.sorts); i++ { // meets add sorts as this goes
		for j := range i {
			if len(s.sorts) > maxSorts {
				return ErrTooManySorts
			}
			if a, b := s.sorts[i], s.sorts[j]; s.Meet(a, b) != NoAtom {
				s.meets[[2]Atom{min(a, b), max(a, b)}] = s.Meet(a, b)
			}
		}
	}
	s.closed = true
	return nil
}

// Subsumes reports whether the structure at r has all the atoms, types and
// features of a pattern. What the pattern shares is not compared.
func (s *Symbols) Subsumes(pattern, t Term, r Ref) bool {
	var covers func(p, r Ref, depth int) bool
	covers = func(p, r Ref, depth int) bool {
		p = pattern.deref(p)
		want := pattern[p]
		if want.tag() == tagVariable || depth == MaxDepth {
			return true
		}
		if name := pattern.NameAt(p); r == None || name != NoAtom {
			return r != None && t.NameAt(r) != NoAtom && s.Meet(name, t.NameAt(r)) == t.NameAt(r)
		}
		if r = t.deref(r); want.tag() != t[r].tag() || want.tag() != tagMatrix && want != (Cell{want.key, t[r].word}) {
			return false
		}
		for i := Ref(1); i <= want.arity(); i++ {
			part := r + i
			if want.tag() == tagMatrix {
				part = t.Get(r, Feature(pattern[p+i].key))
			}
			if !covers(p+i, part, depth+1) {
				return false
			}
		}
		return want.tag() != tagLogic || want.key == t[r].key
	}
	return covers(0, r, 0)
}
