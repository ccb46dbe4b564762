package chart

import (
	"container/heap"
	"math"

	"edgewise/trace"
)

// An Order decides which edge leaves the agenda next.
type Order struct {
	Name string
	// rank is lowest for the edges that go first. Among equals the oldest
	// goes first, or with newestFirst the newest.
	rank        func(e *Edge) (major, minor uint16)
	newestFirst bool
}

// Orders lists the agenda orders, the default first.
var Orders = []*Order{
	{Name: "queue"},
	{Name: "stack", newestFirst: true},
	{Name: "left-to-right", rank: func(e *Edge) (uint16, uint16) { return e.End, 0 }},
	{Name: "shortest-first", rank: func(e *Edge) (uint16, uint16) { return e.End - e.Start, e.Start }},
}

// An agenda holds the edges that have yet to be used.
type agenda struct {
	order *Order
	// byColumn puts the order second to where edges end.
	byColumn bool
	keys     keyHeap
	// head and tail are all that a plain queue needs, as edges come in the
	// order of their numbers.
	head, tail trace.EdgeID
}

func (a *agenda) isQueue() bool { return !a.byColumn && a.order.rank == nil && !a.order.newestFirst }

func (a *agenda) push(id trace.EdgeID, e *Edge) {
	a.tail = id
	if a.isQueue() {
		return
	}
	var major, minor uint16
	if a.order.rank != nil {
		major, minor = a.order.rank(e)
	}
	if a.byColumn {
		major, minor = e.End, major
	}
	a.keys = append(a.keys, uint64(major)<<48|uint64(minor)<<32|uint64(a.age(id)))
	heap.Fix(&a.keys, len(a.keys)-1)
}

// age is its own inverse.
func (a *agenda) age(id trace.EdgeID) trace.EdgeID {
	if a.order.newestFirst {
		return math.MaxInt32 - id
	}
	return id
}

// pop returns 0 if the agenda is empty.
func (a *agenda) pop() trace.EdgeID {
	switch {
	case a.isQueue() && a.head < a.tail:
		a.head++
		return a.head
	case len(a.keys) == 0:
		return 0
	}
	first := a.keys[0]
	heap.Pop(&a.keys)
	return a.age(trace.EdgeID(uint32(first)))
}

// A keyHeap is a heap.Interface whose users append to it and read it
// themselves, which spares each key a trip through an interface value.
type keyHeap []uint64

func (h *keyHeap) Len() int           { return len(*h) }
func (h *keyHeap) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *keyHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *keyHeap) Push(key any)       { *h = append(*h, key.(uint64)) }

func (h *keyHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}
