package mrs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Structure is a typed feature structure without cycles. Two of its nodes are equal
// just if they are reentrant. Features are in upper case, and types in lower.
type Structure[N comparable] interface {
	// Type is the name of a node's type, or the text of a string.
	Type(n N) string
	// IsString reports whether a node is some string in particular.
	IsString(n N) bool
	// IsA reports whether a node's type is the one named, or below it.
	IsA(n N, typeName string) bool
	// Features are in any order.
	Features(n N) []string
	Child(n N, feature string) (N, bool)
}

// Extract reads the MRS off a sign. Anchors, which may be nil, has the places of its
// relations in the sentence.
func Extract[N comparable](s Structure[N], sign N, c *Config, anchors map[N]Span) (*MRS, error) {
	semantics, ok := follow(s, sign, c.semantics)
	if !ok {
		return nil, fmt.Errorf("the reading has no %s; semantics-path says where its meaning is", c.semantics)
	}
	x := extractor[N]{Structure: s, Config: c, variables: map[N]*Variable{}}
	m := &MRS{HasIndividuals: c.individuals != nil}
	if c.inventTop {
		m.Top = x.newVariable(c.handleSort)
	}
	top := x.variableAt(semantics, slices.Concat(c.hook, path{"LTOP"}))
	if !c.inventTop {
		m.Top = top
	} else if top != nil {
		m.Handles = []Constraint{{m.Top, qeq, top}}
	}
	m.Index = x.variableAt(semantics, slices.Concat(c.hook, path{"INDEX"}))
	for _, n := range listAt(s, semantics, c.relations) {
		m.Relations = append(m.Relations, x.relation(n, anchors[n]))
	}
	for _, n := range listAt(s, semantics, c.handles) {
		if constraint, ok := x.constraint(n, path{"HARG"}, path{"LARG"}); ok {
			constraint.Relation = x.scopeRelation(n)
			m.Handles = append(m.Handles, constraint)
		}
	}
	if m.HasIndividuals {
		for _, n := range listAt(s, semantics, c.individuals) {
			if constraint, ok := x.constraint(n, c.left, c.right); ok {
				m.Individuals = append(m.Individuals, constraint)
			}
		}
	}
	return m, nil
}

// Anchor notes a place in the sentence for the relations that the sign of an entry or
// a rule has, and that have none yet. So it must see daughters before their mothers.
func Anchor[N comparable](s Structure[N], sign N, c *Config, span Span, anchors map[N]Span) {
	for _, n := range slices.Concat(listAt(s, sign, c.ruleRelations), listAt(s, sign, c.entryRelations)) {
		if _, has := anchors[n]; !has {
			anchors[n] = span
		}
	}
}

func follow[N comparable](s Structure[N], n N, p path) (N, bool) {
	for _, feature := range p {
		var ok bool
		if n, ok = s.Child(n, feature); !ok {
			return n, false
		}
	}
	return n, true
}

// RelationsOf returns those that a sign has, and whether their list has a known end.
func RelationsOf[N comparable](s Structure[N], sign N, c *Config) (relations []N, ends bool) {
	return walkList(s, sign, slices.Concat(c.semantics, c.relations))
}

// Predicate names the relation at a node.
func Predicate[N comparable](s Structure[N], relation N) string {
	if predicate, ok := s.Child(relation, "PRED"); ok {
		return s.Type(predicate)
	}
	return s.Type(relation)
}

func listAt[N comparable](s Structure[N], from N, p path) []N {
	elements, _ := walkList(s, from, p)
	return elements
}

// walkList gives the elements of a plain list, or of one in a wrapper. An append list
// runs to its end, and a difference list only to its LAST.
func walkList[N comparable](s Structure[N], from N, p path) (elements []N, ends bool) {
	if len(p) > 0 && p[len(p)-1] == "LIST" {
		p = p[:len(p)-1]
	}
	cell, more := follow(s, from, p)
	if !more {
		return nil, false
	}
	last, hasLast := s.Child(cell, "LAST")
	if wrapped, ok := s.Child(cell, "LIST"); ok {
		cell = wrapped
	}
	for more && (!hasLast || cell != last) {
		first, ok := s.Child(cell, "FIRST")
		if !ok {
			break
		}
		elements = append(elements, first)
		cell, more = s.Child(cell, "REST")
	}
	return elements, hasLast && cell == last || !hasLast && (s.IsA(cell, "null") || s.IsA(cell, "*null*"))
}

type extractor[N comparable] struct {
	Structure[N]
	*Config
	variables map[N]*Variable
	count     int
}

func (x *extractor[N]) newVariable(sort string) *Variable {
	number := x.count
	x.count++
	return &Variable{Name: sort + strconv.Itoa(number)}
}

func (x *extractor[N]) variable(n N) *Variable {
	v := x.variables[n]
	if v == nil {
		v = x.newVariable(mapSort(x.VPM, x.Structure, n))
		v.Properties = mapProperties(x.VPM, x.Structure, n)
		x.variables[n] = v
	}
	return v
}

// variableAt returns nil if there is no such path.
func (x *extractor[N]) variableAt(from N, p path) *Variable {
	n, ok := follow(x.Structure, from, p)
	if !ok {
		return nil
	}
	return x.variable(n)
}

func (x *extractor[N]) relation(n N, span Span) Relation {
	r := Relation{Predicate: Predicate(x.Structure, n), Span: span, Label: x.variableAt(n, path{labelRole})}
	if predicate, ok := x.Child(n, "PRED"); ok {
		r.Quoted = x.IsString(predicate)
	}
	for _, role := range x.Features(n) {
		if role != "PRED" && role != labelRole && !slices.Contains(x.deletedRoles, role) {
			r.Arguments = append(r.Arguments, Argument{Role: role})
		}
	}
	sortArguments(r.Arguments)
	for i, a := range r.Arguments {
		value, _ := x.Child(n, a.Role)
		if a.Role == constantRole || x.IsString(value) {
			r.Arguments[i].Constant = x.Type(value)
		} else {
			r.Arguments[i].Variable = x.variable(value)
		}
	}
	return r
}

// constraint reports false for an element that lacks a side: one that is left open.
func (x *extractor[N]) constraint(n N, left, right path) (Constraint, bool) {
	l, hasLeft := follow(x.Structure, n, left)
	r, hasRight := follow(x.Structure, n, right)
	if !hasLeft || !hasRight {
		return Constraint{}, false
	}
	return Constraint{x.variable(l), strings.ToLower(x.Type(n)), x.variable(r)}, true
}

// scopeRelation names a handle constraint, whatever subtype the grammar gave it.
func (x *extractor[N]) scopeRelation(n N) string {
	for _, name := range []string{"lheq", "outscopes"} {
		if x.IsA(n, name) {
			return name
		}
	}
	return qeq
}
