package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A reach is the paths that some moves were about.
type reach []target

type target struct {
	path draw.Path
	// whole is false if only the category at the path is meant.
	whole bool
}

func (r *reach) add(m trace.Move) { *r = append(*r, target{draw.PathOf(m.Path), !m.Category}) }

// covers reports whether a path is within the reach, or folds some of it away.
func (r reach) covers(s *scene, path draw.Path) bool {
	for _, x := range r {
		if x.path == path || x.whole && x.path.Leads(path) || s.folds[path] && path.Leads(x.path) {
			return true
		}
	}
	return false
}

// unificationSheet shows both inputs, and the result or else every clash.
// Inside the unification, the result grows move by move.
func unificationSheet(s *scene, room size) sheet {
	u := s.unification
	var clashing, added reach
	for i, m := range u.Moves {
		if m.Kind == trace.Clash {
			clashing.add(m)
		} else if (m.Kind == trace.FromWanted || m.Kind == trace.FromOffered) && (s.move == none || i <= s.move) {
			added.add(m)
		}
	}
	columns := []column{
		{heading: u.WantedBy + " wants", value: u.Wanted, edge: s.step.Left, marked: clashing, role: draw.Bad},
		{heading: u.OfferedBy + " offers", value: u.Offered, edge: cmp.Or(s.step.Right, s.step.Edge), marked: clashing, role: draw.Bad, sign: "✗"},
	}
	clashes := u.Clashes()
	if len(clashes) == 0 {
		columns = append(columns, column{heading: "result", value: resultAt(u, s.move), marked: added, role: draw.Good, sign: "+", isResult: true})
	}
	sh := sheet{cursor: none}
	var rows []draw.Row
	if _, fits := fit(s, columns[:2], room.width-1); fits {
		rows = sh.addMatrices(s, room, columns)
	} else {
		rows = sh.addSpread(flatten(s, columns, room.width-1))
	}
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
