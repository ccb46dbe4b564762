// Package engine is the front door to the parser: it loads a grammar, parses a
// sentence into a recording of every step, and runs test suites.
package engine

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/formalism"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Source says where a grammar or a suite is, and how to read it.
type Source struct {
	// Name is a path in FS or, if FS is nil, in the operating system's files.
	Name string
	FS   fs.FS
	// Encoding is an IANA name such as "latin1". If it is empty, the encoding
	// is told from the bytes.
	Encoding string
}

func (s Source) opener() source.Opener {
	if s.FS != nil {
		return func(name string) (fs.File, error) { return s.FS.Open(filepath.ToSlash(name)) }
	}
	return func(name string) (fs.File, error) { return os.Open(name) }
}

// isOnDisk reports whether a file is the system's own of that name. It may be even with an
// FS, which may only take note of what is read.
func (s Source) isOnDisk(name string) bool {
	if s.FS == nil {
		return true
	}
	file, err := s.opener()(name)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // nothing is lost if closing a read file fails
	own, isSystems := file.(*os.File)
	return isSystems && own.Name() == filepath.ToSlash(name)
}

// A Grammar is a loaded grammar. Any number of goroutines may use it at once.
type Grammar struct {
	compiled *grammar.Grammar
	*origin
}

// An origin is what it takes to load a grammar again, and how long that takes.
type origin struct {
	from     Source
	options  LoadOptions
	loadTime time.Duration
}

// LoadOptions change a grammar as it is loaded.
type LoadOptions struct {
	// Start, unless empty, replaces the start category. It may have features.
	Start string
	// Switches is as for Grammar.Switch.
	Switches map[string]bool
}

// Load reads a grammar. The error of a broken one shows all that is wrong with
// it, each as "file:line:column: message" with the line and a caret.
func Load(from Source, options LoadOptions) (*Grammar, error) {
	start := time.Now()
	g, err := load(from.opener(), from, options)
	if err != nil {
		return nil, err
	}
	options.Switches = maps.Clone(options.Switches)
	return &Grammar{g, &origin{from, options, time.Since(start)}}, nil
}

func load(open source.Opener, from Source, options LoadOptions) (*grammar.Grammar, error) {
	how := grammar.Options{Formalisms: formalism.All, Formats: formalism.Formats, Encoding: from.Encoding, Start: options.Start}
	return grammar.Load(open, from.Name, how, options.Switches)
}

// Switch returns the grammar with some rules, constraints or groups switched
// on or off, by name, and all others as its files have them. A rule without a
// name goes by its line, as "line:12". To switch "relax:NAME" on relaxes a
// profile, a constraint or a feature. The files are not read again.
func (g *Grammar) Switch(switches map[string]bool) (*Grammar, error) {
	switched, err := g.compiled.Compile(switches)
	if err != nil {
		return nil, err
	}
	own := *g.origin
	own.options.Switches = maps.Clone(switches)
	return &Grammar{switched, &own}, nil
}

// Files lists the names of the grammar's file and of those that it includes.
func (g *Grammar) Files() []string {
	var names []string
	for _, f := range g.compiled.Sources.Files {
		if !f.BuiltIn {
			names = append(names, f.Name)
		}
	}
	return names
}

// Strategies lists the strategies that can parse with the grammar. If it has
// discontinuous phrases there is only one, whatever the options say.
func (g *Grammar) Strategies() []string {
	if g.compiled.Unordered {
		return []string{chart.HeadDriven.Name}
	}
	return Strategies()
}

// Warnings lists what the user should know about how the grammar was read.
func (g *Grammar) Warnings() []string {
	var warnings []string
	for _, f := range g.compiled.Sources.Files {
		if warning := g.compiled.Sources.GuessWarning(f); warning != "" {
			warnings = append(warnings, warning)
		}
	}
	if opened := g.compiled.Opened; opened.Addition != 0 {
		warnings = append(warnings, trace.Escape(fmt.Sprintf("%s:%d: warning: the rules that are added here are known only when the script runs, "+
			"and are left out", opened.File.Name, opened.Addition)))
	}
	for part := range grammar.Each[grammar.Warner](g.compiled) {
		for _, p := range part.Warnings() {
			at := g.compiled.Sources.Location(p.Pos)
			warnings = append(warnings, trace.Escape(fmt.Sprintf("%s:%d: warning: %s", at.File, at.Line, p.Message)))
		}
	}
	return warnings
}

// Words lists the grammar's words, or its stems. The caller must not change the list.
func (g *Grammar) Words() []string { return g.compiled.Words() }

// Parse parses a sentence and records every step. A parse that reaches a limit
// is no error: its recording says so, and shows the steps up to there.
func (g *Grammar) Parse(ctx context.Context, sentence string, options Options) (trace.Recording, error) {
	chartOptions, err := options.resolve()
	if err != nil {
		return nil, err
	}
	r, err := pipeline.Parse(ctx, chart.NewParser(g.compiled, chartOptions), sentence)
	if err != nil {
		return nil, err
	}
	for _, flaw := range diagnose.MeaningFlaws(r) {
		r.Summary().Remarks = append(r.Summary().Remarks, flaw.Message)
	}
	return r, nil
}

// ReadSentences yields the lines of a stream that are not blank, decoded as a
// Source with that encoding would be. The name is for errors.
func ReadSentences(name string, r io.Reader, encoding string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for line, err := range source.Lines(name, r, encoding) {
			if (err != nil || strings.TrimSpace(line) != "") && !yield(line, err) {
				return
			}
		}
	}
}

// ReadText returns the text of a file, decoded as a grammar's would be.
func ReadText(from Source) (string, error) {
	file, err := source.Read(from.opener(), from.Name, from.Encoding)
	if err != nil {
		return "", err
	}
	return file.Text, nil
}
