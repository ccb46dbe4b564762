package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/progress"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A Printer draws for the plain commands what the debugger draws in its panes.
type Printer struct {
	theme *draw.Theme
	width int
}

// NewPrinter returns a printer for a page of some width.
func NewPrinter(appearance Appearance, width int) *Printer {
	return &Printer{appearance.theme(), width}
}

// Text returns a message with only the marks that the appearance allows, and
// with control characters escaped.
func (p *Printer) Text(text string) string { return p.theme.Spell(trace.Escape(text)) }

// Tree draws a tree on several lines. One with features is an outline, so that
// each node has room for them.
func (p *Printer) Tree(t *trace.Tree) string {
	hasFeatures := slices.ContainsFunc(preorder(t, nil), func(n *trace.Tree) bool { return n.Value != nil && len(n.Value.Parts) > 0 })
	var picture draw.Picture
	if hasFeatures {
		picture = draw.Outline(t, draw.FullLabel)
	} else {
		picture = draw.Tree(t, draw.Label, p.width)
	}
	lines := make([]string, len(picture.Lines))
	for i, line := range picture.Lines {
		lines[i] = p.theme.Render(line)
	}
	return strings.Join(lines, "\n")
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
	return p.theme.Render(line.Add(draw.Dim, "  "+d.Text))
}

// Progress draws a progress bar on one line.
func (p *Printer) Progress(done, total int) string {
	count := fmt.Sprintf(" %d/%d", done, total)
	bar := progress.New(progress.WithSolidFill("32"), progress.WithoutPercentage(), progress.WithWidth(clamp(p.width-len(count)-1, 1, 40)))
	return p.theme.Spell(bar.ViewAs(float64(done)/float64(max(1, total)))) + count
}
