package idlp

import (
	"maps"
	"slices"
	"strconv"
	"unicode"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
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
	// It returns nil if the name is neither.
	Pattern func(name notation.Name) fs.Term

	rule *Rule
	// scope has the variables, each as the term that it stands for.
	scope   map[string]named
	calling []string
	calls   int
}

// A named is a term with the text under which its value is noted.
type named struct {
	term
	text string
}

// maxCalls bounds the uses of named conditions in one rule, which multiply.
const maxCalls = 1000

// Compile compiles one rule. Its errors go to Problems.
func (c *Compiler) Compile(syntax Condition) Rule {
	r := Rule{Name: syntax.Text, Pos: syntax.Pos, Written: syntax.Written, condition: func(*Check) bool { return true }}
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
	c.scope[name] = named{func(k *Check) value { return k.slots[slot] }, name}
	return slot
}

func (c *Compiler) formulas(syntax []Formula) []formula {
	all := make([]formula, len(syntax))
	for i, f := range syntax {
		all[i] = c.formula(f)
	}
	return all
}

func (c *Compiler) formula(f Formula) formula {
	switch f.Op {
	case OpAnd, OpOr:
		parts, decisive := c.formulas(f.Parts), f.Op == OpOr
		if len(parts) == 1 {
			return parts[0]
		}
		return func(k *Check) bool {
			first := k.reads()
			for _, part := range parts {
				if before := k.reads(); part(k) == decisive {
					k.dismiss(first, before)
					return decisive
				}
			}
			return !decisive
		}
	case OpNot:
		inner := c.formula(f.Parts[0])
		return func(k *Check) bool { return !inner(k) }
	case OpImplies:
		// A premise of many parts that holds would drown the values of the consequent.
		parts, isLong := c.formulas(f.Parts), f.Parts[0].Op == OpAnd && len(f.Parts[0].Parts) > 1
		return func(k *Check) bool {
			first := k.reads()
			if !parts[0](k) {
				return true
			}
			if isLong {
				k.dismiss(first, k.reads())
			}
			return parts[1](k)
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

// truth takes +f@X to hold if f has any value but false, and -f@X otherwise.
func (c *Compiler) truth(f Formula) formula {
	t, wanted := c.term(f.Parts[0]).term, f.Op == OpPlus
	return func(k *Check) bool {
		v := t(k)
		mayBeFalse := v.kind == unknown || v.kind == atom && k.Symbols.Meet(fs.Atom(v.n), fs.False) != fs.NoAtom
		return mayBeFalse != wanted
	}
}

func (c *Compiler) members(f Formula) func(*Check) []*Phrase {
	if f.Op != OpAt || f.Text != "dtrs" {
		c.Problems.Add(f.Pos, "expected a list of daughters, such as dtrs@C")
	}
	t := c.term(f).term
	return func(k *Check) []*Phrase {
		if v := t(k); v.kind == list {
			return k.daughters(v.of)
		}
		return nil
	}
}

func (c *Compiler) quantified(f Formula) formula {
	members, outer := c.members(f.Parts[0]), maps.Clone(c.scope)
	slot := c.declare(f.Text)
	body, decisive := c.formula(f.Parts[1]), f.Op == OpExists
	c.scope = outer
	return func(k *Check) bool {
		first, all := k.reads(), members(k)
		// The verdict is put down to the member that settles it, or else to the one
		// that got furthest. With no member, it is put down to the list.
		from, to := first, k.reads()
		verdict := !decisive
		for i, member := range all {
			before := k.reads()
			if k.slots[slot] = phraseValue(member); k.log != nil {
				k.note(f.Text, k.slots[slot])
			}
			if verdict = body(k); verdict == decisive || i == 0 || k.reads()-before > to-from {
				from, to = before, k.reads()
			}
			if verdict == decisive {
				break
			}
		}
		k.dismiss(first, from)
		k.dismiss(to, k.reads())
		return verdict
	}
}

func (c *Compiler) membership(left, right Formula) formula {
	x := c.term(left)
	switch right.Op {
	case OpSet:
		var members []term
		for _, m := range right.Parts {
			members = append(members, c.term(m).term)
		}
		return func(k *Check) bool {
			v := x.term(k)
			return slices.ContainsFunc(members, func(m term) bool { return k.equal(v, m(k)) })
		}
	case OpName:
		pattern := c.Pattern(notation.Name{Pos: right.Pos, Text: right.Text})
		return func(k *Check) bool {
			v := x.term(k)
			is := v.kind == phrase && k.Symbols.Subsumes(pattern, v.of.Term, v.of.Root)
			if k.log != nil {
				k.note(x.text+" in "+right.Text, truthValue(is))
			}
			return is
		}
	default:
		members := c.members(right)
		return func(k *Check) bool {
			v := x.term(k)
			return slices.ContainsFunc(members(k), func(m *Phrase) bool { return k.equal(v, phraseValue(m)) })
		}
	}
}

// call compiles a named condition anew, with its arguments for its variables.
func (c *Compiler) call(f Formula) formula {
	i := slices.IndexFunc(c.Conditions, func(d Condition) bool { return d.Text == f.Text })
	switch c.calls++; {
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
		for n, v := range c.Conditions[i].Variables {
			inner[v.Text] = c.term(f.Parts[n])
		}
		c.scope, c.calling = inner, append(c.calling, f.Text)
		defer func() { c.scope, c.calling = outer, c.calling[:len(c.calling)-1] }()
		return c.formula(c.Conditions[i].Body)
	}
	return nil
}

var orderings = map[string]func(a, b int) bool{
	"<":  func(a, b int) bool { return a < b },
	"<=": func(a, b int) bool { return a <= b },
	">":  func(a, b int) bool { return a > b },
	">=": func(a, b int) bool { return a >= b },
}

func (c *Compiler) comparison(f Formula) formula {
	if f.Parts[1].Op == OpList && f.Text == "=" {
		return c.listPattern(f.Parts[0], f.Parts[1].Parts)
	}
	left, right := c.term(f.Parts[0]).term, c.term(f.Parts[1]).term
	holds := orderings[f.Text]
	if holds == nil {
		wanted := f.Text == "="
		return func(k *Check) bool { return k.equal(left(k), right(k)) == wanted }
	}
	return func(k *Check) bool {
		a, aOK := k.integer(left(k))
		b, bOK := k.integer(right(k))
		return aOK && bOK && holds(a, b)
	}
}

// listPattern compiles dtrs@X = <D, E>, which names the daughters for the rest
// of the rule. Where it fails they have no value.
func (c *Compiler) listPattern(left Formula, names []Formula) formula {
	if len(names) == 0 && (left.Op != OpAt || left.Text != "dtrs") {
		t := c.term(left).term
		return func(k *Check) bool { return t(k) == value{kind: atom, n: int32(fs.EmptyList)} }
	}
	members, first := c.members(left), c.rule.slots
	for _, name := range names {
		if _, taken := c.scope[name.Text]; taken || name.Op != OpName {
			c.Problems.Add(name.Pos, "expected a new variable for the daughter")
		}
		c.declare(name.Text)
	}
	return func(k *Check) bool {
		found := members(k)
		for i := range names {
			if k.slots[first+i] = (value{}); len(found) == len(names) {
				k.slots[first+i] = phraseValue(found[i])
			}
		}
		return len(found) == len(names)
	}
}

func constant(v value, text string) named { return named{func(*Check) value { return v }, text} }

func (c *Compiler) term(f Formula) named {
	switch f.Op {
	case OpText:
		return constant(value{kind: text, text: f.Text}, "'"+f.Text+"'")
	case OpNumber:
		n, err := strconv.ParseInt(f.Text, 10, 16)
		if err != nil {
			c.Problems.Add(f.Pos, "this number is too large")
		}
		return constant(value{kind: number, n: int32(n)}, f.Text)
	case OpName:
		return c.name(f)
	case OpAt:
		return c.attribute(f)
	case OpSum:
		left, right, sign := c.term(f.Parts[0]), c.term(f.Parts[1]), map[string]int{"+": 1, "-": -1}[f.Text]
		return named{func(k *Check) value {
			a, aOK := k.integer(left.term(k))
			b, bOK := k.integer(right.term(k))
			if !aOK || !bOK {
				return value{}
			}
			return value{kind: number, n: int32(a + sign*b)}
		}, left.text + " " + f.Text + " " + right.text}
	default:
		c.Problems.Add(f.Pos, "expected a value, such as start@A or 'word'")
		return constant(value{}, "")
	}
}

func (c *Compiler) name(f Formula) named {
	if v, ok := c.scope[f.Text]; ok {
		return v
	}
	a := c.Symbols.LookUpSymbol(f.Text)
	if truth, ok := map[string]fs.Atom{"True": fs.True, "False": fs.False, "None": fs.Null}[f.Text]; ok {
		a = truth
	}
	if a == fs.NoAtom && unicode.IsUpper([]rune(f.Text)[0]) {
		c.Problems.Add(f.Pos, "%s is no variable of this rule", f.Text)
	} else if a == fs.NoAtom {
		c.Problems.Add(f.Pos, "nothing in the grammar has the value %s; a word needs quotes", f.Text)
	}
	return constant(value{kind: atom, n: int32(a)}, f.Text)
}

func (c *Compiler) attribute(f Formula) named {
	owner := c.term(f.Parts[0])
	if _, isVariable := c.scope[f.Parts[0].Text]; f.Parts[0].Op != OpAt && !isVariable {
		c.Problems.Add(f.Parts[0].Pos, "%s is no variable of this rule", f.Parts[0].Text)
	}
	of, features := owner.term, c.Features
	get := attributes[f.Text]
	feature, isFeature := c.Symbols.LookUp(f.Text)
	switch {
	case get != nil || isFeature:
	case slices.Contains(c.Roles, f.Text):
		get = features.daughterWith(c.Symbols.LookUpSymbol(f.Text))
	default:
		known := slices.Concat(slices.Sorted(maps.Keys(attributes)), c.Symbols.FeatureNames(), c.Roles)
		c.Problems.Add(f.Pos, "%s is no feature, role or attribute of a phrase%s", f.Text, prose.Suggest(f.Text, known))
	}
	text := f.Text + "@" + owner.text
	return named{func(k *Check) value {
		var v value
		first := k.reads()
		if owner := of(k); get != nil && owner.kind == phrase {
			v = get(k, owner.of)
		} else if isFeature {
			v = features.feature(owner, feature)
		}
		if k.log != nil {
			k.dismiss(first, k.reads())
			k.note(text, v)
		}
		return v
	}, text}
}
