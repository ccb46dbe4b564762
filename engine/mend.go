package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/trial"
	"edgewise/internal/whole"
	"edgewise/trace"
)

// subject returns the grammar with the means to try changes to it.
func (g *Grammar) subject(options Options) (trial.Subject, error) {
	chartOptions, err := options.resolve()
	reload := func(texts edit.Texts) (*grammar.Grammar, error) {
		return load(source.Overlay(g.from.opener(), texts), g.from, g.options)
	}
	return trial.Subject{Grammar: g.compiled, Options: chartOptions, Load: reload, LoadTime: g.loadTime}, err
}

// A Suspect is a rule or entry that may let too much through.
type Suspect struct {
	Source trace.Location
	// Message has the best mend that was found, with what it fixes and breaks.
	Message string
	// Sentence and Step say where a bad reading uses it.
	Sentence string
	Step     int

	// mends is a pointer so that suspects can be compared.
	mends *[]trace.Mend
}

// Mends lists the changes to it that help, the best first.
func (s Suspect) Mends() []trace.Mend {
	if s.mends == nil {
		return nil
	}
	return *s.mends
}

func casesOf(outcomes []Outcome) []trial.Case {
	cases := make([]trial.Case, len(outcomes))
	for i, o := range outcomes {
		cases[i] = o.verdict
	}
	return cases
}

// Suspects ranks the rules of the items that have too many readings, the likeliest
// first. The outcomes must be those of Test on this grammar.
func (g *Grammar) Suspects(ctx context.Context, outcomes []Outcome, options Options) (suspects []Suspect, err error) {
	subject, err := g.subject(options)
	if err != nil {
		return nil, err
	}
	for _, s := range diagnose.Suspects(ctx, subject, casesOf(outcomes), options.patience()) {
		message := s.Use
		if len(s.Mends) > 0 {
			message = s.Mends[0].Text + " " + s.Mends[0].Effects() + " " + s.Use
		}
		suspects = append(suspects, Suspect{s.Source, message, s.Sentence, s.Step, &s.Mends})
	}
	return suspects, ctx.Err()
}

// BestMend returns the one change that does most for the items that failed, or nil if none
// does more good than harm. The outcomes must be those of Test on this grammar.
func (g *Grammar) BestMend(ctx context.Context, outcomes []Outcome, options Options) (*trace.Mend, error) {
	subject, err := g.subject(options)
	if err != nil {
		return nil, err
	}
	return diagnose.BestMend(ctx, subject, casesOf(outcomes), options.patience()), ctx.Err()
}

// bytesOf reads a file as it is on the disk.
func (s Source) bytesOf(name string) ([]byte, error) {
	file, err := s.opener()(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing is lost if closing a read file fails
	return io.ReadAll(io.LimitReader(file, source.MaxSize+1))
}

// rewrite returns the bytes of the files that a mend touches, before it and after it. They must
// still say what they did when the grammar was loaded.
func (g *Grammar) rewrite(m trace.Mend) (before, after map[string]string, err error) {
	loaded := edit.TextsOf(g.compiled.Sources)
	edited, err := loaded.Edited(m.Edits)
	if err != nil {
		return nil, nil, err
	}
	before, after = map[string]string{}, map[string]string{}
	for name := range edited {
		data, err := g.from.bytesOf(name)
		if err != nil {
			return nil, nil, err
		}
		if file, err := source.Decode(name, data, g.from.Encoding); err != nil || file.Text != loaded[name] {
			return nil, nil, fmt.Errorf("%s has changed since it was read, so it is left as it is", name)
		}
		own := slices.DeleteFunc(slices.Clone(m.Edits), func(e trace.Edit) bool { return e.File != name })
		rewritten, err := source.Rewrite(name, data, g.from.Encoding, own)
		if err != nil {
			return nil, nil, err
		}
		before[name], after[name] = string(data), string(rewritten)
	}
	return before, after, nil
}

// folder returns that of the grammar.
func (g *Grammar) folder() string {
	if housed := grammar.Find[grammar.Housed](g.compiled); housed != nil {
		return housed.Folder()
	}
	return filepath.Dir(g.compiled.Sources.Files[0].Name)
}

// Patch writes a mend as a unified diff, which patch -p0 applies from the grammar's folder. It
// has the bytes of the files, whatever their encoding.
func (g *Grammar) Patch(m trace.Mend) (string, error) {
	before, after, err := g.rewrite(m)
	if err != nil {
		return "", err
	}
	var patch strings.Builder
	for _, name := range slices.Sorted(maps.Keys(before)) {
		relative, err := filepath.Rel(g.folder(), name)
		if err != nil {
			relative = name
		}
		diff, err := edit.Unified(filepath.ToSlash(relative), before[name], after[name])
		if err != nil {
			return "", err
		}
		patch.WriteString(diff)
	}
	return patch.String(), nil
}

// Apply writes a mend to the grammar's files, in their encodings and with their line ends. It
// refuses if they have changed since they were read, as undo does if they have changed since.
func (g *Grammar) Apply(m trace.Mend) (undo func() error, err error) {
	if !g.from.isOnDisk(g.Files()[0]) {
		return nil, errors.New("this grammar is built in, and cannot be changed; make a copy of your own with edgewise grammars copy")
	}
	before, after, err := g.rewrite(m)
	if err != nil {
		return nil, err
	}
	undo = func() error {
		for name, text := range after {
			if data, err := g.from.bytesOf(name); err != nil || string(data) != text {
				return fmt.Errorf("%s has changed since the mend, so it is left as it is", name)
			}
		}
		return whole.WriteFiles("", before)
	}
	if err := whole.WriteFiles("", after); err != nil {
		return nil, err
	}
	return undo, nil
}
