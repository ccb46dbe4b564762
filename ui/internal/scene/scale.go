package scene

import "edgewise/trace"

// A view of time has a scale, whose rows are listed, and a depth, which is the scale
// that the cursor moves by. Where the depth is finer, the rows that have the current
// step are open down to it, and all others are closed.
type timeView struct {
	scale, depth trace.Scale
	// story is of the reading with the number told or, if there is none, of the failure
	// at the step cause. It is made when first needed.
	story       trace.Story
	told, cause int
	// opening is the visit at which the parse opened.
	opening int
	// texts has the rows that were listed lately. To word one may take a unification.
	texts map[trace.Row]trace.RowText
}

// isByStep reports whether the steps are listed whatever the scale: a filter picks
// out steps, and a coarser row would give the answer to a question away.
func (s *Scene) isByStep() bool { return s.StepFilter != nil || s.Horizon != None }

// Scale returns the scale whose rows are listed.
func (s *Scene) Scale() trace.Scale {
	if s.isByStep() {
		return trace.StepScale
	}
	return s.time.scale
}

// Depth returns the scale of the row that the cursor is on.
func (s *Scene) Depth() trace.Scale {
	if s.isByStep() {
		return trace.StepScale
	}
	return s.time.depth
}

// SetScale lists other rows. The step stays, so the rows that have it may be open.
func (s *Scene) SetScale(scale trace.Scale) {
	s.time.scale = scale
	s.time.depth = scale
	if s.Rec != nil {
		s.GoTo(s.N)
	}
}

// ChangeScale is SetScale, but goes to the step that stands for the current row.
func (s *Scene) ChangeScale(scale trace.Scale) {
	if s.StepFilter != nil {
		s.StepFilter = nil
		s.Say("The filter is gone, as it picks out single steps.")
	}
	s.time.scale = scale
	s.GoToRow(scale, s.N)
}

// Story returns that of the reading that was last in view.
func (s *Scene) Story() trace.Story {
	if s.time.story != nil {
		return s.time.story
	}
	if reading, ok := s.ReadingAt(s.time.told); ok {
		s.time.story = trace.StoryOf(s.Rec, reading)
	} else {
		s.time.story = trace.StoryOfFailure(s.Rec, s.time.cause)
	}
	return s.time.story
}

// Told returns the number of the reading whose story it is.
func (s *Scene) Told() int { return s.time.told }

// Blame makes a step the one that decided, in the story of a failure.
func (s *Scene) Blame(n int) {
	s.time.cause = n
	s.time.story = nil
	s.time.depth = s.time.scale
}

// RowAt returns the row of a scale that has step n. The start is a row of each.
func (s *Scene) RowAt(scale trace.Scale, n int) trace.Row {
	switch {
	case n == 0 || scale == trace.StepScale:
		return trace.Row{Kind: trace.StepRow, First: n, Last: n, Step: n}
	case scale == trace.AttemptScale:
		return trace.AttemptAt(s.Rec, n)
	}
	return s.Story().At(n)
}

// mostTexts bounds the rows whose words are kept.
const mostTexts = 1000

// TextOf puts a row into words.
func (s *Scene) TextOf(row trace.Row) trace.RowText {
	text, known := s.time.texts[row]
	if known {
		return text
	}
	if s.time.texts == nil || len(s.time.texts) == mostTexts {
		s.time.texts = map[trace.Row]trace.RowText{}
	}
	s.time.texts[row] = row.Text(s.Rec)
	return s.time.texts[row]
}

// Row returns the one that the cursor is on.
func (s *Scene) Row() trace.Row { return s.RowAt(s.Depth(), s.N) }

// GoToRow puts the cursor on the row of a scale that has step n.
func (s *Scene) GoToRow(scale trace.Scale, n int) {
	s.time.depth = max(scale, s.time.scale)
	s.GoTo(s.RowAt(s.Depth(), clamp(n, 0, s.Summary.Steps)).Step)
}

// JumpToRow goes to the listed row that has step n, and remembers where from.
func (s *Scene) JumpToRow(n int) {
	from := s.N
	s.GoToRow(s.Scale(), n)
	s.remember(from, s.N)
}

// GoToOutcome shows the best reading or, without one, the failure that decided. Whoever
// follows single steps wants them all, and is taken to the start.
func (s *Scene) GoToOutcome() {
	s.time.depth = s.time.scale
	s.GoTo(0)
	if s.Scale() != trace.StepScale && !s.PickReading(0) {
		s.GoTo(s.Story().Outcome())
	}
	s.MarkOpening()
}

// MarkOpening says that the user did not choose this step: the parse opened on it.
func (s *Scene) MarkOpening() { s.time.opening = s.Visit }

// IsAtOpening reports whether the user has yet to move in time.
func (s *Scene) IsAtOpening() bool { return s.time.opening == s.Visit }

// origin is where a search in time sets out. All of a parse that has just opened on
// its outcome is still to be seen.
func (s *Scene) origin(direction trace.Direction) int {
	if direction == trace.Forward && s.IsAtOpening() {
		return 0
	}
	return s.N
}

// IsAtOutcome reports whether the story is in view, at its outcome.
func (s *Scene) IsAtOutcome() bool {
	return s.Rec != nil && s.Depth() == trace.StoryScale && s.N == s.Story().Outcome()
}

// OpenRow shows the rows within the current one, and reports whether it has any.
func (s *Scene) OpenRow() bool {
	if s.Depth() == trace.StepScale || s.N == 0 {
		return false
	}
	s.GoToRow(s.Depth()+1, s.N)
	return true
}

// CloseRow goes out to the row that the current one is in, and reports if there is one.
func (s *Scene) CloseRow() bool {
	if s.Depth() == s.Scale() {
		return false
	}
	s.GoToRow(s.Depth()-1, s.N)
	return true
}

// openToStep opens rows until one stands for the current step. A row of the story
// then shows its phrase as the reading has it.
func (s *Scene) openToStep() {
	for s.Row().Step != s.N {
		s.time.depth++
	}
	row := s.Row()
	s.tree = row.Node
	if row.Kind == trace.ReadingRow {
		s.Edge = row.Node.Edge
		s.Picked = true
		s.Reading = s.time.told
	}
}

// stepByRows moves the cursor by rows of its depth.
func (s *Scene) stepByRows(delta int) {
	row := s.Row()
	for ; delta > 0 && row.Last < s.Summary.Steps; delta-- {
		row = s.RowAt(s.Depth(), row.Last+1)
	}
	for ; delta < 0 && row.First > 0; delta++ {
		row = s.RowAt(s.Depth(), row.First-1)
	}
	s.GoTo(row.Step)
}
