package tdl_test

import (
	"regexp"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

func parseBundled(t *testing.T, sentence string) trace.Recording {
	t.Helper()
	g, err := engine.Load(engine.Source{Name: "english-tdl", FS: grammars.FS()}, engine.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := g.Parse(t.Context(), sentence, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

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
