package valency

import (
	"fmt"
	"slices"
	"strconv"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A writer makes the rule of one shape.
type writer struct {
	*lowering
	shape
	// said has all that is said of the features of each constituent.
	said [][]notation.Value
}

// variable returns the one for a constituent's feature.
func (w *writer) variable(at source.Pos, place int, feature string) notation.Value {
	v := notation.NewVariable(at, fmt.Sprintf("?%s %d", feature, place)).As(feature)
	w.say(place, v)
	return v
}

func (w *writer) say(place int, v notation.Value) {
	said := w.said[place]
	if i := slices.IndexFunc(said, func(old notation.Value) bool { return old.Feature == v.Feature }); i >= 0 {
		said[i] = said[i].And(v).As(v.Feature)
	} else {
		w.said[place] = append(said, v)
	}
}

func oneOf(at source.Pos, names []notation.Name) notation.Value {
	all := notation.Value{Kind: notation.OneOf, Pos: at}
	for _, name := range names {
		v := notation.NewSymbol(at, name.Text)
		if name.Text == trace.True || name.Text == trace.False {
			v = notation.NewTruth(at, name.Text == trace.True)
		} else if n, err := strconv.Atoi(name.Text); err == nil {
			v.Kind, v.Text = notation.Number, strconv.Itoa(n)
		}
		all.Parts = append(all.Parts, v)
	}
	if len(names) == 1 {
		return all.Parts[0]
	}
	return all
}

// restrict writes what unification can check of a constituent's restrictions.
func (w *writer) restrict(place int) {
	c := &w.columns[place]
	if !c.says(connective) && c.trace != intermediate {
		w.say(place, notation.NewSymbol(c.category.Pos, none).As(connective))
	}
	for _, r := range c.Restrictions {
		switch {
		case r.Text == agrees:
			for _, f := range r.Arguments {
				w.say(place, w.variable(f.Pos, w.governor(place), f.Text))
			}
		case r.Choices != nil || slices.Contains(keywords, r.Text) || saysFills(r) || w.testsArguments(r) || w.frontsConnective(r) || slices.Contains(texts(r.Arguments), anything):
		case r.Arguments == nil:
			w.say(place, oneOf(r.Pos, w.connectives).As(r.Text))
		default:
			w.say(place, oneOf(r.Pos, r.Arguments).As(r.Text))
		}
	}
}

func gives(parts []notation.Value, feature string) bool {
	return slices.ContainsFunc(parts, func(v notation.Value) bool { return v.Feature == feature })
}

// mother has the features of the first head, but for those that the pattern gives or
// resolves.
func (w *writer) mother() notation.Value {
	var parts []notation.Value
	head, heads := w.firstHead(), 0
	for i, c := range w.columns {
		if c.Head == 0 {
			heads++
		}
		for _, f := range lifted(c.Restrictions) {
			parts = append(parts, w.variable(w.Pos, i, f))
		}
		if c.Head == head+1 && c.Functions[0].Text == connective {
			parts = append(parts, w.variable(w.Pos, i, lemma).As(connective))
		}
	}
	parts = notation.Overridden(parts, []notation.Value{notation.NewTruth(w.Pos, heads > 1).As(joined)}, w.Mother.Parts)
	for _, f := range w.features[w.columns[head].category.Text] {
		isResolved := slices.ContainsFunc(w.resolutions, func(r Resolution) bool { return r.Feature.Text == f })
		if !isResolved && !gives(parts, f) {
			parts = append(parts, w.variable(w.Pos, head, f))
		}
	}
	return notation.NewMatrix(w.Mother.Pos, w.Mother.Text, parts...)
}

// rule has a daughter for each constituent that has words. Its goal gets the
// number of the shape, that of the solution, the mother and all constituents.
func (l *lowering) rule(s shape) notation.Rule {
	w := writer{l, s, make([][]notation.Value, len(s.columns))}
	for i := range s.columns {
		if !s.columns[i].absent() {
			w.restrict(i)
		}
	}
	mother := notation.NewVariable(s.Pos, "? mother")
	rule := notation.Rule{Pos: s.Pos, Name: s.Text, Mother: new(mother.And(w.mother())), Probability: -1}
	constituents := notation.Value{Kind: notation.Tuple, Pos: s.Pos}
	for i, c := range s.columns {
		v := notation.NewMatrix(c.category.Pos, "", w.said[i]...)
		if !c.absent() && c.trace == "" {
			v.Text = c.category.Text
			daughter := notation.NewVariable(v.Pos, "? daughter "+strconv.Itoa(i))
			rule.Daughters, v = append(rule.Daughters, daughter.And(v)), daughter
		}
		constituents.Parts = append(constituents.Parts, v)
	}
	number := notation.Value{Kind: notation.Number, Pos: s.Pos, Text: strconv.Itoa(len(l.shapes))}
	rule.Goals = []notation.Goal{{
		Name: notation.Name{Pos: s.Pos, Text: Goal}, Written: "the pattern",
		Arguments: []notation.Value{number, notation.NewVariable(s.Pos, "? solution"), mother, constituents},
	}}
	return rule
}
