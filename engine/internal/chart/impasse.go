package chart

import (
	"slices"
	"strings"

	"edgewise/trace"
)

// mostLacks bounds the parts that are named for lack of an entry.
const mostLacks = 6

// lacks says which parts no entry or rule can cover, or returns "".
func lacks(parts []Part) string {
	var said []string
	for _, part := range parts {
		if part.Lack != "" && !slices.Contains(said, part.Lack) && len(said) < mostLacks {
			said = append(said, part.Lack)
		}
	}
	return strings.Join(said, " ")
}

// Names lists those of some parts.
func (c *Chart) Names(parts Cover) (names []string) {
	for part := range parts.All {
		names = append(names, c.Generation.Parts[part].Name)
	}
	return names
}

// An Impasse is how far a generation got that has no form.
type Impasse struct {
	// Fragments are the largest phrases that have no part in common, and Uncovered the
	// parts that no phrase at all has.
	Fragments []trace.EdgeID
	Uncovered Cover
	// Steps are those that failed where they would have made a reading, or a phrase with
	// parts that no other has together. Those with the most parts are first.
	Steps []int
}

// FindImpasse is for a chart that CoversParts.
func (c *Chart) FindImpasse() Impasse {
	var phrases []trace.EdgeID
	for id := trace.EdgeID(len(c.Edges) - 1); id > 0; id-- {
		if c.Edges[id].Complete() {
			phrases = append(phrases, id)
		}
	}
	slices.SortStableFunc(phrases, func(a, b trace.EdgeID) int { return c.Cover(b).Len() - c.Cover(a).Len() })
	var impasse Impasse
	var largest []Cover
	var taken Cover
	t := c.Generation.covers
	impasse.Uncovered = t.whole
	for _, id := range phrases {
		cover := c.Cover(id)
		if !t.isWithinAny(cover, largest) {
			largest = append(largest, cover)
		}
		if joined, disjoint := t.join(taken, cover); disjoint && joined != taken {
			taken, impasse.Fragments = joined, append(impasse.Fragments, id)
		}
		for part := range cover.All {
			impasse.Uncovered = impasse.Uncovered.Without(t.alike[part])
		}
	}
	impasse.Steps = c.stepsBeyond(largest)
	return impasse
}

func (t *coverTable) isWithinAny(cover Cover, others []Cover) bool {
	return slices.ContainsFunc(others, func(other Cover) bool { return t.includes(other, cover) })
}

func (c *Chart) stepsBeyond(largest []Cover) (steps []int) {
	t, sizes, isBeyond := c.Generation.covers, map[int]int{}, map[Cover]bool{}
	for n := 1; n <= c.Steps(); n++ {
		s := c.Step(n)
		completes := s.Kind != trace.Unify || c.Grammar.Items[s.Item+1].Next == 0
		if !s.Failed() || !completes {
			continue
		}
		cover, _ := t.join(c.Cover(s.Left), c.Cover(s.Right.Edge()))
		if _, known := isBeyond[cover]; !known {
			isBeyond[cover] = !t.isWithinAny(cover, largest)
		}
		if isBeyond[cover] || s.Kind == trace.Result {
			steps, sizes[n] = append(steps, n), cover.Len()
		}
	}
	slices.SortStableFunc(steps, func(a, b int) int { return sizes[b] - sizes[a] })
	return steps
}
