package basis

// mostBrought bounds the values that constraints bring into one unification. Types that
// compute could go on for ever.
const mostBrought = 320_000

// meet asks the Types, if they are at hand, and keeps the answer.
func (g *Grammar) meet(a, b Name) Meet {
	key := [2]Name{min(a, b), max(a, b)}
	both, known := g.Meets[key]
	if !known && g.Types != nil {
		both = g.Types.Meet(a, b)
		g.Meets[key] = both
	}
	return both
}

func (g *Grammar) constraint(name Name) *Graph {
	if g.Constraints[name] == nil && g.Types != nil {
		if constraint := g.Types.Constraint(name); constraint != nil {
			g.Constraints[name] = constraint
		}
	}
	return g.Constraints[name]
}

// unifyTyped points the value of the higher type at that of the lower, which has room for
// all that it says. If neither is of the type in which they meet, that is brought in.
func (u *Unifier) unifyTyped(a, b *Value) {
	if a == b {
		return
	}
	both := Meet{Name: a.Name}
	if a.Name != b.Name {
		both = u.meet(a.Name, b.Name)
	}
	if both.Name == 0 {
		u.note(Event{Outcome: Clash, Wanted: a, Offered: b})
		return
	}
	u.noteMeet(a, b, both.Name)
	switch {
	case b.Kind != Typed && both.Name == a.Name && a.Kind != Variable:
		u.forward(b, a)
	case a.Kind != Typed && both.Name == b.Name:
		u.forward(a, b)
	case a.Kind != Typed && b.Kind != Typed:
		cause := causeOf(both.Name, a, b)
		lower := &Value{Kind: both.Kind, Name: both.Name, Written: cause.Written, By: cause.By}
		u.forward(a, lower)
		u.forward(b, lower)
	case a.Kind == Typed && both.Name == a.Name:
		u.forward(b, a)
		u.unifyFeatures(a, b)
	case b.Kind == Typed && both.Name == b.Name:
		u.forward(a, b)
		u.unifyFeatures(a, b)
	default:
		u.unifyInConstraint(a, b, both.Name)
	}
}

// causeOf returns the value that counts as the writer of a type that two have met in.
func causeOf(both Name, a, b *Value) *Value {
	if both == a.Name {
		return a
	}
	return b
}

func (u *Unifier) unifyFeatures(a, b *Value) {
	isOwnAtom := func(l *Link) bool { return l.to.Kind == Atom && l.to.forward == nil && !l.joined }
	for p := range pairs(a.Links, b.Links) {
		// Equal atoms each keep their writer, unless someone is watching them meet.
		if p.a == nil || p.b == nil || u.report == nil && isOwnAtom(p.a) && isOwnAtom(p.b) && p.a.to.Name == p.b.to.Name {
			continue
		}
		u.path = append(u.path, p.feature)
		u.unify(p.a.to, p.b.to)
		u.path = u.path[:len(u.path)-1]
	}
}

func (u *Unifier) unifyInConstraint(a, b *Value, both Name) {
	constraint := u.constraint(both)
	if constraint == nil || u.brought > mostBrought {
		return
	}
	u.brought += len(constraint.Nodes)
	cause := causeOf(both, a, b)
	node := constraint.Load(cause.By).Roots[0]
	node.Written = cause.Written
	if u.report == nil {
		u.unify(a, node)
		u.unify(node, b)
		return
	}
	// The constraint joins the side that has the lower type, and of its own moves only a clash is news.
	quiet := u.quiet
	u.quiet = true
	if b.Name == both {
		u.unify(node, b)
	} else {
		u.unify(a, node)
	}
	u.quiet, u.told = quiet, true
	u.unify(a, b)
	u.told = false
}

func (u *Unifier) noteMeet(a, b *Value, both Name) {
	e := Event{Wanted: a, Offered: b, Both: both}
	switch {
	case u.told:
		u.told = false
		return
	case a.Kind == Variable || b.Kind == Variable || a.Name == b.Name && a.Kind != Atom:
		return
	case a.Name == b.Name:
		e.Outcome = Agree
	case both == a.Name:
		e.Outcome = FromWanted
	case both == b.Name:
		e.Outcome = FromOffered
	default:
		e.Outcome = Narrow
	}
	u.note(e)
}

// findCycle notes the first value that contains itself. Finished is false for those on the way there.
func (u *Unifier) findCycle(v *Value, finished map[*Value]bool) {
	done, seen := finished[v]
	switch {
	case done || u.clashed || v.Kind != Typed:
	case seen:
		u.note(Event{Outcome: Clash, Wanted: v, Offered: v})
	default:
		finished[v] = false
		for _, l := range v.Links {
			u.path = append(u.path, l.Feature)
			u.findCycle(l.Value(), finished)
			u.path = u.path[:len(u.path)-1]
		}
		finished[v] = true
	}
}
