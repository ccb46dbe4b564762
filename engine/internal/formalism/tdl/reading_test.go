package tdl_test

import (
	"regexp"
	"strings"
	"testing"

	"edgewise/trace"
)

var edgeAndScore = regexp.MustCompile(`\(\d+ (\S+) \S+`)

// bareDerivation leaves out what differs from parser to parser.
func bareDerivation(text string) string {
	return edgeAndScore.ReplaceAllString(strings.ToLower(text), "($1")
}

func TestNotationsOfAReading(t *testing.T) {
	reading, _ := parseBundled(t, "Ice creams slept.").Reading(0)
	const wantMRS = `[ LTOP: h0 INDEX: e2 [ e TENSE: past ] RELS: < ` +
		`[ "bare_q"<0:10> LBL: h3 ARG0: x4 [ x PERS: 3 NUM: pl ] RSTR: h5 BODY: h6 ] [ "_ice+cream_n"<0:10> LBL: h7 ARG0: x4 ] ` +
		`[ "_sleep_v"<11:16> LBL: h1 ARG0: e2 ARG1: x4 ] > HCONS: < h0 qeq h1 h5 qeq h7 > ]`
	if got := trace.FindNotation(reading.Notations, "mrs"); got != wantMRS {
		t.Errorf("got %s", got)
	}
	const wantDerivation = `(specifier-head 0 3 (bare-plural 0 2 (plural 0 2 (ice-cream 0 2 ("ice creams")))) (past-tense 2 3 (sleep 2 3 ("slept"))))`
	if got := trace.FindNotation(reading.Notations, "derivation"); bareDerivation(got) != wantDerivation {
		t.Errorf("got %s", got)
	}
	if arcs := trace.FindFigure[*trace.ArcFigure](reading.Figures); arcs == nil || len(arcs.Arcs) != 2 {
		t.Errorf("the dependencies are %v", arcs)
	}
}

func TestReadingsAreToldApartByRulesEntriesAndSemantics(t *testing.T) {
	r := parseBundled(t, "Kim saw the dog with the telescope", edit{"lexicon.tdl", "", `hound := noun-lexeme & [ STEM < "dog" >, KEY.PRED "_hound_n" ].`})
	counts := map[string]string{}
	for _, d := range r.(trace.Comparer).Discriminants() {
		counts[d.Kind+": "+d.Text] = d.Count.String()
	}
	for text, want := range map[string]string{
		"semantics: _with_p ARG1 _see_v (4-5, 1-2)":                                      "2",
		"semantics: _with_p ARG1 _hound_n (4-5, 3-4)":                                    "1",
		"entry: 'dog' is the entry dog (lexicon.tdl:11)":                                 "2",
		"rule: 'dog with the telescope' is made by the rule head-modifier (rules.tdl:6)": "2",
	} {
		if counts[text] != want {
			t.Errorf("%s has %q readings, not %s, among %v", text, counts[text], want, counts)
		}
	}
	r = r.(trace.Comparer).Narrow("_with_p ARG1 _see_v (4-5, 1-2)", false)
	r = r.(trace.Comparer).Narrow("'dog' is the entry dog (lexicon.tdl:11)", false)
	reading, _ := r.Reading(0)
	if r.Summary().Count.String() != "1" || !strings.Contains(reading.Meaning, "_with_p(_hound_n") {
		t.Errorf("%v are left, the first %s", r.Summary().Count, reading.Meaning)
	}
}

func TestAnMRSSaysWhatItHasLost(t *testing.T) {
	lost := func(edits ...edit) string {
		reading, _ := parseBundled(t, "dogs bark", edits...).Reading(0)
		rows := trace.FindFigure[*trace.TableFigure](reading.Figures).Rows
		if last := rows[len(rows)-1]; last[0].Text == "lost" {
			return last[1].Text
		}
		return ""
	}
	if got := lost(); got != "" {
		t.Errorf("a sound grammar loses %s", got)
	}
	wantAll(t, lost(edit{"phrases.tdl", "C-CONT [ RELS [ LIST #r1, LAST #r2 ]", "C-CONT [ RELS [ LIST #r1 ]"}), "_dog_n", "the rule bare-plural (rules.tdl:7)")
}

func TestSharedTypesWithoutFeaturesHaveTags(t *testing.T) {
	reading, _ := parseBundled(t, "Kim slept").Reading(0)
	if meaning := reading.Tree.Value.Get("SYNSEM").Get("CONT").String(); !regexp.MustCompile(`LTOP=\(\d+\)handle.*"_sleep_v",LBL->`).MatchString(meaning) {
		t.Errorf("the top is not seen to be the verb's label: %s", meaning)
	}
}
