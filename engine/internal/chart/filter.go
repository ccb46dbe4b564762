package chart

import (
	"edgewise/engine/internal/grammar"
)

// A ruleFilter knows which rules' mothers can never be which daughters. It finds that
// out for each pair when it first comes up.
//
// That a rule can never feed another is often just the mistake that someone is looking
// for. So only a large grammar is filtered, and only by a strategy that looks ahead.
type ruleFilter struct {
	// feeds is by the rule that made an edge, and then by the item that is offered it.
	feeds [][]verdict
}

type verdict uint8

const (
	untried verdict = iota
	possible
	impossible
)

// FiltersRules reports whether the chart's rules are tried only on the results of
// rules that can feed them.
func (c *Chart) FiltersRules() bool { return c.Grammar.Large && c.Options.Strategy.looksAhead }

// CanFeed reports whether an edge that a rule has made may be what an item wants.
func (c *Chart) CanFeed(made, wanting grammar.ItemID) bool {
	maker := c.Grammar.Items[made].Rule
	if int(maker) >= c.Grammar.FirstEntry || c.filter.feeds == nil {
		return true
	}
	if c.filter.feeds[maker] == nil {
		c.filter.feeds[maker] = make([]verdict, c.Grammar.Rules[c.Grammar.FirstEntry].First)
	}
	known := &c.filter.feeds[maker][wanting]
	if *known == untried {
		*known = impossible
		h := c.Workbench()
		if h.Unify(c.loadItem(wanting, 0)+c.Grammar.Items[wanting].Wanted(), c.loadItem(made, 0)) {
			*known = possible
		}
	}
	return *known == possible
}
