package engine_test

import (
	"testing"
	"testing/fstest"

	"edgewise/engine"
	"edgewise/grammars"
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

func bundled(tb testing.TB, name string) *engine.Grammar {
	tb.Helper()
	files, _ := grammars.Find(name)
	g, err := engine.Load(engine.Source{Name: files.File, FS: grammars.FS()}, engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func switched(tb testing.TB, g *engine.Grammar, off ...string) *engine.Grammar {
	tb.Helper()
	switches := map[string]bool{}
	for _, name := range off {
		switches[name] = false
	}
	g, err := g.Switch(switches)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// only returns the reading of a sentence that must have just one.
func only(tb testing.TB, r trace.Recording) trace.Reading {
	tb.Helper()
	all := readings(r)
	if len(all) != 1 {
		tb.Fatalf("%q has %s", r.Summary().Sentence.Text, r.Summary().Count.Readings())
	}
	return all[0]
}

// find returns the first step that matches a query.
func find(tb testing.TB, r trace.Recording, query string) int {
	tb.Helper()
	q, err := trace.ParseQuery(query, r.Vocabulary())
	if err != nil {
		tb.Fatal(err)
	}
	n := trace.Seek(r, 0, trace.Forward, q.On(r).Step)
	if n == 0 {
		tb.Fatalf("no step matches %s", query)
	}
	return n
}
