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

// placeholder stands for the word in an entry, when entries are compared.
const placeholder = "WORD"

// mostModelled bounds the entries that are compared.
const mostModelled = 6000

// Models lists the entries of one terminal, in groups that differ only in their word.
func (s *Scene) Models() (groups [][]Model) {
	g, places := s.Grammar, map[string]int{}
	for symbol := grammar.Symbol(-1); int(-symbol) <= min(g.Terminals(), mostModelled); symbol-- {
		for _, id := range g.Entries(symbol) {
			m := Model{Rule: id, Word: g.TerminalText(symbol), Form: g.Spell([]grammar.Symbol{symbol})[0].Word()}
			text := s.entryLike(m, placeholder)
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
		return writer.WriteEntry(s, m.Rule, word)
	}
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
		text := Relabelled(head, m.Word, word) + " " + edit.Quote(word, own.Token())
		if rest := own.Next(); rest.I < alternative.To && !s.Grammar.Probabilistic {
			text += strings.TrimPrefix(Relabelled(alternative, m.Word, word), Relabelled(own.Alone(), m.Word, word))
		}
		return text + s.probability()
	}
	return ""
}

// shortestLabel is the length of the shortest name that is taken to be named after a word.
const shortestLabel = 3

// Relabelled returns some text with a word for each name that is named after another.
func Relabelled(run edit.Run, old, word string) string {
	var splices []edit.Splice
	for c := range run.Cursors {
		token := c.Token()
		label, _, _ := strings.Cut(token.Word(), "<")
		isNamedAfter := strings.HasPrefix(strings.ToLower(old), strings.ToLower(label)) && len(label) >= max(shortestLabel, len(old)-shortestLabel)
		isInside := c.Bracket().Valid() || token.Kind == edit.Quoted
		if !isNamedAfter || !isInside || token.Kind == edit.Variable || c.Next().Is("=") {
			continue
		}
		name := strings.Map(func(r rune) rune {
			if notation.IsWordRune(r) {
				return r
			}
			return '_'
		}, word)
		if strings.ToLower(label) == label && word != placeholder {
			name = strings.ToLower(name)
		}
		splices = append(splices, c.Alone().Replace(strings.Replace(token.Text, label, name, 1)))
	}
	return run.With(splices...)
}

// wordsLike writes a words statement. A paradigm's other forms are made as the model's are, if
// the word ends as its form does, and are else left out.
func (s *Scene) wordsLike(own edit.Cursor, word string) string {
	colon := own.All().First()
	for colon.Valid() && !colon.Is(":") {
		colon = colon.Skip()
	}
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
		case isRegular && stem != "" && !c.Is("-") && word != placeholder:
			text += " " + newStem + c.Text()[len(stem):]
		default:
			text += " -"
		}
	}
	return text
}

// Entry makes the change that adds an entry like a model. If the two differ in nothing else,
// the word joins the model's line.
func (s *Scene) Entry(m Model, word string) (change edit.Change, ok bool) {
	text, below := s.entryLike(m, word), s.RuleAt(m.Rule)
	if text == "" || !below.Valid() {
		return change, false
	}
	change = s.Text.Adding(text, below.Statement)
	if arrow := below.Arrow(); arrow.Is("->", "→") && len(alternativesOf(below.Statement)) > 1 {
		quoted := edit.Quote(word, s.wordOf(m).Token())
		if text == below.All().First().Through(arrow).Text()+" "+quoted && below.All().Last().Token().Kind == edit.Quoted {
			return s.Text.On("add | "+quoted, below.All().Append(" | "+quoted)), true
		}
	}
	change.Text += fmt.Sprintf(", as for '%s'", m.Word)
	return change, true
}

// Respellings proposes that a word of the grammar is misspelled, where the sentence has one like it.
func (s *Scene) Respellings(word string, doubt int, fault *Fault) {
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
