package profile

import (
	"fmt"
	"io/fs"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/suite"
	"edgewise/trace"
)

// The names of the notations in which a profile keeps a reading.
const (
	MRSNotation        = "mrs"
	DerivationNotation = "derivation"
)

// Format lets a profile serve as a suite.
type Format struct{}

// A folderFS is a folder that is read through an opener.
type folderFS struct {
	open source.Opener
	path string
}

func (f folderFS) Open(name string) (fs.File, error) { return f.open(filepath.Join(f.path, name)) }

// Read implements suite.ProfileFormat.
func (Format) Read(open source.Opener, folder string) (suite.Profile, error) {
	p, err := Read(folderFS{open, folder})
	if err != nil {
		return nil, fmt.Errorf("%s%c%w", filepath.Clean(folder), filepath.Separator, err)
	}
	if len(p.Items) == 0 {
		return nil, fmt.Errorf("%s: this profile has no items", filepath.Join(folder, "item"))
	}
	s := &asSuite{profile: p}
	for _, item := range p.Items {
		s.add(item, folder)
	}
	return s, nil
}

// New implements suite.ProfileFormat.
func (Format) New(items []suite.Item) suite.Profile {
	s := &asSuite{profile: &Profile{}, items: items}
	for i, item := range items {
		row := Item{ID: i + 1, Input: item.Sentence, Judgement: item.Judgement}
		if item.Switches != nil { // a profile has no switches, so its judgement would not hold
			row.Judgement = suite.Unjudged
		}
		s.profile.Items = append(s.profile.Items, row)
	}
	return s
}

type asSuite struct {
	profile  *Profile
	items    []suite.Item
	warnings []string
}

func (s *asSuite) Items() []suite.Item { return s.items }
func (s *asSuite) Warnings() []string  { return s.warnings }

// add expects of an item what is recorded of it or, failing that, what it is judged to be.
func (s *asSuite) add(row Item, folder string) {
	item := suite.Item{
		ID: row.ID, Sentence: strings.Join(strings.Fields(row.Input), " "), Judgement: row.Judgement, Recorded: row.Parsed,
		Source: trace.Location{File: filepath.Join(folder, "item"), Line: row.Line, Column: 1},
	}
	if row.Parsed {
		item.Want = &trace.Count{N: big.NewInt(int64(row.Readings))}
	} else if row.Judgement == suite.Ungrammatical {
		item.Want = new(trace.NoReadings())
	}
	var recorded []*mrs.MRS
	for _, result := range row.Results {
		if m, err := mrs.Parse(result.MRS); err == nil {
			recorded = append(recorded, m)
		} else if result.MRS != "" {
			s.warnings = append(s.warnings, fmt.Sprintf("%s:%d: warning: %v; it is not compared", filepath.Join(folder, "result"), result.Line, err))
		}
	}
	if row.Parsed && recorded != nil {
		item.Changes = func(readings [][]trace.Notation) []string {
			return changes(recorded, len(recorded) >= row.Readings, readings)
		}
	}
	s.items = append(s.items, item)
}

// mostChanges is how many are told of one item.
const mostChanges = 3

// changes says how the meanings of some readings differ from the recorded ones, in any
// order. Unless those are complete, other readings are no change.
func changes(recorded []*mrs.MRS, complete bool, readings [][]trace.Notation) []string {
	var found []*mrs.MRS
	for _, notations := range readings {
		m, err := mrs.Parse(trace.FindNotation(notations, MRSNotation))
		if err != nil {
			break
		}
		found = append(found, m)
	}
	if len(found) == 0 || len(found) < len(readings) {
		return []string{"The profile has an MRS for this item, but the grammar gives none."}
	}
	lost, gained := mrs.Unmatched(recorded, found)
	var remarks []string
	for len(remarks) < mostChanges && (len(lost) > 0 || complete && len(gained) > 0) {
		switch {
		case len(gained) == 0:
			nearest := found[mrs.Nearest(lost[0], found)]
			remarks = append(remarks, "A recorded reading is gone. "+contrast(fmt.Sprint("reading ", number(nearest, found)), nearest, lost[0]))
			lost = lost[1:]
		case len(lost) == 0:
			nearest := recorded[mrs.Nearest(gained[0], recorded)]
			remarks = append(remarks, fmt.Sprintf("Reading %d is new. %s", number(gained[0], found), contrast("the nearest recorded one", nearest, gained[0])))
			gained = gained[1:]
		default:
			at := mrs.Nearest(lost[0], gained)
			remarks = append(remarks, fmt.Sprintf("The MRS of reading %d has changed: %s.", number(gained[at], found), mrs.Difference(lost[0], gained[at])))
			lost = lost[1:]
			gained = slices.Delete(gained, at, at+1)
		}
	}
	return remarks
}

func number(m *mrs.MRS, readings []*mrs.MRS) int { return slices.Index(readings, m) + 1 }

// contrast is a sentence that sets a reading against another.
func contrast(otherName string, other, m *mrs.MRS) string {
	difference := mrs.Difference(other, m)
	if difference == "" {
		return "It has the same MRS as " + otherName + "."
	}
	return "Compared with " + otherName + ", " + difference + "."
}
