package ui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/progress"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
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

func (p *Printer) render(lines []draw.Line) string {
	rendered := make([]string, len(lines))
	for i, line := range lines {
		rendered[i] = p.theme.Render(line)
	}
	return strings.Join(rendered, "\n")
}

// Reading draws a reading's tree and its figures. Dependencies stand in place of a tree
// that is only the derivation, unless AllFeatures is set.
func (p *Printer) Reading(r trace.Reading, sentence trace.Sentence) string {
	derivation := r.Tree
	r = scene.WithOwnTree(r)
	page := draw.Page{Width: p.width, Sentence: sentence, Theme: p.theme}
	var parts []string
	switch {
	case p.AllFeatures || trace.FindFigure[*trace.Dependencies](r.Figures) == nil:
		parts = append(parts, p.Tree(r.Tree, sentence))
	case r.Tree != derivation:
		parts = append(parts, p.render(page.Figure(&trace.TreeFigure{Root: r.Tree}).Lines)+"\n")
	}
	if len(r.Figures) > 0 {
		parts = append(parts, p.render(page.Figures(r.Figures)))
	}
	return strings.Join(parts, "\n")
}

// Tree draws a tree on several lines. One with features is an outline, so that
// each node has room for them. One with discontinuous phrases comes instead
// with a table of where they are.
func (p *Printer) Tree(t *trace.Tree, sentence trace.Sentence) string {
	t.Upgrade()
	hasFeatures := func(n *trace.Tree) bool { return n.Value != nil && len(n.Value.Parts) > 0 }
	var lines []draw.Line
	switch {
	case t.Inference != nil && !p.AllFeatures:
		lines = draw.Tree(t, draw.Label, p.width, 0).Lines
	case draw.MayCross(t) && !p.AllFeatures:
		lines = draw.Tree(t, draw.Label, p.width, 0).Lines
		lines = slices.Concat(lines, []draw.Line{nil}, phraseTable(t, sentence))
	case slices.ContainsFunc(scene.Preorder(t), hasFeatures):
		lines = draw.Outline(t, draw.FullLabel).Lines
		if !p.AllFeatures && draw.Widest(lines) > 2*p.width {
			lines = draw.Outline(t, draw.Label).Lines
			lines = append(lines, draw.Text(draw.Dim, "(The features are long; --features shows them.)"))
		}
	default:
		lines = draw.Tree(t, draw.Label, p.width, 0).Lines
	}
	if t.Beside != nil {
		columns, _ := draw.Matrices([]*trace.Value{t.Beside.Value}, draw.MatrixOptions{LongestValue: p.width})
		lines = slices.Concat(lines, []draw.Line{nil}, columns[0])
	}
	return p.render(lines)
}

func phraseTable(t *trace.Tree, sentence trace.Sentence) []draw.Line {
	const row, longestWords = "%5v %3v %6v %4v %7v  ", 30
	lines := []draw.Line{draw.Textf(draw.Dim, row+"phrase", "start", "end", "xstart", "xend", "compact")}
	for _, phrase := range t.Phrases() {
		compact := trace.True
		if len(phrase.Holes) > 0 {
			compact = trace.False
		}
		line := draw.Textf(draw.Plain, row, phrase.Core.Start, phrase.Core.End, phrase.Span.Start, phrase.Span.End, compact)
		line = line.Add(draw.Word, sentence.Covered(phrase.Span, phrase.Holes))
		for _, child := range phrase.Children {
			if note := draw.BranchNote(child); note != "" {
				words := prose.Shorten(sentence.Covered(child.Span, child.Holes), longestWords)
				line = draw.Join(line, draw.Textf(draw.Dim, "  (%s: %s)", words, note))
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// Dependencies draws the indexed word table, with its arcs.
func (p *Printer) Dependencies(d *trace.Dependencies) string { return p.render(draw.Dependencies(d)) }

// Glossed draws a form with its morphemes apart, and under each word its gloss.
func (p *Printer) Glossed(form *trace.Form) string {
	var words, glosses []draw.Line
	for i, word := range form.Words {
		words = append(words, draw.Text(draw.Word, strings.Join(word, "-")))
		glosses = append(glosses, draw.Text(draw.Plain, strings.Join(form.Glosses[i], "-")))
	}
	return p.render(draw.Align([][]draw.Line{words, glosses}))
}

// Step draws step n on one line.
func (p *Printer) Step(r trace.Recording, n int) string {
	const kindWidth, briefWidth = 10, 28
	d := r.Describe(n).Upgraded()
	line := draw.Join(
		draw.Textf(draw.Dim, "%*d ", len(strconv.Itoa(r.Summary().Steps)), n),
		draw.StepKind(r.Step(n)).Pad(kindWidth),
		draw.Text(draw.Plain, p.theme.Spell(d.Brief)).Pad(briefWidth),
	)
	if path := trace.FindFigure[*trace.PathFigure](d.Figures); path != nil {
		for _, flag := range draw.Flags(path.Flags) {
			line = draw.Join(line, draw.Space(2), flag)
		}
	}
	return p.theme.Render(line.Add(draw.Dim, "  "+d.Text))
}

// Row draws a row of any scale on one line.
func (p *Printer) Row(r trace.Recording, row trace.Row) string {
	const textWidth = 44
	if row.Kind == trace.StepRow {
		return p.Step(r, row.Step)
	}
	number := draw.Textf(draw.Dim, "%*d ", len(strconv.Itoa(r.Summary().Steps)), row.Step)
	line := pane.RowLine(r.Step(row.Step), row, row.Text(r), p.theme, math.MaxInt32, false)
	if row.Kind == trace.CauseRow || row.Kind == trace.AttemptRow {
		line = line.Pad(textWidth).Add(draw.Dim, "  "+r.Describe(row.Step).Text)
	} else if row.Node != nil && row.Node.Inference != nil && row.Node.Inference.Meaning != "" {
		line = line.Pad(textWidth).Add(draw.Dim, "  "+row.Node.Inference.Meaning)
	}
	return p.theme.Render(draw.Join(number, line))
}

// Picture draws step n as the debugger does: the sentence with the step's edges marked,
// what the inspector has, and the step in words.
func (p *Printer) Picture(r trace.Recording, n int) string {
	const pageRows = 60
	s := scene.New()
	s.SetScale(trace.StepScale)
	s.Open(r)
	s.GoTo(n)
	if p.AllFeatures {
		s.Lens.SetDetail(lens.Everything)
		s.Lens.ToggleEncoding()
	}
	c := pane.Context{Scene: s, Theme: p.theme, Width: p.width, Height: pageRows, Ample: pageRows, Most: pageRows}
	heading := draw.Textf(draw.Accent, " step %d/%d ", n, s.Summary.Steps)
	if n > 0 {
		heading = draw.Join(heading, draw.StepKind(s.Step)).Trim()
	}
	words := p.theme.Respell(pane.Explanation(s))
	if at := s.Description.Source; at.Line != 0 {
		words = words.Add(draw.Dim, fmt.Sprintf(" (%s:%d)", at.File, at.Line))
	}
	blank := []draw.Line{nil}
	return p.render(slices.Concat(
		[]draw.Line{heading}, pane.Sentence(c, 0), blank, pane.Picture(c), blank, draw.Indent(1, words.Fold(p.width-2)),
	))
}

// Expansion draws a definition as the browser does, without some features.
func (p *Printer) Expansion(e trace.Expansion, hidden []string) string {
	const pageRows = 40
	s := scene.New()
	s.Summary = &trace.Summary{Encoded: hidden}
	c := pane.Context{Scene: s, Theme: p.theme, Width: p.width, Height: pageRows, Ample: pageRows, Most: pageRows}
	return p.render(pane.Expansion(c, e))
}

// Diagnosis draws one, with the lines that it cites.
func (p *Printer) Diagnosis(number int, d trace.Diagnosis, files []trace.File) string {
	const leastQuote = 40
	heading := draw.Textf(draw.Strong, "%d. %s", number, d.Kind)
	if d.Step > 0 {
		heading = draw.Join(heading, draw.Textf(draw.Dim, ", at step %d", d.Step))
	}
	lines := []draw.Line{heading, draw.Text(draw.Plain, "   "+d.Message)}
	for _, at := range d.Sources {
		line := draw.Textf(draw.Dim, "   %s:%d: ", at.File, at.Line)
		if text := pane.StatementAt(files, at); text != nil {
			quote := draw.NewListing(files, at.File).Excerpt(at.Line-1, text[0])
			line = draw.Join(line, quote).Window(0, max(p.width, line.Width()+leastQuote))
		}
		lines = append(lines, line)
	}
	for i, m := range d.Mends {
		lead := "Mend:"
		if i > 0 {
			lead = "Or:"
		}
		lines = append(lines, draw.Join(draw.Text(draw.Strong, "   "+lead), draw.Text(draw.Plain, " "+m.Text+" "+m.Effects())))
	}
	return p.render(lines)
}

// Diff draws how two readings, such as "1 2", or two edges, such as "e4 e7", differ.
func (p *Printer) Diff(r trace.Recording, names string) (string, error) {
	diff, err := report.Diff(r, names)
	if err != nil {
		return "", err
	}
	return p.findings(diff.Findings), nil
}

// Origin draws where a value such as "e12:AGR.NUM" came from.
func (p *Printer) Origin(r trace.Recording, name string) (string, error) {
	findings, err := report.OriginOf(r, name)
	if err != nil {
		return "", err
	}
	return p.findings(findings), nil
}

// Profile draws the work by rule, and the paths that clash most.
func (p *Printer) Profile(r trace.Recording) string { return p.findings(report.Profile(r).Findings) }

func (p *Printer) findings(findings []report.Finding) string {
	var lines []draw.Line
	for _, f := range findings {
		lines = append(lines, pane.FindingLines(f, p.theme, p.width)...)
	}
	return p.render(lines) + "\n"
}

// Progress draws a progress bar on one line.
func (p *Printer) Progress(done, total int) string {
	const longestBar = 40
	count := fmt.Sprintf(" %d/%d", done, total)
	width := max(1, min(p.width-len(count)-1, longestBar))
	bar := progress.New(progress.WithSolidFill("32"), progress.WithoutPercentage(), progress.WithWidth(width))
	return p.theme.Spell(bar.ViewAs(float64(done)/float64(max(1, total)))) + count
}
