package diagnose_test

import (
	"slices"
	"strings"
	"testing"
)

func TestTDLMistakesAreMendedInTDL(t *testing.T) {
	tuning := subjects()["tuning"]
	s := tuning[slices.IndexFunc(tuning, func(s *subject) bool { return s.family == "TDL" })]
	s.open(t)
	for name, c := range map[string]struct{ old, slip, writes string }{
		"a wrong value":             {"CASE acc, KEY.ARG0.PN 3sg", "CASE nom, KEY.ARG0.PN 3sg", "CASE acc"},
		"a value left out":          {`"her" >, SYNSEM.HEAD.CASE acc,`, `"her" >,`, "CASE acc"},
		"a wrong parent":            {"chase := transitive", "chase := intransitive", "chase := transitive"},
		"a type without a rule":     {"adjective-head := adjective-head-phrase.", "", "adjective-head := adjective-head-phrase."},
		"a misspelled affix":        {"%suffix (* ed) (e ed)", "%suffix (* de) (e ed)", "(* ed)"},
		"a missing entry":           {`dog := noun-lexeme & [ STEM < "dog" >, KEY.PRED "_dog_n" ].`, "", `dog := noun-lexeme & [ STEM < "dog" >, KEY.PRED "_dog_n" ].`},
		"the head on the wrong end": {"specifier-head-phrase := head-last", "specifier-head-phrase := head-first", "head-last"},
	} {
		t.Run(name, func(t *testing.T) {
			l := s.lines[slices.IndexFunc(s.lines, func(l line) bool { return strings.Contains(l.text, c.old) })]
			at := strings.Index(l.text, c.old)
			m := mutant{subject: s, mistake: l.with(at, at+len(c.old), c.slip)}
			if !m.shows(t) {
				t.Fatal("the suite does not show the mistake")
			}
			answers := m.answers(t, patient)
			if mends := answers[0].Mends; len(mends) == 0 || !strings.Contains(mends[0].Edits[0].New, c.writes) || !m.restores(t, answers) {
				t.Errorf("got %+v, want a mend that writes %s", answers[0], c.writes)
			}
		})
	}
}
