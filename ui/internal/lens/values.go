package lens

import (
	"slices"
	"strings"

	"edgewise/trace"
)

// Without returns copies of some structures without some features, except on the way to
// what must be kept. What the structures share, their copies share.
func Without(roots []*trace.Value, hides func(name string) bool, kept *Reach) []*trace.Value {
	copies := map[*trace.Value]*trace.Value{nil: nil}
	// Paths are followed only as far as they lead to what is kept.
	var prune func(v *trace.Value, path Path, onTheWay bool) *trace.Value
	prune = func(v *trace.Value, path Path, onTheWay bool) *trace.Value {
		pruned, isCopied := copies[v]
		if v == nil || isCopied && !onTheWay {
			return pruned
		}
		if !isCopied {
			pruned = new(*v)
			copies[v] = pruned
		}
		var parts []trace.Part
		for _, p := range v.Parts {
			var inner Path
			if onTheWay {
				inner = path.Child(p.Name)
			}
			isKept := onTheWay && kept.Below(inner)
			wasKept := isCopied && pruned.Get(p.Name) != nil
			if isKept || wasKept || v.Kind != trace.Matrix || !hides(p.Name) {
				parts = append(parts, trace.Part{Name: p.Name, Value: prune(p.Value, inner, isKept)})
			}
		}
		pruned.Parts = parts
		return pruned
	}
	pruned := make([]*trace.Value, len(roots))
	for i, root := range roots {
		pruned[i] = prune(root, "", kept.Below(""))
	}
	return pruned
}

// Only returns a copy of a structure with only the paths that lead to a reach.
func Only(root *trace.Value, reach *Reach) *trace.Value {
	var prune func(v *trace.Value, path Path) *trace.Value
	prune = func(v *trace.Value, path Path) *trace.Value {
		if v == nil || reach.whole[path] || v.Kind == trace.Applied {
			return v
		}
		pruned := *v
		pruned.Parts = nil
		for _, p := range v.Parts {
			if inner := path.Child(p.Name); reach.Below(inner) {
				pruned.Parts = append(pruned.Parts, trace.Part{Name: p.Name, Value: prune(p.Value, inner)})
			}
		}
		return &pruned
	}
	return prune(root, "")
}

// Changes lists the paths at which a structure has what another has not.
func Changes(now, before *trace.Value) []Path {
	var paths []Path
	seen := map[*trace.Value]bool{}
	var walk func(v, old *trace.Value, path Path)
	walk = func(v, old *trace.Value, path Path) {
		if v == old || seen[v] {
			return
		}
		if old == nil || v.Kind != old.Kind || len(v.Parts) == 0 && (len(old.Parts) > 0 || v.Text != old.Text) {
			paths = append(paths, path)
			return
		}
		seen[v] = len(v.Parts) > 0
		if v.Kind != trace.Matrix && len(v.Parts) != len(old.Parts) {
			paths = append(paths, path)
			return
		}
		for _, p := range v.Parts {
			walk(p.Value, old.Get(p.Name), path.Child(p.Name))
		}
	}
	walk(now, before, "")
	return paths
}

// mostFound is how many paths a search opens.
const mostFound = 100

// Find lists the paths that end in some names, in any letter case.
func Find(root *trace.Value, names []string) []Path {
	if root == nil || len(names) == 0 {
		return nil
	}
	var found []Path
	seen := map[*trace.Value]bool{}
	var walk func(v *trace.Value, path Path)
	walk = func(v *trace.Value, path Path) {
		if seen[v] || len(found) == mostFound {
			return
		}
		seen[v] = true
		if whole, ok := follow(v, path, names); ok {
			found = append(found, whole)
		}
		for _, p := range v.Parts {
			walk(p.Value, path.Child(p.Name))
		}
	}
	walk(root, "")
	return found
}

func follow(v *trace.Value, path Path, names []string) (Path, bool) {
	for _, name := range names {
		i := slices.IndexFunc(v.Parts, func(p trace.Part) bool { return strings.EqualFold(p.Name, name) })
		if i < 0 {
			return "", false
		}
		path = path.Child(v.Parts[i].Name)
		v = v.Parts[i].Value
	}
	return path, true
}

// DepthFor returns how deep a structure can be open if it is to take at most some
// rows, and whether that is all of it.
func DepthFor(root *trace.Value, rows int) (depth int, isWhole bool) {
	if root == nil {
		return 0, true
	}
	seen := map[*trace.Value]bool{root: true}
	used := 1
	for level := []*trace.Value{root}; len(level) > 0; depth++ {
		var next []*trace.Value
		for _, v := range level {
			// An open value has a row for its category and one for each part, in place of its own.
			if len(v.Parts) > 0 {
				used += len(v.Parts) - 1 + min(1, len(v.Text))
			}
			for _, p := range v.Parts {
				if !seen[p.Value] && len(p.Value.Parts) > 0 {
					seen[p.Value] = true
					next = append(next, p.Value)
				}
			}
		}
		if used > rows {
			return depth, false
		}
		level = next
	}
	return depth, true
}

// IsFlat reports whether a value is a matrix with only atoms and variables in it.
func IsFlat(v *trace.Value) bool {
	isComplex := func(p trace.Part) bool { return p.Value.Kind != trace.Atom && p.Value.Kind != trace.Variable }
	return v.Kind == trace.Matrix && len(v.Parts) > 0 && !slices.ContainsFunc(v.Parts, isComplex)
}

// FlatParts lists the paths to the flat matrices within a structure, down to a depth.
func FlatParts(root *trace.Value, depth int) []Path {
	var paths []Path
	seen := map[*trace.Value]bool{nil: true}
	var walk func(v *trace.Value, path Path, left int)
	walk = func(v *trace.Value, path Path, left int) {
		if seen[v] || left < 0 {
			return
		}
		seen[v] = true
		if path != "" && IsFlat(v) {
			paths = append(paths, path)
		}
		for _, p := range v.Parts {
			walk(p.Value, path.Child(p.Name), left-1)
		}
	}
	walk(root, "", depth)
	return paths
}
