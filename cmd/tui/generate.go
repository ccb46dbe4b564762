package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/trace"
	"edgewise/ui"
)

type generateCommand struct {
	*app
	format           string
	segmented, gloss bool
	debug            bool
}

func newGenerate(a *app) *cobra.Command {
	c := &generateCommand{app: a}
	cmd := &cobra.Command{
		Use:   "generate GRAMMAR [MEANING]",
		Short: "Print the ways to say a meaning, or sentences of the grammar",
		Long: `Print every way to say a meaning, one a line. A meaning is a category with any
options after hyphens, a colon, and a predicate-argument structure.`,
		Example: `  edgewise generate turkish-ccg 's-past : sleep~(PLU~(tired~cat))' --gloss
  edgewise generate turkish-ccg 's-past-1-sg-dropsub : see~cat~i' --debug`,
		Args: needs(2, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().BoolVar(&c.segmented, "segmented", false, "show the boundaries of morphemes")
	cmd.Flags().BoolVar(&c.gloss, "gloss", false, "show a gloss under each word")
	cmd.Flags().BoolVar(&c.debug, "debug", false, "step through the generation in the debugger")
	return cmd
}

type formJSON struct {
	Sentence  string `json:"sentence"`
	Segmented string `json:"segmented,omitempty"`
	Gloss     string `json:"gloss,omitempty"`
}

func (c *generateCommand) run(cmd *cobra.Command, args []string) error {
	g, err := c.loadGrammar(args[0])
	if err != nil {
		return err
	}
	goal := strings.Join(args[1:], " ")
	if c.debug {
		return c.openDebugger(cmd.Context(), args[0], g, ui.Request{Sentence: goal, Generate: true})
	}
	r, err := g.Generate(cmd.Context(), goal, c.parse)
	if err != nil {
		return err
	}
	for i := 0; err == nil; i++ {
		reading, ok := r.Reading(i)
		if !ok {
			return c.conclude(r.Summary())
		}
		err = c.writeForm(reading.Form, i)
	}
	return err
}

func (c *generateCommand) writeForm(form *trace.Form, number int) (err error) {
	switch p := c.printer(); {
	case c.format == "json":
		err = writeJSON(c.app, formJSON{form.Join(""), form.Join("-"), (&trace.Form{Words: form.Glosses}).Join("-")})
	case c.gloss:
		_, err = fmt.Fprintln(c.out, strings.Repeat("\n", min(number, 1))+p.Glossed(form))
	case c.segmented:
		_, err = fmt.Fprintln(c.out, p.Text(form.Join("-")))
	default:
		_, err = fmt.Fprintln(c.out, p.Text(form.Join("")))
	}
	return err
}
