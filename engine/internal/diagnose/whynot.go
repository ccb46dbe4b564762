// Package diagnose says why a parse did not find something, and which rules are
// to blame when it finds too much.
//
// It never reasons about the grammar where it can ask the parser. To explain a
// missing reading it parses again, tolerating one violation, then two, then three.
// To offer a mend it compiles the grammar with it, and runs the suite.
package diagnose

import (
	"context"
	"fmt"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// An inquiry is the search for the answers to one question.
type inquiry struct {
	ctx      context.Context
	g        *grammar.Grammar
	options  chart.Options
	question trace.Question
	sentence string
	// given is the parse that the user has, to whose steps the answers point.
	given   *view.Recording
	answers []answer
	trace.Explanation
}

// forSearch gives the options of each further parse. Their limits keep one to
// about a second.
func forSearch(options chart.Options) chart.Options {
	options.Progress, options.Order = nil, chart.Orders[0]
	options.Limits.Edges, options.Limits.Steps = min(options.Limits.Edges, 300_000), min(options.Limits.Steps, 6_000_000)
	return options
}

// parseAnew parses a sentence, for a recording that outlives the parser.
func parseAnew(ctx context.Context, g *grammar.Grammar, options chart.Options, sentence string) (*view.Recording, error) {
	return pipeline.Parse(ctx, chart.NewParser(g, options), sentence)
}

// WhyNot answers a question about a sentence.
func WhyNot(ctx context.Context, g *grammar.Grammar, options chart.Options, sentence string, q trace.Question) (trace.Explanation, error) {
	given, err := parseAnew(ctx, g, options, sentence)
	if err != nil {
		return trace.Explanation{}, err
	}
	options = forSearch(options)
	in := &inquiry{ctx: ctx, g: g, options: options, question: q, sentence: sentence, given: given}
	if err := in.check(); err != nil {
		return trace.Explanation{}, err
	}
	switch s := given.Summary(); {
	case q.Edges[0] != 0:
		in.whyNotCombined(q.Edges[0], q.Edges[1])
	case q.Category != "":
		in.whyNoPhrase()
	case s.Stopped != "":
		in.Remark = s.Stopped
	case !s.Count.Zero():
		in.Remark = fmt.Sprintf("The sentence has %s.", s.Count.Readings())
	default:
		in.whyNoReading()
	}
	in.rank()
	return in.Explanation, ctx.Err()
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
	options.Strategy, options.Goal, options.Tolerance = strategy, in.question, tolerance
	r, _ := parseAnew(in.ctx, in.g, options, in.sentence) // the sentence has been read before
	return r
}

// parses reports whether another sentence or grammar gives a reading.
func (in *inquiry) parses(g *grammar.Grammar, sentence string) bool {
	r, err := parseAnew(in.ctx, g, in.options, sentence)
	return err == nil && !r.Summary().Count.Zero()
}

func (in *inquiry) source(rule trace.RuleID) trace.Location { return in.given.Rule(rule).Source }

func (in *inquiry) whyNoReading() {
	if in.unknownWords() {
		return
	}
	all := in.parse(chart.Unfiltered, nil)
	if all == nil {
		return
	}
	in.switchedOff()
	in.wrongStarts(all)
	in.relaxations(chart.Strategies[0], "the sentence parses")
	if !in.hasLikelyAnswer() {
		in.switchedOffAndRelaxed()
	}
	if !in.hasLikelyAnswer() && !slices.ContainsFunc(in.answers, func(a answer) bool { return a.Kind == trace.StartCause }) {
		in.missingRule(all, in.given.Summary().Sentence.Whole())
	}
}

func (in *inquiry) whyNoPhrase() {
	q := in.question
	what := fmt.Sprintf("%s over '%s'", q.Category, in.given.Summary().Sentence.Words(q.Span))
	for id := trace.EdgeID(1); int(id) <= in.given.Summary().Edges; id++ {
		if e := in.given.Edge(id); e.Complete && e.Span == q.Span && e.Category == q.Category {
			in.Remark = fmt.Sprintf("The chart has an edge %s: %v, from step %d.", what, id, e.Added)
			return
		}
	}
	if p := in.given.Chart().Pruning; p != nil && p.Beam != nil && p.Beam.Allows(q.Category, q.Span) {
		in.Remark = fmt.Sprintf("The grammar allows %s, but none of the most probable readings has it, and the chart has only those.", what)
		return
	}
	switch all := in.parse(chart.Unfiltered, nil); {
	case all == nil:
	case !all.Summary().Count.Zero():
		in.add(certain, trace.Diagnosis{
			Kind: trace.FilterCause, Sources: []trace.Location{in.source(all.Edge(all.Chart().Roots[0].Edge).Rule)},
			Message: fmt.Sprintf("The grammar allows %s, but nothing wants one there, so the %s strategy never builds it; bottom-up does.", what, in.given.Summary().Strategy),
		})
	default:
		if in.relaxations(chart.Unfiltered, "there is "+what); !in.hasLikelyAnswer() {
			in.missingRule(all, q.Span)
		}
	}
}
