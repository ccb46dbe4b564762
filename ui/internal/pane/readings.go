package pane

import (
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Readings shows the readings, the best first. Those that are still to be found at
// this step are dim.
type Readings struct{}

// Title implements Pane.
func (*Readings) Title(Context) string { return "Readings" }

// Hints implements Pane.
func (*Readings) Hints(Context) []string {
	return []string{"←/→ step", "↑/↓ reading", "enter tree", "z zoom", "tab pane"}
}

// Update implements Pane.
func (*Readings) Update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		c.PickReading(clamp(c.Reading+msg.Rows, 0, c.ListedReadings()-1))
	case Enter:
		c.JumpToReading(c.Reading)
		return Effect{Show: TreeName}
	}
	return Effect{}
}

// Wants implements Sizer. Readings often differ only near their ends.
func (p *Readings) Wants(c Context) (width, height int) {
	lines := p.View(c.Sized(c.Width, c.Ample)).Lines
	return draw.Widest(lines), len(lines)
}

// View implements Pane.
func (*Readings) View(c Context) Canvas {
	count := c.ListedReadings()
	if c.Horizon != none {
		return message(c, "The readings are hidden until you answer.")
	}
	if count == 0 {
		return message(c, strings.Join(append([]string{scene.NoReading(c.Summary)}, c.Summary.Remarks...), " "))
	}
	first, end := window(c.Reading, count, c.Height)
	out := Canvas{Note: more(first, end, count)}
	for i := first; i < end; i++ {
		reading, _ := c.ReadingAt(i)
		text := readingRank(reading).Add(draw.Plain, Caption(reading, c.Summary.Sentence))
		if reading.Step > c.N {
			text = draw.Textf(draw.Dim, "(step %d) %s", reading.Step, text)
		}
		number := draw.Textf(draw.Dim, "%*d ", digits(end), i+1)
		out.addRow(draw.Join(pointer(i == c.Reading), number, text), func() { c.PickReading(i) })
	}
	return out
}

// readingRank gives all that puts a reading before or after others.
func readingRank(r trace.Reading) draw.Line {
	var line draw.Line
	if r.Probability != nil {
		line = draw.Text(draw.Good, r.Probability.Text('g', 3)+" ")
	}
	if count := len(r.Violations); count > 0 {
		line = line.Add(draw.Bad, strings.Repeat("✗", count)+" ")
	}
	if d := trace.FindFigure[*trace.Dependencies](r.Figures); d != nil {
		line = draw.Join(line, draw.Textf(draw.Good, "%+d ", d.Score))
	}
	return line
}

// Caption puts a reading on one line.
func Caption(r trace.Reading, sentence trace.Sentence) string {
	switch {
	case r.Caption != "":
		return r.Caption
	case trace.FindFigure[*trace.Dependencies](r.Figures) != nil:
		return grouping(r.Tree)
	case r.Form != nil:
		return r.Form.Join("")
	case len(r.Bindings) > 0:
		return sentence.Indexed(r.Bindings)
	case r.Meaning != "":
		return r.Meaning
	}
	return grouping(r.Tree)
}

// grouping brackets the words of each phrase that branches, which shows most
// ambiguities in little room.
func grouping(t *trace.Tree) string {
	if t.Value == nil {
		return t.Label
	}
	var parts []string
	for _, child := range t.Children {
		if part := grouping(child); part != "" {
			parts = append(parts, part)
		}
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	if len(t.Holes) > 0 {
		return "[" + strings.Join(parts, " … ") + "]"
	}
	return "[" + strings.Join(parts, " ") + "]"
}
