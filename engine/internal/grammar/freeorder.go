package grammar

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/lp"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// FreeOrder is the part of a grammar that makes discontinuous phrases.
type FreeOrder struct {
	// Rules are those whose daughters may stand anywhere.
	Rules []trace.RuleID
	LP    []lp.Rule
	// LPIDs has the number of each among the constraints.
	LPIDs []trace.RuleID
	lp.Features
}

// IsFree reports whether the rule's two daughters may stand anywhere.
func (r *Rule) IsFree() bool { return r.Placement != notation.Adjacent }

// Adjoins reports whether the rule's first daughter modifies the second, which
// is the head. In another free rule the first is the head.
func (r *Rule) Adjoins() bool { return r.Placement == notation.Adjoin }

// HeadAndItem sorts what belongs to a free rule's first and second daughter.
func HeadAndItem[T any](r *Rule, first, second T) (head, item T) {
	if r.Adjoins() {
		return second, first
	}
	return first, second
}

// mostLPRules is what a step's record has room for.
const mostLPRules = 10_000

func (c *compiler) prepareFreeOrder(syntax *notation.Grammar) {
	switch {
	case slices.ContainsFunc(syntax.Rules, func(r notation.Rule) bool { return r.Placement != notation.Adjacent }):
		c.Free = &FreeOrder{Features: lp.NewFeatures(c.Symbols)}
		c.anywhere = []fs.Feature{c.Free.Side, c.Free.Moved, c.Free.Role}
	case len(syntax.LP) > 0:
		c.problems.Add(syntax.LP[0].Pos, "LP rules order the daughters of attach and adjoin rules, and this grammar has none")
	}
	if len(syntax.LP) > mostLPRules {
		c.problems.Add(syntax.LP[mostLPRules].Pos, "a grammar may have %d LP rules", mostLPRules)
	}
}

func (c *compiler) compileLP(syntax *notation.Grammar) {
	if c.Free == nil {
		return
	}
	compiler := lp.Compiler{
		Symbols: c.Symbols, Features: &c.Free.Features, Problems: c.problems,
		Conditions: syntax.Conditions, Roles: c.roles(syntax), Pattern: c.pattern,
	}
	for _, rule := range syntax.LP {
		if compiled := compiler.Compile(rule); c.switches.on(rule.Text) {
			c.Free.LP = append(c.Free.LP, compiled)
			c.Free.LPIDs = append(c.Free.LPIDs, c.addConstraint(Constraint{rule.Text, "LP rule", rule.Pos, rule.Written}))
		}
	}
}

// roles lists the values of the role feature. It builds the rules that are
// off too, so that an LP rule may name what only they have.
func (c *compiler) roles(syntax *notation.Grammar) []string {
	var roles []string
	for i := range syntax.Rules {
		r := &syntax.Rules[i]
		c.reset()
		for _, matrix := range c.heap.Matrices(append(c.values(r.Daughters), c.value(r.Mother))) {
			if role := c.Symbols.Text(c.heap.AtomAt(c.heap.Get(matrix, c.Free.Role))); role != "" && !slices.Contains(roles, role) {
				roles = append(roles, role)
			}
		}
	}
	return roles
}

// pattern builds what a template without parameters, or a category, says.
func (c *compiler) pattern(name notation.Name) fs.Term {
	c.reset()
	if t := c.templates[name.Text]; t != nil && len(t.Parameters) == 0 {
		return slices.Clone(c.heap.Freeze(c.value(&notation.Value{Kind: notation.Call, Pos: name.Pos, Text: name.Text})))
	}
	category := c.Symbols.LookUpSymbol(name.Text)
	if category == fs.NoAtom {
		known := slices.Concat(c.Categories(), c.templateNames())
		c.problems.Add(name.Pos, "%s is no category, type or template%s", name.Text, prose.Suggest(name.Text, known))
	}
	return slices.Clone(c.heap.Freeze(c.heap.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: c.heap.NewAtom(category)}})))
}
