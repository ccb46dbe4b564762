package mrs

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// Isomorphic reports whether two MRSs are the same but for the names of their
// variables, the order of their parts, their spans, and how predicates are spelt.
//
// Both become graphs. Each vertex starts with a colour for what it says, and colours are
// then split by those of the neighbours until no more split. Vertices that still share
// a colour are symmetrical, so two are paired on trial and the splitting goes on.
func Isomorphic(a, b *MRS) bool {
	var g graph
	g.add(a)
	g.half = len(g.colours)
	g.add(b)
	return g.match(g.colours, g.vertices())
}

// A graph holds some MRSs. Where two are matched, the first has the vertices below half.
type graph struct {
	half    int
	colours []int
	edges   [][]edge
	numbers map[string]int
}

// An edge has a label that says its role and its direction.
type edge struct{ label, to int }

func (g *graph) vertices() []int {
	all := make([]int, len(g.colours))
	for v := range all {
		all[v] = v
	}
	return all
}

// number gives equal texts equal numbers.
func (g *graph) number(text string) int {
	if g.numbers == nil {
		g.numbers = map[string]int{}
	}
	if _, ok := g.numbers[text]; !ok {
		g.numbers[text] = len(g.numbers)
	}
	return g.numbers[text]
}

func (g *graph) vertex(kind string, says ...string) int {
	g.colours = append(g.colours, g.number(kind+"\x00"+strings.Join(says, "\x00")))
	g.edges = append(g.edges, nil)
	return len(g.colours) - 1
}

func (g *graph) add(m *MRS) {
	vertices := map[*Variable]int{}
	for _, v := range m.variables() {
		vertices[v] = g.vertex("variable "+v.Sort(), v.normalProperties()...)
	}
	join := func(from int, role string, v *Variable) {
		if v != nil {
			to := vertices[v]
			g.edges[from] = append(g.edges[from], edge{g.number("to " + role), to})
			g.edges[to] = append(g.edges[to], edge{g.number("from " + role), from})
		}
	}
	hook := g.vertex("hook")
	join(hook, "top", m.Top)
	join(hook, "index", m.Index)
	for _, r := range m.Relations {
		vertex := g.vertex("relation "+r.Name(), r.constants()...)
		join(vertex, labelRole, r.Label)
		for _, a := range r.Arguments {
			join(vertex, a.Role, a.Variable)
		}
	}
	constrain := func(kind string, constraints []Constraint) {
		for _, c := range constraints {
			vertex := g.vertex(kind, c.Relation)
			join(vertex, "left", c.Left)
			join(vertex, "right", c.Right)
		}
	}
	constrain("handles", m.Handles)
	constrain("individuals", m.Individuals)
}

func (v *Variable) normalProperties() []string {
	var all []string
	for _, p := range v.Properties {
		all = append(all, p.Name+" "+strings.ToLower(p.Value))
	}
	slices.Sort(all)
	return all
}

func (r *Relation) constants() []string {
	var all []string
	for _, a := range r.Arguments {
		if a.Variable == nil {
			all = append(all, a.Role+" "+a.Constant)
		}
	}
	slices.Sort(all)
	return all
}

// match reports whether some vertices can be paired across the
// halves so that colours and edges agree. Their other neighbours are paired already.
func (g *graph) match(colours, vertices []int) bool {
	colours = g.refine(colours, vertices)
	inFirst := map[int]int{}
	inSecond := map[int]int{}
	for _, v := range vertices {
		if v < g.half {
			inFirst[colours[v]]++
		} else {
			inSecond[colours[v]]++
		}
	}
	var open []int
	for _, v := range vertices {
		if inFirst[colours[v]] != inSecond[colours[v]] {
			return false
		}
		if inFirst[colours[v]] > 1 {
			open = append(open, v)
		}
	}
	// What is not yet paired falls into parts that do not touch. Any that match will
	// do for each other, so no choice among parts is ever taken back.
	first, second := g.parts(open)
	for _, part := range first {
		at := slices.IndexFunc(second, func(other []int) bool { return g.matchParts(colours, part, other) })
		if at < 0 {
			return false
		}
		second = slices.Delete(second, at, at+1)
	}
	return true
}

// matchParts tries each vertex of one part as the partner of the other's first.
func (g *graph) matchParts(colours, part, other []int) bool {
	if len(part) != len(other) {
		return false
	}
	unused := slices.Max(colours) + 1
	for _, partner := range other {
		if colours[partner] == colours[part[0]] {
			trial := slices.Clone(colours)
			trial[part[0]] = unused
			trial[partner] = unused
			if g.match(trial, slices.Concat(part, other)) {
				return true
			}
		}
	}
	return false
}

// parts splits some vertices into those that are connected, for each half.
func (g *graph) parts(vertices []int) (first, second [][]int) {
	left := map[int]bool{}
	for _, v := range vertices {
		left[v] = true
	}
	for _, start := range vertices {
		if !left[start] {
			continue
		}
		delete(left, start)
		part := []int{start}
		for i := 0; i < len(part); i++ {
			for _, e := range g.edges[part[i]] {
				if left[e.to] {
					delete(left, e.to)
					part = append(part, e.to)
				}
			}
		}
		if start < g.half {
			first = append(first, part)
		} else {
			second = append(second, part)
		}
	}
	return first, second
}

// refine gives some vertices new colours, until those that share one have like neighbours.
func (g *graph) refine(colours, vertices []int) []int {
	for count := 0; ; {
		unused := slices.Max(colours) + 1
		next := slices.Clone(colours)
		classes := map[string]int{}
		for _, v := range vertices {
			key := g.surroundings(colours, v)
			if _, ok := classes[key]; !ok {
				classes[key] = unused + len(classes)
			}
			next[v] = classes[key]
		}
		if len(classes) == count {
			return colours
		}
		colours = next
		count = len(classes)
	}
}

// surroundings encodes a vertex's colour, with its edges and the colours at their ends.
func (g *graph) surroundings(colours []int, v int) string {
	around := make([]edge, len(g.edges[v]))
	for i, e := range g.edges[v] {
		around[i] = edge{e.label, colours[e.to]}
	}
	slices.SortFunc(around, func(a, b edge) int { return cmp.Or(a.label-b.label, a.to-b.to) })
	key := binary.AppendVarint(nil, int64(colours[v]))
	for _, e := range around {
		key = binary.AppendVarint(key, int64(e.label))
		key = binary.AppendVarint(key, int64(e.to))
	}
	return string(key)
}
