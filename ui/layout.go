package ui

import (
	"slices"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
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
	tabs []*tab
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

func (d *desk) tooSmall() bool { return d.width < leastWidth || d.height < leastHeight }

// splitRows is how many ways to split a word are shown under the sentence.
func (d *desk) splitRows() int {
	if d.scene.Rec == nil {
		return 0
	}
	return min(draw.SplitRows(d.scene.Summary.Sentence), (d.height-1)/leastHeight)
}

// commentary draws that of the lesson, if there is one.
func (d *desk) commentary() []draw.Line {
	const leastPaneRows = 3
	if d.course == nil || d.scene.Rec == nil {
		return nil
	}
	rows := d.height - headerRows - sentenceRows - d.splitRows() - explanationRows - footerRows - leastPaneRows
	return d.course.View(d.theme, d.width, rows)
}

func (d *desk) at(places ...pane.Place) []*tab {
	return slices.DeleteFunc(slices.Clone(d.tabs), func(t *tab) bool { return !slices.Contains(places, t.Place) })
}

func (d *desk) layout() layout {
	top, width := headerRows+sentenceRows+d.splitRows(), d.width
	commentary := len(d.commentary())
	height := d.height - top - commentary - explanationRows - footerRows
	if d.zoomed || d.width < splitWidth || d.height < splitHeight {
		return layout{slots: []slot{{0, top, size{width, height}, []*tab{d.focus}}}, single: true}
	}
	var l layout
	// row adds slots of the given widths. A width of 0 takes what is left.
	row := func(y, height int, widths []int, tabs ...[]*tab) {
		left := width
		for _, w := range widths {
			left -= w
		}
		widths[slices.Index(widths, 0)] = left
		x := 0
		for i, w := range widths {
			l.slots = append(l.slots, slot{x, y, size{w, height}, tabs[i]})
			x += w
		}
	}
	steps, detail, source := d.at(pane.StepsPlace), d.at(pane.DetailPlace), d.at(pane.SourcePlace)
	upper := (height*5 + 4) / 9
	switch {
	case commentary > 0 && height < twoRowsHeight:
		row(top, height, []int{width * 2 / 5, 0}, steps, d.tabs[1:])
	case d.width < wideWidth || d.height < wideHeight:
		row(top, upper, []int{width * 2 / 5, 0}, steps, detail)
		row(top+upper, height-upper, []int{max(38, width*19/40), 0}, d.at(pane.ChartPlace, pane.AgendaPlace, pane.TreePlace), source)
	default:
		row(top, upper, []int{width * 3 / 10, 0, width / 5}, steps, detail, d.at(pane.AgendaPlace))
		row(top+upper, height-upper, []int{width * 3 / 10, 0, width * 7 / 20}, d.at(pane.ChartPlace), d.at(pane.TreePlace), source)
	}
	return l
}

// visible returns the tab that is in view in a slot.
func (d *desk) visible(s slot) *tab {
	if slices.Contains(s.tabs, d.focus) {
		return d.focus
	}
	return slices.MaxFunc(s.tabs, func(a, b *tab) int { return a.raised - b.raised })
}

// slotOf returns the slot that has a tab, or else the only one.
func (d *desk) slotOf(t *tab) slot {
	slots := d.layout().slots
	return slots[max(0, slices.IndexFunc(slots, func(s slot) bool { return slices.Contains(s.tabs, t) }))]
}
