package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// An edgeTable finds an edge by its key, with open addressing.
type edgeTable struct {
	slots []trace.EdgeID // the length is a power of two
}

// odd mixes the bits of a hash.
const odd = 0x9e3779b97f4a7c15

const smallestTable, largestFirstTable = 1 << 10, 1 << 14

// reset begins small for a first sentence, and roomier for those of a suite, as long as
// clearing costs less than the collisions would.
func (t *edgeTable) reset() { t.resize(min(max(cap(t.slots), smallestTable), largestFirstTable)) }

func (t *edgeTable) resize(size int) {
	if size > cap(t.slots) {
		t.slots = make([]trace.EdgeID, size)
		return
	}
	t.slots = t.slots[:size]
	clear(t.slots)
}

// find returns the slot that holds the edge with the key, or else the empty
// slot where it belongs.
func (t *edgeTable) find(edges []Edge, key edgeKey) *trace.EdgeID {
	hash := (uint64(uint32(key.what))<<32 | uint64(uint32(key.Term))) * odd
	hash = (hash>>29 ^ hash ^ uint64(key.place)<<32 ^ uint64(key.cost)<<56 ^ uint64(key.Stage)<<40 ^ uint64(key.Start)<<16 ^ uint64(key.End)) * odd
	for i := hash >> 32; ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == 0 || edges[*slot].edgeKey == key {
			return slot
		}
	}
}

// grow is for a table that is half full.
func (t *edgeTable) grow(edges []Edge) {
	t.resize(4 * len(t.slots))
	for id := 1; id < len(edges); id++ {
		*t.find(edges, edges[id].edgeKey) = trace.EdgeID(id)
	}
}

// A meeting is where edges that want one class at one position meet those
// that offer it. It lists only edges that have left the agenda.
type meeting struct {
	wanting, offering []member
	position          uint16
	class             grammar.Symbol
}

// A member is as much of an edge as it takes to rule a match out.
type member struct {
	edge trace.EdgeID
	item grammar.ItemID
	term fs.TermID
	reach
}

// A reach is how far an edge has come, and with how many violations.
type reach struct {
	end  uint16
	cost uint8
}

// meetings has those of a parse.
type meetings struct {
	// places is by position and class, and has places in all. A row is made when it is needed.
	places  [][]int32
	classes int
	// all does not use 0. Its meetings keep their memory from parse to parse.
	all  []meeting
	used int
}

func (m *meetings) reset(positions, classes int) {
	for i := 1; i <= m.used; i++ {
		m.places[m.all[i].position][m.all[i].class] = 0
	}
	if m.all == nil {
		m.all = make([]meeting, 1)
	}
	m.classes, m.used = classes, 0
	m.places = append(m.places, make([][]int32, max(positions-len(m.places), 0))...)
}

// at returns a meeting, which is valid until the next call.
func (m *meetings) at(position uint16, class grammar.Symbol) *meeting {
	if m.places[position] == nil {
		m.places[position] = make([]int32, m.classes)
	}
	place := &m.places[position][class]
	if *place == 0 {
		m.used++
		if m.used == len(m.all) {
			m.all = append(m.all, meeting{})
		}
		*place = int32(m.used)
		old := &m.all[m.used]
		*old = meeting{old.wanting[:0], old.offering[:0], position, class}
	}
	return &m.all[*place]
}

func (m *meetings) offering(position uint16, class grammar.Symbol) []member {
	if row := m.places[position]; row != nil {
		return m.all[row[class]].offering
	}
	return nil
}

// A classSet has a bit for each class.
type classSet []uint64

func (s classSet) has(class grammar.Symbol) bool { return s[class>>6]&(1<<(class&63)) != 0 }

// add reports whether the class is new to the set.
func (s classSet) add(class grammar.Symbol) bool {
	isNew := !s.has(class)
	s[class>>6] |= 1 << (class & 63)
	return isNew
}

// classSets holds a set of classes for each position.
type classSets struct {
	bits   []uint64
	stride int
}

func (s *classSets) reset(positions, classes int) {
	s.stride = (classes + 63) / 64
	s.bits = append(s.bits[:0], make([]uint64, positions*s.stride)...)
}

func (s *classSets) at(position uint16) classSet { return s.bits[int(position)*s.stride:] }

func (s *classSets) has(position uint16, class grammar.Symbol) bool { return s.at(position).has(class) }
func (s *classSets) add(position uint16, class grammar.Symbol) bool { return s.at(position).add(class) }
