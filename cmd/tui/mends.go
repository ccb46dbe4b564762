package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/trace"
)

type mendJSON struct {
	Text    string     `json:"text"`
	Edits   []editJSON `json:"edits"`
	Fixes   []string   `json:"fixes"`
	Breaks  []string   `json:"breaks"`
	Untried int        `json:"untried,omitempty"`
}

type editJSON struct {
	File string `json:"file"`
	Line int    `json:"line"`
	Old  string `json:"old"`
	New  string `json:"new"`
}

func mendsAsJSON(mends []trace.Mend) []mendJSON {
	list := []mendJSON{}
	for _, m := range mends {
		item := mendJSON{Text: m.Text, Fixes: append([]string{}, m.Fixes...), Breaks: append([]string{}, m.Breaks...), Untried: m.Untried}
		for _, e := range m.Edits {
			item.Edits = append(item.Edits, editJSON(e))
		}
		list = append(list, item)
	}
	return list
}

// addMendFlags gives a command the options of a search for mends.
func (a *app) addMendFlags(cmd *cobra.Command, patch *bool) {
	cmd.Flags().BoolVar(patch, "patch", false, "print the best mend as a diff, which patch -p0 applies in the grammar's folder")
	cmd.Flags().DurationVar(&a.parse.Patience, "patience", engine.DefaultPatience, "give the search for mends this `TIME`, such as 30s")
	cmd.MarkFlagsMutuallyExclusive("patch", "format")
}

// writePatch prints a mend, and says on standard error what it does. The mend may be nil.
func (a *app) writePatch(g *engine.Grammar, m *trace.Mend) error {
	if m == nil {
		a.warn("No mend was found.")
		return statusFailed
	}
	patch, err := g.Patch(*m)
	if err != nil {
		return err
	}
	say(a.out, "%s", patch)
	a.warn(m.Text + " " + m.Effects())
	return nil
}

// losses finds the parts of an edit that have made items of a suite fail.
type losses struct {
	g *engine.Grammar
	// earlier has the grammars before the edits, the latest first.
	earlier []*engine.Grammar
	suite   *engine.Suite
	options engine.Options
	// asked counts the searches, and explained has the sentences that their answers cover.
	asked     int
	explained []string
}

// mostLosses bounds the searches for one run of a suite.
const mostLosses = 10

// causeOf returns nil if an item has lost nothing that it should have, or an earlier cause covers it.
func (l *losses) causeOf(ctx context.Context, o engine.Outcome) *trace.Diagnosis {
	if o.OK || o.Switches != nil || l.asked == mostLosses || slices.Contains(l.explained, o.Sentence) {
		return nil
	}
	l.asked++
	for _, old := range l.earlier {
		e, err := l.g.WhyLost(ctx, old, engine.Inquiry{Sentence: o.Sentence, Suite: l.suite}, l.options)
		if err != nil || len(e.Diagnoses) == 0 {
			continue
		}
		if m := firstMend(e); m != nil {
			l.explained = append(l.explained, m.Fixes...)
			e.Diagnoses[0].Message += " " + m.Text + " " + m.Effects()
		}
		return &e.Diagnoses[0]
	}
	return nil
}
