package trace

import (
	"math/big"
	"slices"
	"sort"
	"strings"
)

// A stored is a Recording that was read from a file of version 1. It never changes afterwards.
type stored struct {
	header
	texts       []string
	places      []Location
	graphs      [][][]int
	moves       [][8]int
	nodes       []storedNode
	rules       map[RuleID]Rule
	edges       []storedEdge
	derivations [][]Derivation
	steps       []Step
	details     []*storedStep
	readings    []*storedReading
	// counted has the steps that have a count.
	counted []int
}

func (r *stored) Summary() *Summary                  { return &r.header.Summary }
func (r *stored) Step(n int) Step                    { return r.steps[n-1] }
func (r *stored) Edge(id EdgeID) Edge                { return r.edges[id-1].Edge }
func (r *stored) Label(id EdgeID) string             { return r.edges[id-1].Label }
func (r *stored) Derivations(id EdgeID) []Derivation { return r.derivations[id-1] }
func (r *stored) Rule(id RuleID) Rule                { return r.rules[id] }
func (r *stored) Switches() []Switch                 { return r.header.Switches }
func (r *stored) Vocabulary() Vocabulary             { return r.header.Vocabulary }

func (r *stored) Describe(n int) Description {
	s := r.details[n-1]
	d := Description{Brief: r.texts[s.Says[0]], Text: r.texts[s.Says[1]], Source: r.places[s.Says[2]], Search: s.Search}
	for _, note := range s.Says[3:] {
		d.Notes = append(d.Notes, r.texts[note])
	}
	return d
}

func (r *stored) values(graph int) []Value {
	if graph == 0 {
		return nil
	}
	values := make([]Value, len(r.graphs[graph-1]))
	for i, row := range r.graphs[graph-1] {
		values[i] = Value{Kind: ValueKind(row[0]), Text: r.texts[row[1]], Origin: r.places[row[2]], Writer: EdgeID(row[3])}
		for k := 4; k < len(row); k += 2 {
			values[i].Parts = append(values[i].Parts, Part{r.texts[row[k]], &values[row[k+1]]})
		}
	}
	return values
}

func (r *stored) move(number int) Move {
	m, path := r.moves[number-1], []string{}
	if m[1] != 0 {
		path = strings.Split(r.texts[m[1]], pathSeparator)
	}
	return Move{MoveKind(m[0]), path, m[2] != 0, r.texts[m[3]], r.texts[m[4]], r.places[m[5]], r.places[m[6]], r.texts[m[7]]}
}

func (r *stored) Unification(n int) *Unification {
	numbers := r.details[n-1].Unifies
	if numbers == nil {
		return nil
	}
	u := &Unification{
		Wanted: &r.values(numbers[0])[0], Offered: &r.values(numbers[1])[0], Result: &r.values(numbers[2])[0],
		WantedBy: r.texts[numbers[3]], OfferedBy: r.texts[numbers[4]],
	}
	for _, number := range numbers[5:] {
		u.Moves = append(u.Moves, r.move(number))
	}
	return u
}

func (r *stored) ClashPaths(n int) (paths []string) {
	numbers := r.details[n-1].Unifies
	for _, number := range numbers[min(5, len(numbers)):] {
		if m := &r.moves[number-1]; MoveKind(m[0]) == Clash {
			if path := strings.ReplaceAll(r.texts[m[1]], pathSeparator, "."); !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

func (r *stored) tree(t *storedTree) *Tree {
	values, indexes := r.values(t.Graph), t.Values
	next := func() (v *Value) {
		if values != nil {
			if indexes[0] >= 0 {
				v = &values[indexes[0]]
			}
			indexes = indexes[1:]
		}
		return v
	}
	var build func(number int) *Tree
	build = func(number int) *Tree {
		n := &r.nodes[number-1]
		node := &Tree{Label: n.Label, Value: next(), Structure: next(), Wanted: n.Wanted, Extent: n.Extent, Edge: n.Edge, Rule: n.Rule, Item: n.Item, Combination: n.Combination}
		if n.Plain {
			node.Value = &Value{Kind: Matrix, Text: n.Label}
		}
		for _, child := range n.Children {
			node.Children = append(node.Children, build(child))
		}
		return node
	}
	return build(t.Node)
}

func (r *stored) Tree(id EdgeID, derivation int) *Tree {
	return r.tree(r.details[r.derivations[id-1][derivation].Step-1].Tree)
}

func (r *stored) Has(id EdgeID, path []string, atom string) bool {
	return hasAtom(categoriesOf(r.Tree(id, 0)), path, atom)
}

func (r *stored) CountAt(n int) (Count, bool) {
	before := sort.SearchInts(r.counted, n+1)
	if n == len(r.steps) {
		return r.header.Summary.Count, true
	} else if before == 0 {
		return NoReadings(), true
	}
	text := r.details[r.counted[before-1]-1].Count
	count, _ := new(big.Int).SetString(text, 10) // nil stands for infinitely many
	return Count{count}, text != "?"
}

func (r *stored) Reading(i int) (Reading, bool) {
	if i < 0 || i >= len(r.readings) {
		return Reading{}, false
	}
	s := r.readings[i]
	reading := Reading{
		Tree: r.tree(&s.Tree), Meaning: s.Meaning, Bindings: s.Bindings, Violations: s.Violations, Dependencies: s.Dependencies,
		Goal: s.Goal, Form: s.Form, Step: s.Step,
	}
	if text := s.Probability; text != "" && len(text) < 40 {
		reading.Probability, _ = big.NewFloat(0).SetString(text) // one that cannot be read is left out
	}
	return reading, true
}
