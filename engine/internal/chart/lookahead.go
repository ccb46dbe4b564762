package chart

import "edgewise/engine/internal/grammar"

// lookAhead knows, for each position, the classes that can begin with a token
// there. It is filled only for a strategy that looks ahead.
type lookAhead struct {
	beginners classSets
	// ofWord remembers the classes that can begin with a word, from sentence to sentence.
	ofWord map[grammar.Symbol]classSet
}

// mostWordSets bounds the memory of ofWord, in words of bits.
const mostWordSets = 1 << 20

func (c *Chart) findBeginners() {
	c.beginners.reset(c.Input.End()+1, c.Grammar.Classes())
	if c.ofWord == nil || len(c.ofWord)*c.beginners.stride > mostWordSets {
		c.ofWord = map[grammar.Symbol]classSet{}
	}
	for _, token := range c.Input.Tokens {
		if token.Symbol == 0 {
			continue
		}
		if c.ofWord[token.Symbol] == nil {
			c.ofWord[token.Symbol] = c.begunBy(token.Symbol)
		}
		here := c.beginners.at(uint16(token.From))
		for i, bits := range c.ofWord[token.Symbol] {
			here[i] |= bits
		}
	}
}

func (c *Chart) begunBy(word grammar.Symbol) classSet {
	classes := make(classSet, c.beginners.stride)
	var room [64]grammar.Symbol
	for pending := append(room[:0], word); len(pending) > 0; {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, mother := range c.Grammar.BeganBy(s) {
			if classes.add(mother) {
				pending = append(pending, mother)
			}
		}
	}
	return classes
}

// An outlook is the look-ahead at one position. It gives the common answers of Obstacle in
// a few instructions.
type outlook struct {
	// classes is nil if the strategy does not look ahead.
	classes  classSet
	nullable []bool
	// word is the one token that begins here, or 0 if there are none or several.
	word     grammar.Symbol
	position uint16
}

func (c *Chart) ahead(position uint16) outlook {
	if !c.Options.Strategy.looksAhead {
		return outlook{}
	}
	o := outlook{classes: c.beginners.at(position), nullable: c.Grammar.Nullable, position: position}
	if lo, hi := c.Input.At(int(position)); hi == lo+1 {
		o.word = c.Input.Tokens[lo].Symbol
	}
	return o
}

// isClear reports whether nothing is in the way of a rule that has its first daughter.
func (c *Chart) isClear(o *outlook, rule grammar.Opening) bool {
	return rule.Second == 0 || o.classes == nil || rule.Second > 0 && o.classes.has(rule.Second) || c.Obstacle(rule.First+1, o.position) == 0
}

// allows reports false for a symbol that is surely an obstacle.
func (o *outlook) allows(s grammar.Symbol) bool {
	if s.IsWord() {
		return o.word == 0 || o.word == s
	}
	return s == 0 || o.classes == nil || o.classes.has(s) || o.nullable[s]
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
