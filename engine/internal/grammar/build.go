package grammar

import (
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A builder turns the values of one rule at a time into a term.
type builder struct {
	symbols  *fs.Symbols
	problems *source.Problems
	heap     *fs.Heap
	// written says where the value at each place of the heap was written.
	written   []source.Pos
	variables map[string]fs.Ref
	fresh     []fs.Ref
}

func newBuilder(symbols *fs.Symbols, problems *source.Problems) builder {
	return builder{
		symbols: symbols, problems: problems,
		heap: fs.NewGrammarHeap(symbols, maxRuleSize), variables: map[string]fs.Ref{},
	}
}

func (b *builder) build(r *Rule, syntax notation.Rule) {
	b.heap.Clear()
	clear(b.variables)
	b.written, b.fresh = b.written[:0], b.fresh[:0]

	roots := []fs.Ref{b.value(syntax.Mother)}
	for i := range syntax.Daughters {
		roots = append(roots, b.value(&syntax.Daughters[i]))
	}
	term, origins := b.heap.FreezeWithOrigins(roots...)
	if err := b.heap.Err(); err != nil {
		b.problems.Add(syntax.Pos, "%v", err)
		return
	}
	r.Term, r.Origins = term, make([]source.Pos, len(term))
	for cell, origin := range origins {
		if origin != fs.None && int(origin) < len(b.written) {
			r.Origins[cell] = b.written[origin]
		}
	}
	if len(b.fresh) > 0 {
		for _, v := range term.Variables() {
			if slices.Contains(b.fresh, origins[v]) {
				r.Fresh = append(r.Fresh, v)
			}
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

func (b *builder) value(v *notation.Value) fs.Ref { return b.at(v.Pos, b.make(v)) }

func (b *builder) values(vs []notation.Value) []fs.Ref {
	refs := make([]fs.Ref, len(vs))
	for i := range vs {
		refs[i] = b.value(&vs[i])
	}
	return refs
}

func (b *builder) make(v *notation.Value) fs.Ref {
	h := b.heap
	switch v.Kind {
	case notation.Word, notation.Null: // a word is matched by its symbol, and has no value
		return h.NewAtom(fs.Null)
	case notation.Symbol:
		return h.NewAtom(b.symbols.Symbol(v.Text))
	case notation.Number:
		return h.NewAtom(b.symbols.Number(v.Text))
	case notation.True:
		return h.NewAtom(fs.True)
	case notation.False:
		return h.NewAtom(fs.False)
	case notation.Variable:
		return b.variable(v.Text)
	case notation.Matrix:
		return b.matrix(v)
	case notation.List:
		return h.NewList(b.values(v.Parts), b.at(v.Pos, h.NewAtom(fs.EmptyList)))
	case notation.Tuple:
		return h.NewTuple(b.values(v.Parts))
	case notation.Set:
		return h.NewSet(b.values(v.Parts))
	case notation.Concat:
		return h.NewConcat(b.values(v.Parts))
	case notation.Union:
		return h.NewUnion(b.values(v.Parts))
	case notation.Logic:
		return h.NewLogic(v.Term, b.values(v.Parts))
	default:
		return b.both(v)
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
	switch {
	case strings.HasPrefix(v.Text, "?"):
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.at(v.Pos, b.variable(v.Text))})
	case v.Text != "":
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.at(v.Pos, b.heap.NewAtom(b.symbols.Symbol(v.Text)))})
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
	return b.heap.NewMatrix(arcs)
}

func (b *builder) both(v *notation.Value) fs.Ref {
	parts := b.values(v.Parts)
	for i, part := range parts[1:] {
		if !b.heap.Unify(parts[0], part) {
			b.problems.Add(v.Parts[i+1].Pos, "this contradicts what the rule says elsewhere about the same value")
		}
	}
	return parts[0]
}
