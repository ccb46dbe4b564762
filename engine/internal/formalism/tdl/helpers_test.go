package tdl_test

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// An edit replaces some text of a file of the bundled grammar or, without any old, adds to it.
type edit struct{ file, old, text string }

// edited returns the bundled grammar in the folder g.
func edited(tb testing.TB, edits ...edit) fstest.MapFS {
	tb.Helper()
	files := fstest.MapFS{}
	err := fs.WalkDir(grammars.FS(), "english-tdl", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(grammars.FS(), path)
		files["g"+strings.TrimPrefix(path, "english-tdl")] = &fstest.MapFile{Data: data}
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	for _, e := range edits {
		text := ""
		if file := files["g/"+e.file]; file != nil {
			text = string(file.Data)
		}
		switch {
		case e.old == "":
			text += e.text + "\n"
		case !strings.Contains(text, e.old):
			tb.Fatalf("%s lacks %q", e.file, e.old)
		default:
			text = strings.Replace(text, e.old, e.text, 1)
		}
		files["g/"+e.file] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func loadFiles(tb testing.TB, files fs.FS) *engine.Grammar {
	tb.Helper()
	g, err := engine.Load(engine.Source{Name: "g", FS: files}, engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func parse(tb testing.TB, g *engine.Grammar, sentence string) trace.Recording {
	tb.Helper()
	r, err := g.Parse(tb.Context(), sentence, engine.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func parseBundled(tb testing.TB, sentence string, edits ...edit) trace.Recording {
	tb.Helper()
	return parse(tb, loadFiles(tb, edited(tb, edits...)), sentence)
}

func wantAll(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is not in:\n%s", part, text)
		}
	}
}
