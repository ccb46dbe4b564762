package pane

import (
	"fmt"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
)

// Inspector shows the step's picture, or the structures of the selected edge or node.
type Inspector struct {
	// row is where the user has put the cursor.
	row passing[int]
}

// Title implements Pane.
func (*Inspector) Title(c Context) string {
	switch {
	case c.ShowsPuzzle():
		return "Question"
	case c.Move != none:
		return fmt.Sprintf("Unify: path %d of %d", c.Move+1, len(c.Unification.Moves))
	case c.ShowsUnification():
		return "Unify"
	case showsFigures(c) && c.Step.Kind == trace.IO:
		return "Inside-out"
	case showsFigures(c) || showsCheck(c):
		return "Check"
	case c.Reading != none:
		return fmt.Sprintf("Inspector: reading %d", c.Reading+1)
	}
	return "Inspector"
}

// Hints implements Pane.
func (*Inspector) Hints(Context) []string {
	return []string{"←/→ step", "↑/↓ row", "enter fold", "O origin", "</> scroll", "z zoom", "tab pane", "i into"}
}

func showsFigures(c Context) bool { return !c.Picked && len(c.Description.Figures) > 0 }

// showsCheck reports whether the step's constraint is what is in view.
func showsCheck(c Context) bool {
	return !c.Picked && len(c.Description.Notes) > 0 && c.Step.Kind != trace.Pop
}

func sheetOf(c Context) *sheet {
	sh := newSheet(c)
	reading, _ := c.CurrentReading()
	switch {
	case c.ShowsPuzzle():
		sh.addPuzzle()
	case c.ShowsUnification():
		if c.Move == none {
			sh.addFigures(c.Description.Figures)
		}
		sh.addUnification()
	case showsFigures(c):
		sh.addFigures(c.Description.Figures)
	case showsCheck(c):
		sh.addCheck()
	case c.Node == none && len(reading.Figures) > 0:
		sh.addReading(reading)
	case c.CurrentNode() != nil:
		sh.addNode(c.CurrentNode())
	case c.N == 0:
		sh.addOverview()
	case c.Step.Rule != 0:
		rule := c.Rec.Rule(c.Step.Rule)
		sh.heading = draw.Text(draw.Strong, rule.Text)
		sh.addText(draw.Dim, fmt.Sprintf("From line %d. No edge has come of it yet.", rule.Source.Line))
	default:
		sh.addText(draw.Plain, c.Description.Text)
	}
	return sh
}

func (p *Inspector) cursor(sh *sheet) int {
	if row, moved := p.row.get(sh.Context); moved && row != none {
		return min(row, len(sh.rows)-1)
	}
	return sh.focus
}

// Update implements Pane.
func (p *Inspector) Update(c Context, msg Msg) Effect {
	sh := sheetOf(c)
	switch msg := msg.(type) {
	case Move:
		p.row.set(c, clamp(p.cursor(sh)+msg.Rows, 0, len(sh.rows)-1))
	case Enter:
		p.toggleFold(sh)
	}
	return Effect{}
}

func (p *Inspector) toggleFold(sh *sheet) {
	cursor := max(0, p.cursor(sh))
	if cursor >= len(sh.rows) || sh.rows[cursor].columns == nil {
		return
	}
	path := sh.rows[cursor].fold
	sh.Folds[path] = !sh.Folds[path]
	p.row.set(sh.Context, sheetOf(sh.Context).firstRowOf(path))
}

// View implements Pane.
func (p *Inspector) View(c Context) Canvas {
	sh := sheetOf(c)
	return sh.view(p.cursor(sh), func(row int) {
		if before, moved := p.row.get(c); moved && before == row {
			p.toggleFold(sh)
		} else {
			p.row.set(c, row)
		}
	})
}

// Origins follows the values in the cursor's row back to the grammar: of a
// unification, both. It returns nothing if the row has no value.
func (p *Inspector) Origins(c Context) []report.Finding {
	sh := sheetOf(c)
	cursor := p.cursor(sh)
	if cursor < 0 || cursor >= len(sh.rows) {
		return nil
	}
	var findings []report.Finding
	path := sh.rows[cursor].path.Names()
	for _, col := range sh.rows[cursor].columns {
		v := col.value.At(path)
		if v == nil || col.isResult {
			continue
		}
		tree, node := c.Tree(), c.CurrentNode()
		if c.ShowsUnification() || tree == nil {
			tree = &trace.Tree{}
			if col.edge != 0 {
				tree = c.Rec.Tree(col.edge, 0)
			}
			node = tree
		}
		findings = append(findings, report.Origin(c.Rec, tree, node, v, path)...)
	}
	return findings
}

func (sh *sheet) addOverview() {
	summary := sh.Summary
	sh.heading = draw.Text(draw.Strong, scene.Tally(summary))
	if summary.Stopped != "" {
		sh.addText(draw.Bad, summary.Stopped)
	}
	for _, remark := range summary.Remarks {
		sh.addText(draw.Plain, remark)
	}
	advice := "] to see a reading"
	if summary.Count.Zero() && summary.Stopped != "" {
		advice = "G for its last step"
	} else if summary.Count.Zero() {
		advice = "w to ask why there is no reading"
	}
	sh.addLines(nil)
	sh.addText(draw.Dim, "Press → to step through the parse, "+advice+", s for a new sentence, or ? for all the keys.")
}

// addCheck shows a constraint, and the values that it read.
func (sh *sheet) addCheck() {
	sh.heading = draw.StepKind(sh.Step).Add(draw.Strong, sh.Description.Brief)
	for _, note := range sh.Description.Notes {
		sh.addText(draw.Plain, note)
	}
}

// addPuzzle shows what the next step has to work with.
func (sh *sheet) addPuzzle() {
	p := sh.Puzzle
	if u := p.Unification; u != nil {
		sh.addMatrices([]column{
			{heading: u.WantedBy + " wants", value: u.Wanted},
			{heading: u.OfferedBy + " offers", value: u.Offered},
		})
		return
	}
	sh.heading = draw.Textf(draw.Strong, "Next: %v %s", p.Kind, p.Rule.Name)
	for _, line := range StatementAt(sh.Summary.Files, p.Source) {
		sh.addText(draw.Plain, line)
	}
}
