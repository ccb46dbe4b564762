package ui

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

// A reloadingParser reads its folder again when it is asked to.
type reloadingParser struct {
	testParser
	folder string
}

func (p *reloadingParser) Parse(ctx context.Context, r Request, progress func(steps, edges int)) (_ trace.Recording, err error) {
	if r.Reload {
		if p.grammar, err = engine.Load(engine.Source{Name: p.folder}, engine.LoadOptions{}); err != nil {
			return nil, err
		}
	}
	return p.testParser.Parse(ctx, r, progress)
}

// A publicGrammar is one of DELPH-IN's, with a sentence that parses.
type publicGrammar struct {
	name, folder, sentence string
}

var publicGrammars = []publicGrammar{
	{"Matrix", "matrix/heldout2-anc-mit", "it tragedja ta l bierah u l qtl-i ta l prigunier minn hut-u kienu bizzejjed"},
	{"ERG", "erg", "The manager who interviewed Abrams hired a programmer."},
}

// copyOut returns a folder with a copy of the grammar.
func (g publicGrammar) copyOut(b *testing.B) string {
	b.Helper()
	from, folder := os.Getenv("EDGEWISE_DELPHIN"), b.TempDir()
	if from == "" {
		b.Skip("EDGEWISE_DELPHIN does not name the folder with the Grammar Matrix's grammars and the English Resource Grammar")
	}
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(from, g.folder))); err != nil {
		b.Fatal(err)
	}
	return folder
}

// BenchmarkDelphin draws a frame after each thing that a grammar writer does.
func BenchmarkDelphin(b *testing.B) {
	for _, g := range publicGrammars {
		folder := g.copyOut(b)
		b.Run(g.name+"/first frame", func(b *testing.B) {
			for b.Loop() {
				launch(b, folder, g.sentence, 140, 45).View()
			}
		})
		b.Run(g.name+"/saved edit", func(b *testing.B) { benchmarkSaving(b, folder, g.sentence) })
		b.Run(g.name+"/step", func(b *testing.B) {
			d := launch(b, folder, g.sentence, 140, 45).press(":scale steps", "enter")
			for b.Loop() {
				d.press("left").View()
			}
		})
	}
}

// benchmarkSaving adds a line at the top of the lexicon each time, which moves all its entries.
func benchmarkSaving(b *testing.B, folder, sentence string) {
	b.Helper()
	session := newSession(b, folder, sentence)
	session.Parser = &reloadingParser{session.Parser.(testParser), folder}
	d, lexicon := drive(b, session, 140, 45), filepath.Join(folder, "lexicon.tdl")
	text, err := os.ReadFile(lexicon)
	for saves := 1; b.Loop() && err == nil; saves++ {
		err = os.WriteFile(lexicon, append([]byte(strings.Repeat("\n", saves)), text...), 0o600)
		d.send(savedMsg{})
		d.shows("Before: ")
	}
	if err != nil {
		b.Fatal(err)
	}
}
