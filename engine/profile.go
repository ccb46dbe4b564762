package engine

import (
	"math"
	"math/big"
	"time"

	"edgewise/engine/internal/formalism"
	"edgewise/engine/internal/suite"
)

// IsProfile reports whether the suite was read from a test profile's folder.
func (s *Suite) IsProfile() bool { return s.profile != nil }

// A ProfileWriter saves a run of a suite as a test profile.
type ProfileWriter struct {
	profile suite.Profile
	folder  string
	start   time.Time
}

// SaveTo makes Test keep the readings of the suite's items, for the writer that it
// returns. It refuses a folder in which saving would lose anything but old results.
func (s *Suite) SaveTo(folder string) (*ProfileWriter, error) {
	profile := s.profile
	if profile == nil {
		profile = formalism.Profiles.New(s.items)
	}
	if err := profile.CheckTarget(folder); err != nil {
		return nil, err
	}
	s.keepsReadings = true
	return &ProfileWriter{profile, folder, time.Now()}, nil
}

// Write takes all the outcomes of Test. The profile notes the names of the program
// and of the grammar.
func (w *ProfileWriter) Write(outcomes []Outcome, program, grammar string) error {
	run := suite.Run{Application: program, Grammar: grammar, Start: w.start, End: time.Now()}
	for _, o := range outcomes {
		run.Results = append(run.Results, suite.Result{Count: o.Count, Stopped: o.Stopped, Readings: o.readings})
	}
	return w.profile.Save(w.folder, run)
}

// Totals sum up a run of a suite.
type Totals struct {
	// Coverage is over the items that are grammatical, Overgeneration over those that
	// are not, and Unjudged over those of which a profile does not say.
	Coverage, Overgeneration, Unjudged Share
	// Ambiguity is the mean number of readings of the items that have some, but not
	// infinitely many.
	Ambiguity float64
	// Recorded counts the items for which a profile has results. Of those, ChangedCounts
	// have another number of readings now, and ChangedMeanings as many, but others.
	Recorded, ChangedCounts, ChangedMeanings int
}

// A Share says how many of some items have a reading.
type Share struct{ Parsed, Items int }

// Total sums up some outcomes of Test.
func Total(outcomes []Outcome) Totals {
	var t Totals
	shares := map[suite.Judgement]*Share{
		suite.Grammatical: &t.Coverage, suite.Ungrammatical: &t.Overgeneration, suite.Unjudged: &t.Unjudged,
	}
	var readings big.Int
	var counted int64
	for _, o := range outcomes {
		item := o.verdict.Item
		shares[item.Judgement].Items++
		if !o.Count.Zero() {
			shares[item.Judgement].Parsed++
		}
		if !o.Count.Zero() && !o.Count.Infinite() {
			readings.Add(&readings, o.Count.N)
			counted++
		}
		if item.Recorded {
			t.addRecorded(o)
		}
	}
	if counted > 0 {
		mean, _ := new(big.Rat).SetFrac(&readings, big.NewInt(counted)).Float64()
		t.Ambiguity = min(mean, math.MaxFloat64) // JSON has no infinity
	}
	return t
}

func (t *Totals) addRecorded(o Outcome) {
	t.Recorded++
	if !o.CountOK {
		t.ChangedCounts++
	} else if !o.OK {
		t.ChangedMeanings++
	}
}
