package profile

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"

	"edgewise/engine/internal/suite"
	"edgewise/internal/whole"
	"edgewise/trace"
)

// treebankTables hold a person's choices among readings, which a new run makes void.
var treebankTables = []string{"tree", "decision", "preference"}

// CheckTarget implements suite.Profile. It allows a folder that is new or empty, and a
// profile of which only the results would be lost.
func (s *asSuite) CheckTarget(folder string) error {
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(entries) == 0 {
		return nil
	}
	files := os.DirFS(folder)
	old, err := Read(files)
	if err != nil {
		return fmt.Errorf("%s is there already, and is not a test profile; name a new folder", folder)
	}
	for _, table := range treebankTables {
		if text, _ := readFile(files, table); text != "" { // most profiles have no such file
			return fmt.Errorf("%s is a treebank, whose decisions would be lost; name a new folder", folder)
		}
	}
	// The items of a profile that was made from a plain suite are kept in that suite.
	isCopy := strings.Contains(old.kept["item"], "@"+origin+"@")
	if !isCopy && old.kept["item"] != s.profile.kept["item"] {
		return fmt.Errorf("%s is a profile with other items, which would be lost; name a new folder", folder)
	}
	return nil
}

// Save implements suite.Profile.
func (s *asSuite) Save(folder string, run suite.Run) error {
	saved := *s.profile
	saved.Items = nil
	for i, old := range s.profile.Items {
		item := Item{ID: old.ID, Input: old.Input, Judgement: old.Judgement}
		if s.items[i].Switches == nil {
			item.record(run.Results[i])
		}
		saved.Items = append(saved.Items, item)
	}
	files := saved.Files(run)
	if err := whole.WriteFiles(folder, files); err != nil {
		return err
	}
	for name := range files {
		if err := os.Remove(filepath.Join(folder, name+".gz")); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (item *Item) record(result suite.Result) {
	switch {
	case result.Stopped != "":
		item.Error = result.Stopped
	case result.Count.Infinite() || result.Count.N.Cmp(big.NewInt(math.MaxInt)) > 0:
		item.Error = "There are " + result.Count.Readings() + "."
	default:
		item.Parsed = true
		item.Readings = int(result.Count.N.Int64())
		for _, notations := range result.Readings {
			item.Results = append(item.Results, Result{
				Derivation: trace.FindNotation(notations, DerivationNotation), MRS: trace.FindNotation(notations, MRSNotation),
			})
		}
	}
}
