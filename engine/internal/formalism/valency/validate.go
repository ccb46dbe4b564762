package valency

import (
	"maps"
	"slices"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

func (l *lowering) declareTraces() {
	for _, t := range l.own.Traces {
		if len(t.Restrictions) == 0 || !slices.Contains(traceKinds, kind(t.Restrictions[0].Text)) {
			l.problems.Add(t.Pos, "a trace begins with its kind: gap, control, free, dropped, intermediate or copy")
		} else {
			l.traces[t.Text] = t
		}
	}
}

// validate reports what is wrong with a pattern.
func (l *lowering) validate(p *Pattern) {
	overtHeads := 0
	for i, c := range p.Constituents {
		for _, category := range c.Categories {
			t, isTrace := l.traces[category.Text]
			switch isCopy := isTrace && kind(t.Restrictions[0].Text) == copied; {
			case !isTrace && l.features[category.Text] == nil:
				l.problems.Add(category.Pos, "%s is the category of no word, pattern or trace%s", category.Text, prose.Suggest(category.Text, slices.Sorted(maps.Keys(l.features))))
			case isTrace && isCopy != (c.Head == 0), isCopy && (overtHeads == 0 || !mentions(c.Restrictions, boundBy)):
				l.problems.Add(category.Pos, "a trace is a head just if it is the copy of an earlier one, which it names as in bound(1)")
			case isTrace && !isCopy && slices.ContainsFunc(p.Constituents, func(d Constituent) bool { return d.Head == i+1 }):
				l.problems.Add(category.Pos, "only a trace that is a copy can have dependents")
			case !isTrace && c.Head == 0 && !c.Optional:
				overtHeads++
			}
		}
		if depthOf(p.Constituents, i) > len(p.Constituents) {
			l.problems.Add(c.Categories[0].Pos, "the heads of this pattern go in a circle")
		}
		l.validateRestrictions(c.Restrictions, len(p.Constituents), l.problems)
	}
	if overtHeads == 0 {
		l.problems.Add(p.Pos, "a pattern needs a head, marked 0, that is neither optional nor a trace")
	}
}

// depthOf counts the heads above a constituent. It gives up past their number.
func depthOf(constituents []Constituent, i int) (depth int) {
	for ; constituents[i].Head != 0 && depth <= len(constituents); depth++ {
		i = constituents[i].Head - 1
	}
	return depth
}

// validateRestrictions allows linking constraints up to a number of constituents.
func (p *Patterns) validateRestrictions(restrictions []Restriction, constituents int, problems *source.Problems) {
	checkFeature := func(n notation.Name) {
		if !slices.Contains(p.known, n.Text) {
			problems.Add(n.Pos, "no word or pattern has the feature %s%s", n.Text, prose.Suggest(n.Text, slices.Concat(p.known, keywords)))
		}
	}
	for _, r := range restrictions {
		switch {
		case r.Choices != nil:
			p.validateRestrictions(slices.Concat(r.Choices...), 0, problems)
		case slices.Contains(linkings, r.Text):
			if referenceOf(r, constituents).place < 0 {
				problems.Add(r.Pos, "%s names a constituent of its pattern or an argument of one, as in %[1]s(1.obj), and cannot stand beside or", r.Text)
			}
		case r.Text == agrees || r.Text == lifts:
			if len(r.Arguments) == 0 {
				problems.Add(r.Pos, "%s needs features, as in %[1]s(num)", r.Text)
			}
			for _, f := range r.Arguments {
				checkFeature(f)
			}
		case r.Text == isOpen || r.Text == isClosed:
		case r.Arguments == nil && r.Text != connective:
			problems.Add(r.Pos, "%s needs a value, as in %[1]s=value%s", r.Text, prose.Suggest(r.Text, keywords))
		default:
			checkFeature(r.Name)
		}
	}
}
