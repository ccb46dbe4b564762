package patr

import (
	"slices"

	"edgewise/engine/internal/notation"
)

// word adds an entry for each alternative of a word.
func (l *lowering) word(w word) {
	given := description{kind: allOf}
	give := func(feature string, kind kind, value notation.Name) {
		if value.Text != "" {
			path := []notation.Name{{Pos: value.Pos, Text: feature}}
			given.parts = append(given.parts, description{kind: atPath, path: path, parts: []description{{kind: kind, Name: value}}})
		}
	}
	give(l.categoryFeature, atom, w.category)
	// PC-PATR gives every word these two. They would only crowd a grammar that never looks at them.
	if lexical := l.parameter("lexical feature", "lex"); l.mentioned[lexical] {
		give(lexical, defaultAtom, w.form)
	}
	if gloss := l.parameter("gloss feature", "gloss"); l.mentioned[gloss] {
		give(gloss, defaultAtom, w.gloss)
	}
	given.parts = append(given.parts, w.description)
	for _, equations := range l.alternatives(given, scope{}) {
		for _, all := range l.withCategoryTemplate(equations) {
			l.entries(w, all)
		}
	}
}

// withCategoryTemplate adds the template that has the name of the word's category, if any has.
func (l *lowering) withCategoryTemplate(equations []equation) [][]equation {
	if top := l.solve(equations); top != nil {
		category := top.get(l.categoryFeature)
		if d := l.definitions[category.atom]; d != nil && !d.isLexicalRule {
			return product(l, [][]equation{equations}, l.abbreviated(notation.Name{Pos: category.pos, Text: category.atom}, nil))
		}
	}
	return [][]equation{equations}
}

// solve returns the structure of which some equations hold, or nil.
func (l *lowering) solve(equations []equation) *node {
	top := &node{pos: l.statement}
	for _, e := range equations {
		if e.kind != abbreviation && !l.holds(e, e.impose(top)) {
			return nil
		}
	}
	return top
}

// entries applies the lexical rules among some equations to what the others describe. In
// Shieber's PATR-II the result takes the word's place; in PC-PATR's lexicon it joins that.
func (l *lowering) entries(w word, equations []equation) {
	lexicalRules := slices.DeleteFunc(slices.Clone(equations), func(e equation) bool { return e.kind != abbreviation })
	if !w.inLexicon {
		l.addEntry(w, equations, lexicalRules)
		return
	}
	l.addEntry(w, equations, nil)
	for i := range lexicalRules {
		l.addEntry(w, equations, lexicalRules[i:i+1])
	}
}

func (l *lowering) addEntry(w word, equations, lexicalRules []equation) {
	top := l.solve(equations)
	for _, name := range lexicalRules {
		if top != nil {
			top = l.applyLexicalRule(l.definitions[name.Text], top)
		}
	}
	if top == nil {
		return
	}
	if top.get(l.categoryFeature).atom == "" {
		l.Problems.Add(w.form.Pos, "this word has no category; give it one as in <%s> = N", l.categoryFeature)
		return
	}
	l.Rules = append(l.Rules, notation.NewRule(w.form.Pos, l.values(top)[0], notation.NewWord(w.form.Pos, w.form.Text)))
}

// The two sides of a lexical rule.
const (
	input  = "in"
	output = "out"
)

// applyLexicalRule returns the rule's output, or nil. That keeps its category unless it gets another.
func (l *lowering) applyLexicalRule(d *definition, in *node) *node {
	alternatives := l.alternatives(d.body, scope{})
	if len(alternatives) != 1 {
		l.Problems.Add(d.Pos, "a lexical rule cannot have a disjunction; write a rule for each alternative")
		return nil
	}
	top := &node{arcs: []arc{{input, in}, {output, &node{pos: d.Pos}}}}
	for _, e := range alternatives[0] {
		if len(e.path) == 0 || e.path[0].Text != input && e.path[0].Text != output {
			l.Problems.Add(e.Pos, "in a lexical rule, a path begins with in or out")
			return nil
		}
		solve := e.impose
		if e.path[0].Text == output {
			solve = e.overwrite
		}
		if !l.holds(e, solve(top)) {
			return nil
		}
	}
	out, category := top.get(output), in.get(l.categoryFeature)
	kept := equation{kind: defaultAtom, Name: notation.Name{Pos: category.pos, Text: category.atom}, path: []notation.Name{{Pos: d.Pos, Text: l.categoryFeature}}}
	if !l.holds(kept, kept.impose(out)) {
		return nil
	}
	return out
}
