package chart

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A sketcher is the quick check of a typed grammar, with a sketch of each category
// that is offered or wanted. A sketch is made when it is needed, and again after the
// check has learned other paths.
type sketcher struct {
	*fs.TypeCheck
	// ofTerm is like the digests, and ofItem has what each rule wants as it is written.
	ofTerm, ofItem []fs.Sketch
	found          [][2]fs.Atom // scratch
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

// typesClash reports whether two categories surely clash in more than room ways, or in one
// that cannot be waived.
func (p *Parser) typesClash(left, right member, room uint8) bool {
	s, wanted, offered := p.sketcher, p.sketch(left), p.sketch(right)
	if clashes := s.Clashes(wanted, offered); !clashes || room == 0 {
		return clashes
	}
	s.found = s.Differences(s.found[:0], wanted, offered, int(room))
	rule := p.Grammar.Items[left.item].Rule
	return len(s.found) > int(room) || slices.ContainsFunc(s.found, func(pair [2]fs.Atom) bool { return p.isFarFetched(rule, pair[0], pair[1]) })
}

// isFarFetched is true of the clashes with which nearly any edge could be any other: those
// of values with features, and those in rules that can apply anywhere, having one daughter
// and no affix. A large grammar is let off neither, unless a relaxation names them.
func (c *Chart) isFarFetched(id trace.RuleID, a, b fs.Atom) bool {
	types, rule := c.Grammar.Symbols.Hierarchy(), &c.Grammar.Rules[id]
	isWary := c.Grammar.Large && c.Options.Tolerance.AllowsAll()
	if isWary && rule.Length == 1 && rule.Level != grammar.Affixing {
		return true
	}
	return (isWary || c.Options.Tolerance.Featureless) && (types.HasFeatures(a) || types.HasFeatures(b))
}
