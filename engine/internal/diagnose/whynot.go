// Package diagnose says why a parse did not find something, which rules are to blame when
// it finds too much, and how to mend either.
//
// It never reasons about the grammar where it can ask the parser. To explain a missing
// reading it parses again, tolerating one violation, then two, then three. To offer a mend
// it has package mend propose edits of the text, and package trial try them. What the
// trials show then ranks the explanations too.
package diagnose

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/suite"
	"edgewise/engine/internal/trial"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Request is a question about a sentence.
type Request struct {
	Sentence string
	Question trace.Question
	// Suite has the sentences by which mends are judged, if there are any.
	Suite []suite.Item
	// Patience is how long the search may take.
	Patience time.Duration
	// Progress, unless nil, is given the answers so far, before the search for mends.
	Progress func(trace.Explanation)

	// cases stands for the suite where that has been run.
	cases []trial.Case
	// focus is as in a mend.Scene.
	focus string
	// depth counts the changes that have been made to the user's grammar.
	depth int
}

// An inquiry is the search for the answers to one question.
type inquiry struct {
	// ctx ends with the part of the search that is under way.
	ctx context.Context
	g   *grammar.Grammar
	// options are those of further parses, and bounded those of a trial.
	options, bounded chart.Options
	question         trace.Question
	sentence         string
	// given is the parse that the user has, to whose steps the answers point.
	given *view.Recording
	// item is the suite's own for the sentence, or nil.
	item    *suite.Item
	answers []*answer
	// models are the likeliest for the entry of an unknown word, if there is just one such.
	models  []standIn
	remark  string
	request Request
	search
}

// forSearch gives the options of each further parse. Their limits keep one to
// about a second.
func forSearch(options chart.Options) chart.Options {
	const mostEdges, mostSteps = 300_000, 6_000_000
	options.Progress = nil
	options.Order = chart.Orders[0]
	options.Limits.Edges = min(options.Limits.Edges, mostEdges)
	options.Limits.Steps = min(options.Limits.Steps, mostSteps)
	return options
}

// parseAnew parses a sentence, for a recording that outlives the parser.
func parseAnew(ctx context.Context, g *grammar.Grammar, options chart.Options, sentence string) (*view.Recording, error) {
	return pipeline.Parse(ctx, chart.NewParser(g, options), sentence)
}

// WhyNot answers a question about a sentence. If the context ends first, it returns the
// answers so far with the context's error.
func WhyNot(ctx context.Context, subject trial.Subject, request Request) (trace.Explanation, error) {
	patient, cancel := context.WithTimeout(ctx, request.Patience)
	defer cancel()
	given, err := parseAnew(ctx, subject.Grammar, subject.Options, request.Sentence)
	if err != nil {
		return trace.Explanation{}, err
	}
	in := newInquiry(patient, subject, request, given)
	if err := in.check(); err != nil {
		return trace.Explanation{}, err
	}
	if request.Question.Reading != 0 {
		return in.whyWrong(ctx, subject)
	}
	in.inquire()
	e := in.explanation(true)
	if in.isBare {
		e.Remark = strings.TrimSpace(e.Remark + " The grammar is too large for mends to be tried in so short a time; --patience gives more.")
	} else if !in.bench.HasTime() && in.scene != nil {
		e.Remark = strings.TrimSpace(e.Remark + " The search was cut short, so there may be better answers.")
	}
	return e, ctx.Err()
}

func newInquiry(ctx context.Context, subject trial.Subject, request Request, given *view.Recording) *inquiry {
	subject.Options = forSearch(subject.Options)
	in := &inquiry{
		ctx: ctx, g: subject.Grammar, options: subject.Options, question: request.Question, sentence: given.Sentence().Text,
		given: given, request: request,
	}
	in.search = search{bench: trial.NewBench(ctx, subject), works: in.works, takeCases: in.takeCases, owed: map[target]int{}}
	isOwn := func(item suite.Item) bool { return item.Sentence == in.sentence && item.Switches == nil }
	if at := slices.IndexFunc(request.Suite, isOwn); at >= 0 && request.Question == (trace.Question{}) {
		in.item = &request.Suite[at]
		in.isWrong = !in.isRightlyRefused()
	}
	return in
}

func (in *inquiry) inquire() {
	s, q := in.given.Summary(), in.question
	switch {
	case q.Edges[0] != 0:
		in.setScene()
		in.whyNotCombined(q.Edges[0], q.Edges[1])
	case q.Category != "":
		in.whyNoPhrase()
	case s.Stopped != "":
		in.remark = s.Stopped
	case s.Count.Zero():
		in.whyNoReading()
	case in.item != nil && !in.item.Accepts(s.Count) && !in.item.Exceeds(s.Count):
		in.whyNoReading()
		in.remark = fmt.Sprintf("The sentence has %s, and the suite expects %s.", s.Count.Readings(), in.item.Expected())
	default:
		in.remark = fmt.Sprintf("The sentence has %s.", s.Count.Readings())
		in.whyNoMeaning()
	}
}

// within runs a part of the search, and gives it one share in so many of the time that is left.
func (in *inquiry) within(shares int, part func()) {
	whole := in.ctx
	deadline, _ := whole.Deadline()
	ctx, cancel := context.WithTimeout(whole, time.Until(deadline)/time.Duration(shares))
	defer cancel()
	in.ctx = ctx
	part()
	in.ctx = whole
}

func (in *inquiry) check() error {
	q, s := in.question, in.given.Summary()
	for _, id := range q.Edges {
		if q.Edges != [2]trace.EdgeID{} && (id < 1 || int(id) > s.Edges) {
			return fmt.Errorf("there is no edge %v: the chart has %s", id, prose.Count(s.Edges, "edge"))
		}
	}
	if q.Category == "" {
		return nil
	}
	if known := in.g.Categories(); in.g.Namer == nil && !slices.Contains(known, q.Category) {
		return fmt.Errorf("the grammar has no category %s%s", q.Category, prose.Suggest(q.Category, known))
	}
	if whole := s.Sentence.Whole(); q.Span.Start < 0 || q.Span.Start >= q.Span.End || q.Span.End > whole.End {
		return fmt.Errorf("%v is no span within %v", q.Span, whole)
	}
	return nil
}

// parse parses the sentence again, with a tolerance that may be nil. It returns nil
// if that is cancelled.
func (in *inquiry) parse(strategy *chart.Strategy, tolerance *grammar.Tolerance) *view.Recording {
	options := in.options
	options.Strategy = strategy
	options.Goal = in.question
	options.Tolerance = tolerance
	r, _ := parseAnew(in.ctx, in.g, options, in.sentence) // the sentence has been read before
	return r
}

// parses reports whether another sentence or grammar gives a reading.
func (in *inquiry) parses(g *grammar.Grammar, sentence string) bool {
	r, err := parseAnew(in.ctx, g, in.options, sentence)
	return err == nil && !r.Summary().Count.Zero()
}

func (in *inquiry) source(rule trace.RuleID) trace.Location { return in.given.Rule(rule).Source }

// exhaustive returns a strategy that finds every phrase. With one class of categories the
// first does, and has filters that a large grammar needs.
func (in *inquiry) exhaustive() *chart.Strategy {
	if in.g.Large {
		return chart.Strategies[0]
	}
	return chart.Unfiltered
}

// begin sets the scene, and reports whether there was time for that.
func (in *inquiry) begin() bool {
	in.setScene()
	in.scene.Parse = in.parse(in.exhaustive(), nil)
	if in.scene.Parse == nil {
		return false
	}
	in.bounded = trial.BoundedLike(in.options, in.scene.Parse)
	return true
}

func (in *inquiry) whyNoReading() {
	if !in.begin() {
		return
	}
	if in.unknownWords() {
		in.mendWords()
		return
	}
	if in.stuckWords() {
		in.mendPhrases(in.given.Sentence().Whole())
		return
	}
	if in.isRightlyRefused() {
		in.remark = "The suite agrees that the sentence has no reading."
	}
	if in.given.Summary().Count.Zero() {
		in.within(4, in.switchedOff)
		in.wrongStarts(in.scene.Parse)
	}
	in.within(3, func() {
		in.relaxations(chart.Strategies[0], "the sentence parses")
		if !in.hasLikelyAnswer() {
			in.switchedOffAndRelaxed()
		}
	})
	in.mendPhrases(in.given.Sentence().Whole())
}

func (in *inquiry) whyNoPhrase() {
	q := in.question
	what := fmt.Sprintf("%s over '%s'", q.Category, in.given.Summary().Sentence.Words(q.Span))
	for id := trace.EdgeID(1); int(id) <= in.given.Summary().Edges; id++ {
		if e := in.given.Edge(id); e.Complete && e.Span == q.Span && e.Category == q.Category {
			in.remark = fmt.Sprintf("The chart has an edge %s: %v, from step %d.", what, id, e.Added)
			return
		}
	}
	if p := in.given.Chart().Pruning; p != nil && p.Beam != nil && p.Beam.Allows(q.Category, q.Span) {
		in.remark = fmt.Sprintf("The grammar allows %s, but none of the most probable readings has it, and the chart has only those.", what)
		return
	}
	if !in.begin() {
		return
	}
	if all := in.scene.Parse; !all.Summary().Count.Zero() {
		in.add(certain, trace.Diagnosis{
			Kind: trace.FilterCause, Sources: []trace.Location{in.source(all.Edge(all.Chart().Roots[0].Edge).Rule)},
			Message: fmt.Sprintf("The grammar allows %s, but nothing wants one there, so the %s strategy never builds it; bottom-up does.", what, in.given.Summary().Strategy),
		})
		return
	}
	in.within(3, func() { in.relaxations(in.exhaustive(), "there is "+what) })
	in.mendPhrases(q.Span)
}
