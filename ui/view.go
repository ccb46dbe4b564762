package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// View implements tea.Model.
func (m *model) View() (screen string) {
	defer func() {
		if fault := recover(); fault != nil {
			m.fault = fmt.Errorf("internal error: %v", fault)
			screen = trace.Escape(m.fault.Error()) + "\nPress another key to go on, or q to quit."
		}
	}()
	var lines []draw.Line
	switch {
	case m.tooSmall():
		lines = draw.Paragraph(draw.Plain, fmt.Sprintf("The debugger needs %dx%d, and this terminal is %dx%d. Enlarge it, or press q to quit.",
			leastWidth, leastHeight, m.width, m.height), m.width)
	case m.help != nil:
		return m.help.view(m)
	default:
		lines = slices.Concat([]draw.Line{m.header()}, m.body(), m.bottom())
	}
	rendered := make([]string, min(len(lines), m.height))
	for i := range rendered {
		rendered[i] = m.theme.Render(m.theme.Respell(lines[i]).Cut(0, m.width))
	}
	return strings.Join(rendered, "\n")
}

func (m *model) body() []draw.Line {
	lines := make([]draw.Line, m.height-headerRows-explanationRows-footerRows)
	if m.rec == nil {
		copy(lines[1:], m.welcome())
		return lines
	}
	copy(lines, drawSentence(&m.scene, m.width, m.latticeRows()))
	lesson := m.lessonLines()
	copy(lines[len(lines)-len(lesson):], lesson)
	for _, s := range m.layout().slots {
		for i, line := range m.frame(s) {
			row := s.y - headerRows + i
			lines[row] = append(lines[row], line...)
		}
	}
	return lines
}

// welcome stands in for the panes until a sentence has been parsed.
func (m *model) welcome() []draw.Line {
	if m.job != nil {
		return nil
	}
	heading, items := "Some words of this grammar:", []string{strings.Join(m.choices.Words[:min(len(m.choices.Words), 200)], " ")}
	if len(m.choices.Examples) > 0 {
		heading, items = "Some sentences to try:", m.choices.Examples[:min(len(m.choices.Examples), m.height)]
	}
	lines := []draw.Line{draw.Text(draw.Strong, " "+heading), nil}
	for _, item := range items {
		for _, line := range draw.Paragraph(draw.Word, item, m.width-4) {
			lines = append(lines, draw.Join(draw.Space(3), line))
		}
	}
	return lines
}

// header drops its less important parts until it fits.
func (m *model) header() draw.Line {
	name := draw.Text(draw.Strong, " "+prose.Shorten(m.session.Grammar, max(8, m.width/4)))
	request := m.session.Request
	if !slices.Contains(m.choices.Strategies, request.Strategy) {
		request.Strategy = m.choices.Strategies[0]
	}
	way := draw.Textf(draw.Dim, "%s · %s ", request.Strategy, cmp.Or(request.Order, m.choices.Orders[0]))
	var step, count, state draw.Line
	if m.rec != nil {
		if m.summary.Generated {
			way = draw.Text(draw.Dim, m.summary.Strategy+" ")
		}
		step = draw.Textf(draw.Accent, "   step %d/%d", m.n, m.summary.Steps)
		count = draw.Text(draw.Plain, "   "+counted(m.summary, m.readingsSoFar()))
		if state = m.state(); m.horizon != none {
			count = nil // it would give the answer away
		}
	}
	for _, parts := range [][2]draw.Line{
		{draw.Join(name, step, count, state), way},
		{draw.Join(name, step, count, state), nil},
		{draw.Join(step, count, state), nil},
	} {
		if gap := m.width - parts[0].Width() - parts[1].Width(); gap >= 1 {
			return draw.Join(parts[0], m.timeline(gap), parts[1])
		}
	}
	return draw.Join(step.Cut(2, m.width), state).Window(0, m.width)
}

// longestCount is how many digits of a count the header has room for.
const longestCount = 15

func (m *model) readingsSoFar() string {
	short := func(c trace.Count) string {
		if text := c.String(); !c.Infinite() && len(text) > longestCount {
			return fmt.Sprintf("%s.%se%d", text[:1], text[1:3], len(text)-1)
		}
		return c.String()
	}
	total := m.summary.Count
	text := strings.Replace(total.Readings(), total.String(), short(total), 1)
	if now, known := m.rec.CountAt(m.n); !known {
		return text + " in all"
	} else if now.String() != total.String() {
		return short(now) + " of " + text
	}
	return text
}

func (m *model) state() draw.Line {
	switch {
	case m.broken:
		return draw.Text(draw.Bad, "   the saved grammar is broken")
	case m.player.playing:
		return draw.Textf(draw.Good, "   playing %d/s", m.player.speed)
	case m.n > 0 && m.breakpointAt(m.n) != 0:
		return draw.Textf(draw.Bad, "   ● breakpoint %d", m.breakpointAt(m.n))
	case m.summary.Stopped != "":
		return draw.Text(draw.Bad, "   cut short")
	}
	return nil
}

// timeline fills the header's spare room with how far the step is through.
func (m *model) timeline(width int) draw.Line {
	const margin, shortest = 3, 8
	length := width - 2*margin
	if m.rec == nil || length < shortest {
		return draw.Space(width)
	}
	length = min(length, 40) / 8 * 8
	done := length * m.n / max(1, m.summary.Steps)
	return draw.Join(draw.Space(width-margin-length), draw.Repeat(draw.Accent, "━", done), draw.Repeat(draw.Dim, "─", length-done), draw.Space(margin))
}

// counted calls the readings of generation forms.
func counted(s *trace.Summary, readings string) string {
	if s.Generated {
		return strings.Replace(readings, "reading", "form", 1)
	}
	return readings
}

func tally(s *trace.Summary) string {
	return fmt.Sprintf("%s, %s, %s", counted(s, s.Count.Readings()), prose.Count(s.Edges, "edge"), prose.Count(s.Steps, "step"))
}

func (m *model) explanation() draw.Line {
	switch about := m.aboutReading(); {
	case m.notice != nil:
		return m.notice
	case m.prompt != nil:
		return m.promptHint()
	case m.job != nil && m.job.doing != "":
		return draw.Textf(draw.Accent, "%s. Press esc to cancel.", m.job.doing)
	case m.job != nil && (m.job.slow || m.rec == nil):
		return draw.Textf(draw.Accent, "Parsing: %d steps and %d edges so far. Press esc to cancel.", m.job.steps.Load(), m.job.edges.Load())
	case m.rec == nil:
		return draw.Text(draw.Plain, "Press s to type a sentence.")
	case m.horizon == m.n:
		return draw.Text(draw.Dim, "Until you answer, you can look around and step back, but not go on.")
	case m.move != none:
		return draw.Text(draw.Plain, m.currentMove().Text)
	case m.bookmarks[m.n] != "":
		return draw.Text(draw.Accent, "◆ "+m.bookmarks[m.n]+" ◆ ").Add(draw.Plain, m.description.Text)
	case about != nil:
		return about

	case m.n > 0:
		return draw.Text(draw.Plain, m.description.Text)
	case m.summary.Stopped != "":
		return draw.Text(draw.Bad, m.summary.Stopped)
	case len(m.summary.Remarks) > 0:
		return draw.Text(draw.Plain, m.summary.Remarks[0])
	}
	if m.summary.Generated {
		return draw.Text(draw.Plain, "Generation is about to begin. Press → to take its first step.")
	}
	return draw.Text(draw.Plain, "The parse is about to begin. Press → to take its first step.")
}

// aboutReading is nil unless a reading is in view that has more to say than its step.
func (m *model) aboutReading() draw.Line {
	if m.reading == none {
		return nil
	}
	switch r := m.readings[m.reading]; {
	case len(r.Violations) > 0:
		return draw.Text(draw.Bad, violation(r.Violations[0]))
	case len(r.Bindings) > 0:
		return draw.Textf(draw.Plain, "Reading %d: %s", m.reading+1, m.summary.Sentence.Indexed(r.Bindings))
	case r.Form != nil:
		return draw.Textf(draw.Plain, "Form %d: %s", m.reading+1, r.Form.Join("-"))
	}
	return nil
}

// bottom draws the explanation and the footer. A long explanation may take the
// row of the key hints.
func (m *model) bottom() []draw.Line {
	rows := m.theme.Respell(m.explanation()).Fold(m.width - 2)
	room := explanationRows
	if m.prompt == nil && len(rows) > room {
		room += footerRows
	}
	if len(rows) > room {
		rows[room-1] = draw.Join(rows[room-1:]...).Window(0, m.width-2)
	}
	lines := make([]draw.Line, explanationRows+footerRows)
	lines[explanationRows] = m.footer()
	for i, row := range rows[:min(room, len(rows))] {
		lines[i] = draw.Join(draw.Space(1), row)
	}
	return lines
}

// footer shows the keys that matter now, as many as fit. Help and quit stay.
func (m *model) footer() draw.Line {
	if m.prompt != nil {
		return m.promptLine()
	}
	hints := append(m.hints(), "? help", "q quit")
	for {
		var line draw.Line
		for _, hint := range hints {
			keys, action, _ := strings.Cut(m.theme.Spell(hint), " ")
			line = line.Add(draw.Strong, " "+keys).Add(draw.Dim, " "+action+" ")
		}
		if line.Width() <= m.width || len(hints) == 2 {
			return line
		}
		hints = slices.Delete(hints, len(hints)-3, len(hints)-2)
	}
}

func (m *model) hints() []string {
	switch {
	case m.rec == nil:
		return []string{"s sentence", ": command"}
	case m.choicesAsked() != nil:
		return []string{"a/b" + map[bool]string{true: "/c"}[len(m.choicesAsked()) > 2] + " answer", "backspace back", "tab pane"}
	case m.course != nil:
		return []string{"enter next", "backspace back", "←/→ step", "↑/↓ move", "tab pane", "z zoom"}
	case m.links != nil:
		return []string{"↑/↓ choose", "enter go", "esc close"}
	case m.move != none:
		return []string{"←/→ path", "f/F clash", "o out", "z zoom", "tab pane"}
	case m.focus == reportPane && m.report != nil && m.report.decides:
		return []string{"↑/↓ choose", "y accept", "Y reject", "U undo", "] reading", "z zoom", "tab pane"}
	case m.focus == reportPane:
		return []string{"↑/↓ choose", "enter open", "e edit", "←/→ step", "z zoom", "tab pane"}
	case m.focus == inspectorPane:
		return []string{"←/→ step", "↑/↓ row", "enter fold", "O origin", "</> scroll", "z zoom", "tab pane", "i into"}
	case m.focus == readingsPane:
		return []string{"←/→ step", "↑/↓ reading", "enter tree", "z zoom", "tab pane"}
	case m.focus == rulesPane:
		return []string{"↑/↓ rule", "enter switch", "←/→ step", "G end", "z zoom", "tab pane"}
	case m.focus == sourcePane:
		return []string{"←/→ step", "↑/↓ scroll", "z zoom", "tab pane"}
	case m.focus != stepsPane:
		return []string{"↑/↓ select", "m made", "d daughters", "u uses", "z zoom", "tab pane", "v derivation", "] reading", "/ find", "& filter"}
	}
	ask := "x compare"
	if m.summary.Count.Zero() {
		ask = "w why"
	}
	return []string{"←/→ step", "f fail", ask, "i into", "c run", "b break", "tab pane", "/ find", "s sentence", "n edge", "] reading", "space play", ": command"}
}
