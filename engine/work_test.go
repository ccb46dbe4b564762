package engine_test

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
)

var update = flag.Bool("update", false, "write the work counters anew")

// matchCounters compares the work on some suites with a file, so that a slowdown
// shows without a timer.
func matchCounters(t *testing.T, file string, dir fs.FS, suites [][2]string) {
	t.Helper()
	got := ""
	for _, names := range suites {
		g, err := engine.Load(engine.Source{Name: names[0], FS: dir}, engine.LoadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		items, steps, edges := runSuite(t, g, engine.Source{Name: names[1], FS: dir}, engine.Options{}, 0)
		got += fmt.Sprintf("%-26s %4d sentences %7d edges %9d steps\n", names[0], items, edges, steps)
	}
	matchFile(t, file, got)
}

// matchFile compares some counters with those in a file.
func matchFile(t *testing.T, file, got string) {
	t.Helper()
	path := filepath.Join("..", "testdata", "work", file)
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || strings.ReplaceAll(string(want), "\r\n", "\n") != got {
		t.Errorf("the work differs (%v); if that is meant, run go test ./engine -update\n got:\n%swant:\n%s", err, got, want)
	}
}

func TestWorkOnBundledSuites(t *testing.T) {
	var suites [][2]string
	for _, g := range grammars.All() {
		suites = append(suites, [2]string{g.File, g.Suite})
	}
	matchCounters(t, "bundled.txt", grammars.FS(), suites)
}

func TestWorkOnLargePublicSuites(t *testing.T) {
	var suites [][2]string
	for _, large := range largeSuites {
		suites = append(suites, [2]string{large.grammar, large.suite})
	}
	matchCounters(t, "public.txt", os.DirFS(filepath.Join(corpora(t), "large_grammars")), suites)
}

// A suite keeps the outcomes of its unifications from one sentence to the next. That must
// change nothing but the time.
func TestASuiteTakesTheStepsOfItsSentencesAlone(t *testing.T) {
	for _, name := range []string{"agreement", "turkish-ccg"} {
		files, _ := grammars.Find(name)
		suite, err := engine.LoadSuite(engine.Source{Name: files.Suite, FS: grammars.FS()})
		if err != nil {
			t.Fatal(err)
		}
		g := bundled(t, name)
		err = g.Test(t.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) {
			if o.Switches != nil {
				return
			}
			if alone := parse(t, g, o.Sentence, engine.Options{}).Summary(); alone.Steps != o.Steps || alone.Edges != o.Edges {
				t.Errorf("%q takes %d steps in its suite, and %d alone", o.Sentence, o.Steps, alone.Steps)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func BenchmarkLexiconSize(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		var text strings.Builder
		text.WriteString("S -> NP[NUM=?n] V[NUM=?n] NP\nNP[NUM=?n] -> N[NUM=?n] | NP[NUM=?n] 'of' NP\nV[NUM=sg] -> 'sees'\n")
		for i := range size {
			fmt.Fprintf(&text, "N[NUM=sg, LEMMA=n%d] -> 'n%[1]d'\n", i)
		}
		b.Run(fmt.Sprint("load ", size), func(b *testing.B) {
			for b.Loop() {
				load(b, text.String())
			}
		})
		b.Run(fmt.Sprint("parse ", size), func(b *testing.B) {
			g := load(b, text.String())
			for b.Loop() {
				parse(b, g, "n1 of n2 of n3 sees n4 of n5000 of n6", engine.Options{})
			}
		})
	}
}
