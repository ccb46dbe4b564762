package grammar

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// Switches say, by name, what the user has switched on or off. What is said of
// a rule goes before what is said of its group, and of a group before what is
// said of a group around it.
type Switches map[string]bool

// A Switch is a name that can be switched.
type Switch struct {
	Name string
	// Kind is the keyword of its statement.
	Kind string
	Pos  source.Pos
	On   bool
	// Members are those of a group, and Within has their members too.
	Members, Within []string
}

// LineName is the name by which a rule without one can be switched.
func (t *Text) LineName(pos source.Pos) string {
	at := t.sources.Location(pos)
	if at.File == t.name || t.ready == nil && at.File == t.sources.Files[0].Name {
		return fmt.Sprintf("line:%d", at.Line)
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.File), at.Line)
}

// A switchboard works out what is on.
type switchboard struct {
	text  *Text
	list  []Switch
	index map[string]int
	// byLine is true if some rule without a name is switched.
	byLine  bool
	relaxed []relaxation
}

func (b *switchboard) add(name notation.Name, kind string) *Switch {
	if _, ok := b.index[name.Text]; !ok {
		b.index[name.Text] = len(b.list)
		b.list = append(b.list, Switch{Name: name.Text, Kind: kind, Pos: name.Pos, On: true})
	}
	return &b.list[b.index[name.Text]]
}

func (b *switchboard) names() []string {
	names := make([]string, len(b.list))
	for i, s := range b.list {
		names[i] = s.Name
	}
	return names
}

func newSwitchboard(t *Text, problems *source.Problems) *switchboard {
	b := &switchboard{text: t, index: map[string]int{}}
	for _, r := range t.syntax.Rules {
		if r.Name != "" {
			b.add(notation.Name{Pos: r.Pos, Text: r.Name}, r.Keyword())
		}
	}
	if t.ready != nil {
		b.addReady()
	}
	b.addConstraints()
	for _, p := range t.syntax.Profiles {
		b.add(notation.Name{Pos: p.Pos, Text: RelaxPrefix + p.Text}, "relax").On = false
	}
	wanted := slices.Concat(t.syntax.Off, t.syntax.On)
	for _, g := range t.syntax.Groups {
		s := b.add(g.Name, "group")
		if s.Kind != "group" {
			problems.Add(g.Pos, "%s is already the name of a rule", g.Text)
		}
		for _, m := range g.Members {
			s.Members = append(s.Members, m.Text)
		}
		wanted = append(wanted, g.Members...)
	}
	for _, name := range wanted {
		if _, known := b.index[name.Text]; !known && !b.addTemplate(name.Text) {
			problems.Add(name.Pos, "there is no rule, constraint, template or group %s%s", name.Text, prose.Suggest(name.Text, b.names()))
		}
	}
	b.setDefaults()
	return b
}

// setDefaults follows the grammar's own off and on. What it says goes before what comes with
// a formalism, and what it says of a rule before what it says of a group.
func (b *switchboard) setDefaults() {
	own := Switches{}
	for _, name := range b.text.syntax.Off {
		if b.text.sources.IsBuiltIn(name.Pos) {
			b.set(name.Text, false)
		} else {
			own[name.Text] = false
		}
	}
	for _, name := range b.text.syntax.On {
		own[name.Text] = true
	}
	b.setAll(own)
}

// setAll sets the largest groups first.
func (b *switchboard) setAll(switches Switches) {
	names := slices.Sorted(maps.Keys(switches))
	slices.SortStableFunc(names, func(x, y string) int { return len(b.within(y)) - len(b.within(x)) })
	for _, name := range names {
		b.set(name, switches[name])
	}
}

// addConstraints lists those that the grammar states, and then the conditions that
// come with its formalisms.
func (b *switchboard) addConstraints() {
	var conditions []Switch
	for _, formalism := range b.text.formalisms {
		switcher, ok := formalism.(Switcher)
		if !ok {
			continue
		}
		for _, s := range switcher.Switches() {
			if s.Kind == conditionKind {
				conditions = append(conditions, s)
			} else {
				b.add(notation.Name{Pos: s.Pos, Text: s.Name}, s.Kind)
			}
		}
	}
	for _, r := range b.text.syntax.Spelling.Rules {
		b.add(r.Name, "spell")
	}
	for _, s := range conditions {
		b.add(notation.Name{Pos: s.Pos, Text: s.Name}, s.Kind)
	}
}

// addTemplate lists a template only if someone switches it, as most are mere
// abbreviations.
func (b *switchboard) addTemplate(name string) bool {
	i := slices.IndexFunc(b.text.syntax.Templates, func(t notation.Template) bool { return t.Text == name })
	if i >= 0 {
		b.add(b.text.syntax.Templates[i].Name, "template")
	}
	return i >= 0
}

func (b *switchboard) addLine(name string) bool {
	if !strings.Contains(name, ":") {
		return false
	}
	i := slices.IndexFunc(b.text.syntax.Rules, func(r notation.Rule) bool { return b.text.LineName(r.Pos) == name })
	if i >= 0 {
		b.add(notation.Name{Pos: b.text.syntax.Rules[i].Pos, Text: name}, "rule")
		b.byLine = true
	}
	return i >= 0
}

// within lists a name and all that is in it, at any depth.
func (b *switchboard) within(name string) []string {
	all := []string{name}
	for i := 0; i < len(all); i++ {
		if at, ok := b.index[all[i]]; ok {
			for _, m := range b.list[at].Members {
				if !slices.Contains(all, m) {
					all = append(all, m)
				}
			}
		}
	}
	return all
}

func (b *switchboard) set(name string, on bool) {
	for _, member := range b.within(name) {
		if at, ok := b.index[member]; ok {
			b.list[at].On = on
		}
	}
}

func (b *switchboard) apply(switches Switches) error {
	names := slices.Sorted(maps.Keys(switches))
	for _, name := range names {
		if strings.HasPrefix(name, RelaxPrefix) {
			b.add(notation.Name{Text: name}, "relax")
		}
		if _, known := b.index[name]; !known && !b.addTemplate(name) && !b.addLine(name) && !b.addReadyEntry(name) {
			return fmt.Errorf("the grammar has no rule, constraint or group %s%s", name, b.hint(name))
		}
	}
	b.setAll(switches)
	b.relax()
	for i, s := range b.list {
		if s.Kind == "group" {
			b.list[i].Within = b.within(s.Name)[1:]
			b.list[i].On = slices.ContainsFunc(b.list[i].Within, func(m string) bool { return b.list[b.index[m]].Kind != "group" && b.on(m) })
		}
	}
	return nil
}

func (b *switchboard) hint(name string) string {
	if hint := prose.Suggest(name, b.names()); hint != "" || b.text.ready != nil {
		return hint
	}
	return "; a rule without a name goes by its line, as in line:12"
}

func (b *switchboard) on(name string) bool {
	at, listed := b.index[name]
	return !listed || b.list[at].On
}

func (b *switchboard) ruleIsOn(r *notation.Rule) bool {
	return (r.Name == "" || b.on(r.Name)) && (!b.byLine || b.on(b.text.LineName(r.Pos)))
}

// RulesNamed lists the rules that have a name, are in a group, or are on a line.
func (g *Grammar) RulesNamed(name string) (rules []trace.RuleID, err error) {
	names := []string{name, "line:" + name}
	var known []string
	for _, s := range g.Switches {
		known = append(known, s.Name)
		if s.Name == name {
			names = append(names, s.Within...)
		}
	}
	for id := trace.RuleID(1); id < g.Start; id++ {
		if r := &g.Rules[id]; r.Name != "" && slices.Contains(names, r.Name) || slices.Contains(names, g.LineName(r.Pos)) {
			rules = append(rules, id)
		}
	}
	if rules == nil {
		return nil, fmt.Errorf("no rule that is on has the name or line %s%s", name, prose.Suggest(name, known))
	}
	return rules, nil
}
