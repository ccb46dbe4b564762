package main

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/internal/prose"
	"edgewise/trace"
)

type compareCommand struct {
	*app
	format         string
	accept, reject []string
	diff           []string
	most           int
}

func newCompare(a *app) *cobra.Command {
	c := &compareCommand{app: a}
	cmd := &cobra.Command{
		Use:   "compare GRAMMAR SENTENCE",
		Short: "Say what tells the readings of a sentence apart",
		Long: `List the entries, rules, attachments and bindings that some readings have and
others lack, each with the number that have it. Those that split the readings
most evenly come first. Accepting or rejecting one narrows the rest.`,
		Example: `  edgewise compare first-steps "I saw the man with the telescope"
  edgewise compare first-steps "I saw the man with the telescope" --accept 1
  edgewise compare first-steps "I saw the man with the telescope" --diff 1,2`,
		Args: needs(2, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().StringArrayVar(&c.accept, "accept", nil, "keep the readings that have a `DISCRIMINANT`, given by its number or part of its text; may be repeated")
	cmd.Flags().StringArrayVar(&c.reject, "reject", nil, "keep the readings that lack a `DISCRIMINANT`; may be repeated")
	cmd.Flags().StringSliceVar(&c.diff, "diff", nil, "show how two readings or edges differ, as `1,2` or e4,e7")
	cmd.Flags().IntVar(&c.most, "max", 30, "show at most `N` discriminants")
	return cmd
}

type compareJSON struct {
	Count         *big.Int           `json:"count"`
	Discriminants []discriminantJSON `json:"discriminants"`
	// Tree is that of the best reading that is left.
	Tree string `json:"tree,omitempty"`
}

type discriminantJSON struct {
	Number int         `json:"number"`
	Kind   string      `json:"kind"`
	Text   string      `json:"text"`
	Count  *big.Int    `json:"count"`
	Step   int         `json:"step"`
	Source *sourceJSON `json:"source"`
}

func discriminantsOf(r trace.Recording) []trace.Discriminant {
	if c, ok := r.(trace.Comparer); ok {
		return c.Discriminants()
	}
	return nil
}

// narrow applies the decisions. The numbers are those of the list before any.
func (c *compareCommand) narrow(r trace.Recording, all []trace.Discriminant) (trace.Recording, error) {
	for i, name := range slices.Concat(c.accept, c.reject) {
		at := slices.IndexFunc(all, func(d trace.Discriminant) bool { return strings.Contains(d.Text, name) })
		if n, err := strconv.Atoi(name); err == nil {
			at = n - 1
		}
		comparer, ok := r.(trace.Comparer)
		if at < 0 || at >= len(all) || !ok {
			return nil, fmt.Errorf("there is no discriminant %s among the %d of this sentence", name, len(all))
		}
		r = comparer.Narrow(all[at].Text, i < len(c.accept))
	}
	return r, nil
}

func (c *compareCommand) run(cmd *cobra.Command, args []string) error {
	_, whole, err := c.record(cmd.Context(), args)
	if err != nil {
		return err
	}
	all := discriminantsOf(whole)
	r, err := c.narrow(whole, all)
	if err != nil {
		return err
	}
	if c.diff != nil {
		text, err := c.printer().Diff(r, strings.Join(c.diff, " "))
		say(c.out, "%s", text)
		return err
	}
	numbers := map[string]int{}
	for i, d := range all {
		numbers[d.Text] = i + 1
	}
	left := all
	if r != whole {
		left = discriminantsOf(r)
	}
	out := compareJSON{Count: r.Summary().Count.N, Discriminants: []discriminantJSON{}}
	for _, d := range left[:max(0, min(c.most, len(left)))] {
		out.Discriminants = append(out.Discriminants, discriminantJSON{numbers[d.Text], d.Kind, d.Text, d.Count.N, d.Step, sourceAsJSON(d.Source)})
	}
	best, found := r.Reading(0)
	if found {
		out.Tree = treeText(best)
	}
	if c.format == "text" {
		c.writeText(r.Summary(), best.Tree, out, len(left))
	} else if err := writeJSON(c.app, out); err != nil {
		return err
	}
	return c.conclude(r.Summary())
}

func (c *compareCommand) writeText(s *trace.Summary, best *trace.Tree, out compareJSON, discriminants int) {
	p := c.printer()
	say(c.out, "%s, %s", s.Count.Readings(), prose.Count(discriminants, "discriminant"))
	if discriminants > len(out.Discriminants) {
		say(c.out, " (--max sets how many are shown)")
	}
	say(c.out, "\n")
	for i, d := range out.Discriminants {
		if i == 0 {
			say(c.out, "\n%4s  %*s  %-10s\n", "no.", max(8, len(s.Count.String())), "readings", "kind")
		}
		say(c.out, "%4d  %*v  %-10s  %s\n", d.Number, max(8, len(s.Count.String())), d.Count, d.Kind, p.Text(d.Text))
	}
	if best != nil && s.Count.String() == "1" {
		say(c.out, "\n%s\n", p.Tree(best, s.Sentence))
	}
}
