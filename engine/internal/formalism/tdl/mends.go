package tdl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

var _ diagnose.Mender = (*Grammar)(nil)

// A mender proposes changes to definitions. Each trial reads the whole grammar again, so it
// proposes few, and first those that the hierarchy speaks for.
type mender struct {
	*Grammar
	*mend.Scene
	// own has the definitions that are no library's.
	own []*syntax.Definition
	// uses counts the places that name each type.
	uses map[string]int
}

func (g *Grammar) newMender(s *mend.Scene) *mender {
	m := &mender{Grammar: g, Scene: s, uses: map[string]int{}}
	for _, d := range g.definitions {
		if len(d.Body) > 0 && s.Text.At(d.Pos).Valid() && !g.isLibrary(d.Pos) {
			m.own = append(m.own, d)
		}
		syntax.Walk(d.Body, func(t *syntax.Term) {
			if t.Kind == syntax.TypeName {
				m.uses[t.Text]++
			}
		})
	}
	return m
}

// Loosen implements diagnose.Mender.
func (g *Grammar) Loosen(s *mend.Scene) {
	m := g.newMender(s)
	if s.Unknown != nil {
		m.affixes(s.Unknown[0])
		m.entriesOfUnusedTypes(s.Unknown[0])
		return
	}
	m.instancesOfUnusedTypes()
	for _, f := range s.Faults {
		for _, clash := range f.Clashes {
			wanted, offered := s.Text.Find(clash.WantedFrom), s.Text.Find(clash.OfferedFrom)
			m.otherValues(f, wanted, offered)
			m.otherValues(f, offered, wanted)
		}
	}
	for _, d := range m.own {
		if d.Status == syntax.Rule {
			m.opposites(d)
		}
	}
}

// lineage lists a definition and those of the types above it, as far as they are no library's.
func (m *mender) lineage(d *syntax.Definition) []*syntax.Definition {
	all := []*syntax.Definition{d}
	for i := 0; i < len(all); i++ {
		for _, parent := range parentsOf(all[i]) {
			for _, above := range m.types.Type(parent.Text).Definitions {
				if slices.Contains(m.own, above) && !slices.Contains(all, above) {
					all = append(all, above)
				}
			}
		}
	}
	return all
}

// typeAt returns the type that a token names or, for the bracket of a list, makes. It may be nil.
func (m *mender) typeAt(c edit.Cursor) *typing.Type {
	switch {
	case c.Is("<") && c.Next().Is(">"):
		return m.types.Type(m.types.Names.Null)
	case c.Token().Kind == edit.Name:
		return m.types.Type(strings.ToLower(c.Text()))
	}
	return nil
}

// spelled writes a type as a value.
func (m *mender) spelled(t *typing.Type) string {
	if t.Name == m.types.Names.Null {
		return "< >"
	}
	return t.Name
}

// libraryDoubt is added for a change to a library.
const libraryDoubt = 5 * mend.Nudge

// otherValues proposes, for one side of a clash, a value that would do for the other.
func (m *mender) otherValues(f *mend.Fault, c, against edit.Cursor) {
	d := m.types.Giver(c.Token().Pos)
	if !c.Valid() || d == nil {
		return
	}
	m.otherParents(f, d)
	doubt := f.Doubt
	if m.isLibrary(d.Pos) {
		doubt += libraryDoubt
	}
	propose := func(extra int, change edit.Change) {
		m.Propose(mend.Proposal{Change: change, Doubt: doubt + extra, Fault: f})
	}
	for _, a := range m.assertions(m.Scene, d.Body) {
		if change, ok := dropping(m.Scene, a); ok && a.term.Pos == c.Token().Pos {
			propose(mend.Nudge+1, change)
		}
	}
	own, other := m.typeAt(c), m.typeAt(against)
	if own == nil || other == nil || c.Is("<") {
		return
	}
	replace := func(extra int, t *typing.Type) {
		if t != nil && t.Atom != fs.Top {
			propose(extra, m.Text.On(fmt.Sprintf("change %s to %s in %s", c.Text(), m.spelled(t), d.Name), c.Alone().Replace(m.spelled(t))))
		}
	}
	replace(0, other)
	replace(mend.Nudge, m.lowestAbove(own, other))
	const mostSubtypes = 3
	children := m.types.Children(other.Atom)
	for _, child := range children[:min(len(children), mostSubtypes)] {
		replace(2*mend.Nudge, m.types.TypeOf(child))
	}
	if len(children) > 0 {
		m.reparent(f, own, other)
	}
}

// lowestAbove returns a most specific declared type that is above two.
func (m *mender) lowestAbove(a, b *typing.Type) (lowest *typing.Type) {
	for _, t := range m.types.Types() {
		if m.types.Subsumes(t.Atom, a.Atom) && m.types.Subsumes(t.Atom, b.Atom) {
			lowest = t
		}
	}
	return lowest
}

// reparent proposes that a type belongs below another, in place of a parent or beside them.
func (m *mender) reparent(f *mend.Fault, t, under *typing.Type) {
	if len(t.Definitions) == 0 || !slices.Contains(m.own, t.Definitions[0]) {
		return
	}
	for i, parent := range parentsOf(t.Definitions[0]) {
		at := m.Text.At(parent.Pos).Alone()
		what := fmt.Sprintf("put %s under %s", t.Name, under.Name)
		m.Add(mend.Proposal{Change: m.Text.On(what+", and not under "+parent.Text, at.Replace(under.Name)), Doubt: f.Doubt + 1, Fault: f})
		if i == 0 {
			m.Add(mend.Proposal{Change: m.Text.On(what+" too", at.Append(" & "+under.Name)), Doubt: f.Doubt + mend.Nudge, Fault: f})
		}
	}
}

// kinship is from 0 to 1, the higher the more two types have their ancestors in common.
func (m *mender) kinship(a, b *typing.Type) float64 {
	both, either := 0, 0
	for _, t := range m.types.Types()[:max(a.Atom, b.Atom)-fs.Top] {
		aboveA, aboveB := t != a && m.types.Subsumes(t.Atom, a.Atom), t != b && m.types.Subsumes(t.Atom, b.Atom)
		if aboveA && aboveB {
			both++
		}
		if aboveA || aboveB {
			either++
		}
	}
	return float64(both) / float64(max(1, either))
}

// nameLikeness is from 0 to 1, the higher the more parts two names have in common.
func nameLikeness(a, b string) float64 {
	own, other := strings.Split(a, "-"), strings.Split(b, "-")
	shared := len(slices.DeleteFunc(slices.Clone(own), func(part string) bool { return !slices.Contains(other, part) }))
	return float64(shared) / float64(max(len(own), len(other)))
}

// rivals lists the types that could have been meant for a parent, the likeliest first.
func (m *mender) rivals(parent *typing.Type, most int, fits func(*typing.Type) bool) []*typing.Type {
	const leastLikeness = 0.9
	likeness := map[*typing.Type]float64{}
	var rivals []*typing.Type
	for _, t := range m.types.Types() {
		if t == parent || m.types.Subsumes(t.Atom, parent.Atom) || t.Pos() == 0 || !fits(t) || nameLikeness(t.Name, parent.Name) == 0 && m.isLibrary(t.Pos()) {
			continue
		}
		likeness[t] = m.kinship(t, parent) + nameLikeness(t.Name, parent.Name)
		if m.uses[t.Name] == 0 && !m.isLibrary(t.Pos()) {
			likeness[t]++
		}
		if likeness[t] >= leastLikeness {
			rivals = append(rivals, t)
		}
	}
	slices.SortStableFunc(rivals, func(a, b *typing.Type) int { return cmp.Compare(likeness[b], likeness[a]) })
	return rivals[:min(len(rivals), most)]
}

func (m *mender) replacingParent(d *syntax.Definition, parent *syntax.Term, other *typing.Type) edit.Change {
	return m.Text.On(fmt.Sprintf("make %s a %s, and not a %s", d.Name, other.Name, parent.Text), m.Text.At(parent.Pos).Alone().Replace(other.Name))
}

// otherParents proposes, for each definition that inherits a value that clashes, a parent that
// does not give it.
func (m *mender) otherParents(f *mend.Fault, giver *syntax.Definition) {
	const mostRivals = 3
	source := m.types.Type(giver.Name)
	if giver.Status != syntax.Type {
		return
	}
	isFree := func(t *typing.Type) bool { return !m.types.Subsumes(source.Atom, t.Atom) }
	for _, id := range f.Rules() {
		for _, d := range m.lineage(m.instance(id)) {
			for _, parent := range parentsOf(d) {
				own := m.types.Type(parent.Text)
				if isFree(own) || !slices.Contains(m.own, d) {
					continue
				}
				for rank, rival := range m.rivals(own, mostRivals, isFree) {
					doubt := f.Doubt + 1 + mend.Nudge*rank
					if own != source {
						doubt += mend.Nudge
					}
					m.Add(mend.Proposal{Change: m.replacingParent(d, parent, rival), Doubt: doubt, Fault: f})
				}
			}
		}
	}
}

// opposites proposes, for each parent of a rule, a twin: a type with the same ancestors and a
// name like it, as one for a head at the end has for one at the start.
func (m *mender) opposites(rule *syntax.Definition) {
	for _, d := range m.lineage(rule) {
		for _, parent := range parentsOf(d) {
			own := m.types.Type(parent.Text)
			isTwin := func(t *typing.Type) bool {
				const half = 0.5
				return nameLikeness(t.Name, own.Name) >= half && slices.Equal(m.types.Parents(t.Atom), m.types.Parents(own.Atom)) && m.orders(t)
			}
			if !m.orders(own) {
				continue
			}
			for _, twin := range m.rivals(own, 1, isTwin) {
				message := fmt.Sprintf("The words are in another order than the rule %s has, as %s is a %s (%s).", rule.Name, d.Name, parent.Text, m.types.Line(parent.Pos))
				cause := &mend.Cause{Kind: trace.OrderCause, Message: message, Places: []source.Pos{parent.Pos}}
				m.Add(mend.Proposal{Change: m.replacingParent(d, parent, twin), Doubt: mend.Likely, Cause: cause})
			}
		}
	}
}

// orders reports whether a type says which daughter comes first: its list of them has a tag as a member.
func (*mender) orders(t *typing.Type) (found bool) {
	for _, d := range t.Definitions {
		syntax.Walk(d.Body, func(feature *syntax.Term) {
			if feature.Kind != syntax.Feature || feature.Text != daughtersFeature || len(feature.Parts) == 0 {
				return
			}
			for _, member := range feature.Parts[0].Parts {
				found = found || len(member.Parts) == 1 && member.Parts[0].Kind == syntax.Tag
			}
		})
	}
	return found
}
