package notation

import (
	"slices"
	"strings"
	"unicode"
)

// A Spelling is what a grammar says about sounds and how morphemes are spelled.
type Spelling struct {
	Classes      []SoundClass
	Metaphonemes []Name
	Rules        []SpellingRule
	// Implied is true if the grammar says none of that, but has affixes.
	Implied bool
}

// IsEmpty reports whether the grammar says nothing of the kind.
func (s *Spelling) IsEmpty() bool {
	return len(s.Classes)+len(s.Metaphonemes)+len(s.Rules) == 0 && !s.Implied
}

// A SoundClass names some sounds, or the members of other classes.
type SoundClass struct {
	Name
	Members []Name
}

// A SpellingRule is one pass over a word.
type SpellingRule struct {
	Name
	Rewrites []Rewrite
}

// A Rewrite is "p t -> b d / Left _ Right".
type Rewrite struct {
	From, To, Left, Right []Name
}

// fields reads what stands between spaces up to the end of the line or a comment.
func (p *Parser) fields() []Name {
	var fields []Name
	for {
		p.Take(unicode.IsSpace)
		if p.Peek() == EndOfLine || p.Sees("#") {
			return fields
		}
		rest := p.RestOfLine()
		if end := strings.IndexFunc(rest, unicode.IsSpace); end >= 0 {
			rest = rest[:end]
		}
		fields = append(fields, Name{p.Pos(), rest})
		p.At += len(rest)
	}
}

// lines calls read with the fields of each line of the statement's remainder.
func (p *Parser) lines(read func([]Name)) {
	for p.SkipSpace(); p.Peek() != EndOfLine; p.SkipSpace() {
		read(p.fields())
	}
}

// soundsStatement reads "name: a e i".
func (p *Parser) soundsStatement() {
	class := SoundClass{Name: p.Name()}
	p.Need(":")
	p.lines(func(fields []Name) { class.Members = append(class.Members, fields...) })
	Keep(p, &p.Grammar.Spelling.Classes, class)
}

func (p *Parser) metaphonemesStatement() {
	s := &p.Grammar.Spelling
	p.lines(func(fields []Name) { s.Metaphonemes = append(s.Metaphonemes, fields...) })
}

// spellStatement reads "name:" and a rewrite on each line.
func (p *Parser) spellStatement() {
	rule := SpellingRule{Name: p.Name()}
	p.Need(":")
	p.lines(func(fields []Name) {
		start := p.Offset(fields[0].Pos)
		cut := func(marks ...string) (before []Name, found bool) {
			i := slices.IndexFunc(fields, func(f Name) bool { return slices.Contains(marks, f.Text) })
			before = fields
			if i < 0 {
				fields = nil
				return before, false
			}
			fields = fields[i+1:]
			return before[:i], true
		}
		var r Rewrite
		var hasArrow, hasContext, hasPlace bool
		r.From, hasArrow = cut("->", "→")
		r.To, hasContext = cut("/")
		r.Left, hasPlace = cut("_")
		r.Right = fields
		if !hasArrow || hasContext != hasPlace || len(r.From) == 0 || len(r.To) != len(r.From) && len(r.To) != 1 {
			p.FailAt(start, "a rewrite looks like p t -> b d / vowel _ + vowel, with spaces between its parts")
		}
		rule.Rewrites = append(rule.Rewrites, r)
	})
	Keep(p, &p.Grammar.Spelling.Rules, rule)
}
