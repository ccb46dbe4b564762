package lfg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// turn says when an uncertain equation is solved. One that hangs a node's structure into
// another, as (SUBJ ↓)=↑ does, comes first. One that looks outwards needs all others done.
func (e *equation) turn() int {
	const first, second, last = 0, 1, 2
	switch turned := e.turned(); {
	case turned != nil && turned.left.inner.isArrow():
		return first
	case e.has(InsideOut):
		return last
	}
	return second
}

// turned writes (PATH a)=b as (b PATH)=a. It returns nil for an equation of another form.
func (e *equation) turned() *equation {
	for _, sides := range [][2]*designator{{e.left, e.right}, {e.right, e.left}} {
		if outwards, other := sides[0], sides[1]; e.kind == Defining && outwards.kind == InsideOut && !other.isValue() {
			made := *e
			made.left, made.right = &designator{kind: OutsideIn, inner: other, path: outwards.path}, outwards.inner
			return &made
		}
	}
	return nil
}

// resolveUncertain tries each path for the next equation that has a choice of them. An
// inside-out path that finds no fitting structure around its start builds one.
func (s *Solver) resolveUncertain(todo agenda) {
	next := 0
	for i, t := range todo.uncertain {
		if t.turn() < todo.uncertain[next].turn() {
			next = i
		}
	}
	t := todo.uncertain[next]
	todo.uncertain = slices.Delete(slices.Clone(todo.uncertain), next, next+1)
	tried, held := s.tryPaths(t, todo)
	if turned := t.turned(); turned != nil && !held {
		more, _ := s.tryPaths(task{turned, t.scope, t.word, t.stage}, todo)
		tried = tried || more
	}
	if !tried {
		s.record(relation.Note{Kind: trace.Check, Failed: true, Pos: t.pos, Brief: t.written, Text: "No path in the f-structure fits " + t.written + "."})
	}
}

// tryPaths reports whether the equation has any paths, and whether it holds on one.
func (s *Solver) tryPaths(t task, rest agenda) (tried, held bool) {
	s.attempt(func() {
		s.word = t.word
		lefts, rights := s.ends(t.left, t), s.ends(t.right, t)
		for _, left := range lefts {
			for _, right := range rights {
				s.attempt(func() {
					ok := every(left, func(a place) bool {
						return every(right, func(b place) bool { return relate(s.heap, t.equation, s.build(a), s.build(b)) })
					})
					tried, held = true, held || ok
					if s.record(s.pathStep(t, left, right, ok)) {
						s.solve(rest)
					}
				})
			}
		}
	})
	return tried, held
}

// ends lists the ways to read one side of an equation.
func (s *Solver) ends(d *designator, t task) []target {
	if d.isPlain() {
		return []target{{{at: s.define(s.workshop(t.word), t.scope, d)}}}
	}
	return s.designate(d, t.scope)
}

// build returns what is at a place, adding the functions that are missing.
func (s *Solver) build(p place) fs.Ref {
	if p.missing == nil {
		return p.at
	}
	r := p.owner
	for _, function := range p.missing {
		if function != s.member {
			r = extend(s.heap, r, function)
			continue
		}
		member := s.heap.NewVariable()
		if r == fs.None || !s.heap.Unify(r, s.heap.NewBag([]fs.Ref{member})) {
			return fs.None
		}
		r = member
	}
	return r
}

func (s *Solver) pathStep(t task, left, right target, ok bool) relation.Note {
	var paths []string
	for _, a := range left {
		for _, b := range right {
			paths = append(paths, s.pathText(slices.Concat(a.path, b.path)))
		}
	}
	paths = slices.Compact(paths)
	if t.left.isPlain() && t.right.isPlain() { // a turned one
		return s.builtStep(t, ok)
	}
	path := prose.List(paths, "and")
	if len(left)*len(right) > 1 {
		path += ", across the conjuncts"
	}
	step := relation.Note{Kind: trace.Check, Failed: !ok, Pos: t.pos, Brief: "path " + strings.Join(paths, ", ")}
	step.Text = fmt.Sprintf("The uncertain path of %s may be %s.", t.written, path)
	if !ok {
		step.Text = fmt.Sprintf("The uncertain path of %s cannot be %s: what is there does not unify.", t.written, path)
	}
	return step
}

// builtStep is that of an inside-out equation that has been turned.
func (s *Solver) builtStep(t task, ok bool) relation.Note {
	path := s.pathText(t.left.path.plain)
	step := relation.Note{Kind: trace.Check, Failed: !ok, Pos: t.pos, Brief: t.written}
	step.Text = fmt.Sprintf("The inside-out equation %s gives the outer structure its %s.", t.written, path)
	if !ok {
		step.Text = fmt.Sprintf("The inside-out equation %s cannot give the outer structure its %s: what is there does not unify.", t.written, path)
	}
	return step
}
