package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/source"
)

type parser struct {
	scanner
	grammar *Grammar
	include Includer
	// tags are the reentrancy tags of the category being read, each with the
	// variable that stands for it.
	tags  map[string]string
	depth int
	// declaring is true in a type's brackets, where a feature needs no value.
	declaring bool
	// stack holds the parts of the values being read, innermost last.
	stack []Value
}

func newParser(f *source.File, g *Grammar, problems *source.Problems) *parser {
	return &parser{
		scanner: scanner{file: f, text: f.Text, problems: problems, statements: statements},
		grammar: g, tags: map[string]string{},
	}
}

// ParseStart reads a file that holds just a category, and makes that the
// grammar's start.
func ParseStart(f *source.File, g *Grammar, problems *source.Problems) {
	p := newParser(f, g, problems)
	p.skipSpace()
	p.starts()
	if p.skipSpace(); p.at < len(p.text) {
		p.expected("just one category, or several with commas between them")
	}
}

// starts reads the start categories, in place of any earlier ones.
func (p *parser) starts() {
	g := p.grammar
	g.Starts, g.CCG.Starts = nil, nil
	for more := true; more; more = p.operator(",") {
		if g.CCG.InUse() {
			g.CCG.Starts = append(g.CCG.Starts, p.ccgCategory())
		} else {
			g.Starts = append(g.Starts, p.category())
		}
	}
}

// Parse adds a file's statements to a grammar, and what is wrong with them to
// problems.
func Parse(f *source.File, g *Grammar, include Includer, problems *source.Problems) {
	p := newParser(f, g, problems)
	p.include = include
	// A guess at the number of rules spares a large grammar the copying as they grow.
	const mostGuessed = 200_000
	g.Rules = slices.Grow(g.Rules, min(strings.Count(f.Text, "->")+strings.Count(f.Text, "|"), mostGuessed))
	for p.skipBlank(); p.at < len(p.text); p.skipBlank() {
		p.statement()
		if p.skipSpace(); p.peek() != endOfLine {
			p.expected("the end of the line")
		}
		if p.failed {
			p.recover()
		}
	}
}

// production reads a rule with its alternatives, each of which is like the
// given one in name and placement.
func (p *parser) production(like Rule) {
	if closingQuotes(p.peek()) != "" {
		p.fail("a rule begins with a category, not a word: Category -> 'word'")
	}
	like.Mother, like.Probability = new(p.category()), -1
	p.skipSpace()
	if !p.acceptArrow() {
		p.noArrow()
	}
	rules := p.grammar.Rules
	for ; ; like.Pos = p.pos() {
		rules = append(rules, p.alternative(like))
		if !p.operator("|") {
			break
		}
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
	case p.sees("[") && strings.HasSuffix(p.text[:p.at], "]"):
		p.fail("a category has one pair of brackets; put a comma between its features, as in NP[NUM=sg, PER=3]")
	case p.sees("["):
		p.fail("a space stands between this bracket and its category; write them together, as in NP[NUM=sg]")
	case strayFeaturePattern.MatchString(p.restOfLine()):
		p.fail("this feature is outside its category's brackets; write it inside, as in NP[NUM=sg]")
	case p.sees("]"):
		p.fail("this ']' closes no bracket")
	}
}

func (p *parser) alternative(rule Rule) Rule {
	if rule.Placement != Adjacent {
		p.skipSpace()
		chooser := p.category()
		p.need(",")
		rule.Daughters = []Value{chooser, p.category()}
		return rule
	}
	first := len(p.stack)
	for p.skipSpace(); p.peek() != endOfLine && p.peek() != '|'; p.skipSpace() {
		switch r := p.peek(); {
		case p.seesKeyword("where"):
			rule.Goals = p.goals("where")
		case rule.IsSchema && p.seesKeyword("head"):
			p.operator("head")
			rule.Head = len(p.stack) - first + 1
			p.push(p.category())
		case p.seesProbability():
			rule.Probability = p.probability()
		case closingQuotes(r) != "":
			p.push(Value{Kind: Word, Pos: p.pos(), Text: p.quoted(terminalEscape)})
		case p.seesArrow():
			p.fail("a second '->': this line holds two rules, and each needs a line of its own")
		case isWordRune(r) || r == '?' || r == '/' || r == '(' || r == '@':
			p.push(p.category())
		case r == ',' && !strayFeaturePattern.MatchString(p.restOfLine()):
			p.fail("daughters stand side by side without commas; for a free order, begin the rule with attach or adjoin")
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
	if length == len(p.stack) {
		return nil
	}
	values := slices.Clone(p.stack[length:])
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
