package lfg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Compiler turns annotated rules into plain ones.
type Compiler struct {
	*Grammar
	problems      *source.Problems
	classes       map[string][]fs.Feature
	abbreviations map[string]NamedEquations
	// in is the use of named equations that is being expanded, or nil.
	in    *use
	calls int
	// entries has those of each word, and joined those that an earlier one stands for.
	entries map[string][]*notation.Rule
	joined  map[*notation.Rule]bool
	// coordinations and gives are what the sets' own features are worked out from.
	coordinations []coordination
	gives         map[string][]fs.Feature
	// declared is true if the grammar says which functions are governable.
	declared       bool
	nullIsFunction bool
}

// NewCompiler reads the classes of functions and the abbreviations.
func NewCompiler(syntax *Syntax, s *fs.Symbols, problems *source.Problems) *Compiler {
	c := &Compiler{
		Grammar: &Grammar{
			symbols: s, syntax: syntax, Structure: s.Feature("F"), Pending: s.Feature("*pending*"),
			pred: s.Feature(predName), part: s.Feature("*part*"), word: s.Feature("*word*"), use: s.Feature("*use*"), forms: map[fs.Atom]form{},
			annotated: map[trace.RuleID][][]*equation{},
		},
		problems: problems, classes: map[string][]fs.Feature{}, abbreviations: map[string]NamedEquations{},
		entries: map[string][]*notation.Rule{}, joined: map[*notation.Rule]bool{}, gives: map[string][]fs.Feature{},
	}
	c.member = s.Feature(Member)
	s.LetBagsHaveFeatures(c.member)
	for _, class := range syntax.Classes {
		for _, member := range class.Members {
			c.classes[class.Text] = append(c.classes[class.Text], c.class(member.Text)...)
			c.nullIsFunction = c.nullIsFunction || member.Text == Null
		}
	}
	c.functions = slices.Clone(c.classes["GF"])
	c.governable, c.declared = c.classes["GOVERNABLE"]
	for _, a := range syntax.Abbreviations {
		c.abbreviations[a.Text] = a
	}
	return c
}

func (c *Compiler) class(name string) []fs.Feature {
	if members, ok := c.classes[c.name(name)]; ok {
		return members
	}
	return []fs.Feature{c.symbols.Feature(c.name(name))}
}

func (c *Compiler) equations(syntax []Equation) []*equation {
	all := make([]*equation, len(syntax))
	for i := range syntax {
		all[i] = c.equation(&syntax[i])
	}
	return all
}

func (c *Compiler) equation(syntax *Equation) *equation {
	e := &equation{kind: syntax.Kind, pos: syntax.Pos, written: c.substitute(syntax.Written), parts: c.equations(syntax.Parts), in: c.in}
	switch syntax.Kind {
	case Abbreviation:
		e.kind = Conjunction
		e.parts, e.own = c.call(syntax)
	case Anaphoric:
		a := syntax.Anaphor
		e.anaphor = &anaphor{
			kind: a.Kind, outWritten: c.substitute(a.OutWritten), inWritten: c.substitute(a.InWritten),
			out: c.automaton(withMembersOptional(a.PathOut)), in: c.automaton(a.PathIn), apart: c.automaton(a.Apart),
			shares: c.symbols.Feature(c.name(a.Shares.Text)), uncontained: a.Uncontained, coArguments: a.CoArguments, free: a.Free,
		}
		if c.classes["GF"] == nil {
			c.problems.Add(syntax.Pos, "the search for an anaphor follows the functions of the class GF; declare it, as in functions GF: SUBJ OBJ")
		}
	case Existential:
		e.left = c.designator(&syntax.Left)
	case Defining, Constraining, Membership:
		syntax = asMembership(syntax)
		e.kind, e.left, e.right = syntax.Kind, c.designator(&syntax.Left), c.designator(&syntax.Right)
	case Rewriting:
		e.left, e.right = c.designator(&syntax.Left), c.designator(&syntax.Right)
		c.checkRewriting(e)
	default:
	}
	return e
}

func (c *Compiler) designator(syntax *Designator) *designator {
	d := &designator{kind: syntax.Kind, pos: syntax.Pos, path: c.automaton(syntax.Path), syntax: syntax.Path}
	switch text := c.name(syntax.Text); {
	case syntax.Inner != nil:
		d.inner = c.designator(syntax.Inner)
	case syntax.Kind == Form:
		d.atom = c.form(form{name: text, pos: syntax.Pos, roles: c.names(syntax.Governs), also: c.names(syntax.Also)})
		d.use = c.symbols.Number(strconv.Itoa(int(syntax.Pos)))
	case syntax.Kind != Constant || text == "@word":
	case text == "+":
		d.atom = fs.True
	case text == "-":
		d.atom = fs.False
	case strings.Trim(text, "0123456789") == "":
		d.atom = c.symbols.Number(text)
	default:
		d.atom = c.symbols.Symbol(text)
	}
	return d
}

// form numbers a semantic form, given its name, its roles and what it also governs.
func (c *Compiler) form(f form) fs.Atom {
	f.governs, f.other = c.governed(f.roles), c.governed(f.also)
	text := f.name
	if len(f.roles)+len(f.also) > 0 {
		text += "<" + strings.Join(f.roles, ",") + ">" + strings.Join(f.also, ",")
	}
	atom := c.symbols.Symbol("'" + text + "'")
	c.forms[atom] = f
	return atom
}

// governed returns the functions with some names. Null is none, unless a class has it.
func (c *Compiler) governed(names []string) (functions []fs.Feature) {
	for _, name := range names {
		if name == Null && !c.nullIsFunction {
			continue
		}
		function := c.symbols.Feature(name)
		functions = append(functions, function)
		if !c.declared && !slices.Contains(c.governable, function) {
			c.governable = append(c.governable, function)
		}
	}
	return functions
}
