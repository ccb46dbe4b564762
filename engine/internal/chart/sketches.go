package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
)

// A sketcher is the quick check of a typed grammar, with a sketch of each category
// that is offered or wanted. A sketch is made when it is needed, and again after the
// check has learned other paths.
type sketcher struct {
	*fs.TypeCheck
	// ofTerm is like the digests, and ofItem has what each rule wants as it is written.
	ofTerm, ofItem []fs.Sketch
}

func newSketcher(g *grammar.Grammar) *sketcher {
	if g.Symbols.Hierarchy() == nil {
		return nil
	}
	return &sketcher{TypeCheck: fs.NewTypeCheck(g.Symbols.Hierarchy()), ofItem: make([]fs.Sketch, g.Rules[g.FirstEntry].First)}
}

// sketch returns that of a complete edge, or of what an incomplete one wants next.
func (p *Parser) sketch(m member) *fs.Sketch {
	var sketch *fs.Sketch
	if m.term == 0 {
		sketch = &p.sketcher.ofItem[m.item]
	} else {
		sketch = &p.sketcher.ofTerm[m.term]
	}
	if sketch.Edition != p.sketcher.Edition {
		p.redraw(sketch, m)
	}
	return sketch
}

func (p *Parser) redraw(sketch *fs.Sketch, m member) {
	item := &p.Grammar.Items[m.item]
	if item.Next == 0 {
		p.sketcher.Draw(sketch, p.terms.Term(m.term), 0)
		return
	}
	h := p.Workbench()
	base := p.loadItem(m.item, m.term)
	p.sketcher.Draw(sketch, h.Cells(), base+item.Wanted())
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
