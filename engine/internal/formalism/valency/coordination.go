package valency

import (
	"cmp"
	"fmt"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// resolutionsOf lists the features that a coordination takes from all its conjuncts:
// those that its category resolves, unless the pattern gives or lifts them.
func (l *lowering) resolutionsOf(s shape) []Resolution {
	var given []string
	conjuncts := 0
	for _, c := range s.columns {
		given = append(given, lifted(c.Restrictions)...)
		if c.Head == 0 && c.trace == "" {
			conjuncts++
		}
	}
	return slices.DeleteFunc(slices.Clone(l.own.Resolutions), func(r Resolution) bool {
		return conjuncts < 2 || r.Category.Text != s.Mother.Text || slices.Contains(given, r.Feature.Text) || gives(s.Mother.Parts, r.Feature.Text)
	})
}

// resolveFeatures gives a coordination the value of each such feature. One stays open
// if the conjuncts leave more than one value possible.
func (a *application) resolveFeatures() bool {
	for _, r := range a.shape.resolutions {
		f, _ := a.symbols.LookUp(r.Feature.Text)
		// Each conjunct can have the values from one place in the list to another.
		first, last := len(r.Values), len(r.Values)
		var had []string
		for p := range a.all {
			if p.governor != nil || p.trace != "" {
				continue
			}
			if possible := a.possibleValues(p.own, f, r.Values); len(possible) > 0 {
				first, last = min(first, possible[0]), min(last, possible[len(possible)-1])
			}
			had = append(had, fmt.Sprintf("%s has %s", a.names(p.heads), cmp.Or(a.text(p.own, f), "any")))
		}
		if first != last || first == len(r.Values) {
			continue
		}
		value := r.Values[first].Text
		if !a.heap.Unify(a.mother, a.with(fs.None, f, a.named(value))) {
			return false
		}
		a.solver.Note(relation.Note{
			Kind: trace.Check, Rule: a.Restrictions, Pos: r.Feature.Pos, Brief: fmt.Sprintf("conjuncts give %s %s", r.Feature.Text, value),
			Text: fmt.Sprintf("The coordination has %s %s: %s, and the first of %s wins.", r.Feature.Text, value, prose.List(had, "and"), prose.List(texts(r.Values), "and")),
		})
	}
	return true
}

// possibleValues gives the places of those values that an item's feature has or could have.
func (g bench) possibleValues(it item, f fs.Feature, values []notation.Name) (places []int) {
	for i, v := range values {
		if g.value(it, f) == fs.NoAtom || g.is(g.heap.Get(it, f), v.Text) {
			places = append(places, i)
		}
	}
	return places
}

// isGroup reports whether an item stands for all the conjuncts of a coordination.
func (g bench) isGroup(it item) bool { return g.value(it, g.last) != fs.NoAtom }

// firstOf returns the first conjunct of a group, and any other item as it is.
func (g bench) firstOf(it item) item { return g.with(it, g.last, fs.NoAtom) }

// lastOf returns the last conjunct of a group.
func (a *application) lastOf(group item) item {
	mentioned := a.allMentioned()
	return mentioned[slices.IndexFunc(mentioned, func(it item) bool { return a.node(it) == node{at: a.node(group).last} })]
}

// withGroup adds a coordination that resolves its features to what is mentioned, in
// place of any smaller one that it extends.
func (a *application) withGroup(mentioned, heads []item) []item {
	if len(a.shape.resolutions) == 0 || slices.ContainsFunc(heads, func(it item) bool { return !a.among(it, mentioned) }) {
		return mentioned
	}
	group := a.only(a.mother, a.lex)
	group = a.with(group, a.at, a.value(heads[0], a.at))
	group = a.with(group, a.last, a.value(heads[len(heads)-1], a.at))
	mentioned = slices.DeleteFunc(mentioned, func(it item) bool { return a.isGroup(it) && a.among(a.firstOf(it), heads) })
	return append(mentioned, group)
}
