package scene

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"edgewise/trace"
)

// MostReadings is how far the list of readings goes. To reach one, all before
// it are ranked.
const MostReadings = 10_000

// ReadingAt returns the ith reading of the whole parse.
func (s *Scene) ReadingAt(i int) (trace.Reading, bool) {
	if reading, ok := s.readings[i]; ok {
		return reading, true
	}
	reading, ok := s.Rec.Reading(i)
	if ok {
		reading = WithOwnTree(reading)
		s.readings[i] = reading
	}
	return reading, ok
}

// WithOwnTree upgrades a reading. If it has a tree among its figures, that takes the
// place of its derivation.
func WithOwnTree(r trace.Reading) trace.Reading {
	r = r.Upgraded()
	if own := trace.FindFigure[*trace.TreeFigure](r.Figures); own != nil && own.Root != nil && own.Root.Edge == r.Tree.Edge {
		r.Tree = own.Root.Upgrade()
		r.Figures = slices.DeleteFunc(slices.Clone(r.Figures), func(f trace.Figure) bool { return f == own })
	}
	return r
}

// CurrentReading returns the reading in view, if one is.
func (s *Scene) CurrentReading() (trace.Reading, bool) {
	if s.Reading == None {
		return trace.Reading{}, false
	}
	return s.ReadingAt(s.Reading)
}

// ListedReadings counts the readings that can be shown.
func (s *Scene) ListedReadings() int {
	if s.Summary.Listed > 0 {
		return s.Summary.Listed
	}
	count := s.Summary.Count
	if !count.Infinite() && count.N.Cmp(big.NewInt(MostReadings)) < 0 {
		return int(count.N.Int64())
	}
	return MostReadings
}

// PickReading selects a reading, and tells its story. It goes to the step that completes
// it if the story is in view, or if that step is still to come. It reports whether there is such a reading.
func (s *Scene) PickReading(i int) bool {
	reading, ok := s.ReadingAt(i)
	if !ok || s.Horizon != None && reading.Step > s.Horizon {
		return false
	}
	if i != s.time.told {
		s.time.told = i
		s.time.story = nil
	}
	if s.Scale() == trace.StoryScale {
		s.GoToRow(trace.StoryScale, reading.Step)
	} else {
		s.GoTo(max(s.N, reading.Step))
	}
	s.Pick(reading.Tree.Edge)
	s.Reading = i
	s.tree = reading.Tree
	return true
}

// JumpToReading is PickReading as a jump. If it fails, it says why.
func (s *Scene) JumpToReading(i int) bool {
	from, listed := s.N, s.ListedReadings()
	switch {
	case s.Summary.Count.Zero():
		s.Say("%s", NoReading(s.Summary))
	case i >= listed && s.Summary.Count.String() != strconv.Itoa(listed):
		s.Say("Only the first %d readings can be shown.", listed)
	case !s.PickReading(max(i, 0)):
		s.Say("The sentence has only %s.", s.Summary.Count.Readings())
	default:
		s.remember(from, s.N)
		return true
	}
	return false
}

// NoReading says that a parse has none.
func NoReading(s *trace.Summary) string {
	if s.Stopped != "" {
		return "There is no reading so far. " + s.Stopped
	}
	if s.Generated {
		return "The meaning has no form."
	}
	return "The sentence has no reading."
}

// Counted calls the readings of generation forms.
func Counted(s *trace.Summary, readings string) string {
	if s.Generated {
		return strings.Replace(readings, "reading", "form", 1)
	}
	return readings
}
