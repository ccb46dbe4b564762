package tdl_test

import (
	"fmt"
	"strings"
	"testing"

	"edgewise/engine"
)

// problems has a line for each error or, if there are none, each warning.
func problems(t *testing.T, edits ...edit) (lines []string) {
	t.Helper()
	g, err := engine.Load(engine.Source{Name: "g", FS: edited(t, edits...)}, engine.LoadOptions{})
	list := engine.Problems(err)
	if err == nil {
		list, lines = g.Check(), g.Warnings()
	}
	for _, p := range list {
		lines = append(lines, fmt.Sprintf("%s:%d: %s", p.Source.File, p.Source.Line, p.Message))
	}
	return lines
}

var mistakes = []struct {
	edit
	want string
}{
	{edit{"basics.tdl", "nom := case.", "nom := kase."}, "basics.tdl:38: the type kase is not defined; did you mean case?"},
	{edit{"lexicon.tdl", `KEY.PRED "_cat_n" ].`, `KEY.PRED "_cat_n" ]`}, "lexicon.tdl:9: the definition of cat lacks its full stop"},
	{edit{"words.tdl", "", "plural-noun := noun-lexeme & [ CASE acc ]."}, "introduced twice: here on plural-noun, and on noun (basics.tdl:83); did you mean SYNSEM.HEAD.CASE?"},
	{edit{"words.tdl", "", "gerund := noun-lexeme & verb-lexeme."}, "the parents of gerund clash: SYNSEM.HEAD"},
	{edit{"words.tdl", "", "odd := lexeme & [ SYNSEM.SPR #lone ]."}, "the tag #lone is used only once"},
	{edit{"inflection.tdl", "", "again := word & [ SYNSEM #s, ARGS < word & [ SYNSEM #s ] > ]."}, "the rule again feeds itself"},
	{edit{"lexicon.tdl", `< "dog" >`, "< dogg >"}, `if it is a word, write "dogg"`},
	{edit{"lexicon.tdl", `< "dog" >`, "< “dog” >"}, `a string needs straight quotes, as in "dog"`},
	{edit{"words.tdl", "HEAD.CASE nom", "HEAD.CASE nom | acc"}, "TDL has no disjunction"},
	{edit{"words.tdl", "HEAD.CASE nom", "HEAD.CASE !acc"}, "TDL has no negation"},
	{edit{"words.tdl", "HEAD.CASE nom", "CASE nom"}, "did you mean HEAD.CASE?"},
	{edit{"words.tdl", "[ SYNSEM #synsem, ARGS < lexeme", "[ SYNSEM #synsem, ARGS < [ lexeme"}, "words.tdl:82: "},
	{edit{"rules.tdl", "", "lone := phrase."}, "the rule lone has no daughters"},
	{edit{"ace/config.tdl", "", "token-mapping := enabled."}, "the setting token-mapping is not supported"},
	{edit{"ace/config.tdl", "", "parsing-root := sentence."}, "did you mean parsing-roots?"},
}

func TestEachMistakeIsReportedOnce(t *testing.T) {
	if lines := problems(t); lines != nil {
		t.Errorf("the bundled grammar has %q", lines)
	}
	for _, m := range mistakes {
		if lines := problems(t, m.edit); len(lines) != 1 || !strings.Contains(lines[0], m.want) {
			t.Errorf("%s: got %q", m.text, lines)
		}
	}
}

func TestAllErrorsComeInOneRun(t *testing.T) {
	var edits []edit
	var want []string
	for _, m := range mistakes[:6] {
		edits, want = append(edits, m.edit), append(want, m.want)
	}
	edits[0], want[0] = edit{"basics.tdl", "", "dat := kase."}, "the type kase is not defined"
	wantAll(t, strings.Join(problems(t, edits...), "\n"), want...)
}
