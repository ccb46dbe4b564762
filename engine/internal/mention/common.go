package mention

import (
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/outline"
)

// A Declarer is a notation.Reader that defines names in statements without a keyword, or
// several in one.
type Declarer interface {
	// Declare calls add with each. A word has the kind outline.EntryKind.
	Declare(add func(kind string, name notation.Name))
}

// common is the Lister of the common notation, and of those that are read into its rules.
type common struct {
	text  *grammar.Text
	lexis edit.Lexis
}

// newCommon takes a nil grammar for a text that has errors.
func newCommon(text *grammar.Text, g *grammar.Grammar) common {
	if g != nil {
		if lexer := grammar.Find[edit.Lexer](g); lexer != nil {
			return common{text, lexer.Lexis()}
		}
	}
	return common{text, edit.Common}
}

func (c common) Notation() outline.Notation {
	keywords := slices.Sorted(maps.Keys(c.text.Statements().AllStatements()))
	beginsComment := func(text string) bool { return c.lexis.Comment(text) > 0 }
	return outline.Notation{NameMarks: c.lexis.NameMarks, Quotes: c.lexis.Quotes, BeginsComment: beginsComment, Keywords: keywords}
}

type commonList struct {
	*notation.Grammar
	index    *edit.Index
	mentions []Mention
	// keywords has each by the place of its statement.
	keywords map[source.Pos]string
}

// Mentions goes from what is surest to what is least so.
func (c common) Mentions() []Mention {
	l := commonList{Grammar: c.text.Statements(), index: edit.NewIndex(c.text.Set(), c.lexis), keywords: map[source.Pos]string{}}
	for _, s := range l.Keywords {
		l.keywords[s.Pos] = s.Keyword
	}
	for _, t := range l.Types {
		l.define(outline.TypeKind, t.Name, Stretch{})
	}
	for _, reader := range l.Readers {
		if declarer, ok := reader.(Declarer); ok {
			declarer.Declare(func(kind string, name notation.Name) { l.define(kind, name, Stretch{}) })
		}
	}
	l.rules()
	for _, s := range l.index.Statements {
		l.tokens(s)
	}
	return l.mentions
}

// written finds a name in the text, or a word with any quotes. A formalism's own rules have
// names that are not there.
func (l *commonList) written(name notation.Name, isWord bool) (Stretch, bool) {
	if name.Pos == 0 || name.Text == "" {
		return Stretch{}, false
	}
	if token := l.index.At(name.Pos).Token(); isWord && token.Pos == name.Pos && token.Kind == edit.Quoted {
		return Stretch{token.Pos, token.End()}, true
	}
	f, offset := l.index.Sources.Find(name.Pos)
	return Stretch{name.Pos, name.Pos + source.Pos(len(name.Text))}, strings.HasPrefix(f.Text[offset:], name.Text)
}

// define adds a mention, which is a mere use if the kind is empty.
func (l *commonList) define(kind string, name notation.Name, rules Stretch) {
	stretch, found := l.written(name, kind == outline.EntryKind)
	if !found {
		return
	}
	m := Mention{Symbol: outline.Symbol{Name: name.Text}, Stretch: stretch, Kind: kind, Rules: rules}
	if kind == outline.EntryKind {
		m.Space = outline.Words
	}
	if c := l.index.At(name.Pos); c.Valid() {
		m.Statement = Stretch{c.Pos(), c.End()}
	}
	l.mentions = append(l.mentions, m)
}

func (l *commonList) rules() {
	for _, rule := range l.Rules {
		l.category(outline.CategoryKind, rule.Mother)
		for _, daughter := range rule.Daughters {
			if daughter.Kind == notation.Word {
				l.define(outline.EntryKind, notation.Name{Pos: daughter.Pos, Text: daughter.Text}, Stretch{rule.Pos, rule.Pos + 1})
			} else {
				l.category("", &daughter)
			}
		}
	}
}

func (l *commonList) category(kind string, v *notation.Value) {
	switch v.Kind {
	case notation.Matrix, notation.Symbol:
		l.define(kind, notation.Name{Pos: v.Pos, Text: v.Text}, Stretch{})
	case notation.Both:
		for i := range v.Parts {
			l.category(kind, &v.Parts[i])
		}
	}
}

// tokens adds all the names of a statement. A variable is defined where it first stands.
func (l *commonList) tokens(s *edit.Statement) {
	keyword := l.keywords[s.Pos()]
	variables := map[string]bool{}
	// owners has what stands before each square bracket that is open.
	var owners []string
	for c := range s.Cursors {
		switch {
		case c.Is("["):
			owners = append(owners, ownerOf(c))
		case c.Is("]") && len(owners) > 0:
			owners = owners[:len(owners)-1]
		case c.Token().Kind != edit.Mark && (c.I > 0 || keyword == ""):
			m := mentionOf(c, keyword, owners)
			if m.Space == outline.Variables && !variables[m.Name] {
				m.Kind = outline.VariableKind
				variables[m.Name] = true
			}
			l.mentions = append(l.mentions, m)
		}
	}
}

// mentionOf tells what a token is by those around it.
func mentionOf(c edit.Cursor, keyword string, owners []string) Mention {
	token := c.Token()
	m := Mention{Symbol: outline.Symbol{Name: token.Word()}, Stretch: Stretch{token.Pos, token.End()}, Statement: Stretch{c.Pos(), c.End()}}
	switch {
	case token.Kind == edit.Variable:
		m.Space, m.Scope = outline.Variables, int32(c.Pos())
	case keyword == "words" && c.I == 1, keyword == "paradigm" && c.Previous().Is(":"):
		m.Kind = outline.CategoryKind
	case keyword != "" && c.I == 1 && isDeclared(c):
		m.Kind = keyword
	case isFeature(c, keyword, len(owners)):
		m.Space = outline.Features
		if len(owners) > 0 {
			m.Within = owners[len(owners)-1]
		}
		if keyword == outline.TypeKind && len(owners) == 1 {
			m.Kind = outline.FeatureKind
		}
	case token.Kind == edit.Quoted && len(owners) == 0:
		m.Space = outline.Words
	default:
		m.Within = valueOf(c)
	}
	return m
}

// isDeclared tells of the name after a keyword whether the statement is its definition.
func isDeclared(c edit.Cursor) bool {
	return c.Token().Kind == edit.Name && c.Next().Is(":", "(", "{", "=")
}

// isFeature tells a name by what stands around it, within so many square brackets.
func isFeature(c edit.Cursor, keyword string, depth int) bool {
	switch {
	case c.Token().Kind != edit.Name:
		return false
	case c.Next().Is("=") || c.Previous().Is("+", "-") && c.Touches() || c.Next().Is("@") && c.Next().Touches():
		return true
	case depth == 0:
		return false
	}
	beginsMember := c.Previous().Is("[", ",")
	return beginsMember && (c.Next().Is("->", "|") || keyword == outline.TypeKind && depth == 1)
}

// ownerOf names the category or the feature before a bracket.
func ownerOf(bracket edit.Cursor) string {
	if before := bracket.Previous().Token(); before.Kind == edit.Name {
		return before.Text
	}
	return bracket.Feature()
}

// valueOf names the feature of which a token is the value, or one of several.
func valueOf(c edit.Cursor) string {
	const mostAlternatives = 50
	for i := 0; i < mostAlternatives && c.Previous().Is("|"); i++ {
		c = c.Previous().Previous()
	}
	return c.Feature()
}
