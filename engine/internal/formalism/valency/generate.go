package valency

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ generate.Reader   = (*Grammar)(nil)
	_ chart.Abridger    = (*goal)(nil)
	_ generate.Loosener = (*goal)(nil)
)

// A goal is a network of words as a chart.Meaning. Its parts are its words. Each has its
// part's number as its position, so the arcs that a pattern makes can be looked up at once.
// Those that come through traces are known only for a whole tree.
type goal struct {
	*Grammar
	compiled *grammar.Grammar
	top      *generate.Node
	words    []*generate.Node
	entries  map[*generate.Node]int
	// mayAdd is true if a form may have features and arcs that the goal lacks.
	mayAdd bool

	parts []chart.Part
	uses  []chart.Use
}

// A dictionary has each entry as a node of a reading has it, by its lemma.
type dictionary map[string][]entry

type entry struct {
	trace.Node
	rule trace.RuleID
}

func (g *Grammar) dictionaryOf(compiled *grammar.Grammar) dictionary {
	g.listed.Do(func() {
		g.dictionary = dictionary{}
		h := fs.NewHeap(g.symbols, grammar.MaxRuleSize)
		for id := trace.RuleID(1); id < compiled.Start; id++ {
			if rule := &compiled.Rules[id]; compiled.HasOnlyWords(rule) && len(rule.Goals) == 0 {
				h.Clear()
				graph := Graph{Grammar: g, Sentence: &trace.Sentence{Positions: make([]trace.Position, 1)}}
				graph.AddWord(h, h.Load(rule.Term), trace.Span{})
				word := graph.vertices[0].Node
				g.dictionary[word.Lemma] = append(g.dictionary[word.Lemma], entry{word, id})
			}
		}
	})
	return g.dictionary
}

// node returns that of a word, with the features that not all its forms have.
func (d dictionary) node(word *trace.Node) *generate.Node {
	n := generate.NewNode(word.Lemma)
	for _, feature := range word.Features {
		if slices.ContainsFunc(d[word.Lemma], func(e entry) bool { return e.Category == word.Category && !slices.Contains(e.Features, feature) }) {
			name, value, _ := strings.Cut(feature, "=")
			n.Values = append(n.Values, generate.Value{Feature: name, Text: value})
		}
	}
	return n
}

// goalOf writes the one that would generate a reading from its network.
func (g *Grammar) goalOf(compiled *grammar.Grammar, d *trace.Dependencies) string {
	return writeNetwork(networkOf(d, g.dictionaryOf(compiled).node))
}

// ReadGoal implements generate.Reader.
func (g *Grammar) ReadGoal(r *generate.Request) (chart.Goal, error) {
	m := &goal{Grammar: g, compiled: r.Grammar, top: readNetwork(generate.NewScanner(r, goalMarks))}
	nodes, entries := m.top.Reach()
	m.entries = entries
	for _, n := range nodes[1:] {
		if isTrace := strings.HasPrefix(n.Name, "[") && strings.HasSuffix(n.Name, "]"); !isTrace {
			n.Part, m.words = len(m.words), append(m.words, n)
		}
		m.checkNames(r, n)
	}
	category := r.ReadCategory()
	if r.Holds(len(m.words)) {
		m.chooseUses()
	}
	return chart.Goal{Meaning: m, Category: category}, nil
}

func (m *goal) checkNames(r *generate.Request, n *generate.Node) {
	functions := []string{conjunct}
	for _, shape := range m.shapes {
		for _, column := range shape.columns {
			functions = append(functions, texts(column.Functions)...)
		}
	}
	for _, arc := range n.Arcs {
		if !slices.Contains(functions, arc.Label) && !r.HasFailed() {
			r.Fail(max(0, strings.Index(r.Meaning, ":"+arc.Label)), "no pattern has the function %s%s", arc.Label, prose.Suggest(arc.Label, functions))
		}
	}
	for _, v := range n.Values {
		if _, known := m.symbols.LookUp(v.Feature); !known && v.Feature != typeValue && !r.HasFailed() {
			r.Fail(max(0, strings.Index(r.Meaning, v.Feature+"=")), "there is no feature %s%s", v.Feature, prose.Suggest(v.Feature, m.symbols.FeatureNames()))
		}
	}
}

func (m *goal) Parts() []chart.Part    { return m.parts }
func (m *goal) Uses() []chart.Use      { return m.uses }
func (*goal) Restrictor() []fs.Feature { return nil }

func (m *goal) Loosen() (chart.Meaning, string) {
	looser := *m
	looser.mayAdd = true
	looser.chooseUses()
	return &looser, "No form has just that network. These have it with further features, or further arcs through traces."
}

func (m *goal) chooseUses() {
	m.parts, m.uses = nil, nil
	words := m.dictionaryOf(m.compiled)
	for i, n := range m.words {
		before := len(m.uses)
		for _, e := range words[n.Name] {
			if m.fits(words, &e.Node, n) {
				m.uses = append(m.uses, chart.Use{Rule: e.rule, Covers: chart.Cover{}.With(i)})
			}
		}
		part := chart.Part{Name: n.Name, Text: n.Name + " "}
		switch {
		case words[n.Name] == nil:
			part.Lack = "No entry has the lemma " + n.Name + cmp.Or(prose.Suggest(n.Name, slices.Sorted(maps.Keys(words))), ".")
		case len(m.uses) == before:
			part.Lack = fmt.Sprintf("No entry for %s has the features that this network gives it.", n.Name)
		}
		m.parts = append(m.parts, part)
	}
	for id := trace.RuleID(1); id < m.compiled.Start; id++ {
		if len(m.compiled.Rules[id].Goals) > 0 {
			m.uses = append(m.uses, chart.Use{Rule: id})
		}
	}
}

// fits reports whether an entry can be a word of the goal.
func (m *goal) fits(words dictionary, word *trace.Node, n *generate.Node) bool {
	for _, v := range n.Values {
		i := slices.IndexFunc(word.Features, func(feature string) bool { return strings.HasPrefix(feature, v.Feature+"=") })
		if i < 0 {
			if v.Feature != typeValue && !m.mayAdd {
				return false
			}
			continue
		}
		own := strings.TrimPrefix(word.Features[i], v.Feature+"=")
		if own != v.Text && (!m.mayAdd || !slices.Contains(strings.Split(own, "|"), v.Text)) {
			return false
		}
	}
	return m.mayAdd || !slices.ContainsFunc(words.node(word).Values, func(v generate.Value) bool { return n.Value(v.Feature) == "" })
}

func (m *goal) Admit(p *chart.Phrase) chart.Objection {
	analysis, isPhrase := p.Finding.(*Analysis)
	if !isPhrase {
		return ""
	}
	b := bench{m.Grammar, p.Heap}
	made := b.read(p.Category)
	hasGap := slices.ContainsFunc(made.pending, func(it item) bool { return b.stateOf(it) == gap })
	for _, a := range analysis.arcs {
		if a.from.slot != 0 || a.to.slot != 0 {
			continue
		}
		dependent, head := m.words[a.from.at], m.words[a.to.at]
		if !slices.Contains(head.Under(a.function), dependent) {
			return chart.Objection(fmt.Sprintf("it makes %s the %s of %s", dependent.Name, a.function, head.Name))
		}
		if left := m.leftOut(dependent, p.Covers); left != nil && !hasGap && a.kind != trace.Conjunct {
			return chart.Objection(fmt.Sprintf("it closes %s off, and %s is yet to be said of that", dependent.Name, left.Name))
		}
	}
	// The order in which words were mentioned would keep edges from being packed.
	if mentioned := p.Heap.Get(p.Category, m.mentioned); mentioned != fs.None {
		slices.SortStableFunc(made.mentioned, func(x, y item) int { return b.node(x).at - b.node(y).at })
		p.Heap.Replace(mentioned, p.Heap.NewTuple(made.mentioned))
	}
	return ""
}

// leftOut returns a word that depends on another and on nothing else, and that is not covered.
func (m *goal) leftOut(head *generate.Node, cover chart.Cover) *generate.Node {
	for _, arc := range head.Arcs {
		if arc.To.Part != generate.NoPart && m.entries[arc.To] == 1 && !cover.Has(arc.To.Part) && arc.Label != conjunct {
			return arc.To
		}
	}
	return nil
}

// Judge gives each word of the result the features of its part, as Uses has seen to those.
func (m *goal) Judge(r *chart.Result) chart.Objection {
	graph := Graph{Grammar: m.Grammar, Sentence: r.Sentence}
	for n := range r.Nodes {
		rule := &m.compiled.Rules[n.Rule]
		if analysis, isPhrase := n.Finding.(*Analysis); isPhrase {
			graph.AddPhrase(analysis, append(slices.Repeat([]int{n.Span.Start}, rule.Length), n.Span.End))
		} else {
			graph.AddWord(r.Heap, r.Heap.Load(rule.Term), n.Span)
		}
	}
	d, _ := graph.Finish()
	found := networkOf(d, func(word *trace.Node) *generate.Node {
		n := generate.NewNode(word.Lemma)
		n.Values = slices.DeleteFunc(slices.Clone(m.words[word.Span.Start].Values), func(v generate.Value) bool { return v.Feature == typeValue })
		return n
	})
	return generate.Difference(m.top, found, m.mayAdd)
}
