package draw

import "edgewise/trace"

// Flags draws what a search knows, each flag by itself.
func Flags(flags []trace.Flag) []Line {
	var lines []Line
	for _, flag := range flags {
		value := Text(Plain, "no")
		if flag.Set {
			value = Text(Good, "yes")
		}
		if flag.Changed {
			value = value.Add(Accent, " ◀ changed")
		}
		lines = append(lines, Join(Text(Dim, flag.Name+" "), value))
	}
	return lines
}

// path has the flags, and then the states with what happened at each: in a row if they
// fit, and else each under the one before.
//
//	match? no   resolved? no
//	be ─XCOMP→ snakke ─OBL→ ▶til ─OBJ→ seg
func (p Page) path(f *trace.PathFigure) Drawing {
	d := p.titled(f.Title)
	flags := Flags(f.Flags)
	for i := range flags {
		flags[i] = p.Theme.Respell(flags[i])
	}
	d.Lines = append(d.Lines, flow(flags, 3, p.Width)...)
	var row Line
	for i := range f.States {
		if i > 0 {
			row = Join(row, Text(Dim, " ─"), p.text(Feature, f.States[i].Via), p.text(Dim, "→ "))
		}
		row = Join(row, p.state(f, i))
	}
	if row.Width() <= p.Width {
		d.Lines = append(d.Lines, row)
	} else {
		d.Lines = append(d.Lines, p.stairs(f)...)
	}
	if f.Legend != "" {
		d.Lines = append(d.Lines, Hang(p.text(Dim, f.Legend), p.Width)...)
	}
	return d
}

func (p Page) stairs(f *trace.PathFigure) []Line {
	var lines []Line
	for i, state := range f.States {
		var lead Line
		if i > 0 {
			lead = Join(Space(min(i-1, p.Width/3)), Text(Dim, "└"), p.text(Feature, state.Via+" "))
		}
		lines = append(lines, Hang(Join(lead, p.state(f, i)), p.Width)...)
	}
	return lines
}

func (p Page) state(f *trace.PathFigure, i int) Line {
	line := p.text(Plain, f.States[i].Text)
	if i == f.Here {
		line = p.text(Accent, "▶"+f.States[i].Text)
	}
	for _, note := range f.States[i].Notes {
		line = Join(line, Space(1), p.cell(note))
	}
	return line
}
