package idlp

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/place"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Rule is a compiled LP rule.
type Rule struct {
	Name    string
	Pos     source.Pos
	Written string
	// Variables are what the rule calls A, B and C.
	Variables [3]string

	// condition is nil for a rule that has none.
	condition, requirement *clause
	slots                  int
}

// A Phrase is features at a place.
type Phrase struct {
	Term  fs.Term
	Root  fs.Ref
	Place *place.Place
}

// A Check holds the phrases that rules are checked on.
type Check struct {
	Head, Item, Mother Phrase
	Symbols            *fs.Symbols
	Terms              *fs.Store
	Sentence           *trace.Sentence
	// Words has the word after each position, as the grammar spells it. It is
	// empty at a position within a word.
	Words []string

	checks []check
	slots  []value
}

// Try checks a rule with the head as its A or, if swapped, the item.
func (c *Check) Try(r *Rule, swapped bool) chart.Verdict {
	c.slots = slices.Grow(c.slots[:0], r.slots)[:r.slots]
	clear(c.slots[len(r.Variables):])
	a, b := &c.Head, &c.Item
	if swapped {
		a, b = b, a
	}
	c.slots[0], c.slots[1], c.slots[2] = phraseValue(a), phraseValue(b), phraseValue(&c.Mother)
	if r.condition != nil && !r.condition.holds(c) {
		return chart.Idle
	}
	if r.requirement.holds(c) {
		return chart.Held
	}
	return chart.Violated
}

type (
	test func(*Check) bool
	term func(*Check) value
)

type kind uint8

const (
	unknown kind = iota
	number       // n
	atom         // n is the fs.Atom
	text         // text
	phrase       // of
	part         // n is a place in the term of of: a value that is no atom
	list         // the daughters of of
)

type value struct {
	kind kind
	n    int32
	text string
	of   *Phrase
}

func phraseValue(p *Phrase) value { return value{kind: phrase, of: p} }
func numberValue(n uint16) value  { return value{kind: number, n: int32(n)} }

func truthValue(truth bool) value {
	if truth {
		return value{kind: atom, n: int32(fs.True)}
	}
	return value{kind: atom, n: int32(fs.False)}
}

// daughters lists what a phrase's head has taken, in that order.
func (c *Check) daughters(p *Phrase) []*Phrase {
	var all []*Phrase
	if p == &c.Mother {
		all = append(all, &c.Item)
	}
	for d := p.Place.Last; d != nil; d = d.Earlier {
		all = append(all, &Phrase{Term: c.Terms.Term(d.Term), Place: d.Place})
	}
	slices.Reverse(all)
	return all
}

func (c *Check) words(p *place.Place) []string {
	var words []string
	for _, r := range p.Runs {
		words = append(words, c.Words[r.Start:r.End]...)
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// spelling returns a value as text, if it has such a form.
func (c *Check) spelling(v value) (string, bool) {
	switch v.kind {
	case number:
		return strconv.Itoa(int(v.n)), true
	case atom:
		return c.Symbols.Text(fs.Atom(v.n)), true
	default:
		return v.text, v.kind == text
	}
}

// equal takes an atom to equal any type or disjunction that it is below.
// A structure counts as its type.
func (c *Check) equal(a, b value) bool {
	a, b = a.asType(), b.asType()
	switch {
	case a.kind == atom && b.kind == atom:
		return c.Symbols.Meet(fs.Atom(a.n), fs.Atom(b.n)) == fs.Atom(a.n)
	case a.kind == number && b.kind == number:
		return a.n == b.n
	case a.kind == phrase && b.kind == phrase:
		return slices.Equal(a.of.Place.Runs, b.of.Place.Runs)
	}
	x, xOK := c.spelling(a)
	y, yOK := c.spelling(b)
	return xOK && yOK && x == y
}

func (v value) asType() value {
	if v.kind == part && v.of.Term.CategoryAt(fs.Ref(v.n)) != fs.NoAtom {
		return value{kind: atom, n: int32(v.of.Term.CategoryAt(fs.Ref(v.n)))}
	}
	return v
}

// integer returns a number, or an atom that is one.
func (c *Check) integer(v value) (int, bool) {
	if v.kind != atom {
		return int(v.n), v.kind == number
	}
	n, err := strconv.Atoi(c.Symbols.Text(fs.Atom(v.n)))
	return n, err == nil
}

func (c *Check) show(v value) string {
	switch v = v.asType(); v.kind {
	case unknown:
		return ""
	case text:
		return "'" + v.text + "'"
	case phrase:
		return "'" + c.Sentence.Covered(v.of.Place.Extent().Span(), v.of.Place.Holes()) + "'"
	case part:
		return "a structure"
	case list:
		var members []string
		for _, d := range c.daughters(v.of) {
			members = append(members, c.show(phraseValue(d)))
		}
		return "<" + strings.Join(members, ", ") + ">"
	}
	spelling, _ := c.spelling(v)
	return spelling
}
