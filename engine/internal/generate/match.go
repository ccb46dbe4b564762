package generate

import (
	"slices"

	"edgewise/engine/internal/chart"
)

// A matcher finds a phrase's meaning within a goal.
//
// A phrase such as \Q.exists x.(dog(x) & Q(x)) will not stand in the goal as it is. But
// reduction only puts things in the place of its open variables, here Q. So all the rest
// is rigid: the goal must have an exists, over a conjunction that begins with dog of that
// same variable. What an open variable is applied to must be somewhere in what takes its place.
//
// Each method calls its continuation with the parts of the goal that are claimed so far, and
// goes on to the next way to match until that returns true. No part is claimed twice.
type matcher struct {
	// whole is true if the two must be the same, and anyOrder if operands may change places.
	whole, anyOrder bool
	// partial is true if a rule may give an application other arguments than it waits for.
	// Unstable has the functions whose applications some rule takes apart.
	partial  bool
	unstable map[string]bool

	open   map[string]bool
	images map[string]*shape
	room   int
}

type continuation func(chart.Cover) bool

// mostTries bounds the search for one phrase. Only a meaning that has the same thing
// dozens of times comes near it.
const mostTries = 200_000

// run returns the parts that a phrase's meaning covers.
func (m matcher) run(phrase, goal *shape) (cover chart.Cover, ok bool) {
	m.open, m.images, m.room = map[string]bool{}, map[string]*shape{}, mostTries
	keep := func(claimed chart.Cover) bool {
		cover = claimed
		return true
	}
	if m.whole {
		ok = m.match(phrase, goal, cover, keep)
	} else {
		ok = m.find(phrase, goal, cover, keep)
	}
	return cover, ok
}

// isFlexible reports whether nothing is known of what a shape will be at its top.
func (m *matcher) isFlexible(s *shape) bool {
	head := s
	for head.kind == application {
		head = head.parts[0]
	}
	return !m.whole && (head.kind == hole || head.kind == bundle || head.kind == variable && m.open[head.name] ||
		head != s && head.kind == constant && m.unstable[head.name])
}

// find looks for a shape anywhere within part of the goal.
func (m *matcher) find(s, within *shape, claimed chart.Cover, then continuation) bool {
	switch {
	case s.kind == abstraction:
		m.open[s.parts[0].name] = true
		return m.find(s.parts[1], within, claimed, then)
	case s.kind == variable || s.kind == hole || s.kind == chain && len(s.parts) == 0:
		return then(claimed)
	case m.isFlexible(s) || m.partial && s.kind == application && s.parts[1].kind == hole:
		return m.findAll(s.parts, within, claimed, then)
	}
	for candidate := range within.all {
		if s.kind == chain && m.matchRun(s, candidate, claimed, then) || s.kind != chain && m.match(s, candidate, claimed, then) {
			return true
		}
	}
	return false
}

func (m *matcher) findAll(shapes []*shape, within *shape, claimed chart.Cover, then continuation) bool {
	if len(shapes) == 0 {
		return then(claimed)
	}
	return m.find(shapes[0], within, claimed, func(claimed chart.Cover) bool { return m.findAll(shapes[1:], within, claimed, then) })
}

// match takes a shape for just one node of the goal.
func (m *matcher) match(s, goal *shape, claimed chart.Cover, then continuation) bool {
	m.room--
	switch {
	case m.room < 0:
		return false
	case s.kind == variable:
		return m.bind(s, goal, claimed, then)
	case m.isFlexible(s):
		return m.find(s, goal, claimed, then)
	case s.kind != goal.kind || s.kind != hole && s.name != goal.name:
		return false
	case s.kind == chain && m.anyOrder:
		return m.hasRoomFor(s, goal) && m.matchJoined(s, goal, claimed, then)
	case s.kind == chain:
		return m.matchOperands(s.parts, goal, 0, true, claimed, then)
	case s.kind == box || s.kind == bundle && s.name != orderedBundle:
		return (!m.whole || len(s.parts) == len(goal.parts)) && m.matchSome(s.parts, goal, nil, claimed, then)
	}
	claimed, isFree := claim(claimed, goal.own)
	return isFree && len(s.parts) == len(goal.parts) && m.matchEach(s.parts, goal.parts, claimed, then)
}

func claim(claimed chart.Cover, parts []int) (all chart.Cover, wereFree bool) {
	for _, part := range parts {
		if claimed.Has(part) {
			return claimed, false
		}
		claimed = claimed.With(part)
	}
	return claimed, true
}

// bind makes a variable stand for the same thing wherever it is. One that is open may
// stand for anything, and any other only for a variable of its own.
func (m *matcher) bind(v, goal *shape, claimed chart.Cover, then continuation) bool {
	if !m.whole && isFresh(v.name) {
		return goal.kind == variable && then(claimed)
	}
	if image := m.images[v.name]; image != nil {
		return image.kind == goal.kind && image.name == goal.name && then(claimed)
	}
	if !m.open[v.name] {
		if goal.kind != variable {
			return false
		}
		for other, image := range m.images {
			if !m.open[other] && image.name == goal.name {
				return false
			}
		}
	}
	m.images[v.name] = goal
	defer delete(m.images, v.name)
	return then(claimed)
}

func (m *matcher) matchEach(shapes, goals []*shape, claimed chart.Cover, then continuation) bool {
	if len(shapes) == 0 {
		return then(claimed)
	}
	return m.match(shapes[0], goals[0], claimed, func(claimed chart.Cover) bool { return m.matchEach(shapes[1:], goals[1:], claimed, then) })
}

// matchRun takes a chain for some of the operands of one in the goal.
func (m *matcher) matchRun(s, goal *shape, claimed chart.Cover, then continuation) bool {
	switch {
	case goal.kind != chain || goal.name != s.name:
		return false
	case m.anyOrder:
		return len(s.parts) <= len(goal.parts) && m.matchJoined(s, goal, claimed, then)
	}
	for first := range goal.parts {
		if m.matchOperands(s.parts, goal, first, false, claimed, then) {
			return true
		}
	}
	return false
}

// matchOperands takes some operands for those of a chain from a place on, and if toEnd is
// true for all of those. A flexible operand may stand for several.
func (m *matcher) matchOperands(operands []*shape, goal *shape, at int, toEnd bool, claimed chart.Cover, then continuation) bool {
	if len(operands) == 0 || at == len(goal.parts) {
		return len(operands) == 0 && (!toEnd || at == len(goal.parts)) && then(claimed)
	}
	goOnAt := func(next int) continuation {
		return func(claimed chart.Cover) bool {
			isFree := true
			if len(operands) > 1 && next <= len(goal.own) {
				claimed, isFree = claim(claimed, goal.own[next-1:next])
			}
			return isFree && m.matchOperands(operands[1:], goal, next, toEnd, claimed, then)
		}
	}
	first := operands[0]
	if !m.isFlexible(first) {
		return m.matchOperand(first, goal.parts[at], claimed, goOnAt(at+1))
	}
	for next := at + 1; next <= len(goal.parts); next++ {
		if m.find(first, goal, claimed, goOnAt(next)) {
			return true
		}
	}
	return false
}

// matchOperand allows for the arguments that a whole chain of functions has yet to get.
func (m *matcher) matchOperand(s, goal *shape, claimed chart.Cover, then continuation) bool {
	return m.match(s, goal, claimed, then) || !m.whole && goal.kind == application && m.matchOperand(s, goal.parts[0], claimed, then)
}

// hasRoomFor reports whether a chain can come to have as many operands as one in the goal.
func (m *matcher) hasRoomFor(s, goal *shape) bool {
	return len(s.parts) == len(goal.parts) || len(s.parts) < len(goal.parts) && slices.ContainsFunc(s.parts, m.isFlexible)
}

// matchJoined matches the operands of a chain in any order, and claims as many connectives.
func (m *matcher) matchJoined(s, goal *shape, claimed chart.Cover, then continuation) bool {
	free := slices.DeleteFunc(slices.Clone(goal.own), claimed.Has)
	if len(free) < len(s.parts)-1 {
		return false
	}
	claimed, _ = claim(claimed, free[:len(s.parts)-1])
	return m.matchSome(s.parts, goal, nil, claimed, then)
}

// matchSome takes each rigid shape for another part of a node of the goal.
func (m *matcher) matchSome(shapes []*shape, goal *shape, taken []*shape, claimed chart.Cover, then continuation) bool {
	if len(shapes) == 0 {
		return then(claimed)
	}
	first := shapes[0]
	if m.isFlexible(first) {
		return m.find(first, goal, claimed, func(claimed chart.Cover) bool { return m.matchSome(shapes[1:], goal, taken, claimed, then) })
	}
	for _, part := range goal.parts {
		rest := func(claimed chart.Cover) bool {
			return m.matchSome(shapes[1:], goal, append(taken, part), claimed, then)
		}
		if part.feature == first.feature && !slices.Contains(taken, part) && m.matchOperand(first, part, claimed, rest) {
			return true
		}
	}
	return false
}
