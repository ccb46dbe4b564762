package fs

import (
	"math/bits"
	"slices"
)

const (
	wordBits = 64
	// shortCode is more words than nearly any code has.
	shortCode = 16
)

// A code is a set of small numbers, as a run of bits without the empty words at
// either end. Related types have near numbers, so most codes are short.
type code struct {
	// first is the number of the first word that is kept.
	first int
	words []uint64
}

func codeOf(member int) code {
	return code{member / wordBits, []uint64{1 << (member % wordBits)}}
}

func codeOfAll(members []Atom) code {
	first := int(slices.Min(members)) / wordBits
	c := code{first, make([]uint64, int(slices.Max(members))/wordBits+1-first)}
	for _, a := range members {
		c.words[int(a)/wordBits-first] |= 1 << (a % wordBits)
	}
	return c
}

func (c code) members() (members []Atom) {
	for i, word := range c.words {
		for ; word != 0; word &= word - 1 {
			members = append(members, Atom((c.first+i)*wordBits+bits.TrailingZeros64(word)))
		}
	}
	return members
}

func (c code) end() int      { return c.first + len(c.words) }
func (c code) isEmpty() bool { return len(c.words) == 0 }

func (c code) has(member int) bool {
	word := member/wordBits - c.first
	return word >= 0 && word < len(c.words) && c.words[word]&(1<<(member%wordBits)) != 0
}

func (c code) lowest() int { return c.first*wordBits + bits.TrailingZeros64(c.words[0]) }

func (c code) isSingle() bool { return len(c.words) == 1 && bits.OnesCount64(c.words[0]) == 1 }

func (c code) equals(d code) bool { return c.first == d.first && slices.Equal(c.words, d.words) }

func (c code) contains(d code) bool {
	if d.first < c.first || d.end() > c.end() {
		return false
	}
	for i, word := range d.words {
		if word&^c.words[d.first-c.first+i] != 0 {
			return false
		}
	}
	return true
}

// union changes neither code, and may return one of them.
func (c code) union(d code) code {
	switch {
	case d.isEmpty() || c.contains(d):
		return c
	case c.isEmpty():
		return d
	}
	first := min(c.first, d.first)
	words := make([]uint64, max(c.end(), d.end())-first)
	copy(words[c.first-first:], c.words)
	for i, word := range d.words {
		words[d.first-first+i] |= word
	}
	return code{first, words}
}

// intersection keeps its words in room, if they fit there.
func (c code) intersection(d code, room []uint64) code {
	first, end := max(c.first, d.first), min(c.end(), d.end())
	for first < end && c.words[first-c.first]&d.words[first-d.first] == 0 {
		first++
	}
	for first < end && c.words[end-1-c.first]&d.words[end-1-d.first] == 0 {
		end--
	}
	words := room[:0]
	for i := first; i < end; i++ {
		words = append(words, c.words[i-c.first]&d.words[i-d.first])
	}
	return code{first, words}
}

// goldenRatio spreads the bits of what it multiplies.
const goldenRatio = 0x9e3779b97f4a7c15

func (c code) hash() uint64 {
	hash := uint64(c.first)
	for _, word := range c.words {
		hash = (bits.RotateLeft64(hash, 29) ^ word) * goldenRatio
	}
	return hash ^ hash>>32
}

// A codeIndex finds a type by its code.
type codeIndex map[uint64][]codedType

type codedType struct {
	code code
	atom Atom
}

func (index codeIndex) find(c code) Atom {
	for _, t := range index[c.hash()] {
		if t.code.equals(c) {
			return t.atom
		}
	}
	return NoAtom
}

func (index codeIndex) add(c code, a Atom) {
	hash := c.hash()
	index[hash] = append(index[hash], codedType{c, a})
}
