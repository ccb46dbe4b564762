package repp

import (
	"unicode"

	"github.com/dlclark/regexp2/v2"
)

// A stretch is the characters from one place up to another.
type stretch struct{ from, to int }

// A char is one character of the sentence as rewritten so far.
type char struct {
	r rune
	// typed is what it stands for in the typed sentence.
	typed stretch
	// masked is true if no rule may change it, and tied if, besides, nothing may
	// come between it and the character before.
	masked, tied bool
}

type text []char

func newText(sentence string) text {
	var t text
	for i, r := range []rune(sentence) {
		t = append(t, char{r: r, typed: stretch{i, i + 1}})
	}
	return t
}

func (t text) runes() []rune {
	runes := make([]rune, len(t))
	for i, c := range t {
		runes[i] = c.r
	}
	return runes
}

// matches finds all of a pattern's matches. The only error is that time ran out.
func (t text) matches(pattern *regexp2.Regexp) ([]*regexp2.Match, error) {
	var all []*regexp2.Match
	m, err := pattern.FindRunesMatch(t.runes())
	for m != nil && err == nil {
		all = append(all, m)
		m, err = pattern.FindNextMatch(m)
	}
	return all, err
}

func stretchOf(g *regexp2.Group) stretch { return stretch{g.RuneIndex, g.RuneIndex + g.RuneLength} }

func stretches(matches []*regexp2.Match) []stretch {
	all := make([]stretch, len(matches))
	for i, m := range matches {
		all[i] = stretchOf(&m.Group)
	}
	return all
}

func (t text) spaces() []stretch {
	var all []stretch
	for i, c := range t {
		if unicode.IsSpace(c.r) {
			all = append(all, stretch{i, i + 1})
		}
	}
	return all
}

func (t text) mask(all []stretch) {
	for _, s := range all {
		for i := s.from; i < s.to; i++ {
			t[i].masked = true
			t[i].tied = t[i].tied || i > s.from
		}
	}
}

// typed gives the part of the typed sentence that a stretch stands for.
func (t text) typed(s stretch) stretch {
	if s.from == s.to {
		if s.from == 0 {
			return stretch{}
		}
		end := t[s.from-1].typed.to
		return stretch{end, end}
	}
	whole := t[s.from].typed
	for _, c := range t[s.from:s.to] {
		whole = stretch{min(whole.from, c.typed.from), max(whole.to, c.typed.to)}
	}
	return whole
}

// cut makes tokens of what lies between the separators. It never cuts what is masked.
func (t text) cut(separators []stretch) []Token {
	var tokens []Token
	start := 0
	for _, s := range append(separators, stretch{len(t), len(t)}) {
		if t.touchesMask(s) {
			continue
		}
		if s.from > start {
			typed := t.typed(stretch{start, s.from})
			tokens = append(tokens, Token{string(t[start:s.from].runes()), typed.from, typed.to})
		}
		start = s.to
	}
	return tokens
}

func (t text) touchesMask(s stretch) bool {
	for _, c := range t[s.from:s.to] {
		if c.masked {
			return true
		}
	}
	return s.to < len(t) && t[s.to].tied
}

// rewrite replaces the matches. It gives up once the text is longer than the limit.
func (t text) rewrite(matches []*regexp2.Match, replacement []piece, limit int) text {
	if len(matches) == 0 {
		return t
	}
	var result text
	done := 0
	for _, m := range matches {
		matched := stretchOf(&m.Group)
		chars, sources := t.expand(m, replacement)
		if t.touchesMask(matched) && !t.keepsMasks(matched, sources) {
			continue
		}
		result = append(result, t[done:matched.from]...)
		result = append(result, chars...)
		done = matched.to
		if len(result) > limit {
			break
		}
	}
	return append(result, t[done:]...)
}

// fresh is the source of a character that a rule wrote.
const fresh = -2

// expand gives the characters that replace a match, and for each its place in the
// text. Literal characters stand for what was matched between the groups around them.
func (t text) expand(m *regexp2.Match, replacement []piece) (chars text, sources []int) {
	matched := stretchOf(&m.Group)
	gap := matched
	for i, p := range replacement {
		if s, ok := p.captured(m); ok {
			for at := s.from; at < s.to; at++ {
				chars = append(chars, t[at])
				sources = append(sources, at)
			}
			gap.from = s.to
			continue
		}
		gap.to = matched.to
		for _, later := range replacement[i+1:] {
			if s, ok := later.captured(m); ok {
				gap.to = s.from
				break
			}
		}
		replaced := gap
		if gap.from > gap.to { // the groups have changed places
			replaced = matched
		}
		typed := t.typed(replaced)
		for _, r := range p.literal {
			chars = append(chars, char{r: r, typed: typed})
			sources = append(sources, fresh)
		}
	}
	return chars, sources
}

// keepsMasks reports whether a replacement has each masked character of the match
// just once, and still next to those to which it is tied.
func (t text) keepsMasks(matched stretch, sources []int) bool {
	copies := map[int]int{}
	previous := matched.from - 1
	for _, at := range append(sources, matched.to) {
		if at != fresh && at < len(t) && t[at].tied && previous != at-1 {
			return false
		}
		copies[at]++
		previous = at
	}
	for at := matched.from; at < matched.to; at++ {
		if t[at].masked && copies[at] != 1 {
			return false
		}
	}
	return true
}
