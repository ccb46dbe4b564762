package ccg

import (
	"maps"
	"slices"
)

// devices are those that a lexicon uses. Signs get only the features
// that those need.
type devices struct {
	// flags has those of each primitive category.
	flags                                      map[string][]string
	terms, restrictions, neutral, anyArguments bool
}

func walk(c *Category, visit func(*Category)) {
	if visit(c); c.IsFunctor() {
		walk(c.Result, visit)
		walk(c.Argument, visit)
	}
}

func survey(syntax *Syntax) devices {
	in := devices{flags: map[string][]string{}}
	note := func(c *Category) {
		in.restrictions = in.restrictions || c.Restrictions != ""
		in.neutral = in.neutral || c.Text == neutral
		in.anyArguments = in.anyArguments || c.AnyArguments
		for _, flag := range c.Flags {
			if !slices.Contains(in.flags[c.Text], flag.Text) {
				in.flags[c.Text] = append(in.flags[c.Text], flag.Text)
			}
		}
	}
	for _, f := range syntax.Families {
		walk(f.Category, note)
	}
	for _, e := range syntax.Entries {
		in.terms = in.terms || e.Term != nil
		walk(e.Category, note)
	}
	return in
}

func (in devices) allFlags() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(in.flags))...))))
}
