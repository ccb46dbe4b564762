package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/ccg"
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// An input is one side of a unification: an edge, or else a bare rule, and
// which of its roots.
type input struct {
	edge trace.EdgeID
	rule trace.RuleID
	root fs.Ref
}

// inputs returns what a step unified, if anything.
func (r *Recording) inputs(n int) (wanted, offered input, ok bool) {
	s := r.chart.Step(n)
	if r.g.Plain || r.chart.Event(s) != nil || s.Kind != trace.Unify && (s.Kind != trace.Result || r.chart.Generation != nil) {
		return wanted, offered, false
	}
	item := &r.g.Items[s.Item]
	if s.Inference() != chart.ByTopDownPrediction {
		return input{s.Left, item.Rule, item.Wanted()}, input{edge: s.Right.Edge()}, true
	}
	wanted = input{rule: r.g.Start, root: 1}
	if s.Left != 0 {
		wanting := &r.g.Items[r.chart.Edges[s.Left].Item]
		wanted = input{s.Left, wanting.Rule, wanting.Wanted()}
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
	w := walk{replay: r.newReplay(), wanted: wanted, offered: offered}
	a, b := w.load(wanted), w.load(offered)
	before := w.viewer()
	u := &trace.Unification{
		Wanted: before.Value(a), WantedBy: r.owner(wanted),
		Offered: before.Value(b), OfferedBy: r.owner(offered),
	}
	w.roots = [2]fs.Ref{a - wanted.root, b}
	if r.g.CCG != nil {
		labeller := ccg.Labeller{Grammar: r.g.CCG, Heap: w.heap}
		w.categories = [2]string{labeller.Sign(a), labeller.Sign(b)}
	}
	w.heap.Watch(a, b, func(e fs.Event) {
		// Two instances of a semantic form may differ in more than one hidden way.
		if m, hidden := w.move(e), slices.ContainsFunc(e.Path, r.g.Symbols.IsHidden); !hidden {
			u.Moves = append(u.Moves, m)
		} else if m.Kind == trace.Clash && !slices.ContainsFunc(u.Clashes(), func(c trace.Move) bool { return slices.Equal(c.Path, m.Path) }) {
			m.Wanted, m.Offered = "one instance", "another"
			m.Text = sentence("the two have %s from different words, and each instance of a semantic form is unique", pathText(m.Path))
			u.Moves = append(u.Moves, m)
		}
	})
	u.Result = w.viewer().Value(a)
	return u
}

func (r *Recording) owner(in input) string {
	switch {
	case in.edge != 0:
		return in.edge.String()
	case in.rule >= r.g.Start:
		return "the start"
	}
	return r.ruleLine(in.rule)
}

// A walk puts the moves of one unification into words.
type walk struct {
	*replay
	wanted, offered input
	// roots are the places of the two sides' own rules.
	roots [2]fs.Ref
	// categories are those of the two sides in CCG, before they were unified.
	categories [2]string
}

func (w *walk) load(in input) fs.Ref {
	return w.Recording.load(in, w.heap, w.loadEdge, func(id trace.RuleID) fs.Ref { return w.loadRule(id, 0) })
}

func atCategory(path []fs.Feature) bool { return len(path) > 0 && path[len(path)-1] == fs.Category }

// longestValue keeps a sentence about a large value on the screen.
const longestValue = 48

// text gives the value at a place on one line, or "" if there is none.
func (w *walk) text(at fs.Ref, path []fs.Feature) string {
	if at == fs.None {
		return ""
	}
	if a := w.heap.Cells().NameAt(at); a != fs.NoAtom && atCategory(path) {
		return w.g.Symbols.Text(a)
	}
	return brief(w.viewer().Value(at))
}

// brief leaves out the features within a large value, and then its middle.
func brief(v *trace.Value) string {
	if text := v.String(); len(text) <= longestValue {
		return text
	}
	outline := *v
	outline.Parts = slices.Clone(v.Parts)
	for i, p := range outline.Parts {
		if len(p.Value.Parts) > 0 && v.Kind != trace.Applied {
			opening, _, closing := p.Value.Kind.Brackets()
			outline.Parts[i].Value = &trace.Value{Kind: trace.Atom, Text: p.Value.Text + opening + "…" + closing}
		}
	}
	return prose.Shorten(outline.String(), longestValue)
}

func (w *walk) location(at fs.Ref) trace.Location {
	if at == fs.None {
		return trace.Location{}
	}
	written, _ := w.Written(w.heap.Origin(at))
	return written
}

func (w *walk) move(e fs.Event) trace.Move {
	m := trace.Move{
		Kind: e.Kind, Path: w.g.Symbols.PathNames(e.Path), Category: atCategory(e.Path),
		Wanted: w.text(e.A, e.Path), WantedFrom: w.location(e.A),
		Offered: w.text(e.B, e.Path), OfferedFrom: w.location(e.B),
	}
	path, wanted, offered := pathText(m.Path), w.owner(w.wanted), w.owner(w.offered)
	switch m.Kind {
	case trace.Clash:
		m.Text = w.clash(e, m)
	case trace.Agree:
		m.Text = fmt.Sprintf("Both have %s.", valued(path, m.Wanted))
	case trace.Link:
		m.Text = fmt.Sprintf("Both leave %s open, and from now on %s and %s are one.", path, m.Wanted, m.Offered)
	case trace.Narrow:
		both := w.g.Symbols.Meet(w.heap.Cells().NameAt(e.A), w.heap.Cells().NameAt(e.B))
		m.Text = fmt.Sprintf("What is both %s and %s is %s, so %s becomes that.", m.Wanted, m.Offered, w.g.Symbols.Text(both), path)
	case trace.FromWanted:
		m.Text = w.given(path, wanted, m.Wanted, offered, m.Offered)
	default:
		m.Text = w.given(path, offered, m.Offered, wanted, m.Wanted)
	}
	return m
}

func (w *walk) given(path, giver, value, taker, variable string) string {
	if variable == "" {
		return fmt.Sprintf("Only %s mentions %s, so the result has %s.", giver, path, valued(path, value))
	}
	return fmt.Sprintf("In %s, %s is the open %s, which takes %s from %s.", taker, path, variable, value, giver)
}

func pathText(path []string) string {
	if len(path) == 0 {
		return "the category"
	}
	if path[len(path)-1] == trace.Slash {
		return strings.TrimSpace("the slash " + strings.Join(path[:len(path)-1], "."))
	}
	return strings.Join(path, ".")
}

// valued gives a path with its value: "NUM sg", "+AUX", "no slash".
func valued(path, value string) string {
	switch value {
	case "":
		return "no slash"
	case trace.True, trace.False:
		return value + path
	}
	return path + " " + value
}

// clash says who brought each of two values, and who wants them equal.
func (w *walk) clash(e fs.Event, m trace.Move) string {
	// The last feature is enough in a sentence, unless it says nothing alone.
	path := pathText(m.Path)
	if last := len(m.Path) - 1; last > 0 && e.Path[len(e.Path)-1] > fs.Slash {
		path = m.Path[last]
	}
	if len(e.Path) == 0 {
		path = "the value"
	}
	wanted, offered := valued(path, m.Wanted), valued(path, m.Offered)
	rule := w.TheRule(w.wanted.rule)
	right := w.bringer(w.source(e.B, 1))
	if w.g.CCG != nil && m.Category {
		return w.categoryClash(m, right)
	}
	from := w.source(e.A, 0)
	if from.base == w.roots[0] {
		return sentence("%s wants %s, but %s has %s", rule, wanted, right, offered)
	}
	if w.g.Rules[w.wanted.rule].IsFree() {
		return sentence("%s wants %s, but %s has %s", w.bringer(from), wanted, right, offered)
	}
	return sentence("%s has %s but %s has %s, and %s wants them equal", w.bringer(from), wanted, right, offered, rule)
}

// categoryClash names two categories of CCG whole, as a slash alone says little.
func (w *walk) categoryClash(m trace.Move, bringer string) string {
	rule := w.TheRule(w.wanted.rule)
	if side := map[string]string{"/": "right", `\`: "left"}; side[m.Wanted] != "" && side[m.Offered] != "" && len(m.Path) == 1 {
		return sentence("%s looks for its argument on its %s, but %s needs it to look %s", bringer, side[m.Offered], rule, side[m.Wanted])
	}
	offered := "the result of " + w.TheRule(w.offered.rule)
	if w.offered.edge != 0 {
		offered = w.words(w.chart.Edges[w.offered.edge].Span())
	}
	return sentence("%s wants %s, but %s is %s", rule, w.categories[0], offered, w.categories[1])
}

// source returns the rule that wrote a value, or failing that the side's own.
func (w *walk) source(at fs.Ref, side int) *use {
	if at != fs.None {
		if u, _ := w.writer(w.heap.Origin(at)); u != nil {
			return u
		}
	}
	return &w.uses[slices.IndexFunc(w.uses, func(u use) bool { return u.base == w.roots[side] })]
}

func (w *walk) bringer(u *use) string {
	switch {
	case u.edge == 0 || !w.chart.Edges[u.edge].Complete():
		return w.TheRule(u.rule)
	case w.IsEntry(&w.g.Rules[u.rule]):
		return w.words(w.chart.Edges[u.edge].Span())
	}
	return fmt.Sprintf("%s (%s)", w.Phrase(u.edge), w.ruleLine(u.rule))
}

// sentence formats a sentence, with its capital and its full stop. The name
// of an edge keeps its small letter.
func sentence(format string, args ...any) string {
	return prose.Capital(fmt.Sprintf(format, args...)) + "."
}
