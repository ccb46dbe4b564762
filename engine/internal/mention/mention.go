// Package mention makes the outline of a grammar, for editors.
//
// In the common notation the syntax tree says what is a category or a word, and what
// defines it. The tokens of the text supply all other names, so that those within a
// formalism's statements, or a broken one, are found too. A format with files of its own
// lists its mentions itself.
package mention

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/outline"
	"edgewise/trace"
)

// A Lister is the grammar.Part of a Format. It may be that of a grammar with errors.
type Lister interface {
	Notation() outline.Notation
	// Mentions lists them in any order. Of those that overlap, the first is kept.
	Mentions() []Mention
}

// A Mention is an outline.Mention, in the engine's terms.
type Mention struct {
	outline.Symbol
	Stretch
	Within string
	// Kind is empty unless the symbol is defined here, by the Statement.
	Kind      string
	Statement Stretch
	// Rules, unless empty, has the places of just those of the statement's rules that define it.
	Rules Stretch
}

// A Stretch is the text from one place up to another.
type Stretch struct{ From, To source.Pos }

func (s Stretch) has(at source.Pos) bool { return s.From <= at && at < s.To }

type outliner struct {
	sources *source.Set
	files   map[*source.File]*outline.File
	// compiled is nil if the grammar has errors.
	compiled *grammar.Grammar

	lock    sync.Mutex
	browser *view.Recording
}

// Outline returns that of a text. The grammar is nil if it has errors.
func Outline(text *grammar.Text, g *grammar.Grammar) *outline.Outline {
	lister, isOwn := text.ReadyPart().(Lister)
	if !isOwn {
		lister = newCommon(text, g)
	}
	o := &outliner{sources: text.Set(), files: map[*source.File]*outline.File{}, compiled: g}
	made := &outline.Outline{Notation: lister.Notation()}
	made.Mentions = sync.OnceValue(func() []outline.Mention { return o.place(lister.Mentions()) })
	for _, f := range o.sources.Files {
		if !f.BuiltIn {
			o.files[f] = &outline.File{Name: f.Name, Text: f.Text}
			made.Files = append(made.Files, o.files[f])
		}
	}
	if g == nil {
		return made
	}
	made.Encoded, o.browser = g.Encoded, view.NewWithoutParse(g)
	for warner := range grammar.Each[grammar.Warner](g) {
		for _, p := range warner.Warnings() {
			made.Warnings = append(made.Warnings, outline.Warning{Source: o.sources.Location(p.Pos), Message: p.Message})
		}
	}
	return made
}

// place sorts mentions, and gives them their places in the user's own files.
func (o *outliner) place(mentions []Mention) []outline.Mention {
	slices.SortStableFunc(mentions, func(a, b Mention) int { return cmp.Compare(a.From, b.From) })
	placed := make([]outline.Mention, 0, len(mentions))
	var end source.Pos
	for i := range mentions {
		m := &mentions[i]
		if m.From < end || m.From == 0 || o.sources.IsBuiltIn(m.From) {
			continue
		}
		end = m.To
		next := outline.Mention{Symbol: m.Symbol, Span: o.span(m.Stretch), Within: m.Within}
		if m.Kind != "" {
			next.Definition = o.definition(*m)
		}
		placed = append(placed, next)
	}
	return placed
}

func (o *outliner) span(s Stretch) outline.Span {
	own, from, to, _ := o.sources.InOwn(s.From, s.To, "")
	return outline.Span{File: o.files[own], From: from, To: to}
}

func (o *outliner) definition(m Mention) *outline.Definition {
	d := &outline.Definition{Kind: m.Kind, Statement: o.span(cmp.Or(m.Statement, m.Stretch))}
	if o.compiled != nil {
		d.Expand = func() []trace.Expansion { return o.expand(m) }
	}
	return d
}

// mostExpanded bounds the rules that are expanded for one mention.
const mostExpanded = 4

// expand shows the type or the rules that a mention defines. Of a rule's alternatives it
// leaves out those that differ only in their words.
func (o *outliner) expand(m Mention) (list []trace.Expansion) {
	o.lock.Lock()
	defer o.lock.Unlock()
	g := o.compiled
	switch {
	case m.Kind == outline.TypeKind:
		list = append(list, o.browser.Expand(trace.Definition{Kind: trace.TypeDefinition, Name: m.Name}))
		return slices.DeleteFunc(list, func(e trace.Expansion) bool { return e.Slots == nil })
	case g.Plain || m.Kind == outline.VariableKind || m.Kind == outline.FeatureKind:
		return nil
	}
	places, seen := cmp.Or(m.Rules, m.Statement), map[string]bool{}
	for id := trace.RuleID(1); id < g.Start && len(list) < mostExpanded; id++ {
		if rule := &g.Rules[id]; !places.has(rule.Pos) || rule.Hidden {
			continue
		}
		expansion := o.browser.Expand(trace.Definition{Kind: trace.RuleDefinition, Rule: id})
		var key strings.Builder
		for _, slot := range expansion.Slots {
			key.WriteString(slot.Value.String())
		}
		if len(list) > 0 { // the first has said that
			expansion.Comment, expansion.Written = "", nil
		}
		if !seen[key.String()] {
			seen[key.String()] = true
			list = append(list, expansion)
		}
	}
	return list
}
