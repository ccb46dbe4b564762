package dcg

import (
	"fmt"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/formalism/dcg/prolog"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/lazy"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ lint.Checker       = part{}
	_ edit.Lexer         = part{}
	_ view.Highlighter   = part{}
	_ view.VariableNamer = part{}
)

// A part is what a Prolog program adds to a compiled grammar.
type part struct{ *Syntax }

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if s.signature == nil {
		return nil
	}
	c.Rewritten, c.Positional = true, true
	c.DefineRelation(identical, relation.Primitive(2, solveIdentical))
	// Features are shown in the order in which they are first named.
	for i := range s.signature.widest {
		c.Symbols.Feature(argumentName(i))
		for _, n := range s.signature.nonterminals {
			if i < n.arity {
				c.Symbols.Feature(n.features[i])
			}
		}
	}
	return part{s}
}

func solveIdentical(s *relation.Solver, arguments []fs.Ref, then func()) {
	agrees := true
	s.Heap.Watch(arguments[0], arguments[1], func(e fs.Event) { agrees = agrees && e.Kind == trace.Agree })
	if agrees {
		then()
	}
}

// Formalism implements grammar.Part.
func (part) Formalism() string { return "dcg" }

const variablePattern = `[\p{Lu}_][\pL\pN_]*`

var leadingVariable = lazy.Regexp(`^` + variablePattern)

// VariableAt implements view.VariableNamer.
func (part) VariableAt(text string) string {
	if name := leadingVariable.FindString(text); name != "" {
		return "?" + name
	}
	return ""
}

// Lexis implements edit.Lexer.
func (part) Lexis() edit.Lexis { return edit.Lexis{Comment: commentLength, Quotes: `'"`} }

func commentLength(text string) int {
	if strings.HasPrefix(text, "/*") {
		inside, _, _ := strings.Cut(text, "*/")
		return min(len(inside)+len("*/"), len(text))
	}
	if text[0] != '%' {
		return 0
	}
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// Highlighting implements view.Highlighter.
func (part) Highlighting() *trace.Highlighting {
	return &trace.Highlighting{
		Blocks: []trace.HighlightBlock{{Open: "/*", Close: "*/", Kind: trace.CommentText}},
		Rules: []trace.HighlightRule{
			{Pattern: `%.*`, Kind: trace.CommentText},
			{Pattern: `-->|:-`, Kind: trace.KeywordText},
			{Pattern: `\[[^\p{Lu}\[\]_|(]*\]|'(\\.|[^'\\])*'|"(\\.|[^"\\])*"`, Kind: trace.WordText},
			{Pattern: variablePattern, Kind: trace.VariableText},
			{Pattern: `[\pL\pN_]+`, Kind: trace.NameText},
		},
	}
}

// Findings warns, as Prolog does, of a variable that a rule has just once.
func (p part) Findings() (findings []lint.Finding) {
	for _, r := range p.rules {
		variables := append(r.head.Variables(), r.body.Variables()...)
		counts := map[*prolog.Cell]int{}
		for _, v := range variables {
			counts[v.Cell]++
		}
		var alone []*prolog.Term
		var names []string
		for _, v := range variables {
			if counts[v.Cell] == 1 && v.Name[0] != '_' {
				alone = append(alone, v)
				names = append(names, v.Name)
			}
		}
		if len(alone) > 0 {
			message := fmt.Sprintf("this rule has %s just once, which allows any value; if that is meant, write _", prose.List(names, "and"))
			findings = append(findings, lint.Finding{Problem: source.Problem{Pos: alone[0].Pos, Message: message}, Names: names})
		}
	}
	return findings
}
