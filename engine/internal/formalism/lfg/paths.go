package lfg

import (
	"slices"

	"edgewise/engine/internal/fs"
)

// A target is where a path leads. If its last function is not there, at is
// None, and owner is the structure that could be given it.
type target struct {
	at, owner fs.Ref
	path      []fs.Feature
}

// values lists what a function leads to: its value or, for a set, the members.
func (s *Solver) values(r fs.Ref, function fs.Feature) []fs.Ref {
	value := s.heap.Get(r, function)
	if value == fs.None {
		return nil
	}
	if s.heap.IsBag(value) {
		return s.heap.Collection(value)
	}
	return []fs.Ref{value}
}

// follow lists where the paths of an automaton lead from a structure, the
// shortest first. It comes to no structure twice in one state, so cycles end.
func (s *Solver) follow(a *automaton, from fs.Ref, in scope) (targets []target) {
	type visit struct {
		at    fs.Ref
		state int
	}
	queue, states := []target{{at: s.heap.Resolve(from)}}, []int{0}
	seen := map[visit]bool{{queue[0].at, 0}: true}
	for i := 0; i < len(queue); i++ {
		here := queue[i]
		if a.states[states[i]].final {
			targets = append(targets, here)
		}
		for _, next := range a.states[states[i]].next {
			for _, function := range a.states[next].functions {
				path, values := append(slices.Clip(here.path), function), s.values(here.at, function)
				if value := s.heap.Get(here.at, function); a.states[next].final && (value == fs.None || s.heap.IsBag(value)) &&
					s.allows(&a.states[next], in, here.at, value) == nil {
					targets = append(targets, target{value, here.at, path})
				}
				for _, value := range values {
					if v := (visit{s.heap.Resolve(value), next}); !seen[v] && s.allows(&a.states[next], in, here.at, v.at) == nil {
						seen[v], queue, states = true, append(queue, target{v.at, here.at, path}), append(states, next)
					}
				}
			}
		}
	}
	return targets
}

// allows returns the first constraint that a step of a path fails, or nil.
func (s *Solver) allows(st *state, in scope, from, to fs.Ref) *equation {
	in.from, in.to = from, to
	for _, c := range st.constraints {
		if !s.holds(c, in) {
			return c
		}
	}
	return nil
}

// designate lists the places that a designator can name as things stand.
func (s *Solver) designate(d *designator, in scope) (targets []target) {
	switch d.kind {
	case OutsideIn:
		for _, inner := range s.existing(d.inner, in) {
			targets = append(targets, s.follow(d.path, inner, in)...)
		}
	case InsideOut:
		inner := s.existing(d.inner, in)
		for _, outer := range s.structures() {
			for _, t := range s.follow(d.path, outer, in) {
				if t.at != fs.None && slices.Contains(inner, s.heap.Resolve(t.at)) {
					targets = append(targets, target{at: outer, path: t.path})
					break
				}
			}
		}
	case Constant, Form:
		targets = []target{{at: s.define(Workshop{s.heap, untracked, func() fs.Ref { return s.word }}, in, d)}}
	default:
		targets = []target{{at: in.arrow(d.kind)}}
	}
	return targets
}

// existing lists the places that a designator names and that have a value.
func (s *Solver) existing(d *designator, in scope) (places []fs.Ref) {
	for _, t := range s.designate(d, in) {
		if !s.heap.Cells().IsOpen(t.at) {
			places = append(places, s.heap.Resolve(t.at))
		}
	}
	return places
}

// holds judges an equation without changing anything.
func (s *Solver) holds(e *equation, in scope) bool {
	part := func(part *equation) bool { return s.holds(part, in) }
	switch e.kind {
	case Existential:
		return len(s.existing(e.left, in)) > 0
	case Negation:
		return !part(e.parts[0])
	case Conjunction:
		return !slices.ContainsFunc(e.parts, func(p *equation) bool { return !part(p) })
	case Disjunction:
		return slices.ContainsFunc(e.parts, part)
	case Anaphoric:
		return false
	default:
	}
	rights := s.existing(e.right, in)
	if e.kind == Membership {
		var members []fs.Ref
		for _, set := range rights {
			members = append(members, s.heap.Collection(set)...)
		}
		rights = members
	}
	return slices.ContainsFunc(s.existing(e.left, in), func(left fs.Ref) bool {
		return slices.ContainsFunc(rights, func(right fs.Ref) bool { return s.same(left, right, e.right.kind == Form) })
	})
}

func (s *Solver) same(a, b fs.Ref, byName bool) bool {
	t := s.heap.Cells()
	if byName {
		return s.forms[t.CategoryAt(a)].name == s.forms[t.CategoryAt(b)].name
	}
	return s.heap.Resolve(a) == s.heap.Resolve(b) || t.NameAt(a) != fs.NoAtom && t.NameAt(a) == t.NameAt(b)
}

// structures lists the f-structures within the sentence's, outermost first.
func (s *Solver) structures() []fs.Ref { return s.within(s.root) }

func (s *Solver) within(r fs.Ref) []fs.Ref {
	return slices.DeleteFunc(s.heap.Matrices([]fs.Ref{r}), func(m fs.Ref) bool { return s.heap.Get(m, s.use) != fs.None })
}
