package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/mend"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// unknownWords reports whether some word leaves no way to a reading.
func (in *inquiry) unknownWords() (found bool) {
	input := in.given.Chart().Input
	for i, piece := range input.Pieces {
		at, _ := input.At(input.Sentence.Parts[i].Span.Start)
		token := input.Tokens[min(at, len(input.Tokens)-1)]
		if token.Symbol != 0 || token.From != input.Sentence.Parts[i].Span.Start {
			continue
		}
		found = true
		span := trace.Span{Start: token.From, End: token.To}
		d := trace.Diagnosis{Kind: trace.UnknownWordCause, Message: input.Unknown(in.g, token), Step: in.firstFailure(span)}
		mends := prose.Nearest(token.Text, in.g.Words())
		if in.g.Within(token.Text) != "" {
			mends = nil
		}
		if piece.Fault != lattice.NoFault {
			d.Kind, d.Sources, mends = trace.CheckCause, []trace.Location{in.given.Describe(d.Step).Source}, in.respellings(piece)
		}
		if piece.Fault == lattice.Misordered {
			for _, id := range piece.Splits[0].Morphemes[1:] {
				for _, entry := range in.g.Entries(grammar.MorphemeSymbol(id)) {
					d.Sources = append(d.Sources, in.source(entry))
				}
			}
		}
		s := &input.Sentence
		before, after := s.Text[:s.Positions[token.From].After], s.Text[s.Positions[token.To].Before:]
		if at := slices.IndexFunc(mends, func(word string) bool { return in.parses(in.g, before+word+after) }); at >= 0 {
			d.Message += fmt.Sprintf(" With '%s', the sentence parses.", mends[at])
		}
		unknown := mend.Unknown{Text: s.Words(span), Span: span, Fault: in.add(unknownDoubt, d).newFault(mend.Likely)}
		in.scene.Unknown = append(in.scene.Unknown, unknown)
		if len(in.answers) == mostDiagnoses {
			break
		}
	}
	return found
}

// respellings lists how a word's morphemes are spelled, as they stand or with two
// neighbours the other way round.
func (in *inquiry) respellings(piece lattice.Piece) (words []string) {
	for _, split := range piece.Splits {
		if in.g.Morphology.Unspelled(split.Morphemes) == nil {
			words = append(words, split.Word())
		}
		for i := 1; piece.Fault == lattice.Misordered && i < len(split.Morphemes)-1; i++ {
			swapped := slices.Clone(split.Morphemes)
			swapped[i], swapped[i+1] = swapped[i+1], swapped[i]
			words = append(words, strings.Join(in.g.Morphology.Spell(swapped), ""))
		}
	}
	return slices.Compact(words)
}

func (in *inquiry) firstFailure(span trace.Span) int {
	return trace.Seek(in.given, 0, trace.Forward, func(n int) bool {
		s := in.given.Step(n)
		return s.Failed && s.Span == span
	})
}
