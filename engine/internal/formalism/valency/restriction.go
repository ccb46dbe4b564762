package valency

import (
	"cmp"
	"fmt"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// objection says how a constituent fails some restrictions, or is "". A feature
// that it lacks fails none.
func (g bench) objection(restrictions []Restriction, own, governor item) string {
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
		case !isFeature || g.value(own, f) == fs.NoAtom:
		case r.Arguments == nil && g.text(own, f) == none:
			return "has no " + r.Text
		case r.Arguments != nil && !slices.ContainsFunc(r.Arguments, func(n notation.Name) bool { return g.is(g.heap.Get(own, f), n.Text) }):
			return fmt.Sprintf("has %s %s, not %s", r.Text, g.text(own, f), prose.List(texts(r.Arguments), "or"))
		}
	}
	return ""
}

// argumentObjection says how a constituent fails has(…) or lacks(…), or is "".
func (g bench) argumentObjection(r Restriction, p *part) string {
	if !g.testsArguments(r) {
		return ""
	}
	functions := texts(r.Arguments)
	i := slices.IndexFunc(p.arguments, func(it item) bool { return slices.Contains(functions, g.text(it, g.function)) })
	switch {
	case r.Text == has && i < 0:
		return "has no " + prose.List(functions, "or")
	case r.Text == lacks && i >= 0:
		return fmt.Sprintf("has %s as its %s", g.name(p.arguments[i]), g.text(p.arguments[i], g.function))
	}
	return ""
}

// is reports whether a value unifies with one that a restriction names.
func (g bench) is(r fs.Ref, name string) bool {
	if name == anything || g.symbols.Text(g.heap.AtomAt(r)) == name {
		return true
	}
	named := g.named(name)
	return named != fs.NoAtom && g.unifies(r, g.heap.NewAtom(named))
}

// named returns the value that a grammar writes so, or NoAtom.
func (g *Grammar) named(name string) fs.Atom {
	return cmp.Or(g.atom(name), g.symbols.LookUpNumber(name))
}

func texts(names []notation.Name) []string {
	list := make([]string, len(names))
	for i, n := range names {
		list[i] = n.Text
	}
	return list
}
