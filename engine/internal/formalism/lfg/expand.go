package lfg

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// An Expansion is an annotated rule with one choice made for each optional
// daughter and each disjunction.
type Expansion struct {
	Rule notation.Rule
	// Hidden is true for a rule that only repeats a daughter. Trees leave it out.
	Hidden bool
	// equations has those of each daughter.
	equations [][]*equation
}

// mostExpansions bounds the plain rules that one annotated rule stands for.
const mostExpansions = 5000

var identity = &equation{kind: Defining, left: &designator{kind: Up}, right: &designator{kind: Down}}

// Expand returns the plain rules that an annotated one stands for. It adds the label
// of each category that it makes up to shownAs.
func (c *Compiler) Expand(syntax *notation.Rule, written annotations, shownAs map[string]string) []Expansion {
	c.calls = 0
	bare := *syntax
	bare.Daughters = nil
	expansions, helpers := []Expansion{{Rule: bare}}, []Expansion(nil)
	for i, a := range written {
		daughter, equations := syntax.Daughters[i], c.equations(a.Equations)
		if daughter.Kind != notation.Word && !slices.ContainsFunc(equations, mentionsDown) {
			equations = append(equations, identity)
		}
		choices := c.choices(equations, daughter.Pos)
		if a.Repeated {
			// The name is one that no grammar can write.
			row := notation.Value{Kind: notation.Matrix, Pos: daughter.Pos, Text: fmt.Sprintf("%s+%d", daughter.Text, daughter.Pos)}
			shownAs[row.Text] = daughter.Text + "+"
			helper := Expansion{Rule: bare, Hidden: true}
			helper.Rule.Mother = &row
			for _, choice := range choices {
				helpers = append(helpers, helper.with(daughter, choice), helper.with(row, []*equation{identity}).with(daughter, choice))
			}
			daughter, choices = row, [][]*equation{{identity}}
		}
		var longer []Expansion
		for _, e := range expansions {
			for _, choice := range choices {
				longer = append(longer, e.with(daughter, choice))
			}
			if a.Optional {
				longer = append(longer, e)
			}
			if len(longer) > mostExpansions {
				c.problems.Add(syntax.Pos, "with its optional daughters and disjunctions, this stands for more than %d rules", mostExpansions)
				return nil
			}
		}
		expansions = longer
	}
	// In LFG a phrase whose daughters are all left out is not there.
	return append(slices.DeleteFunc(expansions, func(e Expansion) bool { return len(e.equations) == 0 && len(syntax.Daughters) > 0 }), helpers...)
}

func (e Expansion) with(daughter notation.Value, equations []*equation) Expansion {
	e.Rule.Daughters, e.equations = append(slices.Clip(e.Rule.Daughters), daughter), append(slices.Clip(e.equations), equations)
	return e
}

func mentionsDown(e *equation) bool {
	for _, d := range []*designator{e.left, e.right} {
		for ; d != nil; d = d.inner {
			if d.kind == Down {
				return true
			}
		}
	}
	return slices.ContainsFunc(e.parts, mentionsDown)
}

// choices multiplies out the disjunctions that define something. One of mere
// checks stays whole, as it must not give a reading for each part that holds.
func (c *Compiler) choices(equations []*equation, at source.Pos) [][]*equation {
	all := [][]*equation{nil}
	for _, e := range equations {
		own := [][]*equation{{e}}
		if e.kind == Conjunction {
			own = c.choices(e.parts, at)
		} else if e.kind == Disjunction && !e.isCheck() {
			own = nil
			for _, part := range e.parts {
				own = append(own, c.choices(part.parts, at)...)
			}
		}
		if len(all)*len(own) > mostExpansions {
			c.problems.Add(at, "these disjunctions multiply to more than %d cases", mostExpansions)
			return nil
		}
		var longer [][]*equation
		for _, before := range all {
			for _, choice := range own {
				longer = append(longer, slices.Concat(before, choice))
			}
		}
		all = longer
	}
	return all
}

// A Workshop is where a rule is being built.
type Workshop struct {
	Heap *fs.Heap
	// At notes where a value was written, and returns it.
	At func(source.Pos, fs.Ref) fs.Ref
	// Word returns the variable for the number of the rule's word.
	Word func() fs.Ref
}

// Annotate gives the mother and daughters on the heap what the expansion's
// equations say. It reports false if they contradict each other.
func (c *Compiler) Annotate(e *Expansion, w Workshop, d *grammar.Draft) bool {
	h := w.Heap
	// The draft may have more words among its daughters, but has the same phrases.
	var phrases []fs.Ref
	for i, daughter := range d.Syntax.Daughters {
		if daughter.Kind != notation.Word {
			phrases = append(phrases, d.Roots[i+1])
		}
	}
	carry := func(category, structure, pending fs.Ref) bool {
		return h.Unify(category, h.NewMatrix([]fs.Arc{{Feature: c.Structure, Value: structure}, {Feature: c.Pending, Value: pending}}))
	}
	up, ok := h.NewVariable(), true
	var pending []fs.Ref
	for i, equations := range e.equations {
		in := scope{up: up, down: h.NewVariable()}
		if e.Rule.Daughters[i].Kind != notation.Word {
			pending = append(pending, h.NewVariable())
			ok = ok && carry(phrases[0], in.down, pending[len(pending)-1])
			phrases = phrases[1:]
		}
		for _, q := range equations {
			if daughter := e.Rule.Daughters[i]; q.anaphor != nil && daughter.Kind == notation.Word {
				q.anaphor.moreWords = max(0, len(strings.Fields(daughter.Text))-1)
			}
			if q.isCheck() || q.anaphor != nil || !q.left.isPlain() || !q.right.isPlain() {
				item := h.NewTuple([]fs.Ref{h.NewAtom(c.number(q)), in.up, in.down, w.Word()})
				pending = append(pending, h.NewTuple([]fs.Ref{item}))
			} else {
				left, right := c.define(w, in, q.left), c.define(w, in, q.right)
				ok = ok && left != fs.None && right != fs.None && relate(h, q, left, right)
			}
		}
	}
	return ok && carry(d.Roots[0], up, h.NewConcat(pending))
}

// number makes an equation one that can be pending.
func (c *Compiler) number(e *equation) fs.Atom {
	if e.number == fs.NoAtom {
		e.number, c.pending = c.symbols.Number(strconv.Itoa(len(c.pending))), append(c.pending, e)
	}
	return e.number
}

// A scope says what the arrows stand for.
type scope struct {
	up, down, to, from fs.Ref
}

func (s scope) arrow(kind DesignatorKind) fs.Ref {
	return [...]fs.Ref{Up: s.up, Down: s.down, To: s.to, From: s.from}[kind]
}

// define returns the place that a plain designator names, making it if need
// be. It returns None if the path leads into an atom.
func (g *Grammar) define(w Workshop, in scope, d *designator) fs.Ref {
	h := w.Heap
	switch d.kind {
	case OutsideIn:
		r := g.define(w, in, d.inner)
		for _, f := range d.path.plain {
			r = extend(h, r, f)
		}
		return r
	case Constant:
		if d.atom == fs.NoAtom {
			return w.Word()
		}
		return w.At(d.pos, h.NewAtom(d.atom))
	case Form:
		name := w.At(d.pos, h.NewAtom(d.atom))
		return w.At(d.pos, h.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: name}, {Feature: g.word, Value: w.Word()}, {Feature: g.use, Value: h.NewAtom(d.use)}}))
	case Up, Down:
		return in.arrow(d.kind)
	default:
		return fs.None
	}
}

// extend returns the value of a feature, adding it if it is not there.
func extend(h *fs.Heap, r fs.Ref, f fs.Feature) fs.Ref {
	if r == fs.None {
		return fs.None
	}
	if value := h.NewVariable(); h.Unify(r, h.NewMatrix([]fs.Arc{{Feature: f, Value: value}})) {
		return value
	}
	return fs.None
}

// relate makes a defining equation, or a membership, true of two places.
func relate(h *fs.Heap, e *equation, left, right fs.Ref) bool {
	if e.kind == Membership {
		return h.Unify(right, h.NewBag([]fs.Ref{left}))
	}
	return h.Unify(left, right)
}
