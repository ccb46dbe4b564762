package lfg

import (
	"cmp"
	"errors"
	"fmt"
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
	equationStage = iota + 1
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
}

func untracked(_ source.Pos, r fs.Ref) fs.Ref { return r }

// record takes a step, and reports whether the present solution goes on.
func (s *Solver) record(step relation.Note) bool {
	s.steps++
	if s.steps > mostSteps {
		s.heap.Fail(ErrEndless)
	}
	step.Stage = max(step.Stage, equationStage)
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
		s.Branch(func() {
			if s.checkAll(checks) && s.wellFormed() {
				s.bindAll(anaphors, s.conclude)
			}
		})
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
		s.record(relation.Note{Kind: trace.Result, Failed: true, Brief: "found before", Text: "This f-structure has been reached before by another path, so it is no further reading."})
	} else if s.heap.Err() == nil {
		s.Accept(bindings)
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
		s.record(relation.Note{Kind: trace.Check, Failed: true, Pos: t.pos, Brief: t.written, Text: "No path in the f-structure fits " + t.written + "."})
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
				if s.record(relation.Note{Kind: trace.Check, Failed: !ok, Pos: t.pos, Brief: "path " + path, Text: text}) {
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
		verdict := "holds"
		if !ok {
			verdict = "does not hold"
		}
		text := fmt.Sprintf("The constraint %s, from '%s', %s.", t.written, s.Sentence.Form(s.number(t.word)), verdict+s.valueRead(t))
		if !s.record(relation.Note{Kind: trace.Check, Failed: !ok, Relaxes: Constraints, Pos: t.pos, Brief: t.written, Text: text}) {
			return false
		}
	}
	return true
}

// valueRead says what a constraint on one place found there: ": the value is acc".
func (s *Solver) valueRead(t task) string {
	e := t.equation
	for e.kind == Negation {
		e = e.parts[0]
	}
	if e.left == nil {
		return ""
	}
	places := s.existing(e.left, t.scope)
	if len(places) == 0 {
		return ": there is no value"
	}
	return ": the value is " + cmp.Or(s.symbols.Text(s.heap.Cells().NameAt(places[0])), s.predicate(places[0]), "a structure")
}

// predicate returns the semantic form of a structure as it is written, or "".
func (s *Solver) predicate(r fs.Ref) string {
	return s.symbols.Text(s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred)))
}

func (s *Solver) formOf(r fs.Ref) form {
	return s.forms[s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred))]
}
