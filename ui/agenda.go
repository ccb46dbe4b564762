package ui

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"edgewise/trace"
)

// An agenda shows the edges that wait at this step, the next to leave first.
type agenda struct {
	rec trace.Recording
	// stays has every edge, in the order in which they leave.
	stays []stay
}

// A stay is the steps at which an edge comes onto the agenda and leaves it.
type stay struct {
	edge     trace.EdgeID
	from, to int32
}

func (*agenda) title(*scene) string { return "Agenda" }

func (a *agenda) edges(s *scene) edgeList {
	if a.rec != s.rec {
		a.rec, a.stays = s.rec, make([]stay, s.summary.Edges)
		for i := range a.stays {
			id := trace.EdgeID(i + 1)
			e := s.rec.Edge(id)
			a.stays[i] = stay{id, int32(e.Added), int32(cmp.Or(e.Popped, math.MaxInt32))}
		}
		slices.SortStableFunc(a.stays, func(x, y stay) int { return cmp.Compare(x.to, y.to) })
	}
	left, _ := slices.BinarySearchFunc(a.stays, s.n+1, func(x stay, n int) int { return cmp.Compare(int(x.to), n) })
	var waiting []trace.EdgeID
	for _, x := range a.stays[left:] {
		if int(x.from) <= s.n {
			waiting = append(waiting, x.edge)
		}
	}
	l := edgeList{length: len(waiting), at: func(row int) trace.EdgeID { return waiting[row] }}
	if s.picked {
		l.cursor = max(0, slices.Index(waiting, s.edge))
	}
	return l
}

func (a *agenda) move(s *scene, _ size, delta int) { a.edges(s).move(s, delta) }

func (a *agenda) draw(s *scene, room size) canvas {
	l := a.edges(s)
	if l.length == 0 {
		return message(room, "The agenda is empty.")
	}
	c := l.draw(s, room, false)
	c.note = strconv.Itoa(l.length) + " waiting, next first"
	return c
}
