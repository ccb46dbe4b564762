package lfg

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A Compiler turns annotated rules into plain ones.
type Compiler struct {
	*Grammar
	problems      *source.Problems
	classes       map[string][]fs.Feature
	abbreviations map[string]NamedEquations
	// names has the arguments of the abbreviation being expanded.
	names   map[string]string
	calling []string
	calls   int
	// declared is true if the grammar says which functions are governable.
	declared bool
}

// NewCompiler reads the classes of functions and the abbreviations.
func NewCompiler(syntax *Syntax, s *fs.Symbols, problems *source.Problems) *Compiler {
	c := &Compiler{
		Grammar: &Grammar{
			symbols: s, syntax: syntax, Structure: s.Feature("F"), Pending: s.Feature("*pending*"),
			pred: s.Feature("PRED"), word: s.Feature("*word*"), use: s.Feature("*use*"), forms: map[fs.Atom]form{},
		},
		problems: problems, classes: map[string][]fs.Feature{}, abbreviations: map[string]NamedEquations{},
	}
	for _, class := range syntax.Classes {
		for _, member := range class.Members {
			c.classes[class.Text] = append(c.classes[class.Text], c.class(member.Text)...)
		}
	}
	c.functions = slices.Clone(c.classes["GF"])
	c.governable, c.declared = c.classes["GOVERNABLE"]
	for _, a := range syntax.Abbreviations {
		c.abbreviations[a.Text] = a
	}
	return c
}

func (c *Compiler) name(text string) string {
	if argument, ok := c.names[text]; ok {
		return argument
	}
	return text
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
	e := &equation{kind: syntax.Kind, pos: syntax.Pos, written: c.substitute(syntax.Written), parts: c.equations(syntax.Parts)}
	switch syntax.Kind {
	case Abbreviation:
		e.kind, e.parts = Conjunction, c.call(syntax)
	case Anaphoric:
		a := syntax.Anaphor
		e.anaphor = &anaphor{
			kind: a.Kind, outWritten: c.substitute(a.OutWritten), inWritten: c.substitute(a.InWritten),
			out: c.automaton(a.PathOut), in: c.automaton(a.PathIn), apart: c.automaton(a.Apart),
			shares: c.symbols.Feature(c.name(a.Shares.Text)), uncontained: a.Uncontained, coArguments: a.CoArguments,
		}
		if c.classes["GF"] == nil {
			c.problems.Add(syntax.Pos, "the search for an anaphor follows the functions of the class GF; declare it, as in functions GF: SUBJ OBJ")
		}
	case Existential:
		e.left = c.designator(&syntax.Left)
	case Defining, Constraining, Membership:
		e.left, e.right = c.designator(&syntax.Left), c.designator(&syntax.Right)
	default:
	}
	return e
}

// substitute puts an abbreviation's arguments into the text of its equation.
func (c *Compiler) substitute(written string) string {
	words := strings.Fields(written)
	for i, word := range words {
		name := strings.Trim(word[strings.LastIndexAny(word, "=≠")+1:], "()")
		words[i] = strings.Replace(word, name, c.name(name), 1)
	}
	return strings.Join(words, " ")
}

// mostCalls bounds the abbreviations of one rule, which multiply.
const mostCalls = 10_000

func (c *Compiler) call(syntax *Equation) []*equation {
	name := syntax.Left.Text
	a, ok := c.abbreviations[name]
	switch c.calls++; {
	case !ok:
		c.problems.Add(syntax.Pos, "there are no equations named %s%s", name, prose.Suggest(name, slices.Sorted(maps.Keys(c.abbreviations))))
	case len(a.Parameters) != len(syntax.Arguments):
		c.problems.Add(syntax.Pos, "%s takes %s", name, prose.Count(len(a.Parameters), "argument"))
	case slices.Contains(c.calling, name) || c.calls > mostCalls:
		c.problems.Add(syntax.Pos, "%s uses itself, or is used too often", name)
	default:
		inner, outer := map[string]string{}, c.names
		for i, parameter := range a.Parameters {
			inner[parameter.Text] = c.name(syntax.Arguments[i].Text)
		}
		c.names, c.calling = inner, append(c.calling, name)
		defer func() { c.names, c.calling = outer, c.calling[:len(c.calling)-1] }()
		return c.equations(a.Equations)
	}
	return nil
}

func (c *Compiler) designator(syntax *Designator) *designator {
	d := &designator{kind: syntax.Kind, pos: syntax.Pos, path: c.automaton(syntax.Path)}
	switch text := c.name(syntax.Text); {
	case syntax.Inner != nil:
		d.inner = c.designator(syntax.Inner)
	case syntax.Kind == Form:
		d.atom, d.use = c.form(text, syntax), c.symbols.Number(strconv.Itoa(int(syntax.Pos)))
	case syntax.Kind != Constant || text == "@word":
	case text == "+" || text == "-":
		d.atom = map[string]fs.Atom{"+": fs.True, "-": fs.False}[text]
	default:
		if d.atom = c.symbols.Symbol(text); strings.Trim(text, "0123456789") == "" {
			d.atom = c.symbols.Number(text)
		}
	}
	return d
}

func (c *Compiler) form(name string, syntax *Designator) fs.Atom {
	f := form{name: name, pos: syntax.Pos}
	list := func(functions []string, into *[]fs.Feature) string {
		var names []string
		for _, function := range functions {
			feature := c.symbols.Feature(c.name(function))
			names, *into = append(names, c.name(function)), append(*into, feature)
			if !c.declared && !slices.Contains(c.governable, feature) {
				c.governable = append(c.governable, feature)
			}
		}
		return strings.Join(names, ",")
	}
	text := name
	if len(syntax.Governs)+len(syntax.Also) > 0 {
		text += "<" + list(syntax.Governs, &f.governs) + ">" + list(syntax.Also, &f.other)
	}
	atom := c.symbols.Symbol("'" + text + "'")
	c.forms[atom] = f
	return atom
}
