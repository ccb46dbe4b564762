package ui

import (
	"fmt"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

func TestTheDebuggerOpensOnTheOutcome(t *testing.T) {
	d := launch(t, "agreement", "these dogs bark", 80, 24).shows("[1 Story]", "▶48 ✓ reading S", "Reading 1 of 1")
	d.press("left").shows("▶40 ▸ S 'these dogs bark'").press("g").shows("step 0/48").press("right").shows("▶ 2 ▸ Det 'these'")
	d.press("s", "this dogs bark", "enter").shows("step 21/21", "[0 Why not]", "e6 wants", "AGR.NUM sg ≠ pl")
}

func TestSearchesSetOutFromTheStartUntilTheUserMoves(t *testing.T) {
	launch(t, "agreement", "these dogs bark", 80, 24).press("n").shows("step 2/").press("G", "n").shows("no new edge after")
	launch(t, "agreement", "these dogs barks", 80, 24).press("b", "pop", "enter", "c").shows("breakpoint 1", "pop     e1")
}

func TestARowOpensAndCloses(t *testing.T) {
	d := launch(t, "agreement", "these dogs bark", 80, 24).press(":22", "enter").shows("▶22 ▸ NP")
	d.press("enter").shows("22 ▾ NP", "▶22 ┊✓ NP → Det N •").press("enter", "left").shows("▶21 ┊┊unify ✓", "next: adds e7")
	d.press("o", "o").shows("▶22 ▸ NP").lacks("┊")
	d.press("T").shows("[1 Attempts]", "step 22/").press("T").shows("[1 Steps]", "▶22 add").press("T").shows("[1 Story]")
}

func TestADecisionStaysWithTheReadings(t *testing.T) {
	d := launch(t, "first-steps", telescope, 80, 24).press("x", "y")
	d.shows("step 87/87", "Reading 1 of 1").press("U").lacks("step 0/")
}

func TestTheHeaderNamesSwitchesAndRelaxations(t *testing.T) {
	d := launch(t, "english-scrambling", "He gave up it", 80, 24).press(":off right-shift", "enter", ":relax case", "enter")
	if header, _, _ := strings.Cut(d.screen(), "\n"); !strings.Contains(header, "relax case +1") {
		t.Errorf("at 80 columns the header is %q", header)
	}
	d.send(tea.WindowSizeMsg{Width: 120, Height: 30})
	d.shows("relax case, off right-shift")
}

func TestTheTimelineCanBeClicked(t *testing.T) {
	d := launch(t, "agreement", "these dogs bark", 100, 24).press(":22", "enter", "B", "g")
	for _, c := range []struct{ mark, want string }{{"◆", "step 22/"}, {"╍", "wants"}, {"✓", "Reading 1 of 1"}} {
		header, _, _ := strings.Cut(d.screen(), "\n")
		before, _, found := strings.Cut(header, c.mark)
		if !found {
			t.Fatalf("the timeline has no %s: %s", c.mark, header)
		}
		d.send(tea.MouseMsg{X: ansi.StringWidth(before), Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
		d.shows(c.want)
	}
}

func TestEdgesThatDifferOnlyAtTheEndOfTheirLabelsLookDifferent(t *testing.T) {
	const grammar = "S -> Some-long-category-name\nSome-long-category-name[CASE=nom] -> 'word'\nSome-long-category-name[CASE=acc] -> 'word'"
	open(t, grammar, "word", 80, 24).press("/", "pop", "enter", "3").shows("=nom}", "=acc}").press("5", "g", "n", "n").shows("=nom}")
}

func TestALongSentenceKeepsItsPositions(t *testing.T) {
	d := open(t, "S -> 'a' S | 'b'", strings.Repeat("a ", 59)+"b", 80, 24)
	d.press("/", "scan to:60", "enter").shows("58 59", "60")
}

func TestTheStoryOfThreeTurkishWordsFitsOneScreen(t *testing.T) {
	d := launch(t, "turkish-ccg", "yorgun kediler uyudu", 80, 24)
	for _, row := range d.scene.Story() {
		d.shows(fmt.Sprintf("%d ", row.Step))
	}
	d.shows("0 start", "─<", "─>", "S[past]").lacks("▼").lacks("ARGUMENT")
}

func TestALongProofFolds(t *testing.T) {
	d := launch(t, "turkish-ccg", "Mehmet'in çocuğuna bakan kadın uyudu", 80, 24)
	d.shows("┄┄┄", "─<").lacks("└─").press("6", "z").shows("─<").lacks("└─")
}

// morphemes counts each word by its longest split.
func morphemes(sentence trace.Sentence) int {
	count := 0
	for _, word := range sentence.Parts {
		longest := 1
		for _, split := range word.Splits {
			longest = max(longest, len(split))
		}
		count += longest
	}
	return count
}

func TestEachExamplesStoryIsShort(t *testing.T) {
	const rowsEach = 4
	for _, g := range grammars.All() {
		t.Run(g.Name, func(t *testing.T) {
			suite, err := engine.LoadSuite(engine.Source{Name: g.Suite, FS: grammars.FS()})
			if err != nil {
				t.Fatal(err)
			}
			parser := newSession(t, g.Name, "").Parser
			for _, item := range suite.Items() {
				rec, err := parser.Parse(t.Context(), Request{Sentence: item.Sentence}, nil)
				if err != nil {
					t.Fatal(err)
				}
				story := trace.StoryOfFailure(rec, 0)
				if reading, ok := rec.Reading(0); ok {
					story = trace.StoryOf(rec, reading)
				}
				if units := morphemes(rec.Summary().Sentence); len(story) > rowsEach*units {
					t.Errorf("%q has %d rows for %d words or morphemes", item.Sentence, len(story), units)
				}
				checkRowsHaveEachStep(t, story, rec.Summary().Steps)
			}
		})
	}
}

func checkRowsHaveEachStep(t *testing.T, rows []trace.Row, steps int) {
	t.Helper()
	next := 1
	for _, row := range rows {
		if row.First != next || row.Step < row.First || row.Step > row.Last {
			t.Fatalf("after step %d comes the row %+v", next-1, row)
		}
		next = row.Last + 1
	}
	if next != steps+1 {
		t.Fatalf("the rows end at step %d of %d", next-1, steps)
	}
}

func TestEachStepIsInOneAttempt(t *testing.T) {
	for _, s := range screens {
		rec := open(t, s.grammar, s.sentence, 80, 24).scene.Rec
		if rec == nil {
			continue
		}
		var rows []trace.Row
		for n := 1; n <= rec.Summary().Steps; n++ {
			if row := trace.AttemptAt(rec, n); rows == nil || row != rows[len(rows)-1] {
				rows = append(rows, row)
			}
		}
		checkRowsHaveEachStep(t, rows, rec.Summary().Steps)
	}
}

func TestEachKindOfStepCanBePrinted(t *testing.T) {
	printer := NewPrinter(Appearance{}, 1000)
	check := func(rec trace.Recording) {
		seen := map[trace.Step]bool{}
		for n := 1; n <= rec.Summary().Steps; n++ {
			kind := trace.Step{Kind: rec.Step(n).Kind, Failed: rec.Step(n).Failed}
			if seen[kind] {
				continue
			}
			seen[kind] = true
			// The heading and the sentence come first, then the picture, then the step in words.
			text := ansi.Strip(printer.Picture(rec, n))
			parts := strings.Split(text, "\n\n")
			if len(parts) < 3 || strings.TrimSpace(parts[1]) == "" || !strings.Contains(parts[len(parts)-1], rec.Describe(n).Text) {
				t.Errorf("step %d of %q is printed as:\n%s", n, rec.Summary().Sentence.Text, text)
			}
		}
	}
	for _, s := range screens {
		if s.sentence != "" {
			check(open(t, s.grammar, s.sentence, 80, 24).scene.Rec)
		}
	}
	check(launch(t, "english-tdl", "the dog barks", 80, 24).scene.Rec)
	check(launch(t, "turkish-ccg", "kedi uyudu", 80, 24).press("r").scene.Rec)
}
