package chart

import (
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// add puts the edge that left and right make into the chart and the agenda,
// or packs it into an equal one.
func (p *Parser) add(by Inference, left member, right Daughter, result outcome, start, end uint16) {
	if t := result.trail; t != nil && t.solved {
		waiving := slices.Clip(p.waiving)
		for _, event := range t.events {
			p.recordEvent(event, left.edge, right, start)
		}
		for _, solution := range t.solutions {
			p.waiving = waiving
			p.add(by, left, right, solution, start, end)
		}
		p.waiving = nil
		return
	}
	g := p.Grammar
	d := Derivation{Making: Making{Left: left.edge, Right: right, Item: left.item, Instance: result.instance}}
	if left.edge != 0 && g.Items[left.item].Dot == 0 {
		d.Left = 0 // a predicted edge has no daughters to hand on
	}
	if right != 0 {
		d.Item++
	}
	if p.budget > 0 && g.Items[d.Item].Next == 0 {
		p.waiveRest(d, start)
	}
	key := edgeKey{what: p.whatOf(d.Item), Term: result.term, stretch: stretch{Start: start, End: end, cost: left.cost}}
	if p.Input.Stages != nil {
		key.Stage = p.stageOf(d)
	}
	p.enter(by, key, d, left.item)
}

// whatOf returns the first part of the key of an edge that has reached an item.
func (p *Parser) whatOf(item grammar.ItemID) int32 {
	if it := &p.Grammar.Items[item]; it.Next == 0 {
		return -int32(it.Mother)
	}
	return int32(item)
}

// Up to fewEdges the list of edges grows faster than append would have it, as to
// touch new memory costs more than to leave some unused.
const fewEdges = 1 << 16

// enter gives the edge with a key one more derivation, making it if it is new.
func (p *Parser) enter(by Inference, key edgeKey, d Derivation, from grammar.ItemID) {
	key.cost += uint8(len(p.waiving))
	if key.cost > p.budget {
		p.waiving = nil
		return
	}
	kind, slot := trace.Pack, p.table.find(p.Edges, key)
	id := *slot
	if id == 0 && p.Restricted && key.what < 0 {
		id = p.hostFor(key, d)
	}
	if id == 0 {
		kind, id = trace.Add, trace.EdgeID(len(p.Edges))
		*slot = id
		if len(p.Edges) == cap(p.Edges) && id < fewEdges {
			p.Edges = slices.Grow(p.Edges, 3*len(p.Edges))
		}
		p.Edges = append(p.Edges, Edge{})
		e := &p.Edges[id]
		e.edgeKey, e.Item, e.Added = key, d.Item, int32(p.Steps()+1)
		p.agenda.push(id, e)
		if 2*len(p.Edges) >= len(p.table.slots) {
			p.table.grow(p.Edges)
		}
	}
	p.derive(kind, by, id, d, from)
	if kind == trace.Add && p.sketcher != nil {
		p.stopAtLongChain(id)
	}
}

func (p *Parser) derive(kind trace.Kind, by Inference, id trace.EdgeID, d Derivation, from grammar.ItemID) {
	e := &p.Edges[id]
	d.Earlier, d.Step = e.Newest, int32(p.Steps()+1)
	p.derivations.add(d)
	e.Newest = DerivationID(p.derivations.length)
	p.steps.add(newStep(kind, by, id, Daughter(e.Newest), from))
	p.handOverWaivers()
}
