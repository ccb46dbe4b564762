package draw

import "edgewise/trace"

// formula has a row for each clause: its text, its truth value and what it read.
//
//	if   A = head@C              ✓
//	then start@B < start@word@A  ✗ 2 < 1 ◀
//
// Where these columns do not fit, the truth values come first and each row runs on.
func (p Page) formula(f *trace.FormulaFigure) Drawing {
	const signWidth = 2
	d := p.titled(f.Title)
	leads, texts, values := p.leads(f.Clauses), make([]Line, len(f.Clauses)), make([]Line, len(f.Clauses))
	textWidth := 0
	for i, c := range f.Clauses {
		texts[i], values[i] = p.clause(c)
		textWidth = max(textWidth, leads[i].Width()+texts[i].Width()+columnGap)
	}
	hasColumns := textWidth+signWidth+Widest(values) <= p.Width
	for i, c := range f.Clauses {
		if c.Decides && d.Focus == noFocus {
			d.Focus = len(d.Lines)
		}
		sign := truthSign(c.Truth).Pad(signWidth)
		if hasColumns {
			d.Lines = append(d.Lines, Join(Join(leads[i], texts[i]).Pad(textWidth), sign, values[i]).Trim())
			continue
		}
		lead := Join(sign, leads[i])
		items := []Line{texts[i]}
		if values[i] != nil {
			items = append(items, Join(Text(Dim, "· "), values[i]))
		}
		d.Lines = append(d.Lines, Beside(lead, flow(items, 1, p.Width-lead.Width()))...)
	}
	return d
}

// leads gives each clause its indent and its lead, which is as wide as those of the
// other clauses at its depth.
func (p Page) leads(clauses []trace.Clause) []Line {
	const indent = 2
	widths := map[int]int{}
	for _, c := range clauses {
		if c.Lead != "" {
			widths[c.Depth] = max(widths[c.Depth], p.text(Dim, c.Lead).Width()+1)
		}
	}
	leads := make([]Line, len(clauses))
	for i, c := range clauses {
		depth := min(c.Depth, p.Width/(4*indent))
		lead := p.text(Dim, c.Lead).Pad(widths[c.Depth]).Window(0, p.Width/4)
		leads[i] = Join(Space(indent*depth), lead)
	}
	return leads
}

func (p Page) clause(c trace.Clause) (text, values Line) {
	switch {
	case c.Decides:
		values = p.text(Strong, c.Values)
		if values != nil {
			values = values.Add(Plain, " ")
		}
		return p.text(Strong, c.Text), values.Add(Accent, "◀")
	case c.Truth == trace.Untested:
		return p.text(Dim, c.Text), p.text(Dim, c.Values)
	}
	return p.text(Plain, c.Text), p.text(Plain, c.Values)
}

func truthSign(truth trace.Truth) Line {
	switch truth {
	case trace.Holds:
		return Text(Good, "✓")
	case trace.Fails:
		return Text(Bad, "✗")
	}
	return Text(Dim, "·")
}
