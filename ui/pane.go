package ui

import (
	"fmt"
	"math"

	"edgewise/ui/internal/draw"
)

type paneID int

// The panes, in the order of their number keys.
const (
	stepsPane paneID = iota
	inspectorPane
	chartPane
	tablePane
	agendaPane
	treePane
	readingsPane
	sourcePane
	rulesPane
	reportPane
	paneCount
)

// A pane draws one aspect of the scene.
type pane interface {
	title(s *scene) string
	// draw returns at most room.height lines. They may be wider than the room.
	draw(s *scene, room size) canvas
	// move moves the pane's cursor down, or up if delta is negative.
	move(s *scene, room size, delta int)
}

func newPanes(rules *ruleList) [paneCount]pane {
	return [paneCount]pane{
		stepsPane: stepList{}, inspectorPane: inspector{}, chartPane: chartList{}, tablePane: &table{},
		agendaPane: &agenda{}, treePane: treeView{}, readingsPane: readingList{}, sourcePane: &sourceView{}, rulesPane: rules,
		reportPane: reportView{},
	}
}

// A canvas is what a pane has drawn.
type canvas struct {
	lines []draw.Line
	// note goes in the bottom of the frame.
	note string
	hits []hit
}

// A hit is a stretch of a row that does something when it is clicked.
type hit struct {
	row, from, to int
	do            func()
}

func (c canvas) width() int { return draw.Widest(c.lines) }

// addRow adds a line that can be clicked anywhere.
func (c *canvas) addRow(line draw.Line, do func()) {
	c.hits = append(c.hits, hit{len(c.lines), 0, math.MaxInt, do})
	c.lines = append(c.lines, line)
}

// message fills a pane that has nothing else to show.
func message(room size, text string) canvas {
	lines := draw.Paragraph(draw.Dim, text, room.width-2)
	for i := range lines {
		lines[i] = draw.Join(draw.Space(1), lines[i])
	}
	return canvas{lines: lines}
}

// window returns the rows to show of so many, with the cursor near the middle.
// It depends on nothing else, so that going back restores the screen.
func window(cursor, rows, height int) (first, end int) {
	first = clamp(cursor-height/2, 0, rows-height)
	return first, min(rows, first+max(0, height))
}

// more says how many rows are out of view.
func more(first, end, rows int) string {
	switch {
	case first > 0 && end < rows:
		return fmt.Sprintf("▲ %d ▼ %d", first, rows-end)
	case first > 0:
		return fmt.Sprintf("▲ %d", first)
	case end < rows:
		return fmt.Sprintf("▼ %d", rows-end)
	}
	return ""
}

// pointer is the first column of a row.
func pointer(current bool) draw.Line {
	if current {
		return draw.Text(draw.Accent, "▶")
	}
	return draw.Space(1)
}

func digits(n int) int { return len(fmt.Sprint(n)) }
