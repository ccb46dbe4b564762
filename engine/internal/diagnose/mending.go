package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/suite"
	"edgewise/engine/internal/trial"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// mostFaulted bounds the answers whose faults are looked into for mends.
const mostFaulted = 6

// mendPhrases looks for the mends of a sentence whose words are all known.
func (in *inquiry) mendPhrases(span trace.Span) {
	s, isLacking := in.scene, in.given.Summary().Count.Zero()
	s.Focus = in.request.focus
	s.FindNeeds()
	if !in.hasLikelyAnswer() {
		in.matchedRules()
	}
	if in.question.Category == "" && isLacking && !in.g.Large && s.Focus == "" && !in.hasAnswerBelow(orderDoubt) {
		in.within(4, in.wordOrder)
	}
	in.showProgress()
	in.involve()
	if in.hasLikelyAnswer() && !in.isWrong {
		in.ceiling = max(mend.Likely, in.answers[0].doubt)
	}
	s.Slips()
	s.Clashes()
	s.Types()
	s.Variables()
	s.Bars()
	s.Waivers()
	for mender := range grammar.Each[Mender](in.g) {
		mender.Loosen(s)
	}
	if in.isRightlyRefused() && in.hasAnswerBelow(orderDoubt+1) {
		s.KeepFaulted()
		in.run(math.MaxInt)
		return
	}
	in.widenSearch()
	in.slipsAndMore()
	if slices.ContainsFunc(in.found, func(c *candidate) bool { return c.Cause != nil && c.Cause.Kind == trace.OrderCause }) {
		// A mend's own cause says the same, and names the rule.
		in.answers = slices.DeleteFunc(in.answers, func(a *answer) bool { return a.Kind == trace.OrderCause })
	}
	if isLacking && !in.isExplained() {
		in.missingRule(span)
	}
}

// widenSearch tries the proposals so far. It asks for the dearer kinds only while those could
// still do better.
func (in *inquiry) widenSearch() {
	s := in.scene
	in.run(mend.Likely - mend.Nudge - 1)
	// A stand-in takes no loading, so where that is dear it goes before most trials.
	standIns := sync.OnceFunc(func() { in.within(3, in.furtherEntries) })
	if in.g.IsReady() {
		in.run(mend.Likely)
		if in.mayLackEntry() {
			standIns()
		}
	}
	if in.isWorthwhile(mend.Likely - mend.Nudge) {
		s.Rules()
		if !in.isRightlyRefused() {
			s.Values()
			s.Names()
		}
	}
	in.run(mend.Possible + mend.Nudge)
	if in.mayLackEntry() {
		standIns()
	}
	in.run(math.MaxInt)
}

func (in *inquiry) mayLackEntry() bool {
	return in.isWorthwhile(mend.Possible-mend.Nudge) && !in.isRightlyRefused() && !in.g.Large && in.scene.Focus == ""
}

// isRightlyRefused reports whether the suite agrees that the sentence has no reading. What stops
// it is then no mistake, and its mends say nothing of which answer is best.
func (in *inquiry) isRightlyRefused() bool {
	return in.item != nil && in.item.Accepts(in.given.Summary().Count)
}

// isExplained reports whether there is more to say than which fragments there are.
func (in *inquiry) isExplained() bool {
	return slices.ContainsFunc(in.answers, func(a *answer) bool { return a.doubt < missingDoubt && a.Kind != trace.OrderCause }) ||
		slices.ContainsFunc(in.found, func(c *candidate) bool { return c.Cause != nil && in.score(c) < missingDoubt })
}

// mendWords looks for the mends of a sentence with unknown words.
func (in *inquiry) mendWords() {
	s := in.scene
	in.showProgress()
	in.involve()
	s.Slips()
	in.run(mend.Likely - 1)
	in.slipsAndMore()
	if !in.isWorthwhile(mend.Likely) || in.g.Large {
		return
	}
	for _, word := range s.Unknown {
		s.Respellings(word.Text, mend.Likely+1, word.Fault)
	}
	for mender := range grammar.Each[Mender](in.g) {
		mender.Loosen(s)
	}
	in.within(2, in.newEntries)
	in.run(mend.Possible)
	if in.g.Morphology != nil && in.isWorthwhile(mend.Possible) {
		in.newAffixes()
		s.Names()
	}
	in.run(math.MaxInt)
	in.adaptedEntries()
}

func (in *inquiry) showProgress() {
	if in.request.Progress != nil && len(in.answers) > 0 {
		in.request.Progress(in.explanation(false))
	}
}

// involve says which statements have a part in the failure.
func (in *inquiry) involve() {
	s := in.scene
	slices.SortStableFunc(in.answers, func(a, b *answer) int { return a.doubt - b.doubt })
	for _, id := range s.Entries() {
		s.Involve(mend.Involved{Statement: s.RuleAt(id).Statement, Doubt: 1, IsEntry: true})
	}
	for _, word := range s.Unknown {
		for _, c := range s.Text.Mentions(word.Text) {
			s.Involve(mend.Involved{Statement: c.Statement})
		}
	}
	for i, a := range in.answers[:min(len(in.answers), mostFaulted)] {
		var first *mend.Fault
		for _, f := range a.faults {
			first = cmp.Or(first, f)
			in.owed[target{fault: f}] = owedTrials
			if f.Parse != nil {
				s.Faults = append(s.Faults, f)
			}
			for _, id := range f.Rules() {
				s.Involve(mend.Involved{Statement: s.RuleAt(id).Statement, Doubt: 1 + min(i, 1), Fault: f})
			}
		}
		for _, at := range a.Sources {
			s.Involve(mend.Involved{Statement: s.Text.Find(at).Statement, Doubt: min(i, 1), Fault: first})
		}
	}
	seen := map[trace.RuleID]bool{}
	for _, e := range s.Parse.Chart().Edges[1:] {
		if id := in.g.Items[e.Item].Rule; !seen[id] && len(seen) < mostInvolvedRules {
			seen[id] = true
			s.Involve(mend.Involved{Statement: s.RuleAt(id).Statement, Doubt: 2})
		}
	}
	s.InvolveDefinitions()
}

// mostInvolvedRules bounds the rules that are involved only for having an edge.
const mostInvolvedRules = 200

// works reports whether a trial finds what was asked for.
func (in *inquiry) works(c *candidate) bool {
	options := in.bounded
	if in.question.Category != "" {
		options.Strategy, options.Goal = chart.Unfiltered, in.question
	}
	r, err := parseAnew(in.ctx, c.Grammar, options, in.sentence)
	if err != nil {
		return false
	}
	in.bench.Spent += trial.Work(r.Summary())
	if r.Summary().Stopped != "" {
		return false
	}
	count, before := r.Summary().Count, in.given.Summary().Count
	if in.question.Category != "" {
		before = trace.NoReadings()
	}
	if !trial.IsFewer(before, count) {
		return false
	}
	switch {
	case in.isRightlyRefused():
		c.aside = "The sentence then parses."
	case in.item != nil && !in.item.Accepts(count):
		c.aside = fmt.Sprintf("The sentence then has %s, where the suite expects %s.", count.Readings(), in.item.Expected())
	case in.question.Category != "":
		c.aside = "The phrase is then built."
	case in.item == nil && count.String() != "1":
		c.aside = fmt.Sprintf("The sentence then has %s.", count.Readings())
		c.Doubt++
	}
	if count.Infinite() || len(MeaningFlaws(r)) > 0 {
		c.Doubt += 2 * mend.Nudge
	}
	return true
}

// takeCases runs the suite with the grammar as it is. If it is too long for each trial, those
// sentences go first that share most words with this one.
func (in *inquiry) takeCases() {
	own := strings.Fields(in.sentence)
	distance := func(item suite.Item) (foreign int) {
		for word := range strings.FieldsSeq(item.Sentence) {
			if !slices.Contains(own, word) {
				foreign++
			}
		}
		if item.Sentence == in.sentence {
			return -1
		}
		return foreign
	}
	if cases := slices.Clone(in.request.cases); cases != nil {
		slices.SortStableFunc(cases, func(a, b trial.Case) int { return distance(a.Item) - distance(b.Item) })
		in.bench.Take(slices.Values(cases), len(cases))
		return
	}
	items := slices.Clone(in.request.Suite)
	slices.SortStableFunc(items, func(a, b suite.Item) int { return distance(a) - distance(b) })
	in.bench.Take(in.bench.Run(items), len(items))
}

// slipsAndMore is for a sentence that meets a slip and another mistake. It mends the slips that
// make a difference to the chart, and asks again.
func (in *inquiry) slipsAndMore() {
	s := in.scene
	if len(in.found) > 0 && in.score(in.found[0]) < mend.Possible || in.request.depth > 0 || !in.bench.HasTime() {
		return
	}
	var slips []lint.Finding
	for _, f := range s.Findings {
		if f.Change != nil && s.Touches(f) && len(slips) < mostDiagnoses && in.bench.HasTime() && in.buildsMore(*f.Change) {
			slips = append(slips, f)
		}
	}
	if len(slips) == 0 {
		return
	}
	p := s.SlipProposal(slips...)
	texts := p.Apply(in.g.Sources)
	inner := in.askAgain(texts, in.request)
	if inner == nil || len(inner.found) == 0 {
		a := in.guess(&candidate{Proposal: p})
		a.Message += " The sentence meets another mistake too."
		a.doubt = unknownDoubt - 1
		in.answers = append(in.answers, a)
		return
	}
	next := inner.found[0]
	p.Text += "; " + next.Text
	p.Cause.Message += " With that mended, there is one more mistake. " + inner.explanation(false).Diagnoses[0].Message
	in.try(p, next.Texts.Over(texts))
}

func (in *inquiry) edited(texts edit.Texts) (*grammar.Grammar, error) {
	return in.bench.Load(texts.Over(edit.TextsOf(in.g.Sources)))
}

// buildsMore reports whether a change gives the sentence further phrases.
func (in *inquiry) buildsMore(change edit.Change) bool {
	g, err := in.edited(change.Apply(in.g.Sources))
	if err != nil {
		return false
	}
	options := in.options
	options.Strategy = chart.Unfiltered
	r, err := parseAnew(in.ctx, g, options, in.sentence)
	phrases := func(r *view.Recording) int {
		return len(slices.DeleteFunc(slices.Clone(r.Chart().Edges), func(e chart.Edge) bool { return !e.Complete() }))
	}
	return err == nil && phrases(r) > phrases(in.scene.Parse)
}

// askAgain puts a question to an edited grammar. It returns nil if that fails.
func (in *inquiry) askAgain(texts edit.Texts, request Request) *inquiry {
	subject := in.bench.Subject
	request.Progress, request.cases = nil, nil
	request.depth++
	var err error
	if subject.Grammar, err = in.edited(texts); err != nil {
		return nil
	}
	given, err := parseAnew(in.ctx, subject.Grammar, subject.Options, request.Sentence)
	if err != nil {
		return nil
	}
	inner := newInquiry(in.ctx, subject, request, given)
	inner.inquire()
	return inner
}

// withSentence counts the sentence among those that a mend fixes, unless the suite judges it.
func (in *inquiry) withSentence(m trace.Mend) trace.Mend {
	if in.item == nil && in.question == (trace.Question{}) {
		m.Fixes = slices.Concat([]string{in.sentence}, m.Fixes)
	}
	return m
}
