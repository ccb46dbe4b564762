package tdl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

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
	if giver.Status != syntax.Type || m.Scene.Grammar.Large {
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

// opposites proposes, for each parent of a rule that puts its daughters in order, a type with
// a name like it that gives them another.
func (m *mender) opposites(rule *syntax.Definition) {
	for _, d := range m.lineage(rule) {
		for _, parent := range parentsOf(d) {
			own := m.types.Type(parent.Text)
			order := m.ordererOf(own)
			if order == nil || !m.isLibrary(own.Pos()) && order != own {
				continue
			}
			isTwin := func(t *typing.Type) bool {
				const half = 0.5
				return nameLikeness(t.Name, own.Name) >= half && !m.types.Subsumes(order.Atom, t.Atom) && m.ordererOf(t) != nil
			}
			for _, twin := range m.rivals(own, 1, isTwin) {
				message := fmt.Sprintf("The words are in another order than the rule %s has, as %s is a %s (%s).", rule.Name, d.Name, parent.Text, m.types.Line(parent.Pos))
				cause := &mend.Cause{Kind: trace.OrderCause, Message: message, Places: []source.Pos{parent.Pos}}
				m.Add(mend.Proposal{Change: m.replacingParent(d, parent, twin), Doubt: mend.Likely - mend.Nudge, Cause: cause})
			}
		}
	}
}

// ordererOf returns the lowest type at or above one that says which daughter comes first, or nil.
func (m *mender) ordererOf(t *typing.Type) *typing.Type {
	for _, above := range slices.Backward(m.types.Types()[:t.Atom-fs.Top+1]) {
		if m.types.Subsumes(above.Atom, t.Atom) && slices.ContainsFunc(above.Definitions, orders) {
			return above
		}
	}
	return nil
}

// orders reports whether a definition has several daughters, one of which is a tag and no more.
func orders(d *syntax.Definition) (found bool) {
	syntax.Walk(d.Body, func(feature *syntax.Term) {
		if feature.Kind != syntax.Feature || feature.Text != daughtersFeature || len(feature.Parts) == 0 || len(feature.Parts[0].Parts) < 2 {
			return
		}
		for _, member := range feature.Parts[0].Parts {
			found = found || len(member.Parts) == 1 && member.Parts[0].Kind == syntax.Tag
		}
	})
	return found
}

// namesakes proposes, for a definition that is named more like a rival than like its parent, that rival.
func (m *mender) namesakes() {
	const leastKinship, mostNamesakes = 0.5, 8
	var proposals []mend.Proposal
	for _, d := range m.own {
		parents, self := parentsOf(d), m.types.Type(d.Name)
		if len(parents) != 1 || m.isLibrary(m.types.Type(parents[0].Text).Pos()) {
			continue
		}
		own := m.types.Type(parents[0].Text)
		for _, other := range m.own {
			rival := m.types.Type(other.Name)
			gain := nameLikeness(d.Name, other.Name) - nameLikeness(d.Name, own.Name)
			if other.Status != syntax.Type || gain <= 0 || d.Status == syntax.Type && (m.types.Subsumes(self.Atom, rival.Atom) || len(rival.Name) > len(d.Name)) ||
				m.types.Subsumes(own.Atom, rival.Atom) || m.kinship(own, rival) < leastKinship || m.uses[rival.Name] > 0 && len(m.types.Children(rival.Atom)) == 0 {
				continue
			}
			message := fmt.Sprintf("%s is named like %s, but is a %s (%s).", d.Name, rival.Name, own.Name, m.types.Line(parents[0].Pos))
			p := mend.Proposal{Change: m.replacingParent(d, parents[0], rival), Doubt: mend.Likely - mend.Nudge}
			p.Cause = &mend.Cause{Kind: trace.SlipCause, Message: message, Places: []source.Pos{parents[0].Pos}}
			if m.uses[rival.Name] == 0 {
				p.Doubt -= 2 * mend.Nudge
			}
			proposals = append(proposals, p)
		}
	}
	slices.SortStableFunc(proposals, func(a, b mend.Proposal) int { return a.Doubt - b.Doubt })
	for _, p := range proposals[:min(len(proposals), mostNamesakes)] {
		m.Add(p)
	}
}
