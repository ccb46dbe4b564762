package tdl

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/profile"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// Notations implements suite.Notator.
func (*Grammar) Notations() []string {
	return []string{profile.MRSNotation, profile.DerivationNotation}
}

// DecorateReading implements view.ReadingDecorator.
func (g *Grammar) DecorateReading(p *view.Replay, t *forest.Tree, r *trace.Reading) {
	m, err := g.meaning(p, t, func(span trace.Span) mrs.Span { return characters(p.Sentence(), span) })
	if err == nil {
		r.Meaning, r.Goal = m.Gist(), m.String()
		table := m.Table()
		if lost := g.lostRelations(p, t); lost != "" {
			table.Rows = append(table.Rows, []trace.Cell{{Text: "lost", Tone: trace.ToneBad}, {Text: lost}})
		}
		r.Figures = append(r.Figures, m.Arcs(), table)
		r.Notations = append(r.Notations, trace.Notation{Name: profile.MRSNotation, Text: m.String()})
	} else if len(g.config.Get("semantics-path").Words) > 0 { // else the grammar may just have no semantics
		row := []trace.Cell{{Text: "none", Tone: trace.ToneBad}, {Text: err.Error()}}
		r.Figures = append(r.Figures, &trace.TableFigure{Title: "MRS", Rows: [][]trace.Cell{row}})
	}
	var b strings.Builder
	g.writeDerivation(&b, p, t)
	r.Notations = append(r.Notations, trace.Notation{Name: profile.DerivationNotation, Text: b.String()})
}

// ReadingClaims implements view.ReadingClaimer. Each has the positions of its relations.
func (g *Grammar) ReadingClaims(p *view.Replay, t *forest.Tree) (claims []view.Claim) {
	m, err := g.meaning(p, t, func(span trace.Span) mrs.Span { return mrs.Span{From: span.Start, To: span.End} })
	if err != nil {
		return nil
	}
	for _, fact := range m.Facts() {
		if fact.Kind == mrs.ScopeFact && fact.Other != (mrs.Span{}) { // it repeats a link's argument
			continue
		}
		var places []string
		for _, span := range []mrs.Span{fact.Span, fact.Other} {
			if span != (mrs.Span{}) {
				places = append(places, trace.Span{Start: span.From, End: span.To}.String())
			}
		}
		if places != nil {
			fact.Text += " (" + strings.Join(places, ", ") + ")"
		}
		claims = append(claims, view.Claim{Kind: view.SemanticsClaim, Text: fact.Text})
	}
	return claims
}

// meaning reads the MRS off a tree. Each relation has the place of the entry or rule
// that brought it, in the measure given.
func (g *Grammar) meaning(p *view.Replay, t *forest.Tree, measure func(trace.Span) mrs.Span) (*mrs.MRS, error) {
	s := structure{g, p.Heap}
	anchors := map[fs.Ref]mrs.Span{}
	bottomUp(t, func(node *forest.Tree) {
		mrs.Anchor(s, s.node(p.Base(node)), g.semantics, measure(p.Chart().Span(node.Daughter)), anchors)
	})
	return mrs.Extract(s, s.node(p.Base(t)), g.semantics, anchors)
}

// bottomUp visits each entry and rule of a tree, after its daughters.
func bottomUp(t *forest.Tree, visit func(*forest.Tree)) {
	for _, child := range t.Children {
		bottomUp(child, visit)
	}
	if t.Rule != 0 {
		visit(t)
	}
}

func characters(s *trace.Sentence, span trace.Span) mrs.Span {
	return mrs.Span{
		From: utf8.RuneCountInString(s.Text[:s.Positions[span.Start].After]),
		To:   utf8.RuneCountInString(s.Text[:s.Positions[span.End].Before]),
	}
}

var formEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// writeDerivation writes a tree in the Unified Derivation Format of [incr tsdb()]:
// each node has its edge, its entry or rule, a score, and the tokens that it spans.
func (g *Grammar) writeDerivation(b *strings.Builder, p *view.Replay, t *forest.Tree) {
	if token, ok := t.Daughter.Token(); ok {
		fmt.Fprintf(b, `("%s")`, formEscaper.Replace(p.Chart().Input.Tokens[token].Text))
		return
	}
	span := p.Chart().Span(t.Daughter)
	fmt.Fprintf(b, "(%d %s 0 %d %d", t.Daughter.Edge(), g.instance(t.Rule).Name, span.Start, span.End)
	for _, child := range t.Children {
		b.WriteByte(' ')
		g.writeDerivation(b, p, child)
	}
	b.WriteByte(')')
}
