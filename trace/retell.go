package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/basis"
	"edgewise/internal/prose"
)

// A teller puts a derived unification into words. They are part of the file format, and
// so stay as they are when the engine finds better ones. Saving compares the two, and
// stores the engine's where they differ.
type teller struct {
	*viewer
	wanted, offered *basis.Structure
	*Unification
}

// unification returns nil if the file is damaged.
func (d *deriver) unification(s Step, m basis.Meeting) *Unification {
	return d.open(s, m, func(basis.Event) bool { return true })
}

// open tells those moves of a unification that are asked for.
func (d *deriver) open(s Step, m basis.Meeting, isTold func(basis.Event) bool) *Unification {
	defer d.begin()()
	wanted, offered, ok := d.sides(s, m)
	if !ok {
		return nil
	}
	a, b := wanted.Roots[m.Daughter], offered.Roots[0]
	t := teller{d.newViewer(), wanted, offered, &Unification{WantedBy: d.owner(wanted.Own), OfferedBy: d.owner(offered.Own)}}
	t.Wanted, t.Offered = t.value(a), t.value(b)
	d.unifier.Watch(a, b, func(e basis.Event) {
		if isTold(e) {
			t.Moves = append(t.Moves, t.move(e))
		}
	})
	t.Result = t.afresh().value(a)
	return t.Unification
}

func (d *deriver) owner(use *basis.Use) string {
	if use.Edge != 0 {
		return EdgeID(use.Edge).String()
	}
	return d.rule(RuleID(use.Rule)).Owner
}

// describe does so for a step that unified, and reports whether the file is sound.
func (d *deriver) describe(s Step, m basis.Meeting) (Description, bool) {
	u := d.open(s, m, func(e basis.Event) bool { return !s.Failed || e.Outcome == basis.Clash })
	rule := d.rule(s.Rule)
	if u == nil || rule == nil {
		return Description{}, false
	}
	description := Description{Source: d.Rule(s.Rule).Source}
	if clashes := u.Clashes(); s.Failed && len(clashes) > 0 {
		description.Brief, description.Text = d.briefClashes(clashes), clashes[0].Text
		return description, true
	}
	if dot := m.Daughter - 1; dot < len(rule.Daughters) {
		description.Brief = rule.Daughters[dot].Dotted
	}
	description.Text = fmt.Sprintf("%s has what %s wants%s.", u.OfferedBy, u.WantedBy, d.learned(u))
	return description, true
}

func (d *deriver) briefClashes(clashes []Move) string {
	first := clashes[0]
	if d.grammar.Typed {
		first.Path = first.Path[max(len(first.Path)-2, 0):]
	}
	brief := fmt.Sprintf("%s %s ≠ %s", strings.TrimPrefix(pathText(first.Path), "the "), cmp.Or(first.Wanted, "none"), cmp.Or(first.Offered, "none"))
	if len(clashes) > 1 {
		brief += fmt.Sprintf(", +%d", len(clashes)-1)
	}
	return brief
}

func (d *deriver) learned(u *Unification) string {
	var learned []string
	for _, m := range u.Moves {
		if m.Kind == FromOffered && m.Wanted != "" {
			learned = append(learned, m.Wanted+" is now "+m.Offered)
		}
	}
	switch {
	case len(learned) == 0 || d.grammar.Typed:
		return ""
	case len(learned) > 2:
		return ", and gives values to " + prose.Count(len(learned), "variable")
	}
	return ": " + prose.List(learned, "and")
}

func (t *teller) move(e basis.Event) Move {
	m := Move{Kind: MoveKind(e.Outcome), Path: []string{}, Category: len(e.Path) > 0 && e.Path[len(e.Path)-1] == basis.Category}
	for _, f := range e.Path {
		if f != basis.Category {
			m.Path = append(m.Path, t.grammar.Features[f])
		}
	}
	m.Wanted, m.WantedFrom = t.side(e.Wanted, m.Category)
	m.Offered, m.OfferedFrom = t.side(e.Offered, m.Category)
	switch path := pathText(m.Path); m.Kind {
	case Clash:
		m.Text = prose.Capital(t.clash(e, m)) + "."
	case Agree:
		m.Text = fmt.Sprintf("Both have %s.", valued(path, m.Wanted))
	case Link:
		m.Text = fmt.Sprintf("Both leave %s open, and from now on %s and %s are one.", path, m.Wanted, m.Offered)
	case Narrow:
		m.Text = fmt.Sprintf("What is both %s and %s is %s, so %s becomes that.", m.Wanted, m.Offered, t.grammar.Names[e.Both].Bare, path)
	case FromWanted:
		m.Text = t.given(path, t.WantedBy, m.Wanted, t.OfferedBy, m.Offered)
	case FromOffered:
		m.Text = t.given(path, t.OfferedBy, m.Offered, t.WantedBy, m.Wanted)
	}
	return m
}

// side gives a value on one line, and where it was written.
func (t *teller) side(v *basis.Value, isCategory bool) (string, Location) {
	if v == nil {
		return "", Location{}
	}
	at := Location(v.Written.Place)
	switch {
	case t.grammar.Typed:
		return t.grammar.Names[v.Name].Written, at
	case v.Kind == basis.Atom && isCategory:
		return t.grammar.Names[v.Name].Bare, at
	}
	return briefValue(t.afresh().value(v)), at
}

// briefValue leaves out the features within a large value, and then its middle.
func briefValue(v *Value) string {
	const longest = 48
	if text := v.String(); len(text) <= longest {
		return text
	}
	outline := *v
	outline.Parts = slices.Clone(v.Parts)
	for i, p := range outline.Parts {
		if len(p.Value.Parts) > 0 {
			outline.Parts[i].Value = &Value{Kind: Atom, Text: p.Value.Text + "[…]"}
		}
	}
	return prose.Shorten(outline.String(), longest)
}

func (t *teller) given(path, giver, value, taker, variable string) string {
	switch {
	case t.grammar.Typed:
		return fmt.Sprintf("In %s, %s is %s. It becomes the subtype %s, from %s.", taker, path, variable, value, giver)
	case variable == "":
		return fmt.Sprintf("Only %s mentions %s, so the result has %s.", giver, path, valued(path, value))
	}
	return fmt.Sprintf("In %s, %s is the open %s, which takes %s from %s.", taker, path, variable, value, giver)
}

// clash says who brought each of two values, and who wants them equal.
func (t *teller) clash(e basis.Event, m Move) string {
	rule := t.rule(RuleID(t.wanted.Own.Rule)).Title
	if e.Wanted == e.Offered {
		return fmt.Sprintf("%s would make a value part of itself, at %s", rule, pathText(m.Path))
	}
	// The last feature is enough in a sentence, unless it says nothing alone.
	path := pathText(m.Path)
	switch {
	case len(e.Path) == 0:
		path = "the value"
	case len(m.Path) > 1 && e.Path[len(e.Path)-1] > basis.Slash:
		path = m.Path[len(m.Path)-1]
	}
	wanted, left := t.brought(e.Wanted, t.wanted, path, m.Wanted)
	offered, right := t.brought(e.Offered, t.offered, path, m.Offered)
	switch left {
	case t.wanted.Own:
		return fmt.Sprintf("%s wants %s, but %s has %s", rule, wanted, t.bringer(right), offered)
	case right:
		return fmt.Sprintf("%s has %s and %s, but %s wants them equal", t.bringer(right), wanted, offered, rule)
	}
	return fmt.Sprintf("%s has %s but %s has %s, and %s wants them equal", t.bringer(left), wanted, t.bringer(right), offered, rule)
}

// brought gives a value with the feature under which it was written, and the rule that did.
func (t *teller) brought(v *basis.Value, side *basis.Structure, path, text string) (string, *basis.Use) {
	if v == nil {
		return valued(path, text), side.Own
	}
	if v.Written.Under > basis.Slash {
		path = t.grammar.Features[v.Written.Under]
	}
	return valued(path, text), v.By
}

func (t *teller) bringer(use *basis.Use) string {
	if use.Edge != 0 && t.edges[use.Edge-1].Complete {
		return t.edges[use.Edge-1].bringer
	}
	return t.rule(RuleID(use.Rule)).Title
}

func pathText(path []string) string {
	switch {
	case len(path) == 0:
		return "the category"
	case path[len(path)-1] == Slash:
		return strings.TrimSpace("the slash " + strings.Join(path[:len(path)-1], "."))
	}
	return strings.Join(path, ".")
}

// valued gives a path with its value: "NUM sg", "+AUX", "no slash".
func valued(path, value string) string {
	switch value {
	case "":
		return "no slash"
	case True, False:
		return value + path
	}
	return path + " " + value
}
