package valency

import (
	"cmp"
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
			case isTrace && !isCopy && hasFullDependent(p, i):
				l.problems.Add(category.Pos, "only a trace that is a copy can have dependents other than a connective")
			case !isTrace && c.Head == 0 && !c.Optional:
				overtHeads++
			}
		}
		l.validateFiller(c)
		if depthOf(p.Constituents, i) > len(p.Constituents) {
			l.problems.Add(cmp.Or(slices.Concat(c.Categories, c.Functions)...).Pos, "the heads of this pattern go in a circle")
		}
		l.validateRestrictions(c.Restrictions, len(p.Constituents), l.problems)
	}
	if overtHeads == 0 {
		l.problems.Add(p.Pos, "a pattern needs a head, marked 0, that is neither optional nor a trace")
	}
}

// hasFullDependent reports whether a constituent has one that is no connective.
func hasFullDependent(p *Pattern, place int) bool {
	return slices.ContainsFunc(p.Constituents, func(d Constituent) bool { return d.Head == place+1 && d.Functions[0].Text != connective })
}

func (l *lowering) validateFiller(c Constituent) {
	for _, category := range c.Categories {
		if _, isTrace := l.traces[category.Text]; c.isFiller() && (isTrace || c.Head == 0) {
			l.problems.Add(category.Pos, "what fills a gap has words, and depends on the constituent that has the gap")
		}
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
			choices := slices.Concat(r.Choices...)
			p.validateRestrictions(choices, 0, problems)
			if i := slices.IndexFunc(choices, p.testsArguments); i >= 0 {
				problems.Add(choices[i].Pos, "%s cannot stand beside or", choices[i].Text)
			}
		case saysFills(r):
			if constituents == 0 {
				problems.Add(r.Pos, "fills is said of a constituent of a pattern, and cannot stand beside or")
			}
		case p.frontsConnective(r):
			if len(r.Arguments) != 1 {
				problems.Add(r.Pos, "fronted needs one connective, as in fronted(by)")
			}
		case p.testsArguments(r):
			p.validateFunctions(r, problems)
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
			problems.Add(r.Pos, "%s needs a value, as in %[1]s=value%s", r.Text, prose.Suggest(r.Text, append([]string{fills}, keywords...)))
		default:
			checkFeature(r.Name)
		}
	}
}

// validateFunctions checks what has or lacks names.
func (p *Patterns) validateFunctions(r Restriction, problems *source.Problems) {
	if len(r.Arguments) == 0 {
		problems.Add(r.Pos, "%s needs a function, as in %[1]s(obj)", r.Text)
	}
	var functions []string
	for _, pattern := range p.patterns {
		for _, c := range pattern.Constituents {
			functions = append(functions, texts(c.Functions)...)
		}
	}
	for _, f := range r.Arguments {
		if !slices.Contains(functions, f.Text) {
			problems.Add(f.Pos, "no pattern has the function %s%s", f.Text, prose.Suggest(f.Text, functions))
		}
	}
}

// validateStatements checks the names in sentence, referents, resolve and weight.
func (l *lowering) validateStatements() {
	var phrases, named []string
	for _, p := range l.patterns {
		phrases, named = append(phrases, p.Mother.Text), append(named, p.Text)
	}
	among := func(n notation.Name, known []string, complaint string) bool {
		found := slices.Contains(known, n.Text)
		if !found && n.Text != "" {
			l.problems.Add(n.Pos, "%s %s%s", complaint, n.Text, prose.Suggest(n.Text, known))
		}
		return found
	}
	phraseWith := func(category, feature notation.Name) {
		if among(category, phrases, "no pattern makes the category") {
			among(feature, l.features[category.Text], "no "+category.Text+" has the feature")
		}
	}
	phraseWith(l.own.Sentence, l.own.SentenceType)
	for _, r := range l.own.Resolutions {
		phraseWith(r.Category, r.Feature)
	}
	for _, category := range l.own.Referents {
		among(category, slices.Sorted(maps.Keys(l.lemmas)), "referents are words, and no word has the category")
	}
	for _, w := range l.own.Weights {
		if len(w.Words) == 1 {
			among(w.Words[0], named, "a weight on one name is that of a pattern, and no pattern is named")
		}
	}
}

// setFlags sets the flag of each name, and reports a name that has none.
func setFlags(names []notation.Name, flags map[string]*bool, problems *source.Problems) {
	for _, name := range names {
		if flag := flags[name.Text]; flag != nil {
			*flag = true
		} else {
			problems.Add(name.Pos, "expected %s", prose.List(slices.Sorted(maps.Keys(flags)), "or"))
		}
	}
}
