package pane

import (
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
)

// A sheet is all of the inspector's content, of which a window is shown.
type sheet struct {
	Context
	// heading stays in view above the rows.
	heading draw.Line
	rows    []sheetRow
	// focus is the row where the eye should go first, or none.
	focus int
	// essential is how many rows must be in view for the sheet to be understood, and
	// essentialWidth is theirs.
	essential, essentialWidth int
	// note says what has been left out.
	note       string
	isAbridged bool
	// isCramped is true if what is essential would be much clearer with more width.
	isCramped bool
	// folding is that of the matrices being added.
	folding folding
	// found has the paths that are searched for.
	found []lens.Path
}

type sheetRow struct {
	line draw.Line
	// columns are the matrices that the row is part of, if any.
	columns []column
	// path leads to the row's value in each of them, and fold is what enter folds.
	path, fold lens.Path
	isFolded   bool
	// link, unless nil, is where enter leads in the browser.
	link *trace.Definition
}

func newSheet(c Context) *sheet {
	return &sheet{Context: c, focus: none, folding: folding{depth: mostRows}}
}

func (sh *sheet) addLines(lines ...draw.Line) {
	for _, line := range lines {
		sh.rows = append(sh.rows, sheetRow{line: line})
	}
}

func (sh *sheet) addText(role draw.Role, text string) {
	sh.addLines(draw.Paragraph(role, sh.Theme.Spell(text), sh.Width-2)...)
}

// addFolded adds a line, on as many rows as it takes.
func (sh *sheet) addFolded(line draw.Line) {
	sh.addLines(draw.Hang(sh.Theme.Respell(line), sh.Width-1)...)
}

// height counts the rows so far, with the heading.
func (sh *sheet) height() int {
	if sh.heading != nil {
		return len(sh.rows) + 1
	}
	return len(sh.rows)
}

// markEssential says that all so far must be in view.
func (sh *sheet) markEssential() {
	sh.essential = sh.height()
	for _, row := range sh.rows {
		sh.essentialWidth = max(sh.essentialWidth, 1+row.line.Width())
	}
	if sh.isCramped {
		sh.essentialWidth = max(sh.essentialWidth, sh.Width+1)
	}
}

// addFigures draws figures one under the other. The first may give the heading.
func (sh *sheet) addFigures(figures []trace.Figure) {
	page := draw.Page{Width: sh.Width - 1, Height: sh.Most, Sentence: sh.Summary.Sentence, Theme: sh.Theme}
	for _, figure := range figures {
		if matrix, ok := figure.(*trace.MatrixFigure); ok {
			sh.addMatrixFigure(matrix)
			continue
		}
		d := page.Figure(figure)
		if sh.heading == nil && len(sh.rows) == 0 {
			sh.heading = d.Heading
		} else if d.Heading != nil {
			sh.addLines(d.Heading)
		}
		if sh.focus == none && d.Focus != none {
			sh.focus = len(sh.rows) + d.Focus
		}
		sh.addLines(d.Lines...)
		sh.isCramped = sh.isCramped || d.IsCramped
	}
}

// firstRowOf returns the first row from which a path can be folded or unfolded.
func (sh *sheet) firstRowOf(path lens.Path) int {
	return slices.IndexFunc(sh.rows, func(r sheetRow) bool { return r.columns != nil && path.Leads(r.fold) })
}

// view draws the part of the sheet that is around a cursor. Clicked, unless nil, is
// told of a click on a row.
func (sh *sheet) view(cursor int, clicked func(row int)) Canvas {
	var out Canvas
	height := sh.Height
	if sh.heading != nil {
		out.Lines = draw.Indent(1, []draw.Line{sh.heading})
		height--
	}
	first, end := window(cursor, len(sh.rows), height)
	if cursor < height { // keep the top in view as long as the cursor is
		first, end = window(0, len(sh.rows), height)
	}
	out.Note = strings.TrimSpace(sh.note + " " + more(first, end, len(sh.rows)))
	for row := first; row < end; row++ {
		out.addRow(draw.Join(pointer(row == cursor), sh.rows[row].line), func() {
			if clicked != nil {
				clicked(row)
			}
		})
	}
	return out
}
