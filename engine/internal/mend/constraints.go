package mend

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/trace"
)

// mostConstraints bounds those that are written out.
const mostConstraints = 300

// Constraints proposes, for the rules of bad readings, to share a feature or to fix its value.
func (s *Scene) Constraints() {
	if s.Grammar.Plain || !s.isCommon() {
		return
	}
	written := 0
	for _, h := range s.hunches() {
		doubt := s.Hunch(h.support, len(h.sentences))
		// Entries give values, and daughters agree.
		switch {
		case h.Atom != "" && h.At.Root > 0:
			doubt += Nudge + 1
		case h.Atom == "" && h.At.Root == 0:
			doubt++
		}
		for c, more := h.Constraint, true; more && written < mostConstraints && s.HasTime(); c, more = c.widened() {
			for _, change := range s.writeConstraint(c, h.use) {
				written++
				s.Propose(Proposal{Change: change, Doubt: doubt, Rule: c.Rule})
			}
		}
	}
}

// widened shares the bundles that hold two shared values, if those have one name.
func (c Constraint) widened() (Constraint, bool) {
	at, hasAbove := c.At.above()
	other, otherHasAbove := c.Other.above()
	return Constraint{Rule: c.Rule, At: at, Other: other}, hasAbove && otherHasAbove && at.last() == other.last()
}

func (s *Scene) writeConstraint(c Constraint, u Use) (changes []edit.Change) {
	for writer := range grammar.Each[ConstraintWriter](s.Grammar) {
		own, isAll := writer.WriteConstraint(s, c)
		changes = append(changes, own...)
		if isAll {
			return changes
		}
	}
	roots := s.Grammar.Syntax(c.Rule).Roots()
	if max(c.At.Root, c.Other.Root) >= len(roots) {
		return nil
	}
	for _, at := range s.sites(&roots[c.At.Root], c.At.Features()) {
		if slices.ContainsFunc(at.rest, isPlace) {
			continue
		}
		if c.Atom != "" {
			changes = append(changes, s.giving(at, c, u)...)
			continue
		}
		for _, other := range s.sites(&roots[c.Other.Root], c.Other.Features()) {
			if splices := s.share(at, other, c.At.last()); splices != nil {
				changes = append(changes, s.Text.On(u.sharing(c, at, other), splices...))
			}
		}
	}
	return changes
}

// Sharing returns some ways to make two paths from two written values of one statement share.
func (s *Scene) Sharing(a, b *notation.Value, path []string) (ways [][]edit.Splice) {
	for _, at := range s.sites(a, path) {
		for _, other := range s.sites(b, path) {
			if splices := s.share(at, other, path[len(path)-1]); splices != nil {
				ways = append(ways, splices)
			}
		}
	}
	return ways
}

// A site is where something can be said of a path: at its variable, or else in or beside a
// description that has not yet gone the rest of the way.
type site struct {
	edit.Cursor
	rest []string
	// isClosed is true if the description has no bracket that could take a member.
	isClosed bool
}

// isPlace reports whether a part of a path is the number of a list's member.
func isPlace(feature string) bool { return feature[0] >= '1' && feature[0] <= '9' }

func (at site) isType() bool { return len(at.rest) == 0 && at.Token().Kind == edit.Name }

// sites follows a path through a written value, and into its templates.
func (s *Scene) sites(v *notation.Value, path []string) (sites []site) {
	c := s.Text.At(v.Pos)
	switch {
	case v.Kind == notation.Both:
		for i := range v.Parts {
			sites = append(sites, s.sites(&v.Parts[i], path)...)
		}
		if open := slices.DeleteFunc(slices.Clone(sites), func(at site) bool { return at.isClosed }); len(open) > 0 {
			return open
		}
		return sites
	case v.Kind == notation.Symbol && c.Is(v.Text) && s.declaration(v.Text) != nil: // a type, which can be made more specific
		return []site{{Cursor: c, rest: path}}
	case v.Kind == notation.Variable && c.Is(v.Text):
		return []site{{c, path, len(path) > 0}}
	case len(path) > 0:
		return s.sitesWithin(v, path)
	}
	return nil
}

// sitesWithin takes the first step of a path, into a bracket, a list or a template.
func (s *Scene) sitesWithin(v *notation.Value, path []string) (sites []site) {
	c := s.Text.At(v.Pos)
	switch {
	case v.Kind == notation.Matrix:
		if at := slices.IndexFunc(v.Parts, func(part notation.Value) bool { return part.Feature == path[0] }); at >= 0 {
			return s.sites(&v.Parts[at], path[1:])
		}
		if c.Valid() && (c.Is("[", v.Text) || c.Token().Kind == edit.Variable && c.Next().Is("[")) {
			return []site{{Cursor: c, rest: path}}
		}
	case v.Kind == notation.List:
		if place, err := strconv.Atoi(path[0]); err == nil && place > 0 && place <= len(v.Parts) && (place < len(v.Parts) || v.Text == "") {
			return s.sites(&v.Parts[place-1], path[1:])
		}
	case v.Kind == notation.Call && c.Valid():
		for _, t := range s.Grammar.Statements().Templates {
			if t.Text == v.Text {
				sites = s.sites(&t.Body, path)
			}
		}
		return append(sites, site{c, path, true})
	}
	return nil
}

// put writes an atom or a variable at a site.
func (s *Scene) put(at site, value string) edit.Splice {
	if len(at.rest) == 0 {
		return at.Alone().Replace(s.literal(value))
	}
	member := Valued(at.rest[len(at.rest)-1], value)
	for _, feature := range slices.Backward(at.rest[:len(at.rest)-1]) {
		member = feature + "=[" + member + "]"
	}
	if at.isClosed {
		return at.Unit().Append(" & [" + member + "]")
	}
	return s.Text.Inserting(at.Cursor, member)
}

// literal writes a value as it stands after a feature's equals sign.
func (s *Scene) literal(value string) string {
	switch {
	case value == trace.True && s.isCommon():
		return "True"
	case value == trace.False && s.isCommon():
		return "False"
	}
	return value
}

// share gives two sites one variable, which is that of either if it has one. It returns nil
// if they cannot have one.
func (s *Scene) share(a, b site, feature string) (splices []edit.Splice) {
	if len(a.rest) > 0 {
		a, b = b, a
	}
	if slices.ContainsFunc(slices.Concat(a.rest, b.rest), isPlace) || a.Statement != b.Statement || a.Cursor == b.Cursor || a.isType() || b.isType() {
		return nil
	}
	switch {
	case len(a.rest) > 0:
		variable := a.FreshVariable("?", feature)
		return []edit.Splice{s.put(a, variable), s.put(b, variable)}
	case len(b.rest) > 0:
		return []edit.Splice{s.put(b, a.Text())}
	case len(a.Twins()) < len(b.Twins()):
		a, b = b, a
	}
	for _, twin := range b.Twins() {
		splices = append(splices, twin.Alone().Replace(a.Text()))
	}
	return splices
}

// giving writes an atom. Where an entry is for several words, it may be for this one alone.
func (s *Scene) giving(at site, c Constraint, u Use) []edit.Change {
	if len(at.rest) == 0 && !at.isType() && len(at.Twins()) > 1 {
		return nil
	}
	splice := s.put(at, c.Atom)
	what := fmt.Sprintf("give %s %s", u.speak(c.At.Root, at), Valued(s.ownPath(c.At), c.Atom))
	if slices.ContainsFunc(c.At.Features(), isPlace) && !at.isType() {
		what = fmt.Sprintf("give %s %s", edit.Brief(at.Unit().Text()), Valued(cmp.Or(strings.Join(at.rest, "."), c.At.last()), c.Atom))
	}
	changes := []edit.Change{s.Text.On(what, splice)}
	daughters := s.Grammar.Syntax(c.Rule).Daughters
	alternatives := alternativesOf(at.Statement)
	for _, alternative := range alternatives {
		if len(alternatives) > 1 && len(daughters) > 0 && alternative.First() == s.Text.At(daughters[0].Pos) && at.I < at.Arrow().I {
			changes = append(changes, s.splitting(alternative, splice))
		}
	}
	return changes
}

// splitting moves one alternative of a rule to a line of its own, with some splices in its mother.
func (s *Scene) splitting(alternative edit.Run, splices ...edit.Splice) edit.Change {
	statement := alternative.Statement
	head := statement.All().First().Through(statement.Arrow()).With(splices...)
	change := s.Text.Adding(head+" "+alternative.Text(), statement)
	change.Text += fmt.Sprintf(", and take %s out of %s", edit.Brief(alternative.Text()), s.Text.Line(alternative.First().Token().Pos))
	change.Splices = []edit.Splice{alternative.Remove("|"), change.Splices[0]}
	return change
}

// ownPath leaves out the first features of a path if the grammar's text does not have them.
func (s *Scene) ownPath(at Place) string {
	features := at.Features()
	for len(features) > 1 && len(s.Text.Mentions(features[0])) == 0 {
		features = features[1:]
	}
	return strings.Join(features, ".")
}

// speak names a root of a rule, with its number if the name is there twice.
func (u Use) speak(root int, at site) string {
	name := u.Nodes[root].Label
	isNamesake := func(other *trace.Tree) bool { return other != u.Nodes[root] && other.Label == name }
	switch {
	case u.Nodes[0].Inference != nil && !at.isClosed && len(at.rest) > 0:
		return at.Text()
	case !slices.ContainsFunc(u.Nodes, isNamesake):
		return name
	case root == 0:
		return "the mother " + name
	}
	return fmt.Sprintf("%s (daughter %d)", name, root)
}

func (u Use) sharing(c Constraint, at, other site) string {
	a, b := u.speak(c.At.Root, at), u.speak(c.Other.Root, other)
	if c.At.Path == c.Other.Path {
		return fmt.Sprintf("make %s and %s share %s", a, b, c.At.Path)
	}
	if c.At.Root == c.Other.Root && a != b && c.At.last() == c.Other.last() {
		return fmt.Sprintf("make %s and %s share %s", a, b, c.At.last())
	}
	return fmt.Sprintf("make the %s of %s the %s of %s", c.At.Path, a, c.Other.Path, b)
}

// Removals proposes to take out each rule or entry that only bad readings use, and in a grammar
// without features any that they use.
func (s *Scene) Removals() {
	for _, id := range slices.Sorted(maps.Keys(s.Bad)) {
		c := s.RuleAt(id)
		if !c.Valid() || !s.isCommon() && !s.Grammar.IsReady() || s.isUsedWell(id) && !s.Grammar.Plain {
			continue
		}
		change := s.Text.On("take the rule out", c.Remove())
		if u := s.Bad[id][0]; len(u.Nodes) == 2 && len(u.Nodes[1].Children) == 0 && u.Nodes[1].Rule == 0 {
			change = s.Text.On("take the entry out", c.Remove())
		}
		if own, isOneOfSeveral := s.alternativeOf(id); isOneOfSeveral {
			change = s.Text.On("take out "+edit.Brief(own.Text()), own.Remove("|"))
		}
		s.Add(Proposal{Change: change, Doubt: Unlikely - Nudge, Rule: id})
	}
}

// isUsedWell reports whether a good reading uses a rule, or another that is written at its place.
func (s *Scene) isUsedWell(id trace.RuleID) bool {
	for other := range s.Good {
		if s.Grammar.Pos(other) == s.Grammar.Pos(id) && (other == id || s.Grammar.Rules[id].Checked || s.Grammar.Rewritten) {
			return true
		}
	}
	return false
}

// alternativeOf finds what stands for a rule between the bars of its statement.
func (s *Scene) alternativeOf(id trace.RuleID) (own edit.Run, isOneOfSeveral bool) {
	if s.Grammar.IsReady() || s.Grammar.Schematic || len(s.Grammar.Syntax(id).Daughters) == 0 {
		return own, false
	}
	first := s.Text.At(s.Grammar.Syntax(id).Daughters[0].Pos)
	if !first.Valid() {
		return own, false
	}
	alternatives := alternativesOf(first.Statement)
	at := slices.IndexFunc(alternatives, func(r edit.Run) bool { return r.From <= first.I && first.I < r.To })
	if at < 0 || len(alternatives) < 2 {
		return own, false
	}
	return alternatives[at], true
}
