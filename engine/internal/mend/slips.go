package mend

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// Slips proposes the changes that check knows: each alone, and each with all that are
// as sure, since a beginner makes one mistake many times.
func (s *Scene) Slips() {
	var slips []lint.Finding
	for _, f := range s.Findings {
		if f.Change != nil && (len(s.Findings) <= fewFindings || s.Touches(f)) {
			slips = append(slips, f)
			s.Add(s.SlipProposal(f))
		}
	}
	if len(slips) > 1 {
		all := s.SlipProposal(slips...)
		all.Doubt += Nudge
		s.Add(all)
	}
}

// fewFindings is how many can be tried without asking whether they matter.
const fewFindings = 12

// Touches reports whether a finding is in an involved statement, or about a name in one.
func (s *Scene) Touches(f lint.Finding) bool {
	own := s.Text.At(f.Pos).Statement
	return slices.ContainsFunc(s.Involved, func(in Involved) bool { return in.Statement == own || slices.ContainsFunc(f.Names, in.Has) })
}

// SlipProposal makes one proposal of some findings, each of which has a change.
func (s *Scene) SlipProposal(findings ...lint.Finding) Proposal {
	p := Proposal{Doubt: Sure, Cause: &Cause{Kind: trace.SlipCause}}
	var messages, texts []string
	for i, f := range findings {
		p.Splices = append(p.Splices, f.Change.Splices...)
		texts = append(texts, f.Change.Text)
		if i < mostTold {
			messages = append(messages, s.Tell(f))
			p.Cause.Places = append(p.Cause.Places, f.Pos)
		}
	}
	if more := len(findings) - mostTold; more > 0 {
		texts = append(texts[:mostTold], "and so on for "+prose.Count(more, "further warning")+" of check")
	}
	p.Text, p.Cause.Message = strings.Join(texts, "; "), strings.Join(messages, " ")
	return p
}

// mostTold bounds the findings in one answer.
const mostTold = 3

// Tell puts a finding into a sentence.
func (s *Scene) Tell(f lint.Finding) string {
	text := fmt.Sprintf("On %s, %s", s.Text.Line(f.Pos), f.Message)
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// The bounds of the search among single names.
const (
	mostNames        = 600
	mostAlternatives = 8
)

// Names proposes to change one name of an involved statement: to one that it is nearly,
// or to one that other statements have in such a place. That needs no knowledge of the
// notation, so it finds a wrong type, template, function or value in any formalism.
func (s *Scene) Names() {
	looked := 0
	if s.Grammar.IsReady() { // each trial is dear, and its format knows better
		return
	}
	for in := range s.involvedInTime {
		odd := s.Text.OddNames(in.Statement)
		for c := range in.Cursors {
			isOdd := slices.Contains(odd, c)
			if c.Token().Kind != edit.Name || !isOdd && in.Doubt > 1 || c.Next().Is(":=", "=>", "::") || s.Grammar.Terminal(c.Text()) != 0 && !c.Bracket().Valid() || looked == mostNames || !s.HasTime() {
				continue
			}
			looked++
			s.respell(c, in.Doubt)
			if c.Feature() != "" && len(s.Text.Values(c.Feature())) > 1 { // Values has the likely ones
				continue
			}
			doubt := Unlikely
			if in.IsEntry {
				doubt -= Nudge
			}
			for rank, name := range s.Text.Alternatives(c, mostAlternatives) {
				s.Propose(Proposal{Change: s.Renaming(c, name), Doubt: doubt + in.Doubt + rank/2})
			}
		}
	}
}

// Renaming makes the change that puts another name for one, and says whose value that is.
func (s *Scene) Renaming(c edit.Cursor, name string) edit.Change {
	whole, splice := s.withFeature(c), c.Alone().Replace(name)
	return s.Text.On(fmt.Sprintf("change %s to %s", whole.Text(), edit.Brief(whole.With(splice))), splice)
}

// respell proposes, for a name that only one statement has, those that are one letter off.
func (s *Scene) respell(c edit.Cursor, doubt int) {
	mentions := s.Text.Mentions(c.Text())
	if slices.ContainsFunc(mentions, func(other edit.Cursor) bool { return other.Statement != c.Statement }) {
		return
	}
	for _, name := range s.Text.Names() {
		if name == c.Text() || !strings.EqualFold(name, c.Text()) && !lint.IsTypo(name, c.Text()) {
			continue
		}
		message := fmt.Sprintf("Only %s has %s, which is nearly %s.", s.Text.Line(c.Token().Pos), c.Text(), name)
		s.Propose(Proposal{
			Change: s.Text.Replacing(c.Alone(), name), Doubt: Likely - Nudge + doubt,
			Cause: &Cause{Kind: trace.SlipCause, Message: message, Places: []source.Pos{c.Token().Pos}},
		})
	}
}

// Start proposes another start category.
func (s *Scene) Start(category string, f *Fault, doubt int) {
	p := Proposal{Doubt: doubt, Fault: f}
	switch first, written := s.RuleAt(1), s.RuleAt(s.Grammar.Start); {
	case s.Grammar.StartIsImplied && !s.Grammar.Rewritten && first.Valid():
		p.Text = "above " + s.Text.Line(first.Pos()) + ", add % start " + category
		p.Splices = []edit.Splice{first.All().Prepend("% start " + category + "\n")}
	case written.Valid() && written.Tokens[0].Text == "%":
		p.Change = s.Text.Replacing(written.Unit(), category)
	}
	s.Add(p)
}

// SwitchOn proposes to take a name out of the statement that switches it off.
func (s *Scene) SwitchOn(name string, f *Fault) {
	for _, off := range s.Grammar.Statements().Off {
		c := s.Text.At(off.Pos)
		if off.Text != name || !c.Is(name) || !s.isCommon() {
			continue
		}
		splice := c.Alone().Remove(",")
		if !c.Has(",") {
			splice = c.Remove()
		}
		s.Add(Proposal{Change: s.Text.On("no longer switch "+name+" off", splice), Doubt: f.Doubt, Fault: f})
	}
}

// Waivers proposes, as a last resort, to switch off each constraint that has failed.
func (s *Scene) Waivers() {
	for _, f := range s.Faults {
		isItsSwitch := func(sw grammar.Switch) bool { return f.Constraint != nil && sw.Name == f.Constraint.Name }
		if !s.isCommon() || len(s.Text.Statements) == 0 || !slices.ContainsFunc(s.Grammar.Switches, isItsSwitch) {
			continue
		}
		below := cmp.Or(s.Text.At(f.Constraint.Pos).Statement, s.Text.Statements[0])
		s.Add(Proposal{Change: s.Text.Adding("off "+f.Constraint.Name, below), Doubt: Desperate, Fault: f})
	}
}
