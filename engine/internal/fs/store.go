package fs

import (
	"math/bits"
	"slices"
)

// TermID numbers the terms of a Store, from 1.
type TermID int32

// A Store keeps one copy of each distinct term, so that terms can be compared
// by number. The zero Store is ready for use.
type Store struct {
	// blocks hold the cells, which therefore never move. The first so many are in use.
	blocks  []Term
	inUse   int
	cells   int
	entries []storeEntry // entry i is TermID i+1
	table   []TermID     // open addressing; its length is a power of two
}

type storeEntry struct {
	block, start, end int32
	label             int32
	hash              uint32
}

// Each block has twice the cells of the one before, within these bounds.
const (
	smallestBlock = 1 << 10
	largestBlock  = 1 << 18
)

// Reset empties the store, keeping its memory.
func (s *Store) Reset() {
	s.inUse, s.cells = 0, 0
	s.entries = s.entries[:0]
	clear(s.table)
}

// Cells counts the cells of all the terms.
func (s *Store) Cells() int { return s.cells }

// Term returns a stored term. TermID 0 is the empty term.
func (s *Store) Term(id TermID) Term {
	if id == 0 {
		return nil
	}
	e := &s.entries[id-1]
	return s.blocks[e.block][e.start:e.end:e.end]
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
		if e := &s.entries[id-1]; e.hash == hash && e.label == label && slices.Equal(s.Term(id), t) {
			return id, false
		}
	}
	block := s.roomFor(len(t))
	start := int32(len(*block))
	*block = append(*block, t...)
	s.cells += len(t)
	s.entries = append(s.entries, storeEntry{int32(s.inUse - 1), start, int32(len(*block)), label, hash})
	s.table[i] = TermID(len(s.entries))
	return s.table[i], true
}

// roomFor returns the last block in use, once that has room for so many cells.
func (s *Store) roomFor(cells int) *Term {
	size := smallestBlock
	if s.inUse > 0 {
		last := &s.blocks[s.inUse-1]
		if len(*last)+cells <= cap(*last) {
			return last
		}
		size = min(2*cap(*last), largestBlock)
	}
	if s.inUse == len(s.blocks) {
		s.blocks = append(s.blocks, nil)
	}
	next := &s.blocks[s.inUse]
	s.inUse++
	*next = slices.Grow((*next)[:0], max(size, cells))
	return next
}

func (s *Store) grow() {
	const smallestTable = 64
	s.table = make([]TermID, max(smallestTable, 2*len(s.table)))
	mask := uint32(len(s.table) - 1)
	for n, e := range s.entries {
		i := e.hash & mask
		for s.table[i] != 0 {
			i = (i + 1) & mask
		}
		s.table[i] = TermID(n + 1)
	}
}

// hashTerm keeps two sums, of alternate cells, so that neither waits for the other.
func hashTerm(label int32, t Term) uint32 {
	mix := func(hash uint64, c Cell) uint64 {
		return (bits.RotateLeft64(hash, 5) ^ (uint64(uint32(c.word))<<32 | uint64(uint32(c.key)))) * goldenRatio
	}
	even, odd := uint64(uint32(label)+1)*goldenRatio, uint64(0)
	for ; len(t) >= 2; t = t[2:] {
		even, odd = mix(even, t[0]), mix(odd, t[1])
	}
	if len(t) == 1 {
		even = mix(even, t[0])
	}
	return uint32((even ^ bits.RotateLeft64(odd, 32) ^ even>>32) * goldenRatio >> 32)
}
