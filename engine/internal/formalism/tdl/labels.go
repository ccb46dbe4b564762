package tdl

import (
	"slices"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
)

// A labeller names signs as the LKB does. A sign has the name of the first label that
// unifies with it. To that, the first meta label that subsumes it adds the name of
// what the sign lacks, as in S/NP.
type labeller struct {
	labels, metas []label
	// inLabel leads to the part of a label that is compared with what a sign lacks.
	inLabel []fs.Feature
}

type label struct {
	term fs.Term
	// features are those of the term that speak of the sign.
	features []fs.Feature
	// name is a meta label's prefix.
	name, suffix string
	// gap leads from a sign to what it lacks, in a meta label.
	gap []fs.Feature
}

// readLabels takes every instance for a label that has a name at the label path.
func (l *loader) readLabels() {
	paths := [][]string{l.upperCase("label-path"), {"LNAME"}, {"LABEL-NAME"}}
	l.labeller.inLabel = l.features("recursive-label-path-in-label")
	if semantics := l.features("semantics-path"); l.labeller.inLabel == nil && len(semantics) > 0 {
		l.labeller.inLabel = semantics[:len(semantics)-1]
	}
	for _, d := range l.definitions {
		if d.Status != syntax.Instance && d.Status != syntax.Label || d.IsReplaced {
			continue
		}
		structure := l.types.Build(d, typing.Whole, l.problems)
		if structure == nil {
			continue
		}
		found := label{term: structure.Term, features: structure.Term.AppendFeatures(nil, 0)}
		if slices.ContainsFunc(paths, func(path []string) bool { return l.takeText(&found, path, &found.name) }) {
			l.labeller.labels = append(l.labeller.labels, found)
		} else if l.takeText(&found, []string{"META-PREFIX"}, &found.name) {
			l.takeText(&found, []string{"META-SUFFIX"}, &found.suffix)
			found.gap = l.gapPath(d)
			l.labeller.metas = append(l.labeller.metas, found)
		}
	}
}

// takeText reads the string at a path of a label, if there is one. Its feature then
// no longer speaks of the sign.
func (l *loader) takeText(from *label, path []string, into *string) bool {
	r := fs.Ref(0)
	for _, name := range path {
		f, known := l.symbols.LookUp(name)
		if !known {
			return false
		}
		r = from.term.Get(r, f)
	}
	if len(path) == 0 || r == fs.None || !l.types.IsString(from.term.TypeAt(r)) {
		return false
	}
	*into = l.symbols.Text(from.term.TypeAt(r))
	from.features = slices.DeleteFunc(from.features, func(f fs.Feature) bool { return l.symbols.FeatureName(f) == path[0] })
	return true
}

// gapPath returns that of the settings or, failing that, the path to the first member
// of a list in a meta label.
func (l *loader) gapPath(d *syntax.Definition) []fs.Feature {
	if path := l.features("recursive-label-path-in-sign"); path != nil {
		return path
	}
	var path []fs.Feature
	for _, name := range l.pathToMember(d.Body) {
		f, _ := l.symbols.LookUp(name)
		path = append(path, f)
	}
	return path
}

func (l *loader) pathToMember(terms []syntax.Term) []string {
	names := l.types.Names
	for _, t := range terms {
		switch {
		case t.Kind == syntax.List && len(t.Parts) > 0, t.Kind == syntax.Feature && t.Text == names.First:
			return []string{names.First}
		case t.Kind == syntax.DiffList && len(t.Parts) > 0:
			return []string{names.Members, names.First}
		}
		rest := l.pathToMember(t.Parts)
		if rest != nil && t.Kind == syntax.Feature {
			return append([]string{t.Text}, rest...)
		}
		if rest != nil {
			return rest
		}
	}
	return nil
}

// Names implements grammar.Namer. A sign that no label fits goes by its type.
func (g *Grammar) Names(h *fs.Heap, _ bool) func(sign fs.Ref) string {
	return func(sign fs.Ref) string {
		i := slices.IndexFunc(g.labeller.labels, func(l label) bool { return l.fits(h, sign) })
		if i < 0 {
			return g.symbols.Text(h.TypeAt(sign))
		}
		return g.labeller.labels[i].name + g.labeller.gapName(h, sign)
	}
}

// BasicNames implements grammar.Namer.
func (g *Grammar) BasicNames() (names []string) {
	for _, l := range g.labeller.labels {
		names = append(names, l.name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// fits leaves the types of the label and the sign out of it, which never unify.
func (l *label) fits(h *fs.Heap, sign fs.Ref) (fits bool) {
	h.Try(func() {
		own := h.Load(l.term)
		fits = !slices.ContainsFunc(l.features, func(f fs.Feature) bool {
			value := h.Open(sign, f)
			return value != fs.None && !h.Unify(value, h.Get(own, f))
		})
	})
	return fits
}

func (b *labeller) gapName(h *fs.Heap, sign fs.Ref) (name string) {
	for _, meta := range b.metas {
		gap := h.Follow(sign, meta.gap)
		if gap == fs.None || len(meta.gap) == 0 || !meta.fits(h, sign) || !meta.isCertainOf(h, sign) {
			continue
		}
		name = "?"
		for _, l := range slices.Backward(b.labels) {
			h.Try(func() {
				if local := openPath(h, h.Load(l.term), b.inLabel); local != fs.None && h.Unify(gap, local) {
					name = l.name
				}
			})
		}
		return meta.name + name + meta.suffix
	}
	return ""
}

// isCertainOf reports whether a sign has, all along the path to the gap, the types
// that a meta label asks for.
func (l *label) isCertainOf(h *fs.Heap, sign fs.Ref) bool {
	own := fs.Ref(0)
	for _, f := range l.gap[:len(l.gap)-1] {
		own, sign = l.term.Get(own, f), h.Get(sign, f)
		if own != fs.None && !h.Symbols().Hierarchy().Subsumes(l.term.TypeAt(own), h.TypeAt(sign)) {
			return false
		}
	}
	return true
}
