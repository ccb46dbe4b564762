package engine_test

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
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

func BenchmarkJobs(b *testing.B) {
	dir := filepath.Join(corpora(b), "large_grammars")
	g := loadFile(b, filepath.Join(dir, largeSuites[0].grammar))
	for _, jobs := range []int{1, 2} {
		b.Run(strconv.Itoa(jobs), func(b *testing.B) {
			for b.Loop() {
				runSuite(b, g, engine.Source{Name: filepath.Join(dir, largeSuites[0].suite)}, engine.Options{}, jobs)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "MB")
		})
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
