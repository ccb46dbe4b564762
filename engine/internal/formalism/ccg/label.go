package ccg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
)

// Names implements grammar.Namer.
func (g *Grammar) Names(h *fs.Heap, bare bool) func(fs.Ref) string {
	return (&Labeller{Grammar: g, Heap: h, Bare: bare}).Sign
}

// BasicNames implements grammar.Namer.
func (g *Grammar) BasicNames() []string { return g.Primitives }

// A Labeller names categories. It gives the same open category the same letter.
type Labeller struct {
	*Grammar
	Heap *fs.Heap
	// Bare leaves the features out.
	Bare bool
	open []fs.Ref
}

// Sign names the category of a sign, such as "(S\NP)/NP".
func (l *Labeller) Sign(r fs.Ref) string { return l.Category(l.Heap.Get(r, l.Cat)) }

// Category names one.
func (l *Labeller) Category(r fs.Ref) string {
	room := 4 * deepest
	return l.category(r, false, &room)
}

func (l *Labeller) category(r fs.Ref, inner bool, room *int) string {
	h := l.Heap
	name := h.Cells().CategoryAt(r)
	if *room--; *room < 0 {
		return "…"
	}
	if h.Get(r, l.result) != fs.None {
		argument := h.Get(r, l.written)
		if h.Cells().IsOpen(argument) {
			argument = h.Get(r, l.argument)
		}
		slash := l.symbols.Text(name)
		if h.AtomAt(h.Get(r, l.neutral)) == fs.True {
			slash = neutral
		}
		text := l.category(h.Get(r, l.result), true, room) + slash + l.category(argument, true, room)
		if inner {
			return "(" + text + ")"
		}
		return text
	}
	if name == fs.NoAtom || l.symbols.IsSort(name) && !slices.Contains(l.Primitives, l.symbols.Text(name)) {
		return l.letter(r)
	}
	return l.symbols.Text(name) + l.subscript(r, name)
}

func (l *Labeller) letter(r fs.Ref) string {
	if r != fs.None {
		r = l.Heap.Resolve(r)
	}
	if !slices.Contains(l.open, r) {
		l.open = append(l.open, r)
	}
	i := slices.Index(l.open, r)
	if letters := "XYZWVU"; i < len(letters) {
		return letters[i : i+1]
	}
	return "X" + strconv.Itoa(i)
}

func (l *Labeller) subscript(r fs.Ref, name fs.Atom) string {
	var values []string
	for _, f := range l.shown[name] {
		if a := l.Heap.Cells().NameAt(l.Heap.Get(r, f)); a != fs.NoAtom {
			values = append(values, l.symbols.Text(a))
		}
	}
	for _, f := range l.flags {
		if l.Heap.AtomAt(l.Heap.Get(r, f)) == fs.True {
			values = append(values, l.symbols.FeatureName(f))
		}
	}
	if len(values) == 0 || l.Bare {
		return ""
	}
	return "[" + strings.Join(values, ",") + "]"
}
