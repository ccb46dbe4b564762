package ui

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/teatest"
	"pgregory.net/rapid"

	"edgewise/internal/property"
	"edgewise/trace"
)

func TestSteppingBackRestoresTheScreen(t *testing.T) {
	for pane := '1'; pane <= '9'; pane++ {
		d := open(t, "agreement", "Kim thinks the sheep sleeps", 80, 24).press(string(pane))
		var frames []string
		for range d.scene.Summary.Steps {
			frames = append(frames, d.screen())
			d.press("right")
		}
		for n, want := range slices.Backward(frames) {
			if got := d.press("left").screen(); got != want {
				t.Fatalf("pane %c, step %d:\n%s\non the way there it was\n%s", pane, n, got, want)
			}
		}
	}
}

func TestWalkingAUnification(t *testing.T) {
	d := open(t, "agreement", "this dogs bark", 80, 24).press("f", "left", "i")
	d.shows("step 21/21", "path 1 of 3", "Both have the category N.")
	d.press("f").shows("path 2 of 3", "'this' has NUM sg but 'dogs' has NUM pl", "▶12 NP[AGR=?a]", "•28 Det", "•33 N")
	d.press("right", "right").shows("path 3 of 3").press("left", "left").shows("path 1 of 3")
	d.press("o", "left").shows("step 20/21").press("g").shows("step 0/21", "No edges yet")
}

func TestFolding(t *testing.T) {
	d := open(t, "agreement", "this dogs bark", 80, 24).press("f", "2", "enter")
	d.shows("AGR […] ⎦ ✗ ⎣ AGR […]").lacks("PER 3").press("left", "right").lacks("PER 3")
	d.press("enter").shows("PER 3")
}

func TestBreakpoints(t *testing.T) {
	d := open(t, "agreement", "the dogs bark", 80, 24)
	d.press("b", "add complete AGR.NUM=pl", "enter").shows("Breakpoint 1", "matches 4 steps")
	d.press("c").shows("add     e2 N 'dogs'", "step 4/", "breakpoint 1")
	d.press("c", "c", "C").shows("step 6/")
	d.press("C", "C").shows("step 0/", "no step on the way")
	d.press("s", "these cats sleep", "enter", "c").shows("step 2/", "breakpoint 1")
	d.press(":delete", "enter", "c").shows("This is the end")
	d.press("b", "NMU=pl", "enter").shows("did you mean NUM?")
}

func TestSearchAndFilters(t *testing.T) {
	d := open(t, "first-steps", telescope, 80, 24)
	d.press("/", "add PP complete", "enter").shows("▶74 add")
	d.press(".").shows("from the other end").press("backspace").shows("step 0/")
	d.press("&", "pack or result", "enter", "right").shows("▶82 pack", "87 result").lacks("propose")
	d.press("right", "right").shows("step 87/").press("&", "enter").shows("propose")
	d.press("3", "&", "VP complete", "enter").shows("2 edges: VP complete")
	d.press("/", "span:1-4", "enter").shows("e17 VP → TV NP •  1-4")
}

func TestFollowingEdges(t *testing.T) {
	d := open(t, "first-steps", telescope, 80, 24).press("G", "d")
	d.shows("Daughters of e28").press("down", "enter").shows("▶79 add     e27")
	d.press("v").shows("just one derivation").press("u").shows("▶85 add     e28")
	d.press("3", "up", "v").shows("derivation 2 of 2").press("m").shows("step 79/")
	d.press(":e2", "enter", "u").shows("Nothing ever uses e2")
	d.press(":900", "enter").shows("Give a step from 0 to 87")
}

func TestParsingAgain(t *testing.T) {
	d := open(t, "first-steps", telescope, 80, 24)
	d.press("S").shows("bottom-up · queue", "With bottom-up: 2 readings", "Before: 2 readings, 28 edges")
	d.press(":strategy e", "tab", "enter", "A").shows("earley · stack", "of 2 readings")
	d.press("s", "the dog barked", "enter").shows("earley · stack", "of 1 reading")
	d.press("s", "up", "up", "enter").shows("telescope")
	d.press("s", strings.Repeat("a ", 1001), "enter").shows("the limit is 1000", "telescope")
}

func TestSwitchingRules(t *testing.T) {
	d := open(t, "english-scrambling", "He gave up it", 100, 30).press("9", "down", "down", "down")
	d.shows("0 readings", "▶  [x] right-shift")
	d.press("enter").shows("▶  [ ] right-shift", "With right-shift off: 1 reading", "Before: 0 readings")
	d.press("up", "up", "up", "enter").shows("[ ] wh-first").press("enter").shows("[x] right-shift", "With lp on: 0 readings")
	d.press(":off nothing", "enter").shows("no rule, constraint or group nothing")

	d = open(t, "first-steps", telescope, 80, 24).press(":off line:21", "enter")
	d.shows("With line:21 off: 1 reading").press("9", "pgdown").shows("[ ] line:21 NP -> NP PP")
}

func TestPlayingStopsAtABreakpoint(t *testing.T) {
	d := open(t, "agreement", "dogs bark", 80, 24).press("b", "pop", "enter", " ").shows("playing 2/s")
	for range 100 {
		d.send(playMsg{d.player.run})
	}
	d.shows("▶ 9 pop").lacks("playing")
	d.press(" ", " ").send(playMsg{d.player.run})
	d.shows("▶ 9 pop")
}

func TestMouse(t *testing.T) {
	d := open(t, "agreement", "this dogs bark", 80, 24)
	d.clickOn("e2 N 'dogs'").shows("step 4/").clickOn("e1 Det").shows("e1 Det 'this'  0-1")
	d.clickOn("Agenda").shows("2 waiting")
	d.send(tea.MouseMsg{X: 5, Y: 5, Action: tea.MouseActionPress, Button: tea.MouseButtonWheelDown})
	d.shows("step 5/")
}

func TestControlCharactersStayText(t *testing.T) {
	d := open(t, "# \x1b[2J\nS -> 'a\x1b[31m'", "a\x1b[31m b\x07", 80, 24)
	for range d.scene.Summary.Steps + 1 {
		if frame := d.View(); strings.ContainsAny(frame, "\x1b\x07") {
			t.Fatalf("a control character is on the screen: %q", frame)
		}
		d.shows(`a\x1b[31m`).press("right")
	}
}

// Random keys, clicks and sizes must never break the frame.
func TestAnyInputKeepsTheFrameWhole(t *testing.T) {
	t.Chdir(t.TempDir()) // some keys export
	keys := []string{"enter", "enter", "esc", "tab", "right", "right", "down", "fail", "NP", "e3", "L"}
	for _, group := range keyGroups() {
		for _, k := range group.keys {
			keys = append(keys, k.binding.Keys()...)
		}
	}
	inputs := [][2]string{
		{"agreement", "the sheep can see us"}, {"first-steps", telescope}, {shapes, "犬 走る"},
		{"S -> S | A A 'x'\nA -> | 'a'", "a x"}, {"S -> 'a'", "b"}, {"S -> A\nA ->", " "}, {"agreement", ""},
		{"english-scrambling", "Diana he kissed"}, {"turkish-prodrop", "Kanadını kırdı."}, {"norwegian-reflexives", "Seg selv liker Jon"},
		{"english-tdl", "the dog barks"}, {"turkish-ccg", "kedi uyudu"}, {"english-valency", "John promises Mary to sit"},
	}
	property.Check(t, func(rt *rapid.T) {
		input := rapid.SampledFrom(inputs).Draw(rt, "input")
		session := newSession(t, input[0], input[1])
		session.Scale = rapid.SampledFrom(trace.ScaleNames()).Draw(rt, "scale")
		d := drive(t, session, 80, 24)
		hasOtherLetters := strings.ContainsAny(input[1], "犬ı") || input[0] == "norwegian-reflexives" || input[0] == "turkish-ccg"
		ascii := rapid.Bool().Draw(rt, "ascii") && !hasOtherLetters
		if ascii {
			toggleASCII(d.model)
		}
		for range 25 {
			switch rapid.IntRange(0, 11).Draw(rt, "event") {
			case 10:
				d.send(tea.WindowSizeMsg{Width: rapid.IntRange(1, 150).Draw(rt, "width"), Height: rapid.IntRange(1, 50).Draw(rt, "height")})
			case 11:
				button := rapid.SampledFrom([]tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown})
				d.send(tea.MouseMsg{X: rapid.IntRange(0, d.desk.width).Draw(rt, "x"), Y: rapid.IntRange(0, d.desk.height).Draw(rt, "y"), Button: button.Draw(rt, "button")})
			default:
				d.press(rapid.SampledFrom(keys).Draw(rt, "key"))
			}
			if screen := d.screen(); ascii && strings.ContainsFunc(screen, func(r rune) bool { return r > unicode.MaxASCII }) {
				rt.Fatalf("the ASCII screen is not:\n%s", screen)
			}
		}
	})
}

// An endlessParser works until it is cancelled.
type endlessParser struct {
	Parser
	cancelled chan struct{}
}

func (p endlessParser) Parse(ctx context.Context, r Request, progress func(steps, edges int)) (trace.Recording, error) {
	if r.Sentence != "forever" {
		return p.Parser.Parse(ctx, r, progress)
	}
	progress(1234, 56)
	<-ctx.Done()
	close(p.cancelled)
	return nil, ctx.Err()
}

// patience is how long a test waits for what should happen at once.
const patience = time.Minute

func waitFor(t *testing.T, program *teatest.TestModel, text string) {
	t.Helper()
	teatest.WaitFor(t, program.Output(), func(out []byte) bool { return bytes.Contains(out, []byte(text)) }, teatest.WithDuration(patience))
}

func TestTheRunningProgramParsesInTheBackground(t *testing.T) {
	session := newSession(t, "agreement", "this dogs bark")
	parser := endlessParser{session.Parser, make(chan struct{})}
	session.Parser = parser
	program := teatest.NewTestModel(t, newModel(t.Context(), session, Appearance{}), teatest.WithInitialTermSize(80, 24))
	waitFor(t, program, "step 21/21")
	program.Type("sforever")
	program.Send(tea.KeyMsg{Type: tea.KeyEnter})
	waitFor(t, program, "1234 steps and 56 edges")
	program.Type("g")
	waitFor(t, program, "step 0/21")
	program.Send(tea.KeyMsg{Type: tea.KeyEsc})
	<-parser.cancelled
	program.Type("q")
	program.WaitFinished(t, teatest.WithFinalTimeout(patience))
}

// BenchmarkLongestAlveySentence measures what the user waits for.
func BenchmarkLongestAlveySentence(b *testing.B) {
	dir := os.Getenv("EDGEWISE_CORPORA")
	if dir == "" {
		b.Skip("EDGEWISE_CORPORA does not name a folder of public grammars")
	}
	const sentence = "who did either the abbot or the message but not the abbey in the abbey have a characteristic " +
		"desire to help give the message to the abbot who is here"
	grammar := filepath.Join(dir, "large_grammars", "alvey.fcfg")
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			open(b, grammar, sentence, 140, 45).View()
		}
	})
	for name, keys := range map[string][]string{
		"step": {"right"}, "jump": {":150000", "enter"}, "search all": {"/", "aesubcat=none step:1", "enter"},
	} {
		b.Run(name, func(b *testing.B) {
			d := open(b, grammar, sentence, 140, 45).press(":100000", "enter")
			for b.Loop() {
				d.press(keys...).View()
			}
		})
	}
}
