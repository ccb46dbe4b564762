// Package sample lists the sentences of a grammar.
//
// It parses an input that has every word at every position, and reads sentences
// off the forest. So it honours all that the parser does, in any formalism. Where
// that would take too long, each position gets a random choice of the words. A
// sentence is then parsed as it would be typed before it is given out. Where rules
// add the affixes it works in another way; see Inflector. So it does where they have
// probabilities, which random sentences must follow; see draw.
package sample

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// Options say which sentences to list.
type Options struct {
	// Random, unless nil, picks them at random. Otherwise the shortest come first.
	Random *rand.Rand
	// Through, unless empty, has rules of which a sentence must use one.
	Through []trace.RuleID
	// Longest bounds the words or morphemes of a sentence.
	Longest int
}

// The bounds on one parse, and on all together since the last sentence was found.
const (
	mostEdges = 60_000
	mostSteps = 2_000_000
	patience  = 25_000_000
	// randomWidth is the most words of a class that a position gets at random. Such
	// parses are many, so each is that much smaller.
	randomWidth = 6
	// mostMisses bounds the readings in a row that give no new sentence.
	mostMisses = 400
)

// A Sampler lists sentences, each once.
type Sampler struct {
	// Partial is true once some sentences may have been passed over.
	Partial bool

	Options
	ctx             context.Context
	g               *grammar.Grammar
	parser, checker *chart.Parser
	random          *rand.Rand
	// width is how many words of each class a position gets.
	width   int
	classes [][]grammar.Symbol
	seen    map[string]bool
	spent   int
}

// New returns a sampler for a grammar.
func New(ctx context.Context, g *grammar.Grammar, parsing chart.Options, options Options) *Sampler {
	parsing.Progress, parsing.Strategy = nil, chart.Strategies[0]
	s := &Sampler{Options: options, ctx: ctx, g: g, checker: chart.NewParser(g, parsing), seen: map[string]bool{}, width: g.Terminals()}
	if parsing.Limits.Edges, parsing.Limits.Steps = mostEdges, mostSteps; options.Random != nil {
		parsing.Limits.Edges, parsing.Limits.Steps = mostEdges/randomWidth, mostSteps/randomWidth/4
	}
	parsing.Exhaustive = true
	s.parser, s.random = chart.NewParser(g, parsing), cmp.Or(options.Random, rand.New(rand.NewPCG(1, 1)))
	index := map[string]int{}
	names := view.NewWithoutParse(g)
	for word := grammar.Symbol(-1); int(-word) <= g.Terminals(); word-- {
		class := g.TerminalText(word) // one that is no entry of its own is always there
		if entries := g.Entries(word); len(entries) > 0 && !slices.ContainsFunc(entries, s.isWanted) {
			class = " " + names.Rule(entries[0]).Category
		}
		if _, ok := index[class]; !ok {
			index[class], s.classes = len(s.classes), append(s.classes, nil)
		}
		s.classes[index[class]] = append(s.classes[index[class]], word)
	}
	return s
}

func (s *Sampler) isWanted(rule trace.RuleID) bool { return slices.Contains(s.Through, rule) }

// All yields the sentences.
func (s *Sampler) All(yield func(string) bool) {
	if inflector := grammar.Find[Inflector](s.g); inflector != nil {
		s.grow(inflector, yield)
		return
	}
	if s.Random != nil && s.g.Probabilistic && !s.g.Unordered && s.draw(yield) {
		return
	}
	for length := 1; length <= s.Longest && s.Random == nil && s.goesOn(); length++ {
		if !s.inOrder(s.forestOf(length), yield) {
			return
		}
	}
	forests := map[int]*found{}
	for misses := 0; s.Random != nil && misses < mostMisses && s.goesOn(); misses++ {
		length := 1 + s.random.IntN(s.Longest)
		if f := forests[length]; f == nil || f.partial && s.random.IntN(4) == 0 {
			forests[length] = s.forestOf(length)
		}
		tokens, marks := forests[length].Random(s.random)
		if sentence := s.accept(forests[length], tokens, marks); sentence != "" {
			if misses = 0; !yield(sentence) {
				return
			}
		}
	}
}

func (s *Sampler) goesOn() bool {
	s.Partial = s.Partial || s.spent > patience
	return s.spent <= patience && s.ctx.Err() == nil
}

// A found is the forest of the sentences of one length.
type found struct {
	*forest.Forest
	chart   *chart.Chart
	partial bool
}

func (f *found) rule(mark forest.Mark) trace.RuleID {
	return f.chart.Grammar.Items[f.chart.Step(int(mark)).Item].Rule
}

// forestOf offers fewer and fewer words, until the parse is within its bounds.
func (s *Sampler) forestOf(length int) *found {
	if s.Random != nil {
		s.parser, s.width = chart.NewParser(s.g, s.parser.Options), min(s.width+1, randomWidth)
	}
	for width := s.width; ; width = width * 2 / 5 {
		words, partial := s.choose(length, width)
		c, err := s.parser.Parse(s.ctx, lattice.OfChoices(s.g, words))
		if err != nil {
			c = &s.parser.Chart
		}
		if s.spent += c.Steps() + 20*len(c.Edges); c.Stop != nil && width > 0 && err == nil {
			width = min(width, len(slices.MaxFunc(s.classes, func(a, b []grammar.Symbol) int { return len(a) - len(b) })))
			continue
		}
		f := &found{forest.Build(c, c.Steps()), c, partial || c.Stop != nil}
		if s.width, s.Partial = width, s.Partial || f.partial; s.Through != nil && f.Cycle == nil {
			f.Forest = f.Narrow(func(mark forest.Mark) bool { return s.isWanted(f.rule(mark)) }, true)
		}
		return f
	}
}

// choose picks the words of each position. At width 0 it leaves out classes too.
func (s *Sampler) choose(length, width int) (words [][]grammar.Symbol, partial bool) {
	words = make([][]grammar.Symbol, length)
	for i := range words {
		for _, class := range s.classes {
			if len(class) > width {
				class, partial = slices.Clone(class), true
				s.random.Shuffle(len(class), func(a, b int) { class[a], class[b] = class[b], class[a] })
				class = class[:max(width, s.random.IntN(2))]
			}
			words[i] = append(words[i], class...)
		}
	}
	return words, partial
}

// inOrder yields the sentences of a forest, and reports whether to go on.
func (s *Sampler) inOrder(f *found, yield func(string) bool) bool {
	for i, misses := 0, 0; s.goesOn(); i, misses = i+1, misses+1 {
		reading := f.Reading(i)
		if reading.Tree == nil || misses > mostMisses {
			s.Partial = s.Partial || reading.Tree != nil && f.Cycle == nil
			break
		}
		var tokens []int
		var marks []forest.Mark
		reading.Walk(func(t *forest.Tree) {
			if token, ok := t.Daughter.Token(); ok {
				tokens = append(tokens, token)
			} else if len(t.Steps) > 0 {
				marks = append(marks, forest.Mark(t.Steps[0]))
			}
		})
		if sentence := s.accept(f, tokens, marks); sentence != "" {
			if misses = 0; !yield(sentence) {
				return false
			}
		}
	}
	return true
}

// accept is check for the tokens of a reading, if that has a rule that is wanted.
func (s *Sampler) accept(f *found, tokens []int, marks []forest.Mark) string {
	if tokens == nil || s.Through != nil && !slices.ContainsFunc(marks, func(m forest.Mark) bool { return s.isWanted(f.rule(m)) }) {
		return ""
	}
	slices.Sort(tokens)
	terminals := make([]grammar.Symbol, len(tokens))
	for i, token := range tokens {
		terminals[i] = f.chart.Input.Tokens[token].Symbol
	}
	return s.check(terminals)
}

// check spells some terminals, and returns the sentence if it is new and parses.
func (s *Sampler) check(terminals []grammar.Symbol) string {
	var words []string
	for _, word := range s.g.Spell(terminals) {
		words = append(words, word.Word())
	}
	sentence := strings.Join(words, " ")
	if s.seen[sentence] {
		return ""
	}
	s.seen[sentence] = true
	r, err := pipeline.Parse(s.ctx, s.checker, sentence)
	if err != nil {
		return ""
	}
	if s.spent += r.Summary().Steps; r.Summary().Count.Zero() {
		return ""
	}
	s.spent = 0
	return sentence
}
