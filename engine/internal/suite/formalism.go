package suite

import (
	"time"

	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A ProfileFormat is a kind of folder in which a school keeps its test sentences,
// with the results of a run.
type ProfileFormat interface {
	Read(open source.Opener, folder string) (Profile, error)
	// New makes a profile of a plain suite's items.
	New(items []Item) Profile
}

// A Profile is a suite in some ProfileFormat.
type Profile interface {
	Items() []Item
	// Warnings name what could not be read, and is passed over.
	Warnings() []string
	// CheckTarget returns an error if saving in a folder would lose someone's work.
	CheckTarget(folder string) error
	// Save writes the items to a folder, with a run that has a result for each.
	Save(folder string, run Run) error
}

// A Run is one pass of a grammar over a suite.
type Run struct {
	Application, Grammar string
	Start, End           time.Time
	Results              []Result
}

// A Result is what became of one item.
type Result struct {
	Count trace.Count
	// Stopped says which limit cut the parse short, if one did.
	Stopped string
	// Readings has the notations of the first MostKept.
	Readings [][]trace.Notation
}

// MostKept bounds the readings of one item that are saved, or compared with saved ones.
const MostKept = 2000

// KeepReadings gives the notations of a parse's readings, for a Result.
func KeepReadings(r trace.Recording) [][]trace.Notation {
	var kept [][]trace.Notation
	for i := range MostKept {
		reading, ok := r.Reading(i)
		if !ok || reading.Notations == nil {
			break
		}
		kept = append(kept, reading.Notations)
	}
	return kept
}

// A Finder is a grammar.Part whose school keeps a grammar's own suite in certain places.
type Finder interface {
	// SuitePaths lists files and folders that may be there, the likeliest first.
	SuitePaths() []string
}

// A Notator is a grammar.Part that gives each reading some trace.Notations.
type Notator interface {
	Notations() []string
}
