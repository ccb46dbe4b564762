package mend

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Model is an entry that a new one could be like.
type Model struct {
	Rule trace.RuleID
	// Word is its terminal, and Form how that is typed alone.
	Word, Form string
	// Peers counts the entries that differ from it only in their word.
	Peers int
}

// Placeholder stands for the word in an entry, when entries are compared.
const Placeholder = "WORD"

// mostModelled bounds the entries that are compared.
const mostModelled = 6000

// Models lists the entries of one terminal, in groups that differ only in their word.
func (s *Scene) Models() (groups [][]Model) {
	g, places := s.Grammar, map[string]int{}
	for symbol := grammar.Symbol(-1); int(-symbol) <= min(g.Terminals(), mostModelled) && s.HasTime(); symbol-- {
		for _, id := range g.Entries(symbol) {
			m := Model{Rule: id, Word: g.TerminalText(symbol), Form: g.Spell([]grammar.Symbol{symbol})[0].Word()}
			text := s.entryLike(m, Placeholder)
			if g.Rules[id].Length != 1 || text == "" {
				continue
			}
			if s.isAffix(m.Word) {
				text += m.Word
			}
			if _, known := places[text]; !known {
				places[text] = len(groups)
				groups = append(groups, nil)
			}
			groups[places[text]] = append(groups[places[text]], m)
		}
	}
	for _, group := range groups {
		for i := range group {
			group[i].Peers = len(group)
		}
	}
	return groups
}

func (s *Scene) isAffix(terminal string) bool {
	g := s.Grammar
	return g.Morphology != nil && g.Morphology.Kind(g.Terminal(terminal).Morpheme()) != morph.Stem
}

// IsAffix reports whether the model is no word or stem.
func (s *Scene) IsAffix(m Model) bool { return s.isAffix(m.Word) }

// Likeness is higher for a model that looks like a word, and whose class is large.
func (m Model) Likeness(word string) int {
	a, b := []rune(word), []rune(m.Form)
	likeness := min(bits.Len(uint(m.Peers)), 3)
	if len(a) == 0 || len(b) == 0 {
		return likeness
	}
	if unicode.IsUpper(a[0]) == unicode.IsUpper(b[0]) {
		likeness += 2
	}
	for i := 1; i <= min(len(a), len(b), 3) && a[len(a)-i] == b[len(b)-i]; i++ {
		likeness++
	}
	return likeness
}

// MostLikeness is the highest that Likeness gives.
const MostLikeness = 8

// wordOf returns the token of a model's word.
func (s *Scene) wordOf(m Model) edit.Cursor {
	if syntax := s.Grammar.Syntax(m.Rule); len(syntax.Daughters) > 0 {
		return s.Text.At(syntax.Daughters[0].Pos)
	}
	return edit.Cursor{}
}

// entryLike writes an entry for a word, or returns "". Where the model's meaning is named
// after its word, so is the new one.
func (s *Scene) entryLike(m Model, word string) string {
	if writer := grammar.Find[EntryWriter](s.Grammar); writer != nil {
		return writer.WriteEntry(s, m, word)
	}
	return s.CommonEntry(m, word)
}

// CommonEntry is EntryWriter.WriteEntry for a rule, or a words statement.
func (s *Scene) CommonEntry(m Model, word string) string {
	own := s.wordOf(m)
	if !own.Valid() || !s.isCommon() {
		return ""
	}
	if !own.Arrow().Valid() {
		return s.wordsLike(own, word)
	}
	head := own.All().First().Through(own.Arrow())
	for _, alternative := range alternativesOf(own.Statement) {
		if alternative.First() != own {
			continue
		}
		text := s.Relabelled(head, m.Word, word) + " " + edit.Quote(word, own.Token())
		if rest := own.Next(); rest.I < alternative.To && !s.Grammar.Probabilistic {
			text += strings.TrimPrefix(s.Relabelled(alternative, m.Word, word), s.Relabelled(own.Alone(), m.Word, word))
		}
		return text + s.probability()
	}
	return ""
}

// shortestLabel is the length of the shortest name that is taken to be named after a word.
const shortestLabel = 3

// isLabel reports whether a token names the meaning of an entry: it is named after the word, or
// no other statement has it, and it is no value from a closed class.
func (s *Scene) isLabel(c edit.Cursor, label, word string) bool {
	token := c.Token()
	if token.Kind != edit.Quoted && (token.Kind != edit.Name || !c.Bracket().Valid()) || c.Next().Is("=") {
		return false
	}
	if strings.HasPrefix(strings.ToLower(word), strings.ToLower(label)) && len(label) >= max(shortestLabel, len(word)-shortestLabel) {
		return true
	}
	isElsewhere := func(other edit.Cursor) bool { return other.Statement != c.Statement }
	isOpen := token.Kind == edit.Quoted && c.Feature() != "" || c.Next().Is("(") || c.Previous().Is("<", "{") || c.Previous().Is("(") && c.Previous().Touches()
	return isOpen && len(label) > 1 && !slices.ContainsFunc(s.Text.Mentions(token.Word()), isElsewhere)
}

// Relabelled returns some text of an entry with a word for each name of its meaning.
func (s *Scene) Relabelled(run edit.Run, old, word string) string {
	var splices []edit.Splice
	for c := range run.Cursors {
		label, _, _ := strings.Cut(c.Token().Word(), "<")
		if !s.isLabel(c, label, old) {
			continue
		}
		name := AsName(word)
		if strings.ToLower(label) == label && word != Placeholder {
			name = strings.ToLower(name)
		}
		splices = append(splices, c.Alone().Replace(strings.Replace(c.Text(), label, name, 1)))
	}
	return run.With(splices...)
}

// AsName makes a name of a word.
func AsName(word string) string {
	return strings.Map(func(r rune) rune {
		if notation.IsWordRune(r) {
			return r
		}
		return '_'
	}, word)
}

// wordsLike writes a words statement. A paradigm's other forms are made as the model's are, if
// the word ends as its form does, and are else left out.
func (s *Scene) wordsLike(own edit.Cursor, word string) string {
	colon := own.All().First().Find(":")
	if !colon.Valid() || colon.I >= own.I {
		return ""
	}
	line := s.Text.Sources.Location(own.Token().Pos).Line
	isForm := func(c edit.Cursor) bool {
		return c.Valid() && !c.Is(",", ":", "=") && s.Text.Sources.Location(c.Token().Pos).Line == line
	}
	first := own
	for isForm(first.Previous()) {
		first = first.Previous()
	}
	stem := own.Text()
	for c := first; isForm(c); c = c.Next() {
		for !c.Is("-") && !strings.HasPrefix(c.Text(), stem) {
			_, size := utf8.DecodeLastRuneInString(stem)
			stem = stem[:len(stem)-size]
		}
	}
	newStem, isRegular := strings.CutSuffix(word, own.Text()[len(stem):])
	text := own.All().First().Through(colon).Text()
	for c := first; isForm(c); c = c.Next() {
		switch {
		case c == own:
			text += " " + word
		case isRegular && stem != "" && !c.Is("-") && word != Placeholder:
			text += " " + newStem + c.Text()[len(stem):]
		default:
			text += " -"
		}
	}
	return text
}

// CopiedEntry is EntryWriter.WriteEntry for a notation in which a statement lists one word:
// it is the model's statement, with a text wherever that has its word.
func (s *Scene) CopiedEntry(m Model, text string) string {
	own := s.wordOf(m)
	if !own.Valid() || own.Token().Word() != m.Word {
		return ""
	}
	var splices []edit.Splice
	for c := range own.Cursors {
		if c.Token().Word() == m.Word {
			splices = append(splices, c.Alone().Replace(text))
		}
	}
	return own.All().With(splices...)
}

// Entry makes the change that adds an entry like a model. If the two differ in nothing else,
// the word joins the model's line.
func (s *Scene) Entry(m Model, word string) (change edit.Change, ok bool) {
	change, ok = s.EntryApart(m, word)
	if !ok {
		return change, false
	}
	text, below := strings.TrimSpace(change.Splices[0].Text), s.RuleAt(m.Rule)
	if arrow := below.Arrow(); arrow.Is("->", "→") && len(alternativesOf(below.Statement)) > 1 {
		quoted := edit.Quote(word, s.wordOf(m).Token())
		if text == below.All().First().Through(arrow).Text()+" "+quoted && below.All().Last().Token().Kind == edit.Quoted {
			return s.Text.On("add | "+quoted, below.All().Append(" | "+quoted)), true
		}
	}
	change.Text = fmt.Sprintf("%s, as for '%s'", strings.TrimSuffix(change.Text, "."), m.Word)
	return change, true
}

// EntryApart is Entry on a line of its own.
func (s *Scene) EntryApart(m Model, word string) (change edit.Change, ok bool) {
	text, below := s.entryLike(m, word), s.RuleAt(m.Rule)
	if text == "" || !below.Valid() {
		return change, false
	}
	return s.Text.Adding(text, below.Statement), true
}

// Reclassing makes the change that puts an entry like a model in the place of one of a word's own.
func (s *Scene) Reclassing(own trace.RuleID, m Model, word string) (change edit.Change, ok bool) {
	if retyper := grammar.Find[Retyper](s.Grammar); retyper != nil {
		return retyper.Retype(s, own, m)
	}
	at, text := s.RuleAt(own), s.entryLike(m, word)
	if !at.Valid() || !at.Arrow().Valid() || text == "" || at.Statement == s.RuleAt(m.Rule).Statement {
		return change, false
	}
	alternative, isOneOfSeveral := s.alternativeOf(own)
	if !isOneOfSeveral {
		return s.Text.Replacing(at.All(), text), true
	}
	change, ok = s.Entry(m, word)
	removal := s.Text.On("take out "+edit.Brief(alternative.Text()), alternative.Remove("|"))
	return edit.Change{Text: removal.Text + "; " + change.Text, Splices: append(removal.Splices, change.Splices...)}, ok
}

// Respellings proposes that a word of the grammar is misspelled, where the sentence has one
// like it, or that it lacks its quotes.
func (s *Scene) Respellings(word string, doubt int, fault *Fault) {
	for _, c := range s.Text.Mentions(word) {
		if c.Token().Kind == edit.Name && s.isCommon() && !c.Bracket().Valid() && c.Arrow().Valid() && c.Arrow().I < c.I {
			message := fmt.Sprintf("On %s, %s stands without quotes, so it is a category; a word needs quotes.", s.Text.Line(c.Token().Pos), word)
			change := s.Text.On("put "+word+" in quotes", c.Alone().Replace(edit.Quote(word, edit.Token{})))
			s.Suspect(Involved{}, Sure, change, trace.SlipCause, message)
		}
	}
	for _, known := range prose.Nearest(word, s.Grammar.Words()) {
		for _, c := range s.Text.Mentions(known) {
			if c.Token().Kind == edit.Quoted {
				s.Propose(Proposal{Change: s.Text.Replacing(c.Alone(), edit.Quote(word, c.Token())), Doubt: doubt, Fault: fault})
			}
		}
	}
}

// Siblings lists all the entries of a model's word.
func (s *Scene) Siblings(m Model) (models []Model) {
	for _, m.Rule = range s.Grammar.Entries(s.Grammar.Terminal(m.Word)) {
		if s.Grammar.Rules[m.Rule].Length == 1 {
			models = append(models, m)
		}
	}
	return models
}

// CouldMeet reports whether a model is of a class that is needed at a word, or whether that is
// not known.
func (s *Scene) CouldMeet(m Model, word trace.Span) bool {
	g := s.Grammar
	if g.Schematic || g.Unordered || g.Morphology != nil {
		return true
	}
	return slices.ContainsFunc(s.Needs, func(n *Need) bool {
		return n.Class == g.Rules[m.Rule].Mother && n.Span.Start == word.Start && n.Span.End == word.End
	})
}

// AffixSpellings returns some ways to write a suffix that has been found with some letters: with
// each letter that spelling rules make of a metaphoneme as that, and as it stands.
func (s *Scene) AffixSpellings(letters string) []string {
	spelling := &s.Grammar.Statements().Spelling
	var general []string
	for _, letter := range letters {
		general = append(general, cmp.Or(metaphonemeOf(spelling, string(letter)), string(letter)))
	}
	spellings := []string{"-" + strings.Join(general, "")}
	optional := "(" + general[0] + ")"
	if slices.ContainsFunc(s.Grammar.Sources.Files, func(f *source.File) bool { return strings.Contains(f.Text, optional) }) {
		spellings = append(spellings, "-"+optional+strings.Join(general[1:], ""))
	}
	if !slices.Contains(spellings, "-"+letters) {
		spellings = append(spellings, "-"+letters)
	}
	return spellings
}

// metaphonemeOf returns the last metaphoneme of which spelling rules make a letter, or "".
func metaphonemeOf(spelling *notation.Spelling, letter string) (found string) {
	for _, rule := range spelling.Rules {
		for _, rewrite := range rule.Rewrites {
			for i, from := range rewrite.From {
				isMeta := slices.ContainsFunc(spelling.Metaphonemes, func(m notation.Name) bool { return m.Text == from.Text })
				if isMeta && rewrite.To[min(i, len(rewrite.To)-1)].Text == letter {
					found = from.Text
				}
			}
		}
	}
	return found
}
