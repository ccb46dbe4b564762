package pane

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Steps shows the rows of a scale up to the current one, and dimly the next few.
type Steps struct{}

// Title implements Pane.
func (*Steps) Title(c Context) string {
	if c.StepFilter != nil {
		return "Steps: " + c.StepFilter.Query.String()
	}
	name := c.Scale().String()
	return strings.ToUpper(name[:1]) + name[1:]
}

// Hints implements Pane.
func (*Steps) Hints(c Context) []string {
	hints := []string{"←/→ step"}
	if c.Depth() < trace.StepScale {
		hints = append(hints, "enter open")
	}
	if c.Depth() > c.Scale() {
		hints = append(hints, "o close")
	}
	ask := "x compare"
	if c.Summary.Count.Zero() {
		ask = "w why"
	}
	return append(hints, "T scale", "f fail", ask, "tab pane", "i into", "g start", "c run", "b break",
		"/ find", "s sentence", "n edge", "] reading", "space play", ": command")
}

// Update implements Pane.
func (*Steps) Update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		c.StepOver(msg.Rows)
	case Enter:
		if !c.OpenRow() && c.StepInto() {
			return Effect{Reveal: InspectorName}
		}
	}
	return Effect{}
}

// Wants implements Sizer. A story should be seen whole, if it can be.
func (*Steps) Wants(c Context) (width, height int) {
	const readable = 20
	if c.Depth() == trace.StoryScale {
		width = readable
		if rows := len(c.Story()); rows <= c.Most {
			height = rows
		}
	}
	return width, height
}

// A timeRow is a row of one of the scales, as it is listed.
type timeRow struct {
	trace.Row
	scale trace.Scale
}

// A timeWalk lists the rows from the cursor's on, in one direction.
type timeWalk struct {
	Context
	direction trace.Direction
	rows      []timeRow
}

// walk goes through the siblings of the cursor's row, then those of the row that it
// is in, and so on. On the way back it passes those open rows themselves.
func (w *timeWalk) walk(most int) []timeRow {
	for scale := w.Depth(); ; scale-- {
		within := trace.Row{Last: w.Summary.Steps}
		isOutermost := scale == w.Scale() || w.N == 0
		if !isOutermost {
			within = w.RowAt(scale-1, w.N)
		} else if w.N == 0 {
			scale = w.Scale()
		}
		for row := w.RowAt(scale, w.N); len(w.rows) < most; {
			next := row.Last + 1
			if w.direction == trace.Backward {
				next = row.First - 1
			}
			if next < within.First || next > within.Last {
				break
			}
			row = w.RowAt(scale, next)
			w.rows = append(w.rows, timeRow{row, scale})
		}
		if isOutermost || len(w.rows) == most {
			return w.rows
		}
		if w.direction == trace.Backward {
			w.rows = append(w.rows, timeRow{within, scale - 1})
		}
	}
}

// filtered lists the steps that pass the filter, and on the way back the start.
func (w *timeWalk) filtered(most int) []timeRow {
	matches := w.StepFilter.Matches
	at, isListed := slices.BinarySearch(matches, w.N)
	if w.direction == trace.Backward || isListed {
		at += int(w.direction)
	}
	for ; at >= 0 && at < len(matches) && len(w.rows) < most; at += int(w.direction) {
		w.rows = append(w.rows, timeRow{w.RowAt(trace.StepScale, matches[at]), trace.StepScale})
	}
	if at < 0 && w.N > 0 && len(w.rows) < most {
		w.rows = append(w.rows, timeRow{scale: trace.StepScale})
	}
	return w.rows
}

func rowsFrom(c Context, direction trace.Direction) []timeRow {
	w := timeWalk{Context: c, direction: direction}
	switch {
	case c.Concealed && direction == trace.Forward:
		return nil
	case c.StepFilter != nil:
		return w.filtered(c.Height)
	}
	return w.walk(c.Height)
}

// View implements Pane.
func (*Steps) View(c Context) Canvas {
	before, after := rowsFrom(c, trace.Backward), rowsFrom(c, trace.Forward)
	slices.Reverse(before)
	rows := slices.Concat(before, []timeRow{{c.Row(), c.Depth()}}, after)
	cursor := len(before)
	if c.N > 0 && rows[0].Step == 0 && len(rows) == c.Height+1 { // all but the start fits
		rows = rows[1:]
		cursor--
	}
	first, end := window(cursor-c.Height/5, len(rows), c.Height)
	out := Canvas{Note: timeNote(c)}
	for i := first; i < end; i++ {
		row := rows[i]
		out.addRow(row.draw(c, i-cursor), func() {
			if i == cursor {
				c.OpenRow()
			} else {
				c.GoToRow(row.scale, row.Step)
			}
		})
	}
	return out
}

func timeNote(c Context) string {
	switch {
	case c.Scale() != trace.StoryScale:
		return ""
	case c.Summary.Count.Zero():
		return "without a reading"
	}
	return scene.Counted(c.Summary, "of reading ") + strconv.Itoa(c.Told()+1)
}

// draw takes how far the row is after the cursor's.
func (r timeRow) draw(c Context, distance int) draw.Line {
	lead := rowLead(c, r.Row, distance == 0)
	if r.Step == 0 {
		return lead.Add(draw.Dim, "start")
	}
	lead = draw.Join(lead, draw.Repeat(draw.Dim, "┊", int(r.scale-c.Scale())))
	var text draw.Line
	if r.scale == trace.StepScale {
		text = stepText(c, r.Step)
	} else {
		isOpen := r.scale < c.Depth() && r.First <= c.N && c.N <= r.Last
		text = RowLine(c.Rec.Step(r.Step), r.Row, c.TextOf(r.Row), c.Theme, c.Width-lead.Width(), isOpen)
	}
	text = clipLabel(c.Theme.Respell(text), c.Width-lead.Width())
	// All of a story is worth reading, wherever the cursor is.
	if distance > 0 && r.scale != trace.StoryScale {
		text = text.As(draw.Dim)
	}
	return draw.Join(lead, text)
}

// rowLead has the pointer, the step's number, and any breakpoint or bookmark.
func rowLead(c Context, row trace.Row, current bool) draw.Line {
	lead := pointer(current)
	if !current && row.Step > 0 && c.Breakpoints.At(row.Step) != 0 {
		lead = draw.Text(draw.Bad, "●")
	}
	if c.Bookmarks.First(row.First, row.Last) != none {
		return draw.Join(lead, draw.Textf(draw.Variable, "%*d◆", digits(c.Summary.Steps), row.Step))
	}
	return draw.Join(lead, draw.Textf(draw.Dim, "%*d ", digits(c.Summary.Steps), row.Step))
}

func stepText(c Context, n int) draw.Line {
	step := c.Rec.Step(n)
	kind := draw.StepKind(step)
	return kind.Add(draw.Plain, clipBrief(step, c.TextOf(c.RowAt(trace.StepScale, n)).Outcome, c.Width-kind.Width()-digits(c.Summary.Steps)-2))
}

// clipBrief cuts the start off the path of a clash, so that its values stay in view.
func clipBrief(step trace.Step, brief string, width int) string {
	path, values, _ := strings.Cut(brief, " ")
	if step.Kind != trace.Unify || !strings.Contains(values, "≠") {
		return brief
	}
	return pathEnd(path, width-utf8.RuneCountInString(values)-1) + " " + values
}

// RowLine draws a row of a story, or an attempt. In a narrow width its words give way.
func RowLine(step trace.Step, row trace.Row, text trace.RowText, theme *draw.Theme, width int, isOpen bool) draw.Line {
	const shortestWords = 5
	mark, labelRole, outcomeRole := draw.Text(draw.Good, "✓"), draw.Category, draw.Dim
	switch {
	case row.Kind == trace.RestRow || step.Kind == trace.Pop:
		mark = draw.Text(draw.Dim, "·")
	case step.Failed:
		mark = draw.Text(draw.Bad, "✗")
		outcomeRole = draw.Plain
	case row.Kind == trace.ReadingRow:
		labelRole = draw.Good
	case row.Node != nil:
		mark = draw.Text(draw.Dim, "▸")
	}
	if isOpen {
		mark = draw.Text(draw.Accent, "▾")
	}
	spaced := func(role draw.Role, part string) draw.Line {
		if part == "" {
			return nil
		}
		return draw.Text(role, " "+theme.Spell(part))
	}
	label, outcome := spaced(labelRole, text.Label), spaced(outcomeRole, text.Outcome)
	if step.Failed && text.Words != "" && mark.Width()+label.Width()+outcome.Width() > width {
		return draw.Join(mark, spaced(outcomeRole, clipBrief(step, text.Outcome, width-2)))
	}
	room := width - mark.Width() - label.Width() - len(" ''")
	if step.Failed {
		room -= outcome.Width()
	}
	var words draw.Line
	if text.Words != "" && (room >= shortestWords || utf8.RuneCountInString(text.Words) <= room) {
		words = spaced(draw.Word, "'"+shortenWords(text.Words, max(1, room))+"'")
	}
	line := draw.Join(mark, label, words)
	if row.Node != nil && width-line.Width() < min(outcome.Width(), shortestWords) {
		return line
	}
	return draw.Join(line, outcome)
}

// shortenWords leaves whole words out of the middle of a phrase or, where that is not
// enough, cuts its end off.
func shortenWords(phrase string, limit int) string {
	if utf8.RuneCountInString(phrase) <= limit {
		return phrase
	}
	words := strings.Fields(phrase)
	for kept := min(len(words)-1, limit/2); kept >= 2; kept-- {
		short := strings.Join(slices.Concat(words[:(kept+1)/2], []string{"…"}, words[len(words)-kept/2:]), " ")
		short = strings.NewReplacer("… … …", "…", "… …", "…").Replace(short) // the phrase may have holes
		if utf8.RuneCountInString(short) <= limit {
			return short
		}
	}
	return strings.TrimRight(string([]rune(phrase)[:limit-1]), " …") + "…"
}
