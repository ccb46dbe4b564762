package trace

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"edgewise/internal/basis"
)

// A deriver computes the structures of a replay, by unifying the rules of each
// derivation again. Like package basis it is part of the file format.
type deriver struct {
	*replay
	mutex   sync.Mutex
	unifier basis.Unifier
	// settled has the structure of each edge or bare rule that has been needed, and held
	// counts their values.
	settled map[basis.Use]*basis.Structure
	held    int
}

const (
	// mostHeld keeps the settled structures near 100 MB.
	mostHeld = 800_000
	// mostTreeNodes is where the engine cuts a tree off.
	mostTreeNodes = 100_000
)

func newDeriver(r *replay) *deriver {
	return &deriver{replay: r, unifier: basis.Unifier{Grammar: r.grammar}, settled: map[basis.Use]*basis.Structure{}}
}

// begin starts some work, and returns what ends it.
func (d *deriver) begin() (end func()) {
	d.mutex.Lock()
	return func() {
		d.unifier.Undo()
		d.mutex.Unlock()
	}
}

// rule returns nil if a damaged file lacks it.
func (d *deriver) rule(id RuleID) *basis.Rule {
	if d.grammar == nil {
		return nil
	}
	return d.grammar.Rules[int32(id)]
}

// A daughter is an edge, or else a token.
type daughter struct {
	edge  EdgeID
	token basis.Token
}

// daughters lists those that the derivation of step n has found, from the first.
func (d *deriver) daughters(n int) (found []daughter) {
	for {
		s := &d.steps[n-1]
		if token, isToken := d.tokens[n]; isToken || s.Right != 0 {
			found = append(found, daughter{s.Right, token})
		}
		if s.Left == 0 {
			slices.Reverse(found)
			return found
		}
		n = d.Edge(s.Left).Added
	}
}

// structure returns that of an edge, by its first derivation, or else of a bare rule. It
// is nil if the file is damaged. Nothing may be left to undo.
func (d *deriver) structure(id EdgeID, rule RuleID) *basis.Structure {
	if id != 0 {
		rule = d.Edge(id).Rule
	}
	use := basis.Use{Edge: int32(id), Rule: int32(rule)}
	s, known := d.settled[use]
	if known || d.rule(rule) == nil || d.grammar.Plain {
		return s
	}
	s = d.rule(rule).Graph.Load(&use)
	if id != 0 {
		s = d.settle(s, d.Edge(id))
	}
	if d.held > mostHeld {
		clear(d.settled)
		d.held = 0
	}
	d.settled[use] = s
	if s != nil {
		d.held += s.Size
	}
	return s
}

// settle unifies an edge's daughters with its rule, and keeps what can still matter.
func (d *deriver) settle(s *basis.Structure, e Edge) *basis.Structure {
	found := d.daughters(e.Added)
	if len(found) >= len(s.Roots) {
		return nil
	}
	parts := make([]*basis.Structure, len(found))
	for i, next := range found {
		if next.edge == 0 {
			continue
		}
		part := d.structure(next.edge, 0)
		if part == nil || part.Size > mostHeld {
			return nil
		}
		if slices.Contains(parts, part) { // an empty edge may be several daughters
			part = part.Copy(1)
		}
		parts[i] = part
	}
	defer d.unifier.Undo()
	for i, part := range parts {
		if part != nil {
			d.unifier.Unify(s.Roots[i+1], part.Roots[0])
		}
	}
	if e.Complete {
		return s.Copy(1)
	}
	return s.Copy(len(s.Roots))
}

// sides returns the two structures of a meeting, and reports whether the file has them.
func (d *deriver) sides(s Step, m basis.Meeting) (wanted, offered *basis.Structure, ok bool) {
	if s.Kind == Result {
		s.Right = s.Edge
	}
	wanted, offered = d.structure(s.Left, RuleID(m.Wanting)), d.structure(s.Right, RuleID(m.Offering))
	return wanted, offered, wanted != nil && offered != nil && m.Daughter > 0 && m.Daughter < len(wanted.Roots)
}

// categories returns an edge's, and the one that it wants next.
func (d *deriver) categories(id EdgeID) (values []*Value) {
	defer d.begin()()
	if s := d.structure(id, 0); s != nil {
		w := d.newViewer()
		values = append(values, w.value(s.Roots[0]))
		if next := len(d.daughters(d.Edge(id).Added)) + 1; next < len(s.Roots) {
			values = append(values, w.value(s.Roots[next]))
		}
	}
	return values
}

// tree returns that of the derivation that step n made.
func (d *deriver) tree(n int) (*Tree, bool) {
	room := mostTreeNodes
	t := d.outline(n, &room)
	return t, d.dress(t, 0)
}

// outline makes a tree without values. Below the root, each edge has its first derivation.
func (d *deriver) outline(n int, room *int) *Tree {
	s := &d.steps[n-1]
	t := &Tree{Extent: d.Edge(s.Edge).Extent, Edge: s.Edge, Rule: s.Rule}
	rule := d.rule(s.Rule)
	if rule == nil {
		return t
	}
	t.Label = rule.Mother
	*room--
	if *room > 0 {
		for _, next := range slices.Backward(d.daughters(n)) {
			if next.edge != 0 {
				t.Children = append(t.Children, d.outline(d.Edge(next.edge).Added, room))
			} else {
				span := Span{next.token.Start, next.token.End}
				t.Children = append(t.Children, &Tree{Label: next.token.Label, Extent: Extent{Span: span, Core: span}})
			}
		}
		slices.Reverse(t.Children)
	}
	end := Span{t.Span.End, t.Span.End}
	for _, wanted := range rule.Daughters[min(len(t.Children), len(rule.Daughters)):] {
		t.Children = append(t.Children, &Tree{Label: wanted.Label, Wanted: true, Extent: Extent{Span: end, Core: end}})
	}
	return t
}

// dress gives an outline its values, and reports whether the file has all that takes.
// A reading's root is unified with its start category.
func (d *deriver) dress(t *Tree, start RuleID) bool {
	if d.grammar == nil {
		return false
	}
	defer d.begin()()
	w := dresser{viewer: d.newViewer(), structures: map[*Tree]*basis.Structure{}}
	if !w.assemble(t, start) {
		return false
	}
	if start != 0 && !d.grammar.Plain { // its variables are named first
		w.meaning(w.structures[t].Roots[0])
	}
	w.show(t)
	return true
}

// A dresser unifies a whole tree, so that what is fixed anywhere shows on every node.
type dresser struct {
	*viewer
	structures map[*Tree]*basis.Structure
	loaded     int
}

// mostLoaded bounds the values of one tree.
const mostLoaded = 10 * mostNodes

func (w *dresser) assemble(t *Tree, start RuleID) bool {
	if !w.load(t) || start != 0 && w.rule(start) == nil {
		return false
	}
	if start != 0 && !w.grammar.Plain {
		w.unifier.Unify(w.structures[t].Roots[0], w.rule(start).Graph.Load(&basis.Use{Rule: int32(start)}).Roots[0])
	}
	return true
}

func (w *dresser) load(t *Tree) bool {
	rule := w.rule(t.Rule)
	if rule == nil || len(t.Children) != len(rule.Daughters) || w.loaded > mostLoaded {
		return false
	}
	s := rule.Graph.Load(&basis.Use{Edge: int32(t.Edge), Rule: int32(t.Rule)})
	w.structures[t], w.loaded = s, w.loaded+s.Size
	for i, child := range t.Children {
		if child.Rule == 0 {
			continue
		}
		if !w.load(child) {
			return false
		}
		if !w.grammar.Plain {
			w.unifier.Unify(s.Roots[i+1], w.structures[child].Roots[0])
		}
	}
	return true
}

func (w *dresser) meaning(root *basis.Value) {
	for _, f := range w.grammar.Meanings {
		if v := root.Get(f); v != nil {
			w.value(v)
			return
		}
	}
}

func (w *dresser) show(t *Tree) {
	s := w.structures[t]
	w.showNode(t, s, 0)
	for i, child := range t.Children {
		if child.Rule != 0 {
			w.show(child)
		} else if child.Wanted && !w.rule(t.Rule).Daughters[i].IsWord {
			w.showNode(child, s, i+1)
		}
	}
}

func (w *dresser) showNode(t *Tree, s *basis.Structure, root int) {
	if w.grammar.Plain {
		t.Value = &Value{Kind: Matrix, Text: t.Label}
		return
	}
	t.Value = w.value(s.Roots[root])
	if !w.grammar.Typed {
		t.Label = w.label(s.Roots[root])
	}
}

// label names a category without its features, such as "S/NP".
func (w *dresser) label(v *basis.Value) string {
	const mostSlashes = 8
	var names []string
	for ; v != nil && len(names) < mostSlashes; v = v.Get(basis.Slash) {
		name := "?"
		if category := v.Get(basis.Category); category != nil && category.Kind == basis.Atom {
			name = w.grammar.Names[category.Name].Bare
		}
		names = append(names, name)
	}
	return strings.Join(names, Slash)
}

// A viewer turns the unifier's values into those for display.
type viewer struct {
	*deriver
	values map[*basis.Value]*Value
	// names has one for each variable that no other has, and uses counts each name.
	names map[*basis.Value]string
	uses  map[string]int
}

func (d *deriver) newViewer() *viewer {
	return &viewer{d, map[*basis.Value]*Value{}, map[*basis.Value]string{}, map[string]int{}}
}

// afresh returns a viewer for the values as they are now, with the same names.
func (w *viewer) afresh() *viewer {
	return &viewer{w.deriver, map[*basis.Value]*Value{}, w.names, w.uses}
}

func (w *viewer) value(from *basis.Value) *Value {
	from = from.Resolve()
	if v := w.values[from]; v != nil {
		return v
	}
	v := &Value{Origin: Location(from.Written.Place), Writer: EdgeID(from.By.Edge)}
	w.values[from] = v
	switch from.Kind {
	case basis.Variable:
		v.Kind, v.Text = Variable, w.variableName(from)
	case basis.Atom, basis.Sort:
		v.Kind, v.Text = Atom, w.grammar.Names[from.Name].Written
		v.Refinable = from.Kind == basis.Sort
	case basis.Matrix:
		w.matrix(v, from)
	case basis.Typed:
		v.Kind, v.Text = Matrix, w.grammar.Names[from.Name].Bare
		for _, l := range from.Links {
			if l.Value().Kind != basis.Variable { // else it was left out on purpose
				v.Parts = append(v.Parts, Part{w.grammar.Features[l.Feature], w.value(l.Value())})
			}
		}
	}
	return v
}

func (w *viewer) matrix(v *Value, from *basis.Value) {
	v.Kind = Matrix
	var slash []Part
	for _, l := range from.Links {
		part := Part{w.grammar.Features[l.Feature], w.value(l.Value())}
		switch {
		case l.Feature == basis.Category && l.Value().Kind == basis.Atom:
			v.Text = w.grammar.Names[l.Value().Name].Bare
		case l.Feature == basis.Category:
			v.Text = part.Value.Text
		case l.Feature == basis.Slash:
			slash = append(slash, part)
		default:
			v.Parts = append(v.Parts, part)
		}
	}
	v.Parts = append(v.Parts, slash...)
	if len(v.Parts) == 0 && strings.HasPrefix(v.Text, "'") {
		v.Kind = Atom
	}
}

func (w *viewer) variableName(v *basis.Value) string {
	if name, known := w.names[v]; known {
		return name
	}
	base := v.Written.Variable
	if base == "" {
		base = "?_"
	}
	name := base
	for w.uses[name] > 0 {
		w.uses[base]++
		name = base + strconv.Itoa(w.uses[base])
	}
	w.uses[name]++
	w.names[v] = name
	return name
}
