package lsp

import (
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkPublicGrammars measures what a writer of a large grammar waits for.
func BenchmarkPublicGrammars(b *testing.B) {
	for _, g := range []struct{ name, variable, folder, file, place string }{
		{"Alvey", "EDGEWISE_CORPORA", "large_grammars", "alvey.fcfg", `"abb‸ot"`},
		{"ERG", "EDGEWISE_DELPHIN", "erg", "lexicon.tdl", "abbey_n1 := n_‸-_c_le"},
	} {
		if os.Getenv(g.variable) == "" {
			continue
		}
		c := connect(b, filepath.Join(os.Getenv(g.variable), g.folder))
		call[initializeResult](c, "initialize", initializeParams{RootURI: uriOf(c.folder)})
		at := c.edit(g.file).at(g.file, g.place)
		b.Run(g.name+"/hover after an edit", func(b *testing.B) {
			for b.Loop() {
				c.change(g.file, change{&textRange{}, " "})
				call[hover](c, "textDocument/hover", at)
			}
		})
		b.Run(g.name+"/hover", func(b *testing.B) {
			for b.Loop() {
				call[hover](c, "textDocument/hover", at)
			}
		})
		b.Run(g.name+"/completion", func(b *testing.B) {
			for b.Loop() {
				call[completionList](c, "textDocument/completion", at)
			}
		})
	}
}
