package ui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/draw"
)

// A course is a lesson that is being taken.
type course struct {
	*Lesson
	at int
	// arriving is true while the stop's sentence is being parsed.
	arriving bool

	verdict        draw.Line
	asked, correct int
}

func (c *course) stop() *stop { return c.stops[c.at] }

// visit goes to a stop, parsing first if it must.
func (m *model) visit(i int) tea.Cmd {
	c := m.course
	c.at, c.verdict = i, nil
	m.concealed, m.horizon, m.puzzle = true, none, nil
	if c.arriving = m.rec == nil || len(m.wider) > 0 || !sameParse(m.session.Request.whole(), c.stop().request); c.arriving {
		return m.parse(c.stop().request)
	}
	return m.arrive()
}

func (m *model) arrive() tea.Cmd {
	c, s := m.course, m.course.stop()
	c.arriving, m.zoomed, m.notice = false, false, nil
	if m.goTo(s.step); s.reading != none {
		m.pickReading(s.reading)
	}
	if m.show(inspectorPane); s.pane != none {
		m.show(s.pane)
	}
	if s.ask != "" {
		m.pose(s)
	}
	return m.runCommand(s.command)
}

// lessonKey reports whether the lesson took a key. All others work as ever.
func (m *model) lessonKey(msg tea.KeyMsg) (tea.Cmd, bool) {
	c, key := m.course, msg.String()
	choice := slices.Index([]string{"a", "b", "c"}, key)
	switch {
	case c == nil || m.rec == nil || c.arriving:
		return nil, false
	case choice >= 0 && choice < len(m.choicesAsked()):
		m.answer(choice)

	case key == "enter" && m.choicesAsked() != nil:
		m.say("Answer first: press the letter of a choice.")
	case key == "enter" && c.at+1 < len(c.stops):
		return m.visit(c.at + 1), true
	case key == "enter":
		m.course, m.concealed = nil, false
		m.say("The lesson is over, with %d of %d right. The debugger is yours: press ? for its keys, or q to quit.", c.correct, c.asked)
	case key == "backspace":
		return m.visit(max(0, c.at-1)), true
	default:
		return nil, false
	}
	return nil, true
}

// lessonLines draws the commentary under a rule with the lesson's title.
func (m *model) lessonLines() []draw.Line {
	c := m.course
	if c == nil || m.rec == nil {
		return nil
	}
	title := draw.Text(draw.Accent, "━ ").Add(draw.Strong, fmt.Sprintf("%s, %d of %d ", c.Title, c.at+1, len(c.stops)))
	lines := draw.Paragraph(draw.Plain, m.theme.Spell(c.stop().text), m.width-2)
	var choices draw.Line
	for i, choice := range m.choicesAsked() {
		choices = choices.Add(draw.Accent, fmt.Sprintf("%c) ", 'a'+i)).Add(draw.Strong, choice+"   ")
	}
	if last := draw.Join(choices, c.verdict); last != nil {
		lines = append(lines, m.theme.Respell(last).Fold(m.width-2)...)
	}
	for i := range lines {
		lines[i] = draw.Join(draw.Space(1), lines[i])
	}
	// In a very small terminal the panes keep three rows, and the end of the text stays.
	room := m.height - headerRows - sentenceRows - m.latticeRows() - explanationRows - footerRows - 4
	return append([]draw.Line{draw.Join(title, draw.Repeat(draw.Accent, "━", m.width-title.Width()))}, lines[max(0, len(lines)-room):]...)
}
