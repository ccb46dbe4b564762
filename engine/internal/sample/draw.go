package sample

import (
	"slices"
	"sort"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// The bounds on drawing.
const (
	// mostDraws bounds the rules that are drawn in a row without giving a new sentence.
	mostDraws = 3_000_000
	// drawsPerWord bounds the rules of one derivation, which empty and cyclic ones could make endless.
	drawsPerWord = 100
)

// A die has the rules of one class, each with the sum of the probabilities up to it.
type die struct {
	rules []trace.RuleID
	sums  []float64
}

func (s *Sampler) makeDice() []die {
	dice := make([]die, s.g.Classes())
	for id := trace.RuleID(1); id < s.g.Start; id++ {
		if rule := &s.g.Rules[id]; rule.Probability > 0 && !rule.Off {
			d := &dice[rule.Mother]
			d.rules, d.sums = append(d.rules, id), append(d.sums, d.total()+rule.Probability)
		}
	}
	return dice
}

func (d *die) total() float64 {
	if len(d.sums) == 0 {
		return 0
	}
	return d.sums[len(d.sums)-1]
}

// draw yields random sentences of a probabilistic grammar. It rewrites the start
// category by rules that are drawn by their probabilities, and throws away what is too
// long or does not parse, so what is left has the grammar's own odds. It reports false
// if sentences are too rare for that, and must be searched for.
func (s *Sampler) draw(yield func(string) bool) (done bool) {
	dice, starts := s.makeDice(), slices.Collect(s.g.Starts)
	found := false
	for draws := 0; draws < mostDraws && s.goesOn(); {
		terminals, rules, ok := s.derive(dice, s.g.Rules[starts[s.random.IntN(len(starts))]].Mother)
		draws += 1 + len(rules)
		if !ok || s.Through != nil && !slices.ContainsFunc(rules, s.isWanted) {
			continue
		}
		if sentence := s.check(terminals); sentence != "" {
			if !yield(sentence) {
				return true
			}
			found, draws = true, 0
		}
	}
	s.Partial, s.spent = s.Partial || found && !s.g.Plain, 0
	return found && s.Through == nil
}

// derive rewrites a class, always at its leftmost, and reports whether that came to a
// sentence that is short enough.
func (s *Sampler) derive(dice []die, start grammar.Symbol) (terminals []grammar.Symbol, rules []trace.RuleID, ok bool) {
	for pending := []grammar.Symbol{start}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.IsWord() {
			terminals = append(terminals, next)
			if len(terminals) > s.Longest {
				return nil, rules, false
			}
			continue
		}
		d := &dice[next]
		if d.rules == nil || len(rules) > drawsPerWord*s.Longest {
			return nil, rules, false
		}
		rule := d.rules[sort.SearchFloat64s(d.sums, s.random.Float64()*d.total())]
		rules = append(rules, rule)
		for _, item := range slices.Backward(s.g.Daughters(&s.g.Rules[rule])) {
			pending = append(pending, item.Next)
		}
	}
	return terminals, rules, len(terminals) > 0
}
