package chart_test

import (
	"os"
	"path/filepath"
	"testing"
	"unsafe"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/suite"
)

func TestAStepIsSixteenBytes(t *testing.T) {
	if size := unsafe.Sizeof(chart.Step{}); size != 16 {
		t.Errorf("a step has %d bytes", size)
	}
}

// BenchmarkRecording parses the Alvey suite with its steps recorded, and with them only counted.
func BenchmarkRecording(b *testing.B) {
	if os.Getenv("EDGEWISE_CORPORA") == "" {
		b.Skip("EDGEWISE_CORPORA does not name a folder of public grammars")
	}
	open := os.DirFS(filepath.Join(os.Getenv("EDGEWISE_CORPORA"), "large_grammars")).Open
	g, err := grammar.Load(open, "alvey.fcfg", grammar.Options{}, nil)
	if err != nil {
		b.Fatal(err)
	}
	items, _, err := suite.Read(open, "alvey_sentences_corrected.txt", "")
	if err != nil {
		b.Fatal(err)
	}
	for _, mode := range []string{"on", "off"} {
		b.Run(mode, func(b *testing.B) {
			for b.Loop() {
				p := chart.NewParser(g, chart.Options{Strategy: chart.Strategies[0], Order: chart.Orders[0], Limits: chart.DefaultLimits})
				p.DiscardSteps(mode == "off")
				for _, item := range items {
					input, _ := lattice.Build(g, item.Sentence, nil)
					if _, err := p.Parse(b.Context(), input); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
