package scene

import (
	"slices"

	"edgewise/trace"
)

// mostJumps bounds the steps that can be returned to.
const mostJumps = 200

// Jump goes to a step, and remembers where from. It opens only the rows that it must.
func (s *Scene) Jump(n int) {
	s.remember(s.N, n)
	s.time.depth = s.time.scale
	s.GoTo(n)
}

func (s *Scene) remember(from, to int) {
	if from != to {
		s.jumps = append(s.jumps[max(0, len(s.jumps)-mostJumps):], from)
	}
}

// JumpBack returns from the last jump.
func (s *Scene) JumpBack() {
	last := len(s.jumps) - 1
	if last < 0 {
		s.Say("There is no jump to return from.")
		return
	}
	s.time.depth = s.time.scale
	s.GoTo(s.jumps[last])
	s.jumps = s.jumps[:last]
}

// StepBy moves by moves inside a unification, and else by rows.
func (s *Scene) StepBy(delta int) {
	if s.Move == None {
		s.StepOver(delta)
		return
	}
	s.Selection++
	s.Move = clamp(s.Move+delta, 0, len(s.Unification.Moves)-1)
}

// StepOver moves by rows, or by the steps that the filter lets through.
func (s *Scene) StepOver(delta int) {
	if s.StepFilter == nil {
		s.stepByRows(delta)
		return
	}
	matches := s.StepFilter.Matches
	at, exact := slices.BinarySearch(matches, s.N)
	if !exact && delta > 0 {
		at--
	}
	at += delta
	if at < 0 {
		s.GoTo(0)
		return
	}
	if len(matches) == 0 {
		return
	}
	to := matches[min(at, len(matches)-1)]
	if (to-s.N)*delta > 0 {
		s.GoTo(to)
	}
}

// StepInto opens this step's unification, or the one that it proposes, and
// reports whether there is one.
func (s *Scene) StepInto() bool {
	if s.ByHand != nil && len(s.Unification.Moves) > 0 {
		s.Move = 0
		return true
	}
	if n := s.unifyingStep(); n != 0 {
		s.GoTo(n)
	}
	if s.Unification == nil || len(s.Unification.Moves) == 0 {
		s.Say("This step unifies nothing. Try /unify to find one that does.")
		return false
	}
	if s.Row().Kind == trace.ReadingRow { // that row shows the reading, and not its step
		s.time.depth = trace.AttemptScale
	}
	s.GoTo(s.N)
	s.Move = 0
	return true
}

// unifyingStep finds the unification that this step proposes or, if the cursor is on
// more than a step, that of its attempt. It may return 0.
func (s *Scene) unifyingStep() int {
	if s.N == 0 || s.Unification != nil || s.Depth() == trace.StepScale && s.Step.Kind != trace.Propose {
		return 0
	}
	attempt := trace.AttemptAt(s.Rec, s.N)
	for n := attempt.First; n <= attempt.Last; n++ {
		if s.Rec.Step(n).Kind == trace.Unify {
			return n
		}
	}
	return 0
}

func side(direction trace.Direction) string {
	if direction == trace.Forward {
		return "after"
	}
	return "before"
}

func (s *Scene) seek(what string, direction trace.Direction, matches func(trace.Step) bool) {
	n := trace.Seek(s.Rec, s.origin(direction), direction, func(n int) bool { return matches(s.Rec.Step(n)) })
	if n == 0 {
		s.Say("There is no %s %s this step.", what, side(direction))
		return
	}
	s.Jump(n)
}

// SeekEdge goes to the nearest step that adds an edge.
func (s *Scene) SeekEdge(direction trace.Direction) {
	s.seek("new edge", direction, func(step trace.Step) bool { return step.Kind == trace.Add })
}

// SeekFailure goes to the nearest step that fails or, inside a unification, clash.
func (s *Scene) SeekFailure(direction trace.Direction) {
	if s.Move == None {
		s.seek("failure", direction, func(step trace.Step) bool { return step.Failed })
		return
	}
	moves := s.Unification.Moves
	for i := s.Move + int(direction); i >= 0 && i < len(moves); i += int(direction) {
		if moves[i].Kind == trace.Clash {
			s.StepBy(i - s.Move)
			return
		}
	}
	s.Say("There is no clash %s this path. Press o to step out.", side(direction))
}

// Continue goes on to a breakpoint, or to the end of the recording.
func (s *Scene) Continue(direction trace.Direction) {
	end, name := s.Summary.Steps, "end"
	if direction == trace.Backward {
		end, name = 0, "start"
	}
	if len(s.Breakpoints) == 0 {
		s.Jump(end)
		s.Say("This is the %s, as no breakpoint is set. Press b to set one, or f and F to find failures.", name)
		return
	}
	n := trace.Seek(s.Rec, s.origin(direction), direction, func(n int) bool { return s.Breakpoints.At(n) != 0 })
	if n == 0 {
		n = end
		s.Say("This is the %s: no step on the way matched a breakpoint.", name)
	}
	s.Jump(n)
}
