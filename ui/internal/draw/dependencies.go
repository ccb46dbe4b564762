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
				at = len(all)
				all = append(all, &lane{head: arc.Head, symmetrical: symmetrical, top: arc.Head, bottom: arc.Head})
			}
			l := all[at]
			l.dependents = append(l.dependents, i)
			l.top = min(l.top, i)
			l.bottom = max(l.bottom, i)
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

// pick chooses among the marks for a lane's top row, its bottom row and the rest.
func (l *lane) pick(row int, top, middle, bottom string) string {
	switch row {
	case l.bottom:
		return bottom
	case l.top:
		return top
	}
	return middle
}

// mark gives a lane's character in a row, where a line may come in from the left,
// and reports whether one goes out to the right.
func (l *lane) mark(row int, passing bool) (mark Line, branches bool) {
	switch {
	case l.symmetrical:
		return Text(Offering, l.pick(row, "╓", "║", "╙")), false
	case row == l.head:
		return Text(Category, "●"), false
	case !slices.Contains(l.dependents, row):
		return Text(Dim, "│"), false
	case passing:
		return Text(Dim, l.pick(row, "┬", "┼", "┴")), true
	}
	return Text(Dim, l.pick(row, "╭", "├", "╰")), true
}

func strokeIf(passing bool) Line {
	if passing {
		return Text(Dim, "─")
	}
	return Text(Dim, " ")
}

func arcRow(all []*lane, width, row int) (line Line) {
	passing := false
	for column := width - 1; column >= 0; column-- {
		cell := strokeIf(passing)
		for _, l := range all {
			if l.column == column && l.top <= row && row <= l.bottom {
				var branches bool
				cell, branches = l.mark(row, passing)
				passing = passing || branches
			}
		}
		line = Join(line, cell, strokeIf(passing && column > 0))
	}
	if passing {
		return line.Cut(0, line.Width()-1).Add(Dim, "▸")
	}
	return line
}

// dependencyCells has the headings, and a row for each node. The arcs run down the
// left side, from a dot in the row of each head to its dependents.
func dependencyCells(d *trace.Dependencies) [][]Line {
	const wordColumn = 1
	all, width := lanes(d.Nodes)
	var rows [][]Line
	for i, cells := range d.Table() {
		node := i - 1
		roles := []Role{Dim, Word, Plain, Feature, Plain, Plain, Variable}
		if node < 0 {
			roles = slices.Repeat([]Role{Dim}, len(cells))
		} else if d.Nodes[node].Empty {
			roles[wordColumn] = Variable
		}
		var row []Line
		for column, cell := range cells {
			row = append(row, Text(roles[column], cell))
		}
		row[0] = Join(arcRow(all, width, node), Space(1), row[0])
		rows = append(rows, row)
	}
	return rows
}

// Dependencies draws the indexed word table, under a heading.
func Dependencies(d *trace.Dependencies) []Line { return Align(dependencyCells(d)) }

// isSound reports whether every head and antecedent is one of the nodes.
func isSound(d *trace.Dependencies) bool {
	isOutside := func(i int) bool { return i < 0 || i >= len(d.Nodes) }
	return !slices.ContainsFunc(d.Nodes, func(n trace.Node) bool {
		return slices.ContainsFunc(slices.Concat(n.Antecedents, slices.Concat(n.Groups...)), isOutside) ||
			slices.ContainsFunc(n.Arcs, func(a trace.Arc) bool { return isOutside(a.Head) })
	})
}

func (p Page) dependencies(d *trace.Dependencies) Drawing {
	if !isSound(d) {
		return Drawing{Focus: noFocus}
	}
	rows := dependencyCells(d)
	lines := Align(rows)
	// On a screen, columns give way: first any that are empty, then the least telling.
	for _, heading := range []string{"", "meaning", "head", "role"} {
		if p.Height == 0 || Widest(lines) <= p.Width {
			break
		}
		rows = withoutColumns(rows, heading)
		lines = Align(rows)
	}
	return Drawing{Heading: lines[0], Lines: lines[1:], Focus: noFocus}
}

// withoutColumns leaves out those with a heading, and those with nothing under theirs.
func withoutColumns(rows [][]Line, heading string) [][]Line {
	kept := make([][]Line, len(rows))
	for column, top := range rows[0] {
		isUsed := slices.ContainsFunc(rows[1:], func(row []Line) bool { return row[column] != nil })
		if column == 0 || isUsed && top.String() != heading {
			for i, row := range rows {
				kept[i] = append(kept[i], row[column])
			}
		}
	}
	return kept
}
