package main

import (
	"path/filepath"
	"testing"
	"time"

	"edgewise/engine"
	"edgewise/internal/whole"
	"edgewise/ui"
)

func TestASaveIsSeenAndABrokenOneKeepsTheGrammar(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.cfg")
	w, err := newWatcher()
	if err != nil {
		t.Fatal(err)
	}
	defer w.close()
	w.watch([]string{path})
	p := &parser{source: engine.Source{Name: path}, watch: w.watch}
	count := func(reload bool) string {
		r, err := p.Parse(t.Context(), ui.Request{Sentence: "a", Reload: reload}, nil)
		if err != nil {
			return "error"
		}
		return r.Summary().Count.String()
	}
	for _, c := range [][3]string{{"S -> 'a'", "1", "1"}, {"S -> 'a", "error", "1"}, {"S -> 'a' | A\nA -> 'a'", "2", "2"}} {
		if err := whole.WriteText(path, c[0]); err != nil { // by renaming, as editors do
			t.Fatal(err)
		}
		select {
		case <-w.saves:
		case <-time.After(time.Minute):
			t.Fatal("the save was not seen")
		}
		if got := [3]string{c[0], count(true), count(false)}; got != c {
			t.Errorf("got %q, want %q", got, c)
		}
	}
}
