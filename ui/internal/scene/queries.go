package scene

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Target says what a search or a filter is about.
type Target string

// The targets, by their nouns.
const (
	Steps Target = "step"
	Edges Target = "edge"
)

// A Filter is a query with the numbers of the steps or edges that match it.
type Filter struct {
	Query   *trace.Query
	Matches []int
}

func stepFilter(rec trace.Recording, q *trace.Query) *Filter {
	return newFilter(q, rec.Summary().Steps, q.On(rec).Step)
}

func edgeFilter(rec trace.Recording, q *trace.Query) *Filter {
	m := q.On(rec)
	return newFilter(q, rec.Summary().Edges, func(id int) bool { return m.Edge(trace.EdgeID(id)) })
}

func newFilter(q *trace.Query, last int, matches func(int) bool) *Filter {
	f := &Filter{Query: q}
	for n := 1; n <= last; n++ {
		if matches(n) {
			f.Matches = append(f.Matches, n)
		}
	}
	return f
}

// query reads a query. If it cannot, it complains and returns nil.
func (s *Scene) query(text string) *trace.Query {
	q, err := trace.ParseQuery(text, s.Rec.Vocabulary())
	if err != nil {
		s.Complain("%v", err)
	}
	return q
}

// SetFilter shows only what matches a query or, for an empty one, all again.
func (s *Scene) SetFilter(target Target, text string) {
	filter, build := &s.StepFilter, stepFilter
	if target == Edges {
		filter, build = &s.ChartFilter, edgeFilter
	}
	if text == "" {
		*filter = nil
		s.Say("All %ss are shown.", target)
		return
	}
	if q := s.query(text); q != nil {
		*filter = build(s.Rec, q)
		count := prose.Count(len((*filter).Matches), string(target))
		s.Say("The filter lets %s of this parse through. An empty filter shows all again.", count)
	}
}

// Find goes to the next match of a query or, for an empty one, of the last.
func (s *Scene) Find(target Target, text string) {
	if text != "" {
		q := s.query(text)
		if q == nil {
			return
		}
		s.search = q
	}
	s.FindAgain(target, trace.Forward)
}

// FindAgain goes to the nearest match of the last query.
func (s *Scene) FindAgain(target Target, direction trace.Direction) {
	if s.search == nil {
		s.Say("Nothing has been searched for yet. Press / to search.")
		return
	}
	matcher := s.search.On(s.Rec)
	if target == Edges {
		matches := func(id int) bool { return matcher.Edge(trace.EdgeID(id)) }
		if id := s.searchRound(int(s.Edge), trace.EdgesAt(s.Rec, s.N), direction, matches); id != 0 {
			s.Pick(trace.EdgeID(id))
		} else {
			s.Say("No edge that the chart has at this step matches %s.", s.search)
		}
		return
	}
	if n := s.searchRound(s.origin(direction), s.Summary.Steps, direction, matcher.Step); n != 0 {
		s.Jump(n)
	} else {
		s.Say("No step matches %s.", s.search)
	}
}

// searchRound returns the nearest of the numbers from 1 to last that matches, or 0.
// It goes on from the other end if it must, and then says so.
func (s *Scene) searchRound(from, last int, direction trace.Direction, matches func(int) bool) int {
	n := from
	for range last {
		n += int(direction)
		if n > last {
			n = 1
		} else if n < 1 {
			n = last
		}
		if !matches(n) {
			continue
		}
		if (n-from)*int(direction) <= 0 {
			s.Say("The search went on from the other end.")
		}
		return n
	}
	return 0
}

// Breakpoints are queries at which continuing stops.
type Breakpoints []breakpoint

type breakpoint struct {
	query   *trace.Query
	matcher *trace.Matcher
}

func (list Breakpoints) tieTo(rec trace.Recording) {
	for i := range list {
		list[i].matcher = list[i].query.On(rec)
	}
}

// At returns the number of the first breakpoint that step n matches, or 0.
func (list Breakpoints) At(n int) int {
	return 1 + slices.IndexFunc(list, func(b breakpoint) bool { return b.matcher.Step(n) })
}

// String lists the breakpoints in a sentence.
func (list Breakpoints) String() string {
	if len(list) == 0 {
		return "No breakpoint is set."
	}
	var items []string
	for i, b := range list {
		items = append(items, fmt.Sprintf("%d: %s", i+1, b.query))
	}
	return "Breakpoints " + strings.Join(items, "; ") + "."
}

// Break sets a breakpoint or, for an empty query, lists them.
func (s *Scene) Break(text string) {
	if text == "" {
		s.Say("%v", s.Breakpoints)
		return
	}
	q := s.query(text)
	if q == nil {
		return
	}
	s.Breakpoints = append(s.Breakpoints, breakpoint{q, q.On(s.Rec)})
	count := prose.Count(len(stepFilter(s.Rec, q).Matches), "step")
	s.Say("Breakpoint %d, %s, matches %s. Press c to continue to it, or C to go backwards.", len(s.Breakpoints), q, count)
}

// DeleteBreakpoint takes a breakpoint's number, or "" for all.
func (s *Scene) DeleteBreakpoint(number string) {
	n, err := strconv.Atoi(number)
	switch {
	case number == "":
		s.Breakpoints = nil
	case err != nil || n < 1 || n > len(s.Breakpoints):
		s.Complain("There is no breakpoint %s. %v", number, s.Breakpoints)
		return
	default:
		s.Breakpoints = slices.Delete(s.Breakpoints, n-1, n)
	}
	s.Say("%v", s.Breakpoints)
}
