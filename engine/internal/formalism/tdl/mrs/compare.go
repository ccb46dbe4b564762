package mrs

import (
	"fmt"
	"slices"

	"edgewise/internal/prose"
)

// Unmatched pairs each MRS of one bag with an isomorphic one of another, and returns
// what is left of the two.
func Unmatched(old, now []*MRS) (lost, gained []*MRS) {
	keys := fingerprints(slices.Concat(old, now))
	waiting := map[string][]*MRS{}
	for i, m := range old {
		waiting[keys[i]] = append(waiting[keys[i]], m)
	}
	matched := map[*MRS]bool{}
	for i, m := range now {
		candidates := waiting[keys[len(old)+i]]
		at := slices.IndexFunc(candidates, func(other *MRS) bool { return !matched[other] && Isomorphic(other, m) })
		if at < 0 {
			gained = append(gained, m)
		} else {
			matched[candidates[at]] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(old), func(m *MRS) bool { return matched[m] }), gained
}

// fingerprints are equal for MRSs that are isomorphic, and seldom for others.
func fingerprints(all []*MRS) []string {
	if len(all) == 0 {
		return nil
	}
	var g graph
	starts := []int{0}
	for _, m := range all {
		g.add(m)
		starts = append(starts, len(g.colours))
	}
	colours := g.refine(g.colours, g.vertices())
	keys := make([]string, len(all))
	for i := range all {
		keys[i] = fmt.Sprint(slices.Sorted(slices.Values(colours[starts[i]:starts[i+1]])))
	}
	return keys
}

// Nearest gives the place of the candidate that differs from an MRS in the fewest facts.
func Nearest(m *MRS, candidates []*MRS) int {
	facts := m.Facts()
	distances := make([]int, len(candidates))
	for i, candidate := range candidates {
		others := candidate.Facts()
		distances[i] = len(surplus(facts, others)) + len(surplus(others, facts))
	}
	return slices.Index(distances, slices.Min(distances))
}

// surplus lists the facts that the others lack, wherever in the sentence they stand.
func surplus(facts, others []Fact) []Fact {
	counts := map[string]int{}
	for _, f := range others {
		counts[f.Text]++
	}
	var extra []Fact
	for _, f := range facts {
		counts[f.Text]--
		if counts[f.Text] < 0 {
			extra = append(extra, f)
		}
	}
	return extra
}

// maxDifferences is how many facts Difference names on each side.
const maxDifferences = 4

// Difference says in a clause how an MRS differs from an older one, by the coarsest
// kind of fact that shows it. It is empty if the two are isomorphic.
func Difference(old, now *MRS) string {
	if Isomorphic(old, now) {
		return ""
	}
	oldFacts, newFacts := old.Facts(), now.Facts()
	for kind := PredicateFact; kind <= ScopeFact; kind++ {
		lost := listFacts(surplus(oldFacts, newFacts), kind)
		gained := listFacts(surplus(newFacts, oldFacts), kind)
		switch {
		case lost != "" && gained != "":
			return "it has " + gained + " in place of " + lost
		case lost != "":
			return "it lacks " + lost
		case gained != "":
			return "it also has " + gained
		}
	}
	if len(old.Handles) != len(now.Handles) {
		return fmt.Sprintf("it has %s in place of %d", prose.Count(len(now.Handles), "handle constraint"), len(old.Handles))
	}
	return "it has the same relations, but their variables differ in sort or in how they are shared"
}

func listFacts(facts []Fact, kind FactKind) string {
	var texts []string
	for _, f := range facts {
		if f.Kind == kind {
			texts = append(texts, "'"+f.Text+"'")
		}
	}
	if len(texts) > maxDifferences {
		texts = append(texts[:maxDifferences], "more")
	}
	return prose.List(texts, "and")
}
