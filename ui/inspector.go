package ui

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// An inspector shows the feature structures of the step's unification, or of
// the selected edge or node.
type inspector struct{}

// A sheet is all of the inspector's content, of which a window is shown.
type sheet struct {
	// heading stays in view above the rows.
	heading draw.Line
	rows    []sheetRow
	// cursor is where the eye should go first, if anywhere.
	cursor int
}

type sheetRow struct {
	line draw.Line
	// fold is what enter folds here, if canFold.
	fold    draw.Path
	canFold bool
	// path leads to the row's value in each of the columns.
	path    draw.Path
	columns []column
}

func (sh *sheet) addText(role draw.Role, text string, s *scene, room size) {
	for _, line := range draw.Paragraph(role, s.theme.Spell(text), room.width-2) {
		sh.rows = append(sh.rows, sheetRow{line: line})
	}
}

func (inspector) title(s *scene) string {
	switch {
	case s.showsPuzzle():
		return "Question"
	case s.move != none:
		return fmt.Sprintf("Unify: path %d of %d", s.move+1, len(s.unification.Moves))
	case s.showsUnification():
		return "Unify"
	case !s.picked && s.description.Search != nil:
		return "Inside-out"
	case s.showsCheck():
		return "Check"
	case s.reading != none:
		return fmt.Sprintf("Inspector: reading %d", s.reading+1)
	}
	return "Inspector"
}

func (inspector) sheet(s *scene, room size) sheet {
	switch {
	case s.showsPuzzle():
		return s.puzzle.sheet(s, room)
	case s.showsUnification():
		return unificationSheet(s, room)
	case !s.picked && s.description.Search != nil:
		return searchSheet(s.description.Search)
	case s.showsCheck():
		return checkSheet(s, room)
	case s.reading != none && s.node == none && s.readings[s.reading].Dependencies != nil:
		return dependencySheet(s, room)
	case s.currentNode() != nil:
		return nodeSheet(s, room)
	case s.n == 0:
		return overviewSheet(s, room)
	}
	sh := sheet{cursor: none}
	if s.step.Rule != 0 {
		rule := s.rec.Rule(s.step.Rule)
		sh.heading = draw.Text(draw.Strong, rule.Text)
		sh.addText(draw.Dim, fmt.Sprintf("From line %d. No edge has come of it yet.", rule.Source.Line), s, room)
	} else {
		sh.addText(draw.Plain, s.description.Text, s, room)
	}
	return sh
}

func (sh *sheet) cursorRow(s *scene) int {
	if s.row != none {
		return min(s.row, len(sh.rows)-1)
	}
	return sh.cursor
}

func (p inspector) move(s *scene, room size, delta int) {
	sh := p.sheet(s, room)
	s.row = clamp(sh.cursorRow(s)+delta, 0, len(sh.rows)-1)
}

func (p inspector) toggleFold(s *scene, room size) {
	sh := p.sheet(s, room)
	cursor := max(0, sh.cursorRow(s))
	if cursor >= len(sh.rows) || !sh.rows[cursor].canFold {
		return
	}
	path := sh.rows[cursor].fold
	s.folds[path] = !s.folds[path]
	// The cursor goes to the path's first row, from where it can be unfolded.
	s.row = slices.IndexFunc(p.sheet(s, room).rows, func(r sheetRow) bool { return r.canFold && path.Leads(r.fold) })
}

func (p inspector) draw(s *scene, room size) canvas { return p.window(s, p.sheet(s, room), room) }

// window draws the part of a sheet that is around its cursor.
func (p inspector) window(s *scene, sh sheet, room size) canvas {
	var c canvas
	height := room.height
	if sh.heading != nil {
		c.lines, height = []draw.Line{draw.Join(draw.Space(1), sh.heading)}, height-1
	}
	cursor := sh.cursorRow(s)
	first, end := window(cursor, len(sh.rows), height)
	if cursor < height { // keep the top in view as long as the cursor is
		first, end = window(0, len(sh.rows), height)
	}
	c.note = more(first, end, len(sh.rows))
	for row := first; row < end; row++ {
		c.addRow(draw.Join(pointer(row == cursor), sh.rows[row].line), func() {
			if s.row == row {
				p.toggleFold(s, room)
			} else {
				s.row = row
			}
		})
	}
	return c
}

func overviewSheet(s *scene, room size) sheet {
	sh := sheet{heading: draw.Text(draw.Strong, tally(s.summary)), cursor: none}
	if s.summary.Stopped != "" {
		sh.addText(draw.Bad, s.summary.Stopped, s, room)
	}
	for _, remark := range s.summary.Remarks {
		sh.addText(draw.Plain, remark, s, room)
	}
	advice := "] to see a reading"
	if s.summary.Count.Zero() && s.summary.Stopped != "" {
		advice = "G for its last step"
	} else if s.summary.Count.Zero() {
		advice = "w to ask why there is no reading"
	}
	advice = "Press → to step through the parse, " + advice + ", s for a new sentence, or ? for all the keys."
	sh.rows = append(sh.rows, sheetRow{})
	sh.addText(draw.Dim, advice, s, room)
	return sh
}

// checkSheet shows a constraint, and the values that it read.
func checkSheet(s *scene, room size) sheet {
	sh := sheet{heading: draw.Join(draw.StepKind(s.step), draw.Text(draw.Strong, s.description.Brief)), cursor: none}
	for _, note := range s.description.Notes {
		sh.addText(draw.Plain, note, s, room)
	}
	return sh
}

// dependencySheet shows the word table of the reading in view, and its score.
func dependencySheet(s *scene, room size) sheet {
	reading := s.readings[s.reading]
	lines := draw.Dependencies(reading.Dependencies)
	sh := sheet{heading: lines[0], cursor: none}
	for _, line := range lines[1:] {
		sh.rows = append(sh.rows, sheetRow{line: line})
	}
	for _, v := range reading.Violations {
		sh.addText(draw.Bad, violation(v), s, room)
	}
	sh.addText(draw.Dim, fmt.Sprintf("Score %d. %s", reading.Dependencies.Score, strings.Join(reading.Dependencies.Grounds, "; ")), s, room)
	return sh
}

func violation(v trace.Violation) string {
	return fmt.Sprintf("Violates %s at step %d: %s", v.Name, v.Step, v.Text)
}

// nodeSheet shows a node's category and, beside it, those that it still wants.
func nodeSheet(s *scene, room size) sheet {
	node := s.currentNode()
	sh := sheet{heading: draw.Text(draw.Strong, node.Label), cursor: none}
	if node.Edge != 0 && s.reading == none && s.node == none {
		sh.heading = draw.Text(draw.Strong, s.rec.Label(node.Edge))
	}
	if node.Edge != 0 {
		sh.heading = draw.Join(draw.Textf(draw.Dim, "%v ", node.Edge), sh.heading, draw.Textf(draw.Dim, "  %v", node.Extent))
	}
	if s.tree.Structure != nil && len(s.tree.Structure.Parts) > 0 {
		sh = structureSheet(s, room, sh)
	}
	columns := []column{{value: node.Value}}
	for _, child := range node.Children {
		if child.Wanted && child.Value != nil {
			columns[0].heading = "will be"
			columns = append(columns, column{heading: []string{"wants", "then"}[min(1, len(columns)-1)], value: child.Value})
		}
	}
	if slices.ContainsFunc(columns, func(c column) bool { return c.value != nil && len(c.value.Parts) > 0 }) {
		sh.addMatrices(s, room, columns)
	}
	for _, fact := range nodeFacts(s, node) {
		sh.addText(draw.Dim, fact, s, room)
	}
	if s.picked || len(s.description.Notes) == 0 {
		sh.addDaughters(node)
	} else {
		for _, note := range s.description.Notes {
			sh.addText(draw.Plain, note, s, room)
		}
	}
	return sh
}

// addDaughters lists the daughters that have been found, if they have features.
func (sh *sheet) addDaughters(node *trace.Tree) {
	for _, child := range node.Children {
		if !child.Wanted && child.Value != nil && len(child.Value.Parts) > 0 {
			sh.rows = append(sh.rows, sheetRow{line: draw.Join(draw.Textf(draw.Dim, "from %v ", child.Edge), draw.FullLabel(child))})
		}
	}
}

func nodeFacts(s *scene, node *trace.Tree) []string {
	var facts []string
	if s.reading != none && node == s.tree {
		reading, _ := s.readingAt(s.reading)
		if reading.Probability != nil {
			facts = append(facts, "Probability: "+reading.Probability.Text('g', 4))
		}
		if reading.Meaning != "" {
			facts = append(facts, "Meaning: "+reading.Meaning)
		}
		for _, v := range reading.Violations {
			facts = append(facts, violation(v))
		}
	}
	if len(node.Holes) > 0 {
		facts = append(facts, fmt.Sprintf("start %d, end %d, xstart %d, xend %d, -compact", node.Core.Start, node.Core.End, node.Span.Start, node.Span.End))
	}
	if note := draw.ItemNote(node); note != "" {
		facts = append(facts, "Taken as "+note+".")
	}
	if node.Edge == 0 {
		return facts
	}
	e := s.rec.Edge(node.Edge)
	fact := fmt.Sprintf("Made at step %d, line %d", e.Added, s.rec.Rule(e.Rule).Source.Line)
	if count := len(trace.DerivationsAt(s.rec, node.Edge, s.n)); count > 1 {
		fact += "; " + prose.Count(count, "derivation")
	}
	if e.Popped == 0 || e.Popped > s.n {
		fact += "; on the agenda"
	}
	return append(facts, fact+".")
}
