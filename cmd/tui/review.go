package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"edgewise/engine"
	"edgewise/internal/prose"
	"edgewise/trace"
)

type lineJSON struct {
	sourceJSON
	Message string `json:"message"`
}

type suspectJSON struct {
	lineJSON
	Mends []mendJSON `json:"mends"`
}

type changeJSON struct {
	Sentence string   `json:"sentence"`
	Before   *big.Int `json:"before"`
	After    *big.Int `json:"after"`
	Change   string   `json:"change"`
	// Cause is the part of the edit that lost the readings.
	Cause *diagnosisJSON `json:"cause,omitempty"`
}

// How many unused rules, and how many suspects, are listed unless all are asked for.
const (
	fewUnused   = 5
	manyUnused  = 1000
	fewSuspects = 3
)

// review adds what can be said of a run of the suite as a whole.
func (c *testCommand) review(ctx context.Context, g *engine.Grammar, suite *engine.Suite, outcomes []engine.Outcome, result *testJSON) error {
	most := map[string]int{"text": fewUnused, "json": manyUnused}[c.format]
	if c.unused {
		most = math.MaxInt
	}
	count, unused := g.Unused(outcomes, most)
	result.UnusedCount = count
	for _, rule := range unused {
		result.Unused = append(result.Unused, lineJSON{sourceJSON(rule.Source), rule.Text})
	}
	suspects, err := g.Suspects(ctx, outcomes, c.parse)
	for _, s := range suspects {
		result.Suspects = append(result.Suspects, suspectJSON{lineJSON{sourceJSON(s.Source), s.Message}, mendsAsJSON(s.Mends())})
	}
	if err != nil || c.against == "" {
		return err
	}
	result.Changes, err = c.changes(ctx, g, suite, outcomes)
	return err
}

// changes compares the outcomes with those of the old grammar.
func (c *testCommand) changes(ctx context.Context, g *engine.Grammar, suite *engine.Suite, outcomes []engine.Outcome) (changes []changeJSON, err error) {
	old, err := c.loadGrammar(c.against)
	if err != nil {
		return nil, err
	}
	var before []engine.Outcome
	if err := old.Test(ctx, suite, c.parse, c.jobs, func(o engine.Outcome) { before = append(before, o) }); err != nil {
		return nil, err
	}
	losses := losses{g: g, earlier: []*engine.Grammar{old}, suite: suite, options: c.parse}
	for i, after := range outcomes {
		had := before[i].Count
		if had.String() == after.Count.String() {
			continue
		}
		change := changeJSON{Sentence: after.Sentence, Before: had.N, After: after.Count.N, Change: "gained"}
		if had.Infinite() || !after.Count.Infinite() && after.Count.N.Cmp(had.N) < 0 {
			change.Change = "lost"
			if cause := losses.causeOf(ctx, after); cause != nil {
				change.Cause = new(diagnosisAsJSON(*cause))
			}
		}
		changes = append(changes, change)
	}
	return changes, ctx.Err()
}

// mend prints the best mend for the items that failed.
func (c *testCommand) mend(ctx context.Context, g *engine.Grammar, outcomes []engine.Outcome) error {
	if !slices.ContainsFunc(outcomes, func(o engine.Outcome) bool { return !o.OK }) {
		c.warn("Every sentence passes, so there is nothing to mend.")
		return nil
	}
	best, err := g.BestMend(ctx, outcomes, c.parse)
	if err != nil {
		return err
	}
	return cmp.Or(c.writePatch(g, best), error(statusFailed))
}

func (c *testCommand) writeReview(result *testJSON) {
	p := c.printer()
	section := func(heading string, lines []lineJSON) {
		if len(lines) > 0 {
			say(c.out, "%s\n", heading)
		}
		for _, l := range lines {
			say(c.out, "  %s\n", p.Text(fmt.Sprintf("%s:%d: %s", l.File, l.Line, l.Message)))
		}
	}
	heading := "Suspects, the likeliest first:"
	if all := len(result.Suspects); !c.verbose && all > fewSuspects {
		heading, result.Suspects = fmt.Sprintf("Suspects, the likeliest first (--verbose lists all %d):", all), result.Suspects[:fewSuspects]
	}
	var suspects []lineJSON
	for _, s := range result.Suspects {
		suspects = append(suspects, s.lineJSON)
	}
	section(heading, suspects)
	heading = fmt.Sprintf("Rules and entries that no reading used: %d", result.UnusedCount)
	if result.UnusedCount > len(result.Unused) {
		heading += " (--unused lists them all)"
	}
	section(heading, result.Unused)
	if c.against != "" {
		say(c.out, "Against %s, the readings of %s have changed\n", p.Text(c.against), prose.Count(len(result.Changes), "sentence"))
	}
	for _, change := range result.Changes {
		say(c.out, "  %-6s %s\n", change.Change, p.Text(fmt.Sprintf("%v → %v: %s", trace.Count{N: change.Before}, trace.Count{N: change.After}, change.Sentence)))
		if cause := change.Cause; cause != nil {
			say(c.out, "         %s\n", p.Text(fmt.Sprintf("%s:%d: %s", cause.Sources[0].File, cause.Sources[0].Line, cause.Message)))
		}
	}
}
