package view

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/morph"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A loaded is a rule's term on a heap. Its heap is nil in a plain grammar.
type loaded struct {
	heap *fs.Heap
	base fs.Ref
}

func (r *Recording) bareRule(rule *grammar.Rule) loaded {
	if r.g.Plain || r.g.IsReady() {
		return loaded{}
	}
	h := r.chart.Workbench()
	return loaded{h, h.Load(rule.Term)}
}

// names returns the labels of a rule's mother and daughters.
func (r *Recording) names(rule *grammar.Rule, at loaded) []string {
	if r.g.IsReady() {
		return r.roles(rule, at)
	}
	var own func(fs.Ref) string
	if r.g.Namer != nil {
		own = r.g.Namer.Names(at.heap, false)
	}
	name := func(s grammar.Symbol, root fs.Ref) string {
		switch {
		case s.IsWord():
			return Quote(r.g.TerminalText(s))
		case at.heap == nil:
			return r.g.ClassName(s)
		case own != nil:
			return own(at.base + root)
		}
		label := at.heap.Label(at.base + root)
		return cmp.Or(r.g.ShownAs[label], label)
	}
	names := []string{name(rule.Mother, 0)}
	for _, item := range r.g.Daughters(rule) {
		names = append(names, name(item.Next, item.Wanted()))
	}
	return names
}

// RuleNames returns the labels of a rule's mother and daughters, as it is written.
func (r *Recording) RuleNames(rule *grammar.Rule) []string { return r.names(rule, r.bareRule(rule)) }

const noDot = -1

func dotted(names []string, dot int) string {
	parts := []string{names[0], "→"}
	for i, name := range names[1:] {
		if i == dot {
			parts = append(parts, "•")
		}
		parts = append(parts, name)
	}
	if dot == len(names)-1 {
		parts = append(parts, "•")
	} else if len(names) == 1 {
		parts = append(parts, "∅")
	}
	return strings.Join(parts, " ")
}

// edgeNames is names for an edge's rule, with what the edge knows filled in.
// The caller must not change the list.
func (r *Recording) edgeNames(id trace.EdgeID) []string {
	return r.stock.edgeLabels.of(id, r.findEdgeNames)
}

func (r *Recording) findEdgeNames(id trace.EdgeID) []string {
	e := &r.chart.Edges[id]
	rule := r.g.RuleOf(e.Item)
	at := r.bareRule(rule)
	if r.g.IsReady() && e.Complete() {
		at = loaded{r.chart.Workbench(), r.chart.LoadEdge(id)}
		return r.names(rule, at)
	}
	if at.heap == nil {
		return r.names(rule, at)
	}
	if edge := r.chart.LoadEdge(id); e.Complete() {
		at.heap.Unify(at.base, edge)
	} else {
		at.base = edge
	}
	return r.names(rule, at)
}

// plainLabel names an edge by its rule and categories alone.
func (r *Recording) plainLabel(id trace.EdgeID) string {
	return r.stock.plainLabels.of(id, r.newPlainLabel)
}

func (r *Recording) newPlainLabel(id trace.EdgeID) string {
	e, names := &r.chart.Edges[id], r.edgeNames(id)
	item := &r.g.Items[e.Item]
	rule := &r.g.Rules[item.Rule]
	switch {
	case rule.IsFree():
		return names[0] + " " + r.Covered(id)
	case rule.Label != "" && e.Complete():
		return fmt.Sprintf("%s %s %s", names[0], r.Covered(id), rule.Label)
	case e.Complete() && r.IsEntry(rule):
		return strings.Join(append([]string{r.callName(id)}, names[1:]...), " ")
	}
	return r.withName(item.Rule, dotted(names, int(item.Dot)))
}

// withName puts a rule's name before a text, where the categories say little: in a
// machine-made grammar that names its rules in comments.
func (r *Recording) withName(id trace.RuleID, text string) string {
	if name := r.nameOf(id); name != r.g.Rules[id].Name {
		return name + ": " + text
	}
	return text
}

// callName is the category of a complete edge or, for an entry with a name, that name.
func (r *Recording) callName(id trace.EdgeID) string {
	if rule := r.g.RuleOf(r.chart.Edges[id].Item); rule.Name != "" && r.IsEntry(rule) {
		return rule.Name
	}
	return r.edgeNames(id)[0]
}

// IsEntry reports whether a rule has words, and nothing else, as its daughters.
func (r *Recording) IsEntry(rule *grammar.Rule) bool {
	return rule.Length > 0 && r.g.HasOnlyWords(rule)
}

// itemLabel gives an item as a dotted rule.
func (r *Recording) itemLabel(item grammar.ItemID) string {
	return r.stock.itemLabels.of(item, func(item grammar.ItemID) string {
		return r.withName(r.g.Items[item].Rule, dotted(r.RuleNames(r.g.RuleOf(item)), int(r.g.Items[item].Dot)))
	})
}

// wantedName names the daughter after an item's dot.
func (r *Recording) wantedName(item grammar.ItemID) string {
	rule := r.g.RuleOf(item)
	return r.RuleNames(rule)[r.g.Items[item].Wanted()]
}

// WantedBy is wantedName, with what an incomplete edge knows filled in.
func (r *Recording) WantedBy(id trace.EdgeID) string {
	return r.edgeNames(id)[r.g.Items[r.chart.Edges[id].Item].Wanted()]
}

// longestQuote keeps a sentence about a long phrase on the screen.
const longestQuote = 40

// Quote puts words in quotes, without their middle if they are many.
func Quote(words string) string { return "'" + prose.Shorten(words, longestQuote) + "'" }

// Words quotes the words of a span.
func (r *Recording) Words(span trace.Span) string { return Quote(r.chart.Input.Sentence.Words(span)) }

// tokenLabel gives a word, or a morpheme's form with a hyphen where it attaches.
func (r *Recording) tokenLabel(t lattice.Token) string {
	if r.g.Morphology == nil || t.Symbol == 0 || r.chart.Generation != nil {
		return t.Text
	}
	switch r.g.Morphology.Kind(t.Symbol.Morpheme()) {
	case morph.Prefix:
		return t.Text + "-"
	case morph.Suffix:
		return "-" + t.Text
	default:
		return t.Text
	}
}

// Covered quotes the words of an edge.
func (r *Recording) Covered(id trace.EdgeID) string {
	if r.chart.Generation != nil {
		return Quote(r.chart.Said(id))
	}
	if e := &r.chart.Edges[id]; !r.chart.IsFinished(e) {
		return Quote(r.chart.Input.Stages[e.Stage].Text)
	}
	extent := r.chart.Extent(chart.Daughter(id))
	return Quote(r.chart.Input.Sentence.Covered(extent.Span, extent.Holes))
}

// where says which part of the sentence a span is: "over 'the dog'".
func (r *Recording) where(span trace.Span) string {
	if span.Start == span.End {
		return r.Position(span.Start)
	}
	return "over " + r.Words(span)
}

// Position says where a position is: "at 'dog'".
func (r *Recording) Position(position int) string {
	in := r.chart.Input
	if lo, hi := in.At(position); lo < hi {
		return "at " + r.Words(trace.Span{Start: position, End: in.Tokens[lo].To})
	}
	if position == in.End() {
		return "at the end of the sentence"
	}
	return fmt.Sprintf("at position %d", position)
}

// Phrase names a complete edge: "the NP over 'the dog'".
func (r *Recording) Phrase(id trace.EdgeID) string { return r.stock.phrases.of(id, r.newPhrase) }

func (r *Recording) newPhrase(id trace.EdgeID) string {
	if r.chart.CoversParts() {
		return r.generatedPhrase(id)
	}
	span, name := r.chart.Edges[id].Span(), r.callName(id)
	if r.g.IsReady() && r.IsEntry(r.g.RuleOf(r.chart.Edges[id].Item)) {
		name = "entry " + name
	}
	if span.Start == span.End {
		return fmt.Sprintf("the empty %s %s", name, r.where(span))
	}
	return fmt.Sprintf("the %s over %s", name, r.Covered(id))
}

// Line says where in the grammar a location is: "line 12".
func (r *Recording) Line(at trace.Location) string {
	if r.g.IsReady() { // its files are many, and all in a folder
		return fmt.Sprintf("%s:%d", filepath.Base(at.File), at.Line)
	}
	if at.File == r.g.Sources.Files[0].Name {
		return fmt.Sprintf("line %d", at.Line)
	}
	return fmt.Sprintf("line %d of %s", at.Line, at.File)
}

// ruleLine says where a rule is.
func (r *Recording) ruleLine(id trace.RuleID) string {
	return r.stock.ruleLines.of(id, func(id trace.RuleID) string { return r.Line(r.g.Sources.Location(r.g.Pos(id))) })
}

// TheRule names a rule by its place: "the rule on line 12".
func (r *Recording) TheRule(id trace.RuleID) string {
	switch c := r.g.Constraint(id); {
	case c != nil:
		return fmt.Sprintf("the %s %s (%s)", c.Kind, c.Name, r.ruleLine(id))
	case r.g.IsReady():
		return r.theNamed(id)
	case id >= r.g.Start && r.g.StartIsImplied:
		return "the start category, taken from the first rule,"
	case id >= r.g.Start:
		return "the start category"
	case r.nameOf(id) != "" && r.g.Sources.IsBuiltIn(r.g.Pos(id)):
		return "the rule " + r.nameOf(id)
	case r.nameOf(id) != "":
		return fmt.Sprintf("the rule %s (%s)", r.nameOf(id), r.ruleLine(id))
	case r.IsEntry(&r.g.Rules[id]):
		return "the entry on " + r.ruleLine(id)
	}
	return "the rule on " + r.ruleLine(id)
}

// ruleList names rules in full: "A → B (line 2) and B → A (line 3)".
func (r *Recording) ruleList(ids []trace.RuleID) string {
	var names []string
	for _, id := range ids {
		text := r.Rule(id).Text
		if r.g.Rules[id].IsFree() || r.g.IsReady() { // its categories are mostly variables
			text = r.g.Rules[id].Name
		}
		names = append(names, fmt.Sprintf("%s (%s)", text, r.ruleLine(id)))
	}
	return prose.List(names, "and")
}

// Sayf formats a sentence, with its capital and its full stop. The name
// of an edge keeps its small letter.
func Sayf(format string, args ...any) string {
	return prose.Capital(fmt.Sprintf(format, args...)) + "."
}
