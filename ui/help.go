package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
)

// A helpSection is a titled table of two columns.
type helpSection struct {
	title string
	rows  []helpRow
}

type helpRow struct{ term, meaning string }

func helpSections() []helpSection {
	var sections []helpSection
	for _, group := range keyGroups() {
		section := helpSection{title: group.title}
		for _, k := range group.keys {
			section.rows = append(section.rows, helpRow{k.binding.Help().Key, k.binding.Help().Desc})
		}
		sections = append(sections, section)
	}
	for _, entry := range pane.All() {
		if keyed, ok := entry.Pane.(pane.Keyed); ok {
			section := helpSection{title: "In the " + string(entry.Name) + " pane"}
			for _, k := range keyed.Keys() {
				section.rows = append(section.rows, helpRow{k.Name, k.Help})
			}
			sections = append(sections, section)
		}
	}
	typed, queries := helpSection{title: "Commands"}, helpSection{title: "Queries"}
	for _, c := range commands() {
		typed.rows = append(typed.rows, helpRow{strings.TrimSpace(":" + c.name + " " + c.argument), c.help})
	}
	for _, term := range trace.QueryTerms() {
		queries.rows = append(queries.rows, helpRow{term.Example, term.Meaning})
	}
	return append(sections, typed, queries, helpSection{"Marks", []helpRow{
		{"━━━ ┅┅┅", "under the sentence: the edge that wants, and the one on offer"},
		{"├──┤ ├──▸", "in the chart: a complete edge, and an incomplete one"},
		{"├─┄┄━━┤", "a discontinuous edge, with a hole and, in bold, its core"},
		{"NP → Det • N", "an edge that has found a Det and still wants an N"},
		{"✓ ✗ +", "passed, failed, added by the unification"},
		{"(1) ->(1)", "a value that several paths share"},
		{"● ◆", "a step that matches a breakpoint; one with a bookmark"},
		{"◉ ╍ ✓ ◆", "on the timeline: this step, a failure, a reading, a bookmark"},
		{"▸ ▾ ┊", "a phrase of the story; a row that is open; a row within it"},
		{"◀", "in a picture: the part that decided, or that has just changed"},
		{"▲", "under the sentence: an edge that covers no word yet"},
		{"NP VP+2", "in the table, and under a word: two more than there is room for"},
	}})
}

// A helpScreen takes the whole terminal.
type helpScreen struct {
	viewport viewport.Model
	theme    *draw.Theme
}

func openHelp(m *model) tea.Cmd {
	m.help = &helpScreen{theme: m.desk.theme, viewport: viewport.New(0, 0)}
	m.help.resize(m.desk.size)
	return nil
}

// resize lays the text out for a terminal.
func (h *helpScreen) resize(room size) {
	var lines []string
	for _, section := range helpSections() {
		for _, line := range section.draw(h.theme, room.width) {
			lines = append(lines, h.theme.Render(line))
		}
		lines = append(lines, "")
	}
	h.viewport.Width = room.width
	h.viewport.Height = room.height - 1
	h.viewport.SetContent(strings.Join(lines[:len(lines)-1], "\n"))
}

func (s helpSection) draw(theme *draw.Theme, width int) []draw.Line {
	lines := []draw.Line{draw.Text(draw.Accent, " "+s.title)}
	keyWidth := 0
	for _, row := range s.rows {
		keyWidth = max(keyWidth, draw.Text(draw.Plain, theme.Spell(row.term)).Width()+4)
	}
	indent := min(keyWidth, width/2)
	for _, row := range s.rows {
		label := draw.Text(draw.Strong, "  "+theme.Spell(row.term))
		if keyWidth > indent { // too narrow for two columns
			lines = append(lines, label.Window(0, width))
			label = nil
		}
		lines = append(lines, draw.Beside(label.Pad(indent), draw.Paragraph(draw.Plain, theme.Spell(row.meaning), width-indent-1))...)
	}
	return lines
}

func (h *helpScreen) scroll(rows int) { h.viewport.SetYOffset(h.viewport.YOffset + rows) }

// key reports whether the screen stays open.
func (h *helpScreen) key(msg tea.KeyMsg) (open bool) {
	switch msg.String() {
	case "?", "q", "esc", "enter":
		return false
	}
	h.viewport, _ = h.viewport.Update(msg)
	return true
}

func (h *helpScreen) view() string {
	footer := draw.Textf(draw.Dim, " Help %3.0f%%   ↓/↑ scroll   space page   esc close", 100*h.viewport.ScrollPercent())
	return h.viewport.View() + "\n" + h.theme.Render(h.theme.Respell(footer).Window(0, h.viewport.Width))
}
