package weighted

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ lint.Checker     = part{}
	_ view.Highlighter = part{}
	_ edit.Lexer       = part{}
)

// A part is what weighted rules add to a compiled grammar.
type part struct{ *Syntax }

// Formalism implements grammar.Part.
func (part) Formalism() string { return "weighted" }

// Lexis implements edit.Lexer. A quote is a symbol like any other.
func (part) Lexis() edit.Lexis { return edit.Lexis{Comment: edit.Common.Comment, NameMarks: `'$.`} }

// Highlighting implements view.Highlighter.
func (part) Highlighting() *trace.Highlighting {
	return &trace.Highlighting{Rules: []trace.HighlightRule{
		{Pattern: `\s+`},
		{Pattern: `#.*`, Kind: trace.CommentText},
		{Pattern: `[\d.][\d.eE+-]*\s`, Kind: trace.KeywordText},
		{Pattern: `\p{Lu}\S*`, Kind: trace.NameText},
		{Pattern: `\S+`, Kind: trace.WordText},
	}}
}

// Findings warns of a word that was likely meant as a category: it stands beside
// categories, and is written as they are. Nothing else tells of such a slip, as any
// symbol without a rule is a word.
func (p part) Findings() (findings []lint.Finding) {
	isCategory, warned := map[string]bool{}, map[string]bool{}
	var categories []string
	for _, r := range p.rules {
		if !isCategory[r.mother.Text] {
			isCategory[r.mother.Text] = true
			categories = append(categories, r.mother.Text)
		}
	}
	for _, r := range p.rules {
		if !slices.ContainsFunc(r.daughters, func(d notation.Name) bool { return isCategory[d.Text] }) {
			continue
		}
		for _, d := range r.daughters {
			if isCategory[d.Text] || warned[d.Text] || !isCapitalised(d.Text) {
				continue
			}
			warned[d.Text] = true
			message := fmt.Sprintf("%s has no rule, so it is taken for a word%s", d.Text, prose.Suggest(d.Text, categories))
			findings = append(findings, lint.Finding{Problem: source.Problem{Pos: d.Pos, Message: message}, Names: []string{d.Text}})
		}
	}
	return findings
}

func isCapitalised(symbol string) bool {
	first, size := utf8.DecodeRuneInString(symbol)
	return unicode.IsUpper(first) && size < len(symbol)
}
