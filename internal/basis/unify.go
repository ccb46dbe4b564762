package basis

// An Outcome is what unification finds at one path. They are those of trace.MoveKind.
type Outcome uint8

// The outcomes.
const (
	Agree Outcome = iota
	FromWanted
	FromOffered
	Linked
	Narrow
	Clash
)

// An Event is what unification is about to do at one path. Either value may be nil.
type Event struct {
	Outcome         Outcome
	Path            []Feature // valid only during the call
	Wanted, Offered *Value
	// Both is the type in which the two meet, if the outcome is Narrow.
	Both Name
}

// A Unifier changes values in place, and can take that back. It goes on past a clash,
// and leaves the two values apart.
type Unifier struct {
	*Grammar
	changed []*Value
	path    []Feature
	// report is nil unless the unification is watched.
	report func(Event)
	// quiet leaves out all but clashes, and told the next meet of types.
	quiet, told, clashed bool
	// brought counts the values that constraints have brought into this unification.
	brought int
}

// Undo takes back all that has been unified.
func (u *Unifier) Undo() {
	for _, v := range u.changed {
		v.forward = nil
	}
	clear(u.changed)
	u.changed = u.changed[:0]
}

func (u *Unifier) forward(from, to *Value) {
	from.forward = to
	u.changed = append(u.changed, from)
}

// Unify makes two values one.
func (u *Unifier) Unify(wanted, offered *Value) {
	u.brought = 0
	u.unify(wanted, offered)
}

// Watch is Unify, but reports each move. In a typed grammar a cycle is a clash of a
// value with itself.
func (u *Unifier) Watch(wanted, offered *Value, report func(Event)) {
	u.report, u.clashed = report, false
	u.Unify(wanted, offered)
	if u.Typed && !u.clashed {
		u.findCycle(wanted.Resolve(), map[*Value]bool{})
	}
	u.report = nil
}

func (u *Unifier) note(e Event) {
	u.clashed = u.clashed || e.Outcome == Clash
	if u.report != nil && (e.Outcome == Clash || !u.quiet) {
		e.Path = u.path
		u.report(e)
	}
}

func (u *Unifier) unify(a, b *Value) {
	a, b = a.Resolve(), b.Resolve()
	if u.Typed {
		u.unifyTyped(a, b)
		return
	}
	note := func(outcome Outcome) { u.note(Event{Outcome: outcome, Wanted: a, Offered: b}) }
	switch {
	case a == b, a.Kind == Atom && b.Kind == Atom && a.Name == b.Name:
		note(Agree)
	case a.Kind == Variable && b.Kind == Variable:
		note(Linked)
		u.forward(b, a)
	case b.Kind == Variable:
		note(FromWanted)
		u.forward(b, a)
	case a.Kind == Variable:
		note(FromOffered)
		u.forward(a, b)
	case a.Kind == Matrix && b.Kind == Matrix:
		u.merge(a, b)
	default:
		note(Clash)
	}
}

// A pair is the links that two values have for one feature. Either may be nil.
type pair struct {
	feature Feature
	a, b    *Link
}

// pairs yields those of two values, in order.
func pairs(a, b []Link) func(yield func(pair) bool) {
	return func(yield func(pair) bool) {
		for len(a)+len(b) > 0 {
			var p pair
			switch {
			case len(b) == 0 || len(a) > 0 && a[0].Feature < b[0].Feature:
				p, a = pair{a[0].Feature, &a[0], nil}, a[1:]
			case len(a) == 0 || b[0].Feature < a[0].Feature:
				p, b = pair{b[0].Feature, nil, &b[0]}, b[1:]
			default:
				p, a, b = pair{a[0].Feature, &a[0], &b[0]}, a[1:], b[1:]
			}
			if !yield(p) {
				return
			}
		}
	}
}

// merge points two matrices at one with the features of both, before it unifies their
// values, so that cycles end.
func (u *Unifier) merge(a, b *Value) {
	merged := &Value{Kind: Matrix, Written: a.Written, By: a.By, Links: make([]Link, 0, max(len(a.Links), len(b.Links)))}
	for p := range pairs(a.Links, b.Links) {
		if p.a != nil {
			merged.Links = append(merged.Links, *p.a)
		} else {
			merged.Links = append(merged.Links, *p.b)
		}
	}
	u.forward(a, merged)
	u.forward(b, merged)
	for p := range pairs(a.Links, b.Links) {
		u.path = append(u.path, p.feature)
		if p.a != nil && p.b != nil {
			u.unify(p.a.to, p.b.to)
		} else {
			u.note(oneSided(p))
		}
		u.path = u.path[:len(u.path)-1]
	}
}

func oneSided(p pair) (e Event) {
	if p.a != nil {
		e = Event{Outcome: FromWanted, Wanted: p.a.Value()}
	} else {
		e = Event{Outcome: FromOffered, Offered: p.b.Value()}
	}
	if p.feature == Slash {
		e.Outcome = Clash
	}
	return e
}
