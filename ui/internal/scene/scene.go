// Package scene holds what is in view: a recording, the current step, what the
// user has picked there, and the breakpoints, filters and bookmarks. It draws nothing.
//
// All that belongs to one step is in a Moment, which is made anew at each move in
// time. So a step looks the same however it was reached.
package scene

import (
	"fmt"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/lens"
)

// None is the index of a thing that is not picked.
const None = -1

// A Scene is all that the panes draw. Its Rec is nil until one is opened.
type Scene struct {
	Rec     trace.Recording
	Summary *trace.Summary
	Moment

	// Visit changes with each move in time, and Selection whenever anything else is
	// picked too. By these a pane knows when its cursor is out of date.
	Visit, Selection int

	// Lens says which parts of structures are shown.
	Lens *lens.Lens
	// StepFilter and ChartFilter are nil if they let all through.
	StepFilter, ChartFilter *Filter
	Breakpoints             Breakpoints
	Bookmarks               Bookmarks

	// Held, unless nil, is the first of two things to unify by hand.
	Held *Operand

	// Concealed hides the steps to come, for a lesson.
	Concealed bool
	// Horizon is the last step that a student can go to while they are to predict
	// another. Otherwise it is None.
	Horizon int
	// Puzzle, unless nil, is the step whose outcome they are to predict.
	Puzzle *Puzzle

	// Notice is the answer to the last key.
	Notice Notice

	time      timeView
	landmarks *Landmarks            // made when first needed
	readings  map[int]trace.Reading // those that have been looked at
	search    *trace.Query
	// jumps are the steps to return to, the latest last.
	jumps []int
	// wider has the recording as it was before each discriminant was decided.
	wider []trace.Recording
}

// A Notice is a message to the user.
type Notice struct {
	Text string
	Kind NoticeKind
}

// NoticeKind says how grave a notice is.
type NoticeKind uint8

// The kinds of notice.
const (
	Remark NoticeKind = iota
	Warning
)

// A Puzzle is a step as it is before its outcome is known.
type Puzzle struct {
	Kind        trace.Kind
	Rule        trace.Rule
	Source      trace.Location
	Unification *trace.Unification
}

// New returns a scene without a recording.
func New() *Scene {
	return &Scene{Horizon: None, Lens: lens.New(), Bookmarks: newBookmarks()}
}

// Open shows another parse from its start. Queries carry over. It reports whether
// bookmarks were put away with the parse before.
func (s *Scene) Open(rec trace.Recording) (shelved bool) {
	s.jumps = nil
	s.wider = nil
	s.Held = nil
	s.landmarks = nil
	shelved = s.Bookmarks.turnTo(rec.Summary())
	s.use(rec)
	s.GoTo(0)
	return shelved
}

func (s *Scene) use(rec trace.Recording) {
	s.Rec = rec
	s.Summary = rec.Summary()
	s.Horizon = None
	s.Puzzle = nil
	s.readings = map[int]trace.Reading{}
	s.time = timeView{scale: s.time.scale, depth: s.time.scale}
	s.Breakpoints.tieTo(rec)
	if s.StepFilter != nil {
		s.StepFilter = stepFilter(rec, s.StepFilter.Query)
	}
	if s.ChartFilter != nil {
		s.ChartFilter = edgeFilter(rec, s.ChartFilter.Query)
	}
}

// Narrow puts the same parse with fewer readings in view.
func (s *Scene) Narrow(narrower trace.Recording) {
	s.wider = append(s.wider, s.Rec)
	s.refocus(narrower)
}

// refocus shows the best of other readings of the same parse.
func (s *Scene) refocus(rec trace.Recording) {
	s.use(rec)
	s.GoTo(s.N)
	s.PickReading(0)
}

// IsNarrowed reports whether some readings have been set aside.
func (s *Scene) IsNarrowed() bool { return len(s.wider) > 0 }

// WholeIndex returns the place that a reading has among all, whatever has been set aside, or -1.
func (s *Scene) WholeIndex(index, most int) int {
	own, ok := s.Rec.Reading(index)
	if !ok || !s.IsNarrowed() {
		return index
	}
	for i := range most {
		if other, ok := s.wider[0].Reading(i); ok && other.Tree.String() == own.Tree.String() && other.Meaning == own.Meaning && other.Step == own.Step {
			return i
		}
	}
	return -1
}

// Widen takes the last narrowing back.
func (s *Scene) Widen() {
	last := len(s.wider) - 1
	s.refocus(s.wider[last])
	s.wider = s.wider[:last]
}

// Say leaves a notice.
func (s *Scene) Say(format string, args ...any) {
	s.Notice = Notice{Text: fmt.Sprintf(format, args...)}
}

// Complain leaves a notice that something could not be done.
func (s *Scene) Complain(format string, args ...any) {
	s.Notice = Notice{Text: "✗ " + fmt.Sprintf(format, args...), Kind: Warning}
}

// Tally gives the counts of a parse, such as "1 reading, 6 edges, 21 steps".
func Tally(s *trace.Summary) string {
	return fmt.Sprintf("%s, %s, %s", Counted(s, s.Count.Readings()), prose.Count(s.Edges, "edge"), prose.Count(s.Steps, "step"))
}

func clamp(n, lo, hi int) int { return max(lo, min(n, hi)) }
