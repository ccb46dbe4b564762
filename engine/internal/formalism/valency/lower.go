package valency

import (
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// Goal is the name under which each pattern has Grammar.Relation.
const Goal = "*pattern*"

// Patterns are those of a grammar that has been lowered.
type Patterns struct {
	// patterns have their fragments spliced in.
	patterns []Pattern
	shapes   []shape
	// features has those that each category can have, and known all of them.
	features map[string][]string
	known    []string
	// lemmas has those of each category's words.
	lemmas map[string][]string
}

type lowering struct {
	*Patterns
	own      *Syntax
	syntax   *notation.Grammar
	problems *source.Problems
	traces   map[string]Trace
	// connectives has the lemma of each word that some pattern takes for one.
	connectives []notation.Name
}

// Lower adds a grammar's patterns to its rules, and completes its entries.
func (s *Syntax) Lower(to grammar.Lowering) {
	if len(s.Patterns) == 0 {
		return
	}
	syntax, problems := to.Grammar, to.Problems
	l := lowering{
		Patterns: &Patterns{features: map[string][]string{}, lemmas: map[string][]string{}, known: []string{counts}},
		own:      s, syntax: syntax, problems: problems, traces: map[string]Trace{},
	}
	l.declareTraces()
	for i := range syntax.Rules {
		l.entry(&syntax.Rules[i])
	}
	l.patterns = l.spliceFragments()
	if l.patterns == nil {
		return
	}
	l.survey()
	for i := range l.patterns {
		l.validate(&l.patterns[i])
	}
	l.validateStatements()
	for _, t := range l.traces {
		l.validateRestrictions(t.Restrictions[1:], 0, problems)
	}
	if len(problems.List) > 0 {
		return
	}
	for i := range l.patterns {
		for _, shape := range l.shapesOf(&l.patterns[i]) {
			shape.resolutions = l.resolutionsOf(shape)
			syntax.Rules = append(syntax.Rules, l.rule(shape))
			l.shapes = append(l.shapes, shape)
		}
	}
	if first := s.Patterns[0].Mother; syntax.Starts == nil {
		syntax.Starts = []notation.Value{notation.NewMatrix(first.Pos, first.Text)}
	}
	s.lowered = l.Patterns
}

// note reports whether a feature is new to a category.
func (l *lowering) note(category, feature string) bool {
	if !slices.Contains(l.known, feature) {
		l.known = append(l.known, feature)
	}
	isNew := !slices.Contains(l.features[category], feature)
	if isNew {
		l.features[category] = append(l.features[category], feature)
	}
	return isNew
}

// entry gives a word what every word has, unless it says otherwise.
func (l *lowering) entry(r *notation.Rule) {
	if len(r.Daughters) != 1 || r.Daughters[0].Kind != notation.Word || r.Mother.Kind != notation.Matrix {
		l.problems.Add(r.Pos, "in a grammar with patterns, a rule gives one word a plain category; write a pattern for a phrase")
		return
	}
	mother, at := *r.Mother, r.Daughters[0].Pos
	mother.Parts = notation.Overridden([]notation.Value{
		notation.NewSymbol(at, r.Daughters[0].Text).As(lemma), notation.NewSymbol(at, none).As(connective), notation.NewTruth(at, false).As(joined),
	}, mother.Parts)
	for _, part := range mother.Parts {
		if l.note(mother.Text, part.Feature); part.Feature == lemma {
			l.lemmas[mother.Text] = append(l.lemmas[mother.Text], part.Text)
		}
	}
	mother.Parts = append(mother.Parts, notation.Value{Kind: notation.Call, Pos: at, Text: "word", Feature: position})
	r.Mother = &mother
}

// survey finds the features of each phrase, and the connectives.
func (l *lowering) survey() {
	for changed := true; changed; {
		changed = false
		for _, p := range l.patterns {
			features := []string{lemma}
			for _, part := range p.Mother.Parts {
				features = append(features, part.Feature)
			}
			for _, c := range p.Constituents {
				features = append(features, lifted(c.Restrictions)...)
				for _, category := range c.Categories {
					if c.Head == 0 {
						features = append(features, l.features[category.Text]...)
					}
					if c.Functions[0].Text == connective {
						l.noteConnectives(category.Text)
					}
				}
			}
			for _, f := range features {
				changed = l.note(p.Mother.Text, f) || changed
			}
		}
	}
}

func (l *lowering) noteConnectives(category string) {
	for _, word := range l.lemmas[category] {
		if name := (notation.Name{Text: word}); !slices.Contains(l.connectives, name) {
			l.connectives = append(l.connectives, name)
		}
	}
}

func lifted(restrictions []Restriction) (features []string) {
	for _, r := range restrictions {
		if r.Text == lifts {
			features = append(features, texts(r.Arguments)...)
		}
	}
	return features
}
