package fs

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"edgewise/engine/internal/logic"
	"edgewise/trace"
)

// Feature numbers a feature name. In a path, a negative Feature stands for a
// place in a collection: -1 for the first.
type Feature int32

// The features that the notation gives a syntax of their own.
const (
	// Category is the NP of NP[NUM=sg].
	Category Feature = iota
	// Slash is the NP of S/NP. Unlike other features it is never left open:
	// a matrix without it does not unify with one that has it.
	Slash
)

// Atom numbers an atomic value.
type Atom int32

// The atoms that every grammar has.
const (
	NoAtom Atom = iota // not a value
	True
	False
	Null // NLTK's None
	EmptyList
	firstAtom
)

type atomName struct {
	text string
	// verbatim is true for a number or a disjunction: 3 is not '3'.
	verbatim bool
}

// Symbols numbers the names of one grammar. It is filled while the grammar is
// compiled, and only read afterwards.
type Symbols struct {
	features     []string
	featureIndex map[string]Feature
	atoms        []atomName
	atomIndex    map[atomName]Atom
	expressions  expressions
	sortTable
	// members, unless 0, is the feature under which a bag that has features keeps its members.
	members Feature
	// typed is nil unless every value has a type.
	typed *Hierarchy
}

// NewSymbols returns a table with just the built-in names.
func NewSymbols() *Symbols {
	return &Symbols{
		features:     []string{Category: "*type*", Slash: trace.Slash},
		featureIndex: map[string]Feature{"*type*": Category, "*slash*": Slash, trace.Slash: Slash},
		atoms:        []atomName{True: {text: trace.True}, False: {text: trace.False}, Null: {text: "None"}, EmptyList: {text: "<>"}},
		atomIndex:    map[atomName]Atom{},
	}
}

// Feature returns the number of a feature, giving it one if it is new.
func (s *Symbols) Feature(name string) Feature {
	f, ok := s.featureIndex[name]
	if !ok {
		f = Feature(len(s.features))
		s.features = append(s.features, name)
		s.featureIndex[name] = f
	}
	return f
}

// LookUp returns the number of a feature, if the grammar has it.
func (s *Symbols) LookUp(name string) (Feature, bool) {
	f, ok := s.featureIndex[name]
	return f, ok
}

// FeatureName returns the name of a feature, or the number of a place.
func (s *Symbols) FeatureName(f Feature) string {
	if f < 0 {
		return strconv.Itoa(int(-f))
	}
	return s.features[f]
}

// FeatureNames lists the features that a path can have.
func (s *Symbols) FeatureNames() []string {
	return slices.DeleteFunc(slices.Clone(s.features), isHidden)
}

func isHidden(name string) bool { return len(name) > 2 && name[0] == '*' && name[len(name)-1] == '*' }

// IsHidden reports whether a feature is the engine's own, and not for showing.
func (s *Symbols) IsHidden(f Feature) bool { return f > Slash && isHidden(s.features[f]) }

// PathNames spells a path out. A category belongs to the path of its matrix.
func (s *Symbols) PathNames(path []Feature) []string {
	names := make([]string, 0, len(path))
	for _, f := range path {
		if f != Category && !s.IsHidden(f) {
			names = append(names, s.FeatureName(f))
		}
	}
	return names
}

// ExpectStrings makes room for so many, before any has been given its atom.
func (s *Symbols) ExpectStrings(count int) {
	s.atoms = slices.Grow(s.atoms, count)
	s.atomIndex = make(map[atomName]Atom, count)
}

// Symbol returns the atom for a name or a string; sg and 'sg' are the same.
func (s *Symbols) Symbol(text string) Atom { return s.atom(atomName{text: text}) }

// Number returns the atom for an integer, given in its shortest digits.
func (s *Symbols) Number(digits string) Atom { return s.atom(atomName{text: digits, verbatim: true}) }

func (s *Symbols) atom(name atomName) Atom {
	a, ok := s.atomIndex[name]
	if !ok {
		a = Atom(len(s.atoms))
		s.atoms = append(s.atoms, name)
		s.atomIndex[name] = a
	}
	return a
}

// LookUpSymbol returns the atom for a name, or NoAtom if the grammar lacks it.
func (s *Symbols) LookUpSymbol(text string) Atom { return s.atomIndex[atomName{text: text}] }

// LookUpNumber is LookUpSymbol for an integer.
func (s *Symbols) LookUpNumber(digits string) Atom {
	return s.atomIndex[atomName{text: digits, verbatim: true}]
}

// Text returns an atom's text, without quotes.
func (s *Symbols) Text(a Atom) string {
	if s.typed != nil && s.typed.IsGenerated(a) {
		return s.typed.joinedName(a)
	}
	return s.atoms[a].text
}

// Written returns an atom as a grammar would write it.
func (s *Symbols) Written(a Atom) string {
	name := s.atoms[a]
	if s.typed != nil && name.verbatim {
		return s.Text(a)
	}
	if s.typed != nil {
		return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name.text) + `"`
	}
	if a < firstAtom || name.verbatim || isBare(name.text) {
		return name.text
	}
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(name.text) + "'"
}

// Read returns the atom that is written so, or else makes a symbol of the text.
func (s *Symbols) Read(written string) Atom {
	for a := range Atom(len(s.atoms)) {
		if a != NoAtom && s.Written(a) == written {
			return a
		}
	}
	if _, err := strconv.Atoi(written); err == nil {
		return s.Number(written)
	}
	return s.Symbol(strings.Trim(written, "'"))
}

// isBare reports whether a string can do without quotes.
func isBare(text string) bool {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || r != '-' && !unicode.IsDigit(r) && !unicode.IsMark(r)) {
			return false
		}
	}
	return text != "" && text != "True" && text != "False" && text != "None"
}

// HasLogic reports whether the grammar has any logic term.
func (s *Symbols) HasLogic() bool { return len(s.expressions.terms) > 0 }

// expressions numbers logic terms, so that those equal up to the names of
// bound variables are one. A parse adds to its own table, atop the grammar's.
type expressions struct {
	base  *expressions
	terms []*logic.Term
	index map[string]int32
}

func (e *expressions) first() int32 {
	if e.base == nil {
		return 0
	}
	return int32(len(e.base.terms))
}

func (e *expressions) term(id int32) *logic.Term {
	if id < e.first() {
		return e.base.terms[id]
	}
	return e.terms[id-e.first()]
}

// number returns the number of t, and whether it is new.
func (e *expressions) number(t *logic.Term) (int32, bool) {
	key := t.Key()
	for table := e; table != nil; table = table.base {
		if id, ok := table.index[key]; ok {
			return id, false
		}
	}
	if e.index == nil {
		e.index = map[string]int32{}
	}
	id := e.first() + int32(len(e.terms))
	e.terms = append(e.terms, t)
	e.index[key] = id
	return id, true
}
