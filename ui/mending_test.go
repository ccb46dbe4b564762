package ui

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"edgewise/engine"
	"edgewise/trace"
)

// A fileParser is the real engine, with a grammar that it reads again when asked to.
type fileParser struct {
	testParser
	path    string
	earlier *engine.Grammar
}

var patient = engine.Options{Patience: time.Hour}

func (p *fileParser) Parse(ctx context.Context, r Request, progress func(steps, edges int)) (trace.Recording, error) {
	if r.Reload {
		g, err := engine.Load(engine.Source{Name: p.path}, engine.LoadOptions{})
		if err != nil {
			return nil, err
		}
		p.earlier, p.grammar = p.grammar, g
	}
	return p.testParser.Parse(ctx, r, progress)
}

func (p *fileParser) Diagnose(ctx context.Context, r Request, q trace.Question, soFar func(trace.Explanation)) (trace.Explanation, error) {
	return p.grammar.Diagnose(ctx, engine.Inquiry{Sentence: r.Sentence, Question: q, Progress: soFar}, patient)
}

func (p *fileParser) WhyLost(ctx context.Context, r Request) (trace.Explanation, error) {
	return p.grammar.WhyLost(ctx, p.earlier, engine.Inquiry{Sentence: r.Sentence}, patient)
}

func (p *fileParser) Apply(m trace.Mend) (func() error, error) { return p.grammar.Apply(m) }

// A workbench is the debugger on a grammar in a file.
type workbench struct {
	driver
	path string
}

func newWorkbench(t *testing.T, text, sentence string) workbench {
	t.Helper()
	w := workbench{driver{TB: t}, filepath.Join(t.TempDir(), "g.fcfg")}
	w.write(text)
	session := newSession(t, w.path, sentence)
	own, _ := session.Parser.(testParser)
	session.Parser = &fileParser{testParser: own, path: w.path}
	w.driver = drive(t, session, 200, 50)
	return w
}

func (w workbench) write(text string) {
	w.Helper()
	if err := os.WriteFile(w.path, []byte(text), 0o600); err != nil {
		w.Fatal(err)
	}
}

func (w workbench) holds(want string) {
	w.Helper()
	if got, _ := os.ReadFile(w.path); string(got) != want {
		w.Errorf("the file has %q, want %q", got, want)
	}
}

func (w workbench) types(keys string, want ...string) {
	w.Helper()
	for _, key := range keys {
		w.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{key}})
	}
	for _, text := range want {
		if screen := ansi.Strip(w.View()); !strings.Contains(screen, text) {
			w.Errorf("after %q the screen lacks %q:\n%s", keys, text, screen)
		}
	}
}

// The file is in Latin-1, with the line ends of Windows.
const misnamed = "S -> DET N\r\nDet -> 'el'\r\nN -> 'ni\xf1o'\r\n"

func TestAMendIsPreviewedAppliedAndUndone(t *testing.T) {
	w := newWorkbench(t, misnamed, "el niño")
	w.types("M", "- S -> DET N", "+ S -> Det N")
	w.holds(misnamed)
	w.types("M", "Mended; Z undoes it.", "Now 1 reading")
	w.holds(strings.Replace(misnamed, "DET", "Det", 1))
	w.types("Z", "The mend has been undone.", "Now 0 readings")
	w.holds(misnamed)
	w.types("Z", "No mend has been applied.")
}

func TestAFileThatHasChangedIsLeftAlone(t *testing.T) {
	w := newWorkbench(t, misnamed, "el niño")
	w.write(misnamed + "# more\r\n")
	w.types("MM", "has changed since it was read")
	w.holds(misnamed + "# more\r\n")
	w.write(misnamed)
	w.types("M", "Mended")
	w.write("S -> 'new'")
	w.types("Z", "has changed since the mend")
	w.holds("S -> 'new'")
}

const agreeing = "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'owls'\nV[NUM=pl] -> 'hoot'\nV[NUM=sg] -> 'hoots'\n"

func TestAWrongReadingGetsSuspectsWithoutASuite(t *testing.T) {
	w := newWorkbench(t, strings.Replace(agreeing, "V[NUM=?n]", "V", 1), "owls hoots")
	w.types("!", "Suspects", "make N and V share NUM")
	w.types("MM", "Now 0 readings")
	w.holds(agreeing)
}

func TestASavePointsAtWhatLostTheReading(t *testing.T) {
	w := newWorkbench(t, agreeing, "owls hoot")
	harmless := strings.Replace(agreeing, "'owls'", "'owls' | 'larks'", 1)
	w.write(strings.Replace(harmless, "V[NUM=pl]", "V[NUM=du]", 1))
	w.send(savedMsg{})
	w.types("", "Lost readings", "on line 3, pl", "has become du")
	w.types("MM", "Now 1 reading")
	w.holds(harmless)
}
