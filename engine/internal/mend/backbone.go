package mend

import (
	"maps"
	"math/bits"
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// positions is a set of positions, a bit for each.
type positions uint64

// A backbone says which classes can cover which spans, without regard to features. It
// tells in microseconds whether a rule is worth a trial.
type backbone struct {
	*matcher
	// ends has, for each symbol, the ends that it can have from each start.
	ends map[grammar.Symbol][]positions
	// users lists the rules that want each class.
	users [][]trace.RuleID
	// budget counts down the rules that may still be applied.
	budget int
}

// mostApplications is some tenths of a second.
const mostApplications = 1_500_000

// A skeleton is a rule without its features.
type skeleton struct {
	mother    grammar.Symbol
	daughters []grammar.Symbol
}

func newBackbone(m *matcher) *backbone {
	b := &backbone{matcher: m, ends: map[grammar.Symbol][]positions{}, users: make([][]trace.RuleID, m.g.Classes()), budget: mostApplications}
	for start, pieces := range m.starting {
		for _, p := range pieces {
			if b.ends[p.symbol] == nil {
				b.ends[p.symbol] = make([]positions, len(m.starting))
			}
			b.ends[p.symbol][start] |= 1 << p.span.End
		}
	}
	for _, item := range m.g.Items[1:] {
		if item.Next > 0 && item.Rule < m.g.Start {
			b.users[item.Next] = append(b.users[item.Next], item.Rule)
		}
	}
	return b
}

func (m *matcher) skeletonOf(id trace.RuleID) skeleton {
	rule := &m.g.Rules[id]
	s := skeleton{rule.Mother, make([]grammar.Symbol, rule.Length)}
	for i, item := range m.g.Daughters(rule) {
		s.daughters[i] = item.Next
	}
	return s
}

// apply adds the spans that a rule gives its mother, and reports whether any is new.
func (b *backbone) apply(rule skeleton, ends map[grammar.Symbol][]positions) (grew bool) {
	b.budget--
	if slices.ContainsFunc(rule.daughters, func(d grammar.Symbol) bool { return ends[d] == nil }) {
		return false
	}
	made := make([]positions, len(b.starting))
	copy(made, ends[rule.mother])
	for start := range made {
		reached := positions(1) << start
		for _, daughter := range rule.daughters {
			var next positions
			for ; reached != 0; reached &= reached - 1 {
				next |= ends[daughter][bits.TrailingZeros64(uint64(reached))]
			}
			reached = next
		}
		grew = grew || reached&^made[start] != 0
		made[start] |= reached
	}
	if grew {
		ends[rule.mother] = made
	}
	return grew
}

// meets reports whether one more rule would give a need its phrase.
func (b *backbone) meets(need *Need, extra skeleton) bool {
	ends := maps.Clone(b.ends)
	for b.budget > 0 && b.apply(extra, ends) {
		for grown := []grammar.Symbol{extra.mother}; len(grown) > 0; grown = grown[1:] {
			for _, id := range b.users[grown[0]] {
				if rule := b.skeletonOf(id); b.apply(rule, ends) && !slices.Contains(grown[1:], rule.mother) {
					grown = append(grown, rule.mother)
				}
			}
		}
	}
	return ends[need.Class] != nil && ends[need.Class][need.Span.Start]&(1<<need.Span.End) != 0
}
