package grammar

import (
	"slices"

	"golang.org/x/text/language"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// maxRuleSize bounds the cells of one rule. The largest in the Alvey grammar
// has a few hundred.
const maxRuleSize = 100_000

type compiler struct {
	*Grammar
	builder
	// oneClass is true if some category's name is open, and so may be any.
	oneClass bool
	classes  map[string]Symbol
}

func compile(syntax *notation.Grammar, problems *source.Problems) *Grammar {
	g := &Grammar{
		Sources:  problems.Set,
		Symbols:  fs.NewSymbols(),
		Language: language.Make(syntax.Language),
		Plain:    !syntax.HasFeatures,
		Rules:    make([]Rule, 1, len(syntax.Rules)+2),
		Lexicon:  Lexicon{symbols: map[string]Symbol{}, within: map[string]string{}},
		Tables:   Tables{classNames: []fs.Atom{fs.NoAtom}},
	}
	c := compiler{Grammar: g, builder: newBuilder(g.Symbols, problems), classes: map[string]Symbol{}}
	items := 3
	for _, r := range syntax.Rules {
		items += len(r.Daughters) + 1
		g.Probabilistic = g.Probabilistic || r.Probability >= 0
		c.oneClass = c.oneClass || !g.Plain && (isOpen(*r.Mother) || slices.ContainsFunc(r.Daughters, isOpen))
	}
	g.Items = make([]Item, 1, items)

	start := syntax.Start
	if g.StartIsImplied = start == nil; g.StartIsImplied {
		start = syntax.Rules[0].Mother
	}
	c.oneClass = c.oneClass || !g.Plain && isOpen(*start)
	for _, r := range syntax.Rules {
		c.rule(r)
	}
	g.Start = trace.RuleID(len(g.Rules))
	c.rule(notation.Rule{Pos: start.Pos, Mother: start, Daughters: []notation.Value{*start}, Probability: 1})

	if len(problems.List) == 0 {
		g.findTwins()
		g.buildTables()
		if !g.Plain {
			g.prepareTerms()
		}
	}
	return g
}

// categoryName returns the name of a mother or daughter, or "" if it is open.
func categoryName(v notation.Value) string {
	switch v.Kind {
	case notation.Both:
		for _, part := range v.Parts {
			if name := categoryName(part); name != "" {
				return name
			}
		}
	case notation.Matrix:
		if v.Text != "" && v.Text[0] != '?' {
			return v.Text
		}
	default:
	}
	return ""
}

func isOpen(v notation.Value) bool { return v.Kind != notation.Word && categoryName(v) == "" }

// plainName takes the slash of S/NP as part of the name, which comes to the
// same where there are no features.
func plainName(v notation.Value) string {
	if len(v.Parts) == 0 {
		return v.Text
	}
	return v.Text + trace.Slash + plainName(v.Parts[0])
}

func (c *compiler) symbol(v notation.Value) Symbol {
	var name string
	switch {
	case v.Kind == notation.Word:
		return c.addTerminal(v.Text)
	case c.Plain:
		name = plainName(v)
	case !c.oneClass:
		name = categoryName(v)
	}
	class, ok := c.classes[name]
	if !ok {
		class = Symbol(len(c.classNames))
		c.classes[name] = class
		c.classNames = append(c.classNames, c.Symbols.Symbol(name))
	}
	return class
}

func (c *compiler) rule(syntax notation.Rule) {
	id := trace.RuleID(len(c.Rules))
	r := Rule{
		Pos:         syntax.Pos,
		Mother:      c.symbol(*syntax.Mother),
		First:       ItemID(len(c.Items)),
		Length:      len(syntax.Daughters),
		Probability: syntax.Probability,
	}
	if r.Probability < 0 {
		r.Probability = 1
	}
	for dot, d := range syntax.Daughters {
		c.Items = append(c.Items, Item{Rule: id, Dot: int32(dot), Next: c.symbol(d)})
	}
	c.Items = append(c.Items, Item{Rule: id, Dot: int32(r.Length)})
	if !c.Plain {
		c.build(&r, syntax)
	}
	c.Rules = append(c.Rules, r)
}
