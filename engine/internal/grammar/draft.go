package grammar

import (
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Draft is a rule that is on the compiler's heap, and can still be added to.
type Draft struct {
	*Rule
	Syntax *notation.Rule
	// Roots are the mother, the daughters, and then the arguments of the goals.
	Roots []fs.Ref

	id      trace.RuleID
	builder *builder
}

// An Amendment adds to a draft, or reports false to leave the rule out.
type Amendment func(*Draft) bool

// AddGoals gives the rule further goals, for the sake of a rule or a constraint.
func (d *Draft) AddGoals(owner trace.RuleID, goals []notation.Goal) {
	for _, goal := range d.builder.goals(goals, &d.Roots) {
		goal.Owner = owner
		d.Goals = append(d.Goals, goal)
	}
}

// AddCheck gives the rule a goal that is written in Go, about some of its values.
func (d *Draft) AddCheck(written string, solve relation.Procedure, arguments ...fs.Ref) {
	goal := relation.Goal{Relation: relation.Native(len(arguments), solve), Written: written, Owner: d.id}
	for _, argument := range arguments {
		goal.Arguments = append(goal.Arguments, fs.Ref(len(d.Roots)))
		d.Roots = append(d.Roots, argument)
	}
	d.Goals = append(d.Goals, goal)
}

// AddRule compiles a rule, and reports whether it is kept. The amendment may be nil.
func (c *Compiler) AddRule(syntax *notation.Rule, amend Amendment) bool {
	if !c.syntax.Spelling.IsEmpty() {
		syntax = wordByWord(syntax)
	}
	r := Rule{
		Pos: syntax.Pos, Name: syntax.Name, Label: syntax.Label, Placement: syntax.Placement,
		Length: len(syntax.Daughters), Probability: 1, Word: fs.None,
	}
	if syntax.Probability >= 0 {
		r.Probability, r.Cost = syntax.Probability, costOf(syntax.Probability)
		c.Probabilistic = true
	}
	if !c.Plain {
		d := c.draft(r, syntax)
		if amend != nil && !amend(d) {
			return false
		}
		c.applyDefaults(d)
		c.freeze(d)
		r = *d.Rule
	}
	c.Rules = append(c.Rules, r)
	c.rules = append(c.rules, syntax)
	return true
}

// draft puts a rule on the heap as it is written.
func (c *Compiler) draft(r Rule, syntax *notation.Rule) *Draft {
	c.Reset()
	d := &Draft{Rule: &r, Syntax: syntax, id: trace.RuleID(len(c.Rules)), builder: c.builder}
	d.Roots = append([]fs.Ref{c.Value(syntax.Mother)}, c.Values(syntax.Daughters)...)
	c.asCategories(d.Roots)
	d.AddGoals(d.id, syntax.Goals)
	return d
}

// freeze gives a draft its term, and notes where each cell of that was written.
func (b *builder) freeze(d *Draft) {
	b.checkFeatures(d.Roots, d.Pos)
	term, origins := b.Heap.FreezeWithOrigins(d.Roots...)
	if err := b.Heap.Err(); err != nil {
		b.Problems.Add(d.Pos, "%v", err)
		return
	}
	d.Term, d.Origins = term, make([]source.Pos, len(term))
	for cell, origin := range origins {
		if origin != fs.None && int(origin) < len(b.written) {
			d.Origins[cell] = b.written[origin]
		}
	}
	if len(b.fresh) == 0 && b.word == fs.None {
		return
	}
	for _, v := range term.Variables() {
		same := func(r fs.Ref) bool { return r != fs.None && b.Heap.Resolve(r) == origins[v] }
		if slices.ContainsFunc(b.fresh, same) {
			d.Fresh = append(d.Fresh, v)
		} else if same(b.word) {
			d.Word = v
		}
	}
}

// wordByWord gives each word of a terminal a daughter of its own, so that the
// last can take suffixes.
func wordByWord(r *notation.Rule) *notation.Rule {
	split := *r
	split.Daughters = nil
	for i, d := range r.Daughters {
		words := strings.Fields(d.Text)
		if d.Kind != notation.Word || len(words) < 2 {
			words = []string{d.Text}
		}
		for _, d.Text = range words {
			split.Daughters = append(split.Daughters, d)
		}
		if r.Head == i+1 {
			split.Head = len(split.Daughters)
		}
	}
	return &split
}
