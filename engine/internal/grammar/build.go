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
	problems  *source.Problems
	types     *hierarchy
	templates map[string]*notation.Template
	switches  *switchboard
	relations map[string]*relation.Relation
	// anywhere has the features that are appropriate for every type.
	anywhere []fs.Feature

	heap *fs.Heap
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
		symbols: symbols, problems: problems, switches: switches,
		types: newHierarchy(syntax.Types, symbols, problems), templates: map[string]*notation.Template{}, relations: relation.BuiltIn(),
		heap: fs.NewGrammarHeap(symbols, maxRuleSize), variables: map[string]fs.Ref{},
	}
	for i, t := range syntax.Templates {
		if b.templates[t.Text] != nil {
			problems.Add(t.Pos, "there is already a template %s", t.Text)
		}
		b.templates[t.Text] = &syntax.Templates[i]
	}
	return b
}

func (b *builder) reset() {
	b.heap.Clear()
	clear(b.variables)
	b.written, b.fresh, b.word, b.made = b.written[:0], b.fresh[:0], fs.None, 0
}

// A principle is one that is on, with its number among the constraints.
type principle struct {
	*notation.Principle
	id trace.RuleID
}

// build makes a rule's term. If annotate is not nil it may add to the mother
// and daughters, or report false to leave the rule out; build then does too.
func (b *builder) build(r *Rule, id trace.RuleID, syntax *notation.Rule, principles []principle, annotate func([]fs.Ref) bool) bool {
	b.reset()
	roots := append([]fs.Ref{b.value(syntax.Mother)}, b.values(syntax.Daughters)...)
	b.asCategories(roots)
	if annotate != nil && !annotate(roots) {
		return false
	}
	own := func(owner trace.RuleID, goals []relation.Goal) {
		for _, goal := range goals {
			goal.Owner = owner
			r.Goals = append(r.Goals, goal)
		}
	}
	own(id, b.goals(syntax.Goals, &roots))
	for _, p := range principles {
		if syntax.IsSchema {
			own(p.id, b.impose(p.Principle, syntax, &roots))
		}
	}
	b.checkFeatures(roots, syntax.Pos)
	term, origins := b.heap.FreezeWithOrigins(roots...)
	if err := b.heap.Err(); err != nil {
		b.problems.Add(syntax.Pos, "%v", err)
		return true
	}
	r.Term, r.Origins = term, make([]source.Pos, len(term))
	for cell, origin := range origins {
		if origin != fs.None && int(origin) < len(b.written) {
			r.Origins[cell] = b.written[origin]
		}
	}
	if len(b.fresh) > 0 || b.word != fs.None {
		for _, v := range term.Variables() {
			same := func(r fs.Ref) bool { return r != fs.None && b.heap.Resolve(r) == origins[v] }
			if slices.ContainsFunc(b.fresh, same) {
				r.Fresh = append(r.Fresh, v)
			} else if same(b.word) {
				r.Word = v
			}
		}
	}
	return true
}

// asCategories takes each bare name among some values for a category.
func (b *builder) asCategories(values []fs.Ref) {
	for i, r := range values {
		if name := b.heap.Cells().NameAt(r); name != fs.NoAtom && name != fs.Null {
			values[i] = b.at(b.origin(r, 0), b.heap.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: r}}))
		}
	}
}

// at notes where a value was written, unless that is known already.
func (b *builder) at(pos source.Pos, r fs.Ref) fs.Ref {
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
	if r = b.heap.Origin(r); int(r) < len(b.written) && b.written[r] != 0 {
		return b.written[r]
	}
	return fallback
}

func (b *builder) value(v *notation.Value) fs.Ref {
	if b.made++; b.made > maxRuleSize {
		if b.made == maxRuleSize+1 {
			b.problems.Add(v.Pos, "with its types and templates, this has more than %d values", maxRuleSize)
		}
		return b.heap.NewVariable()
	}
	return b.at(v.Pos, b.make(v))
}

func (b *builder) values(vs []notation.Value) []fs.Ref {
	refs := make([]fs.Ref, len(vs))
	for i := range vs {
		refs[i] = b.value(&vs[i])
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
	h := b.heap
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
		members := b.values(v.Parts)
		if v.Text != "" {
			return h.NewList(members[:len(members)-1], members[len(members)-1])
		}
		return h.NewList(members, b.at(v.Pos, h.NewAtom(fs.EmptyList)))
	case notation.Logic:
		return h.NewLogic(v.Term, b.values(v.Parts))
	case notation.Both:
		parts := b.values(v.Parts)
		if slices.ContainsFunc(parts, func(r fs.Ref) bool { return len(h.Arcs(r)) > 0 }) {
			b.asCategories(parts)
		}
		for i, part := range parts[1:] {
			b.unify(parts[0], part, v.Parts[i+1].Pos, "what else is said of the same value")
		}
		return parts[0]
	case notation.OneOf:
		return b.oneOf(v)
	case notation.Loosened:
		return h.NewLoosened(b.value(&v.Parts[0]), b.value(&v.Parts[1]))
	case notation.Call:
		return b.call(v)
	default:
		return collections[v.Kind](h, b.values(v.Parts))
	}
}

func (b *builder) variable(name string) fs.Ref {
	r, ok := b.variables[name]
	if !ok {
		r = b.heap.NewVariable()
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
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.at(v.Pos, b.variable(v.Text))})
	case v.Text != "":
		name := b.symbols.Symbol(v.Text)
		declared = b.types.byAtom[name]
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.at(v.Pos, b.heap.NewAtom(name))})
	}
	for i := range v.Parts {
		part := &v.Parts[i]
		f := b.symbols.Feature(part.Feature)
		if f <= fs.Slash && slices.ContainsFunc(arcs, func(a fs.Arc) bool { return a.Feature == f }) {
			b.problems.Add(part.Pos, "this category already has its %s", strings.Trim(part.Feature, "*"))
			continue
		}
		arcs = append(arcs, fs.Arc{Feature: f, Value: b.value(part)})
	}
	r := b.at(v.Pos, b.heap.NewMatrix(arcs))
	if declared != nil {
		b.expand(r, declared, v.Pos)
	}
	return r
}

// unify reports a clash as an error at a place.
func (b *builder) unify(x, y fs.Ref, at source.Pos, other string) {
	h, reported := b.heap, false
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
			b.problems.Add(at, "this contradicts %s: %s cannot be both %s and %s", other, cmp.Or(path, "it"), show(e.A), show(e.B))
		}
	})
}

func (b *builder) oneOf(v *notation.Value) fs.Ref {
	var atoms []fs.Atom
	structured := false
	for i := range v.Parts {
		a := b.atom(&v.Parts[i])
		if a == fs.NoAtom {
			b.problems.Add(v.Parts[i].Pos, "only atoms and types can stand beside '|'; for other alternatives, write two rules")
			return b.heap.NewVariable()
		}
		atoms, structured = append(atoms, a), structured || b.types.byAtom[a] != nil && b.types.byAtom[a].root().structured
	}
	r := b.at(v.Pos, b.heap.NewAtom(b.symbols.Either(atoms)))
	if structured {
		return b.heap.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: r}})
	}
	return r
}
