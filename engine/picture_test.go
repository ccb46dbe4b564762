package engine_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

// pictureExamples has a sentence for each bundled formalism.
var pictureExamples = map[string]string{
	"agreement":            "the sheep sleeps",
	"english-scrambling":   "Betty, I believe, is a fool.",
	"turkish-prodrop":      "Adam karısına abisini anlattı",
	"norwegian-reflexives": "Jon ba Ola snakke om seg",
	"turkish-ccg":          "yorgun kediler uyudu",
	"english-valency":      "John bought a dog for Bill to give to Mary",
	"italian-valency":      "Paolo chiede a Luigi di poterla prendere",
}

func TestEdgesOverTheSameWordsNeverLookAlike(t *testing.T) {
	for name, sentence := range pictureExamples {
		r := parse(t, bundled(t, name), sentence, engine.Options{})
		seen := map[string]trace.EdgeID{}
		for id := trace.EdgeID(1); int(id) <= r.Summary().Edges; id++ {
			look := r.Edge(id).Span.String() + " " + r.Label(id)
			if seen[look] != 0 {
				t.Errorf("%s: %v and %v are both %s", name, seen[look], id, look)
			}
			seen[look] = id
		}
	}
}

func TestALabelAddsTheLeastThatTellsEdgesApart(t *testing.T) {
	g := load(t, "S -> V\nV[A=1, B=x, +C] -> 'v'\nV[A=1, B=y, +C] -> 'v'\nV[A=1, B=y, -C] -> 'v'\nN[A=2] -> 'v'")
	r := parse(t, g, "v", engine.Options{})
	got := []string{r.Label(1), r.Label(2), r.Label(3), r.Label(4)}
	if want := []string{"V 'v' {B=x}", "V 'v' {B=y, +C}", "V 'v' {B=y, -C}", "N 'v'"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestCommentsNameRulesOnlyWhereMostDo(t *testing.T) {
	for text, want := range map[string]string{
		"# top (core)\nS -> A\n# a/b(1)\nA -> B\n# last\nB -> C\nC -> 'c'": "top: S → A •",
		"# Rules\nS -> A\nA -> B\nB -> C\nC -> 'c'":                        "S → A •",
	} {
		r := parse(t, load(t, text), "c", engine.Options{})
		if got := r.Label(trace.EdgeID(r.Summary().Edges)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestReadingsNeverPrintTheSameLine(t *testing.T) {
	for g, sentence := range map[*engine.Grammar]string{
		bundled(t, "turkish-prodrop"):                       "Adam kitabını gördü",
		bundled(t, "english-valency"):                       "the children laugh and sing",
		load(t, "S -> A | B\nA -> 'x'\nB -> C\nC -> 'x'"):   "x",
		load(t, "S -> V V\nV[F=1] -> 'x'\nV[F=2] -> 'x'\n"): "x x",
	} {
		var captions []string
		for _, reading := range readings(parse(t, g, sentence, engine.Options{})) {
			if slices.Contains(captions, reading.Caption) {
				t.Errorf("%s: two readings are %q", sentence, reading.Caption)
			}
			captions = append(captions, reading.Caption)
		}
		if len(captions) < 2 {
			t.Errorf("%s: got %q", sentence, captions)
		}
	}
}

func TestACoindexStepHasItsArcIndicesAndReason(t *testing.T) {
	r := parse(t, bundled(t, "turkish-prodrop"), pictureExamples["turkish-prodrop"], engine.Options{})
	d := r.Describe(find(t, r, "coindex fail"))
	arcs := trace.FindFigure[*trace.ArcFigure](d.Figures)
	if arc := arcs.Arcs[0]; arcs.Words[arc.From].Text != "(subj pro)" || arcs.Words[arc.To].Text != "abisini" || arc.Tone != trace.ToneBad {
		t.Errorf("got %+v", arcs)
	}
	var rows []string
	for _, row := range trace.FindFigure[*trace.TableFigure](d.Figures).Rows {
		rows = append(rows, row[0].Text+": "+row[1].Text)
	}
	want := []string{"subj of anlattı: PER 3, NUM sg", "abisini: PER 3, NUM sg, SORT human", "refused: that is another argument of the same verb"}
	if !strings.HasSuffix(rows[0], "Nouns on the left bind pronouns on the right.") || !slices.Equal(rows[1:], want) {
		t.Errorf("got %q", rows)
	}
}

func TestASearchThatHasSucceededEndsInNoFailure(t *testing.T) {
	r := parse(t, bundled(t, "norwegian-reflexives"), "Jon liker seg selv", engine.Options{})
	var changed []string
	for n := 1; n <= r.Summary().Steps; n++ {
		if s := r.Step(n); s.Kind == trace.IO && s.Failed {
			t.Errorf("step %d fails: %s", n, r.Describe(n).Text)
		}
		if path := trace.FindFigure[*trace.PathFigure](r.Describe(n).Figures); path != nil {
			for _, flag := range path.Flags {
				if flag.Changed {
					changed = append(changed, r.Describe(n).Brief+": "+flag.Name)
				}
			}
		}
	}
	if want := []string{"IO2b OBJ: match?", "seg selv → Jon: resolved?", "backtrack OBJ: resolved?"}; !slices.Equal(changed, want) {
		t.Errorf("got %q", changed)
	}
}

func TestNoStepOfCCGShowsItsEncoding(t *testing.T) {
	r := parse(t, bundled(t, "turkish-ccg"), pictureExamples["turkish-ccg"], engine.Options{})
	for n := 1; n <= r.Summary().Steps; n++ {
		d := r.Describe(n)
		for _, feature := range append([]string{"HYPO"}, r.Summary().Encoded...) {
			if strings.Contains(d.Brief+d.Text, feature+".") || strings.Contains(d.Text, feature+" ") {
				t.Fatalf("step %d: %s: %s", n, d.Brief, d.Text)
			}
		}
		if r.Step(n).Kind == trace.Unify && trace.FindFigure[*trace.TreeFigure](d.Figures) == nil {
			t.Fatalf("step %d has no line of a derivation", n)
		}
	}
}

func TestTracesStandWhereTheyBelong(t *testing.T) {
	r := parse(t, bundled(t, "english-valency"), pictureExamples["english-valency"], engine.Options{})
	best, _ := r.Reading(0)
	if got := r.Summary().Sentence.Indexed(best.Bindings); got != "John bought a dogᵢ for Bill to give (traceᵢ) to Mary" {
		t.Errorf("got %q", got)
	}
	if tree := trace.FindFigure[*trace.TreeFigure](best.Figures).Root.String(); !strings.Contains(tree, " give)) (Tobj tᵢ) (NP") || !strings.Contains(tree, " dogᵢ)") {
		t.Errorf("got %s", tree)
	}
}

func TestAValencyGrammarStatesItsTheoryOfPronouns(t *testing.T) {
	const text = `coreference num
pattern S {(N, V, N), (2, 0, 2), (subj, v, obj)}
words N[num=sg]: Anna
words N[num=sg, refers=pronoun]: her
words N[num=sg, refers=local]: herself
words V: sees
meaning V sees 1 [subj, obj]
`
	for _, c := range []struct{ theory, sentence, want string }{
		{"", "Anna sees her", "Anna sees herᵢ"},
		{"coreference pronoun: clause, higher", "Anna sees her", "Annaᵢ sees herᵢ"},
		{"coreference local: clause", "Anna sees herself", "Annaᵢ sees herselfᵢ"},
	} {
		r := parse(t, load(t, text+c.theory), c.sentence, engine.Options{})
		if got := r.Summary().Sentence.Indexed(only(t, r).Bindings); got != c.want {
			t.Errorf("with %q: got %q", c.theory, got)
		}
	}
}
