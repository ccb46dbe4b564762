package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/prose"
	"edgewise/trace"
)

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func bundledNames() []string {
	var names []string
	for _, g := range grammars.All() {
		names = append(names, g.Name)
	}
	return names
}

func sourcesOf(bundled grammars.Grammar) (grammar, suite engine.Source) {
	return engine.Source{Name: bundled.File, FS: grammars.FS()}, engine.Source{Name: bundled.Suite, FS: grammars.FS()}
}

// hides reports whether the user has a grammar of the same name as a bundled one. A folder
// counts only if the bundled one is a folder too.
func hides(bundled grammars.Grammar) bool {
	_, err := os.Stat(bundled.Name)
	return isFile(bundled.Name) || err == nil && strings.HasPrefix(bundled.File, bundled.Name+"/")
}

// locate returns where a grammar and its own suite are. The user's goes before a
// bundled grammar of the same name. The suite has no name if there is none.
func (a *app) locate(name string) (grammar, suite engine.Source) {
	if bundled, ok := grammars.Find(name); ok && !hides(bundled) {
		return sourcesOf(bundled)
	}
	for _, beside := range suiteNames(name) {
		if suite.Name == "" && isFile(beside) {
			suite = engine.Source{Name: beside, Encoding: a.encoding}
		}
	}
	return engine.Source{Name: name, Encoding: a.encoding}, suite
}

// suiteNames lists those that a grammar's own suite may have, the likeliest first.
func suiteNames(grammar string) []string {
	stem := func(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
	if colon := strings.LastIndexByte(grammar, ':'); colon > 0 && !isFile(grammar) && isFile(grammar[:colon]) {
		file, choice := grammar[:colon], grammar[colon+1:]
		return append([]string{stem(file) + "." + choice + ".suite"}, suiteNames(file)...)
	}
	return []string{grammar + ".suite", stem(grammar) + ".suite", stem(grammar) + ".mrg"}
}

// errNoGrammar is wrapped by the error for a name that is no grammar's.
var errNoGrammar = errors.New("there is no such file, and no bundled grammar of that name")

func (a *app) loadGrammar(name string) (*engine.Grammar, error) {
	if err := a.parse.Check(); err != nil {
		return nil, err
	}
	source, _ := a.locate(name)
	g, err := engine.Load(source, a.load)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w%s", name, errNoGrammar, prose.Suggest(name, bundledNames()))
	}
	if err != nil {
		return nil, err
	}
	a.warn(g.Warnings()...)
	if usable := g.Strategies(); !slices.Contains(usable, a.parse.Strategy) && slices.Contains(engine.Strategies()[1:], a.parse.Strategy) {
		a.warn(fmt.Sprintf("This grammar has discontinuous phrases, so it is parsed %s, not %s.", usable[0], a.parse.Strategy))
	}
	return g, nil
}

// record loads the grammar that the arguments begin with, and parses the rest.
func (a *app) record(ctx context.Context, args []string) (*engine.Grammar, trace.Recording, error) {
	g, err := a.loadGrammar(args[0])
	if err != nil {
		return nil, nil, err
	}
	r, err := g.Parse(ctx, strings.Join(args[1:], " "), a.parse)
	return g, r, err
}
