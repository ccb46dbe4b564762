// Package patr reads PATR-II, as Shieber writes it and as PC-PATR does: context-free rules
// with equations between paths, words, templates and lexical rules.
//
//	Rule S -> NP VP
//	  <NP head agr> = <VP head agr>
//	Word Kim: <cat> = NP <head agr num> = sg
//
// All is worked out as the grammar loads. Optional daughters and disjunctions are multiplied
// out, the equations of each alternative are solved, and what comes of that is an ordinary
// rule. The feature cat is the name of its category.
package patr

import (
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/lazy"
	"edgewise/trace"
)

var (
	_ grammar.Claimer  = (*Syntax)(nil)
	_ grammar.Lowerer  = (*Syntax)(nil)
	_ grammar.Warner   = part{}
	_ edit.Lexer       = part{}
	_ view.Highlighter = part{}
)

// A Syntax is what a grammar says in PATR-II.
type Syntax struct {
	// first is the first file that was read, or nil.
	first *source.File
	size  int
	rules []rule
	words []word
	// definitions has the templates and the lexical rules.
	definitions map[string]*definition
	// parameters has the value of each, by its name in small letters.
	parameters map[string]notation.Name
	// mentioned has the features that some path or matrix names.
	mentioned map[string]bool
	warnings  []source.Problem
}

type rule struct {
	name      string
	mother    notation.Name
	daughters expansion
	equations description
	// bare is true if it is written without the keyword, as textbooks do.
	bare bool
}

// An expansion is a symbol or, if that has no text, a choice among sequences.
type expansion struct {
	notation.Name
	choices [][]expansion
}

type word struct {
	form notation.Name
	description
	// inLexicon is true for an entry of a lexicon file, which may have a category and a gloss.
	inLexicon       bool
	category, gloss notation.Name
}

type definition struct {
	notation.Name
	body          description
	isLexicalRule bool
}

// A description says something of a feature structure.
type description struct {
	kind kind
	// Text is that of an atom, or the name of a definition.
	notation.Name
	path  []notation.Name
	parts []description
}

type kind uint8

const (
	allOf        kind = iota // each of the parts holds
	oneOf                    // one of the parts holds
	atPath                   // the one part holds of what the path leads to
	sameAs                   // it is what the path leads to from the top
	atom                     // it is the atom
	defaultAtom              // it is the atom, unless something else is said
	abbreviation             // a template holds, or a lexical rule applies
)

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// Statements implements notation.Reader. There are none among those of other notations.
func (*Syntax) Statements() notation.Statements { return nil }

var (
	// firstStatement matches none of the common notation, where a category of such a name has
	// an arrow after it, and a rule's name a colon.
	firstStatement = lazy.Regexp(`^(?i:\\[a-z_]+\s|comment\s+\pL|parameter[\s:]+\pL|(let|define|constraint)\s+\S+\s+(be|as|is)\s|` +
		`(word|macro|lexicon)\s+[^-→&#\\\s]|rule\s*(\{|\s[^-:#\\\s][^:\s]*\s*(-+>|→|=)))`)
	// equationLine tells a grammar whose rules have no keyword.
	equationLine = lazy.Regexp(`^<[^<>]+>\s*=\s*[^=>\s]`)
)

// Claims implements grammar.Claimer.
func (*Syntax) Claims(file *source.File) bool {
	const mostLines = 50
	offset, lines := 0, 0
	for line := range strings.Lines(file.Text) {
		if text := strings.TrimSpace(line); text != "" && !beginsComment(text) {
			if lines == 0 && firstStatement.MatchString(strings.TrimSpace(file.Text[offset:])) || equationLine.MatchString(text) {
				return true
			}
			lines++
		}
		if lines == mostLines {
			break
		}
		offset += len(line)
	}
	return false
}

// ReadFile implements grammar.Claimer.
func (s *Syntax) ReadFile(file *source.File, _ *notation.Grammar, _ notation.Includer, problems *source.Problems) {
	if s.first == nil {
		s.first = file
		s.definitions, s.parameters, s.mentioned = map[string]*definition{}, map[string]notation.Name{}, map[string]bool{}
	}
	s.size += len(file.Text)
	r := reader{scanner: newScanner(file, problems), Syntax: s}
	r.statements()
}

// A part is what PATR-II adds to a compiled grammar.
type part struct{ *Syntax }

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if s.first == nil {
		return nil
	}
	c.Rewritten = true
	return part{s}
}

// Formalism implements grammar.Part.
func (part) Formalism() string { return "patr" }

// Warnings implements grammar.Warner.
func (p part) Warnings() []source.Problem { return p.warnings }

// Lexis implements edit.Lexer.
func (part) Lexis() edit.Lexis {
	comment := func(text string) int {
		if !beginsComment(text) {
			return 0
		}
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	}
	return edit.Lexis{Comment: comment, NameMarks: "'"}
}

// Highlighting implements view.Highlighter.
func (part) Highlighting() *trace.Highlighting {
	return &trace.Highlighting{Rules: []trace.HighlightRule{
		{Pattern: `[;|].*|[#%] .*`, Kind: trace.CommentText},
		{Pattern: `(?i:rule|let|word|macro|define|parameter|be|as|is)(\s|$)|\\[a-z]+`, Kind: trace.KeywordText},
		{Pattern: `<[^<>]*>`, Kind: trace.FeatureText},
		{Pattern: `[\pL\pN_][\pL\pN_'-]*`, Kind: trace.NameText},
	}}
}
