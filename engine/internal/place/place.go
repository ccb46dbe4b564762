// Package place is the geometry of discontinuous phrases: which words a phrase
// covers, where its core is, and whether an item stands beside that core.
package place

import (
	"encoding/binary"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Run is an unbroken stretch of the sentence.
type Run struct {
	Start, End uint16
}

// Span returns the run as a viewer sees it.
func (r Run) Span() trace.Span { return trace.Span{Start: int(r.Start), End: int(r.End)} }

// A Place is where a phrase is. Places never change once they are kept.
type Place struct {
	// Runs are what the phrase covers, from the left. No two touch.
	Runs []Run
	// Core is the run with the head word, and Word is that word.
	Core, Word Run
	// Last is the latest of the daughters that the phrase remembers, or nil.
	Last *Daughter
}

// A Daughter is something that a phrase's head has taken.
type Daughter struct {
	// Term has its features.
	Term fs.TermID
	// Place is without the daughter's own daughters.
	Place   *Place
	Earlier *Daughter
}

// Extent runs from the phrase's first word to its last.
func (p *Place) Extent() Run { return Run{p.Runs[0].Start, p.Runs[len(p.Runs)-1].End} }

// Compact reports whether the phrase has no hole.
func (p *Place) Compact() bool { return len(p.Runs) == 1 }

// Holes lists the stretches between the runs.
func (p *Place) Holes() []trace.Span {
	var holes []trace.Span
	for i, r := range p.Runs[1:] {
		holes = append(holes, Run{p.Runs[i].End, r.Start}.Span())
	}
	return holes
}

// Overlaps reports whether two phrases have a word in common.
func (p *Place) Overlaps(q *Place) bool {
	for a, b := p.Runs, q.Runs; len(a) > 0 && len(b) > 0; {
		switch {
		case a[0].End <= b[0].Start:
			a = a[1:]
		case b[0].End <= a[0].Start:
			b = b[1:]
		default:
			return true
		}
	}
	return false
}

// Join sets p to the place of a head that has taken an item, reusing p's
// memory. The item is not yet among its daughters.
func (p *Place) Join(head, item *Place) {
	runs := p.Runs[:0]
	for a, b := head.Runs, item.Runs; len(a)+len(b) > 0; a = a[1:] {
		if len(a) == 0 || len(b) > 0 && b[0].Start < a[0].Start {
			a, b = b, a
		}
		if last := len(runs) - 1; last >= 0 && runs[last].End == a[0].Start {
			runs[last].End = a[0].End
		} else {
			runs = append(runs, a[0])
		}
	}
	*p = Place{Runs: runs, Word: head.Word, Last: head.Last}
	for _, r := range runs {
		if r.Start <= p.Word.Start && p.Word.End <= r.End {
			p.Core = r
		}
	}
}

// A Side is left or right, or neither.
type Side uint8

// The sides.
const (
	Neither Side = iota
	Left
	Right
)

// String gives "left", "right" or "".
func (s Side) String() string { return [...]string{Left: "left", Right: "right"}[s] }

// Displacement says in which direction an item has moved from its canonical
// place, which is beside the head's core on the given side. If no side is
// given, the one that the item is on will do, and is returned.
func Displacement(head, item *Place, canonical Side) (side, moved Side) {
	actual, beside := Right, item.Core.Start == head.Core.End
	if item.Core.Start < head.Core.Start {
		actual, beside = Left, item.Core.End == head.Core.Start
	}
	if canonical == Neither {
		canonical = actual
	}
	if beside && actual == canonical {
		return canonical, Neither
	}
	return canonical, actual
}

// ID numbers the places of a Table, from 1.
type ID int32

// A Table keeps one copy of each place, so that places can be compared by
// number. The zero Table is ready for use.
type Table struct {
	places    []*Place
	index     map[placeKey]ID
	daughters map[Daughter]*Daughter
	key       []byte
}

type placeKey struct {
	runs string
	word Run
	last *Daughter
}

// Place returns a kept place.
func (t *Table) Place(id ID) *Place { return t.places[id-1] }

// Len counts the places.
func (t *Table) Len() int { return len(t.places) }

// Keep returns the number of a place, copying it if it is new.
func (t *Table) Keep(p Place) ID {
	t.key = t.key[:0]
	for _, r := range p.Runs {
		t.key = binary.LittleEndian.AppendUint32(t.key, uint32(r.Start)<<16|uint32(r.End))
	}
	key := placeKey{string(t.key), p.Word, p.Last}
	if t.index[key] == 0 {
		if t.index == nil {
			t.index = map[placeKey]ID{}
		}
		p.Runs = append([]Run(nil), p.Runs...)
		t.places = append(t.places, &p)
		t.index[key] = ID(len(t.places))
	}
	return t.index[key]
}

// Remember adds a daughter to a list.
func (t *Table) Remember(earlier *Daughter, term fs.TermID, at Place) *Daughter {
	at.Last = nil
	d := Daughter{term, t.Place(t.Keep(at)), earlier}
	if t.daughters[d] == nil {
		if t.daughters == nil {
			t.daughters = map[Daughter]*Daughter{}
		}
		t.daughters[d] = &d
	}
	return t.daughters[d]
}

// Unbroken returns the place of a word, or of a phrase that an ordinary rule
// made. All of it counts as its head word.
func Unbroken(r Run) Place { return Place{Runs: []Run{r}, Core: r, Word: r} }
