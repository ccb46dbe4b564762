package lfg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A coordinate structure is a set. It has some features itself, such as the number of
// "Kim and Sandy". Any other that is said of it holds of each member. While the parse
// goes on, all of them are simply unified into the set; solving then distributes them.
type sets struct {
	// member is the feature under which a set with features keeps its members.
	member fs.Feature
	// own has the features that are not distributed.
	own []fs.Feature
	// setValued has the functions that rules put members into, as they do into ADJ. A path
	// through one leads into any member, where a path through a coordination leads into all.
	setValued []fs.Feature
	// hasSets is false if no equation makes one.
	hasSets bool
}

// A coordination is a rule that puts daughters into its mother's set.
type coordination struct {
	// gives has the features to which it gives a value, and conjunctions the categories
	// of the heads between its conjuncts.
	gives        []fs.Feature
	conjunctions []string
}

// asMembership reads (↑ ADJ $)=↓ as ↓ ∈ (↑ ADJ).
func asMembership(e *Equation) *Equation {
	for _, sides := range [][2]Designator{{e.Left, e.Right}, {e.Right, e.Left}} {
		set, member := sides[0], sides[1]
		if e.Kind != Defining || set.Kind != OutsideIn || len(set.Path.Parts) == 0 {
			continue
		}
		last := len(set.Path.Parts) - 1
		if step := set.Path.Parts[last]; step.Kind != Function || step.Text != Member {
			continue
		}
		set.Path = &Path{Kind: Sequence, Parts: set.Path.Parts[:last]}
		if last == 0 {
			set = *set.Inner
		}
		return &Equation{Kind: Membership, Left: member, Right: set}
	}
	return e
}

// noteSets learns from a rule which functions hold sets, and what a coordination gives its own.
func (c *Compiler) noteSets(rule *notation.Rule, daughters []choices) {
	var gives []fs.Feature
	var conjuncts []int
	for i, all := range daughters {
		for _, e := range slices.Concat(all...) {
			e.eachDesignator(func(d *designator) { c.hasSets = c.hasSets || d.path != nil && d.path.mentions(c.member) })
			switch {
			case e.kind == Membership && e.right.kind == Up:
				conjuncts, c.hasSets = append(conjuncts, i), true
			case e.kind == Membership && e.right.kind == OutsideIn:
				c.setValued, c.hasSets = append(c.setValued, e.right.path.lastFunctions()...), true
			case e.kind == Membership:
				c.hasSets = true
			case e.kind == Defining && e.right.kind == Constant && e.left.fromUp() != nil:
				gives = append(gives, e.left.fromUp()[0])
			}
		}
	}
	if conjuncts == nil {
		c.gives[rule.Mother.Text] = append(c.gives[rule.Mother.Text], gives...)
		return
	}
	made := coordination{gives: gives}
	for i := conjuncts[0]; i < conjuncts[len(conjuncts)-1]; i++ {
		if !slices.Contains(conjuncts, i) {
			made.conjunctions = append(made.conjunctions, rule.Daughters[i].Text)
		}
	}
	c.coordinations = append(c.coordinations, made)
}

// Close settles a set's own features: those of the class NONDISTRIBUTIVE or, without one,
// those to which a coordination or its conjunction gives a value, functions aside.
func (g *Grammar) Close(*grammar.Compiler) {
	c := g.compiler
	g.setValued = slices.Compact(slices.Sorted(slices.Values(g.setValued)))
	if declared, ok := c.classes["NONDISTRIBUTIVE"]; ok {
		g.own = declared
		return
	}
	for _, rule := range c.coordinations {
		g.own = append(g.own, rule.gives...)
		for _, category := range rule.conjunctions {
			g.own = append(g.own, c.gives[category]...)
		}
	}
	g.own = slices.DeleteFunc(g.own, func(f fs.Feature) bool { return slices.Contains(g.governable, f) || slices.Contains(g.functions, f) })
}

func (g *Grammar) distributes(f fs.Feature) bool { return f != g.member && !slices.Contains(g.own, f) }

// members lists those of a set, with features or without. Anything else has none.
func (s *Solver) members(r fs.Ref) []fs.Ref {
	if !s.heap.IsBag(r) {
		r = s.heap.Get(r, s.member)
	}
	return s.heap.Collection(r)
}

func (s *Solver) isSet(r fs.Ref) bool { return s.heap.IsBag(r) || s.heap.Get(r, s.member) != fs.None }

// undistributed returns the outermost set that has a feature to distribute, or None.
func (s *Solver) undistributed() fs.Ref {
	if !s.hasSets {
		return fs.None
	}
	for _, r := range s.structures() {
		if s.isSet(r) && slices.ContainsFunc(s.heap.Arcs(r), func(a fs.Arc) bool { return s.distributes(a.Feature) }) {
			return r
		}
	}
	return fs.None
}

func (s *Solver) awaitsDistribution() bool { return s.undistributed() != fs.None }

// distribute moves the features of every set to its members, and reports whether the
// solution goes on.
func (s *Solver) distribute() bool {
	h := s.heap
	for set := s.undistributed(); set != fs.None; set = s.undistributed() {
		var kept, moved []fs.Arc
		for _, arc := range h.Arcs(set) {
			if s.distributes(arc.Feature) {
				moved = append(moved, arc)
			} else {
				kept = append(kept, arc)
			}
		}
		d := distribution{Solver: s, uses: s.countUses()}
		members := s.members(set)
		if len(kept) == 1 {
			h.Replace(set, kept[0].Value)
		} else {
			h.Replace(set, h.NewMatrix(kept))
		}
		for _, member := range members {
			if !s.record(d.give(member, moved)) {
				return false
			}
		}
	}
	return true
}

// countUses says of each value by how many arcs it is reached.
func (s *Solver) countUses() map[fs.Ref]int {
	uses := map[fs.Ref]int{}
	for _, r := range s.structures() {
		for _, arc := range s.heap.Arcs(r) {
			uses[s.heap.Resolve(arc.Value)]++
			if s.heap.IsBag(arc.Value) {
				for _, member := range s.members(arc.Value) {
					uses[s.heap.Resolve(member)]++
				}
			}
		}
	}
	return uses
}

// A distribution gives the features of one set to its members.
type distribution struct {
	*Solver
	uses map[fs.Ref]int
}

// give returns the step in which a member gets some features.
func (d distribution) give(member fs.Ref, arcs []fs.Arc) relation.Note {
	h, name := d.heap, "a conjunct"
	if word := d.firstWord(member); word != 0 {
		name = "'" + d.Sentence.Form(word) + "'"
	}
	var features []string
	for _, arc := range arcs {
		features = append(features, d.symbols.FeatureName(arc.Feature))
	}
	step := relation.Note{Kind: trace.Check, Pos: d.formOf(member).pos, Brief: fmt.Sprintf("%s to %s", strings.Join(features, " "), name)}
	step.Text = fmt.Sprintf("What is said of a set holds of each member, so %s gets its %s.", name, prose.List(features, "and"))
	shares := d.copy(arcs)
	h.Force(member, shares, func(e fs.Event) bool {
		if !step.Failed {
			step.Failed, step.Relaxes = true, Constraints
			step.Text = fmt.Sprintf("What is said of a set holds of each member, but %s", d.conflict(name, e))
		}
		return true
	})
	return step
}

// conflict words the clash of a member, on the left, with its set.
func (d distribution) conflict(member string, e fs.Event) string {
	path := d.pathText(e.Path)
	own, sets := d.symbols.Text(d.heap.Cells().NameAt(e.A)), d.symbols.Text(d.heap.Cells().NameAt(e.B))
	if slices.Contains(e.Path, d.pred) || own == "" || sets == "" {
		return fmt.Sprintf("%s has another %s than the set.", member, path)
	}
	return fmt.Sprintf("%s has %s %s and the set has %s.", member, path, own, sets)
}

// copy makes a structure with what some arcs say. It shares each value that is something
// in its own right. But (↑ SUBJ CASE)=nom does not make the members' subjects one, nor
// does a shared adjunct pool the others.
func (d distribution) copy(arcs []fs.Arc) fs.Ref {
	h := d.heap
	var copied []fs.Arc
	for _, arc := range arcs {
		switch value := h.Resolve(arc.Value); {
		case h.IsBag(value) && slices.Contains(d.setValued, arc.Feature):
			arc.Value = h.NewBag(d.members(value))
		case d.uses[value] > 1 || d.isSet(value) || d.predicate(value) != "" || arc.Feature == d.pred:
		case h.Cells().IsOpen(value):
			arc.Value = h.NewVariable()
		case len(h.Arcs(value)) > 0:
			arc.Value = d.copy(h.Arcs(value))
		}
		copied = append(copied, arc)
	}
	return h.NewMatrix(copied)
}
