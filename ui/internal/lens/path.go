// Package lens chooses which parts of a feature structure are looked at. It names
// the parts by their paths, and draws nothing.
package lens

import (
	"strings"

	"edgewise/trace"
)

// A Path leads to a value. It is a string so that it can be a map key.
type Path string

// separator ends each name of a path. No name has it.
const separator = "\n"

// PathOf joins the names of a path.
func PathOf(names []string) Path {
	if len(names) == 0 {
		return ""
	}
	return Path(strings.Join(names, separator) + separator)
}

// Child goes on by one name.
func (p Path) Child(name string) Path { return p + Path(name) + separator }

// Parent goes back by one name. The empty path is its own parent.
func (p Path) Parent() Path {
	return p[:strings.LastIndex(strings.TrimSuffix(string(p), separator), separator)+1]
}

// Depth counts the names of the path.
func (p Path) Depth() int { return strings.Count(string(p), separator) }

// String joins the path's names with dots.
func (p Path) String() string {
	return strings.ReplaceAll(strings.TrimSuffix(string(p), separator), separator, ".")
}

// Names lists the names of the path.
func (p Path) Names() []string {
	names := strings.Split(string(p), separator)
	return names[:len(names)-1]
}

// Leads reports whether q is p, or goes on from it.
func (p Path) Leads(q Path) bool { return strings.HasPrefix(string(q), string(p)) }

// PathTo returns the first path to a value, which is where it is drawn in full.
func PathTo(root, value *trace.Value) (Path, bool) {
	seen := map[*trace.Value]bool{}
	var walk func(v *trace.Value, path Path) (Path, bool)
	walk = func(v *trace.Value, path Path) (Path, bool) {
		if v == value {
			return path, true
		}
		if seen[v] {
			return "", false
		}
		seen[v] = true
		for _, p := range v.Parts {
			if found, ok := walk(p.Value, path.Child(p.Name)); ok {
				return found, true
			}
		}
		return "", false
	}
	return walk(root, "")
}

// A Reach is some parts of a structure. The nil one is empty.
type Reach struct {
	// whole says of each part whether all below it is meant, or only its category.
	whole map[Path]bool
	// above has the paths that lead to a part.
	above map[Path]bool
}

// NewReach returns a reach with all that is at or below some paths.
func NewReach(paths ...Path) *Reach {
	r := &Reach{whole: map[Path]bool{}, above: map[Path]bool{}}
	for _, path := range paths {
		r.Add(path, true)
	}
	return r
}

// Add takes in the category at a path and, if whole is true, all below it.
func (r *Reach) Add(path Path, whole bool) {
	r.whole[path] = r.whole[path] || whole
	for !r.above[path] {
		r.above[path] = true
		path = path.Parent()
	}
}

// Covers reports whether a path is within the reach.
func (r *Reach) Covers(path Path) bool {
	if r == nil {
		return false
	}
	if _, listed := r.whole[path]; listed {
		return true
	}
	for path != "" {
		path = path.Parent()
		if r.whole[path] {
			return true
		}
	}
	return false
}

// Below reports whether some of the reach is at a path, or below it.
func (r *Reach) Below(path Path) bool { return r != nil && r.above[path] }
