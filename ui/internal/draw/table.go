package draw

import (
	"slices"

	"edgewise/trace"
)

// columnGap is the space between the columns of a table.
const columnGap = 2

// Align sets rows of cells in columns. The rows may differ in length.
func Align(rows [][]Line) []Line {
	lines := make([]Line, len(rows))
	left := 0
	for column := range len(columnWidths(rows)) {
		for i, row := range rows {
			if column < len(row) && row[column] != nil {
				lines[i] = Join(lines[i].Pad(left), row[column])
			}
		}
		left = Widest(lines) + columnGap
	}
	return lines
}

func columnWidths(rows [][]Line) []int {
	var widths []int
	for _, row := range rows {
		for column, cell := range row {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], cell.Width())
		}
	}
	return widths
}

// narrowestColumn is the least width to which a cell is folded.
const narrowestColumn = 6

// shrink takes from the widest columns until all fit a width, and reports if they do.
func shrink(widths []int, width int) bool {
	excess := columnGap*(len(widths)-1) - width
	for i := range widths {
		widths[i] = min(widths[i], width)
		excess += widths[i]
	}
	for ; excess > 0; excess-- {
		widest := slices.Index(widths, slices.Max(widths))
		if widths[widest] <= narrowestColumn {
			return false
		}
		widths[widest]--
	}
	return true
}

// foldRow draws one row of a table, with each cell folded to its column.
func foldRow(row []Line, widths []int) []Line {
	lines := make([]Line, 1)
	left := 0
	for column, cell := range row {
		for i, part := range cell.Fold(widths[column]) {
			if i == len(lines) {
				lines = append(lines, nil)
			}
			if part != nil {
				lines[i] = Join(lines[i].Pad(left), part)
			}
		}
		left += widths[column] + columnGap
	}
	return lines
}

// grid draws rows of cells in the page's width, and returns the lines of each row.
// Where the columns are too many for that, the cells of a row just follow each other.
func (p Page) grid(rows [][]Line) [][]Line {
	widths := columnWidths(rows)
	fits := shrink(widths, p.Width)
	drawn := make([][]Line, len(rows))
	for i, row := range rows {
		if fits {
			drawn[i] = foldRow(row, widths)
		} else {
			drawn[i] = flow(row, columnGap, p.Width)
		}
	}
	return drawn
}

func (p Page) table(f *trace.TableFigure) Drawing {
	d := p.titled(f.Title)
	var rows [][]Line
	if len(f.Headings) > 0 {
		var headings []Line
		for _, heading := range f.Headings {
			headings = append(headings, p.text(Dim, heading))
		}
		rows = append(rows, headings)
	}
	for _, cells := range f.Rows {
		var row []Line
		for column, c := range cells {
			if column == 0 && len(f.Headings) == 0 && c.Tone == trace.TonePlain {
				c.Tone = trace.ToneFaint
			}
			row = append(row, p.cell(c))
		}
		rows = append(rows, row)
	}
	d.Lines = append(d.Lines, slices.Concat(p.grid(rows)...)...)
	return d
}
