package main

import (
	"errors"
	"fmt"
	"math/big"
	"os"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"edgewise/engine"
)

type testCommand struct {
	*app
	format          string
	jobs            int
	verbose, unused bool
	against         string
}

func newTest(a *app) *cobra.Command {
	c := &testCommand{app: a}
	cmd := &cobra.Command{
		Use:   "test GRAMMAR [SUITE]",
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
  off: NAME, on:, relax:        switches for this sentence alone`,
		Example: `  edgewise test agreement
  edgewise test my.fcfg sentences.txt --jobs 1 --format json
  edgewise test my.fcfg --format junit > report.xml
  edgewise test my.fcfg --against yesterday.fcfg`,
		Args: needs(1, 2),
		RunE: c.run,
	}
	a.addGrammarFlags(cmd)
	addChoice(cmd, &c.format, "format", "output", []string{"text", "json", "junit"})
	cmd.Flags().IntVar(&c.jobs, "jobs", 0, "parse `N` sentences at a time (default: one for each core)")
	cmd.Flags().BoolVarP(&c.verbose, "verbose", "v", false, "list the sentences that pass, too")
	cmd.Flags().StringVar(&c.against, "against", "", "show which sentences have gained or lost readings since an `OLD` grammar")
	cmd.Flags().BoolVar(&c.unused, "unused", false, "list all the rules and entries that no reading used")
	return cmd
}

type testJSON struct {
	Passed   int        `json:"passed"`
	Failed   int        `json:"failed"`
	Items    []itemJSON `json:"items"`
	Suspects []lineJSON `json:"suspects"`
	// Unused has the first of UnusedCount, or all.
	Unused      []lineJSON   `json:"unused"`
	UnusedCount int          `json:"unused_count"`
	Changes     []changeJSON `json:"changes,omitempty"`
}

type itemJSON struct {
	Sentence string   `json:"sentence"`
	Count    *big.Int `json:"count"`
	OK       bool     `json:"ok"`
	Expected string   `json:"expected"`
	Line     int      `json:"line"`
	Edges    int      `json:"edges"`
	Steps    int      `json:"steps"`
	Remarks  []string `json:"remarks,omitempty"`
	Stopped  string   `json:"stopped,omitempty"`
}

func (c *testCommand) loadSuite(args []string) (*engine.Suite, error) {
	_, source := c.locate(args[0])
	if len(args) > 1 {
		source = engine.Source{Name: args[1], Encoding: c.encoding}
	} else if source.Name == "" {
		return nil, fmt.Errorf("there is no %s.suite; name a suite: edgewise test GRAMMAR SUITE", args[0])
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
	suite, err := c.loadSuite(args)
	if err != nil {
		return err
	}
	result := testJSON{Suspects: []lineJSON{}, Unused: []lineJSON{}}
	var outcomes []engine.Outcome
	bar := progressBar{app: c.app, total: len(suite.Items()), enabled: term.IsTerminal(os.Stderr.Fd())}
	err = g.Test(cmd.Context(), suite, c.parse, c.jobs, func(o engine.Outcome) {
		result.add(o)
		outcomes = append(outcomes, o)
		if c.format == "text" && (!o.OK || c.verbose) {
			bar.clear()
			c.writeOutcome(o)
		}
		bar.show(len(result.Items))
	})
	bar.clear()
	if err == nil && c.format != "junit" {
		err = c.review(cmd.Context(), g, suite, outcomes, &result)
	}
	if err != nil {
		return err
	}
	switch c.format {
	case "json":
		err = writeJSON(c.app, result)
	case "junit":
		err = writeJUnit(c.out, args[0], outcomes)
	default:
		c.writeReview(&result)
		say(c.out, "%d passed, %d failed\n", result.Passed, result.Failed)
	}
	if err == nil && result.Failed > 0 {
		return statusFailed
	}
	return err
}

func (t *testJSON) add(o engine.Outcome) {
	if o.OK {
		t.Passed++
	} else {
		t.Failed++
	}
	t.Items = append(t.Items, itemJSON{
		Sentence: o.Sentence, Count: o.Count.N, OK: o.OK, Expected: o.Expected, Line: o.Source.Line,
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
