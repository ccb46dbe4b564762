package idlp

import (
	"strings"

	"edgewise/engine/internal/notation"
)

// optionalName reads "name:", if that comes next.
func (p reader) optionalName() notation.Name {
	start, name := p.At, notation.Name{Pos: p.Pos()}
	name.Text = p.Take(notation.IsSymbolRune)
	if !p.Operator(":") && !p.Failed {
		p.At, name.Text = start, ""
	}
	return name
}

// daughter reads a category or a word.
func (p reader) daughter() notation.Value {
	if p.SeesQuote() {
		return notation.Value{Kind: notation.Word, Pos: p.Pos(), Text: p.Terminal()}
	}
	return p.Category()
}

// idRule reads "[name:] VP -> V, NP, PP | V, S".
func (p reader) idRule() {
	p.Grammar.HasFeatures = true
	rule := notation.Rule{Name: p.optionalName().Text, Extension: idKeyword, Probability: notation.NoProbability}
	rule.Pos, rule.Mother = p.Pos(), new(p.Category())
	if p.SkipSpace(); !p.AcceptArrow() {
		p.NoArrow()
	}
	var rules []notation.Rule
	for more := true; more; more = p.Operator("|") {
		p.SkipSpace()
		start := p.At
		if rules != nil {
			rule.Pos = p.Pos()
		}
		rule.Daughters = []notation.Value{p.daughter()}
		for p.Operator(",") {
			rule.Daughters = append(rule.Daughters, p.daughter())
		}
		rule.Goals = p.Goals("where")
		if p.SkipSpace(); p.Peek() != notation.EndOfLine && p.Peek() != '|' {
			p.Expected("a comma: an id rule has one between its daughters")
		}
		if len(rule.Daughters) > mostSisters {
			p.FailAt(start, "an id rule may have %d daughters; for more, let a head take them one by one with attach", mostSisters)
		}
		rules = append(rules, rule)
	}
	for _, r := range rules {
		notation.Keep(p.Parser, &p.Grammar.Rules, r)
	}
}

// lpRule reads one with a formula, or "[name:] V < NP, AP < PP".
func (p reader) lpRule(s *Syntax) {
	start := p.At
	p.Take(notation.IsSymbolRune)
	p.SkipSpace()
	hasFormula := p.Sees("{")
	if !p.Failed {
		p.At = start
	}
	if hasFormula {
		notation.Keep(p.Parser, &s.Rules, p.condition("{", "}"))
		return
	}
	rule := Precedence{Name: p.optionalName()}
	start = p.At
	for more := true; more; more = p.Operator("<", "≺") {
		rule.Ranks = append(rule.Ranks, p.rank())
	}
	rule.Written = p.Written(start)
	if len(rule.Ranks) < 2 {
		p.FailAt(start, "an LP rule is NP < PP, with spaces around the '<', or has a name, {A, B, C}: and a formula")
	}
	if rule.Text == "" {
		rule.Text = strings.Join(strings.Fields(rule.Written), "")
	}
	notation.Keep(p.Parser, &s.Precedences, rule)
}

func (p reader) rank() (sisters []Sister) {
	for more := true; more; more = p.Operator(",") {
		start := p.At
		sisters = append(sisters, Sister{p.daughter(), p.Written(start)})
	}
	return sisters
}
