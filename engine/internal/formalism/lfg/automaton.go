package lfg

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
)

// An automaton recognises the paths of a regular expression. Each state but
// the first is one mention of a function in it (Glushkov's construction).
type automaton struct {
	states []state
	// plain is the one path that it recognises, if it is that simple.
	plain []fs.Feature
}

type state struct {
	// functions lead into the state, if the structures meet the constraints.
	functions   []fs.Feature
	constraints []*equation
	next        []int
	final       bool
}

// A fragment is the automaton of a part of an expression.
type fragment struct {
	first, last []int
	mayBeEmpty  bool
}

func (c *Compiler) automaton(syntax *Path) *automaton {
	if syntax == nil {
		return nil
	}
	a := &automaton{states: make([]state, 1)}
	whole := c.fragment(a, syntax)
	a.states[0].next, a.states[0].final = whole.first, whole.mayBeEmpty
	for _, last := range whole.last {
		a.states[last].final = true
	}
	for i, s := range a.states {
		isLast := i == len(a.states)-1
		if s.final != isLast || isLast && len(s.next) > 0 || !isLast && !slices.Equal(s.next, []int{i + 1}) ||
			i > 0 && len(s.functions) != 1 || s.constraints != nil || slices.Contains(s.functions, c.member) {
			a.plain = nil
			break
		}
		a.plain = append(a.plain, s.functions...)
	}
	return a
}

func (a *automaton) mentions(f fs.Feature) bool {
	return slices.ContainsFunc(a.states, func(s state) bool { return slices.Contains(s.functions, f) })
}

// lastFunctions lists those in which a path can end.
func (a *automaton) lastFunctions() (functions []fs.Feature) {
	for _, s := range a.states {
		if s.final {
			functions = append(functions, s.functions...)
		}
	}
	return functions
}

func (a *automaton) connect(from, to []int) {
	for _, s := range from {
		a.states[s].next = slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.states[s].next, to))))
	}
}

func (c *Compiler) fragment(a *automaton, syntax *Path) (f fragment) {
	switch syntax.Kind {
	case Function, Difference:
		a.states = append(a.states, state{functions: c.functionsOf(syntax)})
		return fragment{first: []int{len(a.states) - 1}, last: []int{len(a.states) - 1}}
	case Sequence:
		f.mayBeEmpty = true
		for i := range syntax.Parts {
			next := c.fragment(a, &syntax.Parts[i])
			a.connect(f.last, next.first)
			if f.mayBeEmpty {
				f.first = slices.Concat(f.first, next.first)
			}
			if !next.mayBeEmpty {
				f.last, f.mayBeEmpty = nil, false
			}
			f.last = slices.Concat(f.last, next.last)
		}
	case Choice:
		for i := range syntax.Parts {
			next := c.fragment(a, &syntax.Parts[i])
			f = fragment{slices.Concat(f.first, next.first), slices.Concat(f.last, next.last), f.mayBeEmpty || next.mayBeEmpty}
		}
	case Repeat:
		f = c.fragment(a, &syntax.Parts[0])
		if syntax.Text != "?" {
			a.connect(f.last, f.first)
		}
		f.mayBeEmpty = f.mayBeEmpty || syntax.Text != "+"
	case Guarded:
		first := len(a.states)
		f = c.fragment(a, &syntax.Parts[0])
		for i := range a.states[first:] {
			a.states[first+i].constraints = slices.Concat(a.states[first+i].constraints, c.equations(syntax.Constraints))
		}
	}
	return f
}

// functionsOf lists the functions of an expression that is one step long.
func (c *Compiler) functionsOf(syntax *Path) (functions []fs.Feature) {
	switch {
	case syntax.Kind == Function:
		return c.class(syntax.Text)
	case syntax.Kind == Difference:
		without := c.functionsOf(&Path{Kind: Choice, Parts: syntax.Parts[1:]})
		return slices.DeleteFunc(slices.Clone(c.functionsOf(&syntax.Parts[0])), func(f fs.Feature) bool { return slices.Contains(without, f) })
	case syntax.Kind == Choice || syntax.Kind == Sequence && len(syntax.Parts) == 1:
		for i := range syntax.Parts {
			functions = append(functions, c.functionsOf(&syntax.Parts[i])...)
		}
	default:
		c.problems.Add(syntax.Pos, "only functions and classes can stand beside '-'")
	}
	return functions
}

// run follows a path from some states, into those that allow lets it enter.
func (a *automaton) run(from []int, path []fs.Feature, allow func(step int, s *state) bool) (accepted bool) {
	for step, f := range path {
		var reached []int
		for _, at := range from {
			for _, next := range a.states[at].next {
				s := &a.states[next]
				if slices.Contains(s.functions, f) && !slices.Contains(reached, next) && (allow == nil || allow(step, s)) {
					reached = append(reached, next)
				}
			}
		}
		from = reached
	}
	return slices.ContainsFunc(from, func(at int) bool { return a.states[at].final })
}

// matches reports whether the functions of a path fit, whatever it crosses.
func (a *automaton) matches(path []fs.Feature) bool { return a.run([]int{0}, path, nil) }

// mayEndIn reports whether some path that fits ends in the given one.
func (a *automaton) mayEndIn(suffix []fs.Feature) bool {
	all := make([]int, len(a.states))
	for i := range all {
		all[i] = i
	}
	return a.run(all, suffix, nil)
}

// withMembersOptional suits a path to the search for an anaphor, which goes into the
// members of a set without a step.
func withMembersOptional(p *Path) *Path {
	if p.Kind == Function && p.Text == Member {
		return &Path{Kind: Repeat, Name: notation.Name{Pos: p.Pos, Text: "?"}, Parts: []Path{*p}}
	}
	made := *p
	made.Parts = nil
	for i := range p.Parts {
		made.Parts = append(made.Parts, *withMembersOptional(&p.Parts[i]))
	}
	return &made
}
