package draw

import (
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/lens"
)

// MatrixOptions say how to draw matrices.
type MatrixOptions struct {
	// Tight leaves out the spaces inside brackets.
	Tight bool
	// LongestValue is the width at which a value goes on in the next row.
	LongestValue int
	// Folded, unless nil, says whether the value at a path of some length is folded.
	Folded func(path lens.Path, depth int) bool
	// Brief, unless nil, says whether a folded matrix still shows its atoms.
	Brief func(path lens.Path) bool
	// Role, unless nil, may give a value another role than its own.
	Role func(column int, path lens.Path) (Role, bool)
}

// A Row says what one row of some matrices shows.
type Row struct {
	Path lens.Path
	// Fold is the path that folding on this row would fold or unfold.
	Fold lens.Path
	// IsFolded is true if the value at Path is folded away.
	IsFolded bool
	// First is false for the further rows of a long value.
	First bool
	// Values has, for a first row, what each column shows there without its
	// brackets and its feature's name.
	Values []Line
}

// Matrices draws values side by side, as attribute-value matrices. Equal paths
// are on the same row, so that the eye can compare them.
func Matrices(values []*trace.Value, options MatrixOptions) (columns [][]Line, rows []Row) {
	m := matrices{MatrixOptions: options, tags: trace.Tags(values...), drawn: map[drawn]bool{}}
	b := m.block(values, "", "", 0)
	return b.columns, b.rows
}

type matrices struct {
	MatrixOptions
	tags  map[*trace.Value]int
	drawn map[drawn]bool
}

type drawn struct {
	column int
	value  *trace.Value
}

// A block has a line in each column for each row.
type block struct {
	columns [][]Line
	rows    []Row
}

func (b *block) square(filler Row) {
	for _, column := range b.columns {
		for len(b.rows) < len(column) {
			filler.First = len(b.rows) == 0
			b.rows = append(b.rows, filler)
		}
	}
	for i, column := range b.columns {
		b.columns[i] = append(column, make([]Line, len(b.rows)-len(column))...)
	}
}

// opens reports whether a value needs rows of its own.
func opens(v *trace.Value) bool {
	if len(v.Parts) == 0 || v.Kind == trace.Applied {
		return false
	}
	isComplex := func(p trace.Part) bool { return p.Value.Kind != trace.Atom && p.Value.Kind != trace.Variable }
	return v.Kind == trace.Matrix || v.Kind == trace.List || slices.ContainsFunc(v.Parts, isComplex)
}

func canFold(v *trace.Value) bool { return v != nil && opens(v) }

func (m *matrices) block(values []*trace.Value, path, parent lens.Path, depth int) block {
	folded := m.Folded != nil && slices.ContainsFunc(values, canFold) && m.Folded(path, depth)
	open := make([]*trace.Value, len(values))
	tags := make([]Line, len(values))
	flat := make([]Line, len(values))
	fold := parent
	for i, v := range values {
		if v == nil {
			continue
		}
		if tag, shared := m.tags[v]; shared {
			if m.drawn[drawn{i, v}] {
				flat[i] = Textf(Variable, "->(%d)", tag)
				continue
			}
			tags[i] = Textf(Variable, "(%d)", tag)
			m.drawn[drawn{i, v}] = !folded || !opens(v) || m.isBrief(v, path)
		}
		switch {
		case !opens(v):
			flat[i] = inline(v, depth == 0)
		case folded:
			flat[i] = m.folded(v, path)
			fold = path
		default:
			open[i] = v
			fold = path
		}
	}

	b := m.parts(open, path, depth)
	for i, v := range values {
		if open[i] != nil {
			b.columns[i] = m.bracket(v.Kind, b.columns[i])
		} else if v != nil {
			flat[i] = m.highlight(flat[i], i, path)
			b.columns[i] = flat[i].Fold(m.LongestValue)
		}
		b.columns[i] = Beside(tags[i], b.columns[i])
	}
	b.square(Row{Path: path, Fold: fold, IsFolded: folded && fold == path, Values: flat})
	for i, value := range flat { // a flat value may stand beside an open one
		if value != nil {
			b.rows[0].Values[i] = value
		}
	}
	return b
}

func (m *matrices) isBrief(v *trace.Value, path lens.Path) bool {
	return m.Brief != nil && m.Brief(path) && lens.IsFlat(v)
}

func (m *matrices) folded(v *trace.Value, path lens.Path) Line {
	opening, _, closing := v.Kind.Brackets()
	inside := Text(Dim, "…")
	if m.isBrief(v, path) {
		inside = nil
		for i, p := range v.Parts {
			inside = Join(inside, Repeat(Dim, ", ", min(i, 1)), Text(Feature, p.Name+" "), inline(p.Value, false))
		}
	}
	return Join(Text(Category, v.Text).Add(Dim, opening), inside, Text(Dim, closing))
}

func (m *matrices) highlight(l Line, column int, path lens.Path) Line {
	if m.Role != nil {
		if role, ok := m.Role(column, path); ok {
			return l.As(role)
		}
	}
	return l
}

// longestInline is more of one value than anyone will read on a screen.
const longestInline = 4000

func inline(v *trace.Value, root bool) Line {
	switch v.Kind {
	case trace.Variable:
		return Text(Variable, v.Text)
	case trace.Matrix:
		if root && v.Text != "" {
			return Text(Category, v.Text)
		}
		return Text(Category, v.Text).Add(Dim, "[]")
	default:
		return Text(Plain, prose.Shorten(v.String(), longestInline))
	}
}

// parts draws the insides of the values that are not nil.
func (m *matrices) parts(values []*trace.Value, path lens.Path, depth int) block {
	b := block{columns: make([][]Line, len(values))}
	categories := make([]Line, len(values))
	for i, v := range values {
		if v != nil && v.Text != "" {
			categories[i] = m.highlight(Text(Category, v.Text), i, path)
			b.columns[i] = []Line{categories[i]}
		}
	}
	b.square(Row{Path: path, Fold: path, Values: categories})

	labels := make([]int, len(values))
	for i, v := range values {
		if v != nil && v.Kind == trace.Matrix {
			for _, p := range v.Parts {
				labels[i] = max(labels[i], Text(Feature, p.Name).Width()+1)
			}
		}
	}
	for _, name := range partNames(values) {
		inner := make([]*trace.Value, len(values))
		for i, v := range values {
			if v != nil {
				inner[i] = v.Get(name)
			}
		}
		part := m.block(inner, path.Child(name), path, depth+1)
		for i, column := range part.columns {
			if inner[i] != nil {
				column = Beside(m.label(values[i], name, i, path).Pad(labels[i]), column)
			}
			b.columns[i] = append(b.columns[i], column...)
		}
		b.rows = append(b.rows, part.rows...)
	}
	return b
}

// label stands before a part: a feature's name, or a collection's separator.
func (m *matrices) label(v *trace.Value, name string, column int, path lens.Path) Line {
	_, between, _ := v.Kind.Brackets()
	switch {
	case v.Kind == trace.Matrix:
		return m.highlight(Text(Feature, name), column, path.Child(name))
	case name == trace.Rest:
		return Text(Dim, name)
	case between == "+" && name != "1":
		return Text(Dim, "+ ")
	}
	return Text(Dim, name+" ")
}

// partNames merges the names of several values, keeping the order of each.
func partNames(values []*trace.Value) []string {
	var names []string
	for _, v := range slices.Backward(values) {
		if v == nil {
			continue
		}
		fresh, next := len(names) == 0, 0
		for _, p := range v.Parts {
			at := -1
			if !fresh {
				at = slices.Index(names, p.Name)
			}
			if at < 0 {
				at = next
				names = slices.Insert(names, next, p.Name)
			}
			next = at + 1
		}
	}
	return names
}

// Beside puts a label before the first line, and indents the others under it.
func Beside(label Line, lines []Line) []Line {
	if len(label) == 0 {
		return lines
	}
	indent := Space(label.Width())
	for i, l := range lines {
		lines[i] = Join(label, l)
		label = indent
	}
	return lines
}

// A tallBracket is drawn in pieces.
type tallBracket struct{ top, middle, bottom string }

func (b tallBracket) piece(row, rows int) string {
	switch row {
	case 0:
		return b.top
	case rows - 1:
		return b.bottom
	}
	return b.middle
}

var tallBrackets = map[string]tallBracket{
	"[": {"⎡", "⎢", "⎣"}, "]": {"⎤", "⎥", "⎦"},
	"{": {"⎧", "⎪", "⎩"}, "}": {"⎫", "⎪", "⎭"},
	"(": {"⎛", "⎜", "⎝"}, ")": {"⎞", "⎟", "⎠"},
}

func (m *matrices) bracket(kind trace.ValueKind, lines []Line) []Line {
	opening, _, closing := kind.Brackets()
	width, space := Widest(lines), " "
	if m.Tight {
		space = ""
	}
	for i, l := range lines {
		left, right := opening, closing
		if len(lines) > 1 {
			left = tallBrackets[opening].piece(i, len(lines))
			right = tallBrackets[closing].piece(i, len(lines))
		}
		lines[i] = Join(Line{{Dim, left + space}}, l, Line{{Dim, strings.Repeat(" ", width-l.Width()) + space + right}})
	}
	return lines
}
