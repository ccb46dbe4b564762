package view

import (
	"fmt"
	"math/big"
	"slices"

	"edgewise/engine/internal/grammar"
)

// A wholeClaim is one of a ReadingClaimer, with the readings that make it.
type wholeClaim struct {
	Claim
	readings []int
	// step completed the first of them.
	step int
}

// mostListed bounds the readings that are each built to see what they claim. With more,
// such claims are offered once other discriminants have taken enough out.
const mostListed = 500

// mostAlike bounds the claims that are kept of those that the same readings make.
const mostAlike = 3

func (r *Recording) listWholeClaims() []wholeClaim {
	claimer := grammar.Find[ReadingClaimer](r.g)
	if r.wholeClaims != nil || claimer == nil || r.summary.Count.N.Cmp(big.NewInt(mostListed)) > 0 {
		return r.wholeClaims
	}
	var all []wholeClaim
	places := map[Claim]int{}
	for i := range int(r.summary.Count.N.Int64()) {
		t, p := r.forest.Reading(i), r.newReplay()
		p.Heap.Unify(p.loadTree(t.Tree), p.LoadRule(t.Start, 0))
		for _, claim := range claimer.ReadingClaims(p, t.Tree) {
			if _, known := places[claim]; !known {
				places[claim] = len(all)
				all = append(all, wholeClaim{Claim: claim, step: t.Step})
			}
			if c := &all[places[claim]]; !slices.Contains(c.readings, i) {
				c.readings = append(c.readings, i)
			}
		}
	}
	alike := map[string]int{}
	r.wholeClaims = []wholeClaim{}
	for _, c := range all {
		readings := fmt.Sprint(c.readings)
		alike[readings]++
		if alike[readings] <= mostAlike {
			r.wholeClaims = append(r.wholeClaims, c)
		}
	}
	return r.wholeClaims
}
