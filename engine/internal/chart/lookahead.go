package chart

import "edgewise/engine/internal/grammar"

// lookAhead knows, for each position, the classes that can begin with a token
// there. It is filled only for a strategy that looks ahead.
type lookAhead struct {
	beginners classSets
}

func (c *Chart) findBeginners() {
	c.beginners.reset(c.Input.End()+1, c.Grammar.Classes())
	var found []grammar.Symbol
	for _, token := range c.Input.Tokens {
		if token.Symbol == 0 {
			continue
		}
		for found = append(found[:0], token.Symbol); len(found) > 0; {
			s := found[len(found)-1]
			found = found[:len(found)-1]
			for _, mother := range c.Grammar.BeganBy(s) {
				if c.beginners.add(uint16(token.From), mother) {
					found = append(found, mother)
				}
			}
		}
	}
}

// Obstacle looks at what an item still wants, were it to stand at a position.
// It returns the item before the daughter that cannot begin there, or 0 if
// nothing is in the way or the strategy does not look ahead.
func (c *Chart) Obstacle(item grammar.ItemID, position uint16) grammar.ItemID {
	if !c.Options.Strategy.looksAhead {
		return 0
	}
	for g := c.Grammar; ; item++ {
		switch next := g.Items[item].Next; {
		case next == 0:
			return 0
		case next.IsWord():
			if c.hasToken(position, next) {
				return 0
			}
			return item
		case c.beginners.has(position, next):
			return 0
		case !g.Nullable[next]:
			return item
		}
	}
}

func (c *Chart) hasToken(position uint16, word grammar.Symbol) bool {
	lo, hi := c.Input.At(int(position))
	for i := lo; i < hi; i++ {
		if c.Input.Tokens[i].Symbol == word {
			return true
		}
	}
	return false
}
