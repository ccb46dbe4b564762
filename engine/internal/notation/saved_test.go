package notation_test

import (
	"testing"

	"edgewise/engine/internal/readertest"
)

func TestOddNamesAreReadHoweverTheFileIsSaved(t *testing.T) {
	for _, c := range []struct{ file, sentence, meaning, text string }{
		{"treebank.pcfg", "my dog barks .", "", `Grammar with 9 productions (start state = S)
    S -> NP S|<VP-.> [1.0]
    S|<VP-.> -> VP . [1.0]
    NP -> PRP$ NN [0.5]
    NP -> -NONE- [0.5]
    VP -> 'barks' [1.0]
    PRP$ -> 'my' [1.0]
    NN -> 'dog' [1.0]
    -NONE- -> '*' [1.0]
    . -> '.' [1.0]
`},
		{"x-bar.cfg", "the old dog", "", `NP -> Det N'
N' -> Adj N' | N
Det -> 'the'
Adj -> 'old'
N -> 'dog'
`},
		{"sums.cfg", "1+2", "", `E -> E '+' T | T
T -> '1' | '2'
`},
		{"colon-constant.fcfg", "at teatime", "leave(17:30)", `% start S
S[SEM=<leave(?t)>] -> 'at' T[SEM=?t]
T[SEM=<17:30>] -> 'teatime'
`},
		{"odd-constants.fcfg", "likes cpp", "like(c++)", `% start S
S[SEM=<like(?l)>] -> 'likes' L[SEM=?l]
L[SEM=<c++>] -> 'cpp'
`},
		{"modality.ccg", "birds sing loudly", "", `:- S, NP
birds => NP
sing => S\NP
loudly => (S\_NP)\(S\_NP)
`},
		{"odd-words.ccg", "% rises", "", `:- S, NP
% => NP
rises => S\NP
`},
	} {
		for form, saved := range readertest.Saved(c.text) {
			t.Run(c.file+"/"+form, func(t *testing.T) {
				g := readertest.Files{c.file: saved}.Load(t, c.file)
				readertest.Counts{c.sentence: 1}.Check(t, g)
				if got := readertest.Best(t, g, c.sentence).Meaning; got != c.meaning {
					t.Errorf("it means %q", got)
				}
			})
		}
	}
}
