package ui

import tea "github.com/charmbracelet/bubbletea"

// links is a list of steps to choose from. It covers the inspector while it
// is open.
type links struct {
	title  string
	steps  []int
	cursor int
}

// offerLinks goes straight to a single step, and lets the user choose among more.
func (m *model) offerLinks(title string, steps []int, ifNone string) tea.Cmd {
	switch len(steps) {
	case 0:
		return m.say("%s", ifNone)
	case 1:
		return m.jump(steps[0])
	}
	m.links = &links{title: title, steps: steps}
	return nil
}

func (l *links) move(delta int) { l.cursor = clamp(l.cursor+delta, 0, len(l.steps)-1) }

// linksKey reports whether the list took the key. Any other key closes it.
func (m *model) linksKey(msg tea.KeyMsg) bool {
	l := m.links
	moves := map[string]int{"down": 1, "j": 1, "up": -1, "k": -1, "pgdown": longStride, "pgup": -longStride}
	if delta, ok := moves[msg.String()]; ok {
		l.move(delta)
		return true
	}
	m.links = nil
	if msg.Type == tea.KeyEnter {
		m.jump(l.steps[l.cursor])
	}
	return msg.Type == tea.KeyEnter || msg.Type == tea.KeyEsc
}

func (l *links) draw(m *model, room size) canvas {
	first, end := window(l.cursor, len(l.steps), room.height)
	c := canvas{note: more(first, end, len(l.steps))}
	for i, n := range l.steps[first:end] {
		c.addRow(stepRow(&m.scene, n, first+i == l.cursor, false), func() { m.jump(n) })
	}
	return c
}
