package trace

import (
	"slices"
)

// outline codes a tree without its values. Each node is a record, so trees share their parts.
func (c *coder) outline(p **Tree) {
	t := made(c, p)
	c.shared(func() {
		c.text(&t.Label)
		c.flag(&t.Wanted)
		c.extent(&t.Extent)
		c.edgeID(&t.Edge)
		c.ruleID(&t.Rule)
		list(c, &t.Children, (*coder).outline)
		optional(c, &t.Beside, (*coder).matrixWithoutValue)
		optional(c, &t.Inference, func(c *coder, i *Inference) {
			c.text(&i.Rule)
			c.text(&i.Meaning)
			c.flag(&i.Failed)
		})
		optional(c, &t.Branch, func(c *coder, b *Branch) {
			c.textList(&b.Notes)
			c.flag(&b.Displaced)
		})
		optional(c, &t.Item, func(c *coder, it *Item) {
			c.text(&it.Role)
			c.text(&it.Moved)
		})
		optional(c, &t.Combination, func(c *coder, combination *Combination) {
			c.text(&combination.Label)
			c.text(&combination.Meaning)
		})
	})
	isBranch := func(child *Tree) bool { return child.Item != nil || child.Branch != nil }
	c.need(len(t.Children) == 2 || !slices.ContainsFunc(t.Children, isBranch), "a branch")
}

// tree codes an outline, and then the values of all its nodes as one graph.
func (c *coder) tree(p **Tree) {
	c.outline(p)
	var values []**Value
	var besides []*MatrixFigure
	var collect func(t *Tree)
	collect = func(t *Tree) {
		values = append(values, &t.Value, &t.Structure)
		if t.Beside != nil {
			values, besides = append(values, &t.Beside.Value), append(besides, t.Beside)
		}
		for _, child := range t.Children {
			collect(child)
		}
	}
	collect(*p)
	c.graph(values...)
	c.need(!slices.ContainsFunc(besides, func(m *MatrixFigure) bool { return m.Value == nil }), "a structure")
}

// graph codes all that some values lead to, and then each of those, which may be nil.
// Within it a value has a number from 1.
func (c *coder) graph(roots ...**Value) {
	c.shared(func() {
		values, numbers := numberValues(roots)
		if count := c.length(len(values) - 1); c.reading {
			slab := make([]Value, count)
			for i := range slab {
				values = append(values, &slab[i])
			}
		}
		refer := func(v **Value) {
			number := numbers[*v]
			upTo(c, &number, len(values)-1, "a value")
			if c.reading {
				*v = values[number]
			}
		}
		for _, v := range values[1:] {
			c.value(v, refer)
		}
		for _, root := range roots {
			refer(root)
		}
		if c.reading && c.err == nil {
			c.need(canBeWritten(values[1:]), "a value within itself")
		}
	})
}

// numberValues lists nil, and then all that some values lead to.
func numberValues(roots []**Value) (values []*Value, numbers map[*Value]int) {
	values, numbers = []*Value{nil}, map[*Value]int{nil: 0}
	var add func(v *Value)
	add = func(v *Value) {
		if _, seen := numbers[v]; !seen {
			numbers[v] = len(values)
			values = append(values, v)
			for _, p := range v.Parts {
				add(p.Value)
			}
		}
	}
	for _, root := range roots {
		add(*root)
	}
	return values, numbers
}

func (c *coder) value(v *Value, refer func(**Value)) {
	const refinableAtom = Logic + 1
	kind := v.Kind
	if v.Refinable {
		kind = refinableAtom
	}
	upTo(c, &kind, refinableAtom, "a kind of value")
	if c.reading && kind == refinableAtom {
		v.Kind, v.Refinable = Atom, true
	} else if c.reading {
		v.Kind = kind
	}
	c.text(&v.Text)
	c.location(&v.Origin)
	c.edgeID(&v.Writer)
	list(c, &v.Parts, func(c *coder, p *Part) {
		c.text(&p.Name)
		refer(&p.Value)
		c.need(p.Value != nil, "a part")
	})
	c.need(v.Kind != Applied || len(v.Parts) == 2, "an argument")
}

// canBeWritten reports whether each of some values has an end when it is written out.
// Only a matrix or a list gets a tag, and so may be part of itself.
func canBeWritten(values []*Value) bool {
	sizes := map[*Value]int{}
	var size func(v *Value) int
	size = func(v *Value) int {
		if len(v.Parts) == 0 || v.Kind == Matrix || v.Kind == List {
			return 1
		}
		if sizes[v] == 0 {
			sizes[v] = mostNodes // while it is being counted
			total := 1
			for _, p := range v.Parts {
				total = min(total+size(p.Value), mostNodes)
			}
			sizes[v] = total
		}
		return sizes[v]
	}
	return !slices.ContainsFunc(values, func(v *Value) bool { return size(v) == mostNodes })
}
