package tdl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// An unused is a type that nothing names, with the instance that is most like it.
type unused struct {
	*typing.Type
	model *syntax.Definition
}

// unusedTypes lists those that the grammar defines or adds to, and whose instances would have a status.
func (m *mender) unusedTypes(status syntax.Status) (list []unused) {
	const leastKinship = 0.3
	models := map[*typing.Type]*syntax.Definition{}
	for _, d := range m.instances {
		if parents := parentsOf(d); len(parents) > 0 && d.Status != syntax.Instance {
			models[m.types.Type(parents[0].Text)] = d
		}
	}
	for _, t := range m.types.Types() {
		isOwn := func(d *syntax.Definition) bool { return slices.Contains(m.own, d) }
		if m.uses[t.Name] > 0 || !slices.ContainsFunc(t.Definitions, isOwn) {
			continue
		}
		u, best := unused{Type: t}, leastKinship
		for _, other := range m.types.Types() {
			if models[other] != nil && m.kinship(t, other) > best {
				u.model, best = models[other], m.kinship(t, other)
			}
		}
		if u.model != nil && u.model.Status == status {
			list = append(list, u)
		}
	}
	return list
}

// below proposes a definition on the line below another.
func (m *mender) below(model *syntax.Definition, text string, p mend.Proposal) {
	if at := m.Text.At(model.Pos); at.Valid() {
		p.Change = m.Text.Adding(text, at.Statement)
		m.Add(p)
	}
}

func (m *mender) instanceName(t *typing.Type) string {
	name := t.Name
	for _, ending := range []string{"-phrase", "-rule"} {
		name = strings.TrimSuffix(name, ending)
	}
	if name == t.Name {
		name += "-instance"
	}
	return m.freshName(name)
}

func (m *mender) lacksInstance(u unused) *mend.Cause {
	message := fmt.Sprintf("The type %s (%s) has no instance, so it is no rule of the grammar.", u.Name, m.types.Line(u.Definitions[len(u.Definitions)-1].Pos))
	return &mend.Cause{Kind: trace.MissingRuleCause, Message: message, Places: []source.Pos{u.Definitions[len(u.Definitions)-1].Pos}}
}

// instancesOfUnusedTypes proposes a rule of each type of rule that has none.
func (m *mender) instancesOfUnusedTypes() {
	for _, u := range slices.Concat(m.unusedTypes(syntax.Rule), m.unusedTypes(syntax.LexicalRule)) {
		for _, d := range m.own {
			if u.model.Affix != nil && d.Status == u.model.Status && d.Affix == nil {
				u.model = d // which is in the file of such rules
			}
		}
		m.below(u.model, fmt.Sprintf("%s := %s.", m.instanceName(u.Type), u.Name), mend.Proposal{Doubt: mend.Likely - 2*mend.Nudge, Cause: m.lacksInstance(u)})
	}
}

// entriesOfUnusedTypes proposes an entry of each lexical type that has none, for each stem that a word could have.
func (m *mender) entriesOfUnusedTypes(word mend.Unknown) {
	forms := m.spelling.Analyse(strings.ToLower(word.Text)).Forms
	for _, u := range m.unusedTypes(syntax.Entry) {
		id := trace.RuleID(slices.Index(m.instances, u.model) + 1)
		for i, form := range slices.Backward(forms[max(0, len(forms)-mostStems):]) {
			text := m.WriteEntry(m.Scene, mend.Model{Rule: id, Word: m.rules[id-1].Terminal}, form.Text)
			old := m.Text.At(parentsOf(u.model)[0].Pos).Text()
			if name, rest, ok := strings.Cut(text, ":="); ok {
				m.below(u.model, name+":="+strings.Replace(rest, old, u.Name, 1), mend.Proposal{Doubt: mend.Likely + mostStems - i, Fault: word.Fault})
			}
		}
	}
}

// The bounds of the ways to take an unknown word apart.
const (
	mostStems = 2
	mostCuts  = 3
)

// A cut is some letters at one end of a word, beside a part that the grammar knows.
type cut struct {
	affix    string
	isPrefix bool
}

func (c cut) String() string {
	if c.isPrefix {
		return "%prefix (* " + c.affix + ")"
	}
	return "%suffix (* " + c.affix + ")"
}

func (m *mender) isKnown(form string) bool {
	stems, err := m.Stems([]string{form})
	return err == nil && len(stems) > 0
}

// cuts lists the ways to leave a known part of a word, once its outer affixes are off. The
// shortest affix comes first.
func (m *mender) cuts(word string) (cuts []cut) {
	const mostForms = 20
	forms := m.spelling.Analyse(word).Forms
	for _, form := range forms[:min(len(forms), mostForms)] {
		for at := range form.Text {
			if at > 0 && m.isKnown(form.Text[:at]) {
				cuts = append(cuts, cut{form.Text[at:], false})
			}
			if at > 0 && m.isKnown(form.Text[at:]) {
				cuts = append(cuts, cut{form.Text[:at], true})
			}
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Or(len(a.affix)-len(b.affix), cmp.Compare(a.affix, b.affix)) })
	cuts = slices.Compact(cuts)
	return cuts[:min(len(cuts), mostCuts)]
}

// affixes proposes, for the letters that no rule accounts for, a rule of a type that has none,
// another spelling of an affix that is nearly that, or a further rule like one that there is.
func (m *mender) affixes(word mend.Unknown) {
	var rules []*syntax.Definition
	for _, d := range m.own {
		if d.Affix != nil {
			rules = append(rules, d)
		}
	}
	types := m.unusedTypes(syntax.LexicalRule)
	for rank, c := range m.cuts(strings.ToLower(word.Text)) {
		for _, u := range types {
			cause := m.lacksInstance(u)
			cause.Message = fmt.Sprintf("No rule spells the '%s' of '%s'. %s", c.affix, word.Text, cause.Message)
			if len(rules) > 0 {
				u.model = rules[len(rules)-1]
			}
			m.below(u.model, fmt.Sprintf("%s :=\n%v\n%s.", m.instanceName(u.Type), c, u.Name), mend.Proposal{Doubt: mend.Sure + mend.Nudge + rank, Cause: cause})
		}
		for _, d := range rules {
			if d.Affix.IsPrefix == c.isPrefix {
				m.respell(d, c, mend.Proposal{Doubt: mend.Likely + rank, Fault: word.Fault})
			}
		}
	}
}

// respell gives a rule an affix in place of one that is nearly it, or beside its others.
func (m *mender) respell(d *syntax.Definition, c cut, p mend.Proposal) {
	open := m.Text.At(d.Affix.Pos).Find("(")
	if !open.Valid() {
		return
	}
	pattern, own := open.Through(open.Skip().Previous()), "(* "+c.affix+")"
	old := strings.TrimSuffix(strings.TrimPrefix(pattern.Text(), "(* "), ")")
	if distance := prose.Distance(old, c.affix); distance == 1 || 2*distance < len(old) {
		slip := p
		slip.Change, slip.Doubt = m.Text.Replacing(pattern, own), p.Doubt-2*mend.Nudge
		m.Add(slip)
	}
	name := m.Text.At(d.Pos)
	last := pattern.Last()
	for last.Next().Is("(") {
		last = last.Next().Skip().Previous()
	}
	p.Doubt = mend.Unlikely - mend.Nudge + p.Doubt - mend.Likely
	m.below(d, name.All().With(name.Alone().Replace(m.freshName(d.Name)), open.Through(last).Replace(own)), p)
}
