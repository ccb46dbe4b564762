package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
	"edgewise/ui"
)

var errNoTerminal = errors.New(`the debugger needs a terminal; without one, use a plain command:
  edgewise parse GRAMMAR SENTENCE   prints the readings
  edgewise trace GRAMMAR SENTENCE   prints the steps
  edgewise grammars                 lists the bundled grammars`)

func hasTerminal() bool {
	return term.IsTerminal(os.Stdin.Fd()) && term.IsTerminal(os.Stdout.Fd()) && os.Getenv("TERM") != "dumb"
}

func (a *app) debug(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		if !hasTerminal() {
			return errNoTerminal
		}
		name, sentence, err := ui.Pick(cmd.Context(), offers(), a.appearance)
		if err != nil || name == "" {
			return err
		}
		args = []string{name, sentence}
	}
	g, err := a.loadGrammar(args[0])
	if commands := cmd.SuggestionsFor(args[0]); errors.Is(err, errNoGrammar) && len(commands) > 0 {
		return fmt.Errorf("%s is no command, file or bundled grammar; did you mean %s?", args[0], commands[0])
	}
	if err != nil {
		return err
	}
	return a.openDebugger(cmd.Context(), args[0], g, ui.Request{Sentence: strings.TrimSpace(strings.Join(args[1:], " "))})
}

func (a *app) openDebugger(ctx context.Context, name string, g *engine.Grammar, request ui.Request) error {
	if !hasTerminal() {
		return errNoTerminal
	}
	request.Strategy, request.Order, request.Switches = a.parse.Strategy, a.parse.Order, a.load.Switches
	p := &parser{grammar: g, options: a.parse, latest: g, switches: a.load.Switches}
	_, suite := a.locate(name)
	for _, example := range examples(suite) {
		p.examples = append(p.examples, example.Sentence)
	}
	return ui.Debug(ctx, ui.Session{
		Grammar: filepath.Base(name),
		Parser:  p,
		Request: request,
		Notice:  strings.Join(g.Warnings(), " "),
	}, a.appearance)
}

func offers() []ui.Offer {
	var list []ui.Offer
	for _, g := range grammars.All() {
		list = append(list, ui.Offer{Name: g.Name, Description: g.Description, Examples: examples(engine.Source{Name: g.Suite, FS: grammars.FS()})})
	}
	return list
}

// examples lists a suite's sentences. They are only a convenience, so a suite
// that is missing or broken gives none.
func examples(from engine.Source) []ui.Example {
	suite, err := engine.LoadSuite(from)
	if err != nil {
		return nil
	}
	var list []ui.Example
	for _, item := range suite.Items() {
		list = append(list, ui.Example{Sentence: item.Sentence, Note: item.Expected})
	}
	return list
}

// A parser is the engine as the debugger sees it.
type parser struct {
	grammar  *engine.Grammar
	options  engine.Options
	examples []string

	lock     sync.Mutex
	latest   *engine.Grammar
	switches map[string]bool
}

func (p *parser) Parse(ctx context.Context, request ui.Request, progress func(steps, edges int)) (trace.Recording, error) {
	options := p.options
	options.Order, options.Progress = request.Order, progress
	if slices.Contains(engine.Strategies(), request.Strategy) {
		options.Strategy = request.Strategy
	}
	g, err := p.switched(request.Switches)
	if err != nil {
		return nil, err
	}
	if request.Generate {
		return g.Generate(ctx, request.Sentence, options)
	}
	return g.Parse(ctx, request.Sentence, options)
}

// switched compiles the grammar again only if the switches have changed.
func (p *parser) switched(switches map[string]bool) (*engine.Grammar, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if !maps.Equal(switches, p.switches) {
		g, err := p.latest.Switch(switches)
		if err != nil {
			return nil, err
		}
		p.latest, p.switches = g, switches
	}
	return p.latest, nil
}

func (p *parser) Choices() ui.Choices {
	return ui.Choices{Strategies: p.grammar.Strategies(), Orders: engine.Orders(), Words: p.grammar.Words(), Examples: p.examples}
}
