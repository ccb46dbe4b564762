package trace

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The files were written by version 1, one for each formalism, and must never be
// written again. If reading loses anything, say because a field has a new name, then
// writing gives another text.
func TestStoredRecordingsOpenWhole(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("..", "testdata", "recordings", "version-1*"))
	if err != nil || len(paths) < 8 {
		t.Fatal(paths, err)
	}
	listed := regexp.MustCompile(`"Listed":\d+`) // reading sets it
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		r, annotations, err := Read(path, bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		if plain, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
			if data, err = io.ReadAll(plain); err != nil {
				t.Fatal(err)
			}
		}
		var again strings.Builder
		if err := Write(t.Context(), &again, r, annotations); err != nil {
			t.Fatal(err)
		}
		got := strings.Split(listed.ReplaceAllString(again.String(), ""), "\n")
		for i, want := range strings.Split(listed.ReplaceAllString(string(data), ""), "\n") {
			if i >= len(got) || got[i] != want {
				t.Fatalf("%s:%d is lost or changed:\n%s", path, i+1, want)
			}
		}
	}
}
