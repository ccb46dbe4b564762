package view

import (
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// An input is one side of a unification: an edge, or else a bare rule, and
// which of its roots.
type input struct {
	edge trace.EdgeID
	rule trace.RuleID
	root fs.Ref
	// ofType, unless nil, stands in for all that.
	ofType *Type
}

// inputs returns what a step unified, if anything.
func (r *Recording) inputs(n int) (wanted, offered input, ok bool) {
	s := r.chart.Step(n)
	if r.g.Plain || r.chart.Event(s) != nil || s.Kind != trace.Unify && (s.Kind != trace.Result || r.chart.Generation != nil && !r.refusesCategory(n)) {
		return wanted, offered, false
	}
	item := &r.g.Items[s.Item]
	if s.Inference() != chart.ByTopDownPrediction {
		return input{edge: s.Left, rule: item.Rule, root: item.Wanted()}, input{edge: s.Right.Edge()}, true
	}
	wanted = input{rule: r.g.Start, root: 1}
	if s.Left != 0 {
		wanting := &r.g.Items[r.chart.Edges[s.Left].Item]
		wanted = input{edge: s.Left, rule: wanting.Rule, root: wanting.Wanted()}
	}
	return wanted, input{rule: item.Rule}, true
}

// load puts an input on a heap, by the given means, and returns its place.
func (r *Recording) load(in input, h *fs.Heap, edge func(trace.EdgeID) fs.Ref, rule func(trace.RuleID) fs.Ref) fs.Ref {
	switch {
	case in.edge == 0:
		return rule(in.rule) + in.root
	case r.g.Rules[in.rule].IsFree():
		base := rule(in.rule)
		h.Unify(base+1, edge(in.edge))
		return base + in.root
	}
	return edge(in.edge) + in.root
}

// A meeting is all that decides how a unification comes out.
type meeting struct {
	item            grammar.ItemID
	wanted, offered fs.TermID
	wanting         grammar.ItemID
}

// ClashPaths implements trace.Recording.
func (r *Recording) ClashPaths(n int) []string {
	wanted, offered, ok := r.inputs(n)
	if !ok || !r.chart.Step(n).Failed() {
		return nil
	}
	left := &r.chart.Edges[wanted.edge]
	key := meeting{r.chart.Step(n).Item, left.Term, r.chart.Edges[offered.edge].Term, left.Item}
	paths, known := r.clashPaths[key]
	if known {
		return paths
	}
	h := r.chart.Workbench()
	load := func(in input) fs.Ref {
		return r.load(in, h, r.chart.LoadEdge, func(id trace.RuleID) fs.Ref { return h.Load(r.g.Rules[id].Term) })
	}
	h.Force(load(wanted), load(offered), func(e fs.Event) bool {
		if path := strings.Join(r.g.Symbols.PathNames(e.Path), "."); !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
		return true
	})
	r.clashPaths[key] = paths
	return paths
}

// Unification implements trace.Recording.
func (r *Recording) Unification(n int) *trace.Unification {
	if r.opened.step != n {
		r.opened.step, r.opened.unification = n, r.open(n)
	}
	return r.opened.unification
}

func (r *Recording) open(n int) *trace.Unification {
	wanted, offered, ok := r.inputs(n)
	if !ok {
		return nil
	}
	w := walk{Replay: r.newReplay(), wanted: wanted, offered: offered}
	u := w.unify()
	r.opened.notes = w.notes
	return u
}

// unify does so for the two inputs, and tells each move.
func (w *walk) unify() *trace.Unification {
	r, wanted, offered := w.Recording, w.wanted, w.offered
	a, b := w.load(wanted), w.load(offered)
	before := w.viewer()
	u := &trace.Unification{
		Wanted: before.Value(a), WantedBy: r.owner(wanted),
		Offered: before.Value(b), OfferedBy: r.owner(offered),
	}
	w.wantedBase, w.offeredBase = a-wanted.root, b-offered.root
	if r.g.Namer != nil {
		name := r.g.Namer.Names(w.Heap, false)
		w.wantedName, w.offeredName = name(a), name(b)
	}
	w.Heap.Watch(a, b, func(e fs.Event) {
		m := w.move(e)
		// Of what is hidden only a clash is told, and only once, however many ways two values differ.
		samePath := func(clash trace.Move) bool { return slices.Equal(clash.Path, m.Path) }
		if !w.isHidden(e) || m.Kind == trace.Clash && !slices.ContainsFunc(u.Clashes(), samePath) {
			u.Moves = append(u.Moves, m)
		}
	})
	u.Result = w.viewer().Value(a)
	return u
}

func (r *Recording) owner(in input) string {
	switch {
	case in.ofType != nil:
		return "the type " + in.ofType.Name
	case in.edge != 0:
		return in.edge.String()
	case r.g.IsReady():
		return r.g.Rules[in.rule].Name
	case in.rule >= r.g.Start:
		return "the start"
	}
	return r.ruleLine(in.rule)
}
