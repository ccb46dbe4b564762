package chart

import (
	"context"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// A Director fills a chart from a meaning, edge by edge in an order of its own. It
// never packs, as equal edges differ in how they are spelled, and has no agenda.
type Director struct {
	*Chart
	parser  *Parser
	ctx     context.Context
	speaker speaker
}

// Direct begins a chart in place of a parse. The input's words are those of the meaning.
func (p *Parser) Direct(ctx context.Context, strategy string, input *lattice.Lattice) *Director {
	p.Options.Strategy = &Strategy{Name: strategy}
	p.reset(input)
	p.Generation = newGeneration()
	return &Director{&p.Chart, p, ctx, newSpeaker(&p.Chart)}
}

// Outcome returns what Parse would.
func (dir *Director) Outcome() (*Chart, error) { return dir.parser.outcome(dir.ctx) }

// GoesOn reports whether the work is within its limits and not cancelled.
func (dir *Director) GoesOn() bool { return dir.parser.goesOn(dir.ctx) }

// StopAtTermLimit stops the work if the workbench has reached a limit in a rule.
func (dir *Director) StopAtTermLimit(rule *grammar.Rule) bool {
	return dir.parser.stopAtTermLimit(rule.First)
}

// Keep stores a structure of the workbench that is no edge's.
func (dir *Director) Keep(r fs.Ref) fs.TermID {
	return dir.parser.keep(instanceLabel, dir.heap.Freeze(r), r)
}

// AddEntry adds the edge of an entry that is on the workbench, with a token for each
// of its morphemes. It returns 0 at a limit.
func (dir *Director) AddEntry(rule *grammar.Rule, base fs.Ref, span trace.Span) (edge trace.EdgeID) {
	term := dir.parser.keep(completeLabel, dir.heap.Freeze(base), base)
	if dir.StopAtTermLimit(rule) {
		return 0
	}
	for item := rule.First; item < rule.Last(); item++ {
		symbol, token := dir.Grammar.Items[item].Next, TokenDaughter(len(dir.Input.Tokens))
		dir.Input.Tokens = append(dir.Input.Tokens, lattice.Token{Symbol: symbol, From: span.Start, To: span.End, Text: dir.Grammar.TerminalText(symbol)})
		d := Derivation{Making: Making{Left: edge, Right: token, Item: item + 1}}
		if item == rule.First {
			dir.steps.add(newStep(trace.Anchor, ByScanning, 0, token, item))
		}
		if d.Item == rule.Last() {
			d.Instance = term
		}
		edge = dir.newEdge(d, d.Instance, span)
	}
	return edge
}

func (dir *Director) newEdge(d Derivation, term fs.TermID, span trace.Span) trace.EdgeID {
	id, step := trace.EdgeID(len(dir.Edges)), int32(dir.Steps()+1)
	key := edgeKey{what: dir.parser.whatOf(d.Item), Term: term, stretch: stretch{Start: uint16(span.Start), End: uint16(span.End)}}
	dir.Edges = append(dir.Edges, Edge{edgeKey: key, Item: d.Item, Added: step, Popped: step})
	dir.parser.derive(trace.Add, ByFundamentalRule, id, d, d.Item-1)
	return id
}

// Extend is the fundamental rule, for an edge or, if left is 0, an unstarted rule. If
// amend is not nil, it may add to the mother of each solution of the rule's goals, on
// the workbench, or refuse it.
func (dir *Director) Extend(item grammar.ItemID, left, right trace.EdgeID, span trace.Span, amend func(mother fs.Ref) bool) (edges []trace.EdgeID) {
	by := ByFundamentalRule
	if left == 0 {
		by = ByLeftCorner
	}
	step := newStep(trace.Propose, by, left, Daughter(right), item)
	dir.steps.add(step)
	result := dir.parser.advance(match{item: item, left: dir.Edges[left].Term, right: dir.Edges[right].Term}, 0, 0)
	dir.steps.add(step.as(trace.Unify, result.ok))
	outcomes := []outcome{result}
	if result.trail != nil {
		outcomes = result.trail.solutions
		for _, event := range result.trail.events {
			dir.recordEvent(event, left, Daughter(right), uint16(span.Start))
		}
	}
	for _, o := range outcomes {
		if o.ok && amend != nil {
			o = dir.amended(dir.Grammar.RuleOf(item), o, amend)
		}
		if o.ok {
			edges = append(edges, dir.newEdge(Derivation{Making: Making{Left: left, Right: Daughter(right), Item: item + 1, Instance: o.instance}}, o.term, span))
		}
	}
	return edges
}

func (dir *Director) amended(rule *grammar.Rule, o outcome, amend func(mother fs.Ref) bool) outcome {
	h := dir.Workbench()
	base := h.Load(dir.Term(o.instance))
	if !amend(base) {
		return outcome{}
	}
	roots := make([]fs.Ref, len(rule.SolvedRoots(0)))
	for i := range roots {
		roots[i] = base + fs.Ref(i)
	}
	o.instance = dir.parser.keep(instanceLabel, h.Freeze(roots...), base)
	o.term = dir.parser.keep(completeLabel, h.Freeze(base), base)
	o.ok = !dir.StopAtTermLimit(rule)
	return o
}

// Utter spells an edge, and makes it a reading if its form is new. Start is the item
// of its start category, or 0.
func (dir *Director) Utter(id trace.EdgeID, start grammar.ItemID) {
	u, _ := dir.speaker.spell(dir.firstTree(id)) // only affixing rules can fail
	dir.speaker.judged(id, start, u, dir.speaker.readBack(u))
}
