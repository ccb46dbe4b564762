package mend

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Need is a phrase that was not built, and that would fit where it is wanted. Needs are
// found from the top down, after Mellish, "Some chart-based techniques for parsing
// ill-formed input": where a rule's mother is needed and the chart has all its daughters
// but one, that one is needed over the words that are left.
type Need struct {
	Class grammar.Symbol
	Name  string
	Span  trace.Span
	// Open is true if only the daughters before it were found. It then ends anywhere within its
	// span, and may not be all that is missing: a rule that is lacking can be lacking twice.
	Open bool
	// Term is the category. It is nil in a grammar without features.
	Term fs.Term
	// By is the rule that wants it.
	By trace.RuleID
	// Failed, unless 0, is the last step at which a rule for it had all its daughters, and failed.
	Failed int
}

// The bounds of the search for needs.
const (
	mostNeeds      = 1500
	mostNeedsAlike = 4 // of one class and span
	mostMatches    = 400_000
	mostCells      = 1 << 16
	// longestSentence is in positions, which then fit the bits of a word.
	longestSentence = 63
)

// A slot is a daughter to be matched with the chart. Its symbol is 0 if any will do, and its
// place is None if no features are asked for.
type slot struct {
	symbol grammar.Symbol
	place  fs.Ref
}

// A piece is a complete edge without holes, or a token.
type piece struct {
	chart.Daughter
	symbol grammar.Symbol
	span   trace.Span
}

// A matcher fits rules to the phrases of a chart.
type matcher struct {
	g     *grammar.Grammar
	chart *chart.Chart
	heap  *fs.Heap
	// starting has the pieces at each position.
	starting [][]piece
	byMother [][]trace.RuleID
	// found has the pieces of the match in hand.
	found []piece
	// budget counts down the pieces that may still be tried.
	budget int
}

func newMatcher(c *chart.Chart) *matcher {
	g := c.Grammar
	m := &matcher{g: g, chart: c, heap: fs.NewHeap(g.Symbols, mostCells), budget: mostMatches}
	m.starting, m.byMother = make([][]piece, c.Input.End()+1), make([][]trace.RuleID, g.Classes())
	for id := 1; id < len(c.Edges); id++ {
		if e := &c.Edges[id]; e.Complete() && len(c.Extent(chart.Daughter(id)).Holes) == 0 {
			m.starting[e.Start] = append(m.starting[e.Start], piece{chart.Daughter(id), g.RuleOf(e.Item).Mother, e.Span()})
		}
	}
	for i, t := range c.Input.Tokens {
		m.starting[t.From] = append(m.starting[t.From], piece{chart.TokenDaughter(i), t.Symbol, trace.Span{Start: t.From, End: t.To}})
	}
	for id := trace.RuleID(1); id < g.Start; id++ {
		if rule := &g.Rules[id]; !rule.IsFree() {
			m.byMother[rule.Mother] = append(m.byMother[rule.Mother], id)
		}
	}
	return m
}

// withRule calls do with the slots of a rule, if its mother can be what is needed.
func (m *matcher) withRule(id trace.RuleID, need fs.Term, do func(slots []slot)) {
	rule := &m.g.Rules[id]
	m.heap.Clear()
	base := fs.None
	if !m.g.Plain {
		base = m.heap.Load(rule.Term)
		if need != nil && !m.heap.Unify(base, m.heap.Load(need)) {
			return
		}
	}
	slots := make([]slot, rule.Length)
	for i, item := range m.g.Daughters(rule) {
		slots[i] = slot{item.Next, fs.None}
		if base != fs.None && !item.Next.IsWord() {
			slots[i].place = base + item.Wanted()
		}
	}
	do(slots)
}

// match calls then with the end of each way to find some slots in a row within a span, from its start.
func (m *matcher) match(slots []slot, within trace.Span, then func(end int)) {
	if len(slots) == 0 {
		then(within.Start)
		return
	}
	for _, p := range m.starting[within.Start] {
		first := slots[0]
		if m.budget <= 0 || p.span.End > within.End || p.symbol != first.symbol && (first.symbol != 0 || p.span.Start == p.span.End) {
			continue
		}
		m.budget--
		m.heap.Try(func() {
			if first.place == fs.None || m.heap.Unify(first.place, m.load(p)) {
				m.found = append(m.found, p)
				m.match(slots[1:], trace.Span{Start: p.span.End, End: within.End}, then)
				m.found = m.found[:len(m.found)-1]
			}
		})
	}
}

func (m *matcher) load(p piece) fs.Ref {
	return m.heap.Load(m.chart.Term(m.chart.Edges[p.Edge()].Term))
}

// fill calls then for each way to find some slots that together are what is needed.
func (m *matcher) fill(slots []slot, need *Need, then func(span trace.Span)) {
	m.match(slots, need.Span, func(end int) {
		if end == need.Span.End || need.Open && end > need.Span.Start {
			then(trace.Span{Start: need.Span.Start, End: end})
		}
	})
}

// A needSearch goes down from the needs that it has.
type needSearch struct {
	*matcher
	needs []*Need
	alike map[needKey][]fs.Term
}

type needKey struct {
	class grammar.Symbol
	span  trace.Span
	open  bool
}

// FindNeeds fills in the scene's needs, for a reading or for the phrase that the parse was to find.
func (s *Scene) FindNeeds() {
	c, g := s.Parse.Chart(), s.Grammar
	if g.IsReady() || c.Input.End() > longestSentence {
		return
	}
	n := needSearch{matcher: newMatcher(c), alike: map[needKey][]fs.Term{}}
	if goal := c.Options.Goal; goal.Category != "" {
		for id := trace.RuleID(1); id < g.Start; id++ {
			if s.Parse.Rule(id).Category == goal.Category {
				n.add(Need{Class: g.Rules[id].Mother, Span: goal.Span}, fs.None)
			}
		}
	} else {
		for id := range g.Starts {
			n.withRule(id, nil, func(slots []slot) {
				n.add(Need{Class: slots[0].symbol, Span: c.Input.Sentence.Whole(), By: id}, slots[0].place)
			})
		}
	}
	// The needs that are all that is missing go first, in case the budget runs out.
	for _, open := range []bool{false, true} {
		for next := 0; next < len(n.needs); {
			need := n.needs[next] // the list grows meanwhile
			next++
			for _, id := range n.byMother[need.Class] {
				n.descend(need, id, open)
			}
		}
	}
	s.Needs = n.needs
	s.findFailures()
}

func (s *Scene) findFailures() {
	c, g := s.Parse.Chart(), s.Grammar
	failures := map[needKey]int{}
	for n := 1; n <= c.Steps() && !g.Plain && !g.Schematic; n++ {
		step := c.Step(n)
		if !step.Failed() || step.Kind != trace.Unify || c.Event(step) != nil || g.Items[step.Item+1].Next != 0 || g.RuleOf(step.Item).IsFree() {
			continue
		}
		span := c.Span(step.Right)
		if step.Left != 0 {
			span.Start = int(c.Edges[step.Left].Start)
		}
		failures[needKey{class: g.RuleOf(step.Item).Mother, span: span}] = n
	}
	for _, need := range s.Needs {
		need.Failed = failures[needKey{need.Class, need.Span, need.Open}]
	}
}

// descend takes each daughter of a rule in turn for the one that is missing.
func (n *needSearch) descend(need *Need, id trace.RuleID, open bool) {
	if rule := &n.g.Rules[id]; n.budget <= 0 || len(n.needs) >= mostNeeds || rule.Length == 1 && n.g.Items[rule.First].Next.IsWord() {
		return
	}
	n.withRule(id, need.Term, func(slots []slot) {
		for i, missing := range slots {
			if missing.symbol.IsWord() {
				continue
			}
			n.match(slots[:i], need.Span, func(start int) {
				rest := trace.Span{Start: start, End: need.Span.End}
				if open {
					n.add(Need{Class: missing.symbol, Span: rest, Open: need.Open || i < len(slots)-1, By: id}, missing.place)
					return
				}
				for end := start; end <= rest.End; end++ {
					n.fill(slots[i+1:], &Need{Span: trace.Span{Start: end, End: rest.End}}, func(trace.Span) {
						n.add(Need{Class: missing.symbol, Span: trace.Span{Start: start, End: end}, By: id}, missing.place)
					})
				}
			})
		}
	})
}

func (n *needSearch) add(need Need, category fs.Ref) {
	key := needKey{need.Class, need.Span, need.Open}
	if len(n.alike[key]) == mostNeedsAlike || need.Open && need.Span.Start == need.Span.End {
		return
	}
	need.Name = n.g.ClassName(need.Class)
	if category != fs.None {
		need.Term = slices.Clone(n.heap.Freeze(category))
		need.Name = cmp.Or(n.g.Symbols.Text(need.Term.CategoryAt(0)), need.Name)
		if n.g.Namer != nil {
			need.Name = n.g.Namer.Names(n.heap, true)(category)
		}
	}
	if n.heap.Err() == nil && !slices.ContainsFunc(n.alike[key], func(old fs.Term) bool { return slices.Equal(old, need.Term) }) {
		n.alike[key] = append(n.alike[key], need.Term)
		n.needs = append(n.needs, &need)
	}
}

// Wanted says of a category over a span which words it has.
func (s *Scene) Wanted(category string, span trace.Span) *trace.Wanted {
	w := &trace.Wanted{Category: category}
	for _, part := range s.Parse.Sentence().Parts {
		if part.Span.Start < span.End {
			w.Last = part.Number
		}
		if w.First == 0 && part.Span.End > span.Start {
			w.First = part.Number
		}
	}
	w.First = cmp.Or(w.First, w.Last+1)
	return w
}
