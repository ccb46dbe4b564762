// Package idlp implements discontinuous phrases and linear-precedence rules, after Ramsay and Seville's
// "Unscrambling English word order".
//
// A rule {A, B, C}: condition -> requirement is checked whenever a head takes
// an item. C is the new phrase. A and B are the two that it is made of, first
// one way round and then the other. A rule compiles to a tree of clauses, each
// with a closure that tests it. To explain a verdict, the clauses are tested one by one.
//
// It also has the classical kind, in which a rule's daughters have no order but what
// NP < PP and the like give them; see sisters.go.
package idlp

import (
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/place"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

var (
	_ grammar.Switcher     = (*Syntax)(nil)
	_ grammar.RuleCompiler = (*Grammar)(nil)
	_ lint.Checker         = (*Grammar)(nil)
	_ grammar.Closer       = (*Grammar)(nil)
	_ chart.WordOrder      = (*Grammar)(nil)
	_ view.StepTeller      = (*Grammar)(nil)
	_ view.NodeDecorator   = (*Grammar)(nil)
)

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// A Grammar has the LP rules that are on.
type Grammar struct {
	syntax  *Syntax
	symbols *fs.Symbols
	Features
	precedences []*precedence
	// findings are the rules that can never apply.
	findings []lint.Finding
	// checks has each rule both ways round, and constraints the number of each check's rule.
	checks      []check
	constraints []trace.RuleID
}

// A check is a precedence, or else a rule with the head as its A or, if swapped, the item.
type check struct {
	rule       *Rule
	swapped    bool
	precedence *precedence
}

// Formalism implements grammar.Part.
func (*Grammar) Formalism() string { return "idlp" }

// Switches implements grammar.Switcher.
func (s *Syntax) Switches() (switches []grammar.Switch) {
	for _, r := range s.Rules {
		switches = append(switches, grammar.Switch{Name: r.Text, Kind: "lp", Pos: r.Pos})
	}
	for _, p := range s.Precedences {
		switches = append(switches, grammar.Switch{Name: p.Text, Kind: "lp", Pos: p.Pos})
	}
	return switches
}

// mostRules keeps the checks, two for each rule, within chart.MostOrderChecks.
const mostRules = 10_000

func isFree(r notation.Rule) bool { return r.Placement != notation.Adjacent }

func isID(r notation.Rule) bool { return r.Extension == idKeyword }

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	hasFree, hasID := slices.ContainsFunc(c.Statements().Rules, isFree), slices.ContainsFunc(c.Statements().Rules, isID)
	switch {
	case !hasFree && len(s.Rules) > 0:
		c.Problems.Add(s.Rules[0].Pos, "LP rules with a formula order the daughters of attach and adjoin rules, and this grammar has none")
	case !hasFree && !hasID && len(s.Precedences) > 0:
		c.Problems.Add(s.Precedences[0].Pos, "LP rules order the daughters of rules such as id VP -> V, NP, PP, and this grammar has none")
	case len(s.Rules) > mostRules:
		c.Problems.Add(s.Rules[mostRules].Pos, "a grammar may have %d LP rules", mostRules)
	case len(s.Precedences) > mostRules:
		c.Problems.Add(s.Precedences[mostRules].Pos, "a grammar may have %d LP rules", mostRules)
	}
	if !hasFree && !hasID {
		return nil
	}
	g := &Grammar{syntax: s, symbols: c.Symbols, Features: NewFeatures(c.Symbols)}
	if hasFree {
		c.AllowEverywhere(g.Features.Side, g.Moved, g.Role)
		c.Unordered = true
	}
	return g
}

// Close compiles the LP rules, which may name any feature or value that the other rules have.
func (g *Grammar) Close(c *grammar.Compiler) {
	compiler := Compiler{
		Symbols: c.Symbols, Features: &g.Features, Problems: c.Problems,
		Conditions: g.syntax.Conditions, Roles: g.roles(c), Pattern: c.Description,
	}
	for _, syntax := range g.syntax.Rules {
		rule := compiler.Compile(syntax)
		if c.IsOn(rule.Name) {
			id := c.AddConstraint(grammar.Constraint{Name: rule.Name, Kind: "LP rule", Pos: rule.Pos, Text: rule.Written})
			g.checks = append(g.checks, check{rule: &rule}, check{rule: &rule, swapped: true})
			g.constraints = append(g.constraints, id, id)
		}
	}
	for i, syntax := range g.syntax.Precedences {
		p := compilePrecedence(c, &g.syntax.Precedences[i])
		if c.IsOn(syntax.Text) {
			p.id = c.AddConstraint(grammar.Constraint{Name: syntax.Text, Kind: "LP rule", Pos: syntax.Pos, Text: syntax.Written})
			g.precedences = append(g.precedences, p)
			g.checks = append(g.checks, check{precedence: p})
			g.constraints = append(g.constraints, p.id)
		}
	}
	if len(c.Problems.List) == 0 {
		g.findIdleRules(c)
	}
}

// roles lists the values of the role feature. It builds the rules that are
// off too, so that an LP rule may name what only they have.
func (g *Grammar) roles(c *grammar.Compiler) (roles []string) {
	for _, r := range c.Statements().Rules {
		c.Reset()
		for _, matrix := range c.Heap.Matrices(append(c.Values(r.Daughters), c.Value(r.Mother))) {
			role := c.Symbols.Text(c.Heap.AtomAt(c.Heap.Get(matrix, g.Role)))
			if role != "" && !slices.Contains(roles, role) {
				roles = append(roles, role)
			}
		}
	}
	return roles
}

// Side implements chart.WordOrder.
func (g *Grammar) Side(t fs.Term, item fs.Ref) place.Side { return g.sideAt(t, item, g.Features.Side) }

func (g *Grammar) sideAt(t fs.Term, item fs.Ref, f fs.Feature) place.Side {
	return place.Side(max(0, slices.Index(g.Sides[:], t.AtomAt(t.Get(item, f)))))
}

// Placement implements chart.WordOrder.
func (g *Grammar) Placement(h *fs.Heap, item fs.Ref, side, moved place.Side) fs.Ref {
	arcs := []fs.Arc{{Feature: g.Features.Side, Value: h.NewAtom(g.Sides[side])}, {Feature: g.Moved, Value: h.NewAtom(g.Sides[moved])}}
	if slash := h.Get(item, fs.Slash); slash != fs.None {
		arcs = append(arcs, fs.Arc{Feature: fs.Slash, Value: slash})
	}
	return h.NewMatrix(arcs)
}

// OrderChecks implements chart.WordOrder.
func (g *Grammar) OrderChecks() []trace.RuleID { return g.constraints }

// NewOrderChecker implements chart.WordOrder.
func (g *Grammar) NewOrderChecker(c *chart.Chart) chart.OrderChecker { return g.newChecker(c) }

func (g *Grammar) newChecker(c *chart.Chart) *Check {
	return &Check{checks: g.checks, Symbols: c.Grammar.Symbols, Terms: c.Terms(), Sentence: &c.Input.Sentence, Words: c.Input.Words}
}

// Meet implements chart.OrderChecker.
func (c *Check) Meet(j chart.Joining) {
	head, item := grammar.HeadAndItem[fs.Ref](j.Rule, 1, 2)
	c.Head = Phrase{Term: j.Term, Root: head, Place: j.Head}
	c.Item = Phrase{Term: j.Term, Root: item, Place: j.Item}
	c.Mother = Phrase{Term: j.Term, Place: j.Mother}
}

// Check implements chart.OrderChecker.
func (c *Check) Check(number int) chart.Verdict {
	if p := c.checks[number].precedence; p != nil {
		found, _, _ := c.amongSisters(p)
		return found.verdict
	}
	return c.Try(c.checks[number].rule, c.checks[number].swapped)
}
