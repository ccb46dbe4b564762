package typing

import (
	"fmt"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
)

// Line says where a place is: "matrix.tdl:12".
func (s *System) Line(at source.Pos) string {
	location := s.sources.Location(at)
	return fmt.Sprintf("%s:%d", filepath.Base(location.File), location.Line)
}

// Giver returns the definition that a place is in, or nil.
func (s *System) Giver(at source.Pos) *syntax.Definition {
	after := sort.Search(len(s.definitions), func(i int) bool { return s.definitions[i].Pos > at })
	if after == 0 || at > s.definitions[after-1].End {
		return nil
	}
	return s.definitions[after-1]
}

// PathText writes a path with dots.
func (s *System) PathText(path []fs.Feature) string {
	return strings.Join(s.symbols.PathNames(path), ".")
}

// clash words a failure within the definition that is being built.
func (b *builder) clash(e fs.Event) string {
	had, given := b.heap.TypeAt(e.A), b.heap.TypeAt(e.B)
	path := slices.Concat(b.path, e.Path)
	subject := b.name
	if len(path) > 0 {
		subject = b.PathText(path) + " in " + b.name
	}
	if b.feature != "" && len(e.Path) == 0 {
		return fmt.Sprintf("%s is %s, which cannot have %s, a feature of %s%s",
			subject, b.withGiver(e.A), b.feature, b.symbols.Written(given), b.pathMend(had))
	}
	text := fmt.Sprintf("%s cannot be both %s and %s, which have no common subtype", subject, b.withGiver(e.A), b.withGiver(e.B))
	if len(path) > 0 && len(b.path) == 0 && b.feature == "" {
		text = "the parents of " + b.name + " clash: " + text
	}
	if len(path) == 0 {
		text += "; define a type below both, and name that"
	}
	return text
}

// withGiver names the type of a value, and the definition that gave it if that is another.
func (b *builder) withGiver(r fs.Ref) string {
	name, at := b.symbols.Written(b.heap.TypeAt(r)), b.heap.WrittenAt(r)
	if d := b.Giver(at); d != nil && d.Name != b.name {
		return fmt.Sprintf("%s (from %s, %s)", name, d.Name, b.Line(at))
	}
	return name
}

// longestMend bounds the features that are tried between a value and a feature that it lacks.
const longestMend = 4

// pathMend suggests a shortest path from a type to the feature that it cannot have.
func (b *builder) pathMend(from fs.Atom) string {
	f, _ := b.symbols.LookUp(b.feature)
	owner := b.Introducer(f).Atom
	type way struct {
		path []fs.Feature
		to   fs.Atom
	}
	seen := map[fs.Atom]bool{}
	for pending := []way{{to: from}}; len(pending) > 0 && len(pending[0].path) <= longestMend; pending = pending[1:] {
		w := pending[0]
		if len(w.path) > 0 && w.to != fs.Top && b.Meet(owner, w.to) != fs.NoAtom {
			return fmt.Sprintf("; did you mean %s.%s?", b.PathText(w.path), b.feature)
		}
		for _, arc := range b.featuresOf(w.to) {
			if !seen[arc.value] {
				seen[arc.value] = true
				pending = append(pending, way{append(slices.Clip(w.path), arc.feature), arc.value})
			}
		}
	}
	return ""
}

type appropriate struct {
	feature fs.Feature
	value   fs.Atom
}

// featuresOf lists the features that a type or its subtypes have, with the types
// of their values.
func (b *builder) featuresOf(a fs.Atom) []appropriate {
	var features []appropriate
	for _, t := range b.types {
		if t.expansion != finished || !b.Subsumes(t.Atom, a) && !b.Subsumes(a, t.Atom) || a == fs.Top {
			continue
		}
		c := b.Constraint(t.Atom, 0)
		for _, f := range t.introduces {
			features = append(features, appropriate{f, c.Term.TypeAt(c.Term.Get(0, f))})
		}
	}
	return features
}

func (b *builder) cycle(roots []fs.Ref) string {
	for _, root := range roots {
		if path, at := b.heap.FindCycle(root); at != fs.None {
			return fmt.Sprintf("the tags of %s and its types make a value part of itself, at %s", b.name, b.PathText(path))
		}
	}
	return "the tags of " + b.name + " make a value part of itself"
}
