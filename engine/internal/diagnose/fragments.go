package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// wrongStarts speaks of the phrases that cover the sentence and are no readings.
// One is likely to be meant if it is the start category but for its features, or
// if the grammar names no start and no rule has a use for the phrase.
func (in *inquiry) wrongStarts(all *view.Recording) {
	c, others := all.Chart(), 0
	for n := c.Steps(); n >= 1; n-- {
		s := c.Step(n)
		if s.Kind != trace.Result || !s.Failed() || c.Event(s) != nil {
			continue
		}
		start, id := in.g.Items[s.Item].Rule, s.Right.Edge()
		d := trace.Diagnosis{Kind: trace.StartCause, Step: in.twin(all, n), Sources: []trace.Location{in.source(start), in.source(all.Edge(id).Rule)}}
		category, wanted := all.Edge(id).Category, all.Rule(start).Category
		if clashes := all.Clashes(n); len(clashes) > 0 && !clashes[0].Category && category == strings.Split(wanted, "[")[0] {
			d.Message = fmt.Sprintf("%s covers the sentence, but is not the start category. %s", prose.Capital(all.Phrase(id)), in.tell(clashes[0], &d))
			in.add(agreementDoubt, d)
			continue
		}
		d.Message = fmt.Sprintf("The sentence is one %s, but %s is %s. With --start %s it parses.", category, all.TheRule(start), wanted, category)
		switch {
		case !c.Finishes(id):
		case in.g.StartIsImplied && !in.isDaughter(in.g.RuleOf(c.Edges[id].Item).Mother):
			d.Message += fmt.Sprintf(" To keep that, write %% start %s in the grammar.", category)
			in.add(certain, d)
		case others == 0 && (in.g.Namer == nil || slices.Contains(in.g.Categories(), category)):
			others++
			in.add(startDoubt, d)
		}
	}
}

// isDaughter reports whether a rule for another category wants a class.
func (in *inquiry) isDaughter(class grammar.Symbol) bool {
	return slices.ContainsFunc(in.g.Items, func(item grammar.Item) bool {
		return item.Next == class && item.Rule < in.g.Start && in.g.Rules[item.Rule].Mother != class
	})
}

// loose says of each edge whether it was first made with a rule that joins almost any words.
func loose(c *chart.Chart) []bool {
	is := make([]bool, len(c.Edges))
	filter := grammar.Find[FragmentFilter](c.Grammar)
	for id := 1; id < len(is) && filter != nil; id++ {
		d := c.FirstDerivation(trace.EdgeID(id))
		is[id] = is[d.Left] || is[d.Right.Edge()] || filter.JoinsAnything(c.Grammar.RuleOf(d.Item))
	}
	return is
}

// fragments returns the fewest complete edges, or else words, that cover a span.
// Of the edges over the same words it takes the latest, which is the highest. It
// passes over the loose ones.
func fragments(r *view.Recording, span trace.Span) []chart.Daughter {
	c := r.Chart()
	ending, isLoose := make([][]chart.Daughter, span.End+1), loose(c)
	for token, t := range c.Input.Tokens {
		if t.From >= span.Start && t.To <= span.End {
			ending[t.To] = append(ending[t.To], chart.TokenDaughter(token))
		}
	}
	for id := 1; id < len(c.Edges); id++ {
		if e := &c.Edges[id]; e.Complete() && !isLoose[id] && e.Start < e.End && int(e.End) <= span.End && len(c.Extent(chart.Daughter(id)).Holes) == 0 {
			ending[e.End] = append(ending[e.End], chart.Daughter(id))
		}
	}
	best := make([][]chart.Daughter, span.End+1)
	best[span.Start] = []chart.Daughter{}
	for end := span.Start + 1; end <= span.End; end++ {
		for _, d := range ending[end] {
			if before := best[c.Span(d).Start]; before != nil && (best[end] == nil || len(before) < len(best[end])) {
				best[end] = append(slices.Clip(before), d)
			}
		}
	}
	return best[span.End]
}

// nearest returns the incomplete edge that came furthest, and that no phrase of
// the class that it wants could go on. It prefers one that ends between fragments.
func nearest(r *view.Recording, joints []int) (best trace.EdgeID) {
	c, bestScore := r.Chart(), 0
	offered := map[[2]int]bool{}
	for i := range c.Edges[1:] {
		if e := &c.Edges[i+1]; e.Complete() {
			offered[[2]int{int(e.Start), int(c.Grammar.RuleOf(e.Item).Mother)}] = true
		}
	}
	for i := range c.Edges[1:] {
		e := &c.Edges[i+1]
		if e.Complete() || e.Start == e.End {
			continue
		}
		score := 4 * int(e.End-e.Start)
		if !offered[[2]int{int(e.End), int(c.Grammar.Items[e.Item].Next)}] {
			score += 2 * len(c.Input.Words)
		}
		if slices.Contains(joints, int(e.End)) {
			score += 4 * len(c.Input.Words)
		}
		if c.Grammar.RuleOf(e.Item).Mother == c.Grammar.Rules[c.Grammar.Start].Mother && e.Start == 0 {
			score++
		}
		if score > bestScore {
			best, bestScore = trace.EdgeID(i+1), score
		}
	}
	return best
}

// nearestTry returns the step at which two fragments failed to unify by the fewest
// clashes, or 0. It serves where a head takes its item with no edge in between.
func nearestTry(r *view.Recording, pieces []chart.Daughter) (best int) {
	fewest := math.MaxInt
	for n := 1; n <= r.Summary().Steps; n++ {
		s := r.Chart().Step(n)
		if s.Kind != trace.Unify || !s.Failed() || !slices.Contains(pieces, chart.Daughter(s.Left)) || !slices.Contains(pieces, s.Right) {
			continue
		}
		if count := len(r.ClashPaths(n)); count < fewest {
			best, fewest = n, count
		}
	}
	return best
}

func (in *inquiry) missingRule(all *view.Recording, span trace.Span) {
	c := all.Chart()
	var names []string
	var joints []int
	d := trace.Diagnosis{Kind: trace.MissingRuleCause}
	pieces := fragments(all, span)
	for _, piece := range pieces {
		name := "'" + c.Input.Sentence.Words(c.Span(piece)) + "'"
		if piece.Edge() != 0 {
			name, d.Sources = all.Edge(piece.Edge()).Category+" "+name, append(d.Sources, in.source(all.Edge(piece.Edge()).Rule))
		}
		names, joints = append(names, name), append(joints, c.Span(piece).End)
	}
	switch d.Message = fmt.Sprintf("No rule puts these together: %s.", strings.Join(names, " + ")); {
	case len(names) == 0:
		d.Message = "No rule lets the start category be empty."
	case len(names) == 1:
		d.Message = fmt.Sprintf("No rule makes %s of %s.", cmp.Or(in.question.Category, "the start category"), names[0])
	}
	if in.g.Schematic { // no rule is nearer than another: the categories say what is wanted
		d.Step = in.given.Summary().Steps
	} else if id := nearest(all, joints); id != 0 {
		e := all.Edge(id)
		d.Message += fmt.Sprintf(" The nearest is %s (%s), which has %s and still wants %s %s.",
			all.Label(id), all.Line(in.source(e.Rule)), all.Covered(id), all.WantedBy(id), all.Position(e.Span.End))
		d.Sources, d.Step = append([]trace.Location{in.source(e.Rule)}, d.Sources...), cmp.Or(in.twin(all, e.Added), in.given.Summary().Steps)
	} else if n := nearestTry(all, pieces); n != 0 {
		tried := all.Describe(n)
		d.Message += " The nearest try failed: " + tried.Text
		d.Sources, d.Step = append([]trace.Location{tried.Source}, d.Sources...), in.twin(all, n)
	}
	in.add(missingDoubt, d)
}
