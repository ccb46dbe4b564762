package edit

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// A shape numbers the text of a token. All quoted words have one shape, as have all
// variables, and 0 is the edge of a statement.
type shape int32

// A gram is up to three shapes in a row. A shorter one is filled up with noShape.
type gram [3]shape

const noShape shape = -1

// habits count what stands beside what in a grammar.
type habits struct {
	shapes map[string]shape
	grams  map[gram]int32
	// names has the text of each shape that is a name.
	names  map[shape]string
	sorted []string
}

func (h *habits) shapeOf(t Token) shape {
	text := t.Text
	switch t.Kind {
	case Quoted:
		text = `""`
	case Variable:
		text = "??"
	}
	if h.shapes[text] == 0 {
		h.shapes[text] = shape(len(h.shapes) + 1)
	}
	return h.shapes[text]
}

// count adds the grams of a statement to a tally.
func (h *habits) count(tokens []Token, tally map[gram]int32) map[gram]int32 {
	var first, second shape
	for i := range len(tokens) + 1 {
		var third shape
		if i < len(tokens) {
			third = h.shapeOf(tokens[i])
		}
		tally[gram{third, noShape, noShape}]++
		tally[gram{second, third, noShape}]++
		tally[gram{first, second, third}]++
		first, second = second, third
	}
	return tally
}

func (x *Index) knownHabits() *habits {
	if x.habits == nil {
		h := &habits{shapes: map[string]shape{}, grams: map[gram]int32{}, names: map[shape]string{}}
		for _, s := range x.Statements {
			h.count(s.Tokens, h.grams)
		}
		for text, s := range h.shapes {
			if x.lexis.nameLength(text) == len(text) {
				h.names[s] = text
			}
		}
		x.habits = h
	}
	return x.habits
}

// novelty counts the grams of some tokens that no statement has, but for the one with its own grams.
func (h *habits) novelty(tokens []Token, own map[gram]int32) (count int) {
	for g := range h.count(tokens, map[gram]int32{}) {
		if h.grams[g] == own[g] {
			count++
		}
	}
	return count
}

// Oddness says by how much a change makes the grammar less like itself: it counts the runs
// of up to three tokens that stand in no other statement, after the change less before.
// To mend a slip makes it negative.
func (x *Index) Oddness(c Change) (oddness int) {
	h, within := x.knownHabits(), map[*Statement][]Splice{}
	for _, s := range c.Splices {
		at := x.At(s.From)
		if !at.Valid() {
			at = x.At(s.From - 1)
		}
		if at.Valid() && at.IsHuge() {
			continue
		}
		if at.Valid() && s.To <= at.End() && (s.Text == "" || s.Text[0] != '\n') {
			within[at.Statement] = append(within[at.Statement], s)
		} else if s.Text != "" {
			oddness += h.novelty(x.lexis.scan(s.Text, 0), nil)
		}
	}
	for s, splices := range within {
		own := h.count(s.Tokens, map[gram]int32{})
		oddness += h.novelty(x.lexis.scan(s.All().With(splices...), 0), own) - h.novelty(s.Tokens, own)
	}
	return oddness
}

// Alternatives lists the names that other statements have where this one has a token, the
// likeliest first.
func (x *Index) Alternatives(c Cursor, most int) []string {
	h := x.knownHabits()
	own := h.count(c.Tokens, map[gram]int32{})
	before, farBefore := h.shapeAt(c, -1), h.shapeAt(c, -2)
	after, farAfter := h.shapeAt(c, 1), h.shapeAt(c, 2)
	fit := map[string]float64{}
	var names []string
	for s, name := range h.names {
		for _, g := range []gram{{farBefore, before, s}, {before, s, after}, {s, after, farAfter}} {
			if count := float64(h.grams[g] - own[g]); count > 0 {
				fit[name] += 1 + count/(count+4)
			}
		}
		if fit[name] > 0 && name != c.Text() {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(fit[b], fit[a]), cmp.Compare(a, b)) })
	return names[:min(len(names), most)]
}

// Names lists all the names that the grammar has.
func (x *Index) Names() []string {
	h := x.knownHabits()
	if h.sorted == nil {
		h.sorted = slices.Sorted(maps.Values(h.names))
	}
	return h.sorted
}

// OddNames lists the names of a statement that no other has between such neighbours.
func (x *Index) OddNames(s *Statement) (odd []Cursor) {
	h := x.knownHabits()
	own := h.count(s.Tokens, map[gram]int32{})
	for c := range s.Cursors {
		here := h.shapeOf(c.Token())
		grams := []gram{{h.shapeAt(c, -2), h.shapeAt(c, -1), here}, {here, h.shapeAt(c, 1), h.shapeAt(c, 2)}}
		if c.Token().Kind == Name && slices.ContainsFunc(grams, func(g gram) bool { return h.grams[g] == own[g] }) {
			odd = append(odd, c)
		}
	}
	return odd
}

// shapeAt returns the shape of a token some places from another.
func (h *habits) shapeAt(c Cursor, offset int) shape {
	if other := (Cursor{c.Statement, c.I + offset}); other.Valid() {
		return h.shapeOf(other.Token())
	}
	return 0
}

// Inserting is AddMember at the place where the grammar usually has such a member, or else last.
func (x *Index) Inserting(c Cursor, member string) Splice {
	const mostMembers = 8
	best := c.AddMember(member, math.MaxInt)
	least := x.Oddness(Change{Splices: []Splice{best}})
	for after := range mostMembers {
		splice := c.AddMember(member, after)
		if oddness := x.Oddness(Change{Splices: []Splice{splice}}); oddness < least {
			best, least = splice, oddness
		}
	}
	return best
}

// Values lists the names that stand after a feature and an equals sign, and its signs.
func (x *Index) Values(feature string) (values []string) {
	if known, ok := x.values[feature]; ok {
		return known
	}
	for _, c := range x.Mentions(feature) {
		value := c.Previous()
		if !value.Is("+", "-") {
			value = c.Next().Next()
		}
		if value.Is("=") {
			value = value.Next()
		}
		isAtom := value.Is("+", "-") || value.Token().Kind == Name && !value.Is("True", "False") && !value.Next().Is("[")
		if isAtom && value.Feature() == feature && !slices.Contains(values, value.Text()) {
			values = append(values, value.Text())
		}
	}
	if x.values == nil {
		x.values = map[string][]string{}
	}
	x.values[feature] = values
	return values
}

// IsHuge reports whether the statement is too long to be looked through once for each of its tokens.
func (s *Statement) IsHuge() bool {
	const mostTokens = 1000
	return len(s.Tokens) > mostTokens
}
