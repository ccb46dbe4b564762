package ui

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"edgewise/grammars"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

func TestTheBrowserSearchesExpandsAndLeadsToSourceAndUses(t *testing.T) {
	d := launch(t, "agreement", "these dogs bark", 80, 24).press("V").shows("▶rule  S → NP VP", "agreement.fcfg:10")
	d.press("/", "dogs").shows("▶entry N → 'dogs'", "1 of 1 with dogs", "NUM pl", "▶33 N[").lacks("rule  S")
	d.press("enter", "u").shows("step 4/48", "[2 New edge]")
	d.press("V", "/", "rule: Det N", "enter", "enter").shows("rule NP → Det N", "daughter 2", "2 uses")
	d.press("u").shows("Uses of NP → Det N").press("enter").shows("step 14/48")
	d.press("V", "/", "zebra", "enter").shows("No rule, entry or type has zebra")
	d.press("esc").shows("1 of 71").press("esc").lacks("1 of 71")
}

func TestTheBrowserWalksTheTypesAndHasTheInspectorsKeys(t *testing.T) {
	d := launch(t, "english-tdl", "the dog barks", 100, 40).press(":browse type: noun", "enter", "enter")
	d.shows("type noun", "parent head", "CASE case", "basics.tdl:")
	d.press("down", "down", "enter").shows("type head", "child  noun", "child  verb")
	d.press("esc").shows("parent head").press("u").shows("Uses of noun", "N 'dog'")
	d.press("esc", ":browse specifier-head", "enter", `\`, "HEAD", "enter").shows("mother.SYNSEM.HEAD is match 1", "HEAD-DTR", "HEAD  (")
	d.press("X").shows("without HEAD")
}

func TestASourceInANotationOfItsOwnIsColouredAsThat(t *testing.T) {
	files := launch(t, "english-tdl", "the dog barks", 80, 24).scene.Summary.Files
	if comment := draw.NewListing(files, "english-tdl/lexicon.tdl").Line(0); len(comment) != 1 || comment[0].Role != draw.Dim {
		t.Errorf("a comment is coloured as %v", comment)
	}
}

func TestAnyTwoThingsCanBeUnifiedByHand(t *testing.T) {
	d := launch(t, "agreement", "these dogs bark", 80, 24)
	d.press(":browse rule: Det N", "enter", "enter", "down", "down", "down", "down", "*").shows("You hold daughter 1 of NP → Det N")
	d.press(":browse this", "enter", "*").shows("By hand", "second the entry Det → 'this'", "The two unify.")
	d.press("i").shows("path 1 of").press("o").shows("By hand").press("o").lacks("By hand")

	d.press(":unify e1 this", "enter").shows("first  e1 Det 'these'", "✗ AGR.NUM: pl", "•")
	d.press("3", "down").lacks("By hand").press("*").shows("You hold").press("*").shows("You no longer hold")
	d.press("*", "up", "*").shows("By hand").press("left").lacks("By hand")
	d.press(":unify e1 zebra", "enter").shows("zebra is no edge")
	d.press(":unify e1 bark", "enter").shows("bark has 3 definitions")

	launch(t, "english-tdl", "the dog barks", 80, 24).press(":unify noun verb", "enter").shows("first  the type noun", "✗")
	launch(t, "english-tdl", "the dog barks", 80, 24).press(":unify specifier-head.1 e1", "enter").shows("The two unify.")
	launch(t, "first-steps", "I saw the man", 80, 24).press(":unify e1 e2", "enter").shows("has no features")
}

func TestTheBrowserOfARecordingOffersToLoadItsGrammar(t *testing.T) {
	session := newSession(t, "agreement", "these dogs bark")
	live, err := session.Parser.Parse(t.Context(), session.Request, nil)
	var file bytes.Buffer
	if err == nil {
		err = trace.Write(t.Context(), &file, live, trace.Annotations{})
	}
	if err == nil {
		session.Recording, _, err = trace.Read("file", &file)
	}
	if err != nil {
		t.Fatal(err)
	}
	d := drive(t, session, 80, 24).press(":unify e1 e2", "enter").shows("A saved recording has only")
	d.press("V", "u", "down").shows("press enter to load").press("enter", "V").shows("rule  S → NP VP")
}

func TestTheBrowserDrawsEveryBundledGrammar(t *testing.T) {
	for _, g := range grammars.All() {
		d := open(t, g.Name, "x", 110, 24).press("V", "z")
		list, _ := d.scene.Browser().Definitions("", 1000)
		for range len(list)/17 + 1 {
			d.press("pgdown").shows("▶").press("enter", "down", "*").screen()
			d.press("V", "esc", "V")
		}
	}
}

// BenchmarkBrowser draws a frame after each thing that the user does in it.
func BenchmarkBrowser(b *testing.B) {
	for _, g := range []struct{ name, variable, path, sentence, word string }{
		{"Alvey", "EDGEWISE_CORPORA", "large_grammars/alvey.fcfg", "he doesn't help", "help"},
		{"ERG", "EDGEWISE_DELPHIN", "erg", "The manager who interviewed Abrams hired a programmer.", "type: phrase"},
	} {
		if os.Getenv(g.variable) == "" {
			continue
		}
		d := launch(b, filepath.Join(os.Getenv(g.variable), g.path), g.sentence, 140, 45)
		for _, action := range []struct {
			name string
			keys []string
		}{
			{"parse and open", []string{":parse " + g.sentence, "enter", "V"}},
			{"parse alone", []string{":parse " + g.sentence, "enter", "2"}},
			{"next row", []string{"V", "down"}},
			{"search", []string{":browse " + g.word, "enter"}},
			{"open a page", []string{"enter", "esc"}},
		} {
			b.Run(g.name+"/"+action.name, func(b *testing.B) {
				for b.Loop() {
					d.press(action.keys...).View()
				}
			})
		}
	}
}
