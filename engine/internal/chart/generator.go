package chart

import (
	"context"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// MeaningDriven names the strategy that generates on the chart, after Kay's "Chart
// Generation" (1996). It has the parser's agenda, packing and loop. But an edge has no
// place in a sentence: it covers a set of the parts of a meaning, and any two edges may
// meet if their sets are disjoint. Edges that differ only in their words are packed, so
// n modifiers make 2ⁿ edges and not n!. The forms are read off afterwards; see forms.go.
//
// The comments write an edge as [A → α • β, P], where α says the parts P.
const MeaningDriven = "meaning-driven"

// A generator is a parser that is given a meaning.
//
// A use of a rule may differ from the rule anywhere. So here an incomplete edge stores
// all the roots of its rule, but for the daughters that it has found, and after those
// the rule's Word, its Fresh variables, and any of the meaning's; see variables.go.
type generator struct {
	*Parser
	Goal
	covers    *coverTable
	variables []Variable
	// These are by class. Rules are listed under their first daughter's, and edges once
	// they have left the agenda.
	rules             [][]piece
	wanting, offering []shelf
}

// A piece is an edge with its cover, or a rule that has yet to be started.
type piece struct {
	member
	coverage
	// instance is the Instance of its rule's use.
	instance fs.TermID
}

// inWord is the stage of all that is open to lexical rules.
const inWord lattice.StageID = 1

// Generate makes the chart of all the ways to say a meaning. It is like Parse.
func (p *Parser) Generate(ctx context.Context, goal Goal) (*Chart, error) {
	parts, classes := goal.Meaning.Parts(), p.Grammar.Classes()
	g := &generator{
		Parser: p, Goal: goal, covers: newCoverTable(parts),
		rules: make([][]piece, classes), wanting: make([]shelf, classes), offering: make([]shelf, classes),
	}
	p.Options.Strategy = &Strategy{
		Name:         MeaningDriven,
		atStart:      []func(*Parser){func(*Parser) { g.chooseUses() }},
		onComplete:   []func(*Parser, member){func(_ *Parser, m member) { g.offer(g.pieceOf(m)) }},
		onIncomplete: []func(*Parser, member){func(_ *Parser, m member) { g.want(g.pieceOf(m)) }},
	}
	g.begin(parts)
	if p.Generation.Failure == "" {
		p.fill(ctx)
		g.listForms(ctx)
	}
	return p.outcome(ctx)
}

func (g *generator) begin(parts []Part) {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.Text
	}
	input := lattice.OfParts(texts)
	input.Stages = []lattice.Stage{lattice.Phrase: {IsWord: true}, inWord: {IsWord: true}}
	g.reset(input)
	g.economises = true // it never begins again
	g.Unpacked = &Unpacked{Trees: make([]Tree, 1)}
	g.Generation = newGeneration()
	g.Generation.Parts, g.Generation.covers, g.Generation.Failure = parts, g.covers, lacks(parts)
	if indexer, ok := g.Meaning.(Indexer); ok {
		g.variables = indexer.Variables()
	}
	if abridger, ok := g.Meaning.(Abridger); ok {
		g.heap.Restrict(abridger.Restrictor())
	}
}

func (g *generator) pieceOf(m member) piece {
	return piece{m, g.covers.list[g.Edges[m.edge].place], g.FirstDerivation(m.edge).Instance}
}

// chooseUses is to generation what looking the words up is to a parse:
//
//	a rule A → β that is chosen for the parts P gives [A → • β, P].
//
// An entry goes on at once to say its first word. A rule that is chosen for nothing in
// particular waits for a first daughter, without an edge.
func (g *generator) chooseUses() {
	uses, idlers := g.Meaning.Uses(), 0
	for i := range uses {
		use := &uses[i]
		rule := &g.Grammar.Rules[use.Rule]
		start, base := g.instantiateUse(use)
		if g.stopAtTermLimit(rule.First) {
			return
		}
		if use.Covers.IsEmpty() && g.addsLetters(rule) {
			start.idle = start.idle.With(idlers % MostParts)
			idlers++
		}
		next := g.Grammar.Items[rule.First].Next
		if next > 0 && use.Instance == nil && use.Covers.IsEmpty() {
			start.term = g.keepRest(rule.First, base)
			g.rules[next] = append(g.rules[next], start)
			continue
		}
		var word Daughter
		if next.IsWord() {
			word = g.newToken(next, use.Covers)
		}
		g.steps.add(newStep(trace.Anchor, ByScanning, 0, word, rule.First).at(uint16(use.Covers.Extent().Span.Start)))
		g.Generation.Chosen[g.Steps()] = use
		g.extend(ByScanning, start, word, base)
	}
}

func (g *generator) addsLetters(rule *grammar.Rule) bool {
	return rule.Level == grammar.Affixing || slices.ContainsFunc(g.Grammar.Daughters(rule), func(item grammar.Item) bool { return item.Next.IsWord() })
}

// instantiateUse puts a use's rule on the heap, in the form that an incomplete edge has.
func (g *generator) instantiateUse(use *Use) (start piece, base fs.Ref) {
	h, rule := g.Workbench(), &g.Grammar.Rules[use.Rule]
	start = piece{member: member{item: rule.First}, coverage: coverage{parts: use.Covers}}
	base = h.Load(rule.Term)
	instance := fs.None
	if use.Instance != nil {
		instance = h.Load(use.Instance)
		start.instance = g.keep(instanceLabel, use.Instance, instance)
		h.Unify(base, instance)
	}
	roots := make([]fs.Ref, rootsOf(rule))
	for i := range roots {
		roots[i] = base + fs.Ref(i)
	}
	if rule.Word != fs.None {
		roots = append(roots, base+rule.Word)
	}
	for _, r := range rule.Fresh {
		roots = append(roots, base+r)
	}
	for i := range g.variables {
		if instance == fs.None {
			roots = append(roots, h.NewVariable())
		} else {
			roots = append(roots, instance+1+fs.Ref(i))
		}
	}
	return start, h.Load(h.Freeze(roots...))
}

// rootsOf counts the mother, the daughters and the arguments of the goals.
func rootsOf(rule *grammar.Rule) fs.Ref { return fs.Ref(rule.Length + len(rule.SolvedRoots(0))) }

func (g *generator) newToken(word grammar.Symbol, cover Cover) Daughter {
	span := cover.Extent().Span
	g.Input.Tokens = append(g.Input.Tokens, lattice.Token{Symbol: word, From: span.Start, To: span.End, Text: g.Grammar.TerminalText(word)})
	return TokenDaughter(len(g.Input.Tokens) - 1)
}

// offer and want are the two halves of the fundamental rule:
//
//	[A → α • B β, P] and [B → γ •, Q] give [A → α B • β, P ∪ Q], if P and Q are disjoint.
//
// A rule that waits counts as [A → • B β, ∅].
func (g *generator) offer(right piece) {
	class := g.Grammar.RuleOf(right.item).Mother
	g.offering[class].add(right)
	g.eachDisjoint(&g.wanting[class], right.parts, func(left piece, both Cover) { g.meet(ByFundamentalRule, left, right, both) })
	for _, rule := range g.rules[class] {
		g.meet(ByLeftCorner, rule, right, right.parts)
	}
}

func (g *generator) want(left piece) {
	next := g.Grammar.Items[left.item].Next
	if next.IsWord() {
		g.say(left, next)
		return
	}
	g.wanting[next].add(left)
	g.eachDisjoint(&g.offering[next], left.parts, func(right piece, both Cover) { g.meet(ByFundamentalRule, left, right, both) })
}

// say is the fundamental rule for words, which are there for the asking:
//
//	[A → α • w β, P] gives [A → α w • β, P].
func (g *generator) say(left piece, word grammar.Symbol) {
	token := g.newToken(word, left.parts)
	g.steps.add(newStep(trace.Scan, ByScanning, left.edge, token, left.item))
	g.extend(ByScanning, left, token, g.Workbench().Load(g.Term(left.term)))
}

// meet tries to give an incomplete edge, or a rule that waits, its next daughter.
func (g *generator) meet(by Inference, left, right piece, both Cover) {
	wantsWord := g.Grammar.RuleOf(left.item).Level != grammar.Phrasal
	if g.Stop != nil || wantsWord && g.Edges[right.edge].Stage != inWord || g.Grammar.Apart(&g.digests[left.term], &g.digests[right.term]) {
		g.passed++
		return
	}
	step := newStep(trace.Propose, by, left.edge, Daughter(right.edge), left.item)
	g.steps.add(step)
	base, daughter, ok := g.unifyDaughter(left, right)
	if g.stopAtTermLimit(left.item) {
		return
	}
	g.steps.add(step.as(trace.Unify, ok))
	if !ok {
		return
	}
	objection := g.identify(g.variablesAt(g.Grammar.RuleOf(left.item), base), daughter+1)
	joined := coverage{parts: both}
	if left.parts.IsEmpty() || right.parts.IsEmpty() {
		joined.idle = left.idle.Union(right.idle)
		if !left.idle.Common(right.idle).IsEmpty() {
			objection = "it repeats something that has no meaning"
		}
	}
	if objection != "" {
		g.refuse(left, Daughter(right.edge), objection)
		return
	}
	left.coverage = joined
	g.extend(by, left, Daughter(right.edge), base)
}

func (g *generator) unifyDaughter(left, right piece) (base, daughter fs.Ref, ok bool) {
	isTyped := g.sketcher != nil
	if isTyped && g.typesClash(left.member, right.member, 0) || !isTyped && g.clashes(&g.digests[left.term], &g.digests[right.term], 0) {
		return fs.None, fs.None, false
	}
	h := g.Workbench()
	base, daughter = h.Load(g.Term(left.term)), h.Load(g.Term(right.term))
	ok = h.Unify(base+g.Grammar.Items[left.item].Wanted(), daughter)
	if !ok && isTyped {
		g.sketcher.Missed(h.Failure())
	}
	return base, daughter, ok
}

// extend makes the edge of the rule at base, which has just been given a daughter or, if
// right is 0, has none yet.
func (g *generator) extend(by Inference, left piece, right Daughter, base fs.Ref) {
	d := Derivation{Making: Making{Right: right, Item: left.item, Instance: left.instance}}
	if g.Grammar.Items[left.item].Dot > 0 {
		d.Left = left.edge
	}
	if right != 0 {
		d.Item++
	}
	if g.Grammar.Items[d.Item].Next != 0 {
		g.enterCovering(by, left, d, g.keepRest(d.Item, base))
		return
	}
	rule := g.Grammar.RuleOf(d.Item)
	if rule.Spanning && left.parts != g.covers.whole || !g.number(d.Item, base, left.parts.Extent().Span) {
		return
	}
	if rule.Checked {
		if refusal, refused := g.phraseChecker.CheckPhrase(g.heap, base, func(string) bool { return false }); refused {
			g.recordEvent(g.newNote(refusal), left.edge, right, 0)
			return
		}
	}
	if len(rule.Goals) == 0 {
		g.complete(by, left, d, base)
		return
	}
	solved := g.solve(rule, base, 0).trail
	if g.stopAtTermLimit(left.item) {
		return
	}
	for _, event := range solved.events {
		g.recordEvent(event, left.edge, right, 0)
	}
	for _, solution := range solved.solutions {
		d.Instance = solution.instance
		g.complete(by, left, d, g.Workbench().Load(g.Term(solution.term)))
	}
}

// keepRest stores what the rule at base has left to do when it has reached an item.
func (g *generator) keepRest(item grammar.ItemID, base fs.Ref) fs.TermID {
	h, rule, wanted := g.heap, g.Grammar.RuleOf(item), g.Grammar.Items[item].Wanted()
	g.roots = g.roots[:0]
	for root := range g.variablesAt(rule, 0) + fs.Ref(len(g.variables)) {
		if isFound := root > 0 && root < wanted; isFound {
			g.roots = append(g.roots, h.NewVariable())
		} else {
			g.roots = append(g.roots, base+root)
		}
	}
	return g.outcomeOf(int32(item), h.Freeze(g.roots...), base+wanted).term
}

// number fills in the Word and the Fresh variables of the complete rule at base.
func (g *generator) number(item grammar.ItemID, base fs.Ref, span trace.Span) bool {
	h, rule := g.heap, g.Grammar.RuleOf(item)
	at := base + rootsOf(rule)
	if rule.Word != fs.None {
		if !h.Unify(at, h.NewAtom(g.Grammar.WordNumbers[g.Grammar.WordOf(rule, &g.Input.Sentence, span)])) {
			return false
		}
		at++
	}
	for i := range rule.Fresh {
		h.Unify(at+fs.Ref(i), NewFreshVariable(h, g.FreshNumber(g.Grammar.Items[item].Rule, i, uint16(span.Start), uint16(span.End))))
	}
	return true
}

// complete makes the edge of a phrase, if the meaning admits that.
func (g *generator) complete(by Inference, left piece, d Derivation, mother fs.Ref) {
	h, rule := g.heap, g.Grammar.Items[d.Item].Rule
	phrase := Phrase{Heap: h, Rule: rule, Finding: g.Finding(d.Instance), Category: mother, Covers: left.parts}
	var roots []fs.Ref
	objection := g.Meaning.Admit(&phrase)
	if objection == "" {
		roots, objection = g.withVariables(&phrase, g.variablesAt(&g.Grammar.Rules[rule], mother))
	}
	switch {
	case g.stopAtTermLimit(left.item):
	case objection != "":
		g.refuse(left, d.Right, objection)
	default:
		if phrase.Covers.Len() > left.parts.Len() {
			left.idle = Cover{}
		}
		left.parts = phrase.Covers
		g.enterCovering(by, left, d, g.outcomeOf(completeLabel, h.Freeze(roots...), phrase.Category).term)
	}
}

// refuse records that what a rule has made of a daughter cannot say the meaning.
func (g *generator) refuse(left piece, right Daughter, objection Objection) {
	refusal := Event{Kind: trace.Check, Failed: true, Rule: g.Grammar.Items[left.item].Rule, Detail: objection}
	g.recordEvent(g.newEvent(refusal), left.edge, right, 0)
}

// enterCovering adds or packs an edge with the cover of a piece. A term of 0 is a failure.
func (g *generator) enterCovering(by Inference, left piece, d Derivation, term fs.TermID) {
	if g.stopAtTermLimit(left.item) || term == 0 {
		return
	}
	span := left.parts.Extent().Span
	key := edgeKey{what: g.whatOf(d.Item), Term: term, place: g.covers.number(left.coverage), stretch: stretch{Start: uint16(span.Start), End: uint16(span.End)}}
	if g.Grammar.RuleOf(d.Item).Level != grammar.Phrasal {
		key.Stage = inWord
	}
	g.enter(by, key, d, left.item)
}

// loadCovering is LoadEdge for an incomplete edge, which has forgotten its daughters.
func (c *Chart) loadCovering(e *Edge) fs.Ref {
	rule := c.Grammar.RuleOf(e.Item)
	base, stored := c.heap.Load(rule.Term), c.heap.Load(c.Term(e.Term))
	for root := range rootsOf(rule) {
		c.heap.Merge(base+root, stored+root)
	}
	return base
}
