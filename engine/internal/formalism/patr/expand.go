package patr

import (
	"maps"
	"slices"

	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// An equation is a description without parts, with the whole path to what it speaks of.
// Its kind is allOf if it says only that there is such a path.
type equation struct {
	kind kind
	notation.Name
	path, other []notation.Name
}

// spend takes from the fuel, which bounds the work of multiplying out.
func (l *lowering) spend(amount int) bool {
	if 0 < l.fuel && l.fuel <= amount {
		l.Problems.Add(l.statement, "the alternatives here multiply out to too many; write some of them as rules of their own")
	}
	l.fuel = max(0, l.fuel-amount)
	return l.fuel > 0
}

// product puts each of some sequences before each of the others. It uses the first up.
func product[T any](l *lowering, these, those [][]T) (all [][]T) {
	for _, a := range these {
		for _, b := range those {
			copied := 1 + len(b)
			if len(those) > 1 {
				a = slices.Clip(a)
				copied += len(a)
			}
			if !l.spend(copied) {
				return nil
			}
			all = append(all, append(a, b...))
		}
	}
	return all
}

// sequences lists the ways to choose a rule's daughters.
func (l *lowering) sequences(e expansion) (all [][]notation.Name) {
	if e.Text != "" {
		return [][]notation.Name{{e.Name}}
	}
	for _, choice := range e.choices {
		chosen := [][]notation.Name{nil}
		for _, daughter := range choice {
			chosen = product(l, chosen, l.sequences(daughter))
		}
		all = append(all, chosen...)
	}
	return all
}

// A scope says where a description holds, and where the paths in its values begin.
type scope struct{ here, top []notation.Name }

// alternatives multiplies out the disjunctions and templates of a description.
func (l *lowering) alternatives(d description, in scope) (all [][]equation) {
	if !l.spend(1 + len(in.here)) {
		return nil
	}
	switch d.kind {
	case allOf:
		all = [][]equation{nil}
		if len(d.parts) == 0 && len(in.here) > 0 {
			all[0] = []equation{{kind: allOf, Name: d.Name, path: in.here}}
		}
		for _, part := range d.parts {
			all = product(l, all, l.alternatives(part, in))
		}
	case oneOf:
		for _, part := range d.parts {
			all = append(all, l.alternatives(part, in)...)
		}
	case atPath:
		return l.alternatives(d.parts[0], scope{slices.Concat(in.here, d.path), in.top})
	case abbreviation:
		return l.abbreviated(d.Name, in.here)
	default:
		return [][]equation{{{kind: d.kind, Name: d.Name, path: in.here, other: slices.Concat(in.top, d.path)}}}
	}
	return all
}

// abbreviated expands a template. The name of a lexical rule stays, to be applied in the end.
func (l *lowering) abbreviated(name notation.Name, here []notation.Name) [][]equation {
	switch d := l.definitions[name.Text]; {
	case d == nil:
		l.Problems.Add(name.Pos, "there is no template %s%s", name.Text, prose.Suggest(name.Text, slices.Sorted(maps.Keys(l.definitions))))
	case d.isLexicalRule && len(here) == 0:
		return [][]equation{{{kind: abbreviation, Name: name}}}
	case d.isLexicalRule:
		l.Problems.Add(name.Pos, "%s is a lexical rule, which applies to a whole word", name.Text)
	case slices.Contains(l.expanding, d.Pos):
		l.Problems.Add(name.Pos, "the template %s uses itself", name.Text)
	case len(l.expanding) == notation.MaxDepth:
		l.Problems.Add(name.Pos, "this is nested more than %d levels deep", notation.MaxDepth)
	default:
		l.expanding = append(l.expanding, d.Pos)
		defer func() { l.expanding = l.expanding[:len(l.expanding)-1] }()
		return l.alternatives(d.body, scope{here, here})
	}
	return nil
}
