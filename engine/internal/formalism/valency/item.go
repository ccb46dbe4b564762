package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"edgewise/engine/internal/fs"
	"edgewise/internal/prose"
)

// An item is a word or a trace: a matrix of atoms on the heap. Items never change.
type item = fs.Ref

// A bench is the heap on which the general grammar works.
type bench struct {
	*Grammar
	heap *fs.Heap
}

// A node tells items apart. A word has only its position.
type node struct {
	at       int
	slot     int
	function fs.Atom
	// last is the position of the last conjunct if the item is a whole coordination, and
	// else 0.
	last int
}

// A phrase is what the general grammar knows of a constituent.
type phrase struct {
	// own has the features of the phrase itself.
	own item
	// pending has the traces and pronouns that may yet find an antecedent.
	heads, arguments, pending []item
	// mentioned has its referents, at any depth.
	mentioned []item
}

// value returns the atom, type or disjunction of an item's feature, or NoAtom.
func (g bench) value(it item, f fs.Feature) fs.Atom { return g.heap.Cells().NameAt(g.heap.Get(it, f)) }

// copies returns new values like an item's for the features that are wanted. Nothing
// is shared, so that what an item says cannot flow back into a daughter.
func (g bench) copies(it item, wanted func(fs.Feature) bool) (arcs []fs.Arc) {
	if it == fs.None {
		return nil
	}
	for _, arc := range g.heap.Arcs(it) {
		if a := g.heap.Cells().NameAt(arc.Value); a != fs.NoAtom && wanted(arc.Feature) {
			arcs = append(arcs, fs.Arc{Feature: arc.Feature, Value: g.heap.NewAtom(a)})
		}
	}
	return arcs
}

// with returns an item that differs from another in one feature.
func (g bench) with(it item, f fs.Feature, a fs.Atom) item {
	arcs := g.copies(it, func(other fs.Feature) bool { return other != f })
	if a != fs.NoAtom {
		arcs = append(arcs, fs.Arc{Feature: f, Value: g.heap.NewAtom(a)})
	}
	return g.heap.NewMatrix(arcs)
}

func (g *Grammar) atom(name string) fs.Atom { return g.symbols.LookUpSymbol(name) }

func (g *Grammar) numeral(n int) fs.Atom { return g.symbols.LookUpNumber(strconv.Itoa(n)) }

func (g bench) text(it item, f fs.Feature) string { return g.symbols.Text(g.value(it, f)) }

func (g *Grammar) number(a fs.Atom) int {
	if a == fs.NoAtom {
		return 0
	}
	n, _ := strconv.Atoi(g.symbols.Text(a)) // 0 stands for none
	return n
}

func (g bench) stateOf(it item) kind { return kind(g.text(it, g.state)) }

func (g bench) in(it item, state kind) item { return g.with(it, g.state, g.atom(string(state))) }

func (g bench) isTrace(it item) bool { return g.value(it, g.slot) != fs.NoAtom }

func (g bench) node(it item) node {
	if !g.isTrace(it) {
		return node{at: g.number(g.value(it, g.at)), last: g.number(g.value(it, g.last))}
	}
	return node{at: g.number(g.value(it, g.at)), slot: g.number(g.value(it, g.slot)), function: g.value(it, g.function)}
}

// name speaks of an item. A trace has the lemma of its head.
func (g bench) name(it item) string {
	if !g.isTrace(it) || g.stateOf(it) == copied {
		return "'" + g.text(it, g.lex) + "'"
	}
	return fmt.Sprintf("the %s trace of '%s'", g.text(it, g.function), g.text(it, g.lex))
}

func (g bench) names(items []item) string {
	var names []string
	for _, it := range items {
		names = append(names, g.name(it))
	}
	return prose.List(names, "and")
}

// only keeps some features of an item, and those that coreference needs.
func (g bench) only(it item, features ...fs.Feature) item {
	return g.heap.NewMatrix(g.copies(it, func(f fs.Feature) bool { return slices.Contains(features, f) || slices.Contains(g.agreeing, f) }))
}

// unifies reports whether two values would, and leaves them as they are. One that is
// not there unifies with any.
func (g bench) unifies(a, b fs.Ref) (ok bool) {
	if a == fs.None || b == fs.None {
		return true
	}
	g.heap.Try(func() { ok = g.heap.Unify(a, b) })
	return ok
}

// disagreement says at which of some features two items first clash, or is "".
func (g bench) disagreement(a, b item, features []fs.Feature) string {
	for _, f := range features {
		if g.value(a, f) != fs.NoAtom && g.value(b, f) != fs.NoAtom && !g.unifies(g.heap.Get(a, f), g.heap.Get(b, f)) {
			return fmt.Sprintf("%s %s against %s", g.symbols.FeatureName(f), g.text(a, f), g.text(b, f))
		}
	}
	return ""
}

// read takes the constituent at r.
func (g bench) read(r fs.Ref) phrase {
	list := func(f fs.Feature) []item { return g.heap.Collection(g.heap.Get(r, f)) }
	category := g.value(r, fs.Category)
	p := phrase{own: g.with(r, g.cat, cmp.Or(g.value(r, g.cat), category))}
	if isWord := g.value(r, g.at) != fs.NoAtom; !isWord {
		p.heads, p.arguments, p.pending = list(g.heads), list(g.arguments), list(g.pending)
		p.mentioned = list(g.mentioned)
		return p
	}
	word := g.only(r, g.at, g.lex)
	p.heads = []item{g.with(word, g.cat, category)}
	if slices.Contains(g.referents, g.symbols.Text(category)) {
		p.mentioned = []item{word}
	}
	if name := g.text(r, g.refers); g.theories[name] != nil {
		p.pending = []item{g.pronoun(word, name)}
	}
	return p
}

// write makes the structure that gives a mother the lists of a phrase.
func (g bench) write(p phrase) fs.Ref {
	var lists []fs.Arc
	add := func(f fs.Feature, items []item) {
		var members []fs.Ref
		for _, it := range items {
			members = append(members, g.heap.NewMatrix(g.copies(it, func(fs.Feature) bool { return true })))
		}
		if members != nil {
			lists = append(lists, fs.Arc{Feature: f, Value: g.heap.NewTuple(members)})
		}
	}
	add(g.heads, p.heads)
	add(g.arguments, p.arguments)
	add(g.pending, p.pending)
	add(g.mentioned, p.mentioned)
	return g.heap.NewMatrix(lists)
}
