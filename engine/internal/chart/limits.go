package chart

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// Limits stop a parse that runs away.
type Limits struct {
	Edges, Steps int
	// TermSize bounds the cells of one feature structure, and the nodes of
	// one logic term.
	TermSize int
}

// DefaultLimits are over thirty times what the hardest sentence of the Alvey
// suite needs, and keep a parse under 2 GB.
var DefaultLimits = Limits{Edges: 2_000_000, Steps: 30_000_000, TermSize: 20_000}

// The room for all the structures of a parse grows with the edge limit.
const (
	cellsPerEdge      = 16
	logicNodesPerEdge = 1
	// A discontinuous edge takes the room of several, for its place.
	edgesPerPlace = 5
)

// Limit names one of the Limits.
type Limit uint8

// The limits.
const (
	EdgeLimit Limit = iota
	StepLimit
	TermLimit
	// Endless is no limit that could be raised: some rules feed themselves.
	Endless
)

// A Stop says why a parse was cut short.
type Stop struct {
	Limit Limit
	Cause error
	// Rules are those that were running away, the busiest first.
	Rules []trace.RuleID
}

// passesPerStep is how many pairs of edges can be passed over in the time of a step.
const passesPerStep = 8

// work is the steps, and as much time as has been spent without any.
func (p *Parser) work() int { return max(p.Steps(), p.passed/passesPerStep) }

func (p *Parser) withinLimits() bool {
	limits, room := p.Options.Limits, max(p.Options.Limits.Edges, DefaultLimits.Edges)
	switch {
	case p.Stop != nil:
	case len(p.Edges)-1 > limits.Edges:
		p.stop(EdgeLimit, fmt.Errorf("the chart grew past %d edges", limits.Edges))
	case p.Steps() > limits.Steps:
		p.stop(StepLimit, fmt.Errorf("the parse took more than %d steps", limits.Steps))
	case p.work() > limits.Steps:
		p.stop(StepLimit, fmt.Errorf("the parse took the time of more than %d steps", limits.Steps))
	case (p.terms.Cells()-p.earlierCells)/cellsPerEdge > room || p.heap.LogicNodes()/logicNodesPerEdge > room || p.places.Len()*edgesPerPlace > room:
		p.stop(EdgeLimit, errors.New("the edges' structures filled the memory set aside for them"))
	}
	return p.Stop == nil
}

// stopAtTermLimit stops the parse if the work on an item has reached a limit.
func (p *Parser) stopAtTermLimit(item grammar.ItemID) bool {
	err := p.heap.Err()
	if err != nil {
		p.stop(TermLimit, err, p.Grammar.Items[item].Rule)
	}
	return err != nil
}

// The rules that were running away are those with a fair share of the last
// derivations.
const (
	recentDerivations = 2000
	mostRunaways      = 3
	fairShare         = 10 // one in this many
)

func (p *Parser) stop(limit Limit, cause error, culprit ...trace.RuleID) {
	uses := map[trace.RuleID]int{}
	recent := min(p.Derivations(), recentDerivations)
	for i := range recent {
		uses[p.Grammar.Items[p.Derivation(DerivationID(p.Derivations()-i)).Item].Rule]++
	}
	busiest := slices.SortedFunc(maps.Keys(uses), func(a, b trace.RuleID) int {
		return cmp.Or(cmp.Compare(uses[b], uses[a]), cmp.Compare(a, b))
	})
	rules := culprit
	for _, rule := range busiest {
		notable := len(rules) == 0 || uses[rule] > 2 && uses[rule]*fairShare >= recent
		if notable && len(rules) < mostRunaways && !slices.Contains(rules, rule) {
			rules = append(rules, rule)
		}
	}
	p.Stop = &Stop{Limit: limit, Cause: cause, Rules: rules}
}

// A typed structure keeps its history, so a loop never comes back to an equal edge. It
// shows as a chain of rules, one on another, over the same words. A rule that drops a
// complement is in such a chain a few times, and none that ends has a rule this often.
const mostRepeats = 12

var errEndless = errors.New("rules apply to their own results without end")

// stopAtLongChain stops the parse if a new edge is at the top of such a chain.
func (p *Parser) stopAtLongChain(top trace.EdgeID) {
	p.chain = p.chain[:0]
	for d := p.FirstDerivation(top); d.Left == 0 && d.Right.Edge() != 0; d = p.FirstDerivation(d.Right.Edge()) {
		if p.Grammar.RuleOf(d.Item).Level == grammar.Affixing { // the word bounds those
			break
		}
		p.chain = append(p.chain, p.Grammar.Items[d.Item].Rule)
	}
	repeats := 0
	for i, rule := range p.chain {
		if rule == p.chain[0] {
			repeats++
		}
		if repeats > mostRepeats {
			p.Stop = &Stop{Limit: Endless, Cause: errEndless, Rules: slices.Compact(slices.Sorted(slices.Values(p.chain[:i])))}
			return
		}
	}
}
