package notation

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"edgewise/engine/internal/source"
)

type parser struct {
	scanner
	grammar *Grammar
	// tags are the reentrancy tags of the category being read, each with the
	// variable that stands for it.
	tags  map[string]string
	depth int
	// stack holds the parts of the values being read, innermost last.
	stack []Value
}

func newParser(f *source.File, g *Grammar, problems *source.Problems) *parser {
	return &parser{scanner: scanner{file: f, text: f.Text, problems: problems}, grammar: g, tags: map[string]string{}}
}

// ParseStart reads a file that holds just a category, and makes that the
// grammar's start. It reports whether it could.
func ParseStart(f *source.File, g *Grammar, problems *source.Problems) bool {
	p := newParser(f, g, problems)
	p.skipSpace()
	g.Start = new(p.category())
	if p.skipSpace(); p.at < len(p.text) {
		p.expected("just one category")
	}
	return !p.failed
}

// Parse reads a file's statements, and adds what is wrong with them to problems.
func Parse(f *source.File, problems *source.Problems) *Grammar {
	p := newParser(f, &Grammar{}, problems)
	for p.skipSpace(); p.at < len(p.text); p.skipSpace() {
		if p.accept("\n") {
			continue
		}
		start := p.at
		p.statement()
		if p.skipSpace(); p.peek() != endOfLine {
			p.expected("the end of the line")
		}
		if p.failed {
			p.recover(start)
		}
	}
	return p.grammar
}

func (p *parser) statement() {
	if p.accept("%") {
		p.directive()
	} else {
		p.production()
	}
}

func (p *parser) directive() {
	p.skipSpace()
	start := p.at
	name := p.take(isWordRune)
	p.skipSpace()
	switch name {
	case "start":
		p.grammar.Start = new(p.category())
	case "language":
		at := p.at
		p.grammar.Language = p.take(isSymbolRune)
		if _, err := language.Parse(p.grammar.Language); err != nil {
			p.failAt(at, "expected a language code, such as en or pt-BR")
		}
	default:
		p.failAt(start, "there is no directive '%s': '%%' takes start or language, and a comment begins with '#'", name)
	}
}

func (p *parser) production() {
	start := p.at
	if closingQuotes(p.peek()) != "" {
		p.fail("a rule begins with a category, not a word: Category -> 'word'")
	}
	mother := p.category()
	p.skipSpace()
	if !p.acceptArrow() {
		p.noArrow()
	}
	rules := p.grammar.Rules
	for pos := p.file.Pos(start); ; pos = p.pos() {
		rules = append(rules, p.alternative(pos, &mother))
		if !p.accept("|") {
			break
		}
		p.skipSpace()
	}
	if !p.failed {
		p.grammar.Rules = rules
	}
}

func (p *parser) noArrow() {
	for _, mistaken := range []string{"-->", "=>", "::=", "- >", "–>", "—>", ">"} {
		if p.sees(mistaken) {
			p.fail("a rule's arrow is '->', not '%s'", mistaken)
		}
	}
	p.strayFeature()
	p.expected("'->'")
}

var strayFeaturePattern = regexp.MustCompile(`^(,\s*)?([+-]\pL|[\pL\pN_]*\s*=)`)

// strayFeature gives its own message to a feature that is in no bracket.
func (p *parser) strayFeature() {
	switch {
	case p.failed:
	case p.sees("["):
		p.fail("a space stands between this bracket and its category; write them together, as in NP[NUM=sg]")
	case strayFeaturePattern.MatchString(p.restOfLine()):
		p.fail("this feature is outside its category's brackets; write it inside, as in NP[NUM=sg]")
	case p.sees("]"):
		p.fail("this ']' closes no bracket")
	}
}

func (p *parser) alternative(pos source.Pos, mother *Value) Rule {
	rule := Rule{Pos: pos, Mother: mother, Probability: -1}
	first := len(p.stack)
	for p.skipSpace(); p.peek() != endOfLine && p.peek() != '|'; p.skipSpace() {
		switch r := p.peek(); {
		case p.seesProbability():
			rule.Probability = p.probability()
		case closingQuotes(r) != "":
			p.push(Value{Kind: Word, Pos: p.pos(), Text: p.quoted(terminalEscape)})
		case p.seesArrow():
			p.fail("a second '->': this line holds two rules, and each needs a line of its own")
		case isWordRune(r) || r == '?' || r == '/' || r == '(':
			p.push(p.category())
		default:
			p.strayFeature()
			p.expected("a category, or a word in quotes")
		}
	}
	rule.Daughters = p.pop(first)
	return rule
}

func (p *parser) push(v Value) { p.stack = append(p.stack, v) }

// pop returns what was pushed since the stack had the given length.
func (p *parser) pop(length int) []Value {
	values := append([]Value(nil), p.stack[length:]...)
	p.stack = p.stack[:length]
	return values
}

func (p *parser) seesProbability() bool {
	if !p.sees("[") {
		return false
	}
	inside := strings.TrimLeft(p.text[p.at+1:], " ")
	if inside == "" || !isDigit(rune(inside[0])) && inside[0] != '.' {
		return false
	}
	return strings.HasPrefix(strings.TrimLeft(inside, "0123456789.,eE+- "), "]")
}

func (p *parser) probability() float64 {
	digits, _, _ := strings.Cut(p.text[p.at+1:], "]")
	value, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || value > 1 {
		p.fail("[%s] is no probability: write a number from 0 to 1, as in [0.25]", digits)
		return 0
	}
	p.at += len(digits) + len("[]")
	return value
}
