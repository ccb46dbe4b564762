package trace

import (
	"bufio"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
)

// A reader adds one line after another to a recording, and checks each.
type reader struct {
	*stored
	// lines counts those of each file, and sizes the nodes under each node.
	lines map[string]int
	sizes []int
	err   error
}

// readVersion1 reads the lines after the first. A file that is cut off opens as far as
// it goes, and its summary says so.
func readVersion1(name string, first []byte, in *bufio.Reader) (Recording, Annotations, error) {
	r := &reader{stored: &stored{texts: []string{""}, places: []Location{{}}, rules: map[RuleID]Rule{}}, lines: map[string]int{}}
	r.err = json.Unmarshal(first, &r.header)
	if r.err == nil {
		r.checkHeader()
	}
	if r.err != nil {
		return nil, Annotations{}, fmt.Errorf("%s:1: the recording is damaged: %w", name, r.err)
	}
	for number := 2; ; number++ {
		text, readErr := in.ReadBytes('\n')
		var l line
		err := json.Unmarshal(text, &l)
		if readErr != nil && err != nil {
			r.cutOff()
			break
		}
		if r.err = err; err == nil {
			r.add(&l)
		}
		if r.err != nil {
			return nil, Annotations{}, fmt.Errorf("%s:%d: the recording is damaged: %w", name, number, r.err)
		}
		if l.End {
			break
		}
	}
	r.finish()
	return r.stored, r.Annotations, nil
}

func (r *reader) need(holds bool, what string) bool {
	if !holds && r.err == nil {
		r.err = misplaced(what)
	}
	return r.err == nil
}

func (r *reader) checkHeader() {
	s := &r.header.Summary
	r.need(len(s.Files) > 0 && len(s.Sentence.Positions) > 0 && (s.Count.N == nil || s.Count.N.Sign() >= 0), "the summary")
	for _, f := range s.Files {
		r.lines[f.Name] = countLines(f.Text)
	}
	for _, p := range s.Sentence.Positions {
		r.need(min(p.Before, p.After) >= 0 && max(p.Before, p.After) <= len(s.Sentence.Text), "a position")
	}
	end := 0
	for _, part := range s.Sentence.Parts {
		r.need(part.Span.Start == end, "a word")
		r.span(part.Span)
		for _, m := range slices.Concat(part.Splits...) {
			r.span(m.Span)
		}
		end = part.Span.End
	}
	r.need(end == s.Sentence.Whole().End, "the last word")
	for _, sw := range r.header.Switches {
		r.place(sw.Source)
	}
}

func (r *reader) span(spans ...Span) {
	for _, s := range spans {
		r.need(0 <= s.Start && s.Start <= s.End && s.End < len(r.header.Summary.Sentence.Positions), "a span")
	}
}

func (r *reader) place(at Location) {
	r.need(at.Line >= 0 && at.Line <= r.lines[at.File], "a line of the grammar")
}

// numbers checks that some are from 0 to a bound.
func (r *reader) numbers(what string, bound int, numbers ...int) bool {
	return r.need(!slices.ContainsFunc(numbers, func(n int) bool { return n < 0 || n > bound }), what)
}

func (r *reader) textNumbers(numbers ...int) bool {
	return r.numbers("a text", len(r.texts)-1, numbers...)
}

func (r *reader) add(l *line) {
	switch {
	case l.Text != nil:
		r.texts = append(r.texts, *l.Text)
	case l.Place != nil && r.textNumbers(l.Place[0]):
		r.places = append(r.places, Location{r.texts[l.Place[0]], l.Place[1], l.Place[2]})
		r.place(r.places[len(r.places)-1])
	case l.Graph != nil:
		r.checkGraph(l.Graph)
		r.graphs = append(r.graphs, l.Graph)
	case l.Move != nil:
		r.textNumbers(l.Move[1], l.Move[3], l.Move[4], l.Move[7])
		r.numbers("a place", len(r.places)-1, l.Move[5], l.Move[6])
		r.moves = append(r.moves, *l.Move)
	case l.Node != nil:
		r.addNode(l.Node)
	case l.Rule != nil:
		r.place(l.Rule.Source)
		r.rules[l.Rule.ID] = l.Rule.Rule
	case l.Edge != nil:
		r.span(append(l.Edge.Holes, l.Edge.Span, l.Edge.Core)...)
		r.need(l.Edge.Added == len(r.steps)+1, "an edge")
		r.edges, r.derivations = append(r.edges, *l.Edge), append(r.derivations, nil)
	case l.Step != nil:
		r.addStep(l.Step)
	case l.Reading != nil:
		r.addReading(l.Reading)
	}
}

// checkGraph allows a cycle only through a value that gets a tag.
func (r *reader) checkGraph(rows [][]int) {
	for _, row := range rows {
		if !r.need(len(row) >= 4 && len(row)%2 == 0 && (row[0] != int(Applied) || len(row) == 8), "a value") {
			return
		}
		r.numbers("a kind of value", int(Logic), row[0])
		r.numbers("a place", len(r.places)-1, row[2])
		r.textNumbers(row[1])
		for i := 4; i < len(row); i += 2 {
			r.textNumbers(row[i])
			r.numbers("a part", len(rows)-1, row[i+1])
		}
	}
	sizes := make([]int, len(rows))
	var size func(i int) int
	size = func(i int) int {
		if sizes[i] == 0 && r.err == nil {
			sizes[i] = mostNodes // while it is being counted
			total := 1
			for k := 5; k < len(rows[i]); k += 2 {
				if kind := ValueKind(rows[rows[i][k]][0]); kind != Matrix && kind != List {
					total += size(rows[i][k])
				}
			}
			sizes[i] = total
			r.need(total < mostNodes, "a value within itself")
		}
		return sizes[i]
	}
	for i := range rows {
		size(i)
	}
	r.need(len(rows) > 0, "an empty graph")
}

func (r *reader) addNode(n *storedNode) {
	size := 1
	r.span(append(n.Holes, n.Span, n.Core)...)
	r.numbers("an edge", len(r.edges), int(n.Edge))
	for _, child := range n.Children {
		if r.need(child >= 1 && child <= len(r.nodes), "a node") {
			size += r.sizes[child-1]
			r.need(r.nodes[child-1].Item == nil || len(n.Children) == 2, "an item")
		}
	}
	r.need(size < mostNodes, "a tree")
	r.nodes, r.sizes = append(r.nodes, *n), append(r.sizes, size)
}

func (r *reader) checkTree(t *storedTree) {
	if r.need(t != nil && t.Node >= 1 && t.Node <= len(r.nodes), "a tree") && r.numbers("a graph", len(r.graphs), t.Graph) && t.Graph != 0 {
		r.need(len(t.Values) == 2*r.sizes[t.Node-1] && slices.Max(t.Values) < len(r.graphs[t.Graph-1]), "a tree's value")
	}
}

func (r *reader) addStep(s *storedStep) {
	kind := slices.Index(kindNames[:], s.Kind)
	if !r.need(kind >= 0 && len(s.Says) >= 3 && (s.Unifies == nil || len(s.Unifies) >= 5), "a step") {
		return
	}
	step := Step{Kind(kind), s.Failed, RuleID(s.Of[0]), EdgeID(s.Of[1]), EdgeID(s.Of[2]), EdgeID(s.Of[3]), Span{s.Of[4], s.Of[5]}}
	r.span(step.Span)
	r.numbers("an edge", len(r.edges), s.Of[1:4]...)
	r.numbers("a place", len(r.places)-1, s.Says[2])
	r.textNumbers(slices.Concat(s.Says[:2], s.Says[3:])...)
	if s.Unifies != nil {
		r.numbers("a graph", len(r.graphs), s.Unifies[:3]...)
		r.textNumbers(s.Unifies[3:5]...)
		r.numbers("a move", len(r.moves), s.Unifies[5:]...)
		r.need(!slices.Contains(s.Unifies[:3], 0) && !slices.Contains(s.Unifies[5:], 0), "a unification")
	}
	if at := s.Search; at != nil {
		r.need(at.Level >= 0 && at.Level <= len(at.Functions) && len(at.Predicates) <= len(at.Functions)+1, "a search")
	}
	if step.Kind == Add || step.Kind == Pack {
		if r.checkTree(s.Tree); r.need(step.Edge > 0, "an edge") {
			r.derivations[step.Edge-1] = append(r.derivations[step.Edge-1], Derivation{len(r.steps) + 1, step.Rule, step.Left, step.Right})
		}
	}
	if last := len(r.edges) - 1; last >= 0 {
		r.need(len(r.derivations[last]) > 0, "an edge without its step")
	}
	if s.Count != "" {
		r.counted = append(r.counted, len(r.steps)+1)
	}
	r.steps, r.details = append(r.steps, step), append(r.details, s)
}

func (r *reader) addReading(reading *storedReading) {
	if r.checkTree(&reading.Tree); r.err == nil {
		r.need(r.nodes[reading.Tree.Node-1].Edge > 0, "a reading without an edge")
	}
	if reading.Dependencies != nil {
		r.checkDependencies(reading.Dependencies)
	}
	if f := reading.Form; f != nil {
		r.need(len(f.Words) == len(f.Glosses), "a gloss")
	}
	r.readings = append(r.readings, reading)
}

func (r *reader) checkDependencies(d *Dependencies) {
	for _, n := range d.Nodes {
		r.span(n.Span)
		r.numbers("an antecedent", len(d.Nodes)-1, n.Antecedents...)
		for _, arc := range n.Arcs {
			r.numbers("a head", len(d.Nodes)-1, arc.Head)
			r.need(arc.Kind <= Conjunct, "an arc")
		}
	}
}

func (r *reader) cutOff() {
	s := &r.header.Summary
	s.Stopped = strings.TrimSpace(fmt.Sprintf("The file is cut off: it has %d of %d steps, and %s. %s", len(r.steps), s.Steps, prose.Count(len(r.readings), "reading"), s.Stopped))
}

// finish makes the summary agree with what is there.
func (r *reader) finish() {
	if last := len(r.edges) - 1; last >= 0 && r.derivations[last] == nil {
		r.edges = r.edges[:last]
	}
	s := &r.header.Summary
	if s.Steps, s.Edges, s.Listed = len(r.steps), len(r.edges), len(r.readings); s.Listed == 0 {
		s.Count = NoReadings()
	}
	for i := range r.edges {
		if r.edges[i].Popped > s.Steps {
			r.edges[i].Popped = 0
		}
	}
}
