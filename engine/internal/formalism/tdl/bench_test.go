package tdl_test

import (
	"testing"

	"edgewise/engine"
)

func load(t testing.TB, name string) *engine.Grammar {
	t.Helper()
	g, err := engine.Load(engine.Source{Name: name}, engine.LoadOptions{})
	if err != nil {
		t.Fatal(err)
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
		edges, steps = runCSLI(b, g)
	}
	b.ReportMetric(float64(edges), "edges")
	b.ReportMetric(float64(steps), "steps")
}

// runCSLI checks each count against the key, and adds up the work.
func runCSLI(t testing.TB, g *engine.Grammar) (edges, steps int) {
	suite, err := engine.LoadSuite(engine.Source{Name: delphin(t, "erg/csli.suite")})
	if err != nil {
		t.Fatal(err)
	}
	err = g.Test(t.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) {
		if !o.OK {
			t.Errorf("%q has %v, not %s. %s", o.Sentence, o.Count.Readings(), o.Expected, o.Stopped)
		}
		edges += o.Edges
		steps += o.Steps
	})
	if err != nil {
		t.Fatal(err)
	}
	return edges, steps
}
