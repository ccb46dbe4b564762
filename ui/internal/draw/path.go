package draw

import "edgewise/trace"

// Flags draws what a search knows.
func Flags(flags []trace.Flag) Line {
	var line Line
	for _, flag := range flags {
		role := Dim
		if flag.Set {
			role = Good
		}
		line = Join(line, Textf(role, "%s %v  ", flag.Name, flag.Set))
	}
	return line
}

// path has the flags, and then a row for each state, with what happened there.
func (p Page) path(f *trace.PathFigure) Drawing {
	d := Drawing{Heading: p.Theme.Respell(Flags(f.Flags)).Window(0, p.Width), Focus: noFocus}
	title := p.text(Strong, f.Title)
	if f.Legend != "" {
		title = Join(title, p.text(Dim, "   "+f.Legend))
	}
	d.Lines = Hang(title, p.Width)
	for i, state := range f.States {
		var line Line
		if i > 0 {
			line = Join(Space(min(i-1, p.Width/3)), Text(Dim, "└"), p.text(Feature, state.Via+" "))
		}
		line = Join(line, p.text(Plain, state.Text))
		for _, note := range state.Notes {
			line = Join(line, Space(1), p.cell(note))
		}
		if i == f.Here {
			d.Focus = len(d.Lines)
		}
		d.Lines = append(d.Lines, Hang(line, p.Width)...)
	}
	return d
}
