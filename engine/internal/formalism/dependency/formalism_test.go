// Package dependency is a formalism that exists only in tests. It shows how little a new
// one needs, and docs/architecture.md walks through it. Its rules are those of Hays:
//
//	dep V(N * N)
//
// says that a V can have an N on its left and an N on its right. The star is the V itself.
package dependency

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// ---- Is this text mine? ----

type syntax struct {
	rules []rule
}

type rule struct {
	head notation.Name
	// dependents are in order, and left counts those before the head.
	dependents []notation.Name
	left       int
}

func newSyntax() grammar.Syntax { return &syntax{} }

func (s *syntax) Statements() notation.Statements { return notation.Statements{"dep": s.readRule} }

func (s *syntax) readRule(p *notation.Parser) {
	r := rule{head: p.Name()}
	p.Need("(")
	for !p.Failed && !p.Operator("*") {
		r.dependents = append(r.dependents, p.Name())
	}
	r.left = len(r.dependents)
	for !p.Failed && !p.Operator(")") {
		r.dependents = append(r.dependents, p.Name())
	}
	notation.Keep(p, &s.rules, r)
}

// ---- What rules does it come to? ----

// Lower writes V(N * N) as VP → NP V NP, where the phrase has its head's features.
func (s *syntax) Lower(to grammar.Lowering) {
	var lowered []notation.Rule
	for _, r := range s.rules {
		number := notation.NewVariable(r.head.Pos, "?n").As("NUM")
		var daughters []notation.Value
		for _, d := range r.dependents {
			daughters = append(daughters, notation.NewMatrix(d.Pos, d.Text+"P"))
		}
		mother := notation.NewMatrix(r.head.Pos, r.head.Text+"P", number)
		daughters = slices.Insert(daughters, r.left, notation.NewMatrix(r.head.Pos, r.head.Text, number))
		lowered = append(lowered, notation.Rule{Pos: r.head.Pos, Mother: &mother, Daughters: daughters, Head: r.left + 1, Probability: -1})
		to.HasFeatures = true
	}
	to.Rules = append(lowered, to.Rules...)
}

const singularRoot = "singular-root"

func (s *syntax) Switches() []grammar.Switch {
	if s.rules == nil {
		return nil
	}
	return grammar.Conditions(s.rules[0].head.Pos, singularRoot)
}

type part struct {
	number    fs.Feature
	plural    fs.Atom
	condition trace.RuleID
}

func (s *syntax) Compile(c *grammar.Compiler) grammar.Part {
	if s.rules == nil {
		return nil
	}
	return &part{number: c.Symbols.Feature("NUM"), plural: c.Symbols.Symbol("pl"), condition: c.Condition(singularRoot)}
}

func (*part) Formalism() string { return "dependency" }

// ---- What must hold beyond unification? ----

// Finish holds the sentence to a made-up condition: that its root is no plural.
func (p *part) Finish(f *chart.Finishing) {
	step := relation.Note{Kind: trace.Check, Rule: p.condition, Relaxes: singularRoot, Brief: "root", Text: "The root is no plural."}
	if f.Heap.AtomAt(f.Heap.Get(f.Root, p.number)) == p.plural {
		step.Failed, step.Text = true, "The root is a plural."
	}
	if p.condition == 0 || f.Record(step) {
		f.Accept(nil)
	}
}

// ---- How is it said and drawn? ----

// TellStep draws each complete edge as arcs.
func (*part) TellStep(r *view.Recording, n int, d *trace.Description) {
	if s := r.Step(n); s.Kind == trace.Add && r.Edge(s.Edge).Complete {
		d.Figures = []trace.Figure{arcsOf(r, forest.TreeOf(r.Chart(), s.Edge, r.Chart().FirstDerivation(s.Edge)))}
	}
}

func (*part) DecorateReading(p *view.Replay, t *forest.Tree, reading *trace.Reading) {
	reading.Figures = append(reading.Figures, arcsOf(p.Recording, t))
}

func arcsOf(r *view.Recording, root *forest.Tree) *trace.ArcFigure {
	figure := &trace.ArcFigure{Title: "dependencies"}
	// add returns the place of a tree's head word.
	var add func(t *forest.Tree) int
	add = func(t *forest.Tree) int {
		head := r.Chart().Grammar.Syntax(t.Rule).Head
		if head == 0 { // an entry
			word := r.Sentence().Words(r.Chart().Span(t.Daughter))
			figure.Words = append(figure.Words, trace.ArcWord{Cell: trace.Cell{Text: word}})
			return len(figure.Words) - 1
		}
		var places []int
		for _, child := range t.Children {
			places = append(places, add(child))
		}
		for i, place := range places {
			if i != head-1 {
				figure.Arcs = append(figure.Arcs, trace.WordArc{From: places[head-1], To: place, Label: fmt.Sprintf("dep%d", i+1)})
			}
		}
		return places[head-1]
	}
	add(root)
	return figure
}
