// Package roundtrip is for the tests of generation. It checks that a parsed sentence is
// among those generated from its meaning, and that each of those parses to that meaning.
package roundtrip

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"pgregory.net/rapid"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/property"
	"edgewise/trace"
)

// bounded is OnTheChart with limits that end a runaway within seconds.
var bounded = engine.Options{Strategy: OnTheChart.Strategy, Limits: engine.Limits{Edges: 20_000, Steps: 10_000_000}}

// Generate fails the test on an error.
func Generate(tb testing.TB, g *engine.Grammar, goal string, options engine.Options) trace.Recording {
	tb.Helper()
	r, err := g.Generate(tb.Context(), goal, options)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// Forms lists those of a generation.
func Forms(r trace.Recording) (list []string) {
	for _, form := range r.(interface{ Forms() []*trace.Form }).Forms() {
		list = append(list, form.Join(""))
	}
	return list
}

// mostReadings bounds those of one sentence that are looked at.
const mostReadings = 200

// Goals lists the meanings of a sentence.
func Goals(tb testing.TB, g *engine.Grammar, sentence string) (goals []string) {
	tb.Helper()
	r, err := g.Parse(tb.Context(), sentence, engine.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	for i := range mostReadings {
		reading, ok := r.Reading(i)
		if !ok {
			break
		}
		if !slices.Contains(goals, reading.Goal) {
			goals = append(goals, reading.Goal)
		}
	}
	return goals
}

// mostParsed bounds the forms of one meaning that are parsed. They are spread over the list.
const mostParsed = 24

// Fault says how a sentence fails to be among those that are generated from its meanings,
// or one of those fails to parse to that meaning. It returns "" if all is well.
func Fault(tb testing.TB, g *engine.Grammar, sentence string, same func(a, b string) bool) string {
	tb.Helper()
	for _, goal := range Goals(tb, g, sentence) {
		r := Generate(tb, g, goal, bounded)
		all := Forms(r)
		if !slices.ContainsFunc(all, func(form string) bool { return sameLetters(form, sentence) }) {
			return fmt.Sprintf("%q is not among the %d forms. %s%s\nIt means %s", sentence, len(all), strings.Join(r.Summary().Remarks, " "), r.Summary().Stopped, goal)
		}
		for i := 0; i < len(all); i += 1 + len(all)/mostParsed {
			form := all[i]
			if !slices.ContainsFunc(Goals(tb, g, form), func(other string) bool { return same(goal, other) }) {
				return fmt.Sprintf("%q does not parse to %s", form, goal)
			}
		}
	}
	return ""
}

// sameLetters passes over what a tokeniser does.
func sameLetters(a, b string) bool {
	bare := func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) {
			return r
		}
		return -1
	}
	return strings.EqualFold(strings.Map(bare, a), strings.Map(bare, b))
}

// Equal is for goals that are written alike if they mean the same.
func Equal(a, b string) bool { return a == b }

// mostDrawn bounds the sentences that a property is tried on.
const mostDrawn = 20

// Check draws some of the grammar's own sentences, of up to so many words.
func Check(t *testing.T, g *engine.Grammar, longest int, same func(a, b string) bool) {
	t.Helper()
	var sentences []string
	if _, err := g.Sample(t.Context(), engine.SampleOptions{Random: true, Seed: 1, Longest: longest}, engine.Options{}, func(sentence string) bool {
		sentences = append(sentences, sentence)
		return len(sentences) < mostDrawn
	}); err != nil || sentences == nil {
		t.Fatalf("%d sentences: %v", len(sentences), err)
	}
	checkSome(t, g, sentences, same)
}

func checkSome(t *testing.T, g *engine.Grammar, sentences []string, same func(a, b string) bool) {
	t.Helper()
	faults := map[string]string{}
	property.Check(t, func(rt *rapid.T) {
		sentence := rapid.SampledFrom(sentences).Draw(rt, "sentence")
		if _, tried := faults[sentence]; !tried {
			faults[sentence] = Fault(t, g, sentence, same)
		}
		if faults[sentence] != "" {
			rt.Fatal(faults[sentence])
		}
	})
}

// OnTheChart chooses the strategy that every formalism has.
var OnTheChart = engine.Options{Strategy: engine.GenerationStrategies()[0]}

// WantForms checks the forms of each goal, which are given in alphabetical order.
func WantForms(t *testing.T, g *engine.Grammar, cases map[string]string) {
	t.Helper()
	for goal, want := range cases {
		r := Generate(t, g, goal, OnTheChart)
		if got := strings.Join(slices.Sorted(slices.Values(Forms(r))), ", "); got != want {
			t.Errorf("%s gives\n%s, want\n%s\n%q", goal, got, want, r.Summary().Remarks)
		}
		lookAround(r)
	}
}

// WantRemarks checks that something is among what is said of each goal.
func WantRemarks(t *testing.T, g *engine.Grammar, cases map[string]string) {
	t.Helper()
	for goal, want := range cases {
		r := Generate(t, g, goal, OnTheChart)
		if got := strings.Join(r.Summary().Remarks, " "); !strings.Contains(got, want) {
			t.Errorf("of %s it says\n%s\nwant\n%s", goal, got, want)
		}
		lookAround(r)
	}
}

// WantErrors checks that each goal is refused, with something in the message.
func WantErrors(t *testing.T, g *engine.Grammar, cases map[string]string) {
	t.Helper()
	for goal, want := range cases {
		if _, err := g.Generate(t.Context(), goal, OnTheChart); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives the error\n%v\nwant\n%s", goal, err, want)
		}
	}
}

// lookAround asks of a recording what the debugger would, for some steps of a long one.
func lookAround(r trace.Recording) {
	const mostSteps = 400
	for n := r.Summary().Steps; n > 0; n -= 1 + r.Summary().Steps/mostSteps {
		r.Describe(n)
		if id := r.Step(n).Focus(); id != 0 {
			r.Label(id)
			r.Tree(id, len(r.Derivations(id))-1)
		}
	}
	r.Reading(0)
}

var everyItem = flag.Bool("all-round-trips", false, "generate from every item of each suite, and not from a sample")

// Takes reports whether the ith of many things is in a sample of one in so many.
func Takes(i, oneIn int) bool { return i%oneIn == 0 || *everyItem }

// CheckSuite draws some of the short items of a bundled grammar that need nothing switched.
// With -all-round-trips it takes each, of whatever length.
func CheckSuite(t *testing.T, name string, longest int, same func(a, b string) bool) {
	t.Helper()
	files, _ := grammars.Find(name)
	suite, err := engine.LoadSuite(engine.Source{Name: files.Suite, FS: grammars.FS()})
	if err != nil {
		t.Fatal(err)
	}
	g := Bundled(t, name)
	var sentences []string
	for _, item := range suite.Items() {
		if item.Switches == nil && item.Expected != trace.NoReadings().Readings() && (len(strings.Fields(item.Sentence)) <= longest || *everyItem) {
			sentences = append(sentences, item.Sentence)
		}
	}
	if !*everyItem {
		checkSome(t, g, sentences[:min(len(sentences), mostDrawn)], same)
		return
	}
	t.Logf("%s has %d items", name, len(sentences))
	for _, sentence := range sentences {
		if fault := Fault(t, g, sentence, same); fault != "" {
			t.Error(fault)
		}
	}
}

// Bundled loads a grammar by its name.
func Bundled(tb testing.TB, name string) *engine.Grammar {
	tb.Helper()
	files, _ := grammars.Find(name)
	return load(tb, engine.Source{Name: files.File, FS: grammars.FS()})
}

// Load loads the text of a grammar.
func Load(tb testing.TB, name, text string) *engine.Grammar {
	tb.Helper()
	return load(tb, engine.Source{Name: name, FS: fstest.MapFS{name: {Data: []byte(text)}}})
}

func load(tb testing.TB, from engine.Source) *engine.Grammar {
	tb.Helper()
	g, err := engine.Load(from, engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}
