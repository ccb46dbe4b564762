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

const smallestTable = 1 << 10

func (t *edgeTable) reset() { t.resize(smallestTable) }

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
	const odd = 0x9e3779b97f4a7c15
	hash := (uint64(uint32(key.what))<<32 | uint64(uint32(key.Term))) * odd
	hash = (hash>>29 ^ hash ^ uint64(key.place)<<32 ^ uint64(key.cost)<<56 ^ uint64(key.Stage)<<40 ^ uint64(key.Start)<<16 ^ uint64(key.End)) * odd
	for i := hash >> 32; ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == 0 || edges[*slot].edgeKey == key {
			return slot
		}
	}
}

// makeRoom keeps the table at most half full.
func (t *edgeTable) makeRoom(edges []Edge) {
	if 2*len(edges) < len(t.slots) {
		return
	}
	t.resize(4 * len(t.slots))
	for id := 1; id < len(edges); id++ {
		*t.find(edges, edges[id].edgeKey) = trace.EdgeID(id)
	}
}

// A meeting is where edges that want one class at one position meet those
// that offer it. It lists only edges that have left the agenda.
type meeting struct {
	wanting, offering []member
}

// A member is as much of an edge as it takes to rule a match out.
type member struct {
	edge trace.EdgeID
	item grammar.ItemID
	term fs.TermID
	end  uint16
	cost uint8
}

type meetings struct {
	index map[uint64]*meeting
	all   []*meeting // for reuse
}

func meetingKey(position uint16, class grammar.Symbol) uint64 {
	return uint64(position)<<32 | uint64(class)
}

func (m *meetings) reset() {
	if m.index == nil {
		m.index = map[uint64]*meeting{}
	}
	clear(m.index)
}

func (m *meetings) at(position uint16, class grammar.Symbol) *meeting {
	key := meetingKey(position, class)
	place := m.index[key]
	if place == nil {
		if len(m.index) == len(m.all) {
			m.all = append(m.all, &meeting{})
		}
		place = m.all[len(m.index)]
		place.wanting, place.offering = place.wanting[:0], place.offering[:0]
		m.index[key] = place
	}
	return place
}

func (m *meetings) offering(position uint16, class grammar.Symbol) []member {
	if place := m.index[meetingKey(position, class)]; place != nil {
		return place.offering
	}
	return nil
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

func (s *classSets) has(position uint16, class grammar.Symbol) bool {
	return s.bits[int(position)*s.stride+int(class>>6)]&(1<<(class&63)) != 0
}

// add reports whether the class is new to the set.
func (s *classSets) add(position uint16, class grammar.Symbol) bool {
	if s.has(position, class) {
		return false
	}
	s.bits[int(position)*s.stride+int(class>>6)] |= 1 << (class & 63)
	return true
}
