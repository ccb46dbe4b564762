package tdl_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/profile"
	"edgewise/trace"
)

var allKeys = flag.Bool("all-keys", false, "check every Matrix grammar and all of the CSLI suite, and not a sample")

// A sample has one in so many of the grammars, and of the sentences.
const sampleStride = 12

func isSampled(i int) bool { return *allKeys || i%sampleStride == 0 }

// delphin returns a path within the public grammars.
func delphin(tb testing.TB, path string) string {
	tb.Helper()
	folder := os.Getenv("EDGEWISE_DELPHIN")
	if folder == "" {
		tb.Skip("EDGEWISE_DELPHIN does not name the folder with the Grammar Matrix's grammars and the English Resource Grammar")
	}
	return filepath.Join(folder, path)
}

func TestEveryMatrixItemMatchesItsKey(t *testing.T) {
	folders, err := filepath.Glob(delphin(t, "matrix/*"))
	if err != nil || len(folders) == 0 {
		t.Fatalf("no grammars: %v", err)
	}
	for i, folder := range folders {
		if !isSampled(i) {
			continue
		}
		t.Run(filepath.Base(folder), func(t *testing.T) {
			t.Parallel()
			g, err := engine.Load(engine.Source{Name: folder}, engine.LoadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			key, err := profile.Read(os.DirFS(filepath.Join(folder, "gold")))
			if err != nil {
				t.Fatal(err)
			}
			for _, item := range key.Items {
				correct(filepath.Base(folder), &item)
				checkItem(t, g, item)
			}
		})
	}
}

// correct mends the two keys that do not fit their grammars.
func correct(grammar string, item *profile.Item) {
	switch {
	// The key has the entry under adj_singular-lex, and not the bare entry. But that rule
	// only adds to its daughter's SYNSEM, which is all that the root looks at. So where
	// the result is a reading, the entry is one too.
	case grammar == "adj-luo" && item.Input == "ber":
		item.Readings = 2
	// The key gives the coordination SF iforce, and its R-INDEX SF prop-or-ques. But
	// event-coord-phrase in matrix.tdl makes those two values one.
	case grammar == "clausalmods-mandarin" && item.Input == "wo haipa Zhangsan suoyi2 wo mei chu-qu":
		item.Results[0].MRS = strings.Replace(item.Results[0].MRS, "e2 [ e SF: iforce", "e2 [ e SF: prop-or-ques", 1)
	}
}

func checkItem(t *testing.T, g *engine.Grammar, item profile.Item) {
	t.Helper()
	r, err := g.Parse(t.Context(), item.Input, engine.Options{})
	if err != nil {
		t.Errorf("%q: %v", item.Input, err)
		return
	}
	if s := r.Summary(); s.Stopped != "" || s.Count.Infinite() || s.Count.N.Int64() != int64(item.Readings) {
		t.Errorf("%q has %v readings, not %d. %s", item.Input, s.Count, item.Readings, s.Stopped)
		return
	}
	found := meanings(t, r)
	for _, result := range item.Results {
		want, err := mrs.Parse(result.MRS)
		if err != nil {
			t.Fatal(err)
		}
		i := slices.IndexFunc(found, func(m *mrs.MRS) bool { return mrs.Isomorphic(want, m) })
		if i < 0 {
			t.Errorf("%q lacks an MRS of the key: %s", item.Input, mrs.Difference(want, found[0]))
			return
		}
		found = slices.Delete(found, i, i+1)
	}
}

func meanings(t *testing.T, r trace.Recording) (list []*mrs.MRS) {
	t.Helper()
	for i := range int(r.Summary().Count.N.Int64()) {
		reading, _ := r.Reading(i)
		m, err := mrs.Parse(trace.FindNotation(reading.Notations, profile.MRSNotation))
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, m)
	}
	return list
}

func TestTheERGHasPETsCountsOnCSLI(t *testing.T) {
	edges, steps := runCSLI(t, load(t, delphin(t, "erg")), isSampled)
	// Filters and packing keep the work below these, which stand for its time.
	mostEdges, mostSteps := 32_000, 1_750_000
	if *allKeys {
		mostEdges, mostSteps = 380_000, 21_000_000
	}
	if edges > mostEdges || steps > mostSteps {
		t.Errorf("the suite takes %d edges and %d steps", edges, steps)
	}
}
