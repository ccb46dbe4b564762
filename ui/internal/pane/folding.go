package pane

import (
	"slices"

	"edgewise/trace"
	"edgewise/ui/internal/lens"
)

// A folding says which parts of some matrices are open until the user says otherwise.
type folding struct {
	// depth is how far down all is open.
	depth int
	// open has what is open however deep it is.
	open *lens.Reach
	// brief has the small matrices that are written on one line, to save rows.
	brief map[lens.Path]bool
}

// openTo opens the way to some paths, but not what is at their ends.
func (f folding) openTo(paths ...lens.Path) {
	for _, path := range paths {
		f.open.Add(path.Parent(), false)
	}
}

const (
	// mostRows is how many a matrix may take before its deepest parts begin folded,
	// even if all of it is asked for. It keeps a step quick to draw.
	mostRows = 200
	// leastDepth is how far down a matrix is open even where there is no room.
	leastDepth = 2
)

// foldToFit opens columns as far down as there is room for, and the way to what is
// sought and to some paths.
func (sh *sheet) foldToFit(columns []column, paths ...lens.Path) {
	rows := mostRows
	if sh.Lens.Detail() == lens.Fitting {
		rows = 2 * sh.Most // it is better to scroll a little than to unfold
	}
	sh.folding = folding{depth: mostRows, open: lens.NewReach()}
	for _, c := range columns {
		if depth, isWhole := lens.DepthFor(c.value, rows); !isWhole {
			sh.folding.depth = min(sh.folding.depth, max(depth, leastDepth))
		}
	}
	sh.folding.openTo(paths...)
	sh.folding.openTo(sh.seek(columns)...)
	if _, fits := lens.DepthFor(columns[0].value, sh.Ample); len(columns) == 1 && !fits && sh.Lens.Detail() == lens.Fitting {
		sh.folding.brief = map[lens.Path]bool{}
		for _, path := range lens.FlatParts(columns[0].value, sh.folding.depth) {
			sh.folding.brief[path] = true
		}
	}
}

// foldDeepest folds the deepest level of a spread that is too wide, and reports
// whether it could.
func (sh *sheet) foldDeepest(sp spread) bool {
	if sh.folding.brief != nil {
		sh.folding.brief = nil
		return true
	}
	deepest := 0
	for _, row := range sp.rows {
		deepest = max(deepest, row.Path.Depth())
	}
	deepest = min(deepest, sh.folding.depth)
	if sh.Lens.Detail() == lens.Everything || deepest <= leastDepth {
		return false
	}
	sh.folding.depth = deepest - 1
	return true
}

// seek finds the paths that are searched for, and notes them on the sheet.
func (sh *sheet) seek(columns []column) []lens.Path {
	var paths []lens.Path
	for _, c := range columns {
		for _, path := range lens.Find(c.value, sh.Lens.Sought()) {
			paths = append(paths, path)
			if !slices.Contains(sh.found, path) {
				sh.found = append(sh.found, path)
			}
		}
	}
	return paths
}

func (sh *sheet) isFolded(path lens.Path, depth int) bool {
	if folded, chosen := sh.Lens.Fold(path); chosen {
		return folded
	}
	return (depth >= sh.folding.depth || sh.folding.brief[path]) && !sh.folding.open.Below(path)
}

func (sh *sheet) isBrief(path lens.Path) bool {
	_, chosen := sh.Lens.Fold(path)
	return !chosen && sh.folding.brief[path]
}

// withoutHidden takes the hidden features out of columns, but for those on the way to
// some paths.
func (sh *sheet) withoutHidden(columns []column, kept []lens.Path) []column {
	if len(sh.Lens.Hidden()) == 0 && len(sh.Summary.Encoded) == 0 {
		return columns
	}
	values := make([]*trace.Value, len(columns))
	for i, c := range columns {
		values[i] = c.value
	}
	hides := func(name string) bool { return sh.Lens.Hides(name, sh.Summary.Encoded) }
	columns = slices.Clone(columns)
	for i, v := range lens.Without(values, hides, lens.NewReach(kept...)) {
		columns[i].value = v
	}
	return columns
}

// addAbridged shows only some paths of columns, and those that are sought.
func (sh *sheet) addAbridged(columns []column, paths []lens.Path) {
	paths = append(slices.Clip(paths), sh.seek(columns)...)
	reach := lens.NewReach()
	sh.folding = folding{depth: 1, open: lens.NewReach()}
	sh.folding.openTo(paths...)
	for _, path := range paths {
		reach.Add(path, path != "")
	}
	columns = slices.Clone(columns)
	for i := range columns {
		columns[i].value = lens.Only(columns[i].value, reach)
	}
	sh.isAbridged = true
	sh.note = "only what differs; D shows all"
	if len(paths) <= sh.Most {
		if sp, fits := sh.fit(columns); fits || len(columns) == 1 {
			sh.addSpread(sp)
			return
		}
	}
	sh.addSpread(sh.flatten(columns))
}
