package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A sketcher is the quick check of a typed grammar, with a sketch of each category
// that is offered or wanted. A sketch is made when it is needed, and again after the
// check has learned other paths.
type sketcher struct {
	*fs.TypeCheck
	// ofTerm is like the digests, and ofRule has what each rule wants first.
	ofTerm []fs.Sketch
	ofRule map[trace.RuleID]*fs.Sketch
}

func newSketcher(g *grammar.Grammar) *sketcher {
	if g.Symbols.Hierarchy() == nil {
		return nil
	}
	return &sketcher{TypeCheck: fs.NewTypeCheck(g.Symbols.Hierarchy()), ofRule: map[trace.RuleID]*fs.Sketch{}}
}

// sketch returns that of a complete edge, or of what an incomplete one wants next.
func (p *Parser) sketch(m member) *fs.Sketch {
	s, item := p.sketcher, &p.Grammar.Items[m.item]
	var sketch *fs.Sketch
	if m.term == 0 {
		if s.ofRule[item.Rule] == nil {
			s.ofRule[item.Rule] = &fs.Sketch{}
		}
		sketch = s.ofRule[item.Rule]
	} else {
		sketch = &s.ofTerm[m.term]
	}
	switch {
	case sketch.Edition == s.Edition:
	case item.Next == 0:
		s.Draw(sketch, p.terms.Term(m.term), 0)
	default:
		h := p.Workbench()
		base := p.loadItem(m.item, m.term)
		s.Draw(sketch, h.Cells(), base+item.Wanted())
	}
	return sketch
}

// sketchNew makes the sketch of a term that has just been kept.
func (p *Parser) sketchNew(id fs.TermID, sketched fs.Ref) {
	s := p.sketcher
	for len(s.ofTerm) <= int(id) {
		s.ofTerm = append(s.ofTerm, fs.Sketch{})
	}
	s.Draw(&s.ofTerm[id], p.heap.Cells(), sketched)
}

// typesClash reports whether two categories surely clash in more than room ways.
func (p *Parser) typesClash(left, right member, room uint8) bool {
	wanted, offered := p.sketch(left), p.sketch(right)
	return p.sketcher.Clashes(wanted, offered) && (room == 0 || p.sketcher.Differences(wanted, offered) > int(room))
}
