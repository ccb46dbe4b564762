package edit

import (
	"cmp"
	"path/filepath"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// An Index has the statements of the files that a user wrote. It is for one goroutine.
type Index struct {
	Sources *source.Set
	// Statements are in the order of their places.
	Statements []*Statement

	lexis Lexis
	// These are made when first needed.
	habits             *habits
	mentions, headings map[string][]Cursor
	values             map[string][]string
}

// A Statement is a line, with those that continue it.
type Statement struct {
	Tokens []Token

	file *source.File
}

// NewIndex splits the files into statements.
func NewIndex(sources *source.Set, lexis Lexis) *Index {
	x := &Index{Sources: sources, lexis: lexis}
	for _, f := range sources.Read() {
		if !f.BuiltIn && !strings.HasPrefix(f.Name, "--") {
			x.Statements = append(x.Statements, lexis.statementsOf(f)...)
		}
	}
	return x
}

func offsetIn(f *source.File, at source.Pos) int { return int(at - f.Pos(0)) }

// indentAt returns the spaces before a place, if nothing else stands on its line before it.
func indentAt(f *source.File, at source.Pos) (indent string, beginsLine bool) {
	before := f.Text[:offsetIn(f, at)]
	rest := strings.TrimRightFunc(before, func(r rune) bool { return r != '\n' && unicode.IsSpace(r) })
	return before[len(rest):], rest == "" || strings.HasSuffix(rest, "\n")
}

func (l Lexis) statementsOf(f *source.File) (statements []*Statement) {
	tokens, first, depth := l.scan(f.Text, f.Pos(0)), 0, 0
	for i := 1; i <= len(tokens); i++ {
		previous, ends := tokens[i-1], i == len(tokens)
		if previous.opens() {
			depth++
		} else if previous.closes() {
			depth = max(0, depth-1)
		}
		if l.FullStops {
			ends = ends || previous.Text == "." && depth == 0
		} else {
			ends = ends || beginsStatement(f, tokens[first], previous, tokens[i])
		}
		if ends {
			statements = append(statements, &Statement{tokens[first:i:i], f})
			first = i
		}
	}
	return statements
}

// beginsStatement goes by the layout: a line continues a statement if it is indented
// further, unless both are rules of their own.
func beginsStatement(f *source.File, first, previous, t Token) bool {
	indent, beginsLine := indentAt(f, t.Pos)
	if !beginsLine || t.Text == "|" || t.IsArrow() || t.closes() || previous.opens() || slices.Contains([]string{",", `\`, "&"}, previous.Text) {
		return false
	}
	hasArrow := func(t Token) bool { return strings.Contains(f.LineAt(offsetIn(f, t.Pos)), "->") }
	firstIndent, _ := indentAt(f, first.Pos)
	return len(indent) <= len(firstIndent) || hasArrow(first) && hasArrow(t)
}

// At returns the token at a place, or else the next one of its statement. The cursor is
// not valid if the place is in no statement.
func (x *Index) At(at source.Pos) Cursor {
	i := sort.Search(len(x.Statements), func(i int) bool { return x.Statements[i].End() > at })
	if i == len(x.Statements) || at < x.Statements[i].Pos() {
		return Cursor{}
	}
	s := x.Statements[i]
	return Cursor{s, sort.Search(len(s.Tokens), func(i int) bool { return s.Tokens[i].End() > at })}
}

// Find is At for a file, line and column.
func (x *Index) Find(at trace.Location) Cursor {
	for _, f := range x.Sources.Read() {
		if f.BuiltIn || x.Statements == nil || x.Sources.Location(f.Pos(0)).File != at.File {
			continue
		}
		offset := sort.Search(len(f.Text), func(offset int) bool {
			here := x.Sources.Location(f.Pos(offset))
			return here.Line > at.Line || here.Line == at.Line && here.Column >= at.Column
		})
		if c := x.At(f.Pos(offset)); c.Valid() {
			return c
		}
	}
	return Cursor{}
}

// Mentions lists the tokens with some text, in quotes or not.
func (x *Index) Mentions(text string) []Cursor {
	if x.mentions == nil {
		x.mentions = map[string][]Cursor{}
		for _, s := range x.Statements {
			for i, t := range s.Tokens {
				if t.Kind == Name || t.Kind == Quoted {
					x.mentions[t.Word()] = append(x.mentions[t.Word()], Cursor{s, i})
				}
			}
		}
	}
	return x.mentions[text]
}

// Headings lists the places where a statement defines a name: it stands first, or after a
// keyword, maybe in a list, and a mark follows that no rule has there.
func (x *Index) Headings(name string) []Cursor {
	if x.headings != nil {
		return x.headings[name]
	}
	x.headings = map[string][]Cursor{}
	for _, s := range x.Statements {
		c := Cursor{s, 0}
		if c.Next().Token().Kind == Name {
			c = c.Next()
		}
		var names []Cursor
		for ; c.Token().Kind == Name; c = c.Next().Next() {
			names = append(names, c)
			if !c.Next().Is(",") {
				break
			}
		}
		after := c.Next()
		if after.Is("(") {
			after = after.Skip()
		}
		if after.Is("=", "::", ":=", ":", "<") || !after.Valid() && c.I > 0 || after.Is("[") && !after.Touches() {
			for _, c := range names {
				x.headings[c.Text()] = append(x.headings[c.Text()], c)
			}
		}
	}
	return x.headings[name]
}

// Line names the line of a place in a sentence, with its file if the grammar has several.
func (x *Index) Line(at source.Pos) string {
	place := x.Sources.Location(at)
	if place.File == x.Sources.Location(x.Sources.Files[0].Pos(0)).File {
		return "line " + strconv.Itoa(place.Line)
	}
	return filepath.Base(place.File) + ":" + strconv.Itoa(place.Line)
}

// Pos returns where the statement begins.
func (s *Statement) Pos() source.Pos { return s.Tokens[0].Pos }

// End returns the place after its last token.
func (s *Statement) End() source.Pos { return s.Tokens[len(s.Tokens)-1].End() }

// All returns the statement as a run of tokens.
func (s *Statement) All() Run { return Run{s, 0, len(s.Tokens)} }

// Cursors yields each of its tokens.
func (s *Statement) Cursors(yield func(Cursor) bool) {
	for i := 0; i < len(s.Tokens) && yield(Cursor{s, i}); {
		i++
	}
}

// Arrow returns the first arrow outside brackets. It is not valid if there is none.
func (s *Statement) Arrow() Cursor {
	for c := (Cursor{s, 0}); c.Valid(); c = c.Skip() {
		if c.Token().IsArrow() {
			return c
		}
	}
	return Cursor{}
}

// Has reports whether one of its tokens has some text.
func (s *Statement) Has(text string) bool {
	return slices.ContainsFunc(s.Tokens, func(t Token) bool { return t.Text == text })
}

// FreshVariable returns a variable that the statement does not use yet, named after a feature.
func (s *Statement) FreshVariable(mark, feature string) string {
	name := []rune(strings.ToLower(strings.Map(lettersOnly, feature)) + "x")
	for length := 1; ; length++ {
		variable := mark + string(name[:min(length, len(name))])
		if length > len(name) {
			variable += strconv.Itoa(length)
		}
		if !s.Has(variable) {
			return variable
		}
	}
}

func lettersOnly(r rune) rune {
	if unicode.IsLetter(r) {
		return r
	}
	return -1
}

// Around returns the statement that has a place or ends there, or else one that begins on its line.
func (x *Index) Around(at source.Pos) *Statement {
	text := x.Sources.TextAt(at)
	indent := source.Pos(len(text) - len(strings.TrimLeft(text, " \t")))
	return cmp.Or(x.At(at).Statement, x.At(at-1).Statement, x.At(at+indent).Statement)
}
