package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"edgewise/trace"
)

func newRoot(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "edgewise [GRAMMAR [SENTENCE]]",
		Short: "A time-travel debugger for grammars",
		Long: `Edgewise parses a sentence, records every step, and lets you walk that record
in both directions.

GRAMMAR is a file, such as an NLTK .cfg, .pcfg or .fcfg, or the name of a
bundled grammar. With no arguments, you pick a bundled one.

Exit status: 0 success; 1 no reading, or a suite failed; 2 bad usage or input;
3 a limit was reached.`,
		Example: `  edgewise
  edgewise agreement "this dogs bark"
  edgewise my.fcfg --strategy earley`,
		Version:       fullVersion(),
		Args:          cobra.ArbitraryArgs,
		RunE:          a.debug,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SuggestionsMinimumDistance = 2
	root.SetVersionTemplate("edgewise {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version")
	a.addGrammarFlags(root)
	addChoice(root, &a.firstScale, "scale", "what a row is at first", trace.ScaleNames())
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nsee '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(newParse(a), newTest(a), newTrace(a), newReplay(a), newWhyNot(a), newCompare(a))
	root.AddCommand(newGenerate(a), newCheck(a), newInduce(a), newGrammars(a), newLearn(a), newLSP(a), newMan(a))
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	for _, cmd := range root.Commands() { // those that come with Cobra have none
		cmd.Example = cmp.Or(cmd.Example, map[string]string{"completion": "  edgewise completion bash", "help": "  edgewise help parse"}[cmd.Name()])
		for _, inner := range cmd.Commands() {
			inner.Example = cmp.Or(inner.Example, "  "+inner.CommandPath())
		}
	}
	return root
}
