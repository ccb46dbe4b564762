package morph_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine/internal/formalism"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/morph"
	"edgewise/grammars"
	"edgewise/internal/property"
)

func TestSplittingASpelledSequenceGivesItBack(t *testing.T) {
	g, err := grammar.Load(grammars.FS().Open, "turkish-prodrop.ewg", grammar.Options{Formalisms: formalism.All}, nil)
	if err != nil {
		t.Fatal(err)
	}
	byKind := map[morph.Kind][]morph.ID{}
	for id := range morph.ID(g.Terminals()) {
		byKind[g.Morphology.Kind(id)] = append(byKind[g.Morphology.Kind(id)], id)
	}
	property.Check(t, func(t *rapid.T) {
		sequence := append([]morph.ID{rapid.SampledFrom(byKind[morph.Stem]).Draw(t, "stem")},
			rapid.SliceOfN(rapid.SampledFrom(byKind[morph.Suffix]), 0, 4).Draw(t, "suffixes")...)
		word := strings.Join(g.Morphology.Spell(sequence), "")
		splits, _, complete := g.Morphology.Split(word)
		if !complete {
			splits, _, complete = g.Morphology.SplitInOrder(word, func(before, next morph.ID) bool {
				return slices.Contains(sequence, before) && slices.Contains(sequence, next)
			})
		}
		if !complete || !slices.ContainsFunc(splits, func(s morph.Split) bool { return slices.Equal(s.Morphemes, sequence) }) {
			t.Fatalf("%s splits as %v", word, splits)
		}
		if strings.ContainsAny(word[1:], "AIDCN(){}") {
			t.Fatalf("%s is not fully spelled", word)
		}
	})
}
