package main

import (
	"fmt"

	"edgewise/engine"
	"edgewise/internal/prose"
)

type totalsJSON struct {
	Coverage       shareJSON `json:"coverage"`
	Overgeneration shareJSON `json:"overgeneration"`
	Unjudged       shareJSON `json:"unjudged,omitzero"`
	Ambiguity      float64   `json:"ambiguity"`
	// Changed is there if a profile has results.
	Changed changedJSON `json:"changed,omitzero"`
}

type shareJSON struct {
	Parsed int `json:"parsed"`
	Items  int `json:"items"`
}

type changedJSON struct {
	Counts   int `json:"counts"`
	Meanings int `json:"meanings"`
	Items    int `json:"items"`
}

func totalsAsJSON(t engine.Totals) totalsJSON {
	return totalsJSON{
		Coverage: shareJSON(t.Coverage), Overgeneration: shareJSON(t.Overgeneration), Unjudged: shareJSON(t.Unjudged),
		Ambiguity: t.Ambiguity, Changed: changedJSON{t.ChangedCounts, t.ChangedMeanings, t.Recorded},
	}
}

// lines puts the totals into words, and leaves out those that are over no items.
func (t totalsJSON) lines() []string {
	var lines []string
	add := func(name, format string, args ...any) {
		lines = append(lines, fmt.Sprintf("%-16s%s", name+":", fmt.Sprintf(format, args...)))
	}
	addShare := func(name string, s shareJSON, items string) {
		if s.Items > 0 {
			add(name, "%d of %s parsed (%.1f%%)", s.Parsed, prose.Count(s.Items, items), 100*float64(s.Parsed)/float64(s.Items))
		}
	}
	addShare("Coverage", t.Coverage, "grammatical item")
	addShare("Overgeneration", t.Overgeneration, "ungrammatical item")
	addShare("Not judged", t.Unjudged, "item")
	if t.Ambiguity > 0 {
		add("Ambiguity", "%.2f readings for each item that parsed", t.Ambiguity)
	}
	if c := t.Changed; c.Items > 0 {
		add("Changed", "of %s, %d in the number of readings and %d in meaning", prose.Count(c.Items, "recorded item"), c.Counts, c.Meanings)
	}
	return lines
}
