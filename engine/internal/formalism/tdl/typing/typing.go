// Package typing makes a type system of TDL definitions, and well-formed feature
// structures of their descriptions.
//
// It puts the types in order, has package fs close them under greatest lower bounds,
// and finds the one type that introduces each feature. A type's constraint is its own
// description unified with its parents' constraints. Each value in it keeps the place
// where it was written, from which Giver tells the type that gave it.
//
// A faulty type is reported once. What depends on it fails without a word.
package typing

import (
	"maps"
	"slices"
	"sync"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// Names are those of the types and features that have a notation of their own.
type Names struct {
	Top, String                string
	List, Cons, Null, DiffList string
	First, Rest                string
	// Members and Last are the features of a difference list.
	Members, Last string
	// Variable is the type of semantic variables, which are told apart even if they are alike.
	Variable string
}

// A System is the types of a grammar. Once it is made, any number of goroutines may use it.
type System struct {
	*fs.Hierarchy
	Names   Names
	symbols *fs.Symbols
	sources *source.Set
	// types is in the order of their atoms, in which parents come before their children.
	types  []*Type
	byName map[string]*Type
	// introducers says, by feature, which type introduces it.
	introducers []*Type
	patterns    map[string]fs.Atom
	// definitions are all of the grammar's, in the order of their places.
	definitions []*syntax.Definition
	// loading collects the faults of types. It is nil once all are expanded.
	loading *source.Problems
	// lacking has the types that have been reported missing.
	lacking  map[string]bool
	builders sync.Pool
}

// A Type is one that the grammar defines, or that is built in.
type Type struct {
	Name string
	Atom fs.Atom
	// Definitions has its definition and then its addenda. A built-in type has none.
	Definitions []*syntax.Definition

	parents    []*Type
	introduces []fs.Feature
	ordering   progress
	expansion  progress
}

type progress uint8

const (
	notBegun progress = iota
	underWay
	finished
	faulty
)

// Pos returns the place of the type's definition, or 0 if it is built in.
func (t *Type) Pos() source.Pos {
	if len(t.Definitions) == 0 {
		return 0
	}
	return t.Definitions[0].Pos
}

// stringsPerDefinition is what an entry usually has: a word and a predicate.
const stringsPerDefinition = 2

// New makes the system of the types among some definitions. It returns nil if
// there is none to be had. The problems are to be looked at in either case.
func New(definitions []*syntax.Definition, names Names, problems *source.Problems) *System {
	s := &System{Names: names, sources: problems.Set, byName: map[string]*Type{}, patterns: map[string]fs.Atom{}}
	s.loading, s.lacking = problems, map[string]bool{}
	s.definitions = slices.SortedFunc(slices.Values(definitions), func(a, b *syntax.Definition) int { return int(a.Pos - b.Pos) })
	s.builders.New = func() any { return s.newBuilder() }
	for _, t := range s.collect(definitions) {
		s.place(t)
	}
	if err := s.close(); err != nil {
		problems.Add(definitions[0].Pos, "%v", err)
		return nil
	}
	s.introduceFeatures(definitions)
	s.symbols.ExpectStrings(stringsPerDefinition * len(definitions))
	for _, d := range definitions {
		s.checkNames(d)
	}
	s.ExpandWith(s.expand)
	for _, t := range s.types {
		s.Constraint(t.Atom, 0)
	}
	s.loading = nil
	return s
}

// Types lists the types, each after its parents.
func (s *System) Types() []*Type { return s.types }

// Type returns the type with a name in lower case, or nil.
func (s *System) Type(name string) *Type { return s.byName[name] }

// TypeOf returns the type that an atom is, or nil for a string or a generated type.
func (s *System) TypeOf(a fs.Atom) *Type {
	if i := int(a - fs.Top); i >= 0 && i < len(s.types) {
		return s.types[i]
	}
	return nil
}

// Introducer returns the most general type that has a feature, or nil.
func (s *System) Introducer(f fs.Feature) *Type {
	if int(f) >= len(s.introducers) {
		return nil
	}
	return s.introducers[f]
}

func (s *System) typeNames() []string { return slices.Sorted(maps.Keys(s.byName)) }

// collect gathers each type's definitions, and returns the types, the top first.
func (s *System) collect(definitions []*syntax.Definition) []*Type {
	var types []*Type
	add := func(name string) *Type {
		if s.byName[name] == nil {
			s.byName[name] = &Type{Name: name}
			types = append(types, s.byName[name])
		}
		return s.byName[name]
	}
	add(s.Names.Top)
	for _, d := range definitions {
		if d.Status == syntax.Type && !d.IsAddendum {
			// A second definition replaces the first, as in the LKB and ACE.
			add(d.Name).Definitions = []*syntax.Definition{d}
		}
	}
	add(s.Names.String)
	for _, d := range definitions {
		switch t := s.byName[d.Name]; {
		case !d.IsAddendum:
		case d.Status != syntax.Type:
			s.loading.Add(d.Pos, "':+' adds to a type, and this is among the instances; move it to a file of types, or write ':='")
		case t == nil:
			s.loading.Add(d.Pos, "':+' adds to a type, and %s is not defined; write ':=' to define it%s", d.Name, prose.Suggest(d.Name, s.typeNames()))
		default:
			t.Definitions = append(t.Definitions, d)
		}
	}
	return types
}

// place gives a type its atom, after its parents have theirs.
func (s *System) place(t *Type) {
	if t.ordering != notBegun {
		return
	}
	t.ordering = underWay
	for _, d := range t.Definitions {
		if d.IsBroken {
			t.expansion = faulty
		}
		for i := range d.Body {
			if d.Body[i].Kind == syntax.TypeName {
				s.addParent(t, &d.Body[i])
			}
		}
	}
	if top := s.byName[s.Names.Top]; t != top && len(t.parents) == 0 {
		if t.expansion != faulty && t.Pos() != 0 {
			s.loading.Add(t.Pos(), "the type %s has no parent; name one, as in '%s := %s & [ ... ].'", t.Name, t.Name, top.Name)
		}
		t.parents = []*Type{top}
	}
	t.ordering, t.Atom = finished, fs.Top+fs.Atom(len(s.types))
	s.types = append(s.types, t)
}

func (s *System) addParent(t *Type, name *syntax.Term) {
	switch parent := s.byName[name.Text]; {
	case parent == nil: // checkNames reports it
		t.expansion = faulty
	case t.Name == s.Names.Top:
		s.loading.Add(name.Pos, "%s is above all types, and cannot have a parent", t.Name)
	case parent == t:
		s.loading.Add(name.Pos, "this makes %s its own parent; to add to a type, write ':+' and leave its name out", t.Name)
		t.expansion = faulty
	case parent.ordering == underWay:
		s.loading.Add(name.Pos, "this makes %s its own ancestor, since %s is below it", t.Name, parent.Name)
		t.expansion = faulty
	case !slices.Contains(t.parents, parent):
		s.place(parent)
		t.parents = append(t.parents, parent)
		if parent.expansion == faulty {
			t.expansion = faulty
		}
	}
}

func (s *System) close() (err error) {
	declarations := make([]fs.TypeDeclaration, len(s.types))
	for i, t := range s.types {
		declarations[i] = fs.TypeDeclaration{Name: t.Name, HasIdentity: t.Name == s.Names.Variable}
		for _, parent := range t.parents {
			declarations[i].Parents = append(declarations[i].Parents, int(parent.Atom-fs.Top))
		}
		for _, d := range t.Definitions {
			for range ownFeatures(d) {
				declarations[i].HasIdentity = true
			}
		}
	}
	s.Hierarchy, err = fs.NewHierarchy(declarations, int(s.byName[s.Names.String].Atom-fs.Top))
	if err == nil {
		s.symbols = s.Symbols()
	}
	return err
}
