package grammar

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// RelaxPrefix makes a switch of a profile's name, or of anything that a profile
// could name.
const RelaxPrefix = "relax:"

// A Tolerance says which constraints a parse may violate. A nil one allows none.
type Tolerance struct {
	// Budget is the most violations that one reading may have.
	Budget int
	// Featureless is true if two types may clash only where neither has features.
	Featureless bool
	everything  bool
	// The maps give the name under which a violation is reported.
	constraints  map[string]string
	features     map[fs.Feature]string
	rules, added map[trace.RuleID]string
}

// profileBudget is the budget of a profile. Each unit may multiply the edges.
const profileBudget = 6

// Tolerant returns the tolerance of any violation, up to a budget.
func Tolerant(budget int) *Tolerance {
	return &Tolerance{Budget: budget, everything: true}
}

// TolerantOfOrder returns the tolerance of one LP rule alone.
func TolerantOfOrder(rule string) *Tolerance {
	return &Tolerance{Budget: profileBudget, constraints: map[string]string{rule: rule}}
}

// Allows reports whether a named constraint may be violated.
func (t *Tolerance) Allows(constraint string) bool {
	return t != nil && (t.everything || t.constraints[constraint] != "")
}

// AllowsAll reports whether anything at all may be violated.
func (t *Tolerance) AllowsAll() bool { return t != nil && t.everything }

// AllowsClash reports whether a rule may have a clash at a path, and by what name.
func (t *Tolerance) AllowsClash(rule trace.RuleID, path []fs.Feature) (name string, ok bool) {
	if t == nil {
		return "", false
	}
	for _, f := range path {
		name = cmp.Or(name, t.features[f])
	}
	name = cmp.Or(name, t.rules[rule])
	return name, name != "" || t.everything
}

// Adds returns the profile for whose sake a rule is on, or "".
func (t *Tolerance) Adds(rule trace.RuleID) string {
	if t == nil {
		return ""
	}
	return t.added[rule]
}

// A relaxation is something that a profile names.
type relaxation struct {
	notation.Name
	profile string
	// adds is true for a rule that is otherwise off.
	adds bool
}

// relax lists what the profiles that are on name, and switches on their rules.
func (b *switchboard) relax() {
	var pending []relaxation
	for _, s := range b.list {
		if name, ok := strings.CutPrefix(s.Name, RelaxPrefix); ok && s.On {
			pending = append(pending, relaxation{Name: notation.Name{Text: name}, profile: name})
		}
	}
	for seen := map[string]bool{}; len(pending) > 0; pending = pending[1:] {
		r := pending[0]
		if seen[r.Text] {
			continue
		}
		seen[r.Text] = true
		isGroup := false
		for _, g := range slices.Concat(b.text.syntax.Profiles, b.text.syntax.Groups) {
			for _, member := range g.Members {
				if g.Text == r.Text {
					isGroup, pending = true, append(pending, relaxation{Name: member, profile: g.Text})
				}
			}
		}
		r.adds = !b.on(r.Text)
		if !isGroup {
			b.set(r.Text, true)
			b.relaxed = append(b.relaxed, r)
		}
	}
}

// compileTolerance looks up what is relaxed. A name that the user gave, and that
// is nothing, is the error.
func (c *Compiler) compileTolerance() error {
	if len(c.switches.relaxed) == 0 {
		return nil
	}
	t := &Tolerance{
		Budget: profileBudget, constraints: map[string]string{}, features: map[fs.Feature]string{},
		rules: map[trace.RuleID]string{}, added: map[trace.RuleID]string{},
	}
	c.Tolerance = t
	for _, r := range c.switches.relaxed {
		if c.tolerate(r) {
			continue
		}
		known := slices.Concat(c.relaxable(), c.Symbols.FeatureNames())
		for _, p := range c.syntax.Profiles {
			known = append(known, p.Text)
		}
		message := fmt.Sprintf("there is no profile, constraint, rule or feature %s to relax%s", r.Text, prose.Suggest(r.Text, known))
		if r.Pos == 0 {
			return errors.New(message)
		}
		c.Problems.Add(r.Pos, "%s", message)
	}
	return c.Problems.Err()
}

// Spelling is the constraint that a word breaks if it has the right morphemes in
// the wrong forms.
const Spelling = "spelling"

func (c *Compiler) relaxable() (names []string) {
	for _, constraint := range c.constraints {
		names = append(names, constraint.Name)
	}
	for part := range Each[Relaxer](c.Grammar) {
		names = append(names, part.Relaxable()...)
	}
	if c.Morphology != nil {
		names = append(names, Spelling)
	}
	return names
}

func (c *Compiler) tolerate(r relaxation) (known bool) {
	t := c.Tolerance
	known = slices.Contains(c.relaxable(), r.Text)
	if known {
		t.constraints[r.Text] = r.Text
	}
	for id := trace.RuleID(1); id < c.Start; id++ {
		if rule := &c.Rules[id]; rule.Name != r.Text && (!strings.Contains(r.Text, ":") || c.LineName(rule.Pos) != r.Text) {
			continue
		}
		known = true
		if r.adds {
			t.added[id] = r.profile
		} else {
			t.rules[id] = r.Text
		}
	}
	if f, ok := c.Symbols.LookUp(r.Text); ok {
		known, t.features[f] = true, r.profile
	}
	if template := c.templates[r.Text]; template != nil {
		known = true
		c.tolerateFeaturesOf(template.Body, r.Text)
	}
	return known
}

// tolerateFeaturesOf relaxes the innermost features that a value speaks of.
func (c *Compiler) tolerateFeaturesOf(v notation.Value, name string) {
	if f, ok := c.Symbols.LookUp(v.Feature); ok && (v.Kind != notation.Matrix || len(v.Parts) == 0) {
		c.Tolerance.features[f] = name
	}
	for _, part := range v.Parts {
		c.tolerateFeaturesOf(part, name)
	}
}

// ProfileOf returns the first profile that names something, or "".
func (t *Text) ProfileOf(name string) string {
	for _, p := range t.syntax.Profiles {
		if slices.ContainsFunc(p.Members, func(m notation.Name) bool { return m.Text == name }) {
			return p.Text
		}
	}
	return ""
}
