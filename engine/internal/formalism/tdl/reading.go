package tdl

import (
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// DecorateReading implements view.ReadingDecorator.
func (g *Grammar) DecorateReading(p *view.Replay, t *forest.Tree, r *trace.Reading) {
	s := structure{g, p.Heap}
	m, err := mrs.Extract(s, s.node(p.Base(t)), g.semantics, nil)
	if err == nil {
		r.Meaning = m.String()
	}
}
