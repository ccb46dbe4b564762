package edit

import (
	"slices"
	"strings"
)

// A Cursor points at a token of a statement. Past either end it is not valid, and its
// token is an empty mark.
type Cursor struct {
	*Statement
	I int
}

// Valid reports whether there is a token here.
func (c Cursor) Valid() bool { return c.Statement != nil && c.I >= 0 && c.I < len(c.Tokens) }

// Token returns the token.
func (c Cursor) Token() Token {
	if !c.Valid() {
		return Token{Kind: Mark}
	}
	return c.Tokens[c.I]
}

// Text returns the token's text.
func (c Cursor) Text() string { return c.Token().Text }

// Is reports whether the token has one of some texts.
func (c Cursor) Is(texts ...string) bool { return slices.Contains(texts, c.Text()) }

// Next returns the token after this one.
func (c Cursor) Next() Cursor { return Cursor{c.Statement, c.I + 1} }

// Previous returns the token before this one.
func (c Cursor) Previous() Cursor { return Cursor{c.Statement, c.I - 1} }

// Touches reports whether no space stands before the token.
func (c Cursor) Touches() bool {
	return c.Valid() && c.I > 0 && c.Previous().Token().End() == c.Token().Pos
}

// Skip is Next, but passes all that a bracket holds.
func (c Cursor) Skip() Cursor {
	for depth := 0; c.Valid(); {
		if c.Token().opens() {
			depth++
		} else if c.Token().closes() {
			depth--
		}
		c = c.Next()
		if depth <= 0 {
			break
		}
	}
	return c
}

// Bracket returns the innermost opening bracket around the token. It is not valid if
// there is none.
func (c Cursor) Bracket() Cursor {
	depth := 0
	for c = c.Previous(); c.Valid(); c = c.Previous() {
		switch {
		case c.Token().closes():
			depth++
		case c.Token().opens() && depth == 0:
			return c
		case c.Token().opens():
			depth--
		}
	}
	return c
}

// Members lists what stands between the commas of the bracket that opens here.
func (c Cursor) Members() (members []Run) {
	for c = c.Next(); c.Valid() && !c.Token().closes(); {
		first := c.I
		for c.Valid() && !c.Token().closes() && !c.Is(",") {
			c = c.Skip()
		}
		if c.I > first {
			members = append(members, Run{c.Statement, first, c.I})
		}
		if c.Is(",") {
			c = c.Next()
		}
	}
	return members
}

// Member returns the member of the innermost bracket that has the token.
func (c Cursor) Member() (member Run, ok bool) {
	if bracket := c.Bracket(); bracket.Valid() {
		for _, member := range bracket.Members() {
			if member.From <= c.I && c.I < member.To {
				return member, true
			}
		}
	}
	return Run{}, false
}

// Feature returns the name of the feature whose value the token is or begins, or "".
func (c Cursor) Feature() string {
	switch {
	case c.Is("+", "-") && c.Next().Token().Kind == Name:
		return c.Next().Text()
	case c.Previous().Is("=") && c.Previous().Previous().Is(")", ">"): // which end a path
		return c.Previous().Previous().Previous().Text()
	case c.Previous().Is("="):
		return c.Previous().Previous().Text()
	}
	return ""
}

// Unit returns the category or word that begins here: all up to the next space outside
// brackets, and what & joins to that.
func (c Cursor) Unit() Run {
	end := c.Skip()
	for end.Valid() && !end.Token().closes() && !end.Token().IsArrow() && !end.Is(",", "|", ";", ":") {
		if !end.Touches() && !end.Is("&") && !end.Previous().Is("&") {
			break
		}
		end = end.Skip()
	}
	return Run{c.Statement, c.I, end.I}
}

// Alone returns the token as a run.
func (c Cursor) Alone() Run { return Run{c.Statement, c.I, c.I + 1} }

// Through returns the run from this token to another, with both.
func (c Cursor) Through(last Cursor) Run { return Run{c.Statement, c.I, last.I + 1} }

// A Run is some tokens of a statement in a row, at least one: those from From up to, but
// without, To.
type Run struct {
	Statement *Statement
	From, To  int
}

// First returns its first token.
func (r Run) First() Cursor { return Cursor{r.Statement, r.From} }

// Last returns its last token.
func (r Run) Last() Cursor { return Cursor{r.Statement, r.To - 1} }

// Cursors yields each of its tokens.
func (r Run) Cursors(yield func(Cursor) bool) {
	for i := r.From; i < r.To && yield(Cursor{r.Statement, i}); {
		i++
	}
}

// Text returns the run as it is written.
func (r Run) Text() string {
	f := r.Statement.file
	return f.Text[offsetIn(f, r.First().Token().Pos):offsetIn(f, r.Last().Token().End())]
}

// With returns the text of the run after some splices within it.
func (r Run) With(splices ...Splice) string {
	text, start := r.Text(), r.First().Token().Pos
	for _, s := range slices.Backward(inOrder(splices)) {
		text = text[:s.From-start] + s.Text + text[s.To-start:]
	}
	return text
}

// Replace puts other text in the run's place.
func (r Run) Replace(text string) Splice {
	return Splice{r.First().Token().Pos, r.Last().Token().End(), text}
}

// Prepend puts text before the run.
func (r Run) Prepend(text string) Splice {
	return Splice{r.First().Token().Pos, r.First().Token().Pos, text}
}

// Append puts text after the run.
func (r Run) Append(text string) Splice {
	return Splice{r.Last().Token().End(), r.Last().Token().End(), text}
}

// Remove takes the run out, with the space before it, or with a separator beside it.
func (r Run) Remove(separators ...string) Splice {
	before, after := r.First().Previous(), r.Last().Next()
	switch {
	case before.Is(separators...) && before.Previous().Valid():
		return Splice{before.Previous().Token().End(), r.Last().Token().End(), ""}
	case after.Is(separators...) && after.Next().Valid():
		return Splice{r.First().Token().Pos, after.Next().Token().Pos, ""}
	case after.Valid() && (!before.Valid() || before.Token().opens()):
		return Splice{r.First().Token().Pos, after.Token().Pos, ""}
	case before.Valid():
		return Splice{before.Token().End(), r.Last().Token().End(), ""}
	}
	return r.Statement.Remove()
}

// RemoveMember takes a member out of its bracket, and a name's bracket with its last member.
func (r Run) RemoveMember() Splice {
	before, after := r.First().Previous(), r.Last().Next()
	if before.Is("[") && after.Is("]") && before.Touches() && before.Previous().Token().Kind == Name && !before.Previous().Bracket().Valid() {
		return before.Through(after).Replace("")
	}
	return r.Remove(",")
}

// AddMember puts a member into the square bracket that opens here or follows this name, or
// gives the name one. It goes after so many members, or last if there are fewer.
func (c Cursor) AddMember(text string, after int) Splice {
	if !c.Is("[") {
		if !c.Next().Is("[") || !c.Next().Touches() {
			return c.Alone().Append("[" + text + "]")
		}
		c = c.Next()
	}
	switch members := c.Members(); {
	case len(members) == 0:
		return c.Alone().Append(text)
	case after == 0:
		return members[0].Prepend(text + ", ")
	default:
		return members[min(after, len(members))-1].Append(", " + text)
	}
}

// Swap makes two runs change places.
func Swap(a, b Run) []Splice { return []Splice{a.Replace(b.Text()), b.Replace(a.Text())} }

// Twins lists the tokens of the statement that have this one's text, itself among them.
func (c Cursor) Twins() (twins []Cursor) {
	for other := range c.Cursors {
		if other.Is(c.Text()) {
			twins = append(twins, other)
		}
	}
	return twins
}

// Split lists what stands between some separators outside brackets, up to the end of the run.
func (r Run) Split(separators ...string) (parts []Run) {
	for c := r.First(); c.I < r.To; c = c.Next() {
		first := c
		for c.I < r.To && !c.Is(separators...) {
			c = c.Skip()
		}
		if c.I > first.I {
			parts = append(parts, Run{r.Statement, first.I, min(c.I, r.To)})
		}
	}
	return parts
}

// Spelled returns the run that begins here and has some text, but for spaces.
func (c Cursor) Spelled(text string) (run Run, ok bool) {
	rest, last := strings.Join(strings.Fields(text), ""), c
	for ; last.Valid(); last = last.Next() {
		rest, ok = strings.CutPrefix(rest, strings.Join(strings.Fields(last.Text()), ""))
		if !ok || rest == "" {
			break
		}
	}
	return c.Through(last), ok && rest == ""
}

// Find returns the first token from here on, outside brackets, that has one of some texts.
func (c Cursor) Find(texts ...string) Cursor {
	for c.Valid() && !c.Is(texts...) {
		c = c.Skip()
	}
	return c
}
