package tdl

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A checker collects the likely mistakes of a grammar that loads.
type checker struct {
	*Grammar
	findings []lint.Finding
}

// Findings implements lint.Checker.
func (g *Grammar) Findings() []lint.Finding {
	c := checker{Grammar: g}
	c.addAll(g.doubts.List)
	for _, d := range g.definitions {
		c.loneTags(d)
	}
	c.redefinedTypes()
	c.endlessTypes()
	c.unusedInstances()
	c.splitWords()
	c.loops()
	return c.findings
}

func (c *checker) addAll(problems []source.Problem) {
	for _, p := range problems {
		c.findings = append(c.findings, lint.Finding{Problem: p})
	}
}

func (c *checker) warn(at source.Pos, format string, args ...any) {
	c.findings = append(c.findings, lint.Finding{Problem: source.Problem{Pos: at, Message: fmt.Sprintf(format, args...)}})
}

func (c *checker) loneTags(d *syntax.Definition) {
	for _, p := range syntax.LoneTags(d) {
		c.warn(p.Pos, "%s", p.Message)
	}
}

func (c *checker) redefinedTypes() {
	last := map[string]*syntax.Definition{}
	for _, d := range c.definitions {
		if d.Status != syntax.Type || d.IsAddendum {
			continue
		}
		if first := last[d.Name]; first != nil {
			c.warn(d.Pos, "the type %s is defined again, and this replaces the definition at %s; to add to that, write ':+'", d.Name, c.types.Line(first.Pos))
		}
		last[d.Name] = d
	}
}

// endlessTypes finds those that have, at some depth, a value of their own type. That
// does no harm here, where a type is expanded only as far as is needed.
func (c *checker) endlessTypes() {
	finished := map[fs.Atom]bool{}
	var visit func(a fs.Atom)
	visit = func(a fs.Atom) {
		done, seen := finished[a]
		if t := c.types.TypeOf(a); seen && !done && t != nil {
			c.warn(t.Pos(), "the type %s contains itself, which the LKB and ACE refuse; where it comes again, name a supertype that lacks the feature", t.Name)
		}
		if seen || c.types.IsString(a) {
			return
		}
		finished[a] = false
		if constraint := c.types.Constraint(a, 0); constraint != nil && len(constraint.Term) > 1 {
			for _, r := range constraint.Term.Variables() {
				visit(constraint.Term.TypeAt(r))
			}
		}
		finished[a] = true
	}
	for _, t := range c.types.Types() {
		visit(t.Atom)
	}
}

// unusedInstances expands those that parsing has no use for, which ACE would.
func (c *checker) unusedInstances() {
	used := []syntax.Status{syntax.Type, syntax.Instance, syntax.Label, syntax.Entry, syntax.Rule, syntax.LexicalRule}
	problems := &source.Problems{Set: c.sources}
	for _, d := range c.definitions {
		if !slices.Contains(used, d.Status) {
			c.types.Build(d, typing.Whole, problems)
		}
		if d.Affix != nil && d.Status != syntax.LexicalRule && d.Status != syntax.Rule {
			c.warn(d.Affix.Pos, "this affix is never used, as %s is no rule; move it to a file of lexical rules", d.Name)
		}
	}
	c.addAll(problems.List)
}

// splitWords finds the entries with a word that the tokeniser never leaves whole.
func (c *checker) splitWords() {
	path := c.symbols.PathNames(c.orthPath)
	for _, d := range c.instances {
		for _, word := range writtenWords(d.Body, path) {
			if d.Status != syntax.Entry || !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
				continue
			}
			switch tokens, err := c.Tokenise(word); {
			case strings.Contains(strings.TrimSpace(word), " "):
				c.warn(d.Pos, `no sentence can have the entry %s, as no token has a space; write < "%s" >`, d.Name, strings.Join(strings.Fields(word), `", "`))
			case err == nil && len(tokens) != 1:
				c.warn(d.Pos, "no sentence can have the entry %s, as the tokeniser makes %s of '%s'; change the word, or the characters that split in the preprocessor's file",
					d.Name, prose.Count(len(tokens), "token"), word)
			}
		}
	}
}
