package tdl_test

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine"
	"edgewise/trace"
)

// FuzzFolder puts a text into one file of a grammar, be it of types, settings, irregular
// forms or Lisp. It wants an error that names a file, or a grammar that can be used.
func FuzzFolder(f *testing.F) {
	whole := edited(f, edit{"lkb/script", "", script}, edit{"lkb/globals.lsp", "", globals})
	names := slices.Sorted(maps.Keys(whole))
	for i := range names {
		f.Add(uint8(i), uint16(0), uint8(0), "", "the foxes slept")
	}
	for _, m := range mistakes {
		f.Add(uint8(slices.Index(names, "g/"+m.file)), uint16(0), uint8(0), m.text, "dogs barkeds")
	}
	f.Fuzz(func(t *testing.T, which uint8, at uint16, cut uint8, text, sentence string) {
		files, name := maps.Clone(whole), names[int(which)%len(names)]
		old := string(files[name].Data)
		from := len(old) - int(at)%(len(old)+1)
		files[name] = &fstest.MapFile{Data: []byte(old[:from] + text + old[min(from+int(cut), len(old)):])}
		if strings.HasPrefix(name, "g/lkb") {
			delete(files, "g/ace/config.tdl")
		}
		g, err := engine.Load(engine.Source{Name: "g", FS: files}, engine.LoadOptions{})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "g/") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		g.Check()
		g.Warnings()
		if r, err := g.Parse(t.Context(), sentence, engine.Options{Limits: engine.Limits{Edges: 100, Steps: 500}}); err == nil {
			lookAt(r)
		}
	})
}

func lookAt(r trace.Recording) {
	const stride = 7
	for n := r.Summary().Steps; n > 0; n -= stride {
		r.Describe(n)
	}
	r.Reading(0)
	r.(trace.Comparer).Discriminants()
}
