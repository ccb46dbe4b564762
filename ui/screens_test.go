package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	telescope = "I saw the man with the telescope"
	shapes    = `% start S
S[SEM=<?v(?n)>, ALL={?s + x}] -> N[SEM=?n, SET=?s, F=(1)[A=[B=1]], G->(1)] V[SEM=?v]
N[SEM=<kim>, SET={y, [K=1]}, F=[C=2]] -> '犬' | 'café'
V[SEM=<\x.run(x)>] -> '走る'`
)

var screens = []struct {
	name, grammar, sentence string
	width, height           int
	keys                    []string
}{
	{"start", "agreement", "this dogs bark", 80, 24, nil},
	{"clash", "agreement", "this dogs bark", 80, 24, []string{"f"}},
	{"inside", "agreement", "these dogs bark", 100, 24, []string{"/unify", "enter", "i"}},
	{"result", "agreement", "these dogs bark", 80, 24, []string{"/unify", "enter", "5"}},
	{"wide", "first-steps", telescope, 140, 45, []string{"4", "]", "]"}},
	{"readings", "first-steps", telescope, 80, 24, []string{"7", "down"}},
	{"shapes", shapes, "犬 走る", 120, 30, []string{"/unify", "enter", "2", "z"}},
	{"narrow", shapes, "犬 走る", 44, 16, []string{"/unify", "enter", "2"}},
	{"ascii", "agreement", "this dogs bark", 80, 24, []string{":ascii", "enter", "f"}},
	{"unknown-word", "agreement", "the dgo barks", 80, 24, []string{"f"}},
	{"no-sentence", "agreement", "", 80, 24, []string{"the ch", "tab"}},
	{"lp", "english-scrambling", "He gave up it", 80, 24, []string{"/lp fail", "enter"}},
	{"crossing", "english-scrambling", "Betty, I believe, is a fool", 140, 45, []string{"]", "6", "down", "down", "down", "down", "down"}},
	{"rules-off", "english-scrambling", "Betty, I believe, is a fool", 80, 24, []string{"9", "enter"}},
	{"lattice", "turkish-prodrop", "Kuş kanadını kırdı", 80, 24, []string{"/scan kanadını", "enter", ".", "."}},
	{"pro", "turkish-prodrop", "Adam karısını gördü", 140, 45, []string{"/coindex ok", "enter", "n"}},
	{"inside-out", "norwegian-reflexives", "Hans håpet at Jon ville be Sylvi forsøke å få Ola til å tenke på seg", 80, 24, []string{"/io", "enter", "."}},
	{"f-structure", "norwegian-reflexives", "Jon ba Ola snakke om seg", 140, 45, []string{"]", "6", "z", "down", "down"}},
	{"derivation", "turkish-ccg", "kırmızı panjurlu ev", 140, 45, []string{"]", "]", "6", "z"}},
	{"generation", "turkish-ccg", "kedi uyudu", 80, 24, []string{"r", "/spell", "enter", "7"}},
	{"dependencies", "italian-valency", "Paolo chiede a Luigi di poterla prendere", 140, 45, []string{"]", "2", "z"}},
	{"relaxed", "italian-valency", "Paolo mangiano le ciliegie", 80, 24, []string{":relax informal", "enter", "]"}},
	{"why-not", "agreement", "this dogs bark", 80, 24, []string{"w"}},
	{"compare", "first-steps", telescope + " in the park", 80, 24, []string{"x", "Y"}},
	{"origin", "agreement", "these dogs barks", 80, 24, []string{"f", "O"}},
	{"profile", "agreement", "these dogs bark", 140, 45, []string{"P"}},
	{"diff", "first-steps", telescope, 80, 24, []string{":diff 1 2", "enter"}},
	{"too-small", "agreement", "dogs bark", 24, 8, nil},
}

func TestGoldenScreens(t *testing.T) {
	for _, s := range screens {
		t.Run(s.name, func(t *testing.T) {
			screen := open(t, s.grammar, s.sentence, s.width, s.height).press(s.keys...).screen()
			matchFile(t, filepath.Join("..", "testdata", "screens", s.name+".txt"), screen)
		})
	}
}

// These are as the debugger opens, with no key pressed.
func TestOpeningScreens(t *testing.T) {
	for name, s := range map[string]struct{ grammar, sentence string }{
		"story":         {"first-steps", telescope},
		"story-failure": {"agreement", "the dog chase these cats"},
		"story-proof":   {"turkish-ccg", "yorgun kediler uyudu"},
	} {
		screen := launch(t, s.grammar, s.sentence, 80, 24).screen()
		matchFile(t, filepath.Join("..", "testdata", "screens", name+".txt"), screen)
	}
}

// matchSection is matchFile for what stands between two marker comments.
func matchSection(t *testing.T, path, name, text string) {
	t.Helper()
	data, err := os.ReadFile(path)
	begin, end := "<!-- "+name+" -->\n", "<!-- end -->"
	before, rest, found := strings.Cut(strings.ReplaceAll(string(data), "\r\n", "\n"), begin)
	_, after, ended := strings.Cut(rest, end)
	if err != nil || !found || !ended {
		t.Fatalf("%s has no section %s: %v", path, name, err)
	}
	matchFile(t, path, before+begin+text+end+after)
}

func TestTheManualHasTheHelpTables(t *testing.T) {
	var text string
	escape := strings.NewReplacer("|", `\|`).Replace
	for _, section := range helpSections() {
		text += fmt.Sprintf("### %s\n\n| | |\n|---|---|\n", section.title)
		for _, row := range section.rows {
			text += fmt.Sprintf("| `%s` | %s |\n", escape(row.term), escape(row.meaning))
		}
		text += "\n"
	}
	matchSection(t, filepath.Join("..", "docs", "debugger.md"), "tables, written by go test ./ui -update", text)
}
