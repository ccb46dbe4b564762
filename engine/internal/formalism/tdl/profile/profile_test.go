package profile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/suite"
)

var small = map[string]string{
	"relations": `item:
  i-wf :integer   # not in the customary order
  i-id :integer :key
  i-input :string
  i-comment :string

parse:
  parse-id :integer :key
  i-id :integer :key
  readings :integer
  total :integer
  error :string

result:
  parse-id :integer :key
  mrs :string
  derivation :string

tree:
  parse-id :integer :key
`,
	"item":   "1@10@a\\sb \\\\s\r@kept\n0@20@e\u0301@\r\n\n@30@caf\xe9@\n",
	"parse":  "1@10@7@5@0\n2@10@2@5@0\n3@20@0@5@gap\n4@30@-1@5@\n5@99@1@5@\n",
	"result": "1@old@old\n2@[ a ]@(a)\n2@0@(b)\n",
	"tree":   "2\n",
}

var smallItems = []Item{
	{ID: 10, Line: 1, Input: `a@b \s`, Judgement: suite.Grammatical, Parsed: true, Readings: 2, Results: []Result{{"(a)", "[ a ]", 2}, {"(b)", "", 3}}},
	{ID: 20, Line: 2, Input: "é", Judgement: suite.Ungrammatical, Parsed: true, Error: "gap"},
	{ID: 30, Line: 4, Input: "café", Judgement: suite.Unjudged},
}

// folder holds a profile with some files changed, or removed if they are "-".
func folder(base, changes map[string]string) fstest.MapFS {
	files := maps.Clone(base)
	maps.Copy(files, changes)
	fsys := fstest.MapFS{}
	for name, text := range files {
		if text != "-" {
			fsys[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	return fsys
}

func zip(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func TestRead(t *testing.T) {
	for name, changes := range map[string]map[string]string{
		"plain":                 nil,
		"gzipped":               {"item": "-", "item.gz": zip(small["item"])},
		"beside an empty table": {"result": "", "result.gz": zip(small["result"])},
	} {
		p, err := Read(folder(small, changes))
		if err != nil || !reflect.DeepEqual(p.Items, smallItems) {
			t.Errorf("%s: got %+v, %v", name, p, err)
		}
	}
}

func TestSkeletonHasNoResults(t *testing.T) {
	p, err := Read(folder(small, map[string]string{"parse": "-", "result": "-"}))
	if err != nil || len(p.Items) != 3 || p.Items[0].Parsed {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestMistakes(t *testing.T) {
	for want, changes := range map[string]map[string]string{
		"relations: there is no such file":                       {"relations": "-"},
		"relations:1: expected a table's name":                   {"relations": "i-id :integer"},
		`relations:2: "../x" cannot be the name of a table`:      {"relations": "\n../x:"},
		"relations: the table 'item' needs a column 'i-input":    {"relations": "item:\n i-id"},
		"item: there is no such file":                            {"item": "-"},
		"item.gz: gzip: invalid header":                          {"item": "-", "item.gz": "this is not gzipped"},
		"item:1: this row has 5 fields, but 'relations' names 4": {"item": "1@1@a@b@"},
		"item:2: the item on line 1 has the id 1 too":            {"item": "1@1@a@\n1@1@b@"},
		`parse:1: readings is "many", which is not`:              {"parse": "1@10@many@@"},
	} {
		if _, err := Read(folder(small, changes)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFilesFollowTheRelations(t *testing.T) {
	p, err := Read(folder(small, nil))
	if err != nil {
		t.Fatal(err)
	}
	want := maps.Clone(small)
	want["parse"] = "10@10@2@-1@\n20@20@0@-1@gap\n30@30@-1@-1@\n"
	want["result"] = "10@[ a ]@(a)\n10@@(b)\n"
	want["tree"] = ""
	if got := p.Files(suite.Run{}); !maps.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestNewProfileIsReadBack(t *testing.T) {
	items := []Item{{ID: 1, Line: 1, Input: "a@\\n\nb", Judgement: suite.Grammatical, Parsed: true, Readings: 1, Results: []Result{{"(a)", "[ ]", 1}}}}
	files := (&Profile{Items: items}).Files(suite.Run{Application: "edgewise"})
	p, err := Read(folder(files, nil))
	if err != nil || !reflect.DeepEqual(p.Items, items) || !strings.Contains(files["run"], "@edgewise@") {
		t.Errorf("got %+v, %v", p, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(small["relations"], small["item"], small["parse"], small["result"])
	f.Fuzz(func(t *testing.T, relations, item, parse, result string) {
		p, err := Read(folder(map[string]string{"relations": relations, "item": item, "parse": parse, "result": result}, nil))
		if err != nil {
			return
		}
		if files := p.Files(suite.Run{}); len(p.Items) > 0 && files["item"] != item {
			t.Errorf("the items became %q", files["item"])
		}
	})
}

// Each MRS of the public profiles is the same as itself backwards, and not as itself
// with one argument changed.
func TestMatrixProfiles(t *testing.T) {
	root := os.Getenv("EDGEWISE_DELPHIN")
	if root == "" {
		t.Skip("EDGEWISE_DELPHIN does not name a folder of public grammars")
	}
	folders, _ := filepath.Glob(filepath.Join(root, "matrix", "*", "gold"))
	var items, results int
	for _, path := range folders {
		p, err := Read(os.DirFS(path))
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		items += len(p.Items)
		for _, item := range p.Items {
			for _, result := range item.Results {
				results++
				checkMRS(t, fmt.Sprint(path, " item ", item.ID), result.MRS)
			}
		}
	}
	if items != 8886 || results != 3737 {
		t.Errorf("read %d items and %d results", items, results)
	}
}

func checkMRS(t *testing.T, name, text string) {
	t.Helper()
	m, err := mrs.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	again, err := mrs.Parse(m.String())
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	slices.Reverse(again.Relations)
	slices.Reverse(again.Handles)
	if !mrs.Isomorphic(m, again) {
		t.Errorf("%s differs from itself", name)
	}
	again.Relations[0].Arguments[0].Variable = again.Top
	if mrs.Difference(m, again) == "" {
		t.Errorf("%s: a change went unseen", name)
	}
}
