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

// addReading shows a reading as its school does, and what ranks it.
func (sh *sheet) addReading(r trace.Reading) {
	hasBeside := r.Tree.Beside != nil && len(r.Tree.Beside.Value.Parts) > 0
	treeIsFirst := len(r.Figures) == 0 && !hasBeside
	switch {
	case treeIsFirst:
		sh.addTree(r.Tree, sh.Most)
	case hasBeside:
		sh.addBeside()
	default:
		sh.addFigures(r.Figures[:1])
	}
	sh.markEssential()
	for _, v := range r.Violations {
		sh.addText(draw.Bad, Violation(v))
	}
	if r.Meaning != "" {
		sh.addText(draw.Plain, "Meaning: "+r.Meaning)
	}
	if r.Probability != nil {
		sh.addText(draw.Dim, "Probability: "+r.Probability.Text('g', 4))
	}
	if hasBeside {
		sh.addFigures(r.Figures)
	} else if !treeIsFirst {
		sh.addFigures(r.Figures[1:])
	}
	if !treeIsFirst && !sh.TreeShown {
		sh.addTree(r.Tree, sh.Most)
	}
	if d := trace.FindFigure[*trace.Dependencies](r.Figures); d != nil {
		sh.addText(draw.Dim, fmt.Sprintf("Score %d. %s", d.Score, strings.Join(d.Grounds, "; ")))
	}
	sh.addFeatures(r.Tree)
}

// addTree draws a tree, or as much of it as is of use in the room.
func (sh *sheet) addTree(t *trace.Tree, height int) {
	picture, isWhole := draw.Overview(t, sh.Width-1, max(1, height))
	for _, line := range picture.Lines {
		sh.addLines(sh.Theme.Respell(line).Window(0, sh.Width-1))
	}
	sh.isCramped = sh.isCramped || !isWhole
}

// Violation says what a reading breaks.
func Violation(v trace.Violation) string {
	return fmt.Sprintf("Violates %s at step %d: %s", v.Name, v.Step, v.Text)
}

// addNode shows how a node was built, its category, and those that it still wants.
func (sh *sheet) addNode(node *trace.Tree) {
	heading := draw.Hang(sh.Theme.Respell(nodeHeading(sh.Context, node)), sh.Width-1)
	sh.heading = heading[0]
	sh.addLines(heading[1:]...)
	if !sh.Picked && len(sh.Description.Figures) > 0 {
		sh.addFigures(sh.Description.Figures)
	} else {
		sh.addBuilding(node)
	}
	if !sh.Picked && (sh.Step.Kind == trace.Result || sh.Step.Kind == trace.Pack && sh.Step.Rule != 0) {
		sh.addVerdict()
	}
	sh.addChecks()
	sh.addSequel()
	if !sh.Picked && len(sh.Description.Figures) == 0 {
		sh.addNotes()
	}
	sh.markEssential()
	if beside := sh.Tree().Beside; beside != nil && len(beside.Value.Parts) > 0 {
		sh.addBeside()
	}
	sh.addFeatures(node)
	for _, fact := range nodeFacts(sh.Context, node) {
		sh.addText(draw.Dim, fact)
	}
}

func nodeHeading(c Context, node *trace.Tree) draw.Line {
	label := node.Label
	if node.Edge == 0 {
		return draw.Text(draw.Strong, label)
	}
	if c.Reading == none && c.Node == none && c.Step.Kind != trace.Pack {
		label = c.Rec.Label(node.Edge)
	}
	return draw.Text(draw.Dim, node.Edge.String()+" ").Add(draw.Strong, label).Add(draw.Dim, "  "+node.Extent.String())
}

// addBuilding draws a node with its daughters, and their words.
func (sh *sheet) addBuilding(node *trace.Tree) {
	const longestWords = 24
	width := sh.Width - 1
	if node.Inference != nil && len(node.Children) > 0 {
		sh.addLines(draw.LastInference(node, draw.Label, width).Lines...)
		return
	}
	if !slices.ContainsFunc(node.Children, func(c *trace.Tree) bool { return c.Value != nil }) {
		return
	}
	top := &trace.Tree{Label: node.Label, Value: node.Value, Extent: node.Extent}
	for _, child := range node.Children {
		short := &trace.Tree{Label: child.Label, Value: child.Value, Wanted: child.Wanted, Extent: child.Extent}
		if note := draw.BranchNote(child); note != "" {
			short.Label += " (" + note + ")"
		}
		if words := trace.WordsOf(sh.Rec, child); child.Value != nil && !child.Wanted && words != "" {
			short.Children = []*trace.Tree{{Label: shortenWords(words, longestWords)}}
		}
		top.Children = append(top.Children, short)
	}
	// Features need the room more than a picture does.
	height := sh.Ample
	if node.Value != nil && len(node.Value.Parts) > 0 || node.Beside != nil {
		height = sh.Ample / 3
	}
	for _, line := range draw.Tree(top, draw.Label, width, max(1, height)).Lines {
		sh.addLines(sh.Theme.Respell(line).Window(0, width))
	}
}

// addFeatures shows a node's category and, beside it, those that it still wants. The
// label of a line of a proof says all of that.
func (sh *sheet) addFeatures(node *trace.Tree) {
	if node.Inference != nil && !sh.Lens.ShowsEncoding() {
		sh.note = "R shows the features"
		return
	}
	columns := []column{{value: node.Value}}
	heading := "wants"
	for _, child := range node.Children {
		if child.Wanted && child.Value != nil {
			columns[0].heading = "will be"
			columns = append(columns, column{heading: heading, value: child.Value})
			heading = "then"
		}
	}
	columns = sh.withoutHidden(columns, nil)
	if !slices.ContainsFunc(columns, func(c column) bool { return c.value != nil && len(c.value.Parts) > 0 }) {
		return
	}
	if changes, from := changesIn(node); from != nil && sh.Lens.Detail() == lens.OnlyChanges {
		columns[0].heading = fmt.Sprintf("what %s %v has not", from.Label, from.Edge)
		sh.addAbridged(columns[:1], changes)
		return
	}
	sh.addMatrices(columns)
}

// changesIn lists what a node has beyond the daughter that is most like it, if it has any.
func changesIn(node *trace.Tree) (changes []lens.Path, from *trace.Tree) {
	for _, child := range node.Children {
		if child.Value == nil || child.Wanted || node.Value == nil {
			continue
		}
		if paths := lens.Changes(node.Value, child.Value); from == nil || len(paths) < len(changes) {
			changes, from = paths, child
		}
	}
	return changes, from
}

// addBeside shows the second structure of the tree in view, with that of the picked
// node marked.
func (sh *sheet) addBeside() {
	whole := *sh.Tree().Beside
	if node := sh.CurrentNode(); node != sh.Tree() && node.Beside != nil {
		if path, found := lens.PathTo(whole.Value, node.Beside.Value); found {
			whole.Marked = [][]string{path.Names()}
		} else {
			whole.Value = node.Beside.Value
		}
	}
	sh.addMatrixFigure(&whole)
}

func nodeFacts(c Context, node *trace.Tree) []string {
	var facts []string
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
	fact := fmt.Sprintf("Made at step %d, %s", e.Added, placeName(c, c.Rec.Rule(e.Rule).Source))
	if count := len(trace.DerivationsAt(c.Rec, node.Edge, c.N)); count > 1 {
		fact += "; " + prose.Count(count, "derivation")
	}
	if e.Popped == 0 || e.Popped > c.N {
		fact += "; on the agenda"
	}
	return append(facts, fact+".")
}
