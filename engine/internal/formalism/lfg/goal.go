package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// The goal of generation is an f-structure on one line:
//
//	[PRED='try<SUBJ,XCOMP>', SUBJ=(1)[PRED='Kim'], XCOMP=[PRED='sing', SUBJ->(1)], ADJ={[PRED='often']}]
//
// As a graph, each structure is a node that is named by its predicate, and has its frame as
// a value. A set has an arc to each member.

const (
	goalMarks    = "[]{}(),="
	frameFeature = "the frame"
)

func readStructure(s *generate.Scanner) *generate.Node {
	n := generate.NewNode("")
	if s.Takes("(") {
		tag := "(" + s.Word("the number of a tag") + ")"
		if !s.Takes(")") {
			s.Expected("')'")
		}
		describes := s.Sees("[") || s.Sees("{")
		n = s.Tagged(tag, describes)
		if !describes {
			return n
		}
	}
	switch {
	case s.Takes("["):
		s.Until("]", func() { readFeature(s, n) })
	case s.Takes("{"):
		s.Until("}", func() {
			n.Arcs = append(n.Arcs, generate.Arc{Label: Member, To: readStructure(s)})
			s.Takes(",")
		})
	default:
		s.Expected("an f-structure, such as [PRED='sleep', SUBJ=[PRED='Kim']]")
	}
	return n
}

// readFeature takes one with or without its = and its comma.
func readFeature(s *generate.Scanner, n *generate.Node) {
	at := s.At()
	feature := strings.TrimSuffix(s.Word("a feature"), "->")
	symbols := s.Grammar.Symbols
	if _, known := symbols.LookUp(feature); !known && !s.HasFailed() {
		s.Fail(at, "there is no feature %s%s", feature, prose.Suggest(feature, symbols.FeatureNames()))
	}
	if (n.Value(feature) != "" || n.Under(feature) != nil || feature == predName && n.Name != "") && !s.HasFailed() {
		s.Fail(at, "this structure has its %s already", feature)
	}
	s.Takes("=")
	switch {
	case feature == predName && s.Takes("'"):
		setForm(n, s.UpTo("'", "a predicate"))
		s.Takes("'")
	case feature == predName:
		setForm(n, s.Word("a predicate"))
	case feature == Member:
		n.Arcs = append(n.Arcs, readStructure(s).Arcs...)
	case s.Takes("->") || s.Sees("[") || s.Sees("{") || s.Sees("("):
		n.Arcs = append(n.Arcs, generate.Arc{Label: feature, To: readStructure(s)})
	default:
		n.Values = append(n.Values, generate.Value{Feature: feature, Text: s.Word("a value")})
	}
	s.Takes(",")
}

// setForm gives a node a semantic form, as that is written between its quotes.
func setForm(n *generate.Node, form string) {
	name, frame, hasFrame := strings.Cut(form, "<")
	n.Name = strings.TrimSpace(name)
	if hasFrame {
		n.Values = append(n.Values, generate.Value{Feature: frameFeature, Text: "<" + strings.ReplaceAll(frame, " ", "")})
	}
}

func writeStructure(root *generate.Node) string {
	root.Sort()
	_, entries := root.Reach()
	tags := map[*generate.Node]string{}
	var write func(n *generate.Node) string
	write = func(n *generate.Node) string {
		if tags[n] != "" {
			return tags[n]
		}
		if entries[n] > 1 {
			tags[n] = "(" + strconv.Itoa(len(tags)+1) + ")"
		}
		var features, members []string
		if n.Name != "" {
			features = append(features, fmt.Sprintf("%s='%s%s'", predName, n.Name, n.Value(frameFeature)))
		}
		for _, v := range n.Values {
			if v.Feature != frameFeature {
				features = append(features, v.Feature+"="+generate.Quote(v.Text, goalMarks))
			}
		}
		for _, arc := range n.Arcs {
			if arc.Label == Member {
				members = append(members, write(arc.To))
			} else {
				features = append(features, arc.Label+"="+write(arc.To))
			}
		}
		switch set := "{" + strings.Join(members, ", ") + "}"; {
		case members != nil && features == nil:
			return tags[n] + set
		case members != nil:
			features = slices.Insert(features, 0, Member+"="+set)
		}
		return tags[n] + "[" + strings.Join(features, ", ") + "]"
	}
	return write(root)
}

// A grapher makes the graph of an f-structure on a heap.
type grapher struct {
	*Grammar
	heap  *fs.Heap
	nodes map[fs.Ref]*generate.Node
}

func (g *Grammar) newGrapher(compiled *grammar.Grammar, h *fs.Heap) grapher {
	g.surveyed.Do(func() { g.survey = g.takeSurvey(compiled) })
	return grapher{g, h, map[fs.Ref]*generate.Node{}}
}

func (g grapher) node(r fs.Ref) *generate.Node {
	if r == fs.None {
		return generate.NewNode("")
	}
	h := g.heap
	r = h.Resolve(r)
	if g.nodes[r] != nil {
		return g.nodes[r]
	}
	n := generate.NewNode("")
	g.nodes[r] = n
	g.addMembers(n, r)
	for _, arc := range h.Arcs(r) {
		feature := g.symbols.FeatureName(arc.Feature)
		switch atom := h.Cells().NameAt(arc.Value); {
		case h.Cells().IsOpen(arc.Value) || slices.Contains(g.survey.numbered, arc.Feature):
		case arc.Feature == g.pred:
			g.addForm(n, arc.Value)
		case arc.Feature == g.member:
			g.addMembers(n, arc.Value)
		case atom != fs.NoAtom:
			n.Values = append(n.Values, generate.Value{Feature: feature, Text: g.symbols.Text(atom)})
		default:
			n.Arcs = append(n.Arcs, generate.Arc{Label: feature, To: g.node(arc.Value)})
		}
	}
	return n
}

func (g grapher) addMembers(n *generate.Node, set fs.Ref) {
	for _, member := range g.heap.Collection(set) {
		n.Arcs = append(n.Arcs, generate.Arc{Label: Member, To: g.node(member)})
	}
}

// addForm leaves the frame out while there is a choice of them.
func (g grapher) addForm(n *generate.Node, form fs.Ref) {
	atom := cmp.Or(g.heap.Cells().CategoryAt(form), g.heap.Cells().NameAt(form))
	n.Name, n.Part = g.forms[atom].name, g.partOf(g.heap, form)
	if !g.symbols.IsSort(atom) {
		setForm(n, strings.Trim(g.symbols.Text(atom), "'"))
	}
}

// DecorateReading writes the goal that would generate a reading from its f-structure.
func (g *Grammar) DecorateReading(p *view.Replay, t *forest.Tree, reading *trace.Reading) {
	if structure := p.Heap.Get(p.Base(t), g.Structure); !p.Heap.Cells().IsOpen(structure) {
		reading.Goal = writeStructure(g.newGrapher(p.Chart().Grammar, p.Heap).node(structure))
	}
}
