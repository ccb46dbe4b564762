package diagnose_test

import (
	"context"
	"errors"
	"testing"
	"testing/fstest"
	"time"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// patient keeps the answers from depending on the speed of the machine.
var patient = engine.Options{Patience: time.Hour}

func inMemory(text string) engine.Source {
	return engine.Source{Name: "g", FS: fstest.MapFS{"g": {Data: []byte(text)}}}
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

func load(tb testing.TB, text string) *engine.Grammar {
	tb.Helper()
	return must(engine.Load(inMemory(text), engine.LoadOptions{}))(tb)
}

func bundled(tb testing.TB, name string) *engine.Grammar {
	tb.Helper()
	files, _ := grammars.Find(name)
	return must(engine.Load(engine.Source{Name: files.File, FS: grammars.FS()}, engine.LoadOptions{}))(tb)
}

func parse(tb testing.TB, g *engine.Grammar, sentence string) trace.Recording {
	tb.Helper()
	return must(g.Parse(tb.Context(), sentence, patient))(tb)
}

func whyNot(tb testing.TB, g *engine.Grammar, sentence, about string) trace.Explanation {
	tb.Helper()
	q := must(trace.ParseQuestion(about, parse(tb, g, sentence).Summary().Sentence))(tb)
	return must(g.WhyNot(tb.Context(), sentence, q, patient))(tb)
}

// firstAnswers stops the search as soon as it has any, before it looks for mends.
func firstAnswers(tb testing.TB, g *engine.Grammar, sentence string) trace.Explanation {
	tb.Helper()
	ctx, stop := context.WithCancel(tb.Context())
	defer stop()
	e, err := g.Diagnose(ctx, engine.Inquiry{Sentence: sentence, Progress: func(trace.Explanation) { stop() }}, patient)
	if len(e.Diagnoses) == 0 || err != nil && !errors.Is(err, context.Canceled) {
		tb.Fatalf("%q: got %+v, %v", sentence, e, err)
	}
	return e
}
