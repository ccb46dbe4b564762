package mend

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// Clashes proposes, for each clash of each fault, to change either value, to leave it out,
// to add a rule or an entry with the other, and to untie the variables that made them meet.
func (s *Scene) Clashes() {
	if s.Grammar.IsReady() {
		return
	}
	for _, f := range s.Faults {
		for _, m := range f.Clashes {
			s.changeValue(f, s.Text.Find(m.WantedFrom), m.Offered)
			s.changeValue(f, s.Text.Find(m.OfferedFrom), m.Wanted)
			s.untie(f, m)
		}
		if len(f.Clashes) > 1 {
			s.changeValues(f, func(m trace.Move) (trace.Location, string) { return m.WantedFrom, m.Offered })
			s.changeValues(f, func(m trace.Move) (trace.Location, string) { return m.OfferedFrom, m.Wanted })
		}
	}
}

// overwrite returns the change that puts a value in the place of one that begins at a token.
func (s *Scene) overwrite(c edit.Cursor, value string) (change edit.Change, ok bool) {
	isTruth := value == trace.True || value == trace.False
	switch {
	case !c.Valid() || value == "" || strings.ContainsAny(value, "[]<>(){} "):
		return change, false
	case c.Token().Kind == edit.Mark && c.Feature() != "" && c.Is("+", "-"):
		name := c.Next()
		if isTruth {
			return s.Text.Replacing(c.Through(name), value+name.Text()), true
		}
		return s.Text.Replacing(c.Through(name), name.Text()+"="+value), true
	case c.Token().Kind == edit.Mark || c.Token().Kind == edit.Variable:
		return change, false
	}
	return s.Renaming(c, s.literal(value)), true
}

func (s *Scene) changeValue(f *Fault, c edit.Cursor, other string) {
	if !c.Valid() {
		return
	}
	propose := func(doubt int, change edit.Change) {
		s.Propose(Proposal{Change: change, Doubt: f.Doubt + doubt, Fault: f})
	}
	if change, ok := s.overwrite(c, other); ok {
		propose(0, change)
		s.copyWith(f, c.Statement, change.Splices)
		if c.Token().Kind == edit.Name && c.Feature() != "" && s.isCommon() {
			propose(2*Nudge, s.Renaming(c, c.Text()+"|"+other))
		}
	}
	if c.Token().Kind == edit.Name {
		for rank, name := range s.Text.Alternatives(c, mostAlternatives/2) {
			propose(2*Nudge+rank, s.Renaming(c, name))
		}
	}
	if change, ok := s.dropping(c); ok {
		propose(Nudge+1, change)
	}
}

// dropping returns the change that leaves out the feature whose value begins at a token.
func (s *Scene) dropping(c edit.Cursor) (change edit.Change, ok bool) {
	member, ok := c.Member()
	if !ok || !c.Bracket().Is("[") {
		return change, false
	}
	what := "take out " + edit.Brief(member.Text())
	if owner := c.Bracket().Previous(); owner.Token().Kind == edit.Name && c.Bracket().Touches() {
		what = fmt.Sprintf("take %s out of %s", edit.Brief(member.Text()), owner.Text())
	}
	return s.Text.On(what, member.RemoveMember()), true
}

// changeValues changes one side of all the clashes of a step.
func (s *Scene) changeValues(f *Fault, side func(trace.Move) (from trace.Location, other string)) {
	var all edit.Change
	var texts []string
	statements := map[*edit.Statement]bool{}
	for _, m := range f.Clashes {
		from, other := side(m)
		c := s.Text.Find(from)
		change, ok := s.overwrite(c, other)
		if !ok {
			return
		}
		statements[c.Statement] = true
		texts, all.Splices = append(texts, change.Text), append(all.Splices, change.Splices...)
	}
	all.Text, all.Splices = strings.Join(slices.Compact(texts), "; "), slices.Compact(all.Splices)
	s.Propose(Proposal{Change: all, Doubt: f.Doubt + Nudge*len(statements), Fault: f})
	if len(statements) == 1 {
		s.copyWith(f, s.Text.At(all.Splices[0].From).Statement, all.Splices)
	}
}

// copyWith proposes a second rule or entry, which differs from one by some splices. Of an
// entry for several words it takes that of the sentence, which it may also move.
func (s *Scene) copyWith(f *Fault, statement *edit.Statement, splices []edit.Splice) {
	arrow := statement.Arrow()
	if !arrow.Valid() || !s.isCommon() {
		return
	}
	propose := func(doubt int, change edit.Change) {
		s.Propose(Proposal{Change: change, Doubt: f.Doubt + doubt, Fault: f})
	}
	alternatives := alternativesOf(statement)
	if len(alternatives) < 2 || arrow.Is("=>", "⇒") {
		propose(Nudge, s.Text.Adding(statement.All().With(splices...), statement))
		return
	}
	if slices.ContainsFunc(splices, func(splice edit.Splice) bool { return splice.To > arrow.Token().Pos }) {
		return
	}
	head := statement.All().First().Through(arrow).With(splices...)
	for _, alternative := range alternatives {
		if first := alternative.First().Token(); first.Kind == edit.Quoted && s.HasWord(first.Word()) {
			propose(Nudge, s.Text.Adding(head+" "+alternative.Text(), statement))
			propose(Nudge+1, s.splitting(alternative, splices...))
		}
	}
}

// alternativesOf lists what stands between the bars after a rule's arrow.
func alternativesOf(statement *edit.Statement) []edit.Run {
	if arrow := statement.Arrow(); arrow.Valid() {
		return arrow.Next().Through(statement.All().Last()).Split("|")
	}
	return nil
}

// HasWord reports whether the sentence has a terminal.
func (s *Scene) HasWord(terminal string) bool {
	symbol := s.Grammar.Terminal(terminal)
	return symbol != 0 && slices.ContainsFunc(s.Parse.Chart().Input.Tokens, func(t lattice.Token) bool { return t.Symbol == symbol })
}

// untie looks at the variables that carry a feature of the clash, in the rules that led to it.
func (s *Scene) untie(f *Fault, m trace.Move) {
	features := append([]string{s.Text.Find(m.WantedFrom).Feature(), s.Text.Find(m.OfferedFrom).Feature()}, m.Path...)
	for i, id := range f.Rules() {
		rule := s.RuleAt(id)
		if !rule.Valid() {
			continue
		}
		for c := range rule.Cursors {
			if c.Token().Kind != edit.Variable || c.Feature() == "" || !slices.Contains(features, c.Feature()) {
				continue
			}
			s.retie(f, c)
			if change, ok := s.dropping(c); ok && i == 0 {
				s.Propose(Proposal{Change: change, Doubt: f.Doubt + 3*Nudge, Fault: f})
			}
		}
	}
}

// retie gives a feature a variable of its own, where one variable serves two features.
func (s *Scene) retie(f *Fault, variable edit.Cursor) {
	feature, isTied := variable.Feature(), false
	var same []edit.Cursor
	others := []string{variable.FreshVariable(variable.Text()[:1], feature)}
	for c := range variable.Cursors {
		switch {
		case c.Is(variable.Text()) && c.Feature() == feature:
			same = append(same, c)
		case c.Is(variable.Text()):
			isTied = isTied || c.Feature() != ""
		case c.Token().Kind == edit.Variable && c.Feature() == feature:
			others = append(others, c.Text())
		}
	}
	if !isTied {
		return
	}
	var splices []edit.Splice
	for _, c := range same {
		splices = append(splices, c.Alone().Replace(others[0]))
	}
	what := fmt.Sprintf("give %s a variable of its own, %s", feature, others[0])
	s.Propose(Proposal{Change: s.Text.On(what, splices...), Doubt: f.Doubt - 1, Fault: f})
	for _, other := range others[1:] {
		s.Propose(Proposal{Change: s.Renaming(variable, other), Doubt: f.Doubt - Nudge, Fault: f})
	}
}

// Tie returns a variable that a rule has as the value of two features. It may not be valid.
func (s *Scene) Tie(rule trace.RuleID, first, second string) edit.Cursor {
	at := s.RuleAt(rule)
	if !at.Valid() {
		return at
	}
	for c := range at.Cursors {
		isSecond := func(twin edit.Cursor) bool { return twin.Feature() == second }
		if c.Token().Kind == edit.Variable && c.Feature() == first && slices.ContainsFunc(c.Twins(), isSecond) {
			return c
		}
	}
	return edit.Cursor{}
}
