package ui

import (
	"math"
	"slices"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// The sizes of terminal at which the layout changes.
const (
	leastWidth, leastHeight = 30, 10  // below these there is only a message
	splitWidth, splitHeight = 70, 20  // below these there is one pane at a time
	wideWidth, wideHeight   = 130, 32 // from these on there are three columns
)

// The rows outside the panes.
const (
	headerRows   = 1
	sentenceRows = 2
	shelfRows    = 1
	footerRows   = 1
)

// The sizes of slots, with their frames.
const (
	frameSize     = 2
	lowestSlot    = 5
	twoRowsHeight = 15 // in less room than this, the panes have one row
	narrowSlot    = 24
	spineWidth    = 12 // the list of steps then has just their numbers and marks
	widestSteps   = 52
)

type size struct{ width, height int }

// A slot is a framed place on the screen, which several panes may share.
type slot struct {
	x, y int
	size
	tabs []*tab
}

func (s slot) inner() size { return size{s.width - frameSize, s.height - frameSize} }

func (s slot) contains(x, y int) bool {
	return s.x <= x && x < s.x+s.width && s.y <= y && y < s.y+s.height
}

// A layout says where the panes are. The list of steps is always at the top left and
// the inspector beside it, so that from step to step only the borders move.
type layout struct {
	// slots go row by row, from the left.
	slots []slot
	// shelf has the tabs for which there is no room. It is one row, or none.
	shelf slot
	// context is for any pane, once it has that pane's size.
	context pane.Context
}

func (l *layout) contextOf(s slot) pane.Context {
	return l.context.Sized(s.inner().width, s.inner().height)
}

// slotOf returns the slot that has a tab, or else the one that would make way for it.
func (l *layout) slotOf(t *tab) slot {
	if i := slices.IndexFunc(l.slots, func(s slot) bool { return slices.Contains(s.tabs, t) }); i >= 0 {
		return l.slots[i]
	}
	return l.slots[min(1, len(l.slots)-1)]
}

// addRow puts slots side by side.
func (l *layout) addRow(y, height int, row []slot) {
	x := 0
	for _, s := range row {
		l.slots = append(l.slots, slot{x, y, size{s.width, height}, s.tabs})
		x += s.width
	}
}

func (l *layout) shelve(y int, groups ...[]*tab) {
	l.shelf = slot{0, y, size{l.context.Width, shelfRows}, slices.Concat(groups...)}
}

func (d *desk) tooSmall() bool { return d.width < leastWidth || d.height < leastHeight }

func (d *desk) isSingle() bool { return d.zoomed || d.width < splitWidth || d.height < splitHeight }

func (d *desk) isWide() bool { return d.width >= wideWidth && d.height >= wideHeight }

// splitRows is how many ways to split a word are shown under the sentence. With none,
// the split in use stands for its word. A low terminal has the rows only while words
// are being looked up.
func (d *desk) splitRows() int {
	s := d.scene
	if s.Rec == nil || d.height < wideHeight && (s.N >= s.Landmarks().FirstPop || s.Depth() == trace.StoryScale) {
		return 0
	}
	rows := draw.SplitRows(s.Summary.Sentence)
	if rows < 2 {
		return 0
	}
	return min(rows, (d.height-1)/leastHeight)
}

// explanationRows is how many the sentence about the step takes.
func (d *desk) explanationRows() int {
	const usual = 2
	if d.scene.Rec == nil {
		return usual
	}
	rows := len(d.theme.Respell(pane.Explanation(d.scene)).Fold(d.width - 2))
	return max(usual, min(rows, d.height/4))
}

// bodyRows is the room for the panes and any commentary.
func (d *desk) bodyRows() int {
	return d.height - headerRows - sentenceRows - d.splitRows() - d.explanationRows() - footerRows
}

// commentary draws that of the lesson, if there is one.
func (d *desk) commentary() []draw.Line {
	if d.course == nil || d.scene.Rec == nil {
		return nil
	}
	return d.course.View(d.theme, d.width, d.bodyRows()-frameSize-1)
}

func (d *desk) at(places ...pane.Place) []*tab {
	var tabs []*tab
	for _, t := range d.tabs {
		if slices.Contains(places, t.Place) {
			tabs = append(tabs, t)
		}
	}
	return tabs
}

// visible returns the one of a slot's tabs that is in view.
func (d *desk) visible(tabs []*tab) *tab {
	if slices.Contains(tabs, d.focus) {
		return d.focus
	}
	latest := tabs[0]
	// The inspector has a reading's tree, so the other readings are of more use.
	if s := d.scene; latest.Name == pane.TreeName && latest.raised == 0 && s.Reading != scene.None && s.ListedReadings() > 1 {
		latest = d.tab(pane.ReadingsName)
	}
	for _, t := range tabs {
		if t.raised > latest.raised && !t.isEmpty() {
			latest = t
		}
	}
	return latest
}

// showsAgenda reports whether the agenda has a slot of its own. It matters only to
// those who follow single steps.
func (d *desk) showsAgenda() bool { return d.isWide() && d.scene.Scale() == trace.StepScale }

// lowerGroups has the tabs of each slot of the lower row.
func (d *desk) lowerGroups() [][]*tab {
	if !d.isWide() {
		return [][]*tab{d.at(pane.ChartPlace, pane.AgendaPlace, pane.ReportPlace), d.at(pane.TreePlace, pane.SourcePlace)}
	}
	chart := d.at(pane.ChartPlace, pane.AgendaPlace)
	if d.showsAgenda() {
		chart = d.at(pane.ChartPlace)
	}
	return [][]*tab{chart, d.at(pane.TreePlace, pane.ReportPlace), d.at(pane.SourcePlace)}
}

func (d *desk) layout() *layout {
	top := headerRows + sentenceRows + d.splitRows()
	height := d.bodyRows() - len(d.commentary())
	l := &layout{context: d.context(d.size)}
	l.context.Most = height - frameSize - shelfRows
	l.context.Ample = l.context.Most
	switch {
	case d.isSingle():
		l.context.Most = height - frameSize
		l.context.Ample = l.context.Most
		l.addRow(top, height, []slot{{size: d.size, tabs: d.tabs}})
	case height < twoRowsHeight:
		d.layOneRow(l, top, height)
	default:
		l.context.Ample = height - frameSize - max(lowestSlot, height/3-1)
		d.layTwoRows(l, top, height)
	}
	return l
}

// layOneRow sets the latest group of panes beside the steps, and shelves the others.
func (d *desk) layOneRow(l *layout, top, height int) {
	groups := append([][]*tab{d.at(pane.DetailPlace)}, d.lowerGroups()...)
	if d.showsAgenda() {
		groups = append(groups, d.at(pane.AgendaPlace))
	}
	latest := d.visible(slices.Concat(groups...))
	i := slices.IndexFunc(groups, func(group []*tab) bool { return slices.Contains(group, latest) })
	row, _ := d.upperRow(l, groups[i], d.width)
	l.addRow(top, height-shelfRows, row)
	l.shelve(top+height-shelfRows, slices.Delete(groups, i, i+1)...)
}

// layTwoRows gives the upper row what it needs, unless the focus is in the lower one.
// If that leaves the lower row too little, its panes are shelved.
func (d *desk) layTwoRows(l *layout, top, height int) {
	groups := d.lowerGroups()
	l.context.TreeShown = slices.ContainsFunc(groups, func(group []*tab) bool { return d.visible(group).Name == pane.TreeName })
	lower, focusNeeds := d.lowerRow(l, groups)
	if focusNeeds > 0 {
		l.context.Most = max(lowestSlot, height-focusNeeds) - frameSize
		l.context.Ample = min(l.context.Ample, l.context.Most)
	}
	agendaWidth := 0
	if d.showsAgenda() {
		agendaWidth = d.width / 5
	}
	upper, upperHeight := d.upperRow(l, d.at(pane.DetailPlace), d.width-agendaWidth)
	if d.showsAgenda() {
		upper = append(upper, slot{size: size{width: agendaWidth}, tabs: d.at(pane.AgendaPlace)})
	}
	upperHeight = max(upperHeight, (height+1)/2)
	if focusNeeds > 0 {
		upperHeight = max(lowestSlot, min(upperHeight, height-focusNeeds))
	}
	if height-upperHeight < lowestSlot {
		l.addRow(top, height-shelfRows, upper)
		l.shelve(top+height-shelfRows, groups...)
		return
	}
	l.addRow(top, upperHeight, upper)
	l.addRow(top+upperHeight, height-upperHeight, lower)
}

// wants asks the pane in view in a slot of some width. The answer includes the frame.
func (d *desk) wants(l *layout, tabs []*tab, width int) size {
	t := d.visible(tabs)
	c := l.context.Sized(width-frameSize, l.context.Most)
	wanted := size{}
	if sizer, ok := t.Pane.(pane.Sizer); ok {
		wanted.width, wanted.height = sizer.Wants(c)
	} else if t == d.focus {
		wanted.height = c.Ample
	}
	return size{wanted.width + frameSize, wanted.height + frameSize}
}

// What an upper row may lack, in order of how much that matters. A row that is out of
// view costs one cutRow.
const (
	narrowSteps = 1
	cutRow      = 2
	spineSteps  = 3
	cutWidth    = 6
)

// upperRow narrows the list of steps if the pane beside it gains more than it loses,
// and returns the height that the two need.
func (d *desk) upperRow(l *layout, beside []*tab, width int) (row []slot, height int) {
	steps, usual := d.at(pane.StepsPlace), min(width*2/5, widestSteps)
	chosen, leastCost := usual, math.MaxInt
	for _, option := range []struct{ width, cost int }{{usual, 0}, {narrowSlot, narrowSteps}, {spineWidth, spineSteps}} {
		if option.cost >= leastCost || option.width < d.wants(l, steps, option.width).width && option.width != usual {
			break
		}
		wanted := d.wants(l, beside, width-option.width)
		cost := option.cost + cutRow*max(0, wanted.height-l.context.Most-frameSize)
		if wanted.width > width-option.width {
			cost += cutWidth
		}
		if cost < leastCost {
			chosen, leastCost = option.width, cost
		}
	}
	row = []slot{{size: size{width: chosen}, tabs: steps}, {size: size{width: width - chosen}, tabs: beside}}
	return row, max(d.wants(l, steps, chosen).height, d.wants(l, beside, width-chosen).height)
}

// lowerRow shares the width out, and returns the height that the pane with the focus
// needs, or 0 if that is in another row.
func (d *desk) lowerRow(l *layout, groups [][]*tab) (row []slot, focusNeeds int) {
	share := d.width / len(groups)
	// One slot may grow at the others' cost: that with the focus, or else the first.
	grower := slices.IndexFunc(groups, func(group []*tab) bool { return slices.Contains(group, d.focus) })
	hasFocus := grower >= 0
	widest := d.width - narrowSlot*(len(groups)-1)
	if !hasFocus {
		grower = 0
		widest = share + share*(len(groups)-1)/8
	}
	if hasFocus && d.needsWholeRow(l, groups[grower], widest) {
		all := slices.Concat(groups...)
		return []slot{{size: size{width: d.width}, tabs: all}}, max(lowestSlot, d.wants(l, all, d.width).height)
	}
	grown := max(share, min(d.wants(l, groups[grower], widest).width, widest))
	left := d.width
	for i, group := range groups {
		width := (d.width - grown) / (len(groups) - 1)
		if i == grower {
			width = grown
		}
		row = append(row, slot{size: size{width: width}, tabs: group})
		left -= width
	}
	row[len(row)-1].width += left
	if hasFocus {
		focusNeeds = max(lowestSlot, d.wants(l, groups[grower], row[grower].width).height)
	}
	return row, focusNeeds
}

// needsWholeRow reports whether a pane is cut off at some width, and not at the screen's.
func (d *desk) needsWholeRow(l *layout, tabs []*tab, width int) bool {
	return d.wants(l, tabs, width).width > width && d.wants(l, tabs, d.width).width <= d.width
}
