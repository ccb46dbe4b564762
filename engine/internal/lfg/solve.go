package lfg

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Step is one thing that the solver did.
type Step struct {
	Kind   trace.Kind
	Failed bool
	// Rule is 0 unless the step is about completeness or coherence.
	Rule        trace.RuleID
	Pos         source.Pos
	Brief, Text string
	// Constraint is the name by which the step could be relaxed, if it can be.
	Constraint string
	// Faults counts the functions that are missing, or too many.
	Faults int
	// Search is nil unless the step is part of the search for an antecedent.
	Search *trace.Search
	// early is true for a step about a phrase, and not the whole sentence.
	early bool
}

// The names of what can be relaxed.
const (
	Completeness = "completeness"
	Coherence    = "coherence"
	Constraints  = "constraints"
	Binding      = "binding"
)

// A Stage is what a step is about.
type Stage uint8

// The stages. A failure at a later one says more of why there is no reading.
const (
	Equations Stage = iota
	Phrases
	WellFormedness
	Anaphors
)

// Stage returns the stage that the step belongs to.
func (s Step) Stage() Stage {
	switch {
	case s.Search != nil:
		return Anaphors
	case s.early:
		return Phrases
	case s.Rule != 0:
		return WellFormedness
	}
	return Equations
}

// mostSteps bounds the work on one f-structure.
const mostSteps = 200_000

// ErrEndless says that solving was given up.
var ErrEndless = errors.New("an f-structure had too many paths or solutions to try")

// A Solver finishes the f-structure of an edge that spans the sentence.
type Solver struct {
	*Grammar
	// Record gets each step. Found gets the number, from 0, and the bindings
	// of each solution, while the heap holds it.
	Record   func(Step)
	Found    func(number int, bindings []trace.Binding)
	Sentence *trace.Sentence
	// Tolerates says which constraints a solution may violate, as many as Room.
	// Waived numbers, from 0, the failed steps of the present solution.
	Tolerates func(constraint string) bool
	Room      int
	Waived    []int

	heap *fs.Heap
	root fs.Ref
	// word is the number of the word of the equation being solved.
	word      fs.Ref
	links     []link
	solutions fs.Store
	found     int
	steps     int
}

// A task is a pending equation in one use of its rule.
type task struct {
	*equation
	scope
	word fs.Ref
}

func untracked(_ source.Pos, r fs.Ref) fs.Ref { return r }

func (s *Solver) record(step Step) bool {
	if s.steps++; s.steps > mostSteps {
		s.heap.Fail(ErrEndless)
	}
	if s.heap.Err() == nil {
		s.Record(step)
	}
	if step.Failed && s.mayWaive(step.Constraint) {
		s.Waived, step.Failed = append(s.Waived, s.steps-1), false
	}
	return !step.Failed && s.heap.Err() == nil
}

func (s *Solver) mayWaive(constraint string) bool {
	return constraint != "" && len(s.Waived) < s.Room && s.Tolerates(constraint)
}

func (s *Solver) number(r fs.Ref) int {
	n, _ := strconv.Atoi(s.symbols.Text(s.heap.AtomAt(r))) // 0 stands for none
	return n
}

// Solve finds every solution for the category at r.
func (s *Solver) Solve(h *fs.Heap, category fs.Ref) {
	s.heap = h
	if s.root = extend(h, category, s.Structure); s.root == fs.None {
		return
	}
	var uncertain, checks, anaphors []task
	for _, item := range h.Collection(h.Get(category, s.Pending)) {
		parts := h.Collection(item)
		t := task{s.pending[s.number(parts[0])], scope{parts[1], parts[2], fs.None, fs.None}, parts[3]}
		switch {
		case t.anaphor != nil:
			anaphors = append(anaphors, t)
		case t.isCheck():
			checks = append(checks, t)
		default:
			uncertain = append(uncertain, t)
		}
	}
	slices.SortStableFunc(anaphors, func(a, b task) int { return s.number(a.word) - s.number(b.word) })
	s.resolveAll(uncertain, func() {
		defer func(waived int) { s.Waived = s.Waived[:waived] }(len(s.Waived))
		if s.checkAll(checks) && s.wellFormed() {
			s.bindAll(anaphors, s.conclude)
		}
	})
}

// conclude reports a solution, unless other paths have led to it before.
func (s *Solver) conclude() {
	var bindings []trace.Binding
	roots := []fs.Ref{s.root}
	for _, l := range s.links {
		bindings, roots = append(bindings, l.Binding), append(roots, l.antecedent)
	}
	if _, isNew := s.solutions.Add(0, s.heap.Freeze(roots...)); !isNew {
		s.record(Step{Kind: trace.Result, Failed: true, Brief: "found before", Text: "This f-structure has been reached before by another path, so it is no further reading."})
	} else if s.heap.Err() == nil {
		s.found++
		s.Found(s.found-1, bindings)
	}
}

func (s *Solver) pathText(path []fs.Feature) string {
	return strings.Join(s.symbols.PathNames(path), " ")
}

// resolveAll tries each path for each equation that has a choice of them.
func (s *Solver) resolveAll(tasks []task, then func()) {
	if len(tasks) == 0 {
		then()
		return
	}
	t, h := tasks[0], s.heap
	s.word = t.word
	ends := func(d *designator) []target {
		if d.isPlain() {
			return []target{{at: s.define(Workshop{h, untracked, func() fs.Ref { return t.word }}, t.scope, d)}}
		}
		return s.designate(d, t.scope)
	}
	place := func(end target) fs.Ref {
		if end.at == fs.None && len(end.path) > 0 {
			return extend(h, end.owner, end.path[len(end.path)-1])
		}
		return end.at
	}
	lefts, rights := ends(t.left), ends(t.right)
	if len(lefts)*len(rights) == 0 {
		s.record(Step{Kind: trace.Check, Failed: true, Pos: t.pos, Brief: t.written, Text: "No path in the f-structure fits " + t.written + "."})
	}
	for _, left := range lefts {
		for _, right := range rights {
			h.Try(func() {
				a, b := place(left), place(right)
				path, ok := s.pathText(slices.Concat(left.path, right.path)), a != fs.None && b != fs.None && relate(h, t.equation, a, b)
				text := fmt.Sprintf("The uncertain path of %s may be %s.", t.written, path)
				if !ok {
					text = fmt.Sprintf("The uncertain path of %s cannot be %s: what is there does not unify.", t.written, path)
				}
				if s.record(Step{Kind: trace.Check, Failed: !ok, Pos: t.pos, Brief: "path " + path, Text: text}) {
					s.resolveAll(tasks[1:], then)
				}
			})
		}
	}
}

func (s *Solver) checkAll(tasks []task) bool {
	for _, t := range tasks {
		s.word = t.word
		ok := s.holds(t.equation, t.scope)
		text := fmt.Sprintf("The constraint %s, from '%s', %s.", t.written, s.Sentence.Form(s.number(t.word)), map[bool]string{true: "holds", false: "does not hold"}[ok])
		if !s.record(Step{Kind: trace.Check, Failed: !ok, Constraint: Constraints, Pos: t.pos, Brief: t.written, Text: text}) {
			return false
		}
	}
	return true
}

// predicate returns the semantic form of a structure as it is written, or "".
func (s *Solver) predicate(r fs.Ref) string {
	return s.symbols.Text(s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred)))
}

func (s *Solver) formOf(r fs.Ref) form {
	return s.forms[s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred))]
}
