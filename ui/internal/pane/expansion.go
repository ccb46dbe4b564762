package pane

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// addExpansion shows a definition in full, but for a type's parents and children.
func (sh *sheet) addExpansion(e trace.Expansion) {
	if e.Comment != "" {
		sh.addText(draw.Dim, e.Comment)
	}
	for _, line := range e.Written {
		sh.addFolded(draw.Highlight(line))
	}
	sh.addFigures(e.Figures)
	hasFeatures := func(c column) bool { return len(c.value.Parts) > 0 }
	var columns []column
	for _, slot := range e.Slots {
		columns = append(columns, column{value: slot.Value})
	}
	// Where all is an encoding, the figures have said it.
	if len(columns) > 0 && (len(e.Figures) == 0 || slices.ContainsFunc(sh.withoutHidden(columns, nil), hasFeatures)) {
		sh.addMatrices([]column{{value: joined(e.Slots)}})
	} else if len(columns) > 0 {
		sh.note = "R shows the features"
	}
}

// joined makes one structure of some slots, so that what they share has one tag.
func joined(slots []trace.Slot) *trace.Value {
	if len(slots) == 1 {
		return slots[0].Value
	}
	whole := &trace.Value{Kind: trace.Matrix}
	for _, slot := range slots {
		whole.Parts = append(whole.Parts, trace.Part{Name: slot.Name, Value: slot.Value})
	}
	return whole
}

// slotAt returns the slot that a row is part of or begins with, or else the first.
func slotAt(slots []trace.Slot, row sheetRow) trace.Slot {
	names := row.path.Names()
	i := slices.IndexFunc(slots, func(slot trace.Slot) bool {
		return len(names) > 0 && names[0] == slot.Name || strings.HasPrefix(strings.TrimSpace(row.line.String()), slot.Name+" ")
	})
	return slots[max(0, i)]
}

// mostKin is how many of a type's parents or children are named on one line.
const mostKin = 12

// addKin names a type's parents or children.
func (sh *sheet) addKin(relation string, kin []trace.Definition) {
	var names []string
	for _, d := range kin[:min(len(kin), mostKin)] {
		names = append(names, d.Name)
	}
	if len(kin) > mostKin {
		names = append(names, fmt.Sprintf("and %d more", len(kin)-mostKin))
	}
	if names != nil {
		sh.addFolded(draw.Text(draw.Dim, relation+": ").Add(draw.Category, strings.Join(names, ", ")))
	}
}

// addKinLinks gives each of a type's parents or children a row that leads to it.
func (sh *sheet) addKinLinks(relation string, kin []trace.Definition) {
	for i := range kin {
		line := draw.Textf(draw.Dim, "%-6s ", relation).Add(draw.Category, kin[i].Name)
		sh.rows = append(sh.rows, sheetRow{line: line, link: &kin[i]})
	}
}

// addSummary shows all of a definition, to be read and not walked through.
func (sh *sheet) addSummary(e trace.Expansion) {
	sh.addKin("parents", e.Parents)
	sh.addKin("children", e.Children)
	sh.addExpansion(e)
}

// lines returns all of the sheet, without room for a cursor.
func (sh *sheet) lines() (lines []draw.Line) {
	if sh.heading != nil {
		lines = append(lines, sh.heading)
	}
	for _, row := range sh.rows {
		lines = append(lines, row.line.Trim())
	}
	return lines
}

// Expansion draws all of a definition.
func Expansion(c Context, e trace.Expansion) []draw.Line {
	sh := newSheet(c)
	sh.addSummary(e)
	return sh.lines()
}

// addByHand shows two things that the user has unified.
func (sh *sheet) addByHand() {
	sh.addFolded(draw.Text(draw.Dim, "first  ").Add(draw.Wanting, sh.ByHand[0].Name))
	sh.addFolded(draw.Text(draw.Dim, "second ").Add(draw.Offering, sh.ByHand[1].Name))
	sh.markEssential()
	sh.addUnification()
}
