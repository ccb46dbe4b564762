package tdl_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine"
)

func load(tb testing.TB, name string) *engine.Grammar {
	tb.Helper()
	g, err := engine.Load(engine.Source{Name: name}, engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func BenchmarkLoadERG(b *testing.B) {
	for b.Loop() {
		load(b, delphin(b, "erg"))
	}
}

func BenchmarkCSLI(b *testing.B) {
	g := load(b, delphin(b, "erg"))
	var edges, steps int
	for b.Loop() {
		edges, steps = runCSLI(b, g, func(int) bool { return true })
	}
	b.ReportMetric(float64(edges), "edges")
	b.ReportMetric(float64(steps), "steps")
}

// runCSLI checks the counts on some lines of the key, and adds up the work.
func runCSLI(tb testing.TB, g *engine.Grammar, takes func(line int) bool) (edges, steps int) {
	tb.Helper()
	text, err := engine.ReadText(engine.Source{Name: delphin(tb, "erg/csli.suite")})
	if err != nil {
		tb.Fatal(err)
	}
	var taken []byte
	for i, line := range strings.SplitAfter(text, "\n") {
		if takes(i) {
			taken = append(taken, line...)
		}
	}
	suite, err := engine.LoadSuite(engine.Source{Name: "csli.suite", FS: fstest.MapFS{"csli.suite": {Data: taken}}})
	if err != nil {
		tb.Fatal(err)
	}
	err = g.Test(tb.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) {
		if !o.OK {
			tb.Errorf("%q has %v, not %s. %s", o.Sentence, o.Count.Readings(), o.Expected, o.Stopped)
		}
		edges += o.Edges
		steps += o.Steps
	})
	if err != nil {
		tb.Fatal(err)
	}
	return edges, steps
}
