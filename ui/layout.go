package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
)

// The sizes at which the layout changes.
const (
	leastWidth, leastHeight = 30, 10  // below these there is only a message
	splitWidth, splitHeight = 70, 20  // below these there is one pane at a time
	twoRowsHeight           = 20      // with a lesson, panes have one row in less room than this
	wideWidth, wideHeight   = 130, 32 // from these on there are three columns
)

// The rows outside the panes.
const (
	headerRows      = 1
	sentenceRows    = 2
	explanationRows = 2
	footerRows      = 1
)

type size struct{ width, height int }

// A slot is a framed place on the screen, which several panes may share.
type slot struct {
	x, y int
	size
	panes []paneID
}

func (s slot) inner() size { return size{s.width - 2, s.height - 2} }

func (s slot) contains(x, y int) bool {
	return s.x <= x && x < s.x+s.width && s.y <= y && y < s.y+s.height
}

// A layout has its slots row by row, from the left.
type layout struct {
	slots  []slot
	single bool
}

// latticeRows is how many ways to split a word are shown under the sentence.
func (m *model) latticeRows() int {
	most := 0
	if m.rec != nil {
		for _, part := range m.summary.Sentence.Parts {
			if slices.ContainsFunc(part.Splits, func(split []trace.Morpheme) bool { return len(split) > 1 }) {
				most = max(most, unlikeSplits(part))
			}
		}
	}
	return min(most, (m.height-1)/leastHeight)
}

func (m *model) tooSmall() bool { return m.width < leastWidth || m.height < leastHeight }

func (m *model) layout() layout {
	top, width := headerRows+sentenceRows+m.latticeRows(), m.width
	lesson := len(m.lessonLines())
	height := m.height - top - lesson - explanationRows - footerRows
	if m.zoomed || m.width < splitWidth || m.height < splitHeight {
		return layout{slots: []slot{{0, top, size{width, height}, []paneID{m.focus}}}, single: true}
	}
	var l layout
	// row adds slots of the given widths. A width of 0 takes what is left.
	row := func(y, height int, widths []int, panes ...[]paneID) {
		left := width
		for _, w := range widths {
			left -= w
		}
		widths[slices.Index(widths, 0)] = left
		x := 0
		for i, w := range widths {
			l.slots = append(l.slots, slot{x, y, size{w, height}, panes[i]})
			x += w
		}
	}
	if lesson > 0 && height < twoRowsHeight {
		others := []paneID{inspectorPane, chartPane, tablePane, agendaPane, treePane, readingsPane, sourcePane, rulesPane, reportPane}
		row(top, height, []int{width * 2 / 5, 0}, []paneID{stepsPane}, others)
		return l
	}
	upper := (height*5 + 4) / 9
	if m.width < wideWidth || m.height < wideHeight {
		row(top, upper, []int{width * 2 / 5, 0}, []paneID{stepsPane}, []paneID{inspectorPane, rulesPane, reportPane})
		row(top+upper, height-upper, []int{max(38, width*19/40), 0},
			[]paneID{chartPane, tablePane, agendaPane, treePane, readingsPane}, []paneID{sourcePane})
		return l
	}
	row(top, upper, []int{width * 3 / 10, 0, width / 5}, []paneID{stepsPane}, []paneID{inspectorPane, rulesPane, reportPane}, []paneID{agendaPane})
	row(top+upper, height-upper, []int{width * 3 / 10, 0, width * 7 / 20},
		[]paneID{chartPane, tablePane}, []paneID{treePane, readingsPane}, []paneID{sourcePane})
	return l
}

// visible returns the pane that is in view in a slot.
func (m *model) visible(s slot) paneID {
	if slices.Contains(s.panes, m.focus) {
		return m.focus
	}
	return slices.MaxFunc(s.panes, func(a, b paneID) int { return m.shown[a] - m.shown[b] })
}

func (m *model) focusedSlot() slot { return m.slotOf(m.focus) }

// slotOf returns the slot that has a pane, or else the only one.
func (m *model) slotOf(id paneID) slot {
	slots := m.layout().slots
	return slots[max(0, slices.IndexFunc(slots, func(s slot) bool { return slices.Contains(s.panes, id) }))]
}

// show brings a pane forward and gives it the focus.
func (m *model) show(id paneID) tea.Cmd {
	m.shown[id], m.focus = slices.Max(m.shown[:])+1, id
	return nil
}

// reveal brings a pane forward. The focus moves only if it would be covered.
func (m *model) reveal(id paneID) {
	focus, covered := m.focus, m.layout().single || slices.Contains(m.focusedSlot().panes, id)
	if m.show(id); !covered {
		m.focus = focus
	}
}

func (m *model) toggleZoom() tea.Cmd {
	m.zoomed = !m.zoomed
	return nil
}

func (m *model) moveInPane(direction int, byPage bool) tea.Cmd {
	room := m.focusedSlot().inner()
	if byPage {
		direction *= max(1, room.height-1)
	}
	m.panes[m.focus].move(&m.scene, room, direction)
	return nil
}

func (m *model) panBy(columns int) tea.Cmd {
	slot := m.focusedSlot()
	m.pan[m.focus] = clamp(m.pan[m.focus]+columns, 0, m.canvas(slot).width()-slot.inner().width)
	return nil
}

// activate does what enter means in the pane with the focus.
func (m *model) activate() tea.Cmd {
	switch m.focus {
	case stepsPane:
		return m.stepInto()
	case inspectorPane:
		inspector{}.toggleFold(&m.scene, m.focusedSlot().inner())
	case readingsPane:
		m.showReading(m.reading)
		m.show(treePane)
	case rulesPane:
		return m.toggleRule()
	case reportPane:
		return m.follow()
	case sourcePane:
	default:
		return m.goToMaker()
	}
	return nil
}
