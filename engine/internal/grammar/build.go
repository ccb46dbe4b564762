package grammar

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A builder turns the values of one statement at a time into a term.
type builder struct {
	symbols   *fs.Symbols
	Problems  *source.Problems
	types     *hierarchy
	templates map[string]*notation.Template
	switches  *switchboard
	relations map[string]*relation.Relation
	// anywhere has the features that are appropriate for every type.
	anywhere []fs.Feature

	Heap *fs.Heap
	// written says where the value at each place of the heap was written.
	written   []source.Pos
	variables map[string]fs.Ref
	fresh     []fs.Ref
	// word is the variable for @word, or None.
	word fs.Ref
	// expanding and calling have the types and templates being expanded.
	expanding []*declaredType
	calling   []string
	made      int
}

func newBuilder(syntax *notation.Grammar, symbols *fs.Symbols, switches *switchboard, problems *source.Problems) *builder {
	b := &builder{
		symbols: symbols, Problems: problems, switches: switches,
		types: newHierarchy(syntax.Types, symbols, problems), templates: map[string]*notation.Template{}, relations: relation.BuiltIn(),
		Heap: fs.NewGrammarHeap(symbols, MaxRuleSize), variables: map[string]fs.Ref{},
	}
	for i, t := range syntax.Templates {
		if b.templates[t.Text] != nil {
			problems.Add(t.Pos, "there is already a template %s", t.Text)
		}
		b.templates[t.Text] = &syntax.Templates[i]
	}
	return b
}

// Reset clears the heap for the next statement.
func (b *builder) Reset() {
	b.Heap.Clear()
	clear(b.variables)
	b.written, b.fresh, b.word, b.made = b.written[:0], b.fresh[:0], fs.None, 0
}

// Scoped runs a function in which variables are new, whatever their names.
func (b *builder) Scoped(build func()) {
	outer := b.variables
	b.variables = map[string]fs.Ref{}
	build()
	b.variables = outer
}

// asCategories takes each bare name among some values for a category.
func (b *builder) asCategories(values []fs.Ref) {
	for i, r := range values {
		if name := b.Heap.Cells().NameAt(r); name != fs.NoAtom && name != fs.Null {
			values[i] = b.At(b.origin(r, 0), b.Heap.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: r}}))
		}
	}
}

// At notes where a value was written, unless that is known already.
func (b *builder) At(pos source.Pos, r fs.Ref) fs.Ref {
	for int(r) >= len(b.written) {
		b.written = append(b.written, 0)
	}
	if b.written[r] == 0 {
		b.written[r] = pos
	}
	return r
}

// origin returns where a value was written or, failing that, the fallback.
func (b *builder) origin(r fs.Ref, fallback source.Pos) source.Pos {
	r = b.Heap.Origin(r)
	if int(r) < len(b.written) && b.written[r] != 0 {
		return b.written[r]
	}
	return fallback
}

// Value puts a value on the heap.
func (b *builder) Value(v *notation.Value) fs.Ref {
	b.made++
	if b.made > MaxRuleSize {
		if b.made == MaxRuleSize+1 {
			b.Problems.Add(v.Pos, "with its types and templates, this has more than %d values", MaxRuleSize)
		}
		return b.Heap.NewVariable()
	}
	return b.At(v.Pos, b.make(v))
}

// Values puts some values on the heap.
func (b *builder) Values(vs []notation.Value) []fs.Ref {
	refs := make([]fs.Ref, len(vs))
	for i := range vs {
		refs[i] = b.Value(&vs[i])
	}
	return refs
}

// atom returns the atom that a value is, or NoAtom.
func (b *builder) atom(v *notation.Value) fs.Atom {
	switch v.Kind {
	case notation.Word, notation.Null: // a word is matched by its symbol, and has no value
		return fs.Null
	case notation.Symbol:
		return b.symbols.Symbol(v.Text)
	case notation.Number:
		return b.symbols.Number(v.Text)
	case notation.True:
		return fs.True
	case notation.False:
		return fs.False
	default:
		return fs.NoAtom
	}
}

var collections = map[notation.Kind]func(*fs.Heap, []fs.Ref) fs.Ref{
	notation.Tuple: (*fs.Heap).NewTuple, notation.Set: (*fs.Heap).NewSet, notation.AnyOf: (*fs.Heap).NewAnyOf,
	notation.Applied: (*fs.Heap).NewApplied, notation.Concat: (*fs.Heap).NewConcat, notation.Union: (*fs.Heap).NewUnion,
}

func (b *builder) make(v *notation.Value) fs.Ref {
	h := b.Heap
	if a := b.atom(v); a != fs.NoAtom {
		if t := b.types.byAtom[a]; t != nil && t.root().structured {
			return b.typed(t, v.Pos)
		}
		return h.NewAtom(a)
	}
	switch v.Kind {
	case notation.Open:
		return h.NewVariable()
	case notation.Variable:
		return b.variable(v.Text)
	case notation.Matrix:
		return b.matrix(v)
	case notation.List:
		members := b.Values(v.Parts)
		if v.Text != "" {
			return h.NewList(members[:len(members)-1], members[len(members)-1])
		}
		return h.NewList(members, b.At(v.Pos, h.NewAtom(fs.EmptyList)))
	case notation.Logic:
		return h.NewLogic(v.Term, b.Values(v.Parts))
	case notation.Both:
		parts := b.Values(v.Parts)
		if slices.ContainsFunc(parts, func(r fs.Ref) bool { return len(h.Arcs(r)) > 0 }) {
			b.asCategories(parts)
		}
		for i, part := range parts[1:] {
			b.Unify(parts[0], part, v.Parts[i+1].Pos, "what else is said of the same value")
		}
		return parts[0]
	case notation.OneOf:
		return b.oneOf(v)
	case notation.Loosened:
		return h.NewLoosened(b.Value(&v.Parts[0]), b.Value(&v.Parts[1]))
	case notation.Call:
		return b.call(v)
	default:
		return collections[v.Kind](h, b.Values(v.Parts))
	}
}

func (b *builder) variable(name string) fs.Ref {
	r, ok := b.variables[name]
	if !ok {
		r = b.Heap.NewVariable()
		b.variables[name] = r
		if strings.HasPrefix(name, "@") {
			b.fresh = append(b.fresh, r)
		}
	}
	return r
}

func (b *builder) matrix(v *notation.Value) fs.Ref {
	arcs := make([]fs.Arc, 0, len(v.Parts)+1)
	var declared *declaredType
	switch {
	case strings.HasPrefix(v.Text, "?"):
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.At(v.Pos, b.variable(v.Text))})
	case v.Text != "":
		name := b.symbols.Symbol(v.Text)
		declared = b.types.byAtom[name]
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.At(v.Pos, b.Heap.NewAtom(name))})
	}
	for i := range v.Parts {
		part := &v.Parts[i]
		f := b.symbols.Feature(part.Feature)
		if f <= fs.Slash && slices.ContainsFunc(arcs, func(a fs.Arc) bool { return a.Feature == f }) {
			b.Problems.Add(part.Pos, "this category already has its %s", strings.Trim(part.Feature, "*"))
			continue
		}
		arcs = append(arcs, fs.Arc{Feature: f, Value: b.Value(part)})
	}
	r := b.At(v.Pos, b.Heap.NewMatrix(arcs))
	if declared != nil {
		b.expand(r, declared, v.Pos)
	}
	return r
}

// Unify reports a clash as an error at a place.
func (b *builder) Unify(x, y fs.Ref, at source.Pos, other string) {
	h, reported := b.Heap, false
	show := func(r fs.Ref) string {
		if name := h.Cells().NameAt(r); name != fs.NoAtom {
			return b.symbols.Written(name)
		}
		return "a structure"
	}
	h.Watch(x, y, func(e fs.Event) {
		if e.Kind == trace.Clash && !reported {
			reported = true
			path := strings.Join(b.symbols.PathNames(e.Path), ".")
			b.Problems.Add(at, "this contradicts %s: %s cannot be both %s and %s", other, cmp.Or(path, "it"), show(e.A), show(e.B))
		}
	})
}

func (b *builder) oneOf(v *notation.Value) fs.Ref {
	var atoms []fs.Atom
	structured := false
	for i := range v.Parts {
		a := b.atom(&v.Parts[i])
		if a == fs.NoAtom {
			b.Problems.Add(v.Parts[i].Pos, "only atoms and types can stand beside '|'; for other alternatives, write two rules")
			return b.Heap.NewVariable()
		}
		atoms, structured = append(atoms, a), structured || b.types.byAtom[a] != nil && b.types.byAtom[a].root().structured
	}
	r := b.At(v.Pos, b.Heap.NewAtom(b.symbols.Either(atoms)))
	if structured {
		return b.Heap.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: r}})
	}
	return r
}
