package chart

import (
	"context"
	"slices"

	"edgewise/engine/internal/ccg"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// AnchorDriven names the way in which a chart is made from a meaning, after
// Karagol-Ayan's "Morphosyntactic Generation of Turkish from Predicate-Argument
// Structure". The anchor of a meaning is an entry whose own unifies with it.
// Markers attach to that, and its arguments are generated in the same way.
//
// This always ends: an argument's meaning is never larger than its functor's,
// and no phrase takes the same marker twice.
var AnchorDriven = &Strategy{Name: "anchor-driven"}

// A Generation is what a chart has beside its edges if it was made from a meaning.
type Generation struct {
	// Forms has that of each edge that was judged as a result.
	Forms map[trace.EdgeID]*trace.Form
	// Failure says which part of the meaning could not be said, if there is no form.
	Failure string
}

// A topic is a meaning, with the place where the request has it. Its term is 0
// for an argument that has no meaning.
type topic struct {
	term fs.TermID
	span trace.Span
}

// A task is a topic to be said as a phrase that ends up as a primitive category.
type task struct {
	topic
	wanted fs.TermID
}

// An attempt is an entry chosen for a topic, or a rule given one more daughter.
type attempt struct {
	item        grammar.ItemID
	left, right trace.EdgeID
	topic
}

type generator struct {
	*Parser
	ctx       context.Context
	ccg       *ccg.Grammar
	inventory *grammar.Inventory
	// parts are those of the request's meaning, each before its own.
	parts []topic
	// found has the phrases of each task, and made the edges of each attempt.
	found map[task]*[]trace.EdgeID
	made  map[attempt][]trace.EdgeID
	links map[fs.TermID]*link
	// markers has those that each edge has taken since it got its meaning.
	markers map[trace.EdgeID][]trace.RuleID
	// asked has the arguments that each topic wanted, and served the places of
	// those that were given.
	asked  map[topic][]task
	served map[trace.Span]bool
}

// Generate makes the chart of all the ways to say a meaning. It is like Parse.
func (p *Parser) Generate(ctx context.Context, request *grammar.Request) (*Chart, error) {
	p.Options.Strategy = AnchorDriven
	p.reset(lattice.OfMeaning(writeMeaning(request.Meaning, nil)))
	p.Generation = &Generation{Forms: map[trace.EdgeID]*trace.Form{}}
	g := &generator{
		Parser: p, ctx: ctx, ccg: p.Grammar.CCG, inventory: p.Grammar.Inventory(),
		found: map[task]*[]trace.EdgeID{}, made: map[attempt][]trace.EdgeID{}, links: map[fs.TermID]*link{},
		markers: map[trace.EdgeID][]trace.RuleID{}, asked: map[topic][]task{}, served: map[trace.Span]bool{},
	}
	g.Workbench()
	if g.readMeaning(request.Meaning, 0); p.Generation.Failure == "" && !g.stopAtTermLimit(p.Grammar.Rules[1].First) {
		g.answer(request)
	}
	return p.outcome(ctx)
}

// phrases returns the edges for a task: its anchors, and all that they become.
func (g *generator) phrases(t task) []trace.EdgeID {
	if edges := g.found[t]; edges != nil {
		return *edges
	}
	edges, seen := new([]trace.EdgeID), map[trace.EdgeID]bool{}
	g.found[t] = edges
	keep := func(made []trace.EdgeID) {
		for _, id := range made {
			if !seen[id] {
				seen[id], *edges = true, append(*edges, id)
			}
		}
	}
	link := g.linkTo(t.wanted)
	for _, rule := range g.anchorsOf(t.topic) {
		if g.leadsTo(link, g.Grammar.Rules[rule].Term, true) {
			keep(g.anchor(rule, t.topic))
		}
	}
	for i := 0; i < len(*edges) && g.goesOn(g.ctx); i++ {
		edge := (*edges)[i]
		for _, marker := range link.markers {
			keep(g.mark(edge, marker, t.topic))
		}
		if g.leadsTo(link, g.Term(g.Edges[edge].Term), false) {
			keep(g.saturate(edge, t.topic))
		}
	}
	return *edges
}

func (g *generator) anchorsOf(t topic) []trace.RuleID {
	if t.term == 0 {
		return g.inventory.Silent
	}
	return slices.Concat(g.inventory.Anchors[g.Term(t.term).Predicate(0)], g.inventory.Anchors[fs.NoAtom])
}

// mean gives the sign at r a topic's meaning, and reports whether it can have it.
func (g *generator) mean(sign fs.Ref, t topic) bool {
	_, target := g.ccg.Arguments(g.heap, sign)
	own := g.heap.Get(target, g.ccg.PAS)
	return own == fs.None || t.term == 0 || g.heap.Unify(own, g.heap.Load(g.Term(t.term)))
}

// anchor returns the edges that an entry or a unary rule gives for a topic.
func (g *generator) anchor(id trace.RuleID, t topic) (edges []trace.EdgeID) {
	rule, h := &g.Grammar.Rules[id], g.Workbench()
	key := attempt{item: rule.First, topic: t}
	if edges, tried := g.made[key]; tried {
		return edges
	}
	base := h.Load(rule.Term)
	if !g.mean(base, t) {
		return nil
	}
	g.made[key] = nil
	if rule.Label != "" {
		for _, daughter := range g.arguments(g.Grammar.Host(h, rule, base), t) {
			edges = append(edges, g.extend(rule.First, 0, daughter, t)...)
		}
	} else if term := g.keep(completeLabel, h.Freeze(base), base); !g.stopAtTermLimit(rule.First) {
		edges = []trace.EdgeID{g.enterEntry(rule, term, t)}
	}
	g.made[key] = edges
	return edges
}

// enterEntry adds a token for each of an entry's morphemes, and its edge.
func (g *generator) enterEntry(rule *grammar.Rule, term fs.TermID, t topic) (edge trace.EdgeID) {
	for item := rule.First; item < rule.Last(); item++ {
		symbol, token := g.Grammar.Items[item].Next, tokenDaughter(len(g.Input.Tokens))
		g.Input.Tokens = append(g.Input.Tokens, lattice.Token{Symbol: symbol, From: t.span.Start, To: t.span.End, Text: g.Grammar.TerminalText(symbol)})
		d := Derivation{Left: edge, Right: token, Item: item + 1}
		if item == rule.First {
			g.steps.add(newStep(trace.Anchor, ByScanning, 0, token, item))
		}
		if d.Item == rule.Last() {
			d.Instance = term
		}
		edge = g.newEdge(d, d.Instance, t.span)
	}
	return edge
}

// newEdge never packs, as equal edges differ in how they are spelled. Nor is
// there an agenda to wait on.
func (g *generator) newEdge(d Derivation, term fs.TermID, span trace.Span) trace.EdgeID {
	id, step := trace.EdgeID(len(g.Edges)), int32(g.Steps()+1)
	key := edgeKey{what: g.whatOf(d.Item), Term: term, Start: uint16(span.Start), End: uint16(span.End)}
	g.Edges = append(g.Edges, Edge{edgeKey: key, Item: d.Item, Added: step, Popped: step})
	g.derive(trace.Add, ByFundamentalRule, id, d, d.Item-1)
	return id
}

// mark attaches a marker to an edge, if it fits.
func (g *generator) mark(edge trace.EdgeID, marker trace.RuleID, t topic) (edges []trace.EdgeID) {
	rule, h := &g.Grammar.Rules[marker], g.Workbench()
	if slices.Contains(g.markers[edge], marker) || !h.Unify(g.Grammar.Host(h, rule, h.Load(rule.Term)), h.Get(g.LoadEdge(edge), g.ccg.Cat)) {
		return nil
	}
	if rule.Label != "" {
		edges = g.extend(rule.First, 0, edge, t)
	} else {
		for _, functor := range g.anchor(marker, t) {
			edges = append(edges, g.apply(functor, 0, []trace.EdgeID{edge}, t)...)
		}
	}
	for _, id := range edges {
		g.markers[id] = append(slices.Clip(g.markers[edge]), marker)
	}
	return edges
}

// saturate gives an edge each argument that it can take next.
func (g *generator) saturate(edge trace.EdgeID, t topic) (edges []trace.EdgeID) {
	for skips := 0; slices.ContainsFunc(g.inventory.Applications, func(a grammar.Application) bool { return a.Skips == skips }); skips++ {
		slots := g.ccg.Slots(g.Workbench(), g.LoadEdge(edge))
		if skips >= len(slots) || skips > 0 && (!slots[skips].Neutral || !slots[skips-1].Neutral) {
			break
		}
		edges = append(edges, g.apply(edge, skips, g.arguments(slots[skips].Category, t), t)...)
	}
	for _, id := range edges {
		g.markers[id] = g.markers[edge]
	}
	return edges
}

// arguments generates the phrases that could be the category at r, which is
// wanted within a topic.
func (g *generator) arguments(category fs.Ref, within topic) []trace.EdgeID {
	h := g.heap
	target, arity := g.ccg.Target(h, category), g.ccg.Arity(h, category)
	t := task{topic{span: within.span}, g.keep(instanceLabel, h.Freeze(g.ccg.Meaningless(h, target)), target)}
	name := h.Cells().CategoryAt(target)
	if meaning := h.Get(target, g.ccg.PAS); !h.Cells().IsOpen(meaning) {
		t.topic = g.locate(g.keep(instanceLabel, h.Freeze(meaning), meaning), within)
	}
	if g.stopAtTermLimit(g.Grammar.Rules[1].First) || len(g.Term(t.term)) > len(g.Term(within.term)) {
		return nil
	}
	g.asked[within] = append(g.asked[within], t)
	return slices.DeleteFunc(slices.Clone(g.phrases(t)), func(id trace.EdgeID) bool {
		arguments, own := g.ccg.Arguments(g.Workbench(), g.LoadEdge(id))
		return name != fs.NoAtom && (len(arguments) != arity || h.Cells().CategoryAt(own) != name)
	})
}

// apply gives a functor each of some edges for one of its arguments, on each
// side that the slash allows.
func (g *generator) apply(functor trace.EdgeID, skips int, arguments []trace.EdgeID, t topic) (edges []trace.EdgeID) {
	slot := g.ccg.Slots(g.Workbench(), g.LoadEdge(functor))[skips]
	for _, argument := range arguments {
		for _, a := range g.inventory.Applications {
			first, second, allowed := functor, argument, slot.Forward
			if a.Backward {
				first, second, allowed = argument, functor, slot.Backward
			}
			if item := g.Grammar.Rules[a.Rule].First; allowed && a.Skips == skips {
				for _, begun := range g.extend(item, 0, first, topic{span: g.Edges[first].Span()}) {
					edges = append(edges, g.extend(item+1, begun, second, t)...)
				}
			}
		}
	}
	return edges
}

// extend is the fundamental rule, for an edge or an unstarted rule.
func (g *generator) extend(item grammar.ItemID, left, right trace.EdgeID, t topic) (edges []trace.EdgeID) {
	key := attempt{item, left, right, t}
	if edges, tried := g.made[key]; tried || !g.goesOn(g.ctx) {
		return edges
	}
	by := ByFundamentalRule
	if left == 0 {
		by = ByLeftCorner
	}
	step := newStep(trace.Propose, by, left, Daughter(right), item)
	g.steps.add(step)
	result := g.advance(match{item: item, left: g.Edges[left].Term, right: g.Edges[right].Term}, 0, 0)
	g.steps.add(step.as(trace.Unify, result.ok))
	outcomes := []outcome{result}
	if result.trail != nil {
		outcomes = result.trail.solutions
		for _, event := range result.trail.events {
			g.recordEvent(event, left, Daughter(right), uint16(t.span.Start))
		}
	}
	for _, o := range outcomes {
		if rule := g.Grammar.RuleOf(item); rule.Length == 1 && o.ok {
			o = g.instantiateMeaning(rule, o, t)
		}
		if o.ok {
			edges = append(edges, g.newEdge(Derivation{Left: left, Right: Daughter(right), Item: item + 1, Instance: o.instance}, o.term, t.span))
			g.noteServed(edges[len(edges)-1])
		}
	}
	g.made[key] = edges
	return edges
}

// instantiateMeaning gives what a unary rule made the parts of a topic that its
// daughter does not have.
func (g *generator) instantiateMeaning(rule *grammar.Rule, o outcome, t topic) outcome {
	h := g.Workbench()
	base := h.Load(g.Term(o.instance))
	roots := make([]fs.Ref, len(rule.SolvedRoots(0)))
	for i := range roots {
		roots[i] = base + fs.Ref(i)
	}
	if !g.mean(base, t) {
		return outcome{}
	}
	o.instance, o.term = g.keep(instanceLabel, h.Freeze(roots...), base), g.keep(completeLabel, h.Freeze(base), base)
	o.ok = !g.stopAtTermLimit(rule.First)
	return o
}
