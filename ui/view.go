package ui

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// View implements tea.Model.
func (m *model) View() (screen string) {
	defer func() {
		if fault := recover(); fault != nil {
			m.fault = fmt.Errorf("internal error: %v", fault)
			screen = trace.Escape(m.fault.Error()) + "\nPress another key to go on, or q to quit."
		}
	}()
	d := m.desk
	var lines []draw.Line
	switch {
	case d.tooSmall():
		text := fmt.Sprintf("The debugger needs %dx%d, and this terminal is %dx%d. Enlarge it, or press q to quit.",
			leastWidth, leastHeight, d.width, d.height)
		lines = draw.Paragraph(draw.Plain, text, d.width)
	case m.help != nil:
		return m.help.view()
	case m.scene.Rec == nil:
		body := make([]draw.Line, d.height-headerRows-d.explanationRows()-footerRows)
		if m.job == nil {
			copy(body[1:], welcome(m.choices, d.size))
		}
		lines = slices.Concat(header(m).Lines, body, bottom(m))
	default:
		lines = slices.Concat(header(m).Lines, d.view(), bottom(m))
	}
	rendered := make([]string, min(len(lines), d.height))
	for i := range rendered {
		rendered[i] = d.theme.Render(d.theme.Respell(lines[i]).Cut(0, d.width))
	}
	return strings.Join(rendered, "\n")
}

// welcome stands in for the panes until a sentence has been parsed.
func welcome(choices Choices, room size) []draw.Line {
	const mostWords = 200
	heading := "Some words of this grammar:"
	items := []string{strings.Join(choices.Words[:min(len(choices.Words), mostWords)], " ")}
	if len(choices.Examples) > 0 {
		heading = "Some sentences to try:"
		items = choices.Examples[:min(len(choices.Examples), room.height)]
	}
	lines := []draw.Line{draw.Text(draw.Strong, " "+heading), nil}
	for _, item := range items {
		lines = append(lines, draw.Indent(3, draw.Paragraph(draw.Word, item, room.width-4))...)
	}
	return lines
}

// bottom draws the explanation and the footer. A long explanation may take the
// row of the key hints.
func bottom(m *model) []draw.Line {
	d := m.desk
	rows := d.theme.Respell(explanation(m)).Fold(d.width - 2)
	explanationRows := d.explanationRows()
	room := explanationRows
	if !m.prompt.IsOpen() && len(rows) > room {
		room += footerRows
	}
	if len(rows) > room {
		rows[room-1] = draw.Join(rows[room-1:]...).Window(0, d.width-2)
	}
	lines := make([]draw.Line, explanationRows+footerRows)
	if m.prompt.IsOpen() {
		lines[explanationRows] = m.prompt.View(d.width)
	} else {
		lines[explanationRows] = footer(d.hints(), d.theme, d.width)
	}
	copy(lines, draw.Indent(1, rows[:min(room, len(rows))]))
	return lines
}

// explanation is the most pressing thing that there is to say.
func explanation(m *model) draw.Line {
	notice := m.scene.Notice
	switch {
	case notice.Text != "" && notice.Kind == scene.Warning:
		return draw.Text(draw.Bad, notice.Text)
	case notice.Text != "":
		return draw.Text(draw.Accent, notice.Text)
	case m.prompt.IsOpen():
		return promptHint(m.prompt)
	case m.job != nil && (m.job.isWorthShowing() || m.scene.Rec == nil):
		return m.job.status()
	case m.scene.Rec == nil:
		return draw.Text(draw.Plain, "Press s to type a sentence.")
	}
	return pane.Explanation(m.scene)
}

// footer shows as many of some hints as fit. Help and quit stay.
func footer(hints []string, theme *draw.Theme, width int) draw.Line {
	last := draw.Join(drawHint("? help", theme), drawHint("q quit", theme))
	var line draw.Line
	for _, hint := range hints {
		longer := draw.Join(line, drawHint(hint, theme))
		if longer.Width()+last.Width() > width {
			break
		}
		line = longer
	}
	return draw.Join(line, last)
}

func drawHint(hint string, theme *draw.Theme) draw.Line {
	keys, action, _ := strings.Cut(theme.Spell(hint), " ")
	return draw.Text(draw.Accent, " "+keys).Add(draw.Dim, " "+action+" ")
}
