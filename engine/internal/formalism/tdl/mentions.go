package tdl

import (
	"cmp"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/mention"
	"edgewise/engine/internal/source"
	"edgewise/internal/outline"
)

// Notation implements mention.Lister.
func (*Grammar) Notation() outline.Notation {
	beginsComment := func(text string) bool { return strings.HasPrefix(text, ";") }
	return outline.Notation{NameMarks: "-+*?@~`{}", Quotes: `"`, BeginsComment: beginsComment}
}

// A mentionList is that of a grammar, as it grows by one definition after another.
type mentionList struct {
	*Grammar
	list []mention.Mention

	definition *syntax.Definition
	tags       map[string]bool
}

// usualMentions is about what a definition has.
const usualMentions = 12

// Mentions implements mention.Lister.
func (g *Grammar) Mentions() []mention.Mention {
	l := mentionList{Grammar: g, tags: map[string]bool{}}
	l.list = make([]mention.Mention, 0, usualMentions*len(g.definitions))
	for _, d := range g.definitions {
		l.definition = d
		clear(l.tags)
		if d.Status == syntax.Type {
			l.add(outline.Symbol{Name: d.Name}, d.Pos, len(d.Name), "", outline.TypeKind)
		} else {
			l.add(outline.Symbol{Space: outline.Instances, Name: d.Name}, d.Pos, len(d.Name), "", cmp.Or(string(d.Status), "instance"))
		}
		l.terms(d.Body, "")
	}
	return l.list
}

func (l *mentionList) add(symbol outline.Symbol, at source.Pos, length int, within, kind string) {
	d := l.definition
	l.list = append(l.list, mention.Mention{
		Symbol: symbol, Stretch: mention.Stretch{From: at, To: at + source.Pos(length)},
		Within: within, Kind: kind, Statement: mention.Stretch{From: d.Pos, To: max(d.End, at+source.Pos(length))},
	})
}

// terms adds those within a feature, or at the top of a definition.
func (l *mentionList) terms(terms []syntax.Term, within string) {
	for i := range terms {
		t, kind := &terms[i], ""
		switch t.Kind {
		case syntax.TypeName:
			l.add(outline.Symbol{Name: t.Text}, t.Pos, len(t.Text), within, "")
		case syntax.Tag:
			if !l.tags[t.Text] {
				kind, l.tags[t.Text] = outline.VariableKind, true
			}
			l.add(outline.Symbol{Space: outline.Variables, Scope: int32(l.definition.Pos), Name: t.Text}, t.Pos, len("#"+t.Text), "", kind)
		case syntax.String:
			if l.isSpelling(within) {
				kind = outline.EntryKind
			}
			l.add(outline.Symbol{Space: outline.Words, Name: t.Text}, t.Pos, len(t.Text)+len(`""`), within, kind)
		case syntax.Feature:
			if within == "" && l.introduces(t.Text) {
				kind = outline.FeatureKind
			}
			l.add(outline.Symbol{Space: outline.Features, Name: t.Text}, t.Pos, len(t.Text), within, kind)
			l.terms(t.Parts, t.Text)
		default:
			l.terms(t.Parts, within)
		}
	}
}

// isSpelling reports whether a feature of the definition holds an entry's words.
func (l *mentionList) isSpelling(feature string) bool {
	return l.definition.Status == syntax.Entry && len(l.orthPath) > 0 &&
		strings.EqualFold(l.symbols.FeatureName(l.orthPath[len(l.orthPath)-1]), feature)
}

// introduces reports whether the definition is of the most general type that has a feature.
func (l *mentionList) introduces(feature string) bool {
	if l.types == nil || l.definition.Status != syntax.Type {
		return false
	}
	f, known := l.symbols.LookUp(feature)
	return known && l.types.Introducer(f) == l.types.Type(l.definition.Name)
}
