package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A walk puts the moves of one unification into words.
type walk struct {
	*Replay
	wanted, offered input
	// byHand is true if the user chose the two, and no rule wants them equal.
	byHand bool
	// These are the places of the two sides' own rules.
	wantedBase, offeredBase fs.Ref
	// These are what a grammar.Namer called the two sides before they were unified.
	wantedName, offeredName string
	// notes are those of the first clash that has any.
	notes []string
}

func (w *walk) load(in input) fs.Ref {
	if in.ofType != nil {
		return w.loadType(in.ofType)
	}
	return w.Recording.load(in, w.Heap, w.loadEdge, func(id trace.RuleID) fs.Ref { return w.LoadRule(id, 0) })
}

func atCategory(path []fs.Feature) bool { return len(path) > 0 && path[len(path)-1] == fs.Category }

// longestValue keeps a sentence about a large value on the screen.
const longestValue = 48

// text gives the value at a place on one line, or "" if there is none.
func (w *walk) text(at fs.Ref, path []fs.Feature) string {
	if at == fs.None {
		return ""
	}
	if w.g.Symbols.Hierarchy() != nil { // the features have moves of their own
		return w.g.Symbols.Written(w.Heap.TypeAt(at))
	}
	if a := w.Heap.Cells().NameAt(at); a != fs.NoAtom && atCategory(path) {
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
	written, _ := w.Written(w.Heap.Origin(at))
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
		return w.tellClash(e, m)
	case trace.Agree:
		m.Text = fmt.Sprintf("Both have %s.", valued(path, m.Wanted))
	case trace.Link:
		m.Text = fmt.Sprintf("Both leave %s open, and from now on %s and %s are one.", path, m.Wanted, m.Offered)
	case trace.Narrow:
		both := w.g.Symbols.Meet(w.Heap.NameOrType(e.A), w.Heap.NameOrType(e.B))
		m.Text = fmt.Sprintf("What is both %s and %s is %s, so %s becomes that.", m.Wanted, m.Offered, w.g.Symbols.Text(both), path)
	case trace.FromWanted:
		m.Text = w.given(path, wanted, m.Wanted, offered, m.Offered)
	default:
		m.Text = w.given(path, offered, m.Offered, wanted, m.Wanted)
	}
	return m
}

func (w *walk) given(path, giver, value, taker, variable string) string {
	if w.g.Symbols.Hierarchy() != nil {
		return fmt.Sprintf("In %s, %s is %s. It becomes the subtype %s, from %s.", taker, path, variable, value, giver)
	}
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
