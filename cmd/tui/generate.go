package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/trace"
	"edgewise/ui"
)

type generateCommand struct {
	*app
	format           string
	segmented, gloss bool
	debug, like      bool
	which            engine.SampleOptions
	most             int
}

func newGenerate(a *app) *cobra.Command {
	c := &generateCommand{app: a}
	cmd := &cobra.Command{
		Use:   "generate GRAMMAR [MEANING]",
		Short: "Print the ways to say a meaning, or sentences of the grammar",
		Long: `Print every way to say a meaning, one a line. A meaning is a logic term, a
predicate-argument structure, an f-structure, a network of words or an MRS,
whichever the grammar's readings have. A category and a colon may stand before it.

Without a meaning, print sentences that the grammar accepts, the shortest first
or at random: the way to find overgeneration that nobody thought to test.`,
		Example: `  edgewise generate turkish-ccg 's-past : sleep~(PLU~(tired~cat))' --gloss
  edgewise generate turkish-ccg 's-past-1-sg-dropsub : see~cat~i' --debug
  edgewise generate english-tdl --paraphrase 'the happy old dog barked'
  edgewise generate agreement --max 50
  edgewise generate agreement --seed 7 --through line:12`,
		Args: needs(1, -1),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd, engine.GenerationStrategies()...)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json"})
	cmd.Flags().BoolVar(&c.segmented, "segmented", false, "show the boundaries of morphemes")
	cmd.Flags().BoolVar(&c.gloss, "gloss", false, "show a gloss under each word")
	cmd.Flags().BoolVar(&c.debug, "debug", false, "step through the generation in the debugger")
	cmd.Flags().BoolVar(&c.like, "paraphrase", false, "take a sentence for the meaning: print each meaning that it has, and the ways to say that")
	cmd.MarkFlagsMutuallyExclusive("debug", "paraphrase")
	cmd.Flags().IntVar(&c.most, "max", 20, "print at most `N` sentences; with a meaning the default is 10000")
	cmd.Flags().BoolVar(&c.which.Random, "random", false, "pick the sentences at random")
	cmd.Flags().Uint64Var(&c.which.Seed, "seed", 1, "pick them at random, with this `SEED`")
	cmd.Flags().StringVar(&c.which.Through, "through", "", "only sentences that use a `RULE`: its name, its group, or line:12")
	cmd.Flags().IntVar(&c.which.Longest, "max-length", 0, "only sentences of up to `N` words or morphemes (default: 30, and at random 10)")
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
	if c.most < 1 {
		return errors.New("--max takes a number from 1 up")
	}
	if len(args) == 1 {
		c.which.Random = c.which.Random || cmd.Flags().Changed("seed")
		return c.sample(cmd.Context(), g)
	}
	goal := strings.Join(args[1:], " ")
	if cmd.Flags().Changed("max") {
		c.parse.MostForms = c.most
	}
	if c.debug {
		return c.openDebugger(cmd.Context(), args[0], g, ui.Request{Sentence: goal, Generate: true})
	}
	if c.like {
		return c.paraphrase(cmd.Context(), g, goal)
	}
	return c.generate(cmd.Context(), g, goal)
}

// mostParaphrased bounds the readings of a sentence whose meanings are generated from.
const mostParaphrased = 20

// paraphrase names each meaning on standard error, so that the output is a list of sentences.
func (c *generateCommand) paraphrase(ctx context.Context, g *engine.Grammar, sentence string) error {
	options := c.parse
	if slices.Contains(engine.GenerationStrategies(), options.Strategy) {
		options.Strategy = ""
	}
	r, err := g.Parse(ctx, sentence, options)
	if err != nil {
		return err
	}
	if r.Summary().Count.Zero() {
		return c.conclude(r.Summary())
	}
	goals := goalsOf(r)
	if goals == nil {
		return errors.New("the readings of this sentence have no meaning to generate from")
	}
	var failure error
	for _, goal := range goals {
		c.warn(goal)
		err := c.generate(ctx, g, goal)
		failure = cmp.Or(failure, err, c.out.Flush())
	}
	if _, more := r.Reading(mostParaphrased); more {
		c.warn(fmt.Sprintf("Only the first %d readings have been paraphrased.", mostParaphrased))
	}
	return failure
}

func goalsOf(r trace.Recording) (goals []string) {
	for i := range mostParaphrased {
		if reading, _ := r.Reading(i); reading.Goal != "" && !slices.Contains(goals, reading.Goal) {
			goals = append(goals, reading.Goal)
		}
	}
	return goals
}

func (c *generateCommand) generate(ctx context.Context, g *engine.Grammar, goal string) error {
	r, err := g.Generate(ctx, goal, c.parse)
	if err != nil {
		return err
	}
	for i, form := range formsOf(r) {
		if err := c.writeForm(form, i); err != nil {
			return err
		}
	}
	return c.conclude(r.Summary())
}

// formsOf lists those of a generation by the engine, without the work of their readings.
func formsOf(r trace.Recording) []*trace.Form {
	if lister, ok := r.(interface{ Forms() []*trace.Form }); ok {
		return lister.Forms()
	}
	return nil
}

func (c *generateCommand) sample(ctx context.Context, g *engine.Grammar) error {
	count, p := 0, c.printer()

	var writeErr error
	partial, err := g.Sample(ctx, c.which, c.parse, func(sentence string) bool {
		if count++; c.format == "json" {
			writeErr = writeJSON(c.app, formJSON{Sentence: sentence})
		} else {
			say(c.out, "%s\n", p.Text(sentence))
		}
		writeErr = cmp.Or(writeErr, c.out.Flush())
		return count < c.most && writeErr == nil
	})
	if err = cmp.Or(err, writeErr); err != nil {
		return err
	}
	if partial && !c.which.Random {
		c.warn("The grammar has too many sentences to search them all, so some have been passed over.")
	}
	if count == 0 {
		c.warn("No sentence was found.")
		return statusFailed
	}
	return nil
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
