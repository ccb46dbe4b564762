package pane

import (
	"strings"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
)

// Report shows the answer to the last question.
type Report struct {
	report *report.Report
	cursor int
}

// Set puts a report in the pane and picks its first finding. Nil empties the pane.
func (p *Report) Set(s *scene.Scene, r *report.Report) {
	p.report = r
	p.pick(s, 0)
}

// Keep puts a report in the pane, and leaves the scene as it is.
func (p *Report) Keep(r *report.Report) { *p = Report{report: r} }

// Report returns what the pane shows, or nil.
func (p *Report) Report() *report.Report { return p.report }

// IsEmpty implements Occasional.
func (p *Report) IsEmpty() bool { return p.report == nil }

// Current returns the finding under the cursor, or nil.
func (p *Report) Current() *report.Finding {
	if p.report == nil || len(p.report.Findings) == 0 {
		return nil
	}
	return &p.report.Findings[p.cursor]
}

// Title implements Pane.
func (p *Report) Title(Context) string {
	if p.report == nil {
		return "Report"
	}
	return p.report.Title
}

// Hints implements Pane.
func (p *Report) Hints(Context) []string {
	if p.report != nil && p.report.Decides {
		return []string{"↑/↓ choose", "y accept", "Y reject", "U undo", "] reading", "z zoom", "tab pane"}
	}
	if p.report != nil && p.report.Previews {
		return []string{"↑/↓ choose", "M apply", "e edit", "w answers", "z zoom", "tab pane"}
	}
	if p.report != nil && p.report.HasMends() {
		return []string{"↑/↓ choose", "enter open", "M mend", "e edit", "←/→ step", "z zoom", "tab pane"}
	}
	return []string{"↑/↓ choose", "enter open", "e edit", "←/→ step", "z zoom", "tab pane"}
}

// Update implements Pane.
func (p *Report) Update(c Context, msg Msg) Effect {
	switch msg := msg.(type) {
	case Move:
		p.pick(c.Scene, p.cursor+msg.Rows)
	case Enter:
		p.pick(c.Scene, p.cursor)
		return follow(p.Current())
	}
	return Effect{}
}

func follow(f *report.Finding) Effect {
	switch {
	case f == nil:
		return Effect{}
	case f.Example != nil:
		return Effect{Show: InspectorName, Open: f}
	case f.Step == 0:
		return Effect{Show: SourceName}
	}
	return Effect{Show: InspectorName}
}

// pick goes to the step of a finding, and marks its lines.
func (p *Report) pick(s *scene.Scene, row int) {
	if p.report == nil || len(p.report.Findings) == 0 {
		return
	}
	p.cursor = clamp(row, 0, len(p.report.Findings)-1)
	f := p.Current()
	if f.Step > 0 && f.Example == nil {
		s.GoTo(f.Step)
	}
	s.Cite(f.Sources)
}

// FindingLines draws a finding in a width.
func FindingLines(f report.Finding, theme *draw.Theme, width int) []draw.Line {
	switch {
	case f.Text == "":
		return nil
	case f.Verbatim:
		return []draw.Line{draw.Text(draw.RoleOf(f.Tone), f.Text)}
	}
	return draw.Paragraph(draw.RoleOf(f.Tone), theme.Spell(f.Text), width)
}

// Wants implements Sizer. The finding under the cursor should be seen whole.
func (p *Report) Wants(c Context) (width, height int) {
	if p.Current() == nil {
		return 0, 0
	}
	const goodWidth = 44
	findings := p.report.Findings
	for _, f := range findings[:min(len(findings), c.Most)] {
		height += len(FindingLines(f, c.Theme, c.Width-2))
	}
	current := len(FindingLines(*p.Current(), c.Theme, c.Width-2))
	return goodWidth, max(current, min(height, c.Most/3))
}

// View implements Pane.
func (p *Report) View(c Context) Canvas {
	if p.Current() == nil {
		return message(c, "Press w to ask why there is no reading, x to compare the readings, "+
			"O for a value's origin, P for a profile, or t for the suite.")
	}
	findings := p.report.Findings
	linesOf := func(row int) []draw.Line { return FindingLines(findings[row], c.Theme, c.Width-2) }
	// Findings before the cursor's are shown as far as all of that still fits.
	first, used := p.cursor, len(linesOf(p.cursor))
	for first > 0 && used+len(linesOf(first-1)) <= c.Height {
		first--
		used += len(linesOf(first))
	}
	var out Canvas
	end := first
	for ; end < len(findings) && len(out.Lines) < c.Height; end++ {
		row := end
		for i, line := range linesOf(row) {
			out.addRow(draw.Join(pointer(row == p.cursor && i == 0), line), func() { p.pick(c.Scene, row) })
		}
	}
	out.Note = strings.TrimSpace(p.report.Note + " " + more(first, end, len(findings)))
	if len(out.Lines) > c.Height && end-1 == p.cursor {
		out.Note = "z shows all of it " + out.Note
	}
	return out
}
