package notation

import "strings"

// Operator accepts one of some marks or keywords, and the space after it.
func (p *Parser) Operator(spellings ...string) bool {
	p.SkipSpace()
	for _, s := range spellings {
		start := p.At
		if IsWordRune(rune(s[0])) && s[0] < 0x80 {
			if p.Take(IsSymbolRune) != s || p.Sees("@") {
				p.At = start
			}
		} else {
			p.Accept(s)
		}
		if p.At > start {
			p.SkipSpace()
			return true
		}
	}
	return false
}

// OperatorAhead is Operator, but stays where it is if the mark does not come.
func (p *Parser) OperatorAhead(mark string) bool {
	if r := p.Peek(); r == ',' || r == ']' {
		return false
	}
	start := p.At
	p.SkipSpace()
	if p.Accept(mark) {
		p.SkipSpace()
		return true
	}
	if !p.Failed {
		p.At = start
	}
	return false
}

// Need reads a mark that must come next, and the space around it.
func (p *Parser) Need(mark string) {
	if !p.Operator(mark) {
		p.Expected("'" + mark + "'")
	}
}

// SeesKeyword reports whether a word comes next that is no category's name.
func (p *Parser) SeesKeyword(word string) bool {
	if !p.hasKeyword || !p.Sees(word) {
		return false
	}
	rest := p.text[p.At+len(word):]
	return rest == "" || strings.ContainsAny(rest[:1], " \t\n")
}

// Name reads a name.
func (p *Parser) Name() Name {
	n := Name{Pos: p.Pos()}
	if IsWordRune(p.Peek()) {
		n.Text = p.Take(IsSymbolRune)
	} else {
		p.Expected("a name")
	}
	return n
}

// Names reads names with commas between them.
func (p *Parser) Names() []Name {
	names := []Name{p.Name()}
	for p.Operator(",") {
		names = append(names, p.Name())
	}
	return names
}

// Written returns the text from an offset up to here, on one line.
func (p *Parser) Written(start int) string {
	var words []string
	for line := range strings.Lines(p.text[start:max(start, p.At)]) {
		if !strings.HasPrefix(strings.TrimSpace(line), "#") {
			words = append(words, strings.Fields(line)...)
		}
	}
	return strings.Join(words, " ")
}

// MaxDepth bounds the nesting of a value as it is written.
const MaxDepth = 500

// Deeper reports whether reading can go on one level down. Either way the
// caller must come up again; see KeepDepth.
func (p *Parser) Deeper() bool {
	p.depth++
	if p.depth > MaxDepth {
		p.Fail("this is nested more than %d levels deep", MaxDepth)
	}
	return !p.Failed
}

// KeepDepth returns a function that undoes the calls of Deeper from here on:
//
//	defer p.KeepDepth()()
func (p *Parser) KeepDepth() (restore func()) {
	depth := p.depth
	return func() { p.depth = depth }
}
