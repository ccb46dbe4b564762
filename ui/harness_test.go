package ui

import (
	"context"
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// updating reports whether the -update flag, which teatest defines, is set.
func updating() bool { return flag.Lookup("update").Value.String() == "true" }

// A testParser is the real engine.
type testParser struct{ grammar *engine.Grammar }

func (p testParser) Parse(ctx context.Context, r Request, progress func(steps, edges int)) (trace.Recording, error) {
	g := p.grammar
	if r.Switches != nil {
		var err error
		if g, err = g.Switch(r.Switches); err != nil {
			return nil, err
		}
	}
	if r.Generate {
		return g.Generate(ctx, r.Sentence, engine.Options{Strategy: r.Strategy})
	}
	return g.Parse(ctx, r.Sentence, engine.Options{Strategy: r.Strategy, Order: r.Order, Progress: progress})
}

func (p testParser) WhyNot(ctx context.Context, r Request, q trace.Question) (trace.Explanation, error) {
	return p.grammar.WhyNot(ctx, r.Sentence, q, engine.Options{Strategy: r.Strategy, Order: r.Order})
}

func (testParser) Survey(context.Context, Request, Survey, string) ([]Note, error) {
	return []Note{{Text: "a finding", Request: &Request{Sentence: "dogs bark"}, Step: 3}}, nil
}

func (p testParser) Choices() Choices {
	return Choices{Strategies: p.grammar.Strategies(), Generators: engine.GenerationStrategies(), Orders: engine.Orders(), Words: p.grammar.Words(), Examples: []string{"dogs bark"}}
}

// newSession takes a bundled name, the text of a grammar, or a file's path.
func newSession(tb testing.TB, grammar, sentence string) Session {
	tb.Helper()
	tb.Setenv("COLORFGBG", "")
	source, name := engine.Source{Name: grammar}, filepath.Base(grammar)
	if bundled, ok := grammars.Find(grammar); ok {
		source = engine.Source{Name: bundled.File, FS: grammars.FS()}
	} else if grammar == "overgeneration.fcfg" {
		source = engine.Source{Name: "lessons/" + grammar, FS: grammars.FS()}
	} else if strings.Contains(grammar, ">") {
		source, name = engine.Source{Name: "test.fcfg", FS: fstest.MapFS{"test.fcfg": {Data: []byte(grammar)}}}, "test"
	}
	g, err := engine.Load(source, engine.LoadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return Session{Grammar: name, Parser: testParser{g}, Request: Request{Sentence: sentence}}
}

// A driver works the model as Bubble Tea would, but waits for each parse and
// for no timer.
type driver struct {
	testing.TB
	*model
}

// launch opens the debugger as a user does: on the outcome, at the scale of the story.
func launch(tb testing.TB, grammar, sentence string, width, height int) driver {
	tb.Helper()
	return drive(tb, newSession(tb, grammar, sentence), width, height)
}

// open opens it at the scale of steps, and so at the start.
func open(tb testing.TB, grammar, sentence string, width, height int) driver {
	tb.Helper()
	session := newSession(tb, grammar, sentence)
	session.Scale = trace.StepScale.String()
	return drive(tb, session, width, height)
}

func (d driver) rewind() driver {
	d.scene.SetScale(trace.StepScale)
	if d.scene.Rec != nil {
		d.desk.dropReport()
		d.scene.GoTo(0)
	}
	return d
}

func drive(tb testing.TB, session Session, width, height int) driver {
	tb.Helper()
	d := driver{tb, newModel(tb.Context(), session, Appearance{})}
	d.terminal = io.Discard
	d.send(tea.WindowSizeMsg{Width: width, Height: height})
	d.await(nil, d.Init())
	return d
}

func (d driver) send(msg tea.Msg) {
	before := d.job
	_, cmd := d.Update(msg)
	d.await(before, cmd)
}

func (d driver) await(before *job, cmd tea.Cmd) {
	if d.job != nil && d.job != before {
		batch, _ := cmd().(tea.BatchMsg)
		d.send(batch[0]())
	}
}

// keyMsg turns a key's name, or one character, into its event.
func keyMsg(name string) (tea.KeyMsg, bool) {
	for t := tea.KeyType(-100); t <= tea.KeyBackspace; t++ {
		if t != tea.KeyRunes && t.String() == name {
			return tea.KeyMsg{Type: t, Runes: []rune(name)[:strings.Count(name, " ")]}, true
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}, len([]rune(name)) == 1
}

// press presses keys by their names. Anything else is typed.
func (d driver) press(keys ...string) driver {
	for _, name := range keys {
		if msg, isKey := keyMsg(name); isKey {
			d.send(msg)
		} else {
			d.press(strings.Split(name, "")...)
		}
	}
	return d
}

// screen returns the frame, having checked that it fits the terminal.
func (d driver) screen() string {
	d.Helper()
	frame := d.View()
	if d.fault != nil {
		d.Fatal(d.fault)
	}
	lines := strings.Split(frame, "\n")
	for i, line := range lines {
		if ansi.StringWidth(line) > d.desk.width || i >= d.desk.height {
			d.Fatalf("row %d is outside a terminal of %dx%d:\n%s", i, d.desk.width, d.desk.height, frame)
		}
		lines[i] = strings.TrimRight(ansi.Strip(line), " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

func (d driver) shows(texts ...string) driver {
	d.Helper()
	screen := d.screen()
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			d.Fatalf("the screen lacks %q:\n%s", text, screen)
		}
	}
	return d
}

func (d driver) lacks(text string) driver {
	d.Helper()
	if screen := d.screen(); strings.Contains(screen, text) {
		d.Fatalf("the screen has %q:\n%s", text, screen)
	}
	return d
}

// clickOn clicks the last place where the screen has a text.
func (d driver) clickOn(text string) driver {
	d.Helper()
	screen := d.shows(text).screen()
	before := screen[:strings.LastIndex(screen, text)]
	x, y := ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n")
	d.send(tea.MouseMsg{X: x, Y: y, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
	return d
}

// matchFile compares text with a file, or with -update writes it.
func matchFile(tb testing.TB, path, got string) {
	tb.Helper()
	if updating() {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil || strings.ReplaceAll(string(want), "\r\n", "\n") != got {
		tb.Errorf("%s differs (%v); if that is meant, run go test ./ui -update\n got:\n%s\nwant:\n%s", path, err, got, want)
	}
}
