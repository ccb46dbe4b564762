package brackets

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/view"
	"edgewise/internal/lazy"
	"edgewise/trace"
)

// A matcher looks for the brackets of a tree in the parse of its sentence.
//
// A chart is packed, so an edge stands for a bracket if any one of its derivations has the
// bracket's children for its daughters.
type matcher struct {
	*view.Recording
	chart *chart.Chart
	g     *grammar.Grammar
	// spans reach to the ends of words, as the positions within those depend on how they are split.
	spans map[*Tree]trace.Span
	words []trace.Span
	// over has the complete edges by their spans, and edges those of them that stand for each bracket.
	over  map[trace.Span][]trace.EdgeID
	edges map[*Tree][]trace.EdgeID
	// known remembers the answers of hasDaughters.
	known map[question]bool
	// readings are listed, with all their phrases, only if the chart does not tell them.
	readings, phrases []*trace.Tree
}

// A question asks whether an edge has some children of a bracket for its daughters.
type question struct {
	edge  trace.EdgeID
	first *Tree
	count int
}

func newMatcher(r *view.Recording, tree *Tree) *matcher {
	c := r.Chart()
	m := &matcher{
		Recording: r, chart: c, g: c.Grammar, spans: map[*Tree]trace.Span{},
		over: map[trace.Span][]trace.EdgeID{}, edges: map[*Tree][]trace.EdgeID{}, known: map[question]bool{},
	}
	for _, part := range r.Sentence().Parts {
		if part.Number > len(m.words) {
			m.words = append(m.words, part.Span)
		}
		m.words[len(m.words)-1].End = part.Span.End
	}
	m.place(tree, 0)
	if m.g.IsReady() {
		m.listPhrases()
		return m
	}
	for id := trace.EdgeID(1); int(id) < len(c.Edges) && !decidesByNames(m.g); id++ {
		if c.Edges[id].Complete() {
			span := m.widened(chart.Daughter(id))
			m.over[span] = append(m.over[span], id)
		}
	}
	return m
}

// place gives a tree that comes after some words its spans, and counts the words up to its end.
func (m *matcher) place(t *Tree, words int) int {
	span := trace.Span{}
	if t.IsWord && !t.joinsLast {
		words++
	}
	if words > 0 && words <= len(m.words) {
		span = m.words[words-1]
	}
	if !t.IsWord {
		span.Start = span.End
	}
	for i, child := range t.Children {
		words = m.place(child, words)
		span.End = m.spans[child].End
		if i == 0 {
			span.Start = m.spans[child].Start
		}
	}
	m.spans[t] = span
	return words
}

// widened returns a daughter's span with all of the words that it has morphemes of.
func (m *matcher) widened(d chart.Daughter) trace.Span {
	span := m.chart.Span(d)
	for m.g.Morphology != nil && m.chart.Input.WithinWord(span.Start) {
		span.Start--
	}
	for m.g.Morphology != nil && m.chart.Input.WithinWord(span.End) {
		span.End++
	}
	return span
}

// decidesByNames reports whether a grammar builds each bracket that it has a rule for. Then
// the chart is not asked, as that of a treebank's grammar leaves improbable phrases out.
func decidesByNames(g *grammar.Grammar) bool { return g.Plain && g.Morphology == nil }

// firstUnbuilt returns the first bracket to close that is not built, or nil.
func (m *matcher) firstUnbuilt(t *Tree) *Tree {
	for _, child := range t.Children {
		if child.IsWord {
			continue
		}
		if unbuilt := m.firstUnbuilt(child); unbuilt != nil {
			return unbuilt
		}
	}
	if m.builds(t) {
		return nil
	}
	return t
}

// builds is asked of a bracket after its children.
func (m *matcher) builds(t *Tree) bool {
	if decidesByNames(m.g) {
		return len(m.rulesFor(t)) > 0
	}
	if m.g.IsReady() {
		return slices.ContainsFunc(m.phrases, func(phrase *trace.Tree) bool { return phrase.Span == m.spans[t] && t.equals(phrase) })
	}
	// A treebank need not show the morphemes of a word.
	isWhole := len(t.Children) == 1 && t.Children[0].IsWord && !t.Children[0].isMorpheme && m.g.Morphology != nil
	for _, id := range m.over[m.spans[t]] {
		if m.mayBe(m.chart.Category(id), t.Label) && (isWhole && m.chart.Edges[id].Span() == m.spans[t] || m.hasDaughters(id, t.Children)) {
			m.edges[t] = append(m.edges[t], id)
		}
	}
	return len(m.edges[t]) > 0
}

var nameParts = lazy.Regexp(`[\pL\pN_-]+|[^\pL\pN_-]+`)

// mayBe compares an edge's category with a label. Where a formalism makes names of others,
// a part that is none of those is still open, and may come to be anything.
func (m *matcher) mayBe(category, label string) bool {
	if m.g.Namer == nil || category == label {
		return category == label
	}
	pattern := nameParts.ReplaceAllStringFunc(category, func(part string) string {
		if first, _ := utf8.DecodeRuneInString(part); unicode.IsLetter(first) && !slices.Contains(m.g.Categories(), part) {
			return ".+"
		}
		return regexp.QuoteMeta(part)
	})
	matches, _ := regexp.MatchString("^"+pattern+"$", label) // all else in it is quoted
	return matches
}

// isReading reports whether a tree, all of whose brackets are built, is one of the parse.
func (m *matcher) isReading(t *Tree) bool {
	if m.g.IsReady() {
		return slices.ContainsFunc(m.readings, t.equals)
	}
	for id := range m.g.Starts {
		if decidesByNames(m.g) && m.g.ClassName(m.g.Rules[id].Mother) == t.Label {
			return true
		}
	}
	return slices.ContainsFunc(m.chart.Roots, func(root chart.Root) bool { return slices.Contains(m.edges[t], root.Edge) })
}

func (m *matcher) hasDaughters(id trace.EdgeID, children []*Tree) bool {
	q := question{edge: id, count: len(children)}
	if len(children) > 0 {
		q.first = children[0]
	}
	if answer, isKnown := m.known[q]; isKnown {
		return answer
	}
	m.known[q] = false // which ends any cycle
	for next := m.chart.Edges[id].Newest; next != 0 && !m.known[q]; next = m.chart.Derivation(next).Earlier {
		m.known[q] = m.derives(m.chart.Derivation(next), children)
	}
	return m.known[q]
}

func (m *matcher) derives(d *chart.Derivation, children []*Tree) bool {
	left, isFree := chart.Daughter(d.Left), m.g.RuleOf(d.Item).IsFree()
	for cut := range len(children) + 1 {
		before, after := children[:cut], children[cut:]
		if m.isAll(d.Right, after) && m.isAll(left, before) || isFree && m.isAll(d.Right, before) && m.isAll(left, after) {
			return true
		}
	}
	return false
}

// isAll reports whether a word, a phrase or the beginning of one stands for just some children.
func (m *matcher) isAll(d chart.Daughter, children []*Tree) bool {
	if d == 0 {
		return len(children) == 0
	}
	if len(children) > 0 && m.widened(d) != m.spanOf(children) {
		return false
	}
	if token, ok := d.Token(); ok {
		if len(children) > 0 && children[0].isMorpheme {
			return len(children) == 1 && strings.EqualFold(m.chart.Input.Tokens[token].Text, children[0].form())
		}
		return len(children) > 0 && !slices.ContainsFunc(children, func(t *Tree) bool { return !t.IsWord })
	}
	id := d.Edge()
	if e := &m.chart.Edges[id]; !e.Complete() || m.g.RuleOf(e.Item).Hidden {
		return m.hasDaughters(id, children)
	}
	return len(children) == 1 && slices.Contains(m.edges[children[0]], id)
}

func (m *matcher) spanOf(children []*Tree) trace.Span {
	return trace.Span{Start: m.spans[children[0]].Start, End: m.spans[children[len(children)-1]].End}
}

// rulesFor lists the rules that have the names and words of a bracket and its children.
func (m *matcher) rulesFor(t *Tree) (rules []trace.RuleID) {
	for id := trace.RuleID(1); id < m.g.Start && !m.g.Schematic; id++ {
		if m.isNamed(id, 0, t) && m.spells(id, t.Children) {
			rules = append(rules, id)
		}
	}
	return rules
}

// isNamed reports whether the mother of a rule, or a daughter from 1 on, can be a bracket.
func (m *matcher) isNamed(id trace.RuleID, root int, t *Tree) bool {
	rule := &m.g.Rules[id]
	switch {
	case t.IsWord:
		return false
	case !m.g.Plain:
		name := rule.Term.CategoryAt(fs.Ref(root))
		return name == fs.NoAtom || m.g.Symbols.Meet(name, m.g.Symbols.LookUpSymbol(t.Label)) != fs.NoAtom || m.g.Symbols.Text(name) == t.Label
	case root == 0:
		return m.g.ClassName(rule.Mother) == t.Label
	}
	return m.g.ClassName(m.g.Daughters(rule)[root-1].Next) == t.Label
}

// spells reports whether a rule's daughters are some children. A terminal may be several words.
func (m *matcher) spells(id trace.RuleID, children []*Tree) bool {
	if len(children) == 0 {
		return m.g.Rules[id].Length == 0
	}
	position := m.spans[children[0]].Start
	for i, item := range m.g.Daughters(&m.g.Rules[id]) {
		if len(children) == 0 {
			return false
		}
		if !item.Next.IsWord() {
			if position != m.spans[children[0]].Start || !m.isNamed(id, i+1, children[0]) {
				return false
			}
			position, children = m.spans[children[0]].End, children[1:]
			continue
		}
		position = m.endOfToken(item.Next, position)
		if position == 0 || !children[0].IsWord {
			return false
		}
		for len(children) > 0 && m.spans[children[0]].End <= position && children[0].IsWord {
			children = children[1:]
		}
	}
	return len(children) == 0
}

// endOfToken returns where a terminal ends that begins at a position, or 0 if none does.
func (m *matcher) endOfToken(terminal grammar.Symbol, position int) int {
	lo, hi := m.chart.Input.At(position)
	for _, token := range m.chart.Input.Tokens[lo:hi] {
		if token.Symbol == terminal {
			return token.To
		}
	}
	return 0
}
