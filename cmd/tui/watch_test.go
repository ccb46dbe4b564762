package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"edgewise/engine"
	"edgewise/internal/whole"
	"edgewise/trace"
	"edgewise/ui"
)

// An editLoop is a grammar that is open in the debugger, and a user who changes its files.
type editLoop struct {
	*testing.T
	watcher *watcher
	parser  *parser
}

func newEditLoop(t *testing.T, grammar string) editLoop {
	t.Helper()
	w := newWatcher(t.Context())
	w.watch(grammar)
	return editLoop{t, w, &parser{source: engine.Source{Name: grammar, FS: w}}}
}

func (l editLoop) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

// save writes by renaming, as editors do, and then expects a count of readings.
func (l editLoop) save(path, text, want string) {
	l.Helper()
	l.must(whole.WriteFiles(filepath.Dir(path), map[string]string{filepath.Base(path): text}))
	l.reloads(want)
}

func (l editLoop) reloads(want string) {
	l.Helper()
	for got := "no save"; got != want; got = l.count(true) {
		select {
		case <-l.watcher.saves:
		case <-time.After(time.Minute):
			l.Fatalf("got %s, want %s", got, want)
		}
	}
}

func (l editLoop) count(reload bool) string {
	r, err := l.parser.Parse(l.Context(), ui.Request{Sentence: "a", Reload: reload}, nil)
	if err != nil {
		return "error"
	}
	return r.Summary().Count.String()
}

const twoReadings = "S -> 'a' | A\nA -> 'a'"

func TestASaveIsSeenAndABrokenOneKeepsTheGrammar(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.cfg")
	l := newEditLoop(t, path)
	l.save(path, "S -> 'a'", "1")
	l.save(path, "S -> 'a", "error")
	if got := l.count(false); got != "1" {
		t.Errorf("after a broken save: %s", got)
	}
	l.must(os.WriteFile(path, []byte(twoReadings), 0o666))
	l.reloads("2")
}

func TestAnIncludeIsWatchedBeforeItAndItsFolderAreThere(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "g.cfg")
	l := newEditLoop(t, path)
	l.save(path, "S -> 'a' | A\n%include \"words/new/a.cfg\"", "error")
	l.save(filepath.Join(folder, "words", "new", "a.cfg"), "A -> 'a'", "2")
}

func TestAFolderMayBeRemovedAndMadeAgainEvenTheWorkingOne(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "grammar")
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	l := newEditLoop(t, "g.cfg")
	l.save("g.cfg", "S -> 'a'", "1")
	if err := os.RemoveAll(folder); err != nil {
		t.Skip("this system keeps a working folder:", err)
	}
	l.save(filepath.Join(folder, "g.cfg"), twoReadings, "2")
	l.save(filepath.Join(folder, "g.cfg"), "S -> 'b'", "0")
}

func TestAMendCanBeWrittenToAGrammarThatIsWatched(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.cfg")
	l := newEditLoop(t, path)
	l.save(path, "S -> 'b'", "0")
	_, err := l.parser.latest.Apply(trace.Mend{Edits: []trace.Edit{{File: path, Line: 1, Old: "S -> 'b'", New: "S -> 'a'"}}})
	l.must(err)
	l.reloads("1")
}
