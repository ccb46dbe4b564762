package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/trace"
)

type whyNotCommand struct {
	*app
	format, about, suite string
	most                 int
	patch                bool
}

func newWhyNot(a *app) *cobra.Command {
	c := &whyNotCommand{app: a}
	cmd := &cobra.Command{
		Use:   "why-not GRAMMAR SENTENCE|TREE",
		Short: "Say why a sentence has no reading",
		Long: `Find the smallest sets of constraints whose relaxing gives a reading, or else
the slip, the unknown word, the wrong start category or the missing rule. Each
answer comes with mends, which have been tried on the sentence and on the suite.

Of a TREE in labelled brackets, name the first bracket that is not built. It may
be in a file, as FILE:LINE; the bare FILE stands for its first tree that fails.`,
		Example: `  edgewise why-not agreement "this dogs bark"
  edgewise why-not agreement "(S (NP (Det this) (N dogs)) (VP (V bark)))"
  edgewise why-not agreement "this dogs bark" --about "NP this dogs"
  edgewise why-not agreement "this dogs bark" --about "e1 e2"
  edgewise why-not agreement "the dogs bark" --about "reading 1"
  edgewise why-not agreement "the dogs bark loudly" --patch`,
		Args: needs(2, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().StringVar(&c.about, "about", "", "ask about a `PHRASE`, as \"NP 0-2\" or \"NP the dog\", about two edges, as \"e4 e7\", or about a wrong one, as \"reading 2\"")
	cmd.Flags().StringVar(&c.suite, "suite", "", "try the mends on this `SUITE` (default: the grammar's own)")
	a.addMendFlags(cmd, &c.patch)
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
	Wanted  *wantedJSON         `json:"wanted,omitempty"`
	Mends   []mendJSON          `json:"mends"`
}

type wantedJSON struct {
	Category string `json:"category"`
	First    int    `json:"first"`
	Last     int    `json:"last"`
}

func diagnosisAsJSON(d trace.Diagnosis) diagnosisJSON {
	item := diagnosisJSON{d.Kind, d.Message, []sourceJSON{}, d.Step, (*wantedJSON)(d.Wanted), mendsAsJSON(d.Mends)}
	for _, at := range d.Sources {
		item.Sources = append(item.Sources, sourceJSON(at))
	}
	return item
}

// loadSuite returns nil if the grammar has no suite of its own, or one that cannot be read.
func (c *whyNotCommand) loadSuite(name string, g *engine.Grammar) (*engine.Suite, error) {
	if c.suite != "" {
		return engine.LoadSuite(engine.Source{Name: c.suite, Encoding: c.encoding})
	}
	own := c.ownSuite(name, g)
	if own.Name == "" {
		return nil, nil
	}
	suite, err := engine.LoadSuite(own)
	if err != nil {
		c.warn(fmt.Sprintf("%s cannot be read, so the mends are not tried on it.", own.Name))
	}
	return suite, nil
}

// firstMend returns that of the likeliest answer that has any, or nil.
func firstMend(e trace.Explanation) *trace.Mend {
	for _, d := range e.Diagnoses {
		if len(d.Mends) > 0 {
			return &d.Mends[0]
		}
	}
	return nil
}

func (c *whyNotCommand) run(cmd *cobra.Command, args []string) error {
	g, err := c.loadGrammar(args[0])
	if err != nil {
		return err
	}
	sentence, tree, err := c.sentenceOrTree(cmd.Context(), g, strings.Join(args[1:], " "))
	if err != nil {
		return err
	}
	r, err := g.Parse(cmd.Context(), sentence, c.parse)
	if err != nil {
		return err
	}
	inquiry := engine.Inquiry{Sentence: r.Summary().Sentence.Text}
	if c.about == "" {
		inquiry.Tree = tree
	}
	if inquiry.Question, err = trace.ParseQuestion(c.about, r.Summary().Sentence); err != nil {
		return err
	}
	if inquiry.Suite, err = c.loadSuite(args[0], g); err != nil {
		return err
	}
	// A search that the user stops still has its answers so far.
	e, stopped := g.Diagnose(cmd.Context(), inquiry, c.parse)
	if stopped != nil && len(e.Diagnoses) == 0 {
		return stopped
	}
	if c.patch {
		return cmp.Or(stopped, c.writePatch(g, firstMend(e)))
	}
	e.Diagnoses = e.Diagnoses[:max(0, min(c.most, len(e.Diagnoses)))]
	err = cmp.Or(c.write(e, r.Summary()), stopped)
	if err == nil && r.Summary().Stopped != "" {
		return statusLimit
	}
	return err
}

func (c *whyNotCommand) write(e trace.Explanation, s *trace.Summary) error {
	if c.format == "json" {
		out := whyNotJSON{Diagnoses: []diagnosisJSON{}, Remark: e.Remark}
		for _, d := range e.Diagnoses {
			out.Diagnoses = append(out.Diagnoses, diagnosisAsJSON(d))
		}
		return writeJSON(c.app, out)
	}
	for i, d := range e.Diagnoses {
		// Where the suite stars the sentence, to let it parse is no mend worth reading.
		d.Mends = slices.DeleteFunc(d.Mends, func(m trace.Mend) bool { return slices.Contains(m.Breaks, s.Sentence.Text) })
		say(c.out, "%s%s\n", strings.Repeat("\n", min(i, 1)), c.printer().Diagnosis(i+1, d, s.Files))
	}
	switch {
	case e.Remark != "" && len(e.Diagnoses) == 0:
		say(c.out, "%s\n", c.printer().Text(e.Remark))
	case e.Remark != "":
		c.warn(e.Remark)
	}
	return nil
}
