package tdl

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A binding takes the relations of an entry or a rule for some of a goal's.
type binding struct {
	*goal
	structure          structure
	rule               trace.RuleID
	sign               fs.Ref
	relations, handles []fs.Ref
	// values has, by variable of the goal, one that is open until it is bound.
	values []fs.Ref
	covers chart.Cover
}

func (m *goal) newBinding(h *fs.Heap, rule trace.RuleID, sign fs.Ref) *binding {
	s := structure{m.Grammar, h}
	b := &binding{goal: m, structure: s, rule: rule, sign: sign}
	b.relations, b.handles = mrs.Contribution(s, s.node(sign), m.semantics, int(rule) < m.compiled.FirstEntry)
	for range m.variables {
		b.values = append(b.values, h.NewVariable())
	}
	return b
}

// bindRelations finds each way to bind the relations from one on.
func (b *binding) bindRelations(from int, found func(chart.Use)) {
	h, before := b.structure.heap, b.covers
	if from == len(b.relations) {
		if b.bindHandles() && b.keepsVariablesApart() {
			found(chart.Use{Rule: b.rule, Covers: b.covers, Instance: slices.Clone(h.Freeze(append([]fs.Ref{b.sign}, b.values...)...))})
		}
		return
	}
	for part := range b.mrs.Relations {
		if before.Has(part) {
			continue
		}
		h.Try(func() {
			if b.bindRelation(b.structure.node(b.relations[from]), part) {
				b.covers = before.With(part)
				b.bindRelations(from+1, found)
			}
		})
	}
	b.covers = before
}

func (b *binding) bindRelation(node fs.Ref, part int) bool {
	s, r := b.structure, &b.mrs.Relations[part]
	predicate, has := s.Child(node, predicateFeature)
	if !has {
		predicate = node
	}
	isNamed := normalName(s.Type(predicate)) == r.Name()
	if !isNamed {
		below := b.predicateBelow(s.heap.TypeAt(predicate), r)
		if below == fs.NoAtom || !s.heap.Unify(predicate, s.heap.NewOfType(below)) {
			return false
		}
	}
	for _, a := range r.Roles() {
		misfit := b.bindRole(node, a, isNamed)
		if misfit == "" {
			continue
		}
		if isNamed && b.misfits[part] == "" {
			b.misfits[part] = fmt.Sprintf("%s has that predicate, but %s", b.instance(b.rule).Name, misfit)
		}
		return false
	}
	return true
}

// bindRole says what is wrong, or returns "". A relation that has its predicate already may
// get further roles from a lexical rule.
func (b *binding) bindRole(relation fs.Ref, a mrs.Argument, mayLack bool) string {
	s := b.structure
	value, has := s.Child(relation, a.Role)
	switch {
	case !has && mayLack:
		return ""
	case !has:
		return "no " + a.Role
	case a.Variable != nil:
		if misfit := b.bindVariable(value, a.Variable); misfit != "" {
			return fmt.Sprintf("its %s cannot %s", a.Role, misfit)
		}
	case s.IsString(value) && s.Type(value) != a.Constant:
		return fmt.Sprintf("its %s is %s", a.Role, s.Type(value))
	}
	return ""
}

// bindVariable says what a value cannot do, or returns "".
func (b *binding) bindVariable(value fs.Ref, v *mrs.Variable) string {
	i := slices.Index(b.variables, v)
	if !b.structure.heap.Unify(b.values[i], value) {
		return "be " + v.Name
	}
	for _, choice := range b.choices[i] {
		if !b.choose(value, choice) {
			return "have " + choice.Says
		}
	}
	return ""
}

// choose gives a variable the most general of the alternatives that fit it, if there is
// one such. It reports whether any fits.
func (b *binding) choose(variable fs.Ref, choice mrs.Choice) bool {
	var fitting [][]string
	for _, types := range choice.Alternatives {
		b.structure.heap.Try(func() {
			if b.impose(variable, choice.Paths, types) {
				fitting = append(fitting, types)
			}
		})
	}
	for _, types := range fitting {
		if !slices.ContainsFunc(fitting, func(other []string) bool { return !slices.EqualFunc(types, other, b.isAbove) }) {
			return b.impose(variable, choice.Paths, types)
		}
	}
	return fitting != nil
}

func (b *binding) isAbove(general, specific string) bool {
	above, below := b.types.Type(general), b.types.Type(specific)
	return above == nil || below != nil && b.types.Subsumes(above.Atom, below.Atom)
}

// impose unifies a variable's values with some types. The name of no type can only be that
// of a string, or of a type that closes the hierarchy. Judge will see to those.
func (b *binding) impose(variable fs.Ref, paths [][]string, types []string) bool {
	h := b.structure.heap
	for i, path := range paths {
		value := variable
		for _, feature := range path {
			value = b.open(h, value, feature)
		}
		t := b.types.Type(types[i])
		switch {
		case t == nil && types[i] != "" && b.isLoose:
			return false
		case t != nil && value != fs.None && !h.Unify(value, h.NewOfType(t.Atom)):
			return false
		}
	}
	return true
}

// bindHandles gives each hole that is bound the label that the goal's constraints have for it.
func (b *binding) bindHandles() bool {
	s := b.structure
	for _, constraint := range b.handles {
		hole, hasHole := s.Child(s.node(constraint), "HARG")
		label, hasLabel := s.Child(s.node(constraint), "LARG")
		for _, c := range b.mrs.Handles {
			isBound := hasHole && hasLabel && s.heap.Resolve(b.values[slices.Index(b.variables, c.Left)]) == hole
			if isBound && b.bindVariable(label, c.Right) != "" {
				return false
			}
		}
	}
	return true
}

func (b *binding) keepsVariablesApart() bool {
	taken := map[fs.Ref]bool{}
	for _, value := range b.values {
		taken[b.structure.heap.Resolve(value)] = true
	}
	return len(taken) == len(b.values)
}
