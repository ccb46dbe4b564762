package mrs

import (
	"slices"
	"strings"
)

// This is what generation needs: the way back from an MRS into a grammar's structures.

// Variables lists each once, in the order in which SimpleMRS mentions them.
func (m *MRS) Variables() []*Variable { return m.variables() }

// Roles lists a relation's arguments, after its label.
func (r *Relation) Roles() []Argument {
	if r.Label == nil {
		return r.Arguments
	}
	return append([]Argument{{Role: labelRole, Variable: r.Label}}, r.Arguments...)
}

// Brief is a relation's name with its constant or its own variable, such as named(Kim).
func (r *Relation) Brief() string {
	for _, role := range []string{constantRole, intrinsicRole} {
		if i := slices.IndexFunc(r.Arguments, func(a Argument) bool { return a.Role == role }); i >= 0 {
			if v := r.Arguments[i].Variable; v != nil {
				return r.Name() + "(" + v.Name + ")"
			}
			return r.Name() + "(" + r.Arguments[i].Constant + ")"
		}
	}
	return r.Name()
}

// Contribution lists the relations and the handle constraints that an entry or a rule brings.
func Contribution[N comparable](s Structure[N], sign N, c *Config, isRule bool) (relations, handles []N) {
	at := c.entryRelations
	if isRule {
		at = c.ruleRelations
	}
	beside := slices.Clone(at)
	if i := slices.Index(at, c.relations[0]); i >= 0 {
		beside = beside[:i]
	}
	return listAt(s, sign, at), listAt(s, sign, append(beside, c.handles...))
}

// Lists names the features that gather a sign's relations and constraints.
func (c *Config) Lists() []string {
	return slices.Concat(c.relations[:1], c.handles[:1], c.individuals[:min(1, len(c.individuals))])
}

// A Choice is what a variable's structure must be like for its sort, or for some of its
// properties, to come out as they are: one of some alternatives.
type Choice struct {
	// Says is that sort, or those properties.
	Says string
	// Each alternative has a type, or "" for any, for each of the paths.
	Paths        [][]string
	Alternatives [][]string
}

// Choices runs the VPM backwards.
func (c *Config) Choices(v *Variable) []Choice {
	sort := Choice{Says: "the sort " + v.Sort(), Paths: [][]string{nil}}
	rules := customarySorts
	if c.VPM != nil && len(c.VPM.sorts) > 0 {
		rules = c.VPM.sorts
	}
	for _, rule := range rules {
		if from, ok := rule.backwards([]string{v.Sort()}); ok {
			sort.Alternatives = append(sort.Alternatives, from)
		}
	}
	var choices []Choice
	if sort.Alternatives != nil {
		choices = append(choices, sort)
	}
	if c.VPM == nil {
		for _, p := range v.Properties {
			choices = append(choices, Choice{p.Name + " " + p.Value, [][]string{splitPath(p.Name)}, [][]string{{strings.ToLower(p.Value)}}})
		}
		return choices
	}
	for _, s := range c.VPM.sections {
		if choice := s.backwards(v); choice.Says != "" {
			choices = append(choices, choice)
		}
	}
	return choices
}

// Knows reports whether a variable can have a property.
func (c *Config) Knows(property string) bool {
	return c.VPM == nil || slices.ContainsFunc(c.VPM.sections, func(s section) bool { return slices.Contains(s.properties, property) })
}

func (s section) backwards(v *Variable) (choice Choice) {
	values := make([]string, len(s.properties))
	for _, p := range v.Properties {
		if i := slices.Index(s.properties, p.Name); i >= 0 {
			values[i] = strings.ToLower(p.Value)
			choice.Says = strings.TrimSpace(choice.Says + " " + p.Name + " " + p.Value)
		}
	}
	for _, p := range s.paths {
		choice.Paths = append(choice.Paths, p)
	}
	for _, rule := range s.rules {
		if from, ok := rule.backwards(values); ok {
			choice.Alternatives = append(choice.Alternatives, from)
		}
	}
	return choice
}

// backwards returns the types from which a rule makes some values, of which "" is any.
func (m mapping) backwards(values []string) (types []string, ok bool) {
	types = slices.Clone(m.from)
	for i, to := range m.to {
		column := min(i, len(types)-1)
		switch {
		case to == anyValue && types[column] == anyValue:
			types[column] = values[i]
		case to != anyValue && values[i] != "" && values[i] != to:
			return nil, false
		}
	}
	for i, name := range types {
		if name == anyValue || name == noValue || strings.HasPrefix(name, "[") {
			types[i] = ""
		}
	}
	return types, true
}

// Skeleton returns an MRS without what one that is written by hand may leave out: the sorts
// and properties of variables, arguments that nothing else mentions, and individual
// constraints. It has a top, an index and handle constraints only if another has them.
func (m *MRS) Skeleton(like *MRS) *MRS {
	bare, mentions := map[*Variable]*Variable{nil: nil}, map[*Variable]int{}
	for _, v := range m.variables() {
		bare[v] = &Variable{Name: unknownSort}
	}
	skeleton := &MRS{}
	if like.Top != nil {
		skeleton.Top = bare[m.Top]
	}
	if like.Index != nil {
		skeleton.Index = bare[m.Index]
	}
	for _, c := range m.Handles {
		if len(like.Handles) > 0 && (c.Left != m.Top || like.Top != nil) {
			skeleton.Handles = append(skeleton.Handles, Constraint{bare[c.Left], c.Relation, bare[c.Right]})
			mentions[c.Left]++
		}
	}
	for _, r := range m.Relations {
		for _, a := range r.Roles() {
			mentions[a.Variable]++
		}
	}
	for _, r := range m.Relations {
		kept := Relation{Predicate: r.Predicate, Label: bare[r.Label]}
		for _, a := range r.Arguments {
			if a.Variable == nil || a.Role == intrinsicRole || mentions[a.Variable] > 1 {
				kept.Arguments = append(kept.Arguments, Argument{a.Role, bare[a.Variable], a.Constant})
			}
		}
		skeleton.Relations = append(skeleton.Relations, kept)
	}
	return skeleton
}
