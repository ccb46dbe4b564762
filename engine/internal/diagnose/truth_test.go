package diagnose_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/internal/property"
	"edgewise/trace"
)

// drawGrammar gives a few rules and entries any of three features, with any variables between them.
func drawGrammar(t *rapid.T) []string {
	category := func(name string, values ...string) string {
		var members []string
		for _, feature := range []string{"F", "G", "H"} {
			if value := rapid.SampledFrom(append(values, "")).Draw(t, "value"); value != "" {
				members = append(members, feature+"="+value)
			}
		}
		return name + "[" + strings.Join(members, ", ") + "]"
	}
	inRule := func(name string) string { return category(name, "?x", "?y", "p", "") }
	lines := []string{"% start S", inRule("S") + " -> " + inRule("X") + " " + inRule("B"), inRule("X") + " -> " + inRule("A") + " " + inRule("B")}
	for _, word := range []string{"a", "aa", "b", "bb"} {
		lines = append(lines, category(strings.ToUpper(word[:1]), "p", "q", "r")+" -> '"+word+"'")
	}
	return lines
}

var (
	wordHas  = regexp.MustCompile(`'(\w+)' has ([FGH] \w)(?: and ([FGH] \w))?`)
	fromLine = regexp.MustCompile(`(\w) from line (\d+)`)
)

func TestEveryValueThatAnAnswerStatesIsThere(t *testing.T) {
	stated := 0
	property.Check(t, func(rt *rapid.T) {
		lines := drawGrammar(rt)
		g := load(t, strings.Join(lines, "\n"))
		if !parse(t, g, "a b bb").Summary().Count.Zero() {
			return
		}
		for _, d := range firstAnswers(t, g, "a b bb").Diagnoses {
			for _, m := range wordHas.FindAllStringSubmatch(d.Message, -1) {
				entry := lines[slices.IndexFunc(lines, func(l string) bool { return strings.HasSuffix(l, "'"+m[1]+"'") })]
				stated++
				if !strings.Contains(entry, strings.Replace(m[2], " ", "=", 1)) || !strings.Contains(entry, strings.Replace(m[3], " ", "=", 1)) {
					rt.Fatalf("the entry is %s, but the answer is %s", entry, d.Message)
				}
			}
			for _, m := range fromLine.FindAllStringSubmatch(d.Message, -1) {
				if number, _ := strconv.Atoi(m[2]); !strings.Contains(lines[number-1], "="+m[1]) {
					rt.Fatalf("line %d is %s, but the answer is %s", number, lines[number-1], d.Message)
				}
			}
		}
	})
	if stated == 0 {
		t.Error("no answer stated a value")
	}
}

// The mistakes are those of the benchmark, some in each formalism.
func TestEveryMendDoesWhatItClaims(t *testing.T) {
	perGrammar := 3
	if testing.Short() {
		perGrammar = 1
	}
	for _, s := range subjects()["tuning"] {
		if !slices.Contains([]string{"phrase structure", "ID/LP", "HPSG", "LFG", "CCG", "TDL"}, s.family) {
			continue
		}
		t.Run(s.family, func(t *testing.T) {
			s.open(t)
			made, claims := 0, 0
			for _, i := range rand.New(rand.NewPCG(*seed, 0)).Perm(len(kinds)) {
				if made == perGrammar {
					break
				}
				for m := range s.mutants(t, kinds[i]) {
					made++
					for _, d := range m.answers(t, patient) {
						for _, mend := range d.Mends {
							claims++
							m.checkClaims(t, mend)
						}
					}
					break
				}
			}
			if claims == 0 {
				t.Error("no mend was offered")
			}
		})
	}
}

// checkClaims applies a mend by itself, and runs the suite again.
func (m *mutant) checkClaims(t *testing.T, mend trace.Mend) {
	t.Helper()
	g := must(m.load(m.version.mended(t, mend)))(t)
	var fixes, breaks []string
	for i, after := range m.subject.outcomes(t, g) {
		switch before := m.outcomes[i]; {
		case after.OK && !before.OK:
			fixes = append(fixes, after.Sentence)
		case before.OK && !after.OK:
			breaks = append(breaks, after.Sentence)
		}
	}
	sorted := func(sentences []string) []string { return slices.Sorted(slices.Values(sentences)) }
	if mend.Untried == 0 && (!slices.Equal(sorted(fixes), sorted(mend.Fixes)) || !slices.Equal(sorted(breaks), sorted(mend.Breaks))) {
		t.Errorf("%+v fixes %q and breaks %q", mend, fixes, breaks)
	}
	if m.sentence != "" && parse(t, g, m.sentence).Summary().Count.Zero() {
		t.Errorf("with %+v, %q has no reading", mend, m.sentence)
	}
}
