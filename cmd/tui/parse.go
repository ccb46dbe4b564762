package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/trace"
	"edgewise/ui"
)

type parseCommand struct {
	*app
	format    string
	countOnly bool
	features  bool
	most      int
	// document is for the formats that export.
	document ui.Document
}

func newParse(a *app) *cobra.Command {
	c := &parseCommand{app: a}
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [SENTENCE]",
		Short: "Print the readings of a sentence",
		Long: `Print the readings of a sentence, the most probable first. With no sentence,
read one a line from standard input.`,
		Example: `  edgewise parse first-steps "I saw the man with the telescope"
  edgewise parse agreement --count < sentences.txt
  edgewise parse agreement "these dogs bark" --format latex > tree.tex`,
		Args: needs(1, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", slices.Concat([]string{"text", "json"}, ui.Formats(), engine.Notations()))
	cmd.Flags().BoolVar(&c.countOnly, "count", false, "print just the number of readings")
	cmd.Flags().BoolVar(&c.features, "features", false, "show every node's features, however long")
	cmd.Flags().IntVar(&c.most, "max", 20, "show at most `N` readings")
	return cmd
}

func (c *parseCommand) run(cmd *cobra.Command, args []string) error {
	if c.most < 0 {
		return errors.New("--max takes a number from 0 up")
	}
	g, err := c.loadGrammar(args[0])
	if err != nil {
		return err
	}
	if slices.Contains(engine.Notations(), c.format) && !slices.Contains(g.Notations(), c.format) {
		return fmt.Errorf("the readings of this kind of grammar have no %s; choose another --format", c.format)
	}
	if slices.Contains(ui.Formats(), c.format) {
		if c.document, err = ui.NewDocument(c.format); err != nil {
			return err
		}
		defer func() { say(c.out, "%s", c.document.End()) }()
	}
	if len(args) > 1 {
		sentence := strings.Join(args[1:], " ")
		err := c.parseOne(cmd.Context(), g, sentence, false)
		if errors.Is(err, statusFailed) && c.format == "text" && !c.countOnly {
			c.warn(fmt.Sprintf("To see why: edgewise why-not %s %q", args[0], sentence))
		}
		return err
	}
	worst := statusOK
	for sentence, err := range engine.ReadSentences("standard input", os.Stdin, c.encoding) {
		if err != nil {
			return err
		}
		worst = max(worst, report(c.parseOne(cmd.Context(), g, sentence, true)))
		if err := c.out.Flush(); err != nil {
			return err
		}
	}
	return worst
}

func (c *parseCommand) parseOne(ctx context.Context, g *engine.Grammar, sentence string, oneOfMany bool) error {
	r, err := g.Parse(ctx, sentence, c.parse)
	if err != nil {
		return err
	}
	s := r.Summary()
	switch {
	case c.format == "json":
		err = writeJSON(c.app, c.asJSON(r))
	case c.countOnly && s.Stopped != "":
		say(c.out, "unknown\n")
	case c.countOnly:
		say(c.out, "%v\n", s.Count)
	case slices.Contains(g.Notations(), c.format):
		c.writeNotations(r, oneOfMany)
	case c.format != "text":
		var readings []trace.Reading
		for _, reading := range c.readings(r) {
			readings = append(readings, reading)
		}
		var text string
		text, err = c.document.Add(readings, s.Sentence)
		say(c.out, "%s", text)
	default:
		c.writeText(r, oneOfMany)
	}
	if err != nil {
		return err
	}
	return c.conclude(s)
}

func (c *parseCommand) readings(r trace.Recording) iter.Seq2[int, trace.Reading] {
	return func(yield func(int, trace.Reading) bool) {
		for i := 0; i < c.most && !c.countOnly; i++ {
			if reading, ok := r.Reading(i); !ok || !yield(i+1, reading) {
				return
			}
		}
	}
}

// writeNotations gives each reading a line. An empty line ends each of many sentences.
func (c *parseCommand) writeNotations(r trace.Recording, oneOfMany bool) {
	for n, reading := range c.readings(r) {
		if text := trace.FindNotation(reading.Notations, c.format); text != "" {
			say(c.out, "%s\n", trace.Escape(text))
		} else {
			c.warn(fmt.Sprintf("Reading %d has no %s.", n, c.format))
		}
	}
	if oneOfMany {
		say(c.out, "\n")
	}
}

func (c *parseCommand) writeText(r trace.Recording, oneOfMany bool) {
	s, p := r.Summary(), c.printer()
	p.AllFeatures = c.features
	heading := s.Count.Readings()
	if s.Stopped != "" {
		heading += " before the parse stopped"
	}
	if s.Count.Infinite() || s.Count.N.Cmp(big.NewInt(int64(c.most))) > 0 {
		heading += " (--max sets how many are shown)"
	}
	if oneOfMany {
		heading = s.Sentence.Text + ": " + heading
		defer say(c.out, "\n")
	}
	say(c.out, "%s\n", p.Text(heading))
	for n, reading := range c.readings(r) {
		say(c.out, "\nReading %d", n)
		if reading.Probability != nil {
			say(c.out, ", probability %s", reading.Probability.Text('g', 6))
		}
		if d := trace.FindFigure[*trace.Dependencies](reading.Upgraded().Figures); d != nil {
			say(c.out, ", score %d", d.Score)
		} else if len(reading.Bindings) > 0 {
			say(c.out, ": %s", p.Text(s.Sentence.Indexed(reading.Bindings)))
		}
		say(c.out, "\n%s\n", p.Reading(reading, s.Sentence))
		for _, v := range reading.Violations {
			say(c.out, "Violates %s\n", p.Text(v.Name+": "+v.Text))
		}
		if reading.Meaning != "" {
			say(c.out, "Meaning: %s\n", p.Text(reading.Meaning))
		}
	}
}
