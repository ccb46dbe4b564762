package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui"
)

// An app holds the options that the commands share.
type app struct {
	out        *bufio.Writer
	encoding   string
	load       engine.LoadOptions
	parse      engine.Options
	appearance ui.Appearance
	// firstScale is the one at which the debugger opens.
	firstScale string
}

// addGrammarFlags gives a command the options for loading and parsing, with any further strategies.
func (a *app) addGrammarFlags(cmd *cobra.Command, strategies ...string) {
	flags, limits := cmd.Flags(), engine.DefaultLimits()
	flags.StringVar(&a.load.Start, "start", "", "parse as this `CATEGORY`, not as the grammar's start")
	a.load.Switches = map[string]bool{}
	flags.Var(switchFlag{&a.load, "", false}, "off", "switch a rule, constraint or group off; may be repeated")
	flags.Var(switchFlag{&a.load, "", true}, "on", "switch a rule, constraint or group on; may be repeated")
	flags.Var(switchFlag{&a.load, "relax:", true}, "relax", "let readings violate a profile, constraint or feature; may be repeated")
	addChoice(cmd, &a.parse.Strategy, "strategy", "parsing strategy", append(engine.Strategies(), strategies...))
	addChoice(cmd, &a.parse.Order, "order", "agenda order", engine.Orders())
	a.addEncodingFlag(cmd)
	flags.IntVar(&a.parse.Limits.Edges, "max-edges", limits.Edges, "stop a parse after `N` edges")
	flags.IntVar(&a.parse.Limits.Steps, "max-steps", limits.Steps, "stop a parse after `N` steps")
	flags.IntVar(&a.parse.Limits.TermSize, "max-term", limits.TermSize, "stop a parse at a structure or logic term of `N` parts")
	a.addAppearanceFlags(cmd)
	cmd.ValidArgsFunction = completeGrammar
}

func (a *app) addEncodingFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.encoding, "encoding", "", "the files' `ENCODING`, such as latin1, if it is not told from their bytes")
}

func (a *app) addAppearanceFlags(cmd *cobra.Command) {
	addChoice(cmd, &a.appearance.Theme, "theme", "colours", ui.Themes())
	cmd.Flags().BoolVar(&a.appearance.ASCII, "ascii", false, "draw with ASCII characters only")
}

// A switchFlag takes names, with commas between them.
type switchFlag struct {
	options *engine.LoadOptions
	prefix  string
	on      bool
}

func (switchFlag) String() string { return "" }
func (switchFlag) Type() string   { return "NAME" }

func (f switchFlag) Set(names string) error {
	for name := range strings.SplitSeq(names, ",") {
		f.options.Switches[f.prefix+strings.TrimSpace(name)] = f.on
	}
	return nil
}

// A choice is a flag that takes one of some names.
type choice struct {
	value *string
	names []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "NAME" }

func (c choice) Set(name string) error {
	if name = strings.ToLower(name); !slices.Contains(c.names, name) {
		return errors.New("choose " + prose.List(c.names, "or"))
	}
	*c.value = name
	return nil
}

// addChoice adds a flag whose default is the first of its names.
func addChoice(cmd *cobra.Command, value *string, flag, what string, names []string) {
	*value = names[0]
	cmd.Flags().Var(choice{value, names}, flag, what+": "+prose.List(names, "or"))
	// This fails only for a flag that is not there, or is there twice.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
}

// completeGrammar offers the bundled names. Where none fits, the shell offers files.
func completeGrammar(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, g := range grammars.All() {
		if len(args) == 0 && strings.HasPrefix(g.Name, prefix) {
			names = append(names, cobra.CompletionWithDesc(g.Name, g.Description))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// needs checks the number of arguments. A negative most is no bound.
func needs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// defaultWidth is the width of a page that is no terminal.
const defaultWidth = 120

func (a *app) printer() *ui.Printer {
	width, _, err := term.GetSize(os.Stdout.Fd())
	if err != nil || width == 0 {
		width = defaultWidth
	}
	return ui.NewPrinter(a.appearance, width)
}

// warn writes to standard error, after the results so far.
func (a *app) warn(messages ...string) {
	for _, message := range messages {
		_ = a.out.Flush() // the error stays with the writer
		say(os.Stderr, "%s\n", a.printer().Text(message))
	}
}

// conclude says what there is to say about a parse, and returns its status.
func (a *app) conclude(s *trace.Summary) status {
	a.warn(s.Remarks...)
	switch {
	case s.Stopped != "":
		a.warn(s.Stopped)
		return statusLimit
	case s.Count.Zero():
		return statusFailed
	}
	return statusOK
}

// writeJSON writes a value on one line.
func writeJSON[T any](a *app, value T) error {
	encoder := json.NewEncoder(a.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
