package notation

import (
	"strconv"

	"edgewise/internal/prose"
)

// Valency is what a grammar says in the terms of SYNTAGMA.
type Valency struct {
	Patterns []Pattern
	Traces   []Trace
	Meanings []Meaning
	Links    []Link
	Weights  []Weight
	// Coreference has the features in which a pronoun agrees with its antecedent.
	Coreference []Name
}

// A Pattern is one way in which a phrase is laid out.
type Pattern struct {
	// Text is empty if the pattern has no name.
	Name
	Mother       Value
	Constituents []Constituent
}

// A Constituent is one column of a pattern.
type Constituent struct {
	// Categories and Functions are alternatives.
	Categories, Functions []Name
	Optional              bool
	// Head is the number of the constituent that it depends on, or 0.
	Head         int
	Restrictions []Restriction
}

// A Restriction is name, name=a|b, name(a, b) or +name; or else a choice.
type Restriction struct {
	Name
	Arguments []Name
	// Choices, unless nil, are lists of which one must hold.
	Choices [][]Restriction
	Written string
}

// A Trace is the declaration of an empty constituent.
type Trace struct {
	Name
	Restrictions []Restriction
}

// A Meaning is a numbered meaning of some words, with its argument frame.
type Meaning struct {
	Category, Number Name
	Lemmas           []Name
	// Slots are named by their functions.
	Slots []Trace
}

// A Link is a part of the semantic network.
type Link struct {
	From     []Name
	Relation Name
	To       []Name
}

// A Weight is a head and a dependent, with any connective between them.
type Weight struct {
	Words  []Name
	Weight int
}

// label reads a name that may have dots in it or be in quotes, or a number.
func (p *parser) label() Name {
	n := Name{Pos: p.pos()}
	if closingQuotes(p.peek()) != "" {
		n.Text = p.quoted(terminalEscape)
	} else if n.Text = p.take(func(r rune) bool { return isSymbolRune(r) || r == '.' }); n.Text == "" {
		p.expected("a name")
	}
	return n
}

func (p *parser) labels(between string) []Name {
	labels := []Name{p.label()}
	for p.operator(between) {
		labels = append(labels, p.label())
	}
	return labels
}

// patternStatement reads "[name:] NP {(Det, N), (2, 0), (det, head), (agr(num), nil)}".
func (p *parser) patternStatement() {
	p.grammar.HasFeatures = true
	pattern, start := Pattern{Name: Name{Pos: p.pos()}}, p.at
	if name := p.take(isSymbolRune); p.operator(":") {
		pattern.Text = name
	} else {
		p.at = start
	}
	pattern.Mother = p.category()
	if p.skipSpace(); !p.sees("{") || pattern.Mother.Kind != Matrix {
		p.expected("'{' and the pattern, as in NP {(Det, N), (2, 0), (det, head), (agr(num), nil)}")
		return
	}
	rows := 0
	p.bracketed("}", func() {
		p.patternRow(&pattern, rows)
		rows++
	}, ",")
	if rows < 3 {
		p.failAt(start, "a pattern has rows for its constituents, their heads, their functions and, if it likes, their constraints")
	}
	keep(p, &p.grammar.Valency.Patterns, pattern)
}

func (p *parser) patternRow(pattern *Pattern, row int) {
	start, column := p.at, 0
	if !p.sees("(") || row > 3 {
		p.expected("one of four rows in round brackets")
		return
	}
	p.bracketed(")", func() {
		if row == 0 {
			pattern.Constituents = append(pattern.Constituents, Constituent{})
		}
		c := &Constituent{}
		if column++; column <= len(pattern.Constituents) {
			c = &pattern.Constituents[column-1]
		}
		switch at := p.at; row {
		case 0:
			c.Categories = p.labels("|")
			c.Optional = p.accept("?")
		case 1:
			var err error
			if c.Head, err = strconv.Atoi(p.take(isDigit)); err != nil || c.Head == column || c.Head > len(pattern.Constituents) {
				p.failAt(at, "expected the number of another constituent, or 0 for a head")
			}
		case 2:
			c.Functions = p.labels("|")
		default:
			c.Restrictions = p.restrictions()
		}
	}, ",")
	if column != len(pattern.Constituents) && (row < 3 || column > 0) || len(pattern.Constituents) == 0 {
		p.failAt(start, "this row has %s for %s", prose.Count(column, "item"), prose.Count(len(pattern.Constituents), "constituent"))
	}
}

// restrictions reads some that must all hold. And binds tighter than or.
func (p *parser) restrictions() []Restriction {
	defer func() { p.depth-- }()
	choice, start := Restriction{Name: Name{Pos: p.pos()}}, p.at
	for more := p.deeper(); more; more = p.operator("or", "OR") {
		all := p.restriction()
		for p.operator("and", "AND", "&") {
			all = append(all, p.restriction()...)
		}
		choice.Choices = append(choice.Choices, all)
	}
	if choice.Written = p.written(start); len(choice.Choices) == 1 {
		return choice.Choices[0]
	}
	return []Restriction{choice}
}

func (p *parser) restrictionList() (all []Restriction) {
	p.bracketed(")", func() { all = append(all, p.restrictions()...) }, ",")
	return all
}

func (p *parser) restriction() []Restriction {
	r, start := Restriction{}, p.at
	switch {
	case p.sees("("):
		return p.restrictionList()
	case p.operator("nil"):
		return nil
	case p.sees("+") || p.sees("-"):
		r.Arguments = []Name{{p.pos(), string(p.peek())}}
		p.at++
		r.Name = p.name()
	default:
		if r.Name = p.name(); p.sees("(") {
			r.Arguments = p.restrictionArguments()
		} else if p.operatorAhead("=") {
			r.Arguments = p.labels("|")
		}
	}
	r.Written = p.written(start)
	return []Restriction{r}
}

// restrictionArguments reads "(a, b)", "(a|b)" or "(OR(a, b))".
func (p *parser) restrictionArguments() (all []Name) {
	p.bracketed(")", func() {
		if p.sees("OR(") {
			p.at += len("OR")
			p.bracketed(")", func() { all = append(all, p.label()) }, ",")
		} else {
			all = append(all, p.labels("|")...)
		}
	}, ",")
	return all
}

// traceStatement reads "Name: restrictions".
func (p *parser) traceStatement() {
	t := Trace{Name: p.name()}
	p.need(":")
	t.Restrictions = p.restrictions()
	keep(p, &p.grammar.Valency.Traces, t)
}

// meaningStatement reads "V lemma, lemma 1.1 [subj(cat(NP)), obj(cat(NP), opt(true))]".
func (p *parser) meaningStatement() {
	m := Meaning{Category: p.name()}
	p.skipSpace()
	m.Lemmas = p.labels(",")
	if !isDigit(p.peek()) {
		p.expected("the number of the meaning, as in meaning V see 1.1 [subj(cat(NP))]")
	}
	m.Number = p.label()
	if p.skipSpace(); !p.sees("[") {
		p.expected("'[' and the argument frame")
		return
	}
	p.bracketed("]", func() {
		slot := Trace{Name: p.label()}
		if p.sees("(") {
			slot.Restrictions = p.restrictionList()
		}
		m.Slots = append(m.Slots, slot)
	}, ",")
	keep(p, &p.grammar.Valency.Meanings, m)
}

func (p *parser) spaced() (labels []Name) {
	for p.skipSpace(); p.peek() != endOfLine && !p.sees(",") && !p.sees(":"); p.skipSpace() {
		labels = append(labels, p.label())
	}
	return labels
}

// netStatement reads "a, b: is-a c, part-of d".
func (p *parser) netStatement() {
	from := p.labels(",")
	p.need(":")
	for more := true; more; more = p.operator(",") {
		keep(p, &p.grammar.Valency.Links, Link{from, p.name(), p.spaced()})
	}
}

// weightStatement reads "head connective dependent: 3".
func (p *parser) weightStatement() {
	start := p.at
	w := Weight{Words: p.spaced()}
	p.need(":")
	var err error
	if w.Weight, err = strconv.Atoi(p.label().Text); err != nil || len(w.Words) < 2 || len(w.Words) > 3 || max(w.Weight, -w.Weight) > 9 {
		p.failAt(start, "expected a head, any connective, a dependent, and after a colon a weight from -9 to 9")
	}
	keep(p, &p.grammar.Valency.Weights, w)
}
