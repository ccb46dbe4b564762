package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// DecorateReading reads the dependency graph off a tree.
func (g *Grammar) DecorateReading(p *view.Replay, root *forest.Tree, reading *trace.Reading) {
	if p.Chart().Generation != nil { // its words have no places in a sentence
		return
	}
	graph := Graph{Grammar: g, Sentence: p.Sentence()}
	var add func(t *forest.Tree)
	add = func(t *forest.Tree) {
		analysis, isPhrase := p.Chart().Finding(t.Solution).(*Analysis)
		if !isPhrase {
			// The entry as it is written, without what agreement has added.
			graph.AddWord(p.Heap, p.LoadRule(t.Rule, 0), p.Chart().Span(t.Daughter))
			return
		}
		joints := []int{p.Chart().Span(t.Daughter).Start}
		for _, child := range t.Children {
			joints = append(joints, p.Chart().Span(child.Daughter).End)
		}
		graph.AddPhrase(analysis, joints)
		for _, child := range t.Children {
			add(child)
		}
	}
	add(root)
	reading.Dependencies, reading.Bindings = graph.Finish()
	reading.Goal = g.goalOf(p.Chart().Grammar, reading.Dependencies)
	withTraces := newTracer(p, &graph, reading.Bindings).tree(root, reading.Tree)
	reading.Figures = []trace.Figure{reading.Dependencies}
	if sentences := reading.Dependencies.Sentences; g.typeFeature != "" && sentences != nil {
		reading.Figures = append(reading.Figures, sentenceFigure(sentences, p.Sentence()))
	}
	reading.Figures = append(reading.Figures, &trace.TreeFigure{Title: "tree", Root: withTraces})
	reading.Caption = view.Bracketed(withTraces)
}

// mostComparisons bounds the steps that say why one reading ranks above the next.
const mostComparisons = 10

// Conclude ends the record with those steps.
func (g *Grammar) Conclude(r *view.Recording) {
	if g.Ranking == 0 || r.Chart().Generation != nil {
		return
	}
	above := r.Forest().Reading(0)
	for i := 1; i <= mostComparisons && above.Tree != nil; i++ {
		below := r.Forest().Reading(i)
		if below.Tree == nil {
			return
		}
		r.Chart().Append(relation.Note{
			Kind: trace.Check, Rule: g.Ranking, Brief: fmt.Sprintf("reading %d above %d", i, i+1),
			Text: fmt.Sprintf("Reading %d ranks above reading %d%s.", i, i+1, whyAbove(r, above, below)),
		}, above.Daughter)
		above = below
	}
}

func groundsOf(r *view.Recording, reading forest.Reading) (grounds []string, score int) {
	reading.Walk(func(t *forest.Tree) {
		if a, ok := r.Chart().Finding(t.Solution).(*Analysis); ok {
			for _, g := range a.Grounds() {
				grounds, score = append(grounds, g.String()), score+g.Points
			}
		}
	})
	return grounds, score
}

func whyAbove(r *view.Recording, above, below forest.Reading) string {
	if len(r.Waivers(above)) < len(r.Waivers(below)) {
		return ", as it has fewer violations"
	}
	these, high := groundsOf(r, above)
	those, low := groundsOf(r, below)
	if high == low {
		return fmt.Sprintf(" only by the size of its tree and the order of the patterns: both score %d", high)
	}
	only := func(these, those []string) string {
		return cmp.Or(strings.Join(slices.DeleteFunc(slices.Clone(these), func(g string) bool { return slices.Contains(those, g) }), "; "), "nothing more")
	}
	return fmt.Sprintf(", by %d to %d. It scores for %s. The other scores for %s", high, low, only(these, those), only(those, these))
}

// Claims says what one use of a pattern makes of each word.
func (g *Grammar) Claims(r *view.Recording, d *chart.Derivation) (claims []view.Claim) {
	a, isPhrase := r.Chart().Finding(d.Instance).(*Analysis)
	if !isPhrase {
		return nil
	}
	name := func(n node) string {
		if n.slot != 0 {
			return fmt.Sprintf("the %s trace at %s", g.symbols.Text(n.function), r.WordAt(n.at))
		}
		if n.last != 0 {
			return fmt.Sprintf("the coordination from %s to %s", r.WordAt(n.at), r.WordAt(n.last))
		}
		return r.WordAt(n.at)
	}
	for _, arc := range a.arcs {
		claims = append(claims, view.Claim{Kind: view.AttachmentClaim, Text: fmt.Sprintf("%s is %s of %s", name(arc.from), arc.function, name(arc.to))})
	}
	for _, l := range a.links {
		claims = append(claims, view.Claim{Kind: view.BindingClaim, Text: fmt.Sprintf("%s takes %s", name(l.anaphor), name(l.antecedent))})
	}
	return claims
}
