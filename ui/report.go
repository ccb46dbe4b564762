package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A report is a list of findings, each of which leads to a step and to some lines.
// The latest one is in the report pane.
type report struct {
	title, note string
	rows        []finding
	cursor      int
	// again, unless nil, makes the report anew after the grammar has been saved.
	again func(*model) tea.Cmd
	// decides is true if its rows are discriminants.
	decides bool
}

type finding struct {
	// lines stand as they are, and text is folded after them.
	lines   []draw.Line
	text    string
	role    draw.Role
	step    int
	sources []trace.Location
	// request, unless nil, is what enter parses.
	request      *Request
	discriminant string
}

func remark(text string) finding { return finding{text: text, role: draw.Dim} }

func (f finding) draw(theme *draw.Theme, width int) []draw.Line {
	if f.text == "" {
		return f.lines
	}
	return append(slices.Clip(f.lines), draw.Paragraph(f.role, theme.Spell(f.text), width)...)
}

// A reportView shows the scene's report.
type reportView struct{}

func (reportView) title(s *scene) string {
	if s.report == nil {
		return "Report"
	}
	return s.report.title
}

func (reportView) move(s *scene, _ size, delta int) {
	if s.report != nil {
		s.pickFinding(s.report.cursor + delta)
	}
}

// pickFinding goes to the step of a row, and marks its lines.
func (s *scene) pickFinding(row int) {
	r := s.report
	if len(r.rows) == 0 {
		return
	}
	r.cursor = clamp(row, 0, len(r.rows)-1)
	f := r.rows[r.cursor]
	if f.step > 0 && f.request == nil {
		s.goTo(f.step)
	}
	s.cited, s.sourceShift = f.sources, 0
}

func (reportView) draw(s *scene, room size) canvas {
	r := s.report
	if r == nil || len(r.rows) == 0 {
		return message(room, "Press w to ask why there is no reading, x to compare the readings, O for a value's origin, P for a profile, or t for the suite.")
	}
	// Rows before the cursor's are shown as far as all of that still fits.
	first, used := r.cursor, len(r.rows[r.cursor].draw(s.theme, room.width-2))
	for ; first > 0; first-- {
		if used += len(r.rows[first-1].draw(s.theme, room.width-2)); used > room.height {
			break
		}
	}
	var c canvas
	end := first
	for ; end < len(r.rows) && len(c.lines) < room.height; end++ {
		row := end
		for i, line := range r.rows[row].draw(s.theme, room.width-2) {
			c.addRow(draw.Join(pointer(row == r.cursor && i == 0), line), func() { s.pickFinding(row) })
		}
	}
	if c.note = strings.TrimSpace(r.note + " " + more(first, end, len(r.rows))); len(c.lines) > room.height && end-1 == r.cursor {
		c.note = "z shows all of it " + c.note
	}
	return c
}

func (m *model) showReport(r *report) tea.Cmd {
	m.report = r
	m.pickFinding(0)
	return m.show(reportPane)
}

// follow opens the row under the cursor.
func (m *model) follow() tea.Cmd {
	if m.report == nil || len(m.report.rows) == 0 {
		return nil
	}
	f := m.report.rows[m.report.cursor]
	m.pickFinding(m.report.cursor)
	if f.request != nil {
		m.show(inspectorPane)
		return m.reparse(func(r *Request) {
			r.Sentence, r.Generate, r.step = f.request.Sentence, false, f.step
			r.own = f.request.Switches
		})
	}
	if f.step == 0 {
		return m.show(sourcePane)
	}
	return m.show(inspectorPane)
}

func (p *Printer) findings(rows []finding) string {
	var lines []draw.Line
	for _, f := range rows {
		lines = append(lines, f.draw(p.theme, p.width)...)
	}
	return p.render(lines) + "\n"
}
