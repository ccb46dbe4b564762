package notation

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/logic"
)

// maxDepth bounds the nesting of a value as it is written.
const maxDepth = 500

// category reads a mother or a daughter. As in NLTK, a reentrancy tag reaches
// no further than its category.
func (p *parser) category() Value {
	if v, ok := p.bareName(); ok {
		return v
	}
	clear(p.tags)
	return p.conjoined(func() Value {
		if p.sees("@") {
			return p.call()
		}
		start := p.at
		v := p.tagged(p.namedMatrix)
		// Alone, a variable is all of the category. Before a bracket it is the name.
		if strings.HasPrefix(v.Text, "?") && p.at == start+len(v.Text) {
			v.Kind = Variable
		}
		return v
	})
}

// bareName reads a category that is only an ASCII name, and is plainly at its
// end. In a large grammar nearly all are.
func (p *parser) bareName() (Value, bool) {
	end := p.at
	for end < len(p.text) && p.text[end] < utf8.RuneSelf && isWordRune(rune(p.text[end])) {
		end++
	}
	if p.failed || end == p.at || end+1 >= len(p.text) || p.text[end] != ' ' {
		return Value{}, false
	}
	if next := p.text[end+1]; next != '-' && next != '|' && next != '"' && (next >= utf8.RuneSelf || !isWordRune(rune(next))) {
		return Value{}, false
	}
	v := Value{Kind: Matrix, Pos: p.pos(), Text: p.text[p.at:end]}
	p.at = end
	return v, true
}

// conjoined reads descriptions of one value, with & between them.
func (p *parser) conjoined(read func() Value) Value { return p.joined(Both, "&", read) }

func (p *parser) joined(kind Kind, mark string, read func() Value) Value {
	v := read()
	if !p.operatorAhead(mark) {
		return v
	}
	p.grammar.HasFeatures = true
	all := Value{Kind: kind, Pos: v.Pos, Parts: []Value{v, read()}}
	for p.operatorAhead(mark) {
		all.Parts = append(all.Parts, read())
	}
	return all
}

// operatorAhead is operator, but stays where it is if the mark does not come.
func (p *parser) operatorAhead(mark string) bool {
	if r := p.peek(); r == ',' || r == ']' {
		return false
	}
	start := p.at
	if p.skipSpace(); p.accept(mark) {
		p.skipSpace()
		return true
	}
	if !p.failed {
		p.at = start
	}
	return false
}

// call reads "@name" or "@name(a, b)".
func (p *parser) call() Value {
	v := Value{Kind: Call, Pos: p.pos()}
	p.at++
	p.grammar.HasFeatures, v.Text = true, p.name().Text
	if p.sees("(") {
		p.bracketed(")", func() { v.Parts = append(v.Parts, p.value()) }, ",")
	}
	return v
}

// deeper reports whether reading can go on one level down. Either way the
// caller must lower depth again.
func (p *parser) deeper() bool {
	if p.depth++; p.depth > maxDepth {
		p.fail("this is nested more than %d levels deep", maxDepth)
	}
	return !p.failed
}

// tagged reads a value with an optional tag before it: (1)[NUM=sg].
func (p *parser) tagged(read func() Value) Value {
	defer func() { p.depth-- }()
	if !p.deeper() {
		return Value{}
	}
	start := p.at
	tag := p.tag()
	if p.skipSpace(); tag == "" || p.peek() != '[' && p.peek() != '?' && !isWordRune(p.peek()) {
		p.at = start
		return read()
	}
	if p.tags[tag] != "" {
		p.failAt(start, "the tag (%s) is already in use; to share its value, write FEATURE->(%s)", tag, tag)
	}
	p.tags[tag] = fmt.Sprintf("(%s)%d", tag, start)
	p.grammar.HasFeatures = true
	pos := p.file.Pos(start)
	return Value{Kind: Both, Pos: pos, Parts: []Value{{Kind: Variable, Pos: pos, Text: p.tags[tag]}, read()}}
}

// tag reads "(1)" and returns the number, or reads nothing and returns "".
func (p *parser) tag() string {
	start := p.at
	if p.accept("(") {
		if digits := p.take(isDigit); digits != "" && p.accept(")") {
			return digits
		}
	}
	p.at = start
	return ""
}

// tagReference reads the "(1)" of "->(1)".
func (p *parser) tagReference() Value {
	p.skipSpace()
	start := p.at
	tag := p.tag()
	if tag == "" {
		p.expected("a tag such as (1)")
	} else if p.tags[tag] == "" {
		p.failAt(start, "no value before this one in the category has the tag (%s)", tag)
	}
	return Value{Kind: Variable, Pos: p.file.Pos(start), Text: p.tags[tag]}
}

// namedMatrix reads a category's name with optional features and slash.
func (p *parser) namedMatrix() Value {
	v := Value{Kind: Matrix, Pos: p.pos()}
	switch start := p.at; {
	case p.sees("?"):
		v.Text = p.variable().Text
	case isWordRune(p.peek()) || p.sees("/"):
		// A slash that no category follows is just a character of the name.
		for p.take(isCategoryRune); p.sees("/") && (p.at == start || !p.seesSlashCategory()); p.take(isCategoryRune) {
			p.at++
		}
		v.Text = p.text[start:p.at]
	case !p.sees("["):
		p.expected("a category")
	}
	return p.matrix(v)
}

func (p *parser) seesSlashCategory() bool {
	r, _ := utf8.DecodeRuneInString(p.text[min(p.at+1, len(p.text)):])
	return p.sees("/") && (isWordRune(r) || r == '?' || r == '[' || r == '(')
}

// matrix reads what follows the name of v: its features and its slash.
func (p *parser) matrix(v Value) Value {
	first := len(p.stack)
	if p.sees("[") && !p.seesProbability() {
		p.pushFeatures()
		// NLTK allows a space before the slash, after a bracket.
		end := p.at
		if p.take(func(r rune) bool { return r == ' ' }); !p.seesSlashCategory() {
			p.at = end
		}
	}
	if p.seesSlashCategory() {
		p.at++
		gap := p.tagged(p.namedMatrix)
		gap.Feature = SlashFeature
		p.push(gap)
	}
	v.Parts = p.pop(first)
	return v
}

// features reads features in their brackets.
func (p *parser) features() []Value {
	first := len(p.stack)
	p.pushFeatures()
	return p.pop(first)
}

func (p *parser) pushFeatures() {
	first := len(p.stack)
	p.grammar.HasFeatures = true
	p.bracketed("]", func() {
		start := p.at
		part := p.feature()
		part, isPath := nestPath(part)
		switch i := slices.IndexFunc(p.stack[first:], func(q Value) bool { return q.Feature == part.Feature }); {
		case i < 0:
			p.push(part)
		case isPath:
			earlier := &p.stack[first+i]
			*earlier = Value{Kind: Both, Pos: earlier.Pos, Feature: part.Feature, Parts: []Value{*earlier, part}}
		default:
			p.failAt(start, "%s is given twice in these brackets", part.Feature)
		}
	}, ",")
}

// nestPath reads the feature A|B as a matrix under A that has B.
func nestPath(v Value) (nested Value, isPath bool) {
	if !strings.Contains(v.Feature, "|") {
		return v, false
	}
	path := strings.Split(v.Feature, "|")
	if len(path) > maxDepth || slices.Contains(path, "") {
		return v, false
	}
	for i, name := range slices.Backward(path) {
		if v.Feature = name; i > 0 {
			v = Value{Kind: Matrix, Pos: v.Pos, Parts: []Value{v}}
		}
	}
	return v, true
}

func (p *parser) feature() Value {
	v := Value{Kind: True, Pos: p.pos()}
	signed := !p.seesArrow() && (p.sees("+") || p.sees("-"))
	if signed {
		if p.sees("-") {
			v.Kind = False
		}
		p.at++
	}
	name := p.take(isFeatureRune)
	end := p.at
	if name == "" {
		p.expected("a feature name or ']'")
	}
	if !signed {
		p.skipSpace()
		switch {
		case p.acceptArrow():
			v = p.tagReference()
		case p.declaring && !p.sees("="):
			v.Kind = Open
		case !p.sees("=") && strings.Contains(name, ":"):
			p.failAt(end-len(name)+strings.Index(name, ":"), "a feature gets its value with '=': write %s", strings.Replace(name, ":", "=", 1))
		case !p.accept("="):
			p.failAt(end, "%s needs a value: write %[1]s=value, +%[1]s or -%[1]s", name)
		case name == SlashFeature:
			p.skipSpace()
			v = p.tagged(p.namedMatrix)
		default:
			p.skipSpace()
			v = p.value()
		}
	}
	v.Feature = name
	return v
}

func (p *parser) value() Value {
	return p.conjoined(func() Value {
		return p.joined(OneOf, "|", func() Value { return p.tagged(p.untaggedValue) })
	})
}

func (p *parser) untaggedValue() Value {
	pos := p.pos()
	switch r := p.peek(); {
	case r == '[' && p.seesFeatures():
		return p.matrix(Value{Kind: Matrix, Pos: pos})
	case r == '[':
		return p.list("]")
	case r == '⟨':
		return p.list("⟩")
	case p.accept("<>"):
		return Value{Kind: List, Pos: pos}
	case r == '@':
		return p.call()
	case r == '(':
		return p.collection(Tuple, Concat, ")")
	case r == '{':
		return p.collection(Set, Union, "}")
	case r == '<':
		return p.logicTerm()
	case closingQuotes(r) != "":
		return Value{Kind: Symbol, Pos: pos, Text: p.quoted(stringEscape)}
	case r == '?':
		return p.maybeCategory(p.variable())
	case isSymbolRune(r) && !p.seesArrow():
		return p.maybeCategory(p.atom())
	}
	p.expected("a value")
	return Value{}
}

// maybeCategory makes v the name of a matrix if a bracket follows it.
func (p *parser) maybeCategory(v Value) Value {
	if !p.sees("[") {
		return v
	}
	v.Kind = Matrix
	return p.matrix(v)
}

// seesFeatures tells the bracket of a matrix from that of a list.
func (p *parser) seesFeatures() bool {
	look := p.scanner
	look.at++
	look.brackets++
	look.skipSpace()
	if look.sees("]") || look.sees("+") {
		return true
	}
	if look.accept("-") {
		return !isDigit(look.peek()) && !look.sees(">")
	}
	name := look.take(isFeatureRune)
	look.skipSpace()
	return name != "" && (look.sees("=") || look.seesArrow())
}

func (p *parser) variable() Value {
	start := p.at
	p.at++
	p.grammar.HasFeatures = true
	if p.take(isWordRune) == "" { // a variable that nothing else shares
		return Value{Kind: Variable, Pos: p.file.Pos(start), Text: "? " + strconv.Itoa(int(p.file.Pos(start)))}
	}
	return Value{Kind: Variable, Pos: p.file.Pos(start), Text: p.text[start:max(start, p.at)]}
}

var constants = map[string]Kind{"True": True, "False": False, "None": Null}

func (p *parser) atom() Value {
	v := Value{Kind: Symbol, Pos: p.pos()}
	start := p.at
	v.Text = p.take(isSymbolRune)
	if prefix := strings.ToLower(v.Text); closingQuotes(p.peek()) != "" {
		switch prefix {
		case "u":
			v.Text = p.quoted(stringEscape)
			return v
		case "r", "ur":
			v.Text = p.quoted(rawEscape)
			return v
		}
	}
	if digits := strings.TrimPrefix(v.Text, "-"); digits != "" && strings.TrimFunc(digits, isDigit) == "" {
		if v.Kind = Number; len(v.Text) > 1 {
			n, _ := new(big.Int).SetString(v.Text, 10)
			v.Text = n.String()
		}
	} else if v.Text[0] == '-' {
		p.failAt(start, "a value cannot begin with '-'; for a truth value write -FEATURE, without '='")
	} else if kind, ok := constants[v.Text]; ok {
		v.Kind = kind
	}
	return v
}

func (p *parser) logicTerm() Value {
	start := p.at
	parsed, err := logic.Parse(p.text, p.at+1)
	if err != nil {
		p.failAt(err.Offset, "%s", err.Message)
		return Value{}
	}
	p.at = parsed.End
	return p.logicValue(parsed, start, 0)
}

// logicValue takes a term that was written at an offset, and whose own offsets
// count from another.
func (p *parser) logicValue(parsed logic.Parsed, at, from int) Value {
	v := Value{Kind: Logic, Pos: p.file.Pos(at), Term: parsed.Term}
	for _, hole := range parsed.Holes {
		v.Parts = append(v.Parts, Value{Kind: Variable, Pos: p.file.Pos(from + hole.Offset), Text: hole.Name})
	}
	return v
}
