package notation

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A Parser reads one file. Its exported methods are the pieces from which a
// formalism makes the readers of its statements.
type Parser struct {
	scanner
	// Grammar is what has been read so far.
	Grammar     *Grammar
	lineReaders []LineReader
	include     Includer
	// tags are the reentrancy tags of the category being read, each with the
	// variable that stands for it.
	tags  map[string]string
	depth int
	// declaring is true in a type's brackets, where a feature needs no value.
	declaring bool
	// stack holds the parts of the values being read, innermost last.
	stack []Value
}

// NewParser returns a parser at the start of a file, which adds to a grammar.
func NewParser(f *source.File, g *Grammar, problems *source.Problems) *Parser {
	p := &Parser{
		scanner: scanner{file: f, text: f.Text, problems: problems, statements: g.AllStatements(), names: &g.names},
		Grammar: g, tags: map[string]string{},
	}
	for _, reader := range g.Readers {
		if lineReader, ok := reader.(LineReader); ok {
			p.lineReaders = append(p.lineReaders, lineReader)
		}
	}
	return p
}

// ParseStart reads a file that holds just a category, and makes that the
// grammar's start.
func ParseStart(f *source.File, g *Grammar, problems *source.Problems) {
	p := NewParser(f, g, problems)
	p.SkipSpace()
	p.starts()
	p.SkipSpace()
	if p.At < len(p.text) {
		p.Expected("just one category, or several with commas between them")
	}
}

// starts reads the start categories, in place of any earlier ones.
func (p *Parser) starts() {
	g := p.Grammar
	g.Starts = nil
	for _, reader := range g.Readers {
		if own, ok := reader.(StartReader); ok && own.ReadStarts(p) {
			return
		}
	}
	for more := true; more; more = p.Operator(",") {
		g.Starts = append(g.Starts, p.Category())
	}
}

// Parse adds a file's statements to a grammar, and what is wrong with them to
// problems.
func Parse(f *source.File, g *Grammar, include Includer, problems *source.Problems) {
	p := NewParser(f, g, problems)
	p.include = include
	p.survey()
	// A guess at the number of rules spares a large grammar the copying as they grow.
	const mostGuessed = 200_000
	g.Rules = slices.Grow(g.Rules, min(strings.Count(f.Text, "->")+strings.Count(f.Text, "|"), mostGuessed))
	for p.skipBlank(); p.At < len(p.text); p.skipBlank() {
		p.statement()
		p.SkipSpace()
		if p.Peek() != EndOfLine {
			p.Expected("the end of the line")
		}
		if p.Failed {
			p.recover()
		}
	}
}

// production reads a rule with its alternatives, each of which is like the
// given one in name and placement.
func (p *Parser) production(like Rule) {
	if p.SeesQuote() && p.seesOddName() == "" {
		p.Fail("a rule begins with a category, not a word: Category -> 'word'")
	}
	like.Mother = new(p.Category())
	like.Probability = NoProbability
	p.SkipSpace()
	if !p.AcceptArrow() {
		p.NoArrow()
	}
	rules := p.Grammar.Rules
	for ; ; like.Pos = p.Pos() {
		rules = append(rules, p.alternative(like))
		if !p.Operator("|") {
			break
		}
	}
	if !p.Failed {
		p.Grammar.Rules = rules
	}
}

// NoArrow reports that a rule's arrow should come next, and what may have been meant.
func (p *Parser) NoArrow() {
	for _, mistaken := range []string{"-->", "=>", "::=", "- >", "–>", "—>", ">"} {
		if p.Sees(mistaken) {
			p.Fail("a rule's arrow is '->', not '%s'", mistaken)
		}
	}
	p.strayFeature()
	p.Expected("'->'")
}

var strayFeaturePattern = lazy.Regexp(`^(,\s*)?([+-]\pL|[\pL\pN_]*\s*=)`)

// strayFeature gives its own message to a feature that is in no bracket.
func (p *Parser) strayFeature() {
	switch {
	case p.Failed:
	case p.Sees("[") && strings.HasSuffix(p.text[:p.At], "]"):
		p.Fail("a category has one pair of brackets; put a comma between its features, as in NP[NUM=sg, PER=3]")
	case p.Sees("["):
		p.Fail("a space stands between this bracket and its category; write them together, as in NP[NUM=sg]")
	case strayFeaturePattern.MatchString(p.RestOfLine()):
		p.Fail("this feature is outside its category's brackets; write it inside, as in NP[NUM=sg]")
	case p.Sees("]"):
		p.Fail("this ']' closes no bracket")
	}
}

func (p *Parser) alternative(rule Rule) Rule {
	if rule.Placement != Adjacent {
		p.SkipSpace()
		chooser := p.Category()
		p.Need(",")
		rule.Daughters = []Value{chooser, p.Category()}
		rule.Goals = p.Goals("where")
		return rule
	}
	first := len(p.stack)
	for p.SkipSpace(); p.Peek() != EndOfLine && p.Peek() != '|'; p.SkipSpace() {
		switch r := p.Peek(); {
		case p.SeesKeyword("where"):
			rule.Goals = p.Goals("where")
		case rule.Headed && p.SeesKeyword("head"):
			p.Operator("head")
			rule.Head = len(p.stack) - first + 1
			p.push(p.Category())
		case p.seesOddName() != "":
			p.push(p.Category())
		case p.seesPrintedWord():
			p.push(Value{Kind: Word, Pos: p.Pos(), Text: p.Quoted()})
		case p.seesProbability():
			rule.Probability = p.probability()
		case closingQuotes(r) != "":
			p.push(Value{Kind: Word, Pos: p.Pos(), Text: p.Terminal()})
		case p.SeesArrow():
			p.Fail("a second '->': this line holds two rules, and each needs a line of its own")
		case IsWordRune(r) || r == '?' || r == '/' || r == '(' || r == '@':
			p.push(p.Category())
		case r == ',' && !strayFeaturePattern.MatchString(p.RestOfLine()):
			p.Fail("daughters stand side by side without commas; for a free order, begin the rule with id, attach or adjoin")
		default:
			p.strayFeature()
			p.Expected("a category, or a word in quotes")
		}
	}
	rule.Daughters = p.pop(first)
	return rule
}

// seesPrintedWord reports whether one comes next as Python prints it.
func (p *Parser) seesPrintedWord() bool {
	return p.names.printed && (p.SeesQuote() || p.Sees("u'") || p.Sees(`u"`))
}

func (p *Parser) push(v Value) { p.stack = append(p.stack, v) }

// pop returns what was pushed since the stack had the given length.
func (p *Parser) pop(length int) []Value {
	if length == len(p.stack) {
		return nil
	}
	values := slices.Clone(p.stack[length:])
	p.stack = p.stack[:length]
	return values
}

func (p *Parser) seesProbability() bool {
	if !p.Sees("[") {
		return false
	}
	inside := strings.TrimLeft(p.text[p.At+1:], " ")
	if inside == "" || !IsDigit(rune(inside[0])) && inside[0] != '.' {
		return false
	}
	return strings.HasPrefix(strings.TrimLeft(inside, "0123456789.,eE+- "), "]")
}

func (p *Parser) probability() float64 {
	digits, _, _ := strings.Cut(p.text[p.At+1:], "]")
	value, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || value > 1 {
		p.Fail("[%s] is no probability: write a number from 0 to 1, as in [0.25]", digits)
		return 0
	}
	p.At += len(digits) + len("[]")
	return value
}
