package notation

import (
	"strings"
	"unicode"

	"edgewise/internal/prose"
)

// LemmaFeature is the feature in which a word has its lemma.
const LemmaFeature = "lex"

// A paradigm has a cell for each form of a word, and each cell has all the
// taggings of its form.
type paradigm struct {
	category Value
	cells    [][][]Value
}

// paradigmStatement reads "name: Category [a=b], [c=d] / [e=f]".
func (p *Parser) paradigmStatement() {
	name := p.Name()
	p.Need(":")
	par := paradigm{category: p.Category()}
	for more := true; more; more = p.Operator(",") {
		var cell [][]Value
		for more := true; more; more = p.Operator("/") {
			p.SkipSpace()
			if !p.Sees("[") {
				p.Expected("the features of a form, in brackets")
				return
			}
			cell = append(cell, p.Features())
		}
		par.cells = append(par.cells, cell)
	}
	if p.Grammar.paradigms == nil {
		p.Grammar.paradigms = map[string]paradigm{}
	}
	p.Grammar.paradigms[name.Text] = par
}

// wordsStatement reads "paradigm[features]: form form, lemma = form form".
// A category will do for the paradigm of words with one form.
func (p *Parser) wordsStatement() {
	p.Grammar.HasFeatures = true
	class := p.Category()
	par, declared := p.Grammar.paradigms[class.Text]
	if !declared {
		par = paradigm{Value{Kind: Matrix, Text: class.Text}, [][][]Value{{nil}}}
	}
	for p.Need(":"); p.Peek() != EndOfLine; p.Operator(",") {
		lemma, forms := p.lexeme()
		if len(forms) != len(par.cells) {
			p.FailAt(p.Offset(lemma.Pos), "a word of %s has %s, and this has %d; commas stand between words, and - for a form that is lacking",
				class.Text, prose.Count(len(par.cells), "form"), len(forms))
			return
		}
		for i, form := range forms {
			for _, tagging := range par.cells[i] {
				own := []Value{NewSymbol(lemma.Pos, lemma.Text).As(LemmaFeature)}
				mother := NewMatrix(form.Pos, par.category.Text, Overridden(own, par.category.Parts, tagging, class.Parts)...)
				if form.Text != "-" {
					Keep(p, &p.Grammar.Rules, NewRule(form.Pos, mother, NewWord(form.Pos, form.Text)))
				}
			}
		}
	}
}

// lexeme reads forms up to a comma or the end of the line. The lemma is the
// first of them, with its optional segments, unless it stands before an '='.
func (p *Parser) lexeme() (lemma Name, forms []Name) {
	lemma.Pos = p.Pos()
	for ; p.Peek() != EndOfLine && !p.Sees(",") && !p.Sees("#"); p.Take(unicode.IsSpace) {
		form := Name{Pos: p.Pos()}
		if p.SeesQuote() {
			form.Text = p.Terminal()
		} else {
			form.Text = p.Take(func(r rune) bool { return r != ',' && !unicode.IsSpace(r) })
			if form.Text == "" {
				p.Expected("a word")
			}
		}
		forms = append(forms, form)
		if form.Text == "=" && len(forms) == 2 {
			lemma = forms[0]
			forms = nil
		}
	}
	if lemma.Text == "" && len(forms) > 0 {
		lemma.Text = strings.NewReplacer("(", "", ")", "").Replace(forms[0].Text)
	}
	return lemma, forms
}
