package hpsg

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// DecorateReading lists the anaphors that are anywhere in a reading.
func (g *Grammar) DecorateReading(p *view.Replay, _ *forest.Tree, reading *trace.Reading) {
	if g.anaphora == nil {
		return
	}
	var list []trace.Binding
	for _, r := range p.Heap.Matrices(p.Roots()) {
		if b := g.anaphora.binding(p.Heap.Cells(), r); b.Kind != "" && b.Word != 0 {
			list = append(list, b)
		}
	}
	slices.SortFunc(list, func(x, y trace.Binding) int {
		return cmp.Or(cmp.Compare(x.Word, y.Word), cmp.Compare(x.Function, y.Function), cmp.Compare(x.Antecedent, y.Antecedent))
	})
	reading.Bindings = append(list, reading.Bindings...)
}

// EdgeFacts tells edges apart by the bindings that were made within them.
func (g *Grammar) EdgeFacts(r *view.Recording, id trace.EdgeID) []view.Fact {
	if g.anaphora == nil {
		return nil
	}
	c, form := r.Chart(), r.Sentence().Form
	var links []string
	for pending := []trace.EdgeID{id}; len(pending) > 0; pending = pending[1:] {
		if pending[0] == 0 {
			continue
		}
		d := c.FirstDerivation(pending[0])
		for _, b := range c.Bound(d.Instance) {
			links = append(links, strings.TrimPrefix(b.Function+" of ", " of ")+form(b.Word)+"→"+form(b.Antecedent))
		}
		pending = append(pending, d.Left, d.Right.Edge())
	}
	if links == nil {
		return nil
	}
	return []view.Fact{{About: "bindings", Text: strings.Join(links, "; "), Lacking: "no binding"}}
}
