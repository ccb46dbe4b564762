// Package mend thinks of changes that may mend a grammar, and writes them in its notation.
//
// It only proposes. Each proposal has a doubt, which is lower for a mistake that people
// often make and for a change that leaves the grammar more like itself. Package diagnose
// tries them in that order, and keeps those that work.
//
// This package has the proposals that the common notation allows. A formalism adds its
// own through a Scene, and through the interfaces in formalism.go.
package mend

import (
	"cmp"
	"maps"
	"slices"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// The doubts of proposals, and of the answers that they belong to. They add up.
const (
	// Sure is for what check would warn of.
	Sure = 2
	// Likely is for one slip of the hand, such as two daughters in the wrong order.
	Likely = 12
	// Possible is for a part that is wrong or missing.
	Possible = 16
	// Unlikely is for a change that nothing but a trial speaks for.
	Unlikely = 22
	// Desperate is for what would silence any sentence, such as to take a constraint out.
	Desperate = 28
	// Nudge is the least that should change the order of two proposals.
	Nudge = 2
)

// A Proposal is a change that may be worth a trial.
type Proposal struct {
	edit.Change
	Doubt int
	// Fault, unless nil, is the failure that it would remove. Cause, unless nil, says in its
	// place what is wrong.
	Fault *Fault
	Cause *Cause
	// Rule, unless 0, is the one that it changes.
	Rule trace.RuleID
}

// A Cause is what a proposal takes to be wrong. It is told only if the proposal works.
type Cause struct {
	Kind    trace.DiagnosisKind
	Message string
	Places  []source.Pos
	Wanted  *trace.Wanted
}

// A Fault is a step that failed, and without whose failure the parse would go on.
type Fault struct {
	// Parse has the step. It is nil for a fault that is no step, such as an unknown word.
	Parse *view.Recording
	Step  trace.Step
	// Constraint is nil unless the step checked one.
	Constraint *grammar.Constraint
	// At is where the step's rule or constraint is written. It may not be valid.
	At      edit.Cursor
	Clashes []trace.Move
	// Brief is what the step says of itself in a few words.
	Brief string
	Doubt int

	rules []trace.RuleID
}

// An Unknown is a word that the grammar lacks.
type Unknown struct {
	Text  string
	Span  trace.Span
	Fault *Fault
}

// An Involved is a statement that has a part in the sentences at hand.
type Involved struct {
	*edit.Statement
	// Doubt is 0 for those that are most likely to be at fault.
	Doubt int
	// IsEntry is true if it lists one of their words.
	IsEntry bool
	// Fault, unless nil, is the likeliest in which it has a part.
	Fault *Fault
}

// A Scene is what is known of a mistake.
type Scene struct {
	Grammar  *grammar.Grammar
	Text     *edit.Index
	Findings []lint.Finding
	// Involved comes least doubtful first.
	Involved []Involved

	// Parse has every phrase of a sentence that lacks a reading. It is nil, and the rest
	// is empty, where there are too many readings.
	Parse  *view.Recording
	Faults []*Fault
	Needs  []*Need
	// Unknown has the words that the grammar lacks.
	Unknown []Unknown

	// Focus, unless empty, is a word whose entries alone may be changed.
	Focus string

	// Bad has the uses of each rule in readings that should not be, and Good in others.
	Bad, Good map[trace.RuleID][]Use
	// BadSentences counts those that the bad uses are from.
	BadSentences int

	// HasTime is asked before each long stretch of proposing.
	HasTime func() bool

	proposals []Proposal
}

// NewScene returns a scene in which nothing is involved yet.
func NewScene(g *grammar.Grammar) *Scene {
	s := NewBareScene(g)
	s.Text = edit.For(g)
	if !g.Large {
		s.Findings = lint.CheckText(g, func() *edit.Index { return s.Text })
	}
	return s
}

// NewBareScene is for a grammar that is too large for trials. It has no text, and so no proposals.
func NewBareScene(g *grammar.Grammar) *Scene {
	return &Scene{Grammar: g, Text: &edit.Index{Sources: g.Sources}, HasTime: func() bool { return true }, Bad: map[trace.RuleID][]Use{}, Good: map[trace.RuleID][]Use{}}
}

// mostOddness bounds what likeness to the rest of the grammar does to a doubt, either way.
const mostOddness = 4

// Propose adds a proposal, whose doubt then has its oddness in it.
func (s *Scene) Propose(p Proposal) {
	if !s.Grammar.Large {
		p.Doubt += max(-mostOddness, min(mostOddness, s.Text.Oddness(p.Change)/2))
	}
	s.Add(p)
}

// Add adds a proposal as it is. One in text that the user did not write is passed over.
func (s *Scene) Add(p Proposal) {
	isForeign := func(splice edit.Splice) bool { return splice.From == 0 || s.Grammar.Sources.IsBuiltIn(splice.From) }
	if len(p.Splices) > 0 && !slices.ContainsFunc(p.Splices, isForeign) && (s.Focus == "" || !slices.ContainsFunc(p.Splices, s.isOutOfFocus)) {
		s.proposals = append(s.proposals, p)
	}
}

func (s *Scene) isOutOfFocus(splice edit.Splice) bool {
	statement := s.Text.Around(splice.From)
	return !slices.ContainsFunc(s.Text.Mentions(s.Focus), func(c edit.Cursor) bool { return c.Statement == statement })
}

// Offer proposes a change to an involved statement, as a mend of the fault that that has a part in.
func (s *Scene) Offer(in Involved, doubt int, change edit.Change) {
	s.Propose(Proposal{Change: change, Doubt: doubt + in.Doubt, Fault: in.Fault})
}

// Suspect proposes a change to an involved statement, and says what it takes to be wrong there.
func (s *Scene) Suspect(in Involved, doubt int, change edit.Change, kind trace.DiagnosisKind, message string) {
	cause := &Cause{Kind: kind, Message: message, Places: []source.Pos{change.Splices[0].From}}
	s.Propose(Proposal{Change: change, Doubt: doubt + in.Doubt, Cause: cause})
}

// InvolvedAt returns the statement at a place, if it is involved.
func (s *Scene) InvolvedAt(at source.Pos) (in Involved, ok bool) {
	statement := s.Text.At(at).Statement
	i := slices.IndexFunc(s.Involved, func(in Involved) bool { return in.Statement == statement })
	if i < 0 {
		return in, false
	}
	return s.Involved[i], true
}

// Collect returns the proposals since the last call.
func (s *Scene) Collect() []Proposal {
	proposals := s.proposals
	s.proposals = nil
	return proposals
}

// KeepFaulted drops the proposals that are for no fault.
func (s *Scene) KeepFaulted() {
	s.proposals = slices.DeleteFunc(s.proposals, func(p Proposal) bool { return p.Fault == nil })
}

// Involve notes a statement, which may be nil, or lowers its doubt.
func (s *Scene) Involve(in Involved) {
	if in.Statement == nil || in.IsHuge() {
		return
	}
	at := slices.IndexFunc(s.Involved, func(old Involved) bool { return old.Statement == in.Statement })
	if at < 0 {
		s.Involved = append(s.Involved, in)
		return
	}
	old := &s.Involved[at]
	old.Doubt, old.IsEntry, old.Fault = min(old.Doubt, in.Doubt), old.IsEntry || in.IsEntry, cmp.Or(old.Fault, in.Fault)
}

// The bounds of the statements in which mends are looked for, and of the doubt about them.
const (
	mostInvolved      = 200
	mostInvolvedDoubt = 4
)

// InvolveDefinitions adds the statements that define what those so far name, such as
// templates and types, and puts all in order.
func (s *Scene) InvolveDefinitions() {
	byDoubt := func(a, b Involved) int { return a.Doubt - b.Doubt }
	for i := 0; i < len(s.Involved) && i < mostInvolved && !s.Grammar.IsReady(); i++ {
		slices.SortStableFunc(s.Involved[i:], byDoubt)
		user := s.Involved[i]
		for c := range user.Cursors {
			for _, definition := range s.Definitions(c) {
				s.Involve(Involved{Statement: definition, Doubt: min(user.Doubt+1, mostInvolvedDoubt), Fault: user.Fault})
			}
		}
	}
	s.Involved = s.Involved[:min(len(s.Involved), mostInvolved)]
}

// Definitions lists the other statements that define a name. Those begin with it, maybe
// after a keyword or in a list, and are no rules.
func (s *Scene) Definitions(name edit.Cursor) (statements []*edit.Statement) {
	if name.Token().Kind != edit.Name {
		return nil
	}
	for _, c := range s.Text.Headings(name.Text()) {
		if c.Statement != name.Statement {
			statements = append(statements, c.Statement)
		}
	}
	return statements
}

// RuleAt returns the first token of a rule, an entry or a constraint.
func (s *Scene) RuleAt(id trace.RuleID) edit.Cursor { return s.Text.At(s.Grammar.Pos(id)) }

// isWarnedOf reports whether check has a warning about a name.
func (s *Scene) isWarnedOf(name string) bool {
	return slices.ContainsFunc(s.Findings, func(f lint.Finding) bool { return slices.Contains(f.Names, name) })
}

// isCommon reports whether the grammar's files are in the common notation.
func (s *Scene) isCommon() bool { return grammar.Find[edit.Lexer](s.Grammar) == nil }

// RulesOf adds the rules of a tree to a list, each once.
func RulesOf(t *trace.Tree, rules []trace.RuleID) []trace.RuleID {
	if t.Rule != 0 && !slices.Contains(rules, t.Rule) {
		rules = append(rules, t.Rule)
	}
	for _, child := range t.Children {
		rules = RulesOf(child, rules)
	}
	return rules
}

// Rules lists the rule of the step, and those of the phrases that met in it.
func (f *Fault) Rules() []trace.RuleID {
	if f.rules != nil || f.Parse == nil {
		return f.rules
	}
	if f.Step.Rule != 0 {
		f.rules = append(f.rules, f.Step.Rule)
	}
	for _, id := range []trace.EdgeID{f.Step.Left, f.Step.Right, f.Step.Edge} {
		if id != 0 {
			f.rules = RulesOf(f.Parse.Tree(id, 0), f.rules)
		}
	}
	return f.rules
}

// Distinct leaves out of some texts each that has come before.
func Distinct(texts []string) (distinct []string) {
	for _, text := range texts {
		if !slices.Contains(distinct, text) {
			distinct = append(distinct, text)
		}
	}
	return distinct
}

// involvedInTime yields the involved statements for as long as there is time.
func (s *Scene) involvedInTime(yield func(Involved) bool) {
	for _, in := range s.Involved {
		if !s.HasTime() || !yield(in) {
			return
		}
	}
}

// Entries lists those of the sentence's words, or else those of the bad readings.
func (s *Scene) Entries() (entries []trace.RuleID) {
	if s.Parse == nil {
		return slices.DeleteFunc(slices.Sorted(maps.Keys(s.Bad)), func(id trace.RuleID) bool {
			return !s.Grammar.Items[s.Grammar.Rules[id].First].Next.IsWord()
		})
	}
	for _, t := range s.Parse.Chart().Input.Tokens {
		if t.Symbol != 0 {
			entries = append(entries, s.Grammar.Entries(t.Symbol)...)
		}
	}
	return entries
}
