package profile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"edgewise/engine/internal/suite"
	"edgewise/internal/whole"
	"edgewise/trace"
)

func openFile(name string) (fs.File, error) { return os.Open(name) }

// readingsOf makes one reading for each word, which is its only predicate.
func readingsOf(predicates string) [][]trace.Notation {
	var readings [][]trace.Notation
	for p := range strings.FieldsSeq(predicates) {
		readings = append(readings, []trace.Notation{{Name: MRSNotation, Text: "[ RELS: < [ " + p + " ] > ]"}})
	}
	return readings
}

func TestChangedMeanings(t *testing.T) {
	for _, c := range []struct {
		count                 int64
		recorded, found, want string
	}{
		{3, "a b a", "b a a", ""},
		{2, "a b", "c a", "The MRS of reading 1 has changed: it has 'c' in place of 'b'."},
		{3, "a b a", "a b b", "The MRS of reading 3 has changed: it has 'b' in place of 'a'."},
		{1, "a", "a a", "Reading 2 is new. It has the same MRS as the nearest recorded one."},
		{2, "a b", "a", "A recorded reading is gone. Compared with reading 1, it has 'b' in place of 'a'."},
		{3, "b", "a b c", ""},
		{1, "a", "", "The profile has an MRS for this item, but the grammar gives none."},
	} {
		folder := t.TempDir()
		result := suite.Result{Count: trace.NoReadings(), Readings: readingsOf(c.recorded)}
		result.Count.N.SetInt64(c.count)
		if err := (Format{}).New([]suite.Item{{Sentence: "s"}}).Save(folder, suite.Run{Results: []suite.Result{result}}); err != nil {
			t.Fatal(err)
		}
		saved, err := Format{}.Read(openFile, folder)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(saved.Items()[0].Changes(readingsOf(c.found)), " "); got != c.want {
			t.Errorf("%s became %s:\n got %s\nwant %s", c.recorded, c.found, got, c.want)
		}
	}
}

func TestSavingReplacesGzippedTables(t *testing.T) {
	folder := t.TempDir()
	files := map[string]string{"relations": small["relations"], "item.gz": "1@1@a@\n", "parse.gz": "1@1@1@0@\n", "result.gz": "1@[ broken@\n"}
	if err := whole.WriteFiles(folder, files); err != nil {
		t.Fatal(err)
	}
	p, err := Format{}.Read(openFile, folder)
	if err != nil {
		t.Fatal(err)
	}
	if got := p.Warnings(); len(got) != 1 || !strings.Contains(got[0], "result:1: warning: at character 9") {
		t.Errorf("got %q", got)
	}
	if err := p.Save(folder, suite.Run{Results: []suite.Result{{Stopped: "Too long."}}}); err != nil {
		t.Fatal(err)
	}
	left, _ := filepath.Glob(filepath.Join(folder, "*.gz"))
	if parse, _ := os.ReadFile(filepath.Join(folder, "parse")); string(parse) != "1@1@-1@-1@Too long.\n" || left != nil {
		t.Errorf("got %q beside %v", parse, left)
	}
}
