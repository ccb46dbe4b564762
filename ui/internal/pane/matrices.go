package pane

import (
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
)

// A column is one matrix of several that stand side by side.
type column struct {
	heading string
	value   *trace.Value
	// The values within marked get the role, and their rows the sign, if any.
	marked *lens.Reach
	role   draw.Role
	sign   string
	// met has the clashing values that the column has only through another of its paths.
	met map[lens.Path]string
	// edge is whose the value is, in a unification.
	edge     trace.EdgeID
	isResult bool
}

// marks reports whether a path is marked in a column, or folds a mark away.
func (sh *sheet) marks(c column, path lens.Path) bool {
	return c.marked.Covers(path) || c.marked.Below(path) && sh.isFolded(path, path.Depth())
}

func (sh *sheet) signAt(c column, row draw.Row) draw.Line {
	if row.First && sh.marks(c, row.Path) {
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

func (sh *sheet) drawColumns(columns []column, options draw.MatrixOptions) ([][]draw.Line, []draw.Row) {
	values := make([]*trace.Value, len(columns))
	for i, c := range columns {
		values[i] = c.value
	}
	options.Folded = sh.isFolded
	options.Brief = sh.isBrief
	options.Role = func(i int, path lens.Path) (draw.Role, bool) {
		if slices.Contains(sh.found, path) {
			return draw.Caution, true
		}
		return columns[i].role, sh.marks(columns[i], path)
	}
	return draw.Matrices(values, options)
}

func (sh *sheet) spreadOut(columns []column, options draw.MatrixOptions) spread {
	drawn, rows := sh.drawColumns(columns, options)
	sp := spread{lines: make([]draw.Line, len(rows)), rows: rows, columns: columns}
	margin := draw.Space(1)
	if options.Tight {
		margin = nil
	}
	left := 0
	for i, c := range columns {
		gutter := 0
		if i > 0 || c.sign != "" {
			gutter = 1 + 2*margin.Width()
		}
		for row, line := range drawn[i] {
			sign := draw.Join(margin, sh.signAt(c, rows[row])).Cut(0, gutter)
			sp.lines[row] = draw.Join(sp.lines[row].Pad(left), sign.Pad(gutter), line)
		}
		if c.heading != "" {
			sp.heading = sp.heading.Pad(left+gutter).Add(draw.Dim, c.heading)
		}
		left = sp.width()
	}
	return sp
}

const (
	// shortestFold is the least width to which a long value is folded.
	shortestFold = 20
	// usualMargin is what the brackets and the name before a value tend to take.
	usualMargin = 12
)

// fit draws columns as roomily as the sheet allows, and reports if they fit.
func (sh *sheet) fit(columns []column) (sp spread, fits bool) {
	width := sh.Width - 1
	folded := max(shortestFold, width/len(columns)-usualMargin)
	for _, options := range []draw.MatrixOptions{
		{LongestValue: width},
		{LongestValue: folded},
		{LongestValue: folded, Tight: true},
	} {
		sp = sh.spreadOut(columns, options)
		if sp.width() <= width {
			return sp, true
		}
	}
	return sp, false
}

// addMatrices shows columns through the lens, open at least to some paths.
func (sh *sheet) addMatrices(columns []column, open ...lens.Path) {
	columns = sh.withoutHidden(columns, open)
	sh.foldToFit(columns, open...)
	sh.addSideBySide(columns)
}

// addSideBySide puts as many columns side by side as fit, and the rest below.
func (sh *sheet) addSideBySide(columns []column) {
	for len(columns) > 0 {
		count := len(columns)
		sp, fits := sh.fit(columns)
		for !fits && count > 1 {
			count--
			sp, fits = sh.fit(columns[:count])
		}
		for !fits && sh.foldDeepest(sp) {
			sp, fits = sh.fit(columns[:count])
		}
		sh.addSpread(sp)
		columns = columns[count:]
	}
}

func (sh *sheet) addMatrixFigure(f *trace.MatrixFigure) {
	if f.Value == nil {
		return
	}
	var paths []lens.Path
	for _, names := range f.Marked {
		paths = append(paths, lens.PathOf(names))
	}
	whole := column{heading: f.Title, value: f.Value, marked: lens.NewReach(paths...), role: draw.Accent}
	if paths != nil {
		whole.sign = "▌"
	}
	first := len(sh.rows)
	sh.addMatrices([]column{whole}, paths...)
	if len(f.Marked) > 0 && sh.focus == none {
		sh.focus = sh.nearestRow(first, lens.PathOf(f.Marked[0]))
	}
}

func (sh *sheet) addSpread(sp spread) {
	if sh.heading == nil && len(sh.rows) == 0 {
		sh.heading = sp.heading
	} else if sp.heading != nil {
		sh.addLines(sp.heading)
	}
	for i, line := range sp.lines {
		row := sp.rows[i]
		sh.rows = append(sh.rows, sheetRow{line: line, columns: sp.columns, path: row.Path, fold: row.Fold, isFolded: row.IsFolded})
	}
}

// nearestRow returns the first row of a path from a given one on, or that of the
// fold that hides it.
func (sh *sheet) nearestRow(first int, path lens.Path) int {
	rows := sh.rows[first:]
	if i := slices.IndexFunc(rows, func(r sheetRow) bool { return r.columns != nil && path.Leads(r.path) }); i >= 0 {
		return first + i
	}
	nearest := 0
	for i, r := range rows {
		if r.path.Leads(path) && len(r.path) > len(rows[nearest].path) {
			nearest = i
		}
	}
	return first + nearest
}

// onlyLeadsOn reports whether a row of an abridged list has just the categories on the
// way to what differs.
func (sh *sheet) onlyLeadsOn(columns []column, row draw.Row) bool {
	isMarked := slices.ContainsFunc(columns, func(c column) bool { return c.marked.Covers(row.Path) })
	return sh.isAbridged && !isMarked && !row.IsFolded && sh.folding.open.Below(row.Path)
}

// saysNothing reports whether a row of a list of paths can be left out: it has only the
// offer's variables or, in an abridged list, the same value throughout.
func (sh *sheet) saysNothing(row draw.Row) bool {
	isCurrent := sh.CurrentMove() != nil && lens.PathOf(sh.CurrentMove().Path) == row.Path
	if isCurrent || sh.Lens.Detail() == lens.Everything || slices.Contains(sh.found, row.Path) {
		return false
	}
	first := row.Values[0].String()
	isKnown := func(value draw.Line) bool { return value != nil && !strings.HasPrefix(value.String(), "?") }
	differs := func(value draw.Line) bool { return value.String() != first }
	if first == "" {
		return !slices.ContainsFunc(row.Values, isKnown)
	}
	return sh.isAbridged && len(row.Values) > 2 && !slices.ContainsFunc(row.Values, differs)
}

// narrowestCell is the least width of a value in a list of paths.
const narrowestCell = 4

// flatten sets columns beside one list of their paths. It is for values that
// must be compared where their matrices do not fit side by side.
func (sh *sheet) flatten(columns []column) spread {
	width := sh.Width - 1
	_, all := sh.drawColumns(columns, draw.MatrixOptions{LongestValue: width})
	sp := spread{columns: columns}
	pathWidth := 0
	for _, row := range all {
		for i, c := range columns {
			if row.First && row.Values[i] == nil {
				row.Values[i] = draw.Text(c.role, c.met[row.Path])
			}
		}
		if row.First && !sh.onlyLeadsOn(columns, row) && !sh.saysNothing(row) {
			sp.rows = append(sp.rows, row)
			pathWidth = max(pathWidth, draw.Text(draw.Plain, row.Path.String()).Width())
		}
	}
	valueWidth := 0
	for _, row := range sp.rows {
		valueWidth = max(valueWidth, draw.Widest(row.Values), len("offers"))
	}
	pathWidth = min(pathWidth, max(width/3, width-len(columns)*(valueWidth+2)))
	cellWidth := clamp((width-pathWidth)/len(columns)-2, narrowestCell, max(valueWidth, len("e1234 offers")))
	sp.heading = draw.Space(pathWidth)
	for _, c := range columns {
		heading := draw.Text(draw.Dim, c.heading)
		if heading.Width() > cellWidth { // keep the verb
			heading = draw.Text(draw.Dim, c.heading[strings.LastIndex(c.heading, " ")+1:])
		}
		sp.heading = draw.Join(sp.heading, draw.Space(2), heading.Fit(cellWidth))
	}
	for _, row := range sp.rows {
		line := draw.Text(draw.Feature, pathEnd(row.Path.String(), pathWidth)).Fit(pathWidth)
		if row.Path == "" && pathWidth >= len("category") {
			line = draw.Text(draw.Dim, "category").Pad(pathWidth)
		}
		for i, c := range columns {
			line = draw.Join(line, sh.signAt(c, row).Pad(2), row.Values[i].Fit(cellWidth))
		}
		sp.lines = append(sp.lines, line)
	}
	return sp
}

// pathEnd keeps as many of a path's last names as fit a width, and at least one.
func pathEnd(path string, width int) string {
	for utf8.RuneCountInString(path) > width {
		_, rest, isLonger := strings.Cut(path, ".")
		if !isLonger {
			break
		}
		path = "…" + rest
	}
	return path
}
