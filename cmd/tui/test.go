package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"edgewise/engine"
)

type testCommand struct {
	*app
	format          string
	jobs            int
	verbose, unused bool
	patch           bool
	against         string
	saveProfile     string
}

func newTest(a *app) *cobra.Command {
	c := &testCommand{app: a}
	cmd := &cobra.Command{
		Use:   "test GRAMMAR [SUITE|PROFILE]",
		Short: "Run a suite of sentences",
		Long: `Parse each sentence of a suite, and report those with the wrong number of
readings. The default suite is a bundled grammar's own, or the .suite file
beside the grammar. A line of a suite is one of:

  3: sentence      exactly three readings
  sentence         at least one; also "True: sentence"
  *sentence        none; also "False: sentence"
  # comment

Indented under a sentence may stand:

  binds: WORD -> WORD, WORD    all the antecedents of a word's anaphor
  means: MEANING               one of its meanings; list them all
  heads: WORD -> subj of WORD   all the heads of a word in the best reading
  off: NAME, on:, relax:        switches for this sentence alone

A PROFILE is a folder of [incr tsdb()]. Where it has results, an item fails if
its number of readings or their meanings have changed.`,
		Example: `  edgewise test agreement
  edgewise test my.fcfg sentences.txt --jobs 1 --format json
  edgewise test my.fcfg --format junit > report.xml
  edgewise test my.fcfg --save-profile gold
  edgewise test my.fcfg gold
  edgewise test my.fcfg --against yesterday.fcfg
  edgewise test my.fcfg --patch`,
		Args: needs(1, 2),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json", "junit"})
	cmd.Flags().IntVar(&c.jobs, "jobs", 0, "parse `N` sentences at a time (default: one for each core)")
	cmd.Flags().BoolVarP(&c.verbose, "verbose", "v", false, "list the sentences that pass, too")
	cmd.Flags().StringVar(&c.against, "against", "", "show which sentences have gained or lost readings since an `OLD` grammar")
	cmd.Flags().BoolVar(&c.unused, "unused", false, "list all the rules and entries that no reading used")
	cmd.Flags().StringVar(&c.saveProfile, "save-profile", "", "write the items and their results to a `FOLDER`, as a profile")
	a.addMendFlags(cmd, &c.patch)
	return cmd
}

type testJSON struct {
	Passed   int           `json:"passed"`
	Failed   int           `json:"failed"`
	Items    []itemJSON    `json:"items"`
	Suspects []suspectJSON `json:"suspects"`
	// Unused has the first of UnusedCount, or all.
	Unused      []lineJSON   `json:"unused"`
	UnusedCount int          `json:"unused_count"`
	Changes     []changeJSON `json:"changes,omitempty"`
	totalsJSON
}

type itemJSON struct {
	Sentence string   `json:"sentence"`
	Count    *big.Int `json:"count"`
	OK       bool     `json:"ok"`
	Expected string   `json:"expected"`
	Line     int      `json:"line"`
	ID       int      `json:"id,omitempty"`
	Edges    int      `json:"edges"`
	Steps    int      `json:"steps"`
	Remarks  []string `json:"remarks,omitempty"`
	Stopped  string   `json:"stopped,omitempty"`
}

// ownSuite returns where a grammar's own suite is. It has no name if there is none.
func (a *app) ownSuite(name string, g *engine.Grammar) engine.Source {
	_, suite := a.locate(name)
	for _, path := range g.SuitePaths() {
		if _, err := os.Stat(path); err == nil && suite.Name == "" {
			suite = engine.Source{Name: path, Encoding: a.encoding}
		}
	}
	return suite
}

// wantedSuite is where the suite of a grammar that has none would be looked for first.
func wantedSuite(name string, g *engine.Grammar) string {
	return append(g.SuitePaths(), name+".suite")[0]
}

func (c *testCommand) loadSuite(g *engine.Grammar, args []string) (*engine.Suite, error) {
	source := c.ownSuite(args[0], g)
	if len(args) > 1 {
		source = engine.Source{Name: args[1], Encoding: c.encoding}
	} else if source.Name == "" {
		return nil, fmt.Errorf("there is no %s; name a suite: edgewise test GRAMMAR SUITE", wantedSuite(args[0], g))
	}
	suite, err := engine.LoadSuite(source)
	if err == nil {
		c.warn(suite.Warnings()...)
	}
	return suite, err
}

func (c *testCommand) run(cmd *cobra.Command, args []string) error {
	if c.jobs < 0 {
		return errors.New("--jobs takes a number from 1 up")
	}
	if c.format == "junit" && c.against != "" {
		return errors.New("--against needs --format text or json")
	}
	g, err := c.loadGrammar(args[0])
	if err != nil {
		return err
	}
	suite, err := c.loadSuite(g, args)
	if err != nil {
		return err
	}
	outcomes, err := c.runAndSave(cmd.Context(), g, suite, args[0])
	if err != nil {
		return err
	}
	if c.patch {
		return c.mend(cmd.Context(), g, outcomes)
	}
	if c.format == "junit" {
		err = writeJUnit(c.out, args[0], outcomes)
	} else {
		err = c.writeReport(cmd.Context(), g, suite, outcomes)
	}
	if err == nil && slices.ContainsFunc(outcomes, func(o engine.Outcome) bool { return !o.OK }) {
		return statusFailed
	}
	return err
}

func (c *testCommand) runAndSave(ctx context.Context, g *engine.Grammar, suite *engine.Suite, name string) ([]engine.Outcome, error) {
	if c.saveProfile == "" {
		return c.runSuite(ctx, g, suite)
	}
	profile, err := suite.SaveTo(c.saveProfile)
	if err != nil {
		return nil, err
	}
	outcomes, err := c.runSuite(ctx, g, suite)
	if err != nil {
		return nil, err
	}
	return outcomes, profile.Write(outcomes, "edgewise "+version(), name)
}

// runSuite shows its progress and, in text, each failure as it comes.
func (c *testCommand) runSuite(ctx context.Context, g *engine.Grammar, suite *engine.Suite) ([]engine.Outcome, error) {
	var outcomes []engine.Outcome
	bar := progressBar{app: c.app, total: len(suite.Items()), enabled: term.IsTerminal(os.Stderr.Fd())}
	defer bar.clear()
	err := g.Test(ctx, suite, c.parse, c.jobs, func(o engine.Outcome) {
		outcomes = append(outcomes, o)
		if c.format == "text" && !c.patch && (!o.OK || c.verbose) {
			bar.clear()
			c.writeOutcome(o)
		}
		bar.show(len(outcomes))
	})
	return outcomes, err
}

func (c *testCommand) writeReport(ctx context.Context, g *engine.Grammar, suite *engine.Suite, outcomes []engine.Outcome) error {
	result := testJSON{Suspects: []suspectJSON{}, Unused: []lineJSON{}, totalsJSON: totalsAsJSON(engine.Total(outcomes))}
	for _, o := range outcomes {
		result.add(o)
	}
	if err := c.review(ctx, g, suite, outcomes, &result); err != nil {
		return err
	}
	if c.format == "json" {
		return writeJSON(c.app, result)
	}
	c.writeReview(&result)
	// These are the figures by which those who keep profiles judge a grammar.
	if suite.IsProfile() || g.Notations() != nil {
		say(c.out, "%s\n", strings.Join(result.lines(), "\n"))
	}
	say(c.out, "%d passed, %d failed\n", result.Passed, result.Failed)
	return nil
}

func (t *testJSON) add(o engine.Outcome) {
	if o.OK {
		t.Passed++
	} else {
		t.Failed++
	}
	t.Items = append(t.Items, itemJSON{
		Sentence: o.Sentence, Count: o.Count.N, OK: o.OK, Expected: o.Expected, Line: o.Source.Line, ID: o.ID,
		Edges: o.Edges, Steps: o.Steps, Remarks: o.Remarks, Stopped: o.Stopped,
	})
}

func (c *testCommand) writeOutcome(o engine.Outcome) {
	p := c.printer()
	place := fmt.Sprintf("%s:%d: %s", o.Source.File, o.Source.Line, o.Sentence)
	if o.OK {
		say(c.out, "ok   %s: %s\n", p.Text(place), o.Count.Readings())
		return
	}
	say(c.out, "FAIL %s\n", p.Text(place))
	for _, detail := range failure(o) {
		say(c.out, "     %s\n", p.Text(detail))
	}
}

// failure says what is wrong with an outcome, in one line or more.
func failure(o engine.Outcome) []string {
	details := append([]string{fmt.Sprintf("expected %s, found %v", o.Expected, o.Count)}, o.Remarks...)
	if o.Stopped != "" {
		details[0] = o.Stopped
	} else if o.CountOK {
		details = details[1:]
	}
	return details
}
