package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/internal/progress"
	"edgewise/internal/signals"
	"edgewise/internal/whole"
	"edgewise/trace"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

type traceCommand struct {
	*app
	format, where     string
	origin, output    string
	generate, profile bool
	scale             string
	reading, show     int
	// isShowing is true if --show is given.
	isShowing, features bool
}

func newTrace(a *app) *cobra.Command {
	c := &traceCommand{app: a}
	long := "Print every step of a parse, or with --where those that match a query.\nThe terms of a query:\n"
	for _, term := range trace.QueryTerms() {
		long += fmt.Sprintf("\n  %-26s %s", term.Example, term.Meaning)
	}
	cmd := &cobra.Command{
		Use:   "trace GRAMMAR SENTENCE",
		Short: "Print the steps of a parse",
		Long:  long,
		Example: `  edgewise trace agreement "this dogs bark" --where clash
  edgewise trace agreement "these dogs bark" --scale story
  edgewise trace agreement "this dogs bark" --show 21
  edgewise trace first-steps "the dog barked" --strategy earley --format json
  edgewise trace agreement "these dogs bark" --profile`,
		Args: needs(2, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd, engine.GenerationStrategies()...)
	c.addStepFlags(cmd)
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "save the recording in a `FILE` for replay; compressed if that ends in .gz; - is standard output")
	cmd.Flags().BoolVar(&c.generate, "generate", false, "take SENTENCE for a meaning, and trace its generation")
	cmd.Flags().BoolVar(&c.profile, "profile", false, "print the work by rule, and the paths that clash most")
	cmd.Flags().StringVar(&c.origin, "origin", "", "print the steps by which a `VALUE` came to an edge, as e12:AGR.NUM")
	return cmd
}

func (c *traceCommand) addStepFlags(cmd *cobra.Command) {
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json", "jsonl"})
	cmd.Flags().StringVar(&c.where, "where", "", "print only the steps that match a `QUERY`")
	addChoice(cmd, &c.scale, "scale", "what a row is", []string{"steps", "attempts", "story"})
	cmd.Flags().IntVar(&c.reading, "reading", 1, "tell the story of reading `N`")
	cmd.Flags().IntVar(&c.show, "show", 0, "print step `N`'s picture and sentence, as the inspector has them")
	cmd.Flags().BoolVar(&c.features, "features", false, "with --show, print all the features too")
	cmd.PreRun = func(cmd *cobra.Command, _ []string) { c.isShowing = cmd.Flags().Changed("show") }
}

func (c *traceCommand) run(cmd *cobra.Command, args []string) error {
	g, err := c.loadGrammar(args[0])
	if err != nil {
		return err
	}
	record := g.Parse
	if c.generate {
		record = g.Generate
	}
	r, err := record(cmd.Context(), strings.Join(args[1:], " "), c.parse)
	if err != nil {
		return err
	}
	if c.profile || c.origin != "" {
		return c.report(r)
	}
	if c.output != "" {
		err = signals.During(cmd.Context(), func(ctx context.Context) error { return c.save(ctx, r, strings.Join(args[1:], " ")) })
	} else {
		err = c.writeSteps(r, c.cause(cmd.Context(), g, r.Summary()))
	}
	if err != nil {
		return err
	}
	return c.conclude(r.Summary())
}

// save leaves no half-written file if the context ends.
func (c *traceCommand) save(ctx context.Context, r trace.Recording, input string) error {
	annotations := trace.Annotations{Start: c.load.Start, Switches: c.load.Switches}
	if c.generate {
		annotations.Goal = input
	}
	write := func(w io.Writer) error { return trace.Write(ctx, w, r, annotations) }
	if c.output == standardStream {
		return write(c.out)
	}
	if err := whole.SpareGrammar(c.output, c.output, r.Summary().Files); err != nil {
		return err
	}
	bar := c.newPercentBar("Saving")
	defer bar.clear()
	ctx = progress.With(ctx, bar.showShare)
	return whole.Write(c.output, write)
}

type profileJSON struct {
	Rules   []costJSON `json:"rules"`
	Clashes []pathJSON `json:"clashes"`
}

type costJSON struct {
	Rule     string      `json:"rule"`
	Source   *sourceJSON `json:"source"`
	Tries    int         `json:"tries"`
	Failures int         `json:"failures"`
	Edges    int         `json:"edges"`
	Useful   int         `json:"useful"`
}

type pathJSON struct {
	Path    string `json:"path"`
	Clashes int    `json:"clashes"`
}

// report prints the origin of a value, or the profile.
func (c *traceCommand) report(r trace.Recording) error {
	if c.origin != "" {
		text, err := c.printer().Origin(r, c.origin)
		say(c.out, "%s", text)
		return err
	}
	if c.format == "text" {
		say(c.out, "%s", c.printer().Profile(r))
		return nil
	}
	profile, out := trace.ProfileOf(r), profileJSON{[]costJSON{}, []pathJSON{}}
	for _, cost := range profile.Rules {
		rule := r.Rule(cost.Rule)
		out.Rules = append(out.Rules, costJSON{rule.Text, sourceAsJSON(rule.Source), cost.Tries, cost.Failures, cost.Edges, cost.Useful})
	}
	for _, path := range profile.Clashes {
		out.Clashes = append(out.Clashes, pathJSON{path.Path, path.Clashes})
	}
	return writeJSON(c.app, out)
}

func (c *traceCommand) matcher(r trace.Recording) (func(int) bool, error) {
	if strings.TrimSpace(c.where) == "" {
		return func(int) bool { return true }, nil
	}
	q, err := trace.ParseQuery(c.where, r.Vocabulary())
	if bad, ok := errors.AsType[*trace.QueryError](err); ok {
		before := trace.Escape(string([]rune(c.where)[:bad.Column-1]))
		return nil, fmt.Errorf("--where:1:%d: %s\n  %s\n  %s^", bad.Column, bad.Message, trace.Escape(c.where), strings.Repeat(" ", ansi.StringWidth(before)))
	}
	return q.On(r).Step, nil
}
