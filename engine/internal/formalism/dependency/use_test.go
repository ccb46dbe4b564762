package dependency

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine"
	"edgewise/engine/internal/formalism"
	"edgewise/trace"
	"edgewise/ui"
)

// This is the formalism's one line in the list.
func init() { formalism.All = append(formalism.All, newSyntax) }

const text = `dep V(N * N)
dep N(Det *)
dep N(*)
dep Det(*)
Det -> 'the'
N -> 'dog' | 'cats'
V[NUM=sg] -> 'sees'
V[NUM=pl] -> 'see'
`

func load(text string) (*engine.Grammar, error) {
	return engine.Load(engine.Source{Name: "g", FS: fstest.MapFS{"g": {Data: []byte(text)}}}, engine.LoadOptions{})
}

func parse(t *testing.T, sentence string) (*engine.Grammar, trace.Recording) {
	t.Helper()
	g, err := load(text)
	if err != nil {
		t.Fatal(err)
	}
	r, err := g.Parse(t.Context(), sentence, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g, r
}

func TestItsErrorsAreLocated(t *testing.T) {
	if _, err := load("dep V(N N)\n"); err == nil || !strings.HasPrefix(err.Error(), "g:1:10: expected a name") {
		t.Error(err)
	}
}

func TestItIsParsedWithAFigureOfItsOwn(t *testing.T) {
	_, r := parse(t, "the dog sees cats")
	reading, _ := r.Reading(0)
	want := []trace.WordArc{{From: 1, To: 0, Label: "dep1"}, {From: 2, To: 1, Label: "dep1"}, {From: 2, To: 3, Label: "dep3"}}
	arcs := trace.FindFigure[*trace.ArcFigure](reading.Figures)
	if r.Summary().Count.String() != "1" || arcs == nil || !reflect.DeepEqual(arcs.Arcs, want) {
		t.Errorf("%s, with %+v", r.Summary().Count.Readings(), arcs)
	}
}

func TestItIsDiagnosed(t *testing.T) {
	g, r := parse(t, "cats see the dog")
	why, err := g.WhyNot(t.Context(), "cats see the dog", trace.Question{}, engine.Options{})
	if err != nil || len(why.Diagnoses) == 0 {
		t.Fatal(why, err)
	}
	first := why.Diagnoses[0]
	if !strings.Contains(first.Message, "The root is a plural.") || first.Step == 0 || r.Rule(r.Step(first.Step).Rule).Name != singularRoot {
		t.Errorf("%+v", first)
	}
}

func replayed(t *testing.T, live trace.Recording) trace.Recording {
	t.Helper()
	var file bytes.Buffer
	if err := trace.Write(t.Context(), &file, live, trace.Annotations{}); err != nil {
		t.Fatal(err)
	}
	stored, _, err := trace.Read("file", &file)
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

func TestItIsSavedAndReplayed(t *testing.T) {
	_, live := parse(t, "the dog sees cats")
	stored, figures := replayed(t, live), 0
	for n := 1; n <= live.Summary().Steps; n++ {
		figures += len(stored.Describe(n).Figures)
		if !reflect.DeepEqual(stored.Describe(n), live.Describe(n)) {
			t.Errorf("step %d is %+v, and was %+v", n, stored.Describe(n), live.Describe(n))
		}
	}
	was, _ := live.Reading(0)
	is, _ := stored.Reading(0)
	if figures == 0 || !reflect.DeepEqual(is.Figures, was.Figures) {
		t.Errorf("%d figures of steps; the reading has %+v", figures, is.Figures)
	}
}

func TestItIsSteppedAndDrawn(t *testing.T) {
	_, r := parse(t, "the dog sees cats")
	printer := ui.NewPrinter(ui.Appearance{}, 80)
	var steps strings.Builder
	for n := 1; n <= r.Summary().Steps; n++ {
		steps.WriteString(printer.Step(r, n) + "\n")
	}
	if !strings.Contains(steps.String(), "The root is no plural.") {
		t.Errorf("its check is not among the steps:\n%s", &steps)
	}
	reading, _ := r.Reading(0)
	drawn := printer.Reading(reading, r.Summary().Sentence)
	exported, err := ui.Export("svg", []trace.Reading{reading}, r.Summary().Sentence)
	if err != nil || !strings.Contains(drawn, "dep3") || !strings.Contains(exported, "dep3") {
		t.Errorf("its arcs are missing (%v):\n%s\n%s", err, drawn, exported)
	}
}
