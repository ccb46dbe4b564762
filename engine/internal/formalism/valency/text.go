package valency

import (
	"fmt"
	"slices"
	"strconv"

	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// joinsSentences reports whether the pattern makes a text: it has several heads, and a
// sentence is among them. They are no conjuncts.
func (a *application) joinsSentences() bool {
	heads := slices.DeleteFunc(slices.Collect(a.all), func(p *part) bool { return p.governor != nil })
	return len(heads) > 1 && slices.ContainsFunc(heads, func(p *part) bool { return p.category.Text == a.sentence })
}

// makeText keeps little but what the sentences mention, so that a text is one edge
// however many readings each of them has.
func (a *application) makeText() phrase {
	return phrase{heads: a.parts[a.shape.firstHead()].heads[:1], mentioned: a.allMentioned()}
}

// allMentioned lists the referents of all the constituents.
func (a *application) allMentioned() (all []item) {
	for p := range a.all {
		all = append(all, p.mentioned...)
	}
	return all
}

// noteSentence records the type of the phrase, if it is a sentence.
func (a *application) noteSentence() {
	a.isSentence = a.shape.Mother.Text == a.sentence
	f, hasType := a.symbols.LookUp(a.typeFeature)
	if !a.isSentence || !hasType {
		return
	}
	a.sentenceType = a.text(a.mother, f)
	if a.sentenceType != "" {
		a.solver.Note(relation.Note{
			Kind: trace.Check, Rule: a.Restrictions, Pos: a.shape.Pos, Brief: a.sentenceType,
			Text: fmt.Sprintf("This tests nothing: the pattern that makes a sentence of the clause around %s labels its type as %s.", a.names(a.parts[a.shape.firstHead()].heads), a.sentenceType),
		})
	}
}

// sentenceFigure lists the sentences of a reading with their types.
func sentenceFigure(sentences []trace.Utterance, s *trace.Sentence) *trace.TableFigure {
	f := &trace.TableFigure{Title: "sentence type"}
	for i, u := range sentences {
		row := []trace.Cell{{Text: u.Type, Tone: trace.ToneStrong}}
		if len(sentences) > 1 {
			row = []trace.Cell{{Text: strconv.Itoa(i + 1), Tone: trace.ToneFaint}, row[0], {Text: s.Words(u.Span)}}
		}
		f.Rows = append(f.Rows, row)
	}
	return f
}
