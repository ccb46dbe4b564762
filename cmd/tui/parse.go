package main

import (
	"context"
	"encoding/json"
	"errors"
	"iter"
	"math/big"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/trace"
)

type parseCommand struct {
	*app
	format    string
	countOnly bool
	most      int
}

func newParse(a *app) *cobra.Command {
	c := &parseCommand{app: a}
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [SENTENCE]",
		Short: "Print the readings of a sentence",
		Long: `Print the readings of a sentence, the most probable first. With no sentence,
read one a line from standard input.`,
		Example: `  edgewise parse first-steps "I saw the man with the telescope"
  edgewise parse agreement --count < sentences.txt`,
		Args: needs(1, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().BoolVar(&c.countOnly, "count", false, "print just the number of readings")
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
	if len(args) > 1 {
		return c.parseOne(cmd.Context(), g, strings.Join(args[1:], " "), false)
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

func (c *parseCommand) writeText(r trace.Recording, oneOfMany bool) {
	s, p := r.Summary(), c.printer()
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
		say(c.out, "\n%s\n", p.Tree(reading.Tree, s.Sentence))
		if reading.Meaning != "" {
			say(c.out, "Meaning: %s\n", p.Text(reading.Meaning))
		}
	}
}

type parseJSON struct {
	Sentence string        `json:"sentence"`
	Count    *big.Int      `json:"count"`
	Edges    int           `json:"edges"`
	Steps    int           `json:"steps"`
	Readings []readingJSON `json:"readings"`
	Remarks  []string      `json:"remarks,omitempty"`
	Stopped  string        `json:"stopped,omitempty"`
}

type readingJSON struct {
	Tree        string       `json:"tree"`
	Meaning     *string      `json:"meaning"`
	Probability json.Number  `json:"probability,omitempty"`
	Phrases     []phraseJSON `json:"phrases"`
	// Bindings is always empty: no notation so far has anaphors.
	Bindings []struct{} `json:"bindings"`
}

type phraseJSON struct {
	Category string `json:"category"`
	Words    string `json:"words"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
	XStart   int    `json:"xstart"`
	XEnd     int    `json:"xend"`
	Compact  bool   `json:"compact"`
	// Item is what the phrase's head took last, in a discontinuous grammar.
	Item *takenJSON `json:"item,omitempty"`
}

type takenJSON struct {
	Words string `json:"words"`
	Role  string `json:"role,omitempty"`
	Moved string `json:"moved,omitempty"`
}

func phrasesAsJSON(t *trace.Tree, s trace.Sentence) []phraseJSON {
	list := []phraseJSON{}
	for _, p := range t.Phrases() {
		phrase := phraseJSON{
			Category: p.Label, Words: s.Covered(p.Span, p.Holes),
			Start: p.Core.Start, End: p.Core.End, XStart: p.Span.Start, XEnd: p.Span.End, Compact: len(p.Holes) == 0,
		}
		for _, c := range p.Children {
			if c.Item != nil {
				phrase.Item = &takenJSON{s.Covered(c.Span, c.Holes), c.Item.Role, c.Item.Moved}
			}
		}
		list = append(list, phrase)
	}
	return list
}

func (c *parseCommand) asJSON(r trace.Recording) parseJSON {
	s := r.Summary()
	out := parseJSON{
		Sentence: s.Sentence.Text, Count: s.Count.N, Edges: s.Edges, Steps: s.Steps,
		Readings: []readingJSON{}, Remarks: s.Remarks, Stopped: s.Stopped,
	}
	for _, reading := range c.readings(r) {
		item := readingJSON{Tree: reading.Tree.String(), Phrases: phrasesAsJSON(reading.Tree, s.Sentence), Bindings: []struct{}{}}
		if reading.Meaning != "" {
			item.Meaning = &reading.Meaning
		}
		if reading.Probability != nil {
			item.Probability = json.Number(reading.Probability.Text('g', 15))
		}
		out.Readings = append(out.Readings, item)
	}
	return out
}
