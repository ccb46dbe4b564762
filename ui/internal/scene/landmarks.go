package scene

import (
	"slices"

	"edgewise/trace"
)

// Landmarks are the steps that a timeline marks, in their order.
type Landmarks struct {
	Failures, Readings StepList
	// FirstPop is the step at which the words have been looked up, if they all are at once.
	FirstPop int
}

// A StepList is the numbers of some steps, in their order.
type StepList []int32

// First returns the first of them from one step to another, or 0.
func (l StepList) First(from, to int) int {
	i, _ := slices.BinarySearch(l, int32(from))
	if i < len(l) && int(l[i]) <= to {
		return int(l[i])
	}
	return 0
}

// Landmarks returns those of the recording.
func (s *Scene) Landmarks() *Landmarks {
	if s.landmarks != nil {
		return s.landmarks
	}
	marks := &Landmarks{FirstPop: s.Summary.Steps}
	for n := 1; n <= s.Summary.Steps; n++ {
		step := s.Rec.Step(n)
		switch {
		case step.Failed:
			marks.Failures = append(marks.Failures, int32(n))
		case step.Kind == trace.Result:
			marks.Readings = append(marks.Readings, int32(n))
		case step.Kind == trace.Pop:
			marks.FirstPop = min(marks.FirstPop, n)
		}
	}
	s.landmarks = marks
	return marks
}
