package valency

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

var _ diagnose.Mender = (*Grammar)(nil)

// Loosen implements diagnose.Mender.
func (g *Grammar) Loosen(s *mend.Scene) {
	if s.Unknown != nil {
		return
	}
	tables := g.tables(s)
	for _, t := range tables {
		if in, isInvolved := t.involvement(s, tables); isInvolved {
			t.loosen(s, in, tables)
		}
	}
	for _, word := range g.lexemesOf(s) {
		g.eachFrame(s, word, func(f frameText) { f.loosen() })
		g.furtherMeanings(s, word)
	}
}

// Tighten implements diagnose.Mender.
func (g *Grammar) Tighten(s *mend.Scene) {
	tables := g.tables(s)
	for _, t := range tables {
		if in, isInvolved := t.involvement(s, tables); isInvolved {
			t.tighten(s, in, tables)
		}
	}
	for _, word := range g.lexemesOf(s) {
		g.eachFrame(s, word, func(f frameText) { f.tighten() })
	}
}

// involvement is that of a pattern or, for a fragment, of the first that has it.
func (t table) involvement(s *mend.Scene, all []table) (mend.Involved, bool) {
	if !t.isFragment {
		return s.InvolvedAt(t.Mother.Pos)
	}
	for _, outer := range all {
		if !slices.ContainsFunc(outer.Constituents, func(c Constituent) bool { return slices.Contains(texts(c.Categories), t.Mother.Text) }) {
			continue
		}
		if in, isInvolved := outer.involvement(s, all); isInvolved {
			in.Statement = s.Text.At(t.Mother.Pos).Statement
			return in, true
		}
	}
	return mend.Involved{}, false
}

// conjuncts lists the constraints of a column.
func (t table) conjuncts(column int) []edit.Run {
	if t.constraints(column) == "" {
		return nil
	}
	return t.rows[constraintRow][column].Split("and")
}

func (t table) loosen(s *mend.Scene, in mend.Involved, all []table) {
	if in.Fault != nil { // the phrase may lack a feature of its own
		for _, m := range in.Fault.Clashes {
			if len(m.Path) == 1 && !strings.ContainsAny(m.Wanted, "|[") {
				feature := mend.Valued(m.Path[0], m.Wanted)
				s.Offer(in, mend.Likely, s.Text.On("give the phrase "+feature, s.Text.Inserting(s.Text.At(t.Mother.Pos), feature)))
			}
		}
	}
	for column, c := range t.Constituents {
		cell := t.rows[categoryRow][column]
		if !c.Optional && c.Head != 0 {
			s.Offer(in, mend.Possible, s.Text.On("make "+cell.Text()+" optional", cell.Append("?")))
		}
		conjuncts := t.conjuncts(column)
		for _, conjunct := range conjuncts {
			splice := conjunct.Remove("and")
			if len(conjuncts) == 1 {
				splice = conjunct.Replace("nil")
			}
			s.Offer(in, mend.Unlikely-mend.Nudge, s.Text.On("take out "+edit.Brief(conjunct.Text()), splice))
		}
		// Some constraints allow what is otherwise refused: a connective, a gap, a feature of the phrase.
		for _, constraint := range t.borrowed(column, all) {
			if name, _, _ := strings.Cut(strings.ReplaceAll(constraint, "=", "("), "("); name == connective || name != agrees && slices.Contains(keywords, name) {
				s.Offer(in, mend.Possible, t.constrain(s, column, constraint))
			}
		}
		for _, h := range habitsOf(all, t.Mother.Text, c.Categories[0].Text) {
			if function := t.rows[functionRow][column]; c.Head != 0 && h.function != function.Text() {
				s.Offer(in, mend.Possible+mend.Nudge, s.Text.Replacing(function, h.function))
			}
		}
	}
}

func (t table) tighten(s *mend.Scene, in mend.Involved, all []table) {
	for column, c := range t.Constituents {
		if cell := t.rows[categoryRow][column]; c.Optional {
			s.Offer(in, mend.Unlikely, s.Text.On("make "+strings.TrimSuffix(cell.Text(), "?")+" obligatory", cell.Last().Alone().Replace("")))
		}
		for _, constraint := range t.borrowed(column, all) {
			s.Offer(in, mend.Possible, t.constrain(s, column, constraint))
		}
	}
}

// borrowed lists the constraints that a column lacks, and that other patterns have for its
// category and function.
func (t table) borrowed(column int, all []table) (constraints []string) {
	own := t.Constituents[column]
	for _, other := range all {
		for i, c := range other.Constituents {
			if c.Categories[0].Text != own.Categories[0].Text || c.Functions[0].Text != own.Functions[0].Text {
				continue
			}
			for _, conjunct := range other.conjuncts(i) {
				if !strings.Contains(t.constraints(column), conjunct.Text()) {
					constraints = append(constraints, conjunct.Text())
				}
			}
		}
	}
	return mend.Distinct(constraints)
}

// A listed is a word as a meaning names it.
type listed struct{ category, lemma string }

// lexemesOf lists the words of the sentence, or of the bad readings.
func (*Grammar) lexemesOf(s *mend.Scene) (words []listed) {
	for _, id := range s.Entries() {
		mother := s.Grammar.Syntax(id).Mother
		for _, part := range mother.Parts {
			if word := (listed{mother.Text, part.Text}); part.Feature == lemma && !slices.Contains(words, word) {
				words = append(words, word)
			}
		}
	}
	return words
}

func (m *Meaning) isOf(word listed) bool {
	return m.Category.Text == word.category && slices.Contains(texts(m.Lemmas), word.lemma)
}

// A frameText is a meaning as it is written.
type frameText struct {
	*mend.Scene
	in mend.Involved
	// open is the bracket of its slots, and others has those of the other meanings.
	open   edit.Cursor
	others []edit.Run
}

func (g *Grammar) eachFrame(s *mend.Scene, word listed, visit func(frameText)) {
	var slots []edit.Run
	for _, m := range g.syntax.Meanings {
		slots = append(slots, s.Text.At(m.Number.Pos).Find("[").Members()...)
	}
	for _, m := range g.syntax.Meanings {
		open := s.Text.At(m.Number.Pos).Find("[")
		if !m.isOf(word) || !open.Valid() {
			continue
		}
		in, isInvolved := s.InvolvedAt(m.Number.Pos)
		if !isInvolved {
			in = mend.Involved{Statement: open.Statement, Doubt: 1}
		}
		visit(frameText{s, in, open, slots})
	}
}

func (f frameText) offer(doubt int, what string, splice edit.Splice) {
	f.Offer(f.in, doubt, f.Text.On(what, splice))
}

const optional = "opt(true)"

func (f frameText) loosen() {
	var functions []string
	for _, slot := range f.open.Members() {
		function := slot.First().Text()
		functions = append(functions, function)
		if !strings.Contains(slot.Text(), optional) && slot.Last().Is(")") {
			f.offer(mend.Likely, "make the "+function+" optional", slot.Last().Alone().Prepend(", "+optional))
		}
		f.offer(mend.Possible, "take out the "+function, slot.Remove(","))
		for _, said := range slot.First().Next().Members() {
			if !said.First().Is("role", "opt", "sem") {
				f.offer(mend.Possible, fmt.Sprintf("take %s out of the %s", said.Text(), function), said.Remove(","))
			}
		}
	}
	var further []string
	for _, slot := range f.others {
		if !slices.Contains(functions, slot.First().Text()) {
			further = append(further, edit.Brief(slot.Text()))
		}
	}
	for i, slot := range mend.Distinct(further) {
		f.offer(mend.Likely+mend.Nudge+i/2, "add the slot "+slot, f.open.AddMember(slot, len(functions)))
	}
}

func (f frameText) tighten() {
	for _, slot := range f.open.Members() {
		function := slot.First().Text()
		var further []string
		for _, other := range f.others {
			for _, said := range other.First().Next().Members() {
				if other.First().Is(function) && !said.First().Is("role", "opt", "sem") && !strings.Contains(slot.Text(), said.First().Text()+"(") {
					further = append(further, said.Text())
				}
			}
		}
		for _, said := range mend.Distinct(further) {
			f.offer(mend.Possible, fmt.Sprintf("give the %s %s", function, said), slot.Last().Alone().Prepend(", "+said))
		}
		for _, said := range slot.First().Next().Members() {
			if said.Text() == optional {
				f.offer(mend.Likely, "make the "+function+" obligatory", said.Remove(","))
			}
		}
	}
}

// furtherMeanings lists a word in each meaning of its category that it lacks.
func (g *Grammar) furtherMeanings(s *mend.Scene, word listed) {
	doubt := mend.Likely
	if slices.ContainsFunc(g.syntax.Meanings, func(m Meaning) bool { return m.isOf(word) }) {
		doubt = mend.Possible
	}
	for _, m := range g.syntax.Meanings {
		last := s.Text.At(m.Lemmas[len(m.Lemmas)-1].Pos)
		if m.Category.Text != word.category || m.isOf(word) || !last.Valid() {
			continue
		}
		change := s.Text.On(fmt.Sprintf("list %s with %s", word.lemma, last.Text()), last.Alone().Append(", "+word.lemma))
		message := fmt.Sprintf("No meaning of '%s' fits its arguments here, but one like that of '%s' (%s) would.", word.lemma, last.Text(), s.Text.Line(last.Token().Pos))
		s.Add(mend.Proposal{Change: change, Doubt: doubt, Cause: &mend.Cause{Kind: trace.MissingRuleCause, Message: message, Places: []source.Pos{last.Token().Pos}}})
	}
}
