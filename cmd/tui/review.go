package main

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"edgewise/engine"
	"edgewise/internal/prose"
	"edgewise/trace"
)

type lineJSON struct {
	sourceJSON
	Message string `json:"message"`
}

type changeJSON struct {
	Sentence string   `json:"sentence"`
	Before   *big.Int `json:"before"`
	After    *big.Int `json:"after"`
	Change   string   `json:"change"`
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
		result.Suspects = append(result.Suspects, lineJSON{sourceJSON(s.Source), s.Message})
	}
	if err != nil || c.against == "" {
		return err
	}
	old, err := c.loadGrammar(c.against)
	if err != nil {
		return err
	}
	return old.Test(ctx, suite, c.parse, c.jobs, func(before engine.Outcome) {
		after := outcomes[0]
		if outcomes = outcomes[1:]; before.Count.String() != after.Count.String() {
			change := "gained"
			if before.Count.Infinite() || !after.Count.Infinite() && after.Count.N.Cmp(before.Count.N) < 0 {
				change = "lost"
			}
			result.Changes = append(result.Changes, changeJSON{after.Sentence, before.Count.N, after.Count.N, change})
		}
	})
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
	section(heading, result.Suspects)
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
	}
}
