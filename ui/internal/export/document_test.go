package export

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"edgewise/trace"
)

// twice writes a document that has one sentence twice, and one without readings between.
func twice(t *testing.T, format string) string {
	t.Helper()
	d, err := NewDocument(format)
	if err != nil {
		t.Fatal(err)
	}
	one := reading(&trace.Dependencies{Nodes: []trace.Node{{ID: "1", Form: "needle"}}})
	all := ""
	for _, readings := range [][]trace.Reading{slices.Concat(one, one), nil, one} {
		text, err := d.Add(readings, sentence)
		if err != nil {
			t.Fatal(err)
		}
		all += text
	}
	return all + d.End()
}

func TestSeveralSentencesMakeOneDocument(t *testing.T) {
	for format, marks := range map[string][]string{"svg": {"<svg", "</svg>"}, "latex": {`\documentclass`, `\end{document}`}} {
		text := twice(t, format)
		if strings.Count(text, marks[0]) != 1 || strings.Count(text, marks[1]) != 1 || strings.Count(text, "needle") != 3 {
			t.Errorf("%s:\n%s", format, text)
		}
	}
}

func TestSentenceIDsDiffer(t *testing.T) {
	ids := regexp.MustCompile(`sent_id = .*`).FindAllString(twice(t, "conllu"), -1)
	slices.Sort(ids)
	if len(slices.Compact(ids)) != 3 {
		t.Errorf("got %q", ids)
	}
}

func TestMarksMakeNoLigatures(t *testing.T) {
	for text, want := range map[string]string{
		"a-b's": "a-b's",
		"!`":    `!\mbox{}\textasciigrave{}`,
		"?‘":    `?\mbox{}‘`,
		"tᵢ₂":   `t$_i$$_2$`,
		"---":   `-\mbox{}-\mbox{}-`,
		"N′′,,": `N'\mbox{}'\mbox{},\mbox{},`,
		"<<":    `\textless{}\mbox{}\textless{}`,
	} {
		if got := tex(text); got != want {
			t.Errorf("%s is written %s, not %s", text, got, want)
		}
	}
}

func TestANotationIsAFormat(t *testing.T) {
	readings := reading()
	readings[0].Notations = []trace.Notation{{Name: "own", Text: "needle"}}
	if text, err := Write("own", readings, sentence); text != "needle\n" || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
}
