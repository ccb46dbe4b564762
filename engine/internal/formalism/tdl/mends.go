package tdl

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/mend"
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
	for _, f := range s.Faults {
		for _, clash := range f.Clashes {
			wanted, offered := s.Text.Find(clash.WantedFrom), s.Text.Find(clash.OfferedFrom)
			m.otherValues(f, wanted, offered)
			m.otherValues(f, offered, wanted)
		}
	}
	switch {
	case s.Grammar.Large: // the rest compares each type with each
		return
	case s.Unknown != nil:
		m.affixes(s.Unknown[0])
		m.entriesOfUnusedTypes(s.Unknown[0])
		return
	}
	m.instancesOfUnusedTypes()
	m.namesakes()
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

func (m *mender) replacingValue(d *syntax.Definition, c edit.Cursor, t *typing.Type) edit.Change {
	return m.Text.On(fmt.Sprintf("change %s to %s in %s", c.Text(), m.spelled(t), d.Name), c.Alone().Replace(m.spelled(t)))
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
	const manyUses = 3
	if d.Status == syntax.Type && m.uses[d.Name] > manyUses { // a mistake there would show everywhere
		doubt += mend.Nudge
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
	isParent := slices.ContainsFunc(parentsOf(d), func(t *syntax.Term) bool { return t.Pos == c.Token().Pos })
	if own == nil || other == nil || c.Is("<") || isParent {
		return
	}
	replace := func(extra int, t *typing.Type) {
		if t != nil && t.Atom != fs.Top {
			propose(extra, m.replacingValue(d, c, t))
		}
	}
	replace(0, other)
	for _, parent := range m.types.Parents(own.Atom) {
		if m.types.Meet(parent, other.Atom) != fs.NoAtom {
			replace(1, m.types.TypeOf(parent))
		}
	}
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
