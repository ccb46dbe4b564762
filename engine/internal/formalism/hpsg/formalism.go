// Package hpsg implements schemata, principles and the binding of pronouns, after Turhan
// and Şehitoğlu's "Resolution of Dropped Pronouns in a Phrase Structure Grammar".
//
// A schema is a rule with a head daughter. A principle is said once, and is unified
// into every schema that it fits when the grammar is compiled, so it costs nothing in a
// parse. Its goals are solved with the schema's own. Binding is two further relations,
// bindset and unbound, which the principles give the candidates and the pronouns.
package hpsg

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

var (
	_ grammar.Switcher      = (*Syntax)(nil)
	_ grammar.RuleCompiler  = (*Grammar)(nil)
	_ grammar.Closer        = (*Grammar)(nil)
	_ view.FactTeller       = (*Grammar)(nil)
	_ view.ReadingDecorator = (*Grammar)(nil)
)

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{Avoided: map[string]string{}} }

// A Grammar has the principles that are on.
type Grammar struct {
	principles []principle
	avoided    map[string]string
	// appropriate has the features of each type. It is made for the first lexical rule.
	appropriate map[fs.Atom][]fs.Feature
	// anaphora is nil unless the grammar has goals or numbers its words.
	anaphora *anaphora
}

// A principle has its number among the constraints.
type principle struct {
	*Principle
	id trace.RuleID
}

// Formalism implements grammar.Part.
func (*Grammar) Formalism() string { return "hpsg" }

// Switches implements grammar.Switcher.
func (s *Syntax) Switches() (switches []grammar.Switch) {
	for _, p := range s.Principles {
		switches = append(switches, grammar.Switch{Name: p.Text, Kind: "principle", Pos: p.Pos})
	}
	return switches
}

// Compile implements grammar.Syntax. Any rule with features may have anaphors.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if c.Plain {
		return nil
	}
	g := &Grammar{avoided: s.Avoided}
	c.DefineRelation("bindset", relation.Primitive(2, g.bindset))
	c.DefineRelation("unbound", relation.Primitive(2, g.unbound))
	for i, p := range s.Principles {
		if c.IsOn(p.Text) {
			id := c.AddConstraint(grammar.Constraint{Name: p.Text, Kind: "principle", Pos: p.Pos})
			g.principles = append(g.principles, principle{&s.Principles[i], id})
		}
	}
	return g
}

// CompileRule implements grammar.RuleCompiler.
func (g *Grammar) CompileRule(c *grammar.Compiler, r *notation.Rule) bool {
	if _, isLexical := r.Extension.(lexicalRule); isLexical {
		g.compileLexicalRule(c, r)
		return true
	}
	if _, isSchema := r.Extension.(schema); !isSchema {
		return false
	}
	c.AddRule(r, func(d *grammar.Draft) bool {
		for _, p := range g.principles {
			c.Scoped(func() { p.impose(c, d) })
		}
		return true
	})
	return true
}

// impose adds the principle to a schema, if the schema has the parts that it speaks
// of, and its mother is of the type that it names.
func (p principle) impose(c *grammar.Compiler, d *grammar.Draft) {
	values := make([]fs.Ref, len(p.Parts))
	for i, part := range p.Parts {
		values[i] = c.Value(&p.Parts[i].Value)
		if part.Part.rootIn(d.Syntax) == noRoot || part.Part == Mother && !isOfType(c, d.Roots[0], values[i]) {
			return
		}
	}
	for i, part := range p.Parts {
		c.Unify(d.Roots[part.Part.rootIn(d.Syntax)], values[i], part.Value.Pos, "the schema "+d.Name)
	}
	d.AddGoals(p.id, p.Goals)
}

// isOfType reports whether a sign is sure to be of any type that a description names.
func isOfType(c *grammar.Compiler, sign, description fs.Ref) bool {
	own, named := c.Heap.Cells().CategoryAt(sign), c.Heap.Cells().CategoryAt(description)
	return named == fs.NoAtom || own != fs.NoAtom && c.Symbols.Meet(named, own) == own
}

// The roots of a schema with two daughters.
const (
	noRoot = iota - 1
	motherRoot
	leftRoot
	rightRoot
)

// rootIn returns which root of a schema the part is.
func (p Part) rootIn(schema *notation.Rule) int {
	switch {
	case p == Mother:
		return motherRoot
	case p == HeadDaughter:
		return schema.Head
	case len(schema.Daughters) != 2:
		return noRoot
	case p == LeftDaughter, p == OtherDaughter && schema.Head == rightRoot:
		return leftRoot
	}
	return rightRoot
}

// Close implements grammar.Closer.
func (g *Grammar) Close(c *grammar.Compiler) {
	if c.SolvesOrNumbers() {
		g.anaphora = newAnaphora(c.Symbols)
	}
}
