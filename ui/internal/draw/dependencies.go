package draw

import (
	"slices"

	"edgewise/trace"
)

// A lane is the column in which the arcs of one head run, or one coordination.
type lane struct {
	head        int
	dependents  []int
	symmetrical bool
	top, bottom int
	column      int
}

// lanes puts the shortest nearest to the words, in column 0.
func lanes(nodes []trace.Node) (all []*lane, width int) {
	for i, n := range nodes {
		for _, arc := range n.Arcs {
			symmetrical := arc.Kind == trace.Conjunct
			at := slices.IndexFunc(all, func(l *lane) bool { return l.head == arc.Head && !l.symmetrical && !symmetrical })
			if at < 0 {
				at, all = len(all), append(all, &lane{head: arc.Head, symmetrical: symmetrical, top: arc.Head, bottom: arc.Head})
			}
			l := all[at]
			l.dependents, l.top, l.bottom = append(l.dependents, i), min(l.top, i), max(l.bottom, i)
		}
	}
	slices.SortStableFunc(all, func(a, b *lane) int { return (a.bottom - a.top) - (b.bottom - b.top) })
	for i, l := range all {
		for slices.ContainsFunc(all[:i], func(other *lane) bool {
			return other.column == l.column && other.top <= l.bottom && l.top <= other.bottom
		}) {
			l.column++
		}
		width = max(width, l.column+1)
	}
	return all, width
}

// mark gives a lane's character in a row, where a line may come in from the left.
func (l *lane) mark(row int, passing bool) (text string, branches bool) {
	end := map[int]int{l.top: 1, l.bottom: 2}[row]
	switch branches = slices.Contains(l.dependents, row); {
	case l.symmetrical:
		return []string{"║", "╓", "╙"}[end], false
	case row == l.head:
		return "●", false
	case !branches:
		return "│", false
	case passing:
		return []string{"┼", "┬", "┴"}[end], true
	}
	return []string{"├", "╭", "╰"}[end], true
}

func arcRow(all []*lane, width, row int) (line Line) {
	passing := false
	for column := width - 1; column >= 0; column-- {
		cell := Text(Dim, map[bool]string{true: "─", false: " "}[passing])
		for _, l := range all {
			if l.column == column && l.top <= row && row <= l.bottom {
				text, branches := l.mark(row, passing)
				if cell, passing = Text(Dim, text), passing || branches; l.symmetrical {
					cell = cell.As(Offering)
				} else if row == l.head {
					cell = cell.As(Category)
				}
			}
		}
		line = Join(line, cell).Add(Dim, map[bool]string{true: "─", false: " "}[passing && column > 0])
	}
	if passing {
		return line.Cut(0, line.Width()-1).Add(Dim, "▸")
	}
	return line
}

// Dependencies draws the indexed word table, under a heading. The arcs run down
// its left side, from a dot in the row of each head to its dependents.
func Dependencies(d *trace.Dependencies) []Line {
	var rows [][]Line
	for i, cells := range d.Table() {
		roles := []Role{Dim, Word, Plain, Feature, Plain, Plain, Variable}
		if i == 0 {
			roles = slices.Repeat([]Role{Dim}, len(cells))
		} else if d.Nodes[i-1].Empty {
			roles[1] = Variable
		}
		rows = append(rows, nil)
		for column, cell := range cells {
			rows[i] = append(rows[i], Text(roles[column], cell))
		}
	}
	all, width := lanes(d.Nodes)
	for i := range rows {
		rows[i][0] = Join(arcRow(all, width, i-1), Space(1), rows[i][0])
	}
	return Table(rows)
}

// Table aligns some rows of cells.
func Table(rows [][]Line) []Line {
	lines := make([]Line, len(rows))
	for column := range rows[0] {
		at := Widest(lines) + 2*min(column, 1)
		for i, row := range rows {
			if row[column] != nil {
				lines[i] = Join(lines[i].Pad(at), row[column])
			}
		}
	}
	return lines
}
