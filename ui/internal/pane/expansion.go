package pane

import (
	"fmt"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// addExpansion shows a definition in full, but for a type's parents and children.
func (sh *sheet) addExpansion(e trace.Expansion) {
	if e.Comment != "" {
		sh.addLines(draw.Paragraph(draw.Dim, sh.Theme.Spell(e.Comment), sh.Width-2)...)
	}
	sh.addFigures(e.Figures)
	columns := make([]column, len(e.Slots))
	for i, slot := range e.Slots {
		columns[i] = column{heading: slot.Name, value: slot.Value}
	}
	sh.addMatrices(columns)
}

// mostKin is how many of a type's parents or children are named in print.
const mostKin = 12

// Expansion draws all of a definition.
func Expansion(c Context, e trace.Expansion) []draw.Line {
	sh := newSheet(c)
	sh.addExpansion(e)
	sh.addKin("parents", e.Parents)
	sh.addKin("children", e.Children)
	var lines []draw.Line
	if sh.heading != nil {
		lines = append(lines, sh.heading)
	}
	for _, row := range sh.rows {
		lines = append(lines, row.line.Trim())
	}
	return lines
}

func (sh *sheet) addKin(relation string, kin []trace.Definition) {
	var names []string
	for _, d := range kin[:min(len(kin), mostKin)] {
		names = append(names, d.Name)
	}
	if len(kin) > mostKin {
		names = append(names, fmt.Sprintf("and %d more", len(kin)-mostKin))
	}
	if names != nil {
		sh.addText(draw.Plain, relation+": "+strings.Join(names, ", "))
	}
}
