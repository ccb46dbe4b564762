package export

import (
	"slices"
	"strings"

	"edgewise/trace"
)

// figures lists all that shows a reading, in the basic kinds. Dependencies, or a tree
// among its figures, stand in place of its derivation.
func (a analysis) figures() []trace.Figure {
	var list []trace.Figure
	if a.dependencies() == nil && trace.FindFigure[*trace.TreeFigure](a.Figures) == nil {
		list = append(list, &trace.TreeFigure{Root: a.Tree})
	}
	for _, figure := range a.Figures {
		list = append(list, basic(figure, a.Sentence)...)
	}
	return list
}

// basic puts a figure in terms of the kinds that every format writes, and leaves out
// what points nowhere.
func basic(figure trace.Figure, sentence trace.Sentence) []trace.Figure {
	switch f := figure.(type) {
	case *trace.MarkFigure:
		return []trace.Figure{marksAsTable(f, sentence)}
	case *trace.FormulaFigure:
		return []trace.Figure{formulaAsTable(f)}
	case *trace.PathFigure:
		return []trace.Figure{pathAsArcs(f), flagsAsTable(f)}
	case *trace.ArcFigure:
		arcs := slices.DeleteFunc(slices.Clone(f.Arcs), func(a trace.WordArc) bool {
			return min(a.From, a.To) < 0 || max(a.From, a.To) >= len(f.Words)
		})
		return []trace.Figure{&trace.ArcFigure{Title: f.Title, Words: f.Words, Arcs: arcs}}
	case *trace.TreeFigure:
		if f.Root.Upgrade() == nil {
			return nil
		}
	case *trace.MatrixFigure:
		if f.Value == nil {
			return nil
		}
	}
	return []trace.Figure{figure}
}

func cells(texts ...string) []trace.Cell {
	row := make([]trace.Cell, len(texts))
	for i, text := range texts {
		row[i].Text = text
	}
	return row
}

func texts(rows [][]trace.Cell) [][]string {
	all := make([][]string, len(rows))
	for i, row := range rows {
		for _, cell := range row {
			all[i] = append(all[i], cell.Text)
		}
	}
	return all
}

func marksAsTable(f *trace.MarkFigure, sentence trace.Sentence) *trace.TableFigure {
	isOutside := func(s trace.Span) bool {
		return min(s.Start, s.End) < 0 || max(s.Start, s.End) >= len(sentence.Positions)
	}
	table := &trace.TableFigure{}
	for _, m := range f.Marks {
		if !slices.ContainsFunc(m.Span.Without(m.Holes), isOutside) {
			table.Rows = append(table.Rows, cells(m.Label, sentence.Covered(m.Span, m.Holes)))
		}
	}
	return table
}

func formulaAsTable(f *trace.FormulaFigure) *trace.TableFigure {
	const deepest = 20
	table := &trace.TableFigure{Title: f.Title}
	for _, c := range f.Clauses {
		text := strings.Repeat("  ", max(0, min(c.Depth, deepest))) + strings.TrimSpace(c.Lead+" "+c.Text)
		truth := when(c.Truth == trace.Holds, "✓") + when(c.Truth == trace.Fails, "✗")
		table.Rows = append(table.Rows, cells(text, truth, c.Values, when(c.Decides, "decides")))
	}
	return table
}

func pathAsArcs(f *trace.PathFigure) *trace.ArcFigure {
	arcs := &trace.ArcFigure{Title: f.Title}
	for i, state := range f.States {
		notes := texts([][]trace.Cell{state.Notes})[0]
		if i == f.Here {
			notes = append(notes, "(here)")
		}
		arcs.Words = append(arcs.Words, trace.ArcWord{Cell: trace.Cell{Text: state.Text}, Note: strings.Join(notes, " ")})
		if i > 0 {
			arcs.Arcs = append(arcs.Arcs, trace.WordArc{From: i - 1, To: i, Label: state.Via})
		}
	}
	return arcs
}

func flagsAsTable(f *trace.PathFigure) *trace.TableFigure {
	table := &trace.TableFigure{}
	for _, flag := range f.Flags {
		value := "no"
		if flag.Set {
			value = "yes"
		}
		table.Rows = append(table.Rows, cells(flag.Name, value))
	}
	if f.Legend != "" {
		table.Rows = append(table.Rows, cells(f.Legend))
	}
	return table
}

// hasRows reports whether a value is drawn with a row for each part.
func hasRows(v *trace.Value) bool {
	return len(v.Parts) > 0 && (v.Kind == trace.Matrix || v.Kind == trace.List || v.Kind == trace.Set)
}
