package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Graph puts the words and the analyses of one reading together.
type Graph struct {
	*Grammar
	Sentence  *trace.Sentence
	vertices  []vertex
	analyses  []*Analysis
	sentences []trace.Utterance
}

type vertex struct {
	node
	trace.Node
	// kind is that of a trace, or fresh for a pronoun.
	kind kind
	// filled is true for a gap whose antecedents have its arcs as their own.
	filled bool
	// bindings has its places among those of the reading.
	bindings []int
}

// AddWord adds the word whose category is at r.
func (g *Graph) AddWord(h *fs.Heap, r fs.Ref, span trace.Span) {
	b := bench{g.Grammar, h}
	v := vertex{node: node{at: span.Start}, Node: trace.Node{Form: g.Sentence.Words(span), Lemma: b.text(r, g.lex), Category: b.text(r, fs.Category), Span: span}}
	for _, arc := range h.Arcs(r) {
		name, value := g.symbols.FeatureName(arc.Feature), b.text(r, arc.Feature)
		if !slices.Contains([]fs.Feature{fs.Category, g.at, g.lex, g.cat}, arc.Feature) && name != joined && value != none && value != "" {
			v.Features = append(v.Features, name+"="+value)
		}
	}
	slices.Sort(v.Features)
	if b.value(r, g.refers) != fs.NoAtom {
		t := g.theories[b.text(r, g.refers)]
		v.kind, v.Outside = fresh, t == nil || t.outside
	}
	g.vertices = append(g.vertices, v)
}

// AddPhrase adds an analysis. The joints are the positions around its daughters.
func (g *Graph) AddPhrase(a *Analysis, joints []int) {
	g.analyses = append(g.analyses, a)
	// Phrases come from the top down and from the left. A sentence within one is not counted.
	if span := (trace.Span{Start: joints[0], End: joints[len(joints)-1]}); a.isSentence && (g.sentences == nil || g.sentences[len(g.sentences)-1].Span.End <= span.Start) {
		g.sentences = append(g.sentences, trace.Utterance{Type: a.sentenceType, Span: span})
	}
	for _, e := range a.empties {
		at := trace.Span{Start: joints[e.after], End: joints[e.after]}
		g.vertices = append(g.vertices, vertex{node: e.node, Node: trace.Node{Form: "[" + e.name + "]", Category: e.name, Empty: true, Span: at, Outside: e.kind == dropped && g.theories[string(dropped)].outside}, kind: e.kind})
	}
}

func (g *Graph) place(n node) int {
	return slices.IndexFunc(g.vertices, func(v vertex) bool { return v.node == n })
}

// Finish returns the reading's dependencies, and its anaphors.
func (g *Graph) Finish() (*trace.Dependencies, []trace.Binding) {
	slices.SortStableFunc(g.vertices, func(a, b vertex) int { return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End) })
	d := &trace.Dependencies{Sentences: g.sentences}
	for _, a := range g.analyses {
		g.join(a)
		d.Score -= a.Penalty()
		for _, ground := range a.grounds {
			d.Grounds = append(d.Grounds, ground.String())
		}
	}
	for _, a := range g.analyses {
		g.link(a.links)
	}
	var bindings []trace.Binding
	for i := range g.vertices {
		v := &g.vertices[i]
		for _, b := range g.resolve(v) {
			v.bindings = append(v.bindings, len(bindings))
			bindings = append(bindings, b)
		}
	}
	words, traces := 0, 0
	for _, v := range g.vertices {
		traces++
		v.Arcs = ownFirst(v.Arcs)
		if v.Empty {
			v.ID = fmt.Sprintf("%d.%d", words, traces)
		} else {
			words, traces = words+1, 0
			v.ID = strconv.Itoa(words)
		}
		d.Nodes = append(d.Nodes, v.Node)
	}
	return d, bindings
}

func (g *Graph) join(a *Analysis) {
	for n, meanings := range a.selected {
		for _, m := range meanings {
			v := &g.vertices[g.place(n)]
			v.Meanings = append(v.Meanings, m.Text)
		}
	}
	for _, arc := range a.arcs {
		var roles []string
		for _, m := range a.selected[arc.to] {
			if s := m.slot(arc.function); s != nil && s.role != "" && !slices.Contains(roles, s.role) {
				roles = append(roles, s.role)
			}
		}
		v := &g.vertices[g.place(arc.from)]
		v.Arcs = append(v.Arcs, trace.Arc{Head: g.place(arc.to), Function: arc.function, Role: strings.Join(roles, "|"), Kind: arc.kind})
	}
}

// ownFirst puts the arcs that a word has through a trace after the others.
func ownFirst(arcs []trace.Arc) []trace.Arc {
	own := slices.DeleteFunc(slices.Clone(arcs), func(a trace.Arc) bool { return a.ByTrace })
	return append(own, slices.DeleteFunc(arcs, func(a trace.Arc) bool { return !a.ByTrace })...)
}

// link gives anaphors their antecedents, once all the arcs are there.
func (g *Graph) link(links []link) {
	for _, l := range links {
		v := &g.vertices[g.place(l.anaphor)]
		v.filled = v.filled || l.fills
		if l.antecedent.last == 0 {
			if place := g.place(l.antecedent); !slices.Contains(v.Antecedents, place) {
				v.Antecedents = append(v.Antecedents, place)
			}
		} else if group := g.conjuncts(l.antecedent); !slices.ContainsFunc(v.Groups, func(old []int) bool { return slices.Equal(old, group) }) {
			v.Groups = append(v.Groups, group)
		}
	}
}

// conjuncts gives the places of a group's members, by its arcs from the last to the first.
func (g *Graph) conjuncts(group node) []int {
	places := []int{g.place(node{at: group.last})}
	for {
		v := &g.vertices[places[0]]
		i := slices.IndexFunc(v.Arcs, func(a trace.Arc) bool { return a.Kind == trace.Conjunct })
		if i < 0 || v.at <= group.at {
			return places
		}
		places = slices.Insert(places, 0, v.Arcs[i].Head)
	}
}

// ends lists the words that the antecedents of a vertex lead to, through traces.
func (g *Graph) ends(v *vertex) (words []int) {
	reached := slices.Concat(v.Antecedents, slices.Concat(v.Groups...))
	for i := 0; i < len(reached); i++ {
		switch next := &g.vertices[reached[i]]; {
		case slices.Index(reached, reached[i]) < i:
		case !next.Empty:
			words = append(words, reached[i])
		case next.kind != dropped:
			reached = append(reached, next.Antecedents...)
		}
	}
	return words
}

// wordAfter returns the number of the first word that begins at a position or later.
func (g *Graph) wordAfter(position int) int {
	if position == 0 {
		return 1
	}
	return g.Sentence.NumberBefore(position) + 1
}

// resolve gives the word that a trace stands for the heads of that trace too.
func (g *Graph) resolve(v *vertex) (bindings []trace.Binding) {
	if v.kind == "" {
		return nil
	}
	b := trace.Binding{Kind: "trace", Function: g.symbols.Text(v.function), Word: g.Sentence.NumberBefore(v.at + 1)}
	if v.Empty {
		b.Before = g.wordAfter(v.Span.Start)
	}
	switch {
	case v.kind == dropped:
		b.Kind = "pro"
	case v.kind == fresh && len(v.Arcs) > 0:
		b.Kind, b.Function, b.Form = "pronoun", v.Arcs[0].Function, v.Form
	case v.kind == fresh:
		b.Kind = "pronoun"
	}
	ends := g.ends(v)
	for _, end := range ends {
		word, bound := &g.vertices[end], b
		bound.Antecedent, bound.AntecedentForm = g.Sentence.NumberBefore(word.Span.End), word.Form
		bindings = append(bindings, bound)
		if v.kind == copied {
			v.Form, v.Lemma, v.Category = "["+word.Form+"]", word.Lemma, word.Category
			continue
		}
		for _, arc := range v.Arcs {
			arc.ByTrace = !v.filled
			if v.filled || v.kind != fresh && v.kind != dropped && arc.Kind == trace.Argument {
				word.Arcs = append(word.Arcs, arc)
			}
		}
	}
	v.Outside = v.Outside || len(v.Antecedents)+len(v.Groups) == 0
	if v.Outside || len(ends) == 0 {
		bindings = append(bindings, b)
	}
	return bindings
}
