package lattice

import (
	"fmt"
	"math"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// An Analyser is a grammar.Part with a tokeniser and a morphology of its own, in which
// rules add the affixes. A token is then a stem that lies over its whole word.
type Analyser interface {
	Tokenise(sentence string) ([]Word, error)
	// Stems lists those that end with the last of some words.
	Stems(words []string) ([]Stem, error)
	// Unknown says why a word has no stem.
	Unknown(g *grammar.Grammar, word string) string
}

// A Word is a part of a sentence, as a tokeniser has rewritten it.
type Word struct {
	Text string
	// From and To are byte offsets.
	From, To int
}

// A Stem is a terminal that some words may be, once rules have added affixes.
type Stem struct {
	Terminal string
	Words    int
	// Stages has that of the bare stem first. Their ways lead to places in this list.
	Stages []Stage
}

// StageID numbers the stages of a lattice.
type StageID uint16

// Phrase is the stage of all that is no word, or no longer open to lexical rules.
const Phrase StageID = 0

// A Stage is how far a stem has got on the way to its word.
type Stage struct {
	Text string
	// IsWord is true if it needs no more affixes.
	IsWord bool
	// Ways has each rule that can add the next affix, once.
	Ways []Way
}

// A Way is a rule, with the stage that it leads to.
type Way struct {
	Rule trace.RuleID
	To   StageID
}

// After returns the stage to which a rule's affix leads, or Phrase if it does not come next.
func (s *Stage) After(rule trace.RuleID) StageID {
	for _, way := range s.Ways {
		if way.Rule == rule {
			return way.To
		}
	}
	return Phrase
}

// analyse makes the parts and the tokens of a sentence.
func (l *Lattice) analyse(g *grammar.Grammar, analyser Analyser) error {
	text := l.Sentence.Text
	words, err := analyser.Tokenise(text)
	if err != nil {
		return err
	}
	l.Stages = []Stage{Phrase: {IsWord: true}}
	for _, w := range words {
		from := max(w.From, l.Sentence.Positions[l.End()].After)
		l.add(g, Piece{Text: w.Text, from: from, to: max(from, w.To)}, l.End()+1)
	}
	if l.End() > grammar.MaxWords {
		return fmt.Errorf("the sentence has %d tokens, and the limit is %d", l.End(), grammar.MaxWords)
	}
	covered := make([]bool, l.End())
	for end := 1; end <= l.End(); end++ {
		stems, err := analyser.Stems(l.Words[:end])
		if err != nil {
			return err
		}
		for _, stem := range stems {
			if err := l.addStem(g, stem, end, covered); err != nil {
				return err
			}
		}
	}
	for at, known := range covered {
		if !known {
			l.Tokens = append(l.Tokens, Token{From: at, To: at + 1, Text: l.Words[at]})
		}
	}
	return nil
}

func (l *Lattice) addStem(g *grammar.Grammar, stem Stem, end int, covered []bool) error {
	token := Token{Symbol: g.Terminal(stem.Terminal), From: end - stem.Words, To: end, Stage: StageID(len(l.Stages))}
	token.Text = strings.Join(l.Words[token.From:end], " ")
	if len(l.Stages)+len(stem.Stages) > math.MaxUint16 {
		return fmt.Errorf("the affixes of '%s' come off in too many ways to try", token.Text)
	}
	if !stem.Stages[0].IsWord {
		token.Note = fmt.Sprintf("'%s' is the stem, and rules have yet to add the affixes", stem.Terminal)
	}
	for _, stage := range stem.Stages {
		for i := range stage.Ways {
			stage.Ways[i].To += token.Stage
		}
		l.Stages = append(l.Stages, stage)
	}
	for _, entry := range g.Entries(token.Symbol) {
		if err := g.Prepare(entry); err != nil {
			return err
		}
	}
	for at := token.From; at < end; at++ {
		covered[at] = true
	}
	l.Tokens = append(l.Tokens, token)
	return nil
}
