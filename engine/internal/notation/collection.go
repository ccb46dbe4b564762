package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/logic"
	"edgewise/internal/lazy"
)

// Bracketed reads from an opening bracket to its closing one, calling item
// for each thing between the separators. It returns the separators it saw.
func (p *Parser) Bracketed(closing string, item func(), separators ...string) (seen string) {
	opening := p.Peek()
	p.At += utf8.RuneLen(opening)
	p.brackets++
	for p.SkipSpace(); !p.Failed && !p.Accept(closing); p.SkipSpace() {
		item()
		end := p.At
		p.SkipSpace()
		if i := slices.IndexFunc(separators, p.Accept); i >= 0 {
			if !strings.Contains(seen, separators[i]) {
				seen += separators[i]
			}
		} else if !p.Sees(closing) && !p.Failed {
			p.unclosed(end, opening, closing)
		}
	}
	if !p.Failed {
		p.brackets--
	}
	return seen
}

// unclosed reports that neither a comma nor a closing bracket follows the
// item that ends at the offset.
func (p *Parser) unclosed(end int, opening rune, closing string) {
	switch {
	case p.At == len(p.text) || p.SeesArrow() || strings.Contains(p.text[end:p.At], "\n"):
		p.FailAt(end, "expected ',' or '%s' here: a '%c' is still open", closing, opening)
	case p.Sees(">"):
		p.Fail("this '>' is misplaced: it closes no logic term")
	default:
		p.Expected("',' or '" + closing + "'")
	}
}

// collection reads members with commas between them, or parts with pluses.
func (p *Parser) collection(plain, joined Kind, closing string) Value {
	v := Value{Kind: plain, Pos: p.Pos()}
	first := len(p.stack)
	seen := p.Bracketed(closing, func() {
		if len(p.stack) > first || !p.Accept("/") { // (/) and {/} are empty
			p.push(p.member())
		}
	}, ",", "+", "or ")
	if strings.Contains(seen, "or") {
		v.Kind = AnyOf
	} else if strings.Contains(seen, "+") {
		v.Kind = joined
	}
	v.Parts = p.pop(first)
	return v
}

var printedApplication = lazy.Regexp(`^[\pL_?@][\pL\pN_]*\(`)

// member reads one of a tuple or a set. There, NLTK prints a logic term without its brackets.
func (p *Parser) member() Value {
	if !p.names.printed || !printedApplication.MatchString(p.Rest()) {
		return p.Value()
	}
	start, line, open := p.At, p.RestOfLine(), 0
	end := 1 + strings.IndexFunc(line, func(r rune) bool {
		switch r {
		case '(':
			open++
		case ')':
			open--
		}
		return r == ')' && open == 0
	})
	parsed, err := logic.ParseWhole(line[:end])
	if err != nil {
		p.FailAt(start+err.Offset, "%s", err.Message)
		return Value{}
	}
	p.At += end
	return p.LogicValue(parsed, start, start)
}

// list reads members with commas between them. The last may be "...?rest".
func (p *Parser) list(closing string) Value {
	v := Value{Kind: List, Pos: p.Pos()}
	p.Bracketed(closing, func() {
		if v.Text != "" {
			p.Fail("nothing can follow the rest of a list")
		}
		if p.Accept("...") || p.Accept("…") {
			v.Text = "..."
			p.SkipSpace()
			if p.Sees(closing) {
				v.Parts = append(v.Parts, Value{Kind: Open, Pos: p.Pos()})
				return
			}
		}
		if p.AcceptArrow() {
			v.Parts = append(v.Parts, p.tagReference())
		} else {
			v.Parts = append(v.Parts, p.Value())
		}
	}, ",")
	return v
}
