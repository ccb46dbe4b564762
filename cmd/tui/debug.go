package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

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
	var request ui.Request
	if len(args) > 0 {
		request.Sentence = strings.TrimSpace(strings.Join(args[1:], " "))
	} else {
		if !hasTerminal() {
			return errNoTerminal
		}
		chosen, wanted, err := ui.Choose(cmd.Context(), append(offers(), lessonOffers()...), a.appearance)
		if err != nil || chosen.Name == "" {
			return err
		} else if chosen.IsLesson {
			return a.learn(cmd.Context(), chosen.Name, false)
		}
		args, request = []string{chosen.Name}, wanted
	}
	g, err := a.loadGrammar(args[0])
	if commands := cmd.SuggestionsFor(args[0]); errors.Is(err, errNoGrammar) && len(commands) > 0 {
		return fmt.Errorf("%s is no command, file or bundled grammar; did you mean %s?", args[0], commands[0])
	}
	if err != nil {
		return err
	}
	return a.openDebugger(cmd.Context(), args[0], g, request)
}

func (a *app) openDebugger(ctx context.Context, name string, g *engine.Grammar, request ui.Request) error {
	if !hasTerminal() {
		return errNoTerminal
	}
	request.Strategy, request.Order, request.Switches = a.parse.Strategy, a.parse.Order, a.load.Switches
	source, _ := a.locate(name)
	p := &parser{source: source, suite: a.ownSuite(name, g), load: a.load, options: a.parse, latest: g}
	session := ui.Session{Grammar: filepath.Base(name), Parser: p, Request: request, Start: a.load.Start, Notice: strings.Join(g.Warnings(), " ")}
	session.Scale = a.firstScale
	if source.FS == nil {
		if p.suite.Name == "" { // the user may yet write one
			p.suite = engine.Source{Name: wantedSuite(name, g), Encoding: a.encoding}
		}
		w := newWatcher(ctx)
		w.watch(append(g.Files(), p.suite.Name)...)
		p.source.FS, session.Saves = w, w.saves
	}
	return ui.Debug(ctx, session, a.appearance)
}

// previewPatience is enough to find a cause. A preview has no use for mends.
const previewPatience = 300 * time.Millisecond

func offers() []ui.Offer {
	var list []ui.Offer
	for _, g := range grammars.All() {
		p := &parser{options: engine.Options{Patience: previewPatience}}
		p.source, p.suite = sourcesOf(g)
		list = append(list, ui.Offer{Name: g.Name, Description: g.Description, Examples: examples(p.suite), Parser: p})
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
		example := ui.Example{Sentence: item.Sentence, Note: item.Expected, IsStarred: item.Expected == trace.NoReadings().Readings()}
		if item.Switches != nil {
			example.Request = &ui.Request{Switches: item.Switches}
		}
		list = append(list, example)
	}
	return list
}
