package sample

import (
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// An Inflector is a grammar.Part whose rules add the affixes. Its words cannot be
// listed apart from a parse, so its sentences are grown: stems are inflected, and
// phrases are put side by side, and whatever parses as one phrase is kept.
type Inflector interface {
	// Inflect returns what a rule makes of a form, or nothing if its patterns do not fit.
	Inflect(rule trace.RuleID, form string) string
}

// The bounds on growing. Beyond each, a choice is made at random.
const (
	mostStems = 60
	mostForms = 12 // of one stem
	// mostWork bounds the parses and their edges, for each length. Random sentences
	// need all lengths at once, and get a quarter of that.
	mostWork = 60_000
	// mostBarren is how many lengths in a row may have no phrase.
	mostBarren = 4
)

type grower struct {
	*Sampler
	inflector Inflector
	affixes   []trace.RuleID
	// phrases and sentences are by their number of words.
	phrases, sentences map[int][]string
	// work is what has been done for the length in hand, and allowed what may be done so far.
	work, allowed int
}

// grow is All for a grammar with an Inflector.
func (s *Sampler) grow(inflector Inflector, yield func(string) bool) {
	g := grower{Sampler: s, inflector: inflector, phrases: map[int][]string{}, sentences: map[int][]string{}}
	g.addWords()
	var all []string
	for length, barren := 1, 0; length <= s.Longest && barren < mostBarren && s.ctx.Err() == nil; length++ {
		g.join(length)
		barren++
		if g.phrases[length] != nil {
			barren = 0
		}
		slices.Sort(g.sentences[length])
		if s.Random != nil {
			all = append(all, g.sentences[length]...)
		} else if !yieldAll(g.sentences[length], yield) {
			return
		}
	}
	yieldAll(shuffled(s, all), yield)
}

func yieldAll(sentences []string, yield func(string) bool) bool {
	for _, sentence := range sentences {
		if !yield(sentence) {
			return false
		}
	}
	return true
}

func shuffled[T any](s *Sampler, list []T) []T {
	list = slices.Clone(list)
	s.random.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
	return list
}

func (g *grower) addWords() {
	for id := trace.RuleID(1); id < g.g.Start; id++ {
		if g.g.Rules[id].Level == grammar.Affixing {
			g.affixes = append(g.affixes, id)
		}
	}
	var stems []string
	for word := grammar.Symbol(-1); int(-word) <= g.g.Terminals(); word-- {
		if g.random.IntN(g.g.Terminals()) < mostStems || slices.ContainsFunc(g.g.Entries(word), g.isWanted) {
			stems = append(stems, g.g.TerminalText(word))
		} else {
			g.Partial = true
		}
	}
	for i, stem := range stems {
		g.share(mostWork, len(stems)-i)
		if g.try(stem) {
			g.inflect(stem, mostForms)
		}
	}
}

// share allows the first of some tasks its part of the work that is left.
func (g *grower) share(total, tasks int) { g.allowed = g.work + (total-g.work)/tasks }

// inflect goes deep first, since a word may need many affixes. It returns the room that is left.
func (g *grower) inflect(form string, room int) int {
	for _, rule := range shuffled(g.Sampler, g.affixes) {
		if room == 0 || g.work > g.allowed {
			g.Partial = true
			break
		}
		if longer := g.inflector.Inflect(rule, form); longer != "" && g.try(longer) {
			room = g.inflect(longer, room-1)
		}
	}
	return room
}

// join tries the ways to make a phrase of some length from shorter ones.
func (g *grower) join(length int) {
	splits := g.splits(length, g.mostDaughters())
	total := mostWork
	if g.Random != nil {
		total /= 4
	}
	g.work = 0
	// The small ones go first, and leave the rest of their share to the others.
	slices.SortStableFunc(splits, func(a, b []int) int { return g.ways(a) - g.ways(b) })
	for i, split := range splits {
		g.share(total, len(splits)-i)
		for _, way := range g.someWays(g.ways(split)) {
			if g.work > g.allowed {
				g.Partial = true
				break
			}
			g.try(g.spell(split, way))
		}
	}
}

// someWays gives the numbers below a count in a random order, or more of them than can be tried.
func (g *grower) someWays(count int) []int {
	if count <= mostWork {
		return g.random.Perm(count)
	}
	ways := make([]int, mostWork+2)
	for i := range ways {
		ways[i] = g.random.IntN(count)
	}
	return ways
}

// mostDaughters is at most three, as more would make too many splits.
func (g *grower) mostDaughters() int {
	if slices.ContainsFunc(g.g.Rules, func(r grammar.Rule) bool { return r.Length > 2 }) {
		return 3
	}
	return 2
}

// splits lists the ways to share some words among two or more daughters.
func (g *grower) splits(length, daughters int) [][]int {
	var all [][]int
	for first := 1; first < length && daughters > 1; first++ {
		for _, rest := range append(g.splits(length-first, daughters-1), []int{length - first}) {
			all = append(all, append([]int{first}, rest...))
		}
	}
	return all
}

func (g *grower) ways(split []int) int {
	ways := 1
	for _, length := range split {
		ways *= len(g.phrases[length])
	}
	return ways
}

// spell gives the words of one of a split's ways, by its number.
func (g *grower) spell(split []int, way int) string {
	var parts []string
	for _, length := range split {
		choices := g.phrases[length]
		parts = append(parts, choices[way%len(choices)])
		way /= len(choices)
	}
	return strings.Join(parts, " ")
}

// try keeps some words if they are new and make one phrase, and reports whether they do.
func (g *grower) try(words string) bool {
	g.work++
	if g.seen[words] || g.ctx.Err() != nil {
		return false
	}
	g.seen[words] = true
	r, err := pipeline.Parse(g.ctx, g.parser, words)
	if err != nil {
		return false
	}
	g.work += r.Summary().Edges
	if !isOnePhrase(r) {
		return false
	}
	length := len(strings.Fields(words))
	g.phrases[length] = append(g.phrases[length], words)
	if !r.Summary().Count.Zero() && (g.Through == nil || slices.ContainsFunc(r.RulesUsed(), g.isWanted)) {
		g.sentences[length] = append(g.sentences[length], words)
	}
	return true
}

func isOnePhrase(r *view.Recording) bool {
	c := r.Chart()
	for id := 1; id < len(c.Edges); id++ {
		if e := &c.Edges[id]; e.Complete() && e.Span() == r.Sentence().Whole() && c.IsFinished(e) {
			return true
		}
	}
	return false
}
