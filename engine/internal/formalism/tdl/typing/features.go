package typing

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// ownFeatures yields the features that a definition has at its top level.
func ownFeatures(d *syntax.Definition) iter.Seq[*syntax.Term] {
	return func(yield func(*syntax.Term) bool) {
		for _, term := range d.Body {
			for i := range term.Parts {
				if term.Kind == syntax.Matrix && !yield(&term.Parts[i]) {
					return
				}
			}
		}
	}
}

// A mention is a type that has a feature at its top level.
type mention struct {
	by  *Type
	pos source.Pos
}

// introduceFeatures numbers the features in the order of the text, and finds for
// each the one type above all that have it.
func (s *System) introduceFeatures(definitions []*syntax.Definition) {
	var features []fs.Feature
	mentions := map[fs.Feature][]mention{}
	for _, d := range definitions {
		t := s.byName[d.Name]
		if d.Status != syntax.Type || t == nil || !slices.Contains(t.Definitions, d) {
			continue
		}
		for term := range ownFeatures(d) {
			f := s.symbols.Feature(term.Text)
			if mentions[f] == nil {
				features = append(features, f)
			}
			mentions[f] = append(mentions[f], mention{t, term.Pos})
		}
	}
	for _, f := range features {
		s.introducers = append(s.introducers, make([]*Type, int(f)+1-len(s.introducers))...)
		mentions[f] = s.mostGeneral(mentions[f])
		s.introduce(f, mentions[f])
	}
	for _, f := range features {
		for _, again := range mentions[f][1:] {
			s.refuseMention(f, mentions[f][0], again)
		}
	}
}

// mostGeneral keeps the mentions whose types are below no other's.
func (s *System) mostGeneral(mentions []mention) []mention {
	var general []mention
	for _, m := range mentions {
		if slices.ContainsFunc(general, func(g mention) bool { return s.Subsumes(g.by.Atom, m.by.Atom) }) {
			continue
		}
		general = slices.DeleteFunc(general, func(g mention) bool { return s.Subsumes(m.by.Atom, g.by.Atom) })
		general = append(general, m)
	}
	return general
}

// introduce puts the rightful mention first. That is by a sound type, and of those by the
// one that most types inherit from.
func (s *System) introduce(f fs.Feature, mentions []mention) {
	if len(mentions) > 1 {
		slices.SortStableFunc(mentions, func(a, b mention) int { return s.standing(b.by) - s.standing(a.by) })
	}
	s.introducers[f] = mentions[0].by
	mentions[0].by.introduces = append(mentions[0].by.introduces, f)
}

func (s *System) refuseMention(f fs.Feature, first, again mention) {
	if again.by.expansion != faulty && !s.hasBrokenType() {
		name := s.symbols.FeatureName(f)
		mend := fmt.Sprintf("if that feature is meant, give its whole path or make %s inherit from %s, and otherwise rename one", again.by.Name, first.by.Name)
		if path := s.shortestPath(again.by, name); path != "" {
			mend = "did you mean " + path + "?"
		}
		s.loading.Add(again.pos, "the feature %s is introduced twice: here on %s, and on %s (%s); %s", name, again.by.Name, first.by.Name, s.Line(first.pos), mend)
	}
	again.by.expansion = faulty
}

// shortestPath returns the shortest path to a feature that the grammar writes, of those that
// begin with a feature of some type. It is empty if there is none.
func (s *System) shortestPath(from *Type, feature string) (shortest string) {
	var walk func(t *syntax.Term, path string)
	walk = func(t *syntax.Term, path string) {
		if t.Kind == syntax.Feature {
			path += "." + t.Text
		}
		if t.Kind == syntax.Feature && t.Text == feature && (shortest == "" || strings.Count(path, ".") < strings.Count(shortest, ".")) {
			shortest = path
		}
		for i := 0; i < len(t.Parts) && (t.Kind == syntax.Feature || t.Kind == syntax.Matrix); i++ {
			walk(&t.Parts[i], path)
		}
	}
	for _, d := range s.definitions {
		for first := range ownFeatures(d) {
			if f, known := s.symbols.LookUp(first.Text); known && s.Introducer(f) != nil && s.Subsumes(s.Introducer(f).Atom, from.Atom) {
				walk(first, "")
			}
		}
	}
	return strings.TrimPrefix(shortest, ".")
}

func (s *System) standing(t *Type) int {
	if t.expansion == faulty {
		return 0
	}
	descendants := 0
	for _, other := range s.types {
		if s.Subsumes(t.Atom, other.Atom) {
			descendants++
		}
	}
	return descendants
}

// hasBrokenType reports whether an error has cost some type its body, in which any
// feature may have been introduced.
func (s *System) hasBrokenType() bool {
	return slices.ContainsFunc(s.definitions, func(d *syntax.Definition) bool { return d.IsBroken && d.Status == syntax.Type })
}

// checkNames reports the types and features of a definition that do not exist, and
// gives its strings their atoms, so that building it later changes nothing.
func (s *System) checkNames(d *syntax.Definition) {
	isKnown := d.Like != nil && len(s.loading.List) == 0
	syntax.Walk(d.Body, func(term *syntax.Term) {
		if isKnown && term.Kind != syntax.String {
			return
		}
		switch term.Kind {
		case syntax.TypeName:
			if s.byName[term.Text] == nil {
				s.reportUndefined(term, d)
			}
		case syntax.Feature:
			if _, known := s.symbols.LookUp(term.Text); !known && !s.hasBrokenType() {
				s.loading.Add(term.Pos, "no type introduces the feature %s%s", term.Text, s.featureMend(term.Text))
			}
		case syntax.String:
			s.symbols.Symbol(term.Text)
		case syntax.Regex:
			s.addPattern(term)
		case syntax.List:
			s.needs(term, "a list", "list-type, cons-type and null-type", s.Names.List, s.Names.Cons, s.Names.Null)
		case syntax.DiffList:
			s.needs(term, "a difference list", "diff-list-type and cons-type", s.Names.DiffList, s.Names.Cons)
		default:
		}
	})
}

// mostUndefined bounds the undefined types that are reported, since each takes a search.
const mostUndefined = 100

// reportUndefined reports the first use of a type that is not defined.
func (s *System) reportUndefined(term *syntax.Term, within *syntax.Definition) {
	if s.lacking[term.Text] || len(s.lacking) >= mostUndefined {
		return
	}
	s.lacking[term.Text] = true
	s.loading.Add(term.Pos, "the type %s is not defined%s", term.Text, s.typeMend(term, within))
}

const curlyQuotes = "“”„‘’"

func (s *System) typeMend(term *syntax.Term, within *syntax.Definition) string {
	if strings.ContainsAny(term.Text, curlyQuotes) {
		return `; a string needs straight quotes, as in "` + strings.Trim(term.Text, curlyQuotes) + `"`
	}
	mayBeString := false
	syntax.Walk(within.Body, func(t *syntax.Term) {
		isMember := t.Kind == syntax.Member && len(t.Parts) == 1 && &t.Parts[0] == term
		mayBeString = mayBeString || isMember && within.Status == syntax.Entry
	})
	if mayBeString {
		return `; if it is a word, write "` + term.Text + `"`
	}
	for _, d := range s.definitions {
		if d.Name == term.Text && d.Status != syntax.Type {
			return "; " + d.Name + " (" + s.Line(d.Pos) + ") is an instance, and only a type can be named here; move it to a file of types"
		}
	}
	return prose.Suggest(term.Text, s.typeNames())
}

func (s *System) featureMend(name string) string {
	if mend := prose.Suggest(name, s.symbols.FeatureNames()); mend != "" {
		return mend
	}
	return "; add it at the top level of the type that should have it"
}

// addPattern takes an expression that Go cannot compile for any string. Only
// token mapping uses such, which is not done.
func (s *System) addPattern(term *syntax.Term) {
	s.patterns[term.Text] = s.byName[s.Names.String].Atom
	if expression, err := regexp.Compile(term.Text); err == nil {
		s.patterns[term.Text] = s.Pattern(expression)
	}
}

// needs reports, once, a type that some notation stands for and that does not exist.
func (s *System) needs(term *syntax.Term, notation, settings string, types ...string) {
	for _, name := range types {
		if s.byName[name] == nil && !s.lacking[name] {
			s.lacking[name] = true
			s.loading.Add(term.Pos, "%s needs the type %s, which is not defined; define it, or name the right types as %s in config.tdl", notation, name, settings)
		}
	}
}
