package trace

import (
	"sort"
	"strconv"
)

// EdgeID numbers the edges in the order in which they entered the chart.
type EdgeID int32

// String gives the edge's name, such as "e12".
func (id EdgeID) String() string { return "e" + strconv.Itoa(int(id)) }

// An Edge is a phrase that the parser has found, or the beginning of one.
type Edge struct {
	Extent
	Category string
	Rule     RuleID // of its first derivation
	Complete bool
	Added    int // the step that put it in the chart and on the agenda
	Popped   int // the step that took it off the agenda; 0 if none did
}

// A Derivation is one way to build an edge.
type Derivation struct {
	Step int // the add or pack step
	Rule RuleID
	// Left is the incomplete edge that was extended and Right the edge that
	// extended it. Either may be 0.
	Left, Right EdgeID
}

// EdgesAt returns how many edges the chart holds at step n. They are the edges
// from 1 up to that number.
func EdgesAt(r Recording, n int) int {
	return sort.Search(r.Summary().Edges, func(i int) bool { return r.Edge(EdgeID(i+1)).Added > n })
}

// DerivationsAt lists the derivations that an edge has at step n.
func DerivationsAt(r Recording, id EdgeID, n int) []Derivation {
	all := r.Derivations(id)
	return all[:sort.Search(len(all), func(i int) bool { return all[i].Step > n })]
}
