package pane

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
)

// addReading shows the figures of a reading, and what ranks it.
func (sh *sheet) addReading(r trace.Reading) {
	sh.addFigures(r.Figures)
	for _, v := range r.Violations {
		sh.addText(draw.Bad, Violation(v))
	}
	if r.Meaning != "" {
		sh.addText(draw.Dim, "Meaning: "+r.Meaning)
	}
	if d := trace.FindFigure[*trace.Dependencies](r.Figures); d != nil {
		sh.addText(draw.Dim, fmt.Sprintf("Score %d. %s", d.Score, strings.Join(d.Grounds, "; ")))
	}
}

// Violation says what a reading breaks.
func Violation(v trace.Violation) string {
	return fmt.Sprintf("Violates %s at step %d: %s", v.Name, v.Step, v.Text)
}

// addNode shows a node's category and, beside it, those that it still wants.
func (sh *sheet) addNode(node *trace.Tree) {
	sh.heading = nodeHeading(sh.Context, node)
	if beside := sh.Tree().Beside; beside != nil && len(beside.Value.Parts) > 0 {
		sh.addBeside()
	}
	columns := nodeColumns(node)
	if slices.ContainsFunc(columns, func(c column) bool { return c.value != nil && len(c.value.Parts) > 0 }) {
		sh.addMatrices(columns)
	}
	for _, fact := range nodeFacts(sh.Context, node) {
		sh.addText(draw.Dim, fact)
	}
	if sh.Picked || len(sh.Description.Notes) == 0 {
		sh.addDaughters(node)
		return
	}
	for _, note := range sh.Description.Notes {
		sh.addText(draw.Plain, note)
	}
}

func nodeHeading(c Context, node *trace.Tree) draw.Line {
	label := node.Label
	if node.Edge == 0 {
		return draw.Text(draw.Strong, label)
	}
	if c.Reading == none && c.Node == none {
		label = c.Rec.Label(node.Edge)
	}
	return draw.Text(draw.Dim, node.Edge.String()+" ").Add(draw.Strong, label).Add(draw.Dim, "  "+node.Extent.String())
}

func nodeColumns(node *trace.Tree) []column {
	columns := []column{{value: node.Value}}
	heading := "wants"
	for _, child := range node.Children {
		if child.Wanted && child.Value != nil {
			columns[0].heading = "will be"
			columns = append(columns, column{heading: heading, value: child.Value})
			heading = "then"
		}
	}
	return columns
}

// addBeside shows the second structure of the tree in view, with that of the picked
// node marked.
func (sh *sheet) addBeside() {
	whole := &trace.MatrixFigure{Value: sh.Tree().Beside.Value}
	if node := sh.CurrentNode(); node != sh.Tree() && node.Beside != nil {
		if path, found := lens.PathTo(whole.Value, node.Beside.Value); found {
			whole.Marked = [][]string{path.Names()}
		} else {
			whole.Value = node.Beside.Value
		}
	}
	sh.addMatrixFigure(whole)
}

// addDaughters lists the daughters that have been found, if they have features.
func (sh *sheet) addDaughters(node *trace.Tree) {
	for _, child := range node.Children {
		if !child.Wanted && child.Value != nil && len(child.Value.Parts) > 0 {
			sh.addLines(draw.Join(draw.Textf(draw.Dim, "from %v ", child.Edge), draw.FullLabel(child)))
		}
	}
}

func readingFacts(r trace.Reading) []string {
	var facts []string
	if r.Probability != nil {
		facts = append(facts, "Probability: "+r.Probability.Text('g', 4))
	}
	if r.Meaning != "" {
		facts = append(facts, "Meaning: "+r.Meaning)
	}
	for _, v := range r.Violations {
		facts = append(facts, Violation(v))
	}
	return facts
}

func nodeFacts(c Context, node *trace.Tree) []string {
	var facts []string
	if reading, ok := c.CurrentReading(); ok && node == c.Tree() {
		facts = readingFacts(reading)
	}
	if len(node.Holes) > 0 {
		facts = append(facts, fmt.Sprintf("start %d, end %d, xstart %d, xend %d, -compact",
			node.Core.Start, node.Core.End, node.Span.Start, node.Span.End))
	}
	if note := draw.BranchNote(node); note != "" {
		facts = append(facts, "Taken as "+note+".")
	}
	if node.Edge == 0 {
		return facts
	}
	e := c.Rec.Edge(node.Edge)
	fact := fmt.Sprintf("Made at step %d, line %d", e.Added, c.Rec.Rule(e.Rule).Source.Line)
	if count := len(trace.DerivationsAt(c.Rec, node.Edge, c.N)); count > 1 {
		fact += "; " + prose.Count(count, "derivation")
	}
	if e.Popped == 0 || e.Popped > c.N {
		fact += "; on the agenda"
	}
	return append(facts, fact+".")
}
