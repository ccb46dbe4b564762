package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/internal/prose"
)

type checkJSON struct {
	Problems []problemJSON `json:"problems"`
}

type problemJSON struct {
	Severity string `json:"severity"`
	sourceJSON
	Message string `json:"message"`
}

type checkCommand struct {
	*app
	format string
	strict bool
}

func newCheck(a *app) *cobra.Command {
	c := &checkCommand{app: a}
	cmd := &cobra.Command{
		Use:     "check GRAMMAR",
		Short:   "Report a grammar's errors and likely mistakes",
		Long:    "Report a grammar's errors and likely mistakes. The status is 1 if it has errors.",
		Example: "  edgewise check my.fcfg --strict",
		Args:    needs(1, 1),
		RunE:    c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail on warnings too")
	return cmd
}

func (c *checkCommand) run(_ *cobra.Command, args []string) error {
	g, loadErr := c.loadGrammar(args[0])
	problems := engine.Problems(loadErr)
	if loadErr == nil {
		problems = g.Check()
	} else if problems == nil {
		return loadErr
	}
	out, p := checkJSON{[]problemJSON{}}, c.printer()
	severity := map[bool]string{true: "error", false: "warning"}[loadErr != nil]
	for _, problem := range problems {
		if out.Problems = append(out.Problems, problemJSON{severity, sourceJSON(problem.Source), problem.Message}); c.format == "text" {
			say(c.out, "%s\n%s\n", p.Text(fmt.Sprintf("%v: %s: %s", problem.Source, severity, problem.Message)), problem.Excerpt)
		}
	}
	if c.format == "text" {
		say(c.out, "%s\n", prose.Count(len(problems), map[bool]string{true: "problem", false: severity}[len(problems) == 0]))
	} else if err := writeJSON(c.app, out); err != nil {
		return err
	}
	if loadErr != nil || c.strict && len(problems) > 0 {
		return statusFailed
	}
	return nil
}
