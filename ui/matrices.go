package ui

import (
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A column is one matrix of several that stand side by side.
type column struct {
	heading string
	value   *trace.Value
	// The values within marked get the role, and their rows the sign, if any.
	marked reach
	role   draw.Role
	sign   string
	// edge is whose the value is, in a unification.
	edge     trace.EdgeID
	isResult bool
}

func (c column) signAt(s *scene, row draw.Row) draw.Line {
	if row.First && c.marked.covers(s, row.Path) {
		return draw.Text(c.role, c.sign)
	}
	return nil
}

// A spread is some columns, drawn.
type spread struct {
	heading draw.Line
	lines   []draw.Line
	rows    []draw.Row
	columns []column
}

func (sp spread) width() int { return max(sp.heading.Width(), draw.Widest(sp.lines)) }

func drawColumns(s *scene, columns []column, options draw.MatrixOptions) ([][]draw.Line, []draw.Row) {
	values := make([]*trace.Value, len(columns))
	for i, c := range columns {
		values[i] = c.value
	}
	options.Toggled = s.folds
	options.Role = func(i int, path draw.Path) (draw.Role, bool) {
		return columns[i].role, columns[i].marked.covers(s, path)
	}
	return draw.Matrices(values, options)
}

func spreadOut(s *scene, columns []column, options draw.MatrixOptions) spread {
	drawn, rows := drawColumns(s, columns, options)
	sp := spread{lines: make([]draw.Line, len(rows)), rows: rows, columns: columns}
	margin, at := draw.Space(1), 0
	if options.Tight {
		margin = nil
	}
	for i, c := range columns {
		gutter := 0
		if i > 0 || c.sign != "" {
			gutter = 1 + 2*margin.Width()
		}
		for row, line := range drawn[i] {
			sign := draw.Join(margin, c.signAt(s, rows[row])).Cut(0, gutter)
			sp.lines[row] = draw.Join(sp.lines[row].Pad(at), sign.Pad(gutter), line)
		}
		if c.heading != "" {
			sp.heading = sp.heading.Pad(at+gutter).Add(draw.Dim, c.heading)
		}
		at = sp.width()
	}
	return sp
}

// shortestFold is the least width to which a long value is folded.
const shortestFold = 20

// fit draws columns as roomily as a width allows, and reports if they fit.
func fit(s *scene, columns []column, width int) (sp spread, fits bool) {
	folded := max(shortestFold, width/len(columns)-12)
	for _, options := range []draw.MatrixOptions{{LongestValue: width}, {LongestValue: folded}, {LongestValue: folded, Tight: true}} {
		if sp = spreadOut(s, columns, options); sp.width() <= width {
			return sp, true
		}
	}
	return sp, false
}

// addMatrices puts as many columns side by side as fit, and the rest below.
// It returns the rows of the first of those spreads.
func (sh *sheet) addMatrices(s *scene, room size, columns []column) (first []draw.Row) {
	for len(columns) > 0 {
		count := len(columns)
		sp, fits := fit(s, columns, room.width-1)
		for !fits && count > 1 {
			count--
			sp, fits = fit(s, columns[:count], room.width-1)
		}
		if rows := sh.addSpread(sp); first == nil {
			first = rows
		}
		columns = columns[count:]
	}
	return first
}

func (sh *sheet) addSpread(sp spread) []draw.Row {
	if sh.heading == nil {
		sh.heading = sp.heading
	} else if sp.heading != nil {
		sh.rows = append(sh.rows, sheetRow{line: sp.heading})
	}
	for i, line := range sp.lines {
		sh.rows = append(sh.rows, sheetRow{line, sp.rows[i].Fold, true, sp.rows[i].Path, sp.columns})
	}
	return sp.rows
}

// flatten sets columns beside one list of their paths. It is for values that
// must be compared where their matrices do not fit side by side.
func flatten(s *scene, columns []column, width int) spread {
	_, all := drawColumns(s, columns, draw.MatrixOptions{LongestValue: width})
	sp := spread{columns: columns}
	pathWidth := 0
	for _, row := range all {
		if row.First {
			sp.rows = append(sp.rows, row)
			pathWidth = max(pathWidth, draw.Text(draw.Plain, row.Path.String()).Width())
		}
	}
	pathWidth = min(pathWidth, width/3)
	cellWidth := max(4, (width-pathWidth)/len(columns)-2)
	sp.heading = draw.Space(pathWidth)
	for _, c := range columns {
		heading := draw.Text(draw.Dim, c.heading)
		if heading.Width() > cellWidth { // keep the verb
			heading = draw.Text(draw.Dim, c.heading[strings.LastIndex(c.heading, " ")+1:])
		}
		sp.heading = draw.Join(sp.heading, draw.Space(2), heading.Window(0, cellWidth).Pad(cellWidth))
	}
	for _, row := range sp.rows {
		path := draw.Text(draw.Feature, row.Path.String())
		line := path.Window(max(0, path.Width()-pathWidth), pathWidth).Pad(pathWidth)
		for i, c := range columns {
			line = draw.Join(line, c.signAt(s, row).Pad(2), row.Values[i].Window(0, cellWidth).Pad(cellWidth))
		}
		sp.lines = append(sp.lines, line)
	}
	return sp
}
