// Package readertest has what the tests of all readers of grammars share.
package readertest

import (
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"edgewise/engine"
	"edgewise/trace"
)

// Files has the text of some files, by name.
type Files map[string]string

// Source returns one of the files.
func (f Files) Source(name string) engine.Source {
	files := fstest.MapFS{}
	for name, text := range f {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return engine.Source{Name: name, FS: files}
}

// Load loads one of the files, which must be a good grammar.
func (f Files) Load(tb testing.TB, name string) *engine.Grammar {
	tb.Helper()
	g, err := engine.Load(f.Source(name), engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// Load loads a good grammar from a file named g.
func Load(tb testing.TB, text string) *engine.Grammar {
	tb.Helper()
	return Files{"g": text}.Load(tb, "g")
}

// Refused wants the error of a file named g to have some text in it.
func Refused(tb testing.TB, text, want string) {
	tb.Helper()
	_, err := engine.Load(Files{"g": text}.Source("g"), engine.LoadOptions{})
	if err == nil || !strings.Contains(err.Error(), want) {
		tb.Errorf("%.70q:\n got %.400v\nwant %s", text, err, want)
	}
}

// Parse parses a sentence.
func Parse(tb testing.TB, g *engine.Grammar, sentence string) trace.Recording {
	tb.Helper()
	r, err := g.Parse(tb.Context(), sentence, engine.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// Counts has the number of readings of some sentences.
type Counts map[string]int64

// Check wants a grammar to give each sentence its number.
func (c Counts) Check(tb testing.TB, g *engine.Grammar) {
	tb.Helper()
	for sentence, want := range c {
		if s := Parse(tb, g, sentence).Summary(); s.Stopped != "" || s.Count.Infinite() || s.Count.N.Int64() != want {
			tb.Errorf("%q has %s, want %d. %s%v", sentence, s.Count.Readings(), want, s.Stopped, s.Remarks)
		}
	}
}

// CheckSaved is Check for a file in each of the forms that Saved gives.
func (c Counts) CheckSaved(t *testing.T, name, text string) {
	t.Helper()
	file, _, _ := strings.Cut(name, ":")
	for form, saved := range Saved(text) {
		t.Run(form, func(t *testing.T) { c.Check(t, Files{file: saved}.Load(t, name)) })
	}
}

// Best returns the first reading of a sentence that must have one.
func Best(tb testing.TB, g *engine.Grammar, sentence string) trace.Reading {
	tb.Helper()
	reading, ok := Parse(tb, g, sentence).Reading(0)
	if !ok {
		tb.Fatalf("%q has no reading", sentence)
	}
	return reading
}

// Saved gives a text as various editors and systems save it.
func Saved(text string) map[string]string {
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows) // any text can be encoded
	return map[string]string{
		"plain":           text,
		"windows":         "\ufeff" + windows,
		"utf-16":          utf16,
		"carriage return": strings.ReplaceAll(text, "\n", "\r"),
		"decomposed":      norm.NFD.String(text),
		"no last newline": strings.TrimRight(text, "\n"),
		"padded":          "\n\n" + regexp.MustCompile(`([^\\])\n`).ReplaceAllString(text, "$1 \t\n") + "\n\n",
	}
}

// Fuzz wants any text in a file to give a located error, or a grammar that can be used.
func Fuzz(f *testing.F, name string, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed)
	}
	small := engine.Options{Limits: engine.Limits{Edges: 100, Steps: 500, TermSize: 200}}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := engine.Load(Files{name: text}.Source(name), engine.LoadOptions{})
		if err != nil {
			if !strings.HasPrefix(err.Error(), name) {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		g.Check()
		words := g.Words()
		if r, err := g.Parse(t.Context(), strings.Join(words[:min(len(words), 3)], " "), small); err == nil {
			for n := 1; n <= r.Summary().Steps; n++ {
				r.Describe(n)
			}
			r.Reading(0)
		}
	})
}

// Mends has the text of the best mend for each of some sentences.
type Mends map[string]string

// Check wants why-not to come to each of them.
func (m Mends) Check(tb testing.TB, g *engine.Grammar) {
	tb.Helper()
	for sentence, want := range m {
		e, err := g.WhyNot(tb.Context(), sentence, trace.Question{}, engine.Options{Patience: time.Minute})
		if err != nil || len(e.Diagnoses) == 0 || len(e.Diagnoses[0].Mends) == 0 {
			tb.Errorf("%q gets %v, %v", sentence, e, err)
		} else if got := e.Diagnoses[0].Mends[0].Text; got != want {
			tb.Errorf("%q:\n got %s\nwant %s", sentence, got, want)
		}
	}
}
