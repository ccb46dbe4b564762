package chart_test

import (
	"testing"
	"unsafe"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
)

func TestWhatTheLoopReadsIsSmall(t *testing.T) {
	if item, opening := unsafe.Sizeof(grammar.Item{}), unsafe.Sizeof(grammar.Opening{}); item > 16 || opening > 8 {
		t.Errorf("an item has %d bytes, and an opening %d", item, opening)
	}
}

func TestASecondParseUnifiesNothingAgainAndAllocatesLittle(t *testing.T) {
	p := parserOf(t, "S -> NP[N=?n] VP[N=?n]\nNP[N=?n] -> NP[N=?n] 'of' NP\nNP[N=sg] -> 'a'\nNP[N=pl] -> 'b'\nVP[N=sg] -> 'is' NP")
	input, err := lattice.Build(p.Grammar, "a of b of a of b is b of a of b of a", nil)
	if err != nil {
		t.Fatal(err)
	}
	allocations := testing.AllocsPerRun(1, func() { _, err = p.Parse(t.Context(), input) }) // after one run to warm up
	if err != nil || p.NewCells() != 0 || allocations > 10 {
		t.Errorf("%d cells are new, and there are %v allocations; %v", p.NewCells(), allocations, err)
	}
}
