package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"edgewise/engine"
	"edgewise/trace"
	"edgewise/ui"
)

var _ ui.Mender = (*parser)(nil)

// mostEarlier bounds the grammars that are kept to find which edit lost a reading.
const mostEarlier = 3

// inquiry has no suite if there is none that can be read.
func (p *parser) inquiry(request ui.Request) engine.Inquiry {
	inquiry := engine.Inquiry{Sentence: request.Sentence}
	if p.suite.Name != "" {
		inquiry.Suite, _ = engine.LoadSuite(p.suite)
	}
	return inquiry
}

// earlierWith lists the earlier grammars with the switches of a request, as far as they have those.
func (p *parser) earlierWith(request ui.Request) (grammars []*engine.Grammar) {
	p.lock.Lock()
	defer p.lock.Unlock()
	for _, old := range p.earlier {
		if switched, err := old.Switch(request.Switches); err == nil {
			grammars = append(grammars, switched)
		}
	}
	return grammars
}

func (p *parser) WhyNot(ctx context.Context, request ui.Request, question trace.Question) (trace.Explanation, error) {
	return p.Diagnose(ctx, request, question, nil)
}

// Diagnose puts a recent edit first, if that is to blame.
func (p *parser) Diagnose(ctx context.Context, request ui.Request, question trace.Question, soFar func(trace.Explanation)) (trace.Explanation, error) {
	g, options, err := p.prepare(request)
	if err != nil {
		return trace.Explanation{}, err
	}
	inquiry := p.inquiry(request)
	inquiry.Question, inquiry.Progress = question, soFar
	e, err := g.Diagnose(ctx, inquiry, options)
	if err != nil || question != (trace.Question{}) {
		return e, err
	}
	lost, err := p.WhyLost(ctx, request)
	e.Diagnoses = append(lost.Diagnoses, e.Diagnoses...)
	return e, err
}

// WhyLost passes over an edit that has made the sentence as the suite wants it.
func (p *parser) WhyLost(ctx context.Context, request ui.Request) (trace.Explanation, error) {
	g, options, err := p.prepare(request)
	if err != nil {
		return trace.Explanation{}, err
	}
	for _, old := range p.earlierWith(request) {
		e, err := g.WhyLost(ctx, old, p.inquiry(request), options)
		if m := firstMend(e); m != nil && slices.Contains(m.Breaks, request.Sentence) {
			break
		}
		if err != nil || len(e.Diagnoses) > 0 {
			return e, err
		}
	}
	return trace.Explanation{}, nil
}

func (p *parser) Apply(m trace.Mend) (undo func() error, err error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	return p.latest.Apply(m)
}

// test lists what fails, then the edits that are to blame for that, and then the suspects.
func (p *parser) test(ctx context.Context, request ui.Request, g *engine.Grammar, options engine.Options) (notes []ui.Note, err error) {
	suite, err := engine.LoadSuite(p.suite)
	if p.suite.Name == "" || errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no suite: write the sentences in %s", cmp.Or(p.suite.Name, p.source.Name+".suite"))
	}
	if err != nil {
		return nil, err
	}
	var outcomes []engine.Outcome
	if err := g.Test(ctx, suite, options, 0, func(o engine.Outcome) { outcomes = append(outcomes, o) }); err != nil {
		return nil, err
	}
	for _, o := range outcomes {
		if !o.OK {
			notes = append(notes, ui.Note{Text: fmt.Sprintf("✗ %s: %s", o.Sentence, failure(o)[0]), Request: &ui.Request{Sentence: o.Sentence, Switches: o.Switches}})
		}
	}
	notes = append(notes, ui.Note{Text: fmt.Sprintf("%d passed, %d failed.", len(outcomes)-len(notes), len(notes))})
	losses := losses{g: g, earlier: p.earlierWith(request), suite: suite, options: options}
	for _, o := range outcomes {
		if d := losses.causeOf(ctx, o); d != nil {
			notes = append(notes, ui.Note{Text: fmt.Sprintf("Lost by an edit: %s. %s", o.Sentence, d.Message), Source: d.Sources[0], Mend: bestOf(d.Mends)})
		}
	}
	suspects, err := g.Suspects(ctx, outcomes, options)
	for _, s := range suspects[:min(len(suspects), fewSuspects)] {
		notes = append(notes, ui.Note{Text: "Suspect: " + s.Message, Source: s.Source, Request: &ui.Request{Sentence: s.Sentence}, Step: s.Step, Mend: bestOf(s.Mends())})
	}
	return notes, err
}

func bestOf(mends []trace.Mend) *trace.Mend {
	if len(mends) == 0 {
		return nil
	}
	return &mends[0]
}
