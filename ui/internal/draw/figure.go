package draw

import (
	"edgewise/trace"
	"edgewise/ui/internal/lens"
)

// A Page is what figures are drawn on.
type Page struct {
	// Height, unless 0, is what a figure should keep to where it has a choice.
	Width, Height int
	// Sentence is the one that marks stand under.
	Sentence trace.Sentence
	Theme    *Theme
}

// A Drawing is a figure as text.
type Drawing struct {
	// Heading, unless nil, should stay in view above the lines.
	Heading Line
	Lines   []Line
	// Focus is the line where the eye should go first, or -1.
	Focus int
	// IsCramped is true if it would be much clearer on a wider page.
	IsCramped bool
}

const noFocus = -1

// narrowestPage is the least width that figures are folded to.
const narrowestPage = 20

// Figure draws a figure of any kind, folded to the page's width as far as it can be.
// Parts that point outside the figure or the sentence are left out.
func (p Page) Figure(figure trace.Figure) Drawing {
	p.Width = max(p.Width, narrowestPage)
	switch f := figure.(type) {
	case *trace.MatrixFigure:
		return p.matrix(f)
	case *trace.TreeFigure:
		return p.tree(f)
	case *trace.MarkFigure:
		return p.marks(f)
	case *trace.ArcFigure:
		return p.arcs(f)
	case *trace.FormulaFigure:
		return p.formula(f)
	case *trace.PathFigure:
		return p.path(f)
	case *trace.TableFigure:
		return p.table(f)
	case *trace.Dependencies:
		return p.dependencies(f)
	}
	return Drawing{Focus: noFocus}
}

// Figures draws some figures one under the other.
func (p Page) Figures(figures []trace.Figure) []Line {
	var lines []Line
	for _, figure := range figures {
		d := p.Figure(figure)
		if d.Heading != nil {
			lines = append(lines, d.Heading)
		}
		lines = append(lines, d.Lines...)
	}
	return lines
}

// text makes a line that can be measured.
func (p Page) text(role Role, text string) Line { return Text(role, p.Theme.Spell(text)) }

func (p Page) cell(c trace.Cell) Line { return p.text(RoleOf(c.Tone), c.Text) }

// titled begins a drawing. A title that is too long goes on in its lines.
func (p Page) titled(title string) Drawing {
	rows := p.text(Strong, title).Fold(p.Width)
	return Drawing{Heading: rows[0], Lines: rows[1:], Focus: noFocus}
}

func (p Page) matrix(f *trace.MatrixFigure) Drawing {
	d := p.titled(f.Title)
	if f.Value == nil {
		return d
	}
	marked := lens.NewReach()
	for _, names := range f.Marked {
		marked.Add(lens.PathOf(names), true)
	}
	role := func(_ int, path lens.Path) (Role, bool) { return Accent, marked.Covers(path) }
	values := []*trace.Value{f.Value}
	columns, rows := Matrices(values, MatrixOptions{LongestValue: p.Width, Role: role})
	if Widest(columns[0]) >= p.Width {
		columns, rows = Matrices(values, MatrixOptions{LongestValue: p.Width / 2, Tight: true, Role: role})
	}
	for i, line := range columns[0] {
		if len(f.Marked) > 0 {
			sign := Space(1)
			if marked.Covers(rows[i].Path) {
				sign = Text(Accent, "▌")
			}
			line = Join(sign, line)
		}
		d.Lines = append(d.Lines, line)
	}
	return d
}

func (p Page) tree(f *trace.TreeFigure) Drawing {
	d := p.titled(f.Title)
	if f.Root == nil {
		return d
	}
	label := func(t *trace.Tree) Line { return p.Theme.Respell(Label(t)) }
	picture := Tree(f.Root.Upgrade(), label, p.Width, p.Height)
	d.IsCramped = picture.IsOutline
	for _, line := range picture.Lines {
		d.Lines = append(d.Lines, Hang(p.Theme.Respell(line), p.Width)...)
	}
	return d
}

// Hang folds a line to a width, and indents its further rows.
func Hang(line Line, width int) []Line {
	const indent = 2
	if line.Width() <= width {
		return []Line{line}
	}
	first := line.Fold(width)[0]
	rest := line.Cut(first.Width(), line.Width())
	return append([]Line{first}, Indent(indent, rest.Fold(width-indent))...)
}

// flow sets items side by side, and goes on in the next row where one does not fit.
func flow(items []Line, gap, width int) []Line {
	var rows []Line
	for _, item := range items {
		last := len(rows) - 1
		if last >= 0 && rows[last].Width()+gap+item.Width() <= width {
			rows[last] = Join(rows[last], Space(gap), item)
		} else {
			rows = append(rows, Hang(item, width)...)
		}
	}
	return rows
}
