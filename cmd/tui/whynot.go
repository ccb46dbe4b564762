package main

import (
	"strings"

	"github.com/spf13/cobra"

	"edgewise/trace"
)

type whyNotCommand struct {
	*app
	format, about string
	most          int
}

func newWhyNot(a *app) *cobra.Command {
	c := &whyNotCommand{app: a}
	cmd := &cobra.Command{
		Use:   "why-not GRAMMAR SENTENCE",
		Short: "Say why a sentence has no reading",
		Long: `Find the smallest sets of constraints whose relaxing gives a reading, or else
the unknown word, the wrong start category or the missing rule.`,
		Example: `  edgewise why-not agreement "this dogs bark"
  edgewise why-not agreement "this dogs bark" --about "NP this dogs"
  edgewise why-not agreement "this dogs bark" --about "e1 e2"`,
		Args: needs(2, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().StringVar(&c.about, "about", "", "ask about a `PHRASE`, as \"NP 0-2\" or \"NP the dog\", or about two edges, as \"e4 e7\"")
	cmd.Flags().IntVar(&c.most, "max", 5, "give at most `N` answers")
	return cmd
}

type whyNotJSON struct {
	Diagnoses []diagnosisJSON `json:"diagnoses"`
	Remark    string          `json:"remark,omitempty"`
}

type diagnosisJSON struct {
	Kind    trace.DiagnosisKind `json:"kind"`
	Message string              `json:"message"`
	Sources []sourceJSON        `json:"sources"`
	Step    int                 `json:"step,omitempty"`
}

func (c *whyNotCommand) run(cmd *cobra.Command, args []string) error {
	g, r, err := c.record(cmd.Context(), args)
	if err != nil {
		return err
	}
	question, err := trace.ParseQuestion(c.about, r.Summary().Sentence)
	if err != nil {
		return err
	}
	e, err := g.WhyNot(cmd.Context(), r.Summary().Sentence.Text, question, c.parse)
	if err != nil {
		return err
	}
	out := whyNotJSON{Diagnoses: []diagnosisJSON{}, Remark: e.Remark}
	for i, d := range e.Diagnoses[:max(0, min(c.most, len(e.Diagnoses)))] {
		item := diagnosisJSON{d.Kind, d.Message, []sourceJSON{}, d.Step}
		for _, at := range d.Sources {
			item.Sources = append(item.Sources, sourceJSON(at))
		}
		if out.Diagnoses = append(out.Diagnoses, item); c.format == "text" {
			say(c.out, "%s%s\n", strings.Repeat("\n", min(i, 1)), c.printer().Diagnosis(i+1, d, r.Summary().Files))
		}
	}
	switch {
	case c.format == "json":
		err = writeJSON(c.app, out)
	case e.Remark != "" && len(e.Diagnoses) == 0:
		say(c.out, "%s\n", c.printer().Text(e.Remark))
	case e.Remark != "":
		c.warn(e.Remark)
	}
	if err == nil && r.Summary().Stopped != "" {
		return statusLimit
	}
	return err
}
