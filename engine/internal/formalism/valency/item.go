package valency

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// An item is a word or a trace, by its atomic features. Items never change.
type item map[fs.Feature]fs.Atom

// A node tells items apart. A word has only its position.
type node struct {
	at       int
	slot     int
	function fs.Atom
}

// A phrase is what the general grammar knows of a constituent.
type phrase struct {
	// own has the features of the phrase itself.
	own item
	// pending has the traces and pronouns that may yet find an antecedent.
	heads, arguments, pending []item
}

func (it item) with(f fs.Feature, a fs.Atom) item {
	changed := maps.Clone(it)
	changed[f] = a
	return changed
}

func (g *Grammar) atom(name string) fs.Atom { return g.symbols.LookUpSymbol(name) }

func (g *Grammar) numeral(n int) fs.Atom { return g.symbols.LookUpNumber(strconv.Itoa(n)) }

func (g *Grammar) text(it item, f fs.Feature) string { return g.symbols.Text(it[f]) }

func (g *Grammar) number(a fs.Atom) int {
	n, _ := strconv.Atoi(g.symbols.Text(a)) // 0 stands for none
	return n
}

func (g *Grammar) stateOf(it item) kind { return kind(g.text(it, g.state)) }

func (g *Grammar) in(it item, state kind) item { return it.with(g.state, g.atom(string(state))) }

func (g *Grammar) node(it item) node {
	if it[g.slot] == fs.NoAtom {
		return node{at: g.number(it[g.at])}
	}
	return node{g.number(it[g.at]), g.number(it[g.slot]), it[g.function]}
}

// name speaks of an item. A trace has the lemma of its head.
func (g *Grammar) name(it item) string {
	if it[g.slot] == fs.NoAtom || g.stateOf(it) == copied {
		return "'" + g.text(it, g.lex) + "'"
	}
	return fmt.Sprintf("the %s trace of '%s'", g.text(it, g.function), g.text(it, g.lex))
}

func (g *Grammar) names(items []item) string {
	var names []string
	for _, it := range items {
		names = append(names, g.name(it))
	}
	return prose.List(names, "and")
}

// only keeps some features of an item, and those that coreference needs.
func (g *Grammar) only(it item, features ...fs.Feature) item {
	kept := item{}
	for _, f := range append(features, g.agreeing...) {
		if it[f] != fs.NoAtom {
			kept[f] = it[f]
		}
	}
	return kept
}

// disagreement says at which of some features two items first clash, or is "".
func (g *Grammar) disagreement(a, b item, features []fs.Feature) string {
	for _, f := range features {
		if a[f] != fs.NoAtom && b[f] != fs.NoAtom && g.symbols.Meet(a[f], b[f]) == fs.NoAtom {
			return fmt.Sprintf("%s %s against %s", g.symbols.FeatureName(f), g.text(a, f), g.text(b, f))
		}
	}
	return ""
}

func readItem(h *fs.Heap, r fs.Ref) item {
	it := item{}
	for _, arc := range h.Arcs(r) {
		if a := h.Cells().NameAt(arc.Value); a != fs.NoAtom {
			it[arc.Feature] = a
		}
	}
	return it
}

func (g *Grammar) read(h *fs.Heap, r fs.Ref) phrase {
	list := func(f fs.Feature) (items []item) {
		for _, member := range h.Collection(h.Get(r, f)) {
			items = append(items, readItem(h, member))
		}
		return items
	}
	p := phrase{readItem(h, r), list(g.heads), list(g.arguments), list(g.pending)}
	if p.own[g.at] != fs.NoAtom { // a word
		word := g.only(p.own, g.at, g.lex)
		p.heads = []item{word.with(g.cat, p.own[fs.Category])}
		if state, ok := map[kind]kind{fresh: fresh, possessive: distant}[kind(g.text(p.own, g.refers))]; ok {
			p.pending = []item{g.in(word, state)}
		}
	}
	p.own[g.cat] = cmp.Or(p.own[g.cat], p.own[fs.Category])
	return p
}

func (g *Grammar) write(h *fs.Heap, p phrase) fs.Ref {
	var lists []fs.Arc
	for i, items := range [][]item{p.heads, p.arguments, p.pending} {
		var members []fs.Ref
		for _, it := range items {
			var arcs []fs.Arc
			for f, a := range it {
				arcs = append(arcs, fs.Arc{Feature: f, Value: h.NewAtom(a)})
			}
			members = append(members, h.NewMatrix(arcs))
		}
		if members != nil {
			lists = append(lists, fs.Arc{Feature: []fs.Feature{g.heads, g.arguments, g.pending}[i], Value: h.NewTuple(members)})
		}
	}
	return h.NewMatrix(lists)
}

// objection says how a constituent fails some restrictions, or is "". A feature
// that it lacks fails none.
func (g *Grammar) objection(restrictions []Restriction, own, governor item) string {
	for _, r := range restrictions {
		f, isFeature := g.symbols.LookUp(r.Text)
		switch {
		case r.Choices != nil:
			if !slices.ContainsFunc(r.Choices, func(all []Restriction) bool { return g.objection(all, own, governor) == "" }) {
				return "fails " + r.Written
			}
		case r.Text == agrees:
			for _, name := range r.Arguments {
				if f, ok := g.symbols.LookUp(name.Text); ok && g.disagreement(own, governor, []fs.Feature{f}) != "" {
					return "does not agree in " + name.Text
				}
			}
		case !isFeature || own[f] == fs.NoAtom:
		case r.Arguments == nil && g.text(own, f) == none:
			return "has no " + r.Text
		case r.Arguments != nil && !slices.ContainsFunc(r.Arguments, func(n notation.Name) bool { return g.is(own[f], n.Text) }):
			return fmt.Sprintf("has %s %s, not %s", r.Text, g.text(own, f), prose.List(texts(r.Arguments), "or"))
		}
	}
	return ""
}

func (g *Grammar) is(a fs.Atom, value string) bool {
	return value == anything || g.symbols.Text(a) == value || g.symbols.Meet(a, cmp.Or(g.atom(value), g.symbols.LookUpNumber(value))) != fs.NoAtom
}

func texts(names []notation.Name) []string {
	list := make([]string, len(names))
	for i, n := range names {
		list[i] = n.Text
	}
	return list
}
