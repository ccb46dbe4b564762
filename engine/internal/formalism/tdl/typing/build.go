package typing

import (
	"errors"
	"slices"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
)

// A builder unifies descriptions into a structure, term by term, so that a clash
// is found at the very term that makes it.
type builder struct {
	*System
	heap *fs.Heap
	// name is that of the type or instance that is being built.
	name string
	tags map[string]fs.Ref
	path []fs.Feature
	// problems may be nil. It is told of a clash only while explaining.
	problems   *source.Problems
	explaining bool
	// feature is the one whose introducer is being unified in, if any.
	feature string
}

func (s *System) newBuilder() *builder {
	b := &builder{System: s, heap: fs.NewHeap(s.symbols, maxCells), tags: map[string]fs.Ref{}}
	b.heap.Trace()
	return b
}

func (s *System) builder(name string, nesting int, problems *source.Problems) *builder {
	b := s.builders.Get().(*builder)
	b.heap.Clear()
	b.name, b.heap.Nesting, b.problems, b.explaining, b.path = name, nesting, problems, false, b.path[:0]
	return b
}

// describe adds what a definition says to a value. A type has its parents already.
func (b *builder) describe(r fs.Ref, d *syntax.Definition, isType bool) bool {
	clear(b.tags)
	for i := range d.Body {
		isParent := isType && d.Body[i].Kind == syntax.TypeName
		if !isParent && !b.term(r, &d.Body[i]) {
			return false
		}
	}
	return true
}

func (b *builder) conjunction(r fs.Ref, terms []syntax.Term) bool {
	for i := range terms {
		if !b.term(r, &terms[i]) {
			return false
		}
	}
	return true
}

func (b *builder) term(r fs.Ref, t *syntax.Term) bool {
	switch t.Kind {
	case syntax.TypeName:
		return b.named(r, t.Text, t.Pos)
	case syntax.String:
		return b.narrow(r, b.symbols.LookUpSymbol(t.Text), t.Pos)
	case syntax.Regex:
		return b.narrow(r, b.patterns[t.Text], t.Pos)
	case syntax.Tag:
		return b.tag(r, t)
	case syntax.List:
		return b.list(r, t)
	case syntax.DiffList:
		return b.diffList(r, t)
	default:
		return b.matrix(r, t)
	}
}

func (b *builder) named(r fs.Ref, name string, at source.Pos) bool {
	t := b.byName[name]
	return t != nil && t.expansion != faulty && b.narrow(r, t.Atom, at)
}

// narrow gives a value a type.
func (b *builder) narrow(r fs.Ref, a fs.Atom, at source.Pos) bool {
	if b.Subsumes(a, b.heap.TypeAt(r)) && !b.heap.Cells().IsOpen(r) {
		return true
	}
	value := b.heap.NewOfType(a)
	b.heap.Write(value, at)
	return b.unify(r, value, at)
}

func (b *builder) tag(r fs.Ref, t *syntax.Term) bool {
	if other, seen := b.tags[t.Text]; seen {
		return b.unify(r, other, t.Pos)
	}
	b.tags[t.Text] = r
	return true
}

// enter returns the value of a feature, or None, and puts the feature on the path.
// What has a feature is of the type that introduces it.
func (b *builder) enter(r fs.Ref, name string, at source.Pos) fs.Ref {
	f, known := b.symbols.LookUp(name)
	if !known || b.Introducer(f) == nil {
		return fs.None
	}
	value := b.heap.Get(r, f)
	if value == fs.None {
		b.feature = name
		ok := b.narrow(r, b.Introducer(f).Atom, at)
		b.feature = ""
		if !ok {
			return fs.None
		}
		value = b.heap.Open(r, f)
	}
	if value != fs.None && b.heap.Cells().IsOpen(value) {
		b.narrow(value, fs.Top, at)
	}
	b.path = append(b.path, f)
	return value
}

func (b *builder) leave(depth int) { b.path = b.path[:depth] }

// set adds a conjunction to the value of a feature.
func (b *builder) set(r fs.Ref, feature string, at source.Pos, terms []syntax.Term) bool {
	defer b.leave(len(b.path))
	value := b.enter(r, feature, at)
	return value != fs.None && b.conjunction(value, terms)
}

func (b *builder) matrix(r fs.Ref, t *syntax.Term) bool {
	for _, feature := range t.Parts {
		if !b.set(r, feature.Text, feature.Pos, feature.Parts) {
			return false
		}
	}
	return true
}

// members gives a list its first members, and returns the rest of it or None.
func (b *builder) members(r fs.Ref, members []syntax.Term) fs.Ref {
	for _, m := range members {
		if r == fs.None || !b.named(r, b.Names.Cons, m.Pos) || !b.set(r, b.Names.First, m.Pos, m.Parts) {
			return fs.None
		}
		r = b.enter(r, b.Names.Rest, m.Pos)
	}
	return r
}

func (b *builder) list(r fs.Ref, t *syntax.Term) bool {
	defer b.leave(len(b.path))
	last := len(t.Parts) - 1
	if last < 0 || t.Parts[last].Kind != syntax.Tail {
		rest := b.members(r, t.Parts)
		return rest != fs.None && b.named(rest, b.Names.Null, t.Pos)
	}
	rest, tail := b.members(r, t.Parts[:last]), t.Parts[last]
	if rest == fs.None {
		return false
	}
	if len(tail.Parts) == 0 {
		return b.named(rest, b.Names.List, tail.Pos)
	}
	return b.conjunction(rest, tail.Parts)
}

func (b *builder) diffList(r fs.Ref, t *syntax.Term) bool {
	depth := len(b.path)
	defer b.leave(depth)
	if !b.named(r, b.Names.DiffList, t.Pos) {
		return false
	}
	rest := b.members(b.enter(r, b.Names.Members, t.Pos), t.Parts)
	b.leave(depth)
	last := b.enter(r, b.Names.Last, t.Pos)
	return rest != fs.None && last != fs.None && b.unify(last, rest, t.Pos)
}

// run builds something. If that fails it does so again, watching, to say why.
func (b *builder) run(build func() bool) bool {
	start := slices.Clone(b.heap.Cells())
	if build() {
		return true
	}
	if b.problems == nil || errors.Is(b.heap.Err(), fs.ErrNoConstraint) {
		return false
	}
	written := b.heap.WrittenUpTo(fs.Ref(len(start)))
	b.heap.Clear()
	b.heap.LoadWritten(start, written)
	b.explaining, b.path = true, b.path[:0]
	build()
	return false
}

func (b *builder) unify(x, y fs.Ref, at source.Pos) bool {
	if !b.explaining {
		return b.heap.Unify(x, y)
	}
	ok := b.heap.Force(x, y, func(e fs.Event) bool {
		b.problems.Add(at, "%s", b.clash(e))
		return false
	})
	if errors.Is(b.heap.Err(), fs.ErrTooLarge) {
		b.problems.Add(at, "with this, the constraints of the types in %s call on one another without end", b.name)
	}
	return ok
}

func (b *builder) freeze(at source.Pos, roots ...fs.Ref) *fs.Constraint {
	term, origins := b.heap.FreezeWritten(roots...)
	if !b.isSound(at, roots...) {
		return nil
	}
	return &fs.Constraint{Term: term, Origins: origins, Meetings: b.heap.Meetings()}
}

// isSound reports whether what has just been frozen is of use.
func (b *builder) isSound(at source.Pos, roots ...fs.Ref) bool {
	switch {
	case b.heap.Err() == nil && !b.heap.Cyclic():
		return true
	case b.problems == nil || errors.Is(b.heap.Err(), fs.ErrNoConstraint):
	case b.heap.Cyclic():
		b.problems.Add(at, "%s", b.cycle(roots))
	default:
		b.problems.Add(at, "the structure of %s has more than %d parts", b.name, maxCells)
	}
	return false
}
