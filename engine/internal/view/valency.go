package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/valency"
	"edgewise/trace"
)

// dependencies reads the graph off a tree that has been replayed.
func (p *replay) dependencies(root *forest.Tree) (*trace.Dependencies, []trace.Binding) {
	g := valency.Graph{Grammar: p.g.Valency, Sentence: &p.summary.Sentence}
	var add func(t *forest.Tree)
	add = func(t *forest.Tree) {
		analysis, isPhrase := p.chart.Finding(t.Solution).(*valency.Analysis)
		if !isPhrase {
			// The entry as it is written, without what agreement has added.
			g.AddWord(p.heap, p.loadRule(t.Rule, 0), p.chart.Span(t.Daughter))
			return
		}
		joints := []int{p.chart.Span(t.Daughter).Start}
		for _, child := range t.Children {
			joints = append(joints, p.chart.Span(child.Daughter).End)
		}
		g.AddPhrase(analysis, joints)
		for _, child := range t.Children {
			add(child)
		}
	}
	add(root)
	return g.Finish()
}

// mostComparisons bounds the steps that say why one reading ranks above the next.
const mostComparisons = 10

// explainRanking ends the record with those steps.
func (r *Recording) explainRanking() {
	if r.g.Valency == nil || r.g.Valency.Ranking == 0 {
		return
	}
	above := r.forest.Reading(0)
	for i := 1; i <= mostComparisons && above.Tree != nil; i++ {
		below := r.forest.Reading(i)
		if below.Tree == nil {
			return
		}
		r.chart.Append(relation.Note{
			Kind: trace.Check, Rule: r.g.Valency.Ranking, Brief: fmt.Sprintf("reading %d above %d", i, i+1),
			Text: fmt.Sprintf("Reading %d ranks above reading %d%s.", i, i+1, r.whyAbove(above, below)),
		}, above.Daughter)
		above = below
	}
}

func (r *Recording) grounds(reading forest.Reading) (grounds []string, score int) {
	reading.Walk(func(t *forest.Tree) {
		if a, ok := r.chart.Finding(t.Solution).(*valency.Analysis); ok {
			for _, g := range a.Grounds() {
				grounds, score = append(grounds, g.String()), score+g.Points
			}
		}
	})
	return grounds, score
}

func (r *Recording) whyAbove(above, below forest.Reading) string {
	if len(r.Waivers(above)) < len(r.Waivers(below)) {
		return ", as it has fewer violations"
	}
	these, high := r.grounds(above)
	those, low := r.grounds(below)
	if high == low {
		return fmt.Sprintf(" only by the size of its tree and the order of the patterns: both score %d", high)
	}
	only := func(these, those []string) string {
		return cmp.Or(strings.Join(slices.DeleteFunc(slices.Clone(these), func(g string) bool { return slices.Contains(those, g) }), "; "), "nothing more")
	}
	return fmt.Sprintf(", by %d to %d. It scores for %s. The other scores for %s", high, low, only(these, those), only(those, these))
}
