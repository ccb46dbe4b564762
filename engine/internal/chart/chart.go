// Package chart is the parser: one agenda, one chart, and a record of every
// step.
//
// An edge enters the chart and the agenda together. When it leaves the agenda,
// each inference rule of the strategy gets to use it with the edges that left
// before, so every pair meets exactly once, whatever the order. An edge that
// equals an earlier one is packed: it becomes one more derivation of that edge.
//
// A complete edge stores its category. An incomplete edge stores only the
// values that its rule shares between what it has found and what remains.
//
// The structs that the loop passes round have at most four fields each, and nest if they
// need more. Go keeps only such structs in registers, which is worth a fifth of the time.
package chart

import (
	"edgewise/engine/internal/beam"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/place"
	"edgewise/trace"
)

// A Chart is the outcome of a parse.
type Chart struct {
	Grammar *grammar.Grammar
	Input   *lattice.Lattice
	Options Options

	// Edges is indexed by trace.EdgeID, and does not use 0.
	Edges []Edge
	// Roots are the edges that were accepted as readings.
	Roots []Root
	// Generation is nil unless the chart was made from a meaning.
	Generation *Generation
	// Unpacked is nil unless it has the readings, and the Roots alone do not tell them.
	Unpacked *Unpacked
	// Pruning is nil unless the chart leaves out improbable readings.
	Pruning *Pruning
	// Stop is nil if the parse ran to its end.
	Stop *Stop

	derivations log[Derivation]
	steps       log[Step]
	terms       fs.Store
	places      place.Table
	// digests is indexed by term. It sums up the category of a complete edge,
	// and what an incomplete edge wants next.
	digests   []grammar.Digest
	heap      *fs.Heap
	events    []Event
	solutions map[fs.TermID]solution
	waivers   map[int32][]Waiver
	// placedSolutions has, by step, the solution of a free rule's goals whose item was being placed.
	placedSolutions map[int32]fs.TermID
	freshNames      map[freshUse]int
	filter          ruleFilter
	beam            *beam.Beam // that of Pruning
	lookAhead
	packing
	hooks
}

// An Edge is a phrase, or the beginning of one.
type Edge struct {
	edgeKey
	// Item is the item that the first derivation reached.
	Item grammar.ItemID
	// Added and Popped are step numbers.
	Added, Popped int32
	// Newest is the latest derivation. Each links to the one before.
	Newest DerivationID
}

// An edgeKey is what makes two edges equal.
type edgeKey struct {
	// what is an incomplete edge's item, or a complete edge's class, negated.
	what int32
	Term fs.TermID
	// place is 0 for an edge that no free rule made. In generation it numbers a Cover.
	place place.ID
	stretch
}

// A stretch is how much of the sentence an edge has dealt with, and at what cost.
type stretch struct {
	// Start and End are the extremes, if the edge has holes.
	Start, End uint16
	// Stage is how far a word has got with its affixes.
	Stage lattice.StageID
	// cost counts the violations within the edge.
	cost uint8
}

// Complete reports whether the edge has all its daughters.
func (e *Edge) Complete() bool { return e.what < 0 }

// Span returns the edge's positions.
func (e *Edge) Span() trace.Span { return trace.Span{Start: int(e.Start), End: int(e.End)} }

// DerivationID numbers the derivations, from 1.
type DerivationID int32

// A Making is one way to build an edge.
type Making struct {
	// Left holds all daughters but the last. It is 0 if there are none. For a
	// free rule it is the first daughter itself.
	Left trace.EdgeID
	// Right is the last daughter. It is 0 if there is none.
	Right Daughter
	// Item is the item that was reached.
	Item grammar.ItemID
	// Instance is the rule with its variables filled in, if it is complete
	// and has twins. If it has goals, it is their solution.
	Instance fs.TermID
}

// A Derivation is a Making that the chart has.
type Derivation struct {
	Making
	Step    int32
	Earlier DerivationID
}

// A Daughter is a complete edge or a token.
type Daughter int32

// TokenDaughter returns the daughter that a token is.
func TokenDaughter(token int) Daughter { return Daughter(-token - 1) }

// Edge returns the edge, or 0 if the daughter is none.
func (d Daughter) Edge() trace.EdgeID { return trace.EdgeID(max(d, 0)) }

// Token returns the number of the token, and whether the daughter is one.
func (d Daughter) Token() (int, bool) { return int(-d - 1), d < 0 }

// Derivation returns a derivation.
func (c *Chart) Derivation(id DerivationID) *Derivation { return c.derivations.at(int(id) - 1) }

// FirstDerivation returns the derivation that made an edge.
func (c *Chart) FirstDerivation(id trace.EdgeID) *Derivation {
	return c.Derivation(c.Step(int(c.Edges[id].Added)).Derivation())
}

// Derivations counts the derivations of all edges.
func (c *Chart) Derivations() int { return c.derivations.length }

// Steps counts the steps.
func (c *Chart) Steps() int { return c.steps.length }

// Step returns step n, counted from 1.
func (c *Chart) Step(n int) *Step { return c.steps.at(n - 1) }

// Span returns the positions of a daughter.
func (c *Chart) Span(d Daughter) trace.Span {
	if token, ok := d.Token(); ok {
		t := &c.Input.Tokens[token]
		return trace.Span{Start: t.From, End: t.To}
	}
	return c.Edges[d].Span()
}

// Apart reports whether a complete edge differs even in name, or in its stage, from
// the first daughter of a rule.
func (c *Chart) Apart(rule trace.RuleID, e *Edge) bool {
	r := &c.Grammar.Rules[rule]
	return c.Grammar.Apart(c.Grammar.Wants(rule), &c.digests[e.Term]) || !c.Admits(r.First, e)
}

// Empty returns the chart of no input.
func Empty(g *grammar.Grammar) *Chart {
	return &Chart{Grammar: g, hooks: hooksOf(g), heap: fs.NewHeap(g.Symbols, DefaultLimits.TermSize)}
}
