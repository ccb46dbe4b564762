package lfg

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// An Expansion is an annotated rule with one choice made for each optional
// daughter and each disjunction.
type Expansion struct {
	Rule notation.Rule
	// Hidden is true for a rule that only repeats a daughter. Trees leave it out.
	Hidden bool
	// equations has those of each daughter.
	equations [][]*equation
}

// mostExpansions bounds the plain rules that one annotated rule stands for.
const mostExpansions = 5000

var identity = &equation{kind: Defining, written: "↑=↓", left: &designator{kind: Up}, right: &designator{kind: Down}}

// choices are the ways in which the equations of one daughter can hold.
type choices [][]*equation

// choicesOf compiles the equations of each daughter of a rule.
func (c *Compiler) choicesOf(rule *notation.Rule) (all []choices) {
	c.calls = 0
	for i, a := range annotationsOf(rule) {
		daughter, equations := rule.Daughters[i], c.equations(a.Equations)
		if daughter.Kind != notation.Word && !slices.ContainsFunc(equations, mentionsDown) {
			equations = append(equations, identity)
		}
		own := c.choices(equations, daughter.Pos)
		for n, choice := range own {
			own[n] = c.applyLexicalRules(choice)
		}
		all = append(all, own)
	}
	c.noteSets(rule, all)
	return all
}

// Expand returns the plain rules that an annotated one stands for. It adds the label
// of each category that it makes up to shownAs.
func (c *Compiler) Expand(syntax *notation.Rule, choicesOf []choices, shownAs map[string]string) []Expansion {
	bare := *syntax
	bare.Daughters = nil
	expansions, helpers := []Expansion{{Rule: bare}}, []Expansion(nil)
	for i, a := range annotationsOf(syntax) {
		daughter, choices := syntax.Daughters[i], choicesOf[i]
		if daughter.Kind == notation.Word {
			choices = c.delayFrames(choices)
		}
		if a.Repeated {
			// The name is one that no grammar can write.
			row := notation.Value{Kind: notation.Matrix, Pos: daughter.Pos, Text: fmt.Sprintf("%s+%d", daughter.Text, daughter.Pos)}
			shownAs[row.Text] = daughter.Text + "+"
			helper := Expansion{Rule: bare, Hidden: true}
			helper.Rule.Mother = &row
			for _, choice := range choices {
				helpers = append(helpers, helper.with(daughter, choice), helper.with(row, []*equation{identity}).with(daughter, choice))
			}
			daughter, choices = row, [][]*equation{{identity}}
		}
		var longer []Expansion
		for _, e := range expansions {
			for _, choice := range choices {
				longer = append(longer, e.with(daughter, choice))
			}
			if a.Optional {
				longer = append(longer, e)
			}
			if len(longer) > mostExpansions {
				c.problems.Add(syntax.Pos, "with its optional daughters and disjunctions, this stands for more than %d rules", mostExpansions)
				return nil
			}
		}
		expansions = longer
	}
	// In LFG a phrase whose daughters are all left out is not there.
	return append(slices.DeleteFunc(expansions, func(e Expansion) bool { return len(e.equations) == 0 && len(syntax.Daughters) > 0 }), helpers...)
}

func (e Expansion) with(daughter notation.Value, equations []*equation) Expansion {
	e.Rule.Daughters, e.equations = append(slices.Clip(e.Rule.Daughters), daughter), append(slices.Clip(e.equations), equations)
	return e
}

// onPhrases has the equations of the daughters that are no words.
func (e Expansion) onPhrases() (all [][]*equation) {
	for i, daughter := range e.Rule.Daughters {
		if daughter.Kind != notation.Word {
			all = append(all, e.equations[i])
		}
	}
	return all
}

func mentionsDown(e *equation) bool { return e.has(Down) }

// choices multiplies out the disjunctions that define something. One of mere
// checks stays whole, as it must not give a reading for each part that holds.
func (c *Compiler) choices(equations []*equation, at source.Pos) choices {
	all := [][]*equation{nil}
	for _, e := range equations {
		own := [][]*equation{{e}}
		if e.kind == Conjunction {
			own = c.choices(e.parts, at)
			for i, choice := range own {
				if e.own != nil && slices.ContainsFunc(choice, hasForm) {
					own[i] = c.applyLexicalRules(choice)
				}
			}
		} else if e.kind == Disjunction && !e.isCheck() {
			own = nil
			for _, part := range e.parts {
				own = append(own, c.choices(part.parts, at)...)
			}
		}
		if len(all)*len(own) > mostExpansions {
			c.problems.Add(at, "these disjunctions multiply to more than %d cases", mostExpansions)
			return nil
		}
		var longer [][]*equation
		for _, before := range all {
			for _, choice := range own {
				longer = append(longer, slices.Concat(before, choice))
			}
		}
		all = longer
	}
	return all
}
