package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A helpSection is a titled table of two columns.
type helpSection struct {
	title string
	rows  [][2]string
}

func helpSections() []helpSection {
	var sections []helpSection
	for _, group := range keyGroups() {
		section := helpSection{title: group.title}
		for _, k := range group.keys {
			section.rows = append(section.rows, [2]string{k.binding.Help().Key, k.binding.Help().Desc})
		}
		sections = append(sections, section)
	}
	typed, queries := helpSection{title: "Commands"}, helpSection{title: "Queries"}
	for _, c := range commands() {
		typed.rows = append(typed.rows, [2]string{strings.TrimSpace(":" + c.name + " " + c.argument), c.help})
	}
	for _, term := range trace.QueryTerms() {
		queries.rows = append(queries.rows, [2]string{term.Example, term.Meaning})
	}
	return append(sections, typed, queries, helpSection{"Marks", [][2]string{
		{"━━━ ┅┅┅", "under the sentence: the edge that wants, and the one on offer"},
		{"├──┤ ├──▸", "in the chart: a complete edge, and an incomplete one"},
		{"├─┄┄━━┤", "a discontinuous edge, with a hole and, in bold, its core"},
		{"NP → Det • N", "an edge that has found a Det and still wants an N"},
		{"✓ ✗ +", "passed, failed, added by the unification"},
		{"(1) ->(1)", "a value that several paths share"},
		{"● ◆", "a step that matches a breakpoint; one with a bookmark"},
		{"▲", "under the sentence: an edge that covers no word yet"},
		{"NP VP+2", "in the table, and under a word: two more than there is room for"},
	}})
}

// A helpScreen takes the whole terminal.
type helpScreen struct {
	viewport viewport.Model
}

func (m *model) openHelp() tea.Cmd {
	m.help = &helpScreen{viewport.New(0, 0)}
	return nil
}

// fit lays the text out for the terminal's present size.
func (h *helpScreen) fit(m *model) {
	var lines []string
	for _, section := range helpSections() {
		lines = append(lines, m.theme.Render(draw.Text(draw.Accent, " "+section.title)))
		keyWidth := 0
		for _, row := range section.rows {
			keyWidth = max(keyWidth, draw.Text(draw.Plain, m.theme.Spell(row[0])).Width()+4)
		}
		for _, row := range section.rows {
			label := draw.Text(draw.Strong, "  "+m.theme.Spell(row[0]))
			if keyWidth > m.width/2 { // too narrow for two columns
				lines, label = append(lines, m.theme.Render(label.Window(0, m.width))), nil
			}
			indent := min(keyWidth, m.width/2)
			for _, text := range draw.Paragraph(draw.Plain, m.theme.Spell(row[1]), m.width-indent-1) {
				lines, label = append(lines, m.theme.Render(draw.Join(label.Pad(indent), text))), nil
			}
		}
		lines = append(lines, "")
	}
	h.viewport.Width, h.viewport.Height = m.width, m.height-1
	h.viewport.SetContent(strings.Join(lines[:len(lines)-1], "\n"))
}

func (h *helpScreen) scroll(m *model, rows int) {
	h.fit(m)
	h.viewport.SetYOffset(h.viewport.YOffset + rows)
}

func (m *model) helpKey(msg tea.KeyMsg) {
	switch msg.String() {
	case "?", "q", "esc", "enter":
		m.help = nil
	default:
		m.help.fit(m)
		m.help.viewport, _ = m.help.viewport.Update(msg)
	}
}

func (h *helpScreen) view(m *model) string {
	h.fit(m)
	footer := draw.Textf(draw.Dim, " Help %3.0f%%   ↓/↑ scroll   space page   esc close", 100*h.viewport.ScrollPercent())
	return h.viewport.View() + "\n" + m.theme.Render(m.theme.Respell(footer).Window(0, m.width))
}
