package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/internal/prose"
	"edgewise/trace"
)

type checkJSON struct {
	Problems []problemJSON `json:"problems"`
}

type problemJSON struct {
	Severity string `json:"severity"`
	sourceJSON
	Message string     `json:"message"`
	Mends   []mendJSON `json:"mends,omitempty"`
}

type checkCommand struct {
	*app
	format              string
	strict, nltk, patch bool
}

func newCheck(a *app) *cobra.Command {
	c := &checkCommand{app: a}
	cmd := &cobra.Command{
		Use:   "check GRAMMAR",
		Short: "Report a grammar's errors and likely mistakes",
		Long: `Report a grammar's errors and likely mistakes. The status is 1 if it has errors.
With --nltk, what NLTK would refuse or read differently is an error too.`,
		Example: `  edgewise check my.fcfg --strict
  edgewise check my.fcfg --nltk
  edgewise check my.fcfg --nltk --patch`,
		Args: needs(1, 1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail on warnings too")
	cmd.Flags().BoolVar(&c.nltk, "nltk", false, "also report what NLTK would refuse or read differently")
	cmd.Flags().BoolVar(&c.patch, "patch", false, "with --nltk, print all the mends as a diff, which patch -p0 applies in the grammar's folder")
	cmd.MarkFlagsMutuallyExclusive("patch", "format")
	return cmd
}

func (c *checkCommand) run(_ *cobra.Command, args []string) error {
	if c.patch && !c.nltk {
		return errors.New("--patch prints the mends of --nltk; give both")
	}
	g, err := c.loadGrammar(args[0])
	problems := engine.Problems(err)
	switch {
	case err != nil && (problems == nil || c.patch):
		return err
	case c.patch:
		return c.patchForNLTK(g)
	case err == nil && c.nltk:
		differences, _ := g.CheckNLTK()
		problems = slices.Concat(differences, g.Check())
	case err == nil:
		problems = g.Check()
	}
	if err := c.write(problems); err != nil {
		return err
	}
	if more := engine.UnlistedProblems(err); more > 0 {
		c.warn(fmt.Sprintf("The list stops there, and leaves out %s. Mend these first.", prose.Count(more, "further error")))
	}
	if slices.ContainsFunc(problems, func(p engine.Problem) bool { return p.IsError || c.strict }) {
		return statusFailed
	}
	return nil
}

func severity(p engine.Problem) string {
	if p.IsError {
		return "error"
	}
	return "warning"
}

func (c *checkCommand) write(problems []engine.Problem) error {
	if c.format == "json" {
		out := checkJSON{[]problemJSON{}}
		for _, p := range problems {
			item := problemJSON{Severity: severity(p), sourceJSON: sourceJSON(p.Source), Message: p.Message}
			if p.Mend != nil {
				item.Mends = mendsAsJSON([]trace.Mend{*p.Mend})
			}
			out.Problems = append(out.Problems, item)
		}
		return writeJSON(c.app, out)
	}
	counts := map[string]int{}
	for _, p := range problems {
		counts[severity(p)]++
		say(c.out, "%s\n%s\n", c.printer().Text(fmt.Sprintf("%v: %s: %s", p.Source, severity(p), p.Message)), p.Excerpt)
	}
	var totals []string
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		totals = append(totals, prose.Count(counts[kind], kind))
	}
	say(c.out, "%s\n", cmp.Or(strings.Join(totals, ", "), prose.Count(0, "problem")))
	return nil
}

// patchForNLTK prints the diff, and names on standard error what that leaves to be mended by hand.
func (c *checkCommand) patchForNLTK(g *engine.Grammar) error {
	problems, mend := g.CheckNLTK()
	if mend != nil {
		patch, err := g.Patch(*mend)
		if err != nil {
			return err
		}
		say(c.out, "%s", patch)
	}
	result := statusOK
	for _, p := range problems {
		if p.IsError && p.Mend == nil {
			c.warn(fmt.Sprintf("%v: left as it is: %s", p.Source, p.Message))
			result = statusFailed
		}
	}
	return result
}
