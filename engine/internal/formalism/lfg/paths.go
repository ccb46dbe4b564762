package lfg

import (
	"slices"

	"edgewise/engine/internal/fs"
)

// A place is where a path leads. If its last functions are not there, at is None, and
// owner is the structure that could be given those that are missing.
type place struct {
	at, owner     fs.Ref
	path, missing []fs.Feature
}

// A target is one way to read a designator. That is one place or, where the path goes
// through a coordination, one in each conjunct.
type target []place

// A visit is a structure that a path has reached, in a state of its automaton.
type visit struct {
	at    fs.Ref
	state int
}

// A walk follows the paths of an automaton.
type walk struct {
	*Solver
	*automaton
	in scope
	// crossed has the coordinations that it is within.
	crossed []visit
}

// A stop is a visit, with the path to it.
type stop struct {
	visit
	path []fs.Feature
	// isWhole is true of the set that a function such as ADJ holds.
	isWhole bool
}

// follow lists where the paths of an automaton lead from a structure, the shortest first.
func (s *Solver) follow(a *automaton, from fs.Ref, in scope) []target {
	return walk{Solver: s, automaton: a, in: in}.from(stop{visit: visit{at: s.heap.Resolve(from)}})
}

// from comes to no structure twice in one state, so cycles end.
func (w walk) from(start stop) (targets []target) {
	queue, seen := []stop{start}, map[visit]bool{start.visit: true}
	for i := 0; i < len(queue); i++ {
		here := queue[i]
		// A path that has gone into the conjuncts must go on in each.
		if w.states[here.state].final && (i > 0 || w.crossed == nil) {
			targets = append(targets, target{{at: here.at, path: here.path}})
		}
		isSet := w.isSet(here.at)
		for _, next := range w.states[here.state].next {
			for _, function := range w.states[next].functions {
				if isSet && w.distributes(function) {
					continue
				}
				targets = append(targets, w.unbuilt(here, function, next)...)
				for _, there := range w.step(here, function, next) {
					if !seen[there.visit] && w.allows(&w.states[next], w.in, here.at, there.at) == nil {
						seen[there.visit] = true
						queue = append(queue, there)
					}
				}
			}
		}
		if isSet && !here.isWhole {
			targets = append(targets, w.across(here)...)
		}
	}
	return targets
}

// step lists where a function leads: to its value and, if that is a set of adjuncts or
// the like, to each member.
func (w walk) step(here stop, function fs.Feature, next int) (stops []stop) {
	path := append(slices.Clip(here.path), function)
	value := w.heap.Get(here.at, function)
	if w.holdsSet(function, value) {
		stops = append(stops, stop{visit{w.heap.Resolve(value), next}, path, true})
	}
	for _, value := range w.values(here.at, function) {
		stops = append(stops, stop{visit{w.heap.Resolve(value), next}, path, false})
	}
	return stops
}

// unbuilt lists the places that a path would end in if a function were added: its value,
// or a new member of that.
func (w walk) unbuilt(here stop, function fs.Feature, next int) (targets []target) {
	isThere := function != w.member && w.heap.Get(here.at, function) != fs.None
	if isThere || w.allows(&w.states[next], w.in, here.at, fs.None) != nil {
		return nil
	}
	add := func(missing ...fs.Feature) {
		targets = append(targets, target{{at: fs.None, owner: here.at, path: slices.Concat(here.path, missing), missing: missing}})
	}
	if w.states[next].final && (function != w.member || w.isSet(here.at)) {
		add(function)
	}
	endsInMember := func(after int) bool {
		return w.states[after].final && slices.Contains(w.states[after].functions, w.member)
	}
	if !w.states[next].final && slices.ContainsFunc(w.states[next].next, endsInMember) {
		add(function, w.member)
	}
	return targets
}

// mostTargets bounds the ways through the conjuncts of one coordination, which multiply.
const mostTargets = 10_000

// across goes on in every conjunct. Each may take a path of its own.
func (w walk) across(set stop) []target {
	if slices.Contains(w.crossed, set.visit) || len(w.states[set.state].next) == 0 {
		return nil
	}
	w.crossed = append(slices.Clip(w.crossed), set.visit)
	targets := []target{nil}
	for _, member := range w.members(set.at) {
		own := w.from(stop{visit: visit{w.heap.Resolve(member), set.state}, path: set.path})
		own = slices.DeleteFunc(own, func(t target) bool { return !w.distributes(t[0].path[len(set.path)]) })
		if len(targets)*len(own) > mostTargets {
			w.heap.Fail(ErrEndless)
			return nil
		}
		var longer []target
		for _, before := range targets {
			for _, t := range own {
				longer = append(longer, slices.Concat(before, t))
			}
		}
		targets = longer
	}
	return targets
}

func (s *Solver) holdsSet(function fs.Feature, value fs.Ref) bool {
	return slices.Contains(s.setValued, function) && s.isSet(value)
}

// values lists what a function leads to: its value or, if it holds a set, the members.
func (s *Solver) values(r fs.Ref, function fs.Feature) []fs.Ref {
	switch value := s.heap.Get(r, function); {
	case function == s.member:
		return s.members(r)
	case value == fs.None:
		return nil
	case s.holdsSet(function, value):
		return s.members(value)
	default:
		return []fs.Ref{value}
	}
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

// reaches returns a path by which an automaton leads from one structure to another.
func (s *Solver) reaches(a *automaton, from, to fs.Ref, in scope) (path []fs.Feature, ok bool) {
	for _, p := range slices.Concat(s.follow(a, from, in)...) {
		if s.is(p.at, to) {
			return p.path, true
		}
	}
	return nil, false
}

// designate lists the ways to read a designator as things stand.
func (s *Solver) designate(d *designator, in scope) (targets []target) {
	switch d.kind {
	case OutsideIn:
		for _, inner := range s.existing(d.inner, in) {
			targets = append(targets, s.follow(d.path, inner, in)...)
		}
	case InsideOut:
		inner := s.existing(d.inner, in)
		for _, outer := range s.structuresAndSets() {
			for _, r := range inner {
				// What is distributed belongs to the conjuncts, which have their own turn.
				path, ok := s.reaches(d.path, outer, r, in)
				if ok && (len(path) == 0 || !s.isSet(outer) || !s.distributes(path[0])) {
					targets = append(targets, target{{at: outer, path: path}})
					break
				}
			}
		}
	case Constant, Form:
		targets = []target{{{at: s.define(s.workshop(s.word), in, d)}}}
	default:
		targets = []target{{{at: in.arrow(d.kind)}}}
	}
	return targets
}

// existing lists the places that a designator names and that have a value.
func (s *Solver) existing(d *designator, in scope) (places []fs.Ref) {
	for _, p := range slices.Concat(s.designate(d, in)...) {
		if !s.heap.Cells().IsOpen(p.at) {
			places = append(places, s.heap.Resolve(p.at))
		}
	}
	return places
}

func (s *Solver) is(a, b fs.Ref) bool {
	return a != fs.None && b != fs.None && s.heap.Resolve(a) == s.heap.Resolve(b)
}

func (s *Solver) isAmong(r fs.Ref, all []fs.Ref) bool {
	return slices.ContainsFunc(all, func(other fs.Ref) bool { return s.is(r, other) })
}

// structures lists the f-structures within the sentence's, outermost first.
func (s *Solver) structures() []fs.Ref { return s.within(s.root) }

func (s *Solver) within(r fs.Ref) []fs.Ref {
	return slices.DeleteFunc(s.heap.Matrices([]fs.Ref{r}), func(m fs.Ref) bool { return s.heap.Get(m, s.use) != fs.None })
}

// structuresAndSets adds the sets that have no features.
func (s *Solver) structuresAndSets() []fs.Ref {
	all := s.structures()
	add := func(r fs.Ref) {
		if s.heap.IsBag(r) && !slices.Contains(all, s.heap.Resolve(r)) {
			all = append(all, s.heap.Resolve(r))
		}
	}
	add(s.root)
	for i := 0; i < len(all) && s.hasSets; i++ {
		for _, arc := range s.heap.Arcs(all[i]) {
			if arc.Feature != s.member {
				add(arc.Value)
			}
		}
		for _, member := range s.members(all[i]) {
			add(member)
		}
	}
	return all
}
