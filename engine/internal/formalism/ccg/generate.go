package ccg

import (
	"context"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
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
const AnchorDriven = "anchor-driven"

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
	*chart.Director
	// heap is the workbench.
	heap      *fs.Heap
	ccg       *Grammar
	inventory *Inventory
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

// Direct makes the chart of all the ways to say a meaning.
func (g *Grammar) Direct(ctx context.Context, p *chart.Parser, r *generate.Request) (*chart.Chart, error) {
	request, err := g.readRequest(r)
	if err != nil {
		return nil, err
	}
	director := p.Direct(ctx, AnchorDriven, lattice.OfMeaning(writeMeaning(request.Meaning, nil)))
	gen := &generator{
		Director: director, heap: director.Workbench(), ccg: g, inventory: g.inventory(),
		found: map[task]*[]trace.EdgeID{}, made: map[attempt][]trace.EdgeID{}, links: map[fs.TermID]*link{},
		markers: map[trace.EdgeID][]trace.RuleID{}, asked: map[topic][]task{}, served: map[trace.Span]bool{},
	}
	gen.readMeaning(request.Meaning, 0)
	if gen.Generation.Failure == "" && !gen.stopAtTermLimit() {
		gen.answer(request)
	}
	return gen.Outcome()
}

// stopAtTermLimit is for work that belongs to no one rule.
func (g *generator) stopAtTermLimit() bool { return g.StopAtTermLimit(&g.Grammar.Rules[1]) }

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
	for i := 0; i < len(*edges) && g.GoesOn(); i++ {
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
		for _, daughter := range g.arguments(g.ccg.Host(h, rule, base), t) {
			edges = append(edges, g.extend(rule.First, 0, daughter, t)...)
		}
	} else if entry := g.AddEntry(rule, base, t.span); entry != 0 {
		edges = []trace.EdgeID{entry}
	}
	g.made[key] = edges
	return edges
}

// mark attaches a marker to an edge, if it fits.
func (g *generator) mark(edge trace.EdgeID, marker trace.RuleID, t topic) (edges []trace.EdgeID) {
	rule, h := &g.Grammar.Rules[marker], g.Workbench()
	if slices.Contains(g.markers[edge], marker) || !h.Unify(g.ccg.Host(h, rule, h.Load(rule.Term)), h.Get(g.LoadEdge(edge), g.ccg.Cat)) {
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
	for skips := 0; slices.ContainsFunc(g.inventory.Applications, func(a Application) bool { return a.Skips == skips }); skips++ {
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
	t := task{topic{span: within.span}, g.Keep(g.ccg.Meaningless(h, target))}
	name := h.Cells().CategoryAt(target)
	if meaning := h.Get(target, g.ccg.PAS); !h.Cells().IsOpen(meaning) {
		t.topic = g.locate(g.Keep(meaning), within)
	}
	if g.stopAtTermLimit() || len(g.Term(t.term)) > len(g.Term(within.term)) {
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
	if edges, tried := g.made[key]; tried || !g.GoesOn() {
		return edges
	}
	// What a unary rule makes gets the parts of the topic that its daughter does not have.
	var amend func(fs.Ref) bool
	if g.Grammar.RuleOf(item).Length == 1 {
		amend = func(mother fs.Ref) bool { return g.mean(mother, t) }
	}
	edges = g.Extend(item, left, right, t.span, amend)
	for _, id := range edges {
		g.noteServed(id)
	}
	g.made[key] = edges
	return edges
}

// answer generates each start category that a request can be or, if it can be
// none, just what it asks for. It spells what it finds.
func (g *generator) answer(request *Request) {
	var tasks []task
	var starts []grammar.ItemID
	for id := range g.Grammar.Starts {
		h, rule := g.Workbench(), &g.Grammar.Rules[id]
		if category := h.Load(request.Category); h.Unify(category, h.Get(h.Load(rule.Term), g.ccg.Cat)) {
			tasks, starts = append(tasks, task{g.parts[0], g.Keep(category)}), append(starts, rule.First)
		}
	}
	h := g.Workbench()
	whole := task{g.parts[0], g.Keep(h.Load(request.Category))}
	if tasks == nil {
		tasks, starts = []task{whole}, []grammar.ItemID{0}
	}
	for i, t := range tasks {
		for _, id := range g.phrases(t) {
			if g.GoesOn() && g.Workbench().Unify(h.Get(g.LoadEdge(id), g.ccg.Cat), h.Load(g.Term(t.wanted))) {
				g.Utter(id, starts[i])
			}
		}
	}
	if len(g.Roots) == 0 && g.Stop == nil {
		g.Generation.Failure = g.blame(whole)
	}
}
