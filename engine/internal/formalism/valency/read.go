package valency

import (
	"strconv"

	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// A reader reads one statement into a Syntax.
type reader struct {
	*notation.Parser
	syntax *Syntax
}

// Statements implements notation.Reader.
func (s *Syntax) Statements() notation.Statements {
	return notation.Statements{
		"pattern":     func(p *notation.Parser) { reader{p, s}.patternStatement(&s.Patterns) },
		"fragment":    func(p *notation.Parser) { reader{p, s}.patternStatement(&s.Fragments) },
		"trace":       func(p *notation.Parser) { reader{p, s}.traceStatement() },
		"meaning":     func(p *notation.Parser) { reader{p, s}.meaningStatement() },
		"net":         func(p *notation.Parser) { reader{p, s}.netStatement() },
		"weight":      func(p *notation.Parser) { reader{p, s}.weightStatement() },
		"coreference": func(p *notation.Parser) { reader{p, s}.coreferenceStatement() },
		"referents":   func(p *notation.Parser) { s.Referents = append(s.Referents, p.Names()...) },
		"prefer":      func(p *notation.Parser) { s.Preferences = append(s.Preferences, p.Names()...) },
		"resolve":     func(p *notation.Parser) { reader{p, s}.resolveStatement() },
		"sentence":    func(p *notation.Parser) { reader{p, s}.sentenceStatement() },
	}
}

// label reads a name that may have dots in it or be in quotes, or a number.
func (p reader) label() notation.Name {
	n := notation.Name{Pos: p.Pos()}
	if p.SeesQuote() {
		n.Text = p.Terminal()
	} else if n.Text = p.Take(func(r rune) bool { return notation.IsSymbolRune(r) || r == '.' }); n.Text == "" {
		p.Expected("a name")
	}
	return n
}

func (p reader) labels(between string) []notation.Name {
	labels := []notation.Name{p.label()}
	for p.Operator(between) {
		labels = append(labels, p.label())
	}
	return labels
}

// patternStatement reads "[name:] NP {(Det, N), (2, 0), (det, head), (agr(num), nil)}".
func (p reader) patternStatement(into *[]Pattern) {
	p.Grammar.HasFeatures = true
	pattern, start := Pattern{Name: notation.Name{Pos: p.Pos()}}, p.At
	if name := p.Take(notation.IsSymbolRune); p.Operator(":") {
		pattern.Text = name
	} else {
		p.At = start
	}
	pattern.Mother = p.Category()
	if p.SkipSpace(); !p.Sees("{") || pattern.Mother.Kind != notation.Matrix {
		p.Expected("'{' and the pattern, as in NP {(Det, N), (2, 0), (det, head), (agr(num), nil)}")
		return
	}
	rows := 0
	p.Bracketed("}", func() {
		p.patternRow(&pattern, rows)
		rows++
	}, ",")
	if rows < 3 {
		p.FailAt(start, "a pattern has rows for its constituents, their heads, their functions and, if it likes, their constraints")
	}
	notation.Keep(p.Parser, into, pattern)
}

func (p reader) patternRow(pattern *Pattern, row int) {
	start, column := p.At, 0
	if !p.Sees("(") || row > 3 {
		p.Expected("one of four rows in round brackets")
		return
	}
	p.Bracketed(")", func() {
		if row == 0 {
			pattern.Constituents = append(pattern.Constituents, Constituent{})
		}
		c := &Constituent{}
		if column++; column <= len(pattern.Constituents) {
			c = &pattern.Constituents[column-1]
		}
		switch at := p.At; row {
		case 0:
			c.Categories = p.labels("|")
			c.Optional = p.Accept("?")
		case 1:
			var err error
			if c.Head, err = strconv.Atoi(p.Take(notation.IsDigit)); err != nil || c.Head == column || c.Head > len(pattern.Constituents) {
				p.FailAt(at, "expected the number of another constituent, or 0 for a head")
			}
		case 2:
			c.Functions = p.labels("|")
		default:
			c.Restrictions = p.restrictions()
		}
	}, ",")
	if column != len(pattern.Constituents) && (row < 3 || column > 0) || len(pattern.Constituents) == 0 {
		p.FailAt(start, "this row has %s for %s", prose.Count(column, "item"), prose.Count(len(pattern.Constituents), "constituent"))
	}
}

// restrictions reads some that must all hold. And binds tighter than or.
func (p reader) restrictions() []Restriction {
	defer p.KeepDepth()()
	choice, start := Restriction{Name: notation.Name{Pos: p.Pos()}}, p.At
	for more := p.Deeper(); more; more = p.Operator("or", "OR") {
		all := p.restriction()
		for p.Operator("and", "AND", "&") {
			all = append(all, p.restriction()...)
		}
		choice.Choices = append(choice.Choices, all)
	}
	if choice.Written = p.Written(start); len(choice.Choices) == 1 {
		return choice.Choices[0]
	}
	return []Restriction{choice}
}

func (p reader) restrictionList() (all []Restriction) {
	p.Bracketed(")", func() { all = append(all, p.restrictions()...) }, ",")
	return all
}

func (p reader) restriction() []Restriction {
	r, start := Restriction{}, p.At
	switch {
	case p.Sees("("):
		return p.restrictionList()
	case p.Operator("nil"):
		return nil
	case p.Sees("+") || p.Sees("-"):
		r.Arguments = []notation.Name{{Pos: p.Pos(), Text: string(p.Peek())}}
		p.At++
		r.Name = p.Name()
	default:
		if r.Name = p.Name(); p.Sees("(") {
			r.Arguments = p.restrictionArguments()
		} else if p.OperatorAhead("=") {
			r.Arguments = p.labels("|")
		}
	}
	r.Written = p.Written(start)
	return []Restriction{r}
}

// restrictionArguments reads "(a, b)", "(a|b)" or "(OR(a, b))".
func (p reader) restrictionArguments() (all []notation.Name) {
	p.Bracketed(")", func() {
		if p.Sees("OR(") {
			p.At += len("OR")
			p.Bracketed(")", func() { all = append(all, p.label()) }, ",")
		} else {
			all = append(all, p.labels("|")...)
		}
	}, ",")
	return all
}

// traceStatement reads "Name: restrictions".
func (p reader) traceStatement() {
	t := Trace{Name: p.Name()}
	p.Need(":")
	t.Restrictions = p.restrictions()
	notation.Keep(p.Parser, &p.syntax.Traces, t)
}

// meaningStatement reads "V lemma, lemma 1.1 [subj(cat(NP)), obj(cat(NP), opt(true))]".
func (p reader) meaningStatement() {
	m := Meaning{Category: p.Name()}
	p.SkipSpace()
	m.Lemmas = p.labels(",")
	if !notation.IsDigit(p.Peek()) {
		p.Expected("the number of the meaning, as in meaning V see 1.1 [subj(cat(NP))]")
	}
	m.Number = p.label()
	if p.SkipSpace(); !p.Sees("[") {
		p.Expected("'[' and the argument frame")
		return
	}
	p.Bracketed("]", func() {
		slot := Trace{Name: p.label()}
		if p.Sees("(") {
			slot.Restrictions = p.restrictionList()
		}
		m.Slots = append(m.Slots, slot)
	}, ",")
	notation.Keep(p.Parser, &p.syntax.Meanings, m)
}

func (p reader) spaced() (labels []notation.Name) {
	for p.SkipSpace(); p.Peek() != notation.EndOfLine && !p.Sees(",") && !p.Sees(":") && !p.Failed; p.SkipSpace() {
		labels = append(labels, p.label())
	}
	return labels
}

// netStatement reads "a, b: is-a c, part-of d".
func (p reader) netStatement() {
	from := p.labels(",")
	p.Need(":")
	for more := true; more; more = p.Operator(",") {
		notation.Keep(p.Parser, &p.syntax.Links, Link{from, p.Name(), p.spaced()})
	}
}

// weightStatement reads "head connective dependent: 3" or "pattern: 3".
func (p reader) weightStatement() {
	start := p.At
	w := Weight{Words: p.spaced()}
	p.Need(":")
	var err error
	if w.Weight, err = strconv.Atoi(p.label().Text); err != nil || len(w.Words) == 0 || len(w.Words) > 3 || max(w.Weight, -w.Weight) > 9 {
		p.FailAt(start, "expected a head, any connective and a dependent, or the name of a pattern; and after a colon a weight from -9 to 9")
	}
	notation.Keep(p.Parser, &p.syntax.Weights, w)
}

// coreferenceStatement reads "feature, feature", or "kind: candidates and conditions".
func (p reader) coreferenceStatement() {
	names := p.Names()
	if len(names) == 1 && p.Operator(":") {
		notation.Keep(p.Parser, &p.syntax.Theories, Theory{names[0], p.Names()})
	} else {
		p.syntax.Coreference = names
	}
}

// resolveStatement reads "NP: pers 1 2 3, gen m f".
func (p reader) resolveStatement() {
	category := p.Name()
	p.Need(":")
	for more := true; more; more = p.Operator(",") {
		r := Resolution{Category: category, Feature: p.Name(), Values: p.spaced()}
		if len(r.Values) < 2 {
			p.Expected("the feature's values (as in resolve NP: pers 1 2 3)")
		}
		notation.Keep(p.Parser, &p.syntax.Resolutions, r)
	}
}

// sentenceStatement reads "S", or "S: feature".
func (p reader) sentenceStatement() {
	p.syntax.Sentence = p.Name()
	if p.Operator(":") {
		p.syntax.SentenceType = p.Name()
	}
}
