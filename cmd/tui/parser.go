package main

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"edgewise/engine"
	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui"
)

// A parser is the engine as the debugger sees it.
type parser struct {
	// The suite has no name if there is none.
	source, suite engine.Source
	options       engine.Options

	lock sync.Mutex
	// latest has been compiled with the switches of load. It is nil until needed.
	latest *engine.Grammar
	load   engine.LoadOptions
	// earlier has the grammars that the last saves have replaced, the latest first.
	earlier []*engine.Grammar
}

// strategyFor passes over one that a recording may name and no parse can choose. A request
// keeps its strategy from a parse to a generation and back.
func (p *parser) strategyFor(request ui.Request) string {
	for _, name := range []string{request.Strategy, p.options.Strategy} {
		if slices.Contains(engine.Strategies(), name) || request.Generate && slices.Contains(engine.GenerationStrategies(), name) {
			return name
		}
	}
	return ""
}

// prepare compiles the grammar again only if its files or switches have changed.
func (p *parser) prepare(request ui.Request) (*engine.Grammar, engine.Options, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	options, load, g := p.options, p.load, p.latest
	options.Strategy, options.Order, load.Switches = p.strategyFor(request), request.Order, request.Switches
	var err error
	if request.Reload {
		// The grammar before the last is garbage by now, and a large one leaves room for the next.
		runtime.GC()
	}
	if request.Reload || g == nil {
		g, err = engine.Load(p.source, load)
	} else if !maps.Equal(load.Switches, p.load.Switches) {
		g, err = g.Switch(load.Switches)
	}
	if err == nil && request.Reload && p.latest != nil {
		p.earlier = slices.Insert(p.earlier[:min(len(p.earlier), mostEarlier-1)], 0, p.latest)
	}
	if err == nil {
		p.latest, p.load = g, load
	}
	return g, options, err
}

func (p *parser) Parse(ctx context.Context, request ui.Request, progress func(steps, edges int)) (trace.Recording, error) {
	g, options, err := p.prepare(request)
	switch options.Progress = progress; {
	case err != nil || request.Sentence == "":
		return nil, err
	case request.Generate:
		return g.Generate(ctx, request.Sentence, options)
	}
	return g.Parse(ctx, request.Sentence, options)
}

func (p *parser) Choices() ui.Choices {
	p.lock.Lock()
	defer p.lock.Unlock()
	choices := ui.Choices{Strategies: engine.Strategies(), Generators: engine.GenerationStrategies(), Orders: engine.Orders()}
	if p.latest != nil {
		choices.Strategies, choices.Words = p.latest.Strategies(), p.latest.Words()
	}
	for _, example := range examples(p.suite) {
		if example.Request == nil { // a recalled sentence would lack its switches
			choices.Examples = append(choices.Examples, example.String())
		}
	}
	return choices
}

// Star implements ui.SuiteKeeper. A suite of trees or a profile gets a plain one beside it.
func (p *parser) Star(request ui.Request) (file string, err error) {
	to := p.suite
	if filepath.Ext(to.Name) != ".suite" {
		to.Name = filepath.Clean(p.source.Name) + ".starred.suite"
	}
	write := func() error { return engine.StarInSuite(to, request.Sentence, request.Switches) }
	if w, isWatched := p.source.FS.(*watcher); isWatched {
		return to.Name, w.unnoticed(to.Name, write)
	}
	to.FS = p.source.FS // that of a bundled grammar or a recording
	return to.Name, write()
}

// sampleSize is how many sentences the debugger lists at a time.
const sampleSize = 20

func (p *parser) Survey(ctx context.Context, request ui.Request, kind ui.Survey, argument string) (notes []ui.Note, err error) {
	g, options, err := p.prepare(request)
	if err != nil {
		return nil, err
	}
	switch kind {
	case ui.TestSurvey:
		return p.test(ctx, request, g, options)
	case ui.CheckSurvey:
		for _, problem := range g.Check() {
			notes = append(notes, ui.Note{Text: fmt.Sprintf("Line %d: %s", problem.Source.Line, problem.Message), Source: problem.Source, Mend: problem.Mend})
		}
		return append(notes, ui.Note{Text: prose.Count(len(notes), "warning") + "."}), nil
	default:
		_, err = g.Sample(ctx, engine.SampleOptions{Random: true, Seed: uint64(time.Now().UnixNano()), Through: argument}, options, func(sentence string) bool {
			notes = append(notes, ui.Note{Text: sentence, Request: &ui.Request{Sentence: sentence}})
			return len(notes) < sampleSize
		})
		return append(notes, ui.Note{Text: prose.Count(len(notes), "sentence") + ". Open one to parse it."}), err
	}
}
