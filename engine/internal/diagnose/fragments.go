package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// wrongStarts speaks of the phrases that cover the sentence and are no readings.
// One is likely to be meant if it is the start category but for its features, or
// if the grammar names no start and no rule has a use for the phrase.
func (in *inquiry) wrongStarts(all *view.Recording) {
	if in.g.IsReady() {
		in.refusedResult()
		return
	}
	c, others := all.Chart(), 0
	for n := c.Steps(); n >= 1; n-- {
		s := c.Step(n)
		if s.Kind != trace.Result || !s.Failed() || c.Event(s) != nil {
			continue
		}
		start, id := in.g.Items[s.Item].Rule, s.Right.Edge()
		d := trace.Diagnosis{Kind: trace.StartCause, Step: in.twin(all, n), Sources: []trace.Location{in.source(start), in.source(all.Edge(id).Rule)}}
		category, wanted := all.Edge(id).Category, all.Rule(start).Category
		if clashes := all.Clashes(n); len(clashes) > 0 && !clashes[0].Category && (in.g.Namer == nil || category == strings.Split(wanted, "[")[0]) {
			d.Message = fmt.Sprintf("%s covers the sentence, but is not the start category. %s", prose.Capital(all.Phrase(id)), in.tell(clashes[0], &d))
			f := &mend.Fault{Parse: all, Step: all.Step(n), Clashes: clashes, Doubt: agreementDoubt}
			in.add(agreementDoubt, d).faults = []*mend.Fault{f}
			if in.g.StartIsImplied { // with all the features of the first rule's mother
				f.Doubt = mend.Likely
				in.scene.Start(category, f, mend.Sure)
			}
			continue
		}
		d.Message = fmt.Sprintf("The sentence is one %s, but %s is %s. With --start %s it parses.", category, all.TheRule(start), wanted, category)
		switch {
		case !c.Finishes(id):
		case in.g.StartIsImplied && !in.isDaughter(in.g.RuleOf(c.Edges[id].Item).Mother):
			d.Message += fmt.Sprintf(" To keep that, write %% start %s in the grammar.", category)
			in.scene.Start(category, in.add(certain, d).newFault(mend.Sure), mend.Sure)
		case others == 0 && (in.g.Namer == nil || slices.Contains(in.g.Categories(), category)):
			others++
			in.scene.Start(category, in.add(startDoubt, d).newFault(startDoubt), startDoubt)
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
		if e := &c.Edges[id]; e.Complete() && c.IsFinished(e) && !isLoose[id] && e.Start < e.End && int(e.End) <= span.End && len(c.Extent(chart.Daughter(id)).Holes) == 0 {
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

// mostMatched bounds the failures that matchedRules looks into.
const mostMatched = 4

// matchedRules tells of the rules that found all their daughters where their mother is needed,
// and then failed. No rule is missing there.
func (in *inquiry) matchedRules() {
	all, steps := in.scene.Parse, []int{}
	for _, need := range in.scene.Needs {
		if need.Failed != 0 && all.Step(need.Failed).Left != 0 && !slices.Contains(steps, need.Failed) {
			steps = append(steps, need.Failed)
		}
	}
	for _, n := range steps[:min(len(steps), mostMatched)] {
		f, step := in.fault(all, n), all.Step(n)
		f.Doubt = max(matchedDoubt, min(f.Doubt, missingDoubt-1))
		f.Message = fmt.Sprintf("%s (%s) has all its daughters over %s, but fails. %s", all.Rule(step.Rule).Text, all.Line(in.source(step.Rule)), all.Words(step.Span), f.Message)
		f.Diagnosis.Step = n
		in.answers = append(in.answers, &answer{Diagnosis: f.Diagnosis, doubt: f.Doubt, parse: all, faults: []*mend.Fault{f.Fault}})
	}
}

// missingRule is the last resort. It says what there is, and what is wanted.
func (in *inquiry) missingRule(span trace.Span) {
	all := in.scene.Parse
	pieces := fragments(all, span)
	start := cmp.Or(in.question.Category, all.Rule(in.g.Start).Category)
	d := trace.Diagnosis{Kind: trace.MissingRuleCause, Wanted: in.scene.Wanted(start, span), Step: in.given.Summary().Steps}
	for _, piece := range pieces {
		if piece.Edge() != 0 {
			d.Sources = append(d.Sources, in.source(all.Edge(piece.Edge()).Rule))
		}
	}
	switch names, n := mend.Describe(all, pieces), nearestTry(all, pieces); {
	case len(pieces) == 0:
		d.Message = "No rule lets the start category be empty."
	case len(pieces) == 1:
		d.Message = fmt.Sprintf("No rule makes %s of %s.", cmp.Or(in.question.Category, "the start category"), names)
	case n != 0 && !in.g.Schematic:
		f := in.fault(all, n)
		d.Message = fmt.Sprintf("The parse ends with %s. The nearest try to join two of them failed: %s", names, f.Message)
		d.Sources, d.Step = append(f.Sources, d.Sources...), in.twin(all, n)
	default:
		d.Message = fmt.Sprintf("No rule puts these together: %s.", names)
	}
	in.add(missingDoubt, d)
}

// mostReordered is the length of the longest sentence in which a word is moved past several others.
const mostReordered = 6

// wordOrder tells if the sentence parses with one word in another place.
func (in *inquiry) wordOrder() {
	words := strings.Fields(strings.TrimRight(in.sentence, ".?!"))
	for distance := 1; distance == 1 || distance < len(words) && len(words) <= mostReordered; distance++ {
		for first := 0; first+distance < len(words); first++ {
			passed, last := words[first:first+distance], words[first+distance]
			if in.reordered(words, first, []string{last}, passed) || distance > 1 && in.reordered(words, first, words[first+1:first+distance+1], passed[:1]) {
				return
			}
		}
	}
}

// reordered tries the sentence with two runs of words, from some place on, in this order.
func (in *inquiry) reordered(words []string, from int, first, second []string) bool {
	other := strings.Join(slices.Concat(words[:from], first, second, words[from+len(first)+len(second):]), " ")
	r, err := parseAnew(in.ctx, in.g, in.options, other)
	if err != nil || r.Summary().Count.Zero() {
		return false
	}
	d := trace.Diagnosis{Kind: trace.OrderCause, Message: fmt.Sprintf("The words are in another order than the grammar has: with '%s' before '%s', the sentence parses.",
		strings.Join(first, " "), strings.Join(second, " "))}
	reading, _ := r.Reading(0)
	for node := reading.Tree; node != nil; {
		d.Sources = []trace.Location{in.source(node.Rule)}
		children := node.Children
		node = nil
		for _, child := range children {
			if w := (&mend.Scene{Parse: r}).Wanted("", child.Span); child.Rule != 0 && w.First <= from+len(first) && w.Last > from+len(first) {
				node = child
			}
		}
	}
	if in.isBuiltIn(d.Sources[0]) {
		d.Sources = in.entriesOf(reading.Tree, r, from+1, from+len(first)+len(second))
	}
	in.add(orderDoubt, d)
	return true
}

// entriesOf lists where the entries are that a tree has for some words, by their numbers.
func (in *inquiry) entriesOf(t *trace.Tree, r *view.Recording, first, last int) (places []trace.Location) {
	if number := r.Sentence().NumberBefore(t.Span.End); t.Rule != 0 && r.IsEntry(&in.g.Rules[t.Rule]) && first <= number && number <= last {
		return []trace.Location{in.source(t.Rule)}
	}
	for _, child := range t.Children {
		places = append(places, in.entriesOf(child, r, first, last)...)
	}
	return places
}
