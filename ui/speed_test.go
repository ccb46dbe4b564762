package ui

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// BenchmarkAMillionSteps works a recording of over a million steps, with features.
func BenchmarkAMillionSteps(b *testing.B) {
	const grammar = "NP[AGR=?a] -> NP[AGR=?a] PP | NP[AGR=?a] PP[+FAR]\nNP[AGR=[NUM=sg]] -> 'box'\nPP[-FAR] -> 'in' NP"
	d := open(b, grammar, "box"+strings.Repeat(" in box", 110), 140, 45)
	if d.scene.Summary.Steps < 1_000_000 {
		b.Fatalf("the recording has only %d steps", d.scene.Summary.Steps)
	}
	for _, c := range []struct {
		name string
		keys []string
	}{
		{"step", []string{"right"}}, {"rewind", []string{"left"}}, {"jump", []string{":999999", "enter"}},
		{"search a value", []string{"/", "NUM=sg step:1", "enter"}}, {"search a clash", []string{"/", "clash:AGR", "enter"}},
		{"reverse continue", []string{"G", "C"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			d.press(":delete", "enter", "b", "result step:1", "enter", ":900000", "enter")
			for b.Loop() {
				d.press(c.keys...).View()
			}
		})
	}
	for _, scale := range trace.ScaleNames() {
		b.Run("jump anywhere at the scale of "+scale, func(b *testing.B) {
			d.press(":delete", "enter", ":scale "+scale, "enter")
			const stride = 386_117 // a prime, so that no two jumps are alike
			for n := 0; b.Loop(); n = (n + stride) % d.scene.Summary.Steps {
				d.runCommand(strconv.Itoa(n))
				d.View()
			}
		})
	}
}

// BenchmarkFirstFrame loads each bundled grammar, parses its first sentence, and draws.
func BenchmarkFirstFrame(b *testing.B) {
	for _, g := range grammars.All() {
		suite, err := engine.LoadSuite(engine.Source{Name: g.Suite, FS: grammars.FS()})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(g.Name, func(b *testing.B) {
			for b.Loop() {
				open(b, g.Name, suite.Items()[0].Sentence, 140, 45).View()
			}
		})
	}
}

// BenchmarkReplayFirstFrame opens the file of a parse of 241,712 steps, and draws.
func BenchmarkReplayFirstFrame(b *testing.B) {
	dir := os.Getenv("EDGEWISE_CORPORA")
	if dir == "" {
		b.Skip("EDGEWISE_CORPORA does not name a folder of public grammars")
	}
	const sentence = "kim was asked whether she anticipated that the anxious abbot who did see the message would " +
		"hear the admission or message which the abbey accepted but didn't ask"
	file := saved(b, open(b, filepath.Join(dir, "large_grammars", "alvey.fcfg"), sentence, 140, 45), "r")
	for b.Loop() {
		d, err := replay(b, file, 140, 45)
		if err != nil {
			b.Fatal(err)
		}
		d.View()
	}
}
