package engine_test

import (
	"testing"
	"testing/fstest"

	"edgewise/engine"
	"edgewise/trace"
)

func inMemory(text string) engine.Source {
	return engine.Source{Name: "g", FS: fstest.MapFS{"g": {Data: []byte(text)}}}
}

func load(tb testing.TB, text string) *engine.Grammar {
	tb.Helper()
	g, err := engine.Load(inMemory(text), engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func parse(tb testing.TB, g *engine.Grammar, sentence string, options engine.Options) trace.Recording {
	tb.Helper()
	r, err := g.Parse(tb.Context(), sentence, options)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// readings lists a recording's readings, but no more than a test can use.
func readings(r trace.Recording) []trace.Reading {
	var list []trace.Reading
	for len(list) < 200 {
		reading, ok := r.Reading(len(list))
		if !ok {
			break
		}
		list = append(list, reading)
	}
	return list
}

// everyWay lists each strategy with each agenda order.
func everyWay() []engine.Options {
	var ways []engine.Options
	for _, strategy := range engine.Strategies() {
		for _, order := range engine.Orders() {
			ways = append(ways, engine.Options{Strategy: strategy, Order: order})
		}
	}
	return ways
}
