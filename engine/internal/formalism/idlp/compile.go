package idlp

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Compiler compiles LP rules against the rest of a grammar.
type Compiler struct {
	Symbols    *fs.Symbols
	Features   *Features
	Problems   *source.Problems
	Conditions []Condition
	// Roles are the values that the grammar gives the role feature.
	Roles []string
	// Pattern returns what "X in name" asks of X: a template or a category.
	Pattern func(notation.Value) fs.Term

	rule *Rule
	// scope has the variables, each as the term that it stands for.
	scope   map[string]named
	calling []string
	calls   int
}

// maxCalls bounds the uses of named conditions in one rule, which multiply.
const maxCalls = 1000

// Compile compiles one rule. Its errors go to Problems.
func (c *Compiler) Compile(syntax Condition) Rule {
	r := Rule{Name: syntax.Text, Pos: syntax.Pos, Written: syntax.Written}
	c.rule, c.scope, c.calls = &r, map[string]named{}, 0
	if len(syntax.Variables) != len(r.Variables) {
		c.Problems.Add(syntax.Pos, "an LP rule names two daughters and their mother: {A, B, C}")
		return r
	}
	for i, v := range syntax.Variables {
		r.Variables[i] = v.Text
		c.declare(v.Text)
	}
	body := syntax.Body
	if body.Op == OpImplies {
		r.condition, body = c.formula(body.Parts[0]), body.Parts[1]
	}
	r.requirement = c.formula(body)
	return r
}

func (c *Compiler) declare(name string) (slot int) {
	slot = c.rule.slots
	c.rule.slots++
	c.scope[name] = named{func(k *Check) value { return k.slots[slot] }, name, true}
	return slot
}

// A clause is a compiled formula.
type clause struct {
	op    Op
	text  string
	holds test
	parts []*clause
	// reads are the terms of a clause without parts, and ordering its <, <=, > or >=.
	reads    []named
	ordering string
	// A quantifier gives its variable, which is in a slot, each of the members in turn.
	variable string
	slot     int
	members  func(*Check) []*Phrase
}

// within returns the text of a clause as a part of another.
func (c *clause) within(outer Op) string {
	isLoose := c.op == OpImplies || c.op == OpOr && outer != OpImplies || c.op == OpAnd && outer == OpNot
	if isLoose {
		return "(" + c.text + ")"
	}
	return c.text
}

func (c *Compiler) formula(f Formula) *clause {
	switch f.Op {
	case OpAnd, OpOr:
		return c.junction(f)
	case OpNot:
		inner := c.formula(f.Parts[0])
		return &clause{op: OpNot, text: "not " + inner.within(OpNot), parts: []*clause{inner}, holds: func(k *Check) bool { return !inner.holds(k) }}
	case OpImplies:
		premise, conclusion := c.formula(f.Parts[0]), c.formula(f.Parts[1])
		return &clause{
			op: OpImplies, text: premise.within(OpImplies) + " → " + conclusion.text, parts: []*clause{premise, conclusion},
			holds: func(k *Check) bool { return !premise.holds(k) || conclusion.holds(k) },
		}
	case OpExists, OpForAll:
		return c.quantified(f)
	case OpPlus, OpMinus:
		return c.truth(f)
	case OpIn:
		return c.membership(f.Parts[0], f.Parts[1])
	case OpCall:
		return c.call(f)
	default:
		return c.comparison(f)
	}
}

// connectives has the word that joins the parts of a junction.
var connectives = map[Op]string{OpAnd: "and", OpOr: "or"}

// junction compiles an and, which one false part decides, or an or, which one true part does.
func (c *Compiler) junction(f Formula) *clause {
	var parts []*clause
	var texts []string
	for _, syntax := range f.Parts {
		part := c.formula(syntax)
		if part.op == f.Op { // as a < b < c is within an and
			parts = append(parts, part.parts...)
		} else {
			parts = append(parts, part)
		}
		texts = append(texts, part.within(f.Op))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	decisive := f.Op == OpOr
	return &clause{op: f.Op, text: strings.Join(texts, " "+connectives[f.Op]+" "), parts: parts, holds: func(k *Check) bool {
		for _, part := range parts {
			if part.holds(k) == decisive {
				return decisive
			}
		}
		return !decisive
	}}
}

// truth takes +f@X to hold if f has any value but false, and -f@X otherwise.
func (c *Compiler) truth(f Formula) *clause {
	t, wanted, sign := c.term(f.Parts[0]), f.Op == OpPlus, trace.False
	if wanted {
		sign = trace.True
	}
	return &clause{op: f.Op, text: sign + t.text, reads: []named{t}, holds: func(k *Check) bool {
		v := t.term(k)
		mayBeFalse := v.kind == unknown || v.kind == atom && k.Symbols.Meet(fs.Atom(v.n), fs.False) != fs.NoAtom
		return mayBeFalse != wanted
	}}
}

// members compiles a term that must be a list of daughters.
func (c *Compiler) members(f Formula) (named, func(*Check) []*Phrase) {
	if f.Op != OpAt || f.Text != "dtrs" {
		c.Problems.Add(f.Pos, "expected a list of daughters, such as dtrs@C")
	}
	t := c.term(f)
	return t, func(k *Check) []*Phrase {
		if v := t.term(k); v.kind == list {
			return k.daughters(v.of)
		}
		return nil
	}
}

// quantifiers has the word that each is written with.
var quantifiers = map[Op]string{OpExists: "exists", OpForAll: "forall"}

func (c *Compiler) quantified(f Formula) *clause {
	all, members := c.members(f.Parts[0])
	outer := maps.Clone(c.scope)
	slot := c.declare(f.Text)
	body, decisive := c.formula(f.Parts[1]), f.Op == OpExists
	c.scope = outer
	return &clause{
		op: f.Op, text: fmt.Sprintf("%s %s in %s", quantifiers[f.Op], f.Text, all.text), parts: []*clause{body},
		reads: []named{all}, variable: f.Text, slot: slot, members: members,
		holds: func(k *Check) bool {
			for _, member := range members(k) {
				k.slots[slot] = phraseValue(member)
				if body.holds(k) == decisive {
					return decisive
				}
			}
			return !decisive
		},
	}
}

func (c *Compiler) membership(left, right Formula) *clause {
	x := c.term(left)
	made := &clause{op: OpIn, reads: []named{x}}
	switch right.Op {
	case OpSet:
		var members []term
		var texts []string
		for _, syntax := range right.Parts {
			member := c.term(syntax)
			members = append(members, member.term)
			texts = append(texts, member.text)
		}
		made.text = x.text + " in {" + strings.Join(texts, ", ") + "}"
		made.holds = func(k *Check) bool {
			v := x.term(k)
			return slices.ContainsFunc(members, func(m term) bool { return k.equal(v, m(k)) })
		}
	case OpName:
		pattern := c.Pattern(right.category())
		made.text = x.text + " in " + right.Text
		made.holds = func(k *Check) bool {
			v := x.term(k)
			return v.kind == phrase && k.Symbols.Subsumes(pattern, v.of.Term, v.of.Root)
		}
	default:
		all, members := c.members(right)
		made.text = x.text + " in " + all.text
		made.holds = func(k *Check) bool {
			v := x.term(k)
			return slices.ContainsFunc(members(k), func(m *Phrase) bool { return k.equal(v, phraseValue(m)) })
		}
	}
	return made
}

// call compiles a named condition anew, with its arguments for its variables.
func (c *Compiler) call(f Formula) *clause {
	i := slices.IndexFunc(c.Conditions, func(d Condition) bool { return d.Text == f.Text })
	c.calls++
	switch {
	case i < 0:
		var names []string
		for _, d := range c.Conditions {
			names = append(names, d.Text)
		}
		c.Problems.Add(f.Pos, "there is no condition %s%s", f.Text, prose.Suggest(f.Text, names))
	case len(f.Parts) != len(c.Conditions[i].Variables):
		c.Problems.Add(f.Pos, "%s takes %s", f.Text, prose.Count(len(c.Conditions[i].Variables), "argument"))
	case slices.Contains(c.calling, f.Text) || c.calls > maxCalls:
		c.Problems.Add(f.Pos, "the condition %s uses itself, or is used too often", f.Text)
	default:
		inner, outer := map[string]named{}, c.scope
		var arguments []string
		for n, v := range c.Conditions[i].Variables {
			inner[v.Text] = c.term(f.Parts[n])
			arguments = append(arguments, inner[v.Text].text)
		}
		c.scope, c.calling = inner, append(c.calling, f.Text)
		body := c.formula(c.Conditions[i].Body)
		c.scope, c.calling = outer, c.calling[:len(c.calling)-1]
		return &clause{op: OpCall, text: f.Text + "(" + strings.Join(arguments, ", ") + ")", parts: []*clause{body}, holds: body.holds}
	}
	return &clause{op: OpCall}
}

var orderings = map[string]func(a, b int) bool{
	"<":  func(a, b int) bool { return a < b },
	"<=": func(a, b int) bool { return a <= b },
	">":  func(a, b int) bool { return a > b },
	">=": func(a, b int) bool { return a >= b },
}

func (c *Compiler) comparison(f Formula) *clause {
	if f.Parts[1].Op == OpList && f.Text == "=" {
		return c.listPattern(f.Parts[0], f.Parts[1].Parts)
	}
	left, right := c.term(f.Parts[0]), c.term(f.Parts[1])
	made := &clause{op: OpCompare, text: left.text + " " + f.Text + " " + right.text, reads: []named{left, right}}
	inOrder := orderings[f.Text]
	if inOrder == nil {
		wanted := f.Text == "="
		made.holds = func(k *Check) bool { return k.equal(left.term(k), right.term(k)) == wanted }
		return made
	}
	made.ordering = f.Text
	made.holds = func(k *Check) bool {
		a, aOK := k.integer(left.term(k))
		b, bOK := k.integer(right.term(k))
		return aOK && bOK && inOrder(a, b)
	}
	return made
}

// listPattern compiles dtrs@X = <D, E>, which names the daughters for the rest
// of the rule. Where it fails they have no value.
func (c *Compiler) listPattern(left Formula, names []Formula) *clause {
	if len(names) == 0 && (left.Op != OpAt || left.Text != "dtrs") {
		t := c.term(left)
		return &clause{op: OpCompare, text: t.text + " = <>", reads: []named{t}, holds: func(k *Check) bool {
			return t.term(k) == value{kind: atom, n: int32(fs.EmptyList)}
		}}
	}
	all, members := c.members(left)
	first := c.rule.slots
	var texts []string
	for _, name := range names {
		if _, taken := c.scope[name.Text]; taken || name.Op != OpName {
			c.Problems.Add(name.Pos, "expected a new variable for the daughter")
		}
		c.declare(name.Text)
		texts = append(texts, name.Text)
	}
	return &clause{op: OpCompare, text: all.text + " = <" + strings.Join(texts, ", ") + ">", reads: []named{all}, holds: func(k *Check) bool {
		found := members(k)
		clear(k.slots[first : first+len(names)])
		if len(found) != len(names) {
			return false
		}
		for i, daughter := range found {
			k.slots[first+i] = phraseValue(daughter)
		}
		return true
	}}
}
