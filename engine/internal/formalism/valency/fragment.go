package valency

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
)

// A fragment is a run of constituents that several patterns have in common. It is no
// phrase: it is spliced into each pattern that names it, so that a verb still meets all
// its arguments at once.

// fragmentsNamed returns the alternatives of a fragment, or nil.
func (l *lowering) fragmentsNamed(name string) (found []Pattern) {
	for _, f := range l.own.Fragments {
		if f.Mother.Text == name {
			found = append(found, f)
		}
	}
	return found
}

// spliceFragments gives the patterns as they are without fragments.
func (l *lowering) spliceFragments() (all []Pattern) {
	sound := true
	for _, f := range l.own.Fragments {
		sound = l.validateFragment(f) && sound
	}
	if !sound {
		return nil
	}
	for _, p := range l.own.Patterns {
		all = append(all, l.spliced(p)...)
	}
	return all
}

// validateFragment reports whether a fragment can be spliced.
func (l *lowering) validateFragment(f Pattern) bool {
	name, heads := f.Mother.Text, 0
	for _, c := range f.Constituents {
		if c.Head == 0 {
			heads++
		}
	}
	_, isTrace := l.traces[name]
	switch {
	case isTrace || l.features[name] != nil || slices.ContainsFunc(l.own.Patterns, func(p Pattern) bool { return p.Mother.Text == name }):
		l.problems.Add(f.Mother.Pos, "%s is the category of a word, pattern or trace, so a fragment needs another name", name)
	case heads != 1:
		l.problems.Add(f.Pos, "a fragment has just one head, marked 0")
	case l.contains(f, name, map[string]bool{}):
		l.problems.Add(f.Mother.Pos, "the fragment %s is a part of itself; write a pattern for what repeats", name)
	default:
		return true
	}
	return false
}

// contains reports whether a fragment has the one with a name in it, at any depth.
func (l *lowering) contains(f Pattern, name string, seen map[string]bool) bool {
	for _, c := range f.Constituents {
		for _, category := range texts(c.Categories) {
			if seen[category] {
				continue
			}
			seen[category] = true
			if category == name || slices.ContainsFunc(l.fragmentsNamed(category), func(inner Pattern) bool { return l.contains(inner, name, seen) }) {
				return true
			}
		}
	}
	return false
}

// spliced lists a pattern with each choice of its fragments.
func (l *lowering) spliced(p Pattern) (all []Pattern) {
	isFragment := func(n notation.Name) bool { return l.fragmentsNamed(n.Text) != nil }
	place := slices.IndexFunc(p.Constituents, func(c Constituent) bool { return slices.ContainsFunc(c.Categories, isFragment) })
	if place < 0 {
		return []Pattern{p}
	}
	c := p.Constituents[place]
	var choices []Pattern
	if plain := slices.DeleteFunc(slices.Clone(c.Categories), isFragment); len(plain) > 0 || c.Optional {
		// If no category is left, the constituent is always left out.
		without := p
		without.Constituents = slices.Clone(p.Constituents)
		without.Constituents[place].Categories = plain
		choices = append(choices, without)
	}
	for _, category := range c.Categories {
		for _, f := range l.fragmentsNamed(category.Text) {
			choices = append(choices, splice(p, place, f))
		}
	}
	for _, choice := range choices {
		all = append(all, l.spliced(choice)...)
		if len(all) > mostShapes {
			l.tooManyShapes(&p)
			break
		}
	}
	return all
}

// splice puts a fragment in the place of a constituent. The fragment's head takes that
// constituent's own head, functions and constraints.
func splice(p Pattern, place int, f Pattern) Pattern {
	head := slices.IndexFunc(f.Constituents, func(c Constituent) bool { return c.Head == 0 })
	outer := renumbered(p.Constituents, func(n int) int {
		switch {
		case n <= place:
			return n
		case n == place+1:
			return n + head
		}
		return n + len(f.Constituents) - 1
	})
	inner := renumbered(f.Constituents, func(n int) int { return n + place })
	named := outer[place]
	inner[head].Head, inner[head].Functions = named.Head, named.Functions
	inner[head].Restrictions = slices.Concat(inner[head].Restrictions, named.Restrictions)

	p.Constituents = slices.Concat(outer[:place], inner, outer[place+1:])
	p.Mother.Parts = notation.Overridden(p.Mother.Parts, f.Mother.Parts)
	p.Text = cmp.Or(p.Text, f.Text)
	return p
}

// renumbered changes the numbers by which some constituents name each other. A wrong
// number stays wrong.
func renumbered(constituents []Constituent, change func(int) int) []Constituent {
	constituents = slices.Clone(constituents)
	for i := range constituents {
		c := &constituents[i]
		if c.Head > 0 {
			c.Head = change(c.Head)
		}
		c.Restrictions = slices.Clone(c.Restrictions)
		for j, r := range c.Restrictions {
			if !slices.Contains(linkings, r.Text) {
				continue
			}
			r.Arguments = slices.Clone(r.Arguments)
			for k, argument := range r.Arguments {
				digits, _, _ := strings.Cut(argument.Text, ".")
				n := placeOf(digits, len(constituents)) + 1
				if n > 0 {
					n = change(n)
				}
				r.Arguments[k].Text = strconv.Itoa(n) + argument.Text[len(digits):]
			}
			c.Restrictions[j] = r
		}
	}
	return constituents
}
