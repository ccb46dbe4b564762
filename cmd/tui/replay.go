package main

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"testing/fstest"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/trace"
	"edgewise/ui"
)

func newReplay(a *app) *cobra.Command {
	c := &traceCommand{app: a}
	cmd := &cobra.Command{
		Use:   "replay FILE",
		Short: "Open a saved recording in the debugger",
		Long: `Open a recording that trace -o or :save has written. The grammar need not be
there. With --format, --where or --show, or without a terminal, print its steps.
The FILE - is standard input.`,
		Example: `  edgewise trace agreement "this dogs bark" -o clash.ewr
  edgewise replay clash.ewr`,
		Args: needs(1, 1),
		RunE: c.replay,
	}
	a.addAppearanceFlags(cmd)
	c.addStepFlags(cmd)
	return cmd
}

func (c *traceCommand) replay(cmd *cobra.Command, args []string) error {
	r, annotations, err := c.readRecording(args[0])
	if err != nil {
		return err
	}
	s := r.Summary()
	if !hasTerminal() || cmd.Flags().Changed("format") || c.where != "" || c.isShowing {
		err = c.writeSteps(r, 0)
		if s.Stopped != "" {
			c.warn(s.Stopped)
		}
		return err
	}
	// The stored grammar serves if the user asks for another parse.
	p := &parser{source: engine.Source{Name: s.Files[0].Name, FS: storedFiles(s.Files)}, load: engine.LoadOptions{Start: annotations.Start}}
	scale := trace.StoryScale.String()
	if cmd.Flags().Changed("scale") {
		scale = c.scale
	}
	return ui.Debug(cmd.Context(), ui.Session{
		Scale:   scale,
		Grammar: filepath.Base(args[0]), Parser: p, Recording: r, Bookmarks: annotations.Bookmarks, Start: annotations.Start,
		Request: ui.Request{Sentence: cmp.Or(annotations.Goal, s.Sentence.Text), Generate: s.Generated, Strategy: s.Strategy, Order: s.Order, Switches: annotations.Switches},
	}, c.appearance)
}

func (a *app) readRecording(name string) (trace.Recording, trace.Annotations, error) {
	f := os.Stdin
	if name == standardStream {
		name = "standard input"
	} else {
		var err error
		if f, err = os.Open(name); err != nil {
			return nil, trace.Annotations{}, err
		}
		defer func() { _ = f.Close() }() // nothing is lost if closing a read file fails
	}
	metered := &meteredReader{Reader: f, bar: a.newPercentBar("Opening")}
	defer metered.bar.clear()
	if info, err := f.Stat(); err == nil {
		metered.size = int(info.Size())
	}
	return trace.Read(name, metered)
}

// storedFiles are a recording's grammar, under the names that its files had.
type storedFiles []trace.File

// Open implements fs.FS, but takes any name, as those may lead anywhere.
func (files storedFiles) Open(name string) (fs.File, error) {
	for _, f := range files {
		if filepath.ToSlash(filepath.Clean(f.Name)) == path.Clean(name) {
			return fstest.MapFS{"file": {Data: []byte(f.Text)}}.Open("file")
		}
	}
	return nil, fs.ErrNotExist
}
