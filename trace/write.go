package trace

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// A file has so many readings, and counts them again at so many steps.
const (
	storedReadings = 200
	storedCounts   = 300
)

type writer struct {
	r                    Recording
	encoder              *json.Encoder
	err                  error
	texts, graphs, nodes map[string]int
	places               map[[3]int]int
	moves                map[[8]int]int
	rules                map[RuleID]bool
	// derivations counts those of each edge so far, and counts the times that the
	// readings have been counted.
	derivations map[EdgeID]int
	counts      int
}

// Write stores all that a viewer can see of a recording, so that Read needs neither
// the grammar nor the engine.
func Write(ctx context.Context, to io.Writer, r Recording, annotations Annotations) error {
	w := &writer{
		r: r, encoder: json.NewEncoder(&bounded{to, mostBytes}), texts: map[string]int{"": 0}, graphs: map[string]int{}, nodes: map[string]int{},
		places: map[[3]int]int{}, moves: map[[8]int]int{}, rules: map[RuleID]bool{0: true}, derivations: map[EdgeID]int{},
	}
	w.encoder.SetEscapeHTML(false)
	w.err = w.encoder.Encode(header{formatName, formatVersion, *r.Summary(), annotations, r.Vocabulary(), r.Switches()})
	for n := 1; n <= r.Summary().Steps && w.err == nil; n++ {
		w.step(n)
		w.err = cmp.Or(w.err, ctx.Err())
	}
	for i := 0; i < storedReadings && w.err == nil; i++ {
		reading, ok := r.Reading(i)
		if !ok {
			break
		}
		stored := storedReading{
			Meaning: reading.Meaning, Bindings: reading.Bindings, Violations: reading.Violations, Dependencies: reading.Dependencies, Goal: reading.Goal,
			Form: reading.Form, Step: reading.Step, Tree: w.tree(reading.Tree), Caption: reading.Caption, Figures: w.figures(reading.Figures),
			Notations: reading.Notations,
		}
		if reading.Probability != nil {
			stored.Probability = reading.Probability.Text('g', -1)
		}
		w.put(line{Reading: &stored})
	}
	w.put(line{End: true})
	return w.err
}

// A bounded refuses to write more than Read would take.
type bounded struct {
	to   io.Writer
	room int
}

func (b *bounded) Write(p []byte) (int, error) {
	if b.room -= len(p); b.room < 0 {
		return 0, fmt.Errorf("the recording comes to more than %d MB before compression; take a shorter sentence, or a lower --max-steps", mostBytes>>20)
	}
	return b.to.Write(p)
}

func (w *writer) put(l line) {
	if w.err == nil {
		w.err = w.encoder.Encode(l)
	}
}

// number returns that of something, and writes its line if it is new.
func number[K comparable](w *writer, known map[K]int, key K, l line) int {
	if known[key] == 0 {
		known[key] = len(known) + 1
		w.put(l)
	}
	return known[key]
}

func (w *writer) text(s string) int {
	if _, ok := w.texts[s]; !ok {
		w.texts[s] = len(w.texts)
		w.put(line{Text: &s})
	}
	return w.texts[s]
}

func (w *writer) place(at Location) int {
	if at.Line == 0 {
		return 0
	}
	key := [3]int{w.text(at.File), at.Line, at.Column}
	return number(w, w.places, key, line{Place: &key})
}

func (w *writer) rule(id RuleID) {
	if !w.rules[id] {
		w.rules[id] = true
		w.put(line{Rule: &storedRule{id, w.r.Rule(id)}})
	}
}

// graph writes all that some values lead to, and returns their indexes in it.
func (w *writer) graph(roots ...*Value) (id int, indexes []int) {
	index := map[*Value]int{nil: -1}
	var rows [][]int
	var key []byte
	var add func(v *Value) int
	add = func(v *Value) int {
		if _, seen := index[v]; !seen {
			index[v], rows = len(rows), append(rows, nil)
			row := []int{int(v.Kind), w.text(v.Text), w.place(v.Origin), int(v.Writer)}
			for _, p := range v.Parts {
				row = append(row, w.text(p.Name), add(p.Value))
			}
			rows[index[v]] = row
			for _, n := range append(row[:len(row):len(row)], -1) {
				key = binary.AppendVarint(key, int64(n))
			}
		}
		return index[v]
	}
	for _, root := range roots {
		indexes = append(indexes, add(root))
	}
	if rows == nil {
		return 0, nil
	}
	sum := sha256.Sum256(key)
	return number(w, w.graphs, string(sum[:]), line{Graph: rows}), indexes
}

func (w *writer) tree(root *Tree) (stored storedTree) {
	var values []*Value
	var add func(t *Tree) int
	add = func(t *Tree) int {
		n := storedNode{Label: t.Label, Extent: t.Extent, Edge: t.Edge, Rule: t.Rule, Wanted: t.Wanted, Item: t.Item, Combination: t.Combination, Branch: t.Branch, Inference: t.Inference}
		v, beside := t.Value, t.Structure
		n.Plain = v != nil && v.Kind == Matrix && v.Text == t.Label && v.Parts == nil && v.Origin.Line == 0
		if n.Plain {
			v = nil
		}
		if t.Beside != nil {
			n.Beside, beside = t.Beside.Title, t.Beside.Value
		}
		values = append(values, v, beside)
		w.rule(t.Rule)
		for _, child := range t.Children {
			n.Children = append(n.Children, add(child))
		}
		key, _ := json.Marshal(n) // it has nothing that could fail
		return number(w, w.nodes, string(key), line{Node: &n})
	}
	stored.Node = add(root)
	stored.Graph, stored.Values = w.graph(values...)
	return stored
}

func (w *writer) unification(u *Unification) (numbers []int) {
	for _, v := range []*Value{u.Wanted, u.Offered, u.Result} {
		id, _ := w.graph(v)
		numbers = append(numbers, id)
	}
	numbers = append(numbers, w.text(u.WantedBy), w.text(u.OfferedBy))
	for _, m := range u.Moves {
		key := [8]int{int(m.Kind), w.text(strings.Join(m.Path, pathSeparator)), 0, w.text(m.Wanted), w.text(m.Offered), w.place(m.WantedFrom), w.place(m.OfferedFrom), w.text(m.Text)}
		if m.Category {
			key[2] = 1
		}
		numbers = append(numbers, number(w, w.moves, key, line{Move: &key}))
	}
	return numbers
}

func (w *writer) step(n int) {
	s, d := w.r.Step(n), w.r.Describe(n)
	w.rule(s.Rule)
	stored := storedStep{
		Kind: s.Kind.String(), Failed: s.Failed, Search: d.Search,
		Of:   [6]int{int(s.Rule), int(s.Edge), int(s.Left), int(s.Right), s.Span.Start, s.Span.End},
		Says: []int{w.text(d.Brief), w.text(d.Text), w.place(d.Source)},
	}
	for _, note := range d.Notes {
		stored.Says = append(stored.Says, w.text(note))
	}
	if u := w.r.Unification(n); u != nil {
		stored.Unifies = w.unification(u)
	}
	if s.Kind == Add {
		w.put(line{Edge: &storedEdge{w.r.Edge(s.Edge), w.r.Label(s.Edge)}})
	}
	if s.Kind == Add || s.Kind == Pack {
		stored.Tree = new(w.tree(w.r.Tree(s.Edge, w.derivations[s.Edge])))
		w.derivations[s.Edge]++
	}
	stored.Figures = w.figures(d.Figures)
	if s.Kind == Result && !s.Failed || s.Kind == Pack && w.counts > 0 {
		stored.Count = w.count(n)
	}
	w.put(line{Step: &stored})
}

func (w *writer) count(n int) string {
	if w.counts++; w.counts <= storedCounts {
		if count, known := w.r.CountAt(n); known {
			return count.String()
		}
	}
	return "?"
}
