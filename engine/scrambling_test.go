package engine_test

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

const (
	parenthetical = "Betty, I believe, is a fool."
	example30     = "He built on that site a more unattractive house than the one which he built in Greenwich."
)

func TestTheDerivationOfFigure1(t *testing.T) {
	r := parse(t, bundled(t, "english-scrambling"), parenthetical, engine.Options{})
	var got []string
	for _, p := range only(t, r).Tree.Phrases() {
		got = append(got, fmt.Sprint(p.Core.Start, p.Core.End, p.Span.Start, p.Span.End, len(p.Holes) == 0))
	}
	want := []string{"6 8 6 8 true", "5 8 5 8 true", "5 8 0 8 false", "3 4 0 8 false", "2 4 0 8 false", "0 4 0 8 false", "0 8 0 8 true"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	lookAtEverything(t, r)
}

// moves lists the items of a tree that have moved, with their roles.
func moves(t *trace.Tree, s trace.Sentence) (list []string) {
	for _, phrase := range t.Phrases() {
		for _, c := range phrase.Children {
			if c.Item != nil && c.Item.Moved != "" {
				list = append(list, fmt.Sprintf("%s: %s, %s", s.Covered(c.Span, c.Holes), c.Item.Role, c.Item.Moved))
			}
		}
	}
	return list
}

func TestTheItemsThatThePaperSaysHaveMoved(t *testing.T) {
	g := bundled(t, "english-scrambling")
	for sentence, want := range map[string]string{
		"I saw the girl who your brother said he fancied":          "who: object, left",
		"The soup was OK, but the main course I thought was awful": "the main course: subject, left",
		"In the park I met Arthur":                                 "In the park: modifier, left",
		"I believed with all my heart that she loved me":           "that she loved me: complement, right",
		"He gave up his job":                                       "his job: object, right",
		"He built on that spot the most appallingly ugly house":    "the most appallingly ugly house: object, right",
		"Betty is, I believe, a fool":                              "a fool: complement, right; Betty is … a fool: complement, left",
		"Charles danced with Eliza, but Diana he kissed":           "Diana: object, left",
		"On the mat sat the cat":                                   "On the mat: modifier, left; the cat: subject, right",
		"George ate more than six peaches":                         "",
		"Harriet ate more peaches than she ate pears":              "than she ate pears: comparison, right",
		"Martha ate more ripe than unripe peaches":                 "",
		"Peter wrote a more elegant program than that":             "than that: comparison, right",
	} {
		r := parse(t, g, sentence, engine.Options{})
		for _, reading := range readings(r) {
			if got := strings.Join(moves(reading.Tree, r.Summary().Sentence), "; "); got != want {
				t.Errorf("%s: got %q, want %q", sentence, got, want)
			}
		}
		if r.Summary().Count.Zero() {
			t.Errorf("%s has no reading", sentence)
		}
	}
}

// The suite names, above a starred sentence, the one LP rule that rules it out.
func TestEachLPRuleIsNeeded(t *testing.T) {
	g := bundled(t, "english-scrambling")
	suite, err := fs.ReadFile(grammars.FS(), "english-scrambling.suite")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range parse(t, g, "", engine.Options{}).Switches() {
		if s.Kind != "lp" {
			continue
		}
		without := switched(t, g, s.Name)
		_, after, hasExamples := strings.Cut(string(suite), "\n# "+s.Name+"\n")
		if !hasExamples { // it only removes duplicates
			after = "I met Arthur quietly in the park and the ugly house in Greenwich was awful"
		}
		examples, _, _ := strings.Cut(after, "#")
		for sentence := range strings.Lines(strings.TrimSpace(strings.ReplaceAll(examples, "*", ""))) {
			with, off := parse(t, g, sentence, engine.Options{}).Summary().Count, parse(t, without, sentence, engine.Options{}).Summary().Count
			if with.Zero() != hasExamples || off.N.Cmp(with.N) <= 0 {
				t.Errorf("%s: %q has %s, and without the rule %v", s.Name, sentence, with.Readings(), off)
			}
		}
	}
}

// These are the figures in the manual.
func TestReadingsAndEdgesBesideThePapers(t *testing.T) {
	g := bundled(t, "english-scrambling")
	for _, c := range []struct {
		off      []string
		sentence string
		want     string
	}{
		{nil, parenthetical, "1/22"},
		{nil, "Betty is, I believe, a fool.", "1/22"},
		{nil, example30, "7/86"},
		{[]string{"lp"}, "I believe Betty is a fool.", "4/31"},
		{[]string{"lp"}, parenthetical, "4/158"},
		{[]string{"lp"}, "Betty, Fred believes, is a fool", "6/227"},
	} {
		s := parse(t, switched(t, g, c.off...), c.sentence, engine.Options{}).Summary()
		if got := fmt.Sprintf("%v/%d", s.Count, s.Edges); got != c.want {
			t.Errorf("%s without %q: got %s, want %s", c.sentence, c.off, got, c.want)
		}
	}
}

func TestAHoleOfMoreThan64Words(t *testing.T) {
	r := parse(t, bundled(t, "english-scrambling"), "Diana "+strings.Repeat("he said ", 35)+"she kissed", engine.Options{})
	if got := moves(only(t, r).Tree, r.Summary().Sentence); !slices.Equal(got, []string{"Diana: object, left"}) {
		t.Errorf("got %q", got)
	}
}

func TestAnLPStepShowsWhatItRead(t *testing.T) {
	r := parse(t, bundled(t, "english-scrambling"), "George ate more peaches than six", engine.Options{})
	d := r.Describe(find(t, r, "lp fail rule:than-stays"))
	if want := "The LP rule than-stays is violated where A is 'more' and B is 'than six': -moved@B is false (moved@B is right)."; d.Text != want {
		t.Errorf("got %q", d.Text)
	}
	want := []trace.Clause{
		{Lead: "if", Text: "A in det", Truth: trace.Holds},
		{Lead: "and", Text: "phon@word@A = 'more'", Truth: trace.Holds, Values: "phon@word@A is 'more'"},
		{Lead: "and", Text: "cat@B = than", Truth: trace.Holds, Values: "cat@B is than"},
		{Lead: "and", Text: "dtrs@B = <D>", Truth: trace.Holds, Values: "dtrs@B is <'six'>"},
		{Lead: "and", Text: "D in num or D in adj", Truth: trace.Holds},
		{Lead: "then", Text: "-moved@B", Truth: trace.Fails, Values: "moved@B is right", Decides: true},
	}
	if got := trace.FindFigure[*trace.FormulaFigure](d.Figures).Clauses; !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
	marks, reason := trace.FindFigure[*trace.MarkFigure](d.Figures).Marks, trace.FindFigure[*trace.TableFigure](d.Figures).Rows[0][1].Text
	if marks[0].Span.String() != "2-3" || marks[1].Span.String() != "4-6" || !strings.HasPrefix(reason, `"more than six peaches"`) {
		t.Errorf("got %+v, as %q", marks, reason)
	}
}

// A grammar of another kind than the bundled one: no types, no sides, and the
// paper's own marks.
const verbFinal = `% start v[args=<>]
attach take: v[args=?rest] -> v[args=[?x, ...?rest]], ?x
v[args=[n[case=acc, role=object], n[case=nom, role=subject]]] -> 'videt'
n[case=nom] -> 'puer'
n[case=acc] -> 'puellam'
lp verb-last {A, B, C}: A = head@C → start@B < start@word@A
lp subject-first {A, B, C}: A = subject@C → ¬∃X (X ∈ dtrs@C & role@X = object & xstart@X ≤ xstart@A)
group order: verb-last, subject-first
off subject-first`

func TestSwitchingLPRules(t *testing.T) {
	orders := []string{"puer puellam videt", "puellam puer videt", "videt puer puellam", "puellam videt puer"}
	for want, switches := range map[string]map[string]bool{
		"1100": nil,
		"1000": {"order": true},
		"1111": {"order": false},
		"1010": {"order": false, "subject-first": true},
		"0000": {"take": false},
	} {
		g, err := load(t, verbFinal).Switch(switches)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, sentence := range orders {
			got += parse(t, g, sentence, engine.Options{}).Summary().Count.String()
		}
		if got != want {
			t.Errorf("%v: got %s, want %s", switches, got, want)
		}
	}
}

func BenchmarkScrambling(b *testing.B) {
	g := bundled(b, "english-scrambling")
	const twenty = "Betty said that the girl who your brother fancied built on that site a more elegant house than the one"
	for name, sentence := range map[string]string{
		"example 30":         example30,
		"20 words":           twenty,
		"40 words":           twenty + " which he built in Greenwich, but in the park Fred, I believe, ate more peaches than Lucy did with Eliza",
		"40 words of places": "Betty met the girl" + strings.Repeat(" in the park", 12),
		"70 words of places": "Betty met the girl" + strings.Repeat(" in the park", 22),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s := parse(b, g, sentence, engine.Options{}).Summary()
				if s.Count.Zero() || s.Stopped != "" {
					b.Fatal("no reading", s.Stopped)
				}
				b.ReportMetric(float64(s.Edges), "edges")
			}
		})
	}
}
