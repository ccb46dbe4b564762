package ui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A course is a lesson that is being taken.
type course struct {
	*Lesson
	at int
	// arriving is true while the stop's sentence is being parsed.
	arriving bool
	// choices are the answers to a question that is open, and right the place of the right one.
	choices        []string
	right          int
	verdict        draw.Line
	asked, correct int
}

func (c *course) stop() *stop { return c.stops[c.at] }

// visit goes to a stop, parsing first if it must.
func (m *model) visit(i int) tea.Cmd {
	c := m.course
	c.at, c.choices, c.verdict, m.concealed = i, nil, nil, false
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

// mostChoices is how many edges a student chooses from.
const mostChoices = 3

// pose goes to the step before a stop's, and hides what is to come.
func (m *model) pose(s *stop) {
	c, step, unification := m.course, m.step, m.unification
	m.goTo(s.step - 1)
	if m.concealed = true; s.ask == "outcome" {
		c.choices, c.right, m.puzzle = []string{"it succeeds", "it fails"}, map[bool]int{true: 1}[step.Failed], unification
		return
	}
	// The other choices are the edges of the next such steps.
	name := func(id trace.EdgeID) string {
		return fmt.Sprintf("%s at %v", m.rec.Label(id), m.rec.Edge(id).Span)
	}
	for n := s.step; n <= m.summary.Steps && len(c.choices) < mostChoices; n++ {
		if next := m.rec.Step(n); next.Kind == step.Kind && next.Edge != 0 && !slices.Contains(c.choices, name(next.Edge)) {
			c.choices = append(c.choices, name(next.Edge))
		}
	}
	slices.Sort(c.choices)
	c.right = slices.Index(c.choices, name(step.Edge))
}

func (m *model) answer(choice int) {
	c := m.course
	if c.asked++; choice == c.right {
		c.correct, c.verdict = c.correct+1, draw.Textf(draw.Good, "✓ Right: %s.", c.choices[c.right])
	} else {
		c.verdict = draw.Textf(draw.Bad, "✗ No: %s.", c.choices[c.right])
	}
	c.choices, m.concealed = nil, false
	m.goTo(c.stop().step)
}

// lessonKey reports whether the lesson took a key. All others work as ever.
func (m *model) lessonKey(msg tea.KeyMsg) (tea.Cmd, bool) {
	c, key := m.course, msg.String()
	choice := slices.Index([]string{"a", "b", "c"}, key)
	switch {
	case c == nil || m.rec == nil || c.arriving:
		return nil, false
	case choice >= 0 && choice < len(c.choices):
		m.answer(choice)
	case key == "enter" && c.choices != nil:
		m.say("Answer first: press the letter of a choice.")
	case key == "enter" && c.at+1 < len(c.stops):
		return m.visit(c.at + 1), true
	case key == "enter":
		m.course = nil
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
	lines := draw.Paragraph(draw.Plain, m.theme.Spell(c.stop().commentary(m.summary)), m.width-2)
	var choices draw.Line
	for i, choice := range c.choices {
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
