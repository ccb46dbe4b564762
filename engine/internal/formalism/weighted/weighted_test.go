package weighted_test

import (
	"strings"
	"testing"

	"edgewise/engine/internal/readertest"
)

const course = `# weight, mother, daughters
3	S	NP VP
1	S	is it so that S   # words may stand among categories
1	ROOT	S .
1	NP	Kim
2 NP  the head of state
1	NP	Zoë
1	VP	sleeps
`

func TestACourseGrammarParsesHoweverItIsSaved(t *testing.T) {
	readertest.Counts{"Kim sleeps .": 1, "Kim sleeps": 0, "is it so that the head of state sleeps .": 1, "Zoë sleeps .": 1}.CheckSaved(t, "g.gr", course)
}

func TestWeightsBecomeProbabilities(t *testing.T) {
	for text, want := range map[string]float64{
		course: 0.75 * 0.25,
		"0.5 S NP VP .\n2.5e-1 NP Kim\n1 VP sleeps":   0.125, // these are probabilities already
		"1 S -> Kim sleeps .\n0 S -> Kim\n3 S -> Lee": 0.25,
	} {
		if got, _ := readertest.Best(t, readertest.Load(t, text), "Kim sleeps .").Probability.Float64(); got != want {
			t.Errorf("%q gives the probability %v, want %v", text, got, want)
		}
	}
}

func TestTreebankTagsAreSymbols(t *testing.T) {
	g := readertest.Load(t, "1\tTOP\t# CD ''\n1\t#\t#\n1\tCD\t5\n1\t''\t''\n# a comment\n")
	readertest.Counts{"# 5 ''": 1}.Check(t, g)
}

func TestAGrammarMayBeInSeveralFiles(t *testing.T) {
	files := readertest.Files{"all": "include S1.gr\ninclude Vocab.gr", "S1.gr": "1 START Proper Verb", "Vocab.gr": "1 Proper Kim\n1 Verb sleeps"}
	readertest.Counts{"Kim sleeps": 1, "Proper Verb": 0}.Check(t, files.Load(t, "all"))
}

func TestNumbersAreStillCategoriesOfTheCommonNotation(t *testing.T) {
	for _, text := range []string{"1 -> 2\n2 -> 'a'", "1 → 'a'", "1 & [F=1] -> 'a'", "1 \\\n -> 'a'", "1 # why\n -> 'a'"} {
		readertest.Counts{"a": 1}.Check(t, readertest.Load(t, text))
	}
}

func TestErrorsAreLocated(t *testing.T) {
	for text, want := range map[string]string{
		"1 S NP VP\nNP Kim":         "g:2:1: expected a weight such as 1 or 0.25, found 'NP'",
		"0,5 S a":                   "g:1:1: expected a weight such as 1 or 0.25, found '0,5'",
		"1 S a\n  -2 S b":           "g:2:3: a weight cannot be below 0",
		"1 S a\nNaN S b":            "g:2:1: expected a weight",
		"1 S a\n2 # no rule at all": "g:2:1: a mother and its daughters must follow",
	} {
		readertest.Refused(t, text, want)
	}
}

func TestAMisspelledCategoryIsWarnedOf(t *testing.T) {
	problems := readertest.Load(t, "1 S Noun Vreb\n1 S Noun Verb\n1 Noun Kim\n1 Verb sleeps").Check()
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "Vreb has no rule, so it is taken for a word; did you mean Verb?") {
		t.Errorf("got %v", problems)
	}
}

func TestMendsHaveWeights(t *testing.T) {
	readertest.Mends{"Lee sleeps .": "After line 5, add 1 NP Lee, as for 'Kim'.", "Kim sleeps Kim .": "After line 3, add 1 S S NP."}.Check(t, readertest.Load(t, course))
}

func FuzzWeighted(f *testing.F) {
	readertest.Fuzz(f, "g.gr", course, "1 # #\n1e308 S # S\n1e308 S -> a\n0 A")
}
