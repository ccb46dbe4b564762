package pane

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
	"edgewise/ui/internal/scene"
)

// addStep shows what a step has to work with, its picture, and what comes of it.
func (sh *sheet) addStep() {
	d := sh.Description
	hasFigures := len(d.Figures) > 0 && sh.Move == none
	if !hasFigures || !slices.ContainsFunc(d.Figures, showsWords) {
		sh.addInputs()
	}
	switch {
	case hasFigures && sh.Step.Kind == trace.Result:
		sh.addVerdict()
		sh.addFigures(d.Figures)
	case hasFigures:
		sh.addFigures(d.Figures)
	case sh.Step.Kind == trace.Result && !sh.Step.Failed && sh.Move == none:
		sh.addVerdict()
		sh.markEssential()
		sh.addTree(sh.Tree(), sh.Ample-sh.height())
		return
	case sh.Unification != nil:
		sh.addSequel()
		sh.markEssential()
		sh.addUnification()
		return
	default:
		sh.addVerdict()
		sh.addNotes()
	}
	sh.addSequel()
	sh.markEssential()
	switch {
	case sh.Step.Kind == trace.Scan && !hasFigures:
		sh.addEntry()
	case hasFigures && sh.Lens.ShowsEncoding():
		sh.addNotes()
	}
	if sh.Unification != nil && sh.Lens.ShowsEncoding() {
		sh.addUnification()
	} else if sh.Unification != nil {
		sh.note = "R shows the features"
	}
}

// addVerdict gives the outcome of a step in a few words.
func (sh *sheet) addVerdict() {
	text := sh.Description.Brief
	switch {
	case sh.Step.Failed:
		sh.addFolded(draw.Text(draw.Bad, "✗ "+text))
	case sh.Step.Kind == trace.Result:
		sh.addFolded(draw.Text(draw.Good, "✓ it covers the whole input, and is a "+scene.Counted(sh.Summary, "reading")))
	case sh.Step.Kind == trace.Pack:
		sh.addFolded(draw.Text(draw.Plain, "one more way to build it, by "+placeName(sh.Context, sh.Rec.Rule(sh.Step.Rule).Source)))
	case draw.Mark(sh.Step) != nil:
		sh.addFolded(draw.Text(draw.Good, "✓ "+text))
	case sh.Step.Kind != trace.Propose:
		sh.addFolded(draw.Text(draw.Plain, text))
	}
}

// addEntry shows the features that a word is about to get.
func (sh *sheet) addEntry() {
	if end := sh.Rec.Step(trace.AttemptAt(sh.Rec, sh.N).Step); end.Kind == trace.Add && !sh.Concealed {
		sh.addFeatures(sh.Rec.Tree(end.Edge, 0).Upgrade())
	}
}

// mostNotes is how many of an edge's notes are shown. All say why some rule is not tried.
const mostNotes = 3

func (sh *sheet) addNotes() {
	var notes []string
	for _, note := range sh.Description.Notes {
		if !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	if more := len(notes) - mostNotes; more > 1 && sh.Step.Kind == trace.Pop && sh.Lens.Detail() != lens.Everything {
		notes = append(notes[:mostNotes], fmt.Sprintf("And %d more such, which D shows.", more))
		sh.isAbridged = true
	}
	for _, note := range notes {
		sh.addText(draw.Plain, note)
	}
}

// showsWords reports whether a figure itself shows which phrases the step is about.
func showsWords(figure trace.Figure) bool {
	switch figure.(type) {
	case *trace.MarkFigure, *trace.TreeFigure, *trace.ArcFigure, *trace.PathFigure:
		return true
	}
	return false
}

// addInputs names the rule that is tried and the edges that meet, each after the
// stroke that it has under the sentence.
func (sh *sheet) addInputs() {
	step := sh.Step
	rule := triedRule(sh.Context)
	if rule != 0 && (step.Left == 0 || sh.Rec.Edge(step.Left).Complete || step.Right == 0) {
		r := sh.Rec.Rule(rule)
		line := draw.Text(draw.Dim, placeName(sh.Context, r.Source)+" ")
		if r.Name != "" && !strings.HasPrefix(r.Text, r.Name) {
			line = line.Add(draw.Strong, r.Name+": ")
		}
		sh.addFolded(line.Add(draw.Strong, r.Text))
	}
	sh.addEdge(step.Left, trace.ToneFirst)
	sh.addEdge(step.Right, trace.ToneSecond)
	if step.Kind == trace.Result && step.Left == 0 && step.Right == 0 {
		sh.addEdge(step.Edge, trace.ToneFirst)
	}
}

// triedRule is that of the step's attempt. The step's own may be a constraint.
func triedRule(c Context) trace.RuleID {
	attempt := trace.AttemptAt(c.Rec, c.N)
	for n := c.N; n >= attempt.First; n-- {
		if step := c.Rec.Step(n); step.Kind == trace.Propose || step.Kind == trace.Scan || step.Kind == trace.Anchor {
			return step.Rule
		}
	}
	return 0
}

func (sh *sheet) addEdge(id trace.EdgeID, tone trace.Tone) {
	if id == 0 {
		return
	}
	stroke := draw.StrokeOf(tone)
	line := draw.Textf(stroke.Role, "%s %v ", stroke.Core, id).Add(draw.Plain, sh.Rec.Label(id))
	sh.addFolded(draw.Join(line, edgeWords(sh.Context, id)))
}

// edgeWords gives those of an edge, unless its label has them.
func edgeWords(c Context, id trace.EdgeID) draw.Line {
	const longest = 24
	e := c.Rec.Edge(id)
	if c.Summary.Generated || e.Span.Start == e.Span.End || strings.Contains(c.Rec.Label(id), " '") {
		return nil
	}
	return draw.Text(draw.Word, "  '"+shortenWords(c.Summary.Sentence.Covered(e.Span, e.Holes), longest)+"'")
}

// mostChecks is how many of an attempt's checks are listed with what it built.
const mostChecks = 6

// addChecks lists what was tested on the way to an edge, if the cursor's row has
// passed over those steps.
func (sh *sheet) addChecks() {
	if sh.Depth() == trace.StepScale || sh.N == 0 || sh.Picked {
		return
	}
	attempt := trace.AttemptAt(sh.Rec, sh.N)
	var checks []int
	for n := attempt.First; n < sh.N; n++ {
		if kind := sh.Rec.Step(n).Kind; kind == trace.LP || kind == trace.Check || kind == trace.Coindex {
			checks = append(checks, n)
		}
	}
	for _, n := range checks[:min(len(checks), mostChecks)] {
		sh.addFolded(stepText(sh.Context, n))
	}
	if more := len(checks) - mostChecks; more > 0 {
		sh.addText(draw.Dim, fmt.Sprintf("and %d more; enter opens the row", more))
	}
}

// stepTitles say what the inspector shows at each kind of step.
var stepTitles = map[trace.Kind]string{
	trace.Scan: "Word", trace.Propose: "Try", trace.Unify: "Unify", trace.LP: "Word order", trace.Check: "Check",
	trace.Coindex: "Binding", trace.IO: "Inside-out", trace.Anchor: "Anchor", trace.Spell: "Spelling",
	trace.Add: "New edge", trace.Pack: "Packed", trace.Pop: "Next edge", trace.Result: "Result",
}
