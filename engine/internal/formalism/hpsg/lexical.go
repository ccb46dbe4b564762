package hpsg

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A lexicalRule marks a rule whose mother has all that its daughter has, but for what the
// rule says of the mother. That is worked out each time that the rule is complete.
type lexicalRule struct{}

func (lexicalRule) Keyword() string { return "lexical" }

func isCategory(v notation.Value) bool { return v.Kind != notation.Word }

// lexicalStatement reads "name: Output -> Input", which may have affixes too.
func (p reader) lexicalStatement() {
	p.Grammar.HasFeatures = true
	first, start := len(p.Grammar.Rules), p.At
	p.NamedRule(notation.Rule{Extension: lexicalRule{}})
	for _, r := range p.Grammar.Rules[first:] {
		if input := slices.IndexFunc(r.Daughters, isCategory); input < 0 || slices.ContainsFunc(r.Daughters[input+1:], isCategory) {
			p.FailAt(start, "a lexical rule has one category after its arrow, and perhaps affixes, as in word[NUM=pl] -> lexeme '-s'")
		}
	}
}

// changes has the features of which a rule speaks. It is empty for an atom, and nil for
// any other value that changes as a whole.
type changes map[fs.Feature]changes

// changesIn finds those that a description makes. A variable stands for all of a value.
func changesIn(c *grammar.Compiler, v *notation.Value, calls int) changes {
	made := changes{}
	switch v.Kind {
	case notation.Matrix:
		for i := range v.Parts {
			made[c.Symbols.Feature(v.Parts[i].Feature)] = changesIn(c, &v.Parts[i], calls)
		}
	case notation.Symbol, notation.Number, notation.True, notation.False, notation.OneOf:
	case notation.Both:
		for i := range v.Parts {
			part := changesIn(c, &v.Parts[i], calls)
			if part == nil {
				return nil
			}
			made.add(part)
		}
	case notation.Call:
		templates := c.Statements().Templates
		i := slices.IndexFunc(templates, func(t notation.Template) bool { return t.Text == v.Text })
		if i < 0 || calls > len(templates) {
			return nil
		}
		if c.IsOn(v.Text) {
			return changesIn(c, &templates[i].Body, calls+1)
		}
	default:
		return nil
	}
	return made
}

// areAtoms reports whether a description gives nothing but atoms.
func (all changes) areAtoms() bool {
	for _, inner := range all {
		if !inner.areAtoms() {
			return false
		}
	}
	return all != nil
}

func (all changes) add(more changes) {
	for feature, inner := range more {
		if before, isKnown := all[feature]; !isKnown || inner == nil {
			all[feature] = inner
		} else if before != nil {
			before.add(inner)
		}
	}
}

func (g *Grammar) compileLexicalRule(c *grammar.Compiler, r *notation.Rule) {
	if g.appropriate == nil {
		g.appropriate = c.Appropriate()
	}
	c.AddRule(r, func(d *grammar.Draft) bool {
		if len(c.Problems.List) > 0 { // such as templates that multiply without end
			return true
		}
		h, changed := c.Heap, changesIn(c, r.Mother, 0)
		output, input := d.Roots[0], d.Roots[1+slices.IndexFunc(d.Syntax.Daughters, isCategory)]
		if name := h.Cells().CategoryAt(input); name != fs.NoAtom && h.Cells().CategoryAt(output) == fs.NoAtom {
			h.SetIfFits(output, fs.Category, h.NewAtom(name))
		}
		d.AddCheck("carrying over", func(s *relation.Solver, a []fs.Ref, then func()) {
			carried := carrier{s.Heap, g.appropriate}.carry(a[0], a[1], changed)
			s.Note(carriedStep(s, r.Name, changed, carried))
			then()
		}, input, output)
		return true
	})
}

// A carrier gives the output of a lexical rule what its input has.
type carrier struct {
	*fs.Heap
	appropriate map[fs.Atom][]fs.Feature
}

// carry returns the paths of the values that it has carried over whole. A feature that the
// output's type lacks, or gives another value, is left behind.
func (c carrier) carry(input, output fs.Ref, changed changes) (carried []string) {
	if changed == nil || output == fs.None {
		return nil
	}
	c.carryType(input, output, changed)
	features, isTyped := c.appropriate[c.Cells().CategoryAt(output)]
	for _, arc := range c.Arcs(input) {
		switch inner, isChanged := changed[arc.Feature]; {
		case arc.Feature == fs.Category, isTyped && !slices.Contains(features, arc.Feature):
		case inner.areAtoms() && c.Get(output, arc.Feature) != fs.None && c.UnifyIfFits(arc.Value, c.Get(output, arc.Feature)):
			// The rule only fills in what the input left open, so what that shares stays shared.
		case isChanged:
			for _, path := range c.carry(arc.Value, c.Get(output, arc.Feature), inner) {
				carried = append(carried, c.Symbols().FeatureName(arc.Feature)+"."+path)
			}
		case c.SetIfFits(output, arc.Feature, arc.Value):
			carried = append(carried, c.Symbols().FeatureName(arc.Feature))
		}
	}
	return carried
}

// carryType keeps a more specific type of the input, unless that would undo a change.
func (c carrier) carryType(input, output fs.Ref, changed changes) {
	s, specific, own := c.Symbols(), c.Cells().CategoryAt(input), c.Cells().CategoryAt(output)
	if specific == fs.NoAtom || own != fs.NoAtom && s.Meet(own, specific) != specific {
		return
	}
	at := func(t fs.Atom) value {
		if s.ConstraintOf(t) == nil {
			return value{at: fs.None}
		}
		return value{s.ConstraintOf(t), 0}
	}
	if !changed.bindOn(at(specific), at(own)) {
		c.SetIfFits(output, fs.Category, c.NewAtom(specific))
	}
}

// A value is one within a type's constraint.
type value struct {
	term fs.Term
	at   fs.Ref
}

// bindOn reports whether a subtype, and not its supertype, ties a changed value to others
// or gives it a structure. One that only gives it an atom shows by a clash.
func (all changes) bindOn(sub, super value) bool {
	if sub.at == fs.None {
		return false
	}
	if len(all) == 0 {
		return all == nil && super.at == fs.None && sub.term.NameAt(sub.at) == fs.NoAtom
	}
	for f, inner := range all {
		if inner.bindOn(value{sub.term, sub.term.Get(sub.at, f)}, value{super.term, super.term.Get(super.at, f)}) {
			return true
		}
	}
	return false
}

// paths lists those of the values that change as a whole.
func (all changes) paths(s *fs.Symbols) (paths []string) {
	for _, feature := range slices.Sorted(maps.Keys(all)) {
		inner := all[feature].paths(s)
		if inner == nil {
			paths = append(paths, s.FeatureName(feature))
		}
		for _, path := range inner {
			paths = append(paths, s.FeatureName(feature)+"."+path)
		}
	}
	return paths
}

func carriedStep(s *relation.Solver, rule string, changed changes, carried []string) relation.Note {
	text := fmt.Sprintf("The lexical rule %s sets %s of its output", rule, cmp.Or(prose.List(changed.paths(s.Symbols), "and"), "the category"))
	if carried == nil {
		text += ", and its input has no other feature to carry over."
	} else {
		text += ", and carries the rest over from its input: " + prose.List(carried, "and") + "."
	}
	return relation.Note{Kind: trace.Check, Rule: s.Owner(), Brief: rule + " carries over", Text: text}
}
