package fs

import (
	"strconv"
	"strings"

	"edgewise/engine/internal/logic"
	"edgewise/trace"
)

// A Provenance knows where the values on a heap were written.
type Provenance interface {
	// Written returns where the grammar wrote the value at an Origin, and the edge
	// whose rule that was, or 0.
	Written(origin Ref) (trace.Location, trace.EdgeID)
	// VariableName returns what the grammar calls the variable at an Origin,
	// or "" if it has no name.
	VariableName(origin Ref) string
}

// A Viewer turns structures on a heap into values for display. Those that one
// viewer gives share what they share on the heap, so the heap must not change
// while it is in use.
type Viewer struct {
	heap   *Heap
	from   Provenance
	values map[Ref]*trace.Value
	names  *VariableNames
}

// VariableNames gives each variable on a heap a name that no other has.
type VariableNames struct {
	byPlace map[Ref]string
	uses    map[string]int
}

// NewVariableNames returns names for several viewers of one heap to agree on.
func NewVariableNames() *VariableNames {
	return &VariableNames{byPlace: map[Ref]string{}, uses: map[string]int{}}
}

// NewViewer returns a viewer of the heap as it is now.
func NewViewer(h *Heap, from Provenance, names *VariableNames) *Viewer {
	return &Viewer{heap: h, from: from, values: map[Ref]*trace.Value{}, names: names}
}

var viewKinds = [...]trace.ValueKind{
	tagVariable: trace.Variable, tagAtom: trace.Atom, tagSort: trace.Atom, tagAnyOf: trace.AnyOf, tagMatrix: trace.Matrix, tagTyped: trace.Matrix, tagList: trace.List, tagBag: trace.Set,
	tagTuple: trace.Tuple, tagApplied: trace.Applied, tagSet: trace.Set, tagConcat: trace.Concat, tagUnion: trace.Union, tagLogic: trace.Logic,
}

// Value returns the structure at r.
func (w *Viewer) Value(r Ref) *trace.Value {
	h := w.heap
	r = h.value(r)
	if h.cells[r].tag() == tagLoosened {
		r = h.value(r + 1)
	}
	if v, ok := w.values[r]; ok {
		return v
	}
	c := h.cells[r]
	v := &trace.Value{Kind: viewKinds[c.tag()]}
	v.Origin, v.Writer = w.from.Written(h.Origin(r))
	if c.computed() {
		// Only matrices and lists carry tags, so only they may close a cycle.
		w.values[r] = &trace.Value{Kind: trace.Atom, Text: "…"}
	} else {
		w.values[r] = v
	}
	switch c.tag() {
	case tagVariable:
		v.Text = w.variableName(r)
	case tagAtom, tagSort:
		v.Text = h.symbols.Written(Atom(c.payload()))
		v.Refinable = c.tag() == tagSort && h.symbols.typed != nil
	case tagMatrix:
		w.matrix(v, r)
	case tagTyped:
		w.typed(v, r)
	case tagList:
		w.list(v, r)
	case tagLogic:
		var holes []string
		for _, part := range h.parts(r) {
			holes = append(holes, w.Value(part).String())
		}
		v.Text = logic.Print(h.expressions.term(c.key), holes)
	default:
		for _, part := range h.parts(r) {
			w.member(v, part)
		}
	}
	w.values[r] = v
	return v
}

func (w *Viewer) variableName(r Ref) string {
	name, ok := w.names.byPlace[r]
	if ok {
		return name
	}
	base := w.from.VariableName(r)
	if base == "" {
		base = "?_"
	}
	for name = base; w.names.uses[name] > 0; name = base + strconv.Itoa(w.names.uses[base]) {
		w.names.uses[base]++
	}
	w.names.uses[name]++
	w.names.byPlace[r] = name
	return name
}

func (w *Viewer) member(v *trace.Value, r Ref) {
	v.Parts = append(v.Parts, trace.Part{Name: strconv.Itoa(len(v.Parts) + 1), Value: w.Value(r)})
}

func (w *Viewer) matrix(v *trace.Value, r Ref) {
	h := w.heap
	var slash []trace.Part
	for _, i := range h.parts(r) {
		f := Feature(h.cells[i].key)
		if h.symbols.IsHidden(f) {
			continue
		}
		part := trace.Part{Name: h.symbols.FeatureName(f), Value: w.Value(i)}
		switch {
		case f == Category && h.cells.NameAt(i) != NoAtom:
			v.Text = h.symbols.Text(h.cells.NameAt(i))
		case f == Category:
			v.Text = part.Value.Text
		case f == Slash:
			slash = append(slash, part)
		default:
			v.Parts = append(v.Parts, part)
		}
	}
	v.Parts = append(v.Parts, slash...)
	if len(v.Parts) == 0 && strings.HasPrefix(v.Text, "'") {
		v.Kind = trace.Atom // a semantic form
	}
}

func (w *Viewer) list(v *trace.Value, r Ref) {
	h := w.heap
	for passed := map[Ref]bool{}; h.cells[r].tag() == tagList && !passed[r]; r = h.value(r + 2) {
		passed[r] = true
		w.member(v, r+1)
	}
	if h.AtomAt(r) != EmptyList {
		v.Parts = append(v.Parts, trace.Part{Name: trace.Rest, Value: w.Value(r)})
	}
}

// Label names the category at r without its features, such as "S/NP".
func (h *Heap) Label(r Ref) string {
	label := ""
	for depth := 0; r != None && depth < 8; depth++ {
		if depth > 0 {
			label += trace.Slash
		}
		if a := h.cells.CategoryAt(r); a != NoAtom {
			label += h.symbols.Text(a)
		} else {
			label += "?"
		}
		r = h.Get(r, Slash)
	}
	return label
}

// Members lists the members of the tuple at r. For any other value it returns
// that value alone.
func (h *Heap) Members(r Ref) []Ref {
	r = h.value(r)
	if h.cells[r].tag() == tagTuple {
		return h.parts(r)
	}
	return []Ref{r}
}

// typed shows a node without the values that were left out of it.
func (w *Viewer) typed(v *trace.Value, r Ref) {
	h := w.heap
	v.Text = h.symbols.Text(h.TypeAt(r))
	for _, i := range h.parts(r) {
		if !h.cells.IsOpen(i) {
			v.Parts = append(v.Parts, trace.Part{Name: h.symbols.FeatureName(Feature(h.cells[i].key)), Value: w.Value(i)})
		}
	}
}
