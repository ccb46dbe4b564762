package ui

import (
	"math/big"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// mostReadings is how far the list of readings goes. To reach one, all before
// it are ranked.
const mostReadings = 10_000

// A readingList shows the readings, the best first. Those that are still to
// be found at this step are dim.
type readingList struct{}

func (readingList) title(*scene) string { return "Readings" }

func listedReadings(s *scene) int {
	if s.summary.Listed > 0 {
		return s.summary.Listed
	}
	if count := s.summary.Count; !count.Infinite() && count.N.Cmp(big.NewInt(mostReadings)) < 0 {
		return int(count.N.Int64())
	}
	return mostReadings
}

func noReading(s *trace.Summary) string {
	if s.Stopped != "" {
		return "There is no reading so far. " + s.Stopped
	}
	return "The sentence has no reading."
}

func (readingList) move(s *scene, _ size, delta int) {
	s.pickReading(clamp(s.reading+delta, 0, listedReadings(s)-1))
}

func (readingList) draw(s *scene, room size) canvas {
	count := listedReadings(s)
	if s.horizon != none {
		return message(room, "The readings are hidden until you answer.")
	}
	if count == 0 {
		return message(room, strings.Join(append([]string{noReading(s.summary)}, s.summary.Remarks...), " "))
	}
	first, end := window(s.reading, count, room.height)
	c := canvas{note: more(first, end, count)}
	for i := first; i < end; i++ {
		reading, _ := s.readingAt(i)
		var text draw.Line
		if reading.Probability != nil {
			text = draw.Text(draw.Good, reading.Probability.Text('g', 3)+" ")
		}
		if count := len(reading.Violations); count > 0 {
			text = draw.Join(text, draw.Textf(draw.Bad, "%s ", strings.Repeat("✗", count)))
		}
		switch {
		case reading.Dependencies != nil:
			text = draw.Join(text, draw.Textf(draw.Good, "%+d ", reading.Dependencies.Score)).Add(draw.Plain, grouping(reading.Tree))
		case reading.Form != nil:
			text = text.Add(draw.Plain, reading.Form.Join(""))
		case len(reading.Bindings) > 0:
			text = text.Add(draw.Plain, s.summary.Sentence.Indexed(reading.Bindings))
		case reading.Meaning != "":
			text = text.Add(draw.Plain, reading.Meaning)
		default:
			text = text.Add(draw.Plain, grouping(reading.Tree))
		}
		if reading.Step > s.n {
			text = draw.Textf(draw.Dim, "(step %d) %s", reading.Step, text)
		}
		c.addRow(draw.Join(pointer(i == s.reading), draw.Textf(draw.Dim, "%*d ", digits(end), i+1), text), func() { s.pickReading(i) })
	}
	return c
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
