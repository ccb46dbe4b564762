package pane

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// Agenda shows the edges that wait at this step, the next to leave first.
type Agenda struct {
	rec trace.Recording
	// stays has every edge, in the order in which they leave.
	stays []stay
}

// A stay is the steps at which an edge comes onto the agenda and leaves it.
type stay struct {
	edge     trace.EdgeID
	from, to int32
}

// Title implements Pane.
func (*Agenda) Title(Context) string { return "Agenda" }

// Hints implements Pane.
func (*Agenda) Hints(Context) []string { return edgeHints() }

// Update implements Pane.
func (a *Agenda) Update(c Context, msg Msg) Effect { return a.waiting(c).update(c, msg) }

func (a *Agenda) index(rec trace.Recording) {
	if a.rec == rec {
		return
	}
	a.rec = rec
	a.stays = make([]stay, rec.Summary().Edges)
	for i := range a.stays {
		id := trace.EdgeID(i + 1)
		e := rec.Edge(id)
		a.stays[i] = stay{id, int32(e.Added), int32(cmp.Or(e.Popped, math.MaxInt32))}
	}
	slices.SortStableFunc(a.stays, func(x, y stay) int { return cmp.Compare(x.to, y.to) })
}

func (a *Agenda) waiting(c Context) edgeList {
	a.index(c.Rec)
	gone := sort.Search(len(a.stays), func(i int) bool { return int(a.stays[i].to) > c.N })
	var edges []trace.EdgeID
	for _, s := range a.stays[gone:] {
		if int(s.from) <= c.N {
			edges = append(edges, s.edge)
		}
	}
	if c.Picked {
		return listOf(edges, max(0, slices.Index(edges, c.Edge)))
	}
	return listOf(edges, 0)
}

// View implements Pane.
func (a *Agenda) View(c Context) Canvas {
	l := a.waiting(c)
	if l.length == 0 {
		return message(c, "The agenda is empty.")
	}
	spanWidth := 2*digits(c.Summary.Sentence.Whole().End) + 1
	out := l.view(c, nil, func(e trace.Edge, role draw.Role, label draw.Line) draw.Line {
		return draw.Join(draw.Textf(role, "%*s ", spanWidth, e.Span), clipLabel(label, c.Width-spanWidth-2))
	})
	out.Note = strconv.Itoa(l.length) + " waiting, next first"
	return out
}
