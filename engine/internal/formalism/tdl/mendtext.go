package tdl

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ edit.Lexer       = (*Grammar)(nil)
	_ mend.EntryWriter = (*Grammar)(nil)
	_ mend.Retyper     = (*Grammar)(nil)
)

// Lexis implements edit.Lexer. A docstring counts as a comment.
func (*Grammar) Lexis() edit.Lexis {
	return edit.Lexis{Comment: commentLength, VariableMark: '#', NameMarks: "-+*?@~`", Quotes: `"`, FullStops: true}
}

func commentLength(text string) int {
	for _, marks := range [][2]string{{";", "\n"}, {"#|", "|#"}, {`"""`, `"""`}} {
		if rest, ok := strings.CutPrefix(text, marks[0]); ok {
			_, after, _ := strings.Cut(rest, marks[1])
			return len(text) - len(after)
		}
	}
	return 0
}

// libraryFiles come with the Grammar Matrix. A mistake is far likelier in any other.
var libraryFiles = []string{"matrix.tdl", "head-types.tdl", "mtr.tdl", "pet.tdl", "labels.tdl"}

func (g *Grammar) isLibrary(at source.Pos) bool {
	if at == 0 { // a type that is built in
		return true
	}
	file, _ := g.sources.Find(at)
	return slices.Contains(libraryFiles, filepath.Base(file.Name))
}

// An assertion is a type that a definition writes at a path.
type assertion struct {
	path []string
	term *syntax.Term
	// name is the type's. That of an empty list is the type of those.
	name string
	// member is where the feature begins, in the innermost bracket, whose value has the term.
	member source.Pos
}

func (a assertion) pathText() string { return strings.Join(a.path, ".") }

// assertions lists those of a description, but for its supertypes.
func (g *Grammar) assertions(s *mend.Scene, terms []syntax.Term) (list []assertion) {
	names := g.types.Names
	var visit func(terms []syntax.Term, path []string, member source.Pos)
	visit = func(terms []syntax.Term, path []string, member source.Pos) {
		for i := range terms {
			switch t := &terms[i]; {
			case t.Kind == syntax.TypeName && len(path) > 0:
				list = append(list, assertion{path, t, t.Text, member})
			case t.Kind == syntax.List && len(t.Parts) == 0:
				list = append(list, assertion{path, t, names.Null, member})
			case t.Kind == syntax.List:
				rest := path
				for _, part := range t.Parts {
					if part.Kind == syntax.Member {
						visit(part.Parts, append(slices.Clip(rest), names.First), 0)
						rest = append(slices.Clip(rest), names.Rest)
					}
				}
			case t.Kind == syntax.Matrix:
				for _, feature := range t.Parts {
					if s.Text.At(t.Pos).Is("[") {
						member = feature.Pos
					}
					visit(feature.Parts, append(slices.Clip(path), feature.Text), member)
				}
			}
		}
	}
	visit(terms, nil, 0)
	return list
}

// upTo returns the run from a token to the next of some marks outside all brackets and lists.
func upTo(first edit.Cursor, marks ...string) edit.Run {
	end, depth := first, 0
	for ; end.Valid() && (depth > 0 || !end.Is(marks...)); end = end.Skip() {
		if end.Is("<") {
			depth++
		} else if end.Is(">") {
			depth--
		}
	}
	return first.Through(end.Previous())
}

// dropping returns the change that takes an assertion out.
func dropping(s *mend.Scene, a assertion) (change edit.Change, ok bool) {
	value := s.Text.At(a.term.Pos)
	if a.term.Kind == syntax.TypeName && (value.Next().Is("&") || value.Previous().Is("&")) {
		return s.Text.On("take out "+value.Text(), value.Alone().Remove("&")), true
	}
	if a.member == 0 {
		return change, false
	}
	member := upTo(s.Text.At(a.member), ",", "]")
	what := "take out " + edit.Brief(member.Text())
	if open, end := member.First().Previous(), member.Last().Next(); open.Is("[") && end.Is("]") && open.Previous().Is("&") {
		member = open.Through(end)
	}
	return s.Text.On(what, member.Remove(",", "&")), true
}

// saying returns the change that adds some features, as in "A.B x", to a definition.
func saying(s *mend.Scene, d *syntax.Definition, features ...string) edit.Change {
	what := fmt.Sprintf("give %s %s", d.Name, prose.List(features, "and"))
	stop := s.Text.At(d.End - 1)
	if last := d.Body[len(d.Body)-1]; last.Kind != syntax.Matrix || len(last.Parts) == 0 || !stop.Previous().Is("]") {
		return s.Text.On(what, stop.Previous().Alone().Append(" & [ "+strings.Join(features, ", ")+" ]"))
	}
	first, joint := s.Grammar.Sources.Location(d.Body[len(d.Body)-1].Parts[0].Pos), ", "
	if first.Line > s.Grammar.Sources.Location(d.Pos).Line {
		joint = ",\n" + strings.Repeat(" ", first.Column-1)
	}
	return s.Text.On(what, stop.Previous().Previous().Alone().Append(joint+strings.Join(features, joint)))
}

// parentsOf lists the supertypes that a definition names.
func parentsOf(d *syntax.Definition) (parents []*syntax.Term) {
	for i, t := range d.Body {
		if t.Kind == syntax.TypeName {
			parents = append(parents, &d.Body[i])
		}
	}
	return parents
}

// freshName returns a name for an instance that none has yet.
func (g *Grammar) freshName(base string) string {
	name := base
	isTaken := func(d *syntax.Definition) bool { return d.Status != syntax.Type && strings.EqualFold(d.Name, name) }
	for n := 2; slices.ContainsFunc(g.definitions, isTaken); n++ {
		name = base + "_" + strconv.Itoa(n)
	}
	return name
}

// WriteEntry implements mend.EntryWriter.
func (g *Grammar) WriteEntry(s *mend.Scene, model mend.Model, word string) string {
	name := s.Text.At(g.instance(model.Rule).Pos)
	if !name.Valid() || strings.Contains(model.Word, " ") {
		return ""
	}
	own := strings.ToLower(mend.AsName(word))
	if word != mend.Placeholder {
		own = g.freshName(own)
	}
	splices := []edit.Splice{name.Alone().Replace(own)}
	for c := range name.Cursors {
		text := c.Token().Word()
		lemma, rest, _ := strings.Cut(strings.TrimPrefix(text, "_"), "_")
		switch {
		case c.Token().Kind != edit.Quoted:
		case strings.EqualFold(text, model.Word):
			splices = append(splices, c.Alone().Replace(edit.Quote(word, c.Token())))
		case strings.HasPrefix(text, "_") && lemma != "" && rest != "": // the predicate of a word
			splices = append(splices, c.Alone().Replace(edit.Quote("_"+strings.ToLower(word)+"_"+rest, c.Token())))
		}
	}
	return name.All().With(splices...)
}

// Retype implements mend.Retyper.
func (g *Grammar) Retype(s *mend.Scene, own trace.RuleID, model mend.Model) (change edit.Change, ok bool) {
	old, other := parentsOf(g.instance(own)), parentsOf(g.instance(model.Rule))
	if len(old) != 1 || len(other) != 1 || !s.Text.At(old[0].Pos).Valid() {
		return change, false
	}
	return s.Text.Replacing(s.Text.At(old[0].Pos).Alone(), other[0].Text), true
}
