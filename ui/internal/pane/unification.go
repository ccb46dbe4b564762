package pane

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
)

// addUnification shows both inputs, and the result or else every clash. Inside the
// unification, the result grows move by move. Of large ones it shows what differs.
func (sh *sheet) addUnification() {
	u := sh.Unification
	columns := unificationColumns(u, sh.Move)
	columns[0].edge = sh.Step.Left
	columns[1].edge = cmp.Or(sh.Step.Right, sh.Step.Edge)
	clashes := u.Clashes()
	var pressing []lens.Path
	if sh.Move != none {
		pressing = append(pressing, lens.PathOf(u.Moves[sh.Move].Path))
	}
	for _, m := range clashes {
		pressing = append(pressing, lens.PathOf(m.Path))
	}
	columns = sh.withoutHidden(columns, pressing)
	first := len(sh.rows)
	if !sh.addWhole(columns, pressing, sh.Ample-min(len(clashes), mostClashes)) {
		if len(clashes) == 0 {
			pressing = append(pressing, sh.changedPaths(u)...)
		}
		sh.addAbridged(columns, pressing)
	}
	if move := sh.CurrentMove(); move != nil && sh.focus == none {
		sh.focus = sh.nearestRow(first, lens.PathOf(move.Path))
	}
	for i, m := range clashes {
		wanted, offered := sh.withPlace(m.Wanted, m.WantedFrom), sh.withPlace(m.Offered, m.OfferedFrom)
		sh.addText(draw.Bad, fmt.Sprintf("✗ %s: %s ≠ %s", cmp.Or(strings.Join(m.Path, "."), "category"), wanted, offered))
		if i == 0 && len(sh.Description.Figures) == 0 {
			sh.addNotes()
		}
	}
}

// mostClashes is how many the sheet keeps room for, under the matrices.
const mostClashes = 3

// addWhole shows all of some columns, unless the lens rules that out or they would
// make the sheet taller than some rows. It reports whether it has.
func (sh *sheet) addWhole(columns []column, open []lens.Path, rows int) bool {
	detail := sh.Lens.Detail()
	isTooLong := slices.ContainsFunc(columns, func(c column) bool {
		_, isWhole := lens.DepthFor(c.value, rows)
		return !isWhole
	})
	if detail == lens.OnlyChanges || detail == lens.Fitting && isTooLong {
		return false
	}
	heading, before := sh.heading, sh.rows
	sh.foldToFit(columns, open...)
	_, inputsFit := sh.fit(columns[:2])
	if inputsFit {
		sh.addSideBySide(columns)
	}
	if !inputsFit || detail == lens.Fitting && sh.height() > rows {
		sh.heading, sh.rows = heading, before
		if detail == lens.Fitting && sh.Step.Failed && sh.Move == none { // the rest would only hide the clash
			return false
		}
		sh.addSpread(sh.flatten(columns))
	}
	if detail == lens.Fitting && sh.height() > rows {
		sh.heading, sh.rows = heading, before
		return false
	}
	return true
}

// changedPaths lists where the result has what one of the inputs lacked.
func (sh *sheet) changedPaths(u *trace.Unification) []lens.Path {
	var paths []lens.Path
	isHidden := func(name string) bool { return sh.Lens.Hides(name, sh.Summary.Encoded) }
	for i, m := range u.Moves {
		isMade := sh.Move == none || i <= sh.Move
		if isMade && m.Kind != trace.Agree && m.Kind != trace.Link && !slices.ContainsFunc(m.Path, isHidden) {
			paths = append(paths, lens.PathOf(m.Path))
		}
	}
	return paths
}

// unificationColumns has what is wanted, what is offered and, unless they clash, the
// result as it is after a move. That may be none, for the whole result.
func unificationColumns(u *trace.Unification, move int) []column {
	clashing, added := lens.NewReach(), lens.NewReach()
	wanted, offered := map[lens.Path]string{}, map[lens.Path]string{}
	for i, m := range u.Moves {
		isAdded := m.Kind == trace.FromWanted || m.Kind == trace.FromOffered
		if m.Kind == trace.Clash {
			path := lens.PathOf(m.Path)
			clashing.Add(path, !m.Category)
			wanted[path] = m.Wanted
			offered[path] = m.Offered
		} else if isAdded && (move == none || i <= move) {
			added.Add(lens.PathOf(m.Path), !m.Category)
		}
	}
	columns := []column{
		{heading: u.WantedBy + " wants", value: u.Wanted, marked: clashing, role: draw.Bad, met: wanted},
		{heading: u.OfferedBy + " offers", value: u.Offered, marked: clashing, role: draw.Bad, sign: "✗", met: offered},
	}
	if len(u.Clashes()) > 0 {
		return columns
	}
	result := column{heading: "result", value: resultAt(u, move), marked: added, role: draw.Good, sign: "+", isResult: true}
	return append(columns, result)
}

func (sh *sheet) withPlace(value string, at trace.Location) string {
	const longest = 40
	value = prose.Shorten(cmp.Or(value, "none"), longest)
	if at.Line == 0 {
		return value
	}
	return fmt.Sprintf("%s (%s)", value, placeName(sh.Context, at))
}

// resultAt returns the result without the paths that come after a move.
func resultAt(u *trace.Unification, move int) *trace.Value {
	if move == none || move == len(u.Moves)-1 {
		return u.Result
	}
	firstMove := map[lens.Path]int{}
	for i, m := range slices.Backward(u.Moves) {
		for path := lens.PathOf(m.Path); path != ""; path = path.Parent() {
			firstMove[path] = i
		}
	}
	var prune func(v *trace.Value, path lens.Path) *trace.Value
	prune = func(v *trace.Value, path lens.Path) *trace.Value {
		pruned := *v
		pruned.Parts = nil
		for _, p := range v.Parts {
			inner := path.Child(p.Name)
			first, walked := firstMove[inner]
			if !walked {
				pruned.Parts = append(pruned.Parts, p)
			} else if first <= move {
				pruned.Parts = append(pruned.Parts, trace.Part{Name: p.Name, Value: prune(p.Value, inner)})
			}
		}
		return &pruned
	}
	return prune(u.Result, "")
}
