package lfg

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// The stages of the work. A failure at a later one says more of why there is no reading.
const (
	frameStage = iota + 1
	equationStage
	phraseStage
	wellFormednessStage
	anaphorStage
)

// mostSteps bounds the work on one f-structure.
const mostSteps = 200_000

// ErrEndless says that solving was given up.
var ErrEndless = errors.New("an f-structure had too many paths or solutions to try")

// A Solver finishes the f-structure of an edge that spans the sentence.
type Solver struct {
	*Grammar
	*chart.Finishing
	heap *fs.Heap
	root fs.Ref
	// word is the number of the word of the equation being solved.
	word      fs.Ref
	links     []link
	solutions fs.Store
	steps     int
}

// A task is a pending equation in one use of its rule.
type task struct {
	*equation
	scope
	word fs.Ref
	// stage is that of its failure. One of a frame says as much as that another is incomplete.
	stage int
}

// An agenda has the tasks that are still to do, by their kinds.
type agenda struct {
	frames, uncertain, checks, anaphors []task
}

func (a agenda) with(t task) agenda {
	kind := &a.uncertain
	switch {
	case t.kind == frameChoice:
		kind = &a.frames
	case t.kind == Anaphoric:
		kind = &a.anaphors
	case t.isCheck():
		kind = &a.checks
	}
	*kind = append(slices.Clip(*kind), t)
	return a
}

// workshop builds values for the entry or rule of a word.
func (s *Solver) workshop(word fs.Ref) Workshop {
	return Workshop{s.heap, func(_ source.Pos, r fs.Ref) fs.Ref { return r }, func() fs.Ref { return word }}
}

func (s *Solver) wordOf(t task) string { return s.Sentence.Form(s.number(t.word)) }

// attempt runs a function, and then takes back all that it did to the solution.
func (s *Solver) attempt(do func()) {
	if s.heap.Err() == nil {
		s.heap.Try(func() { s.Branch(do) })
	}
}

// record takes a step, and reports whether the present solution goes on.
func (s *Solver) record(step relation.Note) bool {
	s.steps++
	if s.steps > mostSteps {
		s.heap.Fail(ErrEndless)
	}
	step.Stage = cmp.Or(step.Stage, equationStage)
	return s.Record(step)
}

func (s *Solver) number(r fs.Ref) int {
	n, _ := strconv.Atoi(s.symbols.Text(s.heap.AtomAt(r))) // 0 stands for none
	return n
}

// Finish finds every solution for the f-structure of the sentence.
func (g *Grammar) Finish(f *chart.Finishing) {
	h, category := f.Heap, f.Root
	s := &Solver{Grammar: g, Finishing: f, heap: h, root: extend(h, category, g.Structure)}
	if s.root == fs.None {
		return
	}
	var todo agenda
	for _, item := range h.Collection(h.Get(category, s.Pending)) {
		parts := h.Collection(item)
		number, up, down, word := parts[0], parts[1], parts[2], parts[3]
		todo = todo.with(task{s.pending[s.number(number)], scope{up, down, fs.None, fs.None}, word, equationStage})
	}
	s.attempt(func() { s.solve(todo) })
}

// solve does the next task in each way that it can be done, and goes on from each.
func (s *Solver) solve(todo agenda) {
	switch {
	case !s.distribute():
	case len(todo.frames) > 0:
		s.chooseFrame(todo)
	case len(todo.uncertain) > 0:
		s.resolveUncertain(todo)
	case s.checkAll(todo.checks) && s.wellFormed():
		byWord := func(a, b task) int { return s.number(a.word) - s.number(b.word) }
		s.bindAll(slices.SortedStableFunc(slices.Values(todo.anaphors), byWord), s.conclude)
	}
}

// conclude reports a solution, unless other paths have led to it before.
func (s *Solver) conclude() {
	var bindings []trace.Binding
	roots := []fs.Ref{s.root}
	for _, l := range s.links {
		bindings = append(bindings, l.Binding)
		if l.antecedent == fs.None {
			roots = append(roots, s.heap.NewVariable())
		} else {
			roots = append(roots, l.antecedent)
		}
	}
	if _, isNew := s.solutions.Add(0, s.heap.Freeze(roots...)); !isNew {
		s.record(relation.Note{Kind: trace.Result, Failed: true, Brief: "found before", Text: "This f-structure has been reached before by another path, so it is no further reading."})
	} else if s.heap.Err() == nil {
		s.Accept(bindings)
	}
}

func (s *Solver) pathText(path []fs.Feature) string {
	return strings.Join(s.symbols.PathNames(path), " ")
}

// predicate returns the semantic form of a structure as it is written, or "".
func (s *Solver) predicate(r fs.Ref) string {
	return s.symbols.Text(s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred)))
}

func (s *Solver) formOf(r fs.Ref) form {
	return s.forms[s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred))]
}
