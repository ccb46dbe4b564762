package tdl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/mend"
	"edgewise/trace"
)

// A suspect is a definition, with the uses of all the instances that inherit from it.
type suspect struct {
	*syntax.Definition
	// rule is the first of those instances.
	rule      trace.RuleID
	bad, good []sign
}

// A sign is a use of an instance, whose daughters can be reached by the features that hold them.
type sign struct {
	mend.Use
	daughters map[string]*trace.Value
}

func (m *mender) signsOf(id trace.RuleID, uses []mend.Use) (signs []sign) {
	for _, u := range uses {
		s := sign{u, map[string]*trace.Value{}}
		list := &trace.Value{}
		s.daughters[daughtersFeature] = list
		for i, node := range u.Nodes[1:] {
			if node.Value != nil {
				rest := &trace.Value{}
				list.Parts = []trace.Part{{Name: m.types.Names.First, Value: node.Value}, {Name: m.types.Names.Rest, Value: rest}}
				list, s.daughters[m.rules[id-1].Roles[i+1]] = rest, node.Value
			}
		}
		signs = append(signs, s)
	}
	return signs
}

// at returns the value at a path, or nil.
func (s sign) at(path []string) *trace.Value {
	v := s.daughters[path[0]]
	if v == nil {
		v = s.Nodes[0].Value.Get(path[0])
	}
	for _, feature := range path[1:] {
		if v != nil {
			v = v.Get(feature)
		}
	}
	return v
}

func (m *mender) typeOf(v *trace.Value) *typing.Type {
	if v == nil {
		return nil
	}
	return m.types.Type(v.Text)
}

func (m *mender) clash(a, b *typing.Type) bool {
	return a != nil && b != nil && m.types.Meet(a.Atom, b.Atom) == fs.NoAtom
}

// A test says of a sign whether it breaks a constraint, and whether it has that already.
type test func(sign) (breaks, bearsOut bool)

func (m *mender) asserts(all ...assertion) test {
	return func(s sign) (breaks, bearsOut bool) {
		for _, a := range all {
			own, said := m.typeOf(s.at(a.path)), m.types.Type(a.name)
			breaks = breaks || m.clash(own, said)
			bearsOut = bearsOut || own != nil && m.types.Subsumes(said.Atom, own.Atom)
		}
		return breaks, bearsOut
	}
}

// weigh returns the doubt about a constraint, if some bad sign breaks it and no good one does.
func (m *mender) weigh(d *suspect, t test) (doubt int, ok bool) {
	var refused []string
	for _, s := range d.bad {
		if breaks, _ := t(s); breaks && !slices.Contains(refused, s.Sentence) {
			refused = append(refused, s.Sentence)
		}
	}
	support := 0
	for i := 0; i < len(d.good) && len(refused) > 0; i++ {
		breaks, bearsOut := t(d.good[i])
		if breaks && !slices.Contains(refused, d.good[i].Sentence) {
			return 0, false
		}
		if bearsOut {
			support++
		}
	}
	return m.Hunch(float64(support)/float64(support+1), len(refused)), len(refused) > 0
}

// Tighten implements diagnose.Mender. It proposes the values, the tags and the supertypes that
// the grammar has elsewhere, and that bad signs break while good ones keep them.
func (g *Grammar) Tighten(s *mend.Scene) {
	if s.Grammar.Large {
		return
	}
	m := g.newMender(s)
	habits := m.newHabits()
	m.namesakes()
	for _, d := range m.suspects() {
		m.furtherValues(d, habits)
		m.otherOwnValues(d, habits)
		m.furtherTags(d, habits)
		m.furtherParents(d)
		if d.Status == syntax.Rule {
			m.opposites(d.Definition)
		}
	}
}

func (m *mender) suspects() (list []*suspect) {
	known := map[*syntax.Definition]*suspect{}
	for _, id := range slices.Sorted(maps.Keys(m.Bad)) {
		for _, d := range m.lineage(m.instance(id)) {
			if known[d] == nil && slices.Contains(m.own, d) {
				known[d] = &suspect{Definition: d, rule: id}
				list = append(list, known[d])
			}
			if known[d] != nil {
				known[d].bad = append(known[d].bad, m.signsOf(id, m.Bad[id])...)
			}
		}
	}
	for id, uses := range m.Good {
		for _, d := range m.lineage(m.instance(id)) {
			if known[d] != nil {
				known[d].good = append(known[d].good, m.signsOf(id, uses)...)
			}
		}
	}
	return list
}

// habits are what the grammar's own definitions assert.
type habits struct {
	// writers has those that write each path, and values the types that each last feature is
	// given, with their kin.
	writers map[string][]*syntax.Definition
	values  map[string][]*typing.Type
}

func (m *mender) newHabits() habits {
	const mostKin = 8
	h := habits{map[string][]*syntax.Definition{}, map[string][]*typing.Type{}}
	for _, d := range m.own {
		for _, a := range m.assertions(m.Scene, d.Body) {
			feature, t := a.path[len(a.path)-1], m.types.Type(a.name)
			h.writers[a.pathText()] = append(h.writers[a.pathText()], d)
			kin := []fs.Atom{t.Atom}
			for _, parent := range m.types.Parents(t.Atom) {
				if sisters := m.types.Children(parent); len(sisters) <= mostKin && a.term.Kind == syntax.TypeName {
					kin = append(kin, sisters...)
				}
			}
			for _, atom := range kin {
				if other := m.types.TypeOf(atom); other != nil && !slices.Contains(h.values[feature], other) {
					h.values[feature] = append(h.values[feature], other)
				}
			}
		}
	}
	return h
}

// paths lists the shortest to each value of a sign that is under a feature to which the grammar
// gives values, and has no features itself.
func (m *mender) paths(s sign, h habits) (paths [][]string) {
	const deepest = 12
	type way struct {
		path []string
		to   *trace.Value
	}
	pending, seen := []way{{to: s.Nodes[0].Value}}, map[*trace.Value]bool{}
	for _, role := range slices.Backward(slices.Sorted(maps.Keys(s.daughters))) {
		if !strings.Contains(role, ".") {
			pending = append(pending, way{[]string{role}, s.daughters[role]})
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		w := pending[0]
		if seen[w.to] || len(w.path) > deepest || slices.Contains(w.path, m.types.Names.Members) {
			continue
		}
		seen[w.to] = true
		if len(w.path) > 0 && len(w.to.Parts) == 0 && h.values[w.path[len(w.path)-1]] != nil {
			paths = append(paths, w.path)
		}
		for _, part := range w.to.Parts {
			pending = append(pending, way{append(slices.Clip(w.path), part.Name), part.Value})
		}
	}
	return paths
}

// arePeers reports whether two definitions have a parent in common, or parents that have.
func (m *mender) arePeers(a, b *syntax.Definition) bool {
	const leastKinship = 0.8
	for _, own := range parentsOf(a) {
		for _, other := range parentsOf(b) {
			if a != b && (a.Status == syntax.Type) == (b.Status == syntax.Type) && (own.Text == other.Text ||
				!m.isLibrary(m.types.Type(own.Text).Pos()) && m.kinship(m.types.Type(own.Text), m.types.Type(other.Text)) >= leastKinship) {
				return true
			}
		}
	}
	return false
}

func (m *mender) furtherValues(d *suspect, h habits) {
	paths := slices.Sorted(maps.Keys(h.writers))
	for _, path := range m.paths(d.bad[0], h) {
		if text := strings.Join(path, "."); h.writers[text] == nil {
			paths = append(paths, text)
		}
	}
	written := m.assertions(m.Scene, d.Body)
	for _, text := range paths {
		path := strings.Split(text, ".")
		for _, value := range h.values[path[len(path)-1]] {
			doubt, ok := m.weigh(d, m.asserts(assertion{path: path, name: value.Name}))
			if !ok {
				continue
			}
			change := saying(m.Scene, d.Definition, text+" "+m.spelled(value))
			own := slices.IndexFunc(written, func(a assertion) bool { return a.pathText() == text && a.term.Kind == syntax.TypeName })
			switch {
			case own >= 0:
				change = m.replacingValue(d.Definition, m.Text.At(written[own].term.Pos), value)
			case slices.ContainsFunc(h.writers[text], func(other *syntax.Definition) bool { return m.arePeers(d.Definition, other) }):
				doubt -= mend.Nudge
			case h.writers[text] != nil:
				doubt += mend.Nudge
			default:
				doubt += 2 * mend.Nudge
			}
			if m.uses[value.Name] == 0 {
				doubt--
			}
			m.Add(mend.Proposal{Change: change, Doubt: doubt, Rule: d.rule})
		}
	}
}

// otherOwnValues proposes another for each value of a definition that few good signs depend on.
func (m *mender) otherOwnValues(d *suspect, h habits) {
	for _, a := range m.assertions(m.Scene, d.Body) {
		for _, value := range h.values[a.path[len(a.path)-1]] {
			if a.term.Kind == syntax.TypeName && m.clash(value, m.types.Type(a.name)) {
				m.Propose(mend.Proposal{Change: m.replacingValue(d.Definition, m.Text.At(a.term.Pos), value), Doubt: mend.Possible + min(len(d.good), 2*mend.Nudge), Rule: d.rule})
			}
		}
	}
}

// furtherTags proposes that two values of one feature are shared.
func (m *mender) furtherTags(d *suspect, h habits) {
	paths := m.paths(d.bad[0], h)
	for i, first := range paths {
		for _, second := range paths[i+1:] {
			feature := first[len(first)-1]
			if feature != second[len(second)-1] {
				continue
			}
			doubt, ok := m.weigh(d, func(s sign) (breaks, bearsOut bool) {
				a, b := m.typeOf(s.at(first)), m.typeOf(s.at(second))
				return m.clash(a, b), a != nil && b != nil
			})
			if v := d.bad[0].at(first); v.Text == trace.True || v.Text == trace.False { // agreement is seldom in those
				doubt += 2 * mend.Nudge
			}
			if ok {
				tag := " " + m.Text.At(d.Pos).FreshVariable("#", feature)
				change := saying(m.Scene, d.Definition, strings.Join(first, ".")+tag, strings.Join(second, ".")+tag)
				m.Add(mend.Proposal{Change: change, Doubt: doubt + 1, Rule: d.rule})
			}
		}
	}
}

// furtherParents proposes a supertype that a peer has or that nothing has, and a rival for each of its own.
func (m *mender) furtherParents(d *suspect) {
	parents := parentsOf(d.Definition)
	if len(parents) == 0 {
		return
	}
	// weigh looks at what a type says beyond those that the definition has.
	weigh := func(t *typing.Type) (int, bool) {
		var said []assertion
		for _, above := range m.types.Types()[:t.Atom-fs.Top+1] {
			isInherited := func(parent *syntax.Term) bool { return m.types.Subsumes(above.Atom, m.types.Type(parent.Text).Atom) }
			if m.types.Subsumes(above.Atom, t.Atom) && !slices.ContainsFunc(parents, isInherited) && len(above.Definitions) > 0 {
				said = append(said, m.assertions(m.Scene, above.Definitions[0].Body)...)
			}
		}
		return m.weigh(d, m.asserts(said...))
	}
	var further []string
	for _, other := range m.own {
		if other.Status == syntax.Type && m.uses[other.Name] == 0 {
			further = append(further, other.Name)
		}
		for _, parent := range parentsOf(other) {
			if d.Status == syntax.Type && len(parentsOf(other)) > 1 && m.arePeers(d.Definition, other) {
				further = append(further, parent.Text)
			}
		}
	}
	last := m.Text.At(parents[len(parents)-1].Pos).Alone()
	for _, name := range mend.Distinct(further) {
		if doubt, ok := weigh(m.types.Type(name)); ok && name != d.Name {
			m.Add(mend.Proposal{Change: m.Text.On(fmt.Sprintf("make %s a %s too", d.Name, name), last.Append(" & "+name)), Doubt: doubt - 1, Rule: d.rule})
		}
	}
	const mostRivals = 6
	for _, parent := range parents {
		for _, rival := range m.rivals(m.types.Type(parent.Text), mostRivals, func(t *typing.Type) bool { return !m.isLibrary(t.Pos()) }) {
			if doubt, ok := weigh(rival); ok {
				m.Add(mend.Proposal{Change: m.replacingParent(d.Definition, parent, rival), Doubt: doubt - 1, Rule: d.rule})
			}
		}
	}
}
