package fs

import "slices"

// TermID numbers the terms of a Store, from 1.
type TermID int32

// A Store keeps one copy of each distinct term, so that terms can be compared
// by number. The zero Store is ready for use.
type Store struct {
	cells   Term
	entries []storeEntry // entry i is TermID i+1
	table   []TermID     // open addressing; its length is a power of two
}

type storeEntry struct {
	start, end int32
	label      int32
	hash       uint32
}

// Reset empties the store, keeping its memory.
func (s *Store) Reset() {
	s.cells, s.entries = s.cells[:0], s.entries[:0]
	clear(s.table)
}

// Cells counts the cells of all the terms.
func (s *Store) Cells() int { return len(s.cells) }

// Term returns a stored term. TermID 0 is the empty term.
func (s *Store) Term(id TermID) Term {
	if id == 0 {
		return nil
	}
	e := s.entries[id-1]
	return s.cells[e.start:e.end:e.end]
}

// Add returns the number of the term, and whether it is new. Equal terms with
// different labels are kept apart.
func (s *Store) Add(label int32, t Term) (TermID, bool) {
	if 2*len(s.entries) >= len(s.table) {
		s.grow()
	}
	hash := hashTerm(label, t)
	mask := uint32(len(s.table) - 1)
	i := hash & mask
	for ; s.table[i] != 0; i = (i + 1) & mask {
		id := s.table[i]
		if e := &s.entries[id-1]; e.hash == hash && e.label == label && slices.Equal(s.cells[e.start:e.end], t) {
			return id, false
		}
	}
	start := int32(len(s.cells))
	s.cells = append(s.cells, t...)
	s.entries = append(s.entries, storeEntry{start, int32(len(s.cells)), label, hash})
	s.table[i] = TermID(len(s.entries))
	return s.table[i], true
}

func (s *Store) grow() {
	s.table = make([]TermID, max(64, 2*len(s.table)))
	mask := uint32(len(s.table) - 1)
	for n, e := range s.entries {
		i := e.hash & mask
		for s.table[i] != 0 {
			i = (i + 1) & mask
		}
		s.table[i] = TermID(n + 1)
	}
}

func hashTerm(label int32, t Term) uint32 {
	const odd = 0x9e3779b97f4a7c15
	h := uint64(uint32(label)+1) * odd
	for _, c := range t {
		h = ((h<<5 | h>>59) ^ (uint64(uint32(c.key))<<32 | uint64(uint32(c.word)))) * odd
	}
	return uint32(h >> 32)
}
