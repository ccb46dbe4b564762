package lfg

import (
	"slices"
	"sync"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Grammar is the LFG part of a compiled grammar.
type Grammar struct {
	symbols *fs.Symbols
	syntax  *Syntax
	// rules are all that the grammar writes, and compiler is for them alone.
	rules    []notation.Rule
	compiler *Compiler
	// Structure is the feature of a category that holds its f-structure, and
	// Pending the one with its pending equations.
	Structure, Pending fs.Feature
	// A semantic form is a matrix that is named as it is written. Its word and
	// the place of its equation make each instance unique.
	pred, word, use fs.Feature
	forms           map[fs.Atom]form

	// part has the part of a goal that generation has taken a semantic form for.
	part fs.Feature
	// survey is taken when a goal is first read or written.
	survey   survey
	surveyed sync.Once

	pending []*equation
	// annotated has, for each compiled rule, the equations on each daughter that is a phrase.
	annotated map[trace.RuleID][][]*equation
	sets
	// functions are those that the search for an anaphor follows.
	functions, governable []fs.Feature
	// Completeness and Coherence are 0 if they are switched off.
	Completeness, Coherence trace.RuleID
}

const predName = "PRED"

// A form is what a semantic form governs.
type form struct {
	name           string
	governs, other []fs.Feature
	// roles and also are those two as they are written, with any Null.
	roles, also []string
	// pos is the last place where it is written.
	pos source.Pos
}

func (f form) hasArgument(function fs.Feature) bool {
	return slices.Contains(f.governs, function) || slices.Contains(f.other, function)
}

// An equation is an Equation with its names looked up.
type equation struct {
	kind        EquationKind
	pos         source.Pos
	written     string
	left, right *designator
	parts       []*equation
	anaphor     *anaphor
	// in is the use of named equations in whose text it stands, or nil. A conjunction
	// that is such a use has it as its own.
	in, own *use
	// number is its place among the pending equations, once it has one.
	number fs.Atom
}

type designator struct {
	kind  DesignatorKind
	pos   source.Pos
	inner *designator
	path  *automaton
	// syntax is that of the path.
	syntax *Path
	// atom is a constant, or the name of a form. It is NoAtom for @word.
	atom fs.Atom
	// use tells a form from others of the same word. It is NoAtom for a choice of forms.
	use fs.Atom
}

// isPlain reports whether the designator names just one place.
func (d *designator) isPlain() bool {
	return d == nil || d.kind != InsideOut && (d.kind != OutsideIn || d.path.plain != nil && d.inner.isPlain())
}

func (d *designator) isArrow() bool { return d.kind == Up || d.kind == Down }

func (d *designator) isValue() bool { return d.kind == Constant || d.kind == Form }

// fromUp returns the functions of a plain (↑ PATH), or nil.
func (d *designator) fromUp() []fs.Feature {
	if d == nil || d.kind != OutsideIn || d.inner.kind != Up {
		return nil
	}
	return d.path.plain
}

// isPlain reports whether the equation is just a unification.
func (e *equation) isPlain() bool {
	return (e.kind == Defining || e.kind == Membership) && e.left.isPlain() && e.right.isPlain()
}

// eachDesignator visits those of an equation at any depth.
func (e *equation) eachDesignator(visit func(*designator)) {
	for _, d := range []*designator{e.left, e.right} {
		for ; d != nil; d = d.inner {
			visit(d)
		}
	}
	for _, part := range e.parts {
		part.eachDesignator(visit)
	}
}

// has reports whether a designator of some kind is anywhere in the equation.
func (e *equation) has(kind DesignatorKind) (found bool) {
	e.eachDesignator(func(d *designator) { found = found || d.kind == kind })
	return found
}

// isCheck reports whether the equation adds nothing to the f-structure.
func (e *equation) isCheck() bool {
	switch e.kind {
	case Defining, Membership, Anaphoric, Rewriting, frameChoice:
		return false
	case Conjunction, Disjunction:
		return every(e.parts, (*equation).isCheck)
	default:
		return true
	}
}

type anaphor struct {
	// moreWords counts those of its entry after the first.
	moreWords                      int
	kind                           string
	out, in, apart                 *automaton
	outWritten, inWritten          string
	shares                         fs.Feature
	uncontained, coArguments, free bool
}
