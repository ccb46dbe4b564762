package lfg

import (
	"cmp"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A Syntax is what a grammar says in the terms of Lexical-Functional Grammar,
// beside its annotated rules.
type Syntax struct {
	// Classes name sets of grammatical functions.
	Classes       []notation.Group
	Abbreviations []NamedEquations
	// first is the place of the first annotated rule, or 0.
	first source.Pos
}

// NamedEquations are equations that rules can use by name.
type NamedEquations struct {
	notation.Name
	Parameters []notation.Name
	Equations  []Equation
}

// An Annotation is what an LFG rule says of one daughter.
type Annotation struct {
	Optional, Repeated bool
	Equations          []Equation
}

// annotations mark a rule as an LFG rule. They have one for each daughter.
type annotations []Annotation

func (annotations) Keyword() string { return "rule" }

// annotationsOf returns nil for a rule of another kind.
func annotationsOf(r *notation.Rule) annotations {
	written, _ := r.Extension.(annotations)
	return written
}

// An annotatedRule is a rule that is being read.
type annotatedRule struct {
	notation.Rule
	Annotations annotations
}

// A reader reads one statement into a Syntax.
type reader struct {
	*notation.Parser
	syntax *Syntax
	// parameters are those of the named equations that are being read.
	parameters []notation.Name
}

// Statements implements notation.Reader.
func (s *Syntax) Statements() notation.Statements {
	return notation.Statements{
		"lfg":       func(p *notation.Parser) { reader{Parser: p, syntax: s}.lfgStatement() },
		"functions": func(p *notation.Parser) { reader{Parser: p, syntax: s}.functionsStatement() },
		"equations": func(p *notation.Parser) { reader{Parser: p, syntax: s}.equationsStatement() },
	}
}

// functionsStatement reads "GF: SUBJ OBJ".
func (p reader) functionsStatement() {
	class := notation.Group{Name: p.Name()}
	for p.Need(":"); notation.IsWordRune(p.Peek()); p.Operator(",") {
		class.Members = append(class.Members, p.Name())
	}
	notation.Keep(p.Parser, &p.syntax.Classes, class)
}

// equationsStatement reads "name(A, B): equations".
func (p reader) equationsStatement() {
	named := NamedEquations{Name: p.Name()}
	if p.Sees("(") {
		p.Bracketed(")", func() { named.Parameters = append(named.Parameters, p.Name()) }, ",")
	}
	p.Need(":")
	p.parameters = named.Parameters
	named.Equations = p.equations()
	notation.Keep(p.Parser, &p.syntax.Abbreviations, named)
}

// lfgStatement reads "[name:] VP -> V (NP: equations) PP*: equations; ...".
func (p reader) lfgStatement() {
	p.Grammar.HasFeatures = true
	rule, start := annotatedRule{Rule: notation.Rule{Pos: p.Pos(), Probability: -1}}, p.At
	if name := p.Take(notation.IsSymbolRune); p.Operator(":") {
		rule.Name = name
	} else {
		p.At = start
	}
	rule.Mother = new(p.annotatedCategory())
	if p.SkipSpace(); !p.AcceptArrow() {
		p.NoArrow()
	}
	var rules []annotatedRule
	for more := true; more; more = p.Operator("|") {
		alternative := rule
		for p.SkipSpace(); p.Peek() != notation.EndOfLine && !p.Sees("|"); p.Operator(";") {
			if p.SeesKeyword("where") {
				alternative.Goals = p.Goals("where")
			} else {
				p.annotatedDaughter(&alternative)
			}
		}
		rules = append(rules, alternative)
	}
	// In 'a' | 'b': equations, the equations are for both words.
	for i := len(rules) - 2; i >= 0; i-- {
		if isLoneWord(rules[i]) && isLoneWord(rules[i+1]) && rules[i].Annotations[0].Equations == nil {
			rules[i].Annotations = rules[i+1].Annotations
		}
	}
	for _, r := range rules {
		r.Extension = r.Annotations
		notation.Keep(p.Parser, &p.Grammar.Rules, r.Rule)
	}
	p.syntax.first = cmp.Or(p.syntax.first, rule.Pos)
}

func isLoneWord(r annotatedRule) bool {
	return len(r.Daughters) == 1 && r.Daughters[0].Kind == notation.Word
}

// annotatedCategory allows the primes of V'.
func (p reader) annotatedCategory() notation.Value {
	v := p.Category()
	if v.Kind == notation.Matrix {
		v.Text += p.Take(func(r rune) bool { return r == '\'' || r == '′' })
	}
	return v
}

func (p reader) annotatedDaughter(rule *annotatedRule) {
	var a Annotation
	var daughter notation.Value
	read := func() {
		if p.SeesQuote() {
			daughter = notation.Value{Kind: notation.Word, Pos: p.Pos(), Text: p.Terminal()}
		} else {
			daughter = p.annotatedCategory()
		}
		p.repetition(&a)
		if p.Operator(":") {
			a.Equations = p.equations()
		}
	}
	if a.Optional = p.Sees("("); a.Optional {
		p.Bracketed(")", read)
		p.repetition(&a)
		if daughter.Pos == 0 {
			p.Fail("these brackets hold no daughter")
		}
	} else {
		read()
	}
	rule.Daughters, rule.Annotations = append(rule.Daughters, daughter), append(rule.Annotations, a)
}

func (p reader) repetition(a *Annotation) {
	if p.Accept("*") {
		a.Optional, a.Repeated = true, true
	} else if p.Accept("+") {
		a.Repeated = true
	}
}
