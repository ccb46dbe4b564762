package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
)

// corpora returns the folder of public grammars, or skips the test.
func corpora(tb testing.TB) string {
	tb.Helper()
	dir := os.Getenv("EDGEWISE_CORPORA")
	if dir == "" {
		tb.Skip("EDGEWISE_CORPORA does not name a folder of public grammars")
	}
	return dir
}

func loadFile(tb testing.TB, path string) *engine.Grammar {
	tb.Helper()
	g, err := engine.Load(engine.Source{Name: path}, engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// runSuite checks every item, and returns how many there are and their steps.
func runSuite(tb testing.TB, g *engine.Grammar, from engine.Source, options engine.Options, jobs int) (items, steps, edges int) {
	tb.Helper()
	suite, err := engine.LoadSuite(from)
	if err != nil {
		tb.Fatal(err)
	}
	err = g.Test(tb.Context(), suite, options, jobs, func(o engine.Outcome) {
		items, steps, edges = items+1, steps+o.Steps, edges+o.Edges
		if !o.OK {
			tb.Errorf("%v: %s %s: %q has %s, want %s %s %v",
				o.Source, options.Strategy, options.Order, o.Sentence, o.Count.Readings(), o.Expected, o.Stopped, o.Remarks)
		}
	})
	if err != nil {
		tb.Fatal(err)
	}
	return items, steps, edges
}

var largeSuites = []struct {
	grammar, suite string
}{
	{"alvey.fcfg", "alvey_sentences_corrected.txt"},
	{"atis.cfg", "atis_sentences.txt"},
	{"commandtalk.cfg", "commandtalk_sentences.txt"},
}

func BenchmarkLargePublicSuites(b *testing.B) {
	dir := filepath.Join(corpora(b), "large_grammars")
	for _, large := range largeSuites {
		b.Run(large.grammar, func(b *testing.B) {
			for b.Loop() {
				g := loadFile(b, filepath.Join(dir, large.grammar))
				_, steps, _ := runSuite(b, g, engine.Source{Name: filepath.Join(dir, large.suite)}, engine.Options{}, 1)
				b.ReportMetric(float64(steps), "steps")
			}
		})
	}
}

func TestSmallPublicSuites(t *testing.T) {
	suites, err := filepath.Glob(filepath.Join(corpora(t), "*", "*.suite"))
	if err != nil || len(suites) == 0 {
		t.Fatalf("found no suites: %v", err)
	}
	for _, suite := range suites {
		g := loadFile(t, strings.TrimSuffix(suite, ".suite"))
		for _, options := range everyWay() {
			runSuite(t, g, engine.Source{Name: suite}, options, 1)
		}
	}
}

var logicVariable = regexp.MustCompile(`\b[a-zA-Z][0-9]*\b`)

// anonymous numbers the variables of a formula in the order of their first use.
func anonymous(formula string) string {
	var seen []string
	return logicVariable.ReplaceAllStringFunc(formula, func(name string) string {
		if !slices.Contains(seen, name) {
			seen = append(seen, name)
		}
		return fmt.Sprint("v", slices.Index(seen, name))
	})
}

func TestPublicMeanings(t *testing.T) {
	dir := corpora(t)
	table, err := os.ReadFile(filepath.Join(dir, "meanings.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	type input struct{ grammar, sentence string }
	want := map[input][]string{}
	for row := range strings.Lines(string(table)) {
		fields := strings.Split(strings.TrimRight(row, "\n"), "\t")
		in := input{fields[0], fields[1]}
		want[in] = append(want[in], anonymous(fields[2]))
	}
	for in, meanings := range want {
		var got []string
		for _, reading := range readings(parse(t, loadFile(t, filepath.Join(dir, in.grammar)), in.sentence, engine.Options{})) {
			got = append(got, anonymous(reading.Meaning))
		}
		slices.Sort(got)
		if slices.Sort(meanings); !slices.Equal(got, meanings) {
			t.Errorf("%v:\n got %q\nwant %q", in, got, meanings)
		}
	}
}
