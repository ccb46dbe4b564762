package brackets

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Miss says why a tree is not among the readings of its sentence.
type Miss struct {
	trace.Diagnosis
	// Further, unless nil, is a question whose answers may say more: it asks for a phrase of
	// which there is none at all, though a rule has the right names.
	Further *trace.Question
}

// IsAmong reports whether the tree, which is in the grammar's terms, is a reading of a parse of its sentence.
func (t *Tree) IsAmong(r *view.Recording) bool {
	m := newMatcher(r, t)
	return m.firstUnbuilt(t) == nil && m.isReading(t)
}

// Missing says why the tree is not among the readings, or returns nil if it is.
func (t *Tree) Missing(ctx context.Context, r *view.Recording) (*Miss, error) {
	m := newMatcher(r, t)
	if m.g.IsReady() && len(m.readings) == 0 {
		const message = "The sentence has no reading, and only in one do this grammar's phrases get their labels."
		return &Miss{trace.Diagnosis{Kind: trace.BracketCause, Message: message}, &trace.Question{}}, nil
	}
	unbuilt := m.firstUnbuilt(t)
	if unbuilt == nil && m.isReading(t) {
		return nil, nil
	}
	// A strategy passes over good phrases, if what would lead up to them is lacking.
	if unbuilt != nil && !decidesByNames(m.g) && !m.g.IsReady() {
		options := m.chart.Options
		options.Strategy, options.Progress = chart.Unfiltered, nil
		all, err := pipeline.Parse(ctx, chart.NewParser(m.g, options), t.Sentence())
		if err != nil {
			return nil, err
		}
		if all.Summary().Stopped == "" {
			m = newMatcher(all, t)
			unbuilt = m.firstUnbuilt(t)
		}
	}
	if unbuilt == nil {
		return m.missedAtTheTop(t), nil
	}
	return m.missed(unbuilt), nil
}

func (m *matcher) missedAtTheTop(t *Tree) *Miss {
	if m.g.IsReady() {
		return &Miss{Diagnosis: trace.Diagnosis{Kind: trace.StartCause, Message: "Each bracket is built, but a reading has more above them."}}
	}
	start := m.Rule(m.g.Start)
	d := trace.Diagnosis{Kind: trace.StartCause, Sources: []trace.Location{start.Source}}
	d.Message = fmt.Sprintf("Each bracket is built, but the tree is one %s, and %s is %s.", t.Label, m.TheRule(m.g.Start), start.Category)
	for n := 1; n <= m.chart.Steps(); n++ {
		if s := m.chart.Step(n); s.Kind == trace.Result && s.Failed() && slices.Contains(m.edges[t], s.Right.Edge()) {
			d.Message = "Each bracket is built, but the tree is no reading. " + m.Describe(n).Text
		}
	}
	return &Miss{Diagnosis: d}
}

func (m *matcher) missed(t *Tree) *Miss {
	span, parts := m.spans[t], m.Sentence()
	miss := &Miss{Diagnosis: trace.Diagnosis{Kind: trace.BracketCause}}
	miss.Wanted = &trace.Wanted{Category: t.Label, First: parts.NumberBefore(span.Start + 1), Last: parts.NumberBefore(span.End)}
	if span.Start == span.End {
		miss.Wanted.First = parts.NumberBefore(span.Start) + min(span.Start, 1)
		miss.Wanted.Last = miss.Wanted.First - 1
	}
	miss.Message = fmt.Sprintf("The first bracket that is not built is %s. ", t.brief())
	rules := m.rulesFor(t)
	for _, id := range rules[:min(len(rules), mostSources)] {
		miss.Sources = append(miss.Sources, m.Rule(id).Source)
	}
	switch n := m.lastFailure(t, rules); {
	case n != 0:
		miss.Message += m.Describe(n).Text
	case len(rules) > 0:
		miss.Message += view.Sayf("%s has these daughters, but does not allow them here", m.TheRule(rules[0]))
	case m.g.IsReady():
		miss.Message += fmt.Sprintf("No reading has %s there.", t.rule())
	case m.g.Schematic:
		miss.Message += fmt.Sprintf("Nothing gives %s.", t.rule())
	default:
		miss.Message += fmt.Sprintf("The grammar has no rule %s%s.", t.rule(), m.unknownIn(t))
	}
	hasLike := slices.ContainsFunc(m.over[span], func(id trace.EdgeID) bool { return m.chart.Category(id) == t.Label })
	if len(rules) > 0 && !hasLike && span.Start < span.End {
		miss.Further = &trace.Question{Category: t.Label, Span: span}
	}
	return miss
}

// mostSources bounds the rules that are cited for one bracket.
const mostSources = 3

// unknownIn names the bracket's label, or a word of its own, if the grammar lacks that.
func (m *matcher) unknownIn(t *Tree) string {
	if known := m.g.Categories(); !slices.Contains(known, t.Label) {
		return fmt.Sprintf(", and no category %s at all", t.Label)
	}
	for _, child := range t.Children {
		lo, hi := m.chart.Input.At(m.spans[child].Start)
		if child.IsWord && lo < hi && m.chart.Input.Tokens[lo].Symbol == 0 {
			return fmt.Sprintf(", and no word %s at all", view.Quote(child.Label))
		}
	}
	return ""
}

// lastFailure returns the step at which one of some rules came furthest with the children
// of a bracket and then failed, or 0.
func (m *matcher) lastFailure(t *Tree, rules []trace.RuleID) (step int) {
	furthest := -1
	for n := 1; n <= m.chart.Steps() && len(rules) > 0; n++ {
		s := m.chart.Step(n)
		if s.Kind != trace.Unify || !s.Failed() || s.Inference() == chart.ByEvent {
			continue
		}
		item := m.g.Items[s.Item]
		dot := int(item.Dot)
		if dot <= furthest || dot >= len(t.Children) || !slices.Contains(rules, item.Rule) {
			continue
		}
		if m.isAll(s.Right, t.Children[dot:dot+1]) && m.isAll(chart.Daughter(s.Left), t.Children[:dot]) {
			step, furthest = n, dot
		}
	}
	return step
}

// brief writes a bracket with just its words.
func (t *Tree) brief() string {
	const longest = 50
	return "(" + strings.TrimSpace(t.Label+" "+prose.Shorten(t.Sentence(), longest)) + ")"
}

// rule writes the one that a bracket needs.
func (t *Tree) rule() string {
	names := []string{t.Label, "→"}
	for _, child := range t.Children {
		if child.IsWord {
			names = append(names, view.Quote(child.Label))
		} else {
			names = append(names, child.Label)
		}
	}
	if len(t.Children) == 0 {
		names = append(names, "∅")
	}
	return strings.Join(names, " ")
}
