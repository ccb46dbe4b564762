package chart

import (
	"math/bits"

	"edgewise/engine/internal/place"
	"edgewise/trace"
)

// MostParts bounds a meaning. That of a long sentence has some dozens.
const MostParts = 256

const partsPerWord = 64

// A Cover is a set of the parts of a meaning, by their numbers.
type Cover [MostParts / partsPerWord]uint64

// Has reports whether a part is in the set.
func (c Cover) Has(part int) bool { return c[part/partsPerWord]&(1<<(part%partsPerWord)) != 0 }

// With returns the set with one more part.
func (c Cover) With(part int) Cover {
	c[part/partsPerWord] |= 1 << (part % partsPerWord)
	return c
}

// Union returns the parts that are in either set.
func (c Cover) Union(other Cover) Cover {
	for i := range c {
		c[i] |= other[i]
	}
	return c
}

// Without returns the parts that the other set lacks.
func (c Cover) Without(other Cover) Cover {
	for i := range c {
		c[i] &^= other[i]
	}
	return c
}

// Common returns the parts that are in both sets.
func (c Cover) Common(other Cover) Cover { return c.Without(c.Without(other)) }

// IsEmpty reports whether the set has no part.
func (c Cover) IsEmpty() bool { return c == Cover{} }

// Len counts the parts.
func (c Cover) Len() (n int) {
	for _, word := range c {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the parts in order.
func (c Cover) All(yield func(part int) bool) {
	for i, word := range c {
		for ; word != 0; word &= word - 1 {
			if !yield(i*partsPerWord + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// Extent returns the positions of the parts. Part i lies between i and i+1.
func (c Cover) Extent() (e trace.Extent) {
	for part := range c.All {
		switch {
		case e.Span.End == 0:
			e.Span.Start = part
		case e.Span.End < part:
			e.Holes = append(e.Holes, trace.Span{Start: e.Span.End, End: part})
		}
		e.Span.End = part + 1
	}
	e.Core = e.Span.Without(e.Holes)[0]
	return e
}

// A coverage is to an edge of generation what its span is to one of a parse.
type coverage struct {
	parts Cover
	// idle numbers the words and affixes without meaning that have been added since the parts
	// last grew. None is added twice, or there would be no end to such edges.
	idle Cover
}

// A coverTable numbers the coverages of a chart. An edge has that number as its place.
type coverTable struct {
	list  []coverage
	index map[coverage]place.ID
	whole Cover
	// alike has, by part, those that will do as well.
	alike []Cover
	// unique has the parts for which no other will.
	unique Cover
}

func newCoverTable(parts []Part) *coverTable {
	t := &coverTable{list: []coverage{{}}, index: map[coverage]place.ID{{}: 0}, alike: make([]Cover, len(parts))}
	for i, part := range parts {
		t.whole = t.whole.With(i)
		for k, other := range parts {
			if k == i || part.Interchangeable && other.Interchangeable && part.Name == other.Name {
				t.alike[i] = t.alike[i].With(k)
			}
		}
		if t.alike[i].Len() == 1 {
			t.unique = t.unique.With(i)
		}
	}
	return t
}

func (t *coverTable) number(c coverage) place.ID {
	id, known := t.index[c]
	if !known {
		id = place.ID(len(t.list))
		t.list, t.index[c] = append(t.list, c), id
	}
	return id
}

// join unites two covers, unless that would say some part twice. Where both have a
// part that is interchangeable, one of them makes do with another.
func (t *coverTable) join(a, b Cover) (both Cover, ok bool) {
	for i := range a {
		if a[i]&b[i]&t.unique[i] != 0 {
			return both, false
		}
	}
	both = a.Union(b)
	for part := range a.Common(b).All {
		spare := t.alike[part].Without(both)
		if spare.IsEmpty() {
			return both, false
		}
		both = both.With(spare.Extent().Span.Start)
	}
	return both, true
}

// includes reports whether one cover has all that another has, or as good.
func (t *coverTable) includes(large, small Cover) bool {
	for part := range small.Without(large).All {
		if t.alike[part].Without(large).Len() > t.alike[part].Without(small).Len() {
			return false
		}
	}
	return true
}

// Cover returns the parts of the meaning that an edge covers; see CoversParts.
func (c *Chart) Cover(id trace.EdgeID) Cover {
	return c.Generation.covers.list[c.Edges[id].place].parts
}

// A shelf has pieces by their parts, so that all that overlap with another are passed at once.
type shelf struct {
	rows  [][]piece
	index map[Cover]int
}

func (s *shelf) add(p piece) {
	if s.index == nil {
		s.index = map[Cover]int{}
	}
	if _, known := s.index[p.parts]; !known {
		s.index[p.parts] = len(s.rows)
		s.rows = append(s.rows, nil)
	}
	row := &s.rows[s.index[p.parts]]
	*row = append(*row, p)
}

// eachDisjoint visits the pieces that have none of some parts, each with the parts of both.
func (g *generator) eachDisjoint(s *shelf, parts Cover, visit func(other piece, both Cover)) {
	g.passed += len(s.rows)
	for _, row := range s.rows {
		both, disjoint := g.covers.join(parts, row[0].parts)
		for i := 0; disjoint && i < len(row); i++ {
			visit(row[i], both)
		}
	}
}
