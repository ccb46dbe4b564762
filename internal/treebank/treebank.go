// Package treebank makes up a probabilistic grammar with the size and the shape of one
// that is read off a treebank, for tests and benchmarks. It has a few dozen categories,
// of which some are far commoner than others, thousands of long flat rules that were each
// seen once, cycles of rules with one daughter, and words of several parts of speech.
package treebank

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// A Shape says what grammar to make.
type Shape struct {
	Seed uint64
	// Phrasal and Lexical count the rules.
	Phrasal, Lexical int
	// Acyclic leaves out the cycles, so that the readings can be counted.
	Acyclic bool
}

// Large has 25,000 rules.
var Large = Shape{Seed: 1, Phrasal: 17_000, Lexical: 8_000}

const (
	phrases, tags = 27, 45
	longestRule   = 14
	mostTags      = 6 // of one word
)

// A Grammar has the rules of each category, which is named P0 and so on for a phrase,
// and T0 and so on for a part of speech. The first is the start.
type Grammar struct {
	categories []category
	random     *rand.Rand
}

type category struct {
	rules []rule
	total float64
}

// A rule has daughters or a word.
type rule struct {
	daughters []int
	word      string
	count     float64
}

// New makes a grammar, which is the same for the same shape.
func New(shape Shape) *Grammar {
	g := &Grammar{categories: make([]category, phrases+tags), random: rand.New(rand.NewPCG(shape.Seed, 0))}
	seen := map[string]bool{}
	add := func(mother int, r rule) {
		if key := fmt.Sprint(mother, r.daughters, r.word); !seen[key] {
			c := &g.categories[mother]
			seen[key], c.rules, c.total = true, append(c.rules, r), c.total+r.count
		}
	}
	for len(seen) < shape.Phrasal {
		mother := g.common(phrases, len(seen))
		if r := g.phrasal(len(g.categories[mother].rules)); !shape.Acyclic || len(r.daughters) > 1 || r.daughters[0] > mother {
			add(mother, r)
		}
	}
	uses := map[int]int{}
	for len(seen) < shape.Phrasal+shape.Lexical {
		if word := g.zipf(shape.Lexical); uses[word] < 1+word%mostTags {
			uses[word]++
			add(phrases+g.common(tags, len(seen)-shape.Phrasal), rule{word: fmt.Sprint("w", word), count: 1 + 1000/float64(word+1)})
		}
	}
	return g
}

// zipf draws a number below n, with odds that fall as 1, ½, ⅓.
func (g *Grammar) zipf(n int) int { return int(math.Pow(float64(n+1), g.random.Float64())) - 1 }

// common is zipf, after each number has had one turn.
func (g *Grammar) common(n, turn int) int {
	if turn < n {
		return turn
	}
	return g.zipf(n)
}

// phrasal makes a category's rule of some rank. The first are short and frequent.
func (g *Grammar) phrasal(rank int) rule {
	length := 1
	for length < longestRule && g.random.Float64() < 1-1.6/math.Log2(float64(rank+8)) {
		length++
	}
	r := rule{count: 1 + 5000/math.Pow(float64(rank+1), 1.5)}
	for range length {
		if rank > 0 && g.random.IntN(100) < 45 {
			r.daughters = append(r.daughters, g.zipf(phrases))
		} else {
			r.daughters = append(r.daughters, phrases+g.zipf(tags))
		}
	}
	return r
}

func name(category int) string {
	if category < phrases {
		return fmt.Sprint("P", category)
	}
	return fmt.Sprint("T", category-phrases)
}

// String writes the grammar in NLTK's notation.
func (g *Grammar) String() string {
	var b strings.Builder
	for mother, c := range g.categories {
		for _, r := range c.rules {
			b.WriteString(name(mother) + " ->")
			for _, daughter := range r.daughters {
				b.WriteString(" " + name(daughter))
			}
			if r.word != "" {
				b.WriteString(" '" + r.word + "'")
			}
			fmt.Fprintf(&b, " [%.10f]\n", r.count/c.total)
		}
	}
	return b.String()
}

// Sentence draws one of the grammar's with so many words.
func (g *Grammar) Sentence(length int) string {
	for {
		if words := g.rewrite(0, nil, length); len(words) == length {
			return strings.Join(words, " ")
		}
	}
}

// rewrite appends the words of a random phrase. It gives up once there are too many.
func (g *Grammar) rewrite(mother int, words []string, most int) []string {
	c := &g.categories[mother]
	r := c.rules[0]
	for left, i := g.random.Float64()*c.total, 0; left > 0 && i < len(c.rules); i++ {
		r = c.rules[i]
		left -= r.count
	}
	if r.word != "" {
		return append(words, r.word)
	}
	for _, daughter := range r.daughters {
		if len(words) <= most {
			words = g.rewrite(daughter, words, most)
		}
	}
	return words
}
