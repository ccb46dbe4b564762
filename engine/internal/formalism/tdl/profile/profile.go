// Package profile reads and writes the test profiles of [incr tsdb()].
//
// A profile is a folder with a file for each table, and one called "relations" that
// names the tables' columns. A row is a line, with "@" between its fields. Three tables
// matter here: "item" has the sentences, "parse" how many readings each had when the
// profile was made, and "result" their derivations and meanings.
package profile

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"edgewise/engine/internal/suite"
)

// A Profile is a test suite, perhaps with the results of a run.
type Profile struct {
	Items []Item
	// relations is the text of that file, and kept has the tables that describe the
	// items. Both are empty if the profile was not read from a folder.
	relations string
	kept      map[string]string
}

// An Item is one sentence.
type Item struct {
	ID int
	// Line is that of its row in the item table.
	Line      int
	Input     string
	Judgement suite.Judgement
	// Parsed is true if the profile has a number of Readings for it. There may be
	// fewer Results than that.
	Parsed   bool
	Readings int
	Results  []Result
	// Error is what the parser said, if anything.
	Error string
}

// judgementCodes are the values of the column i-wf. Any other is no judgement.
var judgementCodes = map[suite.Judgement]string{suite.Ungrammatical: "0", suite.Grammatical: "1", suite.Unjudged: "2"}

// A Result is one reading. Either text may be empty.
type Result struct {
	Derivation, MRS string
	// Line is that of its row in the result table.
	Line int
}

// Read reads the profile in a folder. Its errors start with the name of a file there.
func Read(folder fs.FS) (*Profile, error) {
	text, err := readFile(folder, relationsFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: there is no such file, so this folder is not a test profile", relationsFile)
	} else if err != nil {
		return nil, err
	}
	tables, err := readSchema(text)
	if err != nil {
		return nil, err
	}
	r := reader{folder: folder, schema: tables, profile: &Profile{relations: text, kept: map[string]string{}}}
	for _, step := range []func() error{r.readItems, r.readParses, r.readResults, r.keepSkeleton} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return r.profile, nil
}

type reader struct {
	folder  fs.FS
	schema  schema
	profile *Profile
	// items has the place of each item by its id, and parses the id of its last parse.
	items, parses map[int]int
}

func (r *reader) readItems() error {
	if _, err := readFile(r.folder, "item"); errors.Is(err, fs.ErrNotExist) {
		return errors.New("item: there is no such file, so the profile has no sentences")
	}
	r.items = map[int]int{}
	return r.eachRow("item", []string{"i-id", "i-input"}, func(row *row) {
		item := Item{ID: row.integer("i-id"), Line: row.line, Input: strings.TrimSpace(row.text("i-input")), Judgement: suite.Unjudged}
		for judgement, code := range judgementCodes {
			if row.text("i-wf") == code {
				item.Judgement = judgement
			}
		}
		if other, ok := r.items[item.ID]; ok {
			row.fail("the item on line %d has the id %d too", r.profile.Items[other].Line, item.ID)
		}
		r.items[item.ID] = len(r.profile.Items)
		r.profile.Items = append(r.profile.Items, item)
	})
}

// readParses takes the last parse of each item. One of an item that has since been
// removed is passed over.
func (r *reader) readParses() error {
	r.parses = map[int]int{}
	return r.eachRow("parse", []string{"parse-id", "i-id", "readings"}, func(row *row) {
		at, ok := r.items[row.integer("i-id")]
		if !ok {
			return
		}
		item := &r.profile.Items[at]
		r.parses[item.ID] = row.integer("parse-id")
		readings := row.integer("readings")
		item.Parsed = readings >= 0
		item.Readings = max(readings, 0)
		item.Error = row.optional("error")
	})
}

func (r *reader) readResults() error {
	byParse := map[int][]Result{}
	err := r.eachRow("result", []string{"parse-id"}, func(row *row) {
		id := row.integer("parse-id")
		byParse[id] = append(byParse[id], Result{row.optional("derivation"), row.optional("mrs"), row.line})
	})
	for item, parse := range r.parses {
		r.profile.Items[r.items[item]].Results = byParse[parse]
	}
	return err
}

// skeleton names the tables that describe the items, and not a run.
var skeleton = []string{"item", "analysis", "phenomenon", "parameter", "set", "item-phenomenon", "item-set", "output"}

func (r *reader) keepSkeleton() error {
	for _, name := range skeleton {
		text, err := readFile(r.folder, name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		r.profile.kept[name] = text
	}
	return nil
}
