package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

func (s *Solver) checkAll(tasks []task) bool {
	for _, t := range tasks {
		s.word = t.word
		ok := s.holds(t.equation, t.scope)
		verdict := "holds"
		if !ok {
			verdict = "does not hold"
		}
		text := fmt.Sprintf("The constraint %s, from '%s', %s.", t.written, s.wordOf(t), verdict+s.valueRead(t))
		step := relation.Note{Kind: trace.Check, Failed: !ok, Relaxes: Constraints, Stage: t.stage, Pos: t.pos, Brief: t.written, Text: text}
		if t.kind == Disjunction {
			step.Picture = s.alternatives(t)
		}
		if !s.record(step) {
			return false
		}
	}
	return true
}

// alternatives are those of a disjunctive constraint, each with what came of it.
type alternatives struct{ trace.FormulaFigure }

// Draw implements relation.Picture.
func (a *alternatives) Draw(d *trace.Description, _ relation.Names) {
	d.Figures = append(d.Figures, &a.FormulaFigure)
}

func (s *Solver) alternatives(t task) *alternatives {
	var arrows []string
	for _, arrow := range []struct {
		mark string
		at   fs.Ref
	}{{"↑", t.up}, {"↓", t.down}} {
		if word := s.firstWord(arrow.at); word != 0 {
			arrows = append(arrows, fmt.Sprintf("%s is that of '%s'", arrow.mark, s.Sentence.Form(word)))
		}
	}
	made := &alternatives{trace.FormulaFigure{Title: strings.Join(arrows, ", ")}}
	for i, alternative := range t.parts {
		for j, e := range alternative.parts {
			clause := trace.Clause{Text: e.written, Truth: trace.Fails, Values: strings.TrimPrefix(s.valueRead(task{equation: e, scope: t.scope}), ": ")}
			if s.holds(e, t.scope) {
				clause.Truth = trace.Holds
			}
			if j > 0 {
				clause.Depth, clause.Lead = 1, "and"
			} else if i > 0 {
				clause.Lead = "or"
			}
			made.Clauses = append(made.Clauses, clause)
		}
	}
	return made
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
	var values []string
	for _, r := range places {
		value := cmp.Or(s.symbols.Text(s.heap.Cells().NameAt(r)), s.symbols.Text(s.heap.Cells().CategoryAt(r)), s.predicate(r), "a structure")
		if !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	if e.right != nil && !e.right.isValue() && s.holds(e, t.scope) {
		return ": the two are the same, " + values[0]
	}
	if len(values) > 1 {
		return ": the values are " + prose.List(values, "and")
	}
	return ": the value is " + values[0]
}

// holds judges an equation without changing anything.
func (s *Solver) holds(e *equation, in scope) bool { return s.judge(e, in, false) }

// judge takes a constraint on a coordination to be about each conjunct, and so too its
// negation. So what is negated is true as soon as it is true of one.
func (s *Solver) judge(e *equation, in scope, negated bool) bool {
	part := func(part *equation) bool { return s.judge(part, in, negated) }
	somewhere := func(d *designator, test func(fs.Ref) bool) bool {
		passes := func(p place) bool { return !s.heap.Cells().IsOpen(p.at) && test(p.at) }
		return slices.ContainsFunc(s.designate(d, in), func(t target) bool {
			if negated {
				return slices.ContainsFunc(t, passes)
			}
			return every(t, passes)
		})
	}
	switch e.kind {
	case Existential:
		return somewhere(e.left, func(fs.Ref) bool { return true })
	case Negation:
		return !s.judge(e.parts[0], in, !negated)
	case Conjunction:
		return every(e.parts, part)
	case Disjunction:
		return slices.ContainsFunc(e.parts, part)
	case Membership:
		return somewhere(e.left, func(left fs.Ref) bool {
			return somewhere(e.right, func(set fs.Ref) bool {
				return slices.ContainsFunc(s.members(set), func(member fs.Ref) bool { return s.same(left, member, false) })
			})
		})
	case Defining, Constraining:
		return somewhere(e.left, func(left fs.Ref) bool {
			return somewhere(e.right, func(right fs.Ref) bool { return s.same(left, right, e.right.kind == Form) })
		})
	default:
		return false
	}
}

func every[T any](all []T, test func(T) bool) bool {
	return !slices.ContainsFunc(all, func(one T) bool { return !test(one) })
}

func (s *Solver) same(a, b fs.Ref, byName bool) bool {
	t := s.heap.Cells()
	if byName {
		return s.forms[t.CategoryAt(a)].name == s.forms[t.CategoryAt(b)].name
	}
	return s.is(a, b) || t.NameAt(a) != fs.NoAtom && t.NameAt(a) == t.NameAt(b)
}
