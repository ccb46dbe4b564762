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

// Category reads a mother or a daughter. As in NLTK, a reentrancy tag reaches
// no further than its category.
func (p *Parser) Category() Value {
	if v, ok := p.bareName(); ok {
		return v
	}
	clear(p.tags)
	if name := p.seesOddName(); name != "" {
		v := Value{Kind: Matrix, Pos: p.Pos(), Text: name}
		p.At += len(name)
		return p.matrix(v)
	}
	return p.conjoined(p.LoneCategory)
}

// LoneCategory reads a category, and leaves any '&' that follows.
func (p *Parser) LoneCategory() Value {
	if p.Sees("@") {
		return p.call()
	}
	start := p.At
	v := p.tagged(p.namedMatrix)
	// Alone, a variable is all of the category. Before a bracket it is the name.
	if strings.HasPrefix(v.Text, "?") && p.At == start+len(v.Text) {
		v.Kind = Variable
	}
	return v
}

// bareName reads a category that is only an ASCII name, and is plainly at its
// end. In a large grammar nearly all are.
func (p *Parser) bareName() (Value, bool) {
	end := p.At + plainNameLength(p.Rest())
	if p.Failed || end == p.At || !endsPlainly(p.text[end:]) {
		return Value{}, false
	}
	v := Value{Kind: Matrix, Pos: p.Pos(), Text: p.text[p.At:end]}
	p.At = end
	return v, true
}

// endsPlainly reports, at little cost, that the text after a name adds nothing to it: that
// after a space comes another name or a rule's mark, or that the next line is a new one.
func endsPlainly(rest string) bool {
	const enough = len(" \nx")
	if len(rest) < enough || rest[0] != ' ' && rest[0] != '\n' {
		return false
	}
	if rest[0] == ' ' && rest[1] == '\n' {
		rest = rest[1:]
	}
	next := rest[1]
	return isWordByte[next] || rest[0] == ' ' && (next == '-' || next == '|' || next == '"')
}

// conjoined reads descriptions of one value, with & between them.
func (p *Parser) conjoined(read func() Value) Value { return p.joined(Both, "&", read) }

func (p *Parser) joined(kind Kind, mark string, read func() Value) Value {
	v := read()
	if !p.OperatorAhead(mark) {
		return v
	}
	p.Grammar.HasFeatures = true
	all := Value{Kind: kind, Pos: v.Pos, Parts: []Value{v, read()}}
	for p.OperatorAhead(mark) {
		all.Parts = append(all.Parts, read())
	}
	return all
}

// call reads "@name" or "@name(a, b)".
func (p *Parser) call() Value {
	v := Value{Kind: Call, Pos: p.Pos()}
	p.At++
	p.Grammar.HasFeatures = true
	v.Text = p.Name().Text
	if p.Sees("(") {
		p.Bracketed(")", func() { v.Parts = append(v.Parts, p.Value()) }, ",")
	}
	return v
}

// tagged reads a value with an optional tag before it: (1)[NUM=sg].
func (p *Parser) tagged(read func() Value) Value {
	defer func() { p.depth-- }()
	if !p.Deeper() {
		return Value{}
	}
	start := p.At
	tag := p.tag()
	p.SkipSpace()
	if tag == "" || p.Peek() != '[' && p.Peek() != '?' && !IsWordRune(p.Peek()) {
		p.At = start
		return read()
	}
	if p.tags[tag] != "" {
		p.FailAt(start, "the tag (%s) is already in use; to share its value, write FEATURE->(%s)", tag, tag)
	}
	p.tags[tag] = fmt.Sprintf("(%s)%d", tag, start)
	p.Grammar.HasFeatures = true
	pos := p.file.Pos(start)
	return Value{Kind: Both, Pos: pos, Parts: []Value{{Kind: Variable, Pos: pos, Text: p.tags[tag]}, read()}}
}

// tag reads "(1)" and returns the number, or reads nothing and returns "".
func (p *Parser) tag() string {
	start := p.At
	if p.Accept("(") {
		if digits := p.Take(IsDigit); digits != "" && p.Accept(")") {
			return digits
		}
	}
	p.At = start
	return ""
}

// tagReference reads the "(1)" of "->(1)".
func (p *Parser) tagReference() Value {
	p.SkipSpace()
	start := p.At
	tag := p.tag()
	if tag == "" {
		p.Expected("a tag such as (1)")
	} else if p.tags[tag] == "" {
		p.FailAt(start, "no value before this one in the category has the tag (%s)", tag)
	}
	return Value{Kind: Variable, Pos: p.file.Pos(start), Text: p.tags[tag]}
}

// namedMatrix reads a category's name with optional features and slash.
func (p *Parser) namedMatrix() Value {
	v := Value{Kind: Matrix, Pos: p.Pos()}
	switch {
	case p.Sees("?"):
		v.Text = p.Variable().Text
	case IsWordRune(p.Peek()) || p.Sees("/"):
		v.Text = p.categoryName()
	case !p.Sees("["):
		p.Expected("a category")
	}
	return p.matrix(v)
}

// categoryName takes a slash that no category follows for just a character of the name.
func (p *Parser) categoryName() string {
	start := p.At
	p.Take(isCategoryRune)
	for p.Sees("/") && (p.At == start || !p.seesSlashCategory()) {
		p.At++
		p.Take(isCategoryRune)
	}
	name := p.text[start:p.At]
	return name + p.primes()
}

func (p *Parser) seesSlashCategory() bool {
	r, _ := utf8.DecodeRuneInString(p.text[min(p.At+1, len(p.text)):])
	return p.Sees("/") && (IsWordRune(r) || r == '?' || r == '[' || r == '(')
}

// matrix reads what follows the name of v: its features and its slash.
func (p *Parser) matrix(v Value) Value {
	first := len(p.stack)
	if p.Sees("[") && !p.seesProbability() {
		p.pushFeatures()
		// NLTK allows a space before the slash, after a bracket.
		end := p.At
		p.Take(func(r rune) bool { return r == ' ' })
		if !p.seesSlashCategory() {
			p.At = end
		}
	}
	if p.seesSlashCategory() {
		p.At++
		gap := p.tagged(p.namedMatrix)
		gap.Feature = SlashFeature
		p.push(gap)
	}
	v.Parts = p.pop(first)
	return v
}

// Features reads features in their brackets.
func (p *Parser) Features() []Value {
	first := len(p.stack)
	p.pushFeatures()
	return p.pop(first)
}

func (p *Parser) pushFeatures() {
	first := len(p.stack)
	p.Grammar.HasFeatures = true
	p.Bracketed("]", func() {
		start := p.At
		part := p.feature()
		part, isPath := nestPath(part)
		switch i := slices.IndexFunc(p.stack[first:], func(q Value) bool { return q.Feature == part.Feature }); {
		case i < 0:
			p.push(part)
		case isPath:
			earlier := &p.stack[first+i]
			*earlier = Value{Kind: Both, Pos: earlier.Pos, Feature: part.Feature, Parts: []Value{*earlier, part}}
		default:
			p.FailAt(start, "%s is given twice in these brackets", part.Feature)
		}
	}, ",")
}

// nestPath reads the feature A|B as a matrix under A that has B.
func nestPath(v Value) (nested Value, isPath bool) {
	if !strings.Contains(v.Feature, "|") {
		return v, false
	}
	path := strings.Split(v.Feature, "|")
	if len(path) > MaxDepth || slices.Contains(path, "") {
		return v, false
	}
	for i, name := range slices.Backward(path) {
		v.Feature = name
		if i > 0 {
			v = Value{Kind: Matrix, Pos: v.Pos, Parts: []Value{v}}
		}
	}
	return v, true
}

func (p *Parser) feature() Value {
	v := Value{Kind: True, Pos: p.Pos()}
	signed := !p.SeesArrow() && (p.Sees("+") || p.Sees("-"))
	if signed {
		if p.Sees("-") {
			v.Kind = False
		}
		p.At++
	}
	name := p.Take(isFeatureRune)
	end := p.At
	if name == "" {
		p.Expected("a feature name or ']'")
	}
	if !signed {
		p.SkipSpace()
		switch {
		case p.AcceptArrow():
			v = p.tagReference()
		case p.declaring && !p.Sees("="):
			v.Kind = Open
		case !p.Sees("=") && strings.Contains(name, ":"):
			p.FailAt(end-len(name)+strings.Index(name, ":"), "a feature gets its value with '=': write %s", strings.Replace(name, ":", "=", 1))
		case !p.Accept("="):
			p.FailAt(end, "%s needs a value: write %[1]s=value, +%[1]s or -%[1]s", name)
		case name == SlashFeature:
			p.SkipSpace()
			v = p.tagged(p.namedMatrix)
		default:
			p.SkipSpace()
			v = p.Value()
		}
	}
	v.Feature = name
	return v
}

// Value reads the value of a feature.
func (p *Parser) Value() Value {
	if v, ok := p.plainValue(); ok {
		return v
	}
	return p.conjoined(func() Value {
		return p.joined(OneOf, "|", func() Value { return p.tagged(p.untaggedValue) })
	})
}

// plainValue reads an atom or a variable that is just an ASCII name before a comma or a
// closing bracket. In a large grammar nearly all values are.
func (p *Parser) plainValue() (Value, bool) {
	name, isVariable := strings.CutPrefix(p.Rest(), "?")
	length := plainNameLength(name)
	switch {
	case p.Failed || p.depth >= MaxDepth || length == 0 || length == len(name) || name[length] != ',' && name[length] != ']':
		return Value{}, false
	case isVariable:
		return p.Variable(), true
	}
	return p.Atom(), true
}

func (p *Parser) untaggedValue() Value {
	pos := p.Pos()
	switch r := p.Peek(); {
	case r == '[' && p.seesFeatures():
		return p.matrix(Value{Kind: Matrix, Pos: pos})
	case r == '[':
		return p.list("]")
	case r == '⟨':
		return p.list("⟩")
	case p.Accept("<>"):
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
		return Value{Kind: Symbol, Pos: pos, Text: p.Quoted()}
	case r == '?':
		return p.maybeCategory(p.Variable())
	case IsSymbolRune(r) && !p.SeesArrow():
		return p.maybeCategory(p.Atom())
	}
	p.Expected("a value")
	return Value{}
}

// maybeCategory makes v the name of a matrix if a bracket follows it.
func (p *Parser) maybeCategory(v Value) Value {
	if !p.Sees("[") {
		return v
	}
	v.Kind = Matrix
	return p.matrix(v)
}

// seesFeatures tells the bracket of a matrix from that of a list.
func (p *Parser) seesFeatures() bool {
	look := p.scanner
	look.At++
	look.brackets++
	look.SkipSpace()
	if look.Sees("]") || look.Sees("+") {
		return true
	}
	if look.Accept("-") {
		return !IsDigit(look.Peek()) && !look.Sees(">")
	}
	name := look.Take(isFeatureRune)
	look.SkipSpace()
	return name != "" && (look.Sees("=") || look.SeesArrow())
}

// Variable reads "?name", or the "?" that nothing shares.
func (p *Parser) Variable() Value {
	start := p.At
	p.At++
	p.Grammar.HasFeatures = true
	if p.Take(IsWordRune) == "" { // a variable that nothing else shares
		return Value{Kind: Variable, Pos: p.file.Pos(start), Text: "? " + strconv.Itoa(int(p.file.Pos(start)))}
	}
	return Value{Kind: Variable, Pos: p.file.Pos(start), Text: p.text[start:max(start, p.At)]}
}

var constants = map[string]Kind{"True": True, "False": False, "None": Null}

// Atom reads a name, a number or a truth value.
func (p *Parser) Atom() Value {
	v := Value{Kind: Symbol, Pos: p.Pos()}
	if p.seesPrefixedString() {
		v.Text = p.Quoted()
		return v
	}
	start := p.At
	v.Text = p.Take(IsSymbolRune)
	if digits := strings.TrimPrefix(v.Text, "-"); digits != "" && strings.TrimFunc(digits, IsDigit) == "" {
		v.Kind = Number
		if len(v.Text) > 1 {
			n, _ := new(big.Int).SetString(v.Text, 10)
			v.Text = n.String()
		}
	} else if v.Text[0] == '-' {
		p.FailAt(start, "a value cannot begin with '-'; for a truth value write -FEATURE, without '='")
	} else if kind, ok := constants[v.Text]; ok {
		v.Kind = kind
	}
	return v
}

func (p *Parser) logicTerm() Value {
	start := p.At
	parsed, err := logic.Parse(p.text, p.At+1)
	if err != nil {
		p.FailAt(err.Offset, "%s", err.Message)
		return Value{}
	}
	p.At = parsed.End
	return p.LogicValue(parsed, start, 0)
}

// LogicValue takes a term that was written at an offset, and whose own offsets
// count from another.
func (p *Parser) LogicValue(parsed logic.Parsed, at, from int) Value {
	v := Value{Kind: Logic, Pos: p.file.Pos(at), Term: parsed.Term}
	for _, hole := range parsed.Holes {
		v.Parts = append(v.Parts, Value{Kind: Variable, Pos: p.file.Pos(from + hole.Offset), Text: hole.Name})
	}
	return v
}
