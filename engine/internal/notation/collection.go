package notation

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// bracketed reads from an opening bracket to its closing one, calling item
// for each thing between the separators. It returns the separators it saw.
func (p *parser) bracketed(closing string, item func(), separators ...string) (seen string) {
	opening := p.peek()
	p.at += utf8.RuneLen(opening)
	p.brackets++
	for p.skipSpace(); !p.failed && !p.accept(closing); p.skipSpace() {
		item()
		end := p.at
		p.skipSpace()
		if i := slices.IndexFunc(separators, p.accept); i >= 0 {
			if !strings.Contains(seen, separators[i]) {
				seen += separators[i]
			}
		} else if !p.sees(closing) && !p.failed {
			p.unclosed(end, opening, closing)
		}
	}
	if !p.failed {
		p.brackets--
	}
	return seen
}

// unclosed reports that neither a comma nor a closing bracket follows the
// item that ends at the offset.
func (p *parser) unclosed(end int, opening rune, closing string) {
	switch {
	case p.at == len(p.text) || p.seesArrow() || strings.Contains(p.text[end:p.at], "\n"):
		p.failAt(end, "expected ',' or '%s' here: a '%c' is still open", closing, opening)
	case p.sees(">"):
		p.fail("this '>' is misplaced: it closes no logic term")
	default:
		p.expected("',' or '" + closing + "'")
	}
}

// collection reads members with commas between them, or parts with pluses.
func (p *parser) collection(plain, joined Kind, closing string) Value {
	v := Value{Kind: plain, Pos: p.pos()}
	first := len(p.stack)
	seen := p.bracketed(closing, func() {
		if len(p.stack) > first || !p.accept("/") { // (/) and {/} are empty
			p.push(p.value())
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

// list reads members with commas between them. The last may be "...?rest".
func (p *parser) list(closing string) Value {
	v := Value{Kind: List, Pos: p.pos()}
	p.bracketed(closing, func() {
		if v.Text != "" {
			p.fail("nothing can follow the rest of a list")
		}
		if p.accept("...") || p.accept("…") {
			v.Text = "..."
			if p.skipSpace(); p.sees(closing) {
				v.Parts = append(v.Parts, Value{Kind: Open, Pos: p.pos()})
				return
			}
		}
		if p.acceptArrow() {
			v.Parts = append(v.Parts, p.tagReference())
		} else {
			v.Parts = append(v.Parts, p.value())
		}
	}, ",")
	return v
}
