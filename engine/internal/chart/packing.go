package chart

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// Where each sign carries its whole meaning, no two edges are equal, and the chart
// grows with the readings. So a grammar may have a restrictor: features that the chart
// leaves out. A phrase is then packed into any edge that subsumes it, and the readings
// are checked in full afterwards; see unpack.go. This is the method of Oepen and
// Carroll (2000), without packing an older edge into a newer, as the chart only grows.
//
// A restricted chart has steps that succeed only for what is left out, and filters hide
// steps that fail. So a small grammar does without both, unless the sentence then takes
// more than fullCells.
const fullCells = 2 << 20

// A packing is what a restricted chart needs.
type packing struct {
	economises bool
	// Restricted is true if the chart leaves the restrictor's features out.
	Restricted bool
	// restricted has each rule that has been needed without them, by its number.
	restricted []*restrictedRule
	// hosts lists the complete edges by all that a guest must share with its host.
	hosts    map[hostKey][]trace.EdgeID
	subsumer fs.Subsumer
	// earlierCells counts those of the terms that are kept from earlier sentences.
	earlierCells int
}

type restrictedRule struct {
	term fs.Term
	// shared is by dot, like a rule's Shared.
	shared [][]fs.Ref
}

type hostKey struct {
	category   fs.Atom
	start, end uint16
	stage      lattice.StageID
	cost       uint8
}

// mayRestrict is false if readings may have named violations, which unpacking would refuse.
func (p *Parser) mayRestrict() bool {
	return len(p.Grammar.Restrictor()) > 0 && (p.budget == 0 || p.Options.Tolerance.AllowsAll())
}

// isTooFull reports whether the parse should begin again, and economise.
func (p *Parser) isTooFull() bool {
	return p.terms.Cells() > fullCells && !p.economises && p.Stop == nil && p.Grammar.IsReady()
}

// economise turns the restrictor and the filters on or off, as far as they apply.
func (p *Parser) economise(on bool) {
	p.economises = on
	if p.Options.Strategy == Strategies[0] || p.FiltersRules() {
		p.Options.Strategy = Strategies[0]
		if on {
			p.Options.Strategy = typedLeftCorner
			p.resetFilter()
		}
	}
	p.Restricted, p.Unpacked = on && p.mayRestrict(), nil
	if !p.Restricted {
		p.heap.Restrict(nil)
		return
	}
	p.heap.Restrict(p.Grammar.Restrictor())
	if p.hosts == nil {
		p.hosts, p.restricted = map[hostKey][]trace.EdgeID{}, make([]*restrictedRule, len(p.Grammar.Rules))
	}
	clear(p.hosts)
}

// itemTerm returns the term of an item's rule as the chart uses it, and what it shares at the item's dot.
func (c *Chart) itemTerm(id grammar.ItemID) (fs.Term, []fs.Ref) {
	item := &c.Grammar.Items[id]
	rule := &c.Grammar.Rules[item.Rule]
	if !c.Restricted || rule.Roles == nil {
		return rule.Term, rule.SharedAt(item.Dot)
	}
	if c.restricted[item.Rule] == nil {
		c.restricted[item.Rule] = c.restrict(rule)
	}
	r := c.restricted[item.Rule]
	return r.term, r.shared[item.Dot]
}

func (c *Chart) restrict(rule *grammar.Rule) *restrictedRule {
	var roots []fs.Ref // the mother, and then the daughters
	for root := range fs.Ref(rule.Length + 1) {
		roots = append(roots, root)
	}
	r := &restrictedRule{shared: make([][]fs.Ref, rule.Length+1)}
	c.heap.Try(func() {
		base := c.heap.Load(rule.Term)
		loaded := slices.Clone(roots)
		for i := range loaded {
			loaded[i] += base
		}
		r.term = slices.Clone(c.heap.Freeze(loaded...))
	})
	for dot := 1; dot < rule.Length; dot++ {
		r.shared[dot] = r.term.Shared(roots[1:dot+1], slices.Concat(roots[dot+1:], roots[:1]))
	}
	return r
}

// Packing only saves time, so the search for a host may give up. It looks at so many,
// and compares so many in full.
const mostHosts, mostTries = 1000, 30

// hostFor returns an edge that subsumes a complete one that is about to be made. If
// there is none it returns 0, and lists the new edge as a host.
func (p *Parser) hostFor(key edgeKey, d Derivation) trace.EdgeID {
	guest := p.terms.Term(key.Term)
	alike := hostKey{guest.TypeAt(0), key.Start, key.End, key.Stage, key.cost}
	hosts := p.hosts[alike]
	sketch, tries := p.sketch(member{item: d.Item, term: key.Term}), 0
	for _, id := range hosts[:min(len(hosts), mostHosts)] {
		host := &p.Edges[id]
		if !p.sketcher.MaySubsume(p.sketch(member{item: host.Item, term: host.Term}), sketch) {
			continue
		}
		if p.subsumer.Subsumes(p.Grammar.Symbols.Hierarchy(), p.terms.Term(host.Term), guest) && !p.restsOn(&d, id) {
			return id
		}
		tries++
		if tries == mostTries {
			break
		}
	}
	p.hosts[alike] = append(hosts, trace.EdgeID(len(p.Edges)))
	return 0
}

// restsOn reports whether a derivation has an edge below it over the same words. To
// pack it there would make a cycle that the grammar does not have.
func (p *Parser) restsOn(d *Derivation, host trace.EdgeID) bool {
	var below []trace.EdgeID
	visit := func(d *Derivation) {
		if only := d.Right.Edge(); d.Left == 0 && only != 0 && !slices.Contains(below, only) {
			below = append(below, only)
		}
	}
	visit(d)
	for i := 0; i < len(below); i++ { //nolint:intrange // visit lengthens the list
		for id := p.Edges[below[i]].Newest; id != 0; id = p.Derivation(id).Earlier {
			visit(p.Derivation(id))
		}
	}
	return slices.Contains(below, host)
}
