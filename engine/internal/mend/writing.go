package mend

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/notation"
	"edgewise/trace"
)

// A sharing says which daughters of a new rule share a feature with the mother.
type sharing uint8

const (
	withAll sharing = iota
	withHead
	withOther // the last that has it, in the order of Heads
	withNone
)

// A ruleText is a new rule in the common notation, as its features are added.
type ruleText struct {
	Draft
	// values has that of each daughter, or nil for a word.
	values []*trace.Value
	// members has the features of the mother, and then of each daughter.
	members [][]string
	slashes []string
	used    []string
}

// writeRule returns some ways to write a rule. A mother shares with its daughters the features
// that others of its name have. A daughter keeps the values that other rules ask of its name.
func (r *ruleSearch) writeRule(d Draft, need *Need) (texts []string) {
	passed, asked := r.habitsOf(need), r.demands()
	for _, strict := range []bool{true, false} {
		for how := withAll; how <= withNone; how++ {
			t := r.newRuleText(d)
			if how != withNone {
				t.share(passed, how)
			}
			if strict {
				t.demand(asked)
			}
			if text := t.String() + r.probability(); !slices.Contains(texts, text) && (how != withNone || !strict) {
				texts = append(texts, text)
			}
		}
	}
	return texts
}

// probability is one that leaves the sum near enough to 1, if the grammar has any.
func (s *Scene) probability() string {
	if s.Grammar.Probabilistic {
		return " [0.001]"
	}
	return ""
}

func (r *ruleSearch) newRuleText(d Draft) *ruleText {
	t := &ruleText{Draft: d, members: make([][]string, len(d.Daughters)+1), slashes: make([]string, len(d.Daughters)+1)}
	for _, daughter := range d.Daughters {
		var value *trace.Value
		if daughter.Edge != 0 {
			value = r.Parse.Tree(daughter.Edge, 0).Value
		}
		t.values = append(t.values, value)
		if value != nil && value.Get(trace.Slash) != nil {
			t.slashes[0], t.slashes[len(t.values)] = "/?gap", "/?gap"
		}
	}
	return t
}

// habitsOf lists the features that rules write on a category, whether they make it or want it.
func (r *ruleSearch) habitsOf(need *Need) (features []string) {
	for id := trace.RuleID(1); int(id) < len(r.g.Rules) && !r.g.Plain; id++ {
		for _, root := range r.g.Syntax(id).Roots() {
			for _, part := range root.Parts {
				if root.Text == need.Name && part.Feature != notation.SlashFeature && !slices.Contains(features, part.Feature) {
					features = append(features, part.Feature)
				}
			}
		}
	}
	return features
}

// demands lists, for each category, the features to which some rule gives an atom when it wants one.
func (r *ruleSearch) demands() map[string][]string {
	asked := map[string][]string{}
	for id := trace.RuleID(1); id < r.g.Start && !r.g.Plain; id++ {
		for _, daughter := range r.g.Syntax(id).Daughters {
			for _, part := range daughter.Parts {
				isAtom := slices.Contains([]notation.Kind{notation.Symbol, notation.Number, notation.True, notation.False}, part.Kind)
				if isAtom && !slices.Contains(asked[daughter.Text], part.Feature) {
					asked[daughter.Text] = append(asked[daughter.Text], part.Feature)
				}
			}
		}
	}
	return asked
}

// carriers lists the daughters that have a feature, the likeliest head first.
func (t *ruleText) carriers(feature string) []int {
	return slices.DeleteFunc(t.Heads(), func(i int) bool { return t.values[i] == nil || t.values[i].Get(feature) == nil })
}

func (t *ruleText) variable(name string) string {
	letters := []rune(strings.ToLower(name))
	variable := "?" + string(letters[:1])
	for n := 2; slices.Contains(t.used, variable); n++ {
		variable = "?" + string(letters[:1]) + strconv.Itoa(n)
	}
	t.used = append(t.used, variable)
	return variable
}

func (t *ruleText) give(root int, feature, value string) {
	t.members[root] = append(t.members[root], Valued(feature, value))
}

// Valued writes a feature with an atom or a variable.
func Valued(feature, value string) string {
	if value == trace.True || value == trace.False {
		return value + feature
	}
	return feature + "=" + value
}

func (t *ruleText) share(passed []string, how sharing) {
	features := slices.Clone(passed)
	for _, v := range t.values {
		for i := 0; v != nil && how == withAll && i < len(v.Parts); i++ {
			if name := v.Parts[i].Name; !slices.Contains(features, name) && len(t.carriers(name)) > 1 {
				features = append(features, name)
			}
		}
	}
	for _, feature := range features {
		carriers := t.carriers(feature)
		if len(carriers) == 0 || feature == trace.Slash || feature == notation.LemmaFeature {
			continue
		}
		if t.compose(feature, carriers) {
			continue
		}
		switch how {
		case withHead:
			carriers = carriers[:1]
		case withOther:
			carriers = carriers[len(carriers)-1:]
		}
		variable := t.variable(feature)
		if slices.Contains(passed, feature) {
			t.give(0, feature, variable)
		}
		for _, i := range carriers {
			t.give(i+1, feature, variable)
		}
	}
}

// compose gives the mother a meaning made of its daughters', and reports whether the feature is one.
// Of two terms, the function is the one that takes a function.
func (t *ruleText) compose(feature string, carriers []int) bool {
	value := func(i int) *trace.Value { return t.values[i].Get(feature) }
	isTerm := slices.ContainsFunc(carriers, func(i int) bool { return value(i).Kind == trace.Logic })
	if len(carriers) < 2 || !isTerm && !strings.EqualFold(feature, "sem") {
		return false
	}
	slices.Sort(carriers)
	if isTerm {
		slices.SortStableFunc(carriers, func(a, b int) int { return orderOf(value(b).Text) - orderOf(value(a).Text) })
	}
	var variables []string
	for _, i := range carriers {
		variables = append(variables, t.variable(t.Daughters[i].Name))
		t.give(i+1, feature, variables[len(variables)-1])
	}
	if isTerm {
		t.give(0, feature, "<"+variables[0]+"("+strings.Join(variables[1:], ",")+")>")
	} else {
		t.give(0, feature, "("+strings.Join(variables, " + ")+")")
	}
	return true
}

// orderOf is 0 for a term that is no function, 1 for one of individuals, and more for one of
// functions, the more arguments it takes.
func orderOf(term string) int {
	binder, _, _ := strings.Cut(term, ".")
	switch {
	case !strings.HasPrefix(binder, `\`):
		return 0
	case strings.ToLower(binder[:min(2, len(binder))]) == binder[:min(2, len(binder))]:
		return 1
	}
	return 1 + len(strings.Fields(binder))
}

func (t *ruleText) demand(asked map[string][]string) {
	for i, value := range t.values {
		for _, feature := range asked[t.Daughters[i].Name] {
			isShared := slices.ContainsFunc(t.members[i+1], func(member string) bool { return strings.HasPrefix(member, feature+"=") })
			if atom := value.Get(feature); atom != nil && atom.Kind == trace.Atom && !isShared {
				t.give(i+1, feature, atom.Text)
			}
		}
	}
}

func (t *ruleText) String() string {
	category := func(root int, name string) string {
		if len(t.members[root]) > 0 {
			name += "[" + strings.Join(t.members[root], ", ") + "]"
		}
		return name + t.slashes[root]
	}
	text := category(0, t.Mother) + " ->"
	for i, d := range t.Daughters {
		text += " " + category(i+1, d.Name)
	}
	return text
}

// daughterTexts returns some ways to write a phrase as a daughter of a statement: bare; with
// the values that other rules ask of its name; with the statement's variables for its features.
func (r *ruleSearch) daughterTexts(p piece, within edit.Cursor) []string {
	name := r.nameOf(p)
	if r.g.Plain || p.symbol.IsWord() || r.writer != nil || !r.isCommon() {
		return []string{name}
	}
	t := r.newRuleText(Draft{Daughters: []Daughter{{name, p.Edge()}}})
	t.demand(r.demands())
	var lonely, shared []string
	for c := range within.Cursors {
		if c.Token().Kind != edit.Variable || c.Feature() == "" || t.values[0].Get(c.Feature()) == nil {
			continue
		}
		shared = append(shared, Valued(c.Feature(), c.Text()))
		if len(c.Twins()) == 1 {
			lonely = append(lonely, Valued(c.Feature(), c.Text()))
		}
	}
	texts := []string{name}
	for _, members := range [][]string{t.members[1], lonely, slices.Concat(lonely, t.members[1]), Distinct(shared)} {
		if len(members) > 0 {
			texts = append(texts, name+"["+strings.Join(members, ", ")+"]")
		}
	}
	return Distinct(texts)
}
