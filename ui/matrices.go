package ui

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A column is one matrix of several that stand side by side.
type column struct {
	heading string
	value   *trace.Value
	// role, unless nil, may pick the value at a path out.
	role func(draw.Path) (draw.Role, bool)
	// sign, unless nil, may give a sign to stand before the row of a path.
	sign func(draw.Path) draw.Line
}

// A spread is some columns, drawn.
type spread struct {
	heading draw.Line
	lines   []draw.Line
	rows    []draw.Row
}

func (sp spread) width() int { return max(sp.heading.Width(), draw.Widest(sp.lines)) }

func spreadOut(s *scene, columns []column, options draw.MatrixOptions) spread {
	values := make([]*trace.Value, len(columns))
	for i, c := range columns {
		values[i] = c.value
	}
	options.Toggled = s.folds
	options.Role = func(i int, path draw.Path) (draw.Role, bool) {
		if columns[i].role == nil {
			return draw.Plain, false
		}
		return columns[i].role(path)
	}
	drawn, rows := draw.Matrices(values, options)
	sp := spread{lines: make([]draw.Line, len(rows)), rows: rows}
	margin, at := draw.Space(1), 0
	if options.Tight {
		margin = nil
	}
	for i, c := range columns {
		gutter := 0
		if i > 0 || c.sign != nil {
			gutter = 1 + 2*margin.Width()
		}
		for row, line := range drawn[i] {
			var sign draw.Line
			if c.sign != nil && rows[row].First {
				sign = draw.Join(margin, c.sign(rows[row].Path))
			}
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
		if sh.heading == nil {
			sh.heading = sp.heading
		} else if sp.heading != nil {
			sh.rows = append(sh.rows, sheetRow{line: sp.heading})
		}
		for i, line := range sp.lines {
			sh.rows = append(sh.rows, sheetRow{line, sp.rows[i].Fold, true})
		}
		if columns = columns[count:]; first == nil {
			first = sp.rows
		}
	}
	return first
}

// moveKinds says what the moves so far found at each path.
type moveKinds map[draw.Path]trace.MoveKind

// clashes reports whether there is a clash at a path, or hidden in a fold there.
func (k moveKinds) clashes(s *scene, path draw.Path) bool {
	for at, kind := range k {
		if kind == trace.Clash && (at == path || s.folds[path] && path.Leads(at)) {
			return true
		}
	}
	return false
}

func (k moveKinds) added(path draw.Path) bool {
	return k[path] == trace.FromOffered || k[path] == trace.FromWanted
}

// unificationSheet shows both inputs, and the result or else every clash.
// Inside the unification, the result grows move by move.
func unificationSheet(s *scene, room size) sheet {
	u, kinds := s.unification, moveKinds{}
	for i, m := range u.Moves {
		if s.move == none || i <= s.move || m.Kind == trace.Clash {
			kinds[draw.PathOf(m.Path)] = m.Kind
		}
	}
	clash := func(path draw.Path) (draw.Role, bool) { return draw.Bad, kinds.clashes(s, path) }
	signed := func(role draw.Role, sign string, holds func(draw.Path) bool) func(draw.Path) draw.Line {
		return func(path draw.Path) draw.Line {
			if holds(path) {
				return draw.Text(role, sign)
			}
			return nil
		}
	}
	columns := []column{
		{heading: u.WantedBy + " wants", value: u.Wanted, role: clash},
		{heading: u.OfferedBy + " offers", value: u.Offered, role: clash,
			sign: signed(draw.Bad, "✗", func(path draw.Path) bool { return kinds.clashes(s, path) })},
	}
	clashes := u.Clashes()
	if len(clashes) == 0 {
		columns = append(columns, column{
			heading: "result", value: resultAt(u, s.move), sign: signed(draw.Good, "+", kinds.added),
			role: func(path draw.Path) (draw.Role, bool) { return draw.Good, kinds.added(path) },
		})
	}
	sh := sheet{cursor: none}
	rows := sh.addMatrices(s, room, columns)
	if move := s.currentMove(); move != nil {
		sh.cursor = nearestRow(rows, draw.PathOf(move.Path))
	}
	for _, m := range clashes {
		sh.addText(draw.Bad, fmt.Sprintf("✗ %s: %s ≠ %s", clashPath(m), withLine(m.Wanted, m.WantedFrom), withLine(m.Offered, m.OfferedFrom)), s, room)
	}
	return sh
}

func clashPath(m trace.Move) string {
	if len(m.Path) == 0 {
		return "category"
	}
	return strings.Join(m.Path, ".")
}

func withLine(value string, at trace.Location) string {
	switch {
	case value == "":
		return "none"
	case at.Line == 0:
		return value
	}
	return fmt.Sprintf("%s (line %d)", value, at.Line)
}

// nearestRow returns the first row of a path, or of the fold that hides it.
func nearestRow(rows []draw.Row, path draw.Path) int {
	if row := slices.IndexFunc(rows, func(r draw.Row) bool { return path.Leads(r.Path) }); row >= 0 {
		return row
	}
	nearest := 0
	for row, r := range rows {
		if r.Path.Leads(path) && len(r.Path) > len(rows[nearest].Path) {
			nearest = row
		}
	}
	return nearest
}

// resultAt returns the result without the paths that come after a move.
func resultAt(u *trace.Unification, move int) *trace.Value {
	if move == none || move == len(u.Moves)-1 {
		return u.Result
	}
	firstMove := map[draw.Path]int{}
	for i, m := range slices.Backward(u.Moves) {
		for length := range len(m.Path) + 1 {
			firstMove[draw.PathOf(m.Path[:length])] = i
		}
	}
	var prune func(v *trace.Value, path []string) *trace.Value
	prune = func(v *trace.Value, path []string) *trace.Value {
		pruned := *v
		pruned.Parts = nil
		for _, p := range v.Parts {
			inner := append(slices.Clone(path), p.Name)
			switch first, walked := firstMove[draw.PathOf(inner)]; {
			case !walked:
				pruned.Parts = append(pruned.Parts, p)
			case first <= move:
				pruned.Parts = append(pruned.Parts, trace.Part{Name: p.Name, Value: prune(p.Value, inner)})
			}
		}
		return &pruned
	}
	return prune(u.Result, nil)
}
