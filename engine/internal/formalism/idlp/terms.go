package idlp

import (
	"maps"
	"slices"
	"strconv"
	"unicode"

	"edgewise/engine/internal/fs"
	"edgewise/internal/prose"
)

// A named is a term with its text.
type named struct {
	term
	text string
	// varies is false for a constant.
	varies bool
}

func constant(v value, text string) named {
	return named{term: func(*Check) value { return v }, text: text}
}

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
		left, right, sign := c.term(f.Parts[0]), c.term(f.Parts[1]), 1
		if f.Text == "-" {
			sign = -1
		}
		return named{func(k *Check) value {
			a, aOK := k.integer(left.term(k))
			b, bOK := k.integer(right.term(k))
			if !aOK || !bOK {
				return value{}
			}
			return value{kind: number, n: int32(a + sign*b)}
		}, left.text + " " + f.Text + " " + right.text, true}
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
	return named{func(k *Check) value {
		switch owner := of(k); {
		case get != nil && owner.kind == phrase:
			return get(k, owner.of)
		case isFeature:
			return features.feature(owner, feature)
		}
		return value{}
	}, f.Text + "@" + owner.text, true}
}
