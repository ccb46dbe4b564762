package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/progress"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A Printer draws for the plain commands what the debugger draws in its panes.
type Printer struct {
	// AllFeatures draws every node of a tree with its features, however long.
	AllFeatures bool

	theme *draw.Theme
	width int
}

// NewPrinter returns a printer for a page of some width.
func NewPrinter(appearance Appearance, width int) *Printer {
	return &Printer{theme: appearance.theme(), width: width}
}

// Text returns a message with only the marks that the appearance allows, and
// with control characters escaped.
func (p *Printer) Text(text string) string { return p.theme.Spell(trace.Escape(text)) }

// Tree draws a tree on several lines. One with features is an outline, so that
// each node has room for them. One with discontinuous phrases comes instead
// with a table of where they are.
func (p *Printer) Tree(t *trace.Tree, sentence trace.Sentence) string {
	var lines []draw.Line
	switch {
	case t.Combination != nil && !p.AllFeatures:
		lines = draw.Tree(t, draw.Label, p.width).Lines
	case draw.HasItems(t) && !p.AllFeatures:
		lines = draw.Tree(t, draw.Label, p.width).Lines
		if draw.Widest(lines) > p.width {
			lines = draw.Outline(t, draw.Label).Lines
		}
		lines = slices.Concat(lines, []draw.Line{nil}, p.phrases(t, sentence))
	case slices.ContainsFunc(preorder(t, nil), func(n *trace.Tree) bool { return n.Value != nil && len(n.Value.Parts) > 0 }):
		if lines = draw.Outline(t, draw.FullLabel).Lines; !p.AllFeatures && draw.Widest(lines) > 2*p.width {
			lines = slices.Concat(draw.Outline(t, draw.Label).Lines, []draw.Line{draw.Text(draw.Dim, "(The features are long; --features shows them.)")})
		}
	default:
		lines = draw.Tree(t, draw.Label, p.width).Lines
	}
	if t.Structure != nil {
		columns, _ := draw.Matrices([]*trace.Value{t.Structure}, draw.MatrixOptions{LongestValue: p.width, Unfolded: true})
		lines = slices.Concat(lines, []draw.Line{nil}, columns[0])
	}
	return p.render(lines)
}

// Dependencies draws the indexed word table, with its arcs.
func (p *Printer) Dependencies(d *trace.Dependencies) string { return p.render(draw.Dependencies(d)) }

// Glossed draws a form with its morphemes apart, and under each word its gloss.
func (p *Printer) Glossed(form *trace.Form) string {
	var words, glosses draw.Line
	for i, word := range form.Words {
		column := max(words.Width(), glosses.Width()) + 2*min(i, 1)
		words = words.Pad(column).Add(draw.Word, strings.Join(word, "-"))
		glosses = glosses.Pad(column).Add(draw.Plain, strings.Join(form.Glosses[i], "-"))
	}
	return p.render([]draw.Line{words, glosses})
}

func (p *Printer) render(lines []draw.Line) string {
	rendered := make([]string, len(lines))
	for i, line := range lines {
		rendered[i] = p.theme.Render(line)
	}
	return strings.Join(rendered, "\n")
}

func (p *Printer) phrases(t *trace.Tree, sentence trace.Sentence) []draw.Line {
	const row = "%5v %3v %6v %4v %7v  "
	lines := []draw.Line{draw.Textf(draw.Dim, row+"phrase", "start", "end", "xstart", "xend", "compact")}
	for _, phrase := range t.Phrases() {
		compact := map[bool]string{true: "+", false: "-"}[len(phrase.Holes) == 0]
		line := draw.Textf(draw.Plain, row, phrase.Core.Start, phrase.Core.End, phrase.Span.Start, phrase.Span.End, compact)
		line = line.Add(draw.Word, sentence.Covered(phrase.Span, phrase.Holes))
		for _, child := range phrase.Children {
			if note := draw.ItemNote(child); note != "" {
				line = draw.Join(line, draw.Textf(draw.Dim, "  (%s: %s)", prose.Shorten(sentence.Covered(child.Span, child.Holes), 30), note))
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// Step draws step n on one line.
func (p *Printer) Step(r trace.Recording, n int) string {
	const kindWidth, briefWidth = 10, 28
	d := r.Describe(n)
	line := draw.Join(
		draw.Textf(draw.Dim, "%*d ", digits(r.Summary().Steps), n),
		draw.StepKind(r.Step(n)).Pad(kindWidth),
		draw.Text(draw.Plain, p.theme.Spell(d.Brief)).Pad(briefWidth),
	)
	if at := d.Search; at != nil {
		line = draw.Join(line, draw.Space(2), flagText("match?", at.Match), flagText("resolved?", at.Resolved))
		if at.Situation > 0 {
			line = draw.Join(line, draw.Textf(draw.Dim, "situation %d", at.Situation))
		}
	}
	return p.theme.Render(line.Add(draw.Dim, "  "+d.Text))
}

// Progress draws a progress bar on one line.
func (p *Printer) Progress(done, total int) string {
	count := fmt.Sprintf(" %d/%d", done, total)
	bar := progress.New(progress.WithSolidFill("32"), progress.WithoutPercentage(), progress.WithWidth(clamp(p.width-len(count)-1, 1, 40)))
	return p.theme.Spell(bar.ViewAs(float64(done)/float64(max(1, total)))) + count
}
