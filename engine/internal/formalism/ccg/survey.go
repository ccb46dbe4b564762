package ccg

import (
	"maps"
	"slices"
)

// devices are those that a lexicon uses. Signs get only the features
// that those need.
type devices struct {
	// flags and features have those of each primitive category.
	flags, features                            map[string][]string
	terms, restrictions, neutral, anyArguments bool
}

func walk(c *Category, visit func(*Category)) {
	if visit(c); c.IsFunctor() {
		walk(c.Result, visit)
		walk(c.Argument, visit)
	}
}

func survey(syntax *Syntax) devices {
	in := devices{flags: map[string][]string{}, features: map[string][]string{}}
	var all []*Category
	for _, f := range syntax.Families {
		all = append(all, f.Category)
	}
	for _, e := range syntax.Entries {
		in.terms = in.terms || e.Term != nil
		all = append(all, e.Category)
	}
	var sharing [][]string
	for _, whole := range all {
		walk(whole, in.note)
		sharing = append(sharing, sharers(whole)...)
	}
	// Categories that share their flags must have the same. Each round takes them one further.
	for range syntax.Primitives {
		for _, group := range sharing {
			for _, from := range group {
				for _, to := range group {
					include(in.flags, to, in.flags[from]...)
					include(in.features, to, in.features[from]...)
				}
			}
		}
	}
	return in
}

func (in *devices) note(c *Category) {
	in.restrictions = in.restrictions || c.Restrictions != ""
	in.neutral = in.neutral || c.Text == neutral
	in.anyArguments = in.anyArguments || c.AnyArguments
	for _, flag := range c.Flags {
		include(in.flags, c.Text, flag.Text)
	}
	for _, feature := range c.Features {
		include(in.features, c.Text, feature.Feature)
	}
}

func include(table map[string][]string, primitive string, names ...string) {
	for _, name := range names {
		if !slices.Contains(table[primitive], name) {
			table[primitive] = append(table[primitive], name)
		}
	}
}

// sharers lists, for each variable such as the ?f of NP[?f]/N[?f], the primitives that have it.
func sharers(whole *Category) (groups [][]string) {
	byVariable := map[string][]string{}
	walk(whole, func(c *Category) {
		if c.Bundle.Text != "" {
			include(byVariable, c.Bundle.Text, c.Text)
		}
	})
	for _, variable := range slices.Sorted(maps.Keys(byVariable)) {
		groups = append(groups, byVariable[variable])
	}
	return groups
}

func (in devices) allFlags() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(in.flags))...))))
}
