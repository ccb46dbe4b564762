package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Fact is one thing that may tell an edge from another that has the same label.
type Fact struct {
	// About is the same for the facts that can be set against each other.
	About string
	// Text says it, and Lacking that an edge has no such fact. The latter may be empty.
	Text, Lacking string
	// lastResort is true if it says little of the grammar.
	lastResort bool
}

// A FactTeller is a grammar.Part that says in its own terms what its encoded features do.
type FactTeller interface {
	EdgeFacts(r *Recording, id trace.EdgeID) []Fact
}

// mostRivals bounds the edges that are compared to label one.
const mostRivals = 300

// Label implements trace.Recording. Where edges over the same words would have the same
// label, each gains the least that tells it from the others.
func (r *Recording) Label(id trace.EdgeID) string {
	if _, known := r.labels[id]; !known {
		r.labelWithRivals(id)
	}
	return r.labels[id]
}

func (r *Recording) labelWithRivals(id trace.EdgeID) {
	rivals := r.rivals(id)
	if len(rivals) > mostRivals {
		r.labels[id] = withFacts(r.plainLabel(id), []string{r.ruleLine(r.g.Items[r.chart.Edges[id].Item].Rule), r.madeFrom(id)})
		return
	}
	alike := map[string][]trace.EdgeID{}
	for _, rival := range rivals {
		label := r.plainLabel(rival)
		alike[label] = append(alike[label], rival)
	}
	for label, edges := range alike {
		facts := make([][]Fact, len(edges))
		for i := 0; i < len(edges) && len(edges) > 1; i++ {
			facts[i] = r.factsOf(edges[i])
		}
		for i, told := range tellApart(facts) {
			r.labels[edges[i]] = withFacts(label, told)
		}
	}
}

func withFacts(label string, facts []string) string {
	if len(facts) == 0 {
		return label
	}
	return label + " {" + strings.Join(facts, ", ") + "}"
}

// rivals lists the edges over the same words whose rules look alike, the edge included.
func (r *Recording) rivals(id trace.EdgeID) (rivals []trace.EdgeID) {
	edges := r.chart.Edges
	if r.byStart == nil {
		r.byStart = make([][]trace.EdgeID, len(r.summary.Sentence.Positions))
		for other := trace.EdgeID(1); int(other) < len(edges); other++ {
			r.byStart[edges[other].Start] = append(r.byStart[edges[other].Start], other)
		}
	}
	for _, other := range r.byStart[edges[id].Start] {
		if edges[other].End == edges[id].End && r.looksLike(edges[id].Item, edges[other].Item) {
			rivals = append(rivals, other)
		}
	}
	return rivals
}

func (r *Recording) looksLike(a, b grammar.ItemID) bool {
	x, y := r.g.RuleOf(a), r.g.RuleOf(b)
	switch {
	case x.Mother != y.Mother:
		return false
	case r.g.Unordered && a == x.Last() && b == y.Last(): // these go by their words
		return true
	}
	return r.g.Items[a].Dot == r.g.Items[b].Dot &&
		slices.EqualFunc(r.g.Daughters(x), r.g.Daughters(y), func(p, q grammar.Item) bool { return p.Next == q.Next })
}

// tellApart returns what to say of each of some things, given the facts of each. It asks
// the question that divides them best, and goes on so within each group.
func tellApart(facts [][]Fact) [][]string {
	told := make([][]string, len(facts))
	var divide func(group []int)
	divide = func(group []int) {
		if len(group) < 2 {
			return
		}
		answers := bestQuestion(facts, group)
		smaller := map[string][]int{}
		for n, i := range group {
			answer := fmt.Sprintf("variant %d", n+1)
			if answers != nil {
				answer = answers[n]
			}
			if answer != "" {
				told[i] = append(told[i], answer)
			}
			smaller[answer] = append(smaller[answer], i)
		}
		for _, next := range smaller {
			divide(next)
		}
	}
	all := make([]int, len(facts))
	for i := range all {
		all[i] = i
	}
	divide(all)
	return told
}

// bestQuestion returns the answer of each member of a group, or nil if no fact divides it.
// Among questions that divide it equally well, the first is taken.
func bestQuestion(facts [][]Fact, group []int) (best []string) {
	usual := len(facts[group[0]])
	questions, answers := make([]Fact, 0, usual), make(map[string][]string, usual)
	for n, i := range group {
		for _, f := range facts[i] {
			given := answers[f.About]
			if given == nil {
				given = slices.Repeat([]string{f.Lacking}, len(group))
				answers[f.About], questions = given, append(questions, f)
			}
			given[n] = f.Text
		}
	}
	most := 1
	for _, lastResort := range []bool{false, true} {
		for _, q := range questions {
			if q.lastResort != lastResort || most == len(group) {
				continue
			}
			if kinds := countKinds(answers[q.About]); kinds > most {
				best, most = answers[q.About], kinds
			}
		}
		if best != nil {
			break
		}
	}
	return best
}

func countKinds(answers []string) (kinds int) {
	for i, answer := range answers {
		if slices.Index(answers, answer) == i {
			kinds++
		}
	}
	return kinds
}
