package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ generate.Reader   = (*Grammar)(nil)
	_ chart.Abridger    = (*goal)(nil)
	_ generate.Loosener = (*goal)(nil)
)

// A goal is an f-structure as a chart.Meaning. Its parts are its semantic forms. Each form
// of an entry that is used is marked with its part, so a phrase is seen at once to have a
// place in the goal, or not. The chart does without the pending equations, and keeps sets in
// one order. Those equations are solved for each tree in the end.
type goal struct {
	*Grammar
	compiled *grammar.Grammar
	root     *generate.Node
	// nodes has all, and heads those that are parts.
	nodes, heads []*generate.Node
	entries      map[*generate.Node]int
	// mayAdd is true if a form may have features that the goal lacks.
	mayAdd bool

	parts []chart.Part
	uses  []chart.Use
}

// ReadGoal implements generate.Reader.
func (g *Grammar) ReadGoal(r *generate.Request) (chart.Goal, error) {
	s := generate.NewScanner(r, goalMarks)
	m := &goal{Grammar: g, compiled: r.Grammar, root: readStructure(s)}
	s.End()
	m.nodes, m.entries = m.root.Reach()
	for _, n := range m.nodes {
		if n.Name != "" {
			n.Part, m.heads = len(m.heads), append(m.heads, n)
		}
	}
	category := r.ReadCategory()
	if r.Holds(len(m.heads)) {
		m.chooseUses()
	}
	return chart.Goal{Meaning: m, Category: category}, nil
}

func (m *goal) Parts() []chart.Part    { return m.parts }
func (m *goal) Uses() []chart.Use      { return m.uses }
func (*goal) Restrictor() []fs.Feature { return nil }

func (m *goal) Loosen() (chart.Meaning, string) {
	looser := *m
	looser.mayAdd = true
	looser.chooseUses()
	return &looser, "No form has just that f-structure. These have it with further features."
}

// partOf returns the part that a semantic form has been taken for, or generate.NoPart.
func (g *Grammar) partOf(h *fs.Heap, form fs.Ref) int {
	part, err := strconv.Atoi(g.symbols.Text(h.AtomAt(h.Get(form, g.part))))
	if err != nil {
		return generate.NoPart
	}
	return part
}

func (m *goal) chooseUses() {
	m.parts, m.uses = nil, nil
	h := fs.NewHeap(m.symbols, grammar.MaxRuleSize)
	var covered chart.Cover
	misfits := map[int]string{}
	for id := trace.RuleID(1); id < m.compiled.Start; id++ {
		h.Clear()
		mother := h.Load(m.compiled.Rules[id].Term)
		forms := slices.DeleteFunc(h.Matrices([]fs.Ref{mother}), func(r fs.Ref) bool { return h.Get(r, m.word) == fs.None })
		m.takeForms(h, forms, chart.Cover{}, func(cover chart.Cover) {
			if objection := m.misfit(m.newGrapher(m.compiled, h).node(h.Get(mother, m.Structure))); objection != "" {
				for part := range cover.All {
					misfits[part] = cmp.Or(misfits[part], fmt.Sprintf("in the entry on line %d, %s", m.compiled.Sources.Location(m.compiled.Rules[id].Pos).Line, objection))
				}
				return
			}
			use := chart.Use{Rule: id, Reason: "its features have a place in the f-structure"}
			if len(forms) > 0 {
				use.Instance = slices.Clone(h.Freeze(mother))
			}
			for _, use.Covers = range m.withPendingForms(h, mother, cover) {
				m.uses, covered = append(m.uses, use), covered.Union(use.Covers)
			}
		})
	}
	for i, n := range m.heads {
		part := chart.Part{Name: n.Name, Text: n.Name + " "}
		if !covered.Has(i) {
			part.Lack = m.lack(n.Name, misfits[i])
		}
		m.parts = append(m.parts, part)
	}
}

// takeForms marks some semantic forms, in each way, with different parts that have their names.
func (m *goal) takeForms(h *fs.Heap, forms []fs.Ref, cover chart.Cover, found func(chart.Cover)) {
	if len(forms) == 0 {
		found(cover)
		return
	}
	for part, n := range m.heads {
		if n.Name == m.forms[h.Cells().CategoryAt(forms[0])].name && !cover.Has(part) {
			h.Try(func() {
				h.Unify(forms[0], h.NewMatrix([]fs.Arc{{Feature: m.part, Value: h.NewAtom(m.compiled.WordNumbers[part])}}))
				m.takeForms(h, forms[1:], cover.With(part), found)
			})
		}
	}
}

// withPendingForms lists a cover, and that with each further part whose form one of a rule's
// pending equations may bring, as for a pronoun that is dropped in one frame only.
func (m *goal) withPendingForms(h *fs.Heap, mother fs.Ref, cover chart.Cover) []chart.Cover {
	var names []string
	for _, item := range h.Collection(h.Get(mother, m.Pending)) {
		number, _ := strconv.Atoi(m.symbols.Text(h.AtomAt(h.Collection(item)[0])))
		m.pending[number].eachDefinedForm(func(e *equation) {
			if name := m.forms[e.right.atom].name; !slices.Equal(e.left.fromUp(), []fs.Feature{m.pred}) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		})
	}
	covers := []chart.Cover{cover}
	for _, name := range names {
		for _, before := range covers {
			for part, n := range m.heads {
				if n.Name == name && !before.Has(part) {
					covers = append(covers, before.With(part))
				}
			}
		}
	}
	return covers
}

func (e *equation) eachDefinedForm(visit func(*equation)) {
	if e.kind == Defining && e.right.kind == Form {
		visit(e)
	}
	for _, part := range e.parts {
		if !e.isCheck() {
			part.eachDefinedForm(visit)
		}
	}
}

func (m *goal) lack(name, misfit string) string {
	if misfit != "" {
		return fmt.Sprintf("No entry or rule covers '%s' as this f-structure has it: %s.", name, misfit)
	}
	var known []string
	for _, f := range m.forms {
		if f.name != name {
			known = append(known, f.name)
		}
	}
	slices.Sort(known)
	return fmt.Sprintf("No entry or rule covers '%s'%s", name, cmp.Or(prose.Suggest(name, known), "."))
}

func (m *goal) Admit(p *chart.Phrase) chart.Objection {
	h := p.Heap
	graph := m.newGrapher(m.compiled, h)
	top := graph.node(h.Get(p.Category, m.Structure))
	if objection := cmp.Or(m.misfit(top), m.leavesOut(top, p.Covers)); objection != "" {
		return objection
	}
	for _, r := range h.Matrices([]fs.Ref{p.Category}) {
		for _, arc := range h.Arcs(r) {
			if h.IsBag(arc.Value) {
				graph.sortSet(arc.Value)
			}
		}
	}
	arcs := h.Arcs(p.Category)
	for i := range arcs {
		if arcs[i].Feature == m.Pending {
			arcs[i].Value = h.NewTuple(nil)
		}
	}
	p.Category = h.NewMatrix(arcs)
	return ""
}

// sortSet puts the members of a set in the order of their parts.
func (g grapher) sortSet(set fs.Ref) {
	h := g.heap
	members := h.Collection(set)
	slices.SortStableFunc(members, func(a, b fs.Ref) int { return g.node(a).Part - g.node(b).Part })
	h.Replace(set, h.NewBag(members))
}

// misfit says why a phrase's f-structure has no place in the goal, or returns "".
func (m *goal) misfit(n *generate.Node) chart.Objection {
	if n.Part != generate.NoPart {
		return m.conflict(n, m.heads[n.Part], map[*generate.Node]bool{})
	}
	if slices.ContainsFunc(m.nodes, func(place *generate.Node) bool { return m.conflict(n, place, map[*generate.Node]bool{}) == "" }) {
		return ""
	}
	return "no part of the f-structure has all that it says"
}

// conflict says what a structure has that a place in the goal does not allow. The features
// of a set have yet to be distributed, so only its members are looked at.
func (m *goal) conflict(n, place *generate.Node, within map[*generate.Node]bool) chart.Objection {
	if n.Part != generate.NoPart && n.Part != place.Part {
		return chart.Objection(fmt.Sprintf("'%s' is in the place of %s", n.Name, nameOf(place)))
	}
	if within[n] {
		return ""
	}
	within[n] = true
	defer delete(within, n)
	isSet := n.Under(Member) != nil || place.Under(Member) != nil
	for _, v := range n.Values {
		switch wanted := place.Value(v.Feature); {
		case isSet || wanted == v.Text || wanted == "" && m.mayAdd:
		default:
			return chart.Objection(fmt.Sprintf("%s has %s %s, and not %s", nameOf(place), v.Feature, cmp.Or(wanted, "unset"), v.Text))
		}
	}
	for _, arc := range n.Arcs {
		if isSet && arc.Label != Member {
			continue
		}
		if objection := m.conflictUnder(arc, place, within); objection != "" {
			return objection
		}
	}
	return ""
}

func (m *goal) conflictUnder(arc generate.Arc, place *generate.Node, within map[*generate.Node]bool) chart.Objection {
	places := place.Under(arc.Label)
	// A goal may leave out a function that is another's too: a controlled subject, or a topic.
	if places == nil && m.mayAdd && arc.Label != Member {
		return ""
	}
	objection := chart.Objection(fmt.Sprintf("%s has no %s", nameOf(place), arc.Label))
	for _, below := range places {
		objection = m.conflict(arc.To, below, within)
		if objection == "" {
			return ""
		}
	}
	return objection
}

func nameOf(n *generate.Node) string {
	if n.Name == "" {
		return "the structure there"
	}
	return "'" + n.Name + "'"
}

// leavesOut objects to a phrase that has embedded a structure without one of its modifiers,
// if nothing could add that later. Else each subset of them would go on into every larger phrase.
func (m *goal) leavesOut(top *generate.Node, cover chart.Cover) chart.Objection {
	nodes, _ := top.Reach()
	for _, n := range nodes[1:] {
		if n.Part == generate.NoPart || m.survey.scatters {
			continue
		}
		for _, arc := range m.heads[n.Part].Arcs {
			for _, member := range arc.To.Under(Member) {
				if member.Part != generate.NoPart && !cover.Has(member.Part) && m.entries[member] == 1 && m.entries[arc.To] == 1 {
					return chart.Objection(fmt.Sprintf("it closes '%s' off, and '%s' is yet to be said of that", n.Name, member.Name))
				}
			}
		}
	}
	return ""
}

func (m *goal) Judge(r *chart.Result) chart.Objection {
	return generate.Difference(m.root, m.newGrapher(m.compiled, r.Heap).node(r.Heap.Get(r.Category, m.Structure)), m.mayAdd)
}
