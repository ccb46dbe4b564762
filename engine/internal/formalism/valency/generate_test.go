package valency_test

import (
	"testing"

	"edgewise/engine/internal/roundtrip"
)

func TestANetworkIsGenerated(t *testing.T) {
	roundtrip.WantForms(t, roundtrip.Bundled(t, "english-valency"), map[string]string{
		"(laugh :subj Paul)": "Paul laughed, Paul laughs",
		"(want :subj (#1 / Paul) :obj (laugh :mark to :subj #1))": "Paul wanted to laugh, Paul wants to laugh",
	})
}

func TestWhatANetworkLacksIsNamed(t *testing.T) {
	roundtrip.WantRemarks(t, roundtrip.Bundled(t, "english-valency"), map[string]string{
		"(laugh :subj Pual)":          "No entry has the lemma Pual",
		"(laugh mood=few :subj Paul)": "No entry for laugh has the features",
	})
}

func TestAFaultyNetworkIsRefused(t *testing.T) {
	roundtrip.WantErrors(t, roundtrip.Bundled(t, "english-valency"), map[string]string{
		"laugh(paul)":        "such as (laugh :subj Paul)",
		"(laugh :sujb Paul)": "no pattern has the function sujb",
		"(laugh subj Paul)":  "a colon and its function",
		"(laugh modo=ind)":   "there is no feature modo",
		"(laugh :subj #1)":   "#1",
	})
}

func TestNetworksMakeTheRoundTrip(t *testing.T) {
	roundtrip.CheckSuite(t, "english-valency", 5, roundtrip.Equal)
	roundtrip.CheckSuite(t, "italian-valency", 5, roundtrip.Equal)
}
