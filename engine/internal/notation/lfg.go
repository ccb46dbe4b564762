package notation

// LFG is what a grammar says in the terms of Lexical-Functional Grammar,
// beside its annotated rules.
type LFG struct {
	// Classes name sets of grammatical functions.
	Classes       []Group
	Abbreviations []NamedEquations
}

// NamedEquations are equations that rules can use by name.
type NamedEquations struct {
	Name
	Parameters []Name
	Equations  []Equation
}

// An Annotation is what an LFG rule says of one daughter.
type Annotation struct {
	Optional, Repeated bool
	Equations          []Equation
}

// functionsStatement reads "GF: SUBJ OBJ".
func (p *parser) functionsStatement() {
	class := Group{Name: p.name()}
	for p.need(":"); isWordRune(p.peek()); p.operator(",") {
		class.Members = append(class.Members, p.name())
	}
	keep(p, &p.grammar.LFG.Classes, class)
}

// equationsStatement reads "name(A, B): equations".
func (p *parser) equationsStatement() {
	named := NamedEquations{Name: p.name()}
	if p.sees("(") {
		p.bracketed(")", func() { named.Parameters = append(named.Parameters, p.name()) }, ",")
	}
	p.need(":")
	named.Equations = p.equations()
	keep(p, &p.grammar.LFG.Abbreviations, named)
}

// lfgStatement reads "[name:] VP -> V (NP: equations) PP*: equations; ...".
func (p *parser) lfgStatement() {
	p.grammar.HasFeatures = true
	rule, start := Rule{Pos: p.pos(), Probability: -1, IsAnnotated: true}, p.at
	if name := p.take(isSymbolRune); p.operator(":") {
		rule.Name = name
	} else {
		p.at = start
	}
	rule.Mother = new(p.annotatedCategory())
	if p.skipSpace(); !p.acceptArrow() {
		p.noArrow()
	}
	var rules []Rule
	for more := true; more; more = p.operator("|") {
		alternative := rule
		for p.skipSpace(); p.peek() != endOfLine && !p.sees("|"); p.operator(";") {
			p.annotatedDaughter(&alternative)
		}
		rules = append(rules, alternative)
	}
	// In 'a' | 'b': equations, the equations are for both words.
	for i := len(rules) - 2; i >= 0; i-- {
		if isLoneWord(rules[i]) && isLoneWord(rules[i+1]) && rules[i].Annotations[0].Equations == nil {
			rules[i].Annotations = rules[i+1].Annotations
		}
	}
	if !p.failed {
		p.grammar.Rules = append(p.grammar.Rules, rules...)
	}
}

func isLoneWord(r Rule) bool { return len(r.Daughters) == 1 && r.Daughters[0].Kind == Word }

// annotatedCategory allows the primes of V'.
func (p *parser) annotatedCategory() Value {
	v := p.category()
	if v.Kind == Matrix {
		v.Text += p.take(func(r rune) bool { return r == '\'' || r == '′' })
	}
	return v
}

func (p *parser) annotatedDaughter(rule *Rule) {
	var a Annotation
	var daughter Value
	read := func() {
		if closingQuotes(p.peek()) != "" {
			daughter = Value{Kind: Word, Pos: p.pos(), Text: p.quoted(terminalEscape)}
		} else {
			daughter = p.annotatedCategory()
		}
		p.repetition(&a)
		if p.operator(":") {
			a.Equations = p.equations()
		}
	}
	if a.Optional = p.sees("("); a.Optional {
		p.bracketed(")", read)
		p.repetition(&a)
		if daughter.Pos == 0 {
			p.fail("these brackets hold no daughter")
		}
	} else {
		read()
	}
	rule.Daughters, rule.Annotations = append(rule.Daughters, daughter), append(rule.Annotations, a)
}

func (p *parser) repetition(a *Annotation) {
	if p.accept("*") {
		a.Optional, a.Repeated = true, true
	} else if p.accept("+") {
		a.Repeated = true
	}
}
