package typing

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
)

const (
	// maxCells bounds one expanded structure. The English Resource Grammar's largest
	// has a few thousand.
	maxCells = 200_000
	// maxNesting bounds the expansions that wait for one another.
	maxNesting = 500
)

// expand is the system's fs.Expander.
func (s *System) expand(a fs.Atom, nesting int) *fs.Constraint {
	if nesting > maxNesting {
		return nil
	}
	t := s.TypeOf(a)
	if t == nil {
		return s.constraintOf(&Type{Name: s.symbols.Text(a), Atom: a}, nesting, nil)
	}
	switch {
	case s.loading == nil || t.expansion == faulty:
		return nil
	case t.expansion == underWay:
		s.loading.Add(t.Pos(), "the type %s contains itself, so its structure has no end; "+
			"where it comes again, name a supertype that lacks the feature", t.Name)
		t.expansion = faulty
		return nil
	}
	t.expansion = underWay
	c := s.constraintOf(t, nesting, s.loading)
	t.expansion = finished
	if c == nil {
		t.expansion = faulty
	}
	return c
}

func (s *System) constraintOf(t *Type, nesting int, problems *source.Problems) *fs.Constraint {
	features := slices.Clone(t.introduces)
	var inherited []*fs.Constraint
	for _, parent := range s.Parents(t.Atom) {
		c := s.Constraint(parent, nesting+1)
		if c == nil {
			return nil
		}
		inherited = append(inherited, c)
		features = c.Term.AppendFeatures(features, 0)
	}
	slices.Sort(features)
	features = slices.Compact(features)

	b := s.builder(t.Name, nesting+1, problems)
	defer s.builders.Put(b)
	h := b.heap
	root := h.NewOfType(t.Atom)
	if len(features) > 0 {
		root = h.NewNode(t.Atom, features)
	}
	h.Write(root, t.Pos())
	build := func() bool {
		for i, c := range inherited {
			if !b.unify(root, h.LoadWritten(c.Term, c.Origins), s.parentPos(t, i)) {
				return false
			}
		}
		for _, d := range t.Definitions {
			if !b.describe(root, d, true) {
				return false
			}
		}
		return true
	}
	if !b.run(build) {
		return nil
	}
	return b.freeze(t.Pos(), root)
}

// parentPos returns where a type names its ith parent.
func (s *System) parentPos(t *Type, i int) source.Pos {
	for _, d := range t.Definitions {
		for _, term := range d.Body {
			if term.Kind == syntax.TypeName && term.Text == t.parents[i].Name {
				return term.Pos
			}
		}
	}
	return t.Pos()
}

// InFull returns a type's constraint, in which each value has all the features of its own type.
func (s *System) InFull(t *Type) *fs.Constraint {
	b := s.builder(t.Name, 0, nil)
	defer s.builders.Put(b)
	folded := s.Constraint(t.Atom, 0)
	root := b.heap.LoadWritten(folded.Term, folded.Origins)
	b.heap.Unfold(root)
	return cmp.Or(b.freeze(t.Pos(), root), folded)
}

// A Shaper picks the roots of an instance's term from its structure on a heap, or
// returns none to refuse it.
type Shaper func(h *fs.Heap, root fs.Ref) []fs.Ref

// Whole is the Shaper that keeps a structure as it is.
func Whole(_ *fs.Heap, root fs.Ref) []fs.Ref { return []fs.Ref{root} }

// Build expands an instance. If it is faulty, the result is nil, and the problems,
// unless they are nil, say why.
func (s *System) Build(d *syntax.Definition, shape Shaper, problems *source.Problems) *fs.Constraint {
	b := s.builder(d.Name, 0, problems)
	defer s.builders.Put(b)
	root := b.instance(d)
	if root == fs.None {
		return nil
	}
	roots := shape(b.heap, root)
	if len(roots) == 0 {
		return nil
	}
	return b.freeze(d.Pos, roots...)
}

// Inspect is Build for one who only looks. It reports whether the instance is sound.
func (s *System) Inspect(d *syntax.Definition, look func(h *fs.Heap, root fs.Ref), problems *source.Problems) bool {
	b := s.builder(d.Name, 0, problems)
	defer s.builders.Put(b)
	root := b.instance(d)
	if root == fs.None {
		return false
	}
	look(b.heap, root)
	b.heap.Freeze(root)
	return b.isSound(d.Pos, root)
}

// instance returns fs.None for one that is faulty.
func (b *builder) instance(d *syntax.Definition) fs.Ref {
	root := b.heap.NewOfType(fs.Top)
	b.heap.Write(root, d.Pos)
	if d.IsBroken || !b.run(func() bool { return b.describe(root, d, false) }) {
		return fs.None
	}
	return root
}
