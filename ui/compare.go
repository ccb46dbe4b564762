package ui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
)

// compare lists the discriminants of the readings that are left.
func (m *model) compare() tea.Cmd {
	comparer, ok := m.rec.(trace.Comparer)
	switch count := m.summary.Count; {
	case !ok:
		return m.say("A stored recording cannot be compared. Press S to parse its sentence again.")
	case count.Infinite():
		return m.say("The readings are infinitely many, so they cannot be counted apart.")
	}
	r := &report{title: "Compare", note: m.summary.Count.Readings(), decides: true, again: (*model).compare}
	width := len(m.summary.Count.String())
	for _, d := range comparer.Discriminants() {
		r.rows = append(r.rows, finding{text: fmt.Sprintf("%*v× %s", width, d.Count, d.Text), step: d.Step, sources: []trace.Location{d.Source}, discriminant: d.Text})
	}
	if len(r.rows) == 0 {
		text := fmt.Sprintf("With %s, there is nothing to tell apart.", m.summary.Count.Readings())
		if len(m.wider) > 0 {
			text += " Press ] to see it, or U to take the last decision back."
		}
		r.rows = []finding{remark(text)}
	}
	return m.showReport(r)
}

// decide accepts or rejects the discriminant under the cursor.
func (m *model) decide(accept bool) tea.Cmd {
	comparer, ok := m.rec.(trace.Comparer)
	if !ok || m.report == nil || m.report.rows[m.report.cursor].discriminant == "" {
		return m.say("Press x to list the discriminants, and choose one.")
	}
	m.wider = append(m.wider, m.rec)
	m.open(comparer.Narrow(m.report.rows[m.report.cursor].discriminant, accept))
	return m.compare()
}

func (m *model) undecide() tea.Cmd {
	if len(m.wider) == 0 {
		return m.say("No discriminant has been accepted or rejected.")
	}
	m.open(m.wider[len(m.wider)-1])
	m.wider = m.wider[:len(m.wider)-1]
	return m.compare()
}
