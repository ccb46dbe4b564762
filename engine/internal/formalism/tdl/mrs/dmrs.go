package mrs

import "slices"

// A Link is a dependency between two relations, by their places in the MRS.
type Link struct {
	From, To int
	Role     string
	Scope    Scope
}

// A Scope says how the labels at the two ends of a link are related.
type Scope string

// The scopes, by their names in DMRS.
const (
	SameLabel  Scope = "EQ"
	OtherLabel Scope = "NEQ"
	Outscopes  Scope = "H"   // the argument is qeq to the other's label
	TakesLabel Scope = "HEQ" // the argument is that label
)

// modifierRole is that of a link between relations that share a label and nothing else.
const modifierRole = "MOD"

// Label is as DMRS writes it, such as "ARG1/NEQ".
func (l Link) Label() string { return l.Role + "/" + string(l.Scope) }

// Links gives the MRS as dependencies. Each variable is replaced by the relation that
// introduces it, and each label by the head among the relations that bear it. An argument
// that no relation introduces, such as a dropped subject, makes no link.
func (m *MRS) Links() []Link {
	d := newDependencies(m)
	var links []Link
	for from, r := range m.Relations {
		for _, a := range r.Arguments {
			if link, ok := d.link(from, a); ok {
				links = append(links, link)
			}
		}
		if heads := d.heads(r.Label); slices.Index(heads, from) > 0 {
			links = append(links, Link{from, heads[0], modifierRole, SameLabel})
		}
	}
	return links
}

func (r *Relation) isQuantifier() bool { return r.variable(restrictionRole) != nil }

// intrinsic returns the variable that a relation introduces, or nil.
func (r *Relation) intrinsic() *Variable {
	if r.isQuantifier() {
		return nil
	}
	if v := r.variable(intrinsicRole); v != nil {
		return v
	}
	return r.variable("C-ARG") // the Grammar Matrix's coordinations have no ARG0
}

type dependencies struct {
	*MRS
	// introducers has the first relation that introduces each variable.
	introducers map[*Variable]int
	// bearers has the relations with each label, and below the label that each hole is qeq to.
	bearers map[*Variable][]int
	below   map[*Variable]*Variable
}

func newDependencies(m *MRS) dependencies {
	d := dependencies{m, map[*Variable]int{}, map[*Variable][]int{}, map[*Variable]*Variable{}}
	for i, r := range m.Relations {
		if _, taken := d.introducers[r.intrinsic()]; !taken && r.intrinsic() != nil {
			d.introducers[r.intrinsic()] = i
		}
		if r.Label != nil {
			d.bearers[r.Label] = append(d.bearers[r.Label], i)
		}
	}
	for _, c := range m.Handles {
		d.below[c.Left] = c.Right
	}
	return d
}

// heads gives the relations with a label that take no other such as an argument.
func (d dependencies) heads(label *Variable) []int {
	bearers := d.bearers[label]
	heads := slices.DeleteFunc(slices.Clone(bearers), func(i int) bool {
		return slices.ContainsFunc(d.Relations[i].Arguments, func(a Argument) bool {
			other, ok := d.introducers[a.Variable]
			return ok && other != i && d.Relations[other].Label == label
		})
	})
	if len(heads) == 0 && len(bearers) > 0 { // they take one another
		return bearers[:1]
	}
	return heads
}

// scopeHead finds the relation that a handle leads to.
func (d dependencies) scopeHead(handle *Variable) (head int, scope Scope, ok bool) {
	if heads := d.heads(handle); len(heads) > 0 {
		return heads[0], TakesLabel, true
	}
	if heads := d.heads(d.below[handle]); len(heads) > 0 {
		return heads[0], Outscopes, true
	}
	return 0, "", false
}

func (d dependencies) link(from int, a Argument) (Link, bool) {
	r := d.Relations[from]
	if a.Role == intrinsicRole && r.isQuantifier() { // its restriction says the same
		return Link{}, false
	}
	if to, ok := d.introducers[a.Variable]; ok {
		scope := OtherLabel
		if d.Relations[to].Label == r.Label {
			scope = SameLabel
		}
		return Link{from, to, a.Role, scope}, to != from
	}
	to, scope, ok := d.scopeHead(a.Variable)
	if ok && a.Role == restrictionRole {
		bound, isIntroduced := d.introducers[r.variable(intrinsicRole)]
		if isIntroduced && d.Relations[bound].Label == d.Relations[to].Label {
			to = bound
		}
	}
	return Link{from, to, a.Role, scope}, ok && to != from
}
