package mend

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// Variables proposes, where a statement has a variable just once, that it was meant to stand
// in the place of another, or with a further feature.
func (s *Scene) Variables() {
	for in := range s.involvedInTime {
		if !s.isCommon() {
			return
		}
		for lonely := range in.Cursors {
			if lonely.Token().Kind != edit.Variable || !s.HasTime() {
				continue
			}
			if len(lonely.Twins()) == 1 {
				s.otherUses(in, lonely)
			}
			s.untieWithin(in, lonely)
		}
	}
}

// untieWithin gives a feature a variable of its own, if one that it has serves another in the same bracket.
func (s *Scene) untieWithin(in Involved, c edit.Cursor) {
	for _, twin := range c.Twins() {
		if twin.Bracket() != c.Bracket() || c.Feature() == "" || twin.Feature() == "" || twin.Feature() == c.Feature() || in.Fault != nil {
			continue
		}
		message := fmt.Sprintf("On %s, %s ties %s to %s.", s.Text.Line(c.Token().Pos), c.Text(), c.Feature(), twin.Feature())
		s.Suspect(in, Likely-2*Nudge, s.Renaming(c, c.FreshVariable("?", c.Feature())), trace.SlipCause, message)
	}
}

// featureAround returns the feature whose value a token is, or is a part of.
func featureAround(c edit.Cursor) string {
	for c.Feature() == "" && c.Bracket().Valid() && !c.Bracket().Is("[") {
		c = c.Bracket()
	}
	if member, ok := c.Member(); ok && c.Feature() == "" && member.First().Next().Is("=") {
		return member.First().Text()
	}
	return c.Feature()
}

// isParameter reports whether a variable stands in the head of a template or a family.
func isParameter(c edit.Cursor) bool {
	open := c.Bracket()
	return open.Is("(") && open.I <= 2 && open.Skip().Is("=", "::")
}

func (s *Scene) otherUses(in Involved, lonely edit.Cursor) {
	line := s.Text.Line(lonely.Token().Pos)
	features := []string{featureAround(lonely)}
	if isParameter(lonely) {
		features = s.featuresFor(lonely)
	}
	for c := range in.Cursors {
		if c.Token().Kind != edit.Variable || c == lonely || c.Feature() == "" {
			continue
		}
		message := fmt.Sprintf("On %s, %s stands only once, so it ties nothing; it may be meant where %s is.", line, lonely.Text(), edit.Brief(s.withFeature(c).Text()))
		switch isTied := slices.ContainsFunc(c.Twins(), func(twin edit.Cursor) bool { return twin.Feature() != c.Feature() }); {
		case slices.Contains(features, c.Feature()) && (isTied || len(c.Twins()) == 1):
			s.Suspect(in, Sure+Nudge, s.Renaming(c, lonely.Text()), trace.SlipCause, message)
		case slices.Contains(features, c.Feature()) || isParameter(lonely):
			s.Suspect(in, Likely, s.Renaming(c, lonely.Text()), trace.SlipCause, message)
		}
	}
	s.furtherUses(in, lonely, features)
}

// furtherUses gives one of some features, with a lonely variable, to each name that could have it.
func (s *Scene) furtherUses(in Involved, lonely edit.Cursor, features []string) {
	message := fmt.Sprintf("On %s, %s stands only once, so it ties nothing.", s.Text.Line(lonely.Token().Pos), lonely.Text())
	owner := lonely.Bracket().Previous()
	for c := range in.Cursors {
		for _, feature := range features {
			isNamesake := c != owner && c.Is(owner.Text()) && c.Next().Is("[") && !hasFeature(c, feature)
			if feature != "" && !in.IsEntry && (isNamesake || s.couldHave(c, feature)) {
				member := Valued(feature, lonely.Text())
				first, second := edit.Cursor{Statement: c.Statement, I: min(owner.I, c.I)}, edit.Cursor{Statement: c.Statement, I: max(owner.I, c.I)}
				what := fmt.Sprintf("make %s and %s share %s", first.Text(), second.Text(), feature)
				if isParameter(lonely) || isNamesake {
					what = fmt.Sprintf("give %s %s", edit.Brief(c.Unit().Text()), member)
				}
				s.Suspect(in, Likely-Nudge, s.Text.On(what, s.Text.Inserting(c, member)), trace.SlipCause, message)
			}
		}
	}
}

// featuresFor lists those that a parameter is named after, or that have it as their value elsewhere.
func (s *Scene) featuresFor(parameter edit.Cursor) (features []string) {
	for _, statement := range s.Text.Statements {
		for c := range statement.Cursors {
			isNamedAfter := len(c.Feature()) > 1 && strings.HasPrefix(strings.ToLower(parameter.Text()[1:]), strings.ToLower(c.Feature()))
			if c.Feature() != "" && (isNamedAfter || c.Is(parameter.Text())) {
				features = append(features, c.Feature())
			}
		}
	}
	return Distinct(features)
}

// hasFeature reports whether the bracket of a name, or of a type's declaration, has a feature.
func hasFeature(name edit.Cursor, feature string) bool {
	open := name.Next()
	if open.Is("<") {
		open = open.Find("[")
	}
	return open.Is("[") && slices.ContainsFunc(open.Members(), func(member edit.Run) bool { return member.First().Is(feature) })
}

// couldHave reports whether a token is a name whose bracket lacks a feature that it has elsewhere.
func (s *Scene) couldHave(name edit.Cursor, feature string) bool {
	has := func(c edit.Cursor) bool { return hasFeature(c, feature) }
	return name.Token().Kind == edit.Name && !name.Next().Is("=") && !has(name) && slices.ContainsFunc(s.Text.Mentions(name.Text()), has)
}

// withFeature returns a value with the feature before it, if it has one.
func (*Scene) withFeature(c edit.Cursor) edit.Run {
	if c.Feature() != "" && c.Previous().Is("=") && !c.Previous().Previous().Is(")", ">") {
		return c.Previous().Previous().Through(c)
	}
	return c.Alone()
}

// Values proposes, for each value in an involved statement, the others that its feature has.
func (s *Scene) Values() {
	most := len(s.proposals) + mostNames
	for in := range s.involvedInTime {
		for c := range in.Cursors {
			if c.Feature() == "" || s.Grammar.IsReady() || c.Next().Is("[") || len(s.proposals) > most {
				continue
			}
			values := s.Text.Values(c.Feature())
			if c.Is(trace.True, trace.False) {
				values = []string{trace.True, trace.False}
			}
			for _, value := range values {
				if change, ok := s.overwrite(c, value); ok && value != c.Text() && len(values) <= mostValues {
					s.Propose(Proposal{Change: change, Doubt: Possible + Nudge + in.Doubt})
				}
			}
		}
	}
}

// Bars proposes a bar between two words of a rule, one of which the sentence has.
func (s *Scene) Bars() {
	for _, t := range s.Parse.Chart().Input.Tokens {
		if t.Symbol == 0 || !s.isCommon() {
			continue
		}
		for _, word := range s.Text.Mentions(s.Grammar.TerminalText(t.Symbol)) {
			for _, before := range []edit.Cursor{word.Previous(), word} {
				if after := before.Next(); before.Token().Kind == edit.Quoted && after.Token().Kind == edit.Quoted {
					s.bar(before, after, Likely-Nudge)
				}
			}
		}
	}
}

func (s *Scene) bar(before, after edit.Cursor, doubt int) {
	between := fmt.Sprintf("between %s and %s", before.Text(), after.Text())
	message := fmt.Sprintf("A | may be missing on %s, %s. As it stands, the rule wants the one and then the other.", s.Text.Line(after.Token().Pos), between)
	s.Propose(Proposal{
		Change: s.Text.On("put a | "+between, after.Alone().Prepend("| ")), Doubt: doubt,
		Cause: &Cause{Kind: trace.SlipCause, Message: message, Places: []source.Pos{after.Token().Pos}},
	})
}
