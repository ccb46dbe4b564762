package ui

import (
	"slices"
	"testing"
)

const articles = `% start S
S[SEM=<?v(?n)>] -> Det N[SEM=?n] V[SEM=?v]
Det -> 'a' | 'an'
N[SEM=<owl>] -> 'owl'
V[SEM=<hoot>] -> 'hoots'
`

// A keeper has its suite in memory.
type keeper struct {
	Parser
	starred []string
}

func (k *keeper) Star(r Request) (string, error) {
	k.starred = append(k.starred, r.Sentence)
	return "birds.suite", nil
}

func TestAnUnwantedParaphraseIsStarredWithOneKey(t *testing.T) {
	session := newSession(t, articles, "an owl hoots")
	suite := &keeper{Parser: session.Parser}
	session.Parser = suite
	d := drive(t, session, 100, 30).press("r").shows("a owl hoots", "an owl hoots", "2 forms")
	d.press("I").shows("Added to birds.suite: *a owl hoots")
	d.press("down", "r").shows("1 reading").press("I")
	if want := []string{"a owl hoots", "an owl hoots"}; !slices.Equal(suite.starred, want) {
		t.Errorf("starred %q, want %q", suite.starred, want)
	}
}

func TestAMeaningWithoutAFormIsExplained(t *testing.T) {
	d := launch(t, articles, "an owl hoots", 100, 30).press(":generate hoot(lark)", "enter")
	d.press("w").shows("Why there is no form", "No entry or rule covers lark")
}

func TestTheStrategiesOfGenerationTakeTurns(t *testing.T) {
	d := launch(t, "turkish-ccg", "kedi uyudu", 120, 30).press("r").shows("anchor-driven")
	d.press("S").shows("With meaning-driven").press("r").shows("reading")
}
