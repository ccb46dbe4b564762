package diagnose

import (
	"context"
	"fmt"
	"slices"
	"time"

	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/suite"
	"edgewise/engine/internal/trial"
	"edgewise/trace"
)

// whyWrong answers for a reading that the user has marked, with the suspects that a suite would
// give if it knew of that.
func (in *inquiry) whyWrong(ctx context.Context, subject trial.Subject) (trace.Explanation, error) {
	number, summary := in.question.Reading, in.given.Summary()
	wrong := trial.NewWrong(in.given, number-1)
	if wrong == nil {
		return trace.Explanation{}, fmt.Errorf("reading %d cannot be marked: the sentence has %s, and only the first %d can", number, summary.Count.Readings(), trial.MostCompared)
	}
	reading, _ := in.given.Reading(wrong.Index)
	cases := []trial.Case{{
		Item: suite.Item{Sentence: in.sentence}, Excess: true, Count: summary.Count,
		Rules: mend.RulesOf(reading.Tree, nil), Work: trial.Work(summary), Wrong: wrong,
	}}
	in.within(3, in.takeCases)
	for _, c := range slices.Concat(in.bench.Failing, in.bench.Passing) {
		if c.Sentence != in.sentence {
			cases = append(cases, c)
		}
	}
	var e trace.Explanation
	deadline, _ := in.ctx.Deadline()
	for _, s := range Suspects(ctx, subject, cases, time.Until(deadline)) {
		d := trace.Diagnosis{Kind: trace.SuspectCause, Message: s.Use, Sources: []trace.Location{s.Source}, Mends: s.Mends}
		if s.Sentence == in.sentence {
			d.Step = s.Step
		}
		for i := range d.Mends {
			d.Mends[i].Untried += in.bench.Untried
		}
		e.Diagnoses = append(e.Diagnoses, d)
	}
	return e, ctx.Err()
}

// mostLacking bounds the sentences that lack a reading, and for which BestMend asks why.
const mostLacking = 3

// BestMend returns the mend that does most for a whole suite, or nil if none does more good than harm.
func BestMend(ctx context.Context, subject trial.Subject, cases []trial.Case, patience time.Duration) (best *trace.Mend) {
	gain := func(m *trace.Mend) int {
		if m == nil {
			return 0
		}
		return len(m.Fixes) - len(m.Breaks)
	}
	consider := func(mends []trace.Mend) {
		if len(mends) > 0 && gain(&mends[0]) > gain(best) {
			best = &mends[0]
		}
	}
	request := Request{Patience: patience, cases: cases}
	for _, c := range cases {
		request.Suite = append(request.Suite, c.Item)
	}
	failing := slices.DeleteFunc(slices.Clone(cases), func(c trial.Case) bool { return c.OK })
	slices.SortStableFunc(failing, func(a, b trial.Case) int { return len(a.Sentence) - len(b.Sentence) })
	asked := 0
	for _, c := range failing {
		if c.Excess || c.Switches != nil || asked == mostLacking || best != nil && slices.Contains(best.Fixes, c.Sentence) {
			continue
		}
		asked++
		request.Sentence = c.Sentence
		e, _ := WhyNot(ctx, subject, request) // a sentence that cannot be asked about gives no mend
		for _, d := range e.Diagnoses {
			consider(d.Mends)
		}
	}
	if gain(best) < len(failing) {
		for _, s := range Suspects(ctx, subject, cases, patience) {
			consider(s.Mends)
		}
	}
	return best
}
